"""Where the elements of a position gauge stand, and which layout of tables 3 and 4 that is."""

import math
import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from functools import lru_cache
from itertools import combinations, product
from typing import NamedTuple

from gauge_mcp.core.errors import Refusal, blaming
from gauge_mcp.core.fields import to_number
from gauge_mcp.core.numbers import ZERO
from gauge_mcp.core.shapes import Point
from gauge_mcp.core.sources import Remark, note, warning
from gauge_mcp.core.text import Text, quoted
from gauge_mcp.notation.reading import Reading
from gauge_mcp.standards.gost16085.common import Layout

MAX_IN_PATTERN = 200
MAX_IN_GAUGE = 1000
ORIGIN: Point = (ZERO, ZERO)

_ROUNDING = Decimal("0.01")
"""Centres this close to a line or a circle, in mm, lie on it."""
_TURNS = (0, 1 / 2, 1 / 4, 3 / 4, 1 / 3, 2 / 3, 1 / 8, 3 / 8, 5 / 8, 7 / 8)
"""The shares of its step by which a circle of centres is turned, to clear the elements placed before it."""

_NOT_A_CENTRE = Text(
    "{text} is not a centre. Write x and y with a space between them and a semicolon between centres: 0 0; 52,5 0.",
    "{text} — не координаты центра. Пишите x и y через пробел, а центры через точку с запятой: 0 0; 52,5 0.",
)
_BOTH = Text(
    "give either a circle or centres, not both.", "задайте либо окружность, либо координаты центров, но не то и другое."
)
_DISAGREES = Text(
    "{given} disagrees with the callout, which says {written}.", "{given} расходится с записью, где указано {written}."
)
_OTHER_COUNT = Text(
    "there are {centres} centres for a count of {count}. Give a centre for each element.",
    "центров задано {centres}, а количество — {count}. Укажите центр каждого элемента.",
)
_NO_COUNT = Text(
    "a circle of centres needs the number of elements on it.", "для окружности центров нужно число элементов на ней."
)
_TOO_MANY = Text("this takes 1 to {most} elements, not {count}.", "допускается от 1 до {most} элементов, а не {count}.")
_OVERLAP = Text(
    "{which} overlap: their centres are {distance} mm apart, and their sizes are {first} and {second} mm. Check the "
    "count and the pattern.",
    "{which} перекрываются: между центрами {distance} мм, а размеры — {first} и {second} мм. Проверьте количество и "
    "расположение.",
)
_OF_ONE = Text("the features of element {number}", "поверхности элемента {number}")
_OF_TWO = Text("elements {first} and {second}", "элементы {first} и {second}")
_DATUM_AT_ORIGIN = note(Text("The datum is taken to stand at 0 0.", "База принята в точке 0 0."))
_DATUM_ELSEWHERE = warning(
    Text(
        "The datum has no centre, and at 0 0 it would overlap another element. Give its centres_mm.",
        "Центр базы не задан, а в точке 0 0 она перекрыла бы другой элемент. Задайте её centres_mm.",
    )
)
_FREE_TURN = note(
    Text(
        "A circle of centres does not say how it is turned to the other elements. Take that angle from the part's "
        "drawing, or give centres_mm.",
        "Окружность центров не задаёт своего поворота относительно других элементов. Возьмите этот угол с чертежа "
        "изделия или задайте centres_mm.",
    )
)


class Pattern(NamedTuple):
    """The like features of one element."""

    number: int = 1
    centres: tuple[Point, ...] = ()
    circle: Decimal | None = None


class Group(NamedTuple):
    """A pattern, and what stands in it."""

    element: int
    diameter: Decimal
    is_datum: bool
    pattern: Pattern


def pattern_of(reading: Reading, count: int | None, circle: Decimal | None, centres: str | None) -> Pattern:
    """From the count, the circle and the spacing that a callout has, and the arguments."""
    written = reading.count, reading.circle
    for name, ours, theirs in zip(("count", "circle_diameter_mm"), (count, circle), written, strict=True):
        if ours is not None and theirs is not None and ours != theirs:
            raise Refusal(_DISAGREES.of(given=ours, written=theirs), name)
    if count is None:
        count = written[0]
    elif count < 1:
        raise Refusal(_TOO_MANY.of(most=MAX_IN_PATTERN, count=count), "count")
    if centres is not None:
        with blaming("centres_mm"):
            if circle:
                raise Refusal(_BOTH)
            points = _read_centres(centres)
            if count not in (None, len(points)):
                raise Refusal(_OTHER_COUNT.of(centres=len(points), count=count or 0))
        return Pattern(len(points), points)
    if circle and not count:
        raise Refusal(_NO_COUNT, "count")
    circle = circle or written[1]
    if not (count and circle) and not (reading.spacing and (count or 2) == 2):
        return Pattern(count or 1)
    if not (count and circle):  # more than two at one spacing may stand in a row, a square or a circle
        half = (reading.spacing or ZERO) / 2
        return Pattern(2, ((-half, ZERO), (half, ZERO)))
    if count > MAX_IN_PATTERN:
        raise Refusal(_TOO_MANY.of(most=MAX_IN_PATTERN, count=count), "count")
    return Pattern(count, _on_circle(count, circle, 0), circle)


def placed(groups: Sequence[Group]) -> tuple[list[Pattern], list[Remark]]:
    """Each group's pattern, with circles turned clear and the datum at the origin. Refuses elements that overlap."""
    known = [group for group in groups if group.pattern.centres]
    if (total := sum(group.pattern.number for group in known)) > MAX_IN_GAUGE:
        raise Refusal(_TOO_MANY.of(most=MAX_IN_GAUGE, count=total))
    done: dict[int, Group] = {}
    for group in sorted(known, key=lambda group: group.pattern.circle is not None):
        done[group.element] = _clear_of(group, list(done.values()))
    has_circle = any(group.pattern.circle for group in known)
    remarks = [_FREE_TURN] if has_circle and sum(each.pattern.centres != (ORIGIN,) for each in known) > 1 else []
    datum = next((group for group in groups if group.is_datum), None)
    if known and datum and datum.pattern == Pattern():
        central = datum._replace(pattern=Pattern(1, (ORIGIN,)))
        clash = _first_clash(central, done.values())
        if clash and has_circle:
            raise clash
        done[datum.element] = datum if clash else central
        remarks += [_DATUM_ELSEWHERE] if clash else [] if has_circle else [_DATUM_AT_ORIGIN]
    return [done.get(group.element, group).pattern for group in groups], remarks


def layout_of(pattern: Pattern, datums: Sequence[Pattern] = ()) -> Layout:
    """The layout that a pattern is usually dimensioned in. With a datum, clause 2.10 ties each element to it."""
    centres = pattern.centres
    if datums:
        if len(centres) < 2 or not circle_about(pattern, datums):
            return "to_two_planes"
        return "circle" if len(centres) > 2 else "polar_pair"
    if pattern.circle and len(centres) > 2:
        return "circle"
    if len(centres) <= 2:
        return "two_features" if len(centres) == 2 else "to_two_planes"
    if is_in_line(centres):
        return "row"
    return "two_rows" if all(len(set(axis)) == 2 for axis in zip(*centres, strict=True)) else "grid"


def circle_about(pattern: Pattern, datums: Sequence[Pattern]) -> Decimal | None:
    """The diameter of a circle about the one datum, if the centres stand equally spaced on it."""
    if len(datums) != 1 or len(datums[0].centres) != 1 or len(pattern.centres) < 2:
        return None
    ((x0, y0),) = datums[0].centres
    centres = tuple((x - x0, y - y0) for x, y in pattern.centres)
    if pattern.circle and (x0, y0) == ORIGIN:
        return pattern.circle
    diameter = circle_through(Pattern(len(centres), centres))
    if diameter is None:
        return None
    angles = sorted(math.atan2(y, x) for x, y in centres)
    misses = [angle - angles[0] - math.tau * index / len(angles) for index, angle in enumerate(angles)]
    return diameter if (max(misses) - min(misses)) * float(diameter) / 2 <= 2 * _ROUNDING else None


def suits(layout: Layout, pattern: Pattern) -> bool:
    """Tell whether a pattern can be dimensioned in a layout."""
    if layout in ("two_features", "polar_pair"):
        return len(pattern.centres) <= 2
    if layout == "two_rows":
        return len(pattern.centres) <= 4
    return layout not in ("row", "row_from_one", "to_plane") or is_in_line(pattern.centres)


@lru_cache(maxsize=1)
def is_in_line(centres: tuple[Point, ...]) -> bool:
    """Tell whether the centres lie on one straight line. Each lone element of a gauge asks about the same ones."""
    (x0, y0), (x1, y1) = max(combinations(centres, 2), key=lambda ends: _apart(*ends), default=(ORIGIN, ORIGIN))
    length = _apart((x0, y0), (x1, y1))
    return all(abs((x - x0) * (y1 - y0) - (y - y0) * (x1 - x0)) <= _ROUNDING * length for x, y in centres)


def circle_through(pattern: Pattern) -> Decimal | None:
    """The diameter of the circle about the origin on which all the centres lie, if there is one."""
    radii = [_apart(centre, ORIGIN) for centre in pattern.centres]
    if pattern.circle or not radii or not min(radii) or max(radii) - min(radii) > _ROUNDING:
        return pattern.circle
    return (2 * max(radii)).quantize(_ROUNDING)


def _read_centres(text: str) -> tuple[Point, ...]:
    pairs = [pair.strip(" \t\r()[],") for pair in re.split(r"[;\n]", text)]
    pairs = [pair for pair in pairs if pair]
    if not 1 <= len(pairs) <= MAX_IN_PATTERN:
        raise Refusal(_TOO_MANY.of(most=MAX_IN_PATTERN, count=len(pairs)))
    points = []
    for pair in pairs:
        numbers = [each.removesuffix(",") for each in pair.split()]
        if len(numbers) != 2:
            raise Refusal(_NOT_A_CENTRE.of(text=quoted(pair)))
        points.append((to_number(numbers[0]), to_number(numbers[1])))
    return tuple(points)


def _on_circle(count: int, diameter: Decimal, turn: float) -> tuple[Point, ...]:
    """These serve the drawing and the search for overlaps, and no size rests on them."""
    angles = [math.tau * (index + turn) / count for index in range(count)]
    return tuple(
        (diameter / 2 * Decimal(f"{math.cos(each):.12f}"), diameter / 2 * Decimal(f"{math.sin(each):.12f}"))
        for each in angles
    )


def _apart(first: Point, second: Point) -> Decimal:
    return ((first[0] - second[0]) ** 2 + (first[1] - second[1]) ** 2).sqrt()


def _clear_of(group: Group, others: Sequence[Group]) -> Group:
    if clash := _first_clash(group, [group]):
        raise clash
    pattern = group.pattern
    for turn in _TURNS if pattern.circle else (0,):
        if pattern.circle:
            group = group._replace(pattern=pattern._replace(centres=_on_circle(pattern.number, pattern.circle, turn)))
        if not (clash := _first_clash(group, others, may_nest=not pattern.circle)):
            return group
    if clash := _first_clash(group, others):
        raise clash
    return group


def _first_clash(group: Group, others: Iterable[Group], *, may_nest: bool = True) -> Refusal | None:
    """One feature may lie wholly inside another element's, as in a counterbore; their outlines may not meet."""
    ours = [(float(x), float(y)) for x, y in group.pattern.centres]
    for other in others:
        theirs = [(float(x), float(y)) for x, y in other.pattern.centres]
        reach = float(group.diameter + other.diameter) / 2
        nested = float(abs(group.diameter - other.diameter)) / 2 if may_nest and other is not group else -1
        for first, second in combinations(ours, 2) if other is group else product(ours, theirs):
            if nested < (distance := round(math.dist(first, second), 6)) <= reach:
                which = (
                    _OF_ONE.of(number=group.element)
                    if other is group
                    else _OF_TWO.of(first=other.element, second=group.element)
                )
                cause = _OVERLAP.of(
                    which=which, distance=Decimal(f"{distance:.3f}"), first=other.diameter, second=group.diameter
                )
                blamed = group if group.pattern.centres != (ORIGIN,) else other
                return Refusal(
                    cause,
                    f"elements[{blamed.element}].{'circle_diameter_mm' if blamed.pattern.circle else 'centres_mm'}",
                )
    return None
