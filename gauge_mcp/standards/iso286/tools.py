"""`size_limits` and `fit`."""

from pydantic import Field

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.fields import Feature, Line
from gauge_mcp.core.report import Report
from gauge_mcp.core.request import Request
from gauge_mcp.core.result import Calculation
from gauge_mcp.core.text import Language, Text
from gauge_mcp.notation.cones import Cone
from gauge_mcp.notation.reader import read
from gauge_mcp.notation.reading import Reading
from gauge_mcp.notation.sizes import Depth, Fit, Side, Size
from gauge_mcp.standards.answers import told
from gauge_mcp.standards.iso286.deviations import ISO_286
from gauge_mcp.standards.iso286.parts import SIDE_NAMES, Part, part_of
from gauge_mcp.standards.iso2768 import GeneralNote, size_of

_UPPER = Text("Upper deviation", "Верхнее отклонение")
_LOWER = Text("Lower deviation", "Нижнее отклонение")
_TOLERANCE = Text("Tolerance", "Допуск")
_LIMITS_TITLE = Text("Limits of {size} (ISO 286)", "Предельные размеры {size} (ISO 286, ГОСТ 25346)")
_CLEARANCE = Text("clearance fit", "посадка с зазором")
_INTERFERENCE = Text("interference fit", "посадка с натягом")
_TRANSITION = Text("transition fit", "переходная посадка")
_SPAN = Text("Span of the fit", "Допуск посадки")
_KIND = Text("Kind of fit", "Тип посадки")
_FIT_TITLE = Text("Fit {fit} (ISO 286)", "Посадка {fit} (ISO 286, ГОСТ 25346)")
_NOT_A_FIT = Text(
    "this is not a fit, which has the size, the hole's class in capitals and the shaft's in small letters: 60 H7/r6. "
    "For one part, use size_limits.",
    "это не посадка: в ней указывают размер, поле отверстия прописной буквой и поле вала строчной, 60 H7/r6. Для "
    "одной детали есть size_limits.",
)
LARGEST_CLEARANCE = Text("Largest clearance (negative is interference)", "Наибольший зазор (со знаком минус — натяг)")
SMALLEST_CLEARANCE = Text("Smallest clearance (negative is interference)", "Наименьший зазор (со знаком минус — натяг)")


class SizeRequest(Request):
    """One toleranced size."""

    size: Line = Field(title="Размер", description="As on the drawing, mm, e.g. Ø25 H7, 25 -0.020/-0.041.")
    feature: Feature | None = Field(default=None, title="Элемент", description="If size does not say.")
    general: GeneralNote = None


class FitRequest(Request):
    """A hole and its shaft."""

    size: Line = Field(title="Размер", description="Size in mm with hole class / shaft class, e.g. 60 H7/r6.")


def size_limits(request: SizeRequest) -> Calculation:
    """The limits, deviations and tolerance of one size."""
    reading = read(request.size, preferred="mm")
    if isinstance(reading.subject, Fit) and request.feature is None:
        return told(reading, _fit(reading.subject, request.language))
    size = size_of(
        one_size(reading, request.feature),
        request.feature,
        request.general,
        is_depth=isinstance(reading.subject, Depth),
    )
    part, report = part_of(size, request.feature), Report(request.language)
    report.designation, report.read_as = str(part.size), part.size.canonical(part.side)
    report.panel(part.size.nominal)
    report.dimension("part", SIDE_NAMES[part.side], part.zone, is_part=True)
    report.value("upper_deviation", _UPPER, part.upper)
    report.value("lower_deviation", _LOWER, part.lower)
    report.value("tolerance", _TOLERANCE, part.tolerance)
    return told(reading, report.finish(_LIMITS_TITLE.of(size=part.size.words)))


def one_size(reading: Reading, feature: Side | None) -> Size:
    """The size in mm of a hole, a shaft, a depth or a cone; of a fit, the part that `feature` names."""
    if isinstance(subject := reading.subject, Depth | Cone) and subject.size:
        return subject.size.part(feature)
    return smooth(reading).part(feature)


def smooth(reading: Reading) -> Size | Fit:
    """The subject, for a tool that takes a plain size or a fit."""
    return reading.subject if isinstance(reading.subject, Fit) else reading.of(Size)


def fit(request: FitRequest) -> Calculation:
    """The limits of both parts, the extreme clearances and the kind of fit."""
    reading = read(request.size, preferred="mm")
    if not isinstance(reading.subject, Fit):
        raise Refusal(_NOT_A_FIT)
    return told(reading, _fit(reading.subject, request.language))


def _fit(subject: Fit, language: Language) -> Calculation:
    hole, shaft = part_of(subject.hole), part_of(subject.shaft)
    report = Report(language)
    report.designation = report.read_as = str(subject)
    report.panel(hole.size.nominal)
    for part in (hole, shaft):
        name = (SIDE_NAMES[part.side], f" {part.size.tolerance_class}")
        report.dimension(str(part.side), name, part.zone, is_part=True)
    add_clearances(report, hole, shaft)
    return report.finish(_FIT_TITLE.of(fit=(hole.size.words, f"/{shaft.size.tolerance_class}")))


def add_clearances(report: Report, hole: Part, shaft: Part) -> None:
    """The extreme clearances and the kind of fit."""
    rule = ISO_286.rule("fit")
    S_max = (hole.max - shaft.min).named("Smax", rule)
    S_min = (hole.min - shaft.max).named("Smin", rule)
    if S_min.value >= 0:
        kind, words = "clearance", _CLEARANCE
    elif S_max.value <= 0:
        kind, words = "interference", _INTERFERENCE
    else:
        kind, words = "transition", _TRANSITION
    report.value("max_clearance", LARGEST_CLEARANCE, S_max)
    report.value("min_clearance", SMALLEST_CLEARANCE, S_min)
    report.value("fit_tolerance", _SPAN, (S_max - S_min).named("TS"))
    report.word("fit_type", _KIND, kind, words)
