"""What heads a table's rows and columns: intervals, single numbers and names."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from gauge_mcp.core.text import Phrase, Text, listed

_ENDLESS = Decimal("Infinity")


@dataclass(frozen=True, slots=True)
class Interval:
    """A range that always includes its top, and includes its bottom only if it is printed "from"."""

    low: Decimal
    high: Decimal
    includes_low: bool

    @classmethod
    def parse(cls, text: str) -> "Interval":
        """Read `>3..6` (over 3 up to 6), `3..6` (from 3), `..3` (up to 3), `>5000..` or a single number."""
        low, dots, high = text.removeprefix(">").partition("..")
        if not dots:
            return cls(Decimal(low), Decimal(low), True)
        return cls(Decimal(low or 0), Decimal(high) if high else _ENDLESS, bool(low) and not text.startswith(">"))

    def __contains__(self, value: Decimal | int) -> bool:
        return self.low < value <= self.high or (self.includes_low and value == self.low)

    @property
    def words(self) -> Phrase:
        """The interval as the standards print it."""
        if self.low == self.high:
            return self.low
        if self.high == _ENDLESS:
            return Text("over {low}", "св. {low}", low=self.low)
        if self.includes_low:
            return Text("from {low} to {high}", "от {low} до {high}", low=self.low, high=self.high)
        if self.low == 0:
            return Text("up to {high}", "до {high}", high=self.high)
        return Text("over {low} to {high}", "св. {low} до {high}", low=self.low, high=self.high)


Key = Interval | tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Axis:
    """One quantity that a table is entered by."""

    name: Text
    label: Text
    """How a key of this axis is cited; `{key}` stands for the key."""
    kind: str
    """`measure` (intervals), `grade` (whole numbers and runs of them) or `name`."""
    filter: str
    """The argument of `lookup_table` that selects along this axis, if any."""

    def parse(self, text: str) -> Key:
        """Read a key as a table file writes it."""
        return tuple(text.split(",")) if self.kind == "name" else Interval.parse(text)

    def words(self, key: Key) -> Phrase:
        """A key as it is cited."""
        if isinstance(key, tuple):
            return self.label.of(key=listed(key))
        if self.kind == "grade" and key.low != key.high:
            return self.label.of(key=(key.low, "–", key.high))
        return self.label.of(key=key.words)

    def span(self, keys: Sequence[Key]) -> Phrase:
        """All that these keys cover, in few words."""
        intervals = sorted({key for key in keys if isinstance(key, Interval)}, key=lambda key: key.high)
        if not intervals:
            return self.words(tuple(name for key in keys if isinstance(key, tuple) for name in key))
        if self.kind == "measure" and all(key.low == key.high for key in intervals):
            return self.label.of(key=listed((key.low for key in intervals), "; "))
        return self.words(Interval(intervals[0].low, intervals[-1].high, intervals[0].includes_low))
