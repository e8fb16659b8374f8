"""Limit gauges to GOST and ASME, with exact values and cited rows. docs/python.md describes this interface."""

from importlib import import_module
from typing import TYPE_CHECKING

from gauge_mcp.version import __version__

if TYPE_CHECKING:
    from gauge_mcp.api import (
        check_gauge,
        check_position,
        distance_gauge,
        fit,
        gauge_blocks,
        gauge_drawing,
        gauge_for,
        gauge_serves,
        inch_gauge,
        keyway_gauge,
        lookup_table,
        pipe_thread_gauge,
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
        trapezoidal_thread_gauge,
        unified_thread_gauge,
        wood_depth_gauge,
        wood_gauge,
    )
    from gauge_mcp.core.errors import Refusal
    from gauge_mcp.core.plant import use_profile
    from gauge_mcp.core.result import Calculation, Citation, Dimension, Value
    from gauge_mcp.render.markdown import as_text
    from gauge_mcp.standards.iso286.quick import Limits, limits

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
    "gauge_serves",
    "inch_gauge",
    "keyway_gauge",
    "limits",
    "lookup_table",
    "pipe_thread_gauge",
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
    "trapezoidal_thread_gauge",
    "unified_thread_gauge",
    "use_profile",
    "wood_depth_gauge",
    "wood_gauge",
]

_HOMES = {
    "Refusal": "core.errors",
    "use_profile": "core.plant",
    "as_text": "render.markdown",
    **dict.fromkeys(("Calculation", "Citation", "Dimension", "Value"), "core.result"),
    **dict.fromkeys(("Limits", "limits"), "standards.iso286.quick"),
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        """A name is loaded on first use, so that the command's start does not wait for this interface."""
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        globals()[name] = getattr(import_module(f"{__name__}.{_HOMES.get(name, 'api')}"), name)
        return globals()[name]


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
