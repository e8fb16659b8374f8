from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st
from mcp import Client

from gauge_mcp import distance_gauge, position_gauge
from gauge_mcp.server.app import build_server
from tests.support import expect, fields, mm, refusal

# Table 1: the smallest and largest T_P of each row, then F, H, W and T_PK, in µm.
TABLE_1 = [
    (20, 30, 9, 4, 4, 6), (31, 50, 12, 5, 5, 8), (51, 80, 15, 6, 6, 10), (81, 120, 20, 8, 8, 12),
    (121, 200, 26, 8, 10, 16), (201, 300, 32, 10, 12, 20), (301, 500, 53, 12, 16, 25), (501, 800, 66, 16, 20, 30),
    (801, 1200, 85, 20, 25, 40), (1201, 2000, 105, 25, 30, 50), (2001, 3000, 130, 30, 40, 60),
    (3001, 5000, 170, 40, 50, 80), (5001, 20000, 210, 50, 60, 100),
]  # fmt: skip


def element(size, tolerance=None, **more):
    return {"size": size, "tolerance_mm": tolerance, **more}


def datum(size, **more):
    return {"size": size, "datum": True, **more}


async def call(tool, **arguments):
    async with Client(build_server()) as client:
        return (await client.call_tool(tool, arguments)).structured_content


@pytest.mark.anyio
async def test_example_1():
    gauge = await call("position_gauge", elements=[element("8.4", 0.4, feature="hole")])
    expect(gauge, element_1="8.041 8.053 8.025", element_1_tolerance="0.025")
    assert fields(gauge)["element_1.drawing"] == "8.053 -0.012"
    coordinates = await call("position_coordinates", gauge_tolerance_mm=0.025, layout="row")
    expect(coordinates, distance_deviation="0.016", plane_deviation="0.008")


@pytest.mark.anyio
async def test_example_2():
    # The datum's class stood on a lost drawing. H9 gives the example's worn GO size of 40.
    gauge = await call("position_gauge", elements=[datum("40 H9"), element("16 H11", 0.2)])
    expect(
        gauge,
        element_1="39.992 40 39.982",
        element_2="15.826 15.834 15.816",
        element_1_tolerance=None,
        element_2_tolerance="0.016",
    )
    coordinates = await call("position_coordinates", gauge_tolerance_mm=0.016, layout="circle", circle_diameter_mm=100)
    expect(coordinates, radius_deviation="0.0055", angle_deviation="50")


@pytest.mark.anyio
@pytest.mark.parametrize("tolerances", [(0.6, 0.6), (0.6, None), (None, 0.6)])
async def test_example_3(tolerances):
    elements = [element("20", tolerances[0], feature="shaft"), element("10", tolerances[1], feature="hole")]
    gauge = await call("position_gauge", elements=elements, control="coaxiality_pair")
    expect(gauge, element_1="20.268 20.278 - 20.29", element_2="9.722 9.732 9.71", coaxiality_tolerance="0.04")


@pytest.mark.anyio
async def test_example_4():
    elements = [element("6", 0.8, feature="hole"), datum("M16-6H")]
    gauge = await call("position_gauge", elements=elements, control="coaxiality_to_datum")
    expect(gauge, element_1="5.266 5.282 5.246", element_2="14.68 14.696 14.66", element_1_tolerance="0.03")
    expect(gauge, element_2_major="16.002 16.03", element_2_minor="- 13.546")
    assert "GOST 24997-81" in {citation["standard"] for citation in gauge["citations"]}


@pytest.mark.anyio
async def test_example_5():
    gauge = await call(
        "position_gauge", elements=[element("50 h11", 0), element("20 h9", 0)], control="coaxiality_pair"
    )
    expect(gauge, element_1="49.9725 49.9835 - 50", element_2="19.988 19.994 - 20", coaxiality_tolerance="0.017")
    assert fields(gauge)["element_1.drawing"] == "49.972 +0.011"
    notes = " ".join(gauge["notes"])
    assert "must not be used at acceptance" in notes and "clause 2.2" not in notes


@pytest.mark.parametrize(("least", "most", "F", "H", "W", "T_PK"), TABLE_1)
def test_every_row_of_table_1_at_both_ends(least, most, F, H, W, T_PK):
    for T in (least, most):
        answer = position_gauge([element("100 H12", mm(T)), element("100 h12", mm(T))])
        plug, ring = answer.dimension("element_1"), answer.dimension("element_2")
        offsets = [mm(T - F), mm(T - F + H), mm(T - F + H + W)]
        assert [100 - plug.max, 100 - plug.min, 100 - plug.wear_min] == offsets
        assert [ring.min - 100, ring.max - 100, ring.wear_max - 100] == offsets
        assert answer.value("element_1_tolerance") == mm(T_PK)


def test_a_datum_takes_the_smallest_allowances_and_its_worn_go_size():
    answer = position_gauge([datum("30 h6"), element("10 H12", 0.5), element("12 h11", 0.1)])
    expect(answer, element_1="30.003 30.011 - 30.019", element_2="9.549 9.561 9.533", element_3="12.072 12.08 - 12.088")
    assert not answer.warnings


def test_a_given_worn_go_size_is_used_and_an_odd_one_warns():
    answer = position_gauge([datum("40", feature="hole", worn_go_mm=39.997), element("16 H11", 0.2)])
    expect(answer, element_1="39.989 39.997 39.979")
    assert not answer.warnings
    assert (
        "a wear allowance away" in position_gauge([datum("40 H7", worn_go_mm=39.9), element("16 H11", 0.2)]).warnings[0]
    )


def test_threads_move_by_the_tolerance_on_all_three_diameters():
    answer = position_gauge([element("M8-6H", 0.2), element("M10-6g", 0.2)])
    expect(answer, element_1="7.006 7.014 6.996", element_1_major="7.801 7.823", element_1_minor="- 6.266")
    expect(answer, element_2="9.168 9.176 - 9.186", element_2_major="10.288 -", element_2_minor="8.535 8.553")
    assert not answer.warnings


def test_a_thread_at_zero_tolerance_is_its_go_gauge():
    answer = position_gauge([element("M8-6H", 0)])
    expect(answer, element_1="7.1945 7.2055 7.1825", element_1_major="8.001 8.023", element_1_tolerance="0.011")
    assert fields(answer)["element_1.drawing"] == "7.206 -0.011"


def test_a_datum_beside_zero_and_other_tolerances():
    # The GO plug of 40 H9 has Z = 11 and H = 4 µm. The third element keeps example 2's H0 of 8 µm.
    answer = position_gauge([datum("40 H9"), element("25 H7", 0), element("16 H11", 0.2)])
    expect(answer, element_1="40.009 40.013 40", element_2="25.001 25.005 24.997", element_3="15.826 15.834 15.816")
    assert ["silent" in warning for warning in answer.warnings] == [True]


def test_a_threaded_datum_takes_the_first_row_open_to_threads():
    answer = position_gauge([datum("M16-6H"), element("10 H9", 0.03)])
    expect(answer, element_1="14.69 14.696 14.684", element_2="9.981 9.985 9.977")
    assert ["first row open to threads" in warning for warning in answer.warnings] == [True]
    mixed = position_gauge([datum("M16-6H"), datum("40 H9"), element("10 H9", 0.03)])
    expect(mixed, element_2="39.996 40 39.992", element_3="9.981 9.985 9.977")


@pytest.mark.parametrize(
    ("control", "symbol"), [("coaxiality_common_axis", "T_CK"), ("perpendicularity", "T_RK"), ("straightness", "T_LK")]
)
def test_other_controls_give_the_gauge_the_same_kind_of_tolerance(control, symbol):
    answer = position_gauge([element("10 H12", 0.1)], control)
    expect(answer, element_1="9.912 9.92 9.904", element_1_tolerance="0.012")
    assert any(f"{symbol} = T_PK = 0.012" in step for step in answer.steps)


@pytest.mark.parametrize(
    ("elements", "control", "cause"),
    [
        ([element("10 H12", 0.019)], None, "elements[1].tolerance_mm: GOST 16085 has no gauge"),
        ([element("10 H12", 0.03), element("20 H12")], "coaxiality_pair", "0.015 mm"),
        ([element("M10-6H", 0.05)], None, "smooth elements only"),
        ([element("10 H12")], None, "elements[1].tolerance_mm: missing"),
        ([element("1 H12", 2)], None, "no smaller than the size"),
        ([element("M2-6H", 1.6)], None, "no size"),
        ([element("8.4", 0.4)], None, "feature"),
        ([element("M8-6H", 0.4, feature="shaft")], None, "elements[1].feature"),
        ([element("8.4", 0, feature="hole")], None, "bare size"),
        ([element("9 H9", 0.4), datum("40", feature="hole")], None, "worn_go_mm"),
        ([element("9 H9", 0.4), datum("600 H7")], None, "worn_go_mm instead"),
        ([element("9 H9", 0.4), datum("40 H7", tolerance_mm=0.1)], None, "elements[2].tolerance_mm"),
        ([element("9 H9", 0.4, worn_go_mm=9)], None, "only a datum"),
        ([datum("40 H7")], None, "every element is a datum"),
        ([element("9 H9", 0.4)], "coaxiality_to_datum", "needs an element with datum"),
        ([element("9 H9", 0.4), datum("40 H7")], "straightness", "no datum element"),
        ([element("9 H9", 0.4), element("12 H9", 0.3)], "coaxiality_pair", "one tolerance_mm"),
        ([element("9 H9", 0.4)] * 201, None, "1 to 200"),
    ],
)
def test_refusals(elements, control, cause):
    assert cause in refusal(position_gauge, elements, control)


surfaces = st.tuples(
    st.integers(20, 400), st.sampled_from(["H11", "F8", "h9", "d11"]), st.decimals("0.02", 8, places=3)
)


@given(st.lists(surfaces, min_size=1, max_size=4), st.sampled_from([[], [datum("40 H7")], [datum("M16-6g")]]))
def test_a_new_element_never_passes_the_virtual_size(surfaces, datums):
    answer = position_gauge([element(f"{size} {name}", T) for size, name, T in surfaces] + datums)
    for number, (_, name, T) in enumerate(surfaces, 1):
        part, gauge = answer.dimension(f"part_{number}"), answer.dimension(f"element_{number}")
        if name[0].isupper():
            assert part.min - T <= gauge.wear_min < gauge.min < gauge.max < part.min
        else:
            assert part.max < gauge.min < gauge.max < gauge.wear_max <= part.max + T


@pytest.mark.parametrize(
    ("sizes", "a", "b"),
    [  # L = 50, T_P = 0.2: F = 0.026, W = 0.01
        (["10 H12"], "45.087 45.095 - 45.1", "54.905 54.913 54.9 54.918"),
        (["10 h12"], "44.905 44.913 44.9 44.918", "55.087 55.095 - 55.1"),
        (["10 H12", "14 H12"], "38.174 38.19 - 38.2", "61.81 61.826 61.8"),
        (["10", "14 d11", "shaft"], "37.835 37.851 37.825", "62.149 62.165 - 62.175"),
    ],
)
def test_the_four_cases_of_appendix_2(sizes, a, b):
    expect(distance_gauge(50, Decimal("0.2"), *sizes), a=a, b=b)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((50, 0.2, "10 H12", "10 h12"), "second: appendix 2 covers two holes or two shafts"),
        ((50, 0, "10 H12"), "tolerance_mm: "),
        ((5, 0.2, "10 H12"), "must exceed 5 mm"),
        ((50, 0.2, "10"), "feature"),
    ],
)
def test_distance_refusals(arguments, cause):
    assert cause in refusal(distance_gauge, *arguments)
