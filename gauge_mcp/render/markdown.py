"""Blocks as Markdown, and the text form of an answer."""

import re
from base64 import b64encode
from collections.abc import Iterable, Sequence

from gauge_mcp.core.result import Calculation
from gauge_mcp.core.text import say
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
    in_millimetres,
    results,
    section,
)

# Only what could start markup: not an underscore inside a word, as in ids, nor a bracket that opens no link.
_MARKUP = re.compile(r"[\\`*<|~&$_\]](?<![^\W_]_(?=[^\W_]))(?<!\](?![(:\[]))")


def escaped(text: str) -> str:
    """Text that stays text, on one line."""
    text = text if text.isprintable() else " ".join(text.splitlines())
    return _MARKUP.sub(r"\\\g<0>", text) if _MARKUP.search(text) else text


def _all_escaped(texts: Sequence[str]) -> Sequence[str]:
    """Few texts need it, and one look at them all says so."""
    whole = " ".join(texts)
    return texts if whole.isprintable() and not _MARKUP.search(whole) else [escaped(text) for text in texts]


def markdown(blocks: Iterable[Block]) -> str:
    """Write blocks as Markdown."""
    return "\n\n".join([_block(block) for block in blocks]) + "\n"


def as_text(answer: Calculation) -> str:
    """The whole answer as Markdown that stands alone: warnings, results, and then the evidence."""
    language = answer.language
    sources = [f"[{each.ref}] {citation_line(each, language)}; {each.uri}" for each in answer.citations]
    return markdown(
        [
            Title(answer.title, 1),
            *section(WARNINGS, answer.warnings, language, is_warning=True),
            *([Title(say(RESULTS, language))] if answer.warnings else []),
            *results(answer, with_ids=True),
            *in_millimetres(answer),
            *section(NOTES, answer.notes, language),
            *section(STEPS, answer.steps, language),
            *section(SOURCES, sources, language),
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
        lines = [f"| {' | '.join(_all_escaped(row))} |" for row in (block.header, *block.rows)]
        return "\n".join([lines[0], "|" + "---|" * len(block.header), *lines[1:]])
    return f"![{escaped(block.caption)}](data:image/png;base64,{b64encode(block.png).decode('ascii')})"
