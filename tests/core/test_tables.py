from decimal import Decimal
from itertools import pairwise

import pytest

from gauge_mcp import Refusal
from gauge_mcp.core import library
from gauge_mcp.core.keys import Interval
from gauge_mcp.core.tables import Table
from tests.support import refusal

TABLES = [name for name in library.ids() if isinstance(library.load(name), Table)]
HAIR = Decimal("0.000001")


def inside(key):
    if not isinstance(key, Interval):
        return key[0]
    return key.high if key.high.is_finite() else key.low + 1


def row_at(table, positions):
    try:
        return table.row(**positions)
    except Refusal:
        return None


@pytest.mark.parametrize("name", TABLES)
def test_both_sides_of_every_interval_boundary(name):
    table = library.load(name)
    for row in table.rows:
        home = {axis: inside(key) for axis, key in zip(table.axes, row.keys, strict=True)}
        assert table.row(**home) is row
        for axis, key in zip(table.axes, row.keys, strict=True):
            if not isinstance(key, Interval):
                continue
            assert (row_at(table, home | {axis: key.low}) is row) == key.includes_low
            assert row_at(table, home | {axis: key.low - HAIR}) is not row
            if key.low < key.high:
                assert row_at(table, home | {axis: key.low + HAIR}) is row
            if key.high.is_finite():
                assert row_at(table, home | {axis: key.high + HAIR}) is not row


@pytest.mark.parametrize("name", TABLES)
def test_ranges_follow_on_without_gap_or_overlap(name):
    table = library.load(name)
    for axis in set(table.axes) - {"taper"}:
        ranges = [key for key in table.intervals(axis) if key.low < key.high and table.axes[axis].kind == "measure"]
        for before, after in pairwise(ranges):
            assert (after.low, after.includes_low) == (before.high, False)
    assert len({frozenset(row.cells) for row in table.rows}) <= 3  # table 3 of GOST 16085 has three shapes of row


@pytest.mark.parametrize("name", TABLES)
def test_a_dash_is_refused_and_a_weak_cell_explains_itself(name):
    for row in library.load(name).rows:
        for symbol, cell in row.cells.items():
            if cell.text == "-":
                assert "no figure" in refusal(row.__getitem__, symbol)
            if cell.status in ("derived", "corrected", "unconfirmed"):
                assert (cell.remark or row.source.remark).is_warning == (cell.status == "unconfirmed")


@pytest.mark.parametrize(
    ("text", "holds", "lacks"),
    [
        (">3..6", [4, 6], [3, 7]),
        ("10..18", [10, 18], [9, 19]),
        ("..3", [1, 3], [0, 4]),
        (">5..", [9999], [5]),
        ("7", [7], [6, 8]),
    ],
)
def test_interval_notation(text, holds, lacks):
    interval = Interval.parse(text)
    assert [value for value in holds + lacks if value in interval] == holds


def test_a_figure_comes_in_millimetres_with_its_printed_cell():
    H = library.load("gost-24853/tolerances").row(grade=7, size=Decimal(25))["H"]
    (cell,) = H.trail
    assert (H.value, cell.text, cell.source.unit) == (Decimal("0.004"), "4", "µm")
