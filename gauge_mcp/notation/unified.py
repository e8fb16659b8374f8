"""Unified threads: `1/4-20 UNC-2B`, `#10(.190)-32 UNF-2A`, `1-1/4-7 UNRC-3A-LH`, `.375-16 2B`.

thread = ( # number [( number )] | number ) [unit] [- tpi] [-] [series] [LH] [-] [class [/ class]] [LH]
"""

from decimal import Decimal
from fractions import Fraction

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.numbers import plain
from gauge_mcp.core.text import Text, quoted
from gauge_mcp.notation.sizes import positive
from gauge_mcp.notation.threads import ThreadClass, Unified, WrittenThread, left_hand
from gauge_mcp.notation.tokens import Cursor

_NUMBER_0, _NUMBER_STEP, _LAST_NUMBER = Decimal("0.060"), Decimal("0.013"), 12
_COARSEST_OF_NUMBER = (36, 24)
"""To #5, and above. A whole number before a coarser pitch than this is inches: 1-8 and 1-32, but #1-64."""

_NOT_A_CLASS = Text(
    "{text} is not a class of Unified thread. They are 1A, 2A and 3A for external threads, and 1B, 2B and 3B for "
    "internal ones.",
    "{text} — не класс унифицированной резьбы. Для наружной это 1A, 2A и 3A, для внутренней — 1B, 2B и 3B.",
)
_NO_SUCH_NUMBER = Text(
    "there is no size #{number}: they run from #0 to #12.", "размера #{number} нет: номера идут от #0 до #12."
)
_OTHER_DIAMETER = Text(
    "size #{number} is {size} in, and not {written}.", "размер #{number} равен {size} дюйма, а не {written}."
)


def unified(cursor: Cursor) -> WrittenThread | None:
    """A Unified thread, if one starts here."""
    start = cursor.at
    is_numbered = cursor.take("#", "№") or (
        cursor[0].key.lower() == "no" and bool(cursor.next(1 + (cursor[1].key == ".")))
    )
    size, decimal = cursor.next(), None
    if size.is_whole and cursor[0].key == "(" and cursor[1].is_number and cursor[2].key == ")":
        is_numbered, decimal = True, cursor[1].value
        cursor.next(3)
    cursor.take_role("inch")
    has_pitch = (cursor[0].key == "-" or cursor[0].is_times) and cursor[1].is_number and cursor[1].value >= 2
    has_pitch = has_pitch and not _has_class(cursor, 1)
    tpi = cursor.next(2).value if has_pitch else None
    if cursor[0].key.lower() == "tpi" or (cursor[0].key == "-" and cursor[1].role == "series"):
        cursor.next()
    series = cursor.next().text.upper() if cursor[0].role == "series" else ""
    is_left_hand = left_hand(cursor)
    is_marked = bool(series) or (
        has_pitch and (is_numbered or size.is_fraction or _has_class(cursor, cursor[0].key == "-"))
    )
    if not (size.is_number and is_marked):
        cursor.at = start
        return None
    if size.is_whole and size.value <= _LAST_NUMBER and tpi:
        is_numbered |= tpi >= _COARSEST_OF_NUMBER[size.value > 5]
    is_numbered |= size.is_whole and not tpi and size.value in (0, 8, 10, 12)
    diameter = _of_number(size.value, decimal) if is_numbered else positive(size.value)
    places = 0 if is_numbered or size.is_fraction else len(size.key.partition(".")[2])
    found = WrittenThread(diameter, classes=unified_classes(cursor), unified=Unified(tpi, series, places))
    found.is_left_hand = left_hand(cursor) or is_left_hand
    return found


def unified_classes(cursor: Cursor) -> list[ThreadClass]:
    """The class of one part, or those of a fit with the internal one first."""
    classes, start = list[ThreadClass](), cursor.at
    ahead = int(cursor[0].key == "-")
    ahead += cursor[ahead].key.lower() in ("class", "cl")
    while len(classes) < 2 and _has_class(cursor, ahead):
        grade, letter = int(cursor[ahead].key), cursor.next(ahead + 2).key.upper()
        if grade not in (1, 2, 3) or any(each.position.upper() == letter for each in classes):
            raise Refusal(_NOT_A_CLASS.of(text=quoted(cursor.since(start).lstrip("-"))))
        classes.append(ThreadClass("B" if letter == "B" else "a", grade, grade))
        ahead = 1
        if cursor[0].key != "/":
            break
    if not classes and ahead and cursor[ahead].is_whole and len(cursor[ahead].key) == 1:
        raise Refusal(_NOT_A_CLASS.of(text=quoted(cursor.rest().lstrip("-"))))
    return sorted(classes)


def size_name(diameter: Decimal) -> str:
    """A diameter as charts name it.

    >>> [size_name(Decimal(each)) for each in ("0.19", "0.25", "1.25", "2", "0.39")]
    ['#10', '1/4', '1-1/4', '2', '0.39']
    """
    number, rest = divmod(diameter - _NUMBER_0, _NUMBER_STEP)
    if not rest and 0 <= number <= _LAST_NUMBER:
        return f"#{plain(number)}"
    whole, part = divmod(Fraction(diameter), 1)
    return "-".join(str(each) for each in (whole, part) if each) if 64 % part.denominator == 0 else plain(diameter)


def _has_class(cursor: Cursor, ahead: int) -> bool:
    return cursor[ahead].is_whole and len(cursor[ahead].key) == 1 and cursor[ahead + 1].key.upper() in ("A", "B")


def _of_number(number: Decimal, written: Decimal | None) -> Decimal:
    if number > _LAST_NUMBER or number % 1:
        raise Refusal(_NO_SUCH_NUMBER.of(number=number))
    size = _NUMBER_0 + _NUMBER_STEP * number
    if written not in (None, size):
        raise Refusal(_OTHER_DIAMETER.of(number=number, size=size, written=written or 0))
    return size
