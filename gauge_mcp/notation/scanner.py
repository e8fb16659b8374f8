"""Tokens to phrases. At each place the productions are tried in order, and each looks a bounded way ahead."""

from collections.abc import Callable
from typing import NamedTuple

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.text import Text, quoted
from gauge_mcp.notation import asides, cones, frames, sizes
from gauge_mcp.notation.asides import Aside
from gauge_mcp.notation.characters import Side
from gauge_mcp.notation.forms import Cursor, Form, unreadable
from gauge_mcp.notation.frames import MODIFIERS, Modifier
from gauge_mcp.notation.phrases import DESIGNATION, Phrase, Scan
from gauge_mcp.notation.pipes import pipe
from gauge_mcp.notation.sizes import Size
from gauge_mcp.notation.splines import spline
from gauge_mcp.notation.subjects import Designation
from gauge_mcp.notation.threads import thread
from gauge_mcp.notation.tolerances import LETTER, tolerance_class
from gauge_mcp.notation.trapezoidal import trapezoidal
from gauge_mcp.notation.unified import unified
from gauge_mcp.notation.vocabulary import UNCOVERED, not_covered, vocabulary
from gauge_mcp.notation.words import PREPOSITIONS, SIDE_OF

_Production = Callable[[Scan], Aside]

_SEPARATORS = frozenset(",;:.()[]-/|_=«»'\"\\?!@")
_INCH_SIZE = "(fraction | whole inch | whole '/')"
_BY_PREFIX = (
    (Form(f"('G Rc RC Rp RP PT PF' number !diameter | 'R K' {_INCH_SIZE})"), "pipe"),
    (Form("'R SR' number !diameter"), "radius"),
    (Form("'S' number times"), "buttress"),
    (Form("'KM MT BT' number | 'MK' number !times"), "tool_taper"),
    (Form("'MK W' number (times | '-')"), "other_thread"),
    (Form("'C' number ('±' | end)"), "angle"),
)
_STANDARD = Form("standard {standard | 'P B Y T' | '/ -'} number=(number | digits)")
_STARTS = Form("/[2-9]/ ['-'] starts | starts ['='] number")
_EARLY_CLASS = Form(f"!'D d' {LETTER} ~whole")
_EARLY_FIT = Form("'/'")
_DATUM = Form(
    "(toward | datum | to &diameter) {datum | place | part | of | article | ':'} [/[A-ZА-Я]/ !~number] ['= : -']"
)
_DATUMS_SIDE = Form("side=(hole | holes | shaft)")
_DATUMS_MODIFIER = Form(f"modifier=({' | '.join(MODIFIERS)})")
_SCHEME = Form("scheme number='1 2 3'")
_STRAY_LETTER = Form(LETTER)
_FOR_A_LAST_DIGIT = Form("~/[OoОоlIЗ]{1,2}/")
_FOR_A_FIRST_DIGIT = Form("'l I З' ~number | 'O o О о' ~'. ,' ~number")
"""Letters that a scan or a slip puts for 0, 1 or 3. An O before a whole figure is a typed Ø."""
_JOINS_WORDS = Form("'+ &' &word")

_LETTER_FOR_DIGIT = Text(
    "the letter {letter} stands in a figure, and may be meant as a digit. Check the figure against the drawing.",
    "в числе стоит буква {letter}; возможно, это цифра. Сверьте число с чертежом.",
)
_NOT_MM = Text(
    "{unit} is not a unit that we read. Sizes and deviations are in mm.",
    "единицу {unit} мы не читаем. Размеры и отклонения задают в мм.",
)


class WrittenDatum(NamedTuple):
    """A datum's own designation within a callout."""

    designation: Designation
    side: Side | None
    modifier: Modifier | None


def phrases_of(cursor: Cursor, *, wood: bool, expects_taper: bool) -> list[Phrase]:
    """Every token, in exactly one phrase."""
    _refuse_by_name(cursor)
    scan = Scan(cursor, _named(cursor), wood)
    productions = (_taper_alone, *_PRODUCTIONS) if expects_taper else _PRODUCTIONS
    while cursor.next:
        start = cursor.at
        for production in productions:
            if found := production(scan):
                break
            cursor.at = start
        else:
            raise unreadable(cursor.rest())
        scan.phrases.append(Phrase(found[0], cursor.tokens[start : cursor.at], cursor.since(start), found[1]))
        if found[0] == DESIGNATION:
            scan.last = scan.phrases[-1]
    return scan.phrases


def _refuse_by_name(cursor: Cursor) -> None:
    """A subject that we do not cover is named before anything in it can be called unreadable. A mate is no subject."""
    for before, token in zip([None, *cursor.tokens], cursor.tokens, strict=False):
        is_mate = before and before.role in (*PREPOSITIONS, "article") and "diameter" in cursor.roles
        if token.role.startswith(UNCOVERED) and not is_mate:
            raise not_covered(token.role.removeprefix(UNCOVERED))
    if "starts" in cursor.roles and any(cursor.anywhere(_STARTS)):
        raise not_covered("multi_start")
    for found in cursor.anywhere(_STANDARD) if "standard" in cursor.roles else ():
        if subject := vocabulary().standards.get(found["number"].key):
            raise not_covered(subject)


def _named(cursor: Cursor) -> Side | None:
    if not cursor.roles.isdisjoint(("check", "check_plug")):
        return None
    pairs = zip([None, *cursor.tokens], cursor.tokens, strict=False)
    sides = {SIDE_OF.get(token.role) for before, token in pairs if not (before and before.role in PREPOSITIONS)}
    return next(filter(None, sides)) if len(sides - {None}) == 1 else None


def _as(kind: str, production: Callable[[Scan], object]) -> _Production:
    return lambda scan: None if (value := production(scan)) is None else (kind, value)


def _taper_alone(scan: Scan) -> Aside:
    return ("taper", found) if (found := cones.taper(scan.cursor, is_expected=True)) else None


def _prefixed(scan: Scan) -> Aside:
    """Subjects that one letter before the number gives away: `S40×6`, `R3`."""
    if not scan.last and len(scan.cursor.next.key) <= 2 and scan.cursor.next.kind == "word":
        for form, subject in _BY_PREFIX:
            if scan.cursor.sees(form):
                raise not_covered(subject)
    return None


def _datum(scan: Scan) -> WrittenDatum | None:
    """datum = (datum | relative to) [letter] [side] designation [modifier]"""
    cursor = scan.cursor
    if cursor.roles.isdisjoint(frames.CONTROLS) or not scan.last or not cursor.take(_DATUM):
        return None
    word = cursor.take(_DATUMS_SIDE)
    designation: Designation | None = thread(scan) or sizes.size(scan)
    if designation is None or (isinstance(designation, Size) and designation.is_bare and designation.nominal < 3):
        return None
    mark = cursor.take(_DATUMS_MODIFIER)
    return WrittenDatum(
        designation, SIDE_OF[word["side"].role] if word else None, MODIFIERS[mark["modifier"].role] if mark else None
    )


def _completion(scan: Scan) -> Aside:
    """A class or deviations that a word has parted from their designation."""
    if scan.last and (whole := scan.last.value.completed(scan)):
        scan.last.value = whole
        return "completion", scan.last
    return None


def _early_class(scan: Scan) -> Aside:
    """A class or a fit that stands before its size: `H7 ⌀25`."""
    if scan.last or not scan.cursor.sees(_EARLY_CLASS) or not (first := tolerance_class(scan, scan.named)):
        return None
    before_stroke = scan.cursor.at
    if not (second := scan.cursor.take(_EARLY_FIT) and tolerance_class(scan, "shaft")):
        scan.cursor.at = before_stroke
    return "early_class", (first, second)


def _size(scan: Scan) -> Aside:
    cursor, before = scan.cursor, scan.phrases[-1] if scan.phrases else None
    is_glued = before and not cursor.next.spaced and cursor.next.kind != "sign"
    if before and before.text == "-" and len(scan.phrases) == 1 and cursor.next.kind != "sign":
        return None
    start, size = cursor.at, sizes.size(scan)
    if not isinstance(size, Size):
        return (DESIGNATION, size) if size else None
    if before and is_glued and before.kind == "unknown" and size.is_bare and not size.round:
        raise unreadable(before.text + cursor.since(start))
    return asides.trailing_label(scan, size) or DESIGNATION, size


def _word(scan: Scan) -> Aside:
    cursor, token = scan.cursor, scan.cursor.next
    after_number = bool(scan.phrases) and scan.phrases[-1].tokens[-1].kind in ("whole", "decimal")
    if token.role in ("micrometre", "other_unit") and after_number:
        raise Refusal(_NOT_MM.of(unit=quoted(token.text)))
    if (after_number and cursor.sees(_FOR_A_LAST_DIGIT)) or cursor.sees(_FOR_A_FIRST_DIGIT):
        raise Refusal(_LETTER_FOR_DIGIT.of(letter=quoted(token.text)))
    if found := cursor.take(_SCHEME):
        return "scheme", int(found["number"].key)
    if cursor.take(_JOINS_WORDS):
        return "separator", None
    if token.role:
        kind = "uncovered" if token.role.startswith(UNCOVERED) else token.role
    elif token.key in _SEPARATORS or token.key == "*":
        kind = "reference" if token.key == "*" else "separator"
    elif token.kind == "word" and not (after_number and cursor.sees(_STRAY_LETTER)):
        kind = "unknown"
    else:
        return None
    cursor.at += 1
    return kind, None


_PRODUCTIONS: tuple[_Production, ...] = (
    _as("zone", frames.zone),
    _as("datum", _datum),
    _as("datums", frames.named_datums),
    asides.second_unit,
    _as(DESIGNATION, pipe),
    _as(DESIGNATION, trapezoidal),
    _as(DESIGNATION, unified),
    asides.labelled,
    asides.coating,
    _prefixed,
    _as(DESIGNATION, spline),
    asides.angle,
    asides.count,
    asides.count_in_prose,
    _as("angle_grade", lambda scan: cones.angle_grade(scan.cursor)),
    asides.measure,
    _as("taper", lambda scan: cones.taper(scan.cursor, is_expected=False)),
    _as(DESIGNATION, thread),
    _completion,
    _early_class,
    _size,
    _word,
)
