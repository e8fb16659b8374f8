from decimal import Decimal

import pytest

from gauge_mcp import wood_depth_gauge, wood_gauge
from tests.support import expect, fields, printed, refusal, statuses


def test_example_1():
    answer = wood_gauge("600 h13")
    expect(answer, part="598.9 600", go="599.82 599.89 - 599.93", no_go="598.93 599")  # the copy misprints 599,93
    assert fields(answer)["go.drawing"] == "599.82 +0.07"


def test_example_2():
    expect(wood_gauge("12 H13"), part="12 12.27", go="12.02 12.04 12", no_go="12.26 12.28")


@pytest.mark.parametrize("size", ["20 js13", "20±0,16", "20 Js13 (±0.16)"])
@pytest.mark.parametrize(
    ("scheme", "large", "small"),
    [
        (1, "20.14 20.16 20.11", "19.87 19.89 19.84"),
        (2, "20.11 20.13 - 20.16", "19.84 19.86 - 19.89"),  # the example prints 19,92; table 5 gives 19.89
        (3, "20.14 20.16 20.11", "19.84 19.86 - 19.89"),
    ],
)
def test_example_3(size, scheme, large, small):
    expect(wood_depth_gauge(size, scheme), part="19.84 20.16", large=large, small=small)


@pytest.mark.parametrize(
    ("arguments", "field", "value", "status", "copy"),
    [
        (["3000 H16"], "go.max", "3001.13", "corrected", "+0.13"),
        (["300 H14"], "no_go.max", "301.27", "corrected", "-0.08"),
        (["8 h13", 1], "large.wear_min", "7.97", "corrected", "-0.02"),
        (["12 h13", 2], "large.min", "11.96", "corrected", "-0.02"),
        (["12 H13", 1], "small.max", "12.04", "corrected", "+0.01"),
        (["60 h14", 3], "large.min", "59.97", "corrected", "reads 0"),
        (["100 h15", 1], "large.wear_min", "99.89", "corrected", "reads 0.11"),
        (["8 h15", 2], "large.max", "7.95", "unconfirmed", "-0.04"),
        (["8 H15", 3], "small.max", "8.01", "unconfirmed", "+0.02"),
        (["5 H15", 2], "small.wear_max", "5.04", "unconfirmed", "+0.05"),
        (["5 H15", 3], "small.wear_max", "5.04", "unconfirmed", "+0.05"),
    ],
)
def test_errata(arguments, field, value, status, copy):
    answer = (wood_gauge if len(arguments) == 1 else wood_depth_gauge)(*arguments)
    assert fields(answer)[field] == value and status in statuses(answer)
    assert any(copy in remark for remark in (answer.warnings if status == "unconfirmed" else answer.notes))


def test_grade_10_starts_over_1250_mm():
    expect(wood_gauge("1251 h10"), go="1250.91 1250.95 - 1250.96", no_go="1250.52 1250.56")
    assert "over 1250 to 3150 mm" in refusal(wood_gauge, "1250 h10")


def test_a_non_standard_tolerance_takes_the_nearest_smaller():
    answer = wood_gauge("12 +0,3", "hole")
    expect(answer, go="12.02 12.04 12", no_go="12.29 12.31")
    assert "scope" in {citation.place for citation in answer.citations}
    expect(wood_gauge("20 +0.32", "hole"), go="20.01 20.02 20")  # only a symmetric 0.32 is grade 13


def test_another_letter_is_taken_with_its_deviations():
    expect(wood_gauge("40 b13 (-0.17/-0.56)"), go="39.77 39.8 - 39.83")
    assert "0.39 mm" in refusal(wood_gauge, "40 b13 (-0.17/-0.5)")


def test_grade_18_of_a_depth_gauge_gets_a_note():
    assert any("grade 18" in note for note in wood_depth_gauge("20 h18", 1).notes)
    assert not any("grade 18" in note for note in wood_depth_gauge("20 h17", 1).notes)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["40 H11"], "over 50 to 3150 mm"),
        (["40 za13"], "deviations"),
        (["40 H9"], "10 to 18"),
        (["3151 H13"], "3150"),
        (["20±0.16"], "feature"),
        (["121 h13", 1], "up to 120 mm"),
        (["20 h12", 1], "IT13–18"),
        (["20 h13", 4], "Valid: 1, 2, 3"),
    ],
)
def test_refusals(arguments, cause):
    assert cause in refusal(wood_gauge if len(arguments) == 1 else wood_depth_gauge, *arguments)


def test_tables_2_and_3_mirror_each_other_and_keep_their_order():
    last = {}
    for (row, hole), (_, shaft) in zip(printed("gost-14025/table-2"), printed("gost-14025/table-3"), strict=True):
        assert bool(hole) == bool(shaft)
        if not hole:
            continue
        assert hole["ES1"] > hole["EI1"] > hole["EW1"] >= 0 and hole["ES2"] > hole["EI2"]
        assert shaft["ei1"] < shaft["es1"] < shaft["ew1"] == -hole["EW1"] and shaft["es2"] > shaft["ei2"]
        if row.keys[0].low != 10:
            assert [-shaft[name] for name in ("ei1", "es1", "ew1", "ei2", "es2")] == list(hole.values())
        assert all(hole[name] >= last.get(row.keys[0], hole)[name] for name in ("ES1", "EI1", "EW1"))
        last[row.keys[0]] = hole


def test_the_sides_of_table_5_mirror_each_other():
    rows = {
        (row.keys[0].low, row.keys[1].high, row.keys[2].low): figures for row, figures in printed("gost-14025/table-5")
    }
    odd = set()
    for (grade, size, scheme), large in rows.items():
        for mirror in [1] if scheme == 2 else [2, 3]:
            small = rows[grade, size, mirror]
            assert large["es3"] > large["ei3"]
            assert (large["es3"], large["ei3"]) == (-small["ei4"], -small["es4"])
            if large["ew3"] != -small["ew4"]:
                odd.add((grade, size))
    assert odd == {(15, 6)}  # the one pair of wear cells that is marked unconfirmed


def test_every_row_gives_gauges_in_order():
    for row, figures in printed("gost-14025/table-2"):
        if figures:
            size, grade = row.keys[1].high, row.keys[0].low
            _, go, no_go = wood_gauge(f"{size} H{grade}").dimensions
            assert size <= go.wear_min < go.min < go.max < no_go.min < no_go.max
            _, go, no_go = wood_gauge(f"{size} h{grade}").dimensions
            assert no_go.min < no_go.max < go.min < go.max < go.wear_max <= size
    for row, _ in printed("gost-14025/table-5"):
        part, *sides = wood_depth_gauge(f"{row.keys[1].high} H{row.keys[0].low}", int(row.keys[2].low)).dimensions
        limits = [limit for side in sides for limit in side[2:6] if isinstance(limit, Decimal)]
        assert (min(limits), max(limits)) == (part.min, part.max)
