"""What a figure can be traced to: a row of a table or a rule of a standard, and its cells."""

from dataclasses import dataclass
from typing import Literal, TypeAlias, get_args

from gauge_mcp.core.text import Phrase, Text

Status: TypeAlias = Literal["printed", "plant_checked", "secondary", "derived", "corrected", "unconfirmed"]
STATUSES: tuple[Status, ...] = get_args(Status)
"""Strongest first."""

URI_PREFIX = "gauge://tables/"


@dataclass(frozen=True, slots=True, eq=False)
class Remark:
    """A note or a warning for the reader."""

    text: Phrase
    is_warning: bool


def note(text: Phrase) -> Remark:
    """Something the reader should know."""
    return Remark(text, is_warning=False)


def warning(text: Phrase) -> Remark:
    """Something the reader should check before a gauge is made."""
    return Remark(text, is_warning=True)


@dataclass(frozen=True, slots=True)
class Document:
    """The heading of one file under `tables/`."""

    id: str
    standard: Text
    edition: Text
    place: Text
    """The table's number where we know it, and its title where we do not."""
    title: Text
    origin: Text
    unit: str
    status: Status

    @property
    def uri(self) -> str:
        """Where an MCP client can read the whole file."""
        return URI_PREFIX + self.id


@dataclass(slots=True, eq=False)
class Source:
    """One citable place: a table row, a formula or a clause."""

    document: Document
    place: Text
    row: Phrase
    unit: str
    status: Status
    remark: Remark | None = None
    """What an answer must say whenever it rests on this place."""

    @property
    def words(self) -> Phrase:
        """Standard, place and row."""
        return self.document.standard, ", ", self.place, " (", self.row, ")"


@dataclass(frozen=True, slots=True, eq=False)
class Cell:
    """One figure of a source, as printed."""

    source: Source
    symbol: str
    text: str
    status: Status
    remark: Remark | None = None
    address: str = ""
    """Its row and column headings, as errata and the plant's profile name it."""


def remark_for(status: Status, text: Phrase) -> Remark:
    """An unconfirmed figure always warns; any other is a note."""
    if status != "unconfirmed":
        return note(text)
    check = Text(
        " Unconfirmed: check this against the official text.", " Не подтверждено: сверьте с официальным текстом."
    )
    return warning((text, check))
