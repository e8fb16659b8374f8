"""Verdicts, layouts and forecasts that could err on the unsafe side. Figures are worked by hand."""

from decimal import Decimal

import pytest

from gauge_mcp import check_gauge, check_position, gauge_for, position_gauge, thread_wires, unified_thread_gauge
from gauge_mcp.core.errors import Refusal
from gauge_mcp.render.markdown import as_text


def ids(answer):
    return {each.id for each in (*answer.values, *answer.dimensions)}


def measured(size, at=10.11, **more):
    """Off by 2·√(0.09² + 0.11²) = 0.2843."""
    return {"size": size, "measured_mm": at, "dx_mm": 0.09, "dy_mm": 0.11} | more


@pytest.mark.parametrize(
    ("feature", "allowed", "has_gauge"),
    [
        (measured("10 H12 ⌖ Ø0.2 Ⓜ"), "0.31", True),
        (measured("10 H12 ⌖ Ø0.2"), "0.2", False),
        (measured("10 H12 ⌖ Ø0.2 Ⓛ"), "0.24", False),
        (measured("10 h12", 9.97, tolerance_mm=0.2, modifier="lmc"), "0.32", False),
        (measured("10 H12 RFS", tolerance_mm=0.2), "0.2", False),
        (measured("10 H12 ⌖ Ø0.01 in Ⓜ"), "0.364", True),
    ],
)
def test_the_bonus_follows_the_modifier(feature, allowed, has_gauge):
    answer = check_position([feature])
    assert answer.value("feature_1_allowed") == Decimal(allowed)
    assert ("gauge_new" in ids(answer)) == has_gauge
    assert "assumed" not in as_text(answer) and "best move" not in as_text(answer)


@pytest.mark.parametrize(
    ("frame", "datum", "is_good"),
    [("", "40 H11", True), ("A BⓂ", "40 H11", True), ("A B", "40 H11", False), ("", "40 H11 RFS", False)],
)
def test_a_datum_shifts_only_at_maximum_material(frame, datum, is_good):
    answer = check_position([measured(f"10 H12 ⌖ Ø0.2 Ⓜ {frame}", 10)], datum=datum, datum_measured_mm=40.15)
    assert (answer.value("verdict") == "in_tolerance") == is_good == ("gauge_new" in ids(answer))


@pytest.mark.parametrize(
    ("feature", "more", "argument"),
    [
        (measured("10 H12 ⌖ Ø0.2", modifier="mmc"), {}, "features[1].modifier"),
        (measured("10 H12 ⌖ Ø0.2 Ⓜ A B C"), {"mobility": "free"}, "mobility"),
        (measured("10 H12 ⌖ Ø0.2 Ⓜ A B"), {"datum": "40 H11 Ⓜ", "datum_measured_mm": 40.1}, "datum"),
        (measured("10 H12 ⌖ Ø0.2 Ⓜ ⊥ 0.1"), {}, "features[1].size"),
        (measured("10 H12"), {}, "features[1].tolerance_mm"),
    ],
)
def test_conflicts_are_refused(feature, more, argument):
    with pytest.raises(Refusal) as refused:
        check_position([feature], **more)
    assert refused.value.argument == argument


@pytest.mark.parametrize(
    ("centres", "datum", "layout"),
    [
        ("-40 0; 40 0", "0 0", "polar_pair"),
        ("60 10; 140 10", "100 10", "polar_pair"),
        ("40 0; -20 34.64; -20 -34.64", "0 0", "circle"),
        ("40 0; 0 40", "0 0", "to_two_planes"),
        ("40 0; 0 40; -40 0", "0 0", "to_two_planes"),
        ("40 0", "0 0", "to_two_planes"),
    ],
)
def test_each_pin_is_tied_to_the_datum(centres, datum, layout):
    pins = {"size": "9 H13", "tolerance_mm": 0.4, "centres_mm": centres}
    answer = position_gauge([pins, {"size": "40 H7", "datum": True, "centres_mm": datum}])
    deviation = "distance" if layout == "to_two_planes" else "radius"
    assert answer.value("element_1_layout") == layout
    assert answer.value(f"element_1_{deviation}_deviation") == Decimal("0.008")  # tables 3 and 4б at T_PK 25


def test_a_gauge_is_named_and_described_as_drawn():
    assert gauge_for("Ø12 H9 ∠ 0.1 Ⓜ A").title.startswith("Angularity gauge")
    answer = gauge_for("4X Ø9 H13 on Ø80 ⌖ Ø0.4 Ⓜ AⓂ", datum="40 H7")
    assert answer.value("description") == "Pin for 9 H13, 4 off on Ø80; Datum plug for 40 H7"
    assert answer.value("element_1_virtual_size") == Decimal("8.6")
    assert gauge_for(".500 ±.005 hole ⌖ Ø.010 Ⓜ").value("element_1_virtual_size") == Decimal("0.485") * Decimal("25.4")


def test_what_cannot_be_measured_or_made_is_left_out():
    assert "no_go_over_wires" in ids(thread_wires("M16-6H", 1.422))
    thick = thread_wires("M16-6H", 1.423)
    assert "no_go_over_wires" not in ids(thick) and "corners" in thick.warnings[0]
    fine = unified_thread_gauge("1.500-40 UNS-1A")
    assert "set_no_go_major" not in ids(fine) and any("sharp crest" in each for each in fine.warnings)


def test_wires_in_inches_with_no_rake():
    size = thread_wires("7/16-14 UNC-3A", wire_in=0.045, rake=False).dimension("part_over_wires")
    assert size.max / Decimal("25.4") == Decimal("0.46424")  # 0.3911 + 3 × 0.045 − 0.86603 / 14


@pytest.mark.parametrize(
    ("last", "day", "due", "is_faster"), [(25.0, "07-21", "2026-08-05", True), (24.9965, "08-01", "2026-08-01", False)]
)
def test_the_forecast_is_the_earlier_date(last, day, due, is_faster):
    readings = [(25.004, "01-01"), (25.004, "04-01"), (25.004, "07-01"), (last, day)]
    answer = check_gauge(
        "plain_gauge",
        {"size": "25 H7"},
        [{"dimension": "go", "size_mm": size, "date": f"2026-{on}"} for size, on in readings],
    )
    assert answer.value("go_limit_date") == due
    assert any("faster" in each for each in answer.warnings) == is_faster


def test_go_of_a_thread_gauge_is_its_pitch_diameter():
    assert (
        check_gauge("thread_gauge", {"thread": "M16-6H"}, [{"dimension": "go", "size_mm": 14.717}]).value(
            "go_pitch_verdict"
        )
        == "new"
    )
