"""A decision that allows for the uncertainty of a measurement."""

from decimal import Decimal

from gauge_mcp.core.formula import given
from gauge_mcp.core.library import Standard
from gauge_mcp.core.report import Report
from gauge_mcp.core.result import Dimension
from gauge_mcp.core.sources import warning
from gauge_mcp.core.text import Text

_ILAC_G8 = Standard("ilac-g8")
_DECISIONS = {
    "pass": Text("pass", "соответствует"),
    "conditional_pass": Text(
        "conditional pass: inside a limit by less than U", "условно соответствует: до предела меньше U"
    ),
    "conditional_fail": Text(
        "conditional fail: past a limit by no more than U", "условно не соответствует: за пределом не более чем на U"
    ),
    "fail": Text("fail", "не соответствует"),
}
_DECISION = Text(": decision with U = {U} mm", ": решение при U = {U} мм")
_INSIDE = Text("distance inside the limits", "расстояние до предела")
_GUARDED = Text("margin beyond the guard band", "запас сверх защитной полосы")
_TOO_UNCERTAIN = Text(
    "{name}: an uncertainty of {U} mm is over half the whole zone, so nothing can pass outright. Is it in µm?",
    "{name}: неопределённость {U} мм больше половины всего поля, поэтому безусловное соответствие невозможно. Не "
    "задана ли она в мкм?",
)


def add_decision(report: Report, size: Dimension, measured: Decimal, uncertainty: Decimal, suffix: str) -> None:
    """Against the limits of a serviceable gauge, or of a good part."""
    unit, rule = size.unit, _ILAC_G8.rule("guard_band")
    low, high = size.wear_min or size.min, size.wear_max or size.max
    inside = min(([measured - low] if low else []) + ([high - measured] if high else []))
    decision = (
        "pass"
        if inside >= uncertainty
        else "conditional_pass"
        if inside >= 0
        else "conditional_fail"
        if inside >= -uncertainty
        else "fail"
    )
    report.add(*(given(_INSIDE, unit.of(inside)) - given("U", unit.of(uncertainty))).named(_GUARDED, rule).trail)
    report.word(f"{size.id}_decision{suffix}", (size.name, _DECISION.of(U=uncertainty)), decision, _DECISIONS[decision])
    report.add(*rule.stated())
    if low and high and 2 * uncertainty > high - low:
        report.add(warning(_TOO_UNCERTAIN.of(name=size.name, U=uncertainty)))
