"""Answers that would be unsafe, and slips that must not pass without a word."""

from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

import gauge_mcp as g
from tests.support import expect, refusal, statuses

NOMINALS = st.decimals(4, 120, places=1)
CLASSES = st.builds("{}{}".format, st.sampled_from("Hh"), st.integers(6, 16))
SIZES = st.builds("{} {}".format, NOMINALS, CLASSES)
THREADS = st.builds("M{}-{}".format, st.sampled_from([6, 10, 16, 30]), st.sampled_from(["6H", "7H", "6g", "8g"]))
WOOD = st.builds("{} {}{}".format, NOMINALS, st.sampled_from("Hh"), st.integers(13, 17))
TOLERANCES = st.sampled_from([0, 0.06, 0.2, 0.5])
GAUGES = {
    "plain_gauge": {"size": SIZES},
    "thread_gauge": {"thread": THREADS},
    "wood_gauge": {"size": WOOD},
    "wood_depth_gauge": {"size": WOOD, "scheme": st.sampled_from("123")},
    "position_gauge": {
        "elements": st.builds(
            lambda datum, size, T: [{"size": datum, "datum": True}, {"size": size, "tolerance_mm": T}],
            SIZES | THREADS,
            SIZES | THREADS,
            TOLERANCES,
        )
    },
    "distance_gauge": {"distance_mm": st.just(200), "tolerance_mm": st.sampled_from([0.03, 0.2]), "first": SIZES},
    "spline_gauge": {
        "spline": st.sampled_from(["d-8x36H7/f7x40x7H9/f9", "d-6x23H7/g7x26x6H11/d10"]),
        "system": st.sampled_from(["gost", "iso14"]),
    },
    "taper_gauge": {
        "size": st.builds("{} {}{}".format, NOMINALS, st.sampled_from("Hh"), st.integers(8, 12)),
        "taper": st.sampled_from(["1:20", "7:24"]),
        "length_mm": st.just(10),
        "angle_grade": st.just(8),
    },
}


@pytest.mark.parametrize("tool", GAUGES)
@given(data=st.data())
def test_a_gauge_at_either_end_of_its_drawing_size_is_new(tool, data):
    arguments = data.draw(st.fixed_dictionaries(GAUGES[tool]))
    measurements = []
    for size in getattr(g, tool)(**arguments).dimensions:
        if size.drawing:
            drawn, tolerance = map(Decimal, size.drawing.split())
            measurements += [{"dimension": size.id, "size_mm": end} for end in (drawn, drawn + tolerance)]
    assert g.check_gauge(tool, arguments, measurements).value("verdict") == "new"


@pytest.mark.parametrize(
    ("measured", "verdict", "words"),
    [("10.0035", "new", "within the rounded"), ("10.0008", "new", "within the unrounded"), ("10.002", "new", None)],
)
def test_a_note_says_when_only_one_zone_holds(measured, verdict, words):
    """10 H7: Z = 2 and H = 2.5 µm give 10.00075 to 10.00325, drawn as 10.0035 -0.0025."""
    answer = g.check_gauge("plain_gauge", {"size": "10 H7"}, [{"dimension": "go", "size_mm": measured}])
    assert answer.value("go_verdict") == verdict
    assert [words in note for note in answer.notes if "Either" in note] == ([True] if words else [])


@given(SIZES | THREADS, SIZES, st.lists(TOLERANCES, max_size=2))
def test_a_datum_beside_a_zero_tolerance_wears_no_further_than_its_go_gauge(datum, size, others):
    elements = [{"size": datum, "datum": True}, *({"size": size, "tolerance_mm": T} for T in (0, *others))]
    answer = g.position_gauge(elements)
    go = g.thread_gauge(datum).dimension("go_pitch") if datum[0] == "M" else g.plain_gauge(datum).dimension("go")
    assert answer.dimension("element_1").limits == go.limits
    assert any("silent on a gauge" in each for each in answer.warnings) == any(others)


def test_elements_above_zero_take_h0_among_themselves():
    """Table 1 at 0.5 mm: F = 53, H = 12, W = 16 µm. The zero element's H of 3 µm does not count."""
    elements = [{"size": "40 H9", "datum": True}, {"size": "16 H7", "tolerance_mm": 0}]
    expect(g.position_gauge([*elements, {"size": "11 H13", "tolerance_mm": 0.5}]), element_3="10.553 10.565 10.537")
    assert "not used" in g.position_gauge([elements[0] | {"worn_go_mm": 40}, elements[1]]).warnings[0]


def test_iso_14_takes_an_unclassed_hub_as_h10_and_warns_of_other_classes():
    expect(g.spline_gauge("d-8x36H7x40x7H9", "iso14"), hub_outer="40 40.1", no_go_plug_outer="40.098 40.102")
    assert "derived" in statuses(g.spline_gauge("d-8x36H7x40H10x7H9", "iso14"))
    assert any("presumes H10" in each for each in g.spline_gauge("d-8x36H7x40H12x7H9", "iso14").warnings)
    assert "presumes H12" in g.spline_gauge("d-8x36H7x40D10x7H9").warnings[0]


@pytest.mark.parametrize(
    ("size", "hint"),
    [("Ø40 Х3", "f9 / e9 (shaft)"), ("40А", "H7 (hole)"), ("40 Ш4", "a11"), ("40 А2a", "H8"), ("40 В9", "h16")],
)
def test_an_ost_field_is_refused_with_its_replacements(size, hint):
    text = refusal(g.size_limits, size)
    assert "OST" in text
    assert hint in text


def test_an_ost_field_with_its_deviations():
    assert g.plain_gauge("Ø40 А3 (+0,05)").dimension("go").name == "GO plug"
    assert g.plain_gauge("Ø40 Х3 (-0,032 -0,1)").dimension("go").name == "GO snap"
    expect(g.size_limits("Ø40 Х3 (-0,032 -0,1)"), part="39.9 39.968")
    expect(g.size_limits("40 С11"), part="40.12 40.28")


def test_a_latin_look_alike_warns_in_every_tool():
    assert "OST" in g.distance_gauge(100, 0.2, "40 A7").warnings[0]
    assert "OST" in g.position_gauge([{"size": "40 A3", "tolerance_mm": 0.2}]).warnings[0]
    assert "OST" in refusal(g.plain_gauge, "40 A3")
    assert "OST" in refusal(g.wood_gauge, "40 A3")


@pytest.mark.parametrize(
    ("T", "layout", "diameter", "safe"),
    [
        (0.03, "circle", 80, "113"),
        (0.03, "circle_from_one", 80, "56"),
        (0.03, "circle", 10, "907"),
        (0.025, "circle", 1100, None),
    ],
)
def test_an_angle_is_judged_at_the_users_radius(T, layout, diameter, safe):
    """δD/R: 22 µm over 40 mm is 113.4″, and over 5 mm 907.6″."""
    answer = g.position_coordinates(T, layout, diameter)
    expect(answer, angle_deviation_safe=safe)
    assert bool(answer.warnings) == bool(safe)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: g.position_coordinates(0.4, "row"), "may be the part's"),
        (lambda: g.position_gauge([{"size": "M3-6H", "tolerance_mm": 0.6}]), "may not engage"),
        (lambda: g.position_gauge([{"size": "M3-6g", "tolerance_mm": 0.6}]), "may not engage"),
        (lambda: g.position_gauge([{"size": "100 h9", "tolerance_mm": 50}]), "very wide"),
        (lambda: g.position_tolerance("grid", deviation_mm=100), "very wide"),
        (lambda: g.position_tolerance("circle", radius_mm=9, radius_deviation_mm=0, angle_deviation="20°"), "minutes"),
        (lambda: g.distance_gauge(50000, 0.2, "10 H12"), "beyond the sizes"),
        (lambda: g.distance_gauge(50, 0.2, "25 -0/-13", feature="shaft"), "wider than IT18"),
        (lambda: g.size_limits("25 +21/+20"), "from the nominal"),
        (
            lambda: g.check_gauge("thread_gauge", {"thread": "M10-6H"}, [{"dimension": "go_minor", "size_mm": 0.8}]),
            "far from",
        ),
        (
            lambda: g.position_gauge(
                [{"size": "40 H11", "datum": True, "worn_go_mm": 39.85}, {"size": "10 H11", "tolerance_mm": 0.1}]
            ),
            "from 40 mm, which the class gives",
        ),
        (lambda: g.taper_gauge("100 h8", "1:20", 300, 4), "extrapolated"),
        (lambda: g.taper_gauge("40 H6", "1:20", 60, 7), "three times the wear"),
    ],
)
def test_a_likely_slip_is_warned_of(call, words):
    assert any(words in each for each in call().warnings)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: g.position_coordinates(1, "row"), "µm"),
        (lambda: g.position_gauge([{"size": "20 h9", "tolerance_mm": 20}]), "elements[1].tolerance_mm"),
        (lambda: g.distance_gauge(50, 8, "10 H12", "8 H12"), "tolerance_mm"),
        (
            lambda: g.position_tolerance("circle", radius_mm=5, radius_deviation_mm=5, angle_deviation="1'"),
            "radius_dev",
        ),
        (lambda: g.position_gauge([{"size": "20 H7", "tolerance_mm": 0.01}]), "by measuring"),
        (lambda: g.position_gauge([{"size": "M10-6H", "tolerance_mm": 0.04}]), "by measuring"),
    ],
)
def test_what_cannot_be_made_is_refused_without_advice_to_change_the_part(call, words):
    text = refusal(call)
    assert words in text
    assert "or more" not in text


def test_warnings_come_first_and_speak_of_this_answer():
    text = g.as_text(g.plain_gauge("36 h9"))
    assert text.index("Unconfirmed") < text.index("35.9855")
    assert "400" not in text
    assert "safety margin" in g.plain_gauge("200 H7").notes[0]
    assert ["rules of use" in each for each in g.plain_gauge("180 H7").notes] == [True]


def test_a_taper_cites_seconds_as_seconds_and_draws_its_step():
    answer = g.taper_gauge("40 H9", "1:20", 60, 7)
    assert {each.unit for each in answer.citations if "ATα″" in each.cells} == {""}
    assert answer.dimension("gauge_step").drawing == "0.8 -0.22"
    assert not any("extrapolated" in each for each in g.taper_gauge("100 h8", "1:20", 300, 7).warnings)


def test_russian_as_the_standards_write_it():
    spline = g.spline_gauge("d-8x36H7/f7x40x7D9/h9", language="ru")
    names = [spline.dimension(f"{each}_width").name for each in ("hub", "plug", "shaft", "ring")]
    assert names == ["Втулка, ширина паза b", "Пробка, толщина зуба b", "Вал, толщина зуба b", "Кольцо, ширина паза b"]
    assert g.taper_gauge("40 h8", "1:20", 60, 7, language="ru").dimension("gauge_step").name == "Втулка, размер уступа"
    assert "ГОСТ 25346" in g.size_limits("25 H7", language="ru").citations[0].standard
