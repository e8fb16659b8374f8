"""Straight-sided splines: `d-8×36H7/f7×40H12/a11×7D9/h9`, or the hub or the shaft alone.

spline  = [centring [-]] teeth × element × element × element
element = number [class [/ class]]
"""

from collections.abc import Mapping
from decimal import Decimal
from typing import NamedTuple

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.numbers import plain
from gauge_mcp.core.text import Text, quoted
from gauge_mcp.notation.size_grammar import tolerance_class
from gauge_mcp.notation.sizes import Side, ToleranceClass, positive
from gauge_mcp.notation.tokens import Cursor
from gauge_mcp.notation.vocabulary import not_covered

SYMBOLS = ("d", "D", "b")
"""The inner diameter, the outer diameter and the width, in the order of a designation."""
_CENTRING = {"d": "d", "D": "D", "b": "b", "в": "b", "ь": "b"}
_WRONG_ORDER = Text(
    "in {element}, the hub's class comes first, in capitals, and the shaft's second, in small letters.",
    "в {element} первым пишут поле втулки прописной буквой, вторым — поле вала строчной.",
)
NOT_A_SPLINE = Text(
    "cannot read this as a straight-sided spline. It has its centring element (d, D or b), then z×d×D×b with their "
    "classes: d-8x36H7/f7x40H12/a11x7D9/h9, or d-8x36H7x40H12x7D9 for the hub alone.",
    "не удалось прочитать это как прямобочное шлицевое соединение. В нём указывают элемент центрирования (d, D или "
    "b), затем z×d×D×b с полями допусков: d-8x36H7/f7x40H12/a11x7D9/h9 или d-8x36H7x40H12x7D9 для втулки.",
)


class Spline(NamedTuple):
    """A joint, a hub or a shaft."""

    centring: str
    """Empty where none is written, as ISO 14 has it."""
    teeth: int
    sizes: Mapping[str, Decimal]
    classes: Mapping[Side, Mapping[str, ToleranceClass]]
    """The classes that are written, for each part that has any."""

    def __str__(self) -> str:
        elements = (
            plain(self.sizes[symbol]) + "/".join(str(part[symbol]) for part in self.classes.values() if symbol in part)
            for symbol in SYMBOLS
        )
        return f"{self.centring}-{self.teeth}×{'×'.join(elements)}".removeprefix("-")


def spline(cursor: Cursor) -> Spline | None:
    """A spline, if one starts here."""
    start = cursor.at
    centring = _CENTRING.get(cursor[0].key, "")
    has_dash = bool(centring) and bool(cursor.next()) and cursor.take("-")
    if cursor[0].is_whole and cursor[1].is_times:
        if _is_involute(cursor):
            raise not_covered("involute")
        teeth = int(cursor.next().key)
        sizes: dict[str, Decimal] = {}
        classes: dict[Side, dict[str, ToleranceClass]] = {"hole": {}, "shaft": {}}
        for symbol in SYMBOLS:
            if not (cursor[0].is_times and cursor[1].is_number):
                break
            sizes[symbol] = positive(cursor.next(2).value)
            for each in _classes(cursor):
                classes[each.side][symbol] = each
        if len(sizes) == len(SYMBOLS):
            return Spline(centring, teeth, sizes, {side: written for side, written in classes.items() if written})
        if has_dash:
            raise Refusal(NOT_A_SPLINE)
    cursor.at = start
    return None


def _classes(cursor: Cursor) -> list[ToleranceClass]:
    start = cursor.at
    if cursor[0].is_times or (first := tolerance_class(cursor)) is None:
        return []
    if not cursor.take("/"):
        return [first]
    second = tolerance_class(cursor)
    if second is None or (first.side, second.side) != ("hole", "shaft"):
        raise Refusal(_WRONG_ORDER.of(element=quoted(cursor.since(start - 1))))
    return [first, second]


def _is_involute(cursor: Cursor) -> bool:
    """Its flank class has the grade before the letter, and follows the module: 60×3×9H/9g, 50×H7×2×9H."""
    for ahead in range(3, 12):
        if cursor[ahead].key in ("M", "m", "м"):
            break
        letter = cursor[ahead + 2]
        is_class = letter.kind == "word" and len(letter.key) == 1 and not letter.is_times and not letter.is_spaced
        if cursor[ahead].is_times and cursor[ahead + 1].is_whole and is_class and not cursor[ahead + 3].is_number:
            return True
    return False
