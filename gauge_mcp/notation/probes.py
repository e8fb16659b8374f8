"""Questions about a text that lists and refusals ask, short of its whole reading."""

import re
from decimal import Decimal
from functools import lru_cache
from typing import Literal

from gauge_mcp.core.errors import NoGauge, NotCovered, Refusal
from gauge_mcp.core.fields import MAX_TEXT
from gauge_mcp.notation.characters import SIGNS, Side
from gauge_mcp.notation.codes import decode
from gauge_mcp.notation.cones import Cone
from gauge_mcp.notation.forms import Cursor, Form
from gauge_mcp.notation.frames import CONTROLS
from gauge_mcp.notation.reader import read
from gauge_mcp.notation.reading import Reading
from gauge_mcp.notation.sizes import Depth, Fit, InchSize, Size
from gauge_mcp.notation.tokens import tokenize

_DIGIT = re.compile("[0-9]").search
_CODE_OR_DATE = re.compile(r"(?<![0-9.,])[0-9]+(?:-0[0-9]+|[-/][0-9]{2,})+(?![0-9]|[.,][0-9])|^[0-9]+-[0-9]+$").search
_IS_ANGLE = re.compile(r"\b(?:angle|угол)\b", re.IGNORECASE).search
_IS_COORDINATE = re.compile(r"(?i:[xyzх](?:[ -]?axis)?|ось [xyzх]|loc|dist|ang)").fullmatch
_LABELS = re.compile(r"([A-Z]{1,2})[0-9]{1,3}(?:[ ,;-]{1,3}\1[0-9]{1,3})+").fullmatch
_HAS_SIGN = re.compile(r"[⌀Ø]\s?\.?[0-9]|(?<!\w)[MМ][0-9].{0,20}[0-9][HНgh]|[0-9]\s?±|UN[CFR]\b").search
_GENERAL_NOTE = re.compile(
    r"2768|30893|(?<![0-9] ±)(?<![0-9]±)IT\s?[0-9]{1,2}/2|(?i:неуказанн|general tol|unless other)"
).search
_NOT_GAUGED = {
    "length",
    "long",
    "depth",
    "deep",
    "distance",
    "apart",
    "circle",
    "chamfer",
    "radius",
    "degree",
    "finish",
}
_NOT_GAUGED |= {"hardness", "quantity", "pitch", *CONTROLS}
_WIDEST_TOLERANCE = Decimal("0.2")
"""As a share of the size. 100-250 is more likely a part's number."""

# The first form that stands anywhere in a text gives a callout of its kind that works.
_EXAMPLES = (
    (
        Form("spline | 'd D b' '-' whole times | whole times any {!times any} times any {!times any} times"),
        "d-8x36H7x40H12x7D9",
    ),
    (Form("trapezoidal | 'Tp' number times"), "Tr 32x6-7H"),
    (Form("pipe | npt | bspp | bspt | 'G R Rc Rp K' fraction"), "G 3/4"),
    (Form("series | fraction '-' whole | '#' whole '-' | start /[0-9]|1[0-2]/ '-' /[2-8][0-9]/"), "1/4-20 UNC-2B"),
    (Form(" | ".join(CONTROLS)), "4X Ø11 H13 ⌖ Ø0.5 Ⓜ"),
    (Form("(start | !number any) 'M m м' number | thread | effective | minor | major | fine"), "M12x1.5-6H"),
    (Form("cone | number ':' number"), "Ø40 H9 1:20 L=60 AT7"),
    (Form(r"inch | quote | fraction | /\.[0-9]+/"), "hole .5000/.5010 in"),
    (Form("wood"), "600 h13 wood"),
    (Form("'+ ±' number | '-' decimal"), "hole 25 +0.021"),
)


def shown(text: str) -> str:
    """What a reader sees of a text with CAD codes, on one line."""
    return " ".join(decode(text).split())


def example_like(text: str) -> str | None:
    """A callout that works, of the kind that a text seems to be."""
    cursor = Cursor(decode(text[:MAX_TEXT]).translate(SIGNS))
    return next((example for form, example in _EXAMPLES if any(cursor.anywhere(form))), None)


def reading_of(text: str, unit: str | None = None) -> Reading | None:
    """The reading, or None for a text that has none."""
    try:
        return read(text, unit) if len(text) <= MAX_TEXT and _DIGIT(text) else None
    except Refusal:
        return None


def smooth_size(reading: Reading | None) -> Size | None:
    """The one smooth size of a reading, in whichever unit."""
    subject = reading and reading.subject
    subject = subject.size if isinstance(subject, InchSize | Depth | Cone) else subject
    return subject if isinstance(subject, Size) else None


def is_toleranced(reading: Reading) -> bool:
    """Tell whether the subject has all the tolerance that it needs."""
    if size := smooth_size(reading):
        return not size.is_bare
    return bool(getattr(reading.subject, "classes", True))


@lru_cache(maxsize=4096)
def is_callout(text: str) -> bool:
    """Tell whether a text asks for a gauge: a toleranced size, a thread or a spline."""
    if len(text) > MAX_TEXT or not _DIGIT(text) or _LABELS(text):
        return False
    try:
        reading = read(text)
    except Refusal as refusal:
        return isinstance(refusal, NotCovered)
    if size := smooth_size(reading):
        if size.tolerance_class or size.ost_field:
            return True
        widest = max(map(abs, size.deviations)) if size.deviations else size.nominal
        return widest <= _WIDEST_TOLERANCE * size.nominal and not _CODE_OR_DATE(text)
    if isinstance(reading.subject, Cone):
        return False
    is_sure = isinstance(reading.subject, Fit) or is_toleranced(reading)
    return is_sure or not (_CODE_OR_DATE(text) or any(fate == "warned" for _, fate in reading.fates))


@lru_cache(maxsize=1024)
def roles_in(text: str) -> frozenset[str]:
    """The roles of a short text's words, such as a cell that names a feature or a material."""
    return frozenset(token.role for token in tokenize(text[:MAX_TEXT].translate(SIGNS)))


def may_be_callout(text: str) -> bool:
    """Tell whether a drawing's text is a callout, or has the signs of one and must be answered for."""
    return is_callout(text) or bool(_HAS_SIGN(text))


def is_general_note(text: str) -> bool:
    """Tell whether a drawing's text is its note on general tolerances."""
    return bool(_GENERAL_NOTE(text))


def has_figures(text: str) -> bool:
    """Tell whether a text has any digit."""
    return bool(_DIGIT(text))


@lru_cache(maxsize=1024)
def feature_in(text: str) -> Side | Literal["other"] | None:
    """What a cell that names a feature says: its side, or `other` for what no limit gauge checks, such as LENGTH."""
    words = re.sub(r"[0-9#№.,_]+", " ", text[:100]).strip()
    roles = roles_in(words)
    if roles & {"length", "long"} and roles & {"holes", "keyway"} and not roles & {"depth", "distance"}:
        return None
    if (roles & _NOT_GAUGED and "diameter" not in roles) or _IS_ANGLE(words) or _IS_COORDINATE(words):
        return "other"
    try:
        subjects = [read(f"{words}; 10 {sign}0.1 mm").subject for sign in "+-" if any(roles)]
    except NoGauge:
        return "other"
    except Refusal:
        return None
    sides = {each.feature if isinstance(each, Size) else None for each in subjects}
    return sides.pop() if len(sides) == 1 else None
