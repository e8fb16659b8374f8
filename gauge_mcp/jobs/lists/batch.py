"""A list file in, a results file out, in memory that does not grow with the list."""

import pickle
from collections.abc import Callable, Iterator
from itertools import islice
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO, NamedTuple

from gauge_mcp import catalog
from gauge_mcp.core.errors import Refusal, blaming
from gauge_mcp.core.text import Language, Phrase, Text, quoted, say
from gauge_mcp.jobs.files import replacing
from gauge_mcp.jobs.lists.columns import DEFAULT_TOOL, HEADER_SEARCH, Call, Cell, Columns, Line, split_header
from gauge_mcp.jobs.lists.csv_writer import write_csv
from gauge_mcp.jobs.lists.flatten import Column, Flat, answer_chunks
from gauge_mcp.jobs.lists.sources import open_list

MAX_ROWS = 200_000
MAX_COLUMNS = 1000

_CHUNK_ROWS = 500
_WORTH_WORKERS = 3000
_ROW = Text("row", "строка")
_BEFORE = (Text("status", "статус"), Text("error", "ошибка"), Text("title", "наименование"))
_AFTER = (Text("warnings", "предупреждения"), Text("notes", "примечания"), Text("citations", "источники"))
_OK, _WARNING, _ERROR = Text("ok", "готово"), Text("warning", "предупреждение"), Text("error", "ошибка")


class Summary(NamedTuple):
    """What came of a list."""

    rows: int
    errors: int
    warnings: int
    """How many rows have any."""
    remarks: list[str]
    """What was guessed or left out of the file."""


def run_batch(
    source: Path,
    output: Path,
    *,
    tool: str = DEFAULT_TOOL,
    language: Language = "en",
    excel: Language | None = None,
    encoding: str | None = None,
    worksheet: str | None = None,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> Summary:
    """Calculate each row of a CSV or XLSX list. The output appears whole or not at all."""
    try:
        tool = catalog.calculation(tool).name
        _check_output(source, output)
        # The result columns are known only when the last row is done, so the rows wait in a spool file.
        with replacing(output) as file, TemporaryFile() as spool_file:
            with blaming(source.name), open_list(source, tool, MAX_ROWS + HEADER_SEARCH, encoding, worksheet) as found:
                if found.rows > MAX_ROWS + HEADER_SEARCH:
                    raise _too_large()
                columns, lines = split_header(found.lines, tool, language)
                spool = _Spool(spool_file, columns)
                spool.fill(lines, found.rows, progress)
            header, numeric = spool.header()
            if output.suffix.lower() == ".csv":
                write_csv(file, header, spool.rows(), numeric, excel or language)
            else:
                from gauge_mcp.jobs.lists.xlsx_writer import write_xlsx

                write_xlsx(file, header, spool.rows(), numeric)
    except Refusal as refusal:
        refusal.language = language
        raise
    remarks = [say(remark, language) for remark in found.remarks] + columns.doubts()
    return Summary(spool.count, spool.errors, spool.warnings, remarks)


class _Spool:
    """The input rows and their answers, on disk."""

    def __init__(self, file: IO[bytes], columns: Columns) -> None:
        self.file, self.columns = file, columns
        self.count = self.errors = self.warnings = self.chunks = 0
        self.width = len(columns.headings)
        self.layouts: dict[tuple[Column, ...], None] = {}

    def fill(self, lines: Iterator[Line], total: int, progress: Callable[[int, int], None]) -> None:
        waiting: list[list[Line]] = []

        def chunks() -> Iterator[list[Call]]:
            while chunk := list(islice(lines, _CHUNK_ROWS)):
                waiting.append(chunk)
                yield [self.columns.call(line) for line in chunk]

        for answers in answer_chunks(chunks(), in_parallel=total >= _WORTH_WORKERS):
            chunk = waiting.pop(0)
            pickle.dump(([(line.number, line.cells) for line in chunk], answers.layouts, answers.rows), self.file)
            self.chunks += 1
            self.count += len(chunk)
            self.errors += answers.errors
            self.warnings += answers.warnings
            self.width = max(self.width, *(len(line.cells) for line in chunk))
            self.layouts.update(dict.fromkeys(answers.layouts))
            if self.count > MAX_ROWS or self.width > MAX_COLUMNS:
                raise _too_large()
            progress(self.count, max(total - 1, self.count))
        if not self.count:
            raise Refusal(Text("there are no rows under the header.", "под заголовком нет ни одной строки."))

    def result_columns(self) -> list[Column]:
        """Every column that any row has; those of one size stay together."""
        columns = list(dict.fromkeys(column for layout in self.layouts for column in layout))
        sizes = list(dict.fromkeys(name.partition(".")[0] for name, _ in columns))
        order = {name: index for index, name in enumerate(sizes)}
        return sorted(
            columns, key=lambda c: ("." not in c[0], order[c[0].partition(".")[0]], c[0].endswith(".drawing"))
        )

    def header(self) -> tuple[list[str], list[bool]]:
        language, headings = self.columns.language, self.columns.headings
        before: list[Phrase] = [_ROW, *headings, *[""] * (self.width - len(headings)), *_BEFORE]
        columns = [*((say(name, language), False) for name in before), *self.result_columns()]
        columns += [(say(name, language), False) for name in _AFTER]
        return [name for name, _ in columns], [is_number for _, is_number in columns]

    def rows(self) -> Iterator[list[Cell]]:
        ok, warning, failed = (say(word, self.columns.language) for word in (_OK, _WARNING, _ERROR))
        places = {column: index for index, column in enumerate(self.result_columns())}
        self.file.seek(0)
        for _ in range(self.chunks):
            lines, layouts, pickled = pickle.load(self.file)
            flats: list[Flat] = pickle.loads(pickled)
            orders = [[places[column] for column in layout] for layout in layouts]
            for (number, cells), (error, title, layout, figures, *remarks) in zip(lines, flats, strict=True):
                results: list[Cell] = [None] * len(places)
                for place, figure in zip(orders[layout], figures, strict=True):
                    results[place] = figure
                status = failed if error else warning if remarks[0] else ok
                yield [number, *cells, *[None] * (self.width - len(cells)), status, error, title, *results, *remarks]


def _check_output(source: Path, output: Path) -> None:
    if output.suffix.lower() not in (".csv", ".xlsx"):
        cause = Text("{name} must end in .csv or .xlsx.", "имя {name} должно оканчиваться на .csv или .xlsx.")
        raise Refusal(cause.of(name=quoted(output.name)), "--output")
    if output.exists() and output.samefile(source):
        cause = Text(
            "this is the input file, which is never overwritten. Choose another name.",
            "это входной файл, а он не перезаписывается. Выберите другое имя.",
        )
        raise Refusal(cause, "--output")


def _too_large() -> Refusal:
    cause = Text(
        "the list is too large: the limit is {rows} rows and {columns} columns. Split it.",
        "список слишком велик: допускается не более {rows} строк и {columns} столбцов. Разбейте его.",
    )
    return Refusal(cause.of(rows=MAX_ROWS, columns=MAX_COLUMNS))
