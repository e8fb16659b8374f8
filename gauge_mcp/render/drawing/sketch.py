"""What is drawn, in millimetres of paper, before it has a place on a sheet or a file format."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeAlias

from gauge_mcp.render.drawing.lettering import LARGE, LEADING, SMALL, legible, width

XY: TypeAlias = tuple[float, float]
Vertex: TypeAlias = XY | tuple[float, float, float]
"""A third number is the bulge of the arc to the next vertex."""
Pen: TypeAlias = Literal["OUTLINE", "THIN", "CENTRE"]

TOLERANCE_HEIGHT = 0.7
"""Of the size's own height."""
ARROW = 3.0
LEVEL = 9.0
"""From one dimension line to the next."""


class Line(NamedTuple):
    """Straight pieces and arcs."""

    points: Sequence[Vertex]
    pen: Pen
    is_closed: bool = False


class Circle(NamedTuple):
    """A whole circle."""

    centre: XY
    radius: float
    pen: Pen


class Fill(NamedTuple):
    """Cut metal, or a solid mark. Its second and later loops are holes."""

    loops: Sequence[Sequence[Vertex]]
    is_solid: bool = False


class Label(NamedTuple):
    """One line of text, placed by the left end of its baseline."""

    text: str
    at: XY
    height: float


class Figure(NamedTuple):
    """What a dimension says."""

    size: str
    """As the measurement will be written."""
    before: str = ""
    after: str = ""
    upper: str = ""
    lower: str = ""
    is_basic: bool = False

    @property
    def width(self) -> float:
        """The room that it takes along its line."""
        deviations = max(width(each, LARGE * TOLERANCE_HEIGHT) for each in (self.upper, self.lower))
        return width(self.before + self.size + self.after, LARGE) + deviations + 2


class Measure(NamedTuple):
    """A dimension between two points, along a line through `base` at `angle` degrees."""

    ends: tuple[XY, XY]
    base: XY
    angle: float
    figure: Figure
    text_at: XY
    """The middle of the text."""
    text_angle: float = 0
    has_extensions: bool = True


Item: TypeAlias = Line | Circle | Fill | Label | Measure


@dataclass
class Sketch:
    """Items, and the box that holds them all."""

    items: list[Item] = field(default_factory=list)
    left: float = math.inf
    bottom: float = math.inf
    right: float = -math.inf
    top: float = -math.inf

    def cover(self, points: Iterable[Vertex]) -> None:
        """Grow the box to hold these points."""
        for x, y, *_ in points:
            self.left, self.right = min(self.left, x), max(self.right, x)
            self.bottom, self.top = min(self.bottom, y), max(self.top, y)

    def line(self, *points: Vertex, pen: Pen = "THIN", is_closed: bool = False) -> None:
        """Add a line."""
        self.items.append(Line(points, pen, is_closed))
        self.cover(points)

    def outline(self, *points: Vertex) -> None:
        """Add a closed thick line."""
        self.line(*points, pen="OUTLINE", is_closed=True)

    def box(self, left: float, bottom: float, right: float, top: float, pen: Pen = "OUTLINE") -> None:
        """Add a rectangle."""
        self.line((left, bottom), (right, bottom), (right, top), (left, top), pen=pen, is_closed=True)

    def circle(self, centre: XY, radius: float, pen: Pen = "OUTLINE") -> None:
        """Add a circle."""
        self.items.append(Circle(centre, radius, pen))
        self.cover([(centre[0] - radius, centre[1] - radius), (centre[0] + radius, centre[1] + radius)])

    def cross(self, centre: XY, reach: float) -> None:
        """Add two centre lines."""
        x, y = centre
        self.line((x - reach, y), (x + reach, y), pen="CENTRE")
        self.line((x, y - reach), (x, y + reach), pen="CENTRE")

    def section(self, *loops: Sequence[Vertex]) -> None:
        """Add cut metal: hatched, and outlined."""
        self.items.append(Fill(loops))
        for loop in loops:
            self.outline(*loop)

    def text(self, text: str, at: XY, height: float = SMALL, *, is_centred: bool = False) -> None:
        """Add a line of text."""
        text = legible(text)
        length = width(text, height)
        x, y = at[0] - length / 2 * is_centred, at[1]
        if text.strip():
            self.items.append(Label(text, (x, y), height))
            self.cover([(x, y - height * 0.3), (x + length, y + height * 1.2)])

    def lines(self, lines: Sequence[str], at: XY, height: float = SMALL, *, is_centred: bool = False) -> None:
        """Add lines of text, the first of them at `at`."""
        for index, line in enumerate(lines):
            self.text(line, (at[0], at[1] - index * height * LEADING), height, is_centred=is_centred)

    def across(self, ends: tuple[XY, XY], level: float, figure: Figure, clear: float | None = None) -> None:
        """Add a horizontal dimension.

        The text stands between the ends if it fits. If not, or if `clear` is given, it stands to the right of that.
        """
        self._measure(ends, level, figure, clear, is_upright=False)

    def along(self, ends: tuple[XY, XY], level: float, figure: Figure, clear: float | None = None) -> None:
        """Add a vertical dimension. Its text stands above `clear`, if that is given."""
        self._measure((ends[0][::-1], ends[1][::-1]), level, figure, clear, is_upright=True)

    def _measure(
        self, ends: tuple[XY, XY], level: float, figure: Figure, clear: float | None, *, is_upright: bool
    ) -> None:
        """`ends` are given along the dimension line first, and across it second."""

        def point(along: float, across: float) -> XY:
            return (across, along) if is_upright else (along, across)

        low, high = sorted(end[0] for end in ends)
        middle, end = (low + high) / 2, high
        if clear is not None or figure.width + 2 > high - low:
            end = max(high + 2 * ARROW, high if clear is None else clear + 1) + figure.width
            middle = end - figure.width / 2
            self.line(point(high, level), point(end, level))
        text_at = point(middle, level + _lift(figure) * (-1 if is_upright else 1))
        ends = (point(*ends[0]), point(*ends[1]))
        self.items.append(Measure(ends, point(low, level), 90 * is_upright, figure, text_at, 90 * is_upright))
        self.cover([point(low - 2 * ARROW * (high - low < 3 * ARROW), level - 2), point(end, level + 2)])
        self._around(text_at, figure, is_upright=is_upright)

    def _around(self, middle: XY, figure: Figure, *, is_upright: bool) -> None:
        half = (figure.width / 2, _lift(figure) - 0.6)
        (x, y), (dx, dy) = middle, half[::-1] if is_upright else half
        if figure.is_basic:
            self.box(x - dx, y - dy, x + dx, y + dy, "THIN")
        self.cover([(x - dx, y - dy), (x + dx, y + dy)])


def _lift(figure: Figure) -> float:
    """From a dimension line to the middle of its text."""
    return 3.7 if figure.upper or figure.lower or figure.is_basic else 3.0
