"""`size_limits` and `fit`."""

from pydantic import Field

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.fields import Feature, Line
from gauge_mcp.core.report import Report
from gauge_mcp.core.request import Request
from gauge_mcp.core.result import Calculation
from gauge_mcp.core.text import Text
from gauge_mcp.notation.callouts import Callout, read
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
    callout = read(request.size)
    if callout.is_fit and request.feature is None:
        return fit(FitRequest(size=request.size, language=request.language))
    part = part_of(size_of(callout, request.feature, request.general), request.feature)
    report = Report(request.language)
    report.designation = str(part.size)
    report.panel(part.size.nominal)
    report.dimension("part", SIDE_NAMES[part.side], part.zone, is_part=True)
    report.value("upper_deviation", _UPPER, part.upper)
    report.value("lower_deviation", _LOWER, part.lower)
    report.value("tolerance", _TOLERANCE, part.tolerance)
    return report.finish(_LIMITS_TITLE.of(size=part.size.words))


def fit(request: FitRequest) -> Calculation:
    """The limits of both parts, the extreme clearances and the kind of fit."""
    hole, shaft = parts_of_fit(read(request.size))
    report = Report(request.language)
    report.designation = f"{hole.size}/{shaft.size.tolerance_class}"
    report.panel(hole.size.nominal)
    for part in (hole, shaft):
        name = (SIDE_NAMES[part.side], f" {part.size.tolerance_class}")
        report.dimension(str(part.side), name, part.zone, is_part=True)
    add_clearances(report, hole, shaft)
    return report.finish(_FIT_TITLE.of(fit=(hole.size.words, f"/{shaft.size.tolerance_class}")))


def parts_of_fit(callout: Callout) -> tuple[Part, Part]:
    """The hole and the shaft."""
    if not callout.is_fit:
        raise Refusal(_NOT_A_FIT)
    return part_of(callout.size("hole")), part_of(callout.size("shaft"))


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
