"""The family of trapezoidal threads: `Tr 32×6-7H`, `Трап 20х4LH-8e`, `Tr 40x7-7H/7e`.

thread = Tr number × number [classes], with the classes of a metric thread
"""

from dataclasses import dataclass
from typing import ClassVar, Self

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.text import Text, quoted
from gauge_mcp.notation.forms import Form
from gauge_mcp.notation.phrases import Scan
from gauge_mcp.notation.threads import Thread
from gauge_mcp.notation.tolerances import positive
from gauge_mcp.notation.vocabulary import not_covered
from gauge_mcp.notation.words import Words

_NAMED = Form(
    "(trapezoidal | 'Tp TP tp') ['-'] [diameter] d=number [mm] [(times ['P'] | 'P' | '-' &(number '-')) pitch=number]"
)
_BARE = Form("[diameter] d=number times pitch=number")
_SEVERAL_STARTS = Form("[left_hand] ['('] 'P p' number | times number")

_NOT_A_CLASS = Text(
    "{classes} is no class of trapezoidal thread that we hold: they are 7H, 8H and 9H for a nut, and grades 7 to 9 of "
    "c, e and h for a screw. Position g and grade 6 are not held.",
    "поля допуска {classes} для трапецеидальной резьбы у нас нет: есть 7H, 8H и 9H для гайки и степени от 7 до 9 с "
    "отклонениями c, e и h для винта. Отклонения g и степени 6 у нас нет.",
)


@dataclass(frozen=True)
class Trapezoidal(Thread):
    """A single-start trapezoidal thread."""

    USE: ClassVar[Text] = Text(
        "this is a trapezoidal thread. Use trapezoidal_thread_gauge, or gauge_for.",
        "это трапецеидальная резьба. Для неё есть trapezoidal_thread_gauge и gauge_for.",
    )
    LETTER: ClassVar[str] = "Tr "
    POSITIONS: ClassVar[tuple[str, ...]] = tuple("Hceh")

    def not_a_class(self, text: str) -> Refusal:
        """The refusal for a class that this family lacks."""
        return Refusal(_NOT_A_CLASS.of(classes=quoted(text)))

    def settled(self, words: Words) -> Self:
        """As a metric thread's."""
        words.take_all("trapezoidal")
        return super().settled(words)


def trapezoidal(scan: Scan) -> Trapezoidal | None:
    """thread = Tr number × number [classes]"""
    cursor = scan.cursor
    found = cursor.take(_NAMED) or (not scan.last and "trapezoidal" in cursor.roles and cursor.take(_BARE))
    if not found or not (found["pitch"] or "trapezoidal" in cursor.roles):  # TP 0.2 is a true position
        return None
    if cursor.sees(_SEVERAL_STARTS) and found["pitch"]:
        raise not_covered("multi_start")
    written = Trapezoidal(positive(found["d"].value), positive(found["pitch"].value) if found["pitch"] else None)
    return written.completed(scan) or written
