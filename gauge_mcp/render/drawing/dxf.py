"""A page as a DXF document. Model space is the gauge at full size, so paper lengths are divided by the scale."""

from collections.abc import Sequence

import ezdxf.filemanagement
from ezdxf import units
from ezdxf.document import Drawing
from ezdxf.lldxf import const
from ezdxf.math import Vec2

from gauge_mcp.core.text import Language
from gauge_mcp.core.units import MM
from gauge_mcp.render.drawing.layout import Page
from gauge_mcp.render.drawing.lettering import FONT, LARGE, literal, load_font
from gauge_mcp.render.drawing.sketch import (
    ARROW,
    TOLERANCE_HEIGHT,
    XY,
    Circle,
    Figure,
    Fill,
    Item,
    Label,
    Line,
    Measure,
    Vertex,
)

_STYLE = "unicode"
"""LibreCAD takes a style's name for its font, and this one of its fonts has Cyrillic."""
_MOST_PLACES, _DROP_TRAILING_ZEROS = 7, 8
_LAYERS = {"OUTLINE": 50, "THIN": 18, "CENTRE": 18, "HATCH": 18, "DIMENSIONS": 18, "TEXT": 18}
"""Their line weights, in hundredths of a millimetre."""
_CENTRE_DASHES = [9.0, 6.0, -1.2, 0.6, -1.2]
_HATCH_SPACING, _ANSI31_SPACING = 2.5, 3.175


def document(page: Page, language: Language) -> Drawing:
    """The drawing, with a paper-space layout that prints it."""
    load_font()
    drawing, unit = ezdxf.filemanagement.new("R2010", units=units.MM if page.unit is MM else units.IN), 1 / page.scale
    drawing.header["$LWDISPLAY"] = 1
    drawing.header["$PSLTSCALE"] = 0  # the dashes are scaled already
    drawing.styles.add(_STYLE, font=FONT)
    drawing.linetypes.add("CENTER", [length * unit for length in _CENTRE_DASHES], description="Centre line")
    for name, weight in _LAYERS.items():
        drawing.layers.add(name, linetype="CENTER" if name == "CENTRE" else "Continuous", lineweight=weight)
    style = drawing.dimstyles.add(
        _STYLE,
        dxfattribs={
            "dimtxsty": _STYLE, "dimscale": unit, "dimlfac": 1, "dimtxt": LARGE, "dimasz": ARROW,
            "dimexo": 0, "dimexe": 2, "dimgap": 1, "dimtad": 0, "dimtofl": 1, "dimtmove": 2, "dimtih": 0, "dimtoh": 0,
            "dimdec": _MOST_PLACES, "dimzin": _DROP_TRAILING_ZEROS, "dimdsep": ord("," if language == "ru" else "."),
        },
    )  # fmt: skip
    # Some programs make every dimension again from the header alone, whose default would round sizes to 0.01.
    style.copy_to_header(drawing)
    for sketch, origin in page.sketches:
        writer = _Writer(drawing, origin, unit)
        for item in sketch.items:
            writer.write(item)
    _set_up_views(drawing, page)
    return drawing


def _set_up_views(drawing: Drawing, page: Page) -> None:
    paper = Vec2(page.paper.width, page.paper.height)
    sheet = paper / page.scale
    model = drawing.modelspace()
    model.reset_extents((0, 0, 0), (sheet.x, sheet.y, 0))
    drawing.header["$EXTMIN"], drawing.header["$EXTMAX"] = (0, 0, 0), (sheet.x, sheet.y, 0)
    model.reset_limits((0, 0), sheet)
    drawing.set_modelspace_vport(sheet.y * 1.05, sheet / 2)
    layout = drawing.paperspace()
    layout.dxf.layout_flags = 0  # its own copy of $PSLTSCALE
    layout.page_setup((paper.x, paper.y), margins=(0, 0, 0, 0), name=f"ISO_full_bleed_{page.paper.name}")
    layout.add_viewport(paper / 2, (paper.x, paper.y), sheet / 2, sheet.y)


def _content(figure: Figure) -> str:
    """A dimension's text. `<>` is the measurement itself."""
    stack = rf"{{\H{TOLERANCE_HEIGHT}x;\S{figure.upper}^ {figure.lower};}}" if figure.upper or figure.lower else ""
    return f"{figure.before.replace('Ø', '%%c')}<>{stack}{figure.after}"


class _Writer:
    """Adds the items of one sketch."""

    def __init__(self, drawing: Drawing, origin: XY, unit: float) -> None:
        self.space, self.origin, self.unit = drawing.modelspace(), Vec2(origin), unit

    def point(self, at: Vertex) -> Vec2:
        return (self.origin + Vec2(at[0], at[1])) * self.unit

    def vertices(self, points: Sequence[Vertex]) -> list[tuple[float, ...]]:
        return [(*self.point(each), each[2] if len(each) == 3 else 0) for each in points]

    def write(self, item: Item) -> None:
        if isinstance(item, Line):
            self.space.add_lwpolyline(
                self.vertices(item.points), "xyb", close=item.is_closed, dxfattribs={"layer": item.pen}
            )
        elif isinstance(item, Circle):
            self.space.add_circle(self.point(item.centre), item.radius * self.unit, {"layer": item.pen})
        elif isinstance(item, Label):
            attributes = {"layer": "TEXT", "style": _STYLE, "insert": self.point(item.at)}
            self.space.add_text(literal(item.text), height=item.height * self.unit, dxfattribs=attributes)
        elif isinstance(item, Fill):
            self._fill(item)
        else:
            self._dimension(item)

    def _fill(self, fill: Fill) -> None:
        hatch = self.space.add_hatch(dxfattribs={"layer": "HATCH"})
        if not fill.is_solid:
            lines = [[45, (0, 0), Vec2.from_deg_angle(135, _ANSI31_SPACING), []]]
            hatch.set_pattern_fill("ANSI31", scale=_HATCH_SPACING * self.unit / _ANSI31_SPACING, definition=lines)
        for index, loop in enumerate(fill.loops):
            hatch.paths.add_polyline_path(
                self.vertices(loop), flags=const.BOUNDARY_PATH_OUTERMOST if index else const.BOUNDARY_PATH_EXTERNAL
            )

    def _dimension(self, measure: Measure) -> None:
        figure = measure.figure
        places = len(figure.size.replace(",", ".").partition(".")[2])
        style = {"dimdec": places, "dimzin": 0} | ({} if measure.has_extensions else {"dimse1": 1, "dimse2": 1})
        dimension = self.space.add_linear_dim(
            self.point(measure.base),
            self.point(measure.ends[0]),
            self.point(measure.ends[1]),
            location=self.point(measure.text_at),
            text=_content(figure),
            angle=measure.angle,
            text_rotation=measure.text_angle,
            dimstyle=_STYLE,
            override=style,
            dxfattribs={"layer": "DIMENSIONS"},
        )
        dimension.render()
