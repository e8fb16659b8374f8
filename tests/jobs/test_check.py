"""25 H7: GO plug 25.001 to 25.005, worn at 24.997; NO-GO 25.019 to 25.023. 25 f7: GO snap 24.975 to 24.979."""

import pytest

from gauge_mcp import check_gauge
from gauge_mcp.catalog import CALCULATIONS
from tests.support import expect, refusal


def check(size, *measured, tool="plain_gauge", **more):
    measurements = [{"dimension": name, "size_mm": value} for name, value in measured]
    return check_gauge(tool, {"size": size}, measurements, **more)


@pytest.mark.parametrize(
    ("size", "dimension", "measured", "verdict", "margin", "used"),
    [
        ("25 H7", "go", "25.0051", "out_of_tolerance", "-0.0001", None),
        ("25 H7", "go", "25.005", "new", "0.008", "0"),
        ("25 H7", "go", "25.001", "new", "0.004", "0"),
        ("25 H7", "go", "25.0009", "serviceable", "0.0039", "2.5"),
        ("25 H7", "go", "24.999", "serviceable", "0.002", "50"),
        ("25 H7", "go", "24.997", "serviceable", "0", "100"),
        ("25 H7", "go", "24.996", "worn_out", "-0.001", "125"),
        ("25 H7", "no_go", "25.019", "new", "0", None),
        ("25 H7", "no_go", "25.0189", "out_of_tolerance", "-0.0001", None),
        ("25 H7", "no_go", "25.024", "out_of_tolerance", "-0.001", None),
        ("25 f7", "go", "24.974", "out_of_tolerance", "-0.001", None),
        ("25 f7", "go", "24.980", "serviceable", "0.003", "25"),
        ("25 f7", "go", "24.983", "serviceable", "0", "100"),
        ("25 f7", "go", "24.984", "worn_out", "-0.001", "125"),
        ("25 H7", "part", "25.021", "in_tolerance", "0", None),
        ("25 H7", "part", "25.005", "in_tolerance", "0.005", None),
        ("25 H7", "part", "24.999", "out_of_tolerance", "-0.001", None),
    ],
)
def test_verdict_margin_and_wear(size, dimension, measured, verdict, margin, used):
    wanted = {f"{dimension}_verdict": verdict, f"{dimension}_margin": margin, f"{dimension}_wear_used": used}
    expect(check(size, (dimension, measured)), **wanted)


def test_a_part_is_worded_as_a_part():
    answer = check("25 H7", ("part", 25.03), language="ru")
    assert answer.title.startswith("Проверка изделия")
    assert "брак" in answer.values[0].text


def test_repeated_measurements_and_the_worst_of_them():
    answer = check("25 H7", ("go", 25.002), ("go", 24.996), ("no_go", 25.02))
    expect(answer, go_verdict="new", go_verdict_2="worn_out", no_go_verdict="new", verdict="worn_out")
    expect(check("25 H7", ("go", 25.002), ("part", 25.01)), verdict=None)


def test_a_size_that_wears_both_ways():
    arguments = {"distance_mm": 50, "tolerance_mm": 0.2, "first": "10 H12"}
    for limit, beyond in ((54.9, 54.899), (54.918, 54.919)):
        measurements = [{"dimension": "b", "size_mm": limit}, {"dimension": "b", "size_mm": beyond}]
        answer = check_gauge("distance_gauge", arguments, measurements)
        expect(answer, b_verdict="serviceable", b_wear_used="100", b_verdict_2="worn_out")


def test_a_slip_of_the_pen_is_pointed_out():
    assert "far from the limits" in check("25 H7", ("go", 2.5001)).warnings[0]
    assert not check("25 H7", ("go", 24.99)).warnings


def test_refusals():
    assert "measurements[1].dimension" in (text := refusal(check, "25 H7", ("nogo", 25)))
    assert "Did you mean no_go?" in text
    assert refusal(check, "25 Q7", ("go", 25)).startswith("arguments.size")
    assert "1 to 200" in refusal(check, "25 H7", *[("go", 25)] * 201)
    assert "Did you mean plain_gauge?" in refusal(check, "25 H7", ("go", 25), tool="plain")
    no_sizes = CALCULATIONS["position_tolerance"].example
    assert "no sizes" in refusal(check_gauge, "position_tolerance", no_sizes, [{"dimension": "go", "size_mm": 1}])
