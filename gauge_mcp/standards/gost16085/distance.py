"""Appendix 2: a set of two snap gauges for the distance from an axis to a plane, or between two axes."""

from typing import NamedTuple

from pydantic import Field

from gauge_mcp.core.errors import Refusal, blaming
from gauge_mcp.core.fields import Feature, Line, NotNegative, Positive
from gauge_mcp.core.formula import Term, given
from gauge_mcp.core.numbers import plain
from gauge_mcp.core.report import Report
from gauge_mcp.core.request import Request
from gauge_mcp.core.result import Calculation
from gauge_mcp.core.shapes import Smooth
from gauge_mcp.core.tables import Rule
from gauge_mcp.core.text import Phrase, Text, say
from gauge_mcp.core.zones import WORN, Zone
from gauge_mcp.notation.reader import read
from gauge_mcp.notation.sizes import Side
from gauge_mcp.standards.answers import left_out, read_as
from gauge_mcp.standards.gost16085.common import (
    GOST_16085,
    allowances,
    most_material,
    plausible_length,
    plausible_tolerance,
)
from gauge_mcp.standards.iso286.tools import smooth

_MIXED_SIDES = Text(
    "appendix 2 covers two holes or two shafts, not a hole with a shaft. For these, use position_gauge.",
    "приложение 2 охватывает два отверстия или два вала, но не отверстие с валом. Для них есть position_gauge.",
)
_AND = Text(" and ", " и ")
_NO_ROOM = Text(
    "{L} mm leaves no room for gauge A: the surface would reach the plane or the other surface. The distance "
    "runs to the axis and must exceed {least} mm.",
    "при {L} мм для калибра-скобы А не остаётся места: поверхность доходит до плоскости или до другой поверхности. "
    "Расстояние задают до оси, и оно должно быть больше {least} мм.",
)
_NEAR = Text("near side", "до ближней стороны")
_GAUGE_A = Text("Snap gauge A", "Калибр-скоба А")
_FAR = Text("far side", "до дальней стороны")
_GAUGE_B = Text("Snap gauge B", "Калибр-скоба В")
_TITLE = Text(
    "Gauges for the distance {L} mm, {case}: {sizes} (GOST 16085-80)",
    "Калибры для расстояния {L} мм, {case}: {sizes} (ГОСТ 16085-80)",
)


class DistanceRequest(Request):
    """A distance, and the one or two surfaces whose axes it locates."""

    distance_mm: Positive = Field(title="Расстояние", description="Nominal distance to the axis, mm, e.g. 50.")
    tolerance_mm: NotNegative = Field(
        title="Допуск",
        description="Diametral position tolerance of each axis, mm, e.g. 0.2. From ±, use position_tolerance first.",
    )
    first: Line = Field(
        title="Первый размер", description="The hole or shaft, mm, e.g. 10 H12, or bare 8.4 with feature."
    )
    second: Line | None = Field(
        default=None, title="Второй размер", description="The other one, e.g. 12 H12. Omit for a distance to a plane."
    )
    feature: Feature | None = Field(default=None, title="Элемент", description="For sizes with no class, e.g. hole.")


class _Allowances(NamedTuple):
    """What the formulas add to or take from the distance. Two surfaces have the same T_P, so F1 = F2 and W1 = W2."""

    radii: Term
    T: Term
    F: Term
    W: Term


def distance_gauge(request: DistanceRequest) -> Calculation:
    """Gauge A, to the near side, and gauge B, to the far side."""
    report = Report(request.language)
    side, first, words = _surface(report, request.first, request.feature, "first")
    with blaming("tolerance_mm"):
        F, W = allowances(request.tolerance_mm).take("F", "W")
        T_P = plausible_tolerance(given("T_P", request.tolerance_mm), first.value)
    L = plausible_length(given("L", request.distance_mm))
    if request.second is None:
        rule = GOST_16085.rule(f"{side}_to_plane")
        terms = _Allowances(first / 2, T_P / 2, F / 2, W / 2)
    else:
        second_side, second, second_words = _surface(report, request.second, request.feature, "second")
        if second_side != side:
            raise Refusal(_MIXED_SIDES, "second")
        with blaming("tolerance_mm"):
            T_P = plausible_tolerance(T_P, second.value)
        rule, words = GOST_16085.rule(f"two_{side}s"), (words, _AND, second_words)
        D1, D2 = ("D1min", "D2min") if side == "hole" else ("d1max", "d2max")
        radii = (first.called(D1) + second.called(D2)) / 2
        terms = _Allowances(radii, T_P, (F.called("F1") + F.called("F2")) / 2, (W.called("W1") + W.called("W2")) / 2)

    near, far = L - terms.radii, L + terms.radii
    to_plane = request.second is None
    if side == "hole":
        A, B = _growing("A", near + terms.T, terms, rule), _shrinking("B", far - terms.T, terms, rule, to_plane)
    else:
        A, B = _shrinking("A", near - terms.T, terms, rule, to_plane), _growing("B", far + terms.T, terms, rule)
    if min(near.value, near.value - terms.T.value if side == "shaft" else A.min.value) <= 0:
        raise Refusal(_NO_ROOM.of(L=L.value, least=terms.radii.value + (terms.T.value if side == "shaft" else 0)))

    report.panel(near.value, _NEAR)
    report.dimension("a", _GAUGE_A, A)
    report.panel(far.value, _FAR)
    report.dimension("b", _GAUGE_B, B)
    for gauge_id, label, zone, letter in (("a", _GAUGE_A, A, "А"), ("b", _GAUGE_B, B, "В")):
        marking = f"{plain(L.value)} ({say(words, 'en').replace(_AND.en, ', ')}) {letter}"
        report.gauge(label, marking, Smooth("snap" if zone.surface == "inner" else "span", gauge_id))
    report.mark(plain(L.value))
    report.values.append(read_as(report.read_as, request.language))
    report.add(GOST_16085.rule("dependent"))
    for name in ("both_go", *(["against_plane"] if to_plane else []), "sizes_first"):
        report.add(*GOST_16085.rule(name).stated())
    return report.finish(_TITLE.of(L=L.value, case=rule.row, sizes=words))


def _surface(report: Report, text: str, feature: Side | None, argument: str) -> tuple[Side, Term, Phrase]:
    with blaming(argument):
        reading = read(text, preferred="mm")
        size = smooth(reading).part(feature)
        side, limit, _ = most_material(size, feature)
    report.add(*reading.remarks, *left_out(reading))
    report.read_as = "; ".join(filter(None, (report.read_as, size.canonical(side))))
    report.heading(size.words)
    report.add(*limit.trail)
    report.heading("")
    return side, limit, size.words


def _growing(name: str, limit: Term, terms: _Allowances, rule: Rule) -> Zone:
    """A gauge that wears up to the part's limit."""
    return Zone(
        (limit - terms.F).named(f"{name} min", rule),
        (limit - terms.W).named(f"{name} max", rule),
        "inner",
        limit.named((name, WORN), rule),
    )


def _shrinking(name: str, limit: Term, terms: _Allowances, rule: Rule, wears_both_ways: bool) -> Zone:
    """A gauge that wears down to the part's limit. One that rests on the plane can grow with wear as well."""
    return Zone(
        (limit + terms.W).named(f"{name} min", rule),
        (limit + terms.F).named(f"{name} max", rule),
        "outer",
        limit.named((name, WORN, " min" if wears_both_ways else ""), rule),
        (limit + terms.F + terms.W).named((name, WORN, " max"), rule) if wears_both_ways else None,
    )
