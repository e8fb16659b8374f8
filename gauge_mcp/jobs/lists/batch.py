"""A list file in, a results file out, in memory that does not grow with the list."""

from collections.abc import Callable, Iterator
from itertools import islice
from pathlib import Path
from tempfile import TemporaryFile
from typing import NamedTuple

from gauge_mcp import catalog
from gauge_mcp.core.errors import Refusal, blaming
from gauge_mcp.core.text import Language, Text, quoted, say
from gauge_mcp.jobs.files import replacing
from gauge_mcp.jobs.lists.columns import DEFAULT_TOOL, HEADER_SEARCH, Call, Line, split_header
from gauge_mcp.jobs.lists.csv_writer import write_csv
from gauge_mcp.jobs.lists.flatten import answer_chunk
from gauge_mcp.jobs.lists.limits import MAX_COLUMNS, MAX_ROWS, too_large
from gauge_mcp.jobs.lists.sources import open_list
from gauge_mcp.jobs.lists.spool import Spool
from gauge_mcp.jobs.lists.workers import in_order

_CHUNK_ROWS = 500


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
        with replacing(output) as file, TemporaryFile() as spool_file:
            with blaming(source.name), open_list(source, tool, MAX_ROWS + HEADER_SEARCH, encoding, worksheet) as found:
                if found.rows > MAX_ROWS + HEADER_SEARCH:
                    raise too_large()
                columns, lines = split_header(found.lines, tool, language)
                spool = Spool(spool_file, columns)
                _fill(spool, lines, found.rows, progress)
            if output.suffix.lower() == ".csv":
                write_csv(file, spool, excel or language)
            else:
                from gauge_mcp.jobs.lists.xlsx_writer import write_xlsx

                write_xlsx(file, spool)
    except Refusal as refusal:
        refusal.language = language
        raise
    remarks = [say(remark, language) for remark in found.remarks] + columns.doubts()
    return Summary(spool.count, spool.errors, spool.warnings, remarks)


def _fill(spool: Spool, lines: Iterator[Line], total: int, progress: Callable[[int, int], None]) -> None:
    waiting: list[list[Line]] = []

    def chunks() -> Iterator[list[Call]]:
        while chunk := list(islice(lines, _CHUNK_ROWS)):
            waiting.append(chunk)
            yield [spool.columns.call(line) for line in chunk]

    for answers in in_order(answer_chunk, chunks(), total):
        spool.add(waiting.pop(0), answers)
        if spool.count > MAX_ROWS or spool.width > MAX_COLUMNS:
            raise too_large()
        progress(spool.count, max(total - 1, spool.count))
    if not spool.count:
        raise Refusal(Text("there are no rows under the header.", "под заголовком нет ни одной строки."))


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
