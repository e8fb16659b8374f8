"""The set of gauges that ISO 1502 lays out for a thread. GOST 24997 and GOST 10071 both follow it."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from gauge_mcp.core.formula import Term
from gauge_mcp.core.library import Standard
from gauge_mcp.core.report import Report
from gauge_mcp.core.result import Calculation
from gauge_mcp.core.shapes import Threaded
from gauge_mcp.core.sources import note
from gauge_mcp.core.tables import Row, Rule
from gauge_mcp.core.text import Language, Text
from gauge_mcp.core.zones import MIDDLE, OneSided, Zone, centred
from gauge_mcp.notation.general import read_general
from gauge_mcp.notation.threads import Thread
from gauge_mcp.standards.answers import Asked
from gauge_mcp.standards.gost16093 import ThreadLimits
from gauge_mcp.standards.names import GO, GO_PLUG, GO_RING, MAKERS, NO_GO, NO_GO_PLUG, NO_GO_RING
from gauge_mcp.standards.threads import DIAMETERS, LEFT_HAND, PARTS, PITCH, PITCH_TOLERANCE, THREAD, as_fit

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
TRUNCATED_CHECKS = ("check_go_no_go", "check_go_wear")
_ENGAGEMENT = Text(
    "The length of engagement does not change the diameters.", "Длина свинчивания на диаметры не влияет."
)


class Basis(NamedTuple):
    """What one standard puts into the formulas."""

    standard: Standard
    row: Row
    root: Term
    """The bound of the diameter that only has to clear."""
    others: Rule | None = None
    """What the crests and the plugs' wear rest on, if not the pitch diameters' own rule."""

    def truncation(self, part: ThreadLimits) -> Term:
        """F1, from the pitch line to a truncated crest."""
        return (self.standard.rule("truncation")["F1/P"].called(None) * part.P).named("F1")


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


class CheckPlug(NamedTuple):
    """One of the six."""

    id: str
    name: Text
    middle: Term
    pitch: Zone
    major: Zone | None = None


def plugs(part: ThreadLimits, basis: Basis) -> tuple[ThreadGauge, ThreadGauge]:
    """GO and NO-GO."""
    row, rule, root = basis.row, basis.standard.rule("plug"), OneSided(basis.root, is_max=True)
    Z_PL, T_PL, others = *row.take("Z_PL", "T_PL"), basis.others or rule
    W_GO, W_NG = (row[f"{name}(plug)"].called(name).given_that(others) for name in ("W_GO", "W_NG"))

    go_middle = (part.pitch + Z_PL).named((GO, " d2", MIDDLE), rule)
    go = ThreadGauge(
        centred((GO, " d"), part.major + Z_PL, T_PL, "outer", others),
        centred((GO, " d2"), go_middle, T_PL / 2, "outer", rule, worn=go_middle - W_GO),
        root,
        go_middle,
        T_PL,
    )
    no_go_middle = (part.least_pitch + T_PL / 2).named((NO_GO, " d2", MIDDLE), rule)
    no_go = ThreadGauge(
        centred((NO_GO, " d"), no_go_middle + 2 * basis.truncation(part), T_PL, "outer", others),
        centred((NO_GO, " d2"), no_go_middle, T_PL / 2, "outer", rule, worn=no_go_middle - W_NG),
        root,
        no_go_middle,
        T_PL,
    )
    return go, no_go


def rings(part: ThreadLimits, basis: Basis, Z_R: Term) -> tuple[ThreadGauge, ThreadGauge]:
    """GO and NO-GO."""
    row, rule, root = basis.row, basis.standard.rule("ring"), OneSided(basis.root, is_max=False)
    T_R, others = row["T_R"], basis.others or rule
    W_GO, W_NG = row["W_GO(ring)"].called("W_GO"), row["W_NG(ring)"].called("W_NG")

    go_middle = (part.pitch - Z_R).named((GO, " D2", MIDDLE), rule)
    go = ThreadGauge(
        root,
        centred((GO, " D2"), go_middle, T_R / 2, "inner", rule, worn=go_middle + W_GO),
        centred((GO, " D1"), part.minor, T_R / 2, "inner", others),
        go_middle,
        T_R,
    )
    no_go_middle = (part.least_pitch - T_R / 2).named((NO_GO, " D2", MIDDLE), rule)
    no_go = ThreadGauge(
        root,
        centred((NO_GO, " D2"), no_go_middle, T_R / 2, "inner", rule, worn=no_go_middle + W_NG),
        centred((NO_GO, " D1"), no_go_middle - 2 * basis.truncation(part), T_R, "inner", others),
        no_go_middle,
        T_R,
    )
    return go, no_go


def check_plugs(basis: Basis, go: ThreadGauge, no_go: ThreadGauge) -> list[CheckPlug]:
    """Their pitch diameters."""
    rule, (m, T_CP), found = basis.standard.rule("check"), basis.row.take("m", "T_CP"), []
    for (ring_id, names), ring in zip(_CHECK_PLUGS.items(), (go, no_go), strict=True):
        assert ring.pitch.worn
        middles = {"go": ring.middle - m, "no_go": ring.middle + ring.tolerance / 2, "wear": ring.pitch.worn}
        for (role, middle), name in zip(middles.items(), names, strict=True):
            found.append(
                CheckPlug(f"check_{ring_id}_{role}", name, middle, centred(name, middle, T_CP / 2, "outer", rule))
            )
    return found


def add_set(
    report: Report,
    part: ThreadLimits,
    name: Text,
    basis: Basis,
    working: tuple[ThreadGauge, ThreadGauge],
    checks: Sequence[CheckPlug],
    angle: int,
    requirements: Sequence[str] = (),
) -> None:
    """The part and all its gauges, diameter by diameter."""
    thread, is_plug, P = str(part.thread), part.thread.side == "hole", part.P.value
    labels = (GO_PLUG, NO_GO_PLUG) if is_plug else (GO_RING, NO_GO_RING)
    for diameter, title in DIAMETERS.items():
        report.panel(part.basic[diameter].value, title)
        report.dimension(f"part_{diameter}", name, part.zones[diameter], is_part=True)
        for gauge_id, label, gauge in zip(_CHECK_PLUGS, labels, working, strict=True):
            report.dimension(f"{gauge_id}_{diameter}", label, gauge.diameters[diameter])
        for plug in checks:
            if zone := getattr(plug, diameter, None):
                report.dimension(f"{plug.id}_{diameter}", plug.name, zone)
    report.value("pitch", PITCH, part.P)
    report.value("tolerance", PITCH_TOLERANCE, part.pitch_tolerance)

    cut = basis.standard.rule("truncation")["F1/P"].value
    for gauge_id, label, purpose, cut_at in zip(_CHECK_PLUGS, labels, (GO, NO_GO), (None, cut), strict=True):
        shape = Threaded(is_plug, thread, P, f"{gauge_id}_pitch", f"{gauge_id}_major", f"{gauge_id}_minor")
        report.gauge(label, f"{thread} {purpose.ru}", shape._replace(crest_cut_at=cut_at, angle=angle), requirements)
    for plug in checks:
        shape = Threaded(True, thread, P, f"{plug.id}_pitch", plug.major and f"{plug.id}_major", angle=angle)
        shape = shape._replace(crest_cut_at=cut if plug.id in TRUNCATED_CHECKS else None)
        report.gauge(plug.name, f"{thread} {plug.name.ru}", shape, requirements)
    report.mark(thread)
    report.read_as = part.canonical
    report.add(*[note(LEFT_HAND)] * part.thread.left_hand, *[note(_ENGAGEMENT)] * bool(part.thread.engagement))
    report.add(*MAKERS.rule("thread").stated(), *(MAKERS.rule("check_plugs").stated() if checks else ()))


def of_parts(
    thread: Thread, asked: Asked, one_part: Callable[[Thread, Text, Language], Calculation], fit_title: Text
) -> Calculation:
    """The answer for one threaded part, or for both of a fit."""
    if len(thread.classes) < 2 or asked.feature:
        return one_part(thread.part(asked.feature, read_general(asked.general).threads), THREAD, asked.language)
    parts = {side: one_part(thread.part(side), name, asked.language) for side, name in PARTS.items()}
    answer = as_fit(parts, fit_title.of(first=thread.part("hole").words, second=thread.part("shaft").words))
    shape = answer.gauges[0].shape
    answer.read_as = str(replace(thread, pitch=shape.pitch_mm if isinstance(shape, Threaded) else None))
    return answer
