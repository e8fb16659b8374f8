"""A drawing as its files."""

from collections.abc import Callable
from io import StringIO
from typing import NamedTuple

from gauge_mcp.core.plant import profile
from gauge_mcp.core.result import Calculation
from gauge_mcp.core.text import Text, quoted, say
from gauge_mcp.core.title_block import TitleBlock
from gauge_mcp.render.drawing import dxf, plot
from gauge_mcp.render.drawing.layout import lay_out
from gauge_mcp.render.drawing.lettering import lacking
from gauge_mcp.render.drawing.sketch import Label
from gauge_mcp.render.plotting import plotting, saved

_PREVIEW_PIXELS = 1600
_NOT_IN_FONT = Text(
    "The drawing's font lacks {letters}: in a PDF or an SVG each is an empty box. Write that text in other letters.",
    "В шрифте чертежа нет знаков {letters}: в PDF и SVG на их месте пустые рамки. Запишите этот текст иначе.",
)


class Drawn(NamedTuple):
    """A drawing's file, and what its reader should know."""

    content: bytes
    preview: Callable[[], bytes]
    """Makes a PNG of it."""
    paper: str
    scale: str
    warnings: list[str]


def draw(answer: Calculation, file_format: str, block: TitleBlock) -> Drawn:
    """The drawing as `dxf`, `pdf`, `svg` or `png`. All come from the one DXF document."""
    with plotting():
        page = lay_out(answer, block.over(profile().title_block))
        document = dxf.document(page, answer.language)
        if figure := None if file_format == "dxf" else plot.figure(document, page):
            content = saved(figure, file_format, answer.title)
        else:
            text = StringIO()
            document.write(text)
            content = document.encode(text.getvalue())
        letters = lacking(each.text for sketch, _ in page.sketches for each in sketch.items if isinstance(each, Label))

    def preview() -> bytes:
        with plotting():
            shown = figure or plot.figure(document, page)
            return saved(shown, "png", answer.title, round(_PREVIEW_PIXELS / max(shown.get_size_inches())))

    warnings = [say(_NOT_IN_FONT.of(letters=quoted(letters)), answer.language)] if letters else []
    return Drawn(content, preview, page.paper.name, page.scale_words, warnings)
