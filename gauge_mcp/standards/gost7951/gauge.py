"""`spline_gauge`: the gauges' sizes, the tolerances of their teeth (clauses 14 to 16а) and their marking (17)."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Annotated, Literal

from pydantic import Field

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.fields import WORD, Flag, Line
from gauge_mcp.core.report import Report
from gauge_mcp.core.request import Request
from gauge_mcp.core.result import Calculation
from gauge_mcp.core.shapes import Smooth, SplineSection
from gauge_mcp.core.sources import note, warning
from gauge_mcp.core.text import Text, figures
from gauge_mcp.core.zones import Zone
from gauge_mcp.notation.reader import read
from gauge_mcp.notation.sizes import Side, Size
from gauge_mcp.notation.splines import NOT_A_SPLINE, Spline
from gauge_mcp.notation.tolerances import parse_class
from gauge_mcp.standards import gost1139
from gauge_mcp.standards.answers import Asked, told
from gauge_mcp.standards.gost7951 import complex_gauges, iso14
from gauge_mcp.standards.gost7951.common import GOST_7951, GaugeSize
from gauge_mcp.standards.gost24853 import no_go_gauge
from gauge_mcp.standards.iso286.parts import Part
from gauge_mcp.standards.names import GO, GO_PLUG, GO_RING, NO_GO, NO_GO_PLUG, NO_GO_RING, SMOOTH_GAUGES

_FEATURES = {
    "d": ("inner", Text("inner diameter d", "внутренний диаметр d")),
    "D": ("outer", Text("outer diameter D", "наружный диаметр D")),
    "b": ("width", Text("width b", "размер b")),
}
_PARTS: dict[Side, tuple[str, Text]] = {
    "hole": ("hub", Text("Hub", "Втулка")),
    "shaft": ("shaft", Text("Shaft", "Вал")),
}
_GAUGES: dict[Side, tuple[str, Text]] = {
    "hole": ("plug", Text("Plug", "Пробка")),
    "shaft": ("ring", Text("Ring", "Кольцо")),
}
_ISO_LABELS = {"hole": (GO_PLUG, NO_GO_PLUG), "shaft": (GO_RING, NO_GO_RING)}
_TABLE_8 = (
    ("symmetry_a", "Ts(A)", Text("Symmetry of teeth or slots, series A", "Допуск симметричности, ряд А")),
    ("symmetry_b", "Ts(B)", Text("Symmetry of teeth or slots, series B", "Допуск симметричности, ряд В")),
    ("parallelism_a", "Tp(A)", Text("Parallelism of their sides, series A", "Допуск параллельности, ряд А")),
    ("parallelism_b", "Tp(B)", Text("Parallelism of their sides, series B", "Допуск параллельности, ряд В")),
)

_Gauge = tuple[str, Text, Mapping[str, Zone]]
"""The start of its ids, its label, and its sizes by symbol."""

_JOINT = Text("the joint", "соединения")
_ISO_TITLE = Text("ISO 14 gauges for {spline} (GOST 7951-80)", "Калибры по ИСО 14 для {spline} (ГОСТ 7951-80)")
_TITLE = Text("Complex gauges for {spline} (GOST 7951-80)", "Комплексные калибры для {spline} (ГОСТ 7951-80)")
_ISO_CENTRING = Text(
    "the ISO 14 system is for centring on d only, not on {centring}. Use system gost.",
    "система ИСО 14 установлена только для центрирования по d, а не по {centring}. Выберите систему gost.",
)
_NO_ISO_MARKING = Text(
    "Tables 7 to 9 (pitch error, symmetry, the classes to mark) are drawn up for the gost system and are not applied "
    "here.",
    "Таблицы 7–9 (погрешность шага, симметричность, поля в маркировке) составлены для системы gost и здесь не "
    "применены.",
)
_PITCH_ERROR = Text("Accumulated pitch error, at most", "Накопленная погрешность шага, не более")
_PITCH_DIAMETER = Text("{gauge}: diameter for checking the pitch", "{gauge}: диаметр проверки шага")
_RUNOUT_ABOUT = Text(
    "Radial runout of {free} about {centring}", "Допуск радиального биения {free} относительно {centring}"
)
_RUNOUT = Text("Runout", "Биение")
_OTHER_CLASS = Text(
    "{gauge}: the marking {marking} differs from the callout because one gauge serves several classes, and table 9 "
    "names it by one of them.",
    "{gauge}: маркировка {marking} отличается от обозначения изделия, потому что один калибр служит для нескольких "
    "полей допусков и по таблице 9 называется по одному из них.",
)
_NOT_IN_TABLE_9 = Text(
    "{gauge}: table 9 does not list {name}, so it is calculated by its grade and marked as it is.",
    "{gauge}: поля {name} нет в таблице 9, поэтому размер рассчитан по квалитету, а поле указано в маркировке без "
    "замены.",
)
_MARKING = Text("{gauge}: marking", "{gauge}: маркировка")
_TOOTH, _SLOT = Text("tooth thickness b", "толщина зуба b"), Text("slot width b", "ширина паза b")
_NO_CENTRING = Text(
    "the spline has no centring element, d, D or b, before it. Take that from the drawing. Only ISO 14, which centres "
    "on d, leaves it out.",
    "перед обозначением нет элемента центрирования: d, D или b. Возьмите его с чертежа. Без него пишут только по ИСО "
    "14, где центрирование по d.",
)
_TAKEN_AS_ISO = note(
    Text(
        "With no centring letter, this is a spline to ISO 14, centred on d.",
        "Буквы центрирования нет, поэтому это соединение по ИСО 14 с центрированием по d.",
    )
)
_ONLY_COMPLEX = note(
    Text(
        "GOST 7951 itself covers only the complex GO gauge. The NO-GO gauges, one for each size, are plain gauges to "
        "GOST 24853.",
        "Сам ГОСТ 7951 устанавливает только комплексный проходной калибр. Непроходные калибры, по одному на размер, "
        "рассчитаны как гладкие по ГОСТ 24853.",
    )
)
_NO_LIMITS = Text(
    "{part}, {feature}: it has no class, so there is no NO-GO gauge for it.",
    "{part}, {feature}: поля допуска нет, поэтому нет и непроходного калибра.",
)
_NO_NO_GO = Text(
    "{part}, {feature}: there is no NO-GO gauge. {cause}", "{part}, {feature}: непроходного калибра нет. {cause}"
)


class SplineRequest(Request):
    """A splined joint, hub or shaft."""

    spline: Line = Field(
        title="Шлицы",
        description="As on the drawing, mm, e.g. d-8x36H7/f7x40H12/a11x7D9/h9; a hub alone: D-8x36x40H7x7F10.",
    )
    system: Annotated[Literal["gost", "iso14"], WORD] = Field(
        default="gost", title="Система", description="iso14: GO and NO-GO gauges of appendix 2, centring on d only."
    )
    loose_width: Flag = Field(
        default=False,
        title="Таблица 10",
        description="true for table 10: hub width D9 or D10 with shaft d8-d10, e8 or e9.",
    )
    no_go: Flag = Field(default=False, title="Калибры НЕ", description="true adds the NO-GO gauges (GOST 24853).")


def spline_gauge(request: SplineRequest) -> Calculation:
    """A plug for the hub and a ring for the shaft, for whichever of them the designation names."""
    reading = read(request.spline)
    if isinstance(reading.subject, Size):
        raise Refusal(NOT_A_SPLINE)
    system = request.system if "system" in request.model_fields_set else None
    options = {"loose_width": request.loose_width, "no_go": request.no_go}
    return told(reading, spline_gauges(reading.of(Spline), Asked(request.language), system, **options))


def spline_gauges(
    written: Spline, asked: Asked, system: str | None = None, *, loose_width: bool = False, no_go: bool = False
) -> Calculation:
    """`spline_gauge`, for a subject that has been read."""
    spline = written
    is_iso = (system or spline.system or ("gost" if spline.centring else "iso14")) == "iso14"
    if not spline.centring:
        if not is_iso or any("d" not in classes for classes in spline.classes.values()):
            raise Refusal(_NO_CENTRING)
        spline = replace(spline, centring="d")
    gost1139.check_shape(spline)
    if not spline.classes:
        raise gost1139.missing_class(spline.centring, _JOINT)
    if loose_width and (is_iso or "hole" not in spline.classes):
        raise complex_gauges.loose_width_refusal()
    if is_iso:
        outer_classes, rule = iso14.OUTER_CLASSES, GOST_7951.rule("iso_outer_classes")
    else:
        outer_classes, rule = gost1139.FREE_OUTER_CLASSES, gost1139.GOST_1139.rule("outer_classes")
    parts = {side: gost1139.limits_of(spline, side, outer_classes[side], rule) for side in spline.classes}
    report = Report(asked.language)
    report.add(*gost1139.series_of(spline))
    report.designation, report.read_as = str(spline), str(spline) + " ISO 14" * is_iso
    if not written.centring:
        report.add(_TAKEN_AS_ISO)
    if is_iso:
        _iso_system(report, spline, parts)
        title = _ISO_TITLE
    else:
        _gost_system(report, spline, parts, loose_width, no_go)
        title = _TITLE
    if not any(each.id == "marking_latin" for each in report.values):
        report.mark_in_latin()
    return report.finish(title.of(spline=figures(str(spline))))


def _gost_system(
    report: Report, spline: Spline, parts: Mapping[Side, Mapping[str, Part]], loose_width: bool, with_no_go: bool
) -> None:
    sizes = {
        side: complex_gauges.plug(spline, part, loose_width) if side == "hole" else complex_gauges.ring(spline, part)
        for side, part in parts.items()
    }
    gauges: dict[Side, list[_Gauge]] = {
        side: [(*_GAUGES[side], {symbol: size.zone for symbol, size in sizes[side].items()})] for side in sizes
    }
    no_go = {side: _no_go_zones(report, side, part) for side, part in parts.items() if with_no_go}
    for side, zones in no_go.items():
        gauges[side].append((f"no_go_{_GAUGES[side][0]}", SMOOTH_GAUGES[side].no_go, zones))
    _add_sizes(report, spline, parts, gauges)
    _add_tooth_tolerances(report, spline, sizes)
    for side in parts:
        _add_marking(report, spline, side)
        _describe_no_go(report, spline, side, no_go.get(side, ()))
    if no_go:
        report.add(_ONLY_COMPLEX)
        report.mark(str(spline))


def _no_go_zones(report: Report, side: Side, part: Mapping[str, Part]) -> dict[str, Zone]:
    """A plain NO-GO gauge for each size that has limits."""
    zones = {}
    for symbol, (_, title) in _FEATURES.items():
        if symbol not in part:
            report.add(note(_NO_LIMITS.of(part=_PARTS[side][1], feature=title)))
            continue
        try:
            zones[symbol] = no_go_gauge(part[symbol])
        except Refusal as refusal:
            report.add(warning(_NO_NO_GO.of(part=_PARTS[side][1], feature=title, cause=refusal.cause)))
    return zones


def _iso_system(report: Report, spline: Spline, parts: Mapping[Side, Mapping[str, Part]]) -> None:
    if spline.centring != "d":
        raise Refusal(_ISO_CENTRING.of(centring=spline.centring), "system")
    gauges: dict[Side, list[_Gauge]] = {}
    for side, part in parts.items():
        go, no_go = iso14.plugs(part) if side == "hole" else iso14.rings(part)
        (gauge_id, _), (go_label, no_go_label) = _GAUGES[side], _ISO_LABELS[side]
        gauges[side] = [(gauge_id, go_label, go), (f"no_go_{gauge_id}", no_go_label, no_go)]
        report.gauge(
            go_label, f"{replace(spline, classes={side: spline.classes[side]})} {GO.ru}", _section(spline, side)
        )
        _describe_no_go(report, spline, side, no_go)
    _add_sizes(report, spline, parts, gauges)
    report.mark(str(spline))
    report.add(*GOST_7951.rule("iso_total").stated(), *GOST_7951.rule("iso_location").stated(), note(_NO_ISO_MARKING))


def _add_sizes(
    report: Report,
    spline: Spline,
    parts: Mapping[Side, Mapping[str, Part]],
    gauges: Mapping[Side, Sequence[_Gauge]],
) -> None:
    for symbol, (feature_id, title) in _FEATURES.items():
        report.panel(spline.sizes[symbol], title)
        for side, part in parts.items():
            of_part, of_gauge = ("", "") if symbol != "b" else (_SLOT, _TOOTH) if side == "hole" else (_TOOTH, _SLOT)
            if symbol in part:
                part_id, label = _PARTS[side]
                report.heading(label)
                report.dimension(f"{part_id}_{feature_id}", label, part[symbol].zone, is_part=True, feature=of_part)
            _, gauge_name = _GAUGES[side]
            report.heading(gauge_name)
            for gauge_id, label, zones in gauges[side]:
                if symbol in zones:
                    report.dimension(f"{gauge_id}_{feature_id}", label, zones[symbol], feature=of_gauge)
    report.heading("")


def _add_tooth_tolerances(report: Report, spline: Spline, sizes: Mapping[Side, Mapping[str, GaugeSize]]) -> None:
    b = spline.sizes["b"]
    pitch_error = GOST_7951.table("table-7").row(width=b)["Fp"]
    report.value("pitch_error", _PITCH_ERROR, pitch_error)
    for side, size in sizes.items():
        gauge_id, label = _GAUGES[side]
        mean = (size["D"].size.called("Dk") + size["d"].size.called("dk")) / 2
        name = _PITCH_DIAMETER.of(gauge=label)
        report.value(f"{gauge_id}_pitch_error_diameter", name, mean.named(name, GOST_7951.rule("pitch_error")))

    row = GOST_7951.table("table-8").row(width=b)
    for value_id, symbol, name in _TABLE_8:
        report.value(value_id, name, row[symbol])
    report.add(*GOST_7951.rule("about_inner" if spline.centring == "d" else "about_outer").stated())

    rule = GOST_7951.rule("runout")
    if spline.centring == "b":
        report.add(*rule.stated())
        return
    free = "D" if spline.centring == "d" else "d"
    # The plug and the ring have the same tolerance on a non-centring diameter.
    tolerance = next(iter(sizes.values()))[free].tolerance
    report.value("runout", _RUNOUT_ABOUT.of(free=free, centring=spline.centring), tolerance.named(_RUNOUT, rule))


def _add_marking(report: Report, spline: Spline, side: Side) -> None:
    """The part's designation, with its centring and width classes replaced by those of table 9."""
    gauge_id, label = _GAUGES[side]
    classes, cells = dict(spline.classes[side]), []
    for symbol in dict.fromkeys((spline.centring, "b")):
        try:
            cell = GOST_7951.table("table-9").row(tolerance_class=str(classes[symbol])).cells["marking"]
        except Refusal:
            report.add(note(_NOT_IN_TABLE_9.of(gauge=label, name=str(classes[symbol]))))
            continue
        cells.append(cell)
        classes[symbol] = parse_class(cell.text)
    report.add(GOST_7951.rule("marking"), *cells)
    marking = str(replace(spline, classes={side: classes}))
    if classes != dict(spline.classes[side]):
        report.add(note(_OTHER_CLASS.of(gauge=label, marking=figures(marking))))
    report.word(f"{gauge_id}_marking", _MARKING.of(gauge=label), marking)
    shared = [each.id for each in report.values if each.id.startswith(("pitch_", "symmetry", "parallelism", "runout"))]
    report.gauge(label, marking, _section(spline, side), [*shared, f"{gauge_id}_pitch_error_diameter"])


def _section(spline: Spline, side: Side) -> SplineSection:
    gauge_id, _ = _GAUGES[side]
    return SplineSection(
        side == "hole",
        spline.teeth,
        f"{gauge_id}_inner",
        f"{gauge_id}_outer",
        f"{gauge_id}_width",
        spline.centring or "d",
    )


def _describe_no_go(report: Report, spline: Spline, side: Side, symbols: Iterable[str]) -> None:
    """Each checks one size: plugs, flat for a slot, in a hub; snaps on a shaft."""
    (gauge_id, _), part = _GAUGES[side], replace(spline, classes={side: spline.classes[side]})
    for symbol in symbols:
        feature_id, title = _FEATURES[symbol]
        shape = Smooth(
            "snap" if side == "shaft" else "plug" if symbol == "d" else "span", f"no_go_{gauge_id}_{feature_id}"
        )
        report.gauge((SMOOTH_GAUGES[side].no_go, ", ", title), f"{part} {NO_GO.ru} {symbol}", shape)
