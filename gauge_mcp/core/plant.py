"""The profile that this process works under, and what its checked entries do to our cells and rules."""

import os
import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from decimal import Decimal
from pathlib import Path
from typing import Any, TypeVar

from gauge_mcp.core.numbers import plain
from gauge_mcp.core.profile import NO_PROFILE, Checked, Profile, about, read_profile
from gauge_mcp.core.sources import Cell, warning
from gauge_mcp.core.tables import ANGLE, DASH, Rule, Rulebook, Table
from gauge_mcp.core.text import Phrase, Text, date_words, figures, printable, quoted

PROFILE_VARIABLE = "GAUGE_MCP_PROFILE"

_NUMBER = re.compile(r"[-+]?[0-9]{1,7}(?:\.[0-9]{1,9})?")
_CHECKED_BY = Text("; checked by {by} on {date}", "; сверено: {by}, {date}")
_DIFFERS = Text(
    "{place}: the plant's profile gives {symbol} = {theirs}, which differs from our {ours}. The plant's is used.",
    "{place}: в профиле завода {symbol} = {theirs}, что отличается от нашего значения {ours}. Принято заводское.",
)
_NO_SUCH = Text(
    "names in checked[{number}] a table or a cell that we do not have: {table}, {cell}. gauge-mcp doubts lists ours.",
    "называет в checked[{number}] таблицу или ячейку, которой у нас нет: {table}, {cell}. Список даёт gauge-mcp "
    "doubts.",
)
_TWICE = Text("repeats in checked[{number}] an earlier entry.", "повторяет в checked[{number}] прежнюю запись.")
_WRONG_VALUE = Text(
    "has a bad checked[{number}].value: a cell needs one, written as ours is, and a rule has none.",
    "содержит неверное checked[{number}].value: ячейке оно нужно, в той же записи, что у нас, а у правила его нет.",
)

_Cached = TypeVar("_Cached")
_caches: list[Any] = []
_current: list[Profile] = []


def resting_on_tables(cached: _Cached) -> _Cached:
    """Mark a cached function whose results hold cells, so that another profile empties it."""
    _caches.append(cached)
    return cached


def profile() -> Profile:
    """The profile in use: the one that `GAUGE_MCP_PROFILE` names, until another is chosen."""
    if not _current:
        use_profile(os.environ.get(PROFILE_VARIABLE) or None)
    return _current[0]


def use_profile(path: str | os.PathLike[str] | None) -> None:
    """Work under this profile from now on, or under none. A file that is refused changes nothing."""
    from gauge_mcp.core import library

    before, found = list(_current), NO_PROFILE if path is None else read_profile(Path(path).expanduser())
    if found.checked:
        _switch([NO_PROFILE])
        try:
            _verify(Path(path or ""), found, library.ids(), library.load)
        finally:
            _switch(before)
    if found.checked or any(each.checked for each in before):
        _switch([found])
    _current[:] = [found]


def _switch(to: list[Profile]) -> None:
    _current[:] = to
    for each in _caches:
        each.cache_clear()


def _verify(path: Path, found: Profile, ids: tuple[str, ...], load: Callable[[str], Table | Rulebook]) -> None:
    seen, known = set(), dict[str, Mapping[str, Rule | Cell]]()
    for number, entry in enumerate(found.checked, 1):
        if entry.table not in known:
            known[entry.table] = _by_address(load(entry.table)) if entry.table in ids else {}
        ours = known[entry.table].get(" ".join(entry.cell.split()))
        if ours is None:
            raise about(path, _NO_SUCH.of(number=number, table=quoted(entry.table), cell=quoted(entry.cell)))
        if ours in seen:
            raise about(path, _TWICE.of(number=number))
        seen.add(ours)
        if not (entry.value is None if isinstance(ours, Rule) else _is_like(_written(entry), ours.text)):
            raise about(path, _WRONG_VALUE.of(number=number))


def _by_address(document: Table | Rulebook) -> Mapping[str, Rule | Cell]:
    if isinstance(document, Rulebook):
        return document.rules
    return {each.address: each for row in document.rows for each in row.cells.values()}


def _written(entry: Checked) -> str:
    return plain(entry.value) if isinstance(entry.value, Decimal) else "" if entry.value is None else str(entry.value)


def _is_like(theirs: str, ours: str) -> bool:
    """A figure stands for a figure, and a name for a name. Either side may have a dash."""

    def is_figure(text: str) -> bool:
        return bool(_NUMBER.fullmatch(text) or ANGLE.fullmatch(text))

    return bool(theirs) and (theirs in (ours, DASH) or is_figure(theirs) == (ours == DASH or is_figure(ours)))


def checks_of(document_id: str) -> dict[str, Checked]:
    """The plant's entries for one table or rulebook, by their address."""
    return {" ".join(each.cell.split()): each for each in profile().checked if each.table == document_id}


def _signed(row: Phrase, entry: Checked) -> Phrase:
    return row, _CHECKED_BY.of(by=printable(entry.by), date=date_words(entry.date))


def checked_cell(ours: Cell, entry: Checked) -> Cell:
    """A cell with the plant's value, cited apart from the rest of its row."""
    source = replace(ours.source, row=_signed(ours.source.row, entry), status="plant_checked", remark=None)
    theirs = _written(entry)
    if theirs == ours.text or (
        all(map(_NUMBER.fullmatch, (theirs, ours.text))) and Decimal(theirs) == Decimal(ours.text)
    ):
        return replace(ours, source=source, status="plant_checked", remark=None)
    words = _DIFFERS.of(place=source.words, symbol=ours.symbol, theirs=figures(theirs), ours=figures(ours.text))
    return replace(ours, source=source, text=theirs, status="plant_checked", remark=warning(words))


def check_rule(rule: Rule, entry: Checked) -> None:
    """Mark a rule that is being loaded."""
    rule.row, rule.status, rule.remark = _signed(rule.row, entry), "plant_checked", None
