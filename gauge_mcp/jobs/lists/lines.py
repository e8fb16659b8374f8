"""The rows of a list, as any reader gives them."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date, time, timedelta
from decimal import Decimal
from itertools import islice
from typing import NamedTuple, TypeAlias

from gauge_mcp.core.numbers import plain
from gauge_mcp.core.progress import checkpoint
from gauge_mcp.core.text import Phrase
from gauge_mcp.jobs.lists.ledger import Passed

Cell: TypeAlias = str | int | float | bool | date | time | timedelta | None


class Line(NamedTuple):
    """One row of a list."""

    number: int
    """As a spreadsheet counts it."""
    cells: Sequence[Cell]
    fault: "Phrase | None" = None
    """Why the row cannot be trusted, if the reader found a reason."""
    doubts: tuple[Phrase, ...] = ()
    """Warnings that its answer must carry."""
    unit: str | None = None
    """A drawing's, where it has one."""

    def text(self, index: int | None) -> str:
        """One cell's text; empty if the row has none there."""
        return text_of(self.cells[index]).strip() if index is not None and index < len(self.cells) else ""


class Source(NamedTuple):
    """An open list."""

    lines: Iterator[Line]
    rows: int
    """About how many rows it has, titles and header included. Counting stops soon after the limit."""
    width: int
    remarks: list[Phrase]
    """What was guessed."""
    passed: list[Passed]
    """What the reader left out of `lines`."""
    is_drawing: bool = False


def text_of(cell: Cell) -> str:
    """A cell as its author typed it."""
    if isinstance(cell, str):
        return cell
    if cell is None:
        return ""
    if isinstance(cell, float):
        return plain(Decimal(f"{cell:.15g}"))
    # A spreadsheet takes the taper 1:20 for a time.
    if isinstance(cell, time) and not cell.second:
        return f"{cell.hour}:{cell.minute:02}"
    if isinstance(cell, timedelta) and not cell.total_seconds() % 60:
        return "{}:{:02}".format(*divmod(int(cell.total_seconds()) // 60, 60))
    return str(cell).removesuffix(" 00:00:00")


def filled(lines: Iterable[Line]) -> Iterator[Line]:
    """The rows that are not empty."""
    return (line for line in lines if any(text_of(cell).strip() for cell in line.cells))


def measured(lines: Iterable[Line], most: int) -> tuple[int, int]:
    """How many filled rows there are, up to one past `most`, and how many columns."""
    count = width = 0
    for count, line in enumerate(islice(filled(lines), most + 1), 1):
        if len(line.cells) > width:
            width = max(width, max(at for at, cell in enumerate(line.cells, 1) if text_of(cell).strip()))
        if not count % 1000:
            checkpoint()
    return count, width
