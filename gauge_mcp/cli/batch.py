"""`gauge-mcp batch`."""

import signal
import sys
import time
from argparse import Namespace
from pathlib import Path

from gauge_mcp.cli.options import AddCommand, add_language
from gauge_mcp.core.request import language_of
from gauge_mcp.core.text import Language, Text, say
from gauge_mcp.jobs.lists.columns import DEFAULT_TOOL

SOME_ROWS_FAILED = 1


def add_commands(add_command: AddCommand) -> None:
    """Add the command."""
    parser = add_command(
        "batch",
        help="calculate every row of a CSV or XLSX list",
        description="Calculates every row of a list. Columns are argument names in English or Russian (size, Размер), "
        "with an optional tool column; other columns are carried through. A bad row gets its error in place.",
        epilog="Example: gauge-mcp batch sizes.xlsx --output gauges.xlsx",
    )
    parser.add_argument("file", type=Path, metavar="FILE", help="the list: CSV or XLSX")
    parser.add_argument("--output", "-o", type=Path, required=True, metavar="FILE", help="the results: .csv or .xlsx")
    parser.add_argument("--tool", default=DEFAULT_TOOL, help="for rows that name none (default: %(default)s)")
    add_language(parser)
    parser.add_argument(
        "--excel",
        choices=("en", "ru"),
        help="which Excel a CSV is for: en has commas and points, ru semicolons and decimal commas (default: as "
        "--language)",
    )
    parser.add_argument("--encoding", help="of a CSV list, e.g. cp1251 (default: found from the file)")
    parser.add_argument("--worksheet", metavar="NAME", help="of an XLSX list (default: the first with a header)")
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

    language = language_of(vars(options))
    # Being told to stop unwinds like Ctrl-C, which removes the unfinished file.
    previous = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        summary = run_batch(
            options.file,
            options.output,
            tool=options.tool,
            language=language,
            excel=options.excel,
            encoding=options.encoding,
            worksheet=options.worksheet,
            progress=_Progress(language),
        )
    finally:
        signal.signal(signal.SIGTERM, previous)
    done = Text(
        "Rows: {rows}; with errors: {errors}; with warnings: {warnings}. Written to {path}",
        "Строк: {rows}; с ошибками: {errors}; с предупреждениями: {warnings}. Записано в {path}",
    )
    counts = done.of(rows=summary.rows, errors=summary.errors, warnings=summary.warnings, path=str(options.output))
    print(*summary.remarks, say(counts, language), sep="\n", file=sys.stderr)
    return SOME_ROWS_FAILED if summary.errors else 0
