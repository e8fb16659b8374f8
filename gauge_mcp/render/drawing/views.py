"""The views of an answer's pieces. Working sizes are to scale; handles and bodies are so many millimetres of paper."""

from collections.abc import Sequence

from gauge_mcp.core.markings import as_marked
from gauge_mcp.core.result import Calculation, Dimension, Value
from gauge_mcp.core.shapes import Cone, PinPattern, Smooth, SplineSection, TaperedThread, Threaded
from gauge_mcp.render.drawing.cone_views import cone, tapered_thread
from gauge_mcp.render.drawing.figures import Sizes
from gauge_mcp.render.drawing.flat_views import snap, span, step
from gauge_mcp.render.drawing.lettering import LEADING, SMALL, wrap
from gauge_mcp.render.drawing.pieces import Piece
from gauge_mcp.render.drawing.pin_views import pin_pattern
from gauge_mcp.render.drawing.plug_views import plug, ring
from gauge_mcp.render.drawing.sketch import Sketch
from gauge_mcp.render.drawing.spline_views import spline
from gauge_mcp.render.drawing.thread_views import kind_of, profile_name, thread_profile


def views(answer: Calculation, pieces: Sequence[Piece], scale: float, mark_note: int) -> list[Sketch]:
    """Each piece, captioned if there are several, and then each kind of thread profile once."""
    found, profiles, language = [], {}, answer.language
    for piece in pieces:
        dimensions, values = dict[str, Dimension](), dict[str, Value]()
        for gauge in piece.gauges:
            dimensions |= dict(zip(gauge.shape.sizes, answer.sizes_of(gauge), strict=True))
            values |= {each.id.removeprefix(gauge.prefix): each for each in answer.values_of(gauge)}
        sizes = Sizes(dimensions, values, scale, language, piece.design, piece.purposes(language), mark_note)
        markings = "; ".join(as_marked(each.marking, language) for each in piece.gauges)
        found.append(_captioned(_view(piece, sizes), [piece.name(language), markings] if len(pieces) > 1 else []))
        for shape in (each.shape for each in piece.gauges):
            # A gauge of which we hold only the pitch diameter has no profile that we could vouch for.
            if isinstance(shape, Threaded) and len(shape.sizes) > 1 and kind_of(shape) not in profiles:
                profiles[kind_of(shape)] = _captioned(thread_profile(shape, sizes), [sizes.words(profile_name(shape))])
    return [*found, *profiles.values()]


def _view(piece: Piece, sizes: Sizes) -> Sketch:
    sketch, shape = Sketch(), piece.gauges[0].shape
    ends = [each.shape for each in piece.gauges if isinstance(each.shape, Smooth | Threaded)]
    if isinstance(shape, SplineSection):
        spline(sketch, shape, sizes)
    elif isinstance(shape, Cone):
        cone(sketch, shape, sizes)
    elif isinstance(shape, TaperedThread):
        tapered_thread(sketch, shape, sizes)
    elif isinstance(shape, PinPattern):
        pin_pattern(sketch, shape, sizes)
    elif piece.family.endswith("plug"):
        plug(sketch, ends, sizes)
    elif isinstance(shape, Threaded) or shape.kind == "ring":
        ring(sketch, shape, sizes)
    elif shape.kind == "snap":
        snap(sketch, [each.sizes[0] for each in ends], sizes)
    else:
        (span if shape.kind == "span" else step)(sketch, shape.size, sizes)
    return sketch


def _captioned(sketch: Sketch, texts: Sequence[str]) -> Sketch:
    lines = [line for text in texts for line in wrap(text, max(sketch.right - sketch.left, 50), SMALL)]
    top = sketch.top + 3 + (len(lines) - 1) * SMALL * LEADING
    sketch.lines(lines, ((sketch.left + sketch.right) / 2, top), is_centred=True)
    return sketch
