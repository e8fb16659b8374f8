"""Metric threads: `M16-6H`, `М10х1,5-6g`, `M12x1.25-5g6g-LH`.

thread = M number [× pitch] [LH] [-] [classes [/ classes]] [- engagement] [LH]
"""

from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.formula import Trail
from gauge_mcp.core.numbers import plain
from gauge_mcp.core.text import Text, figures, quoted
from gauge_mcp.notation.size_grammar import is_owned, latin_letter
from gauge_mcp.notation.sizes import Side, positive
from gauge_mcp.notation.tokens import Cursor
from gauge_mcp.notation.vocabulary import not_covered

_POSITIONS = tuple("EFGHdefgh")
_COARSEST_PITCH = Decimal(8)
_NOT_A_CLASS = Text(
    "{classes} is not a thread class. Its letter is E, F, G or H for an internal thread and d, e, f, g or h for an "
    "external one, and is the same in both classes, as in 5g6g.",
    "{classes} — не поле допуска резьбы. Для внутренней резьбы это E, F, G или H, для наружной — d, e, f, g или h; в "
    "двух полях буква одна и та же, как в 5g6g.",
)
_NOT_A_FIT = Text(
    "{classes} is not a thread fit: the internal thread's class comes first, in capitals, and the external one's "
    "second.",
    "{classes} — не посадка резьбы: первым пишут поле внутренней резьбы прописной буквой, вторым — поле наружной.",
)


class Thread(NamedTuple):
    """One threaded part."""

    diameter: Decimal
    pitch: Decimal | None
    """None for the coarse pitch."""
    position: str
    pitch_grade: int
    crest_grade: int
    is_left_hand: bool = False
    engagement: str = ""
    remarks: Trail = ()
    """What any answer must say of how the thread was read."""

    @property
    def side(self) -> Side:
        """An internal thread is a hole."""
        return "hole" if self.position.isupper() else "shaft"

    @property
    def words(self) -> Text:
        """The designation as a title writes it."""
        return figures(str(self))

    def __str__(self) -> str:
        size = f"M{plain(self.diameter)}" + (f"×{plain(self.pitch)}" if self.pitch else "")
        classes = "".join(f"{grade}{self.position}" for grade in dict.fromkeys((self.pitch_grade, self.crest_grade)))
        return "-".join(part for part in (size, classes, self.engagement, "LH" if self.is_left_hand else "") if part)


class ThreadClass(NamedTuple):
    """The position, and the grades of the pitch and the crest diameter."""

    position: str
    pitch_grade: int
    crest_grade: int

    @property
    def side(self) -> Side:
        """Capitals are internal threads."""
        return "hole" if self.position.isupper() else "shaft"


class Unified(NamedTuple):
    """What only a Unified thread has. Its diameter is in inches, and its classes' positions are B and a."""

    tpi: Decimal | None
    series: str
    places: int
    """Of a diameter that was written as a decimal, which may be a rounded fraction."""


@dataclass
class WrittenThread:
    """A thread as it is written: with no class, one, or the two of a fit."""

    diameter: Decimal
    pitch: Decimal | None = None
    classes: list[ThreadClass] = field(default_factory=list)
    engagement: str = ""
    is_left_hand: bool = False
    unified: Unified | None = None


def thread(cursor: Cursor, named: Side | None) -> WrittenThread | None:
    """A metric thread, if one starts here."""
    if cursor[0].key not in ("M", "m", "м") or not cursor[1].is_number:
        return None
    found = WrittenThread(positive(cursor.next(2).value))
    found.pitch = _pitch(cursor, found.diameter)
    if cursor[0].key == "(" and cursor[1].key == "P" and found.pitch:
        raise not_covered("multi_start")
    found.is_left_hand = left_hand(cursor)
    start = cursor.at
    cursor.take("-")
    found.classes = thread_classes(cursor, named)
    if not found.classes:
        cursor.at = start
    elif cursor[0].key == "-" and (
        cursor[1].key in ("S", "N", "L") or (cursor[1].is_number and not is_owned(cursor, 1))
    ):
        found.engagement = cursor.next(2).key
    found.is_left_hand |= left_hand(cursor)
    return found


def thread_classes(cursor: Cursor, named: Side | None) -> list[ThreadClass]:
    """The class of one part, or those of a fit."""
    start = cursor.at
    if (first := _thread_class(cursor, named)) is None:
        return []
    if cursor[0].key == "/":
        cursor.next()
        if second := _thread_class(cursor, "shaft"):
            if (first.side, second.side) != ("hole", "shaft"):
                raise Refusal(_NOT_A_FIT.of(classes=quoted(cursor.since(start))))
            return [first, second]
        cursor.at -= 1
    return [first]


def _thread_class(cursor: Cursor, named: Side | None) -> ThreadClass | None:
    start, halves = cursor.at, list[tuple[int, str]]()
    while len(halves) < 2 and cursor[0].is_whole and cursor[1].kind == "word" and len(cursor[1].key) == 1:
        if cursor[1].is_times or (cursor[1].is_spaced and cursor[1].key not in _POSITIONS):
            break
        # A Russian hand writes g much like д, which is also how d is typed.
        letter = "д" if cursor[1].text == "д" else latin_letter(cursor[1].key, named)
        halves.append((int(cursor[0].key), letter))
        cursor.next(2)
    if not halves:
        return None
    (pitch_grade, position), (crest_grade, crest_position) = halves[0], halves[-1]
    if position not in _POSITIONS or crest_position != position:
        raise Refusal(_NOT_A_CLASS.of(classes=quoted(cursor.since(start))))
    return ThreadClass(position, pitch_grade, crest_grade)


def _pitch(cursor: Cursor, diameter: Decimal) -> Decimal | None:
    """After ×, P or a dash. A number too large for a pitch is a length, and is left where it is."""
    start = cursor.at
    cursor.take_role("mm")
    is_marked = cursor[0].is_times and bool(cursor.next())
    is_marked |= cursor.take("P") or cursor.take_role("pitch")
    cursor.take("=")
    is_marked = is_marked or (cursor[1].is_number and not cursor[1].is_whole and cursor.take("-"))
    if (
        is_marked
        and cursor[0].is_number
        and cursor[0].value <= min(_COARSEST_PITCH, diameter / 2)
        and cursor[1].role not in ("deep", "long")
    ):
        pitch = positive(cursor.next().value)
        cursor.take_role("mm")
        if not cursor[1].is_number or cursor[1].is_spaced:
            cursor.take("P")
        return pitch
    cursor.at = start
    return None


def left_hand(cursor: Cursor) -> bool:
    """Step over a mark of left hand, if one stands here."""
    ahead = cursor[0].key == "-"
    return cursor[ahead].role == "left" and bool(cursor.next(ahead + 1))
