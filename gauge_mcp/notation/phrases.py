"""A callout as a run of phrases, and what becomes of each."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias

from gauge_mcp.notation.characters import Side
from gauge_mcp.notation.forms import Cursor
from gauge_mcp.notation.tokens import Token

Fate: TypeAlias = Literal["used", "passed", "warned"]
"""The fourth fate is a refusal, which leaves no reading."""

DESIGNATION = "designation"


@dataclass(slots=True, eq=False)
class Phrase:
    """Tokens that belong together: a designation, a figure with its label, or one word."""

    kind: str
    """What its production made of it; for a word, its role."""
    tokens: Sequence[Token]
    text: str
    value: Any = None
    """None for a word."""
    fate: Fate | None = None
    under: "Phrase | None" = None
    """The preposition or negation that makes it a mate or a place."""


@dataclass(slots=True)
class Scan:
    """What a production may know of the callout while it is read."""

    cursor: Cursor
    named: Side | None = None
    """The one side that its words speak for. It gives the case of a small Cyrillic letter."""
    wood: bool = False
    """Classes for wood have letters that ISO 286 lacks, such as ay."""
    phrases: list[Phrase] = field(default_factory=list)
    last: Phrase | None = None
    """The latest designation."""
