"""Tables and rules, and the look-ups that hand out their figures with the citation attached."""

import re
from bisect import bisect_left
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.formula import Term
from gauge_mcp.core.keys import Axis, Interval, Key
from gauge_mcp.core.numbers import CONTEXT
from gauge_mcp.core.sources import Cell, Document, Remark, Source, Status, note
from gauge_mcp.core.text import Phrase, Text, say

DASH = "-"
ANY_SYMBOL = ""
ANGLE = re.compile(r"""(?:(\d+)°)?(?:(\d+)')?(?:(\d+)")?""")
Position = Decimal | int | str
_GIVEN = Text(" With the rest unchanged, it is given for: {span}.", " При прочих тех же данных оно задано для: {span}.")
_ALSO_GIVEN = Text(" Or for: {span}.", " Либо для: {span}.")


def _term(cell: Cell) -> Term:
    """A cell as a number: micrometres become millimetres, and an angle becomes seconds."""
    if angle := ANGLE.fullmatch(cell.text):
        degrees, minutes, seconds = (int(part or 0) for part in angle.groups())
        value = Decimal(degrees * 3600 + minutes * 60 + seconds)
    else:
        value = Decimal(cell.text).scaleb(-3 if cell.source.unit == "µm" else 0, CONTEXT)
    return Term(value, (cell,), cell.symbol)


@dataclass(slots=True, eq=False)
class Row:
    """The cells that one set of keys selects."""

    table: "Table"
    keys: tuple[Key, ...]
    source: Source
    cells: dict[str, Cell] = field(default_factory=dict)
    _terms: dict[str, Term] = field(default_factory=dict)

    def has(self, symbol: str) -> bool:
        """Tell whether the table prints a figure here, and not a dash."""
        return symbol in self.cells and self.cells[symbol].text != DASH

    def __getitem__(self, symbol: str) -> Term:
        """A figure with its citation. A dash is refused."""
        if symbol not in self._terms:
            if not self.has(symbol):
                raise self.table.no_figure(self, symbol)
            self._terms[symbol] = _term(self.cells[symbol])
        return self._terms[symbol]

    def interval(self, axis: str) -> Interval:
        """This row's key along an axis of numbers."""
        key = self.keys[list(self.table.axes).index(axis)]
        assert isinstance(key, Interval)
        return key

    def take(self, *symbols: str) -> list[Term]:
        """Several figures at once."""
        return [self[symbol] for symbol in symbols]


@dataclass(frozen=True, slots=True)
class Erratum:
    """Cells where our copy of a standard is damaged or doubtful."""

    status: Status
    why: Text
    reads: dict[str, str]
    """What the copy reads, by the cell's row and column headings."""
    used: dict[str, str]
    """What the table holds at those cells."""


class _Branch:
    """The keys of one axis, each leading to the next axis or to a row."""

    def __init__(self, rows: Sequence[Row], depth: int) -> None:
        groups: dict[Key, list[Row]] = {}
        for row in rows:
            groups.setdefault(row.keys[depth], []).append(row)
        last = depth + 1 == len(rows[0].keys)
        self.children = {key: group[0] if last else _Branch(group, depth + 1) for key, group in groups.items()}
        self.intervals = sorted((key for key in groups if isinstance(key, Interval)), key=lambda key: key.high)
        self.tops = [key.high for key in self.intervals]
        self.ordered = [self.children[key] for key in self.intervals]

    def find(self, position: Position) -> "Row | _Branch | None":
        if isinstance(position, str):
            return next((to for key, to in self.children.items() if isinstance(key, tuple) and position in key), None)
        index = bisect_left(self.tops, position)
        return self.ordered[index] if index < len(self.tops) and position in self.intervals[index] else None


@dataclass(eq=False)
class Table:
    """One printed table."""

    document: Document
    axes: dict[str, Axis]
    grid: str
    """The text of the file's grid, which is laid out like the page."""
    errata: list[Erratum]
    doubts: dict[str, Text]
    """Why the cells marked `?` are unconfirmed, by their symbol or else under `ANY_SYMBOL`."""
    beyond: dict[Axis, Text]
    """What to do about a part that lies outside the table along an axis."""
    rows: list[Row] = field(default_factory=list)
    _index: _Branch | None = None

    def row(self, **positions: Position) -> Row:
        """The row that holds these positions, one for each axis. Outside the table, a refusal that gives its range."""
        if self._index is None:
            self._index = _Branch(self.rows, 0)
        node: Row | _Branch = self._index
        for name, axis in self.axes.items():
            assert isinstance(node, _Branch)
            found = node.find(positions[name])
            if found is None:
                cause = self.no_row(axis, positions[name], node.children).cause
                raise Refusal((cause, " ", self.beyond[axis]) if axis in self.beyond else cause)
            node = found
        assert isinstance(node, Row)
        return node

    def keys(self, axis: str) -> list[Key]:
        """The keys along one axis, in printed order."""
        index = list(self.axes).index(axis)
        return list(dict.fromkeys(row.keys[index] for row in self.rows))

    def intervals(self, axis: str) -> list[Interval]:
        """The keys along an axis of numbers."""
        return [key for key in self.keys(axis) if isinstance(key, Interval)]

    @property
    def words(self) -> Phrase:
        """Standard and table."""
        return self.document.standard, ", ", self.document.place

    def no_row(self, axis: Axis, position: Position, keys: Iterable[Key]) -> Refusal:
        """The refusal for a position outside these keys."""
        return Refusal(
            Text(
                "{table} has no row for {name} {position}. It covers: {span}.",
                "{table}: нет строки для значения «{name} {position}». Таблица охватывает: {span}.",
                table=self.words,
                name=axis.name,
                position=position,
                span=axis.span(list(keys)),
            )
        )

    def no_figure(self, row: Row, symbol: str) -> Refusal:
        """The refusal for a dash: it says where along each axis the table does have this figure."""
        spans = []
        for index, axis in enumerate(self.axes.values()):
            others = row.keys[:index] + row.keys[index + 1 :]
            line = [r for r in self.rows if r.has(symbol) and r.keys[:index] + r.keys[index + 1 :] == others]
            if line:
                spans.append(axis.span([r.keys[index] for r in line]))
        return Refusal(
            Text(
                "{place} has no figure for {symbol}: the standard does not define it there.{spans}",
                "{place}: значения {symbol} нет, стандарт его здесь не устанавливает.{spans}",
                place=row.source.words,
                symbol=symbol,
                spans=tuple((_ALSO_GIVEN if index else _GIVEN).of(span=span) for index, span in enumerate(spans)),
            )
        )


@dataclass(slots=True, eq=False, kw_only=True)
class Rule(Source):
    """A formula or a clause, cited like a table row. Any figures that it prints are its cells."""

    text: Text
    address: str
    """Its key in its file."""
    cells: list[Cell] = field(default_factory=list)
    _figures: dict[str, Term] = field(default_factory=dict)
    _stated: tuple[Source | Remark, ...] | None = None

    def add_figure(self, symbol: str, text: str) -> None:
        """Record a figure that the rule prints."""
        self.cells.append(Cell(self, symbol, text, self.status))
        self._figures[symbol] = _term(self.cells[-1])

    def __getitem__(self, symbol: str) -> Term:
        return self._figures[symbol]

    def stated(self) -> tuple[Source | Remark, ...]:
        """The citation, and the rule itself as a note."""
        if self._stated is None:
            whole = (self.document.standard, ", ", self.place, ": ", self.text)
            self._stated = (self,) if self.remark else (self, note(Text(say(whole, "en"), say(whole, "ru"))))
        return self._stated


@dataclass(eq=False)
class Rulebook:
    """The formulas and clauses of one standard."""

    document: Document
    rules: dict[str, Rule]
