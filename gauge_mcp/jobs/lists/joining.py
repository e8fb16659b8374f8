"""One callout from separate columns of nominal size, class, deviations or limits."""

import re
from collections.abc import Mapping
from decimal import Decimal

from gauge_mcp.core.errors import NoGauge, Refusal, blaming
from gauge_mcp.core.fields import to_number
from gauge_mcp.core.numbers import MICROMETRE, ZERO, plain
from gauge_mcp.core.text import Phrase, Text, quoted
from gauge_mcp.core.units import INCH, MM, Unit
from gauge_mcp.notation.probes import is_toleranced, reading_of, roles_in, smooth_size

_NEAR = Decimal("0.2")
"""A figure within this share of the nominal size is a limit, and not a deviation."""
_MICROMETRES = re.compile(r"[µμu]m\b|мкм", re.IGNORECASE).search
_INCHES = re.compile(r"(?<![^\W_])(?:in|inch|inches)\b(?! {0,9}(?:mm|мм))|дюйм|\"\)?$", re.IGNORECASE).search
_MILLIMETRES = re.compile(r"(?<![^\W_])(?:mm|мм)\b", re.IGNORECASE).search
_DEGREES = re.compile(r"(?<![^\W_])(?:deg|degrees?|град)\b|°", re.IGNORECASE).search
_OTHER_UNITS = re.compile(r"[,(\[] ?(cm|см|thou|mils?|ft|%)[)\]]?$", re.IGNORECASE).search
_IS_DEVIATION = re.compile(r"[-+–−] ?[0-9]*[.,]?[0-9]+|0(?:[.,]0+)?").fullmatch
_NOTHING = ("", "-", "–", "—")

_BACKWARDS = Text(
    "the upper deviation, {upper}, is not above the lower, {lower}. Check their signs.",
    "верхнее отклонение, {upper}, не больше нижнего, {lower}. Проверьте их знаки.",
)
_NO_SIGN = Text(
    "the tolerance {text} has no sign, so it could be +, − or ±. Write its sign.",
    "у допуска {text} нет знака: это может быть +, − или ±. Укажите знак.",
)
_BOTH_PLUS = Text(
    "The lower deviation has no sign and is taken as +{lower}. Check that it is not a minus.",
    "У нижнего отклонения нет знака, оно принято как +{lower}. Проверьте, не минус ли это.",
)
_SUBTRACTED = Text(
    "The -TOL column has both signs, so it is subtracted as it stands: the lower deviation is {lower}. Check its sign.",
    "В столбце -TOL есть оба знака, поэтому он вычтен как есть: нижнее отклонение равно {lower}. Проверьте знак.",
)
_ONE_LIMIT = Text(
    "the row gives only one limit, and a limit gauge needs both.",
    "в строке только один предельный размер, а для предельного калибра нужны оба.",
)
_NO_LENGTH = Text(
    "by its unit, {unit}, this is an angle or another quantity, and no size.",
    "судя по единице {unit}, это угол или другая величина, а не размер.",
)
_TWO_UNITS = Text(
    "the row's columns are in different units, mm and inches.", "столбцы строки заданы в разных единицах: мм и дюймах."
)
_OTHER_UNIT = Text(
    "{unit} is not a unit that we read. Give the row in mm or inches.",
    "единицу {unit} мы не читаем. Укажите строку в мм или дюймах.",
)


def joined(
    nominal: str, cells: Mapping[str, str], units: Mapping[str, str], doubts: list[Phrase], *, subtracts: bool = False
) -> str:
    """`cells` and `units` are by their columns' roles. A size that has its own tolerance is left as it is."""
    cells = {role: text for role, text in cells.items() if text not in _NOTHING}
    reading = reading_of(nominal) if cells else None
    if not cells or (is_toleranced(reading) if reading else nominal):
        return nominal

    def number(role: str) -> Decimal:
        with blaming(role):
            text = cells.get(role, "0").removeprefix("±").replace("–", "-").replace(" ", "").removesuffix('"')
            value = to_number(text)
        return value.scaleb(-3) if _MICROMETRES(units.get(role, "")) else value

    def figure(role: str) -> str:
        return cells[role] if cells[role][0] == "." else plain(number(role))  # a leading point is a sign of inches

    size = smooth_size(reading)
    # A measuring machine's trailing zeros are no sign of inches.
    parts = [re.sub(r"^([0-9]+[.,][0-9]{3}[0-9]*?)0+$", r"\1", nominal), cells.get("class", "")]
    high, low = next(
        ((a, b) for a, b in (("upper", "minus"), ("upper", "lower"), ("max", "min")) if b in cells), ("", "")
    )
    high, low = (high, low) if low else ("upper", "lower") if "upper" in cells else ("max", "min")
    given = [role for role in (high, low) if role in cells]
    is_limits = [abs(number(role) - size.nominal) <= _NEAR * size.nominal if size else not reading for role in given]
    if given and (all(is_limits) if high == "upper" else any(is_limits) or number(given[0]) > 1):
        if len(given) == 1 and "class" not in cells:
            raise NoGauge(_ONE_LIMIT)
        limits = " ÷ ".join(map(figure, reversed(given))) if len(given) == 2 else ""
        parts.append(f"({limits})" if nominal and limits else limits)
    elif given and (high == "upper" or len(given) == 2):
        upper, lower = number(high), number(low)
        if low == "minus":
            lower = ZERO - lower if subtracts else -abs(lower)
            doubts += [_SUBTRACTED.of(lower=lower)] if lower > 0 else []
        elif len(given) == 1 and cells[given[0]].startswith("±"):
            upper, lower = number(given[0]), -number(given[0])
        if upper <= lower:
            raise Refusal(_BACKWARDS.of(upper=upper, lower=lower))
        if lower > 0 and low != "minus" and "class" not in cells and not cells[low].startswith("+"):
            doubts.append(_BOTH_PLUS.of(lower=lower))
        parts.append(f"({upper:+f}/{lower + 0:+f})")
    elif "half" in cells:
        parts.append(f"±{plain(number('half'))}")
    elif "tolerance" in cells:
        if re.fullmatch(r"[0-9.,]+", cells["tolerance"]):
            if "class" not in cells:
                raise Refusal(_NO_SIGN.of(text=quoted(cells["tolerance"])))
        else:
            is_numbers = not re.search(r"[^\W\d]", cells["tolerance"])
            parts.append(cells["tolerance"] + (" µm" if is_numbers and _MICROMETRES(units["tolerance"]) else ""))
    return " ".join(filter(None, parts))


def both_deviations(first: str, second: str) -> str | None:
    """Two cells under one heading of tolerance, if they are its two deviations."""
    return f"{first}/{second}" if _IS_DEVIATION(first) and _IS_DEVIATION(second) else None


def unit_of(headings: list[str], cell: str) -> str | None:
    """A row's unit, by its own cell of units or else by the headings of the columns that it fills."""
    roles = roles_in(cell)
    if "degree" in roles or any(map(_DEGREES, headings)):
        raise NoGauge(_NO_LENGTH.of(unit=quoted(cell or "°")))
    if roles & {"mm", "inch", "in", "quote"}:
        return "mm" if "mm" in roles else "inch"
    if other := next(filter(None, map(_OTHER_UNITS, headings)), None):
        raise Refusal(_OTHER_UNIT.of(unit=quoted(other[1])))
    found = {"inch" if _INCHES(each) else "mm" for each in headings if _INCHES(each) or _MILLIMETRES(each)}
    if len(found) > 1:
        raise Refusal(_TWO_UNITS)
    return found.pop() if found else None


def check_quantity(cell: str) -> None:
    """Refuse a bare figure whose unit is of no length that we read. A price list's pcs says nothing of the size."""
    roles = roles_in(cell)
    if roles & {"micrometre", "other_unit"}:
        raise Refusal(_OTHER_UNIT.of(unit=quoted(cell)))
    if (
        cell not in _NOTHING
        and not roles & {"mm", "inch", "in", "quote", "counted"}
        and cell.lower() not in ("ea", "each")
    ):
        raise NoGauge(_NO_LENGTH.of(unit=quoted(cell)))


def scale_of(heading: str, default: Unit) -> Decimal:
    """The millimetres in a column's unit."""
    if _MICROMETRES(heading):
        return MICROMETRE
    return INCH.mm if _INCHES(heading) else MM.mm if _MILLIMETRES(heading) else default.mm
