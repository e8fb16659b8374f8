"""Blocks as a Word document on A4. This module imports python-docx, so import it only when one is wanted."""

from collections.abc import Sequence
from copy import deepcopy
from datetime import UTC, datetime
from io import BytesIO

import docx
from docx.document import Document
from docx.enum.section import WD_ORIENT
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.oxml.text.run import CT_R
from docx.shared import Length, Mm, Pt, RGBColor

from gauge_mcp.core.progress import checkpoint
from gauge_mcp.core.text import Language, printable
from gauge_mcp.render.blocks import Block, Grid, Items, Paragraph, Picture, Title, Toleranced
from gauge_mcp.render.symbols import IN_PLAIN_FONTS

_TEXT_WIDTH_MM, _TALLEST_PICTURE_MM = 175, 230
_FONT_SIZES = {"Normal": 10, "Heading 1": 14, "Heading 2": 11}
_MARGINS_MM = 35


def word_document(blocks: Sequence[Block], language: Language, *, is_wide: bool = False) -> bytes:
    """The bytes of a .docx file."""
    document = _blank(language, is_wide)
    for block in blocks:
        if isinstance(block, Title):
            document.add_heading(printable(block.text), block.level)
            document.core_properties.title = document.core_properties.title or printable(block.text)[:255]
        elif isinstance(block, Paragraph):
            document.add_paragraph(printable(block.text))
        elif isinstance(block, Items):
            _items(document, block)
        elif isinstance(block, Grid):
            _table(document, block)
        else:
            _picture(document, block)
    buffer = BytesIO()
    document.save(buffer)
    return buffer.getvalue()


def _blank(language: Language, is_wide: bool) -> Document:
    document = docx.Document()
    page = document.sections[0]
    page.page_width, page.page_height = Mm(210), Mm(297)
    if is_wide:
        page.orientation, page.page_width, page.page_height = WD_ORIENT.LANDSCAPE, Mm(297), Mm(210)
    page.left_margin, page.right_margin, page.top_margin, page.bottom_margin = Mm(20), Mm(15), Mm(15), Mm(15)
    for name, size in _FONT_SIZES.items():
        style = document.styles[name]
        # The template's headings name a theme font, which would win over ours.
        for fonts in style.element.xpath("w:rPr/w:rFonts"):
            fonts.getparent().remove(fonts)
        style.font.name, style.font.size, style.font.color.rgb = "Arial", Pt(size), RGBColor(0, 0, 0)
        style.paragraph_format.space_after, style.paragraph_format.line_spacing = Pt(3), 1
    for proofing in document.styles.element.xpath("//w:lang"):
        proofing.set(qn("w:val"), "ru-RU" if language == "ru" else "en-GB")
    properties = document.core_properties
    properties.author, properties.comments = "gauge-mcp", ""
    properties.created = properties.modified = datetime.now(UTC)
    return document


def _items(document: Document, items: Items) -> None:
    """python-docx searches the whole body for each paragraph that it adds, so it makes one, and the rest are copies."""
    model = document.add_paragraph(style="List Bullet")
    model.add_run().bold = items.is_warning
    for line in items.lines:
        paragraph = deepcopy(model._p)
        _write(paragraph[-1], line)
        model._p.addprevious(paragraph)
    model._p.getparent().remove(model._p)


def _table(document: Document, grid: Grid) -> None:
    """The header, and a model row that is copied for each of the others."""
    table = document.add_table(2, len(grid.header), "Table Grid")
    table.autofit = False
    page = document.sections[0]
    widths = [Mm(each) for each in grid.widths(Length(page.page_width or 0).mm - _MARGINS_MM, 2.1)]
    for column, width in zip(table.columns, widths, strict=True):
        column.width = width
    header, model = table.rows
    for row, flags in ((header, ("w:cantSplit", "w:tblHeader")), (model, ("w:cantSplit",))):
        row._tr.get_or_add_trPr().extend(map(OxmlElement, flags))
        for cell, text, width in zip(row.cells, grid.header, widths, strict=True):
            cell.width = width
            paragraph = cell.paragraphs[0]
            paragraph.paragraph_format.keep_with_next = row is header or grid.is_short
            run = paragraph.add_run(printable(text) if row is header else "")
            run.bold, run.font.size = row is header, Pt(9)
    if grid.is_form:
        model.height = Mm(9)
    for line in grid.rows:
        checkpoint()
        copy = deepcopy(model._tr)
        for element, text in zip(list(copy.iter(qn("w:r"))), line, strict=True):
            _write(element, text)
        model._tr.addprevious(copy)
    table._tbl.remove(model._tr)
    document.add_paragraph()


def _write(run: CT_R, text: str) -> None:
    """Fill an empty run."""
    if isinstance(text, Toleranced):
        text, deviation, is_upper = text.parts
        raised = deepcopy(run)
        raised.get_or_add_rPr().superscript = is_upper
        raised.get_or_add_rPr().subscript = not is_upper
        raised.get_or_add_rPr().sz_val = Pt(12)  # Word sets it at two thirds of that
        run.addnext(raised)
        _write(raised, deviation)
    for number, line in enumerate(text.split("\n")):
        if number:
            run.append(OxmlElement("w:br"))
        if line:
            run.append(element := OxmlElement("w:t", {qn("xml:space"): "preserve"}))
            element.text = printable(line).translate(IN_PLAIN_FONTS)


def _picture(document: Document, picture: Picture) -> None:
    shape = document.add_picture(BytesIO(picture.png))
    shrink = min(1, Mm(_TEXT_WIDTH_MM) / shape.width, Mm(_TALLEST_PICTURE_MM) / shape.height)
    shape.width, shape.height = int(shape.width * shrink), int(shape.height * shrink)
    image, caption = document.paragraphs[-1], document.add_paragraph(picture.caption)
    image.paragraph_format.keep_with_next = True
    image.alignment = caption.alignment = WD_ALIGN_PARAGRAPH.CENTER
