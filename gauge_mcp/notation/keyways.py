"""A keyway that is named by the diameter it is cut in: `keyway for Ø40 H7`, «шпоночный паз на валу Ø44».

One that is named by its width, `keyway 12 N9`, is a plain size.
"""

from dataclasses import dataclass, replace
from typing import ClassVar, Literal, TypeAlias

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.text import Text
from gauge_mcp.notation.characters import Side
from gauge_mcp.notation.sizes import Fit, Size
from gauge_mcp.notation.units import in_inches
from gauge_mcp.notation.words import Words

Joint: TypeAlias = Literal["free", "normal", "close"]

_JOINTS: dict[Joint, tuple[str, ...]] = {
    "free": ("free", "sliding", "свободн"),
    "normal": ("normal", "нормальн"),
    "close": ("close", "tight", "плотн"),
}
_OF_WIDTHS = ("N9", "JS9", "P9", "D10")
_HUBS = ("hub", "bore", "hole", "pulley", "gear", "втулк", "ступиц", "отв", "шкив", "шестерн")
IN_INCHES = Text("we hold only the metric keys of ISO/R 773.", "у нас есть только метрические шпонки по ISO/R 773.")


@dataclass(frozen=True, slots=True)
class Keyway:
    """The keyways of a shaft, a hub or both."""

    USE: ClassVar[Text] = Text(
        "this is a keyway. Use keyway_gauge, or gauge_for.",
        "это шпоночный паз. Для него есть keyway_gauge и gauge_for.",
    )

    seat: Size | Fit
    """The diameter."""
    joint: Joint | None = None

    def __str__(self) -> str:
        side = self.seat.feature if isinstance(self.seat, Size) and not self.seat.tolerance_class else None
        return " ".join(filter(None, ("keyway", self.joint, side, f"Ø{self.seat}")))


def keyway(designation: object, words: Words) -> Keyway | None:
    """The subject, if the callout is of a keyway and its size is a diameter."""
    if not (isinstance(designation, Size | Fit) and words.has("keyway")) or words.has("width", "wide", "depth", "deep"):
        return None
    size = designation.hole if isinstance(designation, Fit) else designation
    nouns = [each for each in words.phrases if each.kind in ("shaft", "hole", "holes", "part")]
    sides: set[Side] = {"shaft" for each in nouns if each.kind == "shaft"}
    sides |= {"hole" for each in nouns if each.text.lower().startswith(_HUBS)}
    is_of_noun = any(each.under and each.under is words.own[0].under for each in nouns)
    if str(size.tolerance_class) in _OF_WIDTHS or not (size.round or (sides and is_of_noun and size.is_bare)):
        return None
    if in_inches(words, size.nominal, size.deviations, bool(size.tolerance_class)):
        raise Refusal(IN_INCHES)
    joint = None
    for phrase in (*nouns, *words.each("keyway")):
        phrase.fate = "used"
    for phrase in words.phrases:
        for name, starts in _JOINTS.items():
            if phrase.kind in ("unknown", "plain") and phrase.text.lower().startswith(starts):
                joint, phrase.fate = name, "used"
    words.pass_places()
    if isinstance(designation, Size) and len(sides) == 1:
        designation = replace(designation, feature=sides.pop())
    return Keyway(designation, joint)
