"""Rows from an XLSX, XLS or ODS workbook."""

import pickle
import signal
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import islice
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO, NamedTuple
from zipfile import BadZipFile, ZipFile, is_zipfile

from gauge_mcp.core.errors import Failure, Refusal, choose_from
from gauge_mcp.core.progress import checkpoint
from gauge_mcp.core.text import Phrase, Text, listed, quoted
from gauge_mcp.jobs.lists.finding import HEADER_SEARCH, find_layout
from gauge_mcp.jobs.lists.ledger import Passed, passed_row
from gauge_mcp.jobs.lists.limits import MAX_UNPACKED
from gauge_mcp.jobs.lists.lines import Line, Source, filled
from gauge_mcp.jobs.lists.options import Options
from gauge_mcp.jobs.lists.readers.formats import HAS_PASSWORD
from gauge_mcp.jobs.lists.readers.sheets import program

# An empty package stands in for ours, whose import would take most of the program's time.
_START = (
    "import sys, types; ours = sys.modules['gauge_mcp'] = types.ModuleType('gauge_mcp'); ours.__path__ = "
    "[sys.argv[1]]; "
    f"from {program.__name__} import main; main(*sys.argv[2:])"
)
_OUT_OF_ROOM = (program.TOO_LARGE, *(-getattr(signal, name, 0) for name in ("SIGABRT", "SIGKILL", "SIGXCPU")))

_DAMAGED = Text(
    "this is no workbook that we can read: it is damaged, or of another kind. Save it again as XLSX or CSV.",
    "эту книгу не удалось прочитать: она повреждена или другого формата. Сохраните её заново как XLSX или CSV.",
)
_TOO_LARGE = Text(
    "the workbook is too large to read, or has a stray cell far from the rest. Copy the list into a new workbook.",
    "книга слишком велика, либо в ней есть случайная ячейка далеко от остальных. Скопируйте список в новую книгу.",
)
_NO_SHEET = Text("the workbook has no sheet {name}.", "в книге нет листа {name}.")
_ONLY_HIDDEN = Text(
    "only hidden sheets hold a list: {names}. To calculate one, name it in {option}.",
    "список есть только на скрытых листах: {names}. Чтобы рассчитать такой лист, укажите его в {option}.",
)
_OTHER_SHEETS = Text(
    "Only the sheet {name} was calculated. These hold lists too: {others}; choose one with {option}.",
    "Рассчитан только лист {name}. Списки есть и на листах {others}; выберите лист в {option}.",
)
_NO_VALUES = Text(
    "Some formulas have an error or no saved value. A row that needs one is an error: open the workbook in a "
    "spreadsheet, mend them and save it.",
    "В некоторых формулах ошибка или нет сохранённого значения. Строка, которой они нужны, не рассчитана: откройте "
    "книгу в электронной таблице, исправьте их и сохраните.",
)
_HIDDEN_COLUMNS = Text(
    "The hidden columns {names} were read like the others.", "Скрытые столбцы {names} прочитаны наравне с остальными."
)
_SHEET, _CELL = Text("sheet {name}, rows: {rows}", "лист {name}, строк: {rows}"), Text("cell {name}", "ячейка {name}")
_HIDDEN_SHEET, _ANOTHER_SHEET = Text("a hidden sheet", "скрытый лист"), Text("another sheet", "другой лист")
_HIDDEN_ROW = Text("a hidden or filtered row", "скрытая или отфильтрованная строка")
_STRAY = Text("a stray cell, far from the list", "случайная ячейка вдали от списка")


class _Sheet(NamedTuple):
    heading: program.Heading
    offset: int
    certainty: int
    """That it holds a list; 0 if it seems not to."""


@contextmanager
def open_workbook(path: Path, options: Options, most: int) -> Iterator[Source]:
    """The rows of the named sheet, or of the first visible one that holds a list."""
    with TemporaryFile() as copy:
        _copy_rows(path, most, copy)
        sheets = []
        while heading := pickle.load(copy):
            offset, lines = copy.tell(), _lines(copy)
            layout = find_layout(list(islice(filled(lines), HEADER_SEARCH)), options)
            sheets.append(_Sheet(heading, offset, min(layout.certainty[0], 1) if layout else 0))
            for _ in lines:
                pass
        chosen = _chosen(sheets, options)
        copy.seek(chosen.offset)
        remarks, passed = _account(chosen, sheets, options)
        yield Source(_lines(copy), chosen.heading.rows, chosen.heading.width, remarks, passed)


def _chosen(sheets: list[_Sheet], options: Options) -> _Sheet:
    by_name = {each.heading.name: each for each in sheets}
    if options.worksheet is not None:
        if options.worksheet not in by_name:
            cause = (_NO_SHEET.of(name=quoted(options.worksheet)), choose_from(options.worksheet, by_name))
            raise Refusal(cause, options.name_of("worksheet"))
        return by_name[options.worksheet]
    chosen = max((each for each in sheets if not each.heading.is_hidden), key=lambda each: each.certainty, default=None)
    if not (chosen and chosen.certainty) and (
        names := [quoted(each.heading.name) for each in sheets if each.certainty]
    ):
        raise Refusal(_ONLY_HIDDEN.of(names=listed(names), option=options.name_of("worksheet")))
    if chosen is None:
        raise Refusal(_DAMAGED)
    return chosen


def _account(chosen: _Sheet, sheets: list[_Sheet], options: Options) -> tuple[list[Phrase], list[Passed]]:
    """What must be said of the sheet, and all of the workbook that is not among its rows."""
    own, others = chosen.heading, [each for each in sheets if each is not chosen and each.heading.rows]
    remarks: list[Phrase] = []
    if lists := [quoted(each.heading.name) for each in others if each.certainty and not each.heading.is_hidden]:
        remarks.append(
            _OTHER_SHEETS.of(name=quoted(own.name), others=listed(lists), option=options.name_of("worksheet"))
        )
    remarks += [_NO_VALUES] * own.has_errors
    remarks += [_HIDDEN_COLUMNS.of(names=listed(own.hidden_columns[:20]))] if own.hidden_columns else []
    passed = [
        Passed(_SHEET.of(name=quoted(each.name), rows=each.rows), _HIDDEN_SHEET if each.is_hidden else _ANOTHER_SHEET)
        for each, *_ in others
    ]
    passed += [passed_row(number, _HIDDEN_ROW) for number in own.hidden_rows]
    return remarks, passed + [Passed(_CELL.of(name=name), _STRAY) for name in own.strays]


def _copy_rows(path: Path, most: int, copy: IO[bytes]) -> None:
    if is_zipfile(path):
        try:
            with ZipFile(path) as archive:
                unpacked = sum(entry.file_size for entry in archive.infolist())
        except (BadZipFile, ValueError, NotImplementedError):
            raise Refusal(_DAMAGED) from None
        if unpacked > MAX_UNPACKED:
            raise Refusal(_TOO_LARGE)
    command = [sys.executable, "-P", "-c", _START, str(Path(__file__).parents[3]), str(path), str(most)]
    with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=copy, stderr=subprocess.DEVNULL) as process:
        try:
            while process.poll() is None:
                checkpoint()
                with suppress(subprocess.TimeoutExpired):
                    process.wait(0.2)
        finally:
            process.kill()
    if (status := process.returncode) in (program.DAMAGED, program.HAS_PASSWORD):
        raise Refusal(_DAMAGED if status == program.DAMAGED else HAS_PASSWORD)
    if status:
        raise (
            Refusal(_TOO_LARGE)
            if status in _OUT_OF_ROOM
            else Failure(f"the workbook's reader ended with status {status}")
        )
    copy.seek(0)


def _lines(copy: IO[bytes]) -> Iterator[Line]:
    while batch := pickle.load(copy):
        checkpoint()
        yield from (Line(number, cells) for number, cells in batch)
