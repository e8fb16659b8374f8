from itertools import pairwise

import pytest

from gauge_mcp import limits, taper_gauge
from gauge_mcp.core import library
from tests.support import expect, mm, printed, refusal, statuses


def test_plug():
    answer = taper_gauge("40 H9", "1:20", 60, 7, angle_zone="one_sided")
    expect(
        answer,
        part="40 40.062",
        gauge_diameter="40.0055 40.0165 40",
        gauge_step="0.58 0.8",
        gauge_length="59.7 60",
        gauge_length_2=None,
        check_diameter=None,
        angle_tolerance="125",
        angle_tolerance_seconds="26",
        angle_tolerance_linear="0.0075",
        form_tolerance="0.003",
        paint_thickness="0.002",
        mark_width="0.15",
        mark_depth="0.02",
    )
    assert "derived" in statuses(answer) and not answer.warnings


def test_sleeve_and_check_plug():
    expect(
        taper_gauge("40 h8", "1:5", 60, 6, angle_zone="one_sided"),
        gauge_diameter="39.9885 39.9995 - 40.005",
        gauge_step="0.08 0.135",
        gauge_length_2="59.88 60",
        check_diameter="39.992 39.996",
        check_length="59.7 60",
        angle_tolerance="125",
        check_angle_tolerance="50",
        check_angle_tolerance_linear="0.003",
        check_form_tolerance="0.0012",
        paint_thickness="0.001",
        contact="90",
        end_face_gap="0.1",
    )


@pytest.mark.parametrize(
    ("taper", "step", "is_rounded"),
    [
        ("0.05", "0.58 0.8", False),
        ("1:19.002", "0.551058 0.76008", False),
        ("7:24", "0.0994 0.1371", True),
        ("0.3", "0.0967 0.1333", True),
    ],
)
def test_only_an_endless_step_is_rounded(taper, step, is_rounded):
    answer = taper_gauge("40 H9", taper, 60, 7)  # the step spans 0.029 to 0.040 mm of diameter
    expect(answer, gauge_step=step)
    assert any("rounded to 0.0001" in line for line in answer.steps) == is_rounded


@pytest.mark.parametrize(
    ("grade", "taper", "tolerance"),
    [
        (4, "1:3", "50"),
        (5, "1:50", "50"),
        (6, "1:10", "80"),
        (6, "1:9", "80"),
        (6, "1:8", "125"),
        (7, "1:9", "125"),
        (8, "1:9", "200"),
        (9, "1:3", "200"),
    ],
)
def test_the_gauges_angle_grade(grade, taper, tolerance):
    answer = taper_gauge("40 H9", taper, 60, grade)
    expect(answer, angle_tolerance=tolerance)
    assert any("between 1:10 and 1:8" in note for note in answer.notes) == (taper == "1:9" and grade < 8)


@pytest.mark.parametrize(
    ("arguments", "has_diameter", "words"),
    [
        (("12 h6", "1:20", 30, 7), False, "no check plug"),
        (("40 h8", "1:20", 60, 5), False, "no check plug"),
        (("40 h8", "1:20", 16, 7), True, "no complete check plug"),
        (("40 h8", "1:20", 300, 8), True, "no complete check plug"),
    ],
)
def test_a_missing_check_plug_is_said_and_the_rest_given(arguments, has_diameter, words):
    answer = taper_gauge(*arguments)
    expect(answer, check_angle_tolerance=None)
    assert ("check_diameter" in [size.id for size in answer.dimensions]) == has_diameter
    assert any(words in note for note in answer.notes) and answer.value("angle_tolerance") > 0


def test_paint():
    expect(
        taper_gauge("40 h8", "1:20", 120, 9),
        paint_thickness=None,
        paint_thickness_one_sided="0.006",
        paint_thickness_symmetric="0.003",
    )
    answer = taper_gauge("40 h8", "1:20", 60, 6, angle_zone="symmetric")
    expect(answer, paint_thickness=None)
    assert any("no paint thickness" in note for note in answer.notes)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("40 H7", "1:20", 60, 7), "slipped by a column"),
        (("100 H9", "1:20", 300, 7), "reads a dash"),
        (("40 H12", "1:50", 10, 8), "longer than the gauge"),
        (("10 H9", "1:3", 30, 8), "closes to a point"),
    ],
)
def test_warnings(arguments, words):
    assert words in taper_gauge(*arguments).warnings[0]


def test_a_form_tolerance_below_the_series_is_not_invented():
    answer = taper_gauge("40 H6", "1:3", 1, 4)
    expect(answer, angle_tolerance_linear="0.000125", form_tolerance=None)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("201 H9", "1:20", 60, 7), "up to 200 mm"),
        (("40 H13", "1:20", 60, 7), "IT6–12"),
        (("40 H9", "1:2", 60, 7), "taper: GOST 24932 covers tapers from 1:50 to 1:3"),
        (("40 H9", "1:51", 60, 7), "1:50 to 1:3"),
        (
            ("40 H9", "1:20", 401, 7),
            "length_mm: GOST 24932-81, table 4 has no row for length 401. It covers: length up to 400 mm.",
        ),
        (("40 H9", "1:20", 60, 3), "angle grade 4–9"),
        (("40 H9", "1:20", 60, 6.5), "whole number"),
        (("40 +0.062", "1:20", 60, 7), "feature"),
    ],
)
def test_refusals(arguments, cause):
    assert cause in refusal(taper_gauge, *arguments)


def test_table_3_has_the_iso_grades_of_appendix_1_and_the_offsets_of_plain_gauges():
    for row, figures in printed("gost-24932/table-3"):
        grade, size = row.keys[0].low, row.keys[1].high
        grades = library.load("gost-24932/appendix-1-table-1").row(grade=grade)
        assert mm(figures["H"]) == limits(f"{size} H{grades['working'].value}").upper
        assert "Hp" not in figures or mm(figures["Hp"]) == limits(f"{size} H{grades['check'].value}").upper
        plain = library.load("gost-24853/tolerances").row(grade=grade, size=size)
        assert (mm(figures["Z"]) == plain["Z"].value) == (row.cells["Z"].status == "printed")
        assert taper_gauge(f"{size} H{grade}", "1:50", 20, 8).dimension("gauge_step").min > 0


def test_angle_tolerances_run_down_one_series():
    series = [500, 400, 315, 250, 200, 160, 125, 100, 80, 63, 50, 40, 31.5, 25, 20]
    lengths = [10, 16, 25, 40, 63, 100, 160, 250, 400]
    for number, grade_of in ((4, {3: 3, 4: 4, 5: 5, 6: 6}), (5, {6: 3, 8: 4})):
        for row in library.load(f"gost-24932/table-{number}").rows:
            if row.has("ATα"):
                grade = grade_of[row.keys[0].low]
                assert row["ATα"].value == series[2 * (6 - grade) + lengths.index(row.keys[1].high)]
                assert abs(float(row["ATα″"].value) - float(row["ATα"].value) * 0.206265) < 0.6


def test_paint_thickens_with_length_and_grade_and_is_thinner_for_symmetric_zones():
    one_sided, symmetric = (
        {row.keys: f["t"] for row, f in printed(f"gost-24932/fitting-table-{n}") if f} for n in (1, 2)
    )
    assert all(thickness < one_sided[keys] for keys, thickness in symmetric.items())
    for table in (one_sided, symmetric):
        for along in (0, 1):
            for first, second in pairwise(sorted(table, key=lambda keys: (keys[1 - along].low, keys[along].low))):
                assert first[1 - along] != second[1 - along] or table[first] <= table[second]
