"""Drawings and Word sheets, in one process that has loaded its libraries."""

import time
from collections.abc import Iterator
from functools import partial
from typing import Any

from benchmarks.common import Result, in_turns
from gauge_mcp.catalog import Tool
from gauge_mcp.jobs.tools import CALCULATION_SHEET, GAUGE_DRAWING, ZONE_DIAGRAM
from gauge_mcp.server.replies import reply

FLANGE = [{"size": "6X Ø11 H13", "tolerance_mm": 0.4, "circle_diameter_mm": 90}, {"size": "50 H7", "datum": True}]


def seconds(tool: Tool[Any], elements: list[dict[str, Any]], **options: str) -> float:
    started = time.perf_counter()
    reply(tool.run({"tool": "position_gauge", "arguments": {"elements": elements}, **options}), None)
    return time.perf_counter() - started


def measure() -> Iterator[Result]:
    times = in_turns(7, partial(seconds, GAUGE_DRAWING, FLANGE), partial(seconds, ZONE_DIAGRAM, FLANGE))
    yield Result("A position gauge's PDF drawing with its preview, against its zone diagram", times, "s", 3)
    many = [{"size": f"{5 + index / 10:.1f} H12", "tolerance_mm": 0.2} for index in range(200)]
    times = in_turns(3, *(partial(seconds, CALCULATION_SHEET, many[:count], format="docx") for count in (200, 20)))
    yield Result("A Word sheet of 200 elements, against 20", times, "s", 10)
