"""`gauge-mcp batch`."""

import signal
import sys
import time
from argparse import Namespace

from gauge_mcp.cli.options import AddCommand, add_common
from gauge_mcp.core.request import language_of
from gauge_mcp.core.text import Language, Text, say
from gauge_mcp.jobs.files import pasted_path
from gauge_mcp.jobs.lists.options import DEFAULT_TOOL, Options

SOME_ROWS_FAILED = 1


def add_commands(add_command: AddCommand) -> None:
    """Add the command."""
    parser = add_command(
        "batch",
        help="calculate every row of a list, or every callout of a drawing",
        description="Calculates every row of a list. The column of callouts is found by its heading or its content; "
        "other columns are carried through. A bad row gets its error in place.",
        epilog="Example: gauge-mcp batch sizes.xlsx --sheet schedule.xlsx",
    )
    parser.add_argument("file", type=pasted_path, metavar="FILE", help="the list: CSV, XLSX, XLS, ODS or DXF")
    parser.add_argument(
        "--sheet", type=pasted_path, metavar="FILE", help="the gauge schedule: .xlsx, .docx, .html or .md"
    )
    parser.add_argument(
        "--output", "-o", type=pasted_path, metavar="FILE", help="every figure, for programs: .csv or .xlsx"
    )
    parser.add_argument("--column", help="the heading, letter or number of the column of callouts (default: found)")
    parser.add_argument("--general", metavar="NOTE", help='for sizes with no tolerance, e.g. "H14, h14, ±IT14/2"')
    parser.add_argument("--tool", default=DEFAULT_TOOL, help="for rows that name none (default: %(default)s)")
    add_common(parser)
    parser.add_argument(
        "--excel",
        choices=("en", "ru"),
        help="which Excel a CSV is for: en has commas and points, ru semicolons and decimal commas (default: as "
        "--language)",
    )
    parser.add_argument("--encoding", help="of a CSV list or a drawing, e.g. cp1251 (default: found from the file)")
    parser.add_argument("--worksheet", metavar="NAME", help="of a workbook (default: the first with a list)")
    parser.add_argument("--unit", choices=("mm", "inch"), help="for rows that name none (default: by the file)")
    parser.add_argument("--feature", choices=("hole", "shaft"), help="for rows that leave the side open")
    parser.set_defaults(run=_run)


class _Progress:
    """A line on standard error, once a run has taken a second: rewritten on a terminal, repeated in a log."""

    def __init__(self, language: Language) -> None:
        self.language, self.due, self.is_open = language, time.monotonic() + 1, False

    def __call__(self, done: int, total: int) -> None:
        if time.monotonic() < self.due:
            return
        self.is_open = sys.stderr.isatty()
        self.due = time.monotonic() + (0.2 if self.is_open else 2)
        words = Text("{done} of {total} rows", "{done} из {total} строк", done=done, total=total)
        print(say(words, self.language), end="\r" if self.is_open else "\n", file=sys.stderr, flush=True)


def _run(options: Namespace) -> int:
    from gauge_mcp.jobs.lists.batch import run_batch
    from gauge_mcp.render.schedule import merged, tally

    language = language_of(vars(options))
    # Being told to stop unwinds like Ctrl-C, which removes the unfinished file.
    previous = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        reading = Options(
            options.tool,
            language,
            options.column,
            options.general,
            options.encoding,
            options.worksheet,
            options.unit,
            options.feature,
        )
        summary = run_batch(
            options.file,
            options.output,
            reading,
            sheet=options.sheet,
            excel=options.excel,
            progress=_Progress(language),
        )
    finally:
        signal.signal(signal.SIGTERM, previous)
    paths = ", ".join(str(path) for path in (options.sheet, options.output) if path)
    done = (
        tally(summary.statuses, len(summary.passed_over)),
        Text(". Written to {paths}", ". Записано в {paths}", paths=paths),
    )
    passed = [f"- {why}: {places}" for places, why in merged(summary.passed_over, language, 10)]
    print(*summary.remarks, *passed, say(done, language), sep="\n", file=sys.stderr)
    return SOME_ROWS_FAILED if summary.statuses["error"] else 0
