"""The display of an XLS workbook's sheets, through xlrd."""

from io import StringIO
from typing import Any

import xlrd

from gauge_mcp.jobs.lists.readers.sheets.display import Display, of_runs, shown


def displays(content: bytes) -> dict[str, Display]:
    """Each sheet's, by its name."""
    book = xlrd.open_workbook(file_contents=content, formatting_info=True, ragged_rows=True, logfile=StringIO())
    return {sheet.name: _display(book, sheet) for sheet in book.sheets()}


def _display(book: Any, sheet: Any) -> Display:
    found = Display(
        hidden_rows={row for row, info in sheet.rowinfo_map.items() if info.hidden},
        hidden_columns={column for column, info in sheet.colinfo_map.items() if info.hidden},
    )
    for row in range(sheet.nrows):
        for column, cell in enumerate(sheet.row(row)):
            text = None
            if cell.ctype == xlrd.XL_CELL_ERROR:
                text, found.has_errors = xlrd.error_text_from_code.get(cell.value, "#N/A"), True
            elif cell.ctype == xlrd.XL_CELL_NUMBER:
                code = book.format_map.get(book.xf_list[cell.xf_index].format_key)
                text = shown(cell.value, code.format_str or "") if code else None
            elif runs := sheet.rich_text_runlist_map.get((row, column)):
                starts = [(0, book.xf_list[cell.xf_index].font_index), *runs]
                ends = [start for start, _ in runs] + [len(cell.value)]
                text = of_runs(
                    (cell.value[start:end], _look(book.font_list[font]))
                    for (start, font), end in zip(starts, ends, strict=True)
                )
            if text is not None:
                found.texts[row, column] = text
    return found


def _look(font: Any) -> str:
    return "struck" if font.struck_out else "shifted" if font.escapement else ""
