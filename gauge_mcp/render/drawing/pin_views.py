"""A position gauge: a section through the elements of each group, over the plan."""

import math
from collections.abc import Sequence
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from gauge_mcp.core.shapes import PinPattern, Pins, Threaded
from gauge_mcp.core.text import Text
from gauge_mcp.render.drawing.figures import DIAMETER, Sizes, sign_of
from gauge_mcp.render.drawing.frames import datum_sign, frame, marking_sign
from gauge_mcp.render.drawing.lettering import LARGE, SMALL, width
from gauge_mcp.render.drawing.sketch import LEVEL, XY, Pen, Sketch

MOST_ORDINATES = 5
"""With more distinct coordinates than this along an axis, the technical requirements list them."""

_RISE, _PLATE, _MARGIN = 9.0, 7.0, 6.0
_LETTERS = Text("ABCDEFGHJKLM", "АБВГДЕЖИКЛМН")
_PIECES = Text("{count}× ", "{count} шт. ")
_ON_ONE_AXIS = ("coaxiality", "symmetry")


class _Group(NamedTuple):
    """Like elements on paper."""

    number: int
    pins: Pins
    radius: float
    centres: Sequence[XY]
    cut: float
    """Where along x the section shows the one that is dimensioned."""
    beside: Sequence[float] = ()
    """Where it shows the others of that row, or the one across the circle."""

    @property
    def is_pin(self) -> bool:
        element = self.pins.element
        return element.is_plug if isinstance(element, Threaded) else element.kind == "plug"


def is_placed(shape: PinPattern) -> bool:
    """Tell whether the answer says where every element stands."""
    if shape.control.startswith(_ON_ONE_AXIS):
        return all(each.number == 1 and not each.centres for each in shape.groups)
    return all(each.centres for each in shape.groups) or (len(shape.groups) == 1 and shape.groups[0].number == 1)


def ordinates(shape: PinPattern) -> tuple[list[Decimal], list[Decimal]] | None:
    """The x and y of the centres that were given by coordinates, or None if they are too many to dimension."""
    centres = [centre for each in shape.groups if not each.circle for centre in each.centres]
    centres += [(Decimal(0), Decimal(0))] * any(each.circle for each in shape.groups)
    xs, ys = sorted({x for x, _ in centres}), sorted({y for _, y in centres})
    return (xs, ys) if max(len(xs), len(ys)) <= MOST_ORDINATES + 1 else None


def pin_pattern(sketch: Sketch, shape: PinPattern, sizes: Sizes) -> None:
    """Draw both views."""
    groups = _arranged(shape, sizes)
    left, right = _plan(sketch, shape, groups, sizes)
    _section(sketch, shape, groups, sizes, (left, right))


def _arranged(shape: PinPattern, sizes: Sizes) -> list[_Group]:
    """Elements whose place is not known stand on one axis if that is what the gauge checks, and else in a row."""
    groups = []
    for number, pins in enumerate(shape.groups, 1):
        element = pins.element
        crest = (element.major if element.is_plug else element.minor) if isinstance(element, Threaded) else None
        centres = [(float(x) * sizes.scale, float(y) * sizes.scale) for x, y in pins.centres]
        groups.append(_Group(number, pins, sizes.length(crest or element.sizes[0]) / 2, centres, 0))
    edge = max((x + each.radius for each in groups for x, _ in each.centres), default=None)
    for index, group in sorted(enumerate(groups), key=lambda pair: pair[1].pins.tolerance is not None):
        if not group.centres:
            x = 0 if edge is None or shape.control.startswith(_ON_ONE_AXIS) else edge + _MARGIN + group.radius
            groups[index], edge = group._replace(centres=[(x, 0)]), x + group.radius
    done: list[_Group] = []
    for group in sorted(groups, key=lambda each: len(each.centres)):
        done.append(group._replace(cut=_clearest(group, done)))
    for index, group in enumerate(done):
        done[index] = group._replace(beside=_beside(group, [each for each in done if each is not group]))
    return sorted(done, key=lambda each: each.number)


def _clearest(group: _Group, others: Sequence[_Group]) -> float:
    """The element to cut: one that hides no other, and as far to the right as may be. A circle's is turned there."""
    reach = math.hypot(*group.centres[0])
    places = [reach, -reach] if group.pins.circle else sorted({x for x, _ in group.centres}, reverse=True)
    return min(places, key=lambda x: sum(abs(x - each.cut) < group.radius + each.radius + 1 for each in others))


def _beside(group: _Group, others: Sequence[_Group]) -> list[float]:
    """The rest of the group that the cutting plane meets, but for any that would hide another element."""
    if group.pins.circle:
        places = [-group.cut] * (group.pins.number % 2 == 0)
    else:
        row = next(y for x, y in group.centres if x == group.cut)
        places = [x for x, y in group.centres if y == row and x != group.cut]
    taken = [(x, each.radius) for each in others for x in (each.cut, *each.beside)]
    return [x for x in places if all(abs(x - other) > group.radius + radius + 1 for other, radius in taken)]


def _plan(sketch: Sketch, shape: PinPattern, groups: Sequence[_Group], sizes: Sizes) -> XY:
    """Returns the x of the body's two ends."""
    discs = [(x, y, each.radius + _MARGIN) for each in groups for x, y in each.centres]
    if all(each.pins.circle or each.centres == [(0, 0)] for each in groups):
        rim = max(math.hypot(x, y) + reach for x, y, reach in discs)
        sketch.circle((0, 0), rim)
        sketch.cross((0, 0), rim + 3)
        left, right = -rim, rim
    else:
        left, right = min(x - reach for x, _, reach in discs), max(x + reach for x, _, reach in discs)
        sketch.box(left, min(y - reach for _, y, reach in discs), right, max(y + reach for _, y, reach in discs))
    for group in groups:
        for x, y in group.centres:
            if datum := _datum_of_key(shape, group, groups):
                half, foot = group.radius, math.sqrt(datum.radius**2 - group.radius**2)
                tip = math.sqrt((datum.radius + _MARGIN / 2) ** 2 - half**2) if datum.is_pin else foot - half / 2
                corners = [(-half, foot), (-half, tip), (half, tip), (half, foot)]
                sketch.line(*[(x + dx, y + dy) for dx, dy in corners], pen="OUTLINE")
            elif _is_flat(shape, group):
                reach = max(each.radius for each in groups) + _MARGIN / 2
                sketch.box(x - group.radius, y, x + group.radius, y + math.sqrt(reach**2 - group.radius**2))
            else:
                sketch.circle((x, y), group.radius)
            if group.pins.circle:
                inward, outward = (1 + side * (group.radius + 2) / math.hypot(x, y) for side in (-1, 1))
                sketch.line((x * inward, y * inward), (x * outward, y * outward), pen="CENTRE")
            else:
                sketch.cross((x, y), group.radius + 2)
    _basic_sizes(sketch, shape, groups, sizes)
    return left, right


def _is_flat(shape: PinPattern, group: _Group) -> bool:
    return shape.control == "symmetry" and bool(group.pins.tolerance) and not isinstance(group.pins.element, Threaded)


def _datum_of_key(shape: PinPattern, group: _Group, groups: Sequence[_Group]) -> _Group | None:
    """If this element is a key, the plug that it stands out from or the bore that it stands in from."""
    if not (_is_flat(shape, group) and group.is_pin):
        return None
    datums = [each for each in groups if not each.pins.tolerance and each.centres == group.centres]
    return next((each for each in datums if each.radius > group.radius), None)


def _basic_sizes(sketch: Sketch, shape: PinPattern, groups: Sequence[_Group], sizes: Sizes) -> None:
    left, bottom, right = sketch.left, sketch.bottom, sketch.right
    scale, (xs, ys) = sizes.scale, ordinates(shape) or ([], [])
    centres = [
        (float(x) * scale, float(y) * scale) for each in shape.groups if not each.circle for x, y in each.centres
    ]
    lowest = {x: y for x, y in sorted([(0.0, 0.0), *centres], reverse=True) if (x, y) in centres or x == 0}
    leftmost = {y: x for x, y in sorted([(0.0, 0.0), *centres], reverse=True) if (x, y) in centres or y == 0}
    for index, x in enumerate(xs[1:], 1):
        first, second = float(xs[0]) * scale, float(x) * scale
        sketch.across(
            ((first, lowest[first]), (second, lowest[second])), bottom - LEVEL * index, sizes.basic(x - xs[0])
        )
    for index, y in enumerate(ys[1:]):
        first, second = float(ys[0]) * scale, float(y) * scale
        sketch.along(
            ((leftmost[first], first), (leftmost[second], second)), left - 4 - LEVEL * index, sizes.basic(y - ys[0])
        )
    circles = sorted({each.pins.circle for each in groups if each.pins.circle})
    bottom = sketch.bottom
    for index, circle in enumerate(circles, 1):
        radius = float(circle) * scale / 2
        sketch.circle((0, 0), radius, "CENTRE")
        sketch.across(((-radius, 0), (radius, 0)), bottom - LEVEL * index, sizes.basic(circle, DIAMETER))
    spaced = [each for each in groups if each.pins.circle and each.pins.number > 2]
    if len(spaced) == 1:  # several arcs would tangle, and the requirements give each spacing
        _basic_angle(sketch, spaced[0], right + 2, sizes)


def _basic_angle(sketch: Sketch, group: _Group, radius: float, sizes: Sizes) -> None:
    """The step between two neighbours, with its figure on a leader."""
    count = group.pins.number
    start = math.atan2(*group.centres[0][::-1])
    turns = (start, start + math.pi / count, start + math.tau / count)
    first, middle, second = ((radius * math.cos(turn), radius * math.sin(turn)) for turn in turns)
    for centre, (x, y) in zip(group.centres, (first, second), strict=False):
        sketch.line(centre, (x * (1 + 1.5 / radius), y * (1 + 1.5 / radius)))
    sketch.line((*first, math.tan(math.tau / count / 4)), second)
    step = Decimal(360) / count
    text = sizes.words((step, "°")) if step == round(step, 3) else f"360°/{count}"
    x, y = radius + 12, max(middle[1], LEVEL)
    sketch.line(middle, (x, y))
    sketch.box(x, y - 3, x + width(text, LARGE) + 2, y + 3, "THIN")
    sketch.text(text, (x + 1, y - LARGE / 2), LARGE)


def _section(sketch: Sketch, shape: PinPattern, groups: Sequence[_Group], sizes: Sizes, span: XY) -> None:
    """Each pin stands on, and each bore is sunk in, whatever wider element it lies in."""
    left, right = span
    edges = sorted(
        {
            left,
            right,
            *(x + side * each.radius for each in groups for x in (each.cut, *each.beside) for side in (-1, 1)),
        }
    )
    levels, faces = [0.0] * (len(edges) - 1), dict[int, XY]()
    for group in sorted(groups, key=lambda each: -each.radius):
        if datum := _datum_of_key(shape, group, groups):  # it lies beyond the cutting plane
            faces[group.number] = faces[datum.number]
            continue
        places = (group.cut, *group.beside)
        inside = [
            index
            for index, (a, b) in enumerate(pairwise(edges))
            if any(abs((a + b) / 2 - x) < group.radius for x in places)
        ]
        foot = (max if group.is_pin else min)((levels[index] for index in inside), default=0)
        rise = sizes.working_length(group.pins.element.sizes[0], _RISE).paper
        faces[group.number] = foot, foot + (rise if group.is_pin else -rise)
        for index in inside:
            levels[index] = faces[group.number][1]
    base = sketch.top + 7
    zero = base + _PLATE - min(0, *levels)
    profile = [(x, zero + level) for ends, level in zip(pairwise(edges), levels, strict=True) for x in ends]
    sketch.section([*dict.fromkeys(profile), (right, base), (left, base)])

    letters = sizes.words(_LETTERS)
    datums = {
        each.number: letter
        for each, letter in zip([each for each in groups if not each.pins.tolerance], letters, strict=False)
    }
    references = ["-".join(datums.values())] if datums else []
    if shape.control in ("perpendicularity", "angularity"):
        references = [letters[0]]
        sketch.line((right, zero), (right + 10, zero))
        datum_sign(sketch, (right + 7, zero), letters[0], is_flat=True)
    level, beside = max(zero + max(0, *levels), sketch.top), left + 3
    measured: set[XY] = set()
    marking_sign(sketch, (left, base + _PLATE / 2), (left - 8, base - 3), sizes.mark_note)
    for group in sorted(groups, key=lambda each: each.radius):
        low, high = sorted(zero + each for each in faces[group.number])
        if datum := _datum_of_key(shape, group, groups):
            pen: Pen = "THIN" if datum.is_pin else "OUTLINE"
            sketch.box(group.cut - group.radius, low, group.cut + group.radius, high, pen)
        for x in (group.cut, *group.beside):
            sketch.line((x, (base if group.is_pin else low) - 2), (x, high + 2), pen="CENTRE")
            if not group.is_pin:
                sketch.line((x - group.radius, high), (x + group.radius, high), pen="OUTLINE")
        figure = sizes.working_length(group.pins.element.sizes[0], _RISE).figure
        if figure and (low, high) not in measured:
            measured.add((low, high))
            edge, beside = group.cut - group.radius, beside - LEVEL
            sketch.along(((edge, low), (edge, high)), beside, figure)
        level = _dimension(sketch, shape, group, sizes, span, level, high, datums.get(group.number), references)


def _dimension(
    sketch: Sketch,
    shape: PinPattern,
    group: _Group,
    sizes: Sizes,
    span: XY,
    level: float,
    face: float,
    letter: str | None,
    references: Sequence[str],
) -> float:
    """An element's sizes to the right of the body, and its frame or datum sign to the left. Returns the last level."""
    pins = group.pins
    for name in sorted(pins.element.sizes, key=sizes.length):
        level, half = level + LEVEL, sizes.length(name) / 2
        left, right, is_main = group.cut - half, group.cut + half, name == pins.element.sizes[0]
        count = sizes.words(_PIECES.of(count=pins.number)) if is_main and pins.number > 1 else ""
        sign = "" if _is_flat(shape, group) else sign_of(pins.element, name)
        sketch.across(((left, face), (right, face)), level, sizes.figure(name, count + sign), span[1])
        for x in (left, right) if half != group.radius else ():
            sketch.line((x, face), (x, face - _RISE), pen="CENTRE" if is_main else "THIN")
        if not is_main:
            continue
        start = min(span[0] + _MARGIN / 2, left - 8)
        if letter:
            datum_sign(sketch, (left, level), letter)
            start = min(start, left - 15)
        elif pins.tolerance:
            tolerance = ("T " if shape.control == "symmetry" else DIAMETER) + sizes.value(pins.tolerance)
            sketch.line((start, level), (left, level))
            start = frame(sketch, (start, level), shape.control, [tolerance, *references])
        if len(shape.groups) > 1:
            label = sizes.dimensions[name].label
            sketch.text(label, (start - 2 - width(label, SMALL), level - 1))
    return level
