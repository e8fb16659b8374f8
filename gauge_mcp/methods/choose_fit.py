"""`select_fit`: the fits of ISO 286 whose clearances lie within a range."""

from collections.abc import Iterator
from contextlib import suppress
from decimal import Decimal
from typing import NamedTuple

from pydantic import Field

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.fields import Feature, Positive, Signed
from gauge_mcp.core.formula import Term
from gauge_mcp.core.numbers import ZERO
from gauge_mcp.core.report import Report
from gauge_mcp.core.request import Request
from gauge_mcp.core.result import Calculation
from gauge_mcp.core.sources import note, warning
from gauge_mcp.core.text import Text
from gauge_mcp.notation.sizes import Size
from gauge_mcp.notation.tolerances import LETTERS, ToleranceClass
from gauge_mcp.standards.iso286.deviations import ISO_286, own_limits, standard_tolerance
from gauge_mcp.standards.iso286.parts import Part, part_of
from gauge_mcp.standards.iso286.tools import LARGEST_CLEARANCE, SMALLEST_CLEARANCE

_MOST_FITS = 5
_HOLE_GRADES = range(6, 13)

_TITLE = Text(
    "Fits for {size} mm with a clearance of {low} to {high} mm (ISO 286)",
    "Посадки для {size} мм с зазором от {low} до {high} мм (ISO 286, ГОСТ 25346)",
)
_FIT = Text("Fit {number}", "Посадка {number}")
_BACKWARDS = Text(
    "must be above min_clearance_mm. An interference is negative, so its largest value is the smallest clearance.",
    "должен быть больше min_clearance_mm. Натяг задают со знаком минус, поэтому наибольший натяг — это наименьший "
    "зазор.",
)
_TOO_NARROW = Text(
    "no fit of grades 6 to 12 lies within {low} to {high} mm: the range is too narrow, or too far from zero. The "
    "nearest is {fit}, with clearances of {least} to {most} mm.",
    "ни одна посадка квалитетов 6–12 не укладывается в пределы от {low} до {high} мм: диапазон слишком узок или "
    "слишком далёк от нуля. Ближайшая — {fit}, с зазорами от {least} до {most} мм.",
)
_HUGE = Text(
    "A clearance of {clearance} mm is wider than IT18. Check that it is in mm, not µm.",
    "Зазор {clearance} мм больше IT18. Проверьте, что он задан в мм, а не в мкм.",
)
_ORDER = note(
    Text(
        "The widest tolerance comes first, as the cheapest to make; among equals, the one nearest the middle of the "
        "range. Not all of these need be preferred fits.",
        "Первой идёт посадка с наибольшим допуском, как самая дешёвая в изготовлении; из равных — ближайшая к "
        "середине диапазона. Не все они обязательно предпочтительные.",
    )
)
_TOO_SMALL = Text(
    "the size is too small for any fit of grades 6 to 12.", "размер слишком мал для любой посадки квалитетов 6–12."
)


class SelectRequest(Request):
    """A size, and the clearances that its fit may have."""

    size_mm: Positive = Field(title="Размер", description="In mm, e.g. 40.")
    min_clearance_mm: Signed = Field(
        title="Наименьший зазор", description="In mm, e.g. 0.02; negative is interference."
    )
    max_clearance_mm: Signed = Field(title="Наибольший зазор", description="In mm, e.g. 0.08.")
    basis: Feature = Field(default="hole", title="Система посадок", description="The basic part.")


class _Fit(NamedTuple):
    name: str
    least: Term
    most: Term


def select_fit(request: SelectRequest) -> Calculation:
    """Up to five fits, widest tolerance first."""
    low, high = request.min_clearance_mm, request.max_clearance_mm
    if low >= high:
        raise Refusal(_BACKWARDS, "max_clearance_mm")
    coarsest = standard_tolerance(18, request.size_mm).value

    def order(fit: _Fit) -> tuple[Decimal, ...]:
        least, most = fit.least.value, fit.most.value
        return max(low - least, ZERO) + max(most - high, ZERO), least - most, abs(least + most - low - high)

    fits = sorted(_fits(request), key=order)
    if not fits:
        raise Refusal(_TOO_SMALL)
    within = [fit for fit in fits if low <= fit.least.value and fit.most.value <= high]
    if not within:
        name, least, most = fits[0]
        cause = _TOO_NARROW.of(low=low, high=high, fit=name, least=least.value, most=most.value)
        raise Refusal(cause, "max_clearance_mm")
    report, rule = Report(request.language), ISO_286.rule("fit")
    for number, fit in enumerate(within[:_MOST_FITS], 1):
        report.heading(fit.name)
        report.word(f"fit_{number}", _FIT.of(number=number), fit.name)
        report.value(f"fit_{number}_min_clearance", (fit.name, ". ", SMALLEST_CLEARANCE), fit.least.named("Smin", rule))
        report.value(f"fit_{number}_max_clearance", (fit.name, ". ", LARGEST_CLEARANCE), fit.most.named("Smax", rule))
    if (widest := max(-low, high)) > coarsest:
        report.add(warning(_HUGE.of(clearance=widest)))
    report.add(_ORDER)
    return report.finish(_TITLE.of(size=request.size_mm, low=low, high=high))


def _fits(request: SelectRequest) -> Iterator[_Fit]:
    def part(letter: str, grade: int) -> Part:
        return part_of(Size(request.size_mm, ToleranceClass(letter, grade)), classes=own_limits)

    for grade in _HOLE_GRADES:
        for shaft_grade in (grade, grade - 1):
            for letter in LETTERS:
                hole_letter, shaft_letter = ("H", letter) if request.basis == "hole" else (letter.upper(), "h")
                with suppress(Refusal):  # not every letter exists at every size and grade
                    hole, shaft = part(hole_letter, grade), part(shaft_letter, shaft_grade)
                    name = f"{hole.size.tolerance_class}/{shaft.size.tolerance_class}"
                    yield _Fit(name, hole.min - shaft.max, hole.max - shaft.min)
