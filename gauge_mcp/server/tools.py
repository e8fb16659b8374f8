"""The tools that the server offers, and how it describes them."""

from functools import cache
from typing import Any

from mcp import types

from gauge_mcp import catalog
from gauge_mcp.catalog import Tool
from gauge_mcp.core.schema import flat_schema
from gauge_mcp.core.text import default_language, say
from gauge_mcp.jobs.tools import CALCULATION_SHEET, CHECK_GAUGE, GAUGE_DRAWING, GAUGE_LIST, ZONE_DIAGRAM
from gauge_mcp.server import view
from gauge_mcp.server.outputs import Answer, ListAnswer, output_schema

_JOBS: list[Tool[Any]] = [CHECK_GAUGE, ZONE_DIAGRAM, CALCULATION_SHEET, GAUGE_DRAWING, GAUGE_LIST]
PICTURES = (ZONE_DIAGRAM, CALCULATION_SHEET, GAUGE_DRAWING)
TOOLS: dict[str, Tool[Any]] = catalog.CALCULATIONS | {tool.name: tool for tool in _JOBS}
CORE = ("gauge_for", "gauge_list", "check_gauge", "check_position", "gauge_drawing", "zone_diagram", "lookup_table")
"""For clients that cap tools or context. The view calls the last two."""
VIEWED = [name for name, tool in TOOLS.items() if tool not in PICTURES]


@cache
def input_schema(name: str) -> dict[str, Any]:
    """A tool's input schema."""
    return flat_schema(TOOLS[name].request)


def describe(tool: Tool[Any], *, saves_files: bool) -> types.Tool:
    """A tool as `tools/list` gives it."""
    output = None if tool in PICTURES else ListAnswer if tool is GAUGE_LIST else Answer
    writes = saves_files and tool in (CALCULATION_SHEET, GAUGE_DRAWING, GAUGE_LIST)
    return types.Tool(
        name=tool.name,
        title=say(tool.title, default_language()),
        description=tool.description,
        input_schema=input_schema(tool.name),
        output_schema=output and output_schema(output),
        _meta={"ui": {"resourceUri": view.URI}} if tool.name in VIEWED else None,
        annotations=types.ToolAnnotations(
            read_only_hint=not writes, destructive_hint=False, idempotent_hint=not writes, open_world_hint=False
        ),
    )
