"""JSON schemas flat enough for every assistant: no references, no unions, one type for each property."""

from typing import Any

from pydantic import BaseModel

Schema = dict[str, Any]


def flat_schema(model: type[BaseModel]) -> Schema:
    """A model's schema with references inlined, optional types unwrapped, and titles and null defaults dropped."""
    schema = model.model_json_schema()
    flat = _flatten(schema | {"description": None}, schema.get("$defs", {}))
    if "language" in flat["properties"]:
        flat["properties"]["language"] = flat["properties"].pop("language")
    return flat


def _flatten(node: Schema, definitions: Schema) -> Schema:
    node = dict(node)
    if "anyOf" in node:
        (only,) = (option for option in node.pop("anyOf") if option.get("type") != "null")
        node = only | node
    if "$ref" in node:
        node = definitions[node.pop("$ref").rpartition("/")[2]] | {"description": None} | node
    if "properties" in node:
        node["properties"] = {name: _flatten(child, definitions) for name, child in node["properties"].items()}
    if "items" in node:
        node["items"] = _flatten(node["items"], definitions)
    return {key: value for key, value in node.items() if key not in ("title", "$defs") and value not in (None, "")}
