"""`position_gauge`: the whole gauge, element by element."""

from collections.abc import Sequence
from decimal import Decimal

from gauge_mcp.core.errors import Refusal, blaming
from gauge_mcp.core.formula import given
from gauge_mcp.core.numbers import plain
from gauge_mcp.core.report import Report
from gauge_mcp.core.result import Calculation
from gauge_mcp.core.shapes import PinPattern, Pins, Smooth, Threaded
from gauge_mcp.core.sources import note, warning
from gauge_mcp.core.text import Text, say
from gauge_mcp.core.zones import OneSided, Zone
from gauge_mcp.standards.answers import Asked, read_as
from gauge_mcp.standards.gost16085.common import GOST_16085, POLAR_LAYOUTS, Layout
from gauge_mcp.standards.gost16085.coordinates import CoordinatesRequest, position_coordinates
from gauge_mcp.standards.gost16085.description import describe, element_name
from gauge_mcp.standards.gost16085.elements import (
    allowances_of,
    crest_and_root,
    datum_allowances,
    datum_beside_zero,
    datum_zone,
    element_zone,
)
from gauge_mcp.standards.gost16085.patterns import Pattern, circle_about, circle_through, layout_of, placed, suits
from gauge_mcp.standards.gost16085.surfaces import Control, Drawn, PositionRequest, Surface, drawn, surfaces_of
from gauge_mcp.standards.gost16093 import ThreadLimits
from gauge_mcp.standards.iso286.parts import SIDE_NAMES
from gauge_mcp.standards.threads import DIAMETERS, THREAD

_COAXIALITY_GAUGE = Text("Coaxiality (symmetry) gauge", "Калибр соосности (симметричности)")
_POSITION = Text(
    "Gauge's own position tolerance T_PK, diametral", "Позиционный допуск калибра T_PK в диаметральном выражении"
)
# For each control: the gauge's name, and the name and symbol of its elements' own tolerance (table 5).
_CONTROLS: dict[Control, tuple[Text, Text, str]] = {
    "position": (Text("Position gauge", "Калибр расположения"), _POSITION, "T_PK"),
    "coaxiality_to_datum": (
        _COAXIALITY_GAUGE,
        Text(
            "Gauge's own coaxiality (symmetry) to its datum element",
            "Допуск соосности (симметричности) калибра относительно оси базового измерительного элемента",
        ),
        "T_CK",
    ),
    "coaxiality_common_axis": (
        _COAXIALITY_GAUGE,
        Text(
            "Gauge's own coaxiality (symmetry) to the common axis",
            "Допуск соосности (симметричности) калибра относительно общей оси",
        ),
        "T_CK",
    ),
    "coaxiality_pair": (_COAXIALITY_GAUGE, _POSITION, "T_PK"),
    "perpendicularity": (
        Text("Perpendicularity gauge", "Калибр перпендикулярности"),
        Text("Gauge's own perpendicularity to the plane", "Допуск перпендикулярности калибра относительно плоскости"),
        "T_RK",
    ),
    "straightness": (
        Text("Straightness gauge", "Калибр прямолинейности оси"),
        Text("Gauge's own straightness of the axis", "Допуск прямолинейности оси калибра"),
        "T_LK",
    ),
}
_AS_DRAWN = {
    "symmetry": (
        Text("Symmetry gauge", "Калибр симметричности"),
        Text("Gauge's own symmetry", "Допуск симметричности калибра"),
    ),
    "angularity": (
        Text("Angularity gauge", "Калибр наклона"),
        Text("Gauge's own angularity to the plane", "Допуск наклона калибра относительно плоскости"),
    ),
}
VIRTUAL_SIZE = Text("virtual size", "действующий размер")
_LARGEST_H0 = note(
    Text(
        "The smooth and threaded datums differ in H0. The other elements allow for the larger.",
        "У гладкой и резьбовой баз разные H0. В остальных элементах учтён больший.",
    )
)

_PAIR_TOLERANCE = Text(
    "Gauge's own coaxiality (symmetry) of its two elements",
    "Допуск соосности (симметричности) двух измерительных элементов калибра",
)
_STANDARD = Text(" (GOST 16085-80)", " (ГОСТ 16085-80)")
_HEADING = Text("Element {number}", "Элемент {number}")
_ELEMENT = Text("element {number} ({size})", "элемент {number} ({size})")
_MIXED = warning(
    Text(
        "The standard is silent on a gauge that has a datum and both zero and other tolerances. The datum follows "
        "clause 2.8; the elements above zero follow table 2, with H0 taken among themselves.",
        "Стандарт не оговаривает калибр с базой, у которого есть и нулевые, и ненулевые допуски. База рассчитана по "
        "п. 2.8; элементы с ненулевым допуском — по таблице 2, H0 выбран среди них.",
    )
)
_PROJECTED = Text("Length of the projected zone", "Длина выступающего поля допуска")
_REACHES = Text(
    "The zone is projected (Ⓟ): the gauge must check the axis over that length, outside the part.",
    "Поле допуска выступающее (Ⓟ): калибр должен контролировать ось на этой длине, вне изделия.",
)
_NO_PROJECTION = Text(
    "The zone is projected (Ⓟ), and the callout gives no length for it. Take that from the drawing.",
    "Поле допуска выступающее (Ⓟ), а его длина в записи не указана. Возьмите её с чертежа.",
)
_DESCRIPTION = Text("The gauge", "Калибр")
_MOST_MARKED = 6
_LAYOUT = Text("layout of the ± deviations", "схема простановки отклонений (±)")
_LAYOUT_OF_POSITION = Text(
    "only a position tolerance has a layout. Leave it out.",
    "схема расположения бывает только у позиционного допуска. Уберите этот аргумент.",
)
_NEEDS_CIRCLE = Text(
    "layout {layout} needs a circle of centres, or centres that lie on one about 0 0.",
    "для схемы {layout} нужна окружность центров или центры, лежащие на окружности вокруг точки 0 0.",
)
_ODD_LAYOUT = Text(
    "Element {number}: its centres do not stand as layout {layout} presumes, so those ± deviations may not keep T_PK.",
    "Элемент {number}: центры расположены не так, как предполагает схема {layout}, поэтому её отклонения (±) могут не "
    "обеспечить T_PK.",
)
_AMONG_THEMSELVES = ("two_features", "row", "two_rows", "grid")
_UNTIED = Text(
    "Element {number}: layout {layout} ties its features only to each other, and clause 2.10 ties each to the datum.",
    "Элемент {number}: схема {layout} связывает элементы только между собой, а по п. 2.10 каждый связан с базой.",
)
_FROM_DATUM = note(
    Text(
        "The ± coordinates run from two perpendicular planes through the datum element's axis.",
        "Координаты (±) отсчитывают от двух перпендикулярных плоскостей, проходящих через ось базового элемента.",
    )
)
_NO_COORDINATES = Text(
    "Element {number} has no ± coordinates, so its position tolerance must stand on the drawing: {cause}",
    "Для элемента {number} нет отклонений координат, поэтому на чертеже указывают позиционный допуск: {cause}",
)
_WITHIN_PATTERN = note(
    Text(
        "An element's ± deviations hold within its own pattern. Between patterns, the position tolerances hold.",
        "Отклонения (±) элемента действуют внутри его группы. Между группами действуют позиционные допуски.",
    )
)


def position_gauge(request: PositionRequest) -> Calculation:
    """The limits of every element, and the tolerances of their own location."""
    asked = Asked(request.language, None, request.general)
    answer = position_gauges(drawn(request.elements), asked, request.control, request.layout)
    answer.values.append(read_as(answer.read_as, request.language))
    return answer


def position_gauges(
    elements: Sequence[Drawn], asked: Asked, control: Control = "position", layout: Layout | None = None
) -> Calculation:
    """`position_gauge`, for elements that have been read."""
    surfaces = surfaces_of(elements, control, asked.general)
    patterns, remarks = placed([each.group for each in surfaces])
    surfaces = [each._replace(pattern=pattern) for each, pattern in zip(surfaces, patterns, strict=True)]
    if layout and control != "position":
        raise Refusal(_LAYOUT_OF_POSITION, "layout")
    report = Report(asked.language)
    report.add(*(remark for each in surfaces for remark in each.remarks), *remarks)
    report.read_as = "; ".join(dict.fromkeys(each.read_as for each in surfaces))
    own = {each.number: allowances_of(each, each.T_P) for each in surfaces if each.T_P}
    above_zero = {number: each for number, each in own.items() if each.go is None}
    has_zero = len(above_zero) < len(own)
    # Whether each datum takes a thread's H0. Beside a zero tolerance it takes none, and H0 serves the others alone.
    kinds = {isinstance(each.limits, ThreadLimits) and not has_zero for each in surfaces if each.T_P is None}
    datums = {kind: datum_allowances(list(above_zero.values()), kind) for kind in sorted(kinds) if above_zero}
    if datums and has_zero:
        report.add(_MIXED)
    if datums:
        # H0 and W0 draw on every other element, so those figures are shown first, each under its own heading.
        for number, allowances in above_zero.items():
            report.heading(_heading(number))
            report.add(*allowances.H.trail, *allowances.W.trail)
        report.heading("")
        report.add(*(trace for terms in datums.values() for term in terms for trace in term.trail))
    H0 = max((H for H, _ in datums.values()), key=lambda term: term.value, default=None)
    if len({H.value for H, _ in datums.values()}) > 1:
        report.add(_LARGEST_H0)

    title, tolerance_name, symbol = _CONTROLS[control]
    as_drawn = {each.frame.control for each in surfaces if each.frame}
    drawn_as = as_drawn.pop() if len(as_drawn) == 1 else ""
    title, tolerance_name = _AS_DRAWN.get(drawn_as, (title, tolerance_name))
    for surface in surfaces:
        report.heading(_heading(surface.number))
        if surface.T_P is None:
            with blaming(surface.argument("size")):
                is_thread = isinstance(surface.limits, ThreadLimits)
                zone = datum_beside_zero(surface) if has_zero else datum_zone(surface, *datums[is_thread])
                _add(report, surface, zone, drawn_as or control, is_go_gauge=has_zero)
            continue
        with blaming(surface.argument("tolerance_mm")):
            zone = element_zone(surface, surface.T_P, own[surface.number], H0)
            _add(report, surface, zone, drawn_as or control, is_go_gauge=not surface.T_P.value)
        T_PK = own[surface.number].T_PK.called("T_PK")
        tolerance = T_PK if symbol == "T_PK" else T_PK.named(symbol, GOST_16085.rule("same_kind"))
        report.value(f"element_{surface.number}_tolerance", (tolerance_name, ", ", _title(surface)), tolerance)
        virtual = surface.virtual_size(surface.T_P).named(VIRTUAL_SIZE)
        report.value(f"element_{surface.number}_virtual_size", (_title(surface), ": ", VIRTUAL_SIZE), virtual)
        _add_projection(report, surface)
        if control == "position":
            _add_coordinates(report, surface, surfaces, layout, T_PK.value)

    report.heading("")
    if control == "coaxiality_pair":
        T_CK = (own[1].T_PK.called("T_PK1") + own[2].T_PK.called("T_PK2")).named("T_CK", GOST_16085.rule("pair"))
        report.value("coaxiality_tolerance", _PAIR_TOLERANCE, T_CK)
    _describe_gauge(report, title, drawn_as if drawn_as in _AS_DRAWN else control, surfaces)
    sizes_first = ["sizes_first"] if above_zero else []
    report.add(GOST_16085.rule("dependent"), GOST_16085.rule("independent"))
    for rule in ("go_only", *sizes_first):
        report.add(*GOST_16085.rule(rule).stated())
    return report.finish((title, _STANDARD))


def _add_projection(report: Report, surface: Surface) -> None:
    """A projected zone is checked by an element that reaches through it."""
    length = surface.frame and surface.frame.projected
    if length:
        report.value(
            f"element_{surface.number}_projected_length", (_PROJECTED, ", ", _title(surface)), given(None, length)
        )
    if length is not None:
        report.add(note(_REACHES) if length else warning(_NO_PROJECTION))


def _add_coordinates(
    report: Report, surface: Surface, surfaces: list[Surface], layout: Layout | None, T_PK: Decimal
) -> None:
    """The ± deviations that may stand for an element's T_PK, if its pattern or its layout is known."""
    pattern, number = surface.pattern, surface.number
    datums = [each.pattern for each in surfaces if each.T_P is None]
    if len(pattern.centres) == 1 and not pattern.circle and not datums:  # a lone element is dimensioned from the others
        pattern = Pattern(centres=tuple(dict.fromkeys(centre for each in surfaces for centre in each.pattern.centres)))
    elif not datums and pattern.centres and sum(bool(each.pattern.centres and each.T_P) for each in surfaces) > 1:
        report.add(_WITHIN_PATTERN)
    if layout is None:
        if not pattern.centres:
            return
        layout = layout_of(pattern, datums)
    elif pattern.centres and not suits(layout, pattern):
        report.add(warning(_ODD_LAYOUT.of(number=number, layout=layout)))
    elif datums and layout in _AMONG_THEMSELVES:
        report.add(warning(_UNTIED.of(number=number, layout=layout)))
    if datums and layout == "to_two_planes":
        report.add(_FROM_DATUM)
    circle = (
        (circle_about(surface.pattern, datums) or circle_through(surface.pattern)) if layout in POLAR_LAYOUTS else None
    )
    if layout in POLAR_LAYOUTS and not circle:
        raise Refusal(_NEEDS_CIRCLE.of(layout=layout), surface.argument("circle_diameter_mm"))
    request = CoordinatesRequest(
        gauge_tolerance_mm=T_PK, layout=layout, circle_diameter_mm=circle, language=report.language
    )
    try:
        coordinates = position_coordinates(request)
    except Refusal as refusal:
        report.add(warning(_NO_COORDINATES.of(number=number, cause=refusal.cause)))
        return
    report.include(coordinates, f"element_{number}_", _heading(number))
    case = GOST_16085.rule(f"from_{layout}").row
    report.word(f"element_{number}_layout", (_heading(number), ": ", _LAYOUT), layout, case)


def _describe_gauge(report: Report, name: Text, control: str, surfaces: list[Surface]) -> None:
    groups, marks = [], []
    for surface in surfaces:
        size, limits, is_pin = f"element_{surface.number}", surface.limits, surface.side == "hole"
        element: Smooth | Threaded = Smooth("plug" if is_pin else "ring", size)
        if isinstance(limits, ThreadLimits):
            element = Threaded(is_pin, str(limits.thread), limits.P.value, size, f"{size}_major", f"{size}_minor")
        tolerance = "coaxiality_tolerance" if control == "coaxiality_pair" else f"{size}_tolerance"
        groups.append(Pins(element, tolerance if surface.T_P else None, *surface.pattern))
        marks.append(say(surface.words, "en") + (f" T{plain(surface.T_P.value)}" if surface.T_P else ""))
    designation = ", ".join(dict.fromkeys(marks[:_MOST_MARKED])) + ("…" if len(marks) > _MOST_MARKED else "")
    stated = [each.id for each in report.values if not each.id.endswith("_virtual_size")]
    report.gauge(name, designation, PinPattern(control, tuple(groups)), stated)
    report.word("description", _DESCRIPTION, say(words := describe(surfaces, control), "en"), words)
    report.mark(designation)


def _heading(number: int) -> Text:
    return _HEADING.of(number=number)


def _title(surface: Surface) -> Text:
    return _ELEMENT.of(number=surface.number, size=surface.words)


def _add(report: Report, surface: Surface, zone: Zone, control: str, *, is_go_gauge: bool) -> None:
    """A panel for the surface and its element; a thread has three, its pitch diameter first."""
    n, limits, label = surface.number, surface.limits, element_name(surface, control)
    T_P = surface.T_P
    marks = [(VIRTUAL_SIZE, surface.virtual_size(T_P).value)] if T_P and T_P.value else []
    if not isinstance(limits, ThreadLimits):
        report.panel(surface.nominal, _title(surface), marks)
        part = limits.zone if limits else OneSided(surface.most_material, is_max=surface.side == "shaft")
        report.dimension(f"part_{n}", SIDE_NAMES[surface.side], part, is_part=True)
        report.dimension(f"element_{n}", label, zone)
        return
    for diameter, each in ({"pitch": zone} | crest_and_root(surface, limits, is_go_gauge)).items():
        suffix = "" if diameter == "pitch" else f"_{diameter}"
        report.panel(
            limits.basic[diameter].value, (_title(surface), ", ", DIAMETERS[diameter]), [] if suffix else marks
        )
        report.dimension(f"part_{n}{suffix}", THREAD, limits.zones[diameter], is_part=True)
        report.dimension(f"element_{n}{suffix}", label, each)
