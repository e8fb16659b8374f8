"""The many ways of typing the same character."""

from typing import Literal

from gauge_mcp.core.fields import MAX_TEXT, check_length

Side = Literal["hole", "shaft"]

NUMBER = r"[0-9]{1,6}(?:\.[0-9]{1,9})?"

# Unicode normalisation is left out on purpose: it would turn 25² into 252.
SIGNS = str.maketrans(
    {chr(code): chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F)}  # full-width forms
    | dict.fromkeys("‐‑‒–—―−﹣", "-")
    | dict.fromkeys("Øø∅ΦφϕÆ¡\uf0c6", "⌀")  # the last three are what the sign of a symbol or CAD font pastes as
    | dict.fromkeys("\u200b\u200e\u200f\u2060\ufeff\u00ad\ufe0e\ufe0f", "")
    | dict.fromkeys("✕✖⨯", "×")
    | dict.fromkeys("″”“ʺ", '"')
    | dict.fromkeys("′’‘´`ʹ", "'")
    | dict.fromkeys("º˚", "°")
    | {"⁄": "/", "∕": "/", "∶": ":", "\uf0b1": "±", "∓": "±", "\uf0b4": "×", "│": "|", "ⓜ": "Ⓜ", "ⓛ": "Ⓛ"}
)
# Cyrillic н, в, м and т are left out on purpose: they are small letters that look like capitals, and case is never
# guessed. Д and д are how D and d are typed on a Russian keyboard.
LATIN = str.maketrans("АВСЕНКМРТХУДасекрхуд", "ABCEHKMPTXYDacekpxyd")


def tidy(text: str) -> str:
    """Text with Latin letters for their Cyrillic twins, one kind of each sign, single spaces and decimal points.

    >>> tidy("Ø25,5  Н7")
    '⌀25.5 H7'
    """
    check_length(text, MAX_TEXT)
    return " ".join(text.translate(SIGNS).translate(LATIN).replace(",", ".").split())
