"""The many ways of typing the same character."""

from typing import Literal

from gauge_mcp.core.fields import MAX_TEXT, check_length

Side = Literal["hole", "shaft"]

NUMBER = r"[0-9]{1,6}(?:\.[0-9]{1,9})?"

# Cyrillic н, в, м and т are left out on purpose: they are small letters that look like capitals, and case is never
# guessed. Unicode normalisation is left out too: it would turn 25² into 252.
_SAME = str.maketrans(
    dict(zip("АВСЕНКМРТХУасекрху", "ABCEHKMPTXYacekpxy", strict=True))
    | dict.fromkeys("‐‑‒–—―−﹣－", "-")
    | dict.fromkeys("Øø⌀∅ФфΦφϕ", "Ø")
    | dict.fromkeys("\u200b\u200e\u200f\u2060\ufeff", "")
    | {",": ".", "＋": "+", "⁄": "/", "∕": "/"}
)


def tidy(text: str) -> str:
    """Text with Latin letters for their Cyrillic twins, one kind of dash, single spaces and decimal points.

    >>> tidy("⌀25,5  Н7")
    'Ø25.5 H7'
    """
    check_length(text, MAX_TEXT)
    return " ".join(text.translate(_SAME).split())
