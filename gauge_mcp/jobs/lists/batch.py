"""A list file in; its figures, its schedule or both out."""

import shutil
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryFile
from typing import NamedTuple

from gauge_mcp import catalog
from gauge_mcp.core.errors import Refusal, blaming
from gauge_mcp.core.progress import checkpoint
from gauge_mcp.core.text import Language, Text, listed, printable, say
from gauge_mcp.jobs.files import check_writable, format_of, replacing
from gauge_mcp.jobs.lists.columns import Columns
from gauge_mcp.jobs.lists.finding import HEADER_SEARCH
from gauge_mcp.jobs.lists.limits import MAX_COLUMNS, MAX_DOCUMENT_ROWS, MAX_ROWS, too_large, too_long_for_document
from gauge_mcp.jobs.lists.lines import Source
from gauge_mcp.jobs.lists.options import Options
from gauge_mcp.jobs.lists.readers.files import open_list
from gauge_mcp.jobs.lists.register import registered
from gauge_mcp.jobs.lists.rows import ListRow, answered
from gauge_mcp.jobs.lists.tables import split_header
from gauge_mcp.jobs.lists.writers.delimited import write_csv
from gauge_mcp.jobs.lists.writers.spool import Spool
from gauge_mcp.notation.general import read_general
from gauge_mcp.render.blocks import Block, Items, Paragraph, Title
from gauge_mcp.render.schedule import TITLE, Schedule, tally
from gauge_mcp.render.sheet import SHEET_ENDINGS, FileFormat, made_by, write_sheet

_SCHEDULE_ENDINGS: dict[str, FileFormat] = {".xlsx": "xlsx", **SHEET_ENDINGS}
_NO_ROWS = Text("there are no rows under the header.", "под заголовком нет ни одной строки.")
_WHICH_SIDE = Text(
    "These rows lack only their side ({count}): {names}. Are they holes or shafts? If all are alike, give {option} as "
    "hole or shaft; if not, add a column feature.",
    "В этих строках не видно только, отверстие это или вал ({count}): {names}. Что это? Если все одинаковы, задайте "
    "{option}: hole (отверстие) или shaft (вал); иначе добавьте столбец feature.",
)
_MOST_NAMED = 20
_NO_OUTPUT = Text(
    "give --sheet FILE for the schedule, --output FILE for every figure, or both.",
    "укажите --sheet ФАЙЛ для ведомости, --output ФАЙЛ для всех значений или оба.",
)
_SAME_FILE = Text(
    "this is the input file or the other output, which is never overwritten. Choose another name.",
    "это входной файл или второй выходной, а он не перезаписывается. Выберите другое имя.",
)


class Summary(NamedTuple):
    """What came of a list."""

    statuses: Counter[str]
    remarks: list[str]
    """What was guessed, and what must be asked."""
    passed_over: list[tuple[str, str]]
    """The place of all that is no result row, and why."""


class OpenList:
    """A list whose header has been found. Its remarks are whole once its rows have been read."""

    def __init__(self, source: Source, options: Options) -> None:
        read_general(options.general)
        if source.rows > MAX_ROWS + HEADER_SEARCH or source.width > MAX_COLUMNS:
            raise too_large()
        self.source = source
        self.columns: Columns
        self.columns, self._lines, self.count = split_header(source, options)
        if self.count > MAX_ROWS:
            raise too_large()
        self._sideless: list[str] = []

    def check_format(self, file_format: FileFormat) -> None:
        """Refuse, before any work, a schedule that is too long for its format."""
        if file_format != "xlsx" and self.count > MAX_DOCUMENT_ROWS:
            raise too_long_for_document(self.count)

    def rows(self) -> Iterator[ListRow]:
        """Each row with its answer."""
        count = 0
        if self.columns.register:
            rows = registered(self.columns, list(self._lines))
        else:
            rows = answered(self.columns, self._lines)
        for count, row in enumerate(rows, 1):
            checkpoint(count, 0 if self.columns.register else max(count, self.count))
            self._sideless += [row.entry.name] * row.entry.lacks_side
            yield row
        if not count:
            raise Refusal(_NO_ROWS)

    def remarks(self) -> list[str]:
        """The one question on rows with no side, and what was guessed."""
        options, names = self.columns.options, self._sideless
        shown = (listed(names[:_MOST_NAMED], "; "), "…" * (len(names) > _MOST_NAMED))
        question = [_WHICH_SIDE.of(count=len(names), names=shown, option=options.name_of("feature"))] if names else []
        remarks = (*question, *self.source.remarks, *self.columns.remarks())
        return [printable(say(each, options.language)) for each in remarks]

    def passed_over(self) -> list[tuple[str, str]]:
        """The ledger, which is whole once the rows have been read."""
        return [each.said(self.columns.options.language) for each in self.source.passed]


@contextmanager
def list_in(path: Path, options: Options) -> Iterator[OpenList]:
    """The list that a file holds."""
    with open_list(path, options, MAX_ROWS + HEADER_SEARCH) as source:
        yield OpenList(source, options)


def schedule_file(schedule: Schedule, name: str, remarks: list[str], file_format: FileFormat) -> bytes:
    """The schedule of the list with this name, ready to print."""
    language = schedule.language
    checkpoint()
    head: list[Block] = [
        Title(say((TITLE, f": {printable(name)}" if name else ""), language), 1),
        Paragraph(say((tally(schedule.statuses, len(schedule.passed_over)), ". ", made_by()), language)),
        *([Items(remarks)] if remarks else []),
    ]
    return write_sheet([*head, *schedule.body(with_uris=False)], file_format, language, is_wide=True)


def run_batch(
    source: Path,
    output: Path | None,
    options: Options,
    *,
    sheet: Path | None = None,
    excel: Language | None = None,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> Summary:
    """Calculate each row of a list. Nothing is written beside an output until it is whole."""
    options = options._replace(tool=catalog.calculation(options.tool).name)
    _check_outputs(source, output, sheet)
    schedule, statuses = Schedule(options.language), Counter[str]()
    with TemporaryFile() as spool_file, TemporaryFile() as results:
        with blaming(source.name), list_in(source, options) as found:
            if sheet:
                found.check_format(format_of(sheet, _SCHEDULE_ENDINGS, "--sheet"))
            spool = Spool(spool_file, found.columns.headings, options.language)
            for count, row in enumerate(found.rows(), 1):
                statuses[row.entry.status] += 1
                if output:
                    spool.add(row)
                if sheet:
                    schedule.add(row.entry)
                progress(count, max(found.count, count))
        schedule.passed_over = found.passed_over()
        if output:
            if output.suffix.lower() == ".csv":
                write_csv(results, spool, excel or options.language)
            else:
                from gauge_mcp.jobs.lists.writers.workbook import write_xlsx

                write_xlsx(results, spool)
            results.seek(0)
            with replacing(output) as file:
                shutil.copyfileobj(results, file)
    if sheet:
        content = schedule_file(schedule, source.name, found.remarks(), format_of(sheet, _SCHEDULE_ENDINGS, "--sheet"))
        with replacing(sheet) as file:
            file.write(content)
    return Summary(statuses, found.remarks(), schedule.passed_over)


def _check_outputs(source: Path, output: Path | None, sheet: Path | None) -> None:
    if not (output or sheet):
        raise Refusal(_NO_OUTPUT)
    for option, path, endings in (("--output", output, (".csv", ".xlsx")), ("--sheet", sheet, _SCHEDULE_ENDINGS)):
        if path:
            format_of(path, dict.fromkeys(endings), option)
            if (path.exists() and path.samefile(source)) or (output and sheet and output.resolve() == sheet.resolve()):
                raise Refusal(_SAME_FILE, option)
            check_writable(path, option)
