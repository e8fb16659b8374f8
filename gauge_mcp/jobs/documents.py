"""`zone_diagram` and `calculation_sheet`."""

import re
from typing import Annotated, NamedTuple

from pydantic import Field

from gauge_mcp import catalog
from gauge_mcp.core.fields import WORD
from gauge_mcp.core.result import Calculation
from gauge_mcp.jobs.subject import Subject
from gauge_mcp.render.blocks import Block, Picture
from gauge_mcp.render.sheet import SheetFormat, sheet_blocks


class SheetRequest(Subject):
    """A calculation, and the kind of document wanted."""

    format: Annotated[SheetFormat, WORD] = Field(
        default="markdown", title="Формат", description="markdown comes back as text; html (A4) and docx as a file."
    )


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
    return "-".join(re.findall(r"[A-Za-z0-9]+", name))[:80]


class Sheet(NamedTuple):
    """A sheet that is ready to be written in its format."""

    blocks: list[Block]
    format: SheetFormat
    answer: Calculation
    stem: str
    """A file name of plain Latin letters and digits, without its extension."""


def zone_diagram(request: Subject) -> Diagram:
    """The tolerance zones of a calculation, as a PNG."""
    from gauge_mcp.render import diagram

    answer = request.calculate()
    return Diagram(Picture(diagram.draw(answer), diagram.caption(answer)), answer)


def calculation_sheet(request: SheetRequest) -> Sheet:
    """The document that a checker signs."""
    answer = request.calculate()
    inner = catalog.calculation(request.tool).request.read(request.arguments | {"language": answer.language})
    designation = next((value for name, value in inner if name != "language" and isinstance(value, str)), "")
    stem = "-".join(re.findall(r"[A-Za-z0-9]+", f"{request.tool} {designation}"))[:80]
    return Sheet(sheet_blocks(answer, inner), request.format, answer, stem)
