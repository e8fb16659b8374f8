from math import hypot, pi

import pytest

from gauge_mcp import position_coordinates, position_tolerance
from gauge_mcp.core import library
from tests.support import expect, mm, refusal, statuses

# The four distinct lines of table 3, in µm. The last two are also δD and δR of table 4б.
T_PK = [6, 8, 10, 12, 16, 20, 25, 30, 40, 50, 60, 80, 100]
HALF = [3, 4, 5, 6, 8, 10, 12, 16, 20, 25, 30, 40, 50]
PAIR = [4, "5.5", 7, 8, 11, 14, 16, 22, 28, 35, 40, 55, 70]
SINGLE = [2, "2.8", "3.5", 4, "5.5", 7, 8, 11, 14, 18, 20, 28, 35]


@pytest.mark.parametrize(("T", "half", "pair", "single"), list(zip(T_PK, HALF, PAIR, SINGLE, strict=True)))
def test_every_cell_of_table_3(T, half, pair, single):
    for layout, wanted in {
        "to_plane": {"distance": mm(half)},
        "two_features": {"distance": mm(T)},
        "row": {"distance": mm(pair), "plane": mm(single)},
        "row_from_one": {"distance": mm(pair) / 2, "plane": mm(single)},
        "two_rows": {"distance": mm(pair), "diagonal": mm(T)},
        "to_two_planes": {"distance": mm(single)},
        "grid": {"distance": mm(single), "diagonal": mm(T)},
    }.items():
        values = position_coordinates(mm(T), layout).values
        assert {value.id.removesuffix("_deviation"): value.value for value in values} == wanted


@pytest.mark.parametrize(("T", "pair", "single"), list(zip(T_PK, PAIR, SINGLE, strict=True)))
def test_every_cell_of_table_4b_against_the_geometry(T, pair, single):
    widest = 3600
    for circle in library.load("gost-16085/table-4b").intervals("circle"):
        geometric = float(mm(pair) / ((circle.low + circle.high) / 4)) * 648_000 / pi
        if circle.high > {6: 250, 8: 500, 10: 630, 12: 800, 16: 1000, 20: 1250, 25: 1600}.get(T, 2000):
            assert "no figure" in refusal(position_coordinates, mm(T), "circle", circle.high)
            continue
        answer = position_coordinates(mm(T), "circle", circle.high)
        angle = answer.value("angle_deviation")
        assert (answer.value("diameter_deviation"), answer.value("radius_deviation")) == (mm(pair), mm(single))
        is_damaged = (circle.low >= 120 and circle.high <= 400 and T >= 30) or (circle.low, T) in ((120, 25), (50, 16))
        assert ("unconfirmed" in statuses(answer)) == is_damaged
        assert angle == int(geometric) if is_damaged else 0.8 * geometric < angle < 1.21 * geometric
        permitted = 2 * hypot(float(angle * circle.high) / 4 * pi / 648_000, mm(single))
        assert any("keeps within it" in each for each in answer.warnings) == (permitted > 1.1 * T / 1000)
        assert angle <= widest
        widest = angle


def test_a_damaged_angle_quotes_the_copy():
    answer = position_coordinates(0.06, "circle", 200)
    expect(answer, angle_deviation="76")
    assert "1'50\"" in answer.warnings[0]


def test_polar_layouts():
    expect(position_coordinates(0.016, "circle_from_one", 100), angle_deviation="25", radius_deviation="0.0055")
    expect(position_coordinates(0.016, "polar_pair", 100), angle_deviation="50", diameter_deviation=None)
    expect(position_coordinates(0.1, "circle", 6), angle_deviation="3600")


@pytest.mark.parametrize(("T", "deviation"), [(0.011, "0.01"), (0.5, "0.1")])
def test_a_tolerance_between_columns_takes_the_smaller(T, deviation):
    answer = position_coordinates(T, "two_features")
    expect(answer, distance_deviation=deviation)
    assert "next smaller" in answer.notes[0] and "clause 2.11" in answer.notes[-1]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((0.0059, "row"), "0.006 to 0.1 mm"),
        ((0.006, "circle", 300), "from 6 to 250 mm"),
        ((0.02, "circle", 5), "from 6 to 2000 mm"),
        ((0.02, "circle"), "circle_diameter_mm: missing"),
        ((0.02, "grid", 100), "circle_diameter_mm: not used"),
    ],
)
def test_coordinate_refusals(arguments, cause):
    assert cause in refusal(position_coordinates, *arguments)


POLAR = {"radius_mm": 50, "radius_deviation_mm": 0.1, "angle_deviation": "20'"}


@pytest.mark.parametrize(
    ("layout", "arguments", "tolerance"),
    [
        ("to_plane", {"deviation_mm": 0.1}, "0.2"),
        ("two_features", {"deviation_mm": 0.1}, "0.1"),
        ("row", {"deviation_mm": 0.1}, "0.14"),
        ("row_from_one", {"deviation_mm": 0.1}, "0.28"),
        ("two_rows", {"deviation_mm": 0.1, "deviation_y_mm": 0.1}, "0.14"),
        ("two_rows", {"deviation_mm": 0.1, "deviation_y_mm": 0.2}, "0.223"),  # √0.05 = 0.22361
        ("to_two_planes", {"deviation_y_mm": 0.1}, "0.28"),
        ("to_two_planes", {"deviation_mm": 0.3, "deviation_y_mm": 0.4}, "1"),
        ("grid", {"deviation_mm": 0.1}, "0.28"),
        ("grid", {"deviation_mm": 0.1, "deviation_y_mm": 0.2}, "0.447"),
        ("polar_pair", POLAR, "0.352"),  # 2·√(0.14535² + 0.1²) = 0.35285
        ("circle", POLAR, "0.352"),
        ("circle_from_one", POLAR, "0.614"),  # 2·√(0.29070² + 0.1²) = 0.61483
        ("coaxiality_to_datum", {"tolerance_mm": 0.8}, "0.8"),
        ("coaxiality_common_axis", {"tolerance_mm": 0.8}, "0.8"),
        ("coaxiality_pair", {"tolerance_mm": 0.6}, "0.3"),
        ("perpendicularity", {"tolerance_mm": 0.1}, "0.1"),
        ("straightness", {"tolerance_mm": 0.1}, "0.1"),
    ],
)
def test_every_item_of_appendix_1(layout, arguments, tolerance):
    expect(position_tolerance(layout, **arguments), position_tolerance=tolerance)


def test_a_tolerance_too_fine_for_a_gauge_warns():
    assert "no gauge" in position_tolerance("row", deviation_mm=0.01).warnings[0]


@pytest.mark.parametrize(
    ("layout", "arguments", "cause"),
    [
        ("circle", {"radius_mm": 50}, "needs: radius_mm, radius_deviation_mm, angle_deviation"),
        ("row", {"deviation_mm": 0.1, "deviation_y_mm": 0.1}, "deviation_y_mm: not used"),
        ("grid", {}, "deviation_mm: missing"),
        ("straightness", {"deviation_mm": 0.1}, "needs: tolerance_mm"),
        ("circle", POLAR | {"angle_deviation": 20}, "angle_deviation: cannot read"),
    ],
)
def test_tolerance_refusals(layout, arguments, cause):
    assert cause in refusal(position_tolerance, layout, **arguments)
