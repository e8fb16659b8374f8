"""A DXF document as a PDF, an SVG or a PNG: ezdxf turns it into lines and outlines, and matplotlib writes those."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from ezdxf.addons.drawing.backend import Backend, BkPath2d, BkPoints2d
from ezdxf.addons.drawing.config import Configuration
from ezdxf.addons.drawing.frontend import Frontend
from ezdxf.addons.drawing.properties import BackendProperties, RenderContext
from ezdxf.document import Drawing
from ezdxf.math import Vec2
from ezdxf.npshapes import to_matplotlib_path
from matplotlib.collections import PathCollection
from matplotlib.figure import Figure
from matplotlib.path import Path

from gauge_mcp.core.units import INCH
from gauge_mcp.render.drawing.layout import Page

_MM_IN_INCH, _POINTS_IN_INCH = float(INCH.mm), 72


class _Paths(Backend):
    """Collects everything in black. ezdxf's own matplotlib backend looks for holes in glyphs, and so fills in Ø."""

    def __init__(self) -> None:
        super().__init__()
        self.strokes: dict[float, list[Path]] = defaultdict(list)
        self.fills: list[Path] = []

    def draw_line(self, start: Vec2, end: Vec2, properties: BackendProperties) -> None:
        self.strokes[properties.lineweight].append(Path([(start.x, start.y), (end.x, end.y)]))

    def draw_path(self, path: BkPath2d, properties: BackendProperties) -> None:
        if len(path):
            self.strokes[properties.lineweight].append(to_matplotlib_path([path]))

    def draw_filled_paths(self, paths: Iterable[BkPath2d], properties: BackendProperties) -> None:
        if outlines := [path for path in paths if len(path)]:
            self.fills.append(to_matplotlib_path(outlines, detect_holes=False))

    def draw_filled_polygon(self, points: BkPoints2d, properties: BackendProperties) -> None:
        self.fills.append(Path(points.np_vertices()))

    def _ignore(self, *_: Any, **__: Any) -> None:
        """A drawing has no images or background, and its only points are dimensions' own, which never print."""

    draw_point = draw_image = set_background = clear = _ignore


def figure(drawing: Drawing, page: Page) -> Figure:
    """Model space on a page of the paper's true size."""
    paths = _Paths()
    settings = Configuration(
        max_flattening_distance=0.02 / page.scale,
        min_dash_length=0.1 / page.scale,
        min_hatch_line_distance=0.1 / page.scale,
    )
    Frontend(RenderContext(drawing), paths, settings).draw_layout(drawing.modelspace())
    width, height = page.paper.width, page.paper.height
    sheet = Figure(figsize=(width / _MM_IN_INCH, height / _MM_IN_INCH), facecolor="white")
    axes = sheet.add_axes((0, 0, 1, 1), xlim=(0, width / page.scale), ylim=(0, height / page.scale))
    axes.set_axis_off()
    for weight, strokes in paths.strokes.items():
        points = weight * _POINTS_IN_INCH / _MM_IN_INCH
        lines = PathCollection(strokes, facecolors="none", edgecolors="black", linewidths=points, capstyle="round")
        axes.add_collection(lines, autolim=False)
    axes.add_collection(PathCollection(paths.fills, facecolors="black", edgecolors="none"), autolim=False)
    return sheet
