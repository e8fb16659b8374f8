"""`lookup_table`: the tables themselves, for a reader who wants a row and no calculation."""

import re
from collections.abc import Callable
from decimal import Decimal

from pydantic import Field

from gauge_mcp.core import library
from gauge_mcp.core.errors import Refusal, nearest
from gauge_mcp.core.fields import Line, Positive
from gauge_mcp.core.keys import Interval
from gauge_mcp.core.numbers import MICROMETRE
from gauge_mcp.core.report import Report
from gauge_mcp.core.request import Request
from gauge_mcp.core.result import Calculation
from gauge_mcp.core.sources import URI_PREFIX, Source, note
from gauge_mcp.core.tables import DASH, Row, Rulebook, Table
from gauge_mcp.core.text import Text, quoted
from gauge_mcp.core.units import INCH, MM

MAX_ROWS = 100

_MM_IN_KEY = {"size_mm": MM.mm, "size_µm": MICROMETRE, "size_in": INCH.mm}
_GRADE_OF_COLUMN = re.compile(r"(?:IT|.*\()([0-9]+)\)?")

_NEEDS_TABLE = Text(
    "size_mm and grade need a table. Call with no arguments for the list of tables.",
    "для size_mm и grade нужна таблица. Вызов без аргументов даёт список таблиц.",
)
_TABLES = Text("Tables held", "Имеющиеся таблицы")
_DASH = Text("A dash means that no value is defined.", "Прочерк означает, что значения нет.")
_FIRST_ROWS = Text(
    "These are the first {shown} rows of {count}. Narrow them with size_mm or grade, or read {uri}.",
    "Показаны первые {shown} строк из {count}. Уточните size_mm или grade либо откройте {uri}.",
)
_NO_TABLE = Text("there is no table {name}.", "таблицы {name} нет.")
_SEE_LIST = Text(" Call lookup_table with no arguments for the list.", " Список даёт lookup_table без аргументов.")
_NOT_A_GRADE = Text("{text} is not a grade. Write one such as 7.", "{text} — не квалитет. Укажите, например, 7.")
_NO_GRADE = Text(
    "the table has no grade {grade}. It has: {grades}.", "квалитета {grade} в таблице нет. Есть: {grades}."
)
_NO_FILTER = Text(
    "{table} is not arranged by this. Leave the argument out.",
    "таблица {table} по этому признаку не разбита. Не указывайте этот аргумент.",
)


class LookupRequest(Request):
    """A table, and what to narrow it by."""

    table: Line | None = Field(
        default=None, title="Таблица", description="Id or URI, e.g. gost-24853/tolerances. Omit to list them."
    )
    size_mm: Positive | None = Field(default=None, title="Размер", description="Keep rows for this size, mm, e.g. 25.")
    grade: Line | None = Field(default=None, title="Квалитет", description="Keep this grade, e.g. 7.")


def lookup_table(request: LookupRequest) -> Calculation:
    """The list of tables, or the matching rows of one, as citations."""
    report = Report(request.language)
    if request.table is None:
        if request.size_mm or request.grade:
            raise Refusal(_NEEDS_TABLE)
        for document in (library.load(name).document for name in library.ids()):
            report.word(document.id, (document.standard, ": ", document.title), document.uri)
            report.add(Source(document, document.place, document.id, document.unit, document.status))
        return report.finish(_TABLES)

    found = library.load(table_id(request.table))
    if isinstance(found, Rulebook):
        _no_such_filter(found, size_mm=request.size_mm, grade=request.grade)
        for rule in found.rules.values():
            report.add(*rule.stated(), *rule.cells)
    else:
        rows = _by_size(found, found.rows, request.size_mm) if request.size_mm else found.rows
        rows, is_wanted = _by_grade(found, rows, request.grade) if request.grade else (rows, lambda symbol: True)
        for row in rows[:MAX_ROWS]:
            report.add(*(cell for symbol, cell in row.cells.items() if is_wanted(symbol)))
        if any(cell.text == DASH for row in rows[:MAX_ROWS] for cell in row.cells.values() if is_wanted(cell.symbol)):
            report.add(note(_DASH))
        if len(rows) > MAX_ROWS:
            report.add(note(_FIRST_ROWS.of(shown=MAX_ROWS, count=len(rows), uri=found.document.uri)))
        report.add(*(note(erratum.why) for erratum in found.errata if not erratum.reads))
    return report.finish((found.document.standard, ": ", found.document.title))


def table_id(name: str) -> str:
    """The id that a name or a URI stands for."""
    wanted = name.strip().removeprefix(URI_PREFIX).lower()
    if wanted in library.ids():
        return wanted
    raise Refusal((_NO_TABLE.of(name=quoted(name)), nearest(wanted, library.ids()), _SEE_LIST))


def _along(table: Table, rows: list[Row], index: int, position: Decimal | int, argument: str) -> list[Row]:
    kept = [row for row in rows if isinstance(key := row.keys[index], Interval) and position in key]
    if not kept:
        axis = list(table.axes.values())[index]
        raise Refusal(table.no_row(axis, position, (row.keys[index] for row in rows)).cause, argument)
    return kept


def _by_size(table: Table, rows: list[Row], size: Decimal) -> list[Row]:
    for index, axis in enumerate(table.axes.values()):
        if axis.filter.startswith("size"):
            return _along(table, rows, index, size / _MM_IN_KEY[axis.filter], "size_mm")
    _no_such_filter(table, size_mm=size)
    return rows


def _by_grade(table: Table, rows: list[Row], text: str) -> tuple[list[Row], Callable[[str], bool]]:
    """A grade heads the rows of some tables and the columns of others."""
    match = re.fullmatch(r"(?:IT|AT)? ?([0-9]{1,2})", text.strip().upper())
    if match is None:
        raise Refusal(_NOT_A_GRADE.of(text=quoted(text)), "grade")
    for index, axis in enumerate(table.axes.values()):
        if axis.filter == "grade":
            return _along(table, rows, index, int(match[1]), "grade"), lambda symbol: True
    grades = {symbol: found[1] for symbol in rows[0].cells if (found := _GRADE_OF_COLUMN.fullmatch(symbol))}
    if not grades:
        _no_such_filter(table, grade=text)
    if match[1] not in grades.values():
        raise Refusal(_NO_GRADE.of(grade=match[1], grades=", ".join(dict.fromkeys(grades.values()))), "grade")
    return rows, lambda symbol: grades.get(symbol, match[1]) == match[1]


def _no_such_filter(found: Table | Rulebook, **filters: object) -> None:
    for argument, value in filters.items():
        if value is not None:
            raise Refusal(_NO_FILTER.of(table=found.document.id), argument)
