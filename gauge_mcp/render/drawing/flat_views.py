"""Gauges cut from plate: snaps, spans and steps."""

from collections.abc import Sequence

from gauge_mcp.render.drawing.figures import Sizes, is_no_go
from gauge_mcp.render.drawing.frames import marking_sign
from gauge_mcp.render.drawing.plug_views import WALL, dimension_length
from gauge_mcp.render.drawing.sketch import LEVEL, XY, Sketch, Vertex

_FACE, _NO_GO_FACE, _GROOVE, _JAW = 16.0, 11.0, 3.0, 12.0


def snap(sketch: Sketch, names: Sequence[str], sizes: Sizes) -> None:
    """One body that opens to the left. The lower jaw is plain; a groove parts the upper one's GO and NO-GO steps."""
    floor, x = -sizes.length(names[0]) / 2, 0.0
    top = -floor + _JAW
    upper: list[XY] = []
    for index, name in enumerate(names):
        y, length = floor + sizes.length(name), sizes.working_length(name, _NO_GO_FACE if is_no_go(name) else _FACE)
        lead = min(1.2, length.paper / 4)
        upper += [(x, y + 2.5), (x, y + lead), (x + lead, y), (x + length.paper, y), (x + length.paper, y + 2.5)]
        figure = sizes.figure(name)
        clear = top + LEVEL * 1.2 * bool(length.figure) if index and figure.width + 2 > y - floor else None
        face, level = (x + length.paper * 0.8,) * 2 if index else (lead, -6)
        sketch.along(((face, floor), (face, y)), level, figure, clear)
        dimension_length(sketch, length, (x, x + length.paper), y, top + LEVEL * 0.8)
        if len(names) > 1:
            sketch.text(sizes.purposes[index], (x + 1.5, y + 4.5), 1.8 if len(sizes.purposes[1]) > 2 else 2.5)
        x += length.paper + _GROOVE
    x -= _GROOVE
    throat, bow = upper[-1][1], 0.45
    outside: list[Vertex] = [(x + 4, -top, bow * 1.25), (x + 4, top), (3, top), (0, top - 3)]
    lower: list[Vertex] = [(x + 2, throat, -bow), (x + 2, floor - 2.5), (x, floor - 2.5), (x, floor), (1.2, floor)]
    sketch.outline(*upper, *lower, (0, floor - 1.2), (0, 3 - top), (3, -top), *outside)
    sketch.cover([(x + 4 + top * bow * 1.25, 0)])
    marking_sign(sketch, (x / 2, floor - _JAW / 2), (x / 2 + 4, -top - 8), sizes.mark_note)


def span(sketch: Sketch, name: str, sizes: Sizes) -> None:
    """A flat gauge that works with its two outer faces."""
    half, length = sizes.length(name) / 2, sizes.working_length(name, _FACE)
    grip, end = half * 0.7, length.paper + 22
    side = [(0.0, half), (length.paper, half), (length.paper, grip), (end, grip)]
    sketch.outline(*side, *[(x, -y) for x, y in reversed(side)])
    sketch.along(((0, -half), (0, half)), -6, sizes.figure(name))
    dimension_length(sketch, length, (0, length.paper), -half, -half - LEVEL)
    marking_sign(sketch, (end - 8, 0), (end - 2, -grip - 8), sizes.mark_note)


def step(sketch: Sketch, name: str, sizes: Sizes) -> None:
    """From the face that rests on the part to the face that meets the depth or the step."""
    depth, low = sizes.length(name), -_FACE - WALL
    sketch.outline((-_FACE, 0), (0, 0), (0, -_FACE), (depth, -_FACE), (depth, low), (-_FACE, low))
    sketch.across(((0, 0), (depth, -_FACE)), LEVEL, sizes.figure(name))
    marking_sign(sketch, (-_FACE / 2, -_FACE), (-_FACE / 2 + 4, low - 8), sizes.mark_note)
