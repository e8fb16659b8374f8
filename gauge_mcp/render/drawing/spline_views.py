"""A complex spline gauge: its true cross-section, and its side view."""

import math

from gauge_mcp.core.shapes import SplineSection
from gauge_mcp.core.text import Text
from gauge_mcp.render.drawing.figures import DIAMETER, Sizes
from gauge_mcp.render.drawing.frames import HEIGHT, datum_sign, frame, frames_over, marking_sign
from gauge_mcp.render.drawing.plug_views import WALL, diameters, dimension_length, handle, head, walls
from gauge_mcp.render.drawing.sketch import LEVEL, Sketch, Vertex

_DATUM = Text("A", "А")


def spline(sketch: Sketch, shape: SplineSection, sizes: Sizes) -> None:
    """The tolerances are those of series A, about the centring diameter."""
    inner, outer = sizes.length(shape.inner) / 2, sizes.length(shape.outer) / 2
    rim, letter = outer if shape.is_plug else outer + WALL, sizes.words(_DATUM)
    _section(sketch, shape, sizes, rim)
    face, length = max(rim + 12, sketch.right + 4) + 2 * LEVEL + 3, sizes.working_length(shape.inner, 22)
    back = face + length.paper
    if shape.is_plug:
        head(sketch, face, back, outer)
        for y in (-inner, inner):
            sketch.line((face, y), (back, y))
        sketch.line((face - 3, 0), (handle(sketch, back, inner, sizes) + 3, 0), pen="CENTRE")
    else:
        walls(sketch, (face, back), outer, rim)
        for y in (-inner, inner):
            sketch.line((face, y), (back, y), pen="OUTLINE")
        marking_sign(sketch, (back, outer + WALL / 2), (back + 9, outer - 2), sizes.mark_note)
    dimension_length(sketch, length, (face, back), -rim, -rim - LEVEL)
    levels = diameters(sketch, [(shape.inner, DIAMETER), (shape.outer, DIAMETER)], sizes, face, -1)
    if "symmetry_a" in sizes.values:
        x, radius = (levels[0], inner) if shape.centring == "d" else (levels[1], outer)
        datum_sign(sketch, (x, -radius), letter, is_flat=True, stem=outer - radius + 5)
    if "runout" in sizes.values:
        surface = ((face + back) / 2, outer if shape.centring == "d" else inner)
        frames_over(sketch, surface, rim + 6, [("runout", [sizes.value("runout"), letter])])


def _section(sketch: Sketch, shape: SplineSection, sizes: Sizes, rim: float) -> None:
    """With a tooth or a slot at the top."""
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
    sketch.section(*([] if shape.is_plug else [[(rim, 0, 1), (-rim, 0, 1)]]), profile)
    sketch.cross((0, 0), rim + 3)
    tip, level = outer * math.cos(at_tip), rim + LEVEL
    sketch.across(((-half, tip), (half, tip)), level, sizes.figure(shape.width))
    sketch.text(f"z = {shape.teeth}", (0, -rim - 8), is_centred=True)
    if "symmetry_a" in sizes.values:
        end, letter = -half - 8, sizes.words(_DATUM)
        sketch.line((end, level), (-half, level))
        frame(sketch, (end, level), "symmetry", [f"T {sizes.value('symmetry_a')}", letter])
        frame(sketch, (end, level + HEIGHT), "parallelism", [sizes.value("parallelism_a"), letter])
