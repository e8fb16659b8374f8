"""Rows from an XLSX workbook. This module imports openpyxl, so import it only for one."""

import re
import warnings
from collections.abc import Iterator
from contextlib import closing, contextmanager
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple
from zipfile import ZipFile

import openpyxl
from openpyxl.utils.cell import range_boundaries

from gauge_mcp.core.errors import Refusal, choose_from
from gauge_mcp.core.text import Phrase, Text, listed, quoted
from gauge_mcp.jobs.lists.columns import HEADER_SEARCH, Cell, Line, filled, header_score
from gauge_mcp.jobs.lists.limits import MAX_UNPACKED, too_large

_SHEET = re.compile(r"xl/worksheets/[^/]+\.xml")
_ROW_END = re.compile(rb"</(?:\w+:)?row>")
_MERGED = re.compile(rb'mergeCell ref="([A-Z]{1,3}[0-9]{1,7}:[A-Z]{1,3}[0-9]{1,7})"')
_UNSAVED_FORMULA = re.compile(rb"</f>(?:<v ?/>|<v></v>)?</c>")
_UNREADABLE = Text(
    "this is not an XLSX workbook that we can read: it is damaged, too large or of another kind. Save it again as XLSX "
    "or CSV.",
    "эту книгу не удалось прочитать как XLSX: она повреждена, слишком велика или другого формата. Сохраните её заново "
    "как XLSX или CSV.",
)


class _Survey(NamedTuple):
    """What streaming the cells would not tell in time, or at all."""

    rows: int
    merged: dict[int, list[tuple[int, int]]]
    """By the row where a merged range starts: its column, counted from 0, and its last row."""
    has_unsaved_formulas: bool


@contextmanager
def _damage_refused() -> Iterator[None]:
    """openpyxl has no error of its own for a damaged file: it lets through whatever its parsers raise."""
    try:
        yield
    except Refusal:
        raise
    except Exception as error:
        raise Refusal(_UNREADABLE) from error


@contextmanager
def open_workbook(
    path: Path, tool: str, most: int, name: str | None
) -> Iterator[tuple[Iterator[Line], int, list[Phrase]]]:
    """The rows of the named sheet, or of the first visible one with a header; about how many; and any remarks."""
    with path.open("rb") as file, warnings.catch_warnings():
        warnings.filterwarnings("ignore", module="openpyxl")  # about styles and extensions, which we do not read
        with _damage_refused(), ZipFile(path) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED:
                raise Refusal(_UNREADABLE)
            # Loading reads every string of the workbook, so one with no sheet short enough is not loaded.
            surveys = {part: _survey(archive, part, most) for part in archive.namelist() if _SHEET.fullmatch(part)}
            shortest = min((each.rows for each in surveys.values() if each.rows), default=0)
            if shortest > most:
                raise too_large()
            workbook = openpyxl.load_workbook(file, read_only=True, data_only=True, keep_links=False)
            sheet, remarks = _choose(workbook.worksheets, tool, name)
            survey = surveys.get(sheet._worksheet_path) or _survey(archive, sheet._worksheet_path, most)
        if survey.has_unsaved_formulas:
            remarks.append(
                Text(
                    "Some formulas have no saved value and were read as empty. To have them read, open the workbook "
                    "in a spreadsheet and save it.",
                    "У некоторых формул нет сохранённого значения, они прочитаны как пустые. Чтобы их учесть, откройте "
                    "книгу в электронной таблице и сохраните.",
                )
            )
        with closing(workbook):
            yield _lines(sheet, survey.merged), survey.rows, remarks


def _choose(sheets: list[Any], tool: str, name: str | None) -> tuple[Any, list[Phrase]]:
    for sheet in sheets:
        sheet.reset_dimensions()  # some programs declare a size smaller than the sheet, and rows would be lost
    if name is not None:
        titles = {sheet.title: sheet for sheet in sheets}
        if name not in titles:
            unknown = Text("the workbook has no sheet {name}.", "в книге нет листа {name}.", name=quoted(name))
            raise Refusal((unknown, choose_from(name, titles)))
        return titles[name], []
    sheets = sorted(sheets, key=lambda sheet: sheet.sheet_state != "visible")
    lists = [
        sheet
        for sheet in sheets
        if any(header_score(line.cells, tool) for line in islice(filled(_lines(sheet, {})), HEADER_SEARCH))
    ]
    if len(lists) < 2:
        return (lists or sheets)[0], []
    others = Text(
        "Only the sheet {name} was calculated. These hold lists too: {others}; choose one with --worksheet.",
        "Рассчитан только лист {name}. Списки есть и на листах {others}; выберите лист в --worksheet.",
    )
    return lists[0], [others.of(name=quoted(lists[0].title), others=listed(quoted(each.title) for each in lists[1:]))]


def _survey(archive: ZipFile, part: str, most: int) -> _Survey:
    rows, tail, has_unsaved_formulas = 0, b"", False
    with archive.open(part) as xml:
        while rows <= most and (chunk := xml.read(1 << 18)):
            *whole, tail = _ROW_END.split(tail + chunk)
            rows += sum(b"</v>" in row or b"is>" in row or b":v>" in row for row in whole)
            has_unsaved_formulas = has_unsaved_formulas or any(map(_UNSAVED_FORMULA.search, whole))
    merged: dict[int, list[tuple[int, int]]] = {}
    for reference in _MERGED.findall(tail):
        column, top, _, bottom = (bound or 0 for bound in range_boundaries(reference.decode("ascii")))
        merged.setdefault(top, []).append((column - 1, bottom))
    return _Survey(rows, merged, has_unsaved_formulas)


def _lines(sheet: Any, merged: dict[int, list[tuple[int, int]]]) -> Iterator[Line]:
    """A cell merged down over several rows belongs to each of them that has anything of its own."""
    running: dict[int, tuple[Cell, int]] = {}
    with _damage_refused():
        for number, values in enumerate(sheet.iter_rows(values_only=True), 1):
            cells: list[Cell] = list(values)
            while cells and cells[-1] is None:
                cells.pop()
            if running:
                running = {column: each for column, each in running.items() if each[1] >= number}
            for column, (value, _) in running.items() if cells else ():
                cells += [None] * (column + 1 - len(cells))
                cells[column] = value
            for column, bottom in merged.get(number, ()):
                if column < len(cells):
                    running[column] = cells[column], bottom
            yield Line(number, cells)
