"""A drawing as its files."""

from io import StringIO
from typing import NamedTuple

from gauge_mcp.core.result import Calculation
from gauge_mcp.render.drawing import dxf, plot
from gauge_mcp.render.drawing.layout import lay_out
from gauge_mcp.render.plotting import plotting, saved
from gauge_mcp.render.title_block import TitleBlock

_PREVIEW_PIXELS = 1600


class Drawn(NamedTuple):
    """A drawing's file, and a PNG of it if one was asked for."""

    content: bytes
    preview: bytes
    paper: str
    scale: str


def draw(answer: Calculation, file_format: str, block: TitleBlock, *, with_preview: bool = False) -> Drawn:
    """The drawing as `dxf`, `pdf`, `svg` or `png`. All come from the one DXF document."""
    with plotting():
        page = lay_out(answer, block)
        document, preview = dxf.document(page, answer.language), b""
        figure = plot.figure(document, page) if with_preview or file_format != "dxf" else None
        if figure and with_preview:
            preview = saved(figure, "png", answer.title, round(_PREVIEW_PIXELS / max(figure.get_size_inches())))
        if figure and file_format != "dxf":
            content = saved(figure, file_format, answer.title)
        else:
            text = StringIO()
            document.write(text)
            content = document.encode(text.getvalue())
    return Drawn(content, preview, page.paper.name, page.scale_words)
