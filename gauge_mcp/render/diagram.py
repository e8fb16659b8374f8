"""The tolerance-zone diagram. This module imports matplotlib, so import it only when a picture is wanted."""

import re
from decimal import Decimal
from itertools import groupby
from textwrap import fill
from typing import Any, Literal

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from gauge_mcp.core.charts import Target, Trend
from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.numbers import signed
from gauge_mcp.core.result import Calculation, Dimension, Panel
from gauge_mcp.core.text import Language, Text, in_figures, say
from gauge_mcp.render.charts import MAX_TARGETS, MAX_TRENDS, TREND_HEIGHT, draw_trend, targets_figure
from gauge_mcp.render.plotting import plotting, saved
from gauge_mcp.render.scale import Scale, spread

MAX_PANELS = 12

# The figure is laid out in inches, with its origin at the top left and heights running upward.
_COLUMN, _BOX, _AXIS = 1.08, 0.4, 0.95
_TITLE, _PLOT, _LABELS, _MARGIN = 0.62, 2.1, 0.85, 0.2
_PANEL_HEIGHT = _TITLE + _PLOT + _LABELS
_WIDEST_ROW, _NARROWEST = 10.3, 6.2
_LINE_HEIGHT, _CHARACTER = 0.16, 0.076
_INK, _MARK = "#1a1a1a", "#b3261e"
_PART: dict[str, Any] = {"facecolor": "#dfe3e8"}
_NEW: dict[str, Any] = {"facecolor": "#4a80bd"}
_WEAR: dict[str, Any] = {"facecolor": "white", "hatch": "/////"}
_KEEP_TOGETHER = re.compile(r"(?<=[0-9]) (?=[A-Za-z]{1,2}[0-9]|[±+-]|mm|мм)|(?<=GOST|ГОСТ) |(?<=ISO) ")

_Group = tuple[Panel, list[Dimension]]
_TARGETS = Text(
    "Each measured axis in its tolerance circle, before and after the best move.",
    "Каждая измеренная ось в своём поле допуска, до и после наилучшего совмещения.",
)
_WORST_TARGETS = Text(
    " The {shown} of {count} with the least margin are drawn.", " Показаны {shown} из {count} с наименьшим запасом."
)


def draw(answer: Calculation, file_format: Literal["png", "svg"] = "png") -> bytes:
    """The diagram as a file."""
    with plotting():
        return saved(figure(answer), file_format, answer.title)


def caption(answer: Calculation) -> str:
    """What the picture shows, and what it leaves out."""
    if targets := _targets(answer):
        left_out = _WORST_TARGETS.of(shown=MAX_TARGETS, count=len(targets)) if len(targets) > MAX_TARGETS else ""
        return say((_TARGETS, left_out), answer.language)
    words = Text(
        "Tolerance zones: {title}. Deviations from the zero line are in {unit}.",
        "Схема полей допусков: {title}. Отклонения от нулевой линии — в {unit}.",
        unit=answer.unit.fine,
        title=answer.title,
    )
    count = len(_groups(answer))
    cut = Text(" The first {shown} of {count} features are drawn.", " Показаны первые {shown} элементов из {count}.")
    return say((words, cut.of(shown=MAX_PANELS, count=count) if count > MAX_PANELS else ""), answer.language)


def figure(answer: Calculation) -> Figure:
    """A panel for each feature, in rows, under the answer's title and over a legend."""
    if targets := _targets(answer):
        return targets_figure(answer, targets)
    if not answer.dimensions:
        cause = Text(
            "this calculation has no sizes, so there are no zones to draw. Choose a gauge tool, such as plain_gauge.",
            "в этом расчёте нет размеров, и полей допусков для схемы нет. Выберите калибр, например plain_gauge.",
        )
        raise Refusal(cause, "tool")
    rows: list[list[_Group]] = [[]]
    for group in _groups(answer)[:MAX_PANELS]:
        if rows[-1] and sum(map(_width, [*rows[-1], group])) > _WIDEST_ROW:
            rows.append([])
        rows[-1].append(group)
    width = max(_NARROWEST, *(sum(map(_width, row)) for row in rows)) + 2 * _MARGIN
    title = fill(_KEEP_TOGETHER.sub("\u00a0", answer.title), int((width - 2 * _MARGIN) / 0.108))
    head = 0.25 + 0.22 * (title.count("\n") + 1)
    trends = [each for each in answer.charts if isinstance(each, Trend)][:MAX_TRENDS]
    zones_height = head + len(rows) * _PANEL_HEIGHT + 0.62
    height = zones_height + len(trends) * TREND_HEIGHT

    sheet = Figure(figsize=(width, height), facecolor="white")
    axes = sheet.add_axes((0, 0, 1, 1), xlim=(0, width), ylim=(-height, 0))
    axes.set_axis_off()
    _text(axes, width / 2, -0.16, title, size=11, weight="bold", ha="center", va="top")
    for index, row in enumerate(rows):
        left = (width - sum(map(_width, row))) / 2
        for group in row:
            _PanelArtist(axes, group, left, -head - index * _PANEL_HEIGHT, answer.language).draw()
            left += _width(group)
    _legend(axes, answer, width, 0.45 - zones_height)
    for index, trend in enumerate(reversed(trends)):
        place = (0.9 / width, (index * TREND_HEIGHT + 0.45) / height, 1 - 1.4 / width, (TREND_HEIGHT - 0.85) / height)
        draw_trend(sheet.add_axes(place), answer, trend)
    return sheet


def _targets(answer: Calculation) -> list[Target]:
    return [each for each in answer.charts if isinstance(each, Target)]


def _groups(answer: Calculation) -> list[_Group]:
    return [(panel, list(sizes)) for panel, sizes in groupby(answer.dimensions, key=lambda size: size.panel)]


def _width(group: _Group) -> float:
    panel, sizes = group
    return _AXIS + _COLUMN * max(2, len(sizes) + bool(panel.marks)) + 0.25


def _bounds(size: Dimension) -> list[Decimal]:
    return [limit for limit in (size.wear_min, size.min, size.max, size.wear_max) if limit is not None]


def _text(axes: Axes, x: float, y: float, words: str, *, size: float = 9, color: str = _INK, **style: Any) -> None:
    style.setdefault("va", "center")
    axes.text(x, y, words, fontsize=size, color=color, parse_math=False, zorder=6, **style)


def _box(axes: Axes, x: float, low: float, high: float, style: dict[str, Any], width: float = _BOX) -> None:
    axes.add_patch(Rectangle((x, low), width, high - low, edgecolor=_INK, linewidth=0.8, zorder=3, **style))


def _legend(axes: Axes, answer: Calculation, width: float, y: float) -> None:
    sizes = answer.dimensions
    entries = [
        (_PART, Text("part", "изделие"), any(size.is_part for size in sizes)),
        (_NEW, Text("new gauge", "новый калибр"), not all(size.is_part for size in sizes)),
        (_WEAR, Text("wear", "износ"), any(size.wear_min or size.wear_max for size in sizes)),
    ]
    shown = [(style, say(name, answer.language)) for style, name, is_used in entries if is_used]
    x = (width - sum(0.62 + _CHARACTER * len(name) for _, name in shown) + 0.25) / 2
    for style, name in shown:
        _box(axes, x, y - 0.07, y + 0.07, style, 0.28)
        _text(axes, x + 0.35, y, name)
        x += 0.62 + _CHARACTER * len(name)
    units = Text(
        "Deviations in {fine}; the zero line's size in {unit}",
        "Отклонения в {fine}; размер нулевой линии в {unit}",
        fine=answer.unit.fine,
        unit=answer.unit.within,
    )
    _text(axes, width / 2, y - 0.25, say(units, answer.language), size=8, ha="center", style="italic")


class _PanelArtist:
    """Draws one feature: its zero line, and a column for each size."""

    def __init__(self, axes: Axes, group: _Group, left: float, top: float, language: Language) -> None:
        self.axes, self.language = axes, language
        self.panel, self.sizes = group
        self.left, self.right, self.top = left, left + _width(group) - 0.25, top
        self.bottom = top - _TITLE - _PLOT
        levels = [self.panel.nominal, *(size for _, size in self.panel.marks)]
        levels += [limit for size in self.sizes for limit in _bounds(size)]
        gauges = [_bounds(size) for size in self.sizes if not size.is_part]
        self.scale = Scale([float(level) for level in levels], [(float(b[0]), float(b[-1])) for b in gauges])

    def y(self, size: Decimal) -> float:
        return self.bottom + _PLOT * self.scale.height(float(size))

    def deviation(self, size: Decimal) -> str:
        unit = self.sizes[0].unit
        return in_figures(signed(unit.of(size - self.panel.nominal) * unit.fines), self.language).replace("-", "−")

    def draw(self) -> None:
        axes, axis, zero = self.axes, self.left + _AXIS - 0.12, self.y(self.panel.nominal)
        title = self.panel.title[:1].upper() + self.panel.title[1:]
        middle, room = (self.left + self.right) / 2, int((self.right - self.left) / 0.088)
        _text(axes, middle, self.top - 0.16, fill(title, room), size=9.5, weight="bold", ha="center")
        axes.plot([axis, axis], [self.bottom - 0.2, self.bottom + _PLOT + 0.2], color=_INK, linewidth=0.7)
        axes.plot([self.left + 0.05, self.right], [zero, zero], color=_INK, linewidth=1.2, zorder=2)
        _text(axes, axis - 0.12, zero + 0.1, "0", ha="right")
        _text(
            axes,
            axis - 0.12,
            zero - 0.12,
            self.sizes[0].say(self.panel.nominal, self.language),
            ha="right",
            weight="bold",
        )
        self._break_marks(axis - 0.09, 0.18, self.bottom, self.bottom + _PLOT)
        for name, level in self.panel.marks:
            y = self.y(level)
            axes.plot([axis, self.right], [y, y], color=_MARK, linewidth=0.9, linestyle=(0, (5, 3)), zorder=2)
            words = f"{fill(name, 12)}\n{self.deviation(level)}"
            is_low = y < self.bottom + _PLOT / 2
            _text(
                axes,
                self.right,
                y + (0.04 if is_low else -0.04),
                words,
                size=8,
                color=_MARK,
                ha="right",
                va="bottom" if is_low else "top",
            )
        for index, size in enumerate(self.sizes):
            self._column(self.left + _AXIS + 0.05 + index * _COLUMN, size)

    def _column(self, x: float, size: Dimension) -> None:
        bounds = _bounds(size)
        if size.min is None or size.max is None:
            self._one_sided(x, size)
        else:
            _box(self.axes, x, self.y(size.min), self.y(size.max), _PART if size.is_part else _NEW)
            if size.wear_min is not None:
                _box(self.axes, x, self.y(size.wear_min), self.y(size.min), _WEAR)
            if size.wear_max is not None:
                _box(self.axes, x, self.y(size.max), self.y(size.wear_max), _WEAR)
            self._break_marks(x - 0.04, _BOX + 0.08, self.y(bounds[0]), self.y(bounds[-1]))
        for limit in bounds if size.is_part else ():
            ends = [x + _BOX, self.right - (_COLUMN if self.panel.marks else 0)]
            self.axes.plot(ends, [self.y(limit)] * 2, color="#9aa1a9", linewidth=0.6, linestyle=":", zorder=1)
        self._figures(x + _BOX, bounds)
        label = fill(size.label, 12, break_on_hyphens=False, break_long_words=False)
        _text(self.axes, x + _BOX / 2, self.bottom - 0.3, label, ha="center", va="top")

    def _figures(self, x: float, limits: list[Decimal]) -> None:
        """The deviations beside a zone, kept off each other and off the zero line, which would swallow a minus."""
        nominal, backing = self.panel.nominal, {"facecolor": "white", "edgecolor": "none", "pad": 0.6}
        zero = self.y(nominal)
        for side in (1, -1):
            outward = [limit for limit in limits[::side] if (limit - nominal) * side > 0]
            distances = spread([abs(self.y(limit) - zero) for limit in outward], _LINE_HEIGHT)
            for index, (limit, distance) in enumerate(zip(outward, distances, strict=True)):
                y = zero + side * max(distance, (index + 0.6) * _LINE_HEIGHT)
                self.axes.plot([x, x + 0.07], [self.y(limit), y], color=_INK, linewidth=0.5, zorder=4)
                _text(self.axes, x + 0.11, y, self.deviation(limit), size=8.5, bbox=backing)

    def _one_sided(self, x: float, size: Dimension) -> None:
        """A line at the limit, and an arrow toward the sizes that are allowed."""
        y, reach = self.y(_bounds(size)[0]), 0.24 if size.max is None else -0.24
        colour = "#6b7280" if size.is_part else _NEW["facecolor"]
        self.axes.plot([x, x + _BOX], [y, y], color=colour, linewidth=2.6, zorder=4, solid_capstyle="butt")
        arrow = {"arrowstyle": "-|>", "color": colour, "linewidth": 1.3, "shrinkA": 0, "shrinkB": 0}
        self.axes.annotate("", (x + _BOX / 2, y + reach), (x + _BOX / 2, y), arrowprops=arrow, zorder=4)

    def _break_marks(self, x: float, width: float, low: float, high: float) -> None:
        """A slanted gap across whatever passes through a break of the scale."""
        for share in self.scale.breaks:
            if low < (y := self.bottom + _PLOT * share) < high:
                ends, under, over = [x, x + width], [y - 0.06, y], [y, y + 0.06]
                self.axes.fill_between(ends, under, over, color="white", linewidth=0, zorder=5)
                self.axes.plot(ends, under, ends, over, color=_INK, linewidth=0.8, zorder=5)
