"""Answering one row of a list."""

from gauge_mcp import catalog
from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.result import Calculation
from gauge_mcp.core.text import Text, listed, say
from gauge_mcp.jobs.lists.columns import Call


def answer_row(call: Call) -> Calculation | str:
    """The row's calculation, or the reason that it has none."""
    if call.error:
        return call.error
    try:
        answer = catalog.CALCULATIONS[call.tool].run(dict(call.arguments))
    except Refusal as refusal:
        return refusal.reason
    if call.unused:
        unused = Text("Not used by {tool}: {columns}.", "В расчёте {tool} не использовано: {columns}.")
        answer.notes.append(say(unused.of(tool=call.tool, columns=listed(call.unused)), answer.language))
    return answer
