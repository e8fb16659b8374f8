"""`gauge_list`: rows pasted into a chat, or a file that a local server may read."""

import json
from dataclasses import dataclass
from typing import Any

from gauge_mcp import catalog
from gauge_mcp.core.errors import Refusal, blaming
from gauge_mcp.core.text import Text, printable, say
from gauge_mcp.jobs.documents import File, stem_of
from gauge_mcp.jobs.files import readable
from gauge_mcp.jobs.lists import lines
from gauge_mcp.jobs.lists.batch import OpenList, list_in, schedule_file
from gauge_mcp.jobs.lists.options import Options
from gauge_mcp.jobs.lists.readers.delimited import read_pasted
from gauge_mcp.jobs.lists.readers.formats import refuse_by_start
from gauge_mcp.jobs.lists.request import ListRequest
from gauge_mcp.jobs.lists.rows import ListRow
from gauge_mcp.render.blocks import Items, Title
from gauge_mcp.render.markdown import markdown
from gauge_mcp.render.schedule import Schedule, merged

MAX_PASTED_ROWS = 500
MAX_PASTED_COLUMNS = 50

_MOST_IN_SUMMARY = 15
_MOST_IN_DATA = 100
_MOST_DATA = 50_000
"""Characters. Some clients put a longer answer aside."""
_TITLE = Text(
    "List of gauges. Passed over: {passed}. Rows: {count}; errors: {errors}",
    "Ведомость калибров. Не относится к списку: {passed}. Строк: {count}; ошибок: {errors}",
)
_LONG_DATA = Text(
    "This answer is longer than some clients take. If it is cut short, call again with format xlsx.",
    "Этот ответ длиннее, чем принимают некоторые клиенты. Если он обрезан, повторите вызов с format xlsx.",
)
_ONE_SOURCE = Text("give either table or file.", "укажите либо table, либо file.")
_TOO_LONG = Text(
    "a list in a chat takes 1 to {rows} rows under its header, and up to {columns} columns. For a longer one, give "
    "format, or run gauge-mcp batch on the file.",
    "список в чате должен иметь от 1 до {rows} строк под заголовком и не больше {columns} столбцов. Для более "
    "длинного задайте format или обработайте файл командой gauge-mcp batch.",
    rows=MAX_PASTED_ROWS,
    columns=MAX_PASTED_COLUMNS,
)
_CANNOT_OPEN = Text("the file cannot be opened: {reason}.", "файл не удалось открыть: {reason}.")


@dataclass
class GaugeList:
    """A list's rows with their answers; or, beside a file, only the first of those that failed."""

    headings: list[str]
    rows: list[tuple[ListRow, list[int]]]
    """Each with the numbers of its sources."""
    schedule: Schedule
    warnings: list[str]
    file: File | None

    @property
    def title(self) -> str:
        """How many rows there were, and how many failed."""
        statuses = self.schedule.statuses
        return say(
            _TITLE.of(passed=len(self.schedule.passed_over), count=statuses.total(), errors=statuses["error"]),
            self.schedule.language,
        )

    def to_dict(self) -> dict[str, Any]:
        """The list as JSON data. A row's `refs` are numbers of the list's `citations`."""
        width = min(MAX_PASTED_COLUMNS, max([len(self.headings), *(len(row.line.cells) for row, _ in self.rows)]))
        rows = []
        for row, refs in self.rows:
            line, entry = row.line, row.entry
            cells = [printable(lines.text_of(cell)) for cell in line.cells[:width]] + [""] * (width - len(line.cells))
            data: dict[str, Any] = {"row": line.number, "name": entry.name, "cells": cells, "tool": row.tool}
            if answer := entry.answer:
                data |= {
                    "title": answer.title,
                    "warnings": answer.warnings,
                    "dimensions": [dimension.to_dict() for dimension in answer.dimensions],
                    "values": [value.to_dict() for value in answer.values],
                    "refs": refs,
                    "notes": answer.notes,
                }
            else:
                data[entry.status] = entry.reason
            rows.append(data)
        passed, attention = self.schedule.passed_over, list(self.schedule.needs_attention()) if self.file else []
        passed = passed if len(passed) <= _MOST_IN_DATA else merged(passed, self.schedule.language, _MOST_IN_SUMMARY)
        beside_file = {"attention": attention[:_MOST_IN_DATA], "attention_more": max(0, len(attention) - _MOST_IN_DATA)}
        return {
            "title": self.title,
            **(beside_file if self.file else {}),
            "passed_over": [{"place": place, "why": why} for place, why in passed],
            "warnings": self.warnings,
            "columns": [*map(printable, self.headings), *[""] * (width - len(self.headings))],
            "rows": rows,
            "citations": [] if self.file else [each.to_dict() for each in self.schedule.citations.values()],
        }

    def calls(self) -> list[dict[str, str] | None]:
        """For each row that has an answer, the `tool` and `arguments` that name it to `check_gauge`."""
        return [
            {"tool": row.call.tool, "arguments": json.dumps(dict(row.call.arguments))}
            if row.call and row.entry.answer
            else None
            for row, _ in self.rows
        ]

    def to_text(self) -> str:
        """The schedule as Markdown; beside a file, only what needs attention."""
        summary = [*self.schedule.register(_MOST_IN_SUMMARY), *self.schedule.attention(_MOST_IN_SUMMARY)]
        summary += self.schedule.ledger(_MOST_IN_SUMMARY)
        body = summary if self.file else self.schedule.body(with_uris=True)
        return markdown([Title(self.title, 1), *([Items(self.warnings)] if self.warnings else []), *body])


def answer_list(request: ListRequest) -> GaugeList:
    """What `gauge_list` does."""
    options = Options(
        catalog.calculation(request.tool).name,
        request.language,
        request.column,
        request.general,
        worksheet=request.worksheet,
        unit=request.unit,
        feature=request.feature,
        in_chat=True,
    )
    if request.table is not None and request.file is None:
        refuse_by_start(request.table[:2048].encode("utf-8", "replace"))
        found = list(read_pasted(request.table, options))
        source = lines.Source(iter(found), *lines.measured(found, len(found)), [], [])
        return _calculate(OpenList(source, options), request, "")
    if request.file is None or request.table is not None:
        raise Refusal(_ONE_SOURCE)
    with blaming("file"):
        path = readable(request.file)
        try:
            with list_in(path, options) as opened:
                return _calculate(opened, request, path.name)
        except OSError as error:
            raise Refusal(_CANNOT_OPEN.of(reason=str(error.strerror))) from None


def _calculate(found: OpenList, request: ListRequest, name: str) -> GaugeList:
    schedule, file = Schedule(request.language), None
    entered = ((row, schedule.add(row.entry)) for row in found.rows())
    if request.format:
        found.check_format(request.format)
        failed = ((row, refs) for row, refs in entered if row.entry.status == "error")
        rows = [each for count, each in enumerate(failed) if count < _MOST_IN_SUMMARY]
    elif found.count > MAX_PASTED_ROWS or found.source.width > MAX_PASTED_COLUMNS:
        raise Refusal(_TOO_LONG)
    else:
        rows = list(entered)
    schedule.passed_over = found.passed_over()
    if request.format:
        content = schedule_file(schedule, name, found.remarks(), request.format)
        file = File(stem_of(f"gauge-schedule {name.rpartition('.')[0]}"), request.format, content)
    answer = GaugeList(found.columns.headings[:MAX_PASTED_COLUMNS], rows, schedule, found.remarks(), file)
    if not file and len(json.dumps(answer.to_dict(), ensure_ascii=False, separators=(",", ":"))) > _MOST_DATA:
        answer.warnings.insert(0, say(_LONG_DATA, request.language))
    return answer
