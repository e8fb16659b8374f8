"""`zone_diagram`, `calculation_sheet` and `gauge_drawing`."""

import re
from collections.abc import Callable
from functools import cache
from typing import Annotated, Literal, NamedTuple, TypeAlias

from pydantic import Field, WithJsonSchema

from gauge_mcp import catalog
from gauge_mcp.core.fields import WORD, Line
from gauge_mcp.core.result import Calculation
from gauge_mcp.core.text import Text, say
from gauge_mcp.core.title_block import TitleBlock
from gauge_mcp.jobs.check import CHECK_GAUGE
from gauge_mcp.jobs.subject import TOOL_NAMES, Subject
from gauge_mcp.render.blocks import Block, Picture
from gauge_mcp.render.sheet import SheetFormat, sheet_blocks

DrawingFormat: TypeAlias = Literal["pdf", "dxf", "svg"]

_TitleBlock: TypeAlias = Annotated[
    TitleBlock | None, Field(title="Основная надпись", description="Names, e.g. the author's.")
]
_CAPTION = Text("Drawing: {title}. {paper}, scale {scale}.", "Чертёж: {title}. Формат {paper}, масштаб {scale}.")


class Shown(Subject):
    """A calculation to show, or a check."""

    tool: Annotated[Line, WithJsonSchema({"type": "string", "enum": [*TOOL_NAMES, CHECK_GAUGE.name]})] = Field(
        title="Расчёт", description="The calculation."
    )

    @property
    def named(self) -> catalog.Tool[Calculation]:
        """The tool that `tool` names."""
        return CHECK_GAUGE if self.tool.strip().lower().replace("-", "_") == CHECK_GAUGE.name else super().named


class SheetRequest(Shown):
    """A calculation, and the kind of document wanted."""

    format: Annotated[SheetFormat, WORD] = Field(
        default="markdown", title="Формат", description="markdown comes back as text; html (A4) and docx as a file."
    )
    title_block: _TitleBlock = None


class DrawingRequest(Subject):
    """A calculation of gauges, and the kind of file wanted."""

    tool: Line = Field(title="Расчёт", description="A gauge tool, e.g. gauge_for.")
    format: Annotated[DrawingFormat, WORD] = Field(default="pdf", title="Формат", description="dxf is for CAD.")
    title_block: _TitleBlock = None


class Diagram(NamedTuple):
    """A picture, and the answer that it shows."""

    picture: Picture
    answer: Calculation


class File(NamedTuple):
    """A document to save or to attach."""

    stem: str
    """A name of plain Latin letters and digits."""
    extension: str
    content: bytes


def stem_of(name: str) -> str:
    """A name that any file system takes."""
    return "-".join(re.findall(r"[A-Za-z0-9]+", name.replace("×", "x")))[:80]


class Sheet(NamedTuple):
    """A sheet that is ready to be written in its format."""

    blocks: list[Block]
    format: SheetFormat
    answer: Calculation
    stem: str
    """A file name of plain Latin letters and digits, without its extension."""


class Drawing(NamedTuple):
    """A drawing's file, a picture of it, and the answer that it shows."""

    file: File
    picture: Callable[[], Picture]
    answer: Calculation
    own_warnings: list[str]
    """Those of the answer's that the sheet itself does not show."""

    @property
    def preview(self) -> Picture:
        """It is made only for those who ask, and once."""
        return self.picture()


def zone_diagram(request: Shown) -> Diagram:
    """The tolerance zones of a calculation, as a PNG."""
    from gauge_mcp.render import diagram

    answer = request.calculate()
    return Diagram(Picture(diagram.draw(answer), diagram.caption(answer)), answer)


def calculation_sheet(request: SheetRequest) -> Sheet:
    """The document that a checker signs."""
    answer = request.calculate()
    inner = request.named.request.read(request.arguments | {"language": answer.language})
    blocks = sheet_blocks(answer, inner, request.title_block or TitleBlock())
    return Sheet(blocks, request.format, answer, stem_of(f"{request.tool} {answer.designation}"))


def gauge_drawing(request: DrawingRequest) -> Drawing:
    """The drawing of a calculation's gauges."""
    from gauge_mcp.render.drawing.files import draw

    answer = request.calculate()
    drawn = draw(answer, request.format, request.title_block or TitleBlock())
    answer.warnings += drawn.warnings
    caption = say(_CAPTION.of(title=answer.title, paper=drawn.paper, scale=drawn.scale), answer.language)
    file = File(stem_of(f"{request.tool} {answer.designation}"), request.format, drawn.content)
    return Drawing(file, cache(lambda: Picture(drawn.preview(), caption)), answer, drawn.warnings)
