from decimal import Decimal
from itertools import pairwise
from math import sqrt

import pytest
from hypothesis import given, reject
from hypothesis import strategies as st

from gauge_mcp import Refusal, fit, limits, size_limits
from gauge_mcp.notation.tolerances import LETTERS
from tests.support import expect, mm, printed, refusal

# Upper and lower deviations in µm, as the published tables of limit deviations give them.
PUBLISHED = """
3 H7 10 0; 3.001 H7 12 0; 25 P7 -14 -35; 25 P8 -22 -55; 300 M6 -9 -41; 315 M6 -9 -41; 250 M6 -8 -37; 316 M6 -10 -46
150 f6 -43 -68; 8 K6 2 -7; 170 c11 -230 -480; 30 ZC7 -210 -231; 25 js7 10.5 -10.5; 40 K7 7 -18; 40 M8 5 -34
40 N7 -8 -33; 40 N9 0 -62; 2 N9 -4 -29; 2 K7 0 -10; 2 P7 -6 -16; 40 J7 14 -11; 40 j6 11 -5; 40 j7 15 -10; 2 j8 8 -6
40 k6 18 2; 40 k8 39 0; 40 k3 4 0; 40 D10 180 80; 100 s6 93 71; 100 U7 -111 -146; 600 K7 0 -70; 600 M7 -26 -96
600 P7 -78 -148; 3150 u6 3335 3200; 3150 h18 0 -33000; 5 H01 0.4 0; 25 JS6 6.5 -6.5; 5 cd6 -46 -54; 40 M9 -9 -71
"""


@pytest.mark.parametrize("case", [case.strip() for case in PUBLISHED.strip().replace("\n", ";").split(";")])
def test_published_limit_deviations(case):
    nominal, name, upper, lower = case.split()
    answer, quick = size_limits(f"{nominal} {name}"), limits(f"{nominal} {name}")
    assert (answer.value("upper_deviation"), answer.value("lower_deviation")) == (mm(upper), mm(lower))
    assert (quick.max, quick.min) == (Decimal(nominal) + mm(upper), Decimal(nominal) + mm(lower))


@pytest.mark.parametrize(
    ("size", "cause"),
    [
        ("20 t6", "over 24 to 3150 mm"),
        ("3150.001 H7", "up to 3150 mm"),
        ("600 a11", "up to 500 mm"),
        ("600 H01", "up to 500 mm"),
        ("40 K9", "up to 3 mm"),
        ("40 j9", "grades 5 to 8"),
        ("40 J5", "grades 6 to 8"),
        ("40 P2", "grades 3 to 18"),
        ("1 a11", "up to 1 mm"),
        ("1 H14", "up to 1 mm"),
        ("1 N9", "up to 1 mm"),
        ("0.05 c11", "above zero"),
        ("0 H7", "above zero"),
        ("25 H7(+0,033)", "means +0.021 mm"),
        ("25", "no tolerance"),
    ],
)
def test_undefined_classes_are_refused(size, cause):
    assert cause in refusal(size_limits, size)
    assert cause in refusal(limits, size)


def test_the_quick_look_up_still_refuses_once_a_band_is_cached():
    assert limits("0.9 c11").max == Decimal("0.84")
    assert "above zero" in refusal(limits, "0.1 c11")
    assert limits("0.9 s6").min == Decimal("0.914")
    assert "above zero" in refusal(limits, "0 s6")


def test_notes_and_warnings():
    assert "±0.01 mm" in size_limits("25 js7").notes[0]
    assert not size_limits("25 js6").notes and not size_limits("15 js7").notes
    assert "not µm" in size_limits("25 +21").warnings[0]
    assert "contradicts" in refusal(size_limits, "25 H7", "shaft")


@pytest.mark.parametrize(
    ("size", "largest", "smallest", "kind"),
    [
        ("60 H7/r6", "-0.011", "-0.06", "interference"),
        ("10H7/p6", "0", "-0.024", "interference"),
        ("25 H7/h6", "0.034", "0", "clearance"),
        ("25 H7/k6", "0.019", "-0.015", "transition"),
    ],
)
def test_fits(size, largest, smallest, kind):
    expect(fit(size), max_clearance=largest, min_clearance=smallest, fit_type=kind)


def test_grades_follow_the_tolerance_unit_and_rise_both_ways():
    rows = list(printed("iso-286/grades"))
    for row, IT in rows:
        assert list(IT.values()) == sorted(set(IT.values()))
        for grade in range(7, 14):
            assert IT[f"IT{grade + 5}"] == 10 * IT[f"IT{grade}"]
        if row.keys[0].low >= 3:
            D = sqrt(row.keys[0].low * row.keys[0].high)
            unit = 0.45 * D ** (1 / 3) + 0.001 * D if D < 500 else 0.004 * D + 2.1
            for grade, factor in {5: 7, 6: 10, 7: 16, 8: 25, 9: 40, 10: 64, 11: 100}.items():
                assert float(IT[f"IT{grade}"]) == pytest.approx(factor * unit, rel=0.1)
    for (_, small), (_, large) in pairwise(rows):
        assert all(large[name] >= small[name] for name in large)


def test_holes_mirror_shafts_and_deviations_grow_with_size():
    shafts = [figures for _, figures in printed("iso-286/shafts")]
    for (_, holes), row in zip(printed("iso-286/holes"), shafts, strict=True):
        mirrored = {name.upper(): -value for name, value in row.items() if name[0] not in "jkn"}
        mirrored |= {"K..8": -row["k4..7"], "N..8": -row["n"]}
        assert {name: value for name, value in holes.items() if name[0] != "J" and ">" not in name} == mirrored
        in_order = [value for name, value in row.items() if name[0] not in "jk"]
        assert in_order == sorted(in_order)
    for small, large in pairwise(shafts):
        assert all(abs(large[name]) >= abs(small[name]) for name in small.keys() & large.keys() - {"k4..7"})


def test_delta_is_the_step_from_the_next_finer_grade():
    for (_, delta), (_, IT) in list(zip(printed("iso-286/delta"), printed("iso-286/grades"), strict=False))[1:]:
        assert delta == {f"Δ({grade})": IT[f"IT{grade}"] - IT[f"IT{grade - 1}"] for grade in range(3, 9)}


@given(st.decimals("0.5", 3150, places=2), st.sampled_from(LETTERS), st.booleans(), st.integers(0, 18))
def test_limits_are_in_order_and_the_quick_look_up_agrees(nominal, letter, is_hole, grade):
    size = f"{nominal} {letter.upper() if is_hole else letter}{grade}"
    try:
        answer = size_limits(size)
    except Refusal:
        reject()
    part, quick = answer.dimension("part"), limits(size)
    assert 0 < part.min < part.max == part.min + answer.value("tolerance")
    assert (quick.min, quick.max, list(quick.citations)) == (part.min, part.max, answer.citations)


@pytest.mark.parametrize(
    ("size", "is_doubtful"),
    [("25 A3", True), ("25 A7", True), ("25 B7", True), ("25 C4", True), ("25 X3", True)]
    + [(size, False) for size in ("25 A9", "25 B8", "25 C8", "25 X7", "25 a7", "25 H3")],
)
def test_a_class_that_looks_like_one_of_the_old_ost_system_warns(size, is_doubtful):
    assert any("OST" in text for text in size_limits(size).warnings) == is_doubtful
