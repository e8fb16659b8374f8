"""`gauge-mcp doubts`: what the plant could check against its official copies, as entries for its profile."""

import json
import re
from argparse import Namespace
from collections.abc import Iterable, Iterator
from datetime import date

from gauge_mcp.catalog import CALCULATIONS
from gauge_mcp.cli.options import AddCommand, add_common
from gauge_mcp.core import library
from gauge_mcp.core.request import language_of
from gauge_mcp.core.sources import Cell
from gauge_mcp.core.tables import DASH, Rule, Rulebook
from gauge_mcp.core.text import Language, Text, say

_SURE = ("printed", "secondary", "plant_checked")
_HOW = Text(
    "Entries: {count}. Compare one with your official copy, paste it into the profile, remove one # from each line, "
    "and "
    "put in the value that you read, your name and the date.",
    "Записей: {count}. Сверьте запись с официальным изданием, вставьте её в профиль, уберите по одному # из каждой "
    "строки и впишите прочитанное значение, фамилию и дату.",
)


def add_commands(add_command: AddCommand) -> None:
    """Add the command."""
    parser = add_command(
        "doubts",
        help="list the cells and rules that we could not confirm",
        description="Prints each cell and rule that is derived, corrected or unconfirmed, as an entry for the profile.",
        epilog='Example: gauge-mcp doubts "25 h9"',
    )
    parser.add_argument("callout", nargs="?", help="only those that this callout's answer rests on")
    add_common(parser)
    parser.set_defaults(run=_run)


def _all() -> Iterator[Cell | Rule]:
    for document in map(library.load, library.ids()):
        if isinstance(document, Rulebook):
            yield from document.rules.values()
        else:
            yield from (
                each for row in document.rows for each in row.cells.values() if each.remark or each.text != DASH
            )


def _used(work: Iterable[object]) -> Iterator[Cell | Rule]:
    for each in work:
        if isinstance(each, Cell | Rule):
            yield each.source if isinstance(each, Cell) and isinstance(each.source, Rule) else each


def _entry(doubt: Cell | Rule, language: Language) -> str:
    source = doubt.source if isinstance(doubt, Cell) else doubt
    remark = doubt.remark or source.remark
    lines = [f"# {doubt.status}: {say(remark.text if remark else source.words, language)}", "[[checked]]"]
    lines += [f'table = "{source.document.id}"', f"cell = {json.dumps(doubt.address, ensure_ascii=False)}"]
    if isinstance(doubt, Cell):
        is_number = re.fullmatch(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?", doubt.text)
        lines.append(f"value = {doubt.text if is_number else json.dumps(doubt.text, ensure_ascii=False)}")
    return "".join(f"# {line}\n" for line in (*lines, 'by = "NAME"', f"date = {date.today()}"))


def _run(options: Namespace) -> int:
    language = language_of(vars(options))
    arguments = {"callout": options.callout, "language": language}
    found = _all() if options.callout is None else _used(CALCULATIONS["gauge_for"].run(arguments).work)
    entries = [_entry(each, language) for each in dict.fromkeys(found) if each.status not in _SURE]
    print(f"# # {say(_HOW.of(count=len(entries)), language)}\n", *entries, sep="\n", end="")
    return 0
