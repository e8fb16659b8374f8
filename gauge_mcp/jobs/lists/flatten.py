"""Answers as spreadsheet cells."""

import pickle
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from gauge_mcp.core.numbers import plain
from gauge_mcp.core.result import Citation
from gauge_mcp.core.sources import Status
from gauge_mcp.core.text import Language, figures, say
from gauge_mcp.jobs.lists.columns import Call
from gauge_mcp.jobs.lists.rows import answer_row
from gauge_mcp.render.blocks import citation_line

Column = tuple[str, bool]
"""Its heading, and whether it holds numbers."""
Flat = tuple[str, str, int, list[str], str, str, str]
"""Error, title, the index of its layout, its figures in that layout's order, warnings, notes and sources."""


class Chunk(NamedTuple):
    """The answers to some rows."""

    layouts: list[tuple[Column, ...]]
    rows: bytes
    """A pickled list of `Flat`, which goes to the spool file as it is."""
    errors: int
    warnings: int


def answer_chunk(calls: Sequence[Call]) -> Chunk:
    """Answer some rows. A call that repeats is worked out once."""
    layouts: dict[tuple[Column, ...], int] = {}
    flats = {call: _flatten(call, layouts) for call in dict.fromkeys(calls)}
    rows = [flats[call] for call in calls]
    return Chunk(
        list(layouts), pickle.dumps(rows), sum(bool(row[0]) for row in rows), sum(bool(row[4]) for row in rows)
    )


def _flatten(call: Call, layouts: dict[tuple[Column, ...], int]) -> Flat:
    answer = answer_row(call)
    if isinstance(answer, str):
        return answer, "", layouts.setdefault((), len(layouts)), [], "", "", ""
    language = answer.language
    columns: list[Column] = []
    cells = []
    for size in answer.dimensions:
        for bound, limit in size.limits.items():
            columns.append((f"{size.id}.{bound}", True))
            cells.append(plain(limit))
        if size.drawing:
            columns.append((f"{size.id}.drawing", False))
            cells.append(size.drawing if language == "en" else say(figures(size.drawing), language))
    for value in answer.values:
        columns.append(
            (value.id if value.unit in ("mm", "") else f"{value.id}, {value.unit}", not isinstance(value.value, str))
        )
        cells.append(value.value if isinstance(value.value, str) else plain(value.value))
    sources = " | ".join(
        [_source(each[1:4], tuple(each.cells.items()), each[5:], language) for each in answer.citations]
    )
    layout = layouts.setdefault(tuple(columns), len(layouts))
    return "", answer.title, layout, cells, " | ".join(answer.warnings), " | ".join(answer.notes), sources


@lru_cache(maxsize=4096)
def _source(
    place: tuple[str, str, str], cells: tuple[tuple[str, str], ...], rest: tuple[str, Status, str], language: Language
) -> str:
    return citation_line(Citation(0, *place, dict(cells), *rest), language)
