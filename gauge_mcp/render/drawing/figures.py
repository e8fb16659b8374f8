"""An answer's sizes as the views need them: as lengths on paper, and as what their dimensions say."""

from decimal import Decimal
from typing import NamedTuple

from gauge_mcp.core.numbers import plain
from gauge_mcp.core.result import Dimension, Value
from gauge_mcp.core.shapes import Smooth, Threaded
from gauge_mcp.core.text import Language, Phrase, figures, say
from gauge_mcp.render.drawing.sketch import Figure

DIAMETER = "Ø"


class Sizes(NamedTuple):
    """The sizes and values of one gauge, by their ids without its prefix, at a scale."""

    dimensions: dict[str, Dimension]
    values: dict[str, Value]
    scale: float
    language: Language

    def drawn(self, name: str) -> Decimal:
        """The size that the drawing gives, in mm."""
        size = self.dimensions[name]
        return Decimal(size.drawing.split()[0]) if size.drawing else next(iter(size.limits.values()))

    def length(self, name: str) -> float:
        """That size on paper."""
        return float(self.drawn(name)) * self.scale

    def words(self, phrase: Phrase) -> str:
        """A phrase in the drawing's language."""
        return say(phrase, self.language)

    def figure(self, name: str, before: str = "") -> Figure:
        """A size with its one deviation. ЕСКД leaves the zero one out."""
        size = self.dimensions[name]
        if (drawing := size.own_drawing) is None:
            return Figure(size.say(self.drawn(name), self.language), before, " max" if size.min is None else " min")
        number, deviation = self.words(figures(drawing)).split()
        return (
            Figure(number, before, upper=deviation) if deviation[0] == "+" else Figure(number, before, lower=deviation)
        )

    def basic(self, size: Decimal, before: str = "") -> Figure:
        """A theoretically exact size."""
        return Figure(self.words(figures(plain(size))), before, is_basic=True)


def sign_of(element: Smooth | Threaded, name: str) -> str:
    """What stands before a diameter. A thread has several, so each is named."""
    if isinstance(element, Smooth):
        return DIAMETER
    index = "2" if name == element.pitch else "1" if name == element.minor else ""
    return f"{'d' if element.is_plug else 'D'}{index} {DIAMETER}"
