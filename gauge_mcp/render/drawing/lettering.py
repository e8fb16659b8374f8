"""The drawing's font, how much room a text takes in it, and text that no CAD program reads as a code."""

import re
from functools import cache
from pathlib import Path

import matplotlib
from ezdxf.fonts import fonts

from gauge_mcp.core.text import printable

FONT = "DejaVuSans.ttf"
LARGE, SMALL = 3.5, 2.5
"""Heights of capitals on paper, mm."""
LEADING = 1.65
"""From one line to the next, in heights."""

_CODE = re.compile(r"%(?=[%<])|\\(?=[UM]\+)", re.IGNORECASE)
_BREAK = re.compile(r"(?<!GOST)(?<!ГОСТ)(?<!ISO)(?<!ASME) +")
_NOT_IN_FONT = str.maketrans({"Ⓜ": "(M)", "Ⓔ": "(E)", "Ⓛ": "(L)", "Ⓟ": "(P)", "⌖": "⊕", "⌯": "≡", "⌀": "Ø"})


@cache
def load_font() -> fonts.AbstractFont:
    """The copy that comes with matplotlib, so that a drawing looks the same on every machine."""
    if not fonts.font_manager.has_font(FONT):
        fonts.font_manager.scan_folder(Path(matplotlib.get_data_path(), "fonts", "ttf"))
    return fonts.make_font(FONT, 1)


@cache
def _advance(character: str) -> float:
    font = load_font()
    return font.text_width(f"|{character}|") - font.text_width("||")


def width(text: str, height: float) -> float:
    """The length of a line on paper."""
    return height * sum(map(_advance, text))


def legible(text: str) -> str:
    """One line, in characters that the font has."""
    return printable(text).translate(_NOT_IN_FONT)


def wrap(text: str, room: float, height: float) -> list[str]:
    """Lines no longer than `room`. A word that is longer is broken."""
    lines, left = [""], room
    for word in _BREAK.split(legible(text).strip()):
        if lines[-1] and width(f" {word}", height) > left:
            lines, left = [*lines, ""], room
        for character in f" {word}" if lines[-1] else word:
            if (step := width(character, height)) > left:
                lines, left = [*lines, ""], room
            lines[-1] += character
            left -= step
    return lines


def literal(text: str) -> str:
    """The content of a TEXT entity. Unlike MTEXT, it has only these codes; a space of no width breaks them."""
    return _CODE.sub("\\g<0>\u200b", text).replace("^", "^ \u200b")
