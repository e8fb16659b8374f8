"""Cells that change a row's gauge from beside its callout: a pitch, a hand, a number of starts, a note, a coating."""

from collections.abc import Sequence
from functools import cache, lru_cache

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.text import Phrase, Text, quoted
from gauge_mcp.jobs.lists.headings import key_of
from gauge_mcp.jobs.lists.lines import Line
from gauge_mcp.notation.coatings import read_thickness
from gauge_mcp.notation.probes import has_figures, reading_of, roles_in, smooth_size
from gauge_mcp.notation.threads import Thread

_HEADINGS = {
    "pitch": "pitch, p, thread pitch, tpi, шаг, шаг резьбы",
    "hand": "hand, thread hand, direction, lh/rh, rh/lh, направление, направление резьбы",
    "starts": "starts, no of starts, number of starts, заходы, заходов, число заходов",
    "note": "note, notes, remark, remarks, comment, comments, примечание, примечания, прим, комментарий",
}
_BLANKS = ("-", "–", "—", "n/a", "na", "no", "none", "нет", "без покрытия", "б/п")
_OF_THREAD = {"left_hand", "left", "fine", "starts", "uncovered.multi_start", "insert", "special", "minor", "major"}
_OF_LENGTH = {"depth", "deep", "distance", "apart", "circle", "radius", "chamfer"}

_NOT_READ = Text(
    "The cell {text} under {heading} is not read, and may change the gauge. If it does, write it into the callout.",
    "Ячейка {text} в столбце {heading} не учтена, а может изменить калибр. Если это так, перенесите её в обозначение.",
)
_NO_THICKNESS = Text(
    "The coating {text} is no thickness, so the gauges are for the size as written. For gauges before coating, give "
    "its thickness, as in 9 µm.",
    "В покрытии {text} не прочитана толщина, поэтому калибры даны для размера как он записан. Для калибров до "
    "покрытия укажите толщину, например 9 мкм.",
)


class Qualifiers:
    """The columns of such cells, found by their headings."""

    def __init__(self, headings: Sequence[str], free: Sequence[int]) -> None:
        self._columns = [(at, headings[at], role) for at in free if (role := _roles().get(key_of(headings[at])))]

    def joined(self, line: Line, callout: str, unit: str | None, doubts: list[Phrase]) -> str:
        """The callout with its pitch, hand and starts, which the reader then takes or refuses. A note only warns."""
        cells = [(heading, role, text) for at, heading, role in self._columns if _is_filled(text := line.text(at))]
        if not cells or not (reading := reading_of(callout, unit)):
            return callout
        subject, size = reading.subject, smooth_size(reading)
        for heading, role, text in cells:
            is_doubtful = False
            if not hasattr(subject, "left_hand"):
                is_doubtful = role == "note" and not (size and size.round) and _says(text, _OF_LENGTH)
            elif role == "note":
                said = _OF_THREAD - ({"left", "left_hand"} if subject.left_hand else set())
                is_doubtful = _says(text, said - ({"fine"} if getattr(subject, "pitch", None) else set()))
            elif role == "pitch" and type(subject) is not Thread:
                own = (getattr(subject, name, None) for name in ("pitch", "tpi"))
                is_doubtful = text.replace(",", ".") not in map(str, own)
            elif role == "hand" and not roles_in(text) & {"left", "right", "left_hand", "right_hand"}:
                is_doubtful = text.upper() not in ("R", "П")
            else:
                callout += _words(role, text)
            if is_doubtful or (role == "note" and not reading.coating and _says(text, {"coating"})):
                doubts.append(_NOT_READ.of(text=quoted(text), heading=quoted(heading)))
        return callout


def keep_a_thickness(arguments: dict[str, str], doubts: list[Phrase]) -> None:
    """Plants' lists have a column of coatings in any words. Only a thickness is the argument."""
    text = arguments.get("coating", "")
    try:
        read_thickness(text)
    except Refusal:
        del arguments["coating"]
        doubts += [_NO_THICKNESS.of(text=quoted(text))] * _is_filled(text)


def holds_notes(heading: str) -> bool:
    """Tell whether a column is for free remarks."""
    return _roles().get(key_of(heading)) == "note"


@cache
def _roles() -> dict[str, str]:
    return {key_of(heading): role for role, headings in _HEADINGS.items() for heading in headings.split(", ")}


def _is_filled(text: str) -> bool:
    return bool(text) and text.lower() not in _BLANKS


@lru_cache(maxsize=1024)
def _roles_of_note(text: str) -> set[str]:
    return roles_in(text)


def _says(note: str, roles: set[str]) -> bool:
    """`left end` is a place, and `depth 20` a figure beside the subject."""
    found = _roles_of_note(note)
    is_aside = "place" in found or (roles is _OF_LENGTH and has_figures(note))
    return not found.isdisjoint(roles) and not is_aside


def _words(role: str, text: str) -> str:
    if role == "starts":
        return "" if text == "1" else f", {text} start"
    return f", pitch {text}" if role == "pitch" and text[0].isdigit() else f", {text}"
