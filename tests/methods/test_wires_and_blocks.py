import math
from decimal import Decimal
from fractions import Fraction
from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gauge_mcp import check_gauge, gauge_blocks, thread_gauge, thread_wires
from gauge_mcp.methods.gauge_blocks import fewest
from tests.support import expect, printed, refusal


@pytest.mark.parametrize(
    ("thread", "pitch", "basic", "wire"),
    [("M16-6H", 2, 14.701, None), ("M10x1.5-6g", 1.5, 9.026, 0.895), ("M3-6H/6g", 0.5, 2.675, None)],
)
def test_each_limit_follows_the_handbooks_formula_for_any_angle(thread, pitch, basic, wire):
    answer, gauges, a = thread_wires(thread, wire), thread_gauge(thread), math.radians(30)
    w = wire or round(pitch / (2 * math.cos(a)), 3)
    rake = w / 2 * (pitch / (math.pi * basic)) ** 2 * math.cos(a) / math.tan(a)
    assert float(answer.value("wire")) == w and len(answer.dimensions) >= 2
    for size in answer.dimensions:
        limits = gauges.dimension(size.id.replace("over_wires", "pitch")).limits
        wanted = {
            name: round(float(E) + w * (1 + 1 / math.sin(a)) - pitch / 2 / math.tan(a) + rake, 4)
            for name, E in limits.items()
        }
        assert {name: float(M) for name, M in size.limits.items()} == wanted


def test_wires_go_on_outer_threads_only():
    assert [each.id for each in thread_wires("M16-6H").dimensions] == ["go_over_wires", "no_go_over_wires"]
    answer = thread_wires("M10-6g")
    assert [each.id for each in answer.dimensions][:2] == ["part_over_wires", "check_go_go_over_wires"]
    assert not answer.warnings  # the NO-GO ring's doubtful major diameter is nothing to this answer


def test_a_reading_over_wires_is_judged_directly():
    readings = [{"dimension": "go_over_wires", "size_mm": size} for size in (16.45, 16.44, 16.42)]
    answer = check_gauge("thread_wires", {"thread": "M16-6H"}, readings)
    expect(
        answer, go_over_wires_verdict="new", go_over_wires_verdict_2="serviceable", go_over_wires_verdict_3="worn_out"
    )


def test_a_wire_must_reach_the_flanks():
    for wire in (0.757, 1.516):
        assert refusal(thread_wires, "M10-6H", wire).startswith(f"wire_mm: a wire of {wire} mm would miss the flanks")
    assert "below the crests" in thread_wires("M10-6H", 0.7575).warnings[0]
    assert [each.id for each in thread_wires("M10-6H", 1.515).dimensions] == ["go_over_wires"]


@given(st.lists(st.integers(1, 60), min_size=1, max_size=9), st.integers(1, 1200))
def test_stacks_against_brute_force(halves, sixths):
    blocks, size = [Fraction(each, 2) for each in halves], Fraction(sixths, 6)
    chosen = fewest(blocks, size)
    stacks = [each for count in range(1, len(blocks) + 1) for each in combinations(blocks, count)]
    assert len(set(chosen)) == len(chosen)
    assert (abs(sum(blocks[index] for index in chosen) - size), len(chosen)) == min(
        (abs(sum(each) - size), len(each)) for each in stacks
    )


@pytest.mark.parametrize("table", ["metric-blocks", "inch-blocks", "other-blocks"])
def test_each_set_has_as_many_blocks_as_its_name_says(table):
    counts = {}
    for row, cells in printed(f"inspection/{table}"):
        assert cells["from"] + cells.get("step", 0) * (cells["count"] - 1) == cells["to"]
        counts[row.keys[0][0]] = counts.get(row.keys[0][0], 0) + cells["count"]
    assert all(name.endswith(f"-{count}") for name, count in counts.items())


def test_stacks():
    # 1.005, a block of hundredths, and two for the 56 mm that are left
    answer = gauge_blocks("58,345")
    expect(answer, count="4", error="0", block_1="1.005")
    assert sum(answer.value(f"block_{n}") for n in (1, 2, 3, 4)) == Decimal("58.345")
    expect(gauge_blocks(12, blocks_mm="10; 7; 5; 1; 1"), count="2", block_1="5", block_2="7")
    expect(gauge_blocks(size_in="0.1001"), count="1", block_1="2.54254")
    assert "Unconfirmed" in gauge_blocks(30, set="metric-47").warnings[0]


def test_the_nearest_stack_comes_with_its_error():
    for answer, error in (
        (gauge_blocks("44.9694"), "-0.0004"),
        (gauge_blocks("0.1"), "0.4"),
        (gauge_blocks(9, blocks_mm="1,5 2"), "-5.5"),
    ):
        expect(answer, error=error)
        assert "cannot make" in answer.warnings[0]


def test_refusals():
    assert "either size_mm or size_in" in refusal(gauge_blocks)
    assert "either set or" in refusal(gauge_blocks, 5, set="metric-87", blocks_mm="5")
    assert refusal(gauge_blocks, 5, blocks_mm="5; 0").startswith("blocks_mm:")
    assert "too finely" in refusal(gauge_blocks, 500, blocks_mm="500; 1.000000001")
