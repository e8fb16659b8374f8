"""Finding a list's header and its column of callouts: by a heading that we know, or by what the cells hold."""

import re
from collections.abc import Sequence
from itertools import zip_longest
from typing import NamedTuple

from gauge_mcp.core.errors import Refusal, choose_from
from gauge_mcp.core.progress import checkpoint
from gauge_mcp.core.text import Text, quoted
from gauge_mcp.jobs.lists.headings import header_score, is_result, key_of, main_keys, roles
from gauge_mcp.jobs.lists.limits import MAX_COLUMNS
from gauge_mcp.jobs.lists.lines import Cell, Line, text_of
from gauge_mcp.jobs.lists.options import DEFAULT_TOOL, Options
from gauge_mcp.notation.probes import is_callout, reading_of

HEADER_SEARCH = 50
"""The header is looked for among this many rows that are not empty."""
EVIDENCE = 300
"""So many of them are weighed to choose it and the columns."""
UNITS = re.compile(r"[(\[]?(?:mm|мм|[µμu]m|мкм|in|inch|шт|pcs|руб|kg|кг|%|-|—)\.?[)\]]?", re.IGNORECASE).fullmatch

_UNIT_ABOVE = re.compile(r"[,(\[] ?(mm|мм|[µμu]m|мкм|in|inch)[)\]]?$").search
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
    headings: Sequence[Cell] = ()
    """Of a header in two rows, both joined."""
    rivals: tuple[int, ...] = ()
    """Other columns that hold callouts of their own."""


def find_layout(lines: Sequence[Line], options: Options) -> Layout | None:
    """The layout of a list that starts with these rows; None if there is nothing to calculate in them."""
    if options.column is not None:
        return _named(lines, options.column)
    callouts = _callouts(lines)
    if layout := _by_header(lines, options.tool, callouts):
        own = [at for at, cell in enumerate(layout.headings) if key_of(cell) in main_keys(options.tool)]
        found = _ranked(callouts, layout.first, layout.headings) if options.tool == DEFAULT_TOOL else []
        parts = {
            at
            for at, cell in enumerate(layout.headings)
            if key_of(cell) in roles() or key_of(cell) in ("datum", "база")
        }
        has_own = any(
            at in own or roles().get(key_of(layout.headings[at])) == "nominal"
            for at in found
            if at < len(layout.headings)
        )
        found = [at for at in found if at not in parts]
        if (
            has_own
            or not found
            or "tool" in map(roles().get, map(key_of, layout.headings))
            or not _is_most(callouts[found[0]], lines, layout, own)
        ):
            return layout._replace(
                rivals=tuple(at for at in own[1:] if key_of(layout.headings[at]) == key_of(layout.headings[own[0]]))
            )
        return layout._replace(column=found[0], rivals=_rivals(lines, layout.first, found, callouts))
    found = _ranked(callouts, 0, ())
    layouts = (_around(lines, at, len(callouts[at])) for at in found)
    if not (layout := next((each for each in layouts if not _is_result(each.headings, each.column)), None)):
        return None
    found = _ranked(callouts, layout.first, layout.headings)
    return layout._replace(rivals=_rivals(lines, layout.first, found, callouts))


def _is_most(rows: list[int], lines: Sequence[Line], layout: Layout, own: list[int]) -> bool:
    """A column with no heading that we know wins where the known one has no sizes, or stands beside limits."""
    below = lines[layout.first :]
    has_sizes = sum(bool(reading_of(line.text(at))) for at in own for line in below[:HEADER_SEARCH])
    return not has_sizes and 4 * len(rows) >= len(below)


def _callouts(lines: Sequence[Line]) -> dict[int, list[int]]:
    """For each column, the rows in which it holds a callout."""
    found: dict[int, list[int]] = {}
    for at, line in enumerate(lines):
        checkpoint()
        for index, cell in enumerate(line.cells[:MAX_COLUMNS]):
            if cell and isinstance(cell, str) and is_callout(cell.strip()):
                found.setdefault(index, []).append(at)
    return found


def _is_result(headings: Sequence[Cell], index: int | None) -> bool:
    return index is not None and index < len(headings) and is_result(headings[index])


def _ranked(callouts: dict[int, list[int]], first: int, headings: Sequence[Cell]) -> list[int]:
    """The columns that hold callouts under the header, those with most first."""
    counts = {at: sum(row >= first for row in rows) for at, rows in callouts.items() if not _is_result(headings, at)}
    return sorted((at for at, count in counts.items() if count), key=lambda at: (-counts[at], at))


def _rivals(lines: Sequence[Line], first: int, found: list[int], callouts: dict[int, list[int]]) -> tuple[int, ...]:
    """Columns with at least half as many callouts as the first, unless they mostly say the same."""

    def differ(line: Line, other: int) -> bool:
        ours, theirs = (reading_of(line.text(at)) for at in (found[0], other))
        return not (ours and theirs and str(ours.subject) == str(theirs.subject))

    return tuple(
        at
        for at in found[1:]
        if 2 * sum(row >= first and differ(lines[row], at) for row in callouts[at]) >= len(callouts[found[0]])
    )


def _by_header(lines: Sequence[Line], tool: str, callouts: dict[int, list[int]]) -> Layout | None:
    """The row, or two, with most headings that we know. A row among callouts is data, whatever words it holds."""
    data, best = {row for rows in callouts.values() for row in rows}, None
    for at, line in enumerate(lines[:HEADER_SEARCH]):
        if at in data:
            continue
        choices = [(line.cells, at + 1)]
        if (
            at + 1 < len(lines)
            and at + 1 not in data
            and not any(isinstance(each, float) and each % 1 for each in lines[at + 1].cells)
        ):
            choices.append((_stacked(line, lines[at + 1]), at + 2))
        above = max((sum(row < at for row in rows) for rows in callouts.values()), default=0)
        for cells, first in choices:
            score = header_score(cells, tool)
            is_data = score == 1 and (above > 1 or (_words(line) < _width(line) and (above or _is_headed(lines, at))))
            if (
                score
                and not is_data
                and (best is None or score > best.certainty[1] or _is_its_lower_row(best, at, score))
            ):
                best = Layout(at, first, None, (2, score), cells)
    return best


def _is_headed(lines: Sequence[Line], at: int) -> bool:
    """Tell whether a row has a row of words above it that is as wide."""
    return any(_words(line) >= _width(lines[at]) for line in lines[:at])


def _is_its_lower_row(best: Layout, at: int, score: int) -> bool:
    """A title that was stacked on the header adds nothing to it."""
    return best.header == at - 1 and best.first == at + 1 and score == best.certainty[1]


def _stacked(top: Line, bottom: Line) -> list[Cell]:
    """Each column's heading from two rows: the lower one's, where it is a heading that we know, with any unit above."""
    cells: list[Cell] = []
    # In a row of units a dash says "none". It heads the minus tolerance only beside a heading for the plus.
    has_plus = any(roles().get(key_of(cell)) == "upper" for cell in bottom.cells[:MAX_COLUMNS])
    for upper, lower in zip_longest(top.cells[:MAX_COLUMNS], bottom.cells[:MAX_COLUMNS], fillvalue=""):
        upper, lower = text_of(upper).strip(), text_of(lower).strip()
        lower = "" if lower == "-" and not has_plus else lower
        unit = _UNIT_ABOVE(upper or (str(cells[-1]) if cells else "")) if key_of(lower) in roles() else None
        is_lower = not upper or (key_of(lower) in roles() and not is_result(upper))
        cells.append(f"{lower}, {unit[1]}" if unit else lower if is_lower else upper)
    return cells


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
        numbered = next((at for at in above if at > above[0] and _DIGIT(lines[at].text(0)) and index), top)
        header = max((at for at in reversed(above) if at < numbered), key=lambda at: _words(lines[at]))
        header -= header - 1 in above and lines[header - 1].text(index) == lines[header].text(index)
        # A heading that is merged down stands in the header's second row too.
        first = header + 1 + (header + 1 in above and lines[header + 1].text(index) == lines[header].text(index))
        return Layout(header, first, index, (1, _width(lines[header]) > 1, count), lines[header].cells)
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
            return Layout(at, at + 1, keys.index(wanted), (3, len(keys)), line.cells)
    if not re.fullmatch(r"[A-Za-z]|[1-9][0-9]{0,2}", column):
        return None
    index = int(column) - 1 if column.isdigit() else ord(column.upper()) - ord("A")
    if not any(line.text(index) for line in lines):
        return None
    return _around(lines, index, sum(is_callout(line.text(index)) for line in lines))
