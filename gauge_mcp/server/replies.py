"""What each kind of answer looks like on the wire."""

from base64 import b64encode
from pathlib import Path

from mcp import types

from gauge_mcp.core.result import Calculation
from gauge_mcp.core.text import Text, printable, say
from gauge_mcp.jobs.documents import Diagram, Sheet
from gauge_mcp.jobs.files import save_as_new
from gauge_mcp.jobs.lists.pasted import GaugeList
from gauge_mcp.render.blocks import WARNINGS, Block, Paragraph, Picture, results, section
from gauge_mcp.render.markdown import as_text, markdown
from gauge_mcp.render.sheet import write_sheet

_WORD = "application/vnd.openxmlformats-officedocument.wordprocessingml.document"


def error_reply(text: str) -> types.CallToolResult:
    """A tool error, whose whole remedy is in its text."""
    return types.CallToolResult(content=[_text(printable(text))], is_error=True)


def reply(answer: Calculation | GaugeList | Diagram | Sheet, output_dir: Path | None) -> types.CallToolResult:
    """Text and structured content that each stand alone; pictures and documents have no structured content."""
    if isinstance(answer, Calculation):
        return types.CallToolResult(content=[_text(as_text(answer))], structured_content=answer.to_dict())
    if isinstance(answer, GaugeList):
        return types.CallToolResult(content=[_text(answer.to_text())], structured_content=answer.to_dict())
    if isinstance(answer, Diagram):
        caption = markdown([Paragraph(answer.picture.caption), *_summary(answer.answer)])
        return types.CallToolResult(content=[_image(answer.picture), _text(caption)])
    return types.CallToolResult(content=_sheet(answer, output_dir))


def _text(text: str) -> types.TextContent:
    return types.TextContent(type="text", text=text)


def _image(picture: Picture) -> types.ImageContent:
    return types.ImageContent(type="image", data=b64encode(picture.png).decode("ascii"), mime_type="image/png")


def _summary(answer: Calculation) -> list[Block]:
    """For a client that cannot open the picture or the file."""
    return [*section(WARNINGS, answer.warnings, answer.language), *results(answer, with_ids=False)]


def _sheet(sheet: Sheet, output_dir: Path | None) -> list[types.ContentBlock]:
    language = sheet.answer.language
    if sheet.format == "markdown":
        # A picture inside the text would cost an assistant tens of thousands of tokens, so it travels beside it.
        text = markdown(Paragraph(block.caption) if isinstance(block, Picture) else block for block in sheet.blocks)
        return [_text(text), *(_image(block) for block in sheet.blocks if isinstance(block, Picture))]

    content, summary = write_sheet(sheet.blocks, sheet.format, language), markdown(_summary(sheet.answer))
    words = Text(
        "The sheet is attached as {name}.", "Расчётный лист приложен: {name}.", name=f"{sheet.stem}.{sheet.format}"
    )
    if output_dir:
        try:
            path = save_as_new(output_dir, sheet.stem, sheet.format, content)
        except OSError as error:
            words = Text(
                "The sheet could not be saved in {folder} ({reason}), so it is attached. Start the server with "
                "--output-dir naming a folder that it may write to.",
                "Расчётный лист не удалось сохранить в {folder} ({reason}), поэтому он приложен к ответу. Запустите "
                "сервер с --output-dir, указав папку, доступную для записи.",
                folder=printable(str(output_dir)),
                reason=str(error.strerror),
            )
        else:
            saved = Text("The sheet is saved as {path}", "Расчётный лист сохранён: {path}", path=printable(str(path)))
            return [_text(f"{say(saved, language)}\n\n{summary}")]

    uri = f"gauge://sheets/{sheet.stem}.{sheet.format}"
    resource: types.TextResourceContents | types.BlobResourceContents
    if sheet.format == "html":
        resource = types.TextResourceContents(uri=uri, mime_type="text/html", text=content.decode("utf-8"))
    else:
        resource = types.BlobResourceContents(uri=uri, mime_type=_WORD, blob=b64encode(content).decode("ascii"))
    return [_text(f"{say(words, language)}\n\n{summary}"), types.EmbeddedResource(type="resource", resource=resource)]
