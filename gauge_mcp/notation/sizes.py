"""Tolerance classes, deviations and toleranced sizes."""

import re
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.formula import Trail
from gauge_mcp.core.numbers import plain, signed
from gauge_mcp.core.text import Text, figures, quoted
from gauge_mcp.notation.characters import Side as Side

GRADE_01 = -1
"""IT01 is finer than IT0, so it is numbered below it."""
GRADES = range(GRADE_01, 19)
LETTERS = re.findall(r"\w+", "a b c cd d e ef f fg g h js j k m n p r s t u v x y z za zb zc")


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
    """The two limit deviations, in mm."""

    upper: Decimal
    lower: Decimal

    def __str__(self) -> str:
        if self.upper == -self.lower:
            return f"±{plain(self.upper)}"
        return "/".join(signed(deviation) for deviation in self if deviation)


class Size(NamedTuple):
    """A nominal size with a class, deviations, both or neither."""

    nominal: Decimal
    tolerance_class: ToleranceClass | None = None
    deviations: Deviations | None = None
    feature: Side | None = None
    """Hole or shaft, where something other than an ISO class says so."""
    remarks: Trail = ()
    """What any answer must say, or cite, of how the size was read."""

    def __str__(self) -> str:
        tolerance = self.tolerance_class or self.deviations
        return f"{plain(self.nominal)} {tolerance}" if tolerance else plain(self.nominal)

    @property
    def is_bare(self) -> bool:
        """Tell whether the size carries no tolerance at all."""
        return not (self.tolerance_class or self.deviations)

    @property
    def words(self) -> Text:
        """The size as a title writes it."""
        return figures(str(self))


@lru_cache(maxsize=1024)
def parse_class(text: str) -> ToleranceClass:
    """Read Latin letters and the digits of a grade."""
    letter = text.rstrip("0123456789").strip()
    digits = text[len(letter) :].strip()
    letter = "JS" if letter in ("Js", "jS") else letter
    if letter.lower() not in LETTERS or not (letter.isupper() or letter.islower()):
        raise Refusal(
            Text(
                "{letter} is not a fundamental deviation. Holes are A to ZC in capitals and shafts a to zc in small "
                "letters, without I, L, O, Q and W.",
                "{letter} — не основное отклонение. Отверстия обозначают прописными буквами от A до ZC, валы — "
                "строчными от a до zc, без I, L, O, Q и W.",
                letter=quoted(letter),
            )
        )
    grade = GRADE_01 if digits == "01" else int(digits)
    if grade not in GRADES or digits != grade_name(grade):
        raise Refusal(
            Text(
                "there is no grade {grade}. Grades are 01, 0 and 1 to 18.",
                "квалитета {grade} нет. Квалитеты: 01, 0 и от 1 до 18.",
                grade=digits,
            )
        )
    return ToleranceClass(letter, grade)


def positive(digits: str | Decimal) -> Decimal:
    """A size from its digits; zero is refused."""
    if not (size := Decimal(digits)):
        raise Refusal(Text("a size must be above zero.", "размер должен быть больше нуля."))
    return size
