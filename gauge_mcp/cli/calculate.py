"""A command for each calculation, generated from the catalog."""

import json
import re
from argparse import SUPPRESS, ArgumentParser, BooleanOptionalAction, Namespace
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any, Literal, get_args, get_origin

from pydantic import Field
from pydantic.fields import FieldInfo

from gauge_mcp.catalog import CALCULATIONS, Tool
from gauge_mcp.cli.options import AddCommand, add_common
from gauge_mcp.core.errors import Refusal, blaming
from gauge_mcp.core.fields import MAX_JSON
from gauge_mcp.core.request import Request
from gauge_mcp.core.result import Calculation
from gauge_mcp.core.text import Text
from gauge_mcp.core.title_block import TitleBlock
from gauge_mcp.jobs.documents import DrawingFormat
from gauge_mcp.jobs.files import format_of, pasted_path, replacing
from gauge_mcp.jobs.subject import Subject
from gauge_mcp.jobs.tools import CHECK_GAUGE
from gauge_mcp.render.markdown import as_text
from gauge_mcp.render.sheet import SHEET_ENDINGS, sheet_blocks, write_sheet

_JSON_HELP = ' JSON, or "@FILE" that holds it, which PowerShell needs.'
_ONE_NAME = Text(
    "two of --diagram, --drawing and --sheet name one file. Give each its own.",
    "в двух из --diagram, --drawing и --sheet указан один файл. Дайте каждому своё имя.",
)
_DIAGRAM_FORMATS: dict[str, Literal["png", "svg"]] = {".png": "png", ".svg": "svg"}
_DRAWING_FORMATS = {f".{name}": name for name in get_args(DrawingFormat)}


class _Documents(Request):
    title_block: TitleBlock = Field(default_factory=TitleBlock)


def add_commands(add_command: AddCommand) -> None:
    """The first argument of a tool is positional; every argument is also an option."""
    for tool in (*CALCULATIONS.values(), CHECK_GAUGE):
        parser = add_command(
            _hyphenated(tool.name),
            help=tool.title.en.lower(),
            description=tool.description,
            epilog=f"Example: {example_command(tool)}",
        )
        _add_arguments(parser, tool)
        add_common(parser)
        parser.add_argument("--json", action="store_true", help="print the answer as JSON")
        parser.add_argument("--diagram", type=pasted_path, metavar="FILE", help="write the zone diagram: .png or .svg")
        parser.add_argument("--drawing", type=pasted_path, metavar="FILE", help="write the drawing: .pdf, .dxf or .svg")
        parser.add_argument(
            "--sheet", type=pasted_path, metavar="FILE", help="write the sheet to sign: .md, .html or .docx"
        )
        parser.add_argument(
            "--title-block",
            metavar="JSON",
            help=f"for the sheet and the drawing; keys: {', '.join(TitleBlock.model_fields)}.{_JSON_HELP}",
        )
        if tool is not CHECK_GAUGE:
            parser.add_argument(
                "--measured",
                action="append",
                metavar="ID=SIZE",
                help="check a measured size, e.g. go=24.999; repeatable",
            )
            parser.add_argument("--uncertainty-mm", metavar="U", help="of the measured sizes, for a decision")
        parser.set_defaults(run=partial(_run, tool))


def example_command(tool: Tool[Any]) -> str:
    """The tool's example as a command line."""
    words = ["gauge-mcp", _hyphenated(tool.name)]
    for name, value in tool.example.items():
        words += [] if name == tool.main_argument else [f"--{_hyphenated(name)}"]
        words.append(value if isinstance(value, str) else json.dumps(value))
    # Double quotes are the only ones that both sh and cmd take.
    return " ".join(
        each if re.fullmatch(r"[\w./:+-]+", each) else json.dumps(each, ensure_ascii=False) for each in words
    )


def _hyphenated(name: str) -> str:
    return name.replace("_", "-")


def _choices(annotation: object) -> Iterator[str]:
    for argument in get_args(annotation):
        yield from [argument] if isinstance(argument, str) else _choices(argument)


def _takes_json(field: FieldInfo) -> bool:
    return get_origin(field.annotation) in (list, dict)


def _or_file(text: str, argument: str) -> str:
    """JSON as it was typed, or from the file that `@FILE` names, in whatever encoding Windows saved it."""
    if not text.startswith("@"):
        return text
    from gauge_mcp.jobs.lists.readers.encodings import encoding_of

    path = pasted_path(text[1:])
    with blaming(argument), path.open(encoding=encoding_of(path)[0], errors="replace") as file:
        return file.read(MAX_JSON + 2).removeprefix("\ufeff")


def _add_arguments(parser: ArgumentParser, tool: Tool[Calculation]) -> None:
    for name, field in tool.request.model_fields.items():
        if name == "language":
            continue
        choices = ", ".join(_choices(field.annotation))
        words = f"{field.description} One of: {choices}." if choices else str(field.description)
        words = words.replace("%", "%%") + (_JSON_HELP if _takes_json(field) else "")
        option = f"--{_hyphenated(name)}"
        if name == tool.main_argument:
            either = parser.add_mutually_exclusive_group()
            either.add_argument("main", nargs="?", metavar=name.upper(), help=words)
            either.add_argument(option, help=SUPPRESS)
        elif field.annotation is bool:
            parser.add_argument(
                option, action=BooleanOptionalAction if field.default else "store_true", default=None, help=words
            )
        else:
            parser.add_argument(option, help=f"Required. {words}" if field.is_required() else words)


def _run(tool: Tool[Calculation], options: Namespace) -> int:
    given = vars(options)
    arguments = {name: given[name] for name in tool.request.model_fields if given.get(name) is not None}
    if options.main is not None:
        arguments[tool.main_argument] = options.main
    arguments |= {
        name: _or_file(text, name) for name, text in arguments.items() if _takes_json(tool.request.model_fields[name])
    }
    try:
        answer = calculated = tool.run(arguments)
    except Refusal as refusal:
        example = Text(" Example: {command}", " Пример: {command}", command=example_command(tool))
        raise Refusal((refusal.cause, example), refusal.argument) from None
    if given.get("measured"):
        pairs = (text.partition("=") for text in options.measured)
        measurements = [{"dimension": name, f"size_{answer.unit.name}": size} for name, _, size in pairs]
        check = {"tool": tool.name, "arguments": arguments, "measurements": measurements}
        answer = CHECK_GAUGE.run(check | {"uncertainty_mm": options.uncertainty_mm})

    paths = [path.resolve() for path in (options.diagram, options.sheet, options.drawing) if path]
    if len(set(paths)) < len(paths):
        raise Refusal(_ONE_NAME)
    # Every file is made before any is written, so that a refusal leaves none behind.
    files = dict(_files(options, answer, calculated, tool.request.read(arguments))) if paths else {}
    for path, content in files.items():
        with replacing(path) as file:
            file.write(content)
    text = json.dumps(answer.to_dict(), ensure_ascii=False, indent=2) + "\n" if options.json else as_text(answer)
    print(text, end="", flush=True)
    return 0


def _files(
    options: Namespace, answer: Calculation, gauges: Calculation, request: Request
) -> Iterator[tuple[Path, bytes]]:
    """The diagram and the sheet show the answer, which may be a check; the drawing shows the gauges."""
    block = _Documents.read({"title_block": _or_file(options.title_block or "", "title_block")}).title_block
    if options.diagram:
        from gauge_mcp.render import diagram

        yield options.diagram, diagram.draw(answer, format_of(options.diagram, _DIAGRAM_FORMATS, "--diagram"))
    if options.sheet:
        sheet_format = format_of(options.sheet, SHEET_ENDINGS, "--sheet")
        yield options.sheet, write_sheet(sheet_blocks(answer, request, block), sheet_format, answer.language)
    if path := options.drawing:
        from gauge_mcp.render.drawing.files import draw

        gauges = request.calculate() if isinstance(request, Subject) else gauges
        drawn = draw(gauges, format_of(path, _DRAWING_FORMATS, "--drawing"), block)
        answer.warnings += drawn.warnings
        yield path, drawn.content
