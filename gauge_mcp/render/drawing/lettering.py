"""The drawing's font, how much room a text takes in it, and text that no CAD program reads as a code."""

import re
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from unicodedata import category, normalize

import matplotlib
from ezdxf.fonts import fonts
from matplotlib.font_manager import get_font

from gauge_mcp.core.text import printable
from gauge_mcp.render.symbols import IN_PLAIN_FONTS

FONT = "DejaVuSans.ttf"
LARGE, SMALL = 3.5, 2.5
"""Heights of capitals on paper, mm."""
LEADING = 1.65
"""From one line to the next, in heights."""

_CODE = re.compile(r"%(?=[%<])|\\(?=[UM]\+)", re.IGNORECASE)
_BREAK = re.compile(
    r"(?<!GOST)(?<!ГОСТ)(?<!ISO)(?<!ISO/R)(?<!ASME)(?<!Tr)(?<!\bG) +(?!(?<=\d "
    r")(?:[A-Za-z]{1,2}\d|[-+±]\d|UN|NPT|%|mm|мм))"
)
"""A line may break at a space, but not within a standard's name or a size such as `32 H8`."""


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
    """One line, with no hidden characters, and with plain signs for those that the font lacks."""
    visible = text if text.isascii() else "".join(each for each in normalize("NFC", text) if category(each) != "Cf")
    return printable(visible).translate(IN_PLAIN_FONTS)


def lacking(texts: Iterable[str]) -> str:
    """The characters of these texts that the font does not have."""
    font = get_font(Path(matplotlib.get_data_path(), "fonts", "ttf", FONT))
    return "".join(each for each in dict.fromkeys("".join(texts)) if not font.get_char_index(ord(each)))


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
