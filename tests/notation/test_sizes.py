from dataclasses import replace
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gauge_mcp import fit
from gauge_mcp.core.text import figures, say
from gauge_mcp.notation.reader import read
from gauge_mcp.notation.sizes import Size
from gauge_mcp.notation.tolerances import GRADES, LETTERS, Deviations, ToleranceClass
from tests.support import parse_size, refusal

FORMS = {
    "25 H7": [
        "25H7",
        "Ø25 H7",
        "ø 25 H7",
        "∅25H7",
        "Ф25 Н7",
        "%%c25H7",
        "25 H7 мм",
        "25мм H7",
        "25 mm H7",
        "25\u00a0H 7\n",
        "25,0 H7",
    ],
    "25.5 h11": ["⌀25,5 h11"],
    "25 JS7": ["25 Js7", "25 JS7"],
    "25 e7": ["25e7", "25 е7"],
    "25 m6": ["25m6", "25mm m6"],
    "25 H01": ["25 H01"],
    "25 +0.021": ["25 +0,021", "25+0.021", "25 +0.021/0", "25 (+0,021)", "25 0/+0.021"],
    "25 -0.013": ["25-0.013", "25 0 –0,013", "25 +0/-0.013"],
    "25 -0.02/-0.041": ["25 -0.020/-0.041", "25 −0,041 −0,020", "25-0.020-0.041", "25 (-0,020; -0,041) мм"],
    "25 +0.035/+0.022": ["25 (+0.035 +0.022)"],
    "20 ±0.16": ["20±0,16", "20 +/-0.16", "20 +-0.16", "20 +0.16/-0.16", "20 (± 0,16)"],
    "250": ["250"],
}


@pytest.mark.parametrize(("text", "meaning"), [(text, meaning) for meaning, texts in FORMS.items() for text in texts])
def test_what_drawings_say(text, meaning):
    assert str(parse_size(text)) == meaning


def test_a_class_may_carry_its_deviations():
    assert parse_size("25 H7(+0,021)") == Size(25, ("H", 7), (Decimal("0.021"), 0))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("25 н7", "could mean a hole or a shaft"),
        ("25 Za7", "not a fundamental deviation"),
        ("25 I7", "not a fundamental deviation"),
        ("25 H19", "no grade 19"),
        ("25 H07", "no grade 07"),
        ("25 H7/g6", "a fit of two parts"),
        ("M10-6H", "thread_gauge"),
        ("25 H7 H8", "not a fit"),
        ("25 +21 µm", "not a unit"),
        ("0 H7", "above zero"),
        ("25 +0.1/+0.1", "no tolerance"),
        *(
            (text, "cannot read")
            for text in ("-25 H7", "25² H7", "1 200 H7", "25 0.021", "25 +0.035 0.022", "25 H", "25 H7.5")
        ),
        *((text, "cannot read") for text in ("25 (+0.1", "25 +0.1 +0.2 +0.3", "2.5.1 H7", "NaN H7")),
    ],
)
def test_nothing_is_guessed(text, cause):
    assert cause in refusal(parse_size, text)


def test_a_fit_is_hole_then_shaft():
    assert [str(read("Ø60 Н7 / r6 мм").subject.part(side)) for side in ("hole", "shaft")] == ["60 H7", "60 r6"]
    for text in ("60 r6/H7", "60 H7/R6", "60 H7"):
        assert "not a fit" in refusal(fit, text)


@pytest.mark.parametrize("grade", GRADES)
def test_the_letter_x_is_a_class_in_every_grade(grade):
    for letter in "xX":
        size = Size(Decimal(25), ToleranceClass(letter, grade))
        assert parse_size(str(size)) == size


nominals = st.decimals("0.001", 3150, places=3)
classes = st.builds(
    ToleranceClass, st.sampled_from(LETTERS + [each.upper() for each in LETTERS]), st.sampled_from(GRADES)
)
deviations = st.lists(st.decimals(-5, 5, places=4), min_size=2, max_size=2, unique=True).map(
    lambda pair: Deviations(max(pair), min(pair))
)


@given(
    st.builds(lambda n, c: Size(n, c), nominals, classes)
    | st.builds(lambda n, d: Size(n, None, d), nominals, deviations),
    st.sampled_from(["en", "ru"]),
)
def test_round_trip(size, language):
    assert replace(parse_size(say(figures(size.canonical(None)), language)), remarks=(), round=False) == size
