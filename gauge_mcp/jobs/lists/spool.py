"""A list's rows and their answers, on disk: the result columns are known only when the last row is done."""

import pickle
from collections.abc import Callable, Iterator, Sequence
from typing import IO, NamedTuple

from gauge_mcp.core.text import Language, Phrase, Text, say
from gauge_mcp.jobs.lists.columns import Cell, Columns, Line
from gauge_mcp.jobs.lists.flatten import Chunk, Column, Flat
from gauge_mcp.jobs.lists.workers import in_order

Encoder = Callable[[list[list[Cell]], int], bytes]
"""Writes some rows of the output, given how many came before them. It must be picklable."""

_ROW = Text("row", "строка")
_BEFORE = (Text("status", "статус"), Text("error", "ошибка"), Text("title", "наименование"))
_AFTER = (Text("warnings", "предупреждения"), Text("notes", "примечания"), Text("citations", "источники"))
_OK, _WARNING, _ERROR = Text("ok", "готово"), Text("warning", "предупреждение"), Text("error", "ошибка")


class Spool:
    """Takes answers chunk by chunk, then gives the output's header and its encoded rows."""

    def __init__(self, file: IO[bytes], columns: Columns) -> None:
        self.file, self.columns = file, columns
        self.count = self.errors = self.warnings = 0
        self.width = len(columns.headings)
        self._sizes: list[int] = []
        self._layouts: dict[tuple[Column, ...], None] = {}

    def add(self, lines: Sequence[Line], answers: Chunk) -> None:
        """Keep some input rows and their answers."""
        cells = [(line.number, line.cells) for line in lines]
        self._sizes.append(self.file.write(pickle.dumps((self.count, cells, answers.layouts, answers.rows))))
        self.count += len(lines)
        self.errors += answers.errors
        self.warnings += answers.warnings
        self.width = max(self.width, *(len(line.cells) for line in lines))
        self._layouts.update(dict.fromkeys(answers.layouts))

    def header(self) -> tuple[list[str], list[bool]]:
        """The output's headings, and which of its columns hold our own numbers."""
        language, headings = self.columns.language, self.columns.headings
        before: list[Phrase] = [_ROW, *headings, *[""] * (self.width - len(headings)), *_BEFORE]
        columns = [*((say(name, language), False) for name in before), *self._result_columns()]
        columns += [(say(name, language), False) for name in _AFTER]
        return [name for name, _ in columns], [is_number for _, is_number in columns]

    def encoded(self, encode: Encoder) -> Iterator[bytes]:
        """The output's rows, chunk by chunk."""
        places = {column: index for index, column in enumerate(self._result_columns())}
        output = _Output(self.width, places, self.columns.language, encode)
        self.file.seek(0)
        return in_order(output.chunk, map(self.file.read, self._sizes), self.count)

    def _result_columns(self) -> list[Column]:
        """Every column that any row has; those of one size stay together."""
        columns = list(dict.fromkeys(column for layout in self._layouts for column in layout))
        sizes = list(dict.fromkeys(name.partition(".")[0] for name, _ in columns))
        order = {name: index for index, name in enumerate(sizes)}
        return sorted(
            columns, key=lambda c: ("." not in c[0], order[c[0].partition(".")[0]], c[0].endswith(".drawing"))
        )


class _Output(NamedTuple):
    """All that a worker needs to turn a spooled chunk into output."""

    width: int
    places: dict[Column, int]
    language: Language
    encode: Encoder

    def chunk(self, spooled: bytes) -> bytes:
        ok, warning, failed = (say(word, self.language) for word in (_OK, _WARNING, _ERROR))
        before, lines, layouts, pickled = pickle.loads(spooled)
        flats: list[Flat] = pickle.loads(pickled)
        orders = [[self.places[column] for column in layout] for layout in layouts]
        rows = []
        for (number, cells), (error, title, layout, figures, *remarks) in zip(lines, flats, strict=True):
            results: list[Cell] = [None] * len(self.places)
            for place, figure in zip(orders[layout], figures, strict=True):
                results[place] = figure
            status = failed if error else warning if remarks[0] else ok
            rows.append([number, *cells, *[None] * (self.width - len(cells)), status, error, title, *results, *remarks])
        return self.encode(rows, before)
