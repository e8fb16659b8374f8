import json
from decimal import Decimal

import pytest

from gauge_mcp import Refusal
from gauge_mcp.catalog import CALCULATIONS
from tests.support import expect, refusal

tolerance = CALCULATIONS["position_tolerance"].run
plain = CALCULATIONS["plain_gauge"].run
position = CALCULATIONS["position_gauge"].run


@pytest.mark.parametrize("written", [0.3, 0.1 + 0.2, "0.3", "0,3", " 0,30 мм", "±0.3", "3e-1", ".3", Decimal("0.3")])
def test_a_number_may_be_written_many_ways(written):
    expect(tolerance({"layout": "two_features", "deviation_mm": written}), position_tolerance="0.3")


@pytest.mark.parametrize(
    ("written", "cause"),
    [
        (True, "not a number"),
        ("NaN", "not a number"),
        (float("nan"), "not a number"),
        (float("inf"), "not a number"),
        ("1_0", "not a number"),
        ("1,000.5", "not a number"),
        ("٣", "not a number"),
        ([1], "a list is not a number"),
        (-0.1, "zero or more"),
        ("1e999", "out of range"),
        (1e-30, "out of range"),
        pytest.param(10**5000, "out of range", id="huge"),
        ("1" * 201, "limit is 200"),
    ],
)
def test_what_is_not_a_usable_number_is_refused(written, cause):
    text = refusal(tolerance, {"layout": "two_features", "deviation_mm": written})
    assert text.startswith("deviation_mm: ") and cause in text


@pytest.mark.parametrize("absent", [None, "", "null", "  "])
def test_null_and_empty_mean_absent(absent):
    expect(plain({"size": "25 H7", "feature": absent, "language": absent}), part="25 25.021")
    assert refusal(plain, {"size": absent}) == "size: this argument is required."


def test_lists_objects_and_booleans_may_come_as_strings():
    elements = [
        json.dumps({"size": "40 H9", "datum": "true"}),
        {"size": 16, "feature": "Отверстие", "tolerance_mm": "0,2"},
    ]
    expect(position({"elements": json.dumps(elements)}), element_2="15.826 15.834 15.816")


@pytest.mark.parametrize(
    ("run", "arguments", "words"),
    [
        (plain, {"size": "25 H7", "featur": "hole"}, 'unknown argument "featur". Did you mean feature?'),
        (plain, {"size": "25 +0.1", "feature": "shaf"}, "Did you mean shaft? Valid: hole, shaft."),
        (plain, {"size": True}, "size: must be text"),
        (plain, {"size": "25 H7" + " " * 200}, "limit is 200"),
        (plain, {"size": "25 H7", "language": "de"}, "Valid: en, ru."),
        (position, {"elements": [{"size": "9 H9", "tolerence_mm": 1}]}, "Did you mean tolerance_mm?"),
        (position, {"elements": [{"size": "9 H9", "datum": "maybe"}]}, "elements[1].datum: must be true or false"),
        (position, {"elements": []}, "takes 1 to 200"),
        (position, {"elements": [7]}, "elements[1]: must be an object"),
        (position, {"elements": "[{"}, "not valid JSON"),
        (position, {"elements": "[" * 50_000}, "nested deeper than 8"),
        (position, {"elements": " " * 100_000 + "[]"}, "limit is 100000"),
    ],
)
def test_bad_arguments_are_named(run, arguments, words):
    assert words in refusal(run, arguments)


def test_a_refusal_ends_with_a_call_that_works_in_the_callers_language():
    with pytest.raises(Refusal) as caught:
        plain({"size": "501 H7", "language": "ru"})
    assert "до 500 мм" in str(caught.value)
    assert str(caught.value).endswith('Пример верного вызова: plain_gauge {"size": "25 H7"}')
