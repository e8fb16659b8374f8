"""Appendix 1: the position tolerance that coordinate deviations, or another kind of tolerance, come to."""

from decimal import Decimal
from typing import Annotated, Literal, cast, get_args

from pydantic import Field

from gauge_mcp.core.errors import Refusal, blaming
from gauge_mcp.core.fields import WORD, Deviation, Line, NotNegative, Positive
from gauge_mcp.core.formula import Term, constant, given
from gauge_mcp.core.report import Report
from gauge_mcp.core.request import Request
from gauge_mcp.core.result import Calculation
from gauge_mcp.core.sources import note, warning
from gauge_mcp.core.tables import Rule
from gauge_mcp.core.text import Text
from gauge_mcp.notation.angles import parse_angle
from gauge_mcp.standards.gost16085.common import (
    GOST_16085,
    LAYOUT_HELP,
    POLAR_LAYOUTS,
    Layout,
    OtherControl,
    check_arguments,
    from_control,
    least_tolerance,
    plausible_length,
    plausible_tolerance,
)

_ALONG_ONE_LINE = ("to_plane", "two_features", "row", "row_from_one")
# The standard does not round its roots. Down is the side that cannot pass a bad part.
_ROOT_MULTIPLE = constant("0.001")

_POSITION_TOLERANCE = Text(
    "The part's position tolerance, diametral", "Позиционный допуск изделия в диаметральном выражении"
)
_TOO_FINE = Text(
    "GOST 16085 has no gauge for a position tolerance between 0 and {least} mm.",
    "В ГОСТ 16085 нет калибра для позиционного допуска между 0 и {least} мм.",
)
_TITLE = Text("Position tolerance: {case} (GOST 16085-80)", "Позиционный допуск: {case} (ГОСТ 16085-80)")
_SAME_BOTH_WAYS = Text(
    "One deviation is given, so it holds along x and y.", "Задано одно отклонение: оно принято по x и y."
)
_PAST_RADIUS = Text(
    "±{dR} mm reaches past the radius itself, {R} mm. Both are in mm: check them, and that they are not swapped.",
    "отклонение ±{dR} мм не меньше самого радиуса, {R} мм. Оба значения задают в мм: проверьте их и не перепутаны ли "
    "они.",
)
_WIDE_ANGLE = Text(
    "±{angle}° is very wide for an angle between holes. Check that minutes (′) were not meant.",
    "±{angle}° — очень большое отклонение угла между осями. Проверьте, не имелись ли в виду минуты (′).",
)
_WIDEST_USUAL_ANGLE = 5 * 60
"""In minutes."""


class ToleranceRequest(Request):
    """A layout, and the deviations that go with it."""

    layout: Annotated[Literal[Layout, OtherControl], WORD] = Field(
        title="Расположение", description=LAYOUT_HELP + " The rest convert tolerance_mm."
    )
    deviation_mm: Deviation | None = Field(
        default=None, title="Отклонение", description="± of the distances (or along x), mm, e.g. 0.1."
    )
    deviation_y_mm: Deviation | None = Field(
        default=None,
        title="Отклонение по y",
        description="± along y if different; two_rows, to_two_planes, grid; mm, e.g. 0.2.",
    )
    radius_mm: Positive | None = Field(
        default=None, title="Радиус", description="Polar layouts: radius of the circle of centres, mm, e.g. 50."
    )
    radius_deviation_mm: Deviation | None = Field(
        default=None, title="Отклонение радиуса", description="± of that radius (half the diameter's), mm, e.g. 0.1."
    )
    angle_deviation: Line | None = Field(
        default=None, title="Отклонение угла", description="± of the angle, with its unit, e.g. 20' or 1°30'."
    )
    tolerance_mm: NotNegative | None = Field(
        default=None, title="Допуск", description="Diametral figure in the drawing's frame, mm, e.g. 0.2."
    )


def position_tolerance(request: ToleranceRequest) -> Calculation:
    """The diametral position tolerance T_P."""
    layout = request.layout
    rule = GOST_16085.rule(f"from_{layout}")
    report = Report(request.language)
    if layout in get_args(OtherControl):
        check_arguments(request, layout, ["tolerance_mm"])
        T_P = from_control(cast(OtherControl, layout), cast(Decimal, request.tolerance_mm))
    elif layout in POLAR_LAYOUTS:
        check_arguments(request, layout, ["radius_mm", "radius_deviation_mm", "angle_deviation"])
        T_P = _polar(request, rule).named("T_P", rule)
    elif layout in _ALONG_ONE_LINE:
        check_arguments(request, layout, ["deviation_mm"])
        T_P = _along_one_line(layout, given("δL", cast(Decimal, request.deviation_mm)), rule).named("T_P", rule)
    else:
        only_y = request.deviation_mm is None and request.deviation_y_mm is not None
        check_arguments(request, layout, [] if only_y else ["deviation_mm"], optional=["deviation_y_mm"])
        T_P = _in_a_plane(request, rule).named("T_P", rule)

    report.value("position_tolerance", _POSITION_TOLERANCE, plausible_tolerance(T_P))
    if layout in ("row", "row_from_one", "coaxiality_to_datum", "coaxiality_pair"):
        report.add(*rule.stated())
    if 0 < T_P.value < least_tolerance():
        report.add(warning(_TOO_FINE.of(least=least_tolerance())))
    return report.finish(_TITLE.of(case=rule.row))


def _along_one_line(layout: str, dL: Term, rule: Rule) -> Term:
    """Items 1 to 3."""
    if layout == "to_plane":
        return 2 * dL
    return dL if layout == "two_features" else rule["k"].called(None) * dL


def _in_a_plane(request: ToleranceRequest, rule: Rule) -> Term:
    """Items 4 to 6."""
    written = [each for each in (request.deviation_mm, request.deviation_y_mm) if each is not None]
    if written[0] == written[-1]:
        dL = given("δL", written[0])
        if len(written) == 1:
            dL = dL.given_that(note(_SAME_BOTH_WAYS))
        return rule["k"].called(None) * dL
    root = (given("δLx", written[0]).squared() + given("δLy", written[1]).squared()).root()
    return (root if request.layout == "two_rows" else 2 * root).rounded("down", _ROOT_MULTIPLE)


def _polar(request: ToleranceRequest, rule: Rule) -> Term:
    """Items 7 and 8. The angle enters in minutes."""
    with blaming("angle_deviation"):
        d_alpha = given("δα", parse_angle(cast(str, request.angle_deviation)) / 60)
    R, dR = given("R", cast(Decimal, request.radius_mm)), given("δR", cast(Decimal, request.radius_deviation_mm))
    if dR.value >= R.value:
        raise Refusal(_PAST_RADIUS.of(dR=dR.value, R=R.value), "radius_deviation_mm")
    if d_alpha.value > _WIDEST_USUAL_ANGLE:
        d_alpha = d_alpha.given_that(warning(_WIDE_ANGLE.of(angle=d_alpha.value / 60)))
    R = plausible_length(R)
    radian = rule["ρ"].called(None)
    arc = d_alpha * R / (radian if request.layout == "circle_from_one" else 2 * radian)
    return (2 * (arc.squared() + dR.squared()).root()).rounded("down", _ROOT_MULTIPLE)
