"""Clauses 2.4 to 2.8: the limits of a gauge's measuring elements."""

from collections.abc import Sequence
from contextlib import suppress
from decimal import Decimal
from typing import NamedTuple

from gauge_mcp.core.errors import Refusal, blaming
from gauge_mcp.core.formula import Term, given, least
from gauge_mcp.core.numbers import MICROMETRE
from gauge_mcp.core.sources import Remark, note, warning
from gauge_mcp.core.tables import Row, Rule
from gauge_mcp.core.text import Text
from gauge_mcp.core.zones import OneSided, Zone
from gauge_mcp.standards.gost16085.common import GOST_16085, allowances
from gauge_mcp.standards.gost16085.surfaces import Surface
from gauge_mcp.standards.gost16093 import ThreadLimits
from gauge_mcp.standards.gost24853 import working_gauges
from gauge_mcp.standards.gost24997 import go_and_no_go
from gauge_mcp.standards.iso286.parts import Part

_FARTHEST_WORN_GO = Decimal("0.25")
"""No worn GO size of GOST 24853 or GOST 24997 lies this far, in mm, from the maximum-material size."""

_FIRST_THREAD_ROW = warning(
    Text(
        "The threaded datum would take H0 and W0 from a row of table 1 that is for smooth elements only. The standard "
        "is silent on this; the first row open to threads is taken.",
        "Резьбовая база получила бы H0 и W0 из строки таблицы 1, относящейся только к гладким элементам. Стандарт этот "
        "случай не оговаривает; взята первая строка, допустимая для резьбы.",
    )
)

_TOO_FINE_FOR_THREAD = Text(
    "GOST 16085 has no gauge for a thread with a position tolerance of {T} mm: up to {limit} mm, table 1 covers "
    "smooth elements only. Such a part is checked by measuring.",
    "в ГОСТ 16085 нет калибра для резьбы с позиционным допуском {T} мм: до {limit} мм таблица 1 относится только к "
    "гладким элементам. Такое изделие контролируют измерением.",
)
_BARE_AT_ZERO = Text(
    "with a zero tolerance on the gauge, this element copies its GO gauge, which a bare size does not settle. Add the "
    "class or the deviations, as in 20 h9.",
    "при нулевом допуске этот элемент повторяет проходной калибр, а по одному размеру его не рассчитать. Добавьте "
    "поле допуска или отклонения, например 20 h9.",
)
_BARE_DATUM = Text(
    "a datum starts from its worn GO size, which a bare size does not settle. Add the class or the "
    "deviations, as in 40 H9, or give worn_go_mm.",
    "базовый элемент отсчитывают от размера изношенного проходного калибра, а по одному размеру его не "
    "рассчитать. Добавьте поле допуска или отклонения, например 40 H9, либо задайте worn_go_mm.",
)
_GIVE_WORN_GO = Text(" Give the datum's worn_go_mm instead.", " Задайте для базы worn_go_mm.")
_AS_GIVEN = Text(
    "Element {number}: the worn GO size {worn} mm is taken as given.",
    "Элемент {number}: размер изношенного проходного калибра {worn} мм принят как задано.",
)
_FAR_FROM_LIMIT = Text(
    "Element {number}: the worn GO size {worn} mm is far from the maximum-material size {size} mm. Check it.",
    "Элемент {number}: размер изношенного проходного калибра {worn} мм далёк от предела максимума материала "
    "{size} мм. Проверьте его.",
)
_WORN_GO_UNUSED = Text(
    "Element {number}: worn_go_mm is not used. Beside a zero tolerance, the datum has the sizes of its new GO gauge.",
    "Элемент {number}: worn_go_mm не использован. При нулевом допуске базовый элемент имеет размеры нового проходного "
    "калибра.",
)
_FAR_FROM_CLASS = Text(
    "Element {number}: the worn GO size {worn} mm is more than a wear allowance away from {size} mm, which the class "
    "gives. Check it.",
    "Элемент {number}: размер изношенного проходного калибра {worn} мм отличается от {size} мм, получаемых по полю "
    "допуска, больше чем на запас на износ. Проверьте его.",
)
_NO_ENGAGEMENT = Text(
    "Element {number}: moved by T_P, the gauge's crest ({gauge} mm) may not reach the part's ({part} mm), so its "
    "thread may not engage. Check the tolerance.",
    "Элемент {number}: после смещения на T_P вершины резьбы калибра ({gauge} мм) могут не достать до вершин резьбы "
    "изделия ({part} мм), и резьба не войдёт в зацепление. Проверьте допуск.",
)


class Allowances(NamedTuple):
    """What table 1, or clause 2.8, gives an element that is not a datum."""

    H: Term
    W: Term
    T_PK: Term
    F: Term | None = None
    go: Zone | None = None
    """At zero tolerance, the GO gauge that the element copies; there is then no F."""
    is_smooth_only: bool = False


class _GoGauge(NamedTuple):
    """The ordinary GO gauge of a surface; for a thread, its pitch diameter."""

    zone: Zone
    worn: Term
    tolerance: Term

    @property
    def wear(self) -> Term:
        """From the edge of the new zone to the wear limit."""
        return self.zone.min - self.worn if self.zone.surface == "outer" else self.worn - self.zone.max


def allowances_of(surface: Surface, T_P: Term) -> Allowances:
    """Clause 2.3: each element has its own, by the position tolerance of its surface."""
    if not T_P.value:
        return _at_zero_tolerance(surface, T_P)
    smooth_limit = GOST_16085.rule("smooth_only")["T_P"]
    is_smooth_only = T_P.value <= smooth_limit.value
    if is_smooth_only and isinstance(surface.limits, ThreadLimits):
        raise Refusal(_TOO_FINE_FOR_THREAD.of(T=T_P.value, limit=smooth_limit.value), surface.argument("tolerance_mm"))
    with blaming(surface.argument("tolerance_mm")):
        F, H, W, T_PK = allowances(T_P.value).take("F", "H", "W", "T_PK")
    return Allowances(H, W, T_PK, F, None, is_smooth_only)


def datum_allowances(others: Sequence[Allowances], is_thread: bool) -> tuple[Term, Term]:
    """Clause 2.5: H0 and W0 are the smallest H and W of the gauge's other elements."""
    rule = GOST_16085.rule("datum_allowances")
    H0 = least(list({each.H.value: each.H.called(None) for each in others}.values()))
    W0 = least(list({each.W.value: each.W.called(None) for each in others}.values()))
    open_to_threads = [each for each in others if not each.is_smooth_only]
    if is_thread and not (
        any(each.H.value == H0.value for each in open_to_threads)
        and any(each.W.value == W0.value for each in open_to_threads)
    ):
        H0, W0 = _first_row_for_threads().take("H", "W")
        H0 = H0.given_that(*GOST_16085.rule("smooth_only")["T_P"].trail, _FIRST_THREAD_ROW)
    return H0.named("H0", rule), W0.named("W0", rule)


def datum_zone(surface: Surface, H0: Term, W0: Term) -> Zone:
    """Table 2: a datum element starts where its surface's GO gauge is worn out."""
    return _zone(surface, "dk0", _worn_go(surface), H0, W0, GOST_16085.rule("datum"))


def datum_beside_zero(surface: Surface) -> Zone:
    """Clause 2.8 excepts no element: beside a zero tolerance, a datum is its surface's GO gauge too."""
    go = _copy_of_go_gauge(surface).zone
    unused = [warning(_WORN_GO_UNUSED.of(number=surface.number))] if surface.worn_go else []
    return go._replace(min=go.min.given_that(*GOST_16085.rule("zero_datum").stated(), *unused))


def element_zone(surface: Surface, T_P: Term, own: Allowances, H0: Term | None) -> Zone:
    """Table 2: any other element. `H0` is None for a gauge with no datum."""
    if own.go:
        return own.go
    assert own.F
    if surface.side == "hole":
        start = surface.virtual_size(T_P) + own.F
        start = start + H0 if H0 else start
    else:
        start = surface.virtual_size(T_P) - own.F
        start = start - H0 if H0 else start
    return _zone(surface, "dk", start, own.H, own.W, GOST_16085.rule("beside_datum" if H0 else "no_datum"))


def crest_and_root(surface: Surface, thread: ThreadLimits, is_go_gauge: bool) -> dict[str, Zone | OneSided]:
    """Clause 2.7: the GO thread gauge's major and minor diameters, moved by T_P toward clearance."""
    rule, T_P = GOST_16085.rule("threads"), surface.T_P
    go, _ = go_and_no_go(thread)

    def moved(limit: Term, name: str) -> Term:
        if T_P is None or not T_P.value:
            return limit.given_that(rule)
        return (limit - T_P if surface.side == "hole" else limit + T_P).named(name, rule)

    zones: dict[str, Zone | OneSided] = {}
    for diameter, symbol, zone in (("major", "dk(d)", go.major), ("minor", "dk(d1)", go.minor)):
        if isinstance(zone, OneSided):
            zones[diameter] = zone._replace(limit=moved(zone.limit, f"{symbol} {'max' if zone.is_max else 'min'}"))
        else:
            zone = zone._replace(min=moved(zone.min, f"{symbol} min"), max=moved(zone.max, f"{symbol} max"))
            zone = _drawn_at_zero(surface, symbol, zone) if is_go_gauge else zone
            zones[diameter] = _warned_if_loose(surface, thread, zone)
    return zones


def _zone(surface: Surface, name: str, start: Term, H: Term, W: Term, rule: Rule) -> Zone:
    """From the size with most material, H is the element's tolerance and W its wear."""
    if surface.side == "hole":
        largest = start.named(f"{name} max", rule)
        return Zone(
            (largest - H).named(f"{name} min", rule), largest, "outer", (largest - H - W).named(f"{name}-W", rule)
        )
    smallest = start.named(f"{name} min", rule)
    return Zone(
        smallest, (smallest + H).named(f"{name} max", rule), "inner", (smallest + H + W).named(f"{name}-W", rule)
    )


def _go_gauge(surface: Surface, limits: Part | ThreadLimits) -> _GoGauge:
    with blaming(surface.argument("size")):
        if isinstance(limits, Part):
            plain = working_gauges(limits)
            return _GoGauge(plain.go, plain.worn, plain.tolerance)
        go, _ = go_and_no_go(limits)
    assert go.pitch.worn
    return _GoGauge(go.pitch, go.pitch.worn, go.tolerance)


def _warned_if_loose(surface: Surface, thread: ThreadLimits, crest: Zone) -> Zone:
    """An element whose crest can clear the part's crest slides in, and locates nothing."""
    part = thread.zones["minor" if surface.side == "hole" else "major"]
    assert isinstance(part, Zone)
    ours, theirs = (crest.min, part.max) if surface.side == "hole" else (crest.max, part.min)
    if ours.value > theirs.value if surface.side == "hole" else ours.value < theirs.value:
        return crest
    loose = _NO_ENGAGEMENT.of(number=surface.number, gauge=ours.value, part=theirs.value)
    return crest._replace(min=crest.min.given_that(warning(loose)))


def _copy_of_go_gauge(surface: Surface) -> _GoGauge:
    if surface.limits is None:
        raise Refusal(_BARE_AT_ZERO, surface.argument("size"))
    go = _go_gauge(surface, surface.limits)
    return go._replace(zone=_drawn_at_zero(surface, "dk", go.zone))


def _at_zero_tolerance(surface: Surface, T_P: Term) -> Allowances:
    rule, go = GOST_16085.rule("zero"), _copy_of_go_gauge(surface)
    T_PK = go.tolerance.given_that(*T_P.trail, *rule.stated(), *GOST_16085.rule("zero_use").stated())
    return Allowances(go.tolerance, go.wear.named("W"), T_PK.named("T_PK", rule), go=go.zone)


def _drawn_at_zero(surface: Surface, name: str, zone: Zone) -> Zone:
    multiple = GOST_16085.rule("zero_rounding")["multiple"]
    return zone.rounded_for_drawing(name, "up" if surface.side == "hole" else "down", multiple)


def _first_row_for_threads() -> Row:
    table, limit = GOST_16085.table("table-1"), GOST_16085.rule("smooth_only")["T_P"].value / MICROMETRE
    first = next(key for key in table.intervals("position_tolerance") if key.low >= limit)
    return table.row(position_tolerance=first.high)


def _worn_go(surface: Surface) -> Term:
    if surface.worn_go is not None:
        as_given = note(_AS_GIVEN.of(number=surface.number, worn=surface.worn_go))
        return given("dGO-W", surface.worn_go).given_that(as_given, *_doubts_of(surface.worn_go, surface))
    if surface.limits is None:
        raise Refusal(_BARE_DATUM, surface.argument("size"))
    try:
        return _go_gauge(surface, surface.limits).worn.called("dGO-W")
    except Refusal as refusal:
        raise Refusal((refusal.cause, _GIVE_WORN_GO), refusal.argument) from None


def _doubts_of(worn: Decimal, surface: Surface) -> list[Remark]:
    """A worn GO size that was given, against the class's own or, failing that, the maximum-material size."""
    size, reach, words = surface.most_material.value, _FARTHEST_WORN_GO, _FAR_FROM_LIMIT
    if isinstance(surface.limits, Part):
        reach = min(reach, surface.limits.tolerance.value)
    if surface.limits:
        with suppress(Refusal):
            go = _go_gauge(surface, surface.limits)
            size, reach, words = go.worn.value, go.wear.value, _FAR_FROM_CLASS
    return [warning(words.of(number=surface.number, worn=worn, size=size))] if abs(worn - size) > reach else []
