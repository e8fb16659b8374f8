"""An answer as headings, lists and tables, before it is Markdown, HTML or Word."""

from collections.abc import Sequence
from decimal import Decimal
from functools import cache, lru_cache
from typing import NamedTuple, TypeAlias

from gauge_mcp.core.library import symbol_words
from gauge_mcp.core.result import Calculation, Citation, Dimension, Value
from gauge_mcp.core.sources import Status
from gauge_mcp.core.text import Language, Phrase, Text, figures, in_figures, listed, say, unit_name
from gauge_mcp.core.units import MM


class Title(NamedTuple):
    """A heading of the first or the second level."""

    text: str
    level: int = 2


class Toleranced(str):
    """A size, a space and its one deviation. A document raises a plus deviation and lowers a minus one."""

    __slots__ = ()

    @property
    def parts(self) -> tuple[str, str, bool]:
        """The size with its space, the deviation, and whether that is the upper one."""
        size, deviation = self.split(" ")
        return f"{size} ", deviation, deviation.startswith("+")


class Paragraph(NamedTuple):
    """Running text."""

    text: str


class Items(NamedTuple):
    """A list."""

    lines: Sequence[str]
    is_warning: bool = False


class Grid(NamedTuple):
    """A table."""

    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    is_form: bool = False
    """Its empty cells are to be filled in by hand."""

    @property
    def is_short(self) -> bool:
        """Tell whether the table is better kept on one page."""
        return len(self.rows) <= 12

    def widths(self, total: float, character: float) -> list[float]:
        """Each column gets room for its longest word, and a share of what is left by the length of its cells."""
        columns = list(zip(self.header, *self.rows, strict=True))
        if self.is_form:
            return [total / len(columns)] * len(columns)
        least = [character * (2 + min(24, max(map(len, " ".join(column).split()), default=0))) for column in columns]
        wishes = [min(60, max(len(line) for cell in column for line in cell.split("\n"))) + 1 for column in columns]
        spare = total - sum(least)
        return [room + spare * wish / sum(wishes) for room, wish in zip(least, wishes, strict=True)]


class Picture(NamedTuple):
    """An image."""

    png: bytes
    caption: str


Block: TypeAlias = Title | Paragraph | Items | Grid | Picture

STATUS_WORDS: dict[Status, Text] = {
    "printed": Text("printed", "по тексту стандарта"),
    "plant_checked": Text("checked by the plant", "сверено заводом"),
    "secondary": Text("secondary", "по вторичным источникам"),
    "derived": Text("derived", "выведено"),
    "corrected": Text("corrected", "исправлено"),
    "unconfirmed": Text("UNCONFIRMED", "НЕ ПОДТВЕРЖДЕНО"),
}
RESULTS = Text("Results", "Результаты")
STEPS = Text("Calculation", "Расчёт")
SOURCES = Text("Sources", "Источники")
WARNINGS = Text("Warnings", "Предупреждения")
NOTES = Text("Notes", "Примечания")

_SIZE_HEADER = (
    Text("Size, {unit}", "Размер, {unit}"),
    Text("Min", "Наименьший"),
    Text("Max", "Наибольший"),
    Text("Wear limit", "Предел износа"),
    Text("On the drawing", "Исполнительный размер"),
)
VALUE_HEADER = (Text("Quantity", "Величина"), Text("Value", "Значение"))
NOTHING = "—"


def section(title: Phrase, lines: Sequence[str], language: Language, *, is_warning: bool = False) -> list[Block]:
    """A titled list, or nothing if it would be empty."""
    return [Title(say(title, language)), Items(lines, is_warning)] if lines else []


def results(answer: Calculation, *, with_ids: bool) -> list[Block]:
    """The tables of sizes and of values. Ids are for a reader who may pass them to another tool."""
    language, blocks = answer.language, list[Block]()
    if answer.dimensions:
        rows = [_size_row(each, language) for each in answer.dimensions]
        used = [i for i in range(len(_SIZE_HEADER)) if i < 3 or any(row[i] != NOTHING for row in rows)]
        headings = _size_header(answer.unit.name, language)
        header = [headings[i] for i in used]
        rows = [[row[i] for i in used] for row in rows]
        if with_ids:
            header, rows = [*header, "id"], [[*row, each.id] for row, each in zip(rows, answer.dimensions, strict=True)]
        blocks.append(Grid(header, rows))
    if answer.values:
        rows = [
            [each.name, value_words(each, language)] for each in answer.values if with_ids or each.id != "calculation"
        ]
        blocks.append(Grid([say(name, language) for name in VALUE_HEADER], rows))
    return blocks


def value_words(value: Value, language: Language) -> str:
    """A value with its unit."""
    if isinstance(value.value, str):
        return value.text or value.value
    if value.unit == "arcsec":
        return angle_words(value.value, language)
    if (unit := value.shown_in) is not MM:
        return say((unit.say(unit.of(value.value), language), " ", unit_name(unit.name)), language)
    return say((value.value, " ", unit_name(value.unit)), language).rstrip()


def angle_words(seconds: Decimal, language: Language) -> str:
    """
    >>> [angle_words(Decimal(each), "en") for each in ("100", "720", "0", "-3600.5")]
    ['1′40″', '12′', '0″', '-1°0.5″']
    """
    minutes, rest = divmod(round(abs(seconds), 2), 60)
    parts = [(figure, mark) for figure, mark in zip((*divmod(minutes, 60), rest), "°′″", strict=True) if figure]
    return say(("-" * (seconds < 0), *parts) if parts else "0″", language)


def wear_words(dimension: Dimension, language: Language) -> str:
    """The wear limit, or both if there are two."""
    limits = [dimension.say(limit, language) for limit in (dimension.wear_min, dimension.wear_max) if limit is not None]
    return " … ".join(limits) or NOTHING


def cells_words(citation: Citation, language: Language) -> str:
    """The cited cells with their unit."""
    return _cells_words(tuple(citation.cells.items()), citation.unit, language)


@lru_cache(maxsize=1024)
def _cells_words(cells: tuple[tuple[str, str], ...], unit: str, language: Language) -> str:
    words = listed(((symbol_words(symbol), " = ", figures(text)) for symbol, text in cells), "; ")
    return say((words, (" (", unit_name(unit), ")") if unit and cells else ""), language)


def citation_line(citation: Citation, language: Language) -> str:
    """A citation on one line, without its number."""
    cells = f": {cells_words(citation, language)}" if citation.cells else ""
    status = say(STATUS_WORDS[citation.status], language)
    return f"{citation.standard}, {citation.place}, {citation.row}{cells} — {status}"


def _size_row(dimension: Dimension, language: Language) -> list[str]:
    def bound(limit: Decimal | None) -> str:
        return NOTHING if limit is None else dimension.say(limit, language)

    drawing = (
        Toleranced(in_figures(drawn, language)) if (drawn := dimension.as_ordered or dimension.own_drawing) else NOTHING
    )
    return [dimension.name, bound(dimension.min), bound(dimension.max), wear_words(dimension, language), drawing]


@cache
def _size_header(unit: str, language: Language) -> list[str]:
    return [say(each.of(unit=unit_name(unit)), language) for each in _SIZE_HEADER]
