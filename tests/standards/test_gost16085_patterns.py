"""A position gauge in one call. The deviations are those of tables 3 and 4б."""

import pytest

from gauge_mcp import gauge_for, position_gauge
from tests.support import expect, refusal

BORE = {"size": "50 H7", "datum": True}


def holes(size="8.4", tolerance=0.4, **pattern):
    return {"size": size, "feature": "hole", "tolerance_mm": tolerance, **pattern}


@pytest.mark.parametrize(
    ("elements", "layout"),
    [
        ([holes(centres_mm="0 0; 52,5 0")], "two_features"),
        ([holes(centres_mm="0 0"), holes("6", centres_mm="30 40")], "two_features"),
        ([holes(centres_mm="(0, 0); (30, 40); (60, 80);")], "row"),
        ([holes(centres_mm="0 0; 30 0; 0 20; 30 20")], "two_rows"),
        ([holes(centres_mm="0 0; 30 0; 15 20")], "grid"),
        ([holes(centres_mm="20 30")], "to_two_planes"),
        ([holes(count=2, circle_diameter_mm=90)], "two_features"),
        ([holes(count=2, circle_diameter_mm=90), BORE], "polar_pair"),
        ([holes("3 отв. Ø8,4 на Ø90")], "circle"),
    ],
)
def test_the_layout_follows_from_the_pattern(elements, layout):
    assert position_gauge(elements).value("element_1_layout") == layout


def test_a_row_is_example_1_of_the_standard():
    row = [holes(centres_mm="0 0; 30 0; 60 0; 90 0")]
    expect(
        position_gauge(row),
        element_1="8.041 8.053 8.025",
        element_1_distance_deviation="0.016",
        element_1_plane_deviation="0.008",
    )
    expect(position_gauge(row, layout="row_from_one"), element_1_distance_deviation="0.008")
    expect(position_gauge([holes()], layout="row"), element_1_distance_deviation="0.016")
    expect(position_gauge([holes()]), element_1_distance_deviation=None)


def test_a_circle_from_arguments_from_a_callout_or_from_centres():
    wanted = {"element_1_radius_deviation": "0.008", "element_1_angle_deviation": "80"}
    expect(position_gauge([holes("6 отв. Ø11 H13", circle_diameter_mm=90), BORE]), **wanted)
    expect(gauge_for("6 отв. Ø11 H13 на Ø90 ⌖ Ø0,4 Ⓜ А Ⓜ", datum="50 H7"), **wanted)
    expect(position_gauge([holes(centres_mm="45 0; 0 45; -45 0; 0 -45")], layout="circle"), **wanted)


@pytest.mark.parametrize(
    ("elements", "start", "words"),
    [
        ([holes("11", count=12, circle_diameter_mm=30)], "elements[1].circle_diameter_mm", "overlap"),
        ([holes(centres_mm="0 0; 8,4 0")], "elements[1].centres_mm", "overlap"),
        ([holes(centres_mm="0 0; 0 0")], "elements[1].centres_mm", "overlap"),
        ([holes(centres_mm="0 0"), holes("6", centres_mm="5 0")], "elements[2].centres_mm", "elements 1 and 2 overlap"),
        ([holes(count=4, circle_diameter_mm=55), BORE], "elements[1].circle_diameter_mm", "overlap"),
        ([holes("4 отв. Ø11", centres_mm="0 0; 30 0")], "elements[1].centres_mm", "2 centres for a count of 4"),
        ([holes("4 отв. Ø11", count=3)], "elements[1].count", "disagrees"),
        ([holes(count=0)], "elements[1].count", "not 0"),
        ([holes(count=500, circle_diameter_mm=3000)], "elements[1].count", "1 to 200"),
        ([holes(circle_diameter_mm=90)], "elements[1].count", "number of elements"),
        ([holes(count=2, circle_diameter_mm=90, centres_mm="0 0; 30 0")], "elements[1].centres_mm", "not both"),
        ([holes(centres_mm="0,0; 30,0")], "elements[1].centres_mm", "not a centre"),
    ],
)
def test_refusals(elements, start, words):
    reason = refusal(position_gauge, elements)
    assert reason.startswith(f"{start}: ") and words in reason


def test_a_layout_must_suit_its_gauge():
    assert "needs a circle" in refusal(position_gauge, [holes(centres_mm="0 0; 30 0")], layout="circle")
    assert refusal(position_gauge, [holes()], "straightness", layout="row").startswith("layout:")
    assert "do not stand as" in position_gauge([holes(centres_mm="0 0; 30 0; 0 30")], layout="row").warnings[0]


def test_what_only_seems_to_overlap_is_answered():
    counterbore = [holes(centres_mm="0 0; 40 0"), holes("14", centres_mm="0 0; 40 0")]
    flange = [holes(count=4, circle_diameter_mm=60), {"size": "100 h9", "datum": True}]
    interleaved = [holes(count=4, circle_diameter_mm=60), holes("6", count=4, circle_diameter_mm=60)]
    assert not any(position_gauge(elements).warnings for elements in (counterbore, flange, interleaved))
    assert "no centre" in position_gauge([holes(centres_mm="25 0; 90 0"), BORE]).warnings[0]


def test_coordinates_that_the_tables_lack_are_warned_of():
    answer = position_gauge([holes("10 H7", 0, centres_mm="0 0; 30 0")])
    expect(answer, element_1_tolerance="0.0025", element_1_distance_deviation=None)
    assert any("no ± coordinates" in text for text in answer.warnings)
