"""ASME B1.2: plugs, rings and setting plugs for Unified threads. Lengths are in inches."""

from decimal import Decimal
from typing import NamedTuple

from pydantic import Field

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.fields import Line
from gauge_mcp.core.formula import Term, constant
from gauge_mcp.core.library import Standard
from gauge_mcp.core.report import Report
from gauge_mcp.core.request import Request
from gauge_mcp.core.result import Calculation
from gauge_mcp.core.shapes import Threaded
from gauge_mcp.core.sources import note, warning
from gauge_mcp.core.text import Language, Text, figures
from gauge_mcp.core.units import INCH
from gauge_mcp.core.zones import OneSided, Surface, Zone, from_limit
from gauge_mcp.notation.reader import read
from gauge_mcp.notation.unified import Unified, UnifiedClass
from gauge_mcp.standards.answers import Asked, told
from gauge_mcp.standards.asme_b1_1 import (
    FOUR_PLACES,
    UnifiedLimits,
    UnifiedThread,
    in_series,
    unified_limits,
)
from gauge_mcp.standards.asme_b18_29 import insert_limits
from gauge_mcp.standards.coating import CoatingText, coated
from gauge_mcp.standards.names import GO, GO_PLUG, GO_RING, MAKERS, NO_GO, NO_GO_PLUG, NO_GO_RING
from gauge_mcp.standards.threads import DIAMETERS, LEFT_HAND, PARTS, PAST_CREST, PITCH_TOLERANCE, THREAD, as_fit

ASME_B1_2 = Standard("asme-b1.2")

_NO_GO_CRESTS = {"hole": Decimal("0.2165"), "shaft": Decimal("0.1083")}
"""H/4 and H/8 from the pitch line, in pitches."""
_DOUBTFUL_TPI = 48
_SET_GO, _SET_NO_GO = (
    Text("GO setting plug", "Установочная пробка ПР"),
    Text("NO-GO setting plug", "Установочная пробка НЕ"),
)
_PANELS = DIAMETERS | {"truncated": Text("truncated major diameter", "срезанный наружный диаметр")}
_TITLE = Text(
    "Thread gauges for {thread} (ASME B1.1-2003, B1.2)", "Резьбовые калибры для {thread} (ASME B1.1-2003, B1.2)"
)
_NO_CLASS = Text(
    "the thread has no class, and none is assumed. Take it from the drawing: 1A to 3A if external, 1B to 3B if "
    "internal.",
    "у резьбы нет класса, и он не подразумевается. Возьмите его с чертежа: от 1A до 3A для наружной, от 1B до 3B для "
    "внутренней.",
)
_OTHER_SIDE = Text(
    "{feature} contradicts the class: A is an external thread, and B an internal one.",
    "{feature} противоречит классу: A — наружная резьба, B — внутренняя.",
)
_NO_GAUGES = Text(
    "Only the part's limits are given: we hold no X tolerance for {tpi} threads per inch at this size. Take the "
    "gauges from ASME B1.2.",
    "Даны только предельные размеры изделия: допуска X для {tpi} ниток на дюйм при этом размере у нас нет. Калибры "
    "возьмите из ASME B1.2.",
)
_NO_SETTING_PLUGS = Text(
    "The setting plugs are left out: we hold no W tolerance for {tpi} threads per inch at this size.",
    "Установочные пробки не рассчитаны: допуска W для {tpi} ниток на дюйм при этом размере у нас нет.",
)
_FINE_SETTING_PLUG = warning(
    Text(
        "At 48 threads per inch and finer, the NO-GO setting plug's full major diameter may be smaller: NBS Handbook "
        "H28 prints another for #4-48 2A. Check it in ASME B1.2.",
        "При 48 и более нитках на дюйм полный наружный диаметр установочной пробки НЕ может быть меньше: в NBS "
        "Handbook H28 для #4-48 2A указан другой. Сверьте его с ASME B1.2.",
    )
)
_NOT_HELD = note(
    Text(
        "We do not hold the gauges' wear limits, roots, or lead and angle tolerances. Take them from ASME B1.2.",
        "Пределов износа, размеров впадин, допусков шага и угла профиля у нас нет. Возьмите их из ASME B1.2.",
    )
)


class UnifiedRequest(Request):
    """One Unified thread, or a fit."""

    thread: Line = Field(title="Резьба", description="e.g. 1/4-20 UNC-2B, #10-32 UNF-3A.")
    coating: CoatingText = None


class _Gauge(NamedTuple):
    id: str
    name: Text
    purpose: str
    zones: dict[str, Zone]


def unified_thread_gauge(request: UnifiedRequest) -> Calculation:
    """The part's limits; plugs, or rings and their setting plugs."""
    reading = read(request.thread, preferred="inch")
    return told(*coated(reading, unified_gauges(reading.of(Unified), Asked(request.language)), request.coating))


def unified_gauges(written: Unified, asked: Asked) -> Calculation:
    """`unified_thread_gauge`, for a subject that has been read."""
    feature, language = asked.feature, asked.language
    thread, classes = in_series(written), [each for each in written.classes if feature in (None, each.side)]
    if not classes:
        raise Refusal(_OTHER_SIDE.of(feature=str(feature)), "feature") if written.classes else Refusal(_NO_CLASS)
    designation = figures(thread.designation(*classes))
    if len(classes) == 1:
        return _one_part(thread, classes[0], THREAD, language)
    parts = {each.side: _one_part(thread, each, PARTS[each.side], language) for each in classes}
    answer = as_fit(parts, _TITLE.of(thread=designation))
    answer.read_as = designation.en
    return answer


def _one_part(thread: UnifiedThread, of_class: UnifiedClass, name: Text, language: Language) -> Calculation:
    part = (insert_limits if thread.for_insert else unified_limits)(thread, of_class)
    report, designation = Report(language, INCH), thread.designation(of_class)
    gauges = _gauges(report, part)
    for diameter, title in _PANELS.items():
        report.panel(part.basic.get(diameter, part.basic["major"]).rounded("nearest", FOUR_PLACES).value, title)
        if zone := getattr(part, diameter, None):
            report.dimension(f"part_{diameter}", name, zone, is_part=True)
        for gauge in gauges:
            if diameter in gauge.zones:
                report.dimension(f"{gauge.id}_{diameter}", gauge.name, gauge.zones[diameter])
    report.value("tolerance", PITCH_TOLERANCE, (part.pitch.max - part.pitch.min).called(None))
    for gauge in gauges:
        ids = {diameter: f"{gauge.id}_{diameter}" for diameter in gauge.zones}
        cut = _NO_GO_CRESTS[part.side] if gauge.id == "no_go" else None
        report.gauge(
            gauge.name,
            f"{designation} {gauge.purpose}",
            Threaded(
                "minor" not in ids,
                designation,
                part.P.value * INCH.mm,
                ids["pitch"],
                ids.get("major"),
                ids.get("minor"),
                ids.get("truncated"),
                cut,
            ),
        )
    report.designation = report.read_as = designation
    if gauges:
        report.mark(designation)
        report.add(*MAKERS.rule("unified").stated())
    report.add(*[note(LEFT_HAND)] * thread.is_left_hand, _NOT_HELD)
    return report.finish(_TITLE.of(thread=figures(designation)))


def _gauges(report: Report, part: UnifiedLimits) -> list[_Gauge]:
    """Those that we hold tolerances for."""
    tpi, H = part.thread.tpi, (constant("0.866025") * part.P).named("H")
    X, W = _tolerances("x", part.thread), _tolerances("w", part.thread)
    if X is None:
        report.add(warning(_NO_GAUGES.of(tpi=tpi)))
        return []
    if part.side == "hole":
        return _plugs(part, H, *X)
    if W is None:
        report.add(warning(_NO_SETTING_PLUGS.of(tpi=tpi)))
        return _rings(part, H, *X)
    report.add(*[_FINE_SETTING_PLUG] * (tpi >= _DOUBTFUL_TPI))
    setting = _setting_plugs(part, H, *W)
    for plug in setting:
        if plug.zones["major"].min.value > plug.zones["pitch"].min.value + H.value:
            del plug.zones["major"]
            report.add(warning(PAST_CREST.of(name=plug.name)))
    return _rings(part, H, *X) + setting


def _tolerances(kind: str, thread: UnifiedThread) -> tuple[Term, Term] | None:
    """Of the pitch diameter, and of the crest."""
    try:
        pitch, crest = (
            ASME_B1_2.table(f"{kind}-{name}")
            .row(tpi=thread.tpi, inch_size=thread.diameter)["tolerance"]
            .called(kind.upper())
            for name in ("pitch", "crest")
        )
    except Refusal:
        return None
    return pitch, crest


def _zone(name: Text, symbol: str, limit: Term, sign: str, tolerance: Term, surface: Surface, rule: str) -> Zone:
    limit = limit.rounded("nearest", FOUR_PLACES) if limit.value % FOUR_PLACES.value else limit
    return from_limit((name, f" {symbol}"), limit, tolerance, sign == "+", surface, ASME_B1_2.rule(rule))


def _plugs(part: UnifiedLimits, H: Term, pitch: Term, crest: Term) -> list[_Gauge]:
    assert isinstance(part.major, OneSided)
    go = {
        "pitch": _zone(GO, "d2", part.pitch.min, "+", pitch, "outer", "pitch"),
        "major": _zone(GO, "d", part.major.limit, "+", crest, "outer", "plugs"),
    }
    no_go = {
        "pitch": _zone(NO_GO, "d2", part.pitch.max, "-", pitch, "outer", "pitch"),
        "major": _zone(NO_GO, "d", part.pitch.max + H / 2, "-", crest, "outer", "plugs"),
    }
    return [_Gauge("go", GO_PLUG, GO.en, go), _Gauge("no_go", NO_GO_PLUG, NO_GO.en, no_go)]


def _rings(part: UnifiedLimits, H: Term, pitch: Term, crest: Term) -> list[_Gauge]:
    go = {
        "pitch": _zone(GO, "D2", part.pitch.max, "-", pitch, "inner", "pitch"),
        "minor": _zone(GO, "D1", part.pitch.max - H / 2, "-", crest, "inner", "rings"),
    }
    no_go = {
        "pitch": _zone(NO_GO, "D2", part.pitch.min, "+", pitch, "inner", "pitch"),
        "minor": _zone(NO_GO, "D1", part.pitch.min - H / 4, "+", crest, "inner", "rings"),
    }
    return [_Gauge("go", GO_RING, GO.en, go), _Gauge("no_go", NO_GO_RING, NO_GO.en, no_go)]


def _setting_plugs(part: UnifiedLimits, H: Term, pitch: Term, crest: Term) -> list[_Gauge]:
    assert isinstance(part.major, Zone)
    cut = constant("0.060") * part.P.squared().cube_root() + constant("0.017") * part.P
    return [
        _Gauge(
            gauge_id,
            name,
            f"{purpose.en}-SET",
            {
                "pitch": _zone(name, "d2", limit, sign, pitch, "outer", "pitch"),
                "major": _zone(name, "d", part.major.max, "+", crest, "outer", "setting"),
                "truncated": _zone(name, "d′", truncated, "-", crest, "outer", "setting"),
            },
        )
        for gauge_id, name, purpose, limit, sign, truncated in (
            ("set_go", _SET_GO, GO, part.pitch.max, "-", part.major.max - cut),
            ("set_no_go", _SET_NO_GO, NO_GO, part.pitch.min, "+", part.pitch.min + H / 2),
        )
    ]
