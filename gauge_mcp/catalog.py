"""The one list of calculations. The server, the command line, lists and the docs all read it."""

import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from decimal import localcontext
from typing import Any, Generic, TypeVar

from gauge_mcp.core.errors import Refusal, choose_from
from gauge_mcp.core.numbers import CONTEXT
from gauge_mcp.core.request import Request, language_of
from gauge_mcp.core.result import Calculation
from gauge_mcp.core.text import Text, quoted
from gauge_mcp.methods.choose_fit import SelectRequest, select_fit
from gauge_mcp.methods.choose_gauge import CalloutRequest, callout_like, gauge_for
from gauge_mcp.methods.gauge_blocks import BlocksRequest, gauge_blocks
from gauge_mcp.methods.lookup import LookupRequest, lookup_table
from gauge_mcp.methods.measured_position import MeasuredRequest, check_position
from gauge_mcp.methods.plain import PlainRequest, plain_gauge
from gauge_mcp.methods.serves import ServesRequest, gauge_serves
from gauge_mcp.methods.wires import WiresRequest, thread_wires
from gauge_mcp.standards.asme_b1_2 import UnifiedRequest, unified_thread_gauge
from gauge_mcp.standards.asme_b89 import InchRequest, inch_gauge
from gauge_mcp.standards.gost7951.gauge import SplineRequest, spline_gauge
from gauge_mcp.standards.gost10071 import TrapezoidalRequest, trapezoidal_thread_gauge
from gauge_mcp.standards.gost14025 import DepthRequest, wood_depth_gauge, wood_gauge
from gauge_mcp.standards.gost16085.coordinates import CoordinatesRequest, position_coordinates
from gauge_mcp.standards.gost16085.distance import DistanceRequest, distance_gauge
from gauge_mcp.standards.gost16085.gauge import position_gauge
from gauge_mcp.standards.gost16085.surfaces import PositionRequest
from gauge_mcp.standards.gost16085.tolerance import ToleranceRequest, position_tolerance
from gauge_mcp.standards.gost24932.common import TaperRequest
from gauge_mcp.standards.gost24932.gauge import taper_gauge
from gauge_mcp.standards.gost24997 import ThreadRequest, thread_gauge
from gauge_mcp.standards.iso286.tools import FitRequest, SizeRequest, fit, size_limits
from gauge_mcp.standards.iso773 import KeywayRequest, keyway_gauge
from gauge_mcp.standards.pipes import PipeRequest, pipe_thread_gauge

Answer = TypeVar("Answer", covariant=True)


@dataclass(frozen=True)
class Tool(Generic[Answer]):
    """A function, the model of its arguments, and how it is presented. It is named after the function."""

    function: Callable[[Any], Answer]
    request: type[Request]
    title: Text
    description: str
    example: Mapping[str, Any]
    """Arguments that work. Refusals quote them, and the tests and docs run them."""
    can_be_slow: bool = False
    example_like: Callable[[Mapping[str, Any]], Mapping[str, Any] | None] = lambda arguments: None
    """Gives an example of the same kind as arguments that were refused, for a tool that takes many kinds."""

    @property
    def name(self) -> str:
        """The tool's public name."""
        return self.function.__name__

    @property
    def main_argument(self) -> str:
        """The first argument: what the tool is asked about."""
        return next(name for name in self.request.__pydantic_fields__ if name != "language")

    def example_for(self, arguments: Mapping[str, Any]) -> str:
        """The example that a refusal of these arguments quotes, as JSON."""
        return json.dumps(self.example_like(arguments) or self.example, ensure_ascii=False)

    def run(self, arguments: Mapping[str, Any]) -> Answer:
        """Check the arguments and answer. Anything wrong with them is a `Refusal`, in their language."""
        try:
            with localcontext(CONTEXT):
                request = self.request.read(arguments)
                try:
                    return self.function(request)
                except Refusal as refusal:
                    refusal.argument = refusal.argument or self.main_argument
                    raise
        except Refusal as refusal:
            if not refusal.example:  # one that has its example comes from a tool that this one called
                refusal.language = language_of(arguments)
                refusal.example = f"{self.name} {self.example_for(arguments)}"
            raise


_CALCULATIONS: list[Tool[Calculation]] = [
    Tool(
        gauge_for,
        CalloutRequest,
        Text("Gauge for a callout", "Калибр по обозначению"),
        "Try this first. Any one callout as it stands on a drawing or a gauge (калибр): size, fit, thread, spline, "
        "with counts, words, CAD codes or a frame. Chooses the calculation and gives all its gauges.",
        {"callout": "2 отв. Ø32 H8"},
        example_like=callout_like,
    ),
    Tool(
        size_limits,
        SizeRequest,
        Text("Limits of a size", "Предельные размеры"),
        "Limits, deviations and tolerance of one size to ISO 286 (GOST 25346): every class, up to 3150 mm.",
        {"size": "25 f7"},
    ),
    Tool(
        fit,
        FitRequest,
        Text("Fit", "Посадка"),
        "A fit (посадка) to ISO 286: limits of hole and shaft, largest and smallest clearance or interference, kind.",
        {"size": "60 H7/r6"},
    ),
    Tool(
        select_fit,
        SelectRequest,
        Text("Choose a fit", "Подбор посадки"),
        "Up to five ISO 286 fits whose clearances lie within a range.",
        {"size_mm": 40, "min_clearance_mm": 0.02, "max_clearance_mm": 0.08},
        can_be_slow=True,
    ),
    Tool(
        plain_gauge,
        PlainRequest,
        Text("Plain gauges", "Гладкие калибры"),
        "Plain GO and NO-GO gauges (гладкие калибры ПР, НЕ) to GOST 24853: plugs for a hole, snaps and check gauges "
        "for a shaft, both for a fit, with wear limits and drawing sizes. Grades 6-17, up to 500 mm. For wood use "
        "wood_gauge.",
        {"size": "25 H7"},
    ),
    Tool(
        thread_gauge,
        ThreadRequest,
        Text("Thread gauges", "Резьбовые калибры"),
        "Limits of a metric thread (GOST 16093) and its gauges (резьбовые калибры, GOST 24997): GO and NO-GO plugs or "
        "rings on all three diameters, wear limits, the rings' check plugs. One part, or a fit; galvanized classes "
        "too.",
        {"thread": "M10-6g"},
    ),
    Tool(
        wood_gauge,
        SizeRequest,
        Text("Gauges for wood", "Калибры для древесины"),
        "GO and NO-GO gauges for holes and shafts of wooden parts (древесина) to GOST 14025. Grades 10-18, up to "
        "3150 mm. Classes H, h and js; for others give the deviations.",
        {"size": "600 h13"},
    ),
    Tool(
        wood_depth_gauge,
        DepthRequest,
        Text("Depth gauges for wood", "Калибры для глубин и уступов"),
        "Gauge for a depth or step height (глубина, уступ) in wood to GOST 14025: large side Б and small side М, with "
        "wear limits. Grades 13-18, up to 120 mm.",
        {"size": "20 js13", "scheme": "1"},
    ),
    Tool(
        position_tolerance,
        ToleranceRequest,
        Text("Position tolerance", "Позиционный допуск"),
        "Turns a part's ± coordinate or angle deviations, or a coaxiality, perpendicularity or straightness tolerance, "
        "into the position tolerance that position_gauge and distance_gauge take (GOST 16085, appendix 1).",
        {"layout": "grid", "deviation_mm": 0.1},
    ),
    Tool(
        position_gauge,
        PositionRequest,
        Text("Position gauge", "Калибр расположения"),
        "The whole gauge for the position, coaxiality, symmetry, perpendicularity or straightness of holes, shafts and "
        "threads with a dependent (MMC) tolerance (калибр расположения, GOST 16085): each element's limits, wear limit "
        "and own tolerance. A datum's worn GO size is calculated.",
        {"elements": [{"size": "40 H9", "datum": True}, {"size": "16 H11", "tolerance_mm": 0.2}]},
        can_be_slow=True,
    ),
    Tool(
        position_coordinates,
        CoordinatesRequest,
        Text("Coordinates of a position gauge", "Координаты калибра расположения"),
        "Turns a gauge's own position tolerance into ± deviations of its distances, radius and angles, for the gauge "
        "drawing (GOST 16085, tables 3 and 4).",
        {"gauge_tolerance_mm": 0.016, "layout": "circle", "circle_diameter_mm": 100},
    ),
    Tool(
        distance_gauge,
        DistanceRequest,
        Text("Distance gauges", "Калибры для расстояний"),
        "A set of two snap gauges, A and B, for the distance from the axis of a hole or shaft to a plane, or between "
        "two holes or two shafts (межосевое расстояние; GOST 16085, appendix 2).",
        {"distance_mm": 50, "tolerance_mm": 0.2, "first": "10 H12"},
    ),
    Tool(
        spline_gauge,
        SplineRequest,
        Text("Spline gauges", "Шлицевые калибры"),
        "Complex plug and ring for a straight-sided spline (шлицевые калибры, GOST 7951; sizes of GOST 1139): limits, "
        "wear, pitch error, symmetry, runout, marking. Takes a joint, a hub or a shaft.",
        {"spline": "d-8x36H7/f7x40H12/a11x7D9/h9"},
    ),
    Tool(
        taper_gauge,
        TaperRequest,
        Text("Taper gauges", "Конусные калибры"),
        "Taper gauges (конусные калибры, GOST 24932): plug for an inner cone, sleeve and check plug for an outer one; "
        "diameter, step, length, angle and form tolerances, fitting by paint. Grades 6-12, to Ø200 and 400 mm long.",
        {"size": "40 H9", "taper": "1:20", "length_mm": 60, "angle_grade": 7},
    ),
    Tool(
        inch_gauge,
        InchRequest,
        Text("Inch plugs and rings", "Дюймовые пробки и кольца"),
        "Plain inch GO and NO-GO plugs or rings in gagemaker's classes (ASME B89.1.5, B89.1.6).",
        {"size": ".5000/.5010", "feature": "hole"},
    ),
    Tool(
        unified_thread_gauge,
        UnifiedRequest,
        Text("Unified thread gauges", "Калибры для унифицированной резьбы"),
        "Limits of a Unified inch thread (ASME B1.1), its plugs or rings and setting plugs (B1.2); STI holes.",
        {"thread": "1/2-13 UNC-2B"},
    ),
    Tool(
        trapezoidal_thread_gauge,
        TrapezoidalRequest,
        Text("Trapezoidal thread gauges", "Калибры для трапецеидальной резьбы"),
        "Limits of a single-start Tr thread (GOST 9562), its plugs or rings and check plugs (GOST 10071).",
        {"thread": "Tr 32x6-7H"},
    ),
    Tool(
        pipe_thread_gauge,
        PipeRequest,
        Text("Pipe thread gauges", "Калибры для трубной резьбы"),
        "Pipe threads (трубная резьба): G with its plugs, NPT with its L1 gauges; only limits for R, Rc, Rp, outer G.",
        {"thread": "G 3/4"},
    ),
    Tool(
        keyway_gauge,
        KeywayRequest,
        Text("Keyway gauges", "Калибры для шпоночных пазов"),
        "The key for a diameter (шпонка, ISO/R 773); each keyway's width with its gauges, depth and symmetry gauge.",
        {"diameter": "44", "joint": "normal"},
    ),
    Tool(
        gauge_serves,
        ServesRequest,
        Text("What a gauge may check", "Для каких размеров годен калибр"),
        "The sizes and classes that a plain plug or snap of known actual sizes may still check.",
        {"go_mm": 20.004, "no_go_mm": 20.02},
        can_be_slow=True,
    ),
    Tool(
        check_position,
        MeasuredRequest,
        Text("Check a measured position", "Проверка позиционных отклонений"),
        "Is a measured part good, and would its gauge go? Deviation, bonus and verdict of each feature, and of "
        "the part after datum shift or best fit.",
        {
            "features": [{"size": "12 H12", "tolerance_mm": 0.2, "measured_mm": 12.05, "dx_mm": 0.09, "dy_mm": 0.12}],
            "datum": "40 H11",
            "datum_measured_mm": 40.08,
        },
        can_be_slow=True,
    ),
    Tool(
        thread_wires,
        WiresRequest,
        Text("Sizes over three wires", "Размеры по трём проволочкам"),
        "Limits over three wires for a thread's plugs, or an external thread and its check plugs.",
        {"thread": "M16x2-6H"},
    ),
    Tool(
        gauge_blocks,
        BlocksRequest,
        Text("Gauge blocks", "Концевые меры"),
        "The fewest gauge blocks of a set that make a size.",
        {"size_mm": 58.345},
        can_be_slow=True,
    ),
    Tool(
        lookup_table,
        LookupRequest,
        Text("Look up a table", "Строки таблиц"),
        "Lists the standards' tables that this server holds, or returns the matching rows of one, with their status.",
        {"table": "gost-24853/tolerances", "size_mm": 25, "grade": "7"},
        can_be_slow=True,
    ),
]
CALCULATIONS = {tool.name: tool for tool in _CALCULATIONS}


def calculation(name: str) -> Tool[Calculation]:
    """The calculation with this name, which may be written as its command is, with hyphens."""
    if tool := CALCULATIONS.get(name) or CALCULATIONS.get(name.strip().lower().replace("-", "_")):
        return tool
    unknown = Text("there is no calculation {name}.", "расчёта {name} нет.", name=quoted(name))
    raise Refusal((unknown, choose_from(name, CALCULATIONS)), "tool")
