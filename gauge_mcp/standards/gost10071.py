"""GOST 10071-89: gauges for single-start trapezoidal threads."""

from pydantic import Field

from gauge_mcp.core.fields import Line
from gauge_mcp.core.library import Standard
from gauge_mcp.core.report import Report
from gauge_mcp.core.request import Request
from gauge_mcp.core.result import Calculation
from gauge_mcp.core.sources import note
from gauge_mcp.core.text import Language, Text
from gauge_mcp.notation.reader import read
from gauge_mcp.notation.threads import Thread
from gauge_mcp.notation.trapezoidal import Trapezoidal
from gauge_mcp.standards.answers import Asked, told
from gauge_mcp.standards.gost9562 import trapezoidal_limits
from gauge_mcp.standards.iso2768 import GeneralNote
from gauge_mcp.standards.thread_sets import Basis, add_set, check_plugs, of_parts, plugs, rings

GOST_10071 = Standard("gost-10071")

_ANGLE = 30
_TITLES = {
    "hole": Text("Thread plugs for {thread} (GOST 10071-89)", "Резьбовые пробки для {thread} (ГОСТ 10071-89)"),
    "shaft": Text("Thread rings for {thread} (GOST 10071-89)", "Резьбовые кольца для {thread} (ГОСТ 10071-89)"),
}
_FIT_TITLE = Text(
    "Thread gauges for the fit of {first} and {second} (GOST 10071-89)",
    "Резьбовые калибры для посадки {first} и {second} (ГОСТ 10071-89)",
)
_NOT_HELD = note(
    Text(
        "Take the flank-angle and pitch tolerances, and the check plugs' other diameters, from GOST 10071: we do not "
        "hold them.",
        "Допуски угла профиля и шага и остальные диаметры контрольных пробок возьмите из ГОСТ 10071: у нас их нет.",
    )
)


class TrapezoidalRequest(Request):
    """One trapezoidal thread, or a fit."""

    thread: Line = Field(title="Резьба", description="e.g. Tr 32x6-7H, Tr 20x4-7H/7e.")
    general: GeneralNote = None


def trapezoidal_thread_gauge(request: TrapezoidalRequest) -> Calculation:
    """The thread's limits, its GO and NO-GO gauges, and the rings' check plugs."""
    reading = read(request.thread)
    return told(reading, trapezoidal_gauges(reading.of(Trapezoidal), Asked(request.language, None, request.general)))


def trapezoidal_gauges(thread: Trapezoidal, asked: Asked) -> Calculation:
    """`trapezoidal_thread_gauge`, for a subject that has been read."""
    return of_parts(thread, asked, _one_part, _FIT_TITLE)


def _one_part(thread: Thread, name: Text, language: Language) -> Calculation:
    part, root = trapezoidal_limits(thread)
    row, others = (
        GOST_10071.table("table-5").row(thread_tolerance=part.pitch_tolerance.value * 1000),
        GOST_10071.rule("others"),
    )
    basis, report = Basis(GOST_10071, row, root.given_that(others), others), Report(language)
    if thread.side == "hole":
        add_set(report, part, name, basis, plugs(part, basis), [], _ANGLE)
    else:
        working = rings(part, basis, row["Z_R(h)" if thread.of_class.position == "h" else "Z_R"].called("Z_R"))
        add_set(report, part, name, basis, working, check_plugs(basis, *working), _ANGLE)
    report.add(_NOT_HELD)
    return report.finish(_TITLES[thread.side].of(thread=thread.words))
