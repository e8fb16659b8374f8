"""`pipe_thread_gauge`: G to ISO 228, R, Rc and Rp to ISO 7-1, and NPT to ASME B1.20.1."""

from dataclasses import replace
from decimal import Decimal

from pydantic import Field

from gauge_mcp.core.errors import NoSide, Refusal
from gauge_mcp.core.fields import Feature, Line
from gauge_mcp.core.formula import Term, constant
from gauge_mcp.core.library import Standard
from gauge_mcp.core.report import Report
from gauge_mcp.core.request import Request
from gauge_mcp.core.result import Calculation
from gauge_mcp.core.shapes import TaperedThread, Threaded
from gauge_mcp.core.sources import note, warning
from gauge_mcp.core.tables import Row
from gauge_mcp.core.text import Text, figures
from gauge_mcp.core.units import INCH, MM
from gauge_mcp.core.zones import MIDDLE, OneSided, Zone, centred
from gauge_mcp.notation.pipes import Pipe
from gauge_mcp.notation.reader import read
from gauge_mcp.standards.answers import Asked, told
from gauge_mcp.standards.names import GO, GO_PLUG, MAKERS, NO_GO, NO_GO_PLUG
from gauge_mcp.standards.threads import DIAMETERS, LEFT_HAND, PARTS, PITCH, THREAD

ISO_228, ISO_7, ASME_B1_20_1 = Standard("iso-228"), Standard("iso-7"), Standard("asme-b1.20.1")

_ANGLE, _FIVE_PLACES = 55, constant("0.00001")
_SYMBOLS = {"major": "d", "pitch": "d2", "minor": "d1"}
_PLUGS = Text("Thread plugs for {thread} (ISO 228-2)", "Резьбовые пробки для {thread} (ISO 228-2)")
_LIMITS = Text(
    "Limits of {thread}, with no gauges ({standard})", "Предельные размеры {thread}, без калибров ({standard})"
)
_L1_GAUGES = Text(
    "L1 gauges for {thread}, basic sizes (ASME B1.20.1)", "Калибры L1 для {thread}, номинальные размеры (ASME B1.20.1)"
)
_ONLY_LIMITS = Text(
    "These are the part's limits, and no gauge: we do not hold its gauges. Take them from {standards}.",
    "Это предельные размеры изделия, а не калибра: калибров для него у нас нет. Возьмите их из {standards}.",
)
_OF_G, _OF_R = (
    Text("ISO 228-2 or GOST 2533", "ISO 228-2 или ГОСТ 2533"),
    Text("ISO 7-2 or GOST 7157", "ISO 7-2 или ГОСТ 7157"),
)
_ONLY_TO_CHECK = warning(
    Text(
        "This is enough to check a plug, and not to make one: we hold only its pitch diameter, and not GOST 2533.",
        "Этого достаточно для проверки пробки, но не для изготовления: у нас есть только её средний диаметр, а ГОСТ "
        "2533 нет.",
    )
)
_ONLY_BASIC = warning(
    Text(
        "These are the gauges' basic sizes. We do not hold their tolerances or wear: take those from ASME B1.20.1.",
        "Это номинальные размеры калибров. Их допусков и износа у нас нет: возьмите их из ASME B1.20.1.",
    )
)
_NO_CRESTS = warning(
    Text("We hold no crest diameters over size 6.", "Диаметров вершин для размеров свыше 6 у нас нет.")
)
_TAKEN_AS_EXTERNAL = warning(
    Text(
        "By ISO 228-1 a class letter means an external thread, and so it is taken. GOST 6357 gives internal threads a "
        "letter too: if this is one, set feature to hole.",
        "По ISO 228-1 буква класса означает наружную резьбу, так и принято. По ГОСТ 6357 буква есть и у внутренней: "
        "если резьба внутренняя, задайте feature = hole.",
    )
)
_INTERNAL_A = warning(
    Text(
        "We do not hold GOST 6357's table. An internal thread of class A takes the limits of ISO 228-1.",
        "Таблицы ГОСТ 6357 у нас нет. Для внутренней резьбы класса А приняты пределы по ISO 228-1.",
    )
)
_INTERNAL_B = Text(
    "an internal thread of class B is GOST 6357's, whose table we do not hold.",
    "внутренняя резьба класса В есть только в ГОСТ 6357, а его таблицы у нас нет.",
)
_NO_CLASS = Text(
    "an external G thread has a class, A or B, and none is assumed. Take it from the drawing.",
    "у наружной резьбы G есть класс, А или В, и он не подразумевается. Возьмите его с чертежа.",
)
_WHICH_SIDE = Text(
    "BSPT is R if external and Rc if internal. Write that, or set feature.",
    "BSPT — это R для наружной резьбы и Rc для внутренней. Напишите так или задайте feature.",
)
_AGAINST = Text("{feature} contradicts the callout: {side}.", "{feature} противоречит записи: {side}.")
_OTHER_PITCH = Text(
    "this size has {ours} threads per inch, and not {written}. Check the callout.",
    "у этого размера число ниток на дюйм — {ours}, а не {written}. Проверьте запись.",
)
_AT_GAUGE_PLANE = note(
    Text(
        "The diameters are basic, at the gauge plane. The taper is 1:16.",
        "Диаметры номинальные, в основной плоскости. Конусность 1:16.",
    )
)
_GAUGE_LENGTH = Text("from the small end to the gauge plane", "от малого торца до основной плоскости")
_USEFUL = Text(
    "Useful length, at least, at the basic gauge length",
    "Рабочая длина, не менее, при номинальном положении основной плоскости",
)
_PLANE = Text("± gauge plane from the face", "± смещение основной плоскости от торца")
_L1 = {"hole": Text("L1 plug", "Пробка L1"), "shaft": Text("L1 ring", "Кольцо L1")}
_L1_GAUGE, _LENGTH = Text("L1 gauge", "Калибр L1"), Text("length L1", "длина L1")
_ENDS = {"small": Text(" at the small end", " у малого торца"), "large": Text(" at L1", " на длине L1")}


class PipeRequest(Request):
    """One pipe thread."""

    thread: Line = Field(title="Резьба", description="e.g. G 3/4, G 1/2-A, Rc 1, 1/4-18 NPT.")
    feature: Feature | None = Field(default=None, title="Элемент", description="hole is internal.")


def pipe_thread_gauge(request: PipeRequest) -> Calculation:
    """The thread's limits, and such gauges as we hold."""
    reading = read(request.thread)
    return told(reading, pipe_gauges(reading.of(Pipe), Asked(request.language, request.feature)))


def pipe_gauges(thread: Pipe, asked: Asked) -> Calculation:
    """`pipe_thread_gauge`, for a subject that has been read."""
    own = thread.own_side or thread.feature
    if own and asked.feature not in (None, own):
        raise Refusal(_AGAINST.of(feature=str(asked.feature), side=PARTS[own]), "feature")
    thread = replace(thread, feature=own or asked.feature)
    if thread.form == "BSPT":
        if thread.feature is None:
            raise NoSide(_WHICH_SIDE, "feature")
        thread = replace(thread, form="Rc" if thread.feature == "hole" else "R")
    report = Report(asked.language, INCH if thread.form == "NPT" else MM)
    title = {"G": _parallel, "NPT": _npt}.get(thread.form, _taper)(report, thread)
    report.add(*[note(LEFT_HAND)] * thread.left_hand)
    return report.finish(title)


def _name(report: Report, thread: Pipe, tpi: Decimal) -> str:
    """The designation, once any pitch that is written has been held against the size's own."""
    if thread.tpi not in (None, tpi):
        raise Refusal(_OTHER_PITCH.of(ours=tpi, written=thread.tpi or 0))
    report.designation = str(replace(thread, tpi=tpi if thread.form == "NPT" else None))
    side = {"hole": " internal", "shaft": " external", None: ""}[thread.feature]
    report.read_as = report.designation + ("" if thread.form in ("Rc", "Rp") else side)
    return report.designation


def _add_part(report: Report, thread: Pipe, sizes: Row, zones: dict[str, Zone | OneSided]) -> None:
    for diameter, zone in zones.items():
        report.panel(sizes[_SYMBOLS[diameter]].value, DIAMETERS[diameter])
        report.dimension(f"part_{diameter}", PARTS[thread.feature or "hole"], zone, is_part=True)
    report.value("pitch", PITCH, sizes["P"])


def _parallel(report: Report, thread: Pipe) -> Text:
    sizes, row = (ISO_228.table(name).row(thread=thread.name) for name in ("sizes", "tolerances"))
    (d, d2, d1, P), named = sizes.take("d", "d2", "d1", "P"), thread.feature
    thread = replace(thread, feature=named or ("shaft" if thread.letter else "hole"))
    name = _name(report, thread, round(INCH.mm / P.value, 0))
    if thread.feature == "shaft":
        if not thread.letter:
            raise Refusal(_NO_CLASS)
        report.add(warning(_ONLY_LIMITS.of(standards=_OF_G)), *[_TAKEN_AS_EXTERNAL] * (named is None))
        major, pitch = (
            Zone((d - row["Td"]).named("d min"), d),
            Zone((d2 - row[f"Td2({thread.letter})"]).named("d2 min"), d2),
        )
        _add_part(report, thread, sizes, {"major": major, "pitch": pitch, "minor": OneSided(d1, is_max=True)})
        return _LIMITS.of(thread=name, standard="ISO 228-1")
    if thread.letter == "B":
        raise Refusal(_INTERNAL_B)
    report.add(_ONLY_TO_CHECK, *[_INTERNAL_A] * bool(thread.letter))
    pitch, minor = Zone(d2, (d2 + row["TD2"]).named("D2 max")), Zone(d1, (d1 + row["TD1"]).named("D1 max"))
    _add_part(report, thread, sizes, {"major": OneSided(d, is_max=False), "pitch": pitch, "minor": minor})

    plug = ISO_228.table("plugs").row(thread_tolerance=row["TD2"].value * 1000)
    T_PL, Z_PL, W_GO, W_NG = plug.take("T_PL", "Z_PL", "W_GO", "W_NG")
    report.panel(d2.value, DIAMETERS["pitch"])
    for size, label, purpose, middle, wear in (
        ("go_pitch", GO_PLUG, GO, d2 + Z_PL, W_GO),
        ("no_go_pitch", NO_GO_PLUG, NO_GO, pitch.max + T_PL / 2, W_NG),
    ):
        middle = middle.named((purpose, " d2", MIDDLE))
        report.dimension(
            size, label, centred((purpose, " d2"), middle, T_PL / 2, "outer", plug.cells["T_PL"].source, middle - wear)
        )
        report.gauge(label, f"{name} {purpose.ru}", Threaded(True, name, P.value, size, angle=_ANGLE))
    report.mark(name)
    report.add(*MAKERS.rule("thread").stated())
    return _PLUGS.of(thread=name)


def _about(basic: Term, deviation: Term, symbol: str) -> Zone:
    return Zone((basic - deviation).named(f"{symbol} min"), (basic + deviation).named(f"{symbol} max"))


def _taper(report: Report, thread: Pipe) -> Text:
    row = ISO_7.table("sizes").row(thread=thread.name)
    name = _name(report, thread, round(INCH.mm / row["P"].value, 0))
    report.add(warning(_ONLY_LIMITS.of(standards=_OF_R)))
    zones: dict[str, Zone | OneSided] = {
        diameter: _about(row[symbol], row["±d(Rp)"].called("Δ"), symbol)
        if thread.form == "Rp"
        else Zone(row[symbol], row[symbol])
        for diameter, symbol in _SYMBOLS.items()
    }
    _add_part(report, thread, row, zones)
    if thread.form == "R":
        report.panel(row["l"].value, _GAUGE_LENGTH)
        report.dimension("gauge_length", PARTS["shaft"], _about(row["l"], row["±l(R)"].called("Δ"), "l"), is_part=True)
        report.value("useful_length", _USEFUL, row["l(useful)"])
    elif thread.form == "Rc":
        report.value("gauge_plane_deviation", _PLANE, row["±l(Rc)"])
    report.add(*[_AT_GAUGE_PLANE] * (thread.form != "Rp"))
    return _LIMITS.of(thread=name, standard="ISO 7-1")


def _npt(report: Report, thread: Pipe) -> Text:
    row, n = (
        ASME_B1_20_1.table("sizes").row(thread=thread.name),
        ASME_B1_20_1.table("pitches").row(thread=thread.name)["n"],
    )
    name, rule, P = _name(report, thread, n.value), ASME_B1_20_1.rule("turn"), (constant(1) / n).named("P")
    ends, L1 = {"small": row["E0"], "large": row["E1"]}, row["L1"]
    report.add(_ONLY_BASIC, *[_NO_CRESTS] * (not row.has("2h")))
    for end, E in ends.items():
        report.panel(E.value, (DIAMETERS["pitch"], _ENDS[end]))
        if end == "large":
            turn = (P / 16).rounded("nearest", _FIVE_PLACES).named("Δ", rule)
            report.dimension(
                "part_pitch", PARTS[thread.feature] if thread.feature else THREAD, _about(E, turn, "E1"), is_part=True
            )
        report.dimension(f"gauge_{end}_pitch", _L1_GAUGE, Zone(E, E))
    report.panel(L1.value, _LENGTH)
    report.dimension("gauge_length", _L1_GAUGE, Zone(L1, L1))
    for side in (thread.feature,) if thread.feature else PARTS:
        gauge, crest, crests = ("plug", "major", []) if side == "hole" else ("ring", "minor", list[str]())
        for end, E in ends.items() if row.has("2h") else ():
            size = (E + row["2h"] if side == "hole" else E - row["2h"]).named(
                (_L1[side], ", ", DIAMETERS[crest], _ENDS[end])
            )
            report.panel(size.value, (DIAMETERS[crest], _ENDS[end]))
            crests.append(f"{gauge}_{end}_{crest}")
            report.dimension(crests[-1], _L1[side], Zone(size, size))
        pitches = ("gauge_small_pitch", "gauge_large_pitch")
        report.gauge(
            _L1[side],
            f"{name} L1",
            TaperedThread(side == "hole", P.value * INCH.mm, pitches, tuple(crests), "gauge_length"),
        )
    report.mark(name)
    report.add(*rule.stated())
    return _L1_GAUGES.of(thread=figures(name))
