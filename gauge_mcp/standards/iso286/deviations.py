"""The limit deviations of a tolerance class."""

from bisect import bisect_left
from decimal import Decimal
from functools import cache
from types import TracebackType
from typing import NamedTuple

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.formula import Term, Trace
from gauge_mcp.core.library import Standard
from gauge_mcp.core.numbers import MICROMETRE
from gauge_mcp.core.plant import resting_on_tables
from gauge_mcp.core.sources import note, warning
from gauge_mcp.core.text import Text
from gauge_mcp.notation.sizes import Side
from gauge_mcp.notation.tolerances import LETTERS, ToleranceClass, grade_name

ISO_286 = Standard("iso-286")

SYMBOLS: dict[Side | None, tuple[str, str]] = {"hole": ("ES", "EI"), "shaft": ("es", "ei"), None: ("ES", "EI")}
"""The upper and the lower deviation."""

_A_TO_H = LETTERS[: LETTERS.index("h") + 1]
# Old Soviet drawings write А3, В7, С4 or Х3. As ISO classes these are all but unused, up to the grade given here.
_OST_LOOK_ALIKES = {"A": 8, "B": 7, "C": 5, "X": 4}
_MAY_BE_OST = Text(
    "{name} is read as an ISO 286 class. On an old drawing it is more likely a class of the OST system, which has "
    "other deviations and which we do not hold: then give the deviations instead.",
    "{name} прочитано как поле допуска по ISO 286 (ГОСТ 25346). На старом чертеже это скорее поле по системе ОСТ, у "
    "которого "
    "другие отклонения и таблиц которого у нас нет: тогда укажите отклонения числами.",
)
_SMALL = Decimal(1)
_NO_DELTA_UP_TO, _NO_DELTA_OVER = 3, 500

_NOT_FOR_SMALL = Text(
    "ISO 286 does not use {name} for sizes up to 1 mm: a, b, A, B, grades 14 to 18 and N above grade 8 "
    "start over 1 mm. Give the deviations instead.",
    "ISO 286 (ГОСТ 25346) не применяет {name} для размеров до 1 мм: a, b, A, B, квалитеты 14–18 и N грубее 8-го "
    "квалитета начинаются св. 1 мм. Укажите отклонения.",
)
_ONLY_IN_GRADES = Text(
    "ISO 286 defines {letter} only for grades {finest} to {coarsest}, not {grade}.",
    "ISO 286 (ГОСТ 25346) устанавливает {letter} только для квалитетов от {finest} до {coarsest}, а не {grade}.",
)
_OLDER_ROUNDING = Text(
    "js and JS are exactly ±IT/2 here. Older editions round an odd IT down, to ±{half} mm; if the drawing means "
    "that, give the deviations without the class.",
    "Здесь js и JS равны точно ±IT/2. В прежних изданиях нечётный IT округляли вниз, до ±{half} мм; если чертёж "
    "выполнен по ним, укажите отклонения без поля допуска.",
)


class ClassLimits(NamedTuple):
    """What a class comes to in one range of sizes."""

    upper: Term
    lower: Term
    tolerance: Term

    def given_that(self, *traces: Trace) -> "ClassLimits":
        """The same limits, bringing these remarks into an answer that uses either of them."""
        return ClassLimits(self.upper.given_that(*traces), self.lower.given_that(*traces), self.tolerance)


class may_be_ost:
    """Add to any refusal inside the block that its class may be an OST field, if it looks like one."""

    def __init__(self, tolerance_class: ToleranceClass) -> None:
        self.tolerance_class = tolerance_class

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: object, error: BaseException | None, traceback: TracebackType | None) -> None:
        if isinstance(error, Refusal) and _looks_like_ost(self.tolerance_class):
            error.cause = (error.cause, " ", _MAY_BE_OST.of(name=str(self.tolerance_class)))


def _looks_like_ost(tolerance_class: ToleranceClass) -> bool:
    return 1 <= tolerance_class.grade <= _OST_LOOK_ALIKES.get(tolerance_class.letter, 0)


def standard_tolerance(grade: int, size: Decimal) -> Term:
    """The tolerance IT of a grade."""
    return ISO_286.table("grades").row(size=size)[f"IT{grade_name(grade)}"]


@cache
def band_tops() -> list[Decimal]:
    """The upper ends of the ranges of size within which no class changes."""
    return [_SMALL, *(interval.high for interval in ISO_286.table("shafts").intervals("size"))]


def class_limits(tolerance_class: ToleranceClass, size: Decimal) -> ClassLimits:
    """The deviations and the tolerance of a class at a nominal size."""
    tops = band_tops()
    band = bisect_left(tops, size)
    return _work_out(tolerance_class, tops[band] if band < len(tops) else size)


@resting_on_tables
@cache
def _work_out(tolerance_class: ToleranceClass, size: Decimal) -> ClassLimits:
    limits = own_limits(tolerance_class, size)
    if _looks_like_ost(tolerance_class):
        return limits.given_that(warning(_MAY_BE_OST.of(name=str(tolerance_class))))
    return limits


def own_limits(tolerance_class: ToleranceClass, size: Decimal) -> ClassLimits:
    """As `class_limits`, for a class that we chose ourselves, which therefore is no OST field."""
    letter, grade = tolerance_class
    IT = standard_tolerance(grade, size)
    if size <= _SMALL and (letter in ("a", "b", "A", "B") or grade >= 14 or (letter == "N" and grade > 8)):
        raise Refusal(_NOT_FOR_SMALL.of(name=str(tolerance_class)))
    upper, lower = SYMBOLS[tolerance_class.side]
    if letter.lower() == "js":
        half = _with_older_rounding(IT, grade) / 2
        return ClassLimits(half.named(upper, ISO_286.rule("js")), (-half).named(lower, ISO_286.rule("js")), IT)
    is_hole = tolerance_class.side == "hole"
    fundamental = _hole(letter, grade, size) if is_hole else _shaft(letter, grade, size)
    if is_hole == (letter.lower() in _A_TO_H):
        bottom = fundamental.called(lower)
        return ClassLimits((bottom + IT).named(upper), bottom, IT)
    top = fundamental.called(upper)
    return ClassLimits(top, (top - IT).named(lower), IT)


def _shaft(letter: str, grade: int, size: Decimal) -> Term:
    column = letter
    if letter == "j":
        _only_in_grades(letter, grade, 5, 8)
        column = "j5,j6" if grade <= 6 else f"j{grade}"
    elif letter == "k" and 4 <= grade <= 7:
        column = "k4..7"
    return ISO_286.table("shafts").row(size=size)[column]


def _hole(letter: str, grade: int, size: Decimal) -> Term:
    row = ISO_286.table("holes").row(size=size)
    if letter.lower() in _A_TO_H:
        return row[letter]
    if letter == "J":
        _only_in_grades(letter, grade, 6, 8)
        return row[f"J{grade}"]
    _only_in_grades(letter, grade, 3, 18)
    special = ISO_286.table("special-case")
    if size in special.intervals("size")[0] and special.rows[0].has(f"{letter}{grade}"):
        return special.rows[0][f"{letter}{grade}"]
    ES = row[letter + ("..8" if grade <= 8 else ">8") if letter in ("K", "N") else letter]
    if grade > (8 if letter in ("K", "M", "N") else 7) or not _NO_DELTA_UP_TO < size <= _NO_DELTA_OVER:
        return ES
    delta = ISO_286.table("delta").row(size=size)[f"Δ({grade})"]
    return (ES.called(f"ES({letter})") + delta.called("Δ")).named("ES", ISO_286.rule("delta"))


def _only_in_grades(letter: str, grade: int, finest: int, coarsest: int) -> None:
    if not finest <= grade <= coarsest:
        raise Refusal(_ONLY_IN_GRADES.of(letter=letter, finest=finest, coarsest=coarsest, grade=grade_name(grade)))


def _with_older_rounding(IT: Term, grade: int) -> Term:
    if not (7 <= grade <= 11 and IT.value % (2 * MICROMETRE)):
        return IT
    return IT.given_that(note(_OLDER_ROUNDING.of(half=(IT.value - MICROMETRE) / 2)))
