"""Tolerance frames: `⌖ Ø0,5 Ⓜ А Ⓜ`, `|⌖|Ø0.5(M)|A|B(M)|`.

frame = control [⌀ | T | R] number [Ⓜ] { letter [- letter] [Ⓜ] }
"""

from decimal import Decimal
from typing import NamedTuple

from gauge_mcp.notation.size_grammar import unreadable
from gauge_mcp.notation.tokens import Cursor

GAUGED = ("position", "coaxiality", "perpendicularity", "straightness")


class Datum(NamedTuple):
    """One compartment of a frame."""

    letter: str
    is_dependent: bool


class Frame(NamedTuple):
    """A tolerance of form or location."""

    control: str
    """One of `GAUGED`, or `other_control`."""
    tolerance: Decimal
    """Diametral, even if it is written as a radius."""
    is_dependent: bool
    datums: tuple[Datum, ...]
    text: str


def frame(cursor: Cursor) -> Frame | None:
    """A frame, if one starts here."""
    start, control = cursor.at, "perpendicularity" if cursor[0].key == "∠" else cursor[0].role
    if control not in (*GAUGED, "other_control"):
        return None
    cursor.next()
    while cursor.take("|", ":", "]", "[", "=") or cursor.take_role("plain"):
        pass
    is_radial = cursor.take("R")
    if not cursor.take_role("diameter") and cursor.take("T") and cursor[0].key == "/" and cursor[1].key == "2":
        is_radial = bool(cursor.next(2))
    if not cursor[0].is_number:
        raise unreadable(cursor.since(start))
    tolerance = cursor.next().value * (2 if is_radial else 1)
    cursor.take_role("mm", "inch")
    is_dependent, datums = _is_dependent(cursor), list[Datum]()
    while True:
        end = cursor.at
        while cursor.take("|", "]", "[", ","):
            pass
        if not _is_datum_letter(cursor, 0):
            cursor.at = end
            return Frame(control, tolerance, is_dependent, tuple(datums), cursor.since(start))
        letter = cursor.next().text
        if cursor[0].key == "-" and _is_datum_letter(cursor, 1):
            letter += f"-{cursor.next(2).text}"
        datums.append(Datum(letter, _is_dependent(cursor)))


def _is_datum_letter(cursor: Cursor, ahead: int) -> bool:
    letter, after = cursor[ahead], cursor[ahead + 1]
    return (
        letter.kind == "word"
        and len(letter.text) == 1
        and letter.text.isupper()
        and (after.is_spaced or not after.is_number)
    )


def _is_dependent(cursor: Cursor) -> bool:
    """Where the circle cannot be typed, a bare M in the same compartment stands for Ⓜ."""
    if cursor[0].key == "M" and _is_datum_letter(cursor, 0):
        return cursor.take("M")
    return cursor.take_role("most_material")
