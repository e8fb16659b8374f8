"""A table file or a rulebook as a Markdown page: what a citation's URI opens."""

from gauge_mcp.core.library import symbol_words
from gauge_mcp.core.tables import Rulebook, Table
from gauge_mcp.core.text import Language, Phrase, Text, figures, listed, say, unit_name
from gauge_mcp.render.blocks import STATUS_WORDS, Block, Grid, Items, Paragraph, Title, section
from gauge_mcp.render.markdown import markdown

_LEGEND = Text(
    "`>3..6` is over 3 up to and including 6; `3..6` includes 3. `-`: no value. `*`: see the errata. `?`: unconfirmed.",
    "`>3..6` — св. 3 до 6 включительно; `3..6` — от 3. `-` — значения нет. `*` — см. исправления. "
    "`?` — не подтверждено.",
)
_KEPT = Text(" At ({at}) {used} is used, as our copy reads.", " В ячейке ({at}) принято {used}, как в нашей копии.")
_REPLACED = Text(
    " At ({at}) our copy reads {reads}; {used} is used.", " В ячейке ({at}) в нашей копии {reads}; принято {used}."
)


def table_page(found: Table | Rulebook, language: Language) -> str:
    """The file's heading, its grid or its rules, and its errata."""
    document = found.document
    facts: list[Phrase] = [
        (Text("Edition: ", "Издание: "), document.edition),
        (Text("Source: ", "Источник: "), document.origin),
        (Text("Status: ", "Статус: "), STATUS_WORDS[document.status]),
    ]
    if document.unit:
        facts.append((Text("Unit: ", "Единица: "), unit_name(document.unit)))
    number = (", ", document.place) if document.place.en != document.title.en else ""
    head: list[Block] = [
        Title(say((document.standard, number, ": ", document.title), language), 1),
        Items([say(fact, language) for fact in facts]),
    ]
    if isinstance(found, Rulebook):
        return markdown([*head, _rules(found, language)])
    tail = section(Text("Errata", "Исправления"), errata_lines(found, language), language)
    grid = f"\n```text\n{found.grid}\n```\n\n{say(_LEGEND, language)}\n"
    axes = Paragraph(say(listed(((name, ": ", axis.name) for name, axis in found.axes.items()), "; "), language))
    return markdown(head) + grid + "\n" + markdown([axes, *tail])


def errata_lines(table: Table, language: Language) -> list[str]:
    """Each erratum with what our copy reads, then the reason for any cells marked `?`."""
    lines: list[Phrase] = []
    for erratum in table.errata:
        cells = tuple(
            (_KEPT if reads == erratum.used[at] else _REPLACED).of(at=at, reads=reads, used=erratum.used[at])
            for at, reads in erratum.reads.items()
        )
        lines.append(("(", STATUS_WORDS[erratum.status], ") ", erratum.why, cells))
    for symbol, doubt in table.doubts.items():
        lines.append(("(", STATUS_WORDS["unconfirmed"], f", {symbol}?) ", doubt))
    return [say(line, language) for line in lines]


def _rules(book: Rulebook, language: Language) -> Grid:
    header = (Text("Place", "Место"), Text("Subject", "Предмет"), Text("In our words", "В нашем изложении"))
    rows: list[tuple[Phrase, ...]] = []
    for rule in book.rules.values():
        printed = [
            (" ", symbol_words(cell.symbol), " = ", figures(cell.text), " ", unit_name(rule.unit))
            for cell in rule.cells
        ]
        rows.append((rule.place, rule.row, (rule.text, listed(printed, ";")), STATUS_WORDS[rule.status]))
    return Grid(
        [say(name, language) for name in (*header, Text("Status", "Статус"))],
        [[say(cell, language).rstrip() for cell in row] for row in rows],
    )
