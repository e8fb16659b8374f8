from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gauge_mcp.notation.angles import parse_angle
from gauge_mcp.notation.reader import read
from gauge_mcp.notation.splines import Spline
from gauge_mcp.notation.threads import Thread, ThreadClass
from tests.support import refusal


def parse_thread(text):
    return read(text).of(Thread).part()


def parse_spline(text):
    return read(text).of(Spline)


def parse_taper(text):
    return read(text, expects_taper=True).subject.taper


@pytest.mark.parametrize(
    ("parse", "text", "meaning"),
    [
        (parse_thread, "М10х1,5-6g", "M10×1.5-6g"),
        (parse_thread, "M16 – 6Н", "M16-6H"),
        (parse_thread, "M16 6H6H", "M16-6H"),
        (parse_thread, "M12x1.25-5g6g-LH", "M12×1.25-5g6g-LH"),
        (parse_thread, "M12×1,25LH-7H", "M12×1.25-7H-LH"),
        (parse_thread, "M12-7g6g-30", "M12-7g6g-30"),
        (parse_thread, "M12-6g-L-LH", "M12-6g-L-LH"),
        (parse_spline, "d-8x36H7/f7x40H12/a11x7D9/h9", "d-8×36H7/f7×40H12/a11×7D9/h9"),
        (parse_spline, "D – 8 х 36 х 40Н7 х 7F10", "D-8×36×40H7×7F10"),
        (parse_spline, "в-6*13*16a11*3,5js7", "b-6×13×16a11×3.5js7"),
        (parse_taper, "1 : 19,002", "1:19.002"),
        (parse_taper, "7/24", "7:24"),
        (parse_taper, "▷1:20", "1:20"),
        (parse_taper, "0,05", "0.05"),
        (parse_angle, "10'", "600"),
        (parse_angle, "±1°30′", "5400"),
        (parse_angle, '50"', "50"),
        (parse_angle, "1' 5''", "65"),
    ],
)
def test_what_drawings_say(parse, text, meaning):
    assert str(parse(text)) == meaning


@pytest.mark.parametrize(
    ("parse", "text", "cause"),
    [
        (parse_thread, "M10", "no tolerance class"),
        (parse_thread, "M10x1-6H/6g-LH", "a fit of two parts"),
        (parse_thread, "M10-5g6h", "same in both"),
        (parse_thread, "M10-6D", "not a thread class"),
        (parse_thread, "M20x3(P1)-6g", "single-start"),
        (parse_thread, "M10x0-6g", "above zero"),
        (parse_thread, "G1/2", "pipe thread"),
        (parse_spline, "d-8x3 6H7x40x7D9", "cannot read"),
        (parse_spline, "d-8x36f7/H7x40x7D9", "hub's class comes first"),
        (parse_taper, "1:0", "cannot read"),
        (parse_taper, "5°", "an angle"),
        (parse_angle, "20", "with its unit"),
        (parse_angle, "180°", "under 180°"),
    ],
)
def test_nothing_is_guessed(parse, text, cause):
    assert cause in refusal(parse, text)


pitches = st.none() | st.decimals("0.2", 8, places=2)
grades = st.integers(3, 10)


@given(
    st.builds(
        lambda *fields: Thread(*fields),
        st.decimals(16, 600, places=1),
        pitches,
        st.tuples(st.builds(ThreadClass, st.sampled_from("EFGHdefgh"), grades, grades)),
        st.booleans(),
    )
)
def test_thread_round_trip(thread):
    assert parse_thread(str(thread)) == thread


@given(st.integers(0, 179), st.integers(0, 59), st.integers(0, 59))
def test_angles_come_in_seconds(degrees, minutes, seconds):
    assert parse_angle(f"{degrees}°{minutes}′{seconds}″") == Decimal((degrees * 60 + minutes) * 60 + seconds)
