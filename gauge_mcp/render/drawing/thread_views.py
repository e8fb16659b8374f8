"""The enlarged profile of a thread gauge. It names the diameters that the gauge's own view dimensions."""

import math

from gauge_mcp.core.shapes import Threaded
from gauge_mcp.core.text import Text
from gauge_mcp.render.blocks import value_words
from gauge_mcp.render.drawing.figures import Sizes
from gauge_mcp.render.drawing.frames import arrow
from gauge_mcp.render.drawing.lettering import SMALL, width
from gauge_mcp.render.drawing.sketch import Fill, Sketch

_PITCH = 20.0
"""On paper."""
_NAMES = {
    (True, False): Text("Full profile of plugs (enlarged)", "Полный профиль пробок (увеличено)"),
    (True, True): Text("Truncated profile of plugs (enlarged)", "Укороченный профиль пробок (увеличено)"),
    (False, False): Text("Full profile of rings (enlarged)", "Полный профиль колец (увеличено)"),
    (False, True): Text("Truncated profile of rings (enlarged)", "Укороченный профиль колец (увеличено)"),
}


def kind_of(shape: Threaded) -> tuple[bool, bool]:
    """Gauges of one kind share a profile."""
    return shape.is_plug, shape.crest_cut_at is not None


def profile_name(shape: Threaded) -> Text:
    """The caption of a profile."""
    return _NAMES[kind_of(shape)]


def thread_profile(shape: Threaded, sizes: Sizes) -> Sketch:
    """Two teeth in section, about the pitch line y = 0. The gauge's axis lies below."""
    sketch, slope, way = Sketch(), math.tan(math.radians(shape.angle / 2)), 1 if shape.is_plug else -1
    full = 0.25 if shape.angle < 45 else 0.32 if shape.is_plug else 0.22
    crest, root = _PITCH * float(shape.crest_cut_at or full), _PITCH * 0.34
    teeth = [
        (_PITCH * (tooth + 0.5) + side * (_PITCH / 4 - height * slope), way * height)
        for tooth in (0, 1)
        for side, height in ((-1, -root), (-1, crest), (1, crest), (1, -root))
    ]
    edge = [(0.0, -way * root), *teeth, (2 * _PITCH, -way * root)]
    back = [(2 * _PITCH, -way * (root + 3)), (0.0, -way * (root + 3))]
    sketch.items.append(Fill([[*edge, *back]]))
    sketch.line(*edge, pen="OUTLINE")
    sketch.line(edge[-1], *back, edge[0])
    sketch.line((-2, 0), (2 * _PITCH + 2, 0), pen="CENTRE")

    low, high = sorted((way * crest, -way * root))
    for index, (name, y) in enumerate(((shape.minor, low), (shape.pitch, 0), (shape.major, high))):
        if name:
            x, foot = 2 * _PITCH + 4 + 6.5 * index, -root - 7
            sketch.line((2 * _PITCH - 8 if y else 2 * _PITCH, y), (x + 1.5, y))
            arrow(sketch, (x, foot), (x, y))
            sketch.text(shape.symbol(name), (x, foot - 3.2), is_centred=True)
    _pitch_and_flanks(sketch, shape, sizes, way * (crest + 7), slope)
    return sketch


def _pitch_and_flanks(sketch: Sketch, shape: Threaded, sizes: Sizes, level: float, slope: float) -> None:
    """The pitch runs between like flanks, and the groove between them shows the half angles."""
    way, unit = math.copysign(1, level), sizes.dimensions[shape.pitch].unit
    far = level + way * 8
    for x in (_PITCH / 4, _PITCH * 1.25):
        sketch.line((x, 0), (x, -way * 17.5))
    y = -way * 16
    arrow(sketch, (_PITCH * 0.75, y), (_PITCH / 4, y))
    arrow(sketch, (_PITCH * 0.75, y), (_PITCH * 1.25, y))
    pitch = sizes.words(("P = ", round(unit.of(shape.pitch_mm), 5)))
    sketch.text(pitch, (_PITCH * 0.75, y + 0.9), SMALL if width(pitch, SMALL) < _PITCH - 1 else 2, is_centred=True)

    limit = sizes.values.get("half_angle_deviation" if shape.crest_cut_at is None else "no_go_half_angle_deviation")
    degrees, minutes = divmod(shape.angle * 30, 60)
    text = f"{degrees}°" + f"{minutes}′" * bool(minutes) + (f"±{value_words(limit, sizes.language)}" if limit else "")
    sketch.line((_PITCH, 0), (_PITCH, far - way * 4), pen="CENTRE")
    apex = -way * _PITCH / 4 / slope
    reach = abs(level - apex)
    for side in (-1, 1):
        x, y = _PITCH + side * reach * math.sin(math.atan(slope)), apex + way * reach * math.cos(math.atan(slope))
        sketch.line((_PITCH + side * _PITCH / 4, 0), (x + side * 1.5 * slope, y + way * 1.5))
        sketch.line((_PITCH, level, -side * way * math.tan(math.atan(slope) / 4)), (x, y))
        at = _PITCH + side * (width(text, SMALL) / 2 + 1.5)
        sketch.text(text, (at, level + (2 if way > 0 else -4.5)), is_centred=True)
