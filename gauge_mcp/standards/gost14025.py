"""GOST 14025-84: limit gauges for parts of wood, to 3150 mm, and depth gauges, to 120 mm."""

from typing import Annotated, Literal

from pydantic import Field

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.fields import WORD, Line
from gauge_mcp.core.formula import Term
from gauge_mcp.core.library import Standard
from gauge_mcp.core.report import Report
from gauge_mcp.core.request import Request
from gauge_mcp.core.result import Calculation
from gauge_mcp.core.shapes import Smooth
from gauge_mcp.core.tables import Row, Rule
from gauge_mcp.core.text import Text
from gauge_mcp.core.zones import WORN, Surface, Zone
from gauge_mcp.notation.callouts import read
from gauge_mcp.standards.gost6449 import wood_part
from gauge_mcp.standards.iso286.parts import PART_TOLERANCE, SIDE_NAMES, Part, grade_within, graded_row, known_side
from gauge_mcp.standards.iso286.tools import SizeRequest
from gauge_mcp.standards.iso2768 import GeneralNote, size_of
from gauge_mcp.standards.names import GO, NO_GO, SMOOTH_GAUGES, gauge_surface

GOST_14025 = Standard("gost-14025")

# Clause 3.1: how sides Б and М wear. A size that shrinks is an outer one.
_SCHEMES: dict[str, tuple[Surface, Surface]] = {
    "1": ("outer", "outer"),
    "2": ("inner", "inner"),
    "3": ("outer", "inner"),
}
_LAST_DEPTH_GRADE_IN_SCOPE = 17

_TITLE = Text("Gauges for {size} in wood (GOST 14025-84)", "Калибры для {size}, древесина (ГОСТ 14025-84)")
_LARGE = Text("Large", "Б")
_SMALL = Text("Small", "М")
_LARGE_SIDE = Text("Large side (Б)", "Сторона Б")
_SMALL_SIDE = Text("Small side (М)", "Сторона М")
_DEPTH_TITLE = Text(
    "Depth gauge for {size} in wood, scheme {scheme} (GOST 14025-84)",
    "Калибр для глубины или уступа {size}, древесина, схема {scheme} (ГОСТ 14025-84)",
)
_IS_DEPTH = Text(
    "this is a depth or a step. Use wood_depth_gauge, with the scheme by which the gauge wears.",
    "это глубина или уступ. Для них есть wood_depth_gauge; укажите в нём схему износа калибра.",
)


class DepthRequest(Request):
    """A depth or the height of a step."""

    size: Line = Field(title="Размер", description="Depth or step height in mm, e.g. 20 js13, 20±0.16.")
    scheme: Annotated[Literal["1", "2", "3"], WORD] = Field(
        title="Схема",
        description="How the gauge wears. 1: both sides shrink; 2: both grow; 3: large shrinks, small grows.",
    )
    general: GeneralNote = None


def wood_gauge(request: SizeRequest) -> Calculation:
    """Section 2: GO and NO-GO gauges for a hole or a shaft."""
    callout = read(request.size, is_wood=True)
    if callout.is_depth:
        raise Refusal(_IS_DEPTH)
    size = size_of(callout.smooth(), request.feature, request.general)
    part = wood_part(size, request.feature)
    side = known_side(size, request.feature)
    surface = gauge_surface(side)
    if side == "hole":
        row, part = _row("table-2", part)
        rule = GOST_14025.rule("holes")
        go = _side(GO, part.min, row.take("EI1", "ES1", "EW1"), surface, rule)
        no_go = _side(NO_GO, part.max, row.take("EI2", "ES2"), surface, rule)
    else:
        row, part = _row("table-3", part)
        rule = GOST_14025.rule("shafts")
        go = _side(GO, part.max, row.take("ei1", "es1", "ew1"), surface, rule)
        no_go = _side(NO_GO, part.min, row.take("ei2", "es2"), surface, rule)

    report = Report(request.language)
    report.panel(size.nominal)
    report.dimension("part", SIDE_NAMES[side], part.zone, is_part=True)
    for gauge_id, name, purpose, zone in (
        ("go", SMOOTH_GAUGES[side].go, GO, go),
        ("no_go", SMOOTH_GAUGES[side].no_go, NO_GO, no_go),
    ):
        report.dimension(gauge_id, name, zone)
        report.gauge(name, f"{size} {purpose.ru}", Smooth("plug" if side == "hole" else "snap", gauge_id))
    report.value("tolerance", PART_TOLERANCE, part.tolerance)
    report.mark(str(size))
    return report.finish(_TITLE.of(size=size.words))


def wood_depth_gauge(request: DepthRequest) -> Calculation:
    """Section 3: the large side Б and the small side М of a gauge for a depth or a step."""
    size = size_of(read(request.size, is_wood=True), None, request.general)
    row, part = _row("table-5", wood_part(size, None), scheme=int(request.scheme))
    rule = GOST_14025.rule("depth")
    large_surface, small_surface = _SCHEMES[request.scheme]
    large = _side(_LARGE, part.max, row.take("ei3", "es3", "ew3"), large_surface, rule)
    small = _side(_SMALL, part.min, row.take("ei4", "es4", "ew4"), small_surface, rule)

    report = Report(request.language)
    report.panel(size.nominal)
    report.dimension("part", SIDE_NAMES[None], part.zone, is_part=True)
    for side_id, name, purpose, zone in (("large", _LARGE_SIDE, _LARGE, large), ("small", _SMALL_SIDE, _SMALL, small)):
        report.dimension(side_id, name, zone)
        report.gauge(name, f"{size} {purpose.ru}", Smooth("step", side_id))
    report.value("tolerance", PART_TOLERANCE, part.tolerance)
    report.mark(str(size))
    report.add(*GOST_14025.rule(f"scheme_{request.scheme}").stated())
    known = part.size.tolerance_class
    if (known.grade if known else grade_within(part.tolerance.value, size.nominal).grade) > _LAST_DEPTH_GRADE_IN_SCOPE:
        report.add(*GOST_14025.rule("depth_grades").stated())
    return report.finish(_DEPTH_TITLE.of(size=size.words, scheme=request.scheme))


def _row(table: str, part: Part, **positions: int) -> tuple[Row, Part]:
    row, part = graded_row(GOST_14025.table(table), part, **positions)
    return row, part if part.size.tolerance_class else part.given_that(GOST_14025.rule("other_tolerances"))


def _side(name: Text, limit: Term, deviations: list[Term], surface: Surface, rule: Rule) -> Zone:
    """Tables 1 and 4: each size of a gauge is a limit of the part plus a deviation from the table."""
    lower, upper, *wear = deviations
    return Zone(
        (limit + lower).named((name, " min"), rule),
        (limit + upper).named((name, " max"), rule),
        surface,
        (limit + wear[0]).named((name, WORN), rule) if wear else None,
    )
