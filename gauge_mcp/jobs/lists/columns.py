"""Finding a list's header, and turning each row under it into a call."""

import re
from collections.abc import Iterable, Iterator, Sequence
from datetime import date, time, timedelta
from decimal import Decimal
from difflib import get_close_matches
from functools import cache
from itertools import chain, islice
from typing import NamedTuple, TypeAlias

from gauge_mcp import catalog
from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.numbers import plain
from gauge_mcp.core.text import Language, Phrase, Text, quoted, say

Cell: TypeAlias = str | int | float | bool | date | time | timedelta | None

DEFAULT_TOOL = "plain_gauge"
HEADER_SEARCH = 50
"""The header is looked for among this many rows that are not empty."""

_TOOL_COLUMN = ("tool", "расчет", "инструмент")
_UNIT = re.compile(r"[ _,(\[]+(?:mm|мм)[)\]]?$")
_LATIN_TWINS = str.maketrans("aceopxy", "асеорху")


class Line(NamedTuple):
    """One row of a list."""

    number: int
    """As a spreadsheet counts it."""
    cells: Sequence[Cell]
    fault: "Phrase | None" = None
    """Why the row cannot be trusted, if the reader found a reason."""


class Call(NamedTuple):
    """What one row asks for."""

    tool: str
    arguments: tuple[tuple[str, str], ...]
    unused: tuple[str, ...] = ()
    """Filled columns that name an argument of some other tool."""
    error: str = ""


def text_of(cell: Cell) -> str:
    """A cell as its author typed it."""
    if isinstance(cell, str):
        return cell
    if cell is None:
        return ""
    if isinstance(cell, float):
        return plain(Decimal(f"{cell:.15g}"))
    if isinstance(cell, time) and not cell.second:
        return f"{cell.hour}:{cell.minute:02}"  # a spreadsheet takes the taper 1:20 for a time of day
    return str(cell).removesuffix(" 00:00:00")


def key_of(heading: Cell) -> str:
    """A heading without its case, spacing and unit."""
    text = " ".join(text_of(heading)[:100].replace("\ufeff", "").casefold().replace("ё", "е").split()).strip(" *:`")
    text = _UNIT.sub("", text).replace(" ", "_").replace("-", "_")
    return text if text.isascii() else text.translate(_LATIN_TWINS)


@cache
def _arguments_of(tool: str) -> dict[str, str]:
    """A tool's arguments by the key of each heading that may name them."""
    fields = catalog.CALCULATIONS[tool].request.model_fields
    names = {key_of(heading): name for name, field in fields.items() for heading in (name, field.title)}
    main = catalog.CALCULATIONS[tool].main_argument
    # In a mixed list, one size column also holds the threads and the splines.
    if fields[main].annotation is str:
        names = {"size": main, "размер": main} | names
    return names


@cache
def _known_keys() -> frozenset[str]:
    return frozenset(chain(_TOOL_COLUMN, *map(_arguments_of, catalog.CALCULATIONS)))


def header_score(cells: Sequence[Cell], default_tool: str) -> int:
    """How much a row looks like the header; 0 if it could not be one."""
    keys = {key_of(cell) for cell in cells if isinstance(cell, str)}
    main = catalog.CALCULATIONS[default_tool].main_argument
    has_main = any(_arguments_of(default_tool).get(key) == main for key in keys)
    known = len(keys & _known_keys())
    return known if has_main or (known > 1 and keys.intersection(_TOOL_COLUMN)) else 0


def filled(lines: Iterable[Line]) -> Iterator[Line]:
    """The rows that are not empty."""
    return (line for line in lines if any(text_of(cell).strip() for cell in line.cells))


class Columns:
    """A list's header, and what each of its columns means to each tool."""

    def __init__(self, headings: Sequence[Cell], default_tool: str, language: Language) -> None:
        self.headings = [text_of(cell).strip() for cell in headings]
        self.default_tool, self.language = default_tool, language
        self._keys = [key_of(cell) for cell in headings]
        tool_columns = [index for index, key in enumerate(self._keys) if key in _TOOL_COLUMN]
        if len(tool_columns) > 1:
            raise Refusal(_twice("tool"))
        self._tool_column = tool_columns[0] if tool_columns else None
        self._known = [
            (index, key) for index, key in enumerate(self._keys) if key in _known_keys() and key not in _TOOL_COLUMN
        ]

    def doubts(self) -> list[str]:
        """A line for each heading that looks like a misspelt argument."""
        words = Text(
            "The column {heading} is carried through unread. If it means {name}, rename it.",
            "Столбец {heading} перенесён без изменений. Если это {name}, переименуйте его.",
        )
        return [
            say(words.of(heading=quoted(heading), name=close[0]), self.language)
            for heading, key in zip(self.headings, self._keys, strict=True)
            if key not in _known_keys() and (close := get_close_matches(key, sorted(_known_keys()), n=1, cutoff=0.85))
        ]

    def call(self, line: Line) -> Call:
        """The calculation that a row asks for, or why it cannot be read."""
        cells = [*line.cells, *[None] * (len(self._keys) - len(line.cells))]
        name = "" if self._tool_column is None else text_of(cells[self._tool_column]).strip()
        try:
            if line.fault:
                raise Refusal(line.fault)
            tool = catalog.calculation(name).name if name else self.default_tool
            names, arguments, unused = _arguments_of(tool), dict[str, str](), []
            for index, key in self._known:
                if not (text := text_of(cells[index]).strip()):
                    continue
                if key not in names:
                    unused.append(self.headings[index])
                elif arguments.setdefault(names[key], text) != text:
                    raise Refusal(_twice(names[key]))
        except Refusal as refusal:
            refusal.language = self.language
            return Call(name or self.default_tool, (), error=refusal.reason)
        arguments.setdefault("language", self.language)
        return Call(tool, tuple(arguments.items()), tuple(unused))


def split_header(lines: Iterable[Line], default_tool: str, language: Language) -> tuple[Columns, Iterator[Line]]:
    """Pass over any title, and return the columns and the filled rows under the header."""
    rest = filled(lines)
    first = list(islice(rest, HEADER_SEARCH))
    scores = [header_score(line.cells, default_tool) for line in first]
    main = catalog.CALCULATIONS[default_tool].main_argument
    if any(scores):
        at = scores.index(max(scores))
        return Columns(first[at].cells, default_tool, language), chain(first[at + 1 :], rest)
    if first and is_bare_value(first[0].cells, default_tool):
        return Columns([main], default_tool, language), chain(first, rest)
    raise no_header(default_tool)


def is_bare_value(cells: Sequence[Cell], tool: str) -> bool:
    """Tell whether a row is one designation and nothing else: a single column of those needs no header."""
    if any(text_of(cell).strip() for cell in cells[1:]):
        return False
    try:
        catalog.CALCULATIONS[tool].run({catalog.CALCULATIONS[tool].main_argument: text_of(cells[0])})
    except Refusal:
        return False
    return True


def no_header(default_tool: str) -> Refusal:
    """The refusal for a list in which no header was found."""
    tool = catalog.CALCULATIONS[default_tool]
    return Refusal(
        Text(
            "no header was found in the first {count} rows. The list needs a column headed {name} (or {russian}) for "
            "{tool}; for other calculations, add a tool column or name the tool.",
            "в первых {count} строках не найден заголовок. Для {tool} нужен столбец «{russian}» (или {name}); для "
            "других расчётов добавьте столбец tool или укажите расчёт.",
            count=HEADER_SEARCH,
            name=tool.main_argument,
            russian=str(tool.request.model_fields[tool.main_argument].title),
            tool=tool.name,
        )
    )


def _twice(argument: str) -> Text:
    return Text(
        "two columns give {name}. Rename or clear one of them.",
        "аргумент {name} задан в двух столбцах. Переименуйте или очистите один из них.",
        name=argument,
    )
