"""`gauge_for` and `select_fit`. Figures are from the tables, by hand-checkable sums."""

import pytest

from gauge_mcp import gauge_for, plain_gauge, select_fit, thread_gauge, wood_gauge
from tests.support import expect, refusal


@pytest.mark.parametrize(
    ("arguments", "calculation", "wanted"),
    [
        ({"callout": "2 отв. Ø32 H8"}, "plain_gauge", {"go": "32.004 32.008 31.995"}),
        ({"callout": "2 отв. М16", "general": "6H/6g"}, "thread_gauge", {"part_pitch": "14.701 14.913"}),
        ({"callout": "8×32f7×36a11×6d10"}, "spline_gauge", {"no_go_ring_inner": "31.948 31.952"}),
        ({"callout": "Ø40 H9 ▷1:20 L=60 AT7"}, "taper_gauge", {"gauge_step": "0.58 0.8"}),
        ({"callout": "600 h13", "material": "wood"}, "wood_gauge", {"part": "598.9 600"}),
        (
            {"callout": "4 отв. Ø11 H13 ⌖ Ø0,5 Ⓜ"},
            "position_gauge",
            {"go": "11.023 11.041 11", "element_1": "10.541 10.553 10.525"},
        ),
        ({"callout": "4 отв. Ø11 H13 ⌖ R0,25 Ⓜ"}, "position_gauge", {"element_1": "10.541 10.553 10.525"}),
        ({"callout": "4 отв. Ø8,4 ⌖ Ø0,4 Ⓜ"}, "position_gauge", {"go": None, "element_1": "8.041 8.053 8.025"}),
        (
            {"callout": "4X Ø16 H11 |⌖|Ø0.2(M)|A|B(M)|", "datum": "Ø40 H9"},
            "position_gauge",
            {"element_1": "15.826 15.834 15.816", "element_2": "39.992 40 39.982"},
        ),
    ],
)
def test_the_calculation_is_chosen(arguments, calculation, wanted):
    expect(gauge_for(**arguments), calculation=calculation, **wanted)


@pytest.mark.parametrize("frame", ["⌖ Ø0,5", "◎ Ø0,1 Ⓜ А", "⌭ 0,01"])
def test_a_frame_that_no_gauge_checks_is_warned_of(frame):
    answer = gauge_for(f"Ø11 H13 {frame}")
    expect(answer, go="11.023 11.041 11", element_1=None)
    assert "Measure" in answer.warnings[0]


def test_a_datum_and_its_frame_need_each_other():
    assert refusal(gauge_for, "Ø11 H13 ⌖ Ø0,5 Ⓜ А Ⓜ").startswith("datum:")
    assert refusal(gauge_for, "Ø11 H13", datum="50 H7").startswith("datum:")
    assert refusal(gauge_for, "Ø11 H13 ⌖ Ø0,5 Ⓜ А Ⓜ", datum="50 Q7").startswith("datum:")


def test_a_whole_fit_shares_its_panels():
    smooth, threaded = plain_gauge("45 H7/f7"), thread_gauge("M16-6H/6g")
    expect(smooth, hole_go="45.0015 45.0055 44.997", shaft_go="44.9695 44.9735 - 44.978", max_clearance="0.075")
    expect(threaded, hole_part_pitch="14.701 14.913", shaft_part_pitch="14.503 14.663")
    assert [len({each.panel for each in answer.dimensions}) for answer in (smooth, threaded)] == [1, 3]


def test_a_wood_class_with_letters_that_iso_286_lacks():
    expect(wood_gauge("50 ay13 (-1,0 -1,39)"), part="48.61 49")
    assert "Add the deviations" in refusal(wood_gauge, "50 ay13")


def test_fits_come_widest_first():
    """At 40 mm: f is −25 µm, IT7 25, IT6 16, IT5 11."""
    expect(
        select_fit(40, 0.02, 0.08),
        fit_1="H7/f7",
        fit_1_min_clearance="0.025",
        fit_1_max_clearance="0.075",
        fit_2="H7/f6",
    )
    expect(select_fit(40, 0.02, 0.08, "shaft"), fit_1="F7/h7")
    expect(select_fit(60, -0.06, -0.011), fit_1="H7/r6")
    expect(select_fit(40, 0, 1), fit_6=None)
    assert "too narrow, or too far from zero. The nearest is H6/" in refusal(select_fit, 40, 0.02, 0.025)
    assert "µm" in select_fit(40, 0, 80).warnings[0]
