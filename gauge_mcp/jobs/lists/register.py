"""A gauge register: a row for each reading, judged with the other readings of its gauge."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from decimal import localcontext
from functools import lru_cache
from typing import NamedTuple

from gauge_mcp.core.charts import Trend
from gauge_mcp.core.errors import NoSide, Refusal, blaming, choose_from
from gauge_mcp.core.fields import is_absent, to_date, to_number
from gauge_mcp.core.numbers import CONTEXT
from gauge_mcp.core.progress import checkpoint
from gauge_mcp.core.report import Report
from gauge_mcp.core.result import Calculation, Dimension
from gauge_mcp.core.text import Phrase, Text, date_words, printable, quoted, say
from gauge_mcp.jobs.check import CHECK_GAUGE, Measurement, check_sizes
from gauge_mcp.jobs.lists.columns import Columns
from gauge_mcp.jobs.lists.joining import scale_of
from gauge_mcp.jobs.lists.lines import Line
from gauge_mcp.jobs.lists.rows import ListRow, answer_row
from gauge_mcp.jobs.wear import add_forecast
from gauge_mcp.notation.vocabulary import fold
from gauge_mcp.render.blocks import NOTHING, value_words
from gauge_mcp.render.schedule import Entry, Standing

_SIDES = {
    "go": "пр",
    "проходная": "пр",
    "проходной": "пр",
    "nogo": "не",
    "notgo": "не",
    "ng": "не",
    "непроходная": "не",
    "непроходной": "не",
}
_IN_USE = ("new", "serviceable", "in_tolerance")
_NO_SIDE = Text("this gauge has no side {name}.", "у этого калибра нет стороны {name}.")
_TWO_SIDES = Text(
    "{name} fits several sizes of this gauge.", "стороне {name} отвечает несколько размеров этого калибра."
)
_NO_READING = Text("the row has no measured size above zero.", "в строке нет измеренного размера больше нуля.")
_FAILED_BEFORE = Text(
    "An earlier reading of this size failed, and the latest does not. Check that the gauge was repaired or replaced.",
    "Прежнее измерение этого размера показало брак, а последнее — нет. Проверьте, был ли калибр отремонтирован или "
    "заменён.",
)
_UNREAD = Text(
    "A row of this gauge could not be read, so its standing may be incomplete.",
    "Одну из строк этого калибра прочитать не удалось, заключение может быть неполным.",
)


class _Reading(NamedTuple):
    line: Line
    name: str
    callout: str
    gauge: Calculation
    measurement: Measurement
    check: Calculation
    """Of this reading alone."""

    @property
    def verdict(self) -> str:
        return str(self.check.value(f"{self.measurement.dimension}_verdict"))


def registered(columns: Columns, lines: Sequence[Line]) -> Iterator[ListRow]:
    """Each row with its own verdict, and the forecast of its gauge."""
    with localcontext(CONTEXT):
        rows = list(_read(columns, lines))
        unread = {(each.entry.name, each.entry.callout) for each in rows if isinstance(each, ListRow)}
        gauges: dict[tuple[str, str], list[_Reading]] = {}
        for each in rows:
            if isinstance(each, _Reading):
                gauges.setdefault((each.name, each.gauge.title), []).append(each)
        judged = {id(row.line): row for readings in gauges.values() for row in _judge(readings, unread)}
    return (each if isinstance(each, ListRow) else judged[id(each.line)] for each in rows)


def _read(columns: Columns, lines: Sequence[Line]) -> Iterator[_Reading | ListRow]:
    places, answer_once = columns.register, lru_cache(maxsize=None)(answer_row)
    for done, line in enumerate(lines):
        checkpoint(done, len(lines))
        call = columns.call(line)
        callout = "" if call.error else printable(dict(call.arguments).get("callout") or line.text(columns.column))
        name = printable(line.text(places.get("number"))) or columns.name(line, callout)
        _, gauge = answer_once(call)
        if isinstance(gauge, NoSide) and call.side:
            _, gauge = answer_once(call.with_side())
        try:
            if isinstance(gauge, Refusal):
                raise gauge.with_traceback(None)
            measurement = _measurement(columns, line, gauge)
            with blaming("uncertainty"):
                text = line.text(places.get("uncertainty"))
                uncertainty = (
                    None
                    if is_absent(text)
                    else abs(to_number(text.removeprefix("±")))
                    * scale_of(columns.unit(places["uncertainty"]), gauge.unit)
                )
            check = check_sizes(gauge, [measurement.model_copy(update={"date": None})], uncertainty)
            check.warnings[:0] = [text for text in gauge.warnings if text not in check.warnings]
            yield _Reading(line, name, callout, gauge, measurement, check)
        except Refusal as refusal:
            refusal.language = columns.options.language
            yield ListRow(line, CHECK_GAUGE.name, Entry(name, callout, reason=refusal.reason))


def _measurement(columns: Columns, line: Line, gauge: Calculation) -> Measurement:
    places = columns.register
    with blaming("side"):
        size = _size(gauge, line.text(places["side"]))
    with blaming("measured"):
        text = line.text(places["measured"])
        if not text or (measured := to_number(text)) <= 0:
            raise Refusal(_NO_READING)
    with blaming("date"):
        day = to_date(text) if (text := line.text(places.get("date"))) else None
    return Measurement.model_construct(
        dimension=size.id, size_mm=measured * scale_of(columns.unit(places["measured"]), gauge.unit), date=day
    )


def _size(answer: Calculation, side: str) -> Dimension:
    """By its id, or by the purpose in a gauge's marking. A thread's is its pitch diameter."""

    def key(text: str) -> str:
        letters = re.sub(r"[\W_]", "", text.lower())
        return fold(_SIDES.get(letters, letters))

    sizes = {each.id: each for each in answer.dimensions}
    found = [answer.sizes_of(each)[0] for each in answer.gauges if key(each.marking.rpartition(" ")[2]) == key(side)]
    found = [sizes[side.lower()]] if side.lower() in sizes else found
    if len(found) != 1:
        raise Refusal(((_TWO_SIDES if found else _NO_SIDE).of(name=quoted(side)), choose_from(side, sizes)))
    return found[0]


def _judge(readings: Sequence[_Reading], unread: set[tuple[str, str]]) -> Iterator[ListRow]:
    """A gauge stands as its latest readings do. One that has no date counts among them."""
    checkpoint()
    first = readings[0]
    sizes: dict[str, list[_Reading]] = {}
    for each in readings:
        sizes.setdefault(each.measurement.dimension, []).append(each)
    latest = {name: _latest(found) for name, found in sizes.items()}
    forecasts = {name: _forecast(found) for name, found in sizes.items()}
    dues = {
        each.dimension: each.due for found in forecasts.values() for each in found.charts if isinstance(each, Trend)
    }
    rank = (all(each.verdict in _IN_USE for each in latest.values()), min(dues.values(), default=date.max))
    for name, found in sizes.items():
        standing = Standing(rank, _cells(latest[name], dues.get(name)))
        doubts = [_UNREAD] * ((first.name, first.callout) in unread)
        doubts += [_FAILED_BEFORE] * (
            latest[name].verdict in _IN_USE and any(each.verdict not in _IN_USE for each in found)
        )
        forecast = forecasts[name]
        for each in found:
            warnings = [*each.check.warnings, *(say(doubt, forecast.language) for doubt in doubts)]
            notes = [*each.check.notes, *forecast.notes]
            answer = replace(
                each.check,
                values=[*each.check.values, *forecast.values],
                warnings=warnings,
                notes=notes,
                citations=[*each.check.citations, *forecast.citations],
            )
            yield ListRow(each.line, CHECK_GAUGE.name, Entry(each.name, first.callout, answer, standing=standing))


def _forecast(readings: Sequence[_Reading]) -> Calculation:
    gauge, name = readings[0].gauge, readings[0].measurement.dimension
    report = Report(gauge.language)
    add_forecast(report, gauge.dimension(name), [(each.measurement.date, each.measurement.mm) for each in readings])
    return report.finish("")


def _latest(readings: Sequence[_Reading]) -> _Reading:
    last = max(filter(None, (each.measurement.date for each in readings)), default=None)
    current = [each for each in readings if each.measurement.date in (last, None)]
    return min(
        current, key=lambda each: (each.verdict in _IN_USE, each.check.value(f"{each.measurement.dimension}_margin"))
    )


def _cells(reading: _Reading, due: date | None) -> tuple[str, ...]:
    check, measurement = reading.check, reading.measurement
    size = check.dimension(measurement.dimension)
    words = {each.id.removeprefix(f"{size.id}_"): value_words(each, check.language) for each in check.values}
    cells: list[Phrase] = [
        size.name,
        date_words(measurement.date) if measurement.date else NOTHING,
        (size.say(measurement.mm, check.language), size.unit.mark),
        "; ".join(words[name] for name in ("verdict", "decision") if name in words),
        words.get("wear_used", NOTHING),
        date_words(due) if due else NOTHING,
    ]
    return tuple(say(each, check.language) for each in cells)
