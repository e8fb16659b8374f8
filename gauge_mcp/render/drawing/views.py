"""A view of each shape of gauge. Working sizes are to scale; handles and bodies are so many millimetres of paper."""

import math

from gauge_mcp.core.shapes import Cone, Shape, Smooth, SplineSection, Threaded
from gauge_mcp.core.text import figures
from gauge_mcp.render.drawing.figures import DIAMETER, Sizes, sign_of
from gauge_mcp.render.drawing.lettering import LARGE, width
from gauge_mcp.render.drawing.pin_views import pin_pattern
from gauge_mcp.render.drawing.sketch import LEVEL, Sketch, Vertex

_HEAD, _HANDLE, _WALL = 16.0, 20.0, 9.0


def view(shape: Shape, sizes: Sizes) -> Sketch:
    """The dimensioned view of one gauge."""
    sketch = Sketch()
    if isinstance(shape, Smooth):
        _SMOOTH[shape.kind](sketch, shape.size, sizes)
    elif isinstance(shape, Threaded):
        _threaded(sketch, shape, sizes)
    elif isinstance(shape, SplineSection):
        _spline(sketch, shape, sizes)
    elif isinstance(shape, Cone):
        _cone(sketch, shape, sizes)
    else:
        pin_pattern(sketch, shape, sizes)
    return sketch


def _over(
    sketch: Sketch, name: str, sizes: Sizes, before: str = "", level: float = LEVEL, clear: float | None = None
) -> None:
    """Dimension a size that lies on the line y = 0, about the axis."""
    half = sizes.length(name) / 2
    sketch.across(((-half, 0), (half, 0)), level, sizes.figure(name, before), clear)


def _axis(sketch: Sketch, bottom: float, top: float = 0) -> None:
    sketch.line((0, bottom - 3), (0, top + 3), pen="CENTRE")


def _head_and_handle(sketch: Sketch, radius: float, root: float) -> None:
    grip = min(root * 0.6, 9)
    sketch.box(-radius, -_HEAD, radius, 0)
    sketch.box(-grip, -_HEAD - _HANDLE, grip, -_HEAD)
    _axis(sketch, -_HEAD - _HANDLE)


def _walls(sketch: Sketch, bore: float, outside: float) -> None:
    for side in (-1, 1):
        sketch.section([(side * bore, 0), (side * outside, 0), (side * outside, -_HEAD), (side * bore, -_HEAD)])
    sketch.box(-bore, -_HEAD, bore, 0)
    _axis(sketch, -_HEAD)


def _plug(sketch: Sketch, name: str, sizes: Sizes) -> None:
    _head_and_handle(sketch, sizes.length(name) / 2, sizes.length(name) / 2)
    _over(sketch, name, sizes, DIAMETER)


def _ring(sketch: Sketch, name: str, sizes: Sizes) -> None:
    _walls(sketch, sizes.length(name) / 2, sizes.length(name) / 2 + _WALL)
    _over(sketch, name, sizes, DIAMETER)


def _snap(sketch: Sketch, name: str, sizes: Sizes) -> None:
    half = sizes.length(name) / 2
    throat = max(half + 4, _HEAD + 2)
    outside, back = half + _WALL, -throat - _WALL
    jaw = [(half, 0), (outside - 3, 0), (outside, -3), (outside, back + 5), (outside - 5, back)]
    relief = [(half + 2, -throat), (half + 2, -_HEAD * 0.7), (half, -_HEAD * 0.7)]
    sketch.outline(*jaw, *[(-x, y) for x, y in reversed(relief + jaw)], *relief)
    _over(sketch, name, sizes)


def _span(sketch: Sketch, name: str, sizes: Sizes) -> None:
    """A flat gauge that works with its two outer faces."""
    half = sizes.length(name) / 2
    side = [(half, 0), (half, -_HEAD), (half * 0.7, -_HEAD), (half * 0.7, -_HEAD - _HANDLE)]
    sketch.outline(*side, *[(-x, y) for x, y in reversed(side)])
    _over(sketch, name, sizes)


def _step(sketch: Sketch, name: str, sizes: Sizes) -> None:
    """From the face that rests on the part to the face that meets the depth or the step."""
    half = sizes.length(name) / 2
    sketch.outline(
        (-half - _HEAD, 0),
        (-half, 0),
        (-half, -_HEAD),
        (half, -_HEAD),
        (half, -_HEAD - _WALL),
        (-half - _HEAD, -_HEAD - _WALL),
    )
    sketch.across(((-half, 0), (half, -_HEAD)), LEVEL, sizes.figure(name))


_SMOOTH = {"plug": _plug, "ring": _ring, "snap": _snap, "span": _span, "step": _step}


def _threaded(sketch: Sketch, shape: Threaded, sizes: Sizes) -> None:
    """The crests are a thick line, the roots a thin one, and the pitch diameter a centre line."""
    pitch, depth = sizes.length(shape.pitch) / 2, float(shape.pitch_mm) * sizes.scale * 0.3
    major = sizes.length(shape.major) / 2 if shape.major else pitch + depth
    minor = sizes.length(shape.minor) / 2 if shape.minor else pitch - depth
    if shape.truncated:
        front = sizes.length(shape.truncated) / 2
        sketch.box(-front, 0, front, _HEAD / 2)
    if shape.is_plug:
        _head_and_handle(sketch, major, minor)
    else:
        _walls(sketch, minor, major + _WALL)
    top, root = _HEAD / 2 if shape.truncated else 0, minor if shape.is_plug else major
    for side in (-1, 1):
        sketch.line((side * root, top), (side * root, -_HEAD))
        sketch.line((side * pitch, top), (side * pitch, -_HEAD - 2), pen="CENTRE")
    for index, name in enumerate(sorted(shape.sizes, key=sizes.length), 1):
        _over(sketch, name, sizes, sign_of(shape, name), top + LEVEL * index, major + 1)


def _spline(sketch: Sketch, shape: SplineSection, sizes: Sizes) -> None:
    """The true cross-section, with a tooth or a slot at the top."""
    inner, outer, half = (sizes.length(name) / 2 for name in (shape.inner, shape.outer, shape.width))
    step, at_root, at_tip = math.tau / shape.teeth, math.asin(min(1, half / inner)), math.asin(min(1, half / outer))
    corners = (
        (inner, -at_root, 0),
        (outer, -at_tip, 2 * at_tip),
        (outer, at_tip, 0),
        (inner, at_root, step - 2 * at_root),
    )
    profile: list[Vertex] = [
        (radius * math.cos(angle := math.pi / 2 + tooth * step + turn), radius * math.sin(angle), math.tan(arc / 4))
        for tooth in range(shape.teeth)
        for radius, turn, arc in corners
    ]
    rim = outer if shape.is_plug else outer + _WALL
    if shape.is_plug:
        sketch.section(profile)
    else:
        sketch.section([(rim, 0, 1), (-rim, 0, 1)], profile)
    sketch.cross((0, 0), rim + 3)
    tip = outer * math.cos(at_tip)
    sketch.across(((-half, tip), (half, tip)), rim + LEVEL, sizes.figure(shape.width))
    teeth = [90 - 360 * tooth / shape.teeth for tooth in range(shape.teeth)]
    gaps = [angle - 180 / shape.teeth for angle in teeth]
    for name, radius, angles, aim in ((shape.outer, outer, teeth, 35), (shape.inner, inner, gaps, -35)):
        angle = min(angles, key=lambda each: abs(each - aim))
        x = max((rim + 5) * math.cos(math.radians(angle)), radius * math.cos(math.radians(angle)) + 1)
        y = x * math.tan(math.radians(angle))
        y = max(y, 2) if aim > 0 else min(y, -LEVEL)
        sketch.diameter((0, 0), radius, angle, sizes.figure(name, DIAMETER), (x, y))
    sketch.text(f"z = {shape.teeth}", (-rim - 8, -rim - 4))


def _cone(sketch: Sketch, shape: Cone, sizes: Sizes) -> None:
    """The gauge diameter lies on y = 0, and the cone narrows downward from it."""
    radius, length, slope = sizes.length(shape.diameter) / 2, sizes.length(shape.length), float(shape.slope) / 2
    step = sizes.length(shape.step) if shape.step else 0

    def at(y: float) -> float:
        return max(radius + slope * y, 0)

    if shape.is_plug:
        top = step + 4
        widest, grip = at(top), min(radius * 0.6, 6)
        sketch.outline((at(top), top), (at(-length), -length), (-at(-length), -length), (-at(top), top))
        sketch.box(-grip, top, grip, top + _HEAD)
        for y in {0, step}:
            sketch.line((-at(y), y), (at(y), y))
        top += _HEAD
        of_step = ((at(0), 0), (at(step), step))
    else:
        top, widest, cut = 0, radius + _WALL, min(step, length * 0.95)
        sketch.section([(-widest, 0), (-radius, 0), (-at(-length), -length), (-widest, -length)])
        sketch.section([(widest, -cut), (at(-cut), -cut), (at(-length), -length), (widest, -length)])
        sketch.line((-radius, 0), (0, 0), (0, -cut), (at(-cut), -cut), pen="OUTLINE")
        sketch.line((-at(-length), -length), (at(-length), -length), pen="OUTLINE")
        sketch.line((0, 0), (radius, 0), (at(-cut), -cut))
        of_step = ((radius, 0), (widest, -step))
    _axis(sketch, -length, top)
    sketch.across(((-radius, 0), (radius, 0)), top + LEVEL, sizes.figure(shape.diameter, DIAMETER))
    for index, name in enumerate(filter(None, (shape.length, shape.other_length))):
        ends = (
            (-radius if shape.is_plug else -widest, 0),
            (-at(-length) if shape.is_plug else -widest, -sizes.length(name)),
        )
        before = ("Lk1 = ", "Lk2 = ")[index] if shape.other_length else ""
        sketch.along(ends, -widest - LEVEL * (index + 0.7), sizes.figure(name, before))
    if shape.step:
        sketch.along(of_step, max(sketch.right, widest) + LEVEL, sizes.figure(shape.step))
    _taper_note(
        sketch, (at(-length * 0.8), -length * 0.8), (widest + 3, -length - 8), sizes.words(figures(shape.taper))
    )


def _taper_note(sketch: Sketch, surface: tuple[float, float], shelf: tuple[float, float], taper: str) -> None:
    """The sign of a taper, with its point toward the cone's."""
    x, y = shelf
    sketch.line(surface, shelf, (x + 8 + width(taper, LARGE), y))
    sketch.line((x + 2.5, y + 5), (x + 5.5, y + 5), (x + 4, y + 1), is_closed=True)
    sketch.text(taper, (x + 7, y + 1.2), LARGE)
