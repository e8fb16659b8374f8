"""`gauge_list`: rows pasted into a chat."""

from collections.abc import Iterable
from dataclasses import dataclass
from io import StringIO
from itertools import islice, zip_longest
from typing import Annotated, Any, NamedTuple

from pydantic import BeforeValidator, Field

from gauge_mcp import catalog
from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.fields import to_text
from gauge_mcp.core.request import Request
from gauge_mcp.core.result import Calculation, Citation, Dimension
from gauge_mcp.core.text import Language, Phrase, Text, figures, listed, printable, say
from gauge_mcp.jobs.lists.columns import DEFAULT_TOOL, split_header, text_of
from gauge_mcp.jobs.lists.delimited import read_delimited
from gauge_mcp.jobs.lists.rows import answer_row
from gauge_mcp.jobs.subject import ToolName
from gauge_mcp.render import blocks
from gauge_mcp.render.markdown import markdown

MAX_PASTED_ROWS = 500
MAX_PASTED_TEXT = 100_000
MAX_PASTED_COLUMNS = 50


class ListRequest(Request):
    """A list, as text."""

    table: Annotated[str, BeforeValidator(lambda value: to_text(value, MAX_PASTED_TEXT))] = Field(
        title="Таблица",
        description="Rows as pasted (tabs, semicolons, CSV or Markdown). The header names arguments, in English or "
        "Russian, e.g. size or Размер, and optionally tool; other columns are carried through.",
    )
    tool: ToolName = Field(
        default=DEFAULT_TOOL, title="Расчёт", description="For rows that name none, e.g. wood_gauge."
    )


class ListRow(NamedTuple):
    """One row and what came of it."""

    number: int
    cells: list[str]
    tool: str
    outcome: Calculation | str
    """The calculation, or the reason that there is none."""


@dataclass
class GaugeList:
    """A row of results for each row pasted. Sources that rows share are cited once."""

    language: Language
    headings: list[str]
    rows: list[ListRow]
    warnings: list[str]

    def __post_init__(self) -> None:
        self.citations: dict[tuple[object, ...], Citation] = {}
        self._refs = {
            row.number: [self._ref(citation) for citation in row.outcome.citations]
            for row in self.rows
            if isinstance(row.outcome, Calculation)
        }

    def _ref(self, citation: Citation) -> int:
        key = (citation.uri, citation.place, citation.row, *citation.cells.items())
        return self.citations.setdefault(key, citation._replace(ref=len(self.citations) + 1)).ref

    @property
    def title(self) -> str:
        """How many rows there were, and how many failed."""
        words = Text(
            "List of gauges. Rows: {count}; errors: {errors}", "Ведомость калибров. Строк: {count}; ошибок: {errors}"
        )
        return say(words.of(count=len(self.rows), errors=len(self.rows) - len(self._refs)), self.language)

    def to_dict(self) -> dict[str, Any]:
        """The list as JSON data. A row's `refs` are numbers of the list's `citations`."""
        rows = []
        for row in self.rows:
            data: dict[str, Any] = {"row": row.number, "cells": row.cells, "tool": row.tool}
            if isinstance(answer := row.outcome, str):
                data["error"] = answer
            else:
                data |= {
                    "title": answer.title,
                    "dimensions": [dimension.to_dict() for dimension in answer.dimensions],
                    "values": [value.to_dict() for value in answer.values],
                    "refs": self._refs[row.number],
                    "warnings": answer.warnings,
                    "notes": answer.notes,
                }
            rows.append(data)
        citations = [citation.to_dict() for citation in self.citations.values()]
        return {
            "title": self.title,
            "columns": self.headings,
            "rows": rows,
            "citations": citations,
            "warnings": self.warnings,
        }

    def to_text(self) -> str:
        """The list as Markdown."""
        language = self.language
        header: list[Phrase] = [
            Text("Row", "Строка"),
            *self.headings,
            Text("Result, mm", "Результат, мм"),
            blocks.SOURCES,
        ]
        lines = [
            [
                str(row.number),
                *row.cells,
                self._result(row.outcome),
                " ".join(f"[{ref}]" for ref in self._refs.get(row.number, [])),
            ]
            for row in self.rows
        ]
        answers = [(row.number, row.outcome) for row in self.rows if isinstance(row.outcome, Calculation)]
        warnings = self._by_rows((number, answer.warnings) for number, answer in answers)
        sources = [
            f"[{each.ref}] {blocks.citation_line(each, language)}; {each.uri}" for each in self.citations.values()
        ]
        return markdown(
            [
                blocks.Title(self.title, 1),
                *blocks.section(blocks.WARNINGS, self.warnings + warnings, language),
                blocks.Grid([say(name, language) for name in header], lines),
                *blocks.section(
                    blocks.NOTES, self._by_rows((number, answer.notes) for number, answer in answers), language
                ),
                *blocks.section(blocks.SOURCES, sources, language),
            ]
        )

    def _result(self, outcome: Calculation | str) -> str:
        if isinstance(outcome, str):
            return say((Text("ERROR: ", "ОШИБКА: "), outcome), self.language)
        values = [f"{value.name} {blocks.value_words(value, self.language)}" for value in outcome.values]
        return "; ".join([*map(self._size, outcome.dimensions), *values])

    def _size(self, size: Dimension) -> str:
        limits = (
            ("≥ ", size.min)
            if size.max is None
            else ("≤ ", size.max)
            if size.min is None
            else (size.min, " … ", size.max)
        )
        wear = blocks.wear_words(size, self.language)
        worn = (Text(", worn ", ", износ "), wear) if wear != blocks.NOTHING else ""
        drawn = (Text(", drawing ", ", исп. "), figures(size.drawing)) if size.drawing else ""
        return say((size.name, " ", tuple(part for part in limits if part is not None), worn, drawn), self.language)

    def _by_rows(self, remarks: Iterable[tuple[int, list[str]]]) -> list[str]:
        """Each remark once, after the rows that it is about."""
        rows: dict[str, list[int]] = {}
        for number, texts in remarks:
            for text in texts:
                rows.setdefault(text, []).append(number)
        label = Text("Rows {numbers}: ", "Строки {numbers}: ")
        return [say((label.of(numbers=listed(numbers)), text), self.language) for text, numbers in rows.items()]


def gauge_list(request: ListRequest) -> GaugeList:
    """Calculate every row. A bad row gets its error in place, and the rest go on."""
    tool = catalog.calculation(request.tool).name
    text = StringIO(request.table.removeprefix("\ufeff"), newline="")
    columns, rest = split_header(read_delimited(text, tool), tool, request.language)
    lines = list(islice(rest, MAX_PASTED_ROWS + 1))
    width = max([len(columns.headings), *(len(line.cells) for line in lines)])
    if not 0 < len(lines) <= MAX_PASTED_ROWS or width > MAX_PASTED_COLUMNS:
        cause = Text(
            "a pasted list takes 1 to {rows} rows under its header, and up to {columns} columns. Split a longer one, "
            "or run gauge-mcp batch on the file.",
            "вставленный список должен иметь от 1 до {rows} строк под заголовком и не больше {columns} столбцов. "
            "Разбейте длинный список или обработайте файл командой gauge-mcp batch.",
        )
        raise Refusal(cause.of(rows=MAX_PASTED_ROWS, columns=MAX_PASTED_COLUMNS))

    def padded(cells: Iterable[Any]) -> list[str]:
        return [printable(text_of(cell)) for cell, _ in zip_longest(cells, range(width))]

    calls = [columns.call(line) for line in lines]
    rows = [
        ListRow(line.number, padded(line.cells), printable(call.tool), answer_row(call))
        for line, call in zip(lines, calls, strict=True)
    ]
    return GaugeList(request.language, padded(columns.headings), rows, columns.doubts())
