"""Cells that change a row's gauge from beside its callout: a pitch, a hand, a number of starts, a note, a coating."""

from collections.abc import Sequence
from functools import cache

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.text import Phrase, Text, quoted
from gauge_mcp.jobs.lists.headings import key_of, roles_by_key
from gauge_mcp.jobs.lists.lines import Line
from gauge_mcp.notation.coatings import read_thickness
from gauge_mcp.notation.probes import has_figures, reading_of, roles_in, smooth_size
from gauge_mcp.notation.reading import Reading
from gauge_mcp.notation.subjects import Subject
from gauge_mcp.notation.threads import Thread

_HEADINGS = {
    "pitch": "pitch, p, thread pitch, tpi, шаг, шаг резьбы",
    "hand": "hand, thread hand, direction, lh/rh, rh/lh, направление, направление резьбы",
    "starts": "starts, no of starts, number of starts, заходы, заходов, число заходов",
    "note": "note, notes, remark, remarks, comment, comments, примечание, примечания, прим, комментарий",
    "about": "type, thread type, description, finish, treatment, тип, тип резьбы, описание, исполнение, обработка",
    "flag": "lh, left hand, insert, sti, helicoil, plating, plated, левая",
}
_BLANKS = ("-", "–", "—", "n/a", "na", "no", "none", "нет", "без покрытия", "б/п")
_HANDS = {"left", "right", "left_hand", "right_hand"}
_OF_THREAD = {"left_hand", "left", "fine", "starts", "uncovered.multi_start", "insert", "special", "minor", "major"}
_OF_LENGTH = {"depth", "deep", "distance", "apart", "circle", "radius", "chamfer"}

NOT_READ = Text(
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
        for heading, role, text in cells:
            if (words := _words(reading.subject, role, heading, text)) is not None:
                callout += words
            elif _is_doubtful(reading, role, text):
                doubts.append(NOT_READ.of(text=quoted(text), heading=quoted(heading)))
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
    return roles_by_key(_HEADINGS)


def _is_filled(text: str) -> bool:
    return bool(text) and text.lower() not in _BLANKS


def _words(subject: Subject, role: str, heading: str, text: str) -> str | None:
    """What a cell adds to a thread's callout; None if it cannot be added for certain."""
    if not hasattr(subject, "left_hand"):
        return None
    if role == "starts":
        return "" if text == "1" else f", {text} start"
    if role == "pitch" and type(subject) is Thread and len(heading) > 1:  # a lone P may be anything
        return f", pitch {text}" if text[0].isdigit() else f", {text}"
    return f", {text}" if role == "hand" and roles_in(text) & _HANDS else None


def _is_doubtful(reading: Reading, role: str, text: str) -> bool:
    """Tell whether a cell that was not added may change the gauge. `left end` is a place, and `depth 20` an aside."""
    subject, said = reading.subject, roles_in(text)
    if role in ("note", "about") and "coating" in said and not reading.coating:
        return True
    if not hasattr(subject, "left_hand"):
        size = smooth_size(reading)
        return role == "note" and bool(said & _OF_LENGTH) and not (has_figures(text) or (size and size.round))
    own = [getattr(subject, name, None) for name in ("pitch", "tpi")]
    if role == "pitch":
        return text[0].isdigit() and text.replace(",", ".") not in map(str, own)
    if role in ("hand", "flag"):
        return text.upper() not in ("R", "П", "N", "0")
    told = (_HANDS if subject.left_hand else set()) | ({"fine"} if any(own) else set())
    return bool(said & _OF_THREAD - told) and said.isdisjoint(("place", "part"))
