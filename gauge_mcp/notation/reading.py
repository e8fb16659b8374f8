"""What a callout comes to."""

import re
from dataclasses import dataclass
from decimal import Decimal
from typing import TypeVar

from gauge_mcp.core.errors import NotCovered, Refusal
from gauge_mcp.core.numbers import plain
from gauge_mcp.core.sources import Remark
from gauge_mcp.notation.coatings import Coating
from gauge_mcp.notation.frames import Frame, Modifier
from gauge_mcp.notation.phrases import Fate
from gauge_mcp.notation.sizes import Depth, InchSize, Size
from gauge_mcp.notation.subjects import Subject

_RUSSIAN = {
    "hole": "отв.",
    "shaft": "вал",
    "wood": "древесина",
    "depth": "глубина",
    "scheme": "схема",
    "datum": "база",
    "coating": "покрытие",
    "keyway": "шпоночный паз",
    "free": "свободное",
    "normal": "нормальное",
    "close": "плотное",
    "internal": "внутренняя",
    "external": "наружная",
    "apart": "между осями",
    "on": "на",
    "mm": "мм",
    "µm": "мкм",
    "in": "дюйма",
}
_Kind = TypeVar("_Kind")


@dataclass(frozen=True, slots=True)
class Reading:
    """One subject, with all that stands around it."""

    subject: Subject
    frames: tuple[Frame, ...] = ()
    count: int | None = None
    circle: Decimal | None = None
    """The diameter of a circle of centres."""
    spacing: Decimal | None = None
    """The distance between neighbours in a row."""
    counterbore: Size | InchSize | None = None
    datum: "Reading | None" = None
    """A datum's own callout, where this one has it."""
    modifier: Modifier | None = None
    """One that stands outside any frame."""
    coating: Coating | None = None
    crest: str = ""
    """`minor`, `major` or `crest`, where it asks for that diameter of a thread."""
    wood: bool = False
    item: str = ""
    """The number that a list gives the callout."""
    remarks: tuple[Remark, ...] = ()
    """What any answer must say of how it was read."""
    fates: tuple[tuple[str, Fate], ...] = ()
    """Each token, and what became of it. A plain designation has none."""

    def of(self, *kinds: type[_Kind]) -> _Kind:
        """The subject, for a tool that takes these kinds. Any other is refused, with the tool that does take it."""
        if isinstance(self.subject, kinds) and type(self.subject) in kinds:
            return self.subject
        raise (NotCovered if isinstance(self.subject, Depth) else Refusal)(self.subject.USE)

    def with_pattern(self, designation: str) -> str:
        """A canonical designation with this callout's count and pattern."""
        circle = f" on Ø{plain(self.circle)}" if self.circle else ""
        spacing = f", {plain(self.spacing)} apart" if self.spacing else ""
        return (f"({self.count}) " if self.count else "") + designation + circle + spacing


def in_russian(canonical: str) -> str:
    """A canonical callout as a Russian reader would write it. It reads the same."""
    return re.sub(r"[a-zµ]{2,}", lambda word: _RUSSIAN.get(word[0], word[0]), canonical.replace(".", ","))
