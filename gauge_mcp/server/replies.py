"""What each kind of answer looks like on the wire."""

from base64 import b64encode
from pathlib import Path
from typing import TYPE_CHECKING

from mcp import types

from gauge_mcp.core.result import Calculation
from gauge_mcp.core.text import Language, Text, printable, say
from gauge_mcp.jobs.documents import Diagram, Drawing, File, Sheet
from gauge_mcp.jobs.files import save_as_new
from gauge_mcp.render.blocks import WARNINGS, Block, Paragraph, Picture, results, section
from gauge_mcp.render.markdown import as_text, markdown
from gauge_mcp.render.sheet import write_sheet
from gauge_mcp.server import view

if TYPE_CHECKING:
    from gauge_mcp.jobs.lists.pasted import GaugeList

_OFFICE = "application/vnd.openxmlformats-officedocument"
_MIME_TYPES = {
    "html": "text/html",
    "docx": f"{_OFFICE}.wordprocessingml.document",
    "xlsx": f"{_OFFICE}.spreadsheetml.sheet",
    "pdf": "application/pdf",
    "dxf": "image/vnd.dxf",
    "svg": "image/svg+xml",
}
_TEXTS = ("html", "svg")
_SAVED = Text("The sheet is saved as {path}", "Документ сохранён: {path}")
_ATTACHED = Text("The sheet is attached as {name}.", "Документ приложен: {name}.")
_NOT_SAVED = Text(
    "The sheet could not be saved in {folder} ({reason}), so it is attached. Start the server with --output-dir "
    "naming a folder that it may write to.",
    "Документ не удалось сохранить в {folder} ({reason}), поэтому он приложен к ответу. Запустите сервер с "
    "--output-dir, указав папку, доступную для записи.",
)


def error_reply(text: str) -> types.CallToolResult:
    """A tool error, whose whole remedy is in its text."""
    return types.CallToolResult(content=[_text(printable(text))], is_error=True)


def reply(
    answer: "Calculation | GaugeList | Diagram | Sheet | Drawing", output_dir: Path | None
) -> types.CallToolResult:
    """Text and structured content that each stand alone; pictures and documents have no structured content."""
    if isinstance(answer, Calculation):
        return types.CallToolResult(content=[_text(as_text(answer))], structured_content=answer.to_dict())
    if isinstance(answer, Diagram):
        caption = markdown([Paragraph(answer.picture.caption), *_summary(answer.answer)])
        return types.CallToolResult(content=[_image(answer.picture), _text(caption)])
    if isinstance(answer, Drawing):
        summary = markdown([Paragraph(answer.preview.caption), *_summary(answer.answer)])
        _, content = _deliver(answer.file, summary, answer.answer.language, output_dir)
        return types.CallToolResult(content=[*content, _image(answer.preview)])
    if isinstance(answer, Sheet):
        return types.CallToolResult(content=_sheet(answer, output_dir))
    return _list(answer, output_dir)


def _list(answer: "GaugeList", output_dir: Path | None) -> types.CallToolResult:
    if answer.file is None:
        return types.CallToolResult(
            content=[_text(answer.to_text())], structured_content=answer.to_dict(), _meta={view.CALLS: answer.calls()}
        )
    place, content = _deliver(answer.file, answer.to_text(), answer.schedule.language, output_dir)
    return types.CallToolResult(content=content, structured_content=answer.to_dict() | {"file": place})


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

    file = File(sheet.stem, sheet.format, write_sheet(sheet.blocks, sheet.format, language))
    _, content = _deliver(file, markdown(_summary(sheet.answer)), language, output_dir)
    return content


def _deliver(
    file: File, summary: str, language: Language, output_dir: Path | None
) -> tuple[str, list[types.ContentBlock]]:
    """Save a file, or else attach it. Returns its path or URI, and what to say."""
    name = f"{file.stem}.{file.extension}"
    words = _ATTACHED.of(name=name)
    if output_dir:
        try:
            path = printable(str(save_as_new(output_dir, file.stem, file.extension, file.content)))
        except OSError as error:
            words = _NOT_SAVED.of(folder=printable(str(output_dir)), reason=str(error.strerror))
        else:
            return path, [_text(f"{say(_SAVED.of(path=path), language)}\n\n{summary}")]
    uri, mime_type = f"gauge://sheets/{name}", _MIME_TYPES[file.extension]
    resource: types.TextResourceContents | types.BlobResourceContents
    if file.extension in _TEXTS:
        resource = types.TextResourceContents(uri=uri, mime_type=mime_type, text=file.content.decode("utf-8"))
    else:
        resource = types.BlobResourceContents(
            uri=uri, mime_type=mime_type, blob=b64encode(file.content).decode("ascii")
        )
    return uri, [
        _text(f"{say(words, language)}\n\n{summary}"),
        types.EmbeddedResource(type="resource", resource=resource),
    ]
