"""Clauses 3 to 13 and appendix 1: the sizes of complex plugs and rings."""

from collections.abc import Mapping

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.formula import Term, given
from gauge_mcp.core.sources import warning
from gauge_mcp.core.tables import Row
from gauge_mcp.core.text import Text, listed
from gauge_mcp.core.zones import MIDDLE, Zone, centred
from gauge_mcp.notation.sizes import Side
from gauge_mcp.notation.splines import Spline
from gauge_mcp.standards.gost1139 import FREE_OUTER_CLASSES
from gauge_mcp.standards.gost7951.common import GO_NAMES, GOST_7951, GaugeSize, class_of, presuming
from gauge_mcp.standards.iso286.deviations import standard_tolerance
from gauge_mcp.standards.iso286.parts import Part

# The note to table 3.
_LOOSE_HUBS, _LOOSE_SHAFTS = ("D9", "D10"), ("d8", "d9", "d10", "e8", "e9")
_FREE_INNER_GRADE = 8

_NOT_LOOSE = Text(
    "table 10 is only for the plug of a hub with b in {hubs}, whose shaft has b in {shafts}, in the gost system. "
    "Leave loose_width out.",
    "таблица 10 применима только к пробке для втулки с полем b {hubs} при вале с полем b {shafts}, в системе gost. "
    "Не указывайте loose_width.",
)
_INNER_CLASH = Text(
    "The shaft's non-centring d may reach {d} mm, more than the ring's {dk} mm: it could reject a good shaft.",
    "Нецентрирующий d вала может достигать {d} мм, а у кольца он {dk} мм: кольцо может забраковать годный вал.",
)
_ONLY_IF_LOOSE = Text(
    "A plug to table 10 is allowed only if the mating shaft has b in {shafts}. With a tighter shaft it can pass a "
    "hub that will not assemble.",
    "Пробка по таблице 10 допустима, только если у сопрягаемого вала поле b — {shafts}. При более плотном вале она "
    "может пропустить втулку, которая не соберётся.",
)


def plug(spline: Spline, hub: Mapping[str, Part], loose_width: bool) -> dict[str, GaugeSize]:
    """Table 1, left half: each size is measured down from the hub's smallest."""
    rule = GOST_7951.rule("plug")

    def size(symbol: str, part: Part, Z: Term, H: Term, Y: Term | None = None) -> GaugeSize:
        middle = (part.min - Z).named((GO_NAMES[symbol], MIDDLE), rule)
        return GaugeSize(centred(GO_NAMES[symbol], middle, H / 2, "outer", rule, Y and part.min - Y), middle, H)

    sizes = {}
    if spline.centring == "d":
        sizes["d"] = size("d", hub["d"], *_by_diameter("table-2", hub["d"]).take("Z_d", "H_d", "Y_d"))
    else:
        sizes["d"] = _free_inner(spline, "hole")
    if spline.centring == "D":
        sizes["D"] = size("D", hub["D"], *_by_diameter("table-2", hub["D"]).take("Z_D", "H_D", "Y_D"))
    else:
        outer = presuming(hub["D"], "table-6", FREE_OUTER_CLASSES["hole"])
        sizes["D"] = size("D", outer, *_free_outer(spline).take("Z_D", "H_D"))
    if loose_width:
        width, row = _for_table_10(spline, hub["b"]), GOST_7951.table("table-10").row(width=spline.sizes["b"])
    else:
        width, row = hub["b"], _by_width("table-3", hub["b"])
    return sizes | {"b": size("b", width, *row.take("Z_b", "H_b", "Y_b"))}


def ring(spline: Spline, shaft: Mapping[str, Part]) -> dict[str, GaugeSize]:
    """Table 1, right half: each size is measured up from the shaft's largest."""
    rule = GOST_7951.rule("ring")

    def size(symbol: str, part: Part, Z1: Term, H1: Term, Y1: Term | None = None) -> GaugeSize:
        middle = (part.max + Z1).named((GO_NAMES[symbol], MIDDLE), rule)
        return GaugeSize(centred(GO_NAMES[symbol], middle, H1 / 2, "inner", rule, Y1 and part.max + Y1), middle, H1)

    sizes = {}
    if spline.centring == "d":
        sizes["d"] = size("d", shaft["d"], *_by_diameter("table-4", shaft["d"]).take("Z1", "H1", "Y1"))
    else:
        sizes["d"] = _free_inner(spline, "shaft", shaft.get("d"))
    if spline.centring == "D":
        sizes["D"] = size("D", shaft["D"], *_by_diameter("table-4", shaft["D"]).take("Z1", "H1", "Y1"))
    else:
        outer = presuming(shaft["D"], "table-6", FREE_OUTER_CLASSES["shaft"])
        sizes["D"] = size("D", outer, *_free_outer(spline).take("Z1_D", "H1_D"))
    return sizes | {"b": size("b", shaft["b"], *_by_width("table-5", shaft["b"]).take("Z1_b", "H1_b", "Y1_b"))}


def loose_width_refusal() -> Refusal:
    """Table 10 was asked for where it does not apply."""
    return Refusal(_NOT_LOOSE.of(hubs=listed(_LOOSE_HUBS), shafts=listed(_LOOSE_SHAFTS)), "loose_width")


def _by_diameter(table: str, part: Part) -> Row:
    return GOST_7951.table(table).row(grade=class_of(part).grade, size=part.size.nominal)


def _by_width(table: str, part: Part) -> Row:
    return GOST_7951.table(table).row(grade=class_of(part).grade, width=part.size.nominal)


def _free_outer(spline: Spline) -> Row:
    return GOST_7951.table("table-6").row(size=spline.sizes["D"])


def _free_inner(spline: Spline, side: Side, shaft: Part | None = None) -> GaugeSize:
    """A non-centring d only has to clear: d − 0.1, to h8 on the plug and H8 in the ring."""
    rule = GOST_7951.rule("free_inner")
    dk = (given("d", spline.sizes["d"]) - rule["relief"].called(None)).named("dk", rule)
    IT8 = standard_tolerance(_FREE_INNER_GRADE, spline.sizes["d"] if dk.value <= 0 else dk.value)
    if side == "hole":
        return GaugeSize(Zone((dk - IT8).named("dk min", rule), dk, "outer"), dk, IT8)
    if shaft and shaft.max.value > dk.value:
        dk = dk.given_that(warning(_INNER_CLASH.of(d=shaft.max.value, dk=dk.value)))
    return GaugeSize(Zone(dk, (dk + IT8).named("dk max", rule), "inner"), dk, IT8)


def _for_table_10(spline: Spline, width: Part) -> Part:
    shaft = spline.classes.get("shaft")
    if str(class_of(width)) not in _LOOSE_HUBS or (shaft and str(shaft.get("b")) not in _LOOSE_SHAFTS):
        raise loose_width_refusal()
    width = width.given_that(GOST_7951.rule("loose_width"))
    if shaft:
        return width
    return width.given_that(warning(_ONLY_IF_LOOSE.of(shafts=listed(_LOOSE_SHAFTS))))
