"""The parts of the docs that come from the catalog and the table files."""

import json
from collections import Counter
from collections.abc import Iterator
from itertools import groupby
from typing import Any

from gauge_mcp import Calculation, as_text, gauge_for
from gauge_mcp.catalog import Tool
from gauge_mcp.core import library
from gauge_mcp.core.schema import Schema, flat_schema
from gauge_mcp.core.sources import STATUSES
from gauge_mcp.core.tables import Erratum, Rulebook, Table
from gauge_mcp.core.text import Language, say
from gauge_mcp.jobs.documents import Diagram, Drawing
from gauge_mcp.jobs.lists.pasted import GaugeList
from gauge_mcp.render.blocks import Grid, Items, Paragraph, Title
from gauge_mcp.render.markdown import markdown
from gauge_mcp.server.tools import TOOLS

# What someone might ask, for which a tool's example is the call.
QUESTIONS = {
    "gauge_for": "The drawing says 2 отв. Ø32 H8. Which gauges do I need?",
    "select_fit": "A Ø40 bearing needs a clearance of 0.02 to 0.08 mm. Which fit?",
    "size_limits": "What are the limits of Ø25 f7?",
    "fit": "How tight is Ø60 H7/r6?",
    "plain_gauge": "Which plugs do I need for Ø25 H7?",
    "thread_gauge": "Give me the rings for an M10-6g bolt, and their check plugs.",
    "wood_gauge": "Which snap gauge checks a 600 h13 wooden rail?",
    "wood_depth_gauge": "A groove in wood is 20 js13 deep. Both sides of the gauge shrink with wear. Its sizes?",
    "position_tolerance": "Holes in a grid are held to ±0.1 mm. What position tolerance is that?",
    "position_gauge": "Ø16 H11 holes have a position tolerance of Ø0.2 Ⓜ to a Ø40 H9 bore. What is the gauge?",
    "position_coordinates": "The gauge's pins lie on a Ø100 circle, within Ø0.016. What ± do I put on its drawing?",
    "distance_gauge": "A Ø10 H12 hole is 50 mm from a face, position tolerance 0.2. Can I check it with snaps?",
    "spline_gauge": "Which gauges check the spline d-8×36H7/f7×40H12/a11×7D9/h9?",
    "taper_gauge": "An inner cone is Ø40 H9, 1:20, 60 mm long, angle grade 7. What is the plug?",
    "inch_gauge": "Which plugs check a .5000/.5010 hole?",
    "unified_thread_gauge": "What are the plugs for 1/2-13 UNC-2B?",
    "trapezoidal_thread_gauge": "Which plugs check a Tr 32×6-7H nut?",
    "pipe_thread_gauge": "What should a G 3/4 plug measure?",
    "keyway_gauge": "Which key fits a Ø44 shaft, and how do I gauge its keyways?",
    "gauge_serves": "I found a plug that measures 20.004 and 20.02. What is it good for?",
    "check_position": "A Ø12 H12 hole, Ø0.2 Ⓜ to a Ø40 H11 bore Ⓜ, measures 12.05, off by 0.09 and 0.12. Is it good?",
    "thread_wires": "What should the M16×2-6H plugs measure over wires?",
    "gauge_blocks": "Which blocks make 58.345 mm?",
    "lookup_table": "Show me the row of GOST 24853 for 25 mm, grade 7.",
    "check_gauge": "My GO plug for Ø25 H7 measures 24.999. May I still use it?",
    "zone_diagram": "Draw the tolerance zones for Ø25 H7.",
    "calculation_sheet": "I need the calculation for Ø25 H7 to hand in.",
    "gauge_drawing": "Draw the plugs for Ø25 H7 for the tool room.",
    "gauge_list": "Here are two rows from my spreadsheet. Calculate their gauges.",
}

_MOST_CELLS = 8


def exchange(language: Language) -> str:
    """The README's answer, as a quotation."""
    lines = as_text(gauge_for("Ø25 H7", language=language)).splitlines()
    return "".join(f"> {'###' * line.startswith('#')}{line}".rstrip() + "\n" for line in lines)


def tools() -> str:
    """A section for each tool: its arguments, a question, the call and the ids of its answer."""
    index = ", ".join(f"[`{name}`](#{name})" for name in TOOLS)
    return "\n".join([index + "\n", *map(_tool, TOOLS.values())])


def _tool(tool: Tool[Any]) -> str:
    russian = {name: str(field.title) for name, field in tool.request.model_fields.items()}
    arguments = Grid(
        ["Argument", "In Russian", "Type", "Meaning"], list(_arguments(flat_schema(tool.request), russian))
    )
    question = f"> {QUESTIONS[tool.name]}\n\n" if tool.name in QUESTIONS else ""
    call = f"```json\n{json.dumps(tool.example, ensure_ascii=False)}\n```\n"
    return f"{markdown([Title(tool.name), Paragraph(tool.description), arguments])}\n{question}{call}\n{_answer(tool)}"


def _arguments(schema: Schema, russian: dict[str, str], prefix: str = "") -> Iterator[list[str]]:
    for name, field in schema["properties"].items():
        if name != "language":
            mark = "" if name in schema.get("required", []) else "?"
            kind = ", ".join(field.get("enum", [field["type"]]))
            default = f" Default: {str(field['default']).lower()}." if field.get("default", "") != "" else ""
            yield [prefix + name + mark, russian.get(name, ""), kind, field["description"] + default]
        if "items" in field:
            yield from _arguments(field["items"], {}, f"{name}[].")
        elif "properties" in field:
            yield from _arguments(field, {}, f"{name}.")


def _answer(tool: Tool[Any]) -> str:
    answer = tool.run({**tool.example, "language": "en"})
    if isinstance(answer, GaugeList):
        return "See [Lists and drawings](lists.md).\n"
    if isinstance(answer, Diagram):
        return f"![{answer.picture.caption}](img/25-H7.png)\n"
    if isinstance(answer, Drawing):
        return f"{answer.preview.caption} See [Drawings](drawings.md).\n"
    if not isinstance(answer, Calculation):
        parts = [block.text for block in answer.blocks if isinstance(block, Title) and block.level > 1]
        return f"The sheet's parts: {', '.join(parts).lower()}. The diagram follows the results.\n"
    ids = [
        f"{name}: {', '.join(each.id for each in found)}."
        for name, found in (("Dimensions", answer.dimensions), ("Values", answer.values))
        if found
    ]
    return markdown([Paragraph(" ".join(ids) or "The rows come as citations.")])


def sources() -> str:
    """A section for each standard: its files with their origin and status, then their errata."""
    held = [library.load(name) for name in library.ids()]
    return "\n".join(_standard(name, list(files)) for name, files in groupby(held, lambda f: f.document.standard.en))


def _standard(name: str, files: list[Table | Rulebook]) -> str:
    rows, origins, errata = [], dict[str, list[str]](), dict[str, list[str]]()
    for each in files:
        document = each.document
        title = ": ".join(dict.fromkeys([document.place.en, document.title.en]))
        rows.append([document.id, title, "; ".join(filter(None, (document.status, _weaker(each))))])
        short = document.id.partition("/")[2]
        origins.setdefault(document.origin.en, []).append(short)
        for line in dict.fromkeys(_errata(each)):
            errata.setdefault(line, []).append(short)
    lines = [f"Origin{'' if len(origins) == 1 else ' of ' + ', '.join(of)}: {origin}" for origin, of in origins.items()]
    return markdown(
        [
            Title(name),
            Paragraph(f"Edition: {'; '.join(dict.fromkeys(each.document.edition.en for each in files))}."),
            Grid(["File", "Holds", "Status"], rows),
            Items([*lines, *(f"{', '.join(of)}: {line}" for line, of in errata.items())]),
        ]
    )


def _weaker(found: Table | Rulebook) -> str:
    if isinstance(found, Table):
        counts = Counter(cell.status for row in found.rows for cell in row.cells.values())
    else:
        counts = Counter(rule.status for rule in found.rules.values())
    weaker = STATUSES[STATUSES.index(found.document.status) + 1 :]
    return ", ".join(f"{counts[status]} {status}" for status in weaker if counts[status])


def _errata(found: Table | Rulebook) -> list[str]:
    if isinstance(found, Table):
        doubts = [f"(unconfirmed, {symbol}?) {doubt.en}" for symbol, doubt in found.doubts.items()]
        return [*(f"({each.status}) {each.why.en}{_cells(each)}" for each in found.errata), *doubts]
    doubtful = [rule for rule in found.rules.values() if rule.remark]
    return [say((f"({rule.status}) ", rule.place, ", ", rule.row, ". ", rule.text), "en") for rule in doubtful]


def _cells(erratum: Erratum) -> str:
    cells = [
        at if reads == erratum.used[at] else f"{at}: {reads} → {erratum.used[at]}"
        for at, reads in erratum.reads.items()
    ]
    if len(cells) > _MOST_CELLS:
        return f" {len(cells)} cells, from ({cells[0]}) to ({cells[-1]})."
    return "".join(f" ({each})" for each in cells)
