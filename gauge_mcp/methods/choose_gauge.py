"""`gauge_for`: any one callout in, and the whole answer of the calculation that suits it out."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Annotated, Any, Literal

from pydantic import Field

from gauge_mcp.core.errors import NoGauge, NotCovered, Refusal, blaming
from gauge_mcp.core.fields import WORD, DrawingUnit, Feature, Line
from gauge_mcp.core.formula import given
from gauge_mcp.core.report import Report
from gauge_mcp.core.request import Request
from gauge_mcp.core.result import Calculation, Value
from gauge_mcp.core.shapes import Smooth, Threaded
from gauge_mcp.core.sources import Remark, note, warning
from gauge_mcp.core.text import Text, listed, quoted, say
from gauge_mcp.core.units import INCH
from gauge_mcp.core.zones import Zone
from gauge_mcp.methods.plain import by_method
from gauge_mcp.notation.cones import Cone
from gauge_mcp.notation.frames import Frame
from gauge_mcp.notation.keyways import Keyway
from gauge_mcp.notation.pipes import Pipe
from gauge_mcp.notation.probes import example_like
from gauge_mcp.notation.reader import read
from gauge_mcp.notation.reading import Reading
from gauge_mcp.notation.sizes import Depth, Fit, InchSize, Size
from gauge_mcp.notation.splines import Spline
from gauge_mcp.notation.subjects import Subject
from gauge_mcp.notation.threads import Thread
from gauge_mcp.notation.trapezoidal import Trapezoidal
from gauge_mcp.notation.unified import Unified
from gauge_mcp.standards.answers import INCH_FRAME, Asked, left_out, told
from gauge_mcp.standards.asme_b1_2 import unified_gauges
from gauge_mcp.standards.asme_b89 import inch_gauges
from gauge_mcp.standards.coating import CoatingText, coated
from gauge_mcp.standards.gost7951.gauge import spline_gauges
from gauge_mcp.standards.gost10071 import trapezoidal_gauges
from gauge_mcp.standards.gost14025 import wood_gauges
from gauge_mcp.standards.gost16085.gauge import VIRTUAL_SIZE, position_gauges
from gauge_mcp.standards.gost16085.surfaces import GAUGED_AS, Control, Drawn
from gauge_mcp.standards.gost24932.gauge import taper_gauges
from gauge_mcp.standards.gost24997 import thread_gauges
from gauge_mcp.standards.iso773 import with_symmetry
from gauge_mcp.standards.iso2768 import GeneralNote
from gauge_mcp.standards.pipes import pipe_gauges

_Choices = Mapping[type, tuple[str, Callable[[Any, Asked], Calculation]]]

CALCULATIONS: _Choices = {
    Size: ("plain_gauge", by_method),
    Fit: ("plain_gauge", by_method),
    InchSize: ("inch_gauge", inch_gauges),
    Thread: ("thread_gauge", thread_gauges),
    Trapezoidal: ("trapezoidal_thread_gauge", trapezoidal_gauges),
    Pipe: ("pipe_thread_gauge", pipe_gauges),
    Unified: ("unified_thread_gauge", unified_gauges),
    Spline: ("spline_gauge", spline_gauges),
    Cone: ("taper_gauge", taper_gauges),
}
"""The calculation for each type of subject."""
_IN_WOOD: _Choices = {
    Size: ("wood_gauge", wood_gauges),
    Fit: ("wood_gauge", wood_gauges),
    Depth: ("wood_depth_gauge", wood_gauges),
}

_CONTROLS: dict[str, Control] = {
    "position": "position",
    "coaxiality": "coaxiality_to_datum",
    "perpendicularity": "perpendicularity",
    "straightness": "straightness",
}

_COUNTERBORE = Text("Counterbore", "Цековка")
_BARE_HOLE = warning(
    Text(
        "The hole itself has no tolerance, so only the counterbore has gauges.",
        "У самого отверстия нет допуска, поэтому калибры даны только для цековки.",
    )
)
_TWO_DATUMS = Text(
    "the callout gives its datum's size already. Leave this out.",
    "размер базы уже указан в записи. Уберите этот аргумент.",
)
_DATUM_TAKEN_AT_MMC = warning(
    Text(
        "The callout does not mark its datum with Ⓜ, and the gauge takes it so. Check that the drawing does.",
        "В записи база не помечена знаком Ⓜ, а калибр рассчитан для зависимой базы. Проверьте это по чертежу.",
    )
)
_CALCULATION = Text("Calculation", "Расчёт")
_NEEDS_DATUM = Text(
    "the frame takes datum {letter} at maximum material, so the gauge has an element for it. Give that feature's "
    "callout, such as Ø50 H7.",
    "в рамке база {letter} задана зависимой, поэтому у калибра есть базовый элемент. Укажите размер этой поверхности, "
    "например Ø50 H7.",
)
_NEEDS_FRAME = Text(
    "a datum is for a callout with a location tolerance at Ⓜ, and this one has none.",
    "базу задают для записи с зависимым (Ⓜ) допуском расположения, а здесь его нет.",
)
_TOO_MUCH = Text(
    "this takes one part with one frame and one datum at Ⓜ. For more, give the elements to position_gauge.",
    "здесь принимается одна деталь с одной рамкой и одной зависимой (Ⓜ) базой. В других случаях передайте элементы в "
    "position_gauge.",
)
_NOT_DEPENDENT = Text(
    "No fixed gauge checks {frame}: that needs a tolerance of location at Ⓜ. Measure it. Only the size's gauges are "
    "given.",
    "Допуск {frame} калибром не контролируют: для этого нужен зависимый (Ⓜ) допуск расположения. Его проверяют "
    "измерением. Даны только калибры для размера.",
)
_OTHER_PROFILE = Text(
    "The frame {frame} has no gauge here: GOST 16085's threaded elements are metric.",
    "Для допуска {frame} калибр не дан: резьбовые элементы по ГОСТ 16085 — метрические.",
)
_FRAME_NOT_COATED = warning(
    Text(
        "The position gauge is for the finished part, after coating.",
        "Калибр расположения рассчитан для готового изделия, после покрытия.",
    )
)
_FIXED_AXIS = Text(
    "In {frame} the datum is not at Ⓜ, and a fixed gauge cannot centre on it. Measure the coaxiality. Only the size's "
    "gauges are given.",
    "В рамке {frame} база не зависимая, и жёсткий калибр по ней не центрируется. Соосность проверяют измерением. Даны "
    "только калибры для размера.",
)
_OTHER_DATUMS = Text(
    "The gauge has no element for datum {letters}. It must rest on a datum plane; a datum axis that is not at Ⓜ needs "
    "a centring device.",
    "Для базы {letters} у калибра нет измерительного элемента. К базовой плоскости он должен прилегать; для "
    "независимой базовой оси нужно центрирующее устройство.",
)
_DATUM_NOT_AT_MMC = warning(
    Text(
        "The frame marks no datum with Ⓜ. The gauge's fixed datum element allows a shift that such a drawing does not.",
        "В рамке ни одна база не помечена знаком Ⓜ. Жёсткий базовый элемент калибра допускает смещение, которого "
        "такой чертёж не разрешает.",
    )
)
_NO_SIZE_GAUGES = warning(
    Text(
        "The size has no tolerance, so it is taken as the maximum-material size, and has no gauges of its own.",
        "У размера нет допуска: он принят за предел максимума материала, и калибров для него самого нет.",
    )
)
_FOR_METAL = warning(
    Text(
        "Only smooth metric sizes have gauges of their own for wood. These gauges are the ones for metal.",
        "Отдельные калибры для древесины есть только для гладких метрических размеров. Эти калибры — те же, что для "
        "металла.",
    )
)


class CalloutRequest(Request):
    """One callout, and what the rest of the drawing says of it."""

    callout: Line = Field(
        title="Запись с чертежа", description="Unchanged, e.g. 4X Ø11 H13 ⌖ Ø0.5 Ⓜ, M16-6g, 45 H7/f7."
    )
    feature: Feature | None = Field(default=None, title="Элемент", description="If the callout does not say.")
    general: GeneralNote = None
    datum: Line | None = Field(default=None, title="База", description="Callout of a datum at Ⓜ, e.g. Ø50 H7.")
    material: Annotated[Literal["metal", "wood"], WORD] | None = Field(
        default=None, title="Материал детали", description="Default: metal."
    )
    unit: DrawingUnit | None = Field(default=None, title="Единица", description="The drawing's, if callout has none.")
    coating: CoatingText = None


def gauge_for(request: CalloutRequest) -> Calculation:
    """The gauges of a size, fit, thread, spline or cone, and of its frame."""
    try:
        return _answer(request)
    except Refusal as refusal:
        # The calculation that was chosen has its own names for our arguments.
        argument = "datum" if refusal.argument.startswith("elements[2]") else refusal.argument.rpartition(".")[2]
        refusal.argument = argument if argument in CalloutRequest.model_fields else "callout"
        raise


def callout_like(arguments: Mapping[str, Any]) -> Mapping[str, Any] | None:
    """Arguments that work, for a callout of the same kind as one that was refused."""
    example = example_like(callout) if isinstance(callout := arguments.get("callout"), str) else None
    return {"callout": example} if example else None


def _answer(request: CalloutRequest) -> Calculation:
    reading = read(request.callout, request.unit, wood=request.material == "wood")
    is_wood = request.material == "wood" or (request.material is None and reading.wood)
    asked, report = Asked(request.language, request.feature, request.general), Report(request.language)
    if isinstance(reading.subject, Keyway):
        rest, keyways = coated(*with_symmetry(reading, asked), request.coating)
        keyways.values.append(Value("calculation", say(_CALCULATION, asked.language), "keyway_gauge", ""))
        return told(rest, keyways)
    datum, reading = _datum(reading, request), replace(reading, wood=True) if is_wood else reading
    frame = _gauged_frame(reading, datum, report)
    try:
        name, answer = _of_subject(reading.subject, asked, report, is_wood=is_wood)
    except NoGauge:
        if not (frame or reading.counterbore):
            raise
        name, answer = "", None
        report.add(_NO_SIZE_GAUGES if frame else _BARE_HOLE)
    uncoated = answer
    if answer:
        answer = _coated(report, reading, answer, request.coating)
        report.include(answer)
    if frame and (reading.coating or request.coating):
        report.add(_FRAME_NOT_COATED)
    title, callout = (answer.title, uncoated.read_as) if answer and uncoated else ("", f"hole Ø{reading.subject}")
    if reading.counterbore:
        its_name, second = _of_subject(reading.counterbore, asked._replace(feature=None), report, is_wood=is_wood)
        of_bore = replace(reading, subject=reading.counterbore)
        report.include(_coated(report, of_bore, second, request.coating), "counterbore_", _COUNTERBORE)
        name, title = name or its_name, f"{title}; {second.title}".removeprefix("; ")
        callout += f" ⌴ {second.read_as.removeprefix('hole ').removesuffix(' wood')}"
    if frame:
        gauge = _of_frame(replace(reading, datum=datum), frame, asked, report)
        _add_position_gauge(report, gauge, has_part=answer is not None)
        own, _, of_datum = gauge.read_as.partition("; ")
        callout = f"{reading.with_pattern(callout if answer else own)} {frame}"
        callout += f", datum {of_datum or own} Ⓜ" if datum else ""
        name, title = "position_gauge", gauge.title
    elif answer and answer.unit is INCH:
        _add_virtual_size(report, reading, answer)
    report.word("calculation", _CALCULATION, name)
    report.read_as = callout + (answer.read_as.removeprefix(uncoated.read_as) if answer and uncoated else "")
    return told(reading, report.finish(title), is_whole=True)


def _coated(report: Report, reading: Reading, answer: Calculation, thickness: str | None) -> Calculation:
    rest, answer = coated(reading, answer, thickness)
    if rest.coating:
        report.add(*left_out(Reading(reading.subject, coating=rest.coating)))
    return answer


def _of_subject(subject: Subject, asked: Asked, report: Report, *, is_wood: bool) -> tuple[str, Calculation]:
    if is_wood and type(subject) not in _IN_WOOD:
        report.add(_FOR_METAL)
    chosen = (_IN_WOOD.get(type(subject)) if is_wood else None) or CALCULATIONS.get(type(subject))
    if chosen is None:
        raise NotCovered(subject.USE)
    return chosen[0], chosen[1](subject, asked)


def _datum(reading: Reading, request: CalloutRequest) -> Reading | None:
    """The datum's own callout, from the argument or from within the callout."""
    if request.datum is None:
        return reading.datum
    with blaming("datum"):
        if reading.datum:
            raise Refusal(_TWO_DATUMS)
        if not reading.frames:
            raise Refusal(_NEEDS_FRAME)
        datum = read(request.datum, request.unit)
    return replace(datum, modifier=datum.modifier or "mmc")


def _gauged_frame(reading: Reading, datum: Reading | None, report: Report) -> Frame | None:
    """The frame that a gauge can check, if there is one. Any other is warned of."""
    subject = reading.subject
    for frame in reading.frames:
        if isinstance(subject, InchSize | Unified):
            reason = INCH_FRAME
        elif isinstance(subject, Pipe | Trapezoidal):
            reason = _OTHER_PROFILE
        elif frame.control not in GAUGED_AS or frame.modifier != "mmc":
            reason = _NOT_DEPENDENT
        elif GAUGED_AS[frame.control] == "coaxiality" and not (
            frame.dependent_datums or (datum and datum.modifier in (None, "mmc"))
        ):
            reason = _FIXED_AXIS
        elif len(reading.frames) > 1 or isinstance(subject, Fit) or len(frame.dependent_datums) > 1:
            raise Refusal(_TOO_MUCH)
        else:
            return frame
        report.add(warning(reason.of(frame=quoted(frame))))
    return None


def _of_frame(reading: Reading, frame: Frame, asked: Asked, report: Report) -> Calculation:
    elements = [Drawn(replace(reading, remarks=(), counterbore=None, coating=None), asked.feature)]
    remarks: list[Remark] = []
    if reading.datum:
        elements.append(Drawn(reading.datum, datum=True))
        if not frame.dependent_datums:
            remarks += [_DATUM_NOT_AT_MMC] if frame.datums else [] if reading.datum.modifier else [_DATUM_TAKEN_AT_MMC]
    elif frame.dependent_datums:
        raise Refusal(_NEEDS_DATUM.of(letter=frame.dependent_datums[0]), "datum")
    others = [each.letter for each in frame.datums if each.modifier != "mmc"]
    if others and not remarks and frame.control == "position":
        remarks.append(note(_OTHER_DATUMS.of(letters=listed(others))))
    report.add(*remarks)
    return position_gauges(elements, asked, _CONTROLS[GAUGED_AS[frame.control]])


def _add_virtual_size(report: Report, reading: Reading, answer: Calculation) -> None:
    """An inch drawing's frame gets no gauge, but the boundary that one would stand for is plain arithmetic."""
    frames = [each for each in reading.frames if each.control in GAUGED_AS and each.modifier == "mmc"]
    name = next((each for each in ("part", "part_pitch") if each in answer.zones), None)
    if len(frames) == 1 and name and answer.gauges and isinstance(part := answer.zones[name], Zone):
        go, T = answer.gauges[0].shape, given("T", frames[0].tolerance)
        is_hole = go.is_plug if isinstance(go, Threaded) else isinstance(go, Smooth) and go.kind == "plug"
        virtual = (part.min - T if is_hole else part.max + T).named(VIRTUAL_SIZE)
        report.value("element_1_virtual_size", (quoted(frames[0]), ": ", VIRTUAL_SIZE), virtual)


def _add_position_gauge(report: Report, gauge: Calculation, *, has_part: bool) -> None:
    """After the size's own gauges, with one marking for all and the part's limits once."""
    report.include(gauge)
    report.mark(gauge.designation)
    report.dimensions = [each for each in report.dimensions if not (has_part and each.id.startswith("part_1"))]
