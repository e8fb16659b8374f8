"""ASME B1.1-2003: the series of Unified threads, and their limits. Lengths are in inches."""

from decimal import Decimal
from functools import partial
from typing import NamedTuple

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.formula import Term, Trace, Trail, constant, given, greatest, least
from gauge_mcp.core.library import Standard
from gauge_mcp.core.numbers import plain
from gauge_mcp.core.sources import note, warning
from gauge_mcp.core.tables import Row
from gauge_mcp.core.text import Text, figures
from gauge_mcp.core.units import INCH
from gauge_mcp.core.zones import OneSided, Zone
from gauge_mcp.notation.sizes import Side
from gauge_mcp.notation.unified import Unified, UnifiedClass, size_name
from gauge_mcp.standards.threads import DIAMETERS

ASME_B1_1 = Standard("asme-b1.1")
FOUR_PLACES = constant("0.0001")

_THREE_PLACES, _SIX_PLACES = constant("0.001"), constant("0.000001")
_GRADED = ("UNC", "UNF", "UNEF")
_ENGAGED_BY_DIAMETER = ("UNC", "UNF", "4-UN", "6-UN", "8-UN")
_NUMBER_6, _QUARTER, _FINE_PITCH = Decimal("0.138"), Decimal("0.25"), 13
_SMALLEST, _LARGEST, _FINEST = Decimal("0.06"), Decimal(24), 80

_NO_PITCH = Text(
    "the thread has no pitch, and {series} does not give one at this size.",
    "у резьбы не указано число ниток, а ряд {series} для этого размера его не задаёт.",
)
_OTHER_SERIES = Text(
    "{size}-{tpi} is {actual}, and not {series}. {right} Check the drawing.",
    "{size}-{tpi} относится к {actual}, а не к {series}. {right} Сверьте с чертежом.",
)
_ITS_PITCH, _NOT_IN_SERIES = (
    Text("{size} {series} has {tpi} threads per inch.", "У {size} {series} число ниток на дюйм — {tpi}."),
    Text("{series} has no size {size}.", "В ряду {series} нет размера {size}."),
)
_OUT_OF_RANGE = Text(
    "{size}-{tpi} is no Unified thread that we can calculate: sizes run from #0 to 24 in, with up to 80 threads per "
    "inch and at least three to a diameter.",
    "{size}-{tpi} — такую унифицированную резьбу мы не рассчитываем: размеры от #0 до 24 дюймов, до 80 ниток на дюйм "
    "и не менее трёх ниток на длине диаметра.",
)
_SPECIAL = Text(
    "{size}-{tpi} is in no standard series. It is calculated as a special thread (UNS), engaged over 9 pitches. If "
    "the drawing gives its limits, they hold.",
    "{size}-{tpi} не входит в стандартные ряды. Она рассчитана как специальная (UNS) при длине свинчивания 9 шагов. "
    "Если на чертеже указаны предельные размеры, действуют они.",
)
_NOT_SPECIAL = Text(
    "{size}-{tpi} is a standard thread, {series}, and is calculated as one. If the drawing gives other limits, they "
    "hold.",
    "{size}-{tpi} — стандартная резьба ряда {series} и рассчитана как стандартная. Если на чертеже указаны другие "
    "пределы, действуют они.",
)
_ROUNDED = Text(
    "{written} is taken as the size {size}, which is {exact} in.",
    "{written} принято за размер {size}, то есть {exact} дюйма.",
)
_OLD_NAME = Text(
    "{series} is the older American National name. The thread is calculated as Unified.",
    "{series} — прежнее обозначение American National. Резьба рассчитана как унифицированная.",
)
_OLDER = Text(
    "Makers' charts still print {printed} in for the {bound} {diameter}, mostly after an older edition. ASME "
    "B1.1-2003 gives {ours}, which is used. Say which you want when you order.",
    "В таблицах изготовителей {bound} {diameter} ещё указан как {printed} дюйма, обычно по прежнему изданию. По ASME "
    "B1.1-2003 он равен {ours}, так и принято. Оговорите это при заказе.",
)
_BOUNDS = {"min": Text("smallest", "наименьший"), "max": Text("largest", "наибольший")}
_ALLOWANCE = Text("allowance", "зазор")


class UnifiedThread(NamedTuple):
    """A size and a pitch, placed in their series."""

    diameter: Decimal
    tpi: Decimal
    series: str
    """As the table heads it; UNS for a special thread."""
    is_rounded_root: bool
    is_left_hand: bool
    remarks: Trail
    for_insert: bool = False

    @property
    def size(self) -> str:
        """As in 1/4-20."""
        return f"{size_name(self.diameter, self.tpi)}-{plain(self.tpi)}"

    def designation(self, *classes: UnifiedClass) -> str:
        """As in 1/4-20 UNC-2B."""
        series = self.series.rpartition("-")[2].replace("UN", "UNR" if self.is_rounded_root else "UN")
        return (
            f"{self.size} {series}-{'/'.join(map(str, classes))}{'-LH' * self.is_left_hand}{' STI' * self.for_insert}"
        )


class UnifiedLimits(NamedTuple):
    """A thread of one class, worked out."""

    thread: UnifiedThread
    side: Side
    P: Term
    basic: dict[str, Term]
    major: Zone | OneSided
    pitch: Zone
    minor: Zone | None
    """None for an external thread, whose root we have no rule for."""


def in_series(written: Unified) -> UnifiedThread:
    """Find a thread's series, and hold it against the one that is written."""
    tpi, series, places = written.tpi, written.series, written.places
    remarks: list[Trace] = [warning(_OLD_NAME.of(series=series))] if series.startswith("N") else []
    named = "UN" + series.removeprefix("U").removeprefix("N").removeprefix("R")
    row = _row_of(written.diameter, places)
    diameter = row.interval("inch_size").low if row else written.diameter
    size = size_name(diameter, tpi)
    if diameter != written.diameter:
        remarks.append(note(_ROUNDED.of(written=written.diameter, size=size, exact=diameter)))
    pitches = {name: row[name].value for name in row.cells if row.has(name)} if row else {}
    tpi = tpi or pitches.get(named)
    if tpi is None:
        raise Refusal(_NO_PITCH.of(series=named))
    actual = next((name for name, each in pitches.items() if each == tpi), "UNS")
    if named in _GRADED and named != actual:
        right = (
            _ITS_PITCH.of(size=size, series=named, tpi=pitches[named])
            if named in pitches
            else _NOT_IN_SERIES.of(series=named, size=size)
        )
        raise Refusal(_OTHER_SERIES.of(size=size, tpi=tpi, actual=actual, series=named, right=right))
    if row and actual != "UNS":
        remarks += [
            row.cells[actual],
            *[warning(_NOT_SPECIAL.of(size=size, tpi=tpi, series=actual))] * (named == "UNS"),
        ]
    elif _SMALLEST <= diameter <= _LARGEST and 3 / diameter <= tpi <= _FINEST:
        remarks.append(warning(_SPECIAL.of(size=size, tpi=tpi)))
    else:
        raise Refusal(_OUT_OF_RANGE.of(size=size, tpi=tpi))
    return UnifiedThread(diameter, tpi, actual, "R" in series, written.left_hand, tuple(remarks), written.for_insert)


def unified_limits(thread: UnifiedThread, of_class: UnifiedClass) -> UnifiedLimits:
    """The limits of one class."""
    rule, factors = ASME_B1_1.rule("basic"), ASME_B1_1.table("classes").row(tolerance_class=str(of_class))
    D = given("D", thread.diameter).given_that(*thread.remarks)
    P = (constant(1) / given(None, thread.tpi)).named("P")
    D2 = (D - constant("0.64951905") * P).rounded("nearest", FOUR_PLACES).named("D2", rule)
    D1 = (D - constant("1.08253175") * P).rounded("nearest", _SIX_PLACES).named("D1", rule)
    basic, T = {"major": D, "pitch": D2, "minor": D1}, _tolerance(thread, D, P)
    T2, checked = factors["pitch"].called(None) * T, partial(_against_charts, thread, of_class)
    if of_class.side == "hole":
        pitch = checked("pitch", Zone(D2.named("D2 min"), _limit(D2 + T2, "D2 max")))
        minor = checked("minor", _minor(thread, of_class, D, D1, P))
        return UnifiedLimits(thread, "hole", P, basic, OneSided(D.named("D min"), is_max=False), pitch, minor)
    es = (factors["allowance"].called(None) * T).rounded("nearest", FOUR_PLACES).named(_ALLOWANCE)
    T2 = T2.rounded("nearest", FOUR_PLACES).named("Td2") if of_class.grade == 3 else T2
    Td = (factors["major"].called(None) * P.squared().cube_root()).rounded("nearest", FOUR_PLACES).named("Td")
    d_max, d2_max = _limit(D - es, "d max"), (D2 - es).named("d2 max")
    major = checked("major", Zone((d_max - Td).named("d min"), d_max))
    pitch = checked("pitch", Zone(_limit(d2_max - T2, "d2 min"), d2_max))
    return UnifiedLimits(thread, "shaft", P, basic, major, pitch, None)


def _against_charts(thread: UnifiedThread, of_class: UnifiedClass, diameter: str, zone: Zone) -> Zone:
    """A limit that charts print otherwise brings a warning into whatever rests on it."""
    try:
        row = ASME_B1_1.table("older-limits").row(thread=thread.size, tolerance_class=str(of_class))
    except Refusal:
        return zone

    def checked(bound: str, limit: Term) -> Term:
        if not row.has(symbol := f"{diameter}_{bound}"):
            return limit
        cell, ours = row.cells[symbol], figures(INCH.write(limit.value))
        words = _OLDER.of(printed=figures(cell.text), bound=_BOUNDS[bound], diameter=DIAMETERS[diameter], ours=ours)
        return limit.given_that(warning(words), cell)

    return Zone(checked("min", zone.min), checked("max", zone.max))


def _row_of(diameter: Decimal, places: int) -> Row | None:
    """Drawings cut or round a fraction to three places, or to two: .312 and .313 are 5/16."""
    reach = Decimal(1).scaleb(-places) * Decimal("0.51") if places > 1 else 0
    rows = [row for row in ASME_B1_1.table("series").rows if abs(row.interval("inch_size").low - diameter) <= reach]
    return min(rows, key=lambda row: abs(row.interval("inch_size").low - diameter), default=None)


def _tolerance(thread: UnifiedThread, D: Term, P: Term) -> Term:
    rule = ASME_B1_1.rule("tolerance")
    LE = (D if thread.series in _ENGAGED_BY_DIAMETER else 9 * P).named("LE", rule)
    terms = (
        constant("0.0015") * D.cube_root(),
        constant("0.0015") * LE.root(),
        constant("0.015") * P.squared().cube_root(),
    )
    T1, T2, T3 = (
        term.rounded("nearest", _SIX_PLACES).named(name, rule)
        for term, name in zip(terms, ("T(D)", "T(LE)", "T(P)"), strict=True)
    )
    return (T1 + T2 + T3).named("T", rule)


def _minor(thread: UnifiedThread, of_class: UnifiedClass, D: Term, D1: Term, P: Term) -> Zone:
    rule, is_close = ASME_B1_1.rule("minor"), of_class.grade == 3
    A = (constant("0.05") * P.squared().cube_root() + constant("0.03") * P / D - constant("0.002")).named("A", rule)
    if not is_close:
        floor = constant("0.25") * P - constant("0.4") * P.squared()
    elif thread.tpi >= _FINE_PITCH:
        floor = constant("0.23") * P - constant("1.5") * P.squared()
    else:
        floor = constant("0.12") * P
    TD1 = greatest([floor, least([A, constant("0.394") * P])]) if is_close or D.value < _QUARTER else floor
    places = _THREE_PLACES if D.value >= _NUMBER_6 else FOUR_PLACES
    return Zone(
        _limit(D1, "D1 min", places),
        _limit(
            D1 + TD1.rounded("nearest", _SIX_PLACES).named("TD1", rule), "D1 max", FOUR_PLACES if is_close else places
        ),
    )


def _limit(size: Term, name: str, places: Term = FOUR_PLACES) -> Term:
    return size.rounded("nearest", places).named(name, ASME_B1_1.rule("rounding"))
