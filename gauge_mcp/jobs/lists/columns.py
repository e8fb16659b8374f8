"""Turning each row under a list's header into a call."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import time, timedelta
from difflib import get_close_matches
from itertools import chain, islice
from typing import NamedTuple

from gauge_mcp import catalog
from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.fields import to_number
from gauge_mcp.core.text import Language, Phrase, Text, quoted
from gauge_mcp.jobs.lists.finding import HEADER_SEARCH, UNITS, find_layout, no_such_column
from gauge_mcp.jobs.lists.headings import (
    DEFAULT_TOOL,
    TOLERANCES,
    argument_keys,
    arguments_of,
    key_of,
    main_keys,
    register_columns,
    roles,
)
from gauge_mcp.jobs.lists.joining import joined, with_unit
from gauge_mcp.jobs.lists.lines import Cell, Line, Source, filled, text_of
from gauge_mcp.notation.probes import is_callout, reading_of, roles_in, side_in

_TOTAL = re.compile(r"(?:(?:grand |sub)?total|sum|итого?|всего|сумма)\b", re.IGNORECASE).match
_MINUTES_IN_DAY = 1440

_TWICE = Text(
    "two columns give {name}. Rename or clear one of them.",
    "аргумент {name} задан в двух столбцах. Переименуйте или очистите один из них.",
)
_MISSPELT = Text(
    "The column {heading} is carried through unread. If it means {name}, rename it.",
    "Столбец {heading} перенесён без изменений. Если это {name}, переименуйте его.",
)
_TAKEN = Text(
    "The callouts were taken from column {number} ({heading}). To choose another, give column.",
    "Обозначения взяты из столбца {number} ({heading}). Другой столбец можно указать в column.",
)
_NO_HEADING = Text("no heading", "без заголовка")
_PASSED_OVER = Text(
    "Rows of totals, units or headings passed over: {count}.",
    "Пропущено строк с итогами, единицами или заголовками: {count}.",
)
_NO_HEADER = Text(
    "no header was found in the first {count} rows, and no column of callouts such as 25 H7. Head that column size "
    ", or name it in column; other calculations need columns named after their arguments.",
    "в первых {count} строках не найдены ни заголовок, ни столбец обозначений вида 25 H7. Озаглавьте такой столбец "
    "«Размер» (или size) либо укажите его в column; для других расчётов столбцы называют по их аргументам.",
)
_TAPER_AS_TIME = Text(
    "The taper {text} looks like a time of day, which is what a spreadsheet makes of 1:20 or 1:100. Check it, and "
    "type it into a cell formatted as text.",
    "Конусность {text} похожа на время: так электронная таблица преобразует 1:20 или 1:100. Проверьте её и введите в "
    "ячейку текстового формата.",
)


class Options(NamedTuple):
    """How a list is to be read."""

    tool: str = DEFAULT_TOOL
    language: Language = "en"
    column: str | None = None
    general: str | None = None
    encoding: str | None = None
    worksheet: str | None = None


class Call(NamedTuple):
    """What one row asks for."""

    tool: str
    arguments: tuple[tuple[str, str], ...]
    unused: tuple[str, ...] = ()
    """Filled columns that name an argument of some other tool."""
    doubts: tuple[Phrase, ...] = ()
    error: Refusal | None = None


class Columns:
    """A list's header, and what each of its columns means to each tool."""

    def __init__(self, header: Line, options: Options, column: int | None, *, is_found: bool) -> None:
        self.headings = [text_of(cell).strip() for cell in header.cells]
        self.options, self.column = options, column
        self.is_found = is_found
        """We chose what to read, so a row that asks for no gauge is no error."""
        self._passed_over = 0
        self._units = dict(enumerate(self.headings))
        self._keys = [key_of(cell) for cell in header.cells]
        if [roles().get(key) for key in self._keys].count("tool") > 1:
            raise Refusal(_TWICE.of(name="tool"))
        self._roles = {roles()[key]: index for index, key in reversed(list(enumerate(self._keys))) if key in roles()}
        self.register = register_columns(header.cells)
        """The columns of readings, if this is a gauge register."""
        self._known = [
            (index, key)
            for index, key in enumerate(self._keys)
            if key in argument_keys() and index not in self.register.values()
        ]

    def unit(self, index: int) -> str:
        """A column's heading, with whatever a row of units added to it."""
        return self._units[index]

    def remarks(self) -> list[Phrase]:
        """Which column was taken, what was passed over, and each heading that looks like a misspelt argument."""
        remarks: list[Phrase] = []
        if self.column is not None and self.options.column is None and len(self.headings) > 1:
            heading = self.headings[self.column]
            remarks.append(_TAKEN.of(number=self.column + 1, heading=quoted(heading) if heading else _NO_HEADING))
        for index, (heading, key) in enumerate(zip(self.headings, self._keys, strict=True)):
            is_read = key in argument_keys() or key in roles() or index in (self.column, *self.register.values())
            if not is_read and (close := get_close_matches(key, sorted(argument_keys()), n=1, cutoff=0.85)):
                remarks.append(_MISSPELT.of(heading=quoted(heading), name=close[0]))
        return [*remarks, _PASSED_OVER.of(count=self._passed_over)] if self._passed_over else remarks

    def rows(self, lines: Iterator[Line]) -> Iterator[Line]:
        """The rows that are not totals, units, column numbers or the header again."""
        for line in lines:
            texts = [text for index in range(len(line.cells)) if (text := line.text(index))]
            is_units = all(map(UNITS, texts))
            if is_units:
                self._units = {index: f"{unit} {line.text(index)}" for index, unit in self._units.items()}
            is_total = any(map(_TOTAL, texts[:2])) and not any(map(is_callout, texts))
            is_numbers = len(texts) > 2 and texts == [str(number) for number in range(1, len(texts) + 1)]
            if is_units or is_total or is_numbers or texts == list(filter(None, self.headings)):
                self._passed_over += 1
            else:
                yield line

    def name(self, line: Line, callout: str) -> str:
        """What the user calls a row: its first cell that we do not read, its item number, or else its number."""
        read_by_us = {self.column, *self._roles.values(), *(index for index, _ in self._known)}
        if text := next(
            filter(None, (line.text(index) for index in range(min(2, len(line.cells))) if index not in read_by_us)), ""
        ):
            return text
        reading = reading_of(callout)
        return (reading.item if reading else "") or str(line.number)

    def call(self, line: Line) -> Call:
        """The calculation that a row asks for, or why it cannot be read."""
        name, doubts = line.text(self._roles.get("tool")), list(line.doubts)
        try:
            if line.fault:
                raise Refusal(line.fault)
            tool = catalog.calculation(name or self.options.tool)
            names, arguments, unused = arguments_of(tool.name), dict[str, str](), []
            main = self._main_column(line, tool.name)
            for index, key in self._known:
                if not (text := line.text(index)) or index == main or (key not in names and key in roles()):
                    continue
                if key not in names or (self.column is not None and names[key] == tool.main_argument):
                    unused.append(self.headings[index])
                elif (
                    arguments.setdefault(names[key], line.text(main) if names[key] == tool.main_argument else text)
                    != text
                ):
                    raise Refusal(_TWICE.of(name=names[key]))
                elif names[key] == "taper" and _is_time(line.cells[index]):
                    doubts.append(_TAPER_AS_TIME.of(text=quoted(text)))
            arguments[tool.main_argument] = self._subject(line, main, doubts) if "size" in names else line.text(main)
        except Refusal as refusal:
            return Call(name or self.options.tool, (), error=refusal)
        if tool.name == DEFAULT_TOOL:
            _keep_what_applies(arguments)
        if self.options.general and "general" in tool.request.model_fields:
            arguments.setdefault("general", self.options.general)
        arguments.setdefault("language", self.options.language)
        return Call(tool.name, tuple(arguments.items()), tuple(unused), tuple(doubts))

    def _main_column(self, line: Line, tool: str) -> int | None:
        if self.column is not None:
            return self.column
        columns = [index for key in main_keys(tool) for index, each in self._known if each == key]
        columns += [self._roles["nominal"]] if "nominal" in self._roles else []
        return next((index for index in columns if line.text(index)), None)

    def _subject(self, line: Line, main: int | None, doubts: list[Phrase]) -> str:
        columns = {role: index for role, index in self._roles.items() if role in TOLERANCES}
        cells = {role: line.text(index) for role, index in columns.items()}
        text = joined(line.text(main), cells, {role: self._units[index] for role, index in columns.items()}, doubts)
        return with_unit(text, self._units.get(columns.get("max", -1) if main is None else main, ""))


def split_header(source: Source, options: Options) -> tuple[Columns, Iterator[Line]]:
    """Pass over any title, and return the columns and the rows to calculate."""
    rest = filled(source.lines)
    first = list(islice(rest, HEADER_SEARCH))
    layout = find_layout(first, options.tool, options.column)
    if layout is None:
        raise no_such_column(options.column, first) if options.column else Refusal(_NO_HEADER.of(count=HEADER_SEARCH))
    cells: Sequence[Cell] = [""] * ((layout.column or 0) + 1) if layout.header is None else first[layout.header].cells
    if layout.header is None and all(len(line.cells) == 1 for line in first):
        cells = ["size" if options.tool == DEFAULT_TOOL else catalog.CALCULATIONS[options.tool].main_argument]
    is_found = source.is_drawing or (layout.column is not None and options.column is None)
    columns = Columns(Line(0, cells), options, layout.column, is_found=is_found)
    return columns, columns.rows(chain(first[layout.first :], rest))


def _keep_what_applies(arguments: dict[str, str]) -> None:
    """Plants' lists have columns of features, materials and datums that hold any words."""
    if side := side_in(arguments.pop("feature", "")):
        arguments["feature"] = side
    if "wood" in roles_in(arguments.pop("material", "")):
        arguments["material"] = "wood"
    if "datum" in arguments and not (is_callout(arguments["datum"]) and _has_dependent_frame(arguments["callout"])):
        del arguments["datum"]


def _has_dependent_frame(callout: str) -> bool:
    reading = reading_of(callout)
    return reading is not None and any(each.modifier == "mmc" for each in reading.frames)


def _is_time(cell: Cell) -> bool:
    """A time; a text like 02:40; or a fraction of a day that nobody would type as a taper."""
    text = text_of(cell).strip()
    if isinstance(cell, time | timedelta) or re.fullmatch(r"(?:0[0-9]|[2-6]):[0-5][0-9]", text):
        return True
    with suppress(Refusal):
        places = len(text.replace(",", ".").partition(".")[2])
        minutes = float(to_number(text)) * _MINUTES_IN_DAY
        return (
            places > 2
            and minutes >= 60
            and abs(minutes - round(minutes)) <= _MINUTES_IN_DAY * 10.0 ** -min(places, 9) / 2
        )
    return False
