"""Measured axes in their tolerance circles, and wear over time. This module imports matplotlib."""

from collections.abc import Sequence
from datetime import date
from decimal import ROUND_FLOOR
from textwrap import fill

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle
from matplotlib.ticker import FuncFormatter, MaxNLocator

from gauge_mcp.core.charts import Target, Trend
from gauge_mcp.core.numbers import MICROMETRE
from gauge_mcp.core.result import Calculation
from gauge_mcp.core.text import Language, Text, date_words, in_figures, say

MAX_TARGETS, MAX_TRENDS = 12, 4
TREND_HEIGHT = 2.9

_CELL, _COLUMNS = 2.7, 4
_INK, _GOOD, _BAD, _ZONE = "#1a1a1a", "#2b66a8", "#b3261e", "#e8eef6"
_AS_MEASURED, _MOVED = Text("as measured", "как измерено"), Text("after the best move", "после совмещения")
_ALLOWED = Text("Ø{allowed} mm allowed; margin {margin}", "допуск Ø{allowed} мм; запас {margin}")
_AXES = Text("Offsets from the true position in µm", "Отклонения от номинального положения в мкм")
_LIMIT, _LINE = (
    Text("wear limit {size}", "предел износа {size}"),
    Text("at equal use: {date}", "при той же эксплуатации: {date}"),
)
_READINGS = Text("worst reading", "худший результат")


def targets_figure(answer: Calculation, targets: Sequence[Target]) -> Figure:
    """A square for each axis, all at one scale. Of very many, those with the least margin."""
    worst = sorted(targets, key=lambda each: each.margin)[:MAX_TARGETS]
    shown, language = [each for each in targets if each in worst], answer.language
    columns = min(len(shown), _COLUMNS)
    rows = -(-len(shown) // columns)
    sheet = Figure(
        figsize=(max(columns * _CELL, 5.6), rows * (_CELL + 0.3) + 1.1), facecolor="white", layout="constrained"
    )
    verdict = next(each for each in answer.values if each.id == "verdict")
    sheet.suptitle(
        f"{answer.title}\n{fill(f'{verdict.name}: {verdict.text}', 22 * max(columns, 3) - 8)}",
        fontsize=11,
        weight="bold",
    )
    reach = (
        1200 * float(max(abs(value) for each in shown for value in (each.allowed / 2, *each.measured, *each.moved)))
        or 1
    )
    for number, target in enumerate(shown, 1):
        axes = sheet.add_subplot(rows, columns, number, xlim=(-reach, reach), ylim=(-reach, reach), aspect="equal")
        _target(axes, target, language)
    sheet.legend(
        *sheet.axes[0].get_legend_handles_labels(),
        loc="outside lower center",
        ncols=2,
        frameon=False,
        fontsize=9,
        title=say(_AXES, language),
        title_fontsize=8,
    )
    return sheet


def _target(axes: Axes, target: Target, language: Language) -> None:
    (x0, y0), (x1, y1) = ([1000 * float(value) for value in point] for point in (target.measured, target.moved))
    axes.add_patch(Circle((0, 0), 500 * float(target.allowed), facecolor=_ZONE, edgecolor=_INK, linewidth=0.9))
    axes.axhline(0, color=_INK, linewidth=0.4)
    axes.axvline(0, color=_INK, linewidth=0.4)
    axes.plot([x0, x1], [y0, y1], color=_INK, linewidth=0.7)
    axes.plot(x0, y0, "o", markersize=9, markerfacecolor="white", color=_INK, label=say(_AS_MEASURED, language))
    axes.plot(x1, y1, "o", markersize=5, color=_INK, label=say(_MOVED, language))
    margin = target.margin.quantize(MICROMETRE, ROUND_FLOOR)
    words = say(_ALLOWED.of(allowed=target.allowed, margin=margin), language).replace("-", "−")
    axes.set_title(
        f"{fill(target.name, 34)}\n{words}", fontsize=8.5, color=_INK if target.margin >= 0 else _BAD, parse_math=False
    )
    axes.tick_params(labelsize=8)
    axes.locator_params(nbins=4, integer=True)


def draw_trend(axes: Axes, answer: Calculation, trend: Trend) -> None:
    """The readings, their line as far as the wear limit, and the zone of a new gauge."""
    size, language = answer.dimension(trend.dimension), answer.language
    days = [day.toordinal() for day, _ in trend.readings]
    ends = [days[0], max(days[-1], trend.due.toordinal())]
    if size.min and size.max:
        axes.axhspan(float(size.min), float(size.max), color=_ZONE)
    axes.plot(
        days, [float(each) for _, each in trend.readings], "o", color=_GOOD, label=say(_READINGS, language), zorder=3
    )
    line = [float(trend.start + trend.per_day * (day - days[0])) for day in ends]
    axes.plot(ends, line, "--", color=_GOOD, linewidth=1, label=say(_LINE.of(date=date_words(trend.due)), language))
    axes.axhline(float(trend.limit), color=_BAD, linewidth=1, label=say(_LIMIT.of(size=trend.limit), language))
    axes.set_title(size.name, fontsize=9.5, weight="bold", parse_math=False)
    axes.xaxis.set_major_locator(MaxNLocator(4, integer=True))
    last = date.max.toordinal()
    axes.xaxis.set_major_formatter(
        FuncFormatter(lambda day, _: say(date_words(date.fromordinal(max(1, min(round(day), last)))), language))
    )
    axes.yaxis.set_major_locator(MaxNLocator(6, steps=[1, 2, 5]))
    axes.yaxis.set_major_formatter(FuncFormatter(lambda value, _: in_figures(f"{value:.8g}", language)))
    axes.tick_params(labelsize=8)
    axes.legend(fontsize=8, loc="upper right" if trend.per_day < 0 else "lower right")
