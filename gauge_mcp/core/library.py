"""Reading the files under `tables/`. Their format is described in docs/adding-a-standard.md."""

import tomllib
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from gauge_mcp.core.keys import Axis
from gauge_mcp.core.plant import check_rule, checked_cell, checks_of, resting_on_tables
from gauge_mcp.core.sources import STATUSES, Cell, Document, Source, Status, remark_for
from gauge_mcp.core.tables import ANY_SYMBOL, DASH, Erratum, Row, Rule, Rulebook, Table
from gauge_mcp.core.text import Phrase, Text, figures, listed, unit_name

_PACKAGE = Path(__file__).resolve().parent.parent
# A wheel carries the tables inside the package; a checkout keeps them beside it.
ROOT = _PACKAGE / "tables" if (_PACKAGE / "tables").is_dir() else _PACKAGE.parent / "tables"

_SYMBOL = "symbol"
_RULES = "rules"
_NEEDS_A_REMARK: tuple[Status, ...] = ("derived", "corrected", "unconfirmed")
_AS_READ = Text("{place}: {used}, as our copy reads. {why}", "{place}: {used}, как в нашей копии. {why}")
_REPLACED = Text(
    "{place}: our copy reads {reads}; {used} is used. {why}", "{place}: в нашей копии {reads}; принято {used}. {why}"
)
_A_DASH = Text("a dash (—)", "прочерк (—)")


class Standard:
    """One folder under `tables/`. A file is read when it is first used."""

    def __init__(self, folder: str) -> None:
        self.folder = folder

    def table(self, name: str) -> Table:
        """One of the standard's tables, by its file name."""
        return _table(self.folder, name)

    def rule(self, name: str) -> Rule:
        """One of the formulas or clauses in the standard's `rules.toml`."""
        return _rulebook(self.folder).rules[name]


@cache
def ids() -> tuple[str, ...]:
    """The id of every table and rulebook that we hold, such as `gost-24853/tolerances`."""

    def natural(path: Path) -> tuple[str, list[str]]:
        return path.parent.name, [part.zfill(2) for part in path.stem.replace("4b", "4-b").split("-")]

    return tuple(f"{path.parent.name}/{path.stem}" for path in sorted(ROOT.glob("*/*.toml"), key=natural))


def load(document_id: str) -> Table | Rulebook:
    """The table or rulebook with this id, which must be one of `ids()`."""
    folder, name = document_id.split("/")
    return _rulebook(folder) if name == _RULES else _table(folder, name)


def symbol_words(symbol: str) -> Phrase:
    """A cell's heading as prose writes it: a symbol as it is, a word in the reader's language."""
    return symbol_texts().get(symbol, symbol)


@cache
def symbol_texts() -> dict[str, Text]:
    """The headings that are words."""
    return {symbol: _text(pair) for symbol, pair in read_file("words").items()}


def read_file(name: str) -> dict[str, Any]:
    """The data of one file under `tables/`, named without its extension."""
    return tomllib.loads((ROOT / f"{name}.toml").read_text(encoding="utf-8"))


def _text(pair: list[str]) -> Text:
    english, russian = pair
    return Text(english, russian)


def _status(name: str) -> Status:
    return STATUSES[STATUSES.index(name)]


@cache
def _axes() -> dict[str, Axis]:
    return {
        name: Axis(_text(axis["name"]), _text(axis["label"]), axis.get("kind", "measure"), axis.get("filter", ""))
        for name, axis in read_file("axes").items()
    }


def _document(document_id: str, data: dict[str, Any]) -> Document:
    standard = data["standard"]
    return Document(
        id=document_id,
        standard=_text([standard, standard.replace("GOST", "ГОСТ")] if isinstance(standard, str) else standard),
        edition=_text(data["edition"]),
        place=_text(data.get("number") or data["title"]),
        title=_text(data["title"]),
        origin=_text(data["source"]),
        unit=data.get("unit", ""),
        status=_status(data["status"]),
    )


@resting_on_tables
@cache
def _rulebook(folder: str) -> Rulebook:
    data = read_file(f"{folder}/{_RULES}")
    document = _document(f"{folder}/{_RULES}", data)
    rules, checks = {}, checks_of(document.id)
    for name, entry in data[_RULES].items():
        status = _status(entry.get("status", document.status))
        place, subject, text = _text(entry["place"]), _text(entry["subject"]), _text(entry["text"])
        rule = rules[name] = Rule(document, place, subject, entry.get("unit", ""), status, text=text, address=name)
        if status in _NEEDS_A_REMARK:
            rule.remark = remark_for(status, (rule.words, ": ", text))
        if name in checks:
            check_rule(rule, checks[name])
        for symbol, figure in entry.get("figures", {}).items():
            rule.add_figure(symbol, figure)
    return Rulebook(document, rules)


def _grid_cells(data: dict[str, Any]) -> Iterator[tuple[list[str], str]]:
    """Each cell of a grid, with its row headings followed by its column headings."""
    lines = [line.split() for line in data["grid"].splitlines() if line.strip()]
    left, top = len(data["rows"]), len(data["columns"])
    width = len(lines[top]) - left
    columns = list(zip(*(line[-width:] for line in lines[:top]), strict=True))
    for line in lines[top:]:
        for column, text in zip(columns, line[left:], strict=True):
            yield [*line[:left], *column], text


@resting_on_tables
@cache
def _table(folder: str, name: str) -> Table:
    data = read_file(f"{folder}/{name}")
    document = _document(f"{folder}/{name}", data)
    names = data["rows"] + data["columns"]
    axes = {axis: _axes()[axis] for axis in names if axis != _SYMBOL}
    errata = [Erratum(_status(e["status"]), _text(e["why"]), e.get("reads", {}), {}) for e in data.get("errata", [])]
    doubts = {symbol: _text(why) for symbol, why in data.get("doubts", {}).items()}
    doubts |= {ANY_SYMBOL: _text(data["doubt"])} if "doubt" in data else {}
    beyond = {axes[axis]: _text(way) for axis, way in data.get("beyond", {}).items()}
    table = Table(document, axes, data["grid"].strip("\n"), errata, doubts, beyond)
    unused = {address: erratum for erratum in errata for address in erratum.reads}
    checks = checks_of(document.id)
    rows: dict[tuple[str, ...], Row] = {}
    for headings, text in _grid_cells(data):
        named = dict(zip(names, headings, strict=True))
        symbol = named.pop(_SYMBOL, None) or data[_SYMBOL]
        row = rows.get(place := tuple(named.values()))
        if row is None:
            row = rows[place] = _row(table, place, data)
        address = " ".join(headings)
        cell = _cell(row, symbol, text, unused.pop(address) if text.endswith("*") else None, address)
        row.cells[symbol] = checked_cell(cell, checks[address]) if address in checks else cell
    if unused:
        raise ValueError(f"{document.id}: errata for cells that are not marked *: {list(unused)}")
    table.rows = list(rows.values())
    return table


def _row(table: Table, place: tuple[str, ...], data: dict[str, Any]) -> Row:
    document = table.document
    keys = tuple(axis.parse(text) for axis, text in zip(table.axes.values(), place, strict=True))
    label = listed(axis.words(key) for axis, key in zip(table.axes.values(), keys, strict=True))
    source = Source(document, document.place, label, document.unit, document.status)
    if document.status in _NEEDS_A_REMARK:
        source.remark = remark_for(document.status, (table.words, ": ", _text(data["rule"])))
    return Row(table, keys, source)


def _cell(row: Row, symbol: str, marked: str, erratum: Erratum | None, address: str) -> Cell:
    source, text = row.source, marked.rstrip("*?")
    if symbol.endswith("″"):  # written with its own marks of minutes and seconds, and not in the table's unit
        source = replace(source, unit="")
    if text == marked:
        return Cell(source, symbol, text, source.status, None, address)
    unit: Phrase = (" ", unit_name(source.unit)) if text[-1].isdigit() and source.unit else ""
    used = (symbol_words(symbol), " = ", figures(text), unit)
    if erratum is None:
        doubt = row.table.doubts.get(symbol) or row.table.doubts.get(ANY_SYMBOL)
        if doubt is None:
            raise ValueError(f"{source.document.id}: a cell is marked ?, and the file has no `doubt`")
        remark = remark_for("unconfirmed", (source.words, ": ", used, ". ", doubt))
        return Cell(source, symbol, text, "unconfirmed", remark, address)
    reads, erratum.used[address] = erratum.reads[address], text
    words = (_AS_READ if reads == text else _REPLACED).of(
        place=source.words, reads=_A_DASH if reads == DASH else figures(reads), used=used, why=erratum.why
    )
    return Cell(source, symbol, text, erratum.status, remark_for(erratum.status, words), address)
