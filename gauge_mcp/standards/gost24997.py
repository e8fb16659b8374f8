"""GOST 24997-81 (ISO 1502): gauges for metric threads."""

from dataclasses import replace
from typing import NamedTuple

from pydantic import Field

from gauge_mcp.core.fields import Line
from gauge_mcp.core.formula import Term
from gauge_mcp.core.library import Standard
from gauge_mcp.core.report import Report
from gauge_mcp.core.request import Request
from gauge_mcp.core.result import Calculation
from gauge_mcp.core.shapes import Threaded
from gauge_mcp.core.sources import note
from gauge_mcp.core.tables import Row
from gauge_mcp.core.text import Language, Text
from gauge_mcp.core.zones import MIDDLE, OneSided, Zone, centred
from gauge_mcp.notation.general import read_general
from gauge_mcp.notation.reader import read
from gauge_mcp.notation.threads import Thread
from gauge_mcp.standards.answers import Asked, told
from gauge_mcp.standards.gost16093 import ThreadLimits, thread_limits
from gauge_mcp.standards.iso2768 import GeneralNote
from gauge_mcp.standards.names import GO, GO_PLUG, GO_RING, NO_GO, NO_GO_PLUG, NO_GO_RING
from gauge_mcp.standards.threads import DIAMETERS, LEFT_HAND, PARTS, PITCH_TOLERANCE, THREAD, as_fit

GOST_24997 = Standard("gost-24997")


# The check plugs of each ring: the one that must enter it, the one that must not, and the one for its wear.
_CHECK_PLUGS = {
    "go": (
        Text("GO ring check GO", "КПР-ПР"),
        Text("GO ring check NO-GO", "КПР-НЕ"),
        Text("GO ring check wear", "К-И"),
    ),
    "no_go": (
        Text("NO-GO ring check GO", "КНЕ-ПР"),
        Text("NO-GO ring check NO-GO", "КНЕ-НЕ"),
        Text("NO-GO ring check wear", "КИ-НЕ"),
    ),
}
_NOT_HELD = Text(
    "We do not hold the gauges' flank-angle and pitch tolerances, nor their lengths. Take them from GOST 24997.",
    "Допусков угла профиля и шага калибров, а также их длин у нас нет. Возьмите их из ГОСТ 24997.",
)

_PITCH = Text("Pitch", "Шаг")
_ENGAGEMENT = Text(
    "The length of engagement does not change the diameters.", "Длина свинчивания на диаметры не влияет."
)
_PLUGS_TITLE = Text("Thread plugs for {thread} (GOST 24997-81)", "Резьбовые пробки для {thread} (ГОСТ 24997-81)")
_RINGS_TITLE = Text("Thread rings for {thread} (GOST 24997-81)", "Резьбовые кольца для {thread} (ГОСТ 24997-81)")
_PLUG_ROOT = Text("Plug d1 max", "Пробка d1 max")
_RING_ROOT = Text("Ring D min", "Кольцо D min")
_FIT_TITLE = Text(
    "Thread gauges for the fit of {first} and {second} (GOST 24997-81)",
    "Резьбовые калибры для посадки {first} и {second} (ГОСТ 24997-81)",
)


class ThreadRequest(Request):
    """One threaded part, or a fit."""

    thread: Line = Field(title="Резьба", description="As on the drawing, e.g. M16-6H, M10x1.25-6g, M24x2-6H/6g.")
    general: GeneralNote = None


class ThreadGauge(NamedTuple):
    """One plug or ring."""

    major: Zone | OneSided
    pitch: Zone
    minor: Zone | OneSided
    middle: Term
    """Of the pitch diameter's zone."""
    tolerance: Term
    """Of the pitch diameter."""

    @property
    def diameters(self) -> dict[str, Zone | OneSided]:
        """All three, by the names of `DIAMETERS`."""
        return {"major": self.major, "pitch": self.pitch, "minor": self.minor}


def go_and_no_go(part: ThreadLimits) -> tuple[ThreadGauge, ThreadGauge]:
    """Plugs for an internal thread, rings for an external one."""
    return _plugs(part, _row(part)) if part.thread.side == "hole" else _rings(part, _row(part))


def thread_gauge(request: ThreadRequest) -> Calculation:
    """The thread's limits, its GO and NO-GO gauges, and the rings' check plugs."""
    reading = read(request.thread)
    return told(reading, thread_gauges(reading.of(Thread), Asked(request.language, None, request.general)))


def thread_gauges(thread: Thread, asked: Asked) -> Calculation:
    """`thread_gauge`, for a subject that has been read."""
    if len(thread.classes) < 2 or asked.feature:
        return _one_part(thread.part(asked.feature, read_general(asked.general).threads), THREAD, asked.language)
    parts = {side: _one_part(thread.part(side), name, asked.language) for side, name in PARTS.items()}
    answer = as_fit(parts, _FIT_TITLE.of(first=thread.part("hole").words, second=thread.part("shaft").words))
    answer.read_as = str(replace(thread, pitch=thread_limits(thread.part("hole")).P.value))
    return answer


def _one_part(thread: Thread, name: Text, language: Language) -> Calculation:
    part = thread_limits(thread)
    is_internal = part.thread.side == "hole"
    go, no_go = go_and_no_go(part)

    report = Report(language)
    for diameter, title in DIAMETERS.items():
        report.panel(part.basic[diameter].value, title)
        report.dimension(f"part_{diameter}", name, part.zones[diameter], is_part=True)
        report.dimension(f"go_{diameter}", GO_PLUG if is_internal else GO_RING, go.diameters[diameter])
        report.dimension(f"no_go_{diameter}", NO_GO_PLUG if is_internal else NO_GO_RING, no_go.diameters[diameter])
        if diameter == "pitch" and not is_internal:
            _add_check_plugs(report, _row(part), "go", go)
            _add_check_plugs(report, _row(part), "no_go", no_go)
    report.value("pitch", _PITCH, part.P)
    report.value("tolerance", PITCH_TOLERANCE, part.pitch_tolerance)
    _describe_gauges(report, part)
    report.read_as = part.canonical
    if part.thread.left_hand:
        report.add(note(LEFT_HAND))
    if part.thread.engagement:
        report.add(note(_ENGAGEMENT))
    report.add(note(_NOT_HELD))
    title = _PLUGS_TITLE if is_internal else _RINGS_TITLE
    return report.finish(title.of(thread=part.thread.words))


def _describe_gauges(report: Report, part: ThreadLimits) -> None:
    thread, is_plug = str(part.thread), part.thread.side == "hole"
    cut = GOST_24997.rule("truncation")["F1/P"].value
    working = ((GO_PLUG, GO), (NO_GO_PLUG, NO_GO)) if is_plug else ((GO_RING, GO), (NO_GO_RING, NO_GO))
    for gauge_id, (name, purpose) in zip(_CHECK_PLUGS, working, strict=True):
        shape = Threaded(
            is_plug,
            thread,
            part.P.value,
            f"{gauge_id}_pitch",
            f"{gauge_id}_major",
            f"{gauge_id}_minor",
            crest_cut_at=cut if gauge_id == "no_go" else None,
        )
        report.gauge(name, f"{thread} {purpose.ru}", shape)
    for ring_id, names in () if is_plug else _CHECK_PLUGS.items():
        for role, name in zip(("go", "no_go", "wear"), names, strict=True):
            shape = Threaded(
                True,
                thread,
                part.P.value,
                f"check_{ring_id}_{role}_pitch",
                crest_cut_at=cut if ring_id == "go" and role != "go" else None,
            )
            report.gauge(name, f"{thread} {name.ru}", shape)
    report.mark(thread)


def _row(part: ThreadLimits) -> Row:
    return GOST_24997.table("table-5").row(thread_tolerance=part.pitch_tolerance.value * 1000)


def _truncation(part: ThreadLimits) -> Term:
    return (GOST_24997.rule("truncation")["F1/P"].called(None) * part.P).named("F1")


def _plugs(part: ThreadLimits, row: Row) -> tuple[ThreadGauge, ThreadGauge]:
    rule, to_micron = GOST_24997.rule("plug"), GOST_24997.rule("clearing")["multiple"].called(None)
    Z_PL, T_PL = row.take("Z_PL", "T_PL")
    W_GO, W_NG = row["W_GO(plug)"].called("W_GO"), row["W_NG(plug)"].called("W_NG")
    root = (part.minor - part.H / 6).rounded("down", to_micron).named(_PLUG_ROOT, rule)

    go_middle = (part.pitch + Z_PL).named((GO, " d2", MIDDLE), rule)
    go = ThreadGauge(
        centred((GO, " d"), part.major + Z_PL, T_PL, "outer", rule),
        centred((GO, " d2"), go_middle, T_PL / 2, "outer", rule, worn=go_middle - W_GO),
        OneSided(root, is_max=True),
        go_middle,
        T_PL,
    )
    no_go_middle = (part.least_pitch + T_PL / 2).named((NO_GO, " d2", MIDDLE), rule)
    no_go = ThreadGauge(
        centred((NO_GO, " d"), no_go_middle + 2 * _truncation(part), T_PL, "outer", rule),
        centred((NO_GO, " d2"), no_go_middle, T_PL / 2, "outer", rule, worn=no_go_middle - W_NG),
        OneSided(root, is_max=True),
        no_go_middle,
        T_PL,
    )
    return go, no_go


def _rings(part: ThreadLimits, row: Row) -> tuple[ThreadGauge, ThreadGauge]:
    rule, to_micron = GOST_24997.rule("ring"), GOST_24997.rule("clearing")["multiple"].called(None)
    Z_R, T_R, T_PL = row.take("Z_R", "T_R", "T_PL")
    W_GO, W_NG = row["W_GO(ring)"].called("W_GO"), row["W_NG(ring)"].called("W_NG")
    root = (part.major + T_PL + part.H / 12).rounded("up", to_micron).named(_RING_ROOT, rule)

    go_middle = (part.pitch - Z_R).named((GO, " D2", MIDDLE), rule)
    go = ThreadGauge(
        OneSided(root, is_max=False),
        centred((GO, " D2"), go_middle, T_R / 2, "inner", rule, worn=go_middle + W_GO),
        centred((GO, " D1"), part.minor, T_R / 2, "inner", rule),
        go_middle,
        T_R,
    )
    no_go_middle = (part.least_pitch - T_R / 2).named((NO_GO, " D2", MIDDLE), rule)
    no_go = ThreadGauge(
        OneSided(root.given_that(GOST_24997.rule("no_go_ring_major")), is_max=False),
        centred((NO_GO, " D2"), no_go_middle, T_R / 2, "inner", rule, worn=no_go_middle + W_NG),
        centred((NO_GO, " D1"), no_go_middle - 2 * _truncation(part), T_R, "inner", rule),
        no_go_middle,
        T_R,
    )
    return go, no_go


def _add_check_plugs(report: Report, row: Row, ring_id: str, ring: ThreadGauge) -> None:
    rule = GOST_24997.rule("check")
    m, T_CP = row.take("m", "T_CP")
    assert ring.pitch.worn
    middles = {"go": ring.middle - m, "no_go": ring.middle + ring.tolerance / 2, "wear": ring.pitch.worn}
    for (role, middle), name in zip(middles.items(), _CHECK_PLUGS[ring_id], strict=True):
        report.dimension(f"check_{ring_id}_{role}_pitch", name, centred(name, middle, T_CP / 2, "outer", rule))
    report.add(*rule.stated())
