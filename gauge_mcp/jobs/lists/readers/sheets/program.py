"""Copies a workbook's rows, as they are displayed, to standard output.

calamine lays a whole sheet out in memory, empty cells included, and ends its process if that fails, so it runs here,
under a cap. It gives the values; the modules beside this one give what the sheet shows in their place.

The output is a run of pickles: for each sheet its `Heading`, and batches of rows that end with an empty one; and
last, None.
"""

import pickle
import sys
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from io import BytesIO
from pathlib import Path
from typing import Any, NamedTuple
from zipfile import ZipFile, is_zipfile

from gauge_mcp.jobs.lists.readers.sheets import ods
from gauge_mcp.jobs.lists.readers.sheets.display import Display, Place
from gauge_mcp.jobs.lists.readers.sheets.xlsx import Xlsx, last_column, letters

MOST_MEMORY = 2 << 30
MOST_SECONDS = 120
DAMAGED, HAS_PASSWORD, TOO_LARGE = 10, 11, 12
_BATCH, _WIDE = 1000, 200

_Row = tuple[int, list[Any]]


class Heading(NamedTuple):
    """What is known of a sheet before its rows."""

    name: str
    is_hidden: bool
    rows: int
    """Filled, and not hidden."""
    width: int
    hidden_rows: list[int]
    hidden_columns: list[str]
    strays: list[str]
    has_errors: bool


def _rows(sheet: Any, display: Display) -> Iterator[_Row]:
    """The filled rows. A cell merged down over several rows belongs to each of them that has anything of its own."""
    merged, texts = dict[int, list[tuple[int, int]]](), dict[int, dict[int, str]]()
    for (top, column), (bottom, _) in sheet.merged_cell_ranges or display.merged:
        merged.setdefault(top, []).append((column, bottom))
    for (row, column), text in display.texts.items():
        texts.setdefault(row, {})[column] = text
    running: dict[int, tuple[Any, int]] = {}
    margin, stored = [""] * sheet.start[1] if sheet.start else [], sheet.iter_rows() if sheet.start else iter(())
    for index in range(max(sheet.end[0] if sheet.end else -1, *texts, -1) + 1):
        values: list[Any] = next(stored, [])
        if values.count("") == len(values) and index not in texts:
            continue
        cells = [*margin, *values]
        for column, text in texts.get(index, {}).items():
            cells += [""] * (column + 1 - len(cells))
            cells[column] = text
        running = {column: each for column, each in running.items() if each[1] >= index}
        for column, (value, _) in running.items():
            cells += [""] * (column + 1 - len(cells))
            cells[column] = value
        running |= {column: (cells[column], bottom) for column, bottom in merged.get(index, ()) if column < len(cells)}
        yield index + 1, _trimmed(cells)


def _trimmed(cells: list[Any]) -> list[Any]:
    while cells and cells[-1] == "":
        cells.pop()
    return cells


def _without_strays(rows: list[_Row], strays: list[Place]) -> list[_Row]:
    """A few cells far to the right of all others are no part of the list."""
    if all(len(cells) < _WIDE for _, cells in rows):
        return rows
    right = last_column(Counter(column for _, cells in rows for column, cell in enumerate(cells) if cell != ""))
    strays += [(number - 1, at) for number, cells in rows for at in range(right + 1, len(cells)) if cells[at] != ""]
    return [(number, kept) for number, cells in rows if (kept := _trimmed(cells[: right + 1]))]


def _displays(content: BytesIO) -> tuple[BytesIO, dict[str, Display], set[str]]:
    """The workbook to read, each sheet's display, and any hidden sheets that calamine does not know of."""
    if not is_zipfile(content):
        from gauge_mcp.jobs.lists.readers.sheets import xls

        return content, xls.displays(content.getvalue()), set()
    with ZipFile(content) as archive:
        if "content.xml" in archive.namelist():
            return content, *ods.displays(archive)
        book = Xlsx(archive)
        displays = {name: book.display(name) for name in book.parts if name}
        strays = {name: each.strays for name, each in displays.items() if each.strays}
        for each in displays.values():
            each.texts = {place: text for place, text in each.texts.items() if place not in each.strays}
        return book.without(strays) if strays else content, displays, set()


def _copy(path: str, most: int) -> None:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    def send(message: object) -> None:
        pickle.dump(message, sys.stdout.buffer)

    content = BytesIO(Path(path).read_bytes())
    content, displays, hidden = _displays(content)
    content.seek(0)
    book = CalamineWorkbook.from_filelike(content)  # by its content: from_path goes by the name
    for sheet in (each for each in book.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet):
        display = displays.get(sheet.name, Display())
        rows = _without_strays(list(_rows(book.get_sheet_by_name(sheet.name), display)), display.strays)
        unseen = [number for number, _ in rows if number - 1 in display.hidden_rows]
        rows = [row for row in rows if row[0] - 1 not in display.hidden_rows] if unseen else rows
        width = max((len(cells) for _, cells in rows), default=0)
        is_hidden = sheet.visible != SheetVisibleEnum.Visible or sheet.name in hidden
        columns = [letters(each) for each in sorted(display.hidden_columns) if each < width]
        strays = [f"{letters(column)}{row + 1}" for row, column in display.strays]
        send(Heading(sheet.name, is_hidden, len(rows), width, unseen, columns, strays, display.has_errors))
        for start in range(0, len(rows) if len(rows) <= most else 1, _BATCH):
            send(rows[start : start + _BATCH])
        send([])
    send(None)


def main(path: str, most: str) -> None:
    """Run under caps on memory and time. The exit status names a failure that is the file's."""
    with suppress(ImportError, ValueError, OSError):  # Windows has no such caps, and macOS refuses the second
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_CPU, (MOST_SECONDS, MOST_SECONDS))
        resource.setrlimit(resource.RLIMIT_AS, (MOST_MEMORY, MOST_MEMORY))
    try:
        _copy(path, int(most))
    except MemoryError:
        sys.exit(TOO_LARGE)
    except (ImportError, OSError):
        raise
    except BaseException as error:  # a panic in Rust is no Exception
        is_large = "alloc" in str(error) or "Cell limit" in str(error)
        is_locked = type(error).__name__ == "PasswordError" or "encrypted" in str(error)
        sys.exit(TOO_LARGE if is_large else HAS_PASSWORD if is_locked else DAMAGED)
