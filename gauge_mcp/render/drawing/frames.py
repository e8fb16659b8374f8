"""Tolerance frames and datum signs. Their symbols are lines, because fonts lack them."""

from collections.abc import Sequence

from gauge_mcp.render.drawing.lettering import LARGE, width
from gauge_mcp.render.drawing.sketch import XY, Fill, Sketch

HEIGHT = 7.0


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


def _length(text: str) -> float:
    return width(text, LARGE) + 2.5 if len(text) > 1 else HEIGHT


def datum_sign(sketch: Sketch, at: XY, letter: str, *, is_flat: bool = False) -> None:
    """Draw a filled triangle with its letter: under a flat face, or to the left of an extension line."""
    x, y = at
    if is_flat:
        sketch.items.append(Fill([[(x - 1.7, y), (x + 1.7, y), (x, y - 3)]], is_solid=True))
        sketch.line((x, y), (x, y - 5))
        _cell(sketch, (x - HEIGHT / 2, y - 5 - HEIGHT / 2), letter)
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
    x, y = centre
    if control == "position":
        sketch.circle(centre, 1.6, "THIN")
        sketch.line((x - 2.6, y), (x + 2.6, y))
        sketch.line((x, y - 2.6), (x, y + 2.6))
    elif control.startswith("coaxiality"):
        sketch.circle(centre, 2.4, "THIN")
        sketch.circle(centre, 1.3, "THIN")
    elif control == "perpendicularity":
        sketch.line((x - 2.4, y - 2), (x + 2.4, y - 2))
        sketch.line((x, y - 2), (x, y + 2.2))
    else:
        sketch.line((x - 2.5, y), (x + 2.5, y))
