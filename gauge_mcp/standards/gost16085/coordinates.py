"""Clauses 2.9 to 2.11: a gauge's own position tolerance as ± deviations of its coordinates."""

from decimal import Decimal
from typing import Annotated

from pydantic import Field

from gauge_mcp.core.errors import Refusal, blaming
from gauge_mcp.core.fields import WORD, Positive
from gauge_mcp.core.formula import Term, constant, given
from gauge_mcp.core.numbers import MICROMETRE
from gauge_mcp.core.report import Report
from gauge_mcp.core.request import Request
from gauge_mcp.core.result import Calculation
from gauge_mcp.core.sources import note, warning
from gauge_mcp.core.text import Text
from gauge_mcp.standards.gost16085.common import GOST_16085, LAYOUT_HELP, POLAR_LAYOUTS, Layout, check_arguments

# Table 3: each layout's item, and what its δL is the deviation of.
_ITEMS = {
    "to_plane": (
        1,
        Text("± distance from the axis to the plane", "Предельные отклонения (±) расстояния от оси до плоскости"),
    ),
    "two_features": (
        2,
        Text("± distance between the two axes", "Предельные отклонения (±) расстояния между двумя осями"),
    ),
    "row": (
        3,
        Text("± distance between any two axes", "Предельные отклонения (±) расстояния между двумя любыми осями"),
    ),
    "row_from_one": (
        3,
        Text(
            "± distance from the datum axis or plane",
            "Предельные отклонения (±) расстояния от базовой оси или плоскости",
        ),
    ),
    "two_rows": (
        4,
        Text("± distances along and across the rows", "Предельные отклонения (±) расстояний вдоль и поперёк рядов"),
    ),
    "to_two_planes": (
        5,
        Text("± distances from the two planes", "Предельные отклонения (±) расстояний от двух плоскостей"),
    ),
    "grid": (6, Text("± each coordinate", "Предельные отклонения (±) каждой координаты")),
}
_OTHER_DEVIATIONS = {
    "δy": (
        "plane_deviation",
        Text("± each axis from the row's common plane", "Предельные отклонения (±) осей от общей плоскости ряда"),
    ),
    "δLd": (
        "diagonal_deviation",
        Text("± diagonal between any two axes", "Предельные отклонения (±) диагонали между двумя любыми осями"),
    ),
}
_SECONDS_IN_RADIAN = Decimal("206264.8")
_TOLERATED = Decimal("1.1")
"""An angle that permits this many times T_PK is still taken for the table's own rounding."""
_UNMAKEABLE = Decimal(1)

_TITLE = Text(
    "Coordinate deviations of a gauge with T_PK {T} mm: {case} (GOST 16085-80)",
    "Отклонения координат калибра при T_PK {T} мм: {case} (ГОСТ 16085-80)",
)
_TOO_FINE = Text(
    "{T} mm is too fine: tables 3 and 4б run from {least} to {most} mm.",
    "{T} мм — слишком мало: таблицы 3 и 4б охватывают от {least} до {most} мм.",
)
_SMALLER_COLUMN = Text(
    "The tables have no column for {T} mm, and the standard is silent on this; the next smaller, {column} µm, "
    "is taken.",
    "Графы для {T} мм в таблицах нет, и стандарт этот случай не оговаривает; взята ближайшая меньшая, {column} мкм.",
)
_RADIUS = Text("± radius from the central datum", "Предельные отклонения радиуса (±) от центральной базы")
_DIAMETER = Text(
    "± diameter, if there is no central datum", "Предельные отклонения (±) диаметра, если центральной базы нет"
)
_ANGLE_FROM_ONE = Text("± angle from the datum element", "Предельные отклонения (±) угла от базового элемента")
_ANGLE_BETWEEN = Text("± angle between any two axes", "Предельные отклонения (±) угла между двумя любыми осями")
_TOO_WIDE_HERE = Text(
    "At a radius of {R} mm, the angle of table 4б permits a position tolerance of {permitted} mm, where the gauge has "
    "{T} mm. ±{safe}″ keeps within it.",
    "При радиусе {R} мм угол по таблице 4б допускает позиционное отклонение {permitted} мм при допуске калибра {T} "
    "мм. В допуск укладывается ±{safe}″.",
)
_SAFE_ANGLE = Text(
    "± angle that keeps T_PK at this radius", "Предельные отклонения (±) угла для соблюдения T_PK при этом радиусе"
)
_PERMITTED = Text("T_PK that the angle permits", "T_PK, допускаемый углом")
_IN_MICROMETRES = Text(
    "{T} mm is no tolerance for a gauge, whose T_PK is at most {most} mm. If it is in µm, give it in mm; if it is the "
    "part's, position_gauge gives the gauge's own.",
    "{T} мм — не допуск калибра: T_PK не больше {most} мм. Если значение в мкм, укажите его в мм; если это допуск "
    "изделия, допуск калибра даёт position_gauge.",
)
_MAY_BE_THE_PARTS = Text(
    "A gauge's own T_PK is at most {most} mm, so {T} mm may be the part's tolerance. If so, these deviations are too "
    "wide: take T_PK from position_gauge.",
    "Допуск калибра T_PK не больше {most} мм, поэтому {T} мм может быть допуском изделия. Тогда эти отклонения "
    "слишком велики: возьмите T_PK из position_gauge.",
)


class CoordinatesRequest(Request):
    """A gauge's position tolerance and the layout of its elements."""

    gauge_tolerance_mm: Positive = Field(
        title="Допуск калибра", description="The gauge's own tolerance T_PK from position_gauge, mm, e.g. 0.025."
    )
    layout: Annotated[Layout, WORD] = Field(title="Расположение", description=LAYOUT_HELP)
    circle_diameter_mm: Positive | None = Field(
        default=None,
        title="Диаметр окружности",
        description="Polar layouts only: diameter of the circle of centres, mm, e.g. 100.",
    )


def position_coordinates(request: CoordinatesRequest) -> Calculation:
    """The deviations that may stand on the gauge drawing in place of its position tolerance."""
    check_arguments(request, request.layout, ["circle_diameter_mm"] if request.layout in POLAR_LAYOUTS else [])
    report = Report(request.language)
    column = _column(request.gauge_tolerance_mm, report)
    if request.circle_diameter_mm is None:
        _rectangular(report, request.layout, column)
    else:
        _polar(report, request.layout, column, request.circle_diameter_mm, request.gauge_tolerance_mm)
    report.add(*GOST_16085.rule("prefer_position").stated(), *GOST_16085.rule("trade_off").stated())
    return report.finish(_TITLE.of(T=request.gauge_tolerance_mm, case=GOST_16085.rule(f"from_{request.layout}").row))


def _column(T_PK: Decimal, report: Report) -> Decimal:
    """The column for a tolerance, in µm: its own, or else the next smaller."""
    columns = [key.low for key in GOST_16085.table("table-3").intervals("gauge_tolerance")]
    within = [column for column in columns if column * MICROMETRE <= T_PK]
    if not within:
        raise Refusal(_TOO_FINE.of(T=T_PK, least=columns[0] * MICROMETRE, most=columns[-1] * MICROMETRE))
    if T_PK >= _UNMAKEABLE:
        raise Refusal(_IN_MICROMETRES.of(T=T_PK, most=columns[-1] * MICROMETRE))
    if columns[-1] * MICROMETRE < T_PK:
        report.add(warning(_MAY_BE_THE_PARTS.of(T=T_PK, most=columns[-1] * MICROMETRE)))
    if within[-1] * MICROMETRE != T_PK:
        report.add(note(_SMALLER_COLUMN.of(T=T_PK, column=within[-1])))
    return within[-1]


def _rectangular(report: Report, layout: str, column: Decimal) -> None:
    item, name = _ITEMS[layout]
    row = GOST_16085.table("table-3").row(item=item, gauge_tolerance=column)
    report.value("distance_deviation", name, _halved_if(layout == "row_from_one", row["δL"], "δL_k", "row_from_one"))
    for symbol, (value_id, name) in _OTHER_DEVIATIONS.items():
        if row.has(symbol):
            report.value(value_id, name, row[symbol].named(f"{symbol}_k"))


def _polar(report: Report, layout: str, column: Decimal, diameter: Decimal, T_PK: Decimal) -> None:
    head = GOST_16085.table("table-4b-head").row(gauge_tolerance=column)
    with blaming("circle_diameter_mm"):
        row = GOST_16085.table("table-4b").row(circle=diameter, gauge_tolerance=column)
        angle = row["δα"]
    report.value("radius_deviation", _RADIUS, head["δR"].named("δR_k"))
    if layout != "polar_pair":
        report.value("diameter_deviation", _DIAMETER, head["δD"].named("δD_k"))
    from_one = layout == "circle_from_one"
    name = _ANGLE_FROM_ONE if from_one else _ANGLE_BETWEEN
    report.value("angle_deviation", name, _halved_if(from_one, angle, "δα_k", "circle_from_one"), "arcsec")
    report.add(*GOST_16085.rule("polar_pair" if layout == "polar_pair" else "circle").stated())

    R, rho = given("R", diameter / 2), given("ρ″", _SECONDS_IN_RADIAN)
    permitted = 2 * ((angle * R / (2 * rho)).squared() + head["δR"].squared()).root()
    if permitted.value > _TOLERATED * T_PK:
        shown = permitted.rounded("up", constant("0.0001")).named(_PERMITTED)
        geometric = head["δD"] / (2 * R if from_one else R) * rho
        safe = geometric.rounded("down", constant(1)).named("δα_k′")
        report.add(*shown.trail, warning(_TOO_WIDE_HERE.of(R=R.value, permitted=shown.value, T=T_PK, safe=safe.value)))
        report.value("angle_deviation_safe", _SAFE_ANGLE, safe, "arcsec")


def _halved_if(is_from_one: bool, deviation: Term, name: str, footnote: str) -> Term:
    return (deviation / 2).named(name, GOST_16085.rule(footnote)) if is_from_one else deviation.named(name)
