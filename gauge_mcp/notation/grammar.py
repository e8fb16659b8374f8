"""The grammar of a whole callout: a run of pieces, each of which one rule takes.

Every token ends up understood, passed over, listed as unknown, or refused. Each rule looks a bounded way ahead, so
reading takes time in proportion to the text.
"""

from dataclasses import dataclass, field
from decimal import Decimal

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.text import Text, quoted
from gauge_mcp.notation import size_grammar
from gauge_mcp.notation.characters import Side
from gauge_mcp.notation.frames import Frame, frame
from gauge_mcp.notation.size_grammar import Tolerance, WrittenSize, unreadable
from gauge_mcp.notation.sizes import LETTERS
from gauge_mcp.notation.splines import Spline, spline
from gauge_mcp.notation.tapers import Taper, taper
from gauge_mcp.notation.threads import WrittenThread, thread, thread_classes
from gauge_mcp.notation.tokens import Cursor
from gauge_mcp.notation.unified import unified, unified_classes
from gauge_mcp.notation.vocabulary import UNCOVERED, not_covered, vocabulary

_SEPARATORS = tuple(",;:.()[]-/|_=«»'\\")
_GAUGING_SYSTEMS = ("21", "22", "23")
_HOLES, _SHAFTS = ("hole", "counted_hole", "plug", "nut"), ("shaft", "ring", "bolt")
_FIRST_CATALOGUE_NUMBER = 4001
"""Larger than any size: 8221-3068 is a gauge's designation, and 1250-1251 two limits."""

_NOT_MM = Text(
    "{unit} is not a unit that we read. Sizes and deviations are in mm.",
    "единицу {unit} мы не читаем. Размеры и отклонения задают в мм.",
)
_TWO_COUNTS = Text("there are two counts, {first} and {second}.", "указаны два количества: {first} и {second}.")


@dataclass
class Pieces:
    """All that was found in a callout."""

    sizes: list[WrittenSize] = field(default_factory=list)
    threads: list[WrittenThread] = field(default_factory=list)
    splines: list[Spline] = field(default_factory=list)
    tapers: list[Taper] = field(default_factory=list)
    frames: list[Frame] = field(default_factory=list)
    depths: list[WrittenSize] = field(default_factory=list)
    item: str = ""
    """The number that a list gives the callout, as written."""
    count: int | None = None
    circle: Decimal | None = None
    length: Decimal | None = None
    angle_grade: int | None = None
    words: dict[str, str] = field(default_factory=dict)
    """The first word of each role."""
    sides: dict[Side, str] = field(default_factory=dict)
    """The first word that speaks for each side."""
    standards: list[str] = field(default_factory=list)
    """Their numbers."""
    passed_over: list[str] = field(default_factory=list)
    unknown: list[str] = field(default_factory=list)
    has_chamfer: bool = False


class Parser:
    """Reads one callout into its `Pieces`."""

    def __init__(self, cursor: Cursor, *, expects_taper: bool) -> None:
        self.cursor, self.found, self.expects_taper = cursor, Pieces(), expects_taper
        self._early = Tolerance()
        """A class that stands before its size."""

    def parse(self) -> Pieces:
        """Take piece after piece, by the first rule that fits."""
        cursor = self.cursor
        self._refuse_by_name()
        rules = (
            self._frame,
            self._unified,
            self._labelled,
            self._catalogue_number,
            self._prefixed,
            self._spline,
            self._angle,
            self._count,
            self._measure,
            self._circle,
            self._taper,
            self._thread,
            self._stray_tolerance,
            self._size,
            self._word,
        )
        while cursor[0].kind != "end":
            if not any(rule() for rule in rules):
                raise unreadable(cursor.rest())
        if self._early:
            raise unreadable(str(self._early.tolerance_class))
        return self.found

    @property
    def _named(self) -> Side | None:
        sides = self.found.sides
        return next(iter(sides)) if len(sides) == 1 and "check" not in self.found.words else None

    @property
    def _has_subject(self) -> bool:
        return bool(self.found.sizes or self.found.threads or self.found.splines)

    def _refuse_by_name(self) -> None:
        """A subject that we do not cover is named before anything in it can be called unreadable."""
        tokens = self.cursor.tokens
        for index, token in enumerate(tokens):
            if token.role.startswith(UNCOVERED):
                raise not_covered(token.role.removeprefix(UNCOVERED))
            if token.role == "other_unit" and index and tokens[index - 1].is_number:
                raise Refusal(_NOT_MM.of(unit=quoted(token.text)))
            number = next((each.key for each in tokens[index + 1 : index + 3] if each.is_number), "")
            if token.role == "standard" and (subject := vocabulary().standards.get(number)):
                raise not_covered(subject)

    def _pass_over(self, start: int) -> bool:
        self.found.passed_over.append(self.cursor.since(start))
        return True

    def _frame(self) -> bool:
        if found := frame(self.cursor):
            self.found.frames.append(found)
        return bool(found)

    def _labelled(self) -> bool:
        """A finish, an item's number or a standard's: `Ra 1,6`, `поз. 4`, `ГОСТ 1139-80`, `AT7`."""
        cursor, start, role = self.cursor, self.cursor.at, self.cursor[0].role
        if role == "angle_grade" and cursor[0].text.isupper() and cursor[1].is_whole:
            self.found.angle_grade = int(cursor.next(2).key)
            return True
        if start == 0 and cursor[0].is_whole and cursor[1].key in (".", ")") and cursor[2].is_spaced and cursor[2].key:
            self.found.item = cursor[0].text
            cursor.next(2)
            return self._pass_over(start)
        if not cursor.take_role("finish", "item", "label", "standard"):
            return False
        while cursor.take_role(role) or cursor.take("=", ":", "/"):
            pass
        if role == "standard" and cursor[0].key in ("P", "B", "Y", "T", "BS") and cursor[1].is_number:
            cursor.next()
        if cursor[0].kind in ("number", "digits"):
            number = cursor.next().key
            if role == "standard":
                self.found.standards.append(number)
            if role == "item":
                self.found.item = cursor.since(start)
            if role != "finish":
                cursor.take_chain()
        return self._pass_over(start)

    def _catalogue_number(self) -> bool:
        cursor, start = self.cursor, self.cursor.at
        first, second = cursor[0], cursor[2]
        if not (first.is_whole and cursor[1].key == "-" and second.is_whole and len(first.key) == len(second.key) == 4):
            return False
        if first.value < _FIRST_CATALOGUE_NUMBER:
            return False
        cursor.next(3)
        while (
            cursor[0].key in ("-", "/") and not cursor[0].is_spaced and cursor[1].is_whole and not cursor[1].is_spaced
        ):
            cursor.next(2)
        return self._pass_over(start)

    def _prefixed(self) -> bool:
        """Threads and radii that one letter before the number gives away: `G 3/4`, `S40×6`, `R3`."""
        cursor, key = self.cursor, self.cursor[0].key
        if self._has_subject or not cursor[1].is_number or cursor[2].role == "diameter":
            return False
        is_inch = (
            cursor[1].is_fraction
            or cursor[2].key == "/"
            or cursor[2].role == "inch"
            or (cursor[2].is_whole and cursor[3].key == "/")
        )
        if key in ("G", "Rc", "RC", "Rp", "RP", "PT", "PF") or (key in ("R", "K") and is_inch):
            raise not_covered("pipe")
        if key in ("R", "SR"):
            raise not_covered("radius")
        if key in ("S", "Tp", "TP") and cursor[2].is_times:
            raise not_covered("buttress" if key == "S" else "trapezoidal")
        if key in ("KM", "MT", "BT") or (key == "MK" and not cursor[2].is_times):
            raise not_covered("tool_taper")
        if key == "MK":
            raise not_covered("other_thread")
        return False

    def _spline(self) -> bool:
        if found := spline(self.cursor):
            self.found.splines.append(found)
        return bool(found)

    def _angle(self) -> bool:
        """A chamfer beside a size is passed over. Any other angle is not ours."""
        cursor, start = self.cursor, self.cursor.at
        ahead = 2 * (cursor[0].is_whole and cursor[1].role == "chamfer") or int(cursor[0].role == "chamfer")
        ahead += bool(ahead) and cursor[ahead].role == "diameter"
        if self._has_subject and cursor[0].key == "C" and cursor[1].is_number and not cursor[1].is_whole:
            cursor.next(2)
            return self._pass_over(start)
        if cursor[ahead].is_number and cursor[ahead + 1].is_times and cursor[ahead + 3].role == "degree":
            cursor.next(ahead + 4)
            self.found.has_chamfer = True
            return self._pass_over(start)
        if cursor[0].role == "degree" or (cursor[0].is_number and cursor[1].role == "degree"):
            raise not_covered("angle")
        return False

    def _count(self) -> bool:
        """`3 отв.`, `6X`, `2×`, `5-⌀16`, `4 M8-6H`."""
        cursor = self.cursor
        number, after, third = cursor[0], cursor[1], cursor[2]
        if not number.is_whole or not number.value or len(number.key) > 3:
            return False
        is_thread = after.key in ("M", "м") and third.is_number
        if after.role.startswith("counted") or (after.role in ("hole", "shaft") and third.role == "counted_hole"):
            length = 1
        elif after.is_times:
            length = 2 if self._multiplies() else 0
        elif after.key == "-":
            length = 2 if third.role == "diameter" or (third.key == "M" and cursor[3].is_number) else 0
        elif is_thread and ("bolt" in self.found.words or "nut" in self.found.words) and not after.is_spaced:
            cursor.next()  # a fastener's design, as in Болт 2М12
            return self._pass_over(cursor.at - 1)
        else:
            is_glued = after.key == "⌀" and not after.is_spaced and third.is_number
            length = int(is_glued or (is_thread and size_grammar.continues_thread(cursor, 1)))
        if length:
            if self.found.count not in (None, int(number.key)):
                raise Refusal(_TWO_COUNTS.of(first=self.found.count or 0, second=number.key))
            self.found.count = int(number.key)
            cursor.next(length)
        return bool(length)

    def _multiplies(self) -> bool:
        """Tell the count of `2x12 H7` from the class of `25x7` and the two sizes of `10 x 20`."""
        cursor = self.cursor
        times, size, after = cursor[1], cursor[2], cursor[3]
        if not size.is_number or (size.is_spaced and not times.is_spaced):
            return True
        if after.kind == "word" and not after.is_times and after.key.lower() in LETTERS and cursor[4].is_whole:
            return True
        if size.is_whole and not size.is_spaced and times.kind == "word":
            signs = [token.key for token in (after, cursor[4], cursor[5], cursor[6], cursor[7])]
            return after.key in ("±", "+", "-") and signs.count("+" if times.key == "x" else "-") < 2
        return after.key in ("±", "+", "-", "/") or not size.is_whole

    def _measure(self) -> bool:
        """A depth or a length, with its word before or after it: `↧25`, `20 DEEP`, `L=60`, `×70.58`."""
        cursor, start, first = self.cursor, self.cursor.at, self.cursor[0]
        is_depth = first.role in ("depth", "deep") or (first.key == "h" and cursor[1].key == "=" and self._has_subject)
        is_length = first.role == "length" or (
            first.key in ("L", "l") and self._has_subject and (cursor[1].key == "=" or cursor[1].is_number)
        )
        if is_depth or is_length:
            cursor.next()
            while cursor.take(".", "=", ":") or cursor.take_role("extreme", "plain"):
                pass
        elif first.is_times and self._has_subject and cursor[1].is_number:
            if any(not (each.tolerance or each.is_diameter) for each in self.found.sizes):
                raise unreadable(cursor.rest())
            cursor.next()
            if self.found.threads and not self.found.threads[-1].classes:
                cursor.next()
                return self._pass_over(start)
            if "bolt" in self.found.words:
                cursor.next()
                cursor.take_chain()
                return self._pass_over(start)
        elif not (
            first.is_number and cursor[1 + (cursor[1].role in ("mm", "inch", "extreme"))].role in ("deep", "long")
        ):
            return False
        written = size_grammar.size(cursor, None) if cursor[0].is_number else None
        cursor.take_role("extreme")
        is_depth |= cursor[0].role == "deep"
        cursor.take_role("deep", "long")
        if written and is_depth:
            self.found.depths.append(written)
        elif written and not self._has_subject and written.tolerance:
            self.found.sizes.append(written)
            return True
        elif written:
            self.found.length = written.nominal
        return self._pass_over(start)

    def _circle(self) -> bool:
        """The circle of centres: `на ⌀90`, `⌀90 B.C.`, `PCD 90`."""
        cursor, start = self.cursor, self.cursor.at
        if not self._has_subject:
            return False
        is_on = cursor.take_role("on")
        is_named = cursor.take_role("circle")
        has_sign = cursor.take_role("diameter")
        if cursor[0].is_number:
            diameter = cursor.next().value
            cursor.take_role("mm", "inch")
            if cursor.take_role("circle") or is_named or (is_on and has_sign):
                self.found.circle = diameter
                return True
        cursor.at = start
        return False

    def _taper(self) -> bool:
        if found := taper(self.cursor, is_expected=self.expects_taper):
            self.found.tapers.append(found)
        return bool(found)

    def _thread(self) -> bool:
        cursor = self.cursor
        if (found := thread(cursor, self._named)) is None:
            return False
        self.found.threads.append(found)
        if found.classes and cursor[0].key == "." and not cursor[0].is_spaced and not cursor[1].is_spaced:
            start = cursor.at  # a nut's strength class and coating
            cursor.take_chain()
            self._pass_over(start)
        return True

    def _unified(self) -> bool:
        cursor = self.cursor
        if (found := unified(cursor)) is None:
            return False
        self.found.threads.append(found)
        if cursor[0].key == "(" and cursor[1].key in _GAUGING_SYSTEMS and cursor[2].key == ")":
            cursor.next(3)
            self._pass_over(cursor.at - 3)
        return True

    def _stray_tolerance(self) -> bool:
        """A class or deviations that a word has parted from their size: `М30х2 НЕ 7Н`, `H7 ⌀25`."""
        cursor, found, start = self.cursor, self.found, self.cursor.at
        if found.threads and not found.threads[-1].classes:
            last_thread = found.threads[-1]
            last_thread.classes = (
                unified_classes(cursor) if last_thread.unified else thread_classes(cursor, self._named)
            )
            return cursor.at > start
        if found.sizes and not found.sizes[-1].tolerance and cursor[0].key != "-" and not cursor[0].is_number:
            last = found.sizes[-1]
            return size_grammar.tolerance(cursor, last.tolerance, last.nominal, self._named)
        is_early = cursor[1].is_whole and cursor[2].role == "diameter" and cursor[0].key not in ("D", "d")
        if is_early and not self._has_subject:
            self._early = Tolerance(size_grammar.tolerance_class(cursor, self._named))
        return cursor.at > start

    def _size(self) -> bool:
        cursor = self.cursor
        before = cursor[-1]
        if before.key == "-" and cursor[0].is_number and cursor[-2].kind == "end":
            return False
        is_coded = before.kind == "word" and not before.role and not before.is_times and not cursor[0].is_spaced
        if (written := size_grammar.size(cursor, self._named)) is None:
            return False
        if self._early and not written.tolerance.tolerance_class:
            written.tolerance.tolerance_class, self._early = self._early.tolerance_class, Tolerance()
        if is_coded and not written.is_diameter and not written.tolerance:
            raise unreadable(before.text + written.text)
        self.found.sizes.append(written)
        return True

    def _word(self) -> bool:
        cursor, found, token = self.cursor, self.found, self.cursor[0]
        joins_words = token.key in ("+", "&") and cursor[1].kind == "word" and bool(cursor[1].role)
        if token.key in _SEPARATORS or joins_words or (token.key == '"' and not cursor[-1].is_number):
            cursor.next()
        elif token.role or token.key == "*":
            role = "reference" if token.key == "*" else token.role
            found.words.setdefault(role, token.text)
            if side := side_of_role(role):
                found.sides.setdefault(side, token.text)
            if role in ("modifier", "most_material"):
                found.passed_over.append(token.text)
            elif role in ("coating", "series", "other_unit", "to", "extreme"):
                found.unknown.append(token.text)
            cursor.next()
        elif token.kind == "word" and not (token.key.lower() in LETTERS and cursor[-1].is_number):
            found.unknown.append(cursor.next().text)
        else:
            return False
        return True


def side_of_role(role: str) -> Side | None:
    """The side that a word of this role speaks for."""
    return "hole" if role in _HOLES else "shaft" if role in _SHAFTS else None
