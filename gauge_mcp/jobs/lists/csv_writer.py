"""Results as CSV that Excel opens as it is meant."""

import csv
import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from io import TextIOWrapper
from typing import IO

from gauge_mcp.core.text import Language
from gauge_mcp.jobs.lists.columns import Cell, text_of

_HARMLESS = r"[-+]?[0-9][0-9.,]*\s*(?:$|[;\t\r\n])"
# A cell starts at the start of the text; in an Excel set to the other delimiter, it also starts after that one.
_STARTS_A_FORMULA = re.compile(rf"(^|[;,\t\r\n])(?=[\s\"]*(?!{_HARMLESS})[=+\-@])")
_MIGHT_HOLD_A_FORMULA = re.compile(r"[=+\-@]").search


def write_csv(
    file: IO[bytes], header: Sequence[str], rows: Iterable[Sequence[Cell]], numeric: Sequence[bool], excel: Language
) -> None:
    """UTF-8 with a BOM. Russian Excel gets semicolons and decimal commas, English Excel commas and points.

    `numeric` marks the columns whose strings are our own plain numbers.
    """
    mark = "," if excel == "ru" else "."

    def text(cell: Cell) -> str:
        return text_of(cell).replace(".", mark) if isinstance(cell, float) else _as_text(text_of(cell))

    stream = TextIOWrapper(file, encoding="utf-8-sig", errors="replace", newline="")
    writer = csv.writer(stream, delimiter=";" if excel == "ru" else ",")
    writer.writerow(map(text, header))
    writer.writerows(
        [
            "" if cell is None else str(cell).replace(".", mark) if is_number else text(cell)
            for cell, is_number in zip(row, numeric, strict=True)
        ]
        for row in rows
    )
    stream.detach()


@lru_cache(maxsize=1024)  # the long cells, of sources and warnings, repeat
def _as_text(words: str) -> str:
    """An apostrophe before whatever Excel would take for a formula."""
    return _STARTS_A_FORMULA.sub(r"\1'", words) if _MIGHT_HOLD_A_FORMULA(words) else words
