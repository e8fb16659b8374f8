"""The pieces of steel that an answer's gauges are made as. A GO and a NO-GO plug, or snap, are one piece."""

from typing import NamedTuple

from gauge_mcp.core.markings import as_marked
from gauge_mcp.core.plant import profile
from gauge_mcp.core.profile import Design, Family
from gauge_mcp.core.result import Calculation
from gauge_mcp.core.shapes import Cone, Gauge, PinPattern, Shape, Smooth, SplineSection, TaperedThread, Threaded
from gauge_mcp.core.text import Language, Text, say

_PAIRS: dict[Family, Text] = {
    "plug": Text("GO and NO-GO plug", "Калибр-пробка ПР и НЕ"),
    "snap": Text("GO and NO-GO snap", "Калибр-скоба ПР и НЕ"),
    "thread_plug": Text("GO and NO-GO thread plug", "Резьбовая пробка ПР и НЕ"),
}
_WHOLE: dict[type, Family] = {SplineSection: "spline", Cone: "taper", PinPattern: "position"}


class Piece(NamedTuple):
    """One gauge, or GO and then NO-GO."""

    gauges: tuple[Gauge, ...]

    @property
    def family(self) -> Family:
        """As the plant's profile names it."""
        return family_of(self.gauges[0].shape)

    @property
    def design(self) -> Design:
        """How the plant builds it."""
        return profile().design_of(self.family)

    def name(self, language: Language) -> str:
        """What it is called."""
        return say(_PAIRS[self.family], language) if len(self.gauges) > 1 else self.gauges[0].name

    def purposes(self, language: Language) -> tuple[str, ...]:
        """What is marked at each end of a pair."""
        return tuple(as_marked(each.marking.rpartition(" ")[2], language) for each in self.gauges)


def family_of(shape: Shape) -> Family:
    """Flat gauges are built as snaps are."""
    if isinstance(shape, Smooth):
        return shape.kind if shape.kind in ("plug", "ring") else "snap"
    if isinstance(shape, Threaded | TaperedThread):
        return "thread_plug" if shape.is_plug else "thread_ring"
    return _WHOLE[type(shape)]


def pieces_of(answer: Calculation) -> list[Piece]:
    """A position gauge first, and the others in the answer's order."""
    pieces: list[Piece] = []
    for gauge in sorted(answer.gauges, key=lambda each: not isinstance(each.shape, PinPattern)):
        is_span = isinstance(gauge.shape, Smooth) and gauge.shape.kind == "span"
        if gauge.shape.sizes[0] in ("no_go", "no_go_pitch") and family_of(gauge.shape) in _PAIRS and not is_span:
            pieces[-1] = Piece((*pieces[-1].gauges, gauge))
        else:
            pieces.append(Piece((gauge,)))
    return pieces
