"""Finding a list's header and its column of callouts: by a heading that we know, or by what the cells hold."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from gauge_mcp.core.errors import Refusal, choose_from
from gauge_mcp.core.text import Text, quoted
from gauge_mcp.jobs.lists.headings import header_score, key_of
from gauge_mcp.jobs.lists.lines import Line, text_of
from gauge_mcp.notation.probes import is_callout as is_callout

HEADER_SEARCH = 50
"""The header is looked for among this many rows that are not empty."""
UNITS = re.compile(r"[(\[]?(?:mm|мм|[µμu]m|мкм|in|inch|шт|pcs|руб|kg|кг|%|-|—)\.?[)\]]?", re.IGNORECASE).fullmatch

_DIGIT = re.compile("[0-9]").search
_NO_COLUMN = Text("the list has no column {name}.", "в списке нет столбца {name}.")


class Layout(NamedTuple):
    """Where a list starts, among its first filled rows."""

    header: int | None
    first: int
    column: int | None = None
    """The column of callouts, where no known heading names it."""
    certainty: tuple[int, ...] = ()
    """Greater for the better reading of one text."""


def find_layout(lines: Sequence[Line], tool: str, column: str | None = None) -> Layout | None:
    """The layout of a list that starts with these rows; None if there is nothing to calculate in them."""
    if column is not None:
        return _named(lines, column)
    scores = [header_score(line.cells, tool) for line in lines]
    if any(scores):
        header = scores.index(max(scores))
        return Layout(header, header + 1, None, (2, max(scores)))
    counts = Counter(index for line in lines for index in range(len(line.cells)) if is_callout(line.text(index)))
    if not counts:
        return None
    ((index, count),) = counts.most_common(1)
    return _around(lines, index, count)


def no_such_column(column: str, lines: Sequence[Line]) -> Refusal:
    """The refusal for a name that heads no column."""
    widest = max(lines, key=_width, default=Line(0, []))
    headings = [text[:40] for cell in widest.cells[:20] if (text := text_of(cell).strip())]
    return Refusal((_NO_COLUMN.of(name=quoted(column)), choose_from(column, headings)), "column")


def _width(line: Line) -> int:
    return sum(bool(text_of(cell).strip()) for cell in line.cells)


def _words(line: Line) -> int:
    """How many cells could be headings. A row of data whose callout is missing has fewer than the header."""
    return sum(bool(text := line.text(index)) and not _DIGIT(text) for index in range(len(line.cells)))


def _around(lines: Sequence[Line], index: int, count: int) -> Layout:
    """The header is the widest row of words above the column's first callout."""
    top = next((at for at, line in enumerate(lines) if is_callout(line.text(index))), 0)
    above = [at for at in range(top) if (text := lines[at].text(index)) and not _DIGIT(text) and not UNITS(text)]
    if above:
        header = max(reversed(above), key=lambda at: _words(lines[at]))
        return Layout(header, header + 1, index, (1, _width(lines[header]) > 1, count))
    first = next(
        (at for at in range(top) if _DIGIT(lines[at].text(index)) and _width(lines[at]) >= _width(lines[top])), top
    )
    # 1,25 H7 over 2,20 h6 is a numbered list, and not two decimal commas.
    numbers = [line.text(0) for line in lines[first:]]
    is_numbered = index > 0 and len(numbers) > 1 and numbers == [str(each) for each in range(1, len(numbers) + 1)]
    return Layout(None, first, index, (1, is_numbered, count))


def _named(lines: Sequence[Line], column: str) -> Layout | None:
    """By its heading, or else by its letter or number in a spreadsheet."""
    wanted = key_of(column)
    for at, line in enumerate(lines):
        keys = [key_of(cell) if isinstance(cell, str) and not cell.strip().isdigit() else None for cell in line.cells]
        if wanted in keys:
            return Layout(at, at + 1, keys.index(wanted), (3, len(keys)))
    if not re.fullmatch(r"[A-Za-z]|[1-9][0-9]{0,2}", column):
        return None
    index = int(column) - 1 if column.isdigit() else ord(column.upper()) - ord("A")
    if not any(line.text(index) for line in lines):
        return None
    return _around(lines, index, sum(is_callout(line.text(index)) for line in lines))
