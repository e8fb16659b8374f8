"""`gauge_for`: any one callout in, and the whole answer of the calculation that suits it out."""

from contextlib import suppress
from typing import Annotated, Any, Literal

from pydantic import Field

from gauge_mcp.core.errors import NoGauge, Refusal
from gauge_mcp.core.fields import WORD, Feature, Line
from gauge_mcp.core.report import Report
from gauge_mcp.core.request import Request
from gauge_mcp.core.result import Calculation
from gauge_mcp.core.sources import Remark, note, warning
from gauge_mcp.core.text import Text, listed, quoted
from gauge_mcp.notation.callouts import Callout, read
from gauge_mcp.notation.frames import GAUGED, Frame
from gauge_mcp.standards.asme_b1_2 import unified_gauges
from gauge_mcp.standards.asme_b89 import inch_gauges
from gauge_mcp.standards.gost7951.gauge import SplineRequest, spline_gauge
from gauge_mcp.standards.gost14025 import wood_gauge
from gauge_mcp.standards.gost16085.gauge import position_gauge
from gauge_mcp.standards.gost16085.surfaces import PositionRequest
from gauge_mcp.standards.gost24853 import plain_gauges
from gauge_mcp.standards.gost24932.common import TaperRequest
from gauge_mcp.standards.gost24932.gauge import taper_gauge
from gauge_mcp.standards.gost24997 import thread_gauges
from gauge_mcp.standards.iso286.tools import SizeRequest
from gauge_mcp.standards.iso2768 import GeneralNote

_CALCULATION = Text("Calculation", "Расчёт")
_CONE_NEEDS_MORE = Text(
    "a cone's gauge needs its toleranced diameter, taper, length and angle grade. Give them to taper_gauge, or all "
    "here: Ø40 H9 1:20 L=60 AT7.",
    "для конусного калибра нужны диаметр с допуском, конусность, длина и степень точности угла. Передайте их в "
    "taper_gauge или все сюда: Ø40 H9 1:20 L=60 AT7.",
)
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


def gauge_for(request: CalloutRequest) -> Calculation:
    """The gauges of a size, fit, thread, spline or cone, and of its frame."""
    try:
        return _answer(request)
    except Refusal as refusal:
        # The calculation that was chosen has its own names for our arguments.
        argument = "datum" if refusal.argument.startswith("elements[2]") else refusal.argument.rpartition(".")[2]
        refusal.argument = argument if argument in CalloutRequest.model_fields else "callout"
        raise


def _answer(request: CalloutRequest) -> Calculation:
    whole = read(request.callout, is_wood=request.material == "wood")
    callout, report = whole if whole.is_inch else whole.without_frames(), Report(request.language)
    if whole.is_inch and request.datum and not whole.pieces.frames:
        raise Refusal(_NEEDS_FRAME, "datum")
    frame = None if whole.is_inch else _gauged_frame(whole, request, report)
    if frame is None:
        name, answer = _of_size(callout, request, report)
        report.include(answer)
    else:
        name, answer = "position_gauge", _of_frame(frame, request, report)
        with suppress(NoGauge):
            report.include(_of_size(callout, request, report)[1])
        if not report.dimensions:
            report.add(_NO_SIZE_GAUGES)
        repeated = "part_1" if report.dimensions else "none"
        report.include(answer)
        report.values = [each for each in report.values if each.id != "marking"]
        report.mark(answer.designation)
        report.dimensions = [each for each in report.dimensions if not each.id.startswith(repeated)]
    report.word("calculation", _CALCULATION, name)
    return report.finish(answer.title)


def _of_size(callout: Callout, request: CalloutRequest, report: Report) -> tuple[str, Calculation]:
    found, language = callout.pieces, request.language
    shared: dict[str, Any] = {"language": language, "feature": request.feature}
    is_wood = request.material == "wood" or (request.material is None and "wood" in found.words)
    if is_wood and (callout.is_cone or callout.is_inch or not found.sizes):
        report.add(_FOR_METAL)
    if callout.is_inch and found.threads:
        return "unified_thread_gauge", unified_gauges(callout, request.feature, language)
    if callout.is_inch:
        return "inch_gauge", inch_gauges(callout, request.feature, None, language)
    if found.threads:
        return "thread_gauge", thread_gauges(callout, request.feature, request.general, language)
    if found.splines:
        return "spline_gauge", spline_gauge(SplineRequest(spline=request.callout, language=language))
    if callout.is_cone:
        if not (found.sizes and found.tapers and found.length and found.angle_grade):
            raise Refusal(_CONE_NEEDS_MORE)
        cone = {"taper": request.callout, "length_mm": found.length, "angle_grade": found.angle_grade}
        return "taper_gauge", taper_gauge(TaperRequest.read(shared | cone | {"size": request.callout}))
    if is_wood:
        return "wood_gauge", wood_gauge(
            SizeRequest.read(shared | {"size": request.callout, "general": request.general})
        )
    return "plain_gauge", plain_gauges(callout, request.feature, request.general, language)


def _gauged_frame(callout: Callout, request: CalloutRequest, report: Report) -> Frame | None:
    """The frame that a gauge can check, if there is one. Any other is warned of."""
    frames = callout.pieces.frames
    if not frames and request.datum:
        raise Refusal(_NEEDS_FRAME, "datum")
    for frame in frames:
        if frame.control not in GAUGED or not frame.is_dependent:
            reason = _NOT_DEPENDENT
        elif frame.control == "coaxiality" and not (request.datum or any(each.is_dependent for each in frame.datums)):
            reason = _FIXED_AXIS
        elif len(frames) > 1 or callout.is_fit or sum(each.is_dependent for each in frame.datums) > 1:
            raise Refusal(_TOO_MUCH)
        else:
            return frame
        report.add(warning(reason.of(frame=quoted(frame.text))))
    return None


def _of_frame(frame: Frame, request: CalloutRequest, report: Report) -> Calculation:
    elements: list[dict[str, Any]] = [{"size": request.callout, "feature": request.feature}]
    dependent = [each.letter for each in frame.datums if each.is_dependent]
    remarks: list[Remark] = []
    if request.datum:
        elements.append({"size": request.datum, "datum": True})
        remarks += [_DATUM_NOT_AT_MMC] if frame.datums and not dependent else []
    elif dependent:
        raise Refusal(_NEEDS_DATUM.of(letter=dependent[0]), "datum")
    others = [each.letter for each in frame.datums if not each.is_dependent]
    if others and not remarks and frame.control == "position":
        remarks.append(note(_OTHER_DATUMS.of(letters=listed(others))))
    report.add(*remarks)
    control = "coaxiality_to_datum" if frame.control == "coaxiality" else frame.control
    arguments = {"elements": elements, "control": control, "general": request.general, "language": request.language}
    return position_gauge(PositionRequest.read(arguments))
