"""Tolerance classes and deviations, which several families share.

class      = letters grade
deviations = ± number | signed [ [/ ; ,] signed ]
"""

import re
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.numbers import ZERO, plain, signed
from gauge_mcp.core.text import Text, quoted
from gauge_mcp.notation.characters import Side
from gauge_mcp.notation.forms import Cursor, Form, unreadable
from gauge_mcp.notation.phrases import Scan
from gauge_mcp.notation.tokens import NUMBERS

GRADE_01 = -1
"""IT01 is finer than IT0, so it is numbered below it."""
GRADES = range(GRADE_01, 19)
LETTERS = re.findall(r"\w+", "a b c cd d e ef f fg g h js j k m n p r s t u v x y z za zb zc")
LETTER = f"/(?i:{'|'.join(LETTERS)})|[нвмт]/"
"""The letters of a class, in a form."""

COUNTS = Form("counted | holes | times !number | times _number")
MEASURES = Form("[unit] [extreme] (deep | long | wide | apart | degree | hardness | its_unit)")
OWNED = Form(f"whole {COUNTS} | number {MEASURES}")
"""A number that belongs to the word after it, as in `6 отв.` and `20 DEEP`."""

_CASELESS = dict(zip("нвмт", "hbmt", strict=True))
_CLASS = Form(
    f"letters=(!times {LETTER}) !(_whole (counted | holes !end | times !number) | _number {MEASURES}) grade=whole"
    f" | x=times ~small=/[0-9]|01|1[0-8]/ !(times | {MEASURES} | '.' ~any)"
)
_ODD_CLASS = Form("letters=/[A-Za-z]{1,2}/ ~grade=whole")
_SYMMETRIC = Form("('±' | '+' ['/'] '-' | '-' '/' '+' | _'-' ~'+') half=number [unit]")
_ZERO = r"/0*\.?0+/"
_SIGNED = Form(
    f"['^ _'] !('-' !'0' whole {COUNTS} | ['+ -'] number degree) (sign='+ -' | &{_ZERO}) number=number [unit]"
)
_DASH_AND_LENGTH = Form(f"('-' !{_ZERO} number | '+' _number) [unit] (deep | long | apart)")
"""In `Ø10 H7 - 20 deep` the dash is no minus. In `20 +0.5 deep` the sign is the depth's own."""
_DASH_OR_MINUS = Form("~'-' ~'+' number")
"""`25-+0.1` may be +0.1 or ±0.1."""
_BETWEEN = Form("'/ ; , …'")

_EQUAL = Text(
    "the two deviations or limits are equal, so there is no tolerance. Check them against the drawing.",
    "отклонения или предельные размеры равны, допуска нет. Сверьте их с чертежом.",
)
_HOLE_OR_SHAFT = Text(
    "the small Cyrillic {letter} could mean a hole or a shaft: type it in Latin.",
    "строчная русская буква {letter} может означать и отверстие, и вал: наберите её латиницей.",
)
_NO_LETTER = Text(
    "{letter} is not a fundamental deviation. Holes are A to ZC in capitals and shafts a to zc in small letters, "
    "without I, L, O, Q and W.",
    "{letter} — не основное отклонение. Отверстия обозначают прописными буквами от A до ZC, валы — строчными от a до "
    "zc, без I, L, O, Q и W.",
)
_NO_GRADE = Text(
    "there is no grade {grade}. Grades are 01, 0 and 1 to 18.", "квалитета {grade} нет. Квалитеты: 01, 0 и от 1 до 18."
)
_ZERO_SIZE = Text("a size must be above zero.", "размер должен быть больше нуля.")


def grade_name(grade: int) -> str:
    """A grade as it is written after IT or a letter."""
    return "01" if grade == GRADE_01 else str(grade)


class ToleranceClass(NamedTuple):
    """A fundamental deviation and a grade, such as H7."""

    letter: str
    grade: int

    @property
    def side(self) -> Side:
        """Capitals are holes."""
        return "hole" if self.letter.isupper() else "shaft"

    def __str__(self) -> str:
        return self.letter + grade_name(self.grade)


class Deviations(NamedTuple):
    """The two limit deviations, with the decimals that they were written with."""

    upper: Decimal
    lower: Decimal

    @classmethod
    def of(cls, first: Decimal, second: Decimal) -> "Deviations":
        """From two figures in either order."""
        if first == second:
            raise Refusal(_EQUAL)
        return cls(max(first, second), min(first, second))

    @property
    def leaning(self) -> Side | None:
        """A hole is usually toleranced all plus, and a shaft all minus."""
        return "hole" if self.lower >= 0 else "shaft" if self.upper <= 0 else None

    def __str__(self) -> str:
        if self.upper == -self.lower:
            return f"±{plain(self.upper)}"
        return "/".join(signed(deviation) for deviation in self if deviation)


@lru_cache(maxsize=1024)
def parse_class(text: str) -> ToleranceClass:
    """Read Latin letters and the digits of a grade."""
    letter = text.rstrip("0123456789").strip()
    digits = text[len(letter) :].strip()
    letter = "JS" if letter in ("Js", "jS") else letter
    if letter.lower() not in LETTERS or not (letter.isupper() or letter.islower()):
        raise Refusal(_NO_LETTER.of(letter=quoted(letter)))
    grade = GRADE_01 if digits == "01" else int(digits)
    if grade not in GRADES or digits != grade_name(grade):
        raise Refusal(_NO_GRADE.of(grade=digits))
    return ToleranceClass(letter, grade)


def positive(digits: str | Decimal) -> Decimal:
    """A size from its digits; zero is refused."""
    if not (size := Decimal(digits)):
        raise Refusal(_ZERO_SIZE)
    return size


def latin_letter(key: str, named: Side | None) -> str:
    """A small Cyrillic letter that looks like a Latin capital takes its case from the words, or is refused."""
    if key not in _CASELESS:
        return key
    if named is None:
        raise Refusal(_HOLE_OR_SHAFT.of(letter=quoted(key)))
    return _CASELESS[key].upper() if named == "hole" else _CASELESS[key]


def tolerance_class(scan: Scan, named: Side | None) -> ToleranceClass | None:
    """class = letters grade"""
    cursor = scan.cursor
    if found := cursor.take(_CLASS):
        letters, grade = (found["x"], found["small"]) if found["x"] else (found["letters"], found["grade"])
        if letters.kind == "word":
            return parse_class(latin_letter(letters.key, named) + grade.key)
        cursor.at = found.place("x")
    elif (found := cursor.sees(_ODD_CLASS)) and not found["letters"].role and found["letters"].key not in "xXL":
        cursor.at, key = found.end, found["letters"].key
        if scan.wood and (key.islower() or key.isupper()):
            return ToleranceClass(key, parse_class(f"h{found['grade'].key}").grade)
        return parse_class(key + found["grade"].key)
    return None


def deviations(cursor: Cursor) -> Deviations | None:
    """deviations = ± number | signed [ [/ ; ,] signed ]"""
    if found := cursor.take(_SYMMETRIC):
        return Deviations.of(found["half"].value, -found["half"].value)
    if cursor.sees(_DASH_OR_MINUS):
        raise unreadable(cursor.rest())
    start = cursor.at
    if cursor.sees(_DASH_AND_LENGTH) or (first := _signed(cursor)) is None:
        return None
    after_first = cursor.at
    stroke = cursor.take(_BETWEEN) and cursor.tokens[after_first].key == "/"
    if (second := _signed(cursor) if stroke or not cursor.sees(_DASH_AND_LENGTH) else None) is None:
        cursor.at = after_first
    if second is None and cursor.tokens[start].kind in NUMBERS:  # `25 0/0.02`, `Ø1 000`
        cursor.at = start
        raise unreadable(cursor.rest())
    return Deviations.of(first, ZERO if second is None else second)


def _signed(cursor: Cursor) -> Decimal | None:
    """signed = (+ | -) number | zero"""
    if not (found := cursor.take(_SIGNED)):
        return None
    value = found["number"].value
    return value.copy_negate() if found["sign"].key == "-" and value else value
