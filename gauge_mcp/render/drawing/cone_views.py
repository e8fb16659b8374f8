"""A taper plug or sleeve. Its gauge diameter lies on x = 0, and the cone narrows to the left."""

from gauge_mcp.core.shapes import Cone, TaperedThread
from gauge_mcp.core.text import figures
from gauge_mcp.render.drawing.figures import DIAMETER, Sizes
from gauge_mcp.render.drawing.frames import frames_over, marking_sign
from gauge_mcp.render.drawing.lettering import LARGE, width
from gauge_mcp.render.drawing.plug_views import WALL, diameters, handle
from gauge_mcp.render.drawing.sketch import LEVEL, XY, Sketch


def cone(sketch: Sketch, shape: Cone, sizes: Sizes) -> None:
    """A plug has two marks, and a sleeve in section has its step."""
    radius, length, slope = sizes.length(shape.diameter) / 2, sizes.length(shape.length), float(shape.slope) / 2
    step = sizes.length(shape.step) if shape.step else 0

    def at(x: float) -> float:
        return max(radius + slope * x, 0)

    of_step: tuple[XY, XY]
    if shape.is_plug:
        back = step + 4
        widest = at(back)
        sketch.outline((back, widest), (-length, at(-length)), (-length, -at(-length)), (back, -widest))
        for x in {0, step}:
            sketch.line((x, -at(x)), (x, at(x)))
        end = handle(sketch, back, radius, sizes)
        of_length, of_step = ((-length, -at(-length)), (0, -radius)), ((0, radius), (step, at(step)))
    else:
        end, widest, cut = 0, radius + WALL, min(step, length * 0.95)
        sketch.section([(0, -widest), (0, -radius), (-length, -at(-length)), (-length, -widest)])
        sketch.section([(-cut, widest), (-cut, at(-cut)), (-length, at(-length)), (-length, widest)])
        sketch.line((0, -radius), (0, 0), (-cut, 0), (-cut, at(-cut)), pen="OUTLINE")
        sketch.line((-length, -at(-length)), (-length, at(-length)), pen="OUTLINE")
        sketch.line((0, 0), (0, radius), (-cut, at(-cut)))
        of_length, of_step = ((-length, -widest), (0, -widest)), ((-step, widest), (0, radius))
        marking_sign(sketch, (-length, widest - WALL / 2), (-length - 9, widest - 3), sizes.mark_note)
    sketch.line((-length - 3, 0), (end + 3, 0), pen="CENTRE")
    sketch.along(((0, -radius), (0, radius)), end + 11, sizes.figure(shape.diameter, DIAMETER))
    sketch.across(of_length, min(sketch.bottom, -widest) - LEVEL, sizes.figure(shape.length))
    if shape.step:
        sketch.across(of_step, sketch.top + 4, sizes.figure(shape.step))
    for name in sizes.values:
        if name.endswith("form_tolerance"):
            x, cells = -length * 0.75, [sizes.value(name)]
            frames_over(sketch, (x, at(x)), widest + 6, [("roundness", cells), ("straightness", cells)], way=-1)
    taper = sizes.words(figures(shape.taper))
    _taper_note(sketch, (-length * 0.85, -at(-length * 0.85)), (-length - 4, -widest - 3), taper)


def tapered_thread(sketch: Sketch, shape: TaperedThread, sizes: Sizes) -> None:
    """A plug with its notch at the length L1, or a ring that thick in section."""
    length, way = sizes.length(shape.length), 1 if shape.is_plug else -1
    small = sizes.length(shape.pitches[0]) / 2
    depth = (
        abs(sizes.length(shape.crests[0]) / 2 - small) if shape.crests else float(shape.pitch_mm) * sizes.scale * 0.33
    )
    back = length * 1.7 if shape.is_plug else length

    def at(x: float, off: float) -> float:
        return small + x / 32 + way * off

    if shape.is_plug:
        notch = [(length, at(length, depth)), (length, small * 0.7), (back, small * 0.7)]
        sketch.outline((0, -at(0, depth)), (0, at(0, depth)), *notch, (back, -at(back, depth)))
        end = handle(sketch, back, small * 0.9, sizes)
    else:
        end, rim = length, small + WALL + depth
        for side in (-1, 1):
            sketch.section(
                [(0, side * at(0, depth)), (back, side * at(back, depth)), (back, side * rim), (0, side * rim)]
            )
        for x in (0, back):
            sketch.line((x, -at(x, depth)), (x, at(x, depth)), pen="OUTLINE")
        marking_sign(sketch, (length / 2, rim - 2), (length / 2 + 3, rim + 8), sizes.mark_note)
    for side, until in ((1, length), (-1, back)):
        sketch.line((0, side * at(0, -depth)), (until, side * at(until, -depth)))
        sketch.line((0, side * small), (until, side * at(until, 0)), pen="CENTRE")
    sketch.line((-3, 0), (end + 3, 0), pen="CENTRE")
    bottom, symbols = min(sketch.bottom, -at(back, depth)), ("d2", "d") if shape.is_plug else ("D2", "D1")
    for index, face, beyond in ((0, 0.0, 0.0), (1, length, end)):
        named = zip((shape.pitches[index], *shape.crests[index : index + 1]), symbols, strict=False)
        diameters(
            sketch, [(name, f"{symbol} {DIAMETER}") for name, symbol in named], sizes, face, 2 * index - 1, beyond
        )
    sketch.across(((0, -small), (length, -small)), bottom - LEVEL, sizes.figure(shape.length))
    _taper_note(sketch, (length / 4, -at(length / 4, depth)), (-8, bottom - LEVEL - 4), "1:16")


def _taper_note(sketch: Sketch, surface: XY, knee: XY, taper: str) -> None:
    """The sign of a taper, with its point toward the cone's."""
    x, y = knee[0] - 8 - width(taper, LARGE), knee[1]
    sketch.line(surface, knee, (x, y))
    sketch.line((x + 5.5, y + 1.2), (x + 5.5, y + 4.6), (x + 0.5, y + 2.9), is_closed=True)
    sketch.text(taper, (x + 7, y + 1.2), LARGE)
