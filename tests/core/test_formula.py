import re
from decimal import Context, Decimal, localcontext
from fractions import Fraction

import pytest

import gauge_mcp
from gauge_mcp.catalog import CALCULATIONS
from gauge_mcp.core.formula import Writer, constant, given
from tests.support import expect

a, b, c = given("a", Decimal(6)), given("b", Decimal(-2)), given("c", Decimal("0.5"))


@pytest.mark.parametrize(
    ("term", "line"),
    [
        (a - (b + c), "x = a − (b + c) = 6 − (-2 + 0.5) = 7.5"),
        (a + b, "x = a + b = 6 + (-2) = 4"),
        ((a + c) / 2, "x = (a + c)/2 = (6 + 0.5)/2 = 3.25"),
        (a / (2 * c), "x = a/(2·c) = 6/(2·0.5) = 6"),
        ((b.squared() + c).root(), "x = √(b² + c) = √((-2)² + 0.5) = 2.1213203…"),
        (c.rounded("down", constant("0.2")), "x = c rounded down to 0.2 = 0.5 rounded down to 0.2 = 0.4"),
    ],
)
def test_a_step_shows_the_expression_that_made_it(term, line):
    assert Writer("en", {}).line(term.named("x").trail[-1]) == line


@pytest.mark.parametrize("name", [name for name in CALCULATIONS if name != "lookup_table"])
def test_displayed_arithmetic_is_right_and_every_reference_exists(name):
    answer = CALCULATIONS[name].run(CALCULATIONS[name].example)
    refs = {citation.ref for citation in answer.citations}
    assert answer.steps
    for step in answer.steps:
        line, _, cited = step.partition(" [")
        assert set(map(int, re.findall(r"\d+", cited))) <= refs
        *_, numbers, result = line.split(" = ")
        if re.fullmatch(r"[-−+·/(). 0-9]+", numbers):
            python = re.sub(r"[0-9.]+", r"F('\g<0>')", numbers.replace("−", "-").replace("·", "*"))
            miss = abs(eval(python, {"F": Fraction}) - Fraction(result.rstrip("…")))
            assert miss < Fraction("1e-7") if result.endswith("…") else not miss, step


def test_the_callers_decimal_context_changes_nothing():
    with localcontext(Context(prec=2)):
        expect(gauge_mcp.plain_gauge("333.333 H7"), go="333.3365 333.3495 333.331")
        assert gauge_mcp.limits("333.333 F7").max == Decimal("333.452")
