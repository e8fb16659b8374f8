"""Clauses 2.9 to 2.11: a gauge's own position tolerance as ± deviations of its coordinates."""

from decimal import Decimal
from typing import Annotated

from pydantic import Field

from gauge_mcp.core.errors import Refusal, blaming
from gauge_mcp.core.fields import WORD, Positive
from gauge_mcp.core.formula import Term
from gauge_mcp.core.keys import Interval
from gauge_mcp.core.numbers import MICROMETRE
from gauge_mcp.core.report import Report
from gauge_mcp.core.request import Request
from gauge_mcp.core.result import Calculation
from gauge_mcp.core.sources import note
from gauge_mcp.core.tables import Row
from gauge_mcp.core.text import Text
from gauge_mcp.standards.gost16085.common import GOST_16085, LAYOUT_HELP, POLAR_LAYOUTS, Layout, check_arguments

# Table 3: each layout's item, and what its δL is the deviation of.
_ITEMS = {
    "to_plane": (1, Text("± distance from the axis to the plane", "± расстояния от оси до плоскости")),
    "two_features": (2, Text("± distance between the two axes", "± расстояния между двумя осями")),
    "row": (3, Text("± distance between any two axes", "± расстояния между двумя любыми осями")),
    "row_from_one": (3, Text("± distance from the datum axis or plane", "± расстояния от базовой оси или плоскости")),
    "two_rows": (4, Text("± distances along and across the rows", "± расстояний вдоль и поперёк рядов")),
    "to_two_planes": (5, Text("± distances from the two planes", "± расстояний от двух плоскостей")),
    "grid": (6, Text("± each coordinate", "± каждой координаты")),
}
_OTHER_DEVIATIONS = {
    "δy": ("plane_deviation", Text("± each axis from the row's common plane", "± осей от общей плоскости ряда")),
    "δLd": ("diagonal_deviation", Text("± diagonal between any two axes", "± диагонали между двумя любыми осями")),
}
_SECONDS_IN_RADIAN = Decimal("206264.8")
_COARSE = Decimal("1.1")
"""A printed angle this many times the geometric one is worth a note."""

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
_RADIUS = Text("± radius from the central datum", "± радиуса от центральной базы")
_DIAMETER = Text("± diameter, if there is no central datum", "± диаметра, если центральной базы нет")
_ANGLE_FROM_ONE = Text("± angle from the datum element", "± угла от базового элемента")
_ANGLE_BETWEEN = Text("± angle between any two axes", "± угла между двумя любыми осями")
_GENEROUS = Text(
    "Table 4б rounds this angle generously: it prints {printed}″, where δD over the row's mid radius gives "
    "{geometric}″. The printed figure is used; a gauge made to the smaller one is on the safe side.",
    "В таблице 4б этот угол заметно округлён вверх: напечатано {printed}″, а δD, делённое на средний радиус "
    "интервала, даёт {geometric}″. Принято напечатанное; калибр по меньшему значению надёжнее.",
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
        _polar(report, request.layout, column, request.circle_diameter_mm)
    report.add(*GOST_16085.rule("prefer_position").stated(), *GOST_16085.rule("trade_off").stated())
    return report.finish(_TITLE.of(T=request.gauge_tolerance_mm, case=GOST_16085.rule(f"from_{request.layout}").row))


def _column(T_PK: Decimal, report: Report) -> Decimal:
    """The column for a tolerance, in µm: its own, or else the next smaller."""
    columns = [key.low for key in GOST_16085.table("table-3").intervals("gauge_tolerance")]
    within = [column for column in columns if column * MICROMETRE <= T_PK]
    if not within:
        raise Refusal(_TOO_FINE.of(T=T_PK, least=columns[0] * MICROMETRE, most=columns[-1] * MICROMETRE))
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


def _polar(report: Report, layout: str, column: Decimal, diameter: Decimal) -> None:
    head = GOST_16085.table("table-4b-head").row(gauge_tolerance=column)
    with blaming("circle_diameter_mm"):
        row = GOST_16085.table("table-4b").row(circle=diameter, gauge_tolerance=column)
        angle = row["δα"]
    report.value("radius_deviation", _RADIUS, head["δR"].named("δR_k"))
    if layout != "polar_pair":
        report.value("diameter_deviation", _DIAMETER, head["δD"].named("δD_k"))
    from_one = layout == "circle_from_one"
    if from_one:
        name = _ANGLE_FROM_ONE
    else:
        name = _ANGLE_BETWEEN
    report.value("angle_deviation", name, _halved_if(from_one, angle, "δα_k", "circle_from_one"), "arcsec")
    report.add(*GOST_16085.rule("polar_pair" if layout == "polar_pair" else "circle").stated())
    _note_coarse_rounding(report, row, head["δD"].value)


def _halved_if(is_from_one: bool, deviation: Term, name: str, footnote: str) -> Term:
    return (deviation / 2).named(name, GOST_16085.rule(footnote)) if is_from_one else deviation.named(name)


def _note_coarse_rounding(report: Report, row: Row, dD: Decimal) -> None:
    circle = row.keys[0]
    assert isinstance(circle, Interval)
    geometric = int(dD / ((circle.low + circle.high) / 4) * _SECONDS_IN_RADIAN)
    if row["δα"].value > geometric * _COARSE:
        report.add(note(_GENEROUS.of(printed=row["δα"].value, geometric=geometric)))
