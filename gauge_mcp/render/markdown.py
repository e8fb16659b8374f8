"""Blocks as Markdown, and the text form of an answer."""

import re
from base64 import b64encode
from collections.abc import Iterable, Sequence

from gauge_mcp.core.result import Calculation
from gauge_mcp.core.text import Text, say
from gauge_mcp.render.blocks import (
    NOTES,
    RESULTS,
    SOURCES,
    STEPS,
    WARNINGS,
    Block,
    Grid,
    Items,
    Paragraph,
    Title,
    citation_line,
    results,
    section,
)
from gauge_mcp.render.glance import gauge_tables, sources_in_brief

_LONGEST_WORKING = 1500
"""In characters. A longer one stays in the data, the view and the sheet."""
_LARGE_SET = 10
_WORKING_ELSEWHERE = Text("calculation_sheet gives the working.", "Ход расчёта даёт calculation_sheet.")

# Only what could start markup: not an underscore inside a word, as in ids, nor a bracket that opens no link.
_MARKUP = re.compile(r"[\\`*<|~&$_\]](?<![^\W_]_(?=[^\W_]))(?<!\](?![(:\[]))")


def _is_text(text: str) -> bool:
    return text.isprintable() and not _MARKUP.search(text)


def escaped(text: str) -> str:
    """Text that stays text, on one line."""
    if _is_text(text):
        return text
    return _MARKUP.sub(r"\\\g<0>", text if text.isprintable() else " ".join(text.splitlines()))


def _all_escaped(texts: Sequence[str]) -> Sequence[str]:
    """Few texts need it, and one look at them all says so."""
    return texts if _is_text(" ".join(texts)) else [escaped(text) for text in texts]


def markdown(blocks: Iterable[Block]) -> str:
    """Write blocks as Markdown."""
    return "\n\n".join([_block(block) for block in blocks]) + "\n"


def as_text(answer: Calculation) -> str:
    """The whole answer as Markdown that stands alone: warnings, what to make, and then the evidence."""
    language = answer.language
    steps = answer.steps if sum(map(len, answer.steps)) <= _LONGEST_WORKING else []
    if answer.gauges and not steps:
        # A fit's ten gauges leave no room for the tables' addresses, which are in the data.
        sources = sources_in_brief(answer.citations, language, with_uris=len(answer.gauges) < _LARGE_SET)
    else:
        sources = [f"[{each.ref}] {citation_line(each, language)}; {each.uri}" for each in answer.citations]
    figures = gauge_tables(answer) if answer.gauges else results(answer, with_ids=True)
    return markdown(
        [
            Title(answer.title, 1),
            *[Paragraph(each.text) for each in answer.values if each.id.endswith("description")],
            *section(WARNINGS, answer.warnings, language, is_warning=True),
            *([Title(say(RESULTS, language))] if answer.warnings and not answer.gauges else []),
            *figures,
            *section(NOTES, answer.notes, language),
            *section(STEPS, steps, language),
            *section(SOURCES, sources, language),
            *([Paragraph(say(_WORKING_ELSEWHERE, language))] if answer.steps and not steps else []),
        ]
    )


def _block(block: Block) -> str:
    if isinstance(block, Title):
        return f"{'#' * block.level} {escaped(block.text)}"
    if isinstance(block, Paragraph):
        return escaped(block.text)
    if isinstance(block, Items):
        return "\n".join([f"- {line}" for line in _all_escaped(block.lines)])
    if isinstance(block, Grid):
        rows = [block.header, *block.rows]
        if not _is_text(" ".join(map(" ".join, rows))):
            rows = [_all_escaped(row) for row in rows]
        header, *lines = [f"| {' | '.join(row)} |" for row in rows]
        return "\n".join([header, "|" + "---|" * len(block.header), *lines])
    return f"![{escaped(block.caption)}](data:image/png;base64,{b64encode(block.png).decode('ascii')})"
