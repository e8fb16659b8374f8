"""GOST 24853-81: plain plugs, snaps and the snaps' check gauges, to 500 mm."""

from collections.abc import Callable
from typing import NamedTuple

from gauge_mcp.core.formula import Direction, Term
from gauge_mcp.core.library import Standard
from gauge_mcp.core.report import Report
from gauge_mcp.core.result import Calculation
from gauge_mcp.core.shapes import Smooth
from gauge_mcp.core.sources import note
from gauge_mcp.core.tables import Row
from gauge_mcp.core.text import Language, Phrase, Text, in_figures
from gauge_mcp.core.zones import Zone, centred
from gauge_mcp.notation.sizes import Fit, Size
from gauge_mcp.standards.answers import Asked
from gauge_mcp.standards.iso286.parts import PART_TOLERANCE, SIDE_NAMES, Part, graded_row, known_side, part_of
from gauge_mcp.standards.iso286.tools import add_clearances
from gauge_mcp.standards.iso2768 import size_of
from gauge_mcp.standards.names import GO, MAKERS, NO_GO, SMOOTH_GAUGES, gauge_surface

GOST_24853 = Standard("gost-24853")

_FIRST_COARSE_GRADE = 15
_CHECK_GO, _CHECK_NO_GO, _CHECK_WEAR = Text("Check GO", "К-ПР"), Text("Check NO-GO", "К-НЕ"), Text("Check wear", "К-И")
_TITLES = {
    "hole": Text("Plug gauges for {size} (GOST 24853-81)", "Калибры-пробки для {size} (ГОСТ 24853-81)"),
    "shaft": Text("Snap gauges for {size} (GOST 24853-81)", "Калибры-скобы для {size} (ГОСТ 24853-81)"),
}
_TINY_HOLE = note(
    Text(
        "Gauges for holes under 1 mm have a standard of their own, GOST 5939, which we do not hold.",
        "На калибры для отверстий менее 1 мм есть отдельный стандарт, ГОСТ 5939; его у нас нет.",
    )
)
_FIT_TITLE = Text("Gauges for the fit {size} (GOST 24853-81)", "Калибры для посадки {size} (ГОСТ 24853-81)")


class Gauges(NamedTuple):
    """The working gauges of one size, before any rounding."""

    part: Part
    row: Row
    go: Zone
    no_go: Zone
    go_middle: Term
    no_go_middle: Term
    worn: Term
    tolerance: Term


def working_gauges(part: Part) -> Gauges:
    """The GO and NO-GO gauges of a part whose side is known."""
    row, part = graded_row(GOST_24853.table("tolerances"), part)
    if part.side == "hole":
        rule = GOST_24853.rule("plug")
        Z, Y, H, alpha = *row.take("Z", "Y", "H"), _explained(row["α"])
        go_middle, no_go_middle, worn = part.min + Z, part.max - alpha, part.min - Y + alpha
    else:
        rule = GOST_24853.rule("snap")
        Z1, Y1, H, alpha1 = *row.take("Z1", "Y1", "H1"), _explained(row["α1"])
        go_middle, no_go_middle, worn = part.max - Z1, part.min + alpha1, part.max + Y1 - alpha1
    half = H / 2
    surface = gauge_surface(part.side)
    go = centred(GO, go_middle, half, surface, rule, worn)
    no_go = centred(NO_GO, no_go_middle, half, surface, rule)
    assert go.worn
    return Gauges(part, row, go, no_go, go_middle, no_go_middle, go.worn, H)


def no_go_gauge(part: Part) -> Zone:
    """The NO-GO gauge alone, with its drawing size."""
    gauges = working_gauges(part)
    return gauges.no_go.rounded_for_drawing(NO_GO, _inward(part.side)[1], _drawing_multiple(gauges))


def plain_gauges(subject: Size | Fit, asked: Asked) -> Calculation:
    """Plugs for a hole; snaps and their check gauges for a shaft; both for a fit."""
    return of_parts(subject, asked, _one_part, _FIT_TITLE)


def of_parts(
    subject: Size | Fit, asked: Asked, one_part: Callable[[Part, Language], Calculation], fit_title: Text
) -> Calculation:
    """The answer for one part, or for both of a fit."""
    language, feature = asked.language, asked.feature
    if isinstance(subject, Size) or feature:
        return one_part(part_of(size_of(subject.part(feature), feature, asked.general), feature), language)
    hole, shaft = part_of(subject.hole), part_of(subject.shaft)
    report = Report(language)
    for part in (hole, shaft):
        report.include(one_part(part, language), f"{part.side}_", SIDE_NAMES[part.side])
    add_clearances(report, hole, shaft)
    report.read_as = str(subject)
    return report.finish(fit_title.of(size=(hole.size.words, f"/{shaft.size.tolerance_class}")))


def _one_part(part: Part, language: Language) -> Calculation:
    size, side = part.size, known_side(part.size, part.side)
    gauges = working_gauges(part)
    multiple = _drawing_multiple(gauges)
    from_go, from_no_go = _inward(side)
    report, designation = Report(language), str(size)

    def add(dimension_id: str, label: Phrase, symbol: Text, zone: Zone, inward: Direction) -> None:
        report.dimension(dimension_id, label, zone.rounded_for_drawing(symbol, inward, multiple))
        shape = Smooth("plug" if zone.surface == "outer" else "snap", dimension_id)
        report.gauge(label, f"{designation} {symbol.ru}", shape)

    report.panel(size.nominal)
    report.dimension("part", SIDE_NAMES[side], gauges.part.zone, is_part=True)
    add("go", SMOOTH_GAUGES[side].go, GO, gauges.go, from_go)
    add("no_go", SMOOTH_GAUGES[side].no_go, NO_GO, gauges.no_go, from_no_go)
    if side == "shaft":
        rule, half = GOST_24853.rule("check"), gauges.row["Hp"] / 2
        for dimension_id, name, middle, inward in (
            ("check_go", _CHECK_GO, gauges.go_middle, from_go),
            ("check_no_go", _CHECK_NO_GO, gauges.no_go_middle, from_no_go),
            ("check_wear", _CHECK_WEAR, gauges.worn, from_go),
        ):
            add(dimension_id, name, name, centred(name, middle, half, "outer", rule), inward)
    elif size.nominal < 1:
        report.add(_TINY_HOLE)
    report.value("tolerance", PART_TOLERANCE, gauges.part.tolerance)
    report.mark(designation)
    report.add(*MAKERS.rule("plain").stated())
    report.read_as = size.canonical(side)
    return report.finish(_TITLES[side].of(size=in_figures(designation, language)))


def _inward(side: str | None) -> tuple[Direction, Direction]:
    """From GO, and from NO-GO, into the part's tolerance: it lies above a hole's GO size and below a shaft's."""
    return ("up", "down") if side == "hole" else ("down", "up")


def _explained(alpha: Term) -> Term:
    return alpha.given_that(*GOST_24853.rule("alpha").stated()) if alpha.value else alpha


def _drawing_multiple(gauges: Gauges) -> Term:
    is_coarse = gauges.row.interval("grade").low >= _FIRST_COARSE_GRADE
    return GOST_24853.rule("coarse_rounding" if is_coarse else "rounding")["multiple"]
