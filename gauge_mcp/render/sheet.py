"""The calculation sheet that a checker signs, as blocks."""

import json
from datetime import date
from decimal import Decimal
from typing import Literal, TypeAlias

from gauge_mcp.core.plant import profile
from gauge_mcp.core.request import Arguments
from gauge_mcp.core.result import Calculation
from gauge_mcp.core.text import Language, Phrase, Text, date_words, listed, printable, say
from gauge_mcp.core.title_block import TitleBlock
from gauge_mcp.render.blocks import (
    NOTES,
    RESULTS,
    SOURCES,
    STATUS_WORDS,
    STEPS,
    WARNINGS,
    Block,
    Grid,
    Paragraph,
    Picture,
    Title,
    cells_words,
    results,
    section,
)
from gauge_mcp.render.markdown import markdown
from gauge_mcp.version import __version__

SheetFormat: TypeAlias = Literal["markdown", "html", "docx"]
FileFormat: TypeAlias = Literal[SheetFormat, "xlsx"]
SHEET_ENDINGS: dict[str, FileFormat] = {".md": "markdown", ".html": "html", ".docx": "docx"}

_SOURCE_HEADER = (
    Text("No.", "№"),
    Text("Standard and place", "Стандарт и место"),
    Text("Row", "Строка"),
    Text("Figures used", "Использованные значения"),
    Text("Status", "Статус"),
)
_SIGNATURE_HEADER = ("", Text("Name", "Фамилия"), Text("Signature", "Подпись"), Text("Date", "Дата"))
_HEADING = (Text("Organisation", "Организация"), Text("Designation", "Обозначение"), Text("Part", "Изделие"))
_ROLES = (Text("Calculated by", "Разработал"), Text("Checked by", "Проверил"), Text("Approved by", "Утвердил"))
_WORDS: dict[object, Text] = {
    "hole": Text("hole", "отверстие"),
    "shaft": Text("shaft", "вал"),
    True: Text("yes", "да"),
    False: Text("no", "нет"),
}


def sheet_blocks(answer: Calculation, request: Arguments, block: TitleBlock) -> list[Block]:
    """Warnings, results and diagram; then input, cited rows and formulas; and signature lines."""
    language, block = answer.language, block.over(profile().title_block)

    def words(*phrases: Phrase) -> list[str]:
        return [say(phrase, language) for phrase in phrases]

    sources = [
        words(
            each.ref, f"{each.standard}, {each.place}", each.row, cells_words(each, language), STATUS_WORDS[each.status]
        )
        for each in answer.citations
    ]
    heading = zip(_HEADING, (block.organisation, block.designation, block.part), strict=True)
    signers = zip(_ROLES, (block.author, block.checker, block.approver), strict=True)
    return [
        Title(answer.title, 1),
        *(Paragraph(say((name, ": ", printable(text)), language)) for name, text in heading if text),
        Paragraph(say(made_by(), language)),
        *section(WARNINGS, answer.warnings, language, is_warning=True),
        Title(say(RESULTS, language)),
        *results(answer, with_ids=False),
        *_diagram(answer),
        Title(say(Text("Input", "Исходные данные"), language)),
        Grid(words(Text("Argument", "Параметр"), Text("Value", "Значение")), _inputs(request, language)),
        Title(say(SOURCES, language)),
        Grid(words(*_SOURCE_HEADER), sources),
        *section(STEPS, answer.steps, language),
        *section(NOTES, answer.notes, language),
        Title(say(Text("Signatures", "Подписи"), language)),
        Grid(words(*_SIGNATURE_HEADER), [words(role, printable(name), "", "") for role, name in signers], is_form=True),
    ]


def write_sheet(blocks: list[Block], sheet_format: FileFormat, language: Language, *, is_wide: bool = False) -> bytes:
    """A sheet or a schedule as one self-contained file."""
    if sheet_format == "xlsx":
        from gauge_mcp.render.workbook import workbook

        return workbook(blocks)
    if sheet_format == "docx":
        from gauge_mcp.render.word import word_document

        return word_document(blocks, language, is_wide=is_wide)
    if sheet_format == "html":
        from gauge_mcp.render.html import html_page

        return html_page(blocks, language, is_wide=is_wide).encode("utf-8")
    return markdown(blocks).encode("utf-8")


def made_by() -> Text:
    """When and with what a document was calculated."""
    return Text(
        "Calculated on {date} with gauge-mcp {version}, which is not an official edition of the standards.",
        "Расчёт выполнен {date} программой gauge-mcp {version}; она не является официальным изданием стандартов.",
        date=date_words(date.today()),
        version=__version__,
    )


def _diagram(answer: Calculation) -> list[Block]:
    if not (answer.dimensions or answer.charts):
        return []
    from gauge_mcp.render import diagram

    return [Picture(diagram.draw(answer), diagram.caption(answer))]


def _inputs(arguments: Arguments, language: Language) -> list[list[str]]:
    """A row for each argument that was given, and for each item of a list."""
    rows = []
    for name, field in type(arguments).model_fields.items():
        if name == "language" or name not in arguments.model_fields_set:
            continue
        value = getattr(arguments, name)
        stem = name.removesuffix("_mm")
        unit = Text(", mm", ", мм") if stem != name else ""
        label = say((Text(stem.replace("_", " ").capitalize(), field.title or name), unit), language)
        if isinstance(value, list):
            for number, item in enumerate(value, 1):
                parts = (f"{key.lower()}: {text}" for key, text in _inputs(item, language))
                rows.append([f"{label} [{number}]", say(listed(parts, "; "), language)])
        elif isinstance(value, dict):
            rows.append([label, printable(json.dumps(value, ensure_ascii=False, default=str))])
        else:
            word = _WORDS.get(value) if isinstance(value, str | bool) else None
            rows.append(
                [label, printable(say(word or (value if isinstance(value, Decimal) else str(value)), language))]
            )
    return rows
