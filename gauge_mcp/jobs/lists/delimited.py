"""Rows from delimited text, whichever delimiter it was saved with."""

import csv
import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.text import Text
from gauge_mcp.jobs.lists.columns import HEADER_SEARCH, Line, filled, header_score

# With a single column every delimiter finds the header. The first then wins, and keeps a decimal comma whole.
_DELIMITERS = ";\t,|"
_SAMPLE_LINES = 20 * HEADER_SEARCH
_DECLARED = re.compile(r'"?sep=(.)"?\s*', re.IGNORECASE)
_MARKDOWN_RULE = re.compile(r"[\s|:-]*-[\s|:-]*")
_CODE_FENCE = re.compile(r"```\w*")
_TOO_MANY_CELLS = Text(
    "the row has more cells than the header, so a decimal comma may have split a size. Quote that cell, or save the "
    "list with semicolons.",
    "в строке больше ячеек, чем в заголовке: возможно, десятичная запятая разбила размер. Возьмите ячейку в кавычки "
    "или сохраните список с точкой с запятой.",
)


def read_delimited(text_lines: Iterable[str], default_tool: str) -> Iterator[Line]:
    """The rows of CSV, tab-separated or Markdown text. The delimiter is the one under which a header appears."""
    rest = iter(text_lines)
    sample = list(islice(rest, _SAMPLE_LINES))
    delimiters = _DELIMITERS
    if sample and (declared := _DECLARED.fullmatch(sample[0])) and declared[1] in _DELIMITERS:
        sample, delimiters = sample[1:], declared[1]
    headers = {delimiter: _header(sample, delimiter, default_tool) for delimiter in delimiters}
    delimiter = max(headers, key=lambda delimiter: headers[delimiter][0])
    width = headers[delimiter][1]
    for line in _rows(chain(sample, rest), delimiter):
        if len(line.cells) == 1 and _CODE_FENCE.fullmatch(str(line.cells[0])):
            continue
        if delimiter == "," and any(str(cell).strip() for cell in line.cells[width:]):
            line = line._replace(fault=_TOO_MANY_CELLS)
        yield line


def _header(sample: list[str], delimiter: str, default_tool: str) -> tuple[int, int]:
    """The score of the best header under this delimiter, and its number of cells."""
    lines = islice(filled(_rows(sample, delimiter, strict=False)), HEADER_SEARCH)
    best = (0, 0)
    try:
        for line in lines:
            if (score := header_score(line.cells, default_tool)) > best[0]:
                best = score, max(index for index, cell in enumerate(line.cells, 1) if str(cell).strip())
    except Refusal:
        pass  # this delimiter makes nonsense of the rest; reading in earnest reports it if it is the right one
    return best


def _rows(text_lines: Iterable[str], delimiter: str, *, strict: bool = True) -> Iterator[Line]:
    if delimiter == "|":
        for number, text in enumerate(text_lines, 1):
            if not _MARKDOWN_RULE.fullmatch(text):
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
