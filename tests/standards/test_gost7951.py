from decimal import ROUND_HALF_UP, Decimal
from itertools import pairwise

import pytest

from gauge_mcp import limits, spline_gauge
from tests.support import expect, fields, mm, printed, refusal, statuses

SIZES = [(row.keys[0].low, figures) for number in "123" for row, figures in printed(f"gost-1139/table-{number}")]


def test_centring_on_d():
    answer = spline_gauge("d-8×36H7/f7×40H12/a11×7D9/h9")
    expect(
        answer,
        plug_inner="35.988 35.995 35.981",
        plug_outer="39.9075 39.9325",
        plug_width="7.026 7.03 7.022",
        ring_inner="35.98 35.984 - 35.988",
        ring_outer="39.8625 39.8875",
        ring_width="7.015 7.021 - 7.027",
        pitch_error="0.006",
        plug_pitch_error_diameter="37.95575",
        symmetry_a="0.008",
        symmetry_b="0.012",
        parallelism_a="0.004",
        parallelism_b="0.006",
        runout="0.025",
        plug_marking="d-8×36H7×40H12×7D9",
        ring_marking="d-8×36f7×40a11×7h8",
    )
    assert (fields(answer)["plug_inner.drawing"], fields(answer)["ring_inner.drawing"]) == (
        "35.995 -0.007",
        "35.98 +0.004",
    )
    assert not answer.warnings


def test_centring_on_the_outer_diameter_for_one_part_alone():
    hub = spline_gauge("D-8х36х40Н7х7F10")
    expect(hub, plug_inner="35.861 35.9", plug_outer="39.991 39.995 39.987", plug_width="6.999 7.003 6.995")
    expect(hub, ring_inner=None, runout="0.039", plug_marking="D-8×36×40H7×7F8", ring_marking=None)
    shaft = spline_gauge("D-8x36x40h7x7h9")
    expect(
        shaft,
        ring_inner="35.9 35.939",
        ring_outer="40.005 40.009 - 40.013",
        plug_inner=None,
        ring_marking="D-8×36×40h6×7h8",
    )


def test_centring_on_b_assumes_the_classes_of_the_outer_diameter():
    answer = spline_gauge("b-8x36x40x7D9/f8")
    expect(answer, plug_inner="35.861 35.9", plug_outer="39.9075 39.9325", ring_outer="39.8625 39.8875", runout=None)
    expect(answer, ring_width="7.002 7.008 - 7.014")
    assert sum("taken as" in note for note in answer.notes) == 2


def test_table_10():
    alone = spline_gauge("d-8x36H7x40H12x7D9", loose_width=True)
    expect(alone, plug_width="7 7.004 6.996")
    assert "d8, d9, d10, e8, e9" in alone.warnings[0]
    assert not spline_gauge("d-8x36H7/f7x40H12/a11x7D10/e8", loose_width=True).warnings
    for spline in ("d-8x36H7/f7x40x7D9/h9", "d-8x36H7x40x7F8", "d-8x36f7x40x7e8"):
        assert "loose_width: table 10 is only for" in refusal(spline_gauge, spline, loose_width=True)


def test_the_iso_14_system():
    answer = spline_gauge("d-8x36H7/f7x40H10/a11x7H11/d10", "iso14")
    expect(
        answer,
        plug_inner="36.0015 36.0055 35.997",
        plug_outer="39.852 39.868 39.845",
        plug_width="6.984 6.993 6.98",
        ring_inner="35.9695 35.9735 - 35.978",
        ring_outer="39.822 39.838 - 39.845",
        ring_width="6.967 6.976 - 6.98",
        no_go_plug_inner="36.023 36.027",
        no_go_plug_outer="40.098 40.102",
        no_go_plug_width="7.087 7.093",
        no_go_ring_inner="35.948 35.952",
        no_go_ring_outer="39.5245 39.5355",
        no_go_ring_width="6.90075 6.90325",
        symmetry_a=None,
    )
    assert "unconfirmed" in statuses(answer) and "NO-GO" in answer.warnings[0]
    assert any("drawing 13" in note for note in answer.notes)
    other = spline_gauge("d-8x36H7/g7x40H10/a11x7H9/f9", "iso14")
    expect(other, no_go_plug_width="7.03475 7.03725", ring_width="6.987 6.996 - 7")


@pytest.mark.parametrize(
    ("spline", "words"),
    [
        ("d-8x37H7x40H12x7D9", "nearest is 8×36×40×7"),
        ("d-8x36f7x40d11x7h9", "presumes a11"),
        ("D-8x36h11x40h7x7h9", "could reject a good shaft"),
    ],
)
def test_warnings(spline, words):
    assert [words in warning for warning in spline_gauge(spline).warnings] == [True]


def test_a_class_that_table_9_lacks_is_marked_as_it_is():
    answer = spline_gauge("d-8x36G7x40H12x7D9")
    expect(answer, plug_inner="35.997 36.004 35.99", plug_marking="d-8×36G7×40H12×7D9")
    assert any("does not list G7" in note for note in answer.notes)


def test_the_odd_tolerance_of_narrow_teeth_is_kept_with_a_note():
    answer = spline_gauge("d-6x11H7x14x3F8")
    expect(answer, plug_width="2.99625 2.99975 2.9935")
    assert any("3.5" in note for note in answer.notes)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["d-8x40H7x36x7D9"], "must be below"),
        (["d-80x36H7x40x7D9"], "must fit round"),
        (["d-8x36x40H12x7D9"], "d of the hub has no class"),
        (["d-8x36H7/f7x40x7D9"], "b of the shaft has no class"),
        (["d-8x36x40x7"], "no class"),
        (["d-8x36g5x40x7h9"], "IT6–10"),
        (["d-8x36H7x40x7H12"], "IT6–11"),
        (["d-8x200H7x210x12D9"], "180 mm"),
        (["D-8x36x40H7x7H9", "iso14"], "centring on d only"),
        (["d-8x36H7x40x7D9", "iso14"], "H9, H11"),
        (["d-8x36f7x40x7h9", "iso14"], "d10, h10, f9"),
    ],
)
def test_refusals(arguments, cause):
    assert cause in refusal(spline_gauge, *arguments)


@pytest.mark.parametrize(
    "form", ["d-{z}x{d}H7/f7x{D}H12/a11x{b}D9/h9", "D-{z}x{d}x{D}H7/js6x{b}F8/f8", "b-{z}x{d}x{D}x{b}F10/e8"]
)
def test_all_53_sizes_in_each_centring(form):
    assert len(SIZES) == 53
    for d, figures in SIZES:
        assert figures["d1"] < d < figures["D"]
        answer = spline_gauge(form.format(d=d, **figures))
        assert not answer.warnings
        sizes = {size.id: size for size in answer.dimensions}
        for feature in ("inner", "outer", "width"):
            plug, ring = sizes[f"plug_{feature}"], sizes[f"ring_{feature}"]
            assert (plug.wear_min or 0) < plug.min < plug.max and ring.min < ring.max < (ring.wear_max or 999)
            if f"hub_{feature}" in sizes:
                assert plug.max < sizes[f"hub_{feature}"].min and ring.min > sizes[f"shaft_{feature}"].max


@pytest.mark.parametrize("number", [2, 3, 4, 5, 10])
def test_wear_is_z_plus_one_and_a_half_h(number):
    for _, figures in printed(f"gost-7951/table-{number}"):
        values = list(figures.values())
        for Z, H, Y in zip(values[::3], values[1::3], values[2::3], strict=True):
            H = 3 if Decimal("3.5") == H else H  # printed in two tables, against the rule
            assert (2 * Z + 3 * H).to_integral_value(ROUND_HALF_UP) / 2 == Y


@pytest.mark.parametrize("number", [2, 3, 4, 5, 6, 7, 8, 10, 11, 12, 13])
def test_figures_grow_with_size(number):
    for (first, small), (second, large) in pairwise(printed(f"gost-7951/table-{number}")):
        if first.keys[:-1] == second.keys[:-1]:
            assert all(large[name] >= small[name] for name in small)


def test_the_iso_tables_follow_their_own_rules():
    plain = {row.keys[1].low: figures for row, figures in printed("gost-24853/tolerances") if row.keys[0].low == 7}
    for row, figures in printed("gost-7951/table-11"):
        assert list(figures.values()) == [plain[row.keys[0].low][name] for name in "ZHYH"] * 2
    for number, name, ring in ((12, "d10", "Y1(d10,h10)"), (13, "a11", "Y1")):
        for row, figures in printed(f"gost-7951/table-{number}"):
            assert mm(figures["Y"]) == mm(figures[ring]) == -limits(f"{row.keys[0].high} {name}").upper / 2
            assert (figures["(Y−Z)"], figures["H"]) == (figures["(Y1−Z1)"], figures["H1"])
    for row, figures in printed("gost-7951/table-6"):
        assert mm(figures["H_D"]) == mm(figures["H1_D"]) == limits(f"{row.keys[0].high} H7").upper


def test_no_go_gauges_are_those_of_gost_24853():
    # 36 H7: 36.025 ± 0.004/2. 40 H12: 40.25 ± 0.011/2. 7 D9: 7.076 ± 0.0025/2. 36 f7: 35.95 ± 0.004/2.
    answer = spline_gauge("d-8x36H7/f7x40H12/a11x7D9/h9", no_go=True)
    expect(
        answer,
        no_go_plug_inner="36.023 36.027",
        no_go_plug_outer="40.2445 40.2555",
        no_go_plug_width="7.07475 7.07725",
        no_go_ring_inner="35.948 35.952",
    )
    assert any("only the complex GO gauge" in text for text in answer.notes)
    expect(spline_gauge("d-8x36H7x40H12x7D9"), no_go_plug_inner=None)
