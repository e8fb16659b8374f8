"""The family of straight-sided splines: `d-8×36H7/f7×40H12/a11×7D9/h9`, or the hub or the shaft alone.

spline  = [centring [-]] teeth × element × element × element
element = number [class [/ class]]
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import ClassVar

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.numbers import plain
from gauge_mcp.core.text import Text, quoted
from gauge_mcp.notation.characters import Side
from gauge_mcp.notation.forms import Form
from gauge_mcp.notation.phrases import Scan
from gauge_mcp.notation.quantities import refuse_all_but_a_size
from gauge_mcp.notation.tolerances import ToleranceClass, positive, tolerance_class
from gauge_mcp.notation.vocabulary import not_covered
from gauge_mcp.notation.words import Words

SYMBOLS = ("d", "D", "b")
"""The inner diameter, the outer diameter and the width, in the order of a designation."""

_TEETH = Form("[centring='d D b в ь' [dash='-']] teeth=whole &times")
_ELEMENT, _TIMES, _STROKE = Form("times size=number"), Form("times"), Form("'/'")
_FLANK = Form("times whole ~/[A-LN-Wa-ln-w]/ !number")
_INVOLUTE = Form(f"times any {{!{_FLANK} (number | times | '/' | ~/[A-LN-Za-ln-z]{{1,2}}/)}} {_FLANK}")
"""Its flank class has the grade before the letter, and follows the module: 60×3×9H/9g, 50×H7×2×9H."""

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


@dataclass(frozen=True, slots=True)
class Spline:
    """A joint, a hub or a shaft."""

    USE: ClassVar[Text] = Text(
        "this is a spline. Use spline_gauge, or gauge_for.", "это шлицы. Для них есть spline_gauge и gauge_for."
    )

    centring: str
    """Empty where none is written, as ISO 14 has it."""
    teeth: int
    sizes: Mapping[str, Decimal]
    classes: Mapping[Side, Mapping[str, ToleranceClass]]
    """The classes that are written, for each part that has any."""
    system: str = ""
    """`iso14` or `gost`, where the callout names its standard."""

    def __str__(self) -> str:
        elements = (
            plain(self.sizes[symbol]) + "/".join(str(part[symbol]) for part in self.classes.values() if symbol in part)
            for symbol in SYMBOLS
        )
        return f"{self.centring}-{self.teeth}×{'×'.join(elements)}".removeprefix("-")

    def completed(self, scan: Scan) -> None:
        """Its classes stand within it."""

    def settled(self, words: Words) -> "Spline":
        """Its system."""
        refuse_all_but_a_size(words)
        words.side(dict.fromkeys(self.classes, str(self)))
        words.pass_places()
        standards = [each.value for each in words.each("standard")]
        return replace(self, system="iso14" if "14" in standards else "gost" if "1139" in standards else "")


def spline(scan: Scan) -> Spline | None:
    """spline = [centring [-]] teeth × element × element × element"""
    cursor = scan.cursor
    if not (head := cursor.take(_TEETH)):
        return None
    if cursor.sees(_INVOLUTE):
        raise not_covered("involute")
    sizes: dict[str, Decimal] = {}
    classes: dict[Side, dict[str, ToleranceClass]] = {"hole": {}, "shaft": {}}
    for symbol in SYMBOLS:
        if not (found := cursor.take(_ELEMENT)):
            if head["dash"]:
                raise Refusal(NOT_A_SPLINE)
            return None
        sizes[symbol] = found["size"].value
        for each in _classes(scan, may_be_none=not head["dash"] and symbol == "d"):
            classes[each.side][symbol] = each
    sizes = {symbol: positive(size) for symbol, size in sizes.items()}  # not before: `25 x0` is a size and its class
    centring = head["centring"].key if head["centring"].key in ("", "d", "D") else "b"
    return Spline(centring, int(head["teeth"].key), sizes, {side: each for side, each in classes.items() if each})


def _classes(scan: Scan, *, may_be_none: bool) -> list[ToleranceClass]:
    """[class [/ class]]. Until its second element, the text may yet prove to be a count and a size."""
    cursor, start = scan.cursor, scan.cursor.at
    if cursor.sees(_TIMES) or (first := tolerance_class(scan, scan.named if may_be_none else None)) is None:
        return []
    if not cursor.take(_STROKE):
        return [first]
    second = tolerance_class(scan, None)
    if second is None or (first.side, second.side) != ("hole", "shaft"):
        raise Refusal(_WRONG_ORDER.of(element=quoted(cursor.since(start - 1))))
    return [first, second]
