"""Blocks as a one-sheet workbook that prints on A4, landscape. This module imports XlsxWriter."""

from collections.abc import Sequence
from io import BytesIO
from textwrap import wrap
from typing import Any

from xlsxwriter import Workbook

from gauge_mcp.core.progress import checkpoint
from gauge_mcp.render.blocks import Block, Grid, Items, Paragraph, Title

_LONGEST_CELL = 32_767
_PAGE_WIDTH = 130
"""In characters."""
_LINE_HEIGHT, _TALLEST_ROW = 13.5, 409


def write_text(sheet: Any, row: int, column: int, text: str, style: Any = None) -> None:
    """Text that stays text."""
    text = text if len(text) <= _LONGEST_CELL else text[: _LONGEST_CELL - 1] + "…"
    if text.startswith("<r>") and text.endswith("</r>"):  # XlsxWriter would take this for its own rich-text markup
        text += " "
    sheet.write_string(row, column, text.encode("utf-8", "replace").decode(), style)


def workbook(blocks: Sequence[Block]) -> bytes:
    """The bytes of an .xlsx file. The widest table sets the columns; the others and the text span them."""
    buffer = BytesIO()
    book = Workbook(buffer, {"in_memory": True})
    sheet, base = book.add_worksheet(), {"text_wrap": True, "valign": "top", "font_name": "Arial", "font_size": 10}
    text, cell = book.add_format(base), book.add_format(base | {"border": 1})
    heading = book.add_format(base | {"border": 1, "bold": True, "bg_color": "#EEEEEE"})
    titles = {level: book.add_format(base | {"bold": True, "font_size": size}) for level, size in ((1, 14), (2, 11))}
    main = max((each for each in blocks if isinstance(each, Grid)), key=lambda each: len(each.header), default=None)
    widths = main.widths(_PAGE_WIDTH, 1.15) if main else [_PAGE_WIDTH]
    for index, width in enumerate(widths):
        sheet.set_column(index, index, width)
    number = 0

    def write(texts: Sequence[str], style: Any, padding: float = 3) -> None:
        """The last cell spans the columns that are left."""
        nonlocal number
        checkpoint()
        last = len(texts) - 1
        if last < len(widths) - 1:
            sheet.merge_range(number, last, number, len(widths) - 1, "", style)
        rooms = [*widths[:last], sum(widths[last:])]
        for index, words in enumerate(texts):
            write_text(sheet, number, index, words, style)
        lines = max(
            sum(len(wrap(line, max(1, int(room)))) for line in words.splitlines())
            for words, room in zip(texts, rooms, strict=True)
        )
        sheet.set_row(number, min(_TALLEST_ROW, _LINE_HEIGHT * max(1, lines) + padding))
        number += 1

    for block in blocks:
        if isinstance(block, Title):
            number += block.level > 1
            write([block.text], titles[block.level], 8)
        elif isinstance(block, Paragraph | Items):
            for line in [block.text] if isinstance(block, Paragraph) else block.lines:
                write([line], text)
        elif isinstance(block, Grid):
            if block is main and not block.is_short:
                sheet.repeat_rows(number)
            write(block.header, heading)
            for row in block.rows:
                write(row, cell)
    sheet.set_landscape()
    sheet.set_paper(9)
    sheet.fit_to_pages(1, 0)
    sheet.set_margins(0.5, 0.5, 0.7, 0.7)
    sheet.set_footer("&R&P / &N")
    sheet.hide_gridlines(2)
    book.close()
    return buffer.getvalue()
