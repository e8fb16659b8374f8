"""Whether a smooth size is in mm or in inches."""

from collections.abc import Sequence
from decimal import Decimal

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.sources import warning
from gauge_mcp.core.text import Text
from gauge_mcp.notation.tokens import NUMBERS, Token
from gauge_mcp.notation.tolerances import Deviations
from gauge_mcp.notation.words import Words

_LARGEST_INCH = Decimal("12.01")
"""The gagemaker's classes end here, which rules out a larger size that only looks like inches."""
_USUAL_INCH, _FINE = 4, Decimal("0.005")

_TWO_UNITS = Text(
    "the callout has both inches and mm. Give the size and its tolerance in one of them.",
    "в записи есть и дюймы, и мм. Укажите размер и допуск в одних единицах.",
)
_CLASS_IN_INCHES = Text(
    "ISO classes are for sizes in mm, and this size is in inches. Give its limits or deviations from the drawing; if "
    "it is metric, write mm after it, and use plain_gauge or gauge_for.",
    "поля допусков ISO относятся к размерам в мм, а этот размер в дюймах (inch). Укажите пределы или отклонения с "
    "чертежа; если он метрический, допишите «мм» и вызовите plain_gauge или gauge_for.",
)
_TAKEN_AS_MM = warning(
    Text(
        "The size names no unit, and is written as inches often are. It is taken as mm; if it is in inches, add in.",
        "Единица не указана, а так часто пишут размеры в дюймах. Размер принят в мм; если он в дюймах, допишите in.",
    )
)
_TAKEN_AS_INCHES = warning(
    Text(
        "The size names no unit, and is taken as inches by the way it is written. If it is in mm, add mm.",
        "Единица не указана; по виду записи размер принят в дюймах. Если он в мм, допишите «мм».",
    )
)


def in_inches(words: Words, nominal: Decimal, deviations: Deviations | None, has_class: bool) -> bool:
    """By the unit that the callout names; or the drawing's; or, with a warning where it is not certain, by its look."""
    tokens = [token for phrase in words.own for token in phrase.tokens]
    numbers = [token for token in tokens if token.kind in NUMBERS]
    is_fraction = numbers[0].kind == "fraction" and numbers[0].value == nominal
    named = _units(tokens) or words.units(of_asides=not (has_class or numbers[0].key.startswith(".")))
    if len(named) > 1:
        raise Refusal(_TWO_UNITS)
    unit = named.pop() if named else "inch" if is_fraction else words.unit
    if has_class:
        if unit == "inch":
            raise Refusal(_CLASS_IN_INCHES)
        return False
    if unit is None:
        unit, is_certain = _by_look(numbers, nominal, deviations, words.may_be_in_inches())
        unit = unit if is_certain else words.preferred or unit
        if not is_certain:
            words.remarks.append(_TAKEN_AS_INCHES if unit == "inch" else _TAKEN_AS_MM)
    elif words.unit == "mm" and not _units(tokens) and (is_fraction or numbers[0].key.startswith(".")):
        words.remarks.append(_TAKEN_AS_INCHES if unit == "inch" else _TAKEN_AS_MM)
    return unit == "inch"


def _units(tokens: Sequence[Token]) -> set[str]:
    return {token.role for token in tokens} & {"mm", "inch"}


def _by_look(numbers: list[Token], nominal: Decimal, deviations: Deviations | None, has_in: bool) -> tuple[str, bool]:
    """The likelier unit, and whether the other is out of the question."""
    first, rest = numbers[0], numbers[1:]
    places = max((each.places for each in rest), default=0)
    if first.key.startswith("."):
        return "inch", True
    if any(each.key.startswith(".") or each.kind == "fraction" for each in rest):  # inch drawings drop the zero
        if nominal > _LARGEST_INCH:
            return "inch" if first.places >= 3 else "mm", False
        as_asme = first.places >= max(2, places) or (nominal <= _USUAL_INCH and (places >= 3 or first.places >= 2))
        as_asme |= any(each.places == 3 and each.key.endswith("0") for each in rest)
        return "inch" if as_asme or nominal < 1 <= places - 1 else "mm", first.places >= 3 or nominal < 1 < places
    if nominal < 1 and first.places == 3:
        return "mm", False
    if nominal > _LARGEST_INCH or any("," in each.text for each in numbers):
        return "mm", True
    if first.places >= 4 and deviations and (nominal <= _USUAL_INCH or first.key.endswith("0")):
        return "inch", False
    is_fine = bool(deviations) and max(map(abs, deviations or ())) <= _FINE and nominal <= _USUAL_INCH
    return "mm", not (first.places >= 3 or is_fine or has_in)
