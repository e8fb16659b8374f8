"""Answering the rows of a list."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from gauge_mcp import catalog
from gauge_mcp.core.errors import NoGauge, NoSide, Refusal
from gauge_mcp.core.request import language_of
from gauge_mcp.core.result import Calculation
from gauge_mcp.core.text import Text, figures, listed, printable, say
from gauge_mcp.jobs.lists.columns import Call, Columns
from gauge_mcp.jobs.lists.lines import Line
from gauge_mcp.jobs.lists.options import DEFAULT_TOOL
from gauge_mcp.notation.probes import reading_of, smooth_size
from gauge_mcp.render.schedule import Entry

_UNUSED = Text("Not used by {tool}: {columns}.", "В расчёте {tool} не использовано: {columns}.")
_DISAGREES = Text(
    "The columns beside the callout give {beside}, which is not the callout's limits. The callout is used: check the "
    "row.",
    "По соседним столбцам выходит {beside}, а это не пределы из обозначения. Принято обозначение: проверьте строку.",
)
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
        subject = line.text(columns.column) if call.error else arguments[catalog.CALCULATIONS[call.tool].main_argument]
        tool, outcome = answer_once(call)
        if isinstance(outcome, NoSide) and call.side:
            call = call.with_side()
            tool, outcome = answer_once(call)
        entry = Entry(printable(columns.name(line, subject)), printable(subject))
        if isinstance(outcome, Calculation):
            entry = entry._replace(answer=outcome)
        else:
            outcome.language = language_of(arguments) if arguments else columns.options.language
            is_skipped = isinstance(outcome, NoGauge) and (columns.is_found or call.error is not None)
            entry = entry._replace(reason=outcome.reason, is_skipped=is_skipped, lacks_side=isinstance(outcome, NoSide))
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
    answer.warnings[:0] = [say(doubt, answer.language) for doubt in (*call.doubts, *_against_columns(call, answer))]
    if call.unused:
        answer.notes.append(printable(say(_UNUSED.of(tool=tool, columns=listed(call.unused)), answer.language)))
    return tool, answer


def _against_columns(call: Call, answer: Calculation) -> Iterator[Text]:
    """A callout that stands beside its nominal size and limits is the source, and they must agree with it."""
    part = next((each for each in answer.dimensions if each.id == "part"), None) if call.beside else None
    if part and (size := smooth_size(reading_of(call.beside, "mm"))):
        if size.deviations:
            limits = [(size.nominal + each) * part.unit.mm for each in reversed(size.deviations)]
            is_same = limits == [part.min, part.max]
        else:
            is_same = size.is_bare or answer.designation == str(size)
        if not is_same:
            yield _DISAGREES.of(beside=figures(printable(call.beside)))
