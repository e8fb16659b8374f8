"""Limit gauges to GOST and ASME, with exact values and cited rows. docs/python.md describes this interface."""

from gauge_mcp.api import (
    check_gauge,
    check_position,
    distance_gauge,
    fit,
    gauge_blocks,
    gauge_drawing,
    gauge_for,
    inch_gauge,
    lookup_table,
    plain_gauge,
    position_coordinates,
    position_gauge,
    position_tolerance,
    select_fit,
    size_limits,
    spline_gauge,
    taper_gauge,
    thread_gauge,
    thread_wires,
    unified_thread_gauge,
    wood_depth_gauge,
    wood_gauge,
)
from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.plant import use_profile
from gauge_mcp.core.result import Calculation, Citation, Dimension, Value
from gauge_mcp.render.markdown import as_text
from gauge_mcp.standards.iso286.quick import Limits, limits
from gauge_mcp.version import __version__

__all__ = [
    "Calculation",
    "Citation",
    "Dimension",
    "Limits",
    "Refusal",
    "Value",
    "__version__",
    "as_text",
    "check_gauge",
    "check_position",
    "distance_gauge",
    "fit",
    "gauge_blocks",
    "gauge_drawing",
    "gauge_for",
    "inch_gauge",
    "limits",
    "lookup_table",
    "plain_gauge",
    "position_coordinates",
    "position_gauge",
    "position_tolerance",
    "select_fit",
    "size_limits",
    "spline_gauge",
    "taper_gauge",
    "thread_gauge",
    "thread_wires",
    "unified_thread_gauge",
    "use_profile",
    "wood_depth_gauge",
    "wood_gauge",
]
