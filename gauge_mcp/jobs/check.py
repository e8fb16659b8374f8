"""`check_gauge`: measured sizes against the limits of any calculation."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from typing import Annotated, Literal, Self, TypeAlias

from pydantic import Field, model_validator

from gauge_mcp.catalog import Tool
from gauge_mcp.core.errors import Refusal, choose_from
from gauge_mcp.core.fields import Date, Line, NotNegative, Positive, list_of
from gauge_mcp.core.formula import Term, constant, given
from gauge_mcp.core.report import Report
from gauge_mcp.core.request import Arguments
from gauge_mcp.core.result import Calculation, Dimension
from gauge_mcp.core.sources import note, warning
from gauge_mcp.core.text import Phrase, Text, date_words, figures, quoted, unit_name
from gauge_mcp.core.units import INCH
from gauge_mcp.jobs.decision import add_decision
from gauge_mcp.jobs.subject import Subject
from gauge_mcp.jobs.wear import WEAR_LIMIT, add_forecast, warn_of_wear, wear_used
from gauge_mcp.methods.practice import IMPLAUSIBLE, INCLUSIVE, ONE_SIZE

MAX_MEASUREMENTS = 200

Verdict: TypeAlias = Literal["in_tolerance", "new", "serviceable", "worn_out", "out_of_tolerance"]

# Best first.
_GAUGE_VERDICTS: dict[Verdict, Text] = {
    "new": Text("new: within the limits of a new gauge", "годен как новый"),
    "serviceable": Text("serviceable: worn, but within the wear limit", "годен: износ в допустимых пределах"),
    "worn_out": Text("worn out: withdraw it", "изношен: изъять из обращения"),
    "out_of_tolerance": Text("out of tolerance: do not use it", "вне допуска: применять нельзя"),
}
_PART_VERDICTS: dict[Verdict, Text] = {
    "in_tolerance": Text("within tolerance: the size is good", "в допуске: размер годен"),
    "out_of_tolerance": Text("out of tolerance: reject the part", "вне допуска: брак"),
}
_READING = Text("measured", "измерено")
_BASIC = Text(
    "{name} is a basic size, and we hold no tolerance to judge it by.",
    "{name} — номинальный размер; допуска, по которому о нём можно судить, у нас нет.",
)
_WEAR_USED = Text("wear used, %", "износ, %")
_FAR_ON_OPEN_SIDE = Decimal("0.3")
"""The same, on the side where a size has no limit."""
_ONLY_AS_DRAWN = Text(
    "{subject}: this is within the rounded drawing size {drawing}, and just outside the unrounded limits. Either "
    "makes a gauge new.",
    "{subject}: это в пределах округлённого исполнительного размера {drawing}, но чуть вне неокруглённых. Для нового "
    "калибра достаточно одного из условий.",
)
_ONLY_UNROUNDED = Text(
    "{subject}: this is within the unrounded limits, and just outside the rounded drawing size {drawing}. Either "
    "makes a gauge new.",
    "{subject}: это в неокруглённых пределах, но чуть вне округлённого исполнительного размера {drawing}. Для нового "
    "калибра достаточно одного из условий.",
)
_MEASURED = Text("measured {size} {unit}", "измерено {size} {unit}")


class Measurement(Arguments):
    """One measured size."""

    dimension: Line = Field(title="Размер", description="An id from that tool's answer, e.g. go, no_go, part.")
    size_mm: Positive | None = Field(default=None, title="Измерено", description="Measured, mm, e.g. 25.002.")
    size_in: Positive | None = Field(default=None, title="Измерено в дюймах", description="Or inches, e.g. 0.5001.")
    date: Date | None = Field(default=None, title="Дата", description="For wear life, e.g. 2026-12-31.")

    @model_validator(mode="after")
    def _has_one_size(self) -> Self:
        if (self.size_mm is None) == (self.size_in is None):
            raise Refusal(ONE_SIZE)
        return self

    @property
    def mm(self) -> Decimal:
        """The size, in whichever unit it was given."""
        return self.size_mm or (self.size_in or 0) * INCH.mm


class CheckRequest(Subject):
    """A calculation, and what was measured."""

    measurements: Annotated[list[Measurement], list_of(MAX_MEASUREMENTS)] = Field(
        title="Измерения", description=f"Up to {MAX_MEASUREMENTS}; a dimension may repeat."
    )
    uncertainty_mm: NotNegative | None = Field(
        default=None, title="Неопределённость", description="Expanded, for a decision, mm, e.g. 0.0005."
    )


def check_gauge(request: CheckRequest) -> Calculation:
    """A verdict for each measurement, the margin left and the share of wear used."""
    return check_sizes(request.calculate(), request.measurements, request.uncertainty_mm)


def check_sizes(
    answer: Calculation, measurements: Sequence[Measurement], uncertainty: Decimal | None = None
) -> Calculation:
    """`check_gauge`, for a calculation that has been made."""
    sizes = {size.id: size for size in answer.dimensions}
    if not sizes:
        cause = Text(
            "this calculation has no sizes to check. Choose a gauge tool, such as plain_gauge.",
            "в этом расчёте нет размеров для проверки. Выберите расчёт калибра, например plain_gauge.",
        )
        raise Refusal(cause, "tool")
    report = Report(answer.language, answer.unit)
    report.add(*answer.work)
    readings: dict[str, list[tuple[date | None, Decimal]]] = {}
    accepted: dict[str, Dimension] = {}
    verdicts: dict[bool, set[Verdict]] = {}
    for number, measurement in enumerate(measurements, 1):
        name = measurement.dimension.strip().lower()
        size = sizes.get(name) or (sizes.get(f"{name}_pitch") if name.endswith("go") else None)
        if size is None:
            unknown = Text("there is no dimension {name}.", "размера {name} нет.", name=quoted(measurement.dimension))
            raise Refusal((unknown, choose_from(measurement.dimension, sizes)), f"measurements[{number}].dimension")
        if size.min == size.max and not size.drawing:
            raise Refusal(_BASIC.of(name=size.name), f"measurements[{number}].dimension")
        if size.id not in accepted:
            accepted[size.id] = _as_accepted(size)
        readings.setdefault(size.id, []).append((measurement.date, measurement.mm))
        suffix = f"_{count}" if (count := len(readings[size.id])) > 1 else ""
        verdicts.setdefault(size.is_part, set()).add(_check(report, size, accepted[size.id], measurement, suffix))
        if uncertainty is not None:
            add_decision(report, accepted[size.id], measurement.mm, uncertainty, suffix)
    for name, found in readings.items():
        warn_of_wear(report, accepted[name], [measured for _, measured in found])
        add_forecast(report, sizes[name], found)
    report.dimensions += [size for size in answer.dimensions if size.id in readings]
    report.designation = answer.designation

    # A gauge's verdict and a part's do not add up, so a mix of the two has no overall one.
    if len(verdicts) == 1 and len(measurements) > 1:
        ((is_part, given_out),) = verdicts.items()
        words = _PART_VERDICTS if is_part else _GAUGE_VERDICTS
        worst = [verdict for verdict in words if verdict in given_out][-1]
        report.word("verdict", Text("Worst of all the measurements", "Худший из результатов"), worst, words[worst])
    report.values += [each for each in answer.values if each.id == "read_as"]
    if uncertainty is None:
        report.add(INCLUSIVE)
    is_part = all(verdicts)
    title = Text("Check of a part", "Проверка изделия") if is_part else Text("Check of a gauge", "Проверка калибра")
    return report.finish((title, ": ", answer.title))


def verdict_of(size: Dimension, measured: Decimal) -> Verdict:
    """Where a measured size falls."""
    if size.min is not None and measured < size.min:
        return (
            "out_of_tolerance" if size.wear_min is None else "serviceable" if measured >= size.wear_min else "worn_out"
        )
    if size.max is not None and measured > size.max:
        return (
            "out_of_tolerance" if size.wear_max is None else "serviceable" if measured <= size.wear_max else "worn_out"
        )
    return "in_tolerance" if size.is_part else "new"


def _percent(share: Term) -> Term:
    return share.rounded("nearest", constant("0.1")).named(_WEAR_USED) if share.value else share


def _as_accepted(size: Dimension) -> Dimension:
    """A new gauge may be made to the unrounded zone or to the drawing's."""
    drawn = size.as_drawn
    if size.min is None or size.max is None or drawn.min is None or drawn.max is None:
        return size
    return size._replace(min=min(size.min, drawn.min), max=max(size.max, drawn.max))


def _check(report: Report, exact: Dimension, size: Dimension, measurement: Measurement, suffix: str) -> Verdict:
    measured, unit = measurement.mm, exact.unit
    verdict = verdict_of(size, measured)
    figure = _MEASURED.of(size=size.say(measured, report.language), unit=unit_name(unit.name))
    subject: Phrase = (size.name, ", ", figure, (", ", date_words(measurement.date)) if measurement.date else "")
    words = _PART_VERDICTS if size.is_part else _GAUGE_VERDICTS
    report.heading(size.name)
    report.word(f"{size.id}_verdict{suffix}", subject, verdict, words[verdict])

    x = given(_READING, unit.of(measured))
    wears = verdict != "out_of_tolerance" and (size.wear_min is not None or size.wear_max is not None)
    low, high = (size.wear_min, size.wear_max) if wears else (size.min, size.max)
    margins = [x - given(WEAR_LIMIT if wears else "min", unit.of(low))] if low is not None else []
    margins += [given(WEAR_LIMIT if wears else "max", unit.of(high)) - x] if high is not None else []
    margin = min(margins, key=lambda term: term.value).named(Text("margin", "запас"))
    if wears:
        name = Text("margin to the wear limit", "запас до предела износа")
    else:
        name = Text("margin to the nearest limit", "запас до ближайшего предела")
    past = Text(" (negative: past it)", " (минус — предел превышен)") if margin.value < 0 else ""
    report.value(f"{size.id}_margin{suffix}", (size.name, ": ", name, past), margin)
    if wears:
        used = (size.name, Text(": wear allowance used", ": использовано запаса на износ"))
        report.value(f"{size.id}_wear_used{suffix}", used, _percent(wear_used(size, given(_READING, measured))), "%")

    is_open = size.min is None or size.max is None
    if -margin.value > x.value * IMPLAUSIBLE or (is_open and margin.value > x.value * _FAR_ON_OPEN_SIDE):
        far = Text(
            "{subject}: this is far from the limits. Check the figure and the dimension id.",
            "{subject}: это далеко от предельных размеров. Проверьте число и идентификатор размера.",
        )
        report.add(warning(far.of(subject=subject)))
    is_exact, is_as_drawn = (verdict_of(each, measured) == "new" for each in (exact, exact.as_drawn))
    if is_exact != is_as_drawn:
        only = _ONLY_UNROUNDED if is_exact else _ONLY_AS_DRAWN
        report.add(note(only.of(subject=subject, drawing=figures(size.drawing or ""))))
    return verdict


CHECK_GAUGE = Tool(
    check_gauge,
    CheckRequest,
    Text("Check a measured gauge", "Проверка калибра"),
    "Is a measured gauge, or a part's size, still good? For each size: new, serviceable, worn_out or "
    "out_of_tolerance, the margin and the wear used; with dates, the wear life.",
    {"tool": "plain_gauge", "arguments": '{"size": "25 H7"}', "measurements": [{"dimension": "go", "size_mm": 24.999}]},
    can_be_slow=True,
)
