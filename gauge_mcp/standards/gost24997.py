"""GOST 24997-81 (ISO 1502): gauges for metric threads."""

from collections.abc import Iterator

from pydantic import Field

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.fields import Line
from gauge_mcp.core.library import Standard
from gauge_mcp.core.report import Report
from gauge_mcp.core.request import Request
from gauge_mcp.core.result import Calculation
from gauge_mcp.core.sources import warning
from gauge_mcp.core.text import Language, Text, listed, say
from gauge_mcp.core.zones import OneSided, centred
from gauge_mcp.notation.reader import read
from gauge_mcp.notation.threads import GALVANIZED, Thread
from gauge_mcp.standards.answers import Asked, told
from gauge_mcp.standards.coating import CoatingText, coated
from gauge_mcp.standards.gost16093 import ThreadLimits, thread_limits
from gauge_mcp.standards.iso2768 import GeneralNote
from gauge_mcp.standards.thread_sets import (
    TRUNCATED_CHECKS,
    Basis,
    CheckPlug,
    ThreadGauge,
    add_set,
    check_plugs,
    of_parts,
    plugs,
    rings,
)
from gauge_mcp.standards.threads import PAST_CREST

GOST_24997 = Standard("gost-24997")

_ANGLE = 60
_PLUGS_TITLE = Text("Thread plugs for {thread} (GOST 24997-81)", "Резьбовые пробки для {thread} (ГОСТ 24997-81)")
_RINGS_TITLE = Text("Thread rings for {thread} (GOST 24997-81)", "Резьбовые кольца для {thread} (ГОСТ 24997-81)")
_PLUG_ROOT = Text("Plug d1 max", "Пробка d1 max")
_RING_ROOT = Text("Ring D min", "Кольцо D min")
_FIT_TITLE = Text(
    "Thread gauges for the fit of {first} and {second} (GOST 24997-81)",
    "Резьбовые калибры для посадки {first} и {second} (ГОСТ 24997-81)",
)
_HALF_ANGLES = {
    "half_angle_deviation": ("full", Text("± flank angle, full profile", "± угол наклона стороны, полный профиль")),
    "no_go_half_angle_deviation": (
        "truncated",
        Text("± flank angle, truncated profile", "± угол наклона стороны, укороченный профиль"),
    ),
}
_PITCH_TOLERANCE = Text("Pitch tolerance, mm, by thread length", "Допуск шага, мм, по длине резьбы")
_UP_TO = Text("up to {length}", "до {length}")
_REQUIREMENTS = (*_HALF_ANGLES, "pitch_tolerance")
_TWO_GALVANIZED = Text(
    "6az is a bolt to be galvanized, for an H or G nut; 6AZ and 6AX are nuts for an h bolt. They make no fit together.",
    "6az — болт под цинкование для гайки H или G; 6AZ и 6AX — гайки для болта h. Между собой они посадки не образуют.",
)


class ThreadRequest(Request):
    """One threaded part, or a fit."""

    thread: Line = Field(title="Резьба", description="As on the drawing, e.g. M16-6H, M10x1.25-6g, M24x2-6H/6g.")
    general: GeneralNote = None
    coating: CoatingText = None


def thread_gauge(request: ThreadRequest) -> Calculation:
    """The thread's limits, its GO and NO-GO gauges, and the rings' check plugs."""
    reading = read(request.thread)
    answer = thread_gauges(reading.of(Thread), Asked(request.language, None, request.general))
    return told(*coated(reading, answer, request.coating))


def thread_gauges(thread: Thread, asked: Asked) -> Calculation:
    """`thread_gauge`, for a subject that has been read."""
    if sum(each.position in GALVANIZED for each in thread.classes) > 1:
        raise Refusal(_TWO_GALVANIZED)
    return of_parts(thread, asked, _one_part, _FIT_TITLE)


def go_and_no_go(part: ThreadLimits) -> tuple[ThreadGauge, ThreadGauge]:
    """Plugs for an internal thread, rings for an external one."""
    return _working(part, _basis(part))


def _basis(part: ThreadLimits) -> Basis:
    row = GOST_24997.table("table-5").row(thread_tolerance=part.pitch_tolerance.value * 1000)
    to_micron = GOST_24997.rule("clearing")["multiple"].called(None)
    if part.thread.side == "hole":
        root = (part.minor - part.H / 6).rounded("down", to_micron).named(_PLUG_ROOT, GOST_24997.rule("plug"))
    else:
        root = (
            (part.major + row["T_PL"] + part.H / 12).rounded("up", to_micron).named(_RING_ROOT, GOST_24997.rule("ring"))
        )
    return Basis(GOST_24997, row, root)


def _working(part: ThreadLimits, basis: Basis) -> tuple[ThreadGauge, ThreadGauge]:
    if part.thread.of_class.position in GALVANIZED:
        part = part._replace(pitch=part.pitch.given_that(GOST_24997.rule("galvanized")))
    if part.thread.side == "hole":
        return plugs(part, basis)
    go, no_go = rings(part, basis, basis.row["Z_R"])
    return go, no_go._replace(major=OneSided(basis.root.given_that(GOST_24997.rule("no_go_ring_major")), is_max=False))


def _one_part(thread: Thread, name: Text, language: Language) -> Calculation:
    part, report = thread_limits(thread), Report(language)
    basis = _basis(part)
    working = _working(part, basis)
    checks = [] if thread.side == "hole" else list(_with_majors(report, part, basis, check_plugs(basis, *working)))
    add_set(report, part, name, basis, working, checks, _ANGLE, _REQUIREMENTS)
    _add_profile_tolerances(report, part)
    return report.finish((_PLUGS_TITLE if thread.side == "hole" else _RINGS_TITLE).of(thread=thread.words))


def _with_majors(report: Report, part: ThreadLimits, basis: Basis, checks: list[CheckPlug]) -> Iterator[CheckPlug]:
    rule, (T_PL, T_R) = GOST_24997.rule("check"), basis.row.take("T_PL", "T_R")
    least = part.major - part.pitch_tolerance
    full = {"check_no_go_no_go": least, "check_no_go_wear": least - T_R / 2 + basis.row["W_NG(ring)"].called("W_NG")}
    for plug in checks:
        if plug.id in TRUNCATED_CHECKS:
            major = centred((plug.name, " d"), plug.middle + 2 * basis.truncation(part), T_PL / 2, "outer", rule)
        else:
            major = centred((plug.name, " d"), full.get(plug.id, part.major), T_PL, "outer", rule)
        if major.max.value > plug.middle.value + part.H.value:
            report.add(warning(PAST_CREST.of(name=plug.name)))
            yield plug
        else:
            yield plug._replace(major=major)


def _add_profile_tolerances(report: Report, part: ThreadLimits) -> None:
    row, rule = GOST_24997.table("half-angle").row(pitch=part.P.value), GOST_24997.rule("pitch_tolerance")
    for value_id, (symbol, name) in _HALF_ANGLES.items():
        report.value(value_id, name, row[symbol], "arcsec")
    words = listed(((rule[cell.symbol].value, " ", _UP_TO.of(length=cell.symbol[1:])) for cell in rule.cells), "; ")
    report.add(*rule.cells)
    report.word("pitch_tolerance", _PITCH_TOLERANCE, say(words, "en"), words)
