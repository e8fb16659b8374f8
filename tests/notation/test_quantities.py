"""A figure that is no size gets no gauge, whatever side is set. The meanings are model-labelled."""

import pytest

from gauge_mcp import gauge_for
from tests.support import refusal

NO_SIZES = {
    "depth or a step": [
        "counterbore depth 6.5 H12",
        "c'bore depth 6.5 +0.2",
        "⌴ ↧ 6.5 +0.2",
        "spotface depth 1 +0.2",
        "drill depth 20 +0.5",
        "counterbore length 6.5 +0.2",
        "slot 12 H11 deep",
        "высота уступа 12+0,18",
        "высота выступа 5 H12",
        "shoulder height 12 ±0.1",
    ],
    "length of a thread": ["длина резьбы 20 H14", "thread length 20 +2"],
    "a distance": [
        "hole to hole 25 ±0.1",
        "25 ±0.1 hole-to-hole",
        "hole to edge 25 ±0.1",
        "from edge to hole 25 ±0.1",
        "от торца до отверстия 25±0,1",
        "от оси отверстия 25+0,1",
        "высота оси вала 100-0,5",
        "shaft centre height 100 -0.5",
        "hole axis 10 js12",
        "hole X 10 ±0.1",
        "расположение отверстий 10±0,1",
        "отверстия через 25±0,1",
        "shaft eccentricity 5 ±0.05",
    ],
    "circle of centres": [
        "holes on Ø60 +0.1 BC",
        "4 holes on Ø60 ±0.1",
        "4 holes on 60 ±0.1 PCD",
        "4 отв. на диаметре 60±0,1",
        "drill PCD 60 ±0.1",
    ],
    "an angle": ["hole angle 30 ±0.5", "angle of the hole 30 ±0.5", "угол отверстия 30±0,5"],
    "another quantity": ["натяг вала 0,05±0,01", "shaft end play 0.1 ±0.05", "припуск 0,3±0,1"],
    'belongs to "pin"': ["hole for a Ø10 ±0.01 pin", "hole for Ø10 -0.01 pin"],
    'belongs to "shaft"': ["slot in Ø40 -0.1 shaft"],
}
SIZES = {
    "hole 10 +0.1 mm": [
        "centre hole 10 +0.1",
        "hole 10 +0.1 at centre",
        "hole from top 10 +0.1",
        "hole 10 +0.1 thru to back face",
        "hole for Ø10 +0.1 dowel",
        "отверстие на 10 +0,1",
        "4 отв. на Ø10 +0,1",
        "4 отв. Ø10 +0,1 через 40",
        "4 отв. Ø10 +0,1 через 90°",
        "Ø10 +0.1 THRU, counterbore depth 6.5 +0.2",
        "Ø10 +0.1 THRU ⌴ ↧ 6.5 +0.2",
    ],
    "hole 10 ±0.1 mm": ["plug gauge for Ø10 ±0.1 bush", "gauge for a 10 ±0.1 hole"],
    "shaft 20 -0.1 mm": ["вал 20-0,1 натяг", "shaft Ø20 -0.1 shoulder height 5"],
    "20 h9": ["shoulder 20 h9 length 30", "shoulder screw length 20 h9", "ось 20 h9"],
    "20 H9": ["deep hole 20 H9", "slot 20 H9 x 5 deep", "длина паза 20 H9"],
    "M10×1.5-6g": ["M10-6g threaded rod", "калибр для стержня М10-6g", "hex head bolt M10-6g"],
}


@pytest.mark.parametrize("feature", [None, "hole"])
@pytest.mark.parametrize(("text", "cause"), [(text, cause) for cause, texts in NO_SIZES.items() for text in texts])
def test_another_quantity_is_refused_by_its_name(text, cause, feature):
    assert cause in refusal(gauge_for, text, feature)


@pytest.mark.parametrize(("text", "wanted"), [(text, each) for each, texts in SIZES.items() for text in texts])
def test_the_same_words_leave_a_size_a_size(text, wanted):
    answer = gauge_for(text)
    assert answer.value("read_as") == wanted
    assert answer.warnings == gauge_for(wanted).warnings


@pytest.mark.parametrize("text", ["angle bracket hole 10 +0.1", "interference fit bore 10 +0.1", "2 holes x 10 +0.1"])
def test_a_word_that_describes_another_names_no_quantity(text):
    assert gauge_for(text).value("read_as") == "hole 10 +0.1 mm"


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("12 H11 deep slot", "If it is the depth"),
        ("4 holes at 25 ±0.1", "where the feature is"),
        *[(text, "not round") for text in ("hex 17 h12", "17 h12 hex", "SW17 h12", "Sø20 h9")],
    ],
)
def test_a_size_that_may_be_something_else_says_what(text, doubt):
    assert doubt in " ".join(gauge_for(text).warnings)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Ø20 ±0.1 step 5", "hole or a shaft"),
        ("Ø20 ±0,1 высота уступа 5", "hole or a shaft"),
        ("стержень под резьбу М10-6g", "crest diameter"),
        ("M10-6H CCW", "hand"),
        ("M10-6H обратная резьба", "hand"),
        ("M10-6H Fein", "which pitch"),
        ("М10-6Н тугая", "not the standard's"),
    ],
)
def test_what_the_words_leave_open_is_asked(text, cause):
    assert cause in refusal(gauge_for, text)


@pytest.mark.parametrize("board", ["MDF", "chipboard", "ДСП"])
def test_boards_are_wood(board):
    assert gauge_for(f"12 H13 {board}").value("calculation") == "wood_gauge"
