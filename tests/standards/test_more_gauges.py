"""Trapezoidal, pipe, galvanized, insert and coated threads; keyways; the percentage rule."""

from decimal import Decimal

import pytest

import gauge_mcp as g
from gauge_mcp.core import library
from tests.support import expect, refusal, statuses

INCH = Decimal("25.4")


def cells(table):
    """Each row's keys and figures, as the file has them."""
    return [(row.keys, {name: each.text for name, each in row.cells.items()}) for row in library.load(table).rows]


def figures(table, **at):
    return {name: Decimal(each.text) / 1000 for name, each in library.load(table).row(**at).cells.items()}


def limits(answer, name):
    return answer.dimension(name).min, answer.dimension(name).max


def test_the_one_published_trapezoidal_ring():
    """obliczenia.icad.pl, Tr 10×2-8c: the middles of its zones."""
    answer = g.gauge_for("Тр 10х2-8с")
    middles = [
        sum(limits(answer, name)) / 2 for name in ("go_pitch", "go_minor", "check_go_go_pitch", "check_go_wear_pitch")
    ]
    assert middles == list(map(Decimal, ("8.833", "8", "8.805", "8.870")))
    assert answer.dimension("go_major").min == Decimal("10.5") and any("33" in each for each in answer.warnings)


@pytest.mark.parametrize("of_class", ["7H", "9H", "7e", "8c", "9h"])
def test_every_trapezoidal_size_lies_where_its_formula_puts_it(of_class):
    grade, position = of_class
    for (size, pitch), _ in cells("gost-9562/sizes"):
        d, P, at = size.low, pitch.low, {"size": size.low, "pitch": pitch.low}
        try:
            T = figures(f"gost-9562/{'internal' if position == 'H' else 'external'}", **at)
        except g.Refusal:
            assert "no row" in refusal(g.trapezoidal_thread_gauge, f"Tr {d}x{P}-{of_class}")
            continue
        answer, T = (
            g.trapezoidal_thread_gauge(f"Tr {d}x{P}-{of_class}"),
            T[f"T{'D' if position == 'H' else 'd'}2({grade})"],
        )
        row, go, no_go = (
            figures("gost-10071/table-5", thread_tolerance=T * 1000),
            limits(answer, "go_pitch"),
            limits(answer, "no_go_pitch"),
        )
        if position == "H":
            assert go[1] < no_go[0] == d - P / 2 + T and sum(go) / 2 == d - P / 2 + row["Z_PL"]
        else:
            largest = d - P / 2 + figures("gost-9562/by-pitch", pitch=P)[f"es({position})"]
            assert go[0] > no_go[1] == largest - T
            assert sum(go) / 2 == largest - row["Z_R(h)" if position == "h" else "Z_R"]


def test_every_pipe_thread():
    for ((name,),), row in cells("iso-228/sizes"):
        answer, d2 = g.gauge_for(f"G {name}"), Decimal(row["d2"])
        assert abs(Decimal(row["d"]) - Decimal("0.640327") * Decimal(row["P"]) - d2) < Decimal("0.0015")
        assert d2 < limits(answer, "go_pitch")[0] < limits(answer, "go_pitch")[1] < limits(answer, "no_go_pitch")[0]
        assert limits(answer, "no_go_pitch")[0] == limits(answer, "part_pitch")[1]
    for ((name,),), row in cells("iso-7/sizes"):
        assert sum(limits(g.pipe_thread_gauge(f'R {name}"'), "gauge_length")) / 2 == Decimal(row["l"])
        assert "no gauge" in g.gauge_for(f"Rc {name}").warnings[0]
    for ((name,),), _ in cells("asme-b1.20.1/sizes"):
        small, large, length = (
            g.gauge_for(f"{name} NPT").dimension(f"gauge_{each}").min
            for each in ("small_pitch", "large_pitch", "length")
        )
        assert abs(large - small - length / 16) < Decimal("0.00002") * INCH


def test_every_galvanized_thread_and_insert():
    for (size, pitch), _ in cells("iso-965/galvanized"):
        d2, P = g.gauge_for(f"M{size.low}-6H").dimension("part_pitch").min, pitch.low
        for name, shift in (("6AZ", 300 + 20 * P), ("6AX", 220 * P - 20)):
            answer = g.gauge_for(f"M{size.low}-{name}")
            assert limits(answer, "part_pitch")[0] == d2 + shift / 1000
            assert limits(answer, "go_pitch")[1] < limits(answer, "no_go_pitch")[0]
        assert limits(g.gauge_for(f"M{size.low}-6az"), "part_pitch")[1] == d2 - (300 + 20 * P) / 1000
    for ((name,),), row in cells("asme-b18.29/holes"):
        answer = g.gauge_for(f"{name}-3B STI")
        assert limits(answer, "go_pitch")[0] == Decimal(row["D2min"]) * INCH and "unconfirmed" in statuses(answer)
        assert limits(answer, "go_pitch")[1] < limits(answer, "no_go_pitch")[0]


def test_check_plugs_majors_and_flank_angles():
    # d + es = 9.968, T_PL = 11, Td2 = 132, T_R = 18, W_NG = 15 µm
    answer = g.thread_gauge("M10-6g")
    expect(
        answer,
        check_go_go_major="9.957 9.979",
        check_no_go_no_go_major="9.825 9.847",
        check_no_go_wear_major="9.831 9.853",
    )
    expect(answer, check_go_no_go_major="9.2895 9.3005", half_angle_deviation="720", no_go_half_angle_deviation="960")
    expect(g.thread_gauge("M20x0.5-6g"), check_no_go_go_major=None)


def test_published_sizes_before_coating():
    """Pennoyer-Dodge's 1/4-28 UNF-2B, and Yamawa's M6-6H."""
    answer = g.unified_thread_gauge("1/4-28 UNF-2B", coating=".0002-.0003 in")
    found = [
        limits(answer, name)[end] / INCH
        for name, end in (("go_pitch", 0), ("no_go_pitch", 1), ("go_major", 0), ("no_go_major", 1))
    ]
    assert found == list(map(Decimal, ("0.2280", "0.2319", "0.2506", "0.2470")))
    before, after = g.gauge_for("M6-6H zinc 8-16 µm"), g.gauge_for("M6-6H")
    assert [limits(before, name)[0] - limits(after, name)[0] for name in ("go_pitch", "no_go_pitch")] == [
        Decimal("0.064"),
        Decimal("0.032"),
    ]
    assert "after coating" in before.warnings[0] and "B/P" in before.value("marking")


@pytest.mark.parametrize(
    ("callout", "coating", "like"),
    [
        ("М12-6Н под цинкование 9 мкм", None, "M12-6H coating 9-13.5 µm"),
        ("25 H8 zinc 6 µm", None, "25 H8 coating 6-9 µm"),
        ("M10-6g", "4-8 µm", "M10-6g"),
        ("25 H8 before plating", "6-9 мкм", "25 H8"),
    ],
)
def test_what_a_coating_moves(callout, coating, like):
    assert g.gauge_for(callout, coating=coating).dimensions == g.gauge_for(like).dimensions


@pytest.mark.parametrize(
    ("callout", "coating", "cause"),
    [
        ("25 H7", "20 µm", "would meet"),
        ("G 1/2", "9 µm", "only for plain sizes"),
        ("M12-6AZ", "9 µm", "galvanized"),
        ("25 H8/f7", "5 µm", "two parts"),
        ("M6-6H", "9", "with its unit"),
        ("25 H9 anodize 20 µm", None, "growth"),
        ("M6-6H zinc 5 µm", "9 µm", "another thickness"),
        ("Tr 20x4-7g", None, "Position g"),
        ("Tr 20x4-6e", None, "grade 6"),
        ("пробка G1/2-В", None, "class B"),
        ("кольцо G 1/2", None, "A or B"),
        ("G 1/2-19", None, "14 threads"),
        ("M12-6AZ/6az", None, "no fit"),
        ("M12x1.25-6AZ", None, "coarse pitch"),
        ("1/4-20 UNC-2A STI", None, "2B or 3B"),
        ("keyway Ø1.000 in", None, "metric keys"),
    ],
)
def test_what_is_not_held_is_refused_by_name(callout, coating, cause):
    assert cause in refusal(g.gauge_for, callout, coating=coating)


@pytest.mark.parametrize(
    "callout",
    [
        *(
            "Tr32x6LH-7H",
            "трап. 20х4-8с",
            "Tr 40x7-7H/7e",
            'G1½"',
            "G 3/4 LH-B",
            "1-11-1/2 NPT",
            'R2"',
            "1/2 BSPT male",
        ),
        *("пробка G1/2-А", "1/4-20 helicoil 2B", "1/4-20 UNC-3A plating .0002 in", "шпоночный паз на валу Ø44"),
        "keyway Ø40 H7/k6 close ⌯ 0.1 Ⓜ",
    ],
)
def test_how_it_was_read_reads_the_same(callout):
    answer = g.gauge_for(callout, language="ru")
    told = next(each for each in answer.values if each.id == "read_as")
    assert g.gauge_for(told.value, language="ru").dimensions == answer.dimensions
    assert g.gauge_for(told.text or told.value, language="ru").dimensions == answer.dimensions


def test_keyways():
    answer = g.keyway_gauge("44", "normal")
    expect(answer, key_width="12", key_height="8", shaft_part="11.957 12", hub_part="11.9785 12.0215")
    expect(answer, shaft_depth="38.8 39", hub_depth="47.3 47.5")
    hub = g.gauge_for("keyway for Ø40 H7 ⌯ 0.1 Ⓜ")
    assert hub.dimension("hub_element_2").max == Decimal("39.997") and "normal" in hub.warnings[0]
    expect(hub, shaft_part=None)
    assert g.gauge_for("keyway Ø12 N9").value("calculation") == "plain_gauge"
    assert "shaft or hole" in refusal(g.keyway_gauge, "40 +0.025", symmetry_mm=0.1)
    assert "with its tolerance" in refusal(g.keyway_gauge, "44", symmetry_mm=0.1)
    for (size,), row in cells("iso-773/keys"):
        answer = g.keyway_gauge(str(size.high), "close")
        assert limits(answer, "hub_go")[1] < limits(answer, "hub_no_go")[0] and answer.value("key_width") == Decimal(
            row["b"]
        )


def test_the_percentage_rule(tmp_path):
    expect(g.plain_gauge("25 H8", method="textbook"), go="25 25.0033", no_go="25.0297 25.033")
    expect(g.plain_gauge("36 f8", method="makers"), go="35.97348 35.975", gauge_class="X")
    for (_, inches), (_, mm) in zip(cells("asme-b89/classes"), cells("asme-b89/classes-mm"), strict=True):
        assert all(abs(Decimal(inches[name]) * INCH - Decimal(mm[name])) <= Decimal("0.000005") for name in mm)
    (path := tmp_path / "p.toml").write_text("format = 1\n[defaults]\nmethod = 'textbook'")
    g.use_profile(path)
    try:
        expect(g.gauge_for("25 H8"), go="25 25.0033")
    finally:
        g.use_profile(None)


@pytest.mark.parametrize(
    ("go", "no_go", "size"), [(20.004, 20.02, "20 H7"), (39.972, 39.95, "40 f7"), (19.998, 20.02, "20 H7")]
)
def test_a_gauge_serves_only_where_it_would_pass_its_check(go, no_go, size):
    found = [each.value for each in g.gauge_serves(go, no_go).values]
    readings = [{"dimension": "go", "size_mm": go}, {"dimension": "no_go", "size_mm": no_go}]
    assert found[0] == size
    assert {g.check_gauge("plain_gauge", {"size": each}, readings).value("verdict") for each in found} <= {
        "new",
        "serviceable",
    }


def test_a_gauge_that_serves_nothing_and_wires_that_do_not_fit_the_profile():
    assert "serves no" in refusal(g.gauge_serves, 20.004, 20.0041)
    assert "60°" in refusal(g.thread_wires, "Tr 32x6-7H")


def test_a_basic_size_gets_no_verdict():
    reading = {"dimension": "gauge_small_pitch", "size_in": 0.4775}
    assert "basic size" in refusal(g.check_gauge, "gauge_for", {"callout": "1/4 NPT"}, [reading])


def test_no_coated_check_plug_passes_its_sharp_crest():
    answer, kept = g.gauge_for("M8x0.75-6h", coating="20-25 µm"), 0
    for gauge in answer.gauges:
        if gauge.is_check and gauge.shape.major:
            kept += 1
            assert limits(answer, gauge.shape.major)[1] <= sum(limits(answer, gauge.shape.pitch)) / 2 + Decimal(
                "0.6495"
            )
    assert 0 < kept < sum(each.is_check and bool(each.shape.major) for each in g.gauge_for("M8x0.75-6h").gauges)
