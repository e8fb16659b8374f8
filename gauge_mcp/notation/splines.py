"""Straight-sided splines: `d-8×36H7/f7×40H12/a11×7D9/h9`, or the hub or the shaft alone."""

import re
from collections.abc import Mapping
from decimal import Decimal
from typing import NamedTuple

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.numbers import plain
from gauge_mcp.core.text import Text, quoted
from gauge_mcp.notation.characters import NUMBER, tidy
from gauge_mcp.notation.sizes import CLASS, Side, ToleranceClass, parse_class, positive

SYMBOLS = ("d", "D", "b")
"""The inner diameter, the outer diameter and the width, in the order of a designation."""

_HEAD = re.compile(r"([dDbвь])-?([0-9]{1,3})")
_ELEMENT = re.compile(rf"({NUMBER})(?:({CLASS})(?:/({CLASS}))?)?")


class Spline(NamedTuple):
    """A joint, a hub or a shaft."""

    centring: str
    teeth: int
    sizes: Mapping[str, Decimal]
    classes: Mapping[Side, Mapping[str, ToleranceClass]]
    """The classes that are written, for each part that has any."""

    def __str__(self) -> str:
        elements = (
            plain(self.sizes[symbol]) + "/".join(str(part[symbol]) for part in self.classes.values() if symbol in part)
            for symbol in SYMBOLS
        )
        return f"{self.centring}-{self.teeth}×{'×'.join(elements)}"


def parse_spline(text: str) -> Spline:
    """Read a designation to GOST 1139.

    >>> str(parse_spline("D - 8х36х40 Н7 х 7F10"))
    'D-8×36×40H7×7F10'
    """
    clean = tidy(text)
    # Spaces mean nothing here, except that one between digits must not join them into another number.
    first, *rest = re.split(r"[xX×*✕]", re.sub(r"(?<![0-9.]) | (?![0-9.])", "", clean))
    head = _HEAD.fullmatch(first)
    elements = [match for part in rest if (match := _ELEMENT.fullmatch(part))]
    if head is None or not len(elements) == len(rest) == len(SYMBOLS):
        raise Refusal(
            Text(
                "cannot read {text} as a spline. Write the centring element (d, D or b), then z×d×D×b with their "
                "classes: d-8x36H7/f7x40H12/a11x7D9/h9, or d-8x36H7x40H12x7D9 for the hub alone.",
                "не удалось прочитать {text} как шлицевое соединение. Укажите элемент центрирования (d, D или b), "
                "затем z×d×D×b с полями допусков: d-8x36H7/f7x40H12/a11x7D9/h9 или d-8x36H7x40H12x7D9 для втулки.",
                text=quoted(text),
            )
        )
    classes: dict[Side, dict[str, ToleranceClass]] = {"hole": {}, "shaft": {}}
    for symbol, element in zip(SYMBOLS, elements, strict=True):
        written = [parse_class(name) for name in element.groups()[1:] if name]
        if len(written) == 2 and [each.side for each in written] != ["hole", "shaft"]:
            raise Refusal(
                Text(
                    "in {element}, the hub's class comes first, in capitals, and the shaft's second, in small letters.",
                    "в {element} первым пишут поле втулки прописной буквой, вторым — поле вала строчной.",
                    element=element[0],
                )
            )
        for each in written:
            classes[each.side][symbol] = each
    return Spline(
        head[1] if head[1] in SYMBOLS else "b",
        int(head[2]),
        {symbol: positive(element[1]) for symbol, element in zip(SYMBOLS, elements, strict=True)},
        {side: written for side, written in classes.items() if written},
    )
