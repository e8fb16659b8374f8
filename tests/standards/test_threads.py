from itertools import pairwise

import pytest

from gauge_mcp import thread_gauge
from tests.support import expect, printed, refusal


def test_plugs():
    # P = 1.25, H = 1.08253; D2 = 7.188, D1 = 6.647; TD2 = 160, TD1 = 265; Z_PL = 12, T_PL = 11, W = 17.5 and 11.5.
    answer = thread_gauge("M8-6H")
    expect(
        answer,
        part_major="8 -",
        part_pitch="7.188 7.348",
        part_minor="6.647 6.912",
        go_major="8.001 8.023",
        go_pitch="7.1945 7.2055 7.1825",
        go_minor="- 6.466",
        no_go_major="7.5925 7.6145",
        no_go_pitch="7.348 7.359 7.342",
        no_go_minor="- 6.466",
        check_go_go_pitch=None,
    )
    assert "coarse" in answer.notes[0] and ["flank angle" in each for each in answer.warnings] == [True]


def test_rings_and_their_check_plugs():
    # es = −32, Td = 236, Td2 = 132; Z_R = 8, T_R = 18, T_PL = 11, T_CP = 9, m = 18, W = 21 and 15.
    answer = thread_gauge("М10х1,5-6g")
    expect(
        answer,
        part_major="9.732 9.968",
        part_pitch="8.862 8.994",
        part_minor="- 8.344",
        go_major="10.088 -",
        go_pitch="8.977 8.995 - 9.007",
        go_minor="8.335 8.353",
        no_go_major="10.088 -",
        no_go_pitch="8.844 8.862 - 8.868",
        no_go_minor="8.535 8.571",
        check_go_go_pitch="8.9635 8.9725",
        check_go_no_go_pitch="8.9905 8.9995",
        check_go_wear_pitch="9.0025 9.0115",
        check_no_go_go_pitch="8.8305 8.8395",
        check_no_go_no_go_pitch="8.8575 8.8665",
        check_no_go_wear_pitch="8.8635 8.8725",
    )
    assert ["NO-GO ring" in warning for warning in answer.warnings] == [True, False, False]


def test_of_two_classes_the_first_is_the_pitch_diameters():
    answer = thread_gauge("M12x1.25-5g6g-LH")
    expect(answer, part_pitch="11.054 11.16", part_major="11.76 11.972")
    assert any("left-hand" in note for note in answer.notes)


@pytest.mark.parametrize(
    ("thread", "smallest", "is_doubtful"),
    [
        ("M10-6G", "9.058 9.238", False),
        ("M10-6E", "9.093 9.273", True),
        ("M10x0.5-6H", "9.675 9.787", True),
        ("M100x6-8H", "96.103 96.733", False),
        ("M200x6-9H8H", "196.103 196.953", True),
    ],
)
def test_other_positions_and_doubtful_cells(thread, smallest, is_doubtful):
    answer = thread_gauge(thread)
    expect(answer, part_pitch=smallest)
    doubts = [each for each in answer.citations if each.status == "unconfirmed" and "half-angle" not in each.uri]
    assert bool(doubts) == any("flank angle" not in each for each in answer.warnings) == is_doubtful


@pytest.mark.parametrize(
    ("thread", "cause"),
    [
        ("M13-6H", "Write the pitch"),
        ("M10x2-6H", "1.25; 1.5 mm"),
        ("M700x6-6H", "600 mm"),
        ("M10-7g", "7g6g"),
        ("M2-6e", "no figure for es(e)"),
        ("M1x0.2-3h4h", "over 24 to 900 µm"),
    ],
)
def test_refusals(thread, cause):
    assert cause in refusal(thread_gauge, thread)


def test_pitch_tolerances_follow_their_formula():
    # ISO 965-1: Td2(6) = 90·P^0.4·d^0.1, and each grade is a fixed multiple of it.
    factors = {"Td2": (3, [0.5, 0.63, 0.8, 1, 1.25, 1.6, 2, 2.5]), "TD2": (4, [0.85, 1.06, 1.32, 1.7, 2.12, 2.65])}
    for name in ("external", "internal"):
        for row, figures in printed(f"gost-16093/{name}"):
            sizes, pitch = row.keys
            base = 90 * float(pitch.low) ** 0.4 * float(sizes.low * sizes.high) ** 0.05
            for symbol, value in figures.items():
                first, series = factors[symbol[:3]]
                assert float(value) == pytest.approx(base * series[int(symbol[4:-1]) - first], rel=0.1), row.keys


@pytest.mark.parametrize("table", ["gost-16093/by-pitch", "gost-16093/coarse-pitch", "gost-24997/table-5"])
def test_figures_grow_down_the_table(table):
    for (_, small), (_, large) in pairwise(printed(table)):
        for name in small.keys() & large.keys():
            assert large[name] <= small[name] if name.startswith("es") else large[name] >= small[name]


def test_every_size_and_pitch_gives_gauges_in_order():
    for row, _ in printed("gost-16093/internal"):
        size = f"M{row.keys[0].high}x{row.keys[1].low}"
        plugs, rings = thread_gauge(f"{size}-4H"), thread_gauge(f"{size}-6g")
        part, go, no_go = (plugs.dimension(f"{name}_pitch") for name in ("part", "go", "no_go"))
        assert go.wear_min < go.min < go.max < no_go.min == part.max
        part, go, no_go = (rings.dimension(f"{name}_pitch") for name in ("part", "go", "no_go"))
        assert part.min == no_go.max < go.min < go.max < go.wear_max
