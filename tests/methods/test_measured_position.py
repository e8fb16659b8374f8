"""`check_position`, against arithmetic by hand and against SciPy's optimiser."""

import cmath
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import minimize

from gauge_mcp import check_position
from gauge_mcp.render import diagram
from tests.support import expect, refusal


def hole(measured, dx, dy, size="12 H12", **more):
    return {"size": size, "tolerance_mm": 0.2, "measured_mm": measured, "dx_mm": dx, "dy_mm": dy, **more}


def thousandths(low, high):
    return st.integers(low, high).map(lambda each: each / 1000)


FEATURES = st.lists(
    st.builds(
        hole,
        thousandths(12000, 12180),
        thousandths(-200, 200),
        thousandths(-200, 200),
        x_mm=st.integers(-90, 90),
        y_mm=st.integers(-90, 90),
        modifier=st.sampled_from(["mmc", "rfs", "lmc"]),
    ),
    min_size=2,
    max_size=6,
    unique_by=lambda each: (each["x_mm"] // 20, each["y_mm"] // 20),
).filter(lambda found: max(abs(true(a) - true(b)) for a in found for b in found) > 20)
HOLDS = st.sampled_from([("fixed", 40.1), ("rotate", None), ("rotate", 40.05), ("free", None)])


def true(feature):
    return complex(feature["x_mm"], feature["y_mm"])


def measured(feature):
    return true(feature) + complex(feature["dx_mm"], feature["dy_mm"])


def checked(features, mobility, bore):
    return check_position(features, mobility=mobility, datum=bore and "40 H11", datum_measured_mm=bore)


def allowed(feature):
    bonuses = {"mmc": feature["measured_mm"] - 12, "rfs": 0, "lmc": 12.18 - feature["measured_mm"]}
    return 0.2 + bonuses[feature["modifier"]]


def margin_after(features, shift, turn):
    return min(allowed(each) - 2 * abs(measured(each) * cmath.rect(1, turn) + shift - true(each)) for each in features)


def by_scipy(features, mobility, bore):
    """The best of several SLSQP runs over shift, turn and margin, on squared distances, each polished by a simplex."""
    reach = 5 if mobility == "free" else ((bore or 40) - 40) / 2
    turn = 0 if mobility == "fixed" else 0.01

    def room(x):
        radii = [(allowed(each) - x[3]) / 2 for each in features]
        misses = [
            abs(measured(each) * cmath.rect(1, x[2] * turn) + complex(x[0], x[1]) * reach - true(each))
            for each in features
        ]
        return [
            *radii,
            *(100 * (radius**2 - miss**2) for radius, miss in zip(radii, misses, strict=True)),
            1 - x[0] ** 2 - x[1] ** 2,
        ]

    def loss(x):
        shift = complex(x[0], x[1])
        return -margin_after(features, reach * shift / max(1, abs(shift)), x[2] * turn)

    margins = []
    for start in ([0, 0, 0, -1], [0.01, -0.01, 0.1, -2], [-0.02, 0.01, -0.1, -1]):
        x = minimize(
            lambda x: -x[3],
            start,
            method="SLSQP",
            constraints={"type": "ineq", "fun": room},
            options={"ftol": 1e-12, "maxiter": 300},
        ).x
        margins.append(-minimize(loss, x[:3], method="Nelder-Mead", options={"xatol": 1e-8, "fatol": 1e-8}).fun)
    return max(margins)


@settings(max_examples=settings().max_examples // 2)
@given(FEATURES, HOLDS)
def test_the_margin_is_an_independent_optimisers_and_the_reported_move_gives_it(features, hold):
    answer = checked(features, *hold)
    margin, x, y, seconds = (float(answer.value(name)) for name in ("margin", "shift_x", "shift_y", "rotation"))
    assert -0.00101 < margin - by_scipy(features, *hold) < 0.00001
    assert margin_after(features, complex(x, y), seconds / 648000 * cmath.pi) >= margin - 1e-7
    assert hold[0] == "free" or abs(complex(x, y)) <= ((hold[1] or 40) - 40) / 2 + 1e-7
    assert (answer.value("verdict") == "in_tolerance") == (margin >= 0)


@settings(max_examples=settings().max_examples // 4)
@given(FEATURES, st.floats(-3, 3), st.complex_numbers(max_magnitude=500))
def test_moving_a_free_pattern_changes_nothing(features, turn, shift):
    offsets = [measured(each) * cmath.rect(1, turn) + shift - true(each) for each in features]
    moved = [
        each | {"dx_mm": round(offset.real, 10), "dy_mm": round(offset.imag, 10)}
        for each, offset in zip(features, offsets, strict=True)
    ]
    before, after = (checked(each, "free", None).value("margin") for each in (features, moved))
    assert abs(before - after) <= Decimal("0.001")


@settings(max_examples=settings().max_examples // 4)
@given(FEATURES, HOLDS, thousandths(1, 180))
def test_the_margin_never_falls_when_a_hole_grows(features, hold, growth):
    features = [each | {"modifier": "mmc"} for each in features]
    grown = [features[0] | {"measured_mm": round(min(12.18, features[0]["measured_mm"] + growth), 3)}, *features[1:]]
    assert checked(grown, *hold).value("margin") >= checked(features, *hold).value("margin")


@settings(max_examples=settings().max_examples // 4)
@given(FEATURES, HOLDS)
def test_maximum_material_never_allows_less_than_rfs(features, hold):
    mmc, rfs = (checked([each | {"modifier": name} for each in features], *hold) for name in ("mmc", "rfs"))
    assert mmc.value("margin") >= rfs.value("margin")


def test_limits_are_inclusive_and_exact():
    # 2·√(0.09² + 0.12²) = 0.3 = 0.2 + 0.1
    expect(
        check_position([hole(12.1, 0.09, 0.12)]),
        feature_1_deviation="0.3",
        feature_1_bonus="0.1",
        verdict="in_tolerance",
        margin="0",
    )
    expect(
        check_position([hole(12.1, 0.09, 0.120001)]),
        feature_1_deviation="0.301",
        verdict="out_of_tolerance",
        margin="-0.001",
    )
    # 0.13 off, less a shift of 0.03 in a direction that no decimal writes: 5/13 and 12/13
    expect(
        checked([hole(12, 0.05, 0.12)], "fixed", 40.06),
        feature_1_verdict="out_of_tolerance",
        verdict="in_tolerance",
        margin="0",
    )


@pytest.mark.parametrize(("size", "bonus"), [(11.999, "0"), (12.181, "0.18")])
def test_a_size_outside_its_limits_fails_wherever_it_is(size, bonus):
    answer = check_position([hole(size, 0, 0)])
    expect(
        answer,
        feature_1_bonus=bonus,
        feature_1_verdict="out_of_tolerance",
        verdict="out_of_tolerance",
        gauge_new="passes",
    )
    assert "does not check sizes" in answer.warnings[0]


def test_a_datum_outside_its_limits_fails_and_stops_the_gauge():
    expect(
        checked([hole(12.1, 0, 0)], "fixed", 39.99),
        datum_verdict="out_of_tolerance",
        verdict="out_of_tolerance",
        gauge_new="stops",
        gauge_worn="passes",
    )


@pytest.mark.parametrize(
    ("dx", "new", "worn"),
    [(0.137, "passes", "passes"), (0.1371, "stops", "passes"), (0.146, "stops", "passes"), (0.1461, "stops", "stops")],
)
def test_the_gauge_new_and_worn(dx, new, worn):
    # Table 1: F 26, H 8, W 10 µm. The pin is 11.826 new and 11.808 worn, in a hole of 12.1; a bush mirrors it.
    expect(check_position([hole(12.1, dx, 0)]), verdict="in_tolerance", gauge_new=new, gauge_worn=worn)
    expect(check_position([hole(11.9, dx, 0, "12 h12")]), feature_1_allowed="0.3", gauge_new=new, gauge_worn=worn)


def test_a_tolerance_with_no_gauge_is_still_judged():
    answer = check_position([hole(12.1, 0, 0.05) | {"tolerance_mm": 0.01}])
    expect(answer, verdict="in_tolerance", gauge_new=None)
    assert "table 1 starts at" in answer.warnings[0]


def test_two_hundred_different_features_and_a_datum():
    features = [hole(10.1 + n / 100, 0.01, 0, f"{10 + n / 100:.2f} H12", x_mm=20 * n, y_mm=40) for n in range(200)]
    answer = checked(features, "rotate", 40.1)
    expect(answer, margin="0.3", shift_x="-0.01", gauge_new="passes")
    assert "12 of 200" in diagram.caption(answer)


def test_refusals_name_the_argument():
    good = hole(12.1, 0, 0)
    assert refusal(check_position, [good], mobility="rotate").startswith("features[1].x_mm:")
    assert refusal(check_position, [good, good, good | {"size": "12 Q7"}]).startswith("features[3].size:")
    assert refusal(check_position, [good], datum="40 H11").startswith("datum_measured_mm:")
    assert refusal(check_position, [good], datum="40 Q1", datum_measured_mm=40).startswith("datum:")


def test_the_diagram_shows_each_axis_before_and_after():
    (axes,) = diagram.figure(checked([hole(12.05, 0.09, 0.12)], "fixed", 40.08)).axes
    assert axes.patches[0].radius == 125
    points = {line.get_label(): line.get_xydata().round(6).tolist() for line in axes.lines}
    assert (points["as measured"], points["after the best move"]) == ([[90, 120]], [[66, 88]])
