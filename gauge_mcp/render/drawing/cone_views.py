"""A taper plug or sleeve. Its gauge diameter lies on x = 0, and the cone narrows to the left."""

from gauge_mcp.core.shapes import Cone
from gauge_mcp.core.text import figures
from gauge_mcp.render.drawing.figures import DIAMETER, Sizes
from gauge_mcp.render.drawing.frames import frames_over, marking_sign
from gauge_mcp.render.drawing.lettering import LARGE, width
from gauge_mcp.render.drawing.plug_views import WALL, handle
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


def _taper_note(sketch: Sketch, surface: XY, knee: XY, taper: str) -> None:
    """The sign of a taper, with its point toward the cone's."""
    x, y = knee[0] - 8 - width(taper, LARGE), knee[1]
    sketch.line(surface, knee, (x, y))
    sketch.line((x + 5.5, y + 1.2), (x + 5.5, y + 4.6), (x + 0.5, y + 2.9), is_closed=True)
    sketch.text(taper, (x + 7, y + 1.2), LARGE)
