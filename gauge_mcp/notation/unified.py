"""The family of Unified threads: `1/4-20 UNC-2B`, `#10(.190)-32 UNF-2A`, `1-1/4-7 UNRC-3A-LH`, `.375-16 2B`.

thread  = [series] [⌀] [#] number [( number )] [unit] [- tpi] [series [- tpi]] [classes]
classes = [-] [class] grade (A | B) [/ grade (A | B)] [( gauging system )]
"""

from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from typing import ClassVar

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.numbers import plain
from gauge_mcp.core.text import Text, quoted
from gauge_mcp.notation.characters import LATIN, Side
from gauge_mcp.notation.forms import Form, Found
from gauge_mcp.notation.phrases import Scan
from gauge_mcp.notation.quantities import refuse_all_but_a_size
from gauge_mcp.notation.tolerances import OWNED, positive
from gauge_mcp.notation.words import Words

_NUMBER_0, _NUMBER_STEP, _LAST_NUMBER = Decimal("0.060"), Decimal("0.013"), 12
_COARSEST_OF_NUMBER = (36, 24)
"""To #5, and above. A whole number before a coarser pitch than this is inches: 1-8 and 1-32, but #1-64."""
_USUAL_TPI = (8, 12, 13, 14, 16, 18, 20, 24, 28, 32, 36, 40, 44, 48, 56, 64, 72, 80)

_CLASS = "/[0-9]/ /[ABab]/ !~number"
_TPI = rf"!({_CLASS}) /(?:[2-9]|[1-9][0-9]+)(?:\.[0-9]+)?/"
_THREAD = Form(
    f"[leading=series] [diameter] [number_sign=('# №' | /[Nn][Oo]/)] size=number ['(' decimal=number ')'] "
    f"""[mark=(inch | "'")] [(dash='-' | times | &(number (series | /(?i:tpi)/))) tpi=({_TPI})] [named=/(?i:tpi)/] """
    f"[['-'] series=series [('-' | times) !{OWNED} late_tpi=({_TPI}) | after_tpi=({_TPI}) &(['-'] {_CLASS})]]"
)
_HAS_CLASS = Form(f"[left_hand] ['-'] {_CLASS}")
_FIRST_CLASS = Form("['-'] [/(?i:class|cl)/] grade=/[0-9]/ letter=/[ABab]/ !~number")
_SECOND_CLASS = Form("'/' grade=/[0-9]/ letter=/[ABab]/")
_MORE_FIGURES = Form("'- + ± /' number | /[A-Za-z]{1,2}/ ~whole")
_NO_CLASS = Form(f"('-' | /(?i:class|cl)/) !{OWNED} /[0-9]/")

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
_OTHER_SERIES = Text(
    "{word} does not agree with the series {series}. Check the pitch.",
    "{word} не согласуется с рядом {series}. Проверьте шаг.",
)


@dataclass(frozen=True, slots=True)
class UnifiedClass:
    """1A to 3B."""

    grade: int
    side: Side

    def __str__(self) -> str:
        return f"{self.grade}{'B' if self.side == 'hole' else 'A'}"


@dataclass(frozen=True, slots=True)
class Unified:
    """A Unified thread, in inches: with no class, one, or the two of a fit."""

    USE: ClassVar[Text] = Text(
        "this is a Unified inch thread. Use unified_thread_gauge, or gauge_for.",
        "это унифицированная дюймовая резьба. Для неё есть unified_thread_gauge и gauge_for.",
    )

    diameter: Decimal
    tpi: Decimal | None
    series: str
    places: int
    """Of a diameter that was written as a decimal, which may be a rounded fraction."""
    classes: tuple[UnifiedClass, ...] = ()
    left_hand: bool = False
    for_insert: bool = False

    def __str__(self) -> str:
        size = size_name(self.diameter, self.tpi) + (f"-{plain(self.tpi)}" if self.tpi else "")
        parts = (f"{size} {self.series}".strip(), "/".join(map(str, self.classes)), "LH" * self.left_hand)
        return "-".join(filter(None, parts)) + " STI" * self.for_insert

    def completed(self, scan: Scan) -> "Unified | None":
        """classes = [-] [class] grade (A | B) [/ grade (A | B)]"""
        cursor, start = scan.cursor, scan.cursor.at
        if self.classes:
            return None
        if not (first := cursor.take(_FIRST_CLASS)):
            if cursor.sees(_NO_CLASS):
                raise Refusal(_NOT_A_CLASS.of(text=quoted(cursor.rest().lstrip("-"))))
            return None
        classes = [
            UnifiedClass(int(each["grade"].key), "hole" if each["letter"].key in "Bb" else "shaft")
            for each in filter(None, (first, cursor.take(_SECOND_CLASS)))
        ]
        if any(each.grade not in (1, 2, 3) for each in classes) or len({each.side for each in classes}) < len(classes):
            raise Refusal(_NOT_A_CLASS.of(text=quoted(cursor.since(start).lstrip("-"))))
        return replace(self, classes=tuple(sorted(classes, key=lambda each: each.side)))

    def settled(self, words: Words) -> "Unified":
        """Its hand, and its series if a word gives it."""
        for pitch in words.each("pitch"):
            pitch.fate = None if pitch.value else "used"
        refuse_all_but_a_size(words)
        words.side({each.side: str(each) for each in self.classes})
        series = self.series or (_series(word.text) if (word := words.take("series")) else "")
        if word := words.take("fine", "coarse"):
            named = "UNF" if word.kind == "fine" else "UNC"
            if series and series.endswith("C") != (named == "UNC"):
                raise Refusal(_OTHER_SERIES.of(word=quoted(word.text), series=series))
            series = series or named
        return replace(self, series=series, left_hand=words.is_left_hand(), for_insert=bool(words.take_all("insert")))


def unified(scan: Scan) -> Unified | None:
    """thread = [series] [⌀] [#] number [( number )] [unit] [- tpi] [series [- tpi]] [classes]"""
    cursor = scan.cursor
    if not (found := cursor.take(_THREAD)):
        return None
    size, series = found["size"], found["series"] or found["leading"]
    tpi = found["tpi"] or found["late_tpi"] or found["after_tpi"]
    is_usual = found["dash"] and tpi.kind == "whole" and tpi.value in _USUAL_TPI and tpi.value >= 2 * size.value
    is_marked = found["number_sign"] or found["named"] or size.kind == "fraction" or cursor.sees(_HAS_CLASS)
    if not (series or (tpi and (is_marked or (is_usual and not cursor.sees(_MORE_FIGURES))))):
        return None
    is_numbered = _is_numbered(found, tpi.value if tpi else None)
    diameter = _of_number(size.value, found["decimal"].value if found["decimal"] else None) if is_numbered else None
    written = Unified(diameter or positive(size.value), tpi.value if tpi else None, _series(series.key), size.places)
    return written.completed(scan) or written


def _series(word: str) -> str:
    return word.rstrip(".").upper().translate(LATIN)


def _is_numbered(found: Found, tpi: Decimal | None) -> bool:
    size = found["size"]
    if found["number_sign"] or found["decimal"]:
        return True
    if size.kind != "whole" or found["mark"] or size.value > _LAST_NUMBER:
        return False
    return tpi >= _COARSEST_OF_NUMBER[size.value > 5] if tpi else size.value in (0, 8, 10, 12)


def size_name(diameter: Decimal, tpi: Decimal | None = None) -> str:
    """A diameter as charts name it. Whole inches have their decimals where they would read as a number size.

    >>> [size_name(Decimal(each), Decimal(40)) for each in ("0.19", "0.25", "1.25", "4", "0.39")]
    ['#10', '1/4', '1-1/4', '4.000', '0.39']
    """
    number, rest = divmod(diameter - _NUMBER_0, _NUMBER_STEP)
    if not rest and 0 <= number <= _LAST_NUMBER:
        return f"#{plain(number)}"
    whole, part = divmod(Fraction(diameter), 1)
    if not part and tpi and whole <= _LAST_NUMBER and tpi >= _COARSEST_OF_NUMBER[whole > 5]:
        return f"{whole}.000"
    return "-".join(str(each) for each in (whole, part) if each) if 64 % part.denominator == 0 else plain(diameter)


def _of_number(number: Decimal, written: Decimal | None) -> Decimal:
    if number > _LAST_NUMBER or number % 1:
        raise Refusal(_NO_SUCH_NUMBER.of(number=number))
    size = _NUMBER_0 + _NUMBER_STEP * number
    if written not in (None, size):
        raise Refusal(_OTHER_DIAMETER.of(number=number, size=size, written=written or 0))
    return size
