"""GOST 16093 (ISO 965-1): the limits of metric threads."""

from dataclasses import replace
from typing import NamedTuple

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.formula import Term, constant, given
from gauge_mcp.core.library import Standard
from gauge_mcp.core.numbers import plain
from gauge_mcp.core.sources import note
from gauge_mcp.core.tables import Row
from gauge_mcp.core.text import Text, listed
from gauge_mcp.core.zones import OneSided, Zone
from gauge_mcp.notation.threads import GALVANIZED, Thread

GOST_16093, ISO_965 = Standard("gost-16093"), Standard("iso-965")

_NO_COARSE_PITCH = Text(
    "M{d} has no coarse pitch: the standard diameters from 1 to 68 mm do. Write the pitch, as in M72x6-6H.",
    "у резьбы M{d} нет крупного шага: он есть у стандартных диаметров от 1 до 68 мм. Укажите шаг, например M72x6-6H.",
)
_COARSE_PITCH = Text("No pitch is written, so it is the coarse one, {P} mm.", "Шаг не указан, принят крупный: {P} мм.")
_OTHER_SERIES = Text(
    "the coarse pitch of M{d} is {P} mm, so the pitch {pitch} and the word for it disagree. Check the drawing.",
    "крупный шаг резьбы M{d} равен {P} мм, поэтому шаг {pitch} и слово о нём расходятся. Сверьте с чертежом.",
)
_ONLY_GRADE_6 = Text(
    "the galvanized classes are 6az, 6AZ and 6AX.", "поля допусков под горячее цинкование — это 6az, 6AZ и 6AX."
)
_NO_GRADE = Text(
    "{place} has no tolerance {symbol} in grade {grade}; it has grades {grades}. Check whether the drawing gives the "
    "crest diameter a class of its own, as in 7g6g.",
    "{place}: допуска {symbol} степени точности {grade} нет; есть степени {grades}. Проверьте, нет ли на чертеже "
    "отдельного поля для диаметра выступов, как в 7g6g.",
)


class ThreadLimits(NamedTuple):
    """A thread, worked out. `major`, `pitch` and `minor` are its diameters at maximum material."""

    thread: Thread
    P: Term
    H: Term
    basic: dict[str, Term]
    major: Term
    pitch: Term
    minor: Term
    pitch_tolerance: Term
    zones: dict[str, Zone | OneSided]
    least_pitch: Term
    """The pitch diameter at least material."""

    @property
    def canonical(self) -> str:
        """The designation with its pitch."""
        return str(replace(self.thread, pitch=self.P.value))


def thread_limits(thread: Thread) -> ThreadLimits:
    """The limits of all three diameters."""
    is_internal = thread.side == "hole"
    symbol = "D" if is_internal else "d"
    P = _pitch(thread)
    position = thread.of_class.position
    galvanized = _galvanized(thread, P) if position in GALVANIZED else None
    by_size = GOST_16093.table("internal" if is_internal else "external").row(size=thread.diameter, pitch=P.value)
    by_pitch = GOST_16093.table("by-pitch").row(pitch=P.value)
    T2 = _tolerance(by_size, f"T{symbol}2", thread.of_class.pitch_grade)
    T_crest = _tolerance(by_pitch, "TD1" if is_internal else "Td", thread.of_class.crest_grade)
    deviation = galvanized or _fundamental_deviation(position, by_pitch)

    profile, rule = GOST_16093.rule("profile"), GOST_16093.rule("limits")
    to_micron = profile["multiple"].called(None)
    d = given(symbol, thread.diameter).given_that(*thread.remarks)
    H = (P * constant(3).root() / 2).named("H", profile)
    d2 = (d - constant("0.75") * H).rounded("nearest", to_micron).named(f"{symbol}2")
    d1 = (d - constant("1.25") * H).rounded("nearest", to_micron).named(f"{symbol}1")

    end = " min" if is_internal else " max"
    major = (d + deviation).named(symbol + end, rule)
    pitch = (d2 + deviation).named(f"{symbol}2{end}", rule)
    minor = (d1 + deviation).named(f"{symbol}1{end}", rule)
    zones: dict[str, Zone | OneSided]
    if is_internal:
        least = (pitch + T2).named("D2 max", rule)
        crest = Zone(minor, (minor + T_crest).named("D1 max", rule))
        zones = {"major": OneSided(major, is_max=False), "pitch": Zone(pitch, least), "minor": crest}
    else:
        least = (pitch - T2).named("d2 min", rule)
        crest = Zone((major - T_crest).named("d min", rule), major)
        zones = {"major": crest, "pitch": Zone(least, pitch), "minor": OneSided(minor, is_max=True)}
    return ThreadLimits(thread, P, H, {"major": d, "pitch": d2, "minor": d1}, major, pitch, minor, T2, zones, least)


def _pitch(thread: Thread) -> Term:
    if thread.pitch and not thread.series:
        return given("P", thread.pitch)
    try:
        P = GOST_16093.table("coarse-pitch").row(size=thread.diameter)["P"]
    except Refusal:
        if thread.pitch:
            return given("P", thread.pitch)
        raise Refusal(_NO_COARSE_PITCH.of(d=plain(thread.diameter))) from None
    if not thread.pitch:
        return P.given_that(note(_COARSE_PITCH.of(P=P.value)))
    if (thread.pitch == P.value) != (thread.series == "coarse"):
        raise Refusal(_OTHER_SERIES.of(d=thread.diameter, P=P.value, pitch=thread.pitch))
    return given("P", thread.pitch)


def _tolerance(row: Row, symbol: str, grade: int) -> Term:
    if row.has(f"{symbol}({grade})"):
        return row[f"{symbol}({grade})"].called(symbol)
    grades = [name[len(symbol) + 1 : -1] for name in row.cells if name.startswith(f"{symbol}(") and row.has(name)]
    raise Refusal(_NO_GRADE.of(place=row.source.words, symbol=symbol, grade=grade, grades=listed(grades)))


def _galvanized(thread: Thread, P: Term) -> Term:
    position, *grades = thread.of_class
    if grades != [6, 6]:
        raise Refusal(_ONLY_GRADE_6)
    symbol = "es" if thread.side == "shaft" else "EI"
    return ISO_965.table("galvanized").row(size=thread.diameter, pitch=P.value)[f"{symbol}({position})"].called(symbol)


def _fundamental_deviation(position: str, row: Row) -> Term:
    if position in "Hh":
        return GOST_16093.rule("zero")["deviation"].called("EI" if position == "H" else "es")
    es = row[f"es({position.lower()})"]
    if position.islower():
        return es.called("es")
    return (-es).named("EI", GOST_16093.rule("mirror" if position == "G" else "doubtful_mirror"))
