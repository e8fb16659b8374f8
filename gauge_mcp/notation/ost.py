"""The fields of the old OST system: `А3`, `Ш4`, `Пр22а`. Several look like ISO classes and mean other deviations."""

from decimal import Decimal
from functools import cache

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.library import Standard, symbol_words
from gauge_mcp.core.plant import resting_on_tables
from gauge_mcp.core.sources import Remark, note
from gauge_mcp.core.tables import Row
from gauge_mcp.core.text import Text, listed
from gauge_mcp.notation.characters import Side

_SIDES: tuple[Side, ...] = ("hole", "shaft")
_NOT_HELD = Text(
    "{name} in Cyrillic is a field of the old OST system, not an ISO 286 class, and we do not hold the OST "
    "deviations. Add them from the drawing, in mm, after the field. As a hint only, its usual replacements are "
    "{hints}; those are other tolerances.",
    "{name} — поле допуска по старой системе ОСТ, а не по ЕСДП (ГОСТ 25346), и отклонений по ОСТ у нас нет. Допишите "
    "их с чертежа после обозначения поля, в мм. Для справки, обычные замены: {hints}; это другие допуски.",
)
_AS_WRITTEN = Text(
    "{name} is a field of the old OST system, which we do not hold. The deviations are taken as written.",
    "{name} — поле допуска по старой системе ОСТ, таблиц которой у нас нет. Отклонения приняты как указано.",
)


@resting_on_tables
@cache
def _rows() -> dict[str, Row]:
    rows = Standard("ost").table("replacements").rows
    return {name: row for row in rows for key in row.keys if isinstance(key, tuple) for name in key}


def field_of(typed: str) -> str | None:
    """The OST field that a class is, if it is one and was typed in Cyrillic.

    >>> field_of("Х3"), field_of("X3"), field_of("А2a"), field_of("Н7")
    ('Х3', None, 'А2а', None)
    """
    name = typed[:1] + typed[1:].translate(str.maketrans("apMX", "арМХ"))
    return name if name in _rows() else None


def refusal(name: str) -> Refusal:
    """For a field whose deviations are not written."""
    hints = ((" / ".join(_replacements(name, side)), " (", symbol_words(side), ")") for side in _sides(name))
    return Refusal(_NOT_HELD.of(name=name, hints=listed(hints)))


def as_written(name: str) -> Remark:
    """For a field whose deviations are written."""
    return note(_AS_WRITTEN.of(name=name))


def side_of(name: str, upper: Decimal, lower: Decimal) -> Side | None:
    """Hole or shaft, where the field settles it: alone, or as a clearance field by the sign of its deviations."""
    sides = _sides(name)
    if len(sides) == 1:
        return sides[0]
    if all(each < "I" for each in _replacements(name, "hole")):
        return "hole" if lower >= 0 else "shaft" if upper <= 0 else None
    return None


def _sides(name: str) -> list[Side]:
    return [side for side in _SIDES if _rows()[name].has(side)]


def _replacements(name: str, side: Side) -> list[str]:
    return _rows()[name].cells[side].text.split(",")
