"""One callout from separate columns of nominal size, class, deviations or limits."""

import re
from collections.abc import Mapping
from decimal import Decimal

from gauge_mcp.core.errors import Refusal, blaming
from gauge_mcp.core.fields import to_number
from gauge_mcp.core.numbers import MICROMETRE, ZERO, plain
from gauge_mcp.core.text import Phrase, Text, quoted
from gauge_mcp.core.units import INCH, MM, Unit
from gauge_mcp.notation.probes import is_toleranced, reading_of
from gauge_mcp.notation.sizes import Size

_MICROMETRES = re.compile(r"[µμu]m\b|мкм", re.IGNORECASE).search
_INCHES = re.compile(r"(?<![^\W_])(?:in|inch|inches)\b(?! *(?:mm|мм))|дюйм", re.IGNORECASE).search
_MILLIMETRES = re.compile(r"(?<![^\W_])(?:mm|мм)\b", re.IGNORECASE).search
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


def joined(nominal: str, cells: Mapping[str, str], units: Mapping[str, str], doubts: list[Phrase]) -> str:
    """`cells` and `units` are by their columns' roles. A size that has its own tolerance is left as it is."""
    cells = {role: text for role, text in cells.items() if text not in _NOTHING}
    if not cells or _is_whole(nominal):
        return nominal

    def number(role: str) -> Decimal:
        with blaming(role):
            value = (
                to_number(cells[role].removeprefix("±").replace("–", "-").replace(" ", "")) if role in cells else ZERO
            )
        return value.scaleb(-3) if _MICROMETRES(units.get(role, "")) else value

    parts = [nominal, cells.get("class", "")]
    if cells.keys() & {"upper", "lower", "minus"}:
        upper, lower = number("upper"), -abs(number("minus")) if "minus" in cells else number("lower")
        if upper <= lower:
            raise Refusal(_BACKWARDS.of(upper=upper, lower=lower))
        if lower > 0 and "class" not in cells and not cells["lower"].startswith("+"):
            doubts.append(_BOTH_PLUS.of(lower=lower))
        parts.append(f"({upper:+f}/{lower:+f})")
    elif {"max", "min"} <= cells.keys():
        # A leading point is the one sign of inches that such cells may have.
        limits = " ÷ ".join(cells[role] if cells[role][0] == "." else plain(number(role)) for role in ("min", "max"))
        parts.append(f"({limits})" if nominal else limits)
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


def with_unit(callout: str, unit: str) -> str:
    """A smooth size from a column, or a drawing, that is in inches."""
    if not _INCHES(unit) or "mm" in callout or "мм" in callout:
        return callout
    reading = reading_of(callout)
    is_unmarked = reading and isinstance(reading.subject, Size) and not reading.subject.tolerance_class
    return f"{callout} (inch)" if is_unmarked else callout


def _is_whole(text: str) -> bool:
    reading = reading_of(text)
    return is_toleranced(reading) if reading else bool(text)


def scale_of(heading: str, default: Unit) -> Decimal:
    """The millimetres in a column's unit."""
    if _MICROMETRES(heading):
        return MICROMETRE
    return INCH.mm if _INCHES(heading) else MM.mm if _MILLIMETRES(heading) else default.mm
