"""Results as CSV that Excel opens as it is meant."""

import csv
import re
from codecs import BOM_UTF8
from collections.abc import Iterable, Sequence
from functools import lru_cache, partial
from io import StringIO
from typing import IO

from gauge_mcp.core.text import Language
from gauge_mcp.jobs.lists.columns import Cell, text_of
from gauge_mcp.jobs.lists.spool import Spool

_HARMLESS = r"[-+]?[0-9][0-9.,]*\s*(?:$|[;\t\r\n])"
# A cell starts at the start of the text; in an Excel set to the other delimiter, it also starts after that one.
_STARTS_A_FORMULA = re.compile(rf"(^|[;,\t\r\n])(?=[\s\"]*(?!{_HARMLESS})[=+\-@])")
_MIGHT_HOLD_A_FORMULA = re.compile(r"[=+\-@]").search


def write_csv(file: IO[bytes], spool: Spool, excel: Language) -> None:
    """UTF-8 with a BOM. Russian Excel gets semicolons and decimal commas, English Excel commas and points."""
    header, numeric = spool.header()
    file.write(BOM_UTF8 + _encode([False] * len(header), excel, [header], 0))
    file.writelines(spool.encoded(partial(_encode, numeric, excel)))


def _encode(numeric: Sequence[bool], excel: Language, rows: Iterable[Sequence[Cell]], _before: int) -> bytes:
    mark = "," if excel == "ru" else "."

    def text(cell: Cell) -> str:
        return text_of(cell).replace(".", mark) if isinstance(cell, float) else _as_text(text_of(cell))

    stream = StringIO(newline="")
    writer = csv.writer(stream, delimiter=";" if excel == "ru" else ",")
    writer.writerows(
        [
            "" if cell is None else str(cell).replace(".", mark) if is_number else text(cell)
            for cell, is_number in zip(row, numeric, strict=True)
        ]
        for row in rows
    )
    return stream.getvalue().encode("utf-8", "replace")


@lru_cache(maxsize=1024)  # the long cells, of sources and warnings, repeat
def _as_text(words: str) -> str:
    """An apostrophe before whatever Excel would take for a formula."""
    return _STARTS_A_FORMULA.sub(r"\1'", words) if _MIGHT_HOLD_A_FORMULA(words) else words
