"""The family of cones: `Ø40 H9 ▷1:20 L=60 AT7`.

cone  = size, taper, length and angle grade, in any order
taper = [C [=]] number : number
"""

from dataclasses import dataclass
from decimal import Decimal
from typing import ClassVar, NamedTuple

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.numbers import plain
from gauge_mcp.core.text import Text
from gauge_mcp.notation.forms import Cursor, Form
from gauge_mcp.notation.sizes import Size
from gauge_mcp.notation.vocabulary import not_covered
from gauge_mcp.notation.words import Words

_RATIO = Form("['C K' ['=']] rise=number ':' run=number")
_FRACTION = Form("['C K' ['=']] (rise=number '/' run=number | whole=number end)")
_ANGLE_GRADE = Form("'AT' grade=/[0-9]|1[0-7]/ !(degree | counted | holes)")

NOT_A_TAPER = Text(
    "cannot read this as a taper. It is a ratio or a fraction above zero: 1:20, 7:24 or 0.05.",
    "не удалось прочитать это как конусность. Она задаётся отношением или дробью больше нуля: 1:20, 7:24 или 0,05.",
)


class Taper(NamedTuple):
    """The diameter changes by `rise` over a length of `run`. Kept as a ratio, so that 7:24 stays exact."""

    rise: Decimal
    run: Decimal

    def __str__(self) -> str:
        return plain(self.rise) if self.run == 1 else f"{plain(self.rise)}:{plain(self.run)}"


@dataclass(frozen=True, slots=True)
class Cone:
    """As much of a cone as the callout gives."""

    USE: ClassVar[Text] = Text("this is a cone. Use taper_gauge.", "это конус. Для него есть taper_gauge.")

    size: Size | None
    taper: Taper | None
    length: Decimal | None
    angle_grade: int | None

    def __str__(self) -> str:
        parts = (
            self.size and str(self.size.part()),
            self.taper and f"{plain(self.taper.rise)}:{plain(self.taper.run)}",
            self.length and f"L={plain(self.length)}",
            self.angle_grade and f"AT{self.angle_grade}",
        )
        return " ".join(str(each) for each in parts if each)


def taper(cursor: Cursor, *, is_expected: bool) -> Taper | None:
    """taper = number : number. Where one is expected, `7/24` and a lone fraction are tapers too."""
    if found := cursor.take(_RATIO):
        ratio = Taper(found["rise"].value, found["run"].value)
    elif is_expected and (found := cursor.take(_FRACTION)):
        if (whole := found["whole"]).kind == "fraction" and whole.value < 1:
            ratio = Taper(*map(Decimal, whole.text.split("/")))
        else:
            ratio = Taper(whole.value, Decimal(1)) if whole else Taper(found["rise"].value, found["run"].value)
    else:
        return None
    if not all(ratio):
        raise Refusal(NOT_A_TAPER)
    return ratio


def angle_grade(cursor: Cursor) -> int | None:
    """angle_grade = AT grade"""
    found = cursor.take(_ANGLE_GRADE)
    return int(found["grade"].key) if found else None


def cone(size: Size | None, words: Words) -> Cone | None:
    """The cone, if the callout speaks of one."""
    if not words.has("cone", "taper", "angle_grade"):
        return None
    if any(each.kind in ("radial", "radius") and each.value is None for each in words.phrases):
        raise not_covered("slope")  # 1:20 per side
    words.take_all("cone")
    ratio, grade = words.take("taper"), words.take("angle_grade")
    lengths = [each for each in words.each("length", "long", "depth", "deep", "times") if isinstance(each.value, Size)]
    length = next((each for each in lengths if each not in words.own), None)
    if length:
        length.fate = "used"
    return Cone(
        size, ratio.value if ratio else None, length.value.nominal if length else None, grade.value if grade else None
    )
