"""Tolerance zones while they are being worked out."""

from typing import Literal, NamedTuple, TypeAlias

from gauge_mcp.core.formula import Direction, Term
from gauge_mcp.core.sources import Source
from gauge_mcp.core.text import Phrase, Text

Surface: TypeAlias = Literal["outer", "inner"]
"""An outer size (a plug's) shrinks with wear and is drawn from its maximum; an inner one (a ring's) is the reverse."""

WORN = Text(" worn", " изн")
MIDDLE = Text(" mid", " ср")
_DRAWN = Text(" drawing", " исп")


class Zone(NamedTuple):
    """The limits of one size."""

    min: Term
    max: Term
    surface: Surface | None = None
    """None for a size that no gauge drawing carries, such as the part's."""
    worn: Term | None = None
    """The limit in the direction of wear."""
    worn_back: Term | None = None
    """The limit on the other side, for the few sizes that have two."""
    drawn: Term | None = None
    """The drawing size, where a rule rounds it."""
    is_plus: bool | None = None
    """For a zone that starts at a limit: whether it runs up from there."""

    @property
    def most_material(self) -> Term:
        """The limit that a drawing gives."""
        return self.max if self.surface == "outer" else self.min

    def rounded_for_drawing(self, name: Phrase, direction: Direction, multiple: Term) -> "Zone":
        """This zone with its drawing size taken to a whole multiple; a step shows it if the size moves."""
        size = self.most_material
        if not size.value % multiple.value:
            return self
        return self._replace(drawn=size.rounded(direction, multiple.called(None)).named((name, _DRAWN)))


class OneSided(NamedTuple):
    """A size that has only its largest or only its smallest value."""

    limit: Term
    is_max: bool


def centred(name: Phrase, middle: Term, half: Term, surface: Surface, rule: Source, worn: Term | None = None) -> Zone:
    """A zone given as its middle ± half its tolerance, and the size at which it is worn out."""
    return Zone(
        (middle - half).named((name, " min"), rule),
        (middle + half).named((name, " max"), rule),
        surface,
        None if worn is None else worn.named((name, WORN), rule),
    )


def from_limit(name: Phrase, limit: Term, tolerance: Term, is_plus: bool, surface: Surface, rule: Source) -> Zone:
    """A zone that starts at a limit, and has its whole tolerance to one side."""
    start = limit.named((name, " min" if is_plus else " max"), rule)
    if is_plus:
        return Zone(start, (start + tolerance).named((name, " max"), rule), surface, is_plus=True)
    return Zone((start - tolerance).named((name, " min"), rule), start, surface, is_plus=False)
