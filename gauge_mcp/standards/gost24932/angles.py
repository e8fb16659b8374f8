"""Clauses 5.3 and 5.4: the tolerances of a gauge's angle and form."""

from decimal import Decimal

from gauge_mcp.core.errors import Refusal, blaming
from gauge_mcp.core.formula import Term, constant
from gauge_mcp.core.library import Standard
from gauge_mcp.core.report import Report
from gauge_mcp.core.sources import note
from gauge_mcp.core.tables import Row
from gauge_mcp.core.text import Phrase, Text
from gauge_mcp.notation.cones import Taper
from gauge_mcp.standards.gost24932.common import GOST_24932

GOST_24643 = Standard("gost-24643")

_MICRORADIANS_IN_RADIAN = constant(1_000_000)
_BETWEEN_GROUPS = note(
    Text(
        "The standard has no angle grade for gauges of tapers between 1:10 and 1:8. The finer of its two is taken.",
        "Для конусностей между 1:10 и 1:8 стандарт не задаёт степень точности калибра. Взята более точная из двух.",
    )
)

_TAPER_NOT_COVERED = Text(
    "GOST 24932 covers tapers from 1:{gentlest} to 1:{steepest}, not {taper}.",
    "ГОСТ 24932 охватывает конусности от 1:{gentlest} до 1:{steepest}, а не {taper}.",
)
_ANGLE = Text(": angle tolerance", ": допуск угла")
_ON_DIAMETER = Text(", on the diameter", ", по диаметру")
_FORM = Text(": straightness and roundness", ": допуск прямолинейности и круглости")
_BELOW_SERIES = Text(
    "{form} comes to {T} mm, below the series of GOST 24643, so none is given.",
    "{form}: получается {T} мм, меньше значений ряда ГОСТ 24643, поэтому он не дан.",
)
_DOWN_TO_SERIES = Text("Tf{index}′ rounded down to the series", "Tf{index}′ с округлением вниз по ряду")


def gauge_grades(report: Report, angle_grade: int, taper: Taper) -> Row:
    """Appendix 1, table 2: the angle grades of the working and the check gauge."""
    table = GOST_24932.table("appendix-1-table-2")
    run, groups = taper.run / taper.rise, table.intervals("taper")
    steepest, gentlest = min(group.low for group in groups), max(group.high for group in groups)
    if not steepest <= run <= gentlest:
        raise Refusal(_TAPER_NOT_COVERED.of(gentlest=gentlest, steepest=steepest, taper=str(taper)), "taper")
    with blaming("angle_grade"):
        gentle = table.row(angle_grade=angle_grade, taper=gentlest)
    try:
        return table.row(angle_grade=angle_grade, taper=run)
    except Refusal:
        report.add(_BETWEEN_GROUPS)
        return gentle


def add_angle_and_form(report: Report, prefix: str, gauge: Phrase, row: Row, Lk: Term) -> None:
    """One gauge's angle tolerance in its three units, and its straightness and roundness."""
    index = "kp" if prefix else "k"
    AT = row["ATα"].called(f"ATα{index}")
    AT_D = (AT * Lk / _MICRORADIANS_IN_RADIAN).named(f"AT_D{index}", GOST_24932.rule("linear"))
    angle = (gauge, _ANGLE)
    report.value(f"{prefix}angle_tolerance", angle, AT, "µrad")
    report.value(f"{prefix}angle_tolerance_seconds", angle, row["ATα″"], "arcsec")
    report.value(f"{prefix}angle_tolerance_linear", (angle, _ON_DIAMETER), AT_D)

    half = (AT_D / 2).named(f"Tf{index}′", GOST_24932.rule("form"))
    form = (gauge, _FORM)
    if (in_series := _down_to_series(half.value)) is None:
        report.add(*half.trail, note(_BELOW_SERIES.of(form=form, T=half.value)))
        return
    report.value(
        f"{prefix}form_tolerance",
        form,
        in_series.called(_DOWN_TO_SERIES.of(index=index)).given_that(*half.trail).named(f"Tf{index}"),
    )


def _down_to_series(tolerance: Decimal) -> Term | None:
    series = (row[symbol] for row in GOST_24643.table("series").rows for symbol in row.cells)
    return max((term for term in series if term.value <= tolerance), key=lambda term: term.value, default=None)
