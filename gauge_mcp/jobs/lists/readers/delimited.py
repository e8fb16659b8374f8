"""Rows from delimited text, whichever delimiter it was saved with."""

import csv
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from io import StringIO
from itertools import chain, islice
from typing import NamedTuple

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.progress import checkpoint
from gauge_mcp.core.text import Text
from gauge_mcp.jobs.lists.finding import HEADER_SEARCH, find_layout
from gauge_mcp.jobs.lists.limits import MAX_COLUMNS
from gauge_mcp.jobs.lists.lines import Line, filled
from gauge_mcp.jobs.lists.options import Options
from gauge_mcp.notation.probes import is_callout

# With a single column every delimiter finds the header. The first then wins, and keeps a decimal comma whole.
_DELIMITERS = ";\t,|"
_SAMPLE_LINES = 20 * HEADER_SEARCH
_DECLARED = re.compile(r'"?sep=(.)"?\s*', re.IGNORECASE)
_CODE_FENCE = re.compile(r"```\w*")
_TOO_MANY_CELLS = Text(
    "the row has more cells than the header, so a decimal comma may have split a size. Quote that cell, or save the "
    "list with semicolons.",
    "в строке больше ячеек, чем в заголовке: возможно, десятичная запятая разбила размер. Возьмите ячейку в кавычки "
    "или сохраните список с точкой с запятой.",
)
_BETWEEN_CALLOUTS = re.compile(
    # Each look ahead is bounded, so the work is linear in the text.
    r"[;\t](?![^();]{0,40}\)|\s{0,9}[-+−0][0-9.,]{0,20}\s{0,9}(?:$|[;\t]))"
    r"|,\s(?=[Ø⌀ФMМ]\s?[0-9]|[0-9.,]{1,20}\s?[A-Za-zН]{1,2}[0-9])|[,\s](?=(?i:поз|pos|item)\b)"
)


def read_delimited(text_lines: Iterable[str], options: Options) -> Iterator[Line]:
    """The rows of CSV, tab-separated or Markdown text. The delimiter is the one under which a list appears."""
    rest = iter(text_lines)
    sample = list(islice(rest, _SAMPLE_LINES))
    delimiters = _DELIMITERS
    if sample and (declared := _DECLARED.fullmatch(sample[0])) and declared[1] in _DELIMITERS:
        sample, delimiters = sample[1:], declared[1]
    readings = {delimiter: _reading(sample, delimiter, options) for delimiter in delimiters}
    delimiter = max(readings, key=lambda delimiter: readings[delimiter].certainty)
    width = readings[delimiter].width
    for line in _rows(chain(sample, rest), delimiter):
        if len(line.cells) == 1 and _CODE_FENCE.fullmatch(str(line.cells[0])):
            continue
        if delimiter == "," and any(str(cell).strip() for cell in line.cells[width:]):
            line = line._replace(fault=_TOO_MANY_CELLS)
        yield line


class _Reading(NamedTuple):
    certainty: tuple[int, ...]
    width: int
    """The number of cells in the header, or else in the first row."""


def _reading(sample: list[str], delimiter: str, options: Options) -> _Reading:
    lines: list[Line] = []
    # A delimiter may make nonsense of the rest; reading in earnest reports that if it is the right one.
    with suppress(Refusal):
        lines.extend(islice(filled(_rows(sample, delimiter, strict=False)), HEADER_SEARCH))
    checkpoint()
    if (layout := find_layout(lines, options)) is None:
        return _Reading((0, max((len(line.cells) for line in lines), default=0) if options.column else 0), 0)
    if layout.header is None:
        return _Reading(layout.certainty, len(lines[layout.first].cells))
    return _Reading(layout.certainty, max(at for at, cell in enumerate(layout.headings, 1) if str(cell).strip()))


def read_pasted(text: str, options: Options) -> Iterator[Line]:
    """As `read_delimited`; with no header, callouts may also run together: `поз.1 Ø16H7; поз.2 M8-6g`."""
    text = text.removeprefix("\ufeff")
    rows = [[piece.strip() for piece in _BETWEEN_CALLOUTS.split(row) if piece.strip()] for row in text.splitlines()]
    if (
        options.column is None
        and rows
        and any(sum(map(is_callout, row[:MAX_COLUMNS])) > 1 for row in rows[:HEADER_SEARCH])
    ):
        tables = (_reading(text.splitlines(), each, options).certainty[:2] for each in _DELIMITERS)
        if all(certainty < (1, 1) for certainty in tables):
            return (Line(number, [piece]) for number, piece in enumerate(chain(*rows), 1))
    return read_delimited(StringIO(text, newline=""), options)


def _rows(text_lines: Iterable[str], delimiter: str, *, strict: bool = True) -> Iterator[Line]:
    if delimiter == "|":
        for number, text in enumerate(text_lines, 1):
            if "-" not in text or text.strip(" \t\r\n|:-"):  # not the rule under a Markdown header
                cells = re.split(r"(?<!\\)\|", text.strip().removeprefix("|").removesuffix("|"))
                yield Line(number, [cell.strip().replace("\\|", "|") for cell in cells])
        return
    reader = csv.reader(text_lines, delimiter=delimiter, skipinitialspace=True, strict=strict)
    number = 0
    try:
        for number, cells in enumerate(reader, 1):
            yield Line(number, cells)
    except csv.Error:
        # Reading on would swallow the following rows into one cell, so the whole list is refused.
        cause = Text(
            "row {row} cannot be read: it has a quotation mark that is not closed where its cell ends, or a huge cell. "
            "Correct it, or save the list again from a spreadsheet.",
            "строку {row} не удалось прочитать: в ней кавычка не закрыта в конце ячейки либо ячейка слишком велика. "
            "Исправьте её или заново сохраните список из электронной таблицы.",
        )
        raise Refusal(cause.of(row=number + 1)) from None
