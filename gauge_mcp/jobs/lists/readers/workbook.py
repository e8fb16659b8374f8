"""Rows from an XLSX, XLS, XLSB or ODS workbook."""

import pickle
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO, NamedTuple
from zipfile import BadZipFile, ZipFile, is_zipfile

from gauge_mcp.core.errors import Refusal, choose_from
from gauge_mcp.core.text import Phrase, Text, listed, quoted
from gauge_mcp.jobs.lists.columns import Options
from gauge_mcp.jobs.lists.finding import HEADER_SEARCH, find_layout
from gauge_mcp.jobs.lists.limits import MAX_UNPACKED
from gauge_mcp.jobs.lists.lines import Line, Source, filled

_DAMAGED = Text(
    "this is no workbook that we can read: it is damaged, or of another kind. Save it again as XLSX or CSV.",
    "эту книгу не удалось прочитать: она повреждена или другого формата. Сохраните её заново как XLSX или CSV.",
)
_HAS_PASSWORD = Text(
    "the workbook has a password. Save a copy without one.", "книга защищена паролем. Сохраните копию без пароля."
)
_TOO_LARGE = Text(
    "the workbook is too large to read, or has a stray cell far from the rest. Copy the list into a new workbook.",
    "книга слишком велика, либо в ней есть случайная ячейка далеко от остальных. Скопируйте список в новую книгу.",
)
_NO_SHEET = Text("the workbook has no sheet {name}.", "в книге нет листа {name}.")
_OTHER_SHEETS = Text(
    "Only the sheet {name} was calculated. These hold lists too: {others}; choose one with --worksheet.",
    "Рассчитан только лист {name}. Списки есть и на листах {others}; выберите лист в --worksheet.",
)
_NO_VALUES = Text(
    "Some formulas have an error or no saved value, and were read as empty. To have them read, open the workbook in a "
    "spreadsheet, mend them and save it.",
    "В некоторых формулах ошибка или нет сохранённого значения, они прочитаны как пустые. Чтобы их учесть, откройте "
    "книгу в электронной таблице, исправьте их и сохраните.",
)


class _Sheet(NamedTuple):
    name: str
    rows: int
    offset: int
    certainty: int
    """That it holds a list; 0 if it seems not to."""


@contextmanager
def open_workbook(path: Path, options: Options, most: int) -> Iterator[Source]:
    """The rows of the named sheet, or of the first visible one that holds a list."""
    with TemporaryFile() as copy:
        _copy_rows(path, options.worksheet, most, copy)
        names, sheets = pickle.load(copy), []
        if options.worksheet not in (None, *names):
            raise Refusal((_NO_SHEET.of(name=quoted(options.worksheet)), choose_from(str(options.worksheet), names)))
        while isinstance(message := pickle.load(copy), tuple):
            offset, lines = copy.tell(), _lines(copy)
            layout = find_layout(list(islice(filled(lines), HEADER_SEARCH)), options.tool, options.column)
            sheets.append(_Sheet(message[0], message[1], offset, layout.certainty[0] if layout else 0))
            for _ in lines:
                pass
        if not sheets:
            raise Refusal(_DAMAGED)
        remarks: list[Phrase] = [_NO_VALUES] if message else []
        chosen = max(sheets, key=lambda sheet: sheet.certainty)
        if others := [quoted(each.name) for each in sheets if each.certainty and each is not chosen]:
            remarks.insert(0, _OTHER_SHEETS.of(name=quoted(chosen.name), others=listed(others)))
        copy.seek(chosen.offset)
        yield Source(_lines(copy), chosen.rows, remarks)


def _copy_rows(path: Path, sheet: str | None, most: int, copy: IO[bytes]) -> None:
    from gauge_mcp.jobs.lists.readers import workbook_process as program

    if is_zipfile(path):
        try:
            with ZipFile(path) as archive:
                unpacked = sum(entry.file_size for entry in archive.infolist())
        except (BadZipFile, ValueError, NotImplementedError):
            raise Refusal(_DAMAGED) from None
        if unpacked > MAX_UNPACKED:
            raise Refusal(_TOO_LARGE)
    command = [sys.executable, "-P", program.__file__, str(path), str(most), *([] if sheet is None else [sheet])]
    if status := subprocess.run(command, stdin=subprocess.DEVNULL, stdout=copy, stderr=subprocess.DEVNULL).returncode:
        raise Refusal({program.DAMAGED: _DAMAGED, program.HAS_PASSWORD: _HAS_PASSWORD}.get(status, _TOO_LARGE))
    copy.seek(0)


def _lines(copy: IO[bytes]) -> Iterator[Line]:
    while batch := pickle.load(copy):
        yield from (Line(number, cells) for number, cells in batch)
