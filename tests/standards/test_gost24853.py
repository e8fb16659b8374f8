import json
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gauge_mcp import plain_gauge
from tests.support import expect, fields, printed, refusal, statuses


def test_plugs():
    answer = plain_gauge("60 H7")
    expect(
        answer, part="60 60.03", go="60.0015 60.0065 59.997", no_go="60.0275 60.0325", tolerance="0.03", check_go=None
    )
    assert fields(answer)["go.drawing"] == "60.0065 -0.005"
    assert "GO max = Dmin + Z + H/2 = 60 + 0.004 + 0.005/2 = 60.0065 [3, 4]" in answer.steps
    assert answer.citations[2].to_dict() == {
        "ref": 3,
        "standard": "GOST 24853-81",
        "place": "gauge tolerances",
        "row": "IT7, over 50 to 80 mm",
        "cells": {"Z": "4", "Y": "3", "α": "0", "H": "5"},
        "unit": "µm",
        "status": "secondary",
        "uri": "gauge://tables/gost-24853/tolerances",
    }
    assert not answer.warnings


def test_snaps_and_their_check_gauges():
    expect(
        plain_gauge("60 r6"),
        go="60.0535 60.0585 - 60.063",
        no_go="60.0385 60.0435",
        check_go="60.055 60.057",
        check_no_go="60.04 60.042",
        check_wear="60.062 60.064",
    )


def test_over_180_mm_alpha_moves_the_wear_limit_and_the_no_go_zone_inward():
    expect(plain_gauge("200 H7"), go="200.002 200.012 199.997", no_go="200.038 200.048")
    expect(plain_gauge("200 h7"), go="199.988 199.998 - 200.003", no_go="199.952 199.962")


@pytest.mark.parametrize(
    ("size", "go", "no_go"),
    [
        ("5 m6", "5.0085 +0.0025", "5.003 +0.0025"),  # 5.00875 down, 5.00275 up
        ("25 H6", "25.0035 -0.0025", "25.014 -0.0025"),  # 25.00325 up, 25.01425 down
        ("25 H14", "25.0465 -0.021", "25.5305 -0.021"),
        ("25 H15", "25.083 -0.021", "25.85 -0.021"),  # 25.0825 up, 25.8505 down
    ],
)
def test_drawing_sizes_are_rounded_into_the_parts_tolerance(size, go, no_go):
    flat = fields(plain_gauge(size))
    assert (flat["go.drawing"], flat["no_go.drawing"]) == (go, no_go)


def test_a_tolerance_between_grades_takes_the_finer():
    answer = plain_gauge("25 +0.03", "hole")
    expect(answer, go="25.001 25.005 24.997", no_go="25.028 25.032")
    assert "next finer grade, IT7" in answer.notes[0]


def test_grade_17_uses_the_row_of_16():
    expect(plain_gauge("25 H17"), go="25.0615 25.0825 25", no_go="27.0895 27.1105")


@pytest.mark.parametrize(("size", "doubtful"), [("25 h7", None), ("450 H9", None), ("25 h8", "Hp"), ("450 h9", "Z1")])
def test_unconfirmed_figures_warn_only_where_they_are_used(size, doubtful):
    answer = plain_gauge(size)
    assert ("unconfirmed" in statuses(answer)) == bool(doubtful) == bool(answer.warnings)
    assert not doubtful or any(f"{doubtful} = " in warning for warning in answer.warnings)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["501 H7"], "up to 500 mm"),
        (["25 H5"], "IT6–17"),
        (["25 H18"], "IT6–17"),
        (["25 +0.005", "hole"], "IT3"),
        (["25 +0.0001", "hole"], "finer than every grade"),
        (["25 +0.021"], "feature: "),
        (["0.001 H7"], "no size"),
    ],
)
def test_refusals(arguments, cause):
    assert cause in refusal(plain_gauge, *arguments)


@pytest.mark.parametrize("language", ["en", "ru"])
def test_the_answer_is_small(language):
    assert len(json.dumps(plain_gauge("25 H7", language=language).to_dict(), ensure_ascii=False).encode()) <= 3000


def test_gauge_tolerances_are_iso_grades_and_snaps_mirror_plugs():
    ISO = {row.keys[0]: figures for row, figures in printed("iso-286/grades")}
    # The grades of H, H1 and Hp, by the part's grade.
    grades = {6: (2, 3, 1), 7: (3, 3, 1), 8: (3, 4, 2), 9: (3, 4, 2), 10: (3, 4, 2), 11: (5, 5, 2), 12: (5, 5, 2)}
    last_Z = {}
    for row, figures in printed("gost-24853/tolerances"):
        grade, sizes = row.keys[0].low, row.keys[1]
        assert [figures[name] for name in ("H", "H1", "Hp")] == [
            ISO[sizes][f"IT{n}"] for n in grades.get(grade, (7, 7, 3))
        ]
        assert grade == 6 or all(figures[name] == figures[f"{name}1"] for name in "ZYα")
        assert (figures["α"] > 0) == (sizes.low >= 180) and (figures["Y"] > 0) == (grade <= 8)
        assert figures["Z"] >= max(last_Z.get(grade, 0), last_Z.get(sizes, 0))
        last_Z[grade] = last_Z[sizes] = figures["Z"]


@given(st.decimals("1.5", 500, places=2), st.sampled_from(["H", "F", "JS", "h", "g", "js", "s"]), st.integers(6, 17))
def test_zones_are_in_order(nominal, letter, grade):
    answer = plain_gauge(f"{nominal} {letter}{grade}")
    go, no_go = answer.dimension("go"), answer.dimension("no_go")
    if letter.isupper():
        assert go.wear_min < go.min < go.max < no_go.min < no_go.max
    else:
        assert no_go.min < no_go.max < go.min < go.max < go.wear_max
    for size in answer.dimensions[1:]:
        drawn, tolerance = map(Decimal, size.drawing.split())
        assert abs(tolerance) == size.max - size.min and drawn % Decimal("0.0005") == 0
        assert abs(drawn - (size.max if tolerance < 0 else size.min)) < Decimal("0.001")
