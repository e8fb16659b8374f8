"""What stands beside a designation and has figures of its own: counts, depths, finishes, chamfers, standards.

Each production gives the phrase's kind and its value, or None if it does not stand here.
"""

from decimal import Decimal
from typing import Any, NamedTuple, TypeAlias

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.sources import Remark, warning
from gauge_mcp.core.text import Text, quoted
from gauge_mcp.core.units import INCH
from gauge_mcp.notation import sizes
from gauge_mcp.notation.coatings import Thickness
from gauge_mcp.notation.forms import Form
from gauge_mcp.notation.phrases import Scan
from gauge_mcp.notation.sizes import AS_THREAD, Size
from gauge_mcp.notation.tokens import NUMBERS, Token
from gauge_mcp.notation.tolerances import LETTER, MEASURES, OWNED
from gauge_mcp.notation.vocabulary import fold, not_covered, vocabulary
from gauge_mcp.notation.words import PREPOSITIONS

Aside: TypeAlias = tuple[str, Any] | None

_CHAIN = Form("{!(') ; , ⌀ |') ~any}")
"""The rest of a code such as 7798-70."""
_RANGE = "number [('-' | to) number]"
_LIST_NUMBER = Form("start number=whole '. )' &_any")
_FINISH = Form(
    f"finish {{finish | extreme | '= : ≤ <'}} {_RANGE} [micrometre | other_unit] [extreme] | number finish !number"
)
_ITEM = Form(f"item {{item | ':'}} number=(number | digits) !drill {_CHAIN}")
_LABEL = Form(
    f"label {{label | '= :'}} (number | digits | /[A-Z]{{1,2}}/ ~whole | /[A-Z]/) {_CHAIN}"
    f" | '# №' whole &drill | /[4-9][0-9]{{3}}/ '-' /[0-9]{{4}}/ {{~'- /' ~whole}}"  # a drill's number; 8221-3068
)
_STANDARD = Form(f"standard {{standard | '= : / -'}} ['P B Y T' &number] number=(number | digits) {_CHAIN}")
_OF_THREAD = Form(
    rf"~'.' ~any {_CHAIN} | ['-'] /(?:[3-689]|1[02])\.[689]/ !{MEASURES}"
    " | '(' '21 22 23' ')' | 'A' ~'2 4' [~'-' ~whole] | '60' degree"
)
"""A fastener's property class and coating, a gauging system, the profile's angle."""
_DESIGN = Form("whole &(~'M м' number)")
_FIGURES = f"{_RANGE} [('±' | '+' '/' '-') number]"
_QUANTITY = Form(
    f"name=(hardness | quantity) {{hardness | of | extreme | '= :'}} {_FIGURES} [hardness | its_unit | word end]"
    f" | {_FIGURES} unit=(hardness | its_unit) ['±' number [its_unit]] [extreme]"
)
_THICKNESS = Form(
    "[coating {coating | thickness | plain | gauge | extreme | ': = ,'}] !('+ ±' | diameter) least=number "
    f"[first=(micrometre | unit)] [('-' | to) most=number] [unit=(micrometre | unit)] [extreme] [thickness] "
    f"!('+ - ± /' number | {LETTER} ~whole)"
)

_WHOLE = "n=/[1-9][0-9]{0,2}/"
_COUNTS = (
    Form(
        f"{_WHOLE} &({{pierced | tap | thread | hole | shaft | plain}} "
        f"holes !(!'M м' {LETTER} ~whole end | '+ ±' number))"
    ),
    Form(f"{_WHOLE} counted"),
    Form(f"{_WHOLE} (times !number | ~times &_number | times &(decimal | fraction))"),
    Form(f"{_WHOLE} '-' &(diameter | 'M' number)"),
    Form(f"{_WHOLE} &('⌀ Ф ф' !{OWNED} number | {AS_THREAD} | 'M' number (tap | thread))"),
    Form(f"'(' {_WHOLE} ')' &(diameter | number | 'M #' | holes)"),
    Form(f"'(' times {_WHOLE} ')'"),
    Form(f"quantity_of [':'] {_WHOLE} [counted]"),
)
_BEFORE_NOUN = Form("n=/[1-9][0-9]?/ &(noun=word (diameter | 'M' number))")
_IN_WORDS = Form(
    "word [of] &({pierced | tap | thread | plain} "
    "(holes | counted | diameter number | noun=word (diameter | 'M' number)))"
)
_COUNT_OR_SIZE = Form(f"{_WHOLE} times &(size=whole (!times {LETTER} whole | !('+' number ['/'] '+') '± + - /'))")
_SECTION = Form(f"width=number times height=number &({LETTER} whole)")

_ANGLE = "number degree [whole \"'\"] [('±' | '+' '/' '-') number [degree | \"'\"]]"
_CHAMFER = Form(
    f"[whole &chamfer] {{chamfer | countersink | ':'}} [diameter] number [('±' | '+ -') number] [unit] times {_ANGLE} "
    f"[chamfer | countersink] | (chamfer | countersink) [times] {_ANGLE} | {_ANGLE} (chamfer | countersink)"
    " | 'C' decimal ['±' number]"
)
_EDGE = Form("'C R' (decimal | ~/[0-3]/) ['±' number] [extreme]")
_DRILL_POINT = Form("[times] '118 120 130 135 140' degree")
_STEP_ANGLE = Form(f"[whole times] {_ANGLE} [apart]")
_DEGREE = Form("[number] degree")

_LABELS = "depth | deep | length | long | width | thickness | distance | apart | circle | chamfer | countersink"
_LABELS += " | counterbore | drill | radius | pitch"
_FILLER = "'. = : -' | extreme | of | to | article | plain | length | depth | circle"
_FREE_NUMBER = f"!{OWNED} !(whole ~/[E-Hd-h]/ !number) number"
_FEATURES = "hole | holes | shaft | thread | part | place | drill"
_LEADING = Form(f"({_LABELS}) {{!('-' number) ({_FILLER})}} &([diameter | 'R'] {_FREE_NUMBER})")
_LEADING_LATER = Form(f"({_LABELS}) {{{_FILLER} | {_FEATURES}}} &([diameter] {_FREE_NUMBER})")
_BY_LETTER = Form(
    "(length=('L l' ['='] | 'B b' '=') | depth=('h t H' '=') | pitch=('P' ['='] &decimal | 'P' '=')) &number"
)
_BY_TIMES = Form("(times | '-' &decimal) &number")
_ON_CIRCLE = Form("on [article] [circle] &(diameter number !(word whole | '+ -' | shaft | part | hole))")
_ON_CIRCLE_ALONE = Form("on [article] &(diameter number ('±' | '+' '/' '-'))")
"""With no size of the holes' own before it, only a ± tells the circle: «отверстие на Ø12 +0,1» is a hole of 12."""
_TRAILING = Form(
    f"[extreme] {{thread | plain}} label=({_LABELS} | wide) {{thread | length | diameter !number | extreme}}"
)
_LEADS_AGAIN = Form(f"[extreme] {{thread | plain}} {_LEADING_LATER}")
_FROM_PLACE = Form("(from | to) {article | left | right} (place | datum | part | holes)")
_RADIUS = Form("'R'")
_WITH_CLASS = Form("number ['-'] whole ~/[E-Hd-h]/")
_FASTENERS_LENGTH = Form("number [unit] [long | deep] {~'.' ~any}")
_EXTREME = Form("extreme")
_SECOND_UNIT = Form("'[ (' [diameter] {number | unit | '+ - ± /' | diameter} '] )'")

_NOT_ROUND = ("depth", "deep", "length", "long", "width", "wide", "thickness", "distance", "apart", "pitch")
_OF_A_HOLE = {"depth": "depth", "length": "depth", "circle": "circle"}
_BACKWARD = ("deep", "long", "wide", "apart")
_THICKEST_COATING = Decimal("0.2")

_COUNT_MAY_BE_SIZE = Text(
    "{text} is taken as a count. If it is a size, give the one to be gauged by itself.",
    "{text} принято за количество. Если это размер, укажите контролируемый размер отдельно.",
)
_WHICH_OF_SECTION = Text(
    "{width}×{height} is a section, and it is not clear which size has the class. Give that one by itself, as in "
    "{width} H9.",
    "{width}×{height} — сечение, и не видно, к какому размеру относится поле допуска. Укажите его отдельно, например "
    "{width} H9.",
)
_OTHER_UNIT = Text(
    "{text} is not the figures before it in the other unit. Check the callout.",
    "{text} не совпадает с предыдущими числами в пересчёте на другую единицу. Проверьте запись.",
)


class Count(NamedTuple):
    """How many like features there are."""

    number: int
    doubt: Remark | None = None


def labelled(scan: Scan) -> Aside:
    """`Ra 1,6`, `поз. 4`, `сталь 45`, `ГОСТ 1139-80`, `58…62 HRC`."""
    cursor, start = scan.cursor, scan.cursor.at
    if found := cursor.take(_LIST_NUMBER):
        return "item", found["number"].text
    if cursor.take(_LABEL) or cursor.take(_FINISH):
        return "label", ""
    if cursor.take(_ITEM):
        return "item", cursor.since(start)
    if found := cursor.take(_STANDARD):
        return "standard", found["number"].key
    if found := cursor.take(_QUANTITY):
        return "hardness" if "hardness" in (found["name"].role, found["unit"].role) else "quantity", ""
    if scan.last and getattr(scan.last.value, "classes", None) and cursor.take(_OF_THREAD):
        return "label", ""
    if not scan.last and scan.phrases and scan.phrases[-1].kind in ("bolt", "nut") and cursor.take(_DESIGN):
        return "label", ""  # a fastener's design, as in Болт 2М12
    return None


def coating(scan: Scan) -> Aside:
    """`под цинкование 9 мкм`, `8-16 µm zinc`, `plating .0002-.0003`."""
    cursor, is_named = scan.cursor, scan.cursor.next.role == "coating"
    if "coating" not in cursor.roles or not (found := cursor.take(_THICKNESS)):
        return None
    unit = found["unit"].role or found["first"].role
    least, most = found["least"], found["most"]
    if unit != "micrometre" and not (is_named and least.value < _THICKEST_COATING):
        return None
    is_inch = unit == "inch" or (not unit and (least.key.startswith(".") or least.places >= 4))
    scale = Decimal("0.001") if unit == "micrometre" else INCH.mm if is_inch else 1
    return "coating", Thickness(least.value * scale, most.value * scale if most else None)


def count(scan: Scan) -> Aside:
    """`3 отв.`, `6X`, `2×`, `5-⌀16`, `4 M8-6H`, `(4)`."""
    cursor, start = scan.cursor, scan.cursor.at
    if cursor.next.kind != "whole" and cursor.next.key != "(" and cursor.next.role != "quantity_of":
        return None
    if "keyway" in cursor.roles and (found := cursor.sees(_SECTION)):
        raise Refusal(_WHICH_OF_SECTION.of(width=found["width"].value, height=found["height"].value))
    if found := next(filter(None, map(cursor.take, _COUNTS)), None):
        return "count", Count(int(found["n"].key))
    if found := cursor.take(_COUNT_OR_SIZE):
        is_doubtful = found["n"].value >= min(Decimal(5), found["size"].value)
        doubt = warning(_COUNT_MAY_BE_SIZE.of(text=quoted(cursor.since(start)))) if is_doubtful else None
        return "count", Count(int(found["n"].key), doubt)
    return None


def count_in_prose(scan: Scan) -> Aside:
    """`four holes`, `2 pins Ø8`; but in `Ø9 for two screws` they are the mates."""
    cursor, words = scan.cursor, vocabulary()
    number = words.numerals.get(fold(cursor.next.text))
    if not number and cursor.next.kind != "whole":
        return None
    earlier = [each.kind for each in scan.phrases if each.kind != "article"]
    if "count" in earlier or (scan.last and earlier[-1] in (*PREPOSITIONS, "apart")):
        return None
    found = cursor.take(_IN_WORDS if number else _BEFORE_NOUN)
    if not found or (found["noun"] and fold(found["noun"].key) not in words.hints["several"]):
        return None
    return "count", Count(number or int(found["n"].key))


def angle(scan: Scan) -> Aside:
    """A chamfer, a countersink, a drill's point or the step of a pattern. Any other angle is not ours."""
    cursor = scan.cursor
    if cursor.take(_CHAMFER) or (scan.last and not getattr(scan.last.value, "is_bare", False) and cursor.take(_EDGE)):
        return "edge", ""
    if "degree" not in cursor.roles:
        return None
    is_drilled = not cursor.roles.isdisjoint(("drill", "depth", "deep"))
    is_counted = any(each.kind == "count" for each in scan.phrases)
    if scan.last and ((is_drilled and cursor.take(_DRILL_POINT)) or (is_counted and cursor.take(_STEP_ANGLE))):
        return "edge", ""
    if cursor.sees(_DEGREE):
        raise not_covered("angle")
    return None


def measure(scan: Scan) -> Aside:
    """A figure after the word that owns it: `↧25`, `L=60`, `×70`, `на ⌀90`, `⌴ Ø11 +0.27`."""
    cursor, start = scan.cursor, scan.cursor.at
    if cursor.take(_LEADING_LATER if scan.last else _LEADING):
        kind = _head([token.role for token in cursor.tokens[start : cursor.at]])
        cursor.take(_RADIUS)
    elif not scan.last:
        if not (any(each.kind in ("holes", "count") for each in scan.phrases) and cursor.take(_ON_CIRCLE_ALONE)):
            return None
        kind = "circle"
    elif found := cursor.take(_BY_LETTER):
        kind = next(name for name in ("length", "depth", "pitch") if found[name])
    elif cursor.take(_ON_CIRCLE):
        kind = "circle"
    elif _takes_length(scan) and cursor.take(_BY_TIMES):
        kind = "times"
        if "bolt" in cursor.roles or cursor.sees(_WITH_CLASS):
            length = Size(cursor.next.value)
            cursor.take(_FASTENERS_LENGTH)
            return "times" if length.nominal < 3 else "length", length
    else:
        return None
    size = sizes.size(scan)
    if size is None or (kind in _NOT_ROUND and getattr(size, "round", True) and isinstance(size, Size)):
        return None
    if kind in ("times", "circle") and (found := cursor.take(_TRAILING)):
        kind = found["label"].role
    cursor.take(_EXTREME)
    return kind, size


def _head(roles: list[str]) -> str:
    """Of a label in several words: a `counterbore depth` is no counterbore, and «высота уступа» no plain height."""
    label, *rest = roles
    if label in ("counterbore", "drill"):
        return next((_OF_A_HOLE[role] for role in rest if role in _OF_A_HOLE), label)
    return "depth" if label == "length" and "depth" in rest else label


def _takes_length(scan: Scan) -> bool:
    """After a bare number, × would make two sizes; and a dash leads to a figure only after a thread."""
    value = scan.last.value if scan.last else None
    if isinstance(value, Size):
        return (value.round or not value.is_bare) and scan.cursor.next.key != "-"
    return True


def trailing_label(scan: Scan, size: Size) -> str | None:
    """The word after a figure that owns it: `20 DEEP`, `Ø90 B.C.`, `40 apart`, `15 from the edge`."""
    cursor = scan.cursor
    if not size.round and not size.has_own_class and cursor.take(_FROM_PLACE):
        return "distance"
    if not (found := cursor.sees(_TRAILING)):
        return None
    kind, is_first = found["label"].role, not scan.last and not size.is_bare
    leads = cursor.sees(_LEADS_AGAIN)
    if kind in _BACKWARD:
        is_owner = not size.round and not (is_first and leads)
    else:
        is_owner = not is_first and not leads and not (size.round and kind in _NOT_ROUND)
    cursor.at = found.end if is_owner else cursor.at
    return kind if is_owner else None


def second_unit(scan: Scan) -> Aside:
    """`.750 ±.002 [19.05 ±0.05]`. Its value is the unit of the figures before it."""
    cursor, start = scan.cursor, scan.cursor.at
    if not scan.phrases or not cursor.take(_SECOND_UNIT):
        return None
    earlier = [each for each in cursor.tokens[:start] if each.kind in NUMBERS and each.value]
    figures = [each for each in cursor.tokens[start : cursor.at] if each.kind in NUMBERS and each.value]
    if not figures or (
        cursor.tokens[start + 1].key in ("+", "-", "±") and getattr(scan.last and scan.last.value, "is_bare", False)
    ):
        return None
    for unit, factor in (("inch", INCH.mm), ("mm", 1 / INCH.mm)):
        if all(any(_agrees(first, second, factor) for first in earlier) for second in figures):
            return "second_unit", unit
    for factor in (INCH.mm, 1 / INCH.mm):
        if (
            earlier
            and figures[0].value > 0.1
            and any(abs(each.value * factor / figures[0].value - 1) < 0.1 for each in earlier)
        ):
            raise Refusal(_OTHER_UNIT.of(text=quoted(cursor.since(start))))
    return None


def _agrees(first: Token, second: Token, factor: Decimal) -> bool:
    """To the last place of whichever was rounded from the other, and never loosely."""
    reach = max(Decimal(1).scaleb(-second.places), factor.scaleb(-first.places) if first.places else 0) * Decimal("0.6")
    return abs(first.value * factor - second.value) <= min(reach, second.value / (3 if second.value < 0.3 else 50))
