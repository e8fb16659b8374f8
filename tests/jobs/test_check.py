"""25 H7: GO plug 25.001 to 25.005, worn at 24.997; NO-GO 25.019 to 25.023. 25 f7: GO snap 24.975 to 24.979."""

import pytest

from gauge_mcp import check_gauge
from gauge_mcp.catalog import CALCULATIONS
from gauge_mcp.jobs.tools import CALCULATION_SHEET, CHECK_GAUGE, ZONE_DIAGRAM
from gauge_mcp.render import diagram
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
    assert ["past its wear limit" in text for text in check("25 H7", ("go", 24.99)).warnings] == [True]


def test_refusals():
    assert "measurements[1].dimension" in (text := refusal(check, "25 H7", ("nogo", 25)))
    assert "Did you mean no_go?" in text
    assert refusal(check, "25 Q7", ("go", 25)).startswith("arguments.size")
    assert "1 to 200" in refusal(check, "25 H7", *[("go", 25)] * 201)
    assert "Did you mean plain_gauge?" in refusal(check, "25 H7", ("go", 25), tool="plain")
    no_sizes = CALCULATIONS["position_tolerance"].example
    assert "no sizes" in refusal(check_gauge, "position_tolerance", no_sizes, [{"dimension": "go", "size_mm": 1}])


def go_plug(*readings, **more):
    """Of 25 H7: new from 25.001 to 25.005, and worn out below 24.997."""
    measurements = [{"dimension": "go", "size_mm": size, "date": day} for size, day in readings]
    return check_gauge("plain_gauge", {"size": "25 H7"}, measurements, **more)


@pytest.mark.parametrize(
    ("size", "decision"),
    [
        (24.9975, "pass"),
        (24.9974, "conditional_pass"),
        (24.997, "conditional_pass"),
        (24.9965, "conditional_fail"),
        (24.9964, "fail"),
        (25.0045, "pass"),
        (25.005, "conditional_pass"),
        (25.0055, "conditional_fail"),
        (25.0056, "fail"),
    ],
)
def test_a_decision_has_a_guard_band_at_each_limit(size, decision):
    answer = go_plug((size, None), uncertainty_mm=0.0005)
    expect(answer, go_decision=decision, go_verdict=go_plug((size, None)).value("go_verdict"))
    assert not any("not allowed for" in text for text in answer.notes)


def test_warnings_of_wear_and_of_an_uncertainty_that_decides_nothing():
    assert not go_plug((24.9979, None)).warnings
    assert "80 % of its wear" in go_plug((24.9978, None)).warnings[0]
    assert "Is it in µm?" in go_plug((25.002, None), uncertainty_mm=0.5).warnings[0]


def test_wear_life_follows_each_dates_worst_reading():
    # 0.002 mm in 60 days, from 25.003 on 1 January: 0.006 mm takes 180 days.
    answer = go_plug((25.003, "2026-01-01"), (25.001, "02.03.2026"), (25.0, "2026-05-01"), (24.999, "1.5.2026"))
    expect(answer, go_limit_date="2026-06-30", go_wear_rate="0.012167")
    assert any("equal use" in text for text in answer.notes)
    assert "at equal use: 2026-06-30" in [line.get_label() for line in diagram.figure(answer).axes[1].lines]
    # A snap grows. By least squares, 0, 3 and 3 µm at 0, 10 and 20 days is 0.5 + 0.15·t, which is 8 µm at 50 days.
    readings = [
        {"dimension": "go", "size_mm": size, "date": f"2026-01-{day}"}
        for size, day in ((19.995, "01"), (19.998, 11), (19.998, 21))
    ]
    expect(check_gauge("plain_gauge", {"size": "20 h6"}, readings), go_limit_date="2026-02-20")


@pytest.mark.parametrize(
    ("second", "words"),
    [((25.001, "2026-01-01"), "one date"), ((25.003, "2026-05-01"), "no wear"), ((25.004, "2026-05-01"), "no wear")],
)
def test_no_forecast_without_wear_over_time(second, words):
    answer = go_plug((25.003, "2026-01-01"), second)
    expect(answer, go_limit_date=None, go_wear_rate=None)
    assert any(words in text for text in answer.notes)


@pytest.mark.parametrize("day", ["01/02/2026", "31.02.2026", "46000", "soon"])
def test_a_date_that_could_be_misread_is_refused(day):
    assert refusal(go_plug, (25, day)).startswith("measurements[1].date: ")


def test_a_check_has_a_diagram_and_a_sheet():
    subject = {"tool": "check_gauge", "arguments": CHECK_GAUGE.example}
    assert "Check of a gauge" in ZONE_DIAGRAM.run(subject).picture.caption
    assert CALCULATION_SHEET.run(subject).stem == "check-gauge-25-H7"


def test_a_plot_of_dates_whose_axis_runs_past_the_calendar():
    answer = go_plug((25.003, "1900-01-01"), (20, "9999-12-31"))
    assert answer.charts and diagram.draw(answer).startswith(b"\x89PNG")
