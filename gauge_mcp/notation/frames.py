"""Tolerance frames: `⌖ Ø0,5 Ⓜ А Ⓜ`, `|⌖|Ø0.5(M)|A|B(M)|`, `Перпендикулярность … Ø0,1 Ⓜ`.

frame  = control zone, or a control named by a word and a zone anywhere after it or just before it
zone   = [⌀ | T | R | T/2] number [unit] [modifier] [Ⓟ [length]] datums
datums = { [to] letter [- letter] [modifier] }
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import ROUND_DOWN, Decimal
from itertools import takewhile, zip_longest
from typing import Literal, NamedTuple, TypeAlias

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.numbers import plain
from gauge_mcp.core.text import Text, quoted
from gauge_mcp.core.units import INCH
from gauge_mcp.notation.forms import Cursor, Form, unreadable
from gauge_mcp.notation.phrases import Phrase, Scan
from gauge_mcp.notation.tokens import Token
from gauge_mcp.notation.tolerances import LETTER, OWNED

Modifier: TypeAlias = Literal["mmc", "lmc", "rfs"]

SIGNS = {
    "position": "⌖",
    "coaxiality": "◎",
    "symmetry": "⌯",
    "perpendicularity": "⊥",
    "angularity": "∠",
    "straightness": "⏤",
}
"""The controls that a fixed gauge can check."""
CONTROLS = (*SIGNS, "other_control")
MODIFIERS: dict[str, Modifier] = {"most_material": "mmc", "least_material": "lmc", "regardless": "rfs"}
MARKS: dict[Modifier | None, str] = {"mmc": "Ⓜ", "lmc": "Ⓛ", "rfs": "Ⓢ", None: ""}

_LETTERS: dict[str, Modifier] = {"M": "mmc", "L": "lmc", "S": "rfs"}
_MAY_BE_RADIAL = ("position", "coaxiality", "symmetry")
_WIDEST_LOOSE_ZONE = 3
"""A larger number that stands apart from its control, with no modifier, is a size."""

_CONTROL = Form(" | ".join(CONTROLS))
_WALL = "'| ] [ / , ; :'"
_AFTER_CONTROL = Form("{'| : ] [ / = -' | gauge | of | within | in | plain}")
_MODIFIER = f"({' | '.join(MODIFIERS)})"
_ZONE = Form(
    f"[radial=('R' | 'T' '/' '2') | ['T'] ['='] [diameter]] !{OWNED} value=number [unit=unit] [diameter !number] "
    f"[gauge]"
)
_AS_SIZE = Form(f"'+ ±' | '-' number | '/' number | '(' ('+ - ±' | {LETTER} whole) | {LETTER} ~whole | ':' number")
_ITS_MODIFIER = Form(
    f"[', / | (' | '@' | within | with] [denied=not] modifier={_MODIFIER} [')'] | bare='M L S' !number"
)
_PROJECTED = Form(f"[{_WALL}] projected {{gauge | length | plain | '= :'}} [!{OWNED} length=number [unit]]")
_NAME = r"/[A-ZА-Я]|[A-KN-Z]M/ !~number"
_DATUM = Form(
    f"{{{_WALL} | to | toward | from | datum | plain}} ['('] letter=({_NAME}) ['-' other=({_NAME})] [')']"
    f" | {{'|'}} small=/[a-f]/ &(end | '|' | /[a-f]/ | {_MODIFIER})"
)
_NAMES_DATUMS = Form(f"(to | toward | datum) {{datum}} {_NAME}")
_UNFINISHED = Form(f"{{'| ] [ /'}} ({_MODIFIER} | projected) | '| /' (/[A-Za-z]/ | number ('|' | end)) | ~'/' number")
_LEADS_ON = Form("word")
_CONTROL_FOLLOWS = Form(f"{_CONTROL} !({_AFTER_CONTROL} [diameter | 'T R'] number)")

_RADIUS_OR_DIAMETER = Text(
    "{zone} is a diameter, and {word} speaks of a radius. Write the zone with Ø or with R alone.",
    "{zone} — диаметр, а {word} говорит о радиусе. Запишите допуск только с Ø или только с R.",
)
_NO_CONTROL = Text(
    "{text} belongs to a frame, and the callout does not say to which. Write it within its frame.",
    "{text} относится к рамке допуска, но не видно, к какой. Запишите это внутри рамки.",
)


class Datum(NamedTuple):
    """One compartment of a frame."""

    letter: str
    modifier: Modifier | None

    def __str__(self) -> str:
        return self.letter + MARKS[self.modifier]


@dataclass(frozen=True, slots=True)
class Frame:
    """A tolerance of form or location."""

    tolerance: Decimal
    """Diametral, even if it is written as a radius."""
    modifier: Modifier | None = None
    datums: tuple[Datum, ...] = ()
    projected: Decimal | None = None
    """The length of a projected zone; zero where Ⓟ has none."""
    control: str = ""
    """One of `CONTROLS`."""
    sign: str = ""
    unit: str = ""
    """`mm` or `inch`, where the zone names one. A reading's frames are in the unit of its subject."""

    def __str__(self) -> str:
        zone = ("Ø" if self.control in ("position", "coaxiality") else "") + plain(self.tolerance)
        projected = "" if self.projected is None else f"Ⓟ {plain(self.projected)}".removesuffix(" 0")
        return " ".join(filter(None, (self.sign, zone, MARKS[self.modifier], projected, *map(str, self.datums))))

    def in_unit(self, unit: str) -> "Frame":
        """The same frame beside a subject in this unit. A zone that was in mm is rounded down."""
        if self.unit in ("", unit):
            return replace(self, unit="")
        zone = self.tolerance * INCH.mm if unit == "mm" else self.tolerance / INCH.mm
        return replace(self, tolerance=zone.quantize(Decimal("1e-6"), ROUND_DOWN).normalize(), unit="")

    @property
    def dependent_datums(self) -> list[str]:
        """The letters of those at Ⓜ."""
        return [each.letter for each in self.datums if each.modifier == "mmc"]


def zone(scan: Scan) -> Frame | None:
    """A zone, if a control waits for one. It is read to its end, or refused."""
    cursor = scan.cursor
    if cursor.roles.isdisjoint(CONTROLS):
        return None
    controls = [each for each in scan.phrases if each.kind in CONTROLS]
    waits = len(controls) > sum(each.kind == "zone" for each in scan.phrases)
    is_next = waits and scan.phrases[-1] is controls[-1]
    after_sign, start = is_next and controls[-1].tokens[0].kind == "sign", cursor.at
    if is_next:
        cursor.take(_AFTER_CONTROL)
    if not (found := cursor.take(_ZONE)) or (not after_sign and cursor.sees(_AS_SIZE)):
        if after_sign and scan.last and not cursor.sees(_LEADS_ON):
            raise unreadable(f"{controls[-1].text} {cursor.text[cursor.tokens[start].start :]}")
        return None
    value = found["value"].value
    frame = Frame(value * (2 if found["radial"] else 1), _modifier(cursor))
    frame = replace(frame, unit=found["unit"].role) if found["unit"] else frame
    is_small = value < _WIDEST_LOOSE_ZONE or frame.modifier
    if not (after_sign or (is_small and (waits or cursor.sees(_CONTROL_FOLLOWS)))):
        return None
    frame = _with_projection(cursor, frame)
    frame = replace(frame, modifier=frame.modifier or _modifier(cursor))
    frame = _with_projection(cursor, replace(frame, datums=_datums(cursor)))
    if cursor.take(_UNFINISHED):
        raise unreadable(cursor.since(start))
    return frame


def named_datums(scan: Scan) -> tuple[Datum, ...] | None:
    """Datums that words have parted from their zone: `to A|B(M)`, «относительно А»."""
    is_there = not scan.cursor.roles.isdisjoint(CONTROLS) and scan.cursor.sees(_NAMES_DATUMS)
    return _datums(scan.cursor) or None if is_there else None


def _modifier(cursor: Cursor) -> Modifier | None:
    """modifier = Ⓜ | Ⓛ | Ⓢ, or its word; where the circle cannot be typed, its bare letter."""
    if not (found := cursor.take(_ITS_MODIFIER)):
        return None
    return (
        _LETTERS[found["bare"].key]
        if found["bare"]
        else "rfs"
        if found["denied"]
        else MODIFIERS[found["modifier"].role]
    )


def _with_projection(cursor: Cursor, frame: Frame) -> Frame:
    """[Ⓟ [length]]"""
    found = cursor.take(_PROJECTED)
    return replace(frame, projected=found["length"].value if found["length"] else Decimal(0)) if found else frame


def _datums(cursor: Cursor) -> tuple[Datum, ...]:
    """datums = { [to] letter [- letter] [modifier] }"""
    datums = []
    while found := cursor.take(_DATUM):
        letter: Token = found["letter"] or found["small"]
        name = letter.text[0].upper() + (f"-{found['other'].text[0]}" if found["other"] else "")
        datums.append(Datum(name, "mmc" if len(letter.key) == 2 else _modifier(cursor)))
    return tuple(datums)


def frames_of(phrases: Sequence[Phrase]) -> tuple[Frame, ...]:
    """Each control with its zone, in order. A lone frame also takes the modifier and datums that words give it."""
    controls, zones = ([each for each in phrases if each.kind in kinds] for kinds in (CONTROLS, ("zone",)))
    frames = []
    for control, its_zone in zip(controls, zones, strict=False):
        control.fate = its_zone.fate = "used"
        frame = replace(its_zone.value, control=control.kind, sign=SIGNS.get(control.kind, control.text))
        if control.kind in _MAY_BE_RADIAL and (word := _radial_word(phrases, control)):
            frame = _by_radius(frame, its_zone, word)
        frames.append(frame)
    for phrase in phrases if frames else ():
        is_modifier = phrase.kind in MODIFIERS and phrase.tokens[0].kind == "word" and not frames[0].modifier
        if is_modifier or phrase.kind in ("datums", "projected"):
            if len(frames) > 1:
                raise Refusal(_NO_CONTROL.of(text=quoted(phrase.text)))
            phrase.fate = "used"
            if is_modifier:
                is_denied = phrase.under and phrase.under.kind == "not"
                frames[0] = replace(frames[0], modifier="rfs" if is_denied else MODIFIERS[phrase.kind])
            elif phrase.kind == "datums":
                frames[0] = replace(frames[0], datums=frames[0].datums + phrase.value)
            else:
                frames[0] = replace(frames[0], projected=frames[0].projected or Decimal(0))
    return tuple(frames)


def _radial_word(phrases: Sequence[Phrase], control: Phrase) -> Phrase | None:
    """One just before a control or after it, up to the next. A `radial hole` says nothing of the zone."""
    at = phrases.index(control)
    own = takewhile(lambda each: each.kind not in CONTROLS, phrases[at + 1 :])
    run = [*phrases[max(0, at - 1) : at], control, *own]
    for word, after in zip_longest(run, run[1:]):
        if word.kind == "radial" and not word.fate and not (after and after.kind in ("hole", "holes", "part")):
            return word
    return None


def _by_radius(frame: Frame, its_zone: Phrase, word: Phrase) -> Frame:
    """`0.2 radial` is Ø0.4, as `R0.2` is."""
    marks = list(takewhile(lambda token: token.kind != "decimal", its_zone.tokens))
    if any(token.role == "diameter" for token in marks):
        raise Refusal(_RADIUS_OR_DIAMETER.of(word=quoted(word.text), zone=quoted(its_zone.text)))
    word.fate = "used"
    return frame if any(token.key in ("R", "/") for token in marks) else replace(frame, tolerance=frame.tolerance * 2)
