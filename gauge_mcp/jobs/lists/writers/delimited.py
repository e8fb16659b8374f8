"""Results as CSV that Excel opens as it is meant."""

import csv
import re
from codecs import BOM_UTF8, getwriter
from typing import IO

from gauge_mcp.core.text import Language
from gauge_mcp.jobs.lists.lines import Cell, text_of
from gauge_mcp.jobs.lists.writers.spool import Spool

_HARMLESS = r"[-+]?[0-9][0-9.,]{0,40}\s{0,40}(?:$|[;\t\r\n])"
# A cell starts at the start of the text; in an Excel set to the other delimiter, it also starts after that one.
_STARTS_A_FORMULA = re.compile(rf"(^|[;,\t\r\n])(?=[\s\"]{{0,40}}+(?!{_HARMLESS})[=+\-@\s\"])")
_MIGHT_HOLD_A_FORMULA = re.compile(r"[=+\-@]").search


def write_csv(file: IO[bytes], spool: Spool, excel: Language) -> None:
    """UTF-8 with a BOM. Russian Excel gets semicolons and decimal commas, English Excel commas and points."""
    columns, mark = spool.columns(), "," if excel == "ru" else "."

    def text(cell: Cell, is_number: bool) -> str:
        return text_of(cell).replace(".", mark) if is_number or isinstance(cell, float) else _as_text(text_of(cell))

    file.write(BOM_UTF8)
    writer = csv.writer(getwriter("utf-8")(file, "replace"), delimiter=";" if excel == "ru" else ",")
    writer.writerow([_as_text(column.heading) for column in columns])
    for row in spool.rows():
        writer.writerow([text(cell, column.is_number) for cell, column in zip(row, columns, strict=True)])


def _as_text(words: str) -> str:
    """An apostrophe before whatever Excel would take for a formula."""
    return _STARTS_A_FORMULA.sub(r"\1'", words) if _MIGHT_HOLD_A_FORMULA(words) else words
