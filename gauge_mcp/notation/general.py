"""A drawing's note on sizes with no tolerance: `H14, h14, ±IT14/2`, `ISO 2768-mK`, `ГОСТ 30893.1-m`, `6H/6g`."""

import re
from dataclasses import dataclass, field
from functools import lru_cache

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.text import Text, quoted
from gauge_mcp.notation.characters import Side, tidy
from gauge_mcp.notation.codes import decode
from gauge_mcp.notation.threads import ThreadClass
from gauge_mcp.notation.tolerances import ToleranceClass, parse_class

_PIECE = re.compile(
    r"(?:2768|30893)(?:[-. ][12](?![0-9]))?(?:[-:](?:19|20)[0-9]{2})?"
    r"(?: ?[-:]? ?(?P<linear>[fmcvмFMCV])(?:-?[HKL])?\b)?"
    r"|(?P<unheld>[-+±] ?t ?[1-4](?: ?/ ?2)?)"
    r"|(?:±|\+/?-)? ?(?:IT ?(?P<half>[0-9]{1,2}) ?/ ?2|[jJ][sS](?P<js>[0-9]{1,2}))"
    r"|(?<![A-Za-z0-9])(?P<thread>(?P<pitch>[3-9])(?P<position>[EFGHd-h])(?:(?P<crest>[3-9])(?P=position))?)"
    r"(?![A-Za-z0-9])"
    r"|(?<![A-Za-z0-9])(?P<smooth>[Hh] ?[0-9]{1,2})(?![0-9])"
    r"|^[0-9]{1,2}\. "
)
_UNREADABLE = Text(
    "cannot read {text} as a note on general tolerances. We read H14, h14, ±IT14/2; ISO 2768-m; GOST 30893.1-m; and "
    "thread classes such as 6H/6g.",
    "не удалось прочитать {text} как запись об общих допусках. Читаются: H14, h14, ±IT14/2; ISO 2768-m; ГОСТ "
    "30893.1-m; поля резьб, например 6H/6g.",
)
NOT_HELD = Text(
    "we do not hold the tolerances t1 to t4 of GOST 30893.1. Take the size's deviations from that standard.",
    "допусков t1–t4 по ГОСТ 30893.1 у нас нет. Возьмите отклонения размера из этого стандарта.",
)


@dataclass
class General:
    """What the note gives each kind of size."""

    classes: dict[Side, ToleranceClass] = field(default_factory=dict)
    symmetric_grade: int | None = None
    """The grade of ±IT/2, for sizes that are neither holes nor shafts."""
    linear: str = ""
    """The class of ISO 2768-1."""
    threads: tuple[ThreadClass, ...] = ()
    unheld: set[Side] = field(default_factory=set)
    """The sides to which it gives +t or −t."""


@lru_cache(maxsize=32)
def read_general(text: str | None) -> General:
    """Read the note. Its words are passed over, and a figure that is not understood is refused.

    >>> read_general("Общие допуски по ГОСТ 30893.2-mK").linear
    'm'
    """
    found = General()
    if text is None:
        return found
    clean, has_unheld = tidy(decode(text)), False
    try:
        for piece in _PIECE.finditer(clean):
            has_unheld |= bool(piece["unheld"])
            _take(found, piece)
        if has_unheld and found == General(unheld=found.unheld):
            raise Refusal(NOT_HELD)
        if found == General() or re.search("[0-9]", _PIECE.sub("", clean)):
            raise Refusal(_UNREADABLE.of(text=quoted(text)))
    except Refusal as refusal:
        raise Refusal(refusal.cause, "general") from None
    return found


def _take(found: General, piece: re.Match[str]) -> None:
    if piece["unheld"] and not piece["unheld"].startswith("±") and "/" not in piece["unheld"]:
        found.unheld.add("hole" if piece["unheld"].startswith("+") else "shaft")
    elif piece["linear"]:
        found.linear = piece["linear"].lower().replace("м", "m")
    elif grade := piece["half"] or piece["js"]:
        found.symmetric_grade = parse_class(f"js{grade}").grade
    elif piece["thread"]:
        found.threads += (ThreadClass(piece["position"], int(piece["pitch"]), int(piece["crest"] or piece["pitch"])),)
    elif piece["smooth"]:
        each = parse_class(piece["smooth"])
        if found.classes.setdefault(each.side, each) != each:
            raise Refusal(_UNREADABLE.of(text=quoted(piece.string)))
