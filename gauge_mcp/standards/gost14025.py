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
from gauge_mcp.core.text import Language, Text, figures
from gauge_mcp.core.zones import WORN, Surface, Zone
from gauge_mcp.notation.reader import read
from gauge_mcp.notation.sizes import Depth, Fit, Side, Size
from gauge_mcp.standards.answers import Asked, told
from gauge_mcp.standards.gost6449 import wood_part
from gauge_mcp.standards.iso286.parts import PART_TOLERANCE, SIDE_NAMES, Part, grade_within, graded_row, known_side
from gauge_mcp.standards.iso286.tools import SizeRequest, add_clearances, one_size, smooth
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
_WHICH_SCHEME = Text(
    "{size} is a depth or a step, and its gauge in GOST 14025 depends on how its two sides, Б and М, wear. Do both get "
    "shorter in use, as a pin does that is pushed to the bottom of a hole (scheme 1)? Do both get longer, as when only "
    "the face that rests on the part wears (scheme 2)? Or does the large one get shorter and the small one longer "
    '(scheme 3)? Add the answer to the callout, as in "scheme 1", or give it to wood_depth_gauge.',
    "{size} — глубина или уступ, и калибр по ГОСТ 14025 зависит от того, как изнашиваются его стороны Б и М. Обе "
    "укорачиваются, как стержень, упираемый в дно отверстия (схема 1)? Обе удлиняются, как при износе одной опорной "
    "плоскости (схема 2)? Или большая укорачивается, а малая удлиняется (схема 3)? Допишите ответ в запись, например "
    "«схема 1», или передайте его в wood_depth_gauge.",
)
_OTHER_SCHEME = Text(
    "size names another scheme. Check which is right.", "в size указана другая схема. Проверьте, какая верна."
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
    reading = read(request.size, preferred="mm", wood=True)
    subject = reading.subject if isinstance(reading.subject, Depth) else smooth(reading)
    return told(reading, wood_gauges(subject, Asked(request.language, request.feature, request.general)))


def wood_gauges(subject: Size | Fit | Depth, asked: Asked) -> Calculation:
    """`wood_gauge`, for a subject that has been read. A depth is answered if it names its scheme."""
    if isinstance(subject, Depth):
        if subject.scheme is None:
            raise Refusal(_WHICH_SCHEME.of(size=subject.size.part().words))
        return _depth_gauge(
            size_of(subject.size.part(), None, asked.general, is_depth=True), str(subject.scheme), asked.language
        )
    if isinstance(subject, Size) or asked.feature:
        return _one_part(
            size_of(subject.part(asked.feature), asked.feature, asked.general), asked.feature, asked.language
        )
    report = Report(asked.language)
    for side in SMOOTH_GAUGES:
        report.include(_one_part(subject.part(side), side, asked.language), f"{side}_", SIDE_NAMES[side])
    add_clearances(report, wood_part(subject.hole, None), wood_part(subject.shaft, None))
    report.read_as = f"{_canonical(subject.hole, None)}/{_canonical(subject.shaft, None).partition(' ')[2]} wood"
    return report.finish(_TITLE.of(size=figures(str(subject))))


def _canonical(size: Size, side: Side | None) -> str:
    """We hold few of the classes for wood, so written deviations stay."""
    return f"{size} ({size.deviations})" if size.tolerance_class and size.deviations else size.canonical(side)


def _one_part(size: Size, feature: Side | None, language: Language) -> Calculation:
    part = wood_part(size, feature)
    side = known_side(size, feature)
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

    report = Report(language)
    report.read_as = f"{_canonical(size, side)} wood"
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
    reading = read(request.size, preferred="mm", wood=True)
    if isinstance(reading.subject, Depth) and str(reading.subject.scheme or request.scheme) != request.scheme:
        raise Refusal(_OTHER_SCHEME, "scheme")
    size = size_of(one_size(reading, None), None, request.general, is_depth=isinstance(reading.subject, Depth))
    return told(reading, _depth_gauge(size, request.scheme, request.language))


def _depth_gauge(size: Size, scheme: str, language: Language) -> Calculation:
    row, part = _row("table-5", wood_part(size, None), scheme=int(scheme))
    rule = GOST_14025.rule("depth")
    large_surface, small_surface = _SCHEMES[scheme]
    large = _side(_LARGE, part.max, row.take("ei3", "es3", "ew3"), large_surface, rule)
    small = _side(_SMALL, part.min, row.take("ei4", "es4", "ew4"), small_surface, rule)

    report = Report(language)
    report.read_as = f"depth {_canonical(size, None)} wood, scheme {scheme}"
    report.panel(size.nominal)
    report.dimension("part", SIDE_NAMES[None], part.zone, is_part=True)
    for side_id, name, purpose, zone in (("large", _LARGE_SIDE, _LARGE, large), ("small", _SMALL_SIDE, _SMALL, small)):
        report.dimension(side_id, name, zone)
        report.gauge(name, f"{size} {purpose.ru}", Smooth("step", side_id))
    report.value("tolerance", PART_TOLERANCE, part.tolerance)
    report.mark(str(size))
    report.add(*GOST_14025.rule(f"scheme_{scheme}").stated())
    known = part.size.tolerance_class
    if (known.grade if known else grade_within(part.tolerance.value, size.nominal).grade) > _LAST_DEPTH_GRADE_IN_SCOPE:
        report.add(*GOST_14025.rule("depth_grades").stated())
    return report.finish(_DEPTH_TITLE.of(size=size.words, scheme=scheme))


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
