"""What real assistants need of a schema."""

import json

import jsonschema
import pytest

from gauge_mcp.server.tools import TOOLS, describe

LISTED = [describe(tool, saves_files=True) for tool in TOOLS.values()]
SAFE_KEYWORDS = {"type", "description", "properties", "required", "additionalProperties", "items", "enum", "default"}
NAMES = ("author", "checker", "approver", "organisation")
each_tool = pytest.mark.parametrize("tool", LISTED, ids=TOOLS)


def nodes(schema, name=""):
    yield name, schema
    for key, child in schema.get("properties", {}).items():
        yield from nodes(child, key)
    if "items" in schema:
        yield from nodes(schema["items"])


@each_tool
def test_schemas_are_flat_and_plain(tool):
    for schema in filter(None, (tool.input_schema, tool.output_schema)):
        jsonschema.Draft202012Validator.check_schema(schema)
        for _, node in nodes(schema):
            assert set(node) <= SAFE_KEYWORDS
            assert isinstance(node["type"], str)
            assert (node["type"] == "array") == ("items" in node)
            assert all(isinstance(choice, str) for choice in node.get("enum", []))
    jsonschema.validate(dict(TOOLS[tool.name].example), tool.input_schema)


@each_tool
def test_each_field_is_described_with_its_unit_and_an_example(tool):
    assert len(tool.description.encode()) < 2000
    assert tool.input_schema["additionalProperties"] is False
    for name, node in nodes(tool.input_schema):
        if name:
            words = node["description"]
            assert "e.g." in words or "enum" in node or node["type"] in ("boolean", "array") or name in NAMES, name
            assert "mm" in words or not name.endswith("_mm"), name


def test_all_the_tools_fit_the_budget():
    assert len(LISTED) == 29
    assert len(json.dumps([[tool.name, tool.description, tool.input_schema] for tool in LISTED]).encode()) <= 31_000


def test_only_a_tool_that_saves_a_file_is_not_read_only():
    assert [tool.name for tool in LISTED if not tool.annotations.read_only_hint] == [
        "calculation_sheet",
        "gauge_drawing",
        "gauge_list",
    ]
    assert describe(TOOLS["calculation_sheet"], saves_files=False).annotations.read_only_hint
