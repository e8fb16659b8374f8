"""Tolerance frames, and the signs of a datum and of a marking. Their symbols are lines, because fonts lack them."""

import math
from collections.abc import Sequence

from gauge_mcp.render.drawing.lettering import LARGE, SMALL, width
from gauge_mcp.render.drawing.sketch import ARROW, XY, Fill, Sketch

HEIGHT, _MARK = 7.0, 4.0
_CIRCLES = {"position": [1.6], "coaxiality": [2.4, 1.3], "roundness": [2.1]}
_STROKES: dict[str, list[tuple[float, float, float, float]]] = {
    "position": [(-2.6, 0, 2.6, 0), (0, -2.6, 0, 2.6)],
    "perpendicularity": [(-2.4, -2, 2.4, -2), (0, -2, 0, 2.2)],
    "angularity": [(-2.4, -1.8, 2.4, -1.8), (-2.4, -1.8, 2, 1.8)],
    "straightness": [(-2.5, 0, 2.5, 0)],
    "symmetry": [(-2.6, 0, 2.6, 0), (-1.5, 1.3, 1.5, 1.3), (-1.5, -1.3, 1.5, -1.3)],
    "parallelism": [(-2.2, -2.2, 0, 2.2), (0, -2.2, 2.2, 2.2)],
}


def frame(sketch: Sketch, end: XY, control: str, cells: Sequence[str]) -> float:
    """Draw a frame that ends at a point, and return where it starts."""
    y = end[1]
    x = start = end[0] - HEIGHT - sum(map(_length, cells))
    sketch.box(x, y - HEIGHT / 2, x + HEIGHT, y + HEIGHT / 2, "THIN")
    _symbol(sketch, (x + HEIGHT / 2, y), control)
    x += HEIGHT
    for text in cells:
        x = _cell(sketch, (x, y), text)
    return start


def frames_over(
    sketch: Sketch, surface: XY, level: float, frames: Sequence[tuple[str, Sequence[str]]], way: int = 1
) -> None:
    """Draw a stack of frames above a surface, to the right or the left of an arrow that points at it."""
    x, y = surface[0], level + HEIGHT / 2
    arrow(sketch, (x, y), surface)
    sketch.line((x, y), (x + 3 * way, y))
    for index, (control, cells) in enumerate(frames):
        end = x + 3 + HEIGHT + sum(map(_length, cells)) if way > 0 else x - 3
        frame(sketch, (end, y + HEIGHT * index), control, cells)


def arrow(sketch: Sketch, start: XY, tip: XY) -> None:
    """Draw a line that ends in an arrowhead."""
    (x, y), length = tip, math.dist(start, tip)
    dx, dy = (start[0] - x) / length * ARROW, (start[1] - y) / length * ARROW
    sketch.line(start, tip)
    sketch.items.append(
        Fill([[tip, (x + dx - dy / 6, y + dy + dx / 6), (x + dx + dy / 6, y + dy - dx / 6)]], is_solid=True)
    )


def marking_sign(sketch: Sketch, place: XY, centre: XY, note: int) -> None:
    """Draw a dot where the marking goes, and a leader to a circle with the number of the note that gives it."""
    (x, y), share = place, _MARK / math.dist(place, centre)
    sketch.items.append(Fill([[(x - 0.5, y, 1), (x + 0.5, y, 1)]], is_solid=True))
    sketch.line(place, (centre[0] + (x - centre[0]) * share, centre[1] + (y - centre[1]) * share))
    sketch.circle(centre, _MARK, "THIN")
    sketch.text(str(note), (centre[0], centre[1] - SMALL / 2), is_centred=True)


def _length(text: str) -> float:
    return width(text, LARGE) + 2.5 if len(text) > 1 else HEIGHT


def datum_sign(sketch: Sketch, at: XY, letter: str, *, is_flat: bool = False, stem: float = 5) -> None:
    """Draw a filled triangle with its letter: under a flat face, or to the left of an extension line."""
    x, y = at
    if is_flat:
        sketch.items.append(Fill([[(x - 1.7, y), (x + 1.7, y), (x, y - 3)]], is_solid=True))
        sketch.line((x, y), (x, y - stem))
        _cell(sketch, (x - HEIGHT / 2, y - stem - HEIGHT / 2), letter)
    else:
        sketch.items.append(Fill([[(x, y - 1.7), (x, y + 1.7), (x - 3, y)]], is_solid=True))
        sketch.line((x, y), (x - 8, y))
        _cell(sketch, (x - 8 - HEIGHT, y), letter)


def _cell(sketch: Sketch, at: XY, text: str) -> float:
    x, y = at
    length = _length(text)
    sketch.box(x, y - HEIGHT / 2, x + length, y + HEIGHT / 2, "THIN")
    sketch.text(text, (x + length / 2, y - LARGE / 2), LARGE, is_centred=True)
    return x + length


def _symbol(sketch: Sketch, centre: XY, control: str) -> None:
    (x, y), name = centre, control.partition("_")[0]
    for radius in _CIRCLES.get(name, ()):
        sketch.circle(centre, radius, "THIN")
    for x1, y1, x2, y2 in _STROKES.get(name, ()):
        sketch.line((x + x1, y + y1), (x + x2, y + y2))
    if name == "runout":
        arrow(sketch, (x - 1.5, y - 2.4), (x + 1.5, y + 2.4))
