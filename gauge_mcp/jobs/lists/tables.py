"""From a file's rows to one table: its title and header set aside, and tables that stand side by side."""

from collections.abc import Iterator, Sequence
from itertools import chain, islice

from gauge_mcp import catalog
from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.text import Text, listed, quoted
from gauge_mcp.jobs.lists.columns import Columns
from gauge_mcp.jobs.lists.finding import EVIDENCE, HEADER_SEARCH, Layout, find_layout, no_such_column
from gauge_mcp.jobs.lists.headings import key_of, main_keys
from gauge_mcp.jobs.lists.ledger import ROW, Passed, passed_row
from gauge_mcp.jobs.lists.lines import Cell, Line, Source, filled, text_of
from gauge_mcp.jobs.lists.options import DEFAULT_TOOL, Options

_TITLE, _HEADER = Text("a title above the list", "текст над списком"), Text("the header", "заголовок")
_SECOND_TABLE = Text(
    "a second table, beside the first and with other headings", "вторая таблица рядом с первой, с другими заголовками"
)
_FROM_COLUMN = Text(", from column {number}", ", начиная со столбца {number}")
_SIDE_BY_SIDE = Text(
    "The list has {count} tables side by side, and all were read.",
    "В списке рядом стоят таблицы ({count}); прочитаны все.",
)
_NO_HEADER = Text(
    "no header was found in the first {count} rows, and no column of callouts such as 25 H7. Head that column size, "
    "or name it in {option}; other calculations need columns named after their arguments.",
    "в первых {count} строках не найдены ни заголовок, ни столбец обозначений вида 25 H7. Озаглавьте такой столбец "
    "«Размер» (или size) либо укажите его в {option}; для других расчётов столбцы называют по их аргументам.",
)
_WHICH_COLUMN = Text(
    "the columns {columns} all hold callouts. Which is to be gauged? Name it in {option}, by its heading or number.",
    "обозначения есть в столбцах {columns}. Для какого из них нужны калибры? Укажите его заголовок или номер в "
    "{option}.",
)


def split_header(source: Source, options: Options) -> tuple[Columns, Iterator[Line], int]:
    """The columns, the rows to calculate, and about how many those are. All else goes into the source's ledger."""
    rest = filled(source.lines)
    first = list(islice(rest, EVIDENCE))
    layout = Layout(0, 1, headings=first[0].cells) if source.is_drawing else find_layout(first, options)
    if layout is None:
        if options.column:
            raise no_such_column(options.column, first)
        raise Refusal(_NO_HEADER.of(count=HEADER_SEARCH, option=options.name_of("column")))
    for at, line in enumerate(() if source.is_drawing else first[: layout.first]):
        source.passed.append(
            passed_row(line.number, _TITLE if layout.header is None or at < layout.header else _HEADER)
        )
    cells: Sequence[Cell] = layout.headings or [""] * ((layout.column or 0) + 1)
    if layout.header is None and all(len(line.cells) == 1 for line in first):
        cells = ["size" if options.tool == DEFAULT_TOOL else catalog.CALCULATIONS[options.tool].main_argument]
    lines: Iterator[Line] = chain(first[layout.first :], rest)
    sample, column, tables = first[layout.first :], layout.column, 1
    if layout.rivals:
        own = (
            next(at for at, cell in enumerate(cells) if key_of(cell) in main_keys(options.tool))
            if column is None
            else column
        )
        own, *others = sorted((own, *layout.rivals))
        starts = _starts(cells, own, others, options)
        width, column = starts[1] - starts[0], column and own
        alike = [
            start for start in starts if _keys(cells[start : start + width]) == _keys(cells[starts[0] : starts[1]])
        ]
        lines, cells, tables = _each_table(lines, starts, alike, source.passed), cells[: starts[1]], len(alike)
        source.remarks.extend([_SIDE_BY_SIDE.of(count=tables)] * (tables > 1))
    is_found = source.is_drawing or (layout.column is not None and options.column is None)
    columns = Columns(Line(0, cells), options, column, sample, is_found=is_found)
    return columns, columns.rows(lines, source.passed), (source.rows - layout.first) * tables


def _keys(cells: Sequence[Cell]) -> list[str]:
    return [key for cell in cells if (key := key_of(cell))]


def _starts(headings: Sequence[Cell], own: int, others: list[int], options: Options) -> list[int]:
    """Where each table starts. Columns of callouts under different headings are a question for the user."""
    names = [text_of(headings[at]).strip() if at < len(headings) else "" for at in (own, *others)]
    if not names[0] or len(set(map(key_of, names))) > 1:
        columns = (
            (at + 1, (" (", quoted(name), ")") if name else "") for at, name in zip((own, *others), names, strict=True)
        )
        raise Refusal(_WHICH_COLUMN.of(columns=listed(columns), option=options.name_of("column")))
    lead = min(own - next(at for at, cell in enumerate(headings) if key_of(cell)), others[0] - own - 1)
    return [at - lead for at in (own, *others)]


def _each_table(lines: Iterator[Line], starts: list[int], alike: list[int], passed: list[Passed]) -> Iterator[Line]:
    """A row for each table that has the first one's headings."""
    for line in lines:
        for start, end in zip(starts, [*starts[1:], None], strict=True):
            part = line._replace(cells=[*line.cells[: starts[0]], *line.cells[start:end]])
            is_filled = any(text_of(cell).strip() for cell in line.cells[0 if start == starts[0] else start : end])
            if is_filled and start in alike:
                yield part
            elif is_filled:
                passed.append(Passed((ROW.of(number=line.number), _FROM_COLUMN.of(number=start + 1)), _SECOND_TABLE))
