"""The unit that an answer is worked and shown in. Its fields in mm stay in mm, converted exactly."""

from decimal import Decimal
from typing import NamedTuple

from gauge_mcp.core.numbers import CONTEXT, plain, shown
from gauge_mcp.core.text import Language, Phrase, Text, unit_name


class Unit(NamedTuple):
    """A unit of length, and how its figures are written."""

    name: str
    within: Text
    """As it follows the word "in"."""
    mm: Decimal
    places: int
    """A size is written with at least this many decimals."""
    fine: Text
    """The unit of a diagram's deviations."""
    fines: int
    """How many of those make one."""

    def of(self, mm: Decimal) -> Decimal:
        """A length in this unit."""
        return mm if self.mm == 1 else CONTEXT.divide(mm, self.mm)

    @property
    def mark(self) -> Phrase:
        """What follows a figure that stands among figures in mm."""
        return "" if self.mm == 1 else (" ", unit_name(self.name))

    def write(self, length: Decimal) -> str:
        """A length that is in this unit, with its usual trailing zeros.

        >>> INCH.write(Decimal("0.5")), INCH.write(Decimal("0.50004")), MM.write(Decimal("0.50"))
        ('0.5000', '0.50004', '0.5')
        """
        if not self.places:
            return plain(length)
        whole, _, decimals = plain(length).partition(".")
        return f"{whole}.{decimals:0<{self.places}}"

    def say(self, length: Decimal, language: Language) -> str:
        """The same for a reader: in their language, and cut short if it has no end."""
        text = shown(length)
        text = text if not self.places or text[-1] == "…" else self.write(length)
        return text if language == "en" else text.replace(".", ",")


MM = Unit("mm", Text("mm", "мм"), Decimal(1), 0, Text("µm", "мкм"), 1000)
INCH = Unit("in", Text("inches", "дюймах"), Decimal("25.4"), 4, Text("0.0001 in", "0,0001 дюйма"), 10_000)
