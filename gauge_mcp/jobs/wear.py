"""How near a gauge is to its wear limit, and the day on which dated readings say that it will reach it."""

import math
from collections.abc import Sequence
from datetime import date, timedelta
from decimal import Decimal
from statistics import mean
from typing import NamedTuple

from gauge_mcp.core.charts import Trend
from gauge_mcp.core.formula import Term, constant, given
from gauge_mcp.core.report import Report
from gauge_mcp.core.result import Dimension
from gauge_mcp.core.sources import note, warning
from gauge_mcp.core.text import Text, date_words
from gauge_mcp.methods.practice import PRACTICE

WEAR_LIMIT = Text("wear limit", "предел износа")

_HORIZON = 36_525
"""Days. A limit further off than this gets no date."""
_RATE, _DUE = (
    Text(": rate of wear", ": скорость износа"),
    Text(": date of the wear limit", ": дата достижения предела износа"),
)
_DAILY, _YEARLY = Text("change in a day", "изменение за сутки"), Text("wear in a year", "износ за год")
_START = Text("size at the first date", "размер на первую дату")
_DAYS = Text("days from the first date to the limit", "суток от первой даты до предела")
_ONE_DATE = Text("{name}: readings of one date give no forecast.", "{name}: по измерениям одной даты прогноза нет.")
_NO_WEAR = Text(
    "{name}: the readings show no wear, so there is no forecast.",
    "{name}: измерения не показывают износа, прогноза нет.",
)
_UNDATED = Text(
    "{name}: readings with no date are left out of the forecast.", "{name}: измерения без даты в прогноз не вошли."
)
_FASTER = Text(
    "{name} has worn faster in its last interval than before, so the date of its wear limit follows that rate.",
    "{name}: в последнем интервале износ ускорился, поэтому дата предела износа найдена по этой скорости.",
)
_NEARLY_WORN = 80
"""Per cent of the wear allowance."""
_NEAR_WEAR = Text(
    "{name} has used {used} % of its wear allowance. Check it more often, and have another made.",
    "{name}: использовано {used} % запаса на износ. Проверяйте калибр чаще и закажите замену.",
)
_PAST_WEAR = Text(
    "{name} is past its wear limit. Withdraw it, and look again at the parts that it passed.",
    "{name}: предел износа превышен. Изымите калибр и перепроверьте принятые по нему изделия.",
)


class _Line(NamedTuple):
    start: Term
    slope: Term
    life: Term


def add_forecast(report: Report, size: Dimension, readings: Sequence[tuple[date | None, Decimal]]) -> None:
    """The rate of wear and the date of the limit, or why there is none."""
    dated: dict[date, list[Decimal]] = {}
    for day, measured in readings:
        if day:
            dated.setdefault(day, []).append(measured)
    if not dated or not size.wears:
        return
    report.heading(size.name)
    if any(day is None for day, _ in readings):
        report.add(note(_UNDATED.of(name=size.name)))
    for limit, worst, sign in ((size.wear_min, min, -1), (size.wear_max, max, 1)):
        points = [(day, worst(dated[day])) for day in sorted(dated)]
        if limit is not None and _add_date(report, size, points, limit, sign):
            return
    report.add(note((_ONE_DATE if len(dated) == 1 else _NO_WEAR).of(name=size.name)))


def _add_date(report: Report, size: Dimension, points: list[tuple[date, Decimal]], limit: Decimal, sign: int) -> bool:
    """Tell whether the readings run toward this limit, or are past it."""
    line = _line(points, limit, sign)
    due = next((day for day, measured in points if (measured - limit) * sign > 0), None)
    if due is None:
        due = line and _after(points[0][0], line.life.value)
        if (lately := _at_last_rate(points, limit, sign)) and (due is None or lately < due):
            report.add(*[warning(_FASTER.of(name=size.name))] * (len(points) > 2))
            due = lately
    if due is None:
        return False
    if line:
        rate = ((line.slope if sign > 0 else -line.slope) * 365).rounded("nearest", constant("0.000001"))
        report.value(f"{size.id}_wear_rate", (size.name, _RATE), rate.named(_YEARLY), "mm/year")
        report.add(*line.life.trail)
        report.charts.append(Trend(size.id, tuple(points), line.start.value, line.slope.value, limit, due))
    report.add(*PRACTICE.rule("trend").stated())
    report.word(f"{size.id}_limit_date", (size.name, _DUE), due.isoformat(), date_words(due))
    return True


def _line(points: list[tuple[date, Decimal]], limit: Decimal, sign: int) -> _Line | None:
    """The least-squares line, if it reaches this limit."""
    days, sizes = [Decimal((day - points[0][0]).days) for day, _ in points], [each for _, each in points]
    t_mean, x_mean = mean(days), mean(sizes)
    Stx = given(
        "Σ(t − tm)(x − xm)",
        round(sum((t - t_mean) * (x - x_mean) for t, x in zip(days, sizes, strict=True)) + Decimal(0), 20),
    )
    Stt = given("Σ(t − tm)²", sum(((t - t_mean) ** 2 for t in days), Decimal(0)))
    if Stx.value * sign <= 0:
        return None
    slope = (Stx / Stt).named(_DAILY, PRACTICE.rule("trend"))
    start = (given("xm", x_mean) - slope * given("tm", t_mean)).named(_START)
    life = ((given(WEAR_LIMIT, limit) - start) / slope).named(_DAYS)
    return _Line(start, slope, life) if abs(life.value) <= _HORIZON else None


def _at_last_rate(points: list[tuple[date, Decimal]], limit: Decimal, sign: int) -> date | None:
    if len(points) < 2:
        return None
    (before, was), (last, now) = points[-2:]
    if (now - was) * sign <= 0:
        return None
    life = (limit - now) * (last - before).days / (now - was)
    return _after(last, life) if life <= _HORIZON else None


def _after(day: date, days: Decimal) -> date:
    return day + timedelta(days=max((date.min - day).days, min(math.floor(round(days, 9)), (date.max - day).days)))


def wear_used(size: Dimension, x: Term) -> Term:
    """0 % at the edge of the new zone and 100 % at the wear limit."""
    for edge_name, edge, limit in (("min", size.min, size.wear_min), ("max", size.max, size.wear_max)):
        if edge is not None and limit is not None and (x.value - edge) * (limit - edge) > 0:
            start = given(edge_name, edge)
            return 100 * (x - start) / (given(WEAR_LIMIT, limit) - start)
    return constant(0)


def warn_of_wear(report: Report, size: Dimension, readings: Sequence[Decimal]) -> None:
    """Warn if the worst reading has used most of the wear allowance."""
    used = max(wear_used(size, given(None, each)).value for each in readings)
    if used >= _NEARLY_WORN:
        words = _PAST_WEAR if used > 100 else _NEAR_WEAR
        report.add(warning(words.of(name=size.name, used=used.quantize(Decimal("0.1")))))
