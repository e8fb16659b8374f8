"""The calculations as Python functions. Each takes its tool's arguments and raises `Refusal` for bad input."""

from collections.abc import Mapping, Sequence
from datetime import date
from decimal import Decimal
from typing import Any, Literal, NotRequired, TypeAlias, TypedDict
from warnings import warn

from gauge_mcp.catalog import CALCULATIONS
from gauge_mcp.core.profile import Method
from gauge_mcp.core.result import Calculation
from gauge_mcp.core.text import Language
from gauge_mcp.jobs.documents import DrawingFormat
from gauge_mcp.jobs.tools import CHECK_GAUGE, GAUGE_DRAWING
from gauge_mcp.methods.gauge_blocks import BlockSet
from gauge_mcp.notation.keyways import Joint
from gauge_mcp.notation.sizes import Side
from gauge_mcp.standards.asme_b89 import GaugeClass
from gauge_mcp.standards.gost16085.common import Layout, OtherControl
from gauge_mcp.standards.gost16085.surfaces import Control

Number: TypeAlias = Decimal | float | str
"""A string may have a decimal comma."""


class Element(TypedDict):
    """One surface for `position_gauge`."""

    size: str
    feature: NotRequired[Side]
    tolerance_mm: NotRequired[Number]
    datum: NotRequired[bool]
    worn_go_mm: NotRequired[Number]
    count: NotRequired[int]
    circle_diameter_mm: NotRequired[Number]
    centres_mm: NotRequired[str]


class Measurement(TypedDict):
    """One measured size for `check_gauge`."""

    dimension: str
    size_mm: NotRequired[Number]
    size_in: NotRequired[Number]
    date: NotRequired[date | str]


class MeasuredFeature(TypedDict):
    """One hole or shaft for `check_position`."""

    size: str
    feature: NotRequired[Side]
    tolerance_mm: NotRequired[Number]
    modifier: NotRequired[Literal["mmc", "rfs", "lmc"]]
    measured_mm: Number
    dx_mm: Number
    dy_mm: Number
    x_mm: NotRequired[Number]
    y_mm: NotRequired[Number]


def gauge_for(
    callout: str,
    feature: Side | None = None,
    *,
    general: str | None = None,
    datum: str | None = None,
    material: Literal["metal", "wood"] | None = None,
    unit: Literal["mm", "inch"] | None = None,
    coating: str | None = None,
    language: Language | None = None,
) -> Calculation:
    """The gauges for any one callout.

    >>> gauge_for("6 отв. М10-7Н").value("calculation")
    'thread_gauge'
    """
    return CALCULATIONS["gauge_for"].run(locals())


def select_fit(
    size_mm: Number,
    min_clearance_mm: Number,
    max_clearance_mm: Number,
    basis: Side | None = None,
    *,
    language: Language | None = None,
) -> Calculation:
    """The fits whose clearances lie within a range (ISO 286)."""
    return CALCULATIONS["select_fit"].run(locals())


def size_limits(
    size: str, feature: Side | None = None, *, general: str | None = None, language: Language | None = None
) -> Calculation:
    """Limits of one size (ISO 286).

    >>> size_limits("25 f7").value("upper_deviation")
    Decimal('-0.020')
    """
    return CALCULATIONS["size_limits"].run(locals())


def fit(size: str, *, language: Language | None = None) -> Calculation:
    """Clearances and kind of a fit (ISO 286).

    >>> fit("60 H7/r6").value("fit_type")
    'interference'
    """
    return CALCULATIONS["fit"].run(locals())


def plain_gauge(
    size: str,
    feature: Side | None = None,
    *,
    general: str | None = None,
    method: Method | None = None,
    coating: str | None = None,
    language: Language | None = None,
) -> Calculation:
    """Plugs, or snaps and their check gauges (GOST 24853).

    >>> plain_gauge("25 H7").dimension("go").drawing
    '25.005 -0.004'
    """
    return CALCULATIONS["plain_gauge"].run(locals())


def thread_gauge(
    thread: str, *, general: str | None = None, coating: str | None = None, language: Language | None = None
) -> Calculation:
    """A metric thread's limits and gauges (GOST 16093, GOST 24997)."""
    return CALCULATIONS["thread_gauge"].run(locals())


def wood_gauge(
    size: str, feature: Side | None = None, *, general: str | None = None, language: Language | None = None
) -> Calculation:
    """Gauges for a hole or a shaft of wood (GOST 14025)."""
    return CALCULATIONS["wood_gauge"].run(locals())


def wood_depth_gauge(
    size: str, scheme: Literal["1", "2", "3", 1, 2, 3], *, general: str | None = None, language: Language | None = None
) -> Calculation:
    """A gauge for a depth or a step in wood (GOST 14025)."""
    return CALCULATIONS["wood_depth_gauge"].run(locals())


def position_tolerance(
    layout: Layout | OtherControl,
    *,
    deviation_mm: Number | None = None,
    deviation_y_mm: Number | None = None,
    radius_mm: Number | None = None,
    radius_deviation_mm: Number | None = None,
    angle_deviation: str | None = None,
    tolerance_mm: Number | None = None,
    language: Language | None = None,
) -> Calculation:
    """The position tolerance that other deviations or tolerances come to (GOST 16085, appendix 1)."""
    return CALCULATIONS["position_tolerance"].run(locals())


def position_gauge(
    elements: Sequence[Element],
    control: Control | None = None,
    *,
    layout: Layout | None = None,
    general: str | None = None,
    language: Language | None = None,
) -> Calculation:
    """A whole position gauge (GOST 16085)."""
    return CALCULATIONS["position_gauge"].run(locals())


def position_coordinates(
    gauge_tolerance_mm: Number,
    layout: Layout,
    circle_diameter_mm: Number | None = None,
    *,
    language: Language | None = None,
) -> Calculation:
    """A gauge's position tolerance as deviations of its coordinates (GOST 16085, tables 3 and 4)."""
    return CALCULATIONS["position_coordinates"].run(locals())


def distance_gauge(
    distance_mm: Number,
    tolerance_mm: Number,
    first: str,
    second: str | None = None,
    feature: Side | None = None,
    *,
    language: Language | None = None,
) -> Calculation:
    """Two snap gauges for a distance (GOST 16085, appendix 2)."""
    return CALCULATIONS["distance_gauge"].run(locals())


def spline_gauge(
    spline: str,
    system: Literal["gost", "iso14"] | None = None,
    *,
    loose_width: bool = False,
    no_go: bool = False,
    language: Language | None = None,
) -> Calculation:
    """Gauges for a straight-sided spline (GOST 7951)."""
    return CALCULATIONS["spline_gauge"].run(locals())


def taper_gauge(
    size: str,
    taper: str,
    length_mm: Number,
    angle_grade: int,
    *,
    feature: Side | None = None,
    angle_zone: Literal["one_sided", "symmetric"] | None = None,
    language: Language | None = None,
) -> Calculation:
    """Gauges for a cone (GOST 24932)."""
    return CALCULATIONS["taper_gauge"].run(locals())


def inch_gauge(
    size: str,
    feature: Side | None = None,
    gauge_class: GaugeClass | None = None,
    *,
    coating: str | None = None,
    language: Language | None = None,
) -> Calculation:
    """Plain inch plugs or rings (ASME B89.1.5, B89.1.6)."""
    return CALCULATIONS["inch_gauge"].run(locals())


def unified_thread_gauge(thread: str, *, coating: str | None = None, language: Language | None = None) -> Calculation:
    """A Unified thread's limits and gauges (ASME B1.1, B1.2)."""
    return CALCULATIONS["unified_thread_gauge"].run(locals())


def trapezoidal_thread_gauge(
    thread: str, *, general: str | None = None, language: Language | None = None
) -> Calculation:
    """A trapezoidal thread's limits and gauges (GOST 9562, GOST 10071)."""
    return CALCULATIONS["trapezoidal_thread_gauge"].run(locals())


def pipe_thread_gauge(thread: str, feature: Side | None = None, *, language: Language | None = None) -> Calculation:
    """A pipe thread's limits, and such gauges as we hold (ISO 228, ISO 7-1, ASME B1.20.1)."""
    return CALCULATIONS["pipe_thread_gauge"].run(locals())


def keyway_gauge(
    diameter: str, joint: Joint | None = None, symmetry_mm: Number | None = None, *, language: Language | None = None
) -> Calculation:
    """The key for a diameter, and its keyways with their gauges (ISO/R 773)."""
    return CALCULATIONS["keyway_gauge"].run(locals())


def gauge_serves(go_mm: Number, no_go_mm: Number, *, language: Language | None = None) -> Calculation:
    """The sizes and classes that a plain gauge of these actual sizes may still check."""
    return CALCULATIONS["gauge_serves"].run(locals())


def check_position(
    features: Sequence[MeasuredFeature],
    *,
    datum: str | None = None,
    datum_measured_mm: Number | None = None,
    mobility: Literal["fixed", "rotate", "free"] | None = None,
    language: Language | None = None,
) -> Calculation:
    """Verdicts on a measured pattern, and whether its gauge would go."""
    return CALCULATIONS["check_position"].run(locals())


def thread_wires(
    thread: str,
    wire_mm: Number | None = None,
    *,
    wire_in: Number | None = None,
    rake: bool | None = None,
    language: Language | None = None,
) -> Calculation:
    """A thread's pitch diameters as sizes over three wires."""
    return CALCULATIONS["thread_wires"].run(locals())


def gauge_blocks(
    size_mm: Number | None = None,
    *,
    size_in: Number | None = None,
    set: BlockSet | None = None,
    blocks_mm: str | None = None,
    language: Language | None = None,
) -> Calculation:
    """The fewest gauge blocks that make a size."""
    return CALCULATIONS["gauge_blocks"].run(locals())


def lookup_table(
    table: str | None = None,
    size_mm: Number | None = None,
    grade: int | str | None = None,
    *,
    language: Language | None = None,
) -> Calculation:
    """The list of tables, or one table's matching rows, as citations."""
    return CALCULATIONS["lookup_table"].run(locals())


def check_gauge(
    tool: str,
    arguments: Mapping[str, Any],
    measurements: Sequence[Measurement],
    *,
    uncertainty_mm: Number | None = None,
    language: Language | None = None,
) -> Calculation:
    """Verdicts on the measured sizes of a gauge or a part."""
    return CHECK_GAUGE.run(locals())


def gauge_drawing(
    tool: str,
    arguments: Mapping[str, Any],
    format: DrawingFormat | None = None,
    *,
    title_block: Mapping[str, str] | None = None,
    language: Language | None = None,
) -> bytes:
    """The drawing of a calculation's gauges, as the bytes of a PDF, DXF or SVG file."""
    drawing = GAUGE_DRAWING.run(locals())
    for text in drawing.own_warnings:
        warn(text, stacklevel=2)
    return drawing.file.content
