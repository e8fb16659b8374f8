"""Plugs and rings, plain or threaded. They lie on their side, about the line y = 0."""

from collections.abc import Sequence

from gauge_mcp.core.shapes import Smooth, Threaded
from gauge_mcp.render.drawing.figures import Length, Sizes, is_no_go, sign_of
from gauge_mcp.render.drawing.frames import marking_sign
from gauge_mcp.render.drawing.lettering import SMALL, width
from gauge_mcp.render.drawing.sketch import LEVEL, Sketch

WALL = 9.0
_NECK = 3.0

_Round = Smooth | Threaded


def _radii(shape: _Round, sizes: Sizes) -> tuple[float, float]:
    """The smallest and the largest on paper. A thread's diameter that we do not hold is schematic."""
    middle = sizes.length(shape.sizes[0]) / 2
    if isinstance(shape, Smooth):
        return middle, middle
    depth = float(shape.pitch_mm) * sizes.scale * 0.3
    minor = sizes.length(shape.minor) / 2 if shape.minor else middle - depth
    return minor, sizes.length(shape.major) / 2 if shape.major else middle + depth


def _length(shape: _Round, sizes: Sizes) -> Length:
    go = min(30, max(15, sizes.length(shape.sizes[0]) * 0.5))
    return sizes.working_length(shape.sizes[0], go * 0.62 if is_no_go(shape.sizes[0]) else go)


def dimension_length(sketch: Sketch, length: Length, ends: tuple[float, float], y: float, level: float) -> None:
    """Dimension a working length, if the plant gives it."""
    if length.figure:
        sketch.across(((ends[0], y), (ends[1], y)), level, length.figure)


def diameters(
    sketch: Sketch, named: Sequence[tuple[str, str]], sizes: Sizes, face: float, way: int, beyond: float | None = None
) -> list[float]:
    """Dimension diameters, each with its sign, beyond a face: the smallest nearest. Returns the x of their lines."""
    widest = max(sizes.length(name) for name, _ in named) / 2
    levels = {}
    for index, (name, sign) in enumerate(sorted(named, key=lambda each: sizes.length(each[0]))):
        half, levels[name] = (
            sizes.length(name) / 2,
            (face if beyond is None else beyond) + way * (LEVEL * index + (11 if way > 0 else 6)),
        )
        figure = sizes.figure(name, sign)
        fits = len(named) == 1 or figure.width + 2 < min(sizes.length(each) for each, _ in named)
        sketch.along(((face, -half), (face, half)), levels[name], figure, None if fits else widest)
    return [levels[name] for name, _ in named]


def _dimension(sketch: Sketch, shape: _Round, sizes: Sizes, face: float, way: int) -> None:
    diameters(sketch, [(name, sign_of(shape, name)) for name in shape.sizes], sizes, face, way)


def _thread_lines(sketch: Sketch, shape: _Round, sizes: Sizes, ends: tuple[float, float], root: float) -> None:
    """The roots are a thin line, and the pitch diameter a centre line."""
    for side in (-1, 1) if isinstance(shape, Threaded) else ():
        pitch = side * sizes.length(shape.sizes[0]) / 2
        sketch.line((ends[0], side * root), (ends[1], side * root))
        sketch.line((ends[0], pitch), (ends[1], pitch), pen="CENTRE")


def head(sketch: Sketch, face: float, back: float, radius: float) -> None:
    """A cylinder with a chamfer at the face that enters."""
    chamfer = min(1.0, radius / 4, abs(back - face) / 4)
    edge = face + (chamfer if back > face else -chamfer)
    half = [(face, radius - chamfer), (edge, radius), (back, radius)]
    sketch.outline(*half, *[(x, -y) for x, y in reversed(half)])
    sketch.line((edge, -radius), (edge, radius), pen="OUTLINE")


def handle(sketch: Sketch, start: float, radius: float, sizes: Sizes, *, has_two_ends: bool = False) -> float:
    """A neck and a handle to the right of a head of this radius, with the place of the marking. Returns its end."""
    neck, grip = min(radius * 0.5, max(4, radius * 0.27)), max(4.5, min(radius * 0.42, 13))
    labels = sizes.purposes if has_two_ends else ()
    left = start + _NECK
    right = left + grip * (4 if labels else 2.6) + sum(width(each, SMALL) + 2 for each in labels)
    sketch.box(start, -neck, left, neck)
    sketch.box(left, -grip, right, grip)
    if labels:
        sketch.box(right, -neck, right + _NECK, neck)
        sketch.text(labels[0], (left + 1.5, 1))
        sketch.text(labels[1], (right - 1.5 - width(labels[1], SMALL), 1))
    middle = (left + right) / 2
    marking_sign(sketch, (middle, -grip / 2), (middle + 4, -grip - 8), sizes.mark_note)
    return right + _NECK * has_two_ends


def _end(sketch: Sketch, shape: _Round, sizes: Sizes, face: float, back: float) -> None:
    root, crest = _radii(shape, sizes)
    if isinstance(shape, Threaded) and shape.truncated:
        middle = (face + back) / 2
        head(sketch, face, middle, sizes.length(shape.truncated) / 2)
        sketch.box(middle, -crest, back, crest)
    else:
        head(sketch, face, back, crest)
    _thread_lines(sketch, shape, sizes, (face, back), root)
    _dimension(sketch, shape, sizes, face, 1 if face > back else -1)
    dimension_length(sketch, _length(shape, sizes), (face, back), -crest, -max(crest, 8) - LEVEL)


def plug(sketch: Sketch, ends: Sequence[_Round], sizes: Sizes) -> None:
    """GO at the left, and any NO-GO end beyond the handle."""
    back = _length(ends[0], sizes).paper
    _end(sketch, ends[0], sizes, 0, back)
    right = handle(sketch, back, _radii(ends[0], sizes)[0], sizes, has_two_ends=len(ends) > 1)
    for shape in ends[1:]:
        back, right = right, right + _length(shape, sizes).paper
        _end(sketch, shape, sizes, right, back)
    sketch.line((-3, 0), (right + 3, 0), pen="CENTRE")


def walls(sketch: Sketch, ends: tuple[float, float], bore: float, outside: float, *, has_groove: bool = False) -> None:
    """A ring in section. A groove around it tells NO-GO from GO."""
    left, right = ends
    middle, half = (left + right) / 2, min(1, (right - left) / 6)
    groove = [
        (middle + half, outside),
        (middle + half, outside - 1),
        (middle - half, outside - 1),
        (middle - half, outside),
    ]
    wall = [(left, bore), (right, bore), (right, outside), *(groove if has_groove else []), (left, outside)]
    for side in (-1, 1):
        sketch.section([(x, side * y) for x, y in wall])
    sketch.box(left, -bore, right, bore)
    sketch.line((left - 3, 0), (right + 3, 0), pen="CENTRE")


def ring(sketch: Sketch, shape: _Round, sizes: Sizes) -> None:
    """In section."""
    (crest, root), length = _radii(shape, sizes), _length(shape, sizes)
    outside = root + WALL
    walls(sketch, (0, length.paper), crest, outside, has_groove=is_no_go(shape.sizes[0]))
    _thread_lines(sketch, shape, sizes, (0, length.paper), root)
    _dimension(sketch, shape, sizes, 0, -1)
    dimension_length(sketch, length, (0, length.paper), -outside, -outside - LEVEL)
    marking_sign(sketch, (length.paper, root + WALL / 2), (length.paper + 9, outside), sizes.mark_note)
