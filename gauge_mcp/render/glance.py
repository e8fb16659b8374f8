"""An answer at a glance: what to make or order, gauge by gauge, and then the part."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import compress

from gauge_mcp.core.markings import latin
from gauge_mcp.core.numbers import MOST_PLACES_SHOWN, plain
from gauge_mcp.core.result import Calculation, Citation, Dimension
from gauge_mcp.core.shapes import Gauge, PinPattern, Threaded
from gauge_mcp.core.text import Language, Phrase, Text, in_figures, say, unit_name
from gauge_mcp.core.units import MM
from gauge_mcp.render.blocks import NOTHING, STATUS_WORDS, VALUE_HEADER, Block, Grid, Title, cells_words, value_words

_WORKING, _CHECKS = Text("Working gauges", "Рабочие калибры"), Text("Check gauges", "Контрольные калибры")
_FOR_SIZES = Text("Gauges for the sizes themselves", "Калибры для самих размеров")
_PART, _OTHER = Text("The part", "Изделие"), Text("Other figures", "Прочие величины")
_GAUGE, _MARKING, _SIZE = Text("Gauge", "Калибр"), Text("Marking", "Маркировка"), Text("Size", "Размер")
_DRAWN = Text("On the drawing, {unit}", "Исполнительный, {unit}")
_ORDERED = Text("As ordered, {unit}", "Для заказа, {unit}")
_LIMITS = (Text("Min", "Наим."), Text("Max", "Наиб."), Text("Wear limit", "Износ"))
_IN_TABLES = ("marking", "marking_latin", "description", "calculation")
_FEW = 5
_CYRILLIC = re.compile("[А-я]").search
_EMPTY = frozenset(("", NOTHING))
_Rows = list[list[str]]


def gauge_tables(answer: Calculation) -> list[Block]:
    """A position gauge, working gauges, check gauges, the part, and the remaining values."""
    language, is_brief = answer.language, len(answer.gauges) > _FEW
    sizes, (of_gauges, of_rest) = {each.id: each for each in answer.dimensions}, _headers(answer.unit.name, language)
    pins: dict[Phrase, _Rows] = {}
    working, checks, other, part = _Rows(), _Rows(), _Rows(), _Rows()
    left = dict(sizes)
    for gauge in answer.gauges:
        own = [sizes[gauge.prefix + name] for name in gauge.shape.sizes]
        rows = (
            pins.setdefault(gauge.name, [])
            if type(gauge.shape) is PinPattern
            else checks
            if gauge.is_check
            else working
        )
        rows += _gauge_rows(gauge, own, language, is_brief)
        for size in own:
            left.pop(size.id, None)
    for size in left.values():
        (part if size.is_part else other).append([size.name, *_figures([size], language)[0], size.id])
    blocks: list[Block] = []
    for title, rows in (
        *pins.items(),
        (_FOR_SIZES if pins else _WORKING, working),
        (_CHECKS, checks),
        (_OTHER, other),
        (_PART, part),
    ):
        if rows:
            blocks += [
                Title(say(title, language)),
                _filled(of_rest if rows is other or rows is part else of_gauges, rows),
            ]
    if values := _value_rows(answer):
        blocks.append(Grid([say(each, language) for each in VALUE_HEADER], values))
    return blocks


@cache
def _headers(unit: str, language: Language) -> tuple[list[str], list[str]]:
    """Of a table of gauges, and of any other."""
    numbers = [
        say(each.of(unit=unit_name(unit)), language) for each in (_DRAWN if unit == MM.name else _ORDERED, *_LIMITS)
    ]
    names = [say(each, language) for each in (_GAUGE, _MARKING, _SIZE)]
    return [*names, *numbers, "id"], [say((_SIZE, ", ", unit_name(unit)), language), *numbers, "id"]


def _filled(header: Sequence[str], rows: _Rows) -> Grid:
    """Without the columns that are empty."""
    used = [not _EMPTY.issuperset(column) for column in zip(*rows, strict=True)]
    return Grid(list(compress(header, used)), [list(compress(row, used)) for row in rows])


def _head(gauge: Gauge, language: Language, is_brief: bool) -> list[str]:
    """Its name, and its marking in both alphabets. In a large set, what they share is written once."""
    markings = [latin(gauge.marking), gauge.marking] if _CYRILLIC(gauge.marking) else [gauge.marking]
    markings = markings if language == "en" else markings[::-1]
    if not is_brief or len(markings) == 1:
        return [gauge.name, in_figures(" / ".join(markings), language)]
    shared = gauge.marking.rpartition(" ")[0]
    first, second = (each.removeprefix(f"{shared} ") for each in markings)
    if gauge.is_check and isinstance(gauge.shape, Threaded):
        return ["", f"… {first} ({second})"]
    return [gauge.name, in_figures(f"{shared} {first} ({second})", language)]


def _gauge_rows(gauge: Gauge, sizes: Sequence[Dimension], language: Language, is_brief: bool) -> Iterator[list[str]]:
    head, shape = _head(gauge, language, is_brief), gauge.shape
    for name, size, cells in zip(shape.sizes, sizes, _figures(sizes, language), strict=True):
        which = size.name.removeprefix(gauge.name).lstrip(", ")
        yield [*head, shape.symbol(name) if isinstance(shape, Threaded) else which, *cells, size.id]
        head = ["", ""]


def _figures(sizes: Sequence[Dimension], language: Language) -> list[list[str]]:
    """The drawing size, limits and wear limit of each size, all to the same places."""
    numbers: list[str] = []
    for size in sizes:
        write = plain if size.unit is MM else size.write
        drawn = size.drawing if size.unit is MM else size.as_ordered or size.own_drawing
        numbers += drawn.split() if drawn else ("", "")
        numbers += ["" if each is None else write(each) for each in (size.min, size.max, size.wear_min, size.wear_max)]
    found, cells = [], iter(_aligned(numbers, language))
    for drawn, tolerance, low, high, worn, worn_back in zip(*[cells] * 6, strict=True):
        wear = f"{worn} … {worn_back}" if worn and worn_back else worn or worn_back
        found.append(
            [f"{drawn} {tolerance}" if tolerance else NOTHING, low or NOTHING, high or NOTHING, wear or NOTHING]
        )
    return found


def _aligned(numbers: Sequence[str], language: Language) -> list[str]:
    """With zeros up to the places of the longest; or, if one is too long to be shown, with that one cut short."""
    parts = [number.partition(".") for number in numbers]
    places = max([len(decimals) for _, _, decimals in parts])
    if 0 < places < MOST_PLACES_SHOWN:
        numbers = [
            f"{whole}.{decimals.ljust(places, '0')}" if whole or decimals else "" for whole, _, decimals in parts
        ]
    elif places > MOST_PLACES_SHOWN:
        numbers = [
            f"{whole}.{decimals[: MOST_PLACES_SHOWN - 1]}…"
            if len(decimals) > MOST_PLACES_SHOWN
            else whole + point + decimals
            for whole, point, decimals in parts
        ]
    return list(numbers) if language == "en" else [number.replace(".", ",") for number in numbers]


def _value_rows(answer: Calculation) -> _Rows:
    """One row for a quantity that has several units, and one for what both parts of a fit share."""
    found: dict[str, list[str]] = {}
    both = {each.id: each.value for each in answer.values if each.id.startswith(("hole_", "shaft_"))}
    for each in answer.values:
        if each.id.endswith(_IN_TABLES):
            continue
        rest = each.id.partition("_")[2]
        is_shared = each.id in both and both.get(f"hole_{rest}") == both.get(f"shaft_{rest}")
        name = each.name.partition(": ")[2] if is_shared else each.name
        found.setdefault(name, []).append(value_words(each, answer.language))
    return [[name, " = ".join(dict.fromkeys(words))] for name, words in found.items()]


def sources_in_brief(citations: Sequence[Citation], language: Language, *, with_uris: bool) -> list[str]:
    """A line for each table or rulebook, with all its rows that were used."""
    files: dict[tuple[str, str], dict[tuple[str, str], list[str]]] = {}
    for each in citations:
        cells = f": {cells_words(each, language).replace(' = ', '=')}" if each.cells else ""
        places = files.setdefault((each.standard, each.uri), {})
        places.setdefault((say(STATUS_WORDS[each.status], language), each.place), []).append(each.row + cells)
    lines = []
    for (standard, uri), places in files.items():
        by_status: dict[str, list[str]] = {}
        for (status, place), rows in places.items():
            by_status.setdefault(status, []).append(f"{place}, {'; '.join(rows)}")
        said = "; ".join(f"{'; '.join(texts)} — {status}" for status, texts in by_status.items())
        lines.append(f"{standard}, {said}" + f"; {uri}" * with_uris)
    return lines
