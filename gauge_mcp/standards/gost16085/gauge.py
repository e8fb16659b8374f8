"""`position_gauge`: the whole gauge, element by element."""

from gauge_mcp.core.errors import blaming
from gauge_mcp.core.report import Report
from gauge_mcp.core.result import Calculation
from gauge_mcp.core.sources import note
from gauge_mcp.core.text import Text
from gauge_mcp.core.zones import OneSided, Zone
from gauge_mcp.standards.gost16085.common import GOST_16085
from gauge_mcp.standards.gost16085.elements import (
    allowances_of,
    crest_and_root,
    datum_allowances,
    datum_zone,
    element_zone,
)
from gauge_mcp.standards.gost16085.surfaces import Control, PositionRequest, Surface, surfaces_of
from gauge_mcp.standards.gost16093 import ThreadLimits
from gauge_mcp.standards.gost24997 import DIAMETERS, THREAD
from gauge_mcp.standards.iso286.parts import SIDE_NAMES

_COAXIALITY_GAUGE = Text("Coaxiality (symmetry) gauge", "Калибр соосности (симметричности)")
_POSITION = Text("Position tolerance", "Позиционный допуск")
# For each control: the gauge's name, and the name and symbol of its elements' own tolerance (table 5).
_CONTROLS: dict[Control, tuple[Text, Text, str]] = {
    "position": (Text("Position gauge", "Калибр расположения"), _POSITION, "T_PK"),
    "coaxiality_to_datum": (
        _COAXIALITY_GAUGE,
        Text("Coaxiality to the datum element", "Допуск соосности с базовым элементом"),
        "T_CK",
    ),
    "coaxiality_common_axis": (
        _COAXIALITY_GAUGE,
        Text("Coaxiality to the common axis", "Допуск соосности с общей осью"),
        "T_CK",
    ),
    "coaxiality_pair": (_COAXIALITY_GAUGE, _POSITION, "T_PK"),
    "perpendicularity": (
        Text("Perpendicularity gauge", "Калибр перпендикулярности"),
        Text("Perpendicularity to the plane", "Допуск перпендикулярности к плоскости"),
        "T_RK",
    ),
    "straightness": (
        Text("Straightness gauge", "Калибр прямолинейности оси"),
        Text("Straightness of the axis", "Допуск прямолинейности оси"),
        "T_LK",
    ),
}
_LABELS = {
    ("hole", False): Text("Gauge plug", "Пробка калибра"),
    ("hole", True): Text("Datum plug", "Базовая пробка"),
    ("shaft", False): Text("Gauge ring", "Втулка калибра"),
    ("shaft", True): Text("Datum ring", "Базовая втулка"),
}
_VIRTUAL_SIZE = Text("virtual size", "действующий размер")
_LARGEST_H0 = note(
    Text(
        "The smooth and threaded datums differ in H0. The other elements allow for the larger.",
        "У гладкой и резьбовой баз разные H0. В остальных элементах учтён больший.",
    )
)

_PAIR_TOLERANCE = Text("Coaxiality of the two elements", "Допуск соосности двух элементов")
_STANDARD = Text(" (GOST 16085-80)", " (ГОСТ 16085-80)")
_HEADING = Text("Element {number}", "Элемент {number}")
_ELEMENT = Text("element {number} ({size})", "элемент {number} ({size})")


def position_gauge(request: PositionRequest) -> Calculation:
    """The limits of every element, and the tolerances of their own location."""
    surfaces = surfaces_of(request)
    report = Report(request.language)
    own = {each.number: allowances_of(each, each.T_P) for each in surfaces if each.T_P}
    kinds = sorted({isinstance(each.limits, ThreadLimits) for each in surfaces if each.T_P is None})
    datums = {is_thread: datum_allowances(list(own.values()), is_thread) for is_thread in kinds}
    if datums:
        # H0 and W0 draw on every other element, so those figures are shown first, each under its own heading.
        for number, allowances in own.items():
            report.heading(_heading(number))
            report.add(*allowances.H.trail, *allowances.W.trail)
        report.heading("")
        report.add(*(trace for terms in datums.values() for term in terms for trace in term.trail))
    H0 = max((H for H, _ in datums.values()), key=lambda term: term.value, default=None)
    if len({H.value for H, _ in datums.values()}) > 1:
        report.add(_LARGEST_H0)

    title, tolerance_name, symbol = _CONTROLS[request.control]
    for surface in surfaces:
        report.heading(_heading(surface.number))
        if surface.T_P is None:
            with blaming(surface.argument("size")):
                _add(report, surface, datum_zone(surface, *datums[isinstance(surface.limits, ThreadLimits)]))
            continue
        with blaming(surface.argument("tolerance_mm")):
            _add(report, surface, element_zone(surface, surface.T_P, own[surface.number], H0))
        T_PK = own[surface.number].T_PK.called("T_PK")
        tolerance = T_PK if symbol == "T_PK" else T_PK.named(symbol, GOST_16085.rule("same_kind"))
        report.value(f"element_{surface.number}_tolerance", (tolerance_name, ", ", _title(surface)), tolerance)

    report.heading("")
    if request.control == "coaxiality_pair":
        T_CK = (own[1].T_PK.called("T_PK1") + own[2].T_PK.called("T_PK2")).named("T_CK", GOST_16085.rule("pair"))
        report.value("coaxiality_tolerance", _PAIR_TOLERANCE, T_CK)
    sizes_first = ["sizes_first"] if any(each.go is None for each in own.values()) else []
    for rule in ("dependent", "go_only", *sizes_first, "independent"):
        report.add(*GOST_16085.rule(rule).stated())
    return report.finish((title, _STANDARD))


def _heading(number: int) -> Text:
    return _HEADING.of(number=number)


def _title(surface: Surface) -> Text:
    return _ELEMENT.of(number=surface.number, size=surface.words)


def _add(report: Report, surface: Surface, zone: Zone) -> None:
    """A panel for the surface and its element; a thread has three, its pitch diameter first."""
    n, limits, label = surface.number, surface.limits, _LABELS[surface.side, surface.T_P is None]
    T_P = surface.T_P
    marks = [(_VIRTUAL_SIZE, surface.virtual_size(T_P).value)] if T_P and T_P.value else []
    if not isinstance(limits, ThreadLimits):
        report.panel(surface.nominal, _title(surface), marks)
        part = limits.zone if limits else OneSided(surface.most_material, is_max=surface.side == "shaft")
        report.dimension(f"part_{n}", SIDE_NAMES[surface.side], part, is_part=True)
        report.dimension(f"element_{n}", label, zone)
        return
    for diameter, each in ({"pitch": zone} | crest_and_root(surface, limits)).items():
        suffix = "" if diameter == "pitch" else f"_{diameter}"
        report.panel(
            limits.basic[diameter].value, (_title(surface), ", ", DIAMETERS[diameter]), [] if suffix else marks
        )
        report.dimension(f"part_{n}{suffix}", THREAD, limits.zones[diameter], is_part=True)
        report.dimension(f"element_{n}{suffix}", label, each)
