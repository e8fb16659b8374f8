"""An answer at a glance: what to make or order, gauge by gauge, and then the part."""

import re
from collections.abc import Iterator, Sequence

from gauge_mcp.core.markings import latin
from gauge_mcp.core.numbers import MOST_PLACES_SHOWN
from gauge_mcp.core.result import Calculation, Citation, Dimension
from gauge_mcp.core.shapes import Gauge, PinPattern, Threaded
from gauge_mcp.core.text import Language, Text, figures, say, unit_name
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
_BETWEEN = (" ", "", "", " … ")


def gauge_tables(answer: Calculation) -> list[Block]:
    """A position gauge, working gauges, check gauges, the part, and the remaining values."""
    language, blocks = answer.language, list[Block]()
    sizes, groups = {each.id: each for each in answer.dimensions}, dict[str, list[list[str]]]()
    has_pins = any(isinstance(each.shape, PinPattern) for each in answer.gauges)
    for gauge in sorted(answer.gauges, key=lambda each: (not isinstance(each.shape, PinPattern), each.is_check)):
        is_pins = isinstance(gauge.shape, PinPattern)
        title = gauge.name if is_pins else _CHECKS if gauge.is_check else _FOR_SIZES if has_pins else _WORKING
        own = [sizes[gauge.prefix + name] for name in gauge.shape.sizes]
        groups.setdefault(say(title, language), []).extend(_gauge_rows(gauge, own, language, len(answer.gauges) > _FEW))
    shown = {row[-1] for rows in groups.values() for row in rows}
    unit, limits = unit_name(answer.unit.name), [say(each, language) for each in _LIMITS]
    first = say((_DRAWN if answer.unit is MM else _ORDERED).of(unit=unit), language)
    header = [*[say(each, language) for each in (_GAUGE, _MARKING, _SIZE)], first, *limits, "id"]
    for title, rows in groups.items():
        blocks += [Title(title), _filled(header, rows)]
    for heading, is_part in ((_OTHER, False), (_PART, True)):
        rest = [each for each in answer.dimensions if each.id not in shown and each.is_part == is_part]
        if rows := [[each.name, *_figures([each], language)[0], each.id] for each in rest]:
            blocks += [Title(say(heading, language)), _filled([say((_SIZE, ", ", unit), language), *header[3:]], rows)]
    if rows := list(_value_rows(answer)):
        blocks.append(Grid([say(each, language) for each in VALUE_HEADER], rows))
    return blocks


def _filled(header: Sequence[str], rows: list[list[str]]) -> Grid:
    """Without the columns that are empty."""
    used = [index for index, column in enumerate(zip(*rows, strict=True)) if set(column) - {"", NOTHING}]
    return Grid([header[index] for index in used], [[row[index] for index in used] for row in rows])


def _head(gauge: Gauge, language: Language, is_brief: bool) -> list[str]:
    """Its name, and its marking in both alphabets. In a large set, what they share is written once."""
    markings = [latin(gauge.marking), gauge.marking] if _CYRILLIC(gauge.marking) else [gauge.marking]
    markings = markings if language == "en" else markings[::-1]
    if not is_brief or len(markings) == 1:
        return [gauge.name, say(figures(" / ".join(markings)), language)]
    shared = gauge.marking.rpartition(" ")[0]
    first, second = (each.removeprefix(f"{shared} ") for each in markings)
    if gauge.is_check and isinstance(gauge.shape, Threaded):
        return ["", f"… {first} ({second})"]
    return [gauge.name, say(figures(f"{shared} {first} ({second})"), language)]


def _gauge_rows(gauge: Gauge, sizes: Sequence[Dimension], language: Language, is_brief: bool) -> Iterator[list[str]]:
    head, shape = _head(gauge, language, is_brief), gauge.shape
    for name, size, cells in zip(shape.sizes, sizes, _figures(sizes, language), strict=True):
        which = size.name.removeprefix(gauge.name).lstrip(", ")
        yield [*head, shape.symbol(name) if isinstance(shape, Threaded) else which, *cells, size.id]
        head = ["", ""]


def _figures(sizes: Sequence[Dimension], language: Language) -> list[list[str]]:
    """The drawing size, limits and wear limit of each size, all to the same places."""
    rows = [
        [
            (size.as_ordered or size.own_drawing or "").split(),
            [] if size.min is None else [size.say(size.min, "en")],
            [] if size.max is None else [size.say(size.max, "en")],
            [size.say(each, "en") for each in (size.wear_min, size.wear_max) if each is not None],
        ]
        for size in sizes
    ]
    places = max([len(number.partition(".")[2]) for row in rows for cell in row for number in cell])

    def padded(number: str) -> str:
        whole, _, decimals = number.partition(".")
        if len(decimals) > MOST_PLACES_SHOWN:
            return f"{whole}.{decimals[: MOST_PLACES_SHOWN - 1]}…"
        return f"{whole}.{decimals:0<{places}}" if 0 < places < MOST_PLACES_SHOWN else number

    point = "." if language == "en" else ","
    return [
        [
            between.join(map(padded, cell)).replace(".", point) or NOTHING
            for between, cell in zip(_BETWEEN, row, strict=True)
        ]
        for row in rows
    ]


def _value_rows(answer: Calculation) -> Iterator[list[str]]:
    """One row for a quantity that has several units, and one for what both parts of a fit share."""
    found: dict[str, list[str]] = {}
    both = {each.id: each.value for each in answer.values if each.id.startswith(("hole_", "shaft_"))}
    for each in answer.values:
        if each.id.endswith(_IN_TABLES):
            continue
        side, _, rest = each.id.partition("_")
        is_shared = side in ("hole", "shaft") and both.get(f"hole_{rest}") == both.get(f"shaft_{rest}")
        name = each.name.partition(": ")[2] if is_shared else each.name
        found.setdefault(name, []).append(value_words(each, answer.language))
    return ([name, " = ".join(dict.fromkeys(words))] for name, words in found.items())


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
