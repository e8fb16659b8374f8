"""The one result model. Its fields, as `to_dict` writes them, are a public contract."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from typing import Any, NamedTuple

from gauge_mcp.core.charts import Target, Trend
from gauge_mcp.core.formula import Step, Term, Trace, Writer
from gauge_mcp.core.numbers import is_endless, plain, shown
from gauge_mcp.core.shapes import Gauge
from gauge_mcp.core.sources import Cell, Remark, Source, Status
from gauge_mcp.core.text import Language, Phrase, say
from gauge_mcp.core.units import MM, Unit
from gauge_mcp.core.zones import OneSided, Zone

BOUNDS = ("min", "max", "wear_min", "wear_max")


class Panel(NamedTuple):
    """Sizes that share a zero line in a diagram: one feature of the part."""

    title: str
    nominal: Decimal
    marks: tuple[tuple[str, Decimal], ...] = ()
    """Named sizes that are worth a line of their own, such as the virtual size."""


class Dimension(NamedTuple):
    """The limits of one size, in mm. `min` and `max` bound a new gauge; a one-sided size has only one of them."""

    id: str
    name: str
    min: Decimal | None
    max: Decimal | None
    wear_min: Decimal | None
    """The limit of a size that shrinks with wear."""
    wear_max: Decimal | None
    """The limit of a size that grows with wear."""
    drawing: str | None
    """The size with most material and its tolerance into the material."""
    label: str
    """The name without the panel's title."""
    panel: Panel
    is_part: bool
    unit: Unit = MM
    """What it is shown in."""
    is_plus: bool | None = None
    """Of a size that is ordered from one limit: whether its tolerance runs up from there."""

    @property
    def as_ordered(self) -> str | None:
        """An inch gauge as its makers take it: `.3750 +.0002`."""
        if self.is_plus is None or self.unit is MM or self.min is None or self.max is None:
            return None
        size, tolerance = (
            self.say(each, "en").removeprefix("0")
            for each in (self.min if self.is_plus else self.max, self.max - self.min)
        )
        return f"{size} {'+' if self.is_plus else '-'}{tolerance}"

    def write(self, mm: Decimal) -> str:
        """One of its limits, in its own unit."""
        return self.unit.write(self.unit.of(mm))

    def say(self, mm: Decimal, language: Language) -> str:
        """The same for a reader."""
        return self.unit.say(mm if self.unit is MM else self.unit.of(mm), language)

    @property
    def own_drawing(self) -> str | None:
        """`drawing`, in its own unit."""
        if self.drawing is None or self.unit is MM:
            return self.drawing
        size, tolerance = self.drawing.split()
        return f"{self.write(Decimal(size))} {tolerance[0]}{self.write(Decimal(tolerance[1:]))}"

    @property
    def limits(self) -> dict[str, Decimal]:
        """Those of `BOUNDS` that this size has."""
        return {name: limit for name in BOUNDS if (limit := getattr(self, name)) is not None}

    @property
    def wears(self) -> bool:
        """Tell whether it has a wear limit."""
        return self.wear_min is not None or self.wear_max is not None

    @property
    def as_drawn(self) -> "Dimension":
        """This size with the limits that its drawing gives, which rounding may have moved."""
        if self.drawing is None:
            return self
        size, tolerance = map(Decimal, self.drawing.split())
        return self._replace(min=min(size, size + tolerance), max=max(size, size + tolerance))

    def to_dict(self) -> dict[str, Any]:
        """The public fields that this size has."""
        data: dict[str, Any] = {"id": self.id, "name": self.name}
        for name, limit in zip(BOUNDS, self[2:6], strict=True):
            if limit is not None:
                data[name] = plain(limit)
        if self.drawing:
            data["drawing"] = self.drawing
        if self.unit is not MM:
            data["inch"] = {name: plain(self.unit.of(limit)) for name, limit in self.limits.items()}
            data["inch"] |= {"drawing": self.own_drawing} if self.drawing else {}
        return data


class Value(NamedTuple):
    """One figure or one word of an answer."""

    id: str
    name: str
    value: Decimal | str
    unit: str
    text: str = ""
    """The reader's words for a value that is a code, such as `worn_out`."""
    shown_in: Unit = MM
    """What a length is shown in."""

    def to_dict(self) -> dict[str, Any]:
        """The public fields."""
        value = self.value if isinstance(self.value, str) else plain(self.value)
        data: dict[str, Any] = {"id": self.id, "name": self.name, "value": value, "unit": self.unit}
        if self.shown_in is not MM and isinstance(self.value, Decimal):
            inches = self.shown_in.of(self.value)
            data["inch"] = {"value": shown(inches).rstrip("…") if is_endless(inches) else plain(inches)}
        return data | {"text": self.text} if self.text else data


class Citation(NamedTuple):
    """A table row, formula or clause, with the cells of it that were used, in their printed unit."""

    ref: int
    standard: str
    place: str
    row: str
    cells: Mapping[str, str]
    unit: str
    status: Status
    """The weakest status among those cells."""
    uri: str

    def to_dict(self) -> dict[str, Any]:
        """The public fields."""
        return self._asdict() | {"cells": dict(self.cells)}


class Heading:
    """Marks a place in the work: the steps after it are about this subject."""

    __slots__ = ("subject",)

    def __init__(self, subject: Phrase) -> None:
        self.subject = subject


@dataclass
class Calculation:
    """A whole answer, in one language."""

    title: str
    language: Language
    dimensions: list[Dimension]
    values: list[Value]
    citations: list[Citation]
    warnings: list[str]
    notes: list[str]
    work: list[Trace | Heading] = field(repr=False, compare=False)
    """Everything that the answer rests on, in order of use."""
    refs: Mapping[Source, int] = field(repr=False, compare=False)
    gauges: list[Gauge] = field(default_factory=list, repr=False, compare=False)
    designation: str = field(default="", repr=False, compare=False)
    """Of the part, as it was read."""
    unit: Unit = field(default=MM, repr=False, compare=False)
    """What its steps are worked in, and its lengths shown in."""
    zones: Mapping[str, Zone | OneSided] = field(default_factory=dict, repr=False, compare=False)
    """Each dimension's terms, for a calculation that goes on from them."""
    charts: list[Target | Trend] = field(default_factory=list, repr=False, compare=False)
    read_as: str = field(default="", repr=False, compare=False)
    """The canonical callout, which gives the same gauges when it is read."""

    @cached_property
    def steps(self) -> list[str]:
        """The formulas with their numbers. They are written out only if someone asks, which a long list never does."""
        lines, prefix, writer = [], "", Writer(self.language, self.refs, self.unit)
        for item in self.work:
            if isinstance(item, Step):
                lines.append(prefix + writer.line(item))
            elif isinstance(item, Heading):
                prefix = f"{subject}: " if (subject := say(item.subject, self.language)) else ""
        return lines

    def dimension(self, dimension_id: str) -> Dimension:
        """The size with this id; `KeyError` if there is none."""
        return {dimension.id: dimension for dimension in self.dimensions}[dimension_id]

    def sizes_of(self, gauge: Gauge) -> list[Dimension]:
        """The sizes of one of its gauges."""
        sizes = {dimension.id: dimension for dimension in self.dimensions}
        return [sizes[gauge.prefix + name] for name in gauge.shape.sizes]

    def values_of(self, gauge: Gauge) -> list[Value]:
        """The values that the drawing of one of its gauges must state."""
        wanted = {gauge.prefix + name for name in gauge.requirements}
        return [value for value in self.values if value.id in wanted]

    def warnings_of(self, gauge: Gauge) -> set[str]:
        """The warnings that name one of its gauges, or come with something that its sizes rest on."""
        zones = [self.zones[gauge.prefix + name] for name in gauge.shape.sizes]
        said = self._warned_of(
            {each for zone in zones for term in zone if isinstance(term, Term) for each in term.trail}
        )
        return said | {each for each in self.warnings if each.startswith(f"{gauge.name}:")}

    def warnings_of_sources(self) -> set[str]:
        """The warnings that a doubtful cell or rule brings."""
        return self._warned_of({each for each in self.work if isinstance(each, Cell | Source)})

    def _warned_of(self, traces: set[Trace]) -> set[str]:
        traces = traces | {each.source for each in traces if isinstance(each, Cell)}
        remarks = [each if isinstance(each, Remark) else getattr(each, "remark", None) for each in traces]
        return {say(each.text, self.language) for each in remarks if each and each.is_warning}

    def value(self, value_id: str) -> Decimal | str:
        """The value with this id; `KeyError` if there is none."""
        return {value.id: value.value for value in self.values}[value_id]

    def to_dict(self) -> dict[str, Any]:
        """The answer as JSON data, with every number a plain decimal string."""
        return {
            "title": self.title,
            "warnings": list(self.warnings),
            "dimensions": [dimension.to_dict() for dimension in self.dimensions],
            "values": [value.to_dict() for value in self.values],
            "steps": list(self.steps),
            "citations": [citation.to_dict() for citation in self.citations],
            "notes": list(self.notes),
        }
