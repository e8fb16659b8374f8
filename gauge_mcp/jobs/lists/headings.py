"""What a column's heading means."""

import re
from collections.abc import Mapping, Sequence
from functools import cache
from itertools import chain

from gauge_mcp import catalog
from gauge_mcp.jobs.lists.limits import MAX_COLUMNS
from gauge_mcp.jobs.lists.lines import Cell, text_of
from gauge_mcp.jobs.lists.options import DEFAULT_TOOL

_UNIT = re.compile(r"""[ _,(\[]{1,4}(?:in )?(?:mm|мм|[µμu]m|мкм|in|inch|inches|дюйм[а-я]{0,2}|deg|град|°|")[)\]]?$""")
_LATIN_TWINS = str.maketrans("aceopxy", "асеорху")
_ROLES = {
    "tool": "tool, расчет, инструмент",
    "nominal": (
        "nominal, nom, nominal size, nominal value, basic size, номинал, ном, номинальный размер, ном размер, "
        "номинальное значение, номинальный диаметр"
    ),
    "class": "class, fit, tolerance class, tol class, iso class, поле допуска, поле, посадка, квалитет",
    "upper": (
        "upper, upper deviation, upper dev, upper tol, upper tolerance, tol +, + tol, tol+, +tol, plus, plus tol, +, "
        "hi tol, high tol, utol, es, верх откл, верхнее отклонение, верхнее откл, верхн откл, верхнее, верх, во"
    ),
    "lower": (
        "lower, lower deviation, lower dev, lower tol, lower tolerance, lo tol, low tol, ltol, ei, нижн откл, нижнее "
        "отклонение, нижнее "
        "откл, ниж откл, нижнее, нижн, но"
    ),
    "minus": "tol -, - tol, tol-, -tol, minus, minus tol, -",
    "tolerance": (
        "tolerance, tol, deviations, допуск, отклонения, пред откл, предельные отклонения, предельное отклонение"
    ),
    "half": "±, +/-, tol ±, ± tol, ±tol, tolerance ±, допуск ±",
    "max": (
        "max, maximum, max size, usl, ul, high, high limit, макс, наибольший размер, upper limit, наиб, "
        "наибольший, верхний предел"
    ),
    "min": (
        "min, minimum, min size, lsl, ll, low, low limit, мин, наименьший размер, lower limit, наим, "
        "наименьший, нижний предел"
    ),
    "unit": "unit, units, uom, unit of measure, единица, единицы, ед, ед изм, единица измерения",
}
_RESULTS = (
    "measured, meas, actual, act, reading, result, sample, dev, deviation, outtol, измер, факт, действит, результат"
)
_PARTS = "part, item, name, component, деталь, наименование, название, изделие, обозначение, поз"
_OF_REGISTER = {
    "number": (
        "no, №, #, id, number, gauge no, gauge number, gauge id, gage no, gage id, serial, serial no, serial number, "
        "s/n, inv no, inventory no, asset no, инв №, инв номер, инвентарный номер, инвентарный №, зав №, заводской "
        "номер, номер, № калибра, номер калибра"
    ),
    "side": "side, end, member, go/no-go, сторона, пр/не, сторона калибра",
    "measured": (
        "measured, measured size, measurement, reading, actual, actual size, измерено, измеренный размер, "
        "действительный размер, фактический размер, факт, результат измерения"
    ),
    "date": (
        "date, measured on, checked, date checked, cal date, calibration date, дата, дата измерения, дата проверки, "
        "дата поверки, дата калибровки"
    ),
    "uncertainty": "uncertainty, u, неопределенность",
}
TOLERANCES = ("class", "upper", "lower", "minus", "tolerance", "half", "max", "min")
"""The roles of columns that go with a nominal size."""


def key_of(heading: Cell) -> str:
    """A heading without its case, spacing, full stops and unit."""
    text = text_of(heading)[:100].replace("\ufeff", "").casefold().replace("ё", "е").replace(".", " ")
    text = _UNIT.sub("", " ".join(text.split()).strip(" *:`")).replace(" ", "_").replace("-", "_")
    return text if text.isascii() else text.translate(_LATIN_TWINS)


def roles_by_key(table: Mapping[str, str]) -> dict[str, str]:
    """Turn a table of each role's headings, parted by commas, into the role of each heading's key."""
    return {key_of(heading): role for role, headings in table.items() for heading in headings.split(", ")}


@cache
def roles() -> dict[str, str]:
    """The columns that are no tool's argument, by the key of each heading."""
    found = roles_by_key(_ROLES)
    # Measuring machines run the words together: uppertol.
    return {key.replace("_", ""): role for key, role in found.items() if key[0].isalpha() and key[-1].isalpha()} | found


def is_result(heading: Cell) -> bool:
    """Tell whether a column holds what was measured, which is never a callout."""
    key = key_of(heading)
    return key not in roles() and key.startswith(_starts(_RESULTS))


def names_part(heading: Cell) -> bool:
    """Tell whether a column names the part, and not the feature."""
    return key_of(heading).startswith(_starts(_PARTS))


@cache
def _starts(headings: str) -> tuple[str, ...]:
    return tuple(map(key_of, headings.split(", ")))


@cache
def arguments_of(tool: str) -> dict[str, str]:
    """A tool's arguments by the key of each heading that may name them."""
    fields = catalog.CALCULATIONS[tool].request.model_fields
    names = {key_of(heading): name for name, field in fields.items() for heading in (name, field.title)}
    main = catalog.CALCULATIONS[tool].main_argument
    # In a mixed list, one size column also holds the threads and the splines.
    return {"size": main, "размер": main} | names if fields[main].annotation is str else names


@cache
def argument_keys() -> frozenset[str]:
    """The headings that name an argument of any tool."""
    return frozenset(chain(*map(arguments_of, catalog.CALCULATIONS)))


def main_keys(tool: str) -> list[str]:
    """The headings of the column that a tool is asked about, likeliest first."""
    main = catalog.CALCULATIONS[tool].main_argument
    keys = [key for key, name in arguments_of(tool).items() if name == main]
    return [*keys, "thread", "резьба", "spline", "шлицы"] if tool == DEFAULT_TOOL else keys


def header_score(cells: Sequence[Cell], tool: str) -> int:
    """How much a row looks like a header that we know; 0 if it could not be one."""
    keys = {key_of(cell) for cell in cells[:MAX_COLUMNS] if cell and isinstance(cell, str)}
    found = {roles().get(key) for key in keys}
    known = sum(key in argument_keys() or key in roles() for key in keys)
    is_split = ("nominal" in found and not found.isdisjoint(TOLERANCES)) or {"max", "min"} <= found
    return known if keys.intersection(main_keys(tool)) or is_split or (known > 1 and "tool" in found) else 0


@cache
def _register_roles() -> dict[str, str]:
    return roles_by_key(_OF_REGISTER)


def register_columns(cells: Sequence[Cell]) -> dict[str, int]:
    """The columns of a gauge register by their roles; none, if this is not a register's header."""
    found: dict[str, int] = {}
    for index, cell in enumerate(cells):
        role = _register_roles().get(key_of(cell))
        # A bare № that stands before an inventory number counts the rows.
        if role and (role not in found or key_of(cells[found[role]]) in ("№", "#", "no")):
            found[role] = index
    return found if {"side", "measured"} <= found.keys() else {}
