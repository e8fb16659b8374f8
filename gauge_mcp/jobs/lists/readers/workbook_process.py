"""A program that copies a workbook's rows to its standard output: `workbook_process.py FILE MOST_ROWS [SHEET]`.

calamine lays a whole sheet out in memory, empty cells included, and ends its process if that fails. One stray cell far
from the rest can ask for gigabytes, so it runs here, under a cap. This file imports nothing of ours, to start fast.

The output is a run of pickles: the sheets' names; for each sheet its name and count of filled rows, and batches of
rows that end with an empty one; and last, whether any formula lacks a value.
"""

import pickle
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import iterparse
from zipfile import ZipFile, is_zipfile

from python_calamine import CalamineSheet, CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

MOST_MEMORY = 2 << 30
MOST_SECONDS = 120
DAMAGED, HAS_PASSWORD, TOO_LARGE = 10, 11, 12
_BATCH = 1000


def _rows(sheet: CalamineSheet) -> Iterator[tuple[int, list[Any]]]:
    """The filled rows. A cell merged down over several rows belongs to each of them that has anything of its own."""
    merged: dict[int, list[tuple[int, int]]] = {}
    for (top, column), (bottom, _) in sheet.merged_cell_ranges or ():
        merged.setdefault(top, []).append((column, bottom))
    running: dict[int, tuple[Any, int]] = {}
    margin = [""] * sheet.start[1] if sheet.start else []
    for index, values in enumerate(sheet.iter_rows() if sheet.start else ()):
        if values.count("") == len(values):
            continue
        cells = [*margin, *values]
        running = {column: each for column, each in running.items() if each[1] >= index}
        for column, (value, _) in running.items():
            cells[column] = value
        running |= {column: (cells[column], bottom) for column, bottom in merged.get(index, ()) if column < len(cells)}
        while cells and cells[-1] == "":
            cells.pop()
        yield index + 1, cells


def _lacks_values(path: str) -> bool:
    """calamine reads a formula that was never calculated, or that failed, as an empty cell."""
    if not is_zipfile(path):
        return False
    with ZipFile(path) as archive:
        for name in archive.namelist():
            if name.startswith("xl/worksheets/") and name.endswith(".xml"):
                with archive.open(name) as part:
                    for _, node in iterparse(part):
                        if node.tag.endswith("}c"):
                            is_formula = len(node) and node[0].tag.endswith("}f") and node.get("t") != "str"
                            if node.get("t") == "e" or (is_formula and not node.findtext("{*}v")):
                                return True
                        elif node.tag.endswith("}row"):
                            node.clear()
    return False


def _copy(path: str, most: int, wanted: str | None) -> None:
    def send(message: object) -> None:
        pickle.dump(message, sys.stdout.buffer)

    with Path(path).open("rb") as file:
        book = CalamineWorkbook.from_filelike(file)  # by its content: from_path goes by the name
    sheets = [each for each in book.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]
    names = [each.name for each in sorted(sheets, key=lambda each: each.visible != SheetVisibleEnum.Visible)]
    send(names)
    has_short_sheet = False
    for name in names:
        if wanted in (None, name):
            rows = list(_rows(book.get_sheet_by_name(name)))
            send((name, len(rows)))
            has_short_sheet |= len(rows) <= most
            for start in range(0, len(rows) if len(rows) <= most else 1, _BATCH):
                send(rows[start : start + _BATCH])
            send([])
    send(has_short_sheet and _lacks_values(path))


if __name__ == "__main__":
    with suppress(ImportError, ValueError, OSError):  # Windows has no such caps, and macOS refuses the second
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_CPU, (MOST_SECONDS, MOST_SECONDS))
        resource.setrlimit(resource.RLIMIT_AS, (MOST_MEMORY, MOST_MEMORY))
    try:
        _copy(sys.argv[1], int(sys.argv[2]), sys.argv[3] if sys.argv[3:] else None)
    except PasswordError:
        sys.exit(HAS_PASSWORD)
    except MemoryError:
        sys.exit(TOO_LARGE)
    except BaseException as error:  # a panic in Rust is no Exception
        sys.exit(TOO_LARGE if "alloc" in str(error) or "Cell limit" in str(error) else DAMAGED)
