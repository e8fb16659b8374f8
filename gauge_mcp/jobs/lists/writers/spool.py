"""A list's rows and their figures, on disk: the result columns are known only when the last row is done."""

import pickle
from collections.abc import Iterator
from typing import IO, NamedTuple

from gauge_mcp.core.numbers import plain
from gauge_mcp.core.result import Calculation
from gauge_mcp.core.text import Language, Phrase, Text, in_figures, say
from gauge_mcp.core.units import MM
from gauge_mcp.jobs.lists.limits import MAX_COLUMNS
from gauge_mcp.jobs.lists.lines import Cell
from gauge_mcp.jobs.lists.rows import ListRow
from gauge_mcp.render.blocks import citation_line

_ROW = Text("row", "строка")
_BEFORE = (Text("status", "статус"), Text("error", "ошибка"), Text("title", "наименование"))
_AFTER = (Text("warnings", "предупреждения"), Text("notes", "примечания"), Text("citations", "источники"))
_STATUSES = {
    "ok": Text("ok", "готово"),
    "warning": Text("warning", "предупреждение"),
    "error": Text("error", "ошибка"),
    "skipped": Text("skipped", "пропущено"),
}
_IN_SCHEDULE_ONLY = ("marking", "hole_marking", "shaft_marking")


class Column(NamedTuple):
    """One column of the output."""

    heading: str
    is_number: bool = False
    """It holds our own numbers, as decimal text."""


class Spool:
    """Takes rows one by one, then gives the output's columns and rows."""

    def __init__(self, file: IO[bytes], headings: list[str], language: Language) -> None:
        self.file, self.headings, self.language = file, headings[:MAX_COLUMNS], language
        self.count, self.width = 0, len(self.headings)
        self._results: dict[Column, int] = {}

    def add(self, row: ListRow) -> None:
        """Keep a row and its answer."""
        entry, answer = row.entry, row.entry.answer
        status, results = say(_STATUSES[entry.status], self.language), {}
        if answer:
            results = {self._results.setdefault(column, len(self._results)): text for column, text in _figures(answer)}
            sources = [citation_line(each, answer.language) for each in answer.citations]
            before, after = (
                [status, "", answer.title],
                [" | ".join(each) for each in (answer.warnings, answer.notes, sources)],
            )
        else:
            before, after = (
                [status, "" if entry.is_skipped else entry.reason, ""],
                ["", entry.reason if entry.is_skipped else "", ""],
            )
        cells = row.line.cells[:MAX_COLUMNS]  # any beyond are empty
        pickle.dump((row.line.number, cells, before, results, after), self.file)
        self.count += 1
        self.width = max(self.width, len(cells))

    def columns(self) -> list[Column]:
        """The output's columns."""
        before: list[Phrase] = [_ROW, *self.headings, *[""] * (self.width - len(self.headings)), *_BEFORE]
        first, last = ([Column(say(name, self.language)) for name in names] for names in (before, _AFTER))
        return [*first, *self._result_columns(), *last]

    def rows(self) -> Iterator[list[Cell]]:
        """The output's rows."""
        order = [self._results[column] for column in self._result_columns()]
        self.file.seek(0)
        for _ in range(self.count):
            number, cells, before, results, after = pickle.load(self.file)
            yield [number, *cells, *[None] * (self.width - len(cells)), *before, *map(results.get, order), *after]

    def _result_columns(self) -> list[Column]:
        """Every column that any row has; those of one size stay together."""
        sizes = list(dict.fromkeys(column.heading.partition(".")[0] for column in self._results))
        order = {name: index for index, name in enumerate(sizes)}

        def place(column: Column) -> tuple[bool, int, bool]:
            size, dot, bound = column.heading.partition(".")
            return not dot, order[size], bound.endswith("drawing")

        return sorted(self._results, key=place)


def _figures(answer: Calculation) -> Iterator[tuple[Column, str]]:
    for size in answer.dimensions:
        for bound, limit in size.limits.items():
            yield Column(f"{size.id}.{bound}", True), plain(limit)
        if size.drawing:
            yield Column(f"{size.id}.drawing"), in_figures(size.drawing, answer.language)
        for bound, limit in size.limits.items() if size.unit is not MM else ():
            yield Column(f"{size.id}.inch.{bound}", True), plain(size.unit.of(limit))
    for value in answer.values:
        heading = value.id if value.unit in ("mm", "") else f"{value.id}, {value.unit}"
        if not isinstance(value.value, str):
            yield Column(heading, True), plain(value.value)
        elif value.id not in _IN_SCHEDULE_ONLY:
            yield Column(heading), value.value
