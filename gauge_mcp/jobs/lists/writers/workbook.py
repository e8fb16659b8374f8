"""Results as a one-sheet XLSX workbook. This module imports XlsxWriter, so import it only for one."""

from datetime import date, datetime
from math import isfinite
from tempfile import TemporaryDirectory
from typing import IO

from xlsxwriter import Workbook

from gauge_mcp.jobs.lists.lines import text_of
from gauge_mcp.jobs.lists.writers.spool import Spool
from gauge_mcp.render.workbook import write_text


def write_xlsx(file: IO[bytes], spool: Spool) -> None:
    """A bold, frozen header and the rows."""
    columns = spool.columns()
    with TemporaryDirectory() as folder:
        book = Workbook(file, {"constant_memory": True, "tmpdir": folder})
        sheet, bold = book.add_worksheet("gauges"), book.add_format({"bold": True})
        day, moment = book.add_format({"num_format": 14}), book.add_format({"num_format": 22})
        sheet.freeze_panes(1, 0)
        for index, column in enumerate(columns):
            sheet.set_column(index, index, min(40, max(11 if column.is_number else 18, len(column.heading) + 3)))
            write_text(sheet, 0, index, column.heading, bold)
        for number, row in enumerate(spool.rows(), 1):
            for index, (cell, column) in enumerate(zip(row, columns, strict=True)):
                if cell is None or cell == "":
                    continue
                if isinstance(cell, bool):
                    sheet.write_boolean(number, index, cell)
                elif column.is_number or (isinstance(cell, int | float) and isfinite(cell)):
                    sheet.write_number(number, index, float(str(cell)))
                elif isinstance(cell, date):
                    sheet.write_datetime(number, index, cell, moment if isinstance(cell, datetime) else day)
                else:
                    write_text(sheet, number, index, text_of(cell))
        book.close()
