"""Collecting terms into a `Calculation`."""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from functools import lru_cache

from gauge_mcp.core.charts import Target, Trend
from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.formula import Step, Term, Trace
from gauge_mcp.core.markings import latin
from gauge_mcp.core.numbers import ZERO, plain
from gauge_mcp.core.result import Calculation, Citation, Dimension, Heading, Panel, Value
from gauge_mcp.core.shapes import Gauge, Shape
from gauge_mcp.core.sources import STATUSES, Cell, Remark, Source, Status, note
from gauge_mcp.core.text import Language, Phrase, Text, in_figures, say
from gauge_mcp.core.units import MM, Unit
from gauge_mcp.core.zones import OneSided, Zone

_WEAKNESS = {status: rank for rank, status in enumerate(STATUSES)}
_NO_PANEL = Panel("", ZERO)
_EXACT_PLACES = 22
"""Beyond these, a length that came from mm through inches has only the division's noise."""
_ROUNDED = note(
    Text(
        "A drawing size differs from its limit because the standard rounds it, toward the inside of the part's "
        "tolerance.",
        "Исполнительный размер отличается от предельного, потому что стандарт округляет его внутрь допуска изделия.",
    )
)
_MARKING, _IN_LATIN = Text("Marking", "Маркировка"), Text("Marking in Latin letters", "Маркировка латиницей")


class Report:
    """An answer in the making. Whatever stands behind a term that is added is shown and cited, and nothing else is."""

    def __init__(self, language: Language, unit: Unit = MM) -> None:
        self.language = language
        self.unit = unit
        """Of the terms that it is given. It keeps every length in mm."""
        self.dimensions: list[Dimension] = []
        self.values: list[Value] = []
        self.gauges: list[Gauge] = []
        self.charts: list[Target | Trend] = []
        self.designation = ""
        self.read_as = ""
        self._zones: dict[str, Zone | OneSided] = {}
        self._work: list[Trace | Heading] = []
        self._panel = _NO_PANEL

    def add(self, *items: Trace | Heading) -> None:
        """Add remarks, or sources that a decision rests on."""
        self._work += items

    def heading(self, subject: Phrase) -> None:
        """Put this subject before each step from here on."""
        self._work.append(Heading(subject))

    def panel(self, nominal: Decimal, title: Phrase = "", marks: Iterable[tuple[Phrase, Decimal]] = ()) -> None:
        """Start a feature: the sizes added from here on share its zero line, and their names end in its title."""
        named = tuple([(say(name, self.language), size * self.unit.mm) for name, size in marks])
        self._panel = Panel(say(title, self.language), nominal * self.unit.mm, named)

    def dimension(
        self, dimension_id: str, label: Phrase, zone: Zone | OneSided, *, is_part: bool = False, feature: Phrase = ""
    ) -> None:
        """Add a size, named by its label and its `feature`, or else the panel's. One of zero or less is refused."""
        low = high = wear_min = wear_max = drawing = is_plus = None
        if isinstance(zone, OneSided):
            limit = self._use(zone.limit)
            low, high = (None, limit) if zone.is_max else (limit, None)
            smallest = limit
        else:
            low, high = self._use(zone.min), self._use(zone.max)
            worn = self._use(zone.worn) if zone.worn else None
            worn_back = self._use(zone.worn_back) if zone.worn_back else None
            wear_min, wear_max = (worn, worn_back) if zone.surface == "outer" else (worn_back, worn)
            smallest = low if wear_min is None else wear_min
            is_plus = zone.is_plus
            if zone.drawn:
                self._work.append(_ROUNDED)
            if zone.surface:
                size = self._use(zone.drawn) if zone.drawn else high if zone.surface == "outer" else low
                drawing = f"{plain(size)} {'-' if zone.surface == 'outer' else '+'}{plain(high - low)}"
        label = say(label, self.language)
        feature = say(feature, self.language) or self._panel.title
        name = f"{label}, {feature}" if feature else label
        if smallest <= 0:
            raise _no_size(name, smallest)
        self._zones[dimension_id] = zone
        self.dimensions.append(
            Dimension(
                dimension_id,
                name,
                low,
                high,
                wear_min,
                wear_max,
                drawing,
                label,
                self._panel,
                is_part,
                self.unit,
                is_plus,
            )
        )

    def value(self, value_id: str, name: Phrase, term: Term, unit: str = "mm") -> None:
        """Add a figure: a length, unless it has some other unit."""
        self._work += term.trail
        shown_in = self.unit if unit == "mm" else MM
        figure = term.value if shown_in is MM else round(term.value * shown_in.mm, _EXACT_PLACES)
        self.values.append(Value(value_id, say(name, self.language), figure, unit, "", shown_in))

    def word(self, value_id: str, name: Phrase, word: str, text: Phrase = "") -> None:
        """Add a value that is not a number."""
        self.values.append(Value(value_id, say(name, self.language), word, "", say(text, self.language)))

    def gauge(self, name: Phrase, marking: str, shape: Shape, requirements: Iterable[str] = ()) -> None:
        """Describe one gauge, for schedules and drawings."""
        self.gauges.append(Gauge(say(name, self.language), marking, shape, tuple(requirements)))

    def mark(self, designation: str) -> None:
        """Set the values `marking` and `marking_latin`: what is written on each gauge described so far."""
        self.designation = designation
        self.values = [each for each in self.values if each.id not in ("marking", "marking_latin")]
        self._marking("marking", _MARKING, "; ".join([each.marking for each in self.gauges]))
        self.mark_in_latin()

    def mark_in_latin(self) -> None:
        """Add the value `marking_latin` alone."""
        self._marking("marking_latin", _IN_LATIN, "; ".join([latin(each.marking) for each in self.gauges]))

    def _marking(self, value_id: str, name: Text, markings: str) -> None:
        local = in_figures(markings, self.language)
        self.values.append(Value(value_id, say(name, self.language), markings, "", "" if local == markings else local))

    def include(self, answer: Calculation, prefix: str = "", subject: Phrase = "") -> None:
        """Add a whole answer. Its ids take the prefix, and its steps and values the subject."""
        about = f"{words}: " if (words := say(subject, self.language)) else ""
        self.heading(subject)
        self.add(*answer.work)
        self.heading("")
        self.dimensions += [each._replace(id=prefix + each.id) for each in answer.dimensions]
        self.unit = answer.unit
        self._zones |= {prefix + name: zone for name, zone in answer.zones.items()}
        self.gauges += [each._replace(prefix=prefix + each.prefix) for each in answer.gauges]
        self.designation = " ".join(dict.fromkeys(f"{self.designation} {answer.designation}".split()))
        self.values += [
            each._replace(id=prefix + each.id, name=about + each.name) for each in answer.values if each.id != "read_as"
        ]

    def finish(self, title: Phrase) -> Calculation:
        """The finished answer."""
        language = self.language
        work = list(dict.fromkeys(self._work))
        cited: dict[Source, list[Cell]] = {}
        remarks: list[Remark | None] = []
        for item in work:
            if isinstance(item, Step):
                continue
            if isinstance(item, Cell):
                cited.setdefault(item.source, []).append(item)
                remarks += (item.source.remark, item.remark)
            elif isinstance(item, Source):
                cited.setdefault(item, [])
                remarks.append(item.remark)
            elif isinstance(item, Remark):
                remarks.append(item)
        said = {say(remark.text, language): remark.is_warning for remark in remarks if remark}
        refs = {source: ref for ref, source in enumerate(cited, 1)}
        return Calculation(
            say(title, language),
            language,
            self.dimensions,
            self.values,
            [_citation(refs[source], source, tuple(cells), language) for source, cells in cited.items()],
            [text for text, is_warning in said.items() if is_warning],
            [text for text, is_warning in said.items() if not is_warning],
            work,
            refs,
            self.gauges,
            self.designation,
            self.unit,
            self._zones,
            self.charts,
            self.read_as,
        )

    def _use(self, term: Term) -> Decimal:
        self._work += term.trail
        return term.value if self.unit is MM else term.value * self.unit.mm


def with_remarks(answer: Calculation, remarks: Sequence[Remark]) -> None:
    """Put remarks before those that a finished answer has."""
    answer.work[:0] = remarks
    for texts, is_warning in ((answer.warnings, True), (answer.notes, False)):
        new = [say(each.text, answer.language) for each in remarks if each.is_warning == is_warning]
        texts[:] = dict.fromkeys([*new, *texts])


@lru_cache(maxsize=4096)
def _citation(ref: int, source: Source, cells: tuple[Cell, ...], language: Language) -> Citation:
    status: Status = source.status
    for cell in cells:
        if _WEAKNESS[cell.status] > _WEAKNESS[status]:
            status = cell.status
    printed = {cell.symbol: cell.text for cell in cells}
    return Citation(
        ref,
        say(source.document.standard, language),
        say(source.place, language),
        say(source.row, language),
        printed,
        source.unit if cells else "",
        status,
        source.document.uri,
    )


def _no_size(name: str, smallest: Decimal) -> Refusal:
    return Refusal(
        Text(
            '"{name}" would come out at {size} mm, which is no size: the tolerance is too large for a size this small.',
            "«{name}»: получается {size} мм, такого размера не бывает: допуск слишком велик для столь малого размера.",
            name=name,
            size=smallest,
        )
    )
