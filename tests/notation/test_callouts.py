"""Callouts as drawings, catalogues and CAD exports have them. The meanings are model-labelled."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gauge_mcp import Refusal, gauge_for, size_limits
from gauge_mcp.notation.forms import Cursor
from gauge_mcp.notation.reader import read
from gauge_mcp.notation.sizes import Size
from tests.support import expect, refusal

MEANINGS = {
    "12 H7": [
        "3 отв. Ø12 H7",
        "Ø12 H7 – 6 отв.",
        "2×⌀12H7",
        "5-φ12H7",
        "2x12 H7",
        "2хФ12Н7",
        "Ø12 H7 (4x)",
        "Ø12H7x20",
        "2x D12 H7 20 DEEP",
        "Ø12 H7 - 20 DEEP",
        "DIA 12 H7 THRU ALL",
        "12 DIA H7",
        "H7 Ø12",
        "Ø12 отв. H7",
        "Ø12 H7 на глубину 8+0,5",
        "Ø12 H7 гл.8",
        "Ø12 H7 Ra 1,6",
        "Ø12H7Ⓔ",
        "Ø12 H7 (E)",
        "<MOD-DIAM>12 H7 <HOLE-DEPTH> 9",
        "&#216;12 H7",
        "Æ 12 Н7",
        r"\U+220512 H7",
        "１２Ｈ７",
        "Калибр-пробка 12 н7 ПР-НЕ",
        '"12 H7"',
        "8133-0926 Пробка 12 Н7 ГОСТ 14810-69",
        "поз.4 Ø12H7",
        "Ø12 H7 2 фаски 1x45°",
        "12.018/12.000 (12 H7)",
        "Ø12 H7 (12.018/12.000)",
        "12 +0.018/0 (H7)",
        "6X Ø12 H7 EQ SP ON Ø90 B.C.",
        "Ø12 H7 4 PLCS",
        "D=12 H7",
        "1. Ø12 H7",
        "Ø12 H7 C0.5",
        "Ø12 H7 ⌵ Ø14 x 90°",
        "Пробка 12 Н7 (ПР+НЕ)",
    ],
    "12 +0.018": [
        r"%%c12{\H0.7x;\S+0.018^ 0;}",
        "12<sup>+0,018</sup>",
        "12⁺⁰·⁰¹⁸",
        "12^{+0.018}_{0}",
        "12.018/12.000",
        "12.000 - 12.018",
        "от 12 до 12,018",
        "12…12,018",
        "12.018 MAX 12.000 MIN",
        "12+0,018 4 отв.",
    ],
    "312.2 +0.26": ["312.46 - 312.20"],
    "25 -0.1/-0.3": ["25-0,1-0,3"],
    "25 x7": ["25x7", "25 x7 (+0.085 +0.064)", "Ø25x7"],
    "25 M7": ["25 M7", "Ø25 М7"],
    "70 D9": ["Ø70 Д9"],
    "M8-6H": [
        "4xM8-6H",
        "4-M8-6H",
        "4 M8-6H",
        "4X Ø6.8 ↧20 M8 - 6H ↧16",
        "Пробка М 8 НЕ 6Н",
        "Гайка М8-6Н.5.019",
        "M8-6H x 12 DEEP",
    ],
    "M8×1-6g": [
        "Болт М8х1-6gх60.58 ГОСТ 7798-70",
        "Калибр-пробка М8х1 6g КПР-ПР",
        "M8 P1 6g",
        "M8-1.0 6g",
        "Болт 2М8х1-6g",
    ],
    "M8×1-6g-LH": ["Кольцо М8х1LH 6g", "M8x1-6gLH", "М8х1-6g левая"],
}


def meaning(text):
    subject = read(text).subject
    return str(subject.part() if isinstance(subject, Size) else subject)


@pytest.mark.parametrize(("text", "wanted"), [(text, each) for each, texts in MEANINGS.items() for text in texts])
def test_what_is_read(text, wanted):
    assert meaning(text) == wanted


def test_of_two_limits_the_nominal_has_fewer_decimals_or_else_more_material():
    assert [str(read("11,8 ÷ 11,9").subject.part(side)) for side in ("hole", "shaft")] == ["11.8 +0.1", "11.9 -0.1"]
    assert str(read("24.979/25").subject.part("hole")) == "25 -0.021"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Ø20 H7 25", '"25"'),
        ("Ø20 H7 Ø30 H8", "gauge_list"),
        ("10 x 20", "cannot read"),
        ("20 22 H7", "cannot read"),
        ("шпонка 8х7", "8×7 is two sizes"),
        ("keyway 8x7", "8×7 is two sizes"),
        ("паз 8x4", "8×4 is two sizes"),
        ("Ø30 H7 (Ø30.025/30.000)", "means +0.021"),
        ("73 4 отв. Ø25 H7 зенковать", 'cannot read "73"'),
        ("9,5 Ø15 H13 CBORE", 'cannot read "9,5"'),
        ("Скоба 20 H7", "speaks of a shaft"),
        ("3 отв. Ø12 h9", "speaks of a hole"),
        ("25 MAX", "one limit"),
        ("K 3/4", "GOST 6111"),
        ("R1/2 TYP", "radius"),
        ("1/4-18 NPTF", "pipe"),
        ("Tr 36×12(P6)-7H", "multi-start"),
        ("S40x6-7h", "buttress"),
        ("1-5 ACME-2G", "ACME"),
        ("STI M8x1.25 6H", "insert"),
        ("60×3×9H/9g", "involute"),
        ("Конус Морзе 4", "2849"),
        ("глубина 15+0,18", "2534"),
        ("45°±1°", "angle"),
        ("1x45°", "chamfer"),
        ("R3", "radius"),
        ("Уклон 1:12", "slope"),
        ("Ø40 H9 1:20", "taper_gauge"),
        ("М10 кл.2", "old accuracy"),
        ("М10-6д", "not a thread class"),
        ("600 H7", "GOST 13810"),
        ("25 H5", "by measuring"),
        ("8x36x40H7x7F10", "centring element"),
    ],
)
def test_refusals_name_the_true_cause(text, cause):
    assert cause in refusal(gauge_for, text)


def test_only_a_dressed_callout_is_told_how_it_was_read():
    assert not size_limits("Ø25 Н7(+0,021) мм").notes
    (words,) = size_limits("3 отв. Ø12 H9 ↧25").notes
    assert words == '"3 отв. Ø12 H9 ↧25" is read as 12 H9, a hole; count: 3. Passed over: "↧25".'
    assert "хромирования" in size_limits("Ø20 H7 после хромирования").warnings[0]
    assert "inches" in size_limits("0,375 ±0,002").warnings[0]
    assert "gauge_for" in size_limits("11 H13 ⌖ Ø0,5 Ⓜ").warnings[0]
    assert "not gauged here" in size_limits("Ø10 H7 Ø25 H11 зенковать").warnings[0]


DESIGNATIONS = st.sampled_from(["Ø25 H7", "Ø8,5 +0,1", "Ø40 ±0.2", "Ø45.025/45.000", "M10-6H", "М12х1,25-7Н"])
BEFORE = ["4 отв.", "Калибр-пробка", "поз. 7", r"\A1;", "8221-3068", "HOLE"]
AFTER = ["THRU", "↧15", "глубина 20", "30 DEEP", "Ra 3,2", "Ⓔ", "ГОСТ 14810-69", "ПР-НЕ", "зенковать", r"\P", "(4X)"]
DRESSED = st.builds(
    lambda before, middle, after: (middle, [*before, middle, *after]),
    st.lists(st.sampled_from(BEFORE), unique=True, max_size=3),
    DESIGNATIONS,
    st.lists(st.sampled_from(AFTER), unique=True, max_size=4),
)


@given(DRESSED, st.sampled_from([" ", "\n", ", ", "  "]))
def test_dressing_changes_no_size(dressed, gap):
    designation, pieces = dressed
    answer, bare = gauge_for(gap.join(pieces), "hole"), gauge_for(designation, "hole")
    assert [each.to_dict() for each in answer.dimensions] == [each.to_dict() for each in bare.dimensions]


@given(DRESSED, st.integers(0, 8), st.sampled_from(["73", "9,37", "+0.37", "x73", "A73", "7³", "73 шт", "Rz73"]))
def test_no_digit_is_dropped(dressed, place, stray):
    _, pieces = dressed
    try:
        callout = read(" ".join([*pieces[:place], stray, *pieces[place:]]))
    except Refusal:
        return
    passed = "".join(text for text, fate in callout.fates if fate == "passed")
    accounted = f"{passed} {callout.count} {getattr(callout.subject, 'deviations', '')}"
    assert re.search(r"[0-9]+\S*", stray)[0].replace(",", ".") in accounted.replace(",", ".")


@pytest.mark.parametrize("piece", ["a ", "Ra 1 ", "- ", "(", "ПР-", "1x45° "])
def test_the_work_is_linear_in_the_text(piece, monkeypatch):
    looks, look = [], Cursor.sees
    monkeypatch.setattr(Cursor, "sees", lambda *arguments: looks.append(1) or look(*arguments))
    counts = []
    for repeats in (10, 30):
        looks.clear()
        read.__wrapped__("Ø25 H7 ; " + piece * repeats)
        counts.append(len(looks))
    assert counts[0] < counts[1] <= 3 * counts[0]


@pytest.mark.parametrize(
    ("size", "feature", "general", "limits"),
    [
        ("85", "hole", "Неуказанные предельные отклонения: H14, h14, ±IT14/2", "85 85.87"),
        ("вал 85", None, "H14, h14, ±t2/2", "84.13 85"),
        ("85", None, "H14, h14, ±IT14/2", "84.565 85.435"),
        ("85", None, "ISO 2768-mK", "84.7 85.3"),
        ("0.5", None, "ГОСТ 30893.1-2002 - f", "0.45 0.55"),
        ("85 H7", None, "ISO 2768-c", "85 85.035"),
    ],
)
def test_general_tolerances(size, feature, general, limits):
    answer = size_limits(size, feature, general=general)
    expect(answer, part=limits)
    assert any("general one" in each for each in answer.notes)


@pytest.mark.parametrize(
    ("size", "general", "cause"),
    [
        ("Ø85", "H14, h14, ±IT14/2", "feature"),
        ("85", "±t2/2", "t1 to t4"),
        ("85", "H14 0.2", "cannot read"),
        ("2", "2768-v", "no figure"),
    ],
)
def test_a_general_tolerance_is_not_guessed(size, general, cause):
    assert cause in refusal(size_limits, size, general=general)
