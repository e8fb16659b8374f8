"""Whatever arguments come, a tool gives an answer that can be sent, or a refusal."""

import json
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gauge_mcp import Refusal
from gauge_mcp.catalog import CALCULATIONS
from gauge_mcp.server.replies import reply
from gauge_mcp.server.tools import TOOLS, input_schema

JUNK = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=12)
    | st.sampled_from(["NaN", "1e999", "1e-999", "[" * 50, "{}", "\ud800", "\x00", "9" * 199, "x" * 201, 10**400]),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=4), inner, max_size=2),
    max_leaves=4,
)  # fmt: skip
NUMBERS = st.sampled_from([0, 0.006, 0.02, 0.05, 0.1, 0.2, 1, 3, 10, 40, 100, 400, 1e6, 1e-18]) | st.floats(0, 600)
NOMINALS = st.sampled_from(["40", "0.01", "1", "3", "10", "16,5", "180", "200", "500", "3150"])
CLASSES = st.sampled_from(["H7", "h6", "H9", "h12", "H13", "js13", "d11", "h17", "H7/g6"])
RARE_CLASSES = st.from_regex(r"(H|JS|f|A|a|zc|K|N)(01|[1-9]|1[0-8])|[-+±]0\.[0-9]{1,3}|", fullmatch=True)
SIZES = st.builds("{} {}".format, NOMINALS, CLASSES | RARE_CLASSES)
THREADS = st.from_regex(r"M(1|3|10|16|68|200)(x(0\.25|1|1\.5|6))?-([4-8][GH]|[3-9][d-h]){1,2}(-LH)?", fullmatch=True)
SPLINES = st.from_regex(
    r"[dDb]-(6|8|20)x(1|23|36|112)(H7|f7|H7/f7)?x(26|40|125)(H7|H12|a11|H12/a11)?x(6|7|30)(D9|h9|F10/js7)",
    fullmatch=True,
)
TEXTS = {
    "callout": SIZES | THREADS | SPLINES | st.builds("4X {} ⌖ Ø{} Ⓜ".format, SIZES | THREADS, NUMBERS),
    "general": st.sampled_from(["H14, h14, ±IT14/2", "ISO 2768-m", "6H/6g"]),
    "centres_mm": st.sampled_from(["0 0", "0 0; 52,5 0", "0 0; 90 0; 0 90; 90 90", "-300 5; 300 5; 0 700", "1"]),
    "tool": st.sampled_from(list(CALCULATIONS)),
    "date": st.sampled_from(["2026-01-01", "02.03.2026", "9999-12-31", "1900-01-01"]),
    "blocks_mm": st.sampled_from(["10; 7; 5; 1; 1", "0,5 1,001 1000", "1e-9; 500"]),
    "thread": THREADS,
    "spline": SPLINES,
    "taper": st.sampled_from(["1:3", "1:50", "7:24", "1:19.002", "0:0", "1:0", "0.05"]),
    "angle_deviation": st.sampled_from(["10'", "1°30′", '50"', "0'", "360°"]),
    "dimension": st.sampled_from(["go", "no_go", "part", "a", "element_1", "go_minor"]),
    "grade": st.sampled_from(["7", "01", "IT18", "99"]),
    "table": st.sampled_from(["gost-7951/table-2", "gost-16085/table-4b", "iso-286/rules"])
    | st.builds("size;feature\n{};{}".format, SIZES, st.text(max_size=5)),
}


def plausible(schema, name=""):
    """Values that fit a schema, and are likely enough to reach the arithmetic."""
    if "enum" in schema:
        return st.sampled_from(schema["enum"])
    if schema["type"] == "array":
        return st.lists(plausible(schema["items"]), min_size=1, max_size=3)
    if schema["type"] == "object":
        fields = {key: plausible(child, key) for key, child in schema["properties"].items()}
        if "datum" in fields and "size" in fields:
            fields["size"] |= THREADS
        required = {key: fields.pop(key) for key in schema.get("required", [])}
        if "arguments" in required:
            return st.builds(dict.__or__, st.fixed_dictionaries(required, optional=fields), SUBJECTS)
        return st.fixed_dictionaries(required, optional=fields)
    texts = TEXTS.get(name, SIZES)
    return {"number": NUMBERS, "integer": st.integers(3, 10), "boolean": st.booleans(), "string": texts}[schema["type"]]


SUBJECTS = st.one_of(
    st.fixed_dictionaries({"tool": st.just(name), "arguments": plausible(input_schema(name)).map(json.dumps)})
    for name in CALCULATIONS
)


def example_with(name, values):
    """The tool's example, with one argument changed."""
    return st.one_of(
        st.fixed_dictionaries({key: values(child, key)}).map(dict(TOOLS[name].example).__or__)
        for key, child in input_schema(name)["properties"].items()
    )


def outcomes(name, calls):
    found = set()

    @settings(
        max_examples=settings().max_examples
        // (6 if name in ("zone_diagram", "calculation_sheet", "gauge_drawing") else 1)
    )
    @given(calls)
    def call(arguments):
        try:
            result = reply(TOOLS[name].run(arguments), None)
        except Refusal as refusal:
            found.add("refusal")
            assert refusal.example
            assert len(str(refusal).encode()) < 2000
            return
        found.add("answer")
        assert result.model_dump_json()
        for size in (result.structured_content or {}).get("dimensions", []):
            limits = [size[bound] for bound in ("wear_min", "min", "max", "wear_max") if bound in size]
            assert all(re.fullmatch(r"[0-9]+(\.[0-9]+)?", limit) for limit in limits)
            assert sorted(limits, key=float) == limits

    call()
    return found


@pytest.mark.parametrize("name", TOOLS)
def test_plausible_arguments(name):
    assert "answer" in outcomes(name, plausible(input_schema(name)) | example_with(name, plausible))


@pytest.mark.parametrize("name", TOOLS)
def test_junk(name):
    assert "refusal" in outcomes(name, example_with(name, lambda *_: JUNK))
