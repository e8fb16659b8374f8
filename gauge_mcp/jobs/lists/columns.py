"""Turning each row under a list's header into a call."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import time, timedelta
from difflib import get_close_matches
from typing import NamedTuple, get_args

from gauge_mcp import catalog
from gauge_mcp.core.errors import NoGauge, Refusal
from gauge_mcp.core.fields import to_number
from gauge_mcp.core.profile import Method
from gauge_mcp.core.text import Phrase, Text, quoted
from gauge_mcp.jobs.lists.features import Features
from gauge_mcp.jobs.lists.finding import UNITS
from gauge_mcp.jobs.lists.headings import (
    argument_keys,
    arguments_of,
    is_result,
    key_of,
    main_keys,
    names_part,
    register_columns,
    roles,
)
from gauge_mcp.jobs.lists.ledger import Passed, passed_row
from gauge_mcp.jobs.lists.lines import Cell, Line, text_of
from gauge_mcp.jobs.lists.options import DEFAULT_TOOL, Options
from gauge_mcp.jobs.lists.qualifiers import NOT_READ, Qualifiers, keep_a_thickness
from gauge_mcp.jobs.lists.size_columns import SizeColumns
from gauge_mcp.notation.probes import feature_in, has_figures, is_callout, reading_of, roles_in, smooth_size

_TOTAL = re.compile(r"(?:(?:grand |sub)?total|sum|итого?|всего|сумма)\b", re.IGNORECASE).match
_MINUTES_IN_DAY = 1440
_METHODS = get_args(Method)

_TWICE = Text(
    "two columns give {name}. Rename or clear one of them.",
    "аргумент {name} задан в двух столбцах. Переименуйте или очистите один из них.",
)
_MISSPELT = Text(
    "The column {heading} is carried through unread. If it means {name}, rename it.",
    "Столбец {heading} перенесён без изменений. Если это {name}, переименуйте его.",
)
_TAKEN = Text(
    "The callouts were taken from column {number} ({heading}). To choose another, give {option}.",
    "Обозначения взяты из столбца {number} ({heading}). Другой столбец можно указать в {option}.",
)
_NO_HEADING = Text("no heading", "без заголовка")
_OF_TOTALS, _OF_UNITS = Text("a total", "итог"), Text("a row of units", "строка единиц")
_OF_HEADINGS = Text("the header again, or column numbers", "повтор заголовка или номера граф")
_NEEDS_NO_GAUGE = Text(
    "by its name, {name}, this is no hole or shaft, and needs no limit gauge.",
    "судя по названию {name}, это не отверстие и не вал, и предельный калибр не нужен.",
)
_MAY_NEED_NO_GAUGE = Text(
    "By {name}, this may be no hole or shaft. Plugs and snaps check only a size between two facing surfaces.",
    "Судя по {name}, это может быть не отверстие и не вал. Пробки и скобы контролируют только размер между двумя "
    "противолежащими поверхностями.",
)
_NAME_AGAINST_SIGN = Text(
    "The side is taken from {name}, though the deviations have the sign that is usual for the other. Check which it "
    "is.",
    "Отверстие это или вал, определено по {name}, хотя знак отклонений обычен для другой детали. Проверьте это.",
)
_TAPER_AS_TIME = Text(
    "The taper {text} looks like a time of day, which is what a spreadsheet makes of 1:20 or 1:100. Check it, and "
    "type it into a cell formatted as text.",
    "Конусность {text} похожа на время: так электронная таблица преобразует 1:20 или 1:100. Проверьте её и введите в "
    "ячейку текстового формата.",
)


class Call(NamedTuple):
    """What one row asks for."""

    tool: str
    arguments: tuple[tuple[str, str], ...]
    unused: tuple[str, ...] = ()
    """Filled columns that name an argument of some other tool."""
    doubts: tuple[Phrase, ...] = ()
    error: Refusal | None = None
    side: str | None = None
    """What to take if the callout proves to leave its side open."""
    beside: str = ""
    """The size that the columns beside a callout give."""

    def with_side(self) -> "Call":
        """The same call, with `side` as its feature."""
        return self._replace(arguments=(*self.arguments, ("feature", str(self.side))))


class Columns:
    """A list's header, and what each of its columns means to each tool."""

    def __init__(
        self, header: Line, options: Options, column: int | None, sample: Sequence[Line], *, is_found: bool
    ) -> None:
        self.headings = [text_of(cell).strip() for cell in header.cells]
        self.options, self.column = options, column
        self.is_found = is_found
        """We chose what to read, so a row that asks for no gauge is no error."""
        self._keys = [key_of(cell) for cell in header.cells]
        if [roles().get(key) for key in self._keys].count("tool") > 1:
            raise Refusal(_TWICE.of(name="tool"))
        self._roles = {roles()[key]: index for index, key in reversed(list(enumerate(self._keys))) if key in roles()}
        self._sizes = SizeColumns(self.headings, self._roles, options.unit, column, sample)
        self.register = register_columns(header.cells)
        """The columns of readings, if this is a gauge register."""
        self._known = [
            (index, key)
            for index, key in enumerate(self._keys)
            if key in argument_keys() and index not in (*self.register.values(), self._roles.get("unit"))
        ]
        read_by_us = {column, *self._roles.values(), *(index for index, _ in self._known)}
        others = [
            at for at in range(max(len(self._keys), 2)) if at not in read_by_us and at not in self.register.values()
        ]
        others = [at for at in others if at >= len(self._keys) or not is_result(self.headings[at])]
        self._names = sorted(others, key=lambda at: (at > 1, at > 1 and not names_part(self.headings[at])))[:20]
        headed = [at for at in others if at < len(self._keys)]
        self._features = Features(self.headings, headed[:20], sample)
        self._qualifiers = Qualifiers(self.headings, headed)

    def unit(self, index: int) -> str:
        """A column's heading, with whatever a row of units added to it."""
        return self._sizes.units[index]

    def remarks(self) -> list[Phrase]:
        """Which column was taken, and each heading that looks like a misspelt argument."""
        remarks: list[Phrase] = []
        if self.column is not None and self.options.column is None and len(self.headings) > 1:
            heading = self.headings[self.column]
            remarks.append(
                _TAKEN.of(
                    number=self.column + 1,
                    heading=quoted(heading) if heading else _NO_HEADING,
                    option=self.options.name_of("column"),
                )
            )
        for index, (heading, key) in enumerate(zip(self.headings, self._keys, strict=True)):
            is_read = key in argument_keys() or key in roles() or index in (self.column, *self.register.values())
            if not is_read and (close := get_close_matches(key, sorted(argument_keys()), n=1, cutoff=0.85)):
                remarks.append(_MISSPELT.of(heading=quoted(heading), name=close[0]))
        return remarks

    def rows(self, lines: Iterator[Line], passed: list[Passed]) -> Iterator[Line]:
        """The rows that are not totals, units, column numbers or the header again."""
        for line in lines:
            texts = [text for index in range(len(line.cells)) if (text := line.text(index))]
            is_units = all(map(UNITS, texts))
            if is_units:
                self._sizes.add_units(line)
            is_total = any(map(_TOTAL, texts[:2])) and not any(map(is_callout, texts))
            is_numbers = len(texts) > 2 and texts == [str(number) for number in range(1, len(texts) + 1)]
            if is_units or is_total or is_numbers or texts == list(filter(None, self.headings)):
                passed.append(
                    passed_row(line.number, _OF_UNITS if is_units else _OF_TOTALS if is_total else _OF_HEADINGS)
                )
            else:
                yield line

    def name(self, line: Line, callout: str) -> str:
        """What the user calls a row: its first cell that we do not read, its item number, or else its number."""
        if text := next(filter(None, map(line.text, self._names)), ""):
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
                is_other_method = names.get(key) == "method" and text.lower() not in _METHODS  # CMM, «скоба»
                if (
                    key not in names
                    or is_other_method
                    or (self.column is not None and names[key] == tool.main_argument)
                ):
                    unused.append(self.headings[index])
                    if arguments_of("taper_gauge").get(key) == "taper" and has_figures(text):
                        doubts.append(NOT_READ.of(text=quoted(text), heading=quoted(self.headings[index])))
                elif (
                    arguments.setdefault(names[key], line.text(main) if names[key] == tool.main_argument else text)
                    != text
                ):
                    raise Refusal(_TWICE.of(name=names[key]))
                elif names[key] == "taper" and _is_time(line.cells[index]):
                    doubts.append(_TAPER_AS_TIME.of(text=quoted(text)))
            subject, beside, unit = (
                self._sizes.subject(line, main, doubts) if "size" in names else (line.text(main), "", None)
            )
            subject = self._qualifiers.joined(line, subject, unit, doubts)
            arguments[tool.main_argument], side = subject, self.options.feature
            if "coating" in arguments:
                keep_a_thickness(arguments, doubts)
            if tool.name == DEFAULT_TOOL:
                side = self._keep_what_applies(line, main, arguments, unit, doubts) or side
            elif unit == "inch" and tool.name != "inch_gauge" and smooth_size(reading_of(subject)):
                arguments[tool.main_argument] += " (inch)"
        except Refusal as refusal:
            return Call(name or self.options.tool, (), error=refusal)
        if self.options.general and "general" in tool.request.model_fields:
            arguments.setdefault("general", self.options.general)
        arguments.setdefault("language", self.options.language)
        return Call(
            tool.name,
            tuple(arguments.items()),
            tuple(unused),
            tuple(doubts),
            None,
            side if "feature" in names else None,
            beside,
        )

    def _main_column(self, line: Line, tool: str) -> int | None:
        if self.column is not None:
            return self.column
        columns = [index for key in main_keys(tool) for index, each in self._known if each == key]
        columns += [self._roles["nominal"]] if "nominal" in self._roles else []
        return next((index for index in columns if line.text(index)), None)

    def _heading_of_no_size(self, index: int | None) -> str:
        """A column's heading, if it names what no limit gauge checks, such as Depth."""
        heading = self.headings[index] if index is not None and index < len(self.headings) else ""
        return heading if feature_in(heading) == "other" else ""

    def _keep_what_applies(
        self, line: Line, main: int | None, arguments: dict[str, str], unit: str | None, doubts: list[Phrase]
    ) -> str | None:
        """Plants' lists have columns of features, materials and datums that hold any words. Returns the side named."""
        callout, stated = arguments["callout"], arguments.pop("feature", "")
        name, kind = self._features.of(line, stated)
        heading = "" if name else self._heading_of_no_size(main)
        size = smooth_size(reading_of(callout, unit)) if name or heading else None
        if (heading or kind == "other") and size and not (size.round or size.feature):
            if name and not size.has_own_class:
                raise NoGauge(_NEEDS_NO_GAUGE.of(name=quoted(name)), "size")
            doubts.append(_MAY_NEED_NO_GAUGE.of(name=quoted(name or heading)))
        side = kind if kind != "other" else None
        if side and name == stated:
            arguments["feature"] = side
        elif side and size and size.deviations and not (size.tolerance_class or size.limits or size.feature):
            doubts += [_NAME_AGAINST_SIGN.of(name=quoted(name))] * (size.deviations.leaning not in (None, side))
        if "wood" in roles_in(arguments.pop("material", "")):
            arguments["material"] = "wood"
        if "datum" in arguments and not (is_callout(arguments["datum"]) and _has_dependent_frame(callout)):
            del arguments["datum"]
        arguments |= {"unit": unit} if unit else {}
        return side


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
