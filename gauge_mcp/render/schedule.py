"""The gauge schedule (ведомость калибров): a line for each gauge, for a person to read."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from datetime import date
from itertools import groupby
from typing import NamedTuple

from gauge_mcp.core.markings import as_marked
from gauge_mcp.core.progress import checkpoint
from gauge_mcp.core.result import Calculation, Citation, Dimension, Value
from gauge_mcp.core.shapes import Gauge, Threaded
from gauge_mcp.core.text import Language, Phrase, Text, figures, listed, say
from gauge_mcp.render import blocks
from gauge_mcp.render.blocks import Block, Grid, Paragraph, Title

TITLE = Text("Gauge schedule", "Ведомость калибров")
_COUNTS = Text(
    "Rows: {rows}; with errors: {errors}; with warnings: {warnings}",
    "Строк: {rows}; с ошибками: {errors}; с предупреждениями: {warnings}",
)
_SKIPPED_COUNT = Text("; skipped: {count}", "; пропущено: {count}")
_PASSED_COUNT = Text("; passed over: {count}", "; не относится к списку: {count}")
_PASSED_OVER = Text("Passed over", "Не относится к списку")
_NO_SIDE = Text("Say whether it is a hole or a shaft.", "Укажите, отверстие это или вал.")
_POSITIONS, _CALLOUT = Text("Positions", "Позиции"), Text("Callout", "Запись")
_ATTENTION, _GAUGES = Text("Needs attention", "Требует внимания"), Text("Gauges", "Калибры")
_SKIPPED = Text("Skipped", "Пропущено")
_WHAT = Text("What to do", "Что сделать")
_ERROR = Text("ERROR, not calculated. ", "ОШИБКА, не рассчитано. ")
_FLAG = Text(" (see the warning)", " (см. предупреждение)")
_HEADER = (
    _POSITIONS,
    _CALLOUT,
    Text("Gauge", "Калибр"),
    Text("Marking", "Маркировка"),
    Text("Drawing size, mm", "Исполнительный размер, мм"),
    Text("Wear limit, mm", "Предел износа, мм"),
    blocks.SOURCES,
)
_WITHDRAW, _IN_USE = Text("Withdraw", "Изъять из обращения"), Text("May stay in use", "Годны")
_REGISTER_HEADER = (
    Text("No.", "№"),
    Text("Gauge", "Калибр"),
    Text("Size", "Размер"),
    Text("Last measured", "Дата измерения"),
    Text("Reading", "Измерено"),
    Text("Verdict", "Заключение"),
    Text("Wear used", "Износ"),
    Text("Wear limit due", "Срок достижения предела"),
    blocks.SOURCES,
)
_MORE = Text(" and {count} more", " и ещё {count}")
_MOST_NAMED = 200


class Standing(NamedTuple):
    """One measured size of one gauge, at its latest reading."""

    rank: tuple[bool, date]
    """Whether the gauge may stay in use, and the day on which the first of its sizes is due."""
    cells: tuple[str, ...]
    """Size, date, measured, verdict, wear used and date due."""


class Entry(NamedTuple):
    """One row of a list, and its answer or the reason that it has none."""

    name: str
    callout: str
    answer: Calculation | None = None
    reason: str = ""
    is_skipped: bool = False
    standing: "Standing | None" = None
    """In a register: how this row's gauge stands by all its readings."""
    lacks_side: bool = False

    @property
    def status(self) -> str:
        """ok, warning, error or skipped."""
        if self.answer:
            return "warning" if self.answer.warnings else "ok"
        return "skipped" if self.is_skipped else "error"


@dataclass
class _Rows:
    """The rows of the list that share one line."""

    names: dict[str, None] = field(default_factory=dict)
    callouts: dict[str, None] = field(default_factory=dict)
    refs: set[int] = field(default_factory=set)
    is_flagged: bool = False

    def add(self, entry: Entry) -> "_Rows":
        self.names[entry.name] = self.callouts[entry.callout] = None
        return self

    def cells(self, language: Language, most: int = _MOST_NAMED) -> list[str]:
        """The positions and the callouts."""
        between = ";\n" if any("," in name for name in self.names) else ", "
        return [_some(list(self.names), most, between, language), _some(list(self.callouts), 3, ";\n", language)]


def tally(statuses: Counter[str], passed_over: int) -> Phrase:
    """How many rows came out each way, and how much else there was."""
    counts = _COUNTS.of(rows=statuses.total(), errors=statuses["error"], warnings=statuses["warning"])
    skipped = _SKIPPED_COUNT.of(count=statuses["skipped"]) if statuses["skipped"] else ""
    return counts, skipped, _PASSED_COUNT.of(count=passed_over)


def merged(passed_over: Iterable[tuple[str, str]], language: Language, most: int) -> list[tuple[str, str]]:
    """The ledger with one entry for each reason, which names up to `most` places."""
    places: dict[str, list[str]] = {}
    for place, why in passed_over:
        places.setdefault(why, []).append(place)
    return [(_some(found, most, "; ", language), why) for why, found in places.items()]


def _some(texts: list[str], most: int, separator: str, language: Language) -> str:
    more = _MORE.of(count=len(texts) - most) if len(texts) > most else ""
    return say((separator.join(texts[:most]), more), language)


def _spans(refs: Iterable[int]) -> str:
    """Numbers of sources, with each run of three or more as its ends: 1, 4–9."""
    runs = [[ref for _, ref in run] for _, run in groupby(enumerate(sorted(refs)), lambda each: each[1] - each[0])]
    return ", ".join(f"{run[0]}–{run[-1]}" if len(run) > 2 else ", ".join(map(str, run)) for run in runs)


class Schedule:
    """Takes a list's entries one by one. Equal gauges, remarks and sources are kept once."""

    def __init__(self, language: Language) -> None:
        self.language = language
        self.statuses: Counter[str] = Counter()
        self.citations: dict[tuple[object, ...], Citation] = {}
        self.passed_over: list[tuple[str, str]] = []
        self._gauges: dict[tuple[str, ...], _Rows] = {}
        self._standings: dict[tuple[str, str, Standing], _Rows] = {}
        self._remarks: dict[str, dict[str, _Rows]] = {"error": {}, "warning": {}, "skipped": {}, "note": {}}

    def add(self, entry: Entry) -> list[int]:
        """Enter one row, and return the numbers of its sources."""
        self.statuses[entry.status] += 1
        if (answer := entry.answer) is None:
            reason = say(_NO_SIDE, self.language) if entry.lacks_side else entry.reason
            self._remarks[entry.status].setdefault(reason, _Rows()).add(entry)
            return []
        for kind, texts in (("warning", answer.warnings), ("note", answer.notes)):
            for text in texts:
                self._remarks[kind].setdefault(text, _Rows()).add(entry)
        refs = [self._ref(citation) for citation in answer.citations]
        if entry.standing:
            self._standings.setdefault((entry.name, entry.callout, entry.standing), _Rows()).refs.update(refs)
        for line, is_flagged in () if entry.standing else zip(_lines(answer), _flags(answer), strict=True):
            rows = self._gauges.setdefault(line, _Rows()).add(entry)
            rows.refs.update(refs)
            rows.is_flagged |= is_flagged
        return refs

    def attention(self, most: int | None = None) -> list[Block]:
        """The rows with errors, and then those with warnings."""
        language = self.language
        rows = [
            [
                *each.cells(language, 10 if most else _MOST_NAMED),
                say((_ERROR if kind == "error" else "", text), language),
            ]
            for kind in ("error", "warning")
            for text, each in self._remarks[kind].items()
        ]
        more = [Paragraph(say(("…", _MORE.of(count=len(rows) - most)), language))] if most and len(rows) > most else []
        header = [say(each, language) for each in (_POSITIONS, _CALLOUT, _WHAT)]
        return [Title(say(_ATTENTION, language)), Grid(header, rows[:most]), *more] if rows else []

    def register(self, most: int | None = None) -> list[Block]:
        """The measured gauges: those to withdraw first, and then the others by the date that they are due."""
        ordered = sorted(self._standings.items(), key=lambda item: item[0][2].rank)
        found: list[Block] = []
        for may_stay, group in groupby(ordered[:most], key=lambda item: item[0][2].rank[0]):
            rows = [[name, callout, *standing.cells, _spans(each.refs)] for (name, callout, standing), each in group]
            header = [say(each, self.language) for each in _REGISTER_HEADER]
            found += [Title(say(_IN_USE if may_stay else _WITHDRAW, self.language)), Grid(header, rows)]
        return found

    def ledger(self, most: int) -> list[Block]:
        """What was passed over, by its reason."""
        lines = [f"{why}: {places}" for places, why in merged(self.passed_over, self.language, most)]
        return blocks.section(_PASSED_OVER, lines, self.language)

    def needs_attention(self) -> Iterator[dict[str, str]]:
        """As data: the gauges to withdraw, the rows that failed and those that warn, and then the other verdicts."""
        standings = [
            {
                "kind": "in_use" if standing.rank[0] else "withdraw",
                "rows": name,
                "callout": callout,
                "text": "; ".join(standing.cells),
            }
            for name, callout, standing in sorted(self._standings, key=lambda each: each[2].rank)
        ]
        yield from (each for each in standings if each["kind"] == "withdraw")
        for kind in ("error", "warning"):
            for text, each in self._remarks[kind].items():
                rows, callout = each.cells(self.language, 10)
                yield {"kind": kind, "rows": rows, "callout": callout, "text": text}
        yield from (each for each in standings if each["kind"] == "in_use")

    def body(self, *, with_uris: bool) -> list[Block]:
        """What needs attention, the gauges, what was skipped, the notes and the sources."""
        language, rows = self.language, []
        for (name, *rest), each in sorted(self._gauges.items(), key=lambda item: not item[1].is_flagged):
            checkpoint()
            refs = _spans(each.refs)
            rows.append([*each.cells(language), say((name, _FLAG if each.is_flagged else ""), language), *rest, refs])
        gauges: list[Block] = [Title(say(_GAUGES, language)), Grid([say(each, language) for each in _HEADER], rows)]
        skipped, notes = (
            [f"{each.cells(language)[0]}: {text}" for text, each in self._remarks[kind].items()]
            for kind in ("skipped", "note")
        )
        sources = [
            f"[{each.ref}] {blocks.citation_line(each, language)}" + (f"; {each.uri}" if with_uris else "")
            for each in self.citations.values()
        ]
        return [
            *self.register(),
            *self.attention(),
            *(gauges if rows else []),
            *blocks.section(_SKIPPED, skipped, language),
            *self.ledger(_MOST_NAMED),
            *blocks.section(blocks.NOTES, notes, language),
            *blocks.section(blocks.SOURCES, sources, language),
        ]

    def _ref(self, citation: Citation) -> int:
        """One number for each place in a standard, which gathers the cells that any row took from it."""
        key = (citation.uri, citation.place, citation.row, citation.status, citation.unit)
        known = self.citations.get(key) or citation._replace(ref=len(self.citations) + 1)
        self.citations[key] = known._replace(cells={**known.cells, **citation.cells})
        return known.ref


def _flags(answer: Calculation) -> list[bool]:
    """For each line, whether a warning may be about its figures. One that has no source is about all."""
    if not (answer.warnings and answer.gauges):
        return [bool(answer.warnings)] * max(1, len(answer.gauges))
    own = [answer.warnings_of(gauge) for gauge in answer.gauges]
    rest = set(answer.warnings).difference(*own)
    is_general = bool(rest - answer.warnings_of_sources())
    return [
        is_general or bool(each) or bool(rest and _values(answer, gauge))
        for gauge, each in zip(answer.gauges, own, strict=True)
    ]


def _values(answer: Calculation, gauge: Gauge) -> list[Value]:
    """The tolerances of a thread's profile are left to its drawing."""
    return [] if isinstance(gauge.shape, Threaded) else answer.values_of(gauge)


def _lines(answer: Calculation) -> Iterator[tuple[str, ...]]:
    """Name, marking, sizes and wear limits of each gauge; for an answer with no gauge, its figures."""
    language = answer.language
    for gauge in answer.gauges:
        sizes = answer.sizes_of(gauge)
        labels = [
            f"{size.name.removeprefix(size.label + ', ')} " if len(sizes) > 1 or size.panel.title else ""
            for size in sizes
        ]
        drawn = [label + size_words(size, language) for label, size in zip(labels, sizes, strict=True)]
        worn = [
            (label if sum(each.wears for each in sizes) > 1 else "") + blocks.wear_words(size, language)
            for label, size in zip(labels, sizes, strict=True)
            if size.wears
        ]
        drawn += [f"{each.name} {blocks.value_words(each, language)}" for each in _values(answer, gauge)]
        yield gauge.name, as_marked(gauge.marking, language), ";\n".join(drawn), ";\n".join(worn) or blocks.NOTHING
    if not answer.gauges:
        found = [f"{each.name} {size_words(each, language)}" for each in answer.dimensions]
        found += [f"{each.name}: {blocks.value_words(each, language)}" for each in answer.values]
        yield answer.title, blocks.NOTHING, ";\n".join(found), blocks.NOTHING


def size_words(size: Dimension, language: Language) -> str:
    """The drawing size, or else the limits."""
    if drawing := size.as_ordered or size.own_drawing:
        return say((figures(drawing), size.unit.mark), language)
    sign = "≥ " if size.max is None else "≤ " if size.min is None else ""
    limits = (size.say(each, language) for each in (size.min, size.max) if each is not None)
    return say((sign, listed(limits, " … "), size.unit.mark), language)
