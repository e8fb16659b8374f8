"""What a row's words say of its feature: a hole, a shaft, or something that no limit gauge checks."""

from collections.abc import Sequence
from typing import Literal

from gauge_mcp.jobs.lists.headings import key_of, names_part
from gauge_mcp.jobs.lists.lines import Line
from gauge_mcp.jobs.lists.qualifiers import holds_notes
from gauge_mcp.notation.characters import Side
from gauge_mcp.notation.probes import feature_in, has_figures, is_callout

_AXIS_HEADINGS = ("ax", "axis", "ось")
_NO_SIZE_AXES = ("X", "Y", "Z", "Х", "R", "A", "M", "PR", "PA", "TP")
"""As measuring machines write a coordinate, a radius, an angle, a distance, polar coordinates and a position."""


class Features:
    """The columns that name features, found among those that nothing else reads."""

    def __init__(self, headings: Sequence[str], free: Sequence[int], sample: Sequence[Line]) -> None:
        self._axes = [at for at in free if key_of(headings[at]) in _AXIS_HEADINGS]
        self._notes = {at for at in free if holds_notes(headings[at])}
        self._names = [at for at in free if _names_features(headings[at], [line.text(at) for line in sample[:50]])]

    def of(self, line: Line, stated: str) -> tuple[str, Side | Literal["other"] | None]:
        """The words that decide, and what they say. One word beside a name says what of it is measured."""
        cells = [line.text(at) for at in self._names if not (at in self._notes and _is_aside(line.text(at)))]
        texts = [text for text in (stated, *cells) if text and feature_in(text)]
        name = texts[0] if texts else ""
        for axis in map(line.text, self._axes):
            if axis.upper() in _NO_SIZE_AXES:
                return axis if name in ("", axis) else f"{name} {axis}", "other"
        for word in texts[1:]:
            if word.isalpha() and feature_in(word) == feature_in(f"{name} {word}") == "other":
                return f"{name} {word}", "other"
        return name, feature_in(name) if name else None


def _is_aside(note: str) -> bool:
    """In a note, `depth 20` is a figure beside the size. Elsewhere such a number only counts the features."""
    return has_figures(note) and feature_in(note) == "other"


def _names_features(heading: str, cells: Sequence[str]) -> bool:
    """Tell whether a column holds words such as BORE, OD and LENGTH. A part may be called a shaft, and have holes."""
    texts = [text for text in cells if text and not is_callout(text)]
    kinds = [kind for text in texts if (kind := feature_in(text))]
    is_of_parts = names_part(heading) and (not heading or 2 * len(kinds) <= len(texts) or set(kinds) == {"shaft"})
    return 3 * len(kinds) >= len(texts) > 0 and not is_of_parts
