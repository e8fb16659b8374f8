"""Answering the rows of a list."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from gauge_mcp import catalog
from gauge_mcp.core.errors import NoGauge, Refusal
from gauge_mcp.core.request import language_of
from gauge_mcp.core.result import Calculation
from gauge_mcp.core.text import Text, listed, printable, say
from gauge_mcp.jobs.lists.columns import Call, Columns
from gauge_mcp.jobs.lists.headings import DEFAULT_TOOL
from gauge_mcp.jobs.lists.lines import Line
from gauge_mcp.render.schedule import Entry

_UNUSED = Text("Not used by {tool}: {columns}.", "В расчёте {tool} не использовано: {columns}.")
_EMPTY = Text("the row has no callout.", "в строке нет обозначения.")


class ListRow(NamedTuple):
    """One row, and what came of it."""

    line: Line
    tool: str
    entry: Entry
    call: Call | None = None


def answered(columns: Columns, lines: Iterator[Line]) -> Iterator[ListRow]:
    """Calculate each row. A bad one gets its reason, and the rest go on."""
    answer_once = lru_cache(maxsize=256)(answer_row)
    for line in lines:
        call = columns.call(line)
        arguments = dict(call.arguments)
        subject = "" if call.error else arguments[catalog.CALCULATIONS[call.tool].main_argument]
        tool, outcome = answer_once(call)
        entry = Entry(printable(columns.name(line, subject)), printable(subject))
        if isinstance(outcome, Calculation):
            entry = entry._replace(answer=outcome)
        else:
            outcome.language = language_of(arguments) if arguments else columns.options.language
            entry = entry._replace(reason=outcome.reason, is_skipped=columns.is_found and isinstance(outcome, NoGauge))
        yield ListRow(line, printable(tool), entry, call)


def answer_row(call: Call) -> tuple[str, Calculation | Refusal]:
    """The calculation that was made, and its answer or its refusal."""
    tool, arguments = call.tool, dict(call.arguments)
    try:
        if call.error:
            raise call.error
        if tool == DEFAULT_TOOL and not arguments["callout"]:
            raise NoGauge(_EMPTY, "callout")
        answer = catalog.CALCULATIONS[tool].run(arguments)
    except Refusal as refusal:
        refusal.argument = "size" if refusal.argument == "callout" else refusal.argument
        return tool, refusal
    if tool == DEFAULT_TOOL:
        tool = str(answer.value("calculation"))
        answer = replace(answer, values=[each for each in answer.values if each.id != "calculation"])
    answer.warnings[:0] = [say(doubt, answer.language) for doubt in call.doubts]
    if call.unused:
        answer.notes.append(say(_UNUSED.of(tool=tool, columns=listed(call.unused)), answer.language))
    return tool, answer
