"""GOST 9562 (ISO 2903): the limits of single-start trapezoidal threads."""

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.formula import Term, Trace, constant, given
from gauge_mcp.core.library import Standard
from gauge_mcp.core.sources import warning
from gauge_mcp.core.text import Text
from gauge_mcp.core.zones import OneSided, Zone
from gauge_mcp.notation.threads import Thread
from gauge_mcp.standards.gost16093 import ThreadLimits

GOST_9562 = Standard("gost-9562")

_GRADES = (7, 8, 9)
_NO_PITCH = Text(
    "a trapezoidal thread has no pitch of its own. Write it, as in Tr 32×6-7H.",
    "у трапецеидальной резьбы шаг не подразумевается. Укажите его, например Tr 32×6-7H.",
)
_ODD_SIZE = warning(
    Text(
        "GOST 24738 does not list this diameter with this pitch. Check the callout.",
        "Такого сочетания диаметра и шага в ГОСТ 24738 нет. Проверьте запись.",
    )
)


def trapezoidal_limits(thread: Thread) -> tuple[ThreadLimits, Term]:
    """The limits, and the diameter that a gauge's root must clear. `major` and `minor` are d and D1."""
    position, grade, crest_grade = thread.of_class
    if grade not in _GRADES or crest_grade != grade:
        raise thread.not_a_class(str(thread.of_class))
    if thread.pitch is None:
        raise Refusal(_NO_PITCH)
    is_nut, rule, at = thread.side == "hole", GOST_9562.rule("limits"), {"size": thread.diameter, "pitch": thread.pitch}
    symbol = "D" if is_nut else "d"
    T2 = GOST_9562.table("internal" if is_nut else "external").row(**at)[f"T{symbol}2({grade})"].called(f"T{symbol}2")
    by_pitch, P = GOST_9562.table("by-pitch").row(pitch=thread.pitch), given("P", thread.pitch)
    try:
        listed: Trace = GOST_9562.table("sizes").row(**at).cells["P"]
    except Refusal:
        listed = _ODD_SIZE
    d = given("d", thread.diameter).given_that(*thread.remarks, listed)
    d2, D1 = (d - P / 2).named(f"{symbol}2", rule), (d - P).named("D1", rule)
    D4, d3 = (d + 2 * by_pitch["a_c"]).named("D4", rule), (D1 - 2 * by_pitch["a_c"]).named("d3", rule)
    zones: dict[str, Zone | OneSided]
    if is_nut:
        pitch, least = d2, (d2 + T2).named("D2 max", rule)
        minor = Zone(D1, (D1 + by_pitch["TD1"]).named("D1 max", rule))
        zones = {"major": OneSided(D4, is_max=False), "pitch": Zone(pitch, least), "minor": minor}
    else:
        pitch = (d2 + by_pitch[f"es({position})"].called("es")).named("d2 max", rule)
        least = (pitch - T2).named("d2 min", rule)
        if position == "h":
            Td3 = (constant("1.25") * T2).named("Td3", GOST_9562.rule("minor_of_h"))
        else:
            Td3 = GOST_9562.table("minor").row(**at)[f"Td3({grade}{position})"].called("Td3")
        major, minor = Zone((d - by_pitch["Td"]).named("d min", rule), d), Zone((d3 - Td3).named("d3 min", rule), d3)
        zones = {"major": major, "pitch": Zone(least, pitch), "minor": minor}
    basic = {"major": d, "pitch": d2, "minor": D1}
    return ThreadLimits(thread, P, P / 2, basic, d, pitch, D1, T2, zones, least), d3 if is_nut else D4
