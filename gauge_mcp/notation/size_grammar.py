"""The grammar of a size or a fit.

size       = [⌀] number [unit] ( second limit [class] | tolerance [ [/] tolerance ] )
tolerance  = any of, once each: class, deviations, two limits; each may stand in brackets
deviations = ± number | signed [ [/ ; ,] signed ]
"""

from dataclasses import dataclass
from decimal import Decimal

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.numbers import ZERO
from gauge_mcp.core.text import Text, quoted
from gauge_mcp.notation import ost
from gauge_mcp.notation.characters import Side
from gauge_mcp.notation.sizes import LETTERS, Deviations, ToleranceClass, parse_class, positive
from gauge_mcp.notation.tokens import Cursor, Token

_NEAR = Decimal("0.2")
"""A second number within this share of the first is a limit, and not a deviation."""
_OWNS_NUMBER_BEFORE = ("counted", "counted_hole", "deep", "long", "degree")
_CASELESS = dict(zip("нвмт", "hbmt", strict=True))

_EQUAL = Text(
    "the two deviations or limits are equal, so there is no tolerance. Check them against the drawing.",
    "отклонения или предельные размеры равны, допуска нет. Сверьте их с чертежом.",
)
_HOLE_OR_SHAFT = Text(
    "the small Cyrillic {letter} could mean a hole or a shaft: type it in Latin.",
    "строчная русская буква {letter} может означать и отверстие, и вал: наберите её латиницей.",
)
_NOT_A_FIT = Text(
    "{first} with {second} is not a fit: the hole's class comes first, in capitals, and the shaft's second, in small "
    "letters.",
    "{first} и {second} — не посадка: первым пишут поле отверстия прописной буквой, вторым — поле вала строчной.",
)


@dataclass
class Tolerance:
    """What is written after a nominal size, for one part."""

    tolerance_class: ToleranceClass | None = None
    deviations: Deviations | None = None
    ost_field: str = ""

    def __bool__(self) -> bool:
        return bool(self.tolerance_class or self.deviations or self.ost_field)


@dataclass
class WrittenSize:
    """A size as it is written."""

    nominal: Decimal
    tolerance: Tolerance
    mate: Tolerance | None = None
    """The shaft's, in a fit."""
    is_diameter: bool = False
    is_limits: bool = False
    """Two limits and no nominal size; `nominal` is then the lower."""
    text: str = ""


def size(cursor: Cursor, named: Side | None) -> WrittenSize | None:
    """A size, if one starts here. `named` is the side that the callout's words have given so far."""
    start = cursor.at
    is_diameter = cursor.take_role("diameter") or (cursor[1].is_number and cursor.take("D", "d"))
    if cursor[0].key in ("D", "d") and cursor[1].key == "=":
        is_diameter = bool(cursor.next())
    if is_diameter:
        cursor.take("=", ":")
    if not cursor[0].is_number:
        cursor.at = start
        return None
    written = WrittenSize(positive(_number(cursor)), Tolerance(), is_diameter=is_diameter)
    written.is_diameter |= cursor[1].kind != "number" and cursor.take_role("diameter")
    if (other := _second_limit(cursor, written.nominal)) is not None:
        _limits(cursor, written, other, named)
    else:
        tolerance(cursor, written.tolerance, written.nominal, named)
        written.mate = _mate(cursor, written)
    written.text = cursor.since(start)
    return written


def tolerance(cursor: Cursor, found: Tolerance, nominal: Decimal, named: Side | None) -> bool:
    """Add to `found` whatever it lacks and stands here."""
    first = cursor.at
    while True:
        start = cursor.at
        is_bracketed = cursor.take("(", "[")
        inner = cursor.at
        if not (found.tolerance_class or found.ost_field or (cursor[0].key == "M" and continues_thread(cursor, 0))):
            found.ost_field = _ost_field(cursor)
            found.tolerance_class = None if found.ost_field else tolerance_class(cursor, named)
        if not found.deviations:
            found.deviations = _deviations(cursor) or _both_limits(cursor, nominal)
        if cursor.at == inner or (is_bracketed and not cursor.take(")", "]")):
            if cursor.at > inner:
                raise unreadable(cursor.since(start))
            cursor.at = start
            return start > first


def tolerance_class(cursor: Cursor, named: Side | None = None) -> ToleranceClass | None:
    """A letter or two, and a grade."""
    letters, grade = cursor[0], cursor[1]
    if letters.kind != "word" or len(letters.key) > 2 or not grade.is_whole:
        return None
    key = latin_letter(letters.key, named)
    is_known = key.lower() in LETTERS
    if not is_known and (letters.role or not key.isascii()):
        return None
    if grade.is_spaced and (not is_known or letters.is_times or is_owned(cursor, 1)):
        return None
    if letters.is_times and int(grade.key) > 18:
        return None
    cursor.next(2)
    if not is_known and cursor.takes_any_letters and (key.islower() or key.isupper()):
        return ToleranceClass(key, parse_class(f"h{grade.key}").grade)
    return parse_class(key + grade.key)


def latin_letter(key: str, named: Side | None) -> str:
    """A small Cyrillic letter that looks like a Latin capital takes its case from the words, or is refused."""
    if key not in _CASELESS:
        return key
    if named is None:
        raise Refusal(_HOLE_OR_SHAFT.of(letter=quoted(key)))
    return _CASELESS[key].upper() if named == "hole" else _CASELESS[key]


def is_owned(cursor: Cursor, ahead: int) -> bool:
    """Tell whether a number belongs to the word after it, as in `6 отв.` and `20 DEEP`."""
    after = cursor[ahead + 1 + (cursor[ahead + 1].role == "mm")]
    if after.role.startswith("counted") or after.is_times:
        return cursor[ahead].is_whole and not (after.is_times and cursor[ahead + 2].is_number)
    return after.role in _OWNS_NUMBER_BEFORE


def unreadable(text: str) -> Refusal:
    """The refusal for a piece of a callout that no rule takes."""
    return Refusal(_UNREADABLE.of(text=quoted(text)))


_UNREADABLE = Text(
    "cannot read {text}: it is no part of the size, nor a count, a depth or anything else that we know. No figure is "
    "dropped, so check the callout. A size reads like 25 H7, 25 +0.021, 20±0.16 or 25.021/25.000.",
    "не удалось прочитать {text}: это не часть размера, не количество, не глубина и не другое известное нам "
    "обозначение. Числа не отбрасываются, поэтому проверьте запись. Размер пишут так: 25 H7, 25 +0,021, 20±0,16 или "
    "25,021/25,000.",
)


def continues_thread(cursor: Cursor, letter: int) -> bool:
    """Tell the thread of `M8-6H` or `M8x1` from the class M8, by what follows the number."""
    after = letter + 2
    grade = after + (cursor[after].key == "-")
    has_class = (
        cursor[grade].is_whole and cursor[grade + 1].key in tuple("EFGHdefgh") and not cursor[grade + 1].is_spaced
    )
    return has_class or (cursor[after].is_times and cursor[after + 1].is_number)


def _number(cursor: Cursor) -> Decimal:
    value = cursor.next().value
    cursor.take_role("mm", "inch")
    return value


def _is_near(first: Decimal, token: Token) -> bool:
    return token.is_number and abs(token.value - first) <= _NEAR * first


def _second_limit(cursor: Cursor, first: Decimal) -> Decimal | None:
    start = cursor.at
    is_marked = cursor.take_role("extreme")
    is_marked |= cursor.take("/", "-", ";", "^") | cursor.take_role("to") | cursor.take_role("extreme")
    cursor.take_role("diameter")
    is_range = cursor[-1].role == "to" and cursor[0].is_number
    if (is_range or _is_near(first, cursor[0])) and not (cursor[0].is_whole and is_owned(cursor, 0)):
        second = _number(cursor)
        is_deviation = cursor[0].key in ("+", "-", "±") and cursor[1].is_number and not is_owned(cursor, 1)
        is_next_size = not is_marked and cursor[0].kind == "word" and not cursor[0].role and cursor[1].is_whole
        if not (is_deviation or is_next_size):
            cursor.take_role("extreme")
            return second
    cursor.at = start
    return None


def _limits(cursor: Cursor, written: WrittenSize, other: Decimal, named: Side | None) -> None:
    """Two limits, and perhaps the class that they come from: `25.021/25.000 (25 H7)`."""
    low, high = sorted((written.nominal, positive(other)))
    written.nominal, written.is_limits, start = low, True, cursor.at
    is_bracketed = cursor.take("(")
    cursor.take_role("diameter")
    nominal = _number(cursor) if is_bracketed and _is_near(low, cursor[0]) else None
    if (found := tolerance_class(cursor, named)) and (not is_bracketed or cursor.take(")")):
        written.tolerance.tolerance_class = found
        if nominal:
            written.nominal, written.is_limits = nominal, False
    else:
        cursor.at = start
    written.tolerance.deviations = _pair(high - written.nominal, low - written.nominal)


def _both_limits(cursor: Cursor, nominal: Decimal) -> Deviations | None:
    start = cursor.at
    if _is_near(nominal, cursor[0]):
        first = _number(cursor)
        if (second := _second_limit(cursor, first)) is not None:
            return _pair(first - nominal, second - nominal)
    cursor.at = start
    return None


def _deviations(cursor: Cursor) -> Deviations | None:
    start = cursor.at
    for sign in (["±"], ["+", "/", "-"], ["+", "-"], ["-", "/", "+"]):
        if [cursor[index].key for index in range(len(sign))] == sign and cursor[len(sign)].is_number:
            cursor.next(len(sign))
            half = _number(cursor)
            return _pair(half, -half)
    if (first := _signed(cursor)) is None:
        cursor.at = start
        return None
    before_second = cursor.at
    cursor.take("/", ";", ",", "…")
    if (second := _signed(cursor)) is None:
        cursor.at = before_second
    return _pair(first, second or ZERO)


def _signed(cursor: Cursor) -> Decimal | None:
    start = cursor.at
    cursor.take("^", "_")
    sign = cursor.next().key if cursor[0].key in ("+", "-") else ""
    number = cursor[0]
    is_count = sign == "-" and number.is_whole and number.value and is_owned(cursor, 0)
    if number.is_number and (sign or not number.value) and not is_count and cursor[1].role not in ("deep", "long"):
        return _number(cursor).copy_negate() if sign == "-" and number.value else _number(cursor)
    cursor.at = start
    return None


def _pair(first: Decimal, second: Decimal) -> Deviations:
    if first == second:
        raise Refusal(_EQUAL)
    return Deviations(max(first, second), min(first, second))


def _ost_field(cursor: Cursor) -> str:
    if cursor[0].kind != "word" or cursor[0].text.isascii():
        return ""
    length = 1 + (cursor[1].is_whole and not (cursor[1].is_spaced and is_owned(cursor, 1)))
    length += length == 2 and cursor[2].key == "a" and not cursor[2].is_spaced
    name = ost.field_of("".join(cursor[index].text for index in range(length)))
    if name is None or cursor[1].is_number > cursor[1].is_whole:
        return ""
    cursor.next(length)
    return name


def _mate(cursor: Cursor, written: WrittenSize) -> Tolerance | None:
    """The second half of a fit. With no stroke between them, only classes of like grade make one."""
    start, hole, shaft = cursor.at, written.tolerance, Tolerance()
    has_stroke = cursor.take("/", "-")
    if hole.ost_field and (name := _ost_field(cursor)):
        raise ost.refusal(name)
    if hole.tolerance_class and cursor[0].kind == "word" and (has_stroke or not cursor[0].is_times):
        tolerance(cursor, shaft, written.nominal, "shaft" if has_stroke else None)
        if shaft.tolerance_class:
            first, second = hole.tolerance_class, shaft.tolerance_class
            if (first.side, second.side) != ("hole", "shaft") or not (
                has_stroke or abs(first.grade - second.grade) < 3
            ):
                raise Refusal(_NOT_A_FIT.of(first=str(first), second=str(second)))
            return shaft
    cursor.at = start
    return None
