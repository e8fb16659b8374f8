"""Read for certain, or ask. The meanings are model-labelled."""

import importlib
import pkgutil

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gauge_mcp import Refusal, gauge_for, notation, size_limits, wood_gauge
from gauge_mcp.notation.characters import SIGNS
from gauge_mcp.notation.codes import decode
from gauge_mcp.notation.forms import Form
from gauge_mcp.notation.frames import Datum
from gauge_mcp.notation.reader import read
from tests.support import expect, refusal

CLEAR = {
    "25 H7": [
        "2 отв. ø25Н7 Ra 1,6",
        "Ø25 H7 in the shaft",
        "(2) Ø25 H7",
        "¡25 H7",
        "Ø25 H7 [.984]",
        "левое отверстие Ø25 H7",
        "Ø25 H7 под трубу",
        "Ø25 H7 for Ø25 m6 dowel",
        "Drill Ø24.5, ream Ø25 H7",
        "Ø25 H7 in plate",
        "H7 hole 25 mm",
        "Ø25 H7 ⌵ Ø27 X 90°",
        "2 holes Ø25 H7 40 apart",
        "25 H7 GO 25.000 NOGO 25.021",
        "Ø25 H7 HRC 58-62",
        "Ø25 H7 - 20 deep",
        "Ø25 H7 x 20 +0.5 deep",
        "Ø25 H7 x 20 +0.5/0 deep",
        "Ø25 H7 20 +0.5/-0.2 deep",
    ],
    "30 h6": ["Ø30 h6 for bearing bore"],
    "hole 30 +0.021 mm": [
        "отверстие под вал Ø30 +0,021",
        "shaft bore Ø30 +0.021",
        "Вал с отверстием Ø30 +0,021",
        "отверстие вала Ø30+0,021",
        "plug gauge set Ø30 +0.021",
        "калибр для отверстия Ø30+0,021",
        "контроль пробкой 30+0,021",
        "отв. Ø30 +0,021 под болт М27",
    ],
    "shaft 30 -0.021 mm": [
        "вал под отверстие Ø30 -0,021",
        "diameter of the shaft 30-0.021",
        "контрольная пробка 30-0,021",
    ],
    "hole 25 ±0.26 mm": ["отв. 25 ±IT14/2", "hole 25 -+0.26", "hole 25 ∓0.26"],
    "hole 10 +0.1 mm": ["Ø10 +0.1 deep 20", "Ø10 +0.1 - 20 deep", "Ø10 +0.1 -0 20 deep", "hole 10 - +0.1"],
    "1/4-18 NPT": ["2X 1/4 NPT", "2 x 1/4 NPT", "1/4 x 18 NPT"],
    "hole 0.75 ±0.002 in": [".750 ±.002 [19.05 ±0.05] THRU", '3/4" ±.002 hole', "0.75 in ±0.002 hole"],
    "M8×1.25-6H": [
        "M8-6H on the left end",
        "М8-6Н с левой стороны",
        "M8-6H not left hand",
        "M8-6H LH side",
        "M8-6H RH",
        "M8-6H x 20",
        "M8-6H 18 DEEP, DRILL 6.8 24 DEEP 118DEG",
        "M8-6H ▽ 9",
        "M8 крупный шаг 6H",
    ],
    "M10×1.5-6g-LH": ["M10-6g L.H.", "резьба левая М10-6g", "с левой резьбой М10-6g", "Кольцо М10 6g НЕ левое"],
    "M12×1.25-6H": ["M12x1.25-6H fine", "M12-6H шаг 1,25", "M12 1.25 pitch 6H"],
    "3/8-16 UNC-2B": ["Ø3/8-16 UNC-2B", "3/8 UNC-16 2B", "3/8 x 16 TPI 2B", "3/8-16 UNC-2B x .50 DEEP, #7 DRILL"],
    "12 H9 ⊥ 0.1 Ⓜ": ["Перпендикулярность Ø12 H9 Ø0,1 Ⓜ", "Перпендикулярность оси отверстия Ø12 H9 к торцу Ø0,1 Ⓜ"],
    "(4) 9 H13 ⌖ Ø0.2 Ⓜ": [
        "Position Ø0.2 MMC for 4X Ø9 H13",
        "Ø0.2 MMC position, 4X Ø9 H13",
        "four holes Ø9 H13 ⌖ Ø0.2 Ⓜ",
        "Ø9 H13 four places ⌖ Ø0.2 Ⓜ",
        "четыре сквозных отверстия Ø9 H13 ⌖ Ø0,2 Ⓜ",
        "4 holes Ø9 H13 position 0.1 radial MMC",
        "4 holes Ø9 H13 position 0.1 MMC per side",
        "4 holes Ø9 H13 position R0.1 MMC radial",
        "4 holes per side Ø9 H13 position 0.2 MMC",
        "position 0.2 MMC, radial holes 4X Ø9 H13",
        "4 отв. Ø9 H13 позиционный допуск в радиусном выражении 0,1 зависимый",
        "4 отв. Ø9 H13 позиционный допуск 0,2 в диаметральном выражении зависимый",
    ],
    "(2) 9 h12 ⌖ Ø0.2 Ⓜ": ["2 pins Ø9 h12 ⌖ Ø0.2 Ⓜ", "pair of pins Ø9 h12 ⌖ Ø0.2 Ⓜ", "два штифта Ø9 h12 ⌖ Ø0,2 Ⓜ"],
    "9 H13 ⌖ Ø0.2 Ⓜ": [
        "hole Ø9 H13 both sides ⌖ Ø0.2 Ⓜ",
        "Ø9 H13 for two screws M8 ⌖ Ø0.2 Ⓜ",
        "Ø9 H13 ⌖ Ø0,2 Ⓜ относительно двух отверстий",
    ],
    "20 H8 ◎ Ø0.04 Ⓜ, datum 32 H7 Ⓜ": ["соосность отв. ф20Н8 0,04 зависимый относительно ф32Н7 Ⓜ"],
    "hole 6.6 +0.2 mm ⌴ 11 +0.27 mm": ["Ø6.6 +0.2 THRU ⌴ Ø11 +0.27 ↧6.5"],
    "shaft 10 -0.22 mm wood": ["шип 10 -0,22, древесина", "tenon 10 -0.22 in oak"],
    "40 h8 1:20 L=65 AT7": ["Ø40 h8 конусность 1:20 длина 65 АТ7"],
}


@pytest.mark.parametrize(("text", "wanted"), [(text, each) for each, texts in CLEAR.items() for text in texts])
def test_a_clear_callout_is_read_with_no_warning_of_its_own(text, wanted):
    answer = gauge_for(text)
    assert answer.value("read_as") == wanted
    assert answer.warnings == gauge_for(wanted).warnings


@pytest.mark.parametrize(
    ("text", "wanted", "doubt"),
    [
        ("Ø8 +.02 THRU", "hole 8 +0.02 mm", "inches"),
        ("hole 1.750 ±0.005", "hole 1.75 ±0.005 mm", "inches"),
        ("hole 1.3750 +0.0005/-0.0000", "hole 1.375 +0.0005 in", "mm"),
        ("hole .125-.094", "hole 0.094 +0.031 in", "deviation"),
        ("Ø5 M6 ↧12", "Ø5 M6", "thread"),
        ("10x8", "10 x8", "second size"),
        ("20x10 H7", "10 H7", "count"),
        ("Ø12 H7 THRU x4 ⌖ Ø0.2 Ⓜ", "12 H7 ⌖ Ø0.2 Ⓜ", "If it is a count"),
        ("holes Ø12 H7 ⌖ Ø0.2 Ⓜ", "12 H7 ⌖ Ø0.2 Ⓜ", "Write the count"),
        ("Ø12 H7 TYP ⌖ Ø0.2 Ⓜ", "12 H7 ⌖ Ø0.2 Ⓜ", "Write the count"),
        ("4 отв. Ø9 H12 смещение осей 0,2 зависимый", "9 H12", "If it is a position tolerance"),
        ("M10-6H x 1.25", "M10×1.25-6H", "pitch"),
        ("M10x125-6H", "M10×1.5-6H", "length"),
        ("M10X1.5-6G", "M10×1.5-6G", "one case"),
        ("shaft Ø25 +0.021", "shaft 25 +0.021 mm", "sign"),
        ("Ø60 H9 +0,07/0", "60 H9", "0.074"),
        ("пробка 20,004/20,020", "hole 20.02 -0.016 mm", "gauge's own"),
        ("12 H7 ISO 1938-1", "12 H7", "1938"),
        ("Ø25 H7 concentric with A", "25 H7", "no tolerance"),
    ],
)
def test_the_likelier_of_two_readings_warns_of_the_other(text, wanted, doubt):
    answer = gauge_for(text)
    assert answer.value("read_as") == wanted
    assert doubt in " ".join(answer.warnings)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("M12-6H fine", "which pitch"),
        ("M12x1.75-6H fine", "disagree"),
        ("M16-6g 2-start", "multi-start"),
        ("1/2-20 UNF-2A DOUBLE", "multi-start"),
        ("M8-6H left bracket", "hand"),
        ("Ø25 H7 LH", '"LH"'),
        ("minor diameter plug for M20x1.5-6H", "18.376 to 18.676"),
        ("гладкая пробка М20х1,5-6Н", "18.376 to 18.676"),
        ("Отверстие под болт М10", "mating part"),
        ("Глубина паза 12+0,18", "2534"),
        ("межосевое 50±0,15", "distance_gauge"),
        ("25 ±0.1 from the edge", "distance_gauge"),
        ("Ø64 ±0.1 PCD", "position_tolerance"),
        ("C0.8±0.2", "chamfer"),
        ("hole 25-+0.1", '"-+0.1"'),
        ("4X Ø9 H12 position Ø0.2 radial MMC", "with R alone"),
        ("Ø40 h8 taper 1:20 per side L=65 AT7", "slope"),
        ("Ø40 h8 конус 1:20 на радиус L=65 AT7", "slope"),
        ("Ø20 h11 хром 10 мкм на диаметр", "layer itself"),
        ("M10-6g zinc 8 µm on the diameter", "layer itself"),
        ("hole 20 +0.5 deep", "2534"),
        ("hole 25 0/0.02", '"0/0.02"'),
        ("Ø1 000 H7", '"000 H7"'),
        *[(text, "as a digit") for text in ("Ø1O H7", "Øl2 H7", "Ø2О Н7", "ØЗ2 H8", "hole 25 +0.1O")],
        ("58~62HRC", "hardness"),
        ("12 kg ±0.5", "kg"),
        ("ring groove Ø25 +0.1", "hole or a shaft"),
        ("Ø11 +0,2 под болт", "hole or a shaft"),
        ("keyway 8x4 P9", "section"),
        (".750 ±.002 [19.5 ±0.05]", "other unit"),
        ("Ø11 H13 ⌖/Ø0.5Ⓜ/A/BⓂ", "datum B"),
        ("1/4-20 UNC-2B MOD", '"MOD"'),
    ],
)
def test_what_could_be_misread_is_refused_by_its_cause(text, cause):
    assert cause in refusal(gauge_for, text)


@pytest.mark.parametrize(
    ("text", "example"),
    [("M12x1.5", "M12x1.5-6H"), ("8-32", "UNC"), ("d-8x36x40", "d-8x36H7"), (".500 ±.001", " in"), ("⌖ Ø0.2 Ⓜ", "⌖")],
)
def test_a_refusals_example_is_of_the_inputs_kind_and_works(text, example):
    with pytest.raises(Refusal) as caught:
        gauge_for(text)
    assert example in caught.value.example
    assert gauge_for(caught.value.example.split('"')[3]).dimensions


def test_the_drawings_unit_applies_where_the_callout_names_none():
    assert gauge_for("DIA 1.750 +/- 0.005", "hole", unit="inch").value("read_as") == "hole 1.75 ±0.005 in"
    assert not gauge_for("8±.1", "hole", unit="mm").warnings
    assert gauge_for("25 H7 mm", unit="inch").value("read_as") == "25 H7"
    assert "inches" in refusal(gauge_for, "25 H7", unit="inch")
    assert "t1 to t4" in refusal(size_limits, "120", "hole", general="ГОСТ 30893.1-m: +t2, -t2")


def test_a_frame_is_read_to_its_end():
    (frame,) = read("Ø11 H13 |⌖|Ø0.5(L)(P)25|A|B(M)|C(S)|").frames
    assert (frame.modifier, frame.projected) == ("lmc", 25)
    assert frame.datums == (Datum("A", None), Datum("B", "mmc"), Datum("C", "rfs"))
    answer = gauge_for("2X Ø8.4 +0.2/0 THRU, 40 apart, position Ø0.2 (M) to A|B")
    assert not answer.warnings and answer.value("element_1_layout") == "two_features"


def test_wood():
    expect(wood_gauge("600 H13/h13"), hole_part="600 601.1", shaft_part="598.9 600")
    assert "get shorter" in refusal(gauge_for, "Глубина отверстия 20+0,5", material="wood")
    # GOST 14025, example 3
    expect(gauge_for("глубина 20 js13, схема 1", material="wood"), large="20.14 20.16 20.11")


def test_every_form_compiles():
    modules = [
        importlib.import_module(f"{notation.__name__}.{each.name}") for each in pkgutil.iter_modules(notation.__path__)
    ]
    forms = [each for module in modules for each in vars(module).values() if isinstance(each, Form)]
    assert len(forms) > 60 and all(form.pattern for form in forms)


SMOOTH = [
    "Ø25 H7",
    "Ø8,5 +0,1 отв.",
    "shaft 40 ±0.2",
    "Ø45 H7/f7",
    "hole .500/.505",
    "вал 24,979/25",
    "Ø4 M7",
    "4X Ø9 H13 ⌖ Ø0.4 Ⓜ",
]
THREADS = ["M10-6H", "М12-7g6g", "M24-6H/6g", "1/4-20 UNC-2B"]
OTHERS = ["d-6x23H7x26H12x6F8", "8×32f7×36a11×6d10", "Ø40 H9 1:20 L=60 AT7", "600 h13 wood"]
DRESSING = [
    "Ra 3,2",
    "поз. 7",
    "ГОСТ 14810-69",
    "gizmo",
    "for bearing",
    "on the left end",
    "Ⓔ",
    "1x45°",
    "⌴ Ø50 H11",
    ",",
]
SOUP = [
    *SMOOTH,
    *THREADS,
    *OTHERS,
    *DRESSING,
    "не",
    "под",
    "LH",
    "deep",
    "12",
    "0,05",
    "(",
    ")",
    "⌖",
    "Ⓜ",
    "x",
    "in",
    "A",
]


def gauges(answer):
    return [(each.id, each.min, each.max) for each in answer.dimensions], "LH" in answer.value("read_as")


@given(st.lists(st.sampled_from(SOUP), min_size=1, max_size=5).map(" ".join) | st.text(max_size=30))
def test_every_token_has_exactly_one_fate(text):
    try:
        reading = read(f"{text} ")
    except Refusal:
        return
    assert "".join("".join(token.split()) for token, _ in reading.fates) == "".join(
        decode(text).translate(SIGNS).split()
    )
    assert {fate for _, fate in reading.fates} <= {"used", "passed", "warned"}
    assert any(fate == "warned" for _, fate in reading.fates) <= any(each.is_warning for each in reading.remarks)
    assert any(fate == "passed" for _, fate in reading.fates) <= any(not each.is_warning for each in reading.remarks)


@given(st.sampled_from([*SMOOTH, *THREADS, *OTHERS]), st.lists(st.sampled_from(DRESSING), max_size=3, unique=True))
def test_read_as_gives_the_same_gauges_again(designation, dressing):
    try:
        answer = gauge_for(" ".join([designation, *dressing]))
    except Refusal:
        assert dressing
        return
    again = gauge_for(answer.value("read_as"))
    russian = gauge_for(answer.value("read_as"), language="ru").values[-1]
    assert gauges(gauge_for(russian.text or russian.value)) == gauges(answer)
    assert gauges(again) == gauges(answer) and again.value("read_as") == answer.value("read_as")


TELLING = [
    "LH",
    "L.H.",
    "two start",
    "двухзаходная",
    "fine",
    "мелкая",
    "minor diameter",
    "major dia",
    "oversize",
    "STI",
]


@given(st.sampled_from([*SMOOTH, *THREADS, *OTHERS]), st.sampled_from(TELLING), st.booleans())
def test_a_telling_word_changes_the_answer_or_stops_it(designation, word, is_first):
    try:
        answer = gauge_for(f"{word} {designation}" if is_first else f"{designation} {word}")
    except Refusal:
        return
    assert gauges(answer) != gauges(gauge_for(designation))


@given(
    st.sampled_from(["12 +0.1", "40 ±0.2", "Ø25 H7", *THREADS]),
    st.sampled_from(["depth", "глубина", "distance", "межосевое", "chamfer", "фаска", "weight", "твёрдость", "PCD"]),
)
def test_another_quantity_said_of_the_subject_stops_the_answer(designation, word):
    with pytest.raises(Refusal):
        gauge_for(f"{word} {designation}", "hole" if "g" not in designation else None)
