"""An answer's sizes as the views need them: as lengths on paper, and as what their dimensions say."""

from decimal import Decimal
from typing import NamedTuple

from gauge_mcp.core.numbers import plain
from gauge_mcp.core.profile import Design
from gauge_mcp.core.result import Dimension, Value
from gauge_mcp.core.shapes import Smooth, Threaded
from gauge_mcp.core.text import Language, Phrase, figures, say
from gauge_mcp.render.drawing.sketch import Figure

DIAMETER = "Ø"


class Length(NamedTuple):
    """A working length on paper. One that the plant does not give is schematic, and has no figure."""

    paper: float
    figure: Figure | None


class Sizes(NamedTuple):
    """The sizes and values of one piece, by their ids without its prefix, at a scale."""

    dimensions: dict[str, Dimension]
    values: dict[str, Value]
    scale: float
    language: Language
    design: Design
    purposes: tuple[str, ...]
    """What is marked at each working end: ПР, НЕ."""
    mark_note: int
    """The number of the requirement that gives the marking."""

    def drawn(self, name: str) -> Decimal:
        """The size that the drawing gives, in mm."""
        size = self.dimensions[name]
        return Decimal(size.drawing.split()[0]) if size.drawing else next(iter(size.limits.values()))

    def length(self, name: str) -> float:
        """That size on paper."""
        return float(self.drawn(name)) * self.scale

    def working_length(self, name: str, schematic: float) -> Length:
        """Of the end that has this size."""
        size = self.dimensions[name]
        length = self.design.length(size.panel.nominal, is_go=not is_no_go(name))
        if length is None:
            return Length(schematic, None)
        return Length(float(length) * self.scale, Figure(self.words(round(size.unit.of(length), 3))))

    def words(self, phrase: Phrase) -> str:
        """A phrase in the drawing's language."""
        return say(phrase, self.language)

    def value(self, name: str) -> str:
        """A value's figure, for a frame."""
        return self.words(self.values[name].value)

    def figure(self, name: str, before: str = "") -> Figure:
        """A size with its one deviation. ЕСКД leaves the zero one out."""
        size = self.dimensions[name]
        if (drawing := size.own_drawing) is None:
            bound = " max" if size.min is None else " min" if size.max is None else ""
            return Figure(size.say(self.drawn(name), self.language), before, bound, is_basic=not bound)
        number, deviation = self.words(figures(drawing)).split()
        return (
            Figure(number, before, upper=deviation) if deviation[0] == "+" else Figure(number, before, lower=deviation)
        )

    def basic(self, size: Decimal, before: str = "") -> Figure:
        """A theoretically exact size."""
        return Figure(self.words(figures(plain(size))), before, is_basic=True)


def is_no_go(name: str) -> bool:
    """Tell whether a size's id is of a NO-GO end. A check plug's last word decides."""
    return name.removesuffix("_pitch").endswith("no_go") or name.startswith("no_go")


def sign_of(element: Smooth | Threaded, name: str) -> str:
    """What stands before a diameter. A thread has several, so each is named."""
    return DIAMETER if isinstance(element, Smooth) else f"{element.symbol(name)} {DIAMETER}"
