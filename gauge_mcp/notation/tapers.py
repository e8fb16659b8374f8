"""Tapers: `1:20`, `7:24`, `0.05`."""

import re
from decimal import Decimal
from typing import NamedTuple

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.numbers import plain
from gauge_mcp.core.text import Text, quoted
from gauge_mcp.notation.characters import NUMBER, tidy

_TAPER = re.compile(rf"(?:[CK] ?= ?|[▷◁⊳⊲⌲] ?)?({NUMBER}|0\.[0-9]{{1,18}})(?: ?[:/∶] ?({NUMBER}))?")


class Taper(NamedTuple):
    """The diameter changes by `rise` over a length of `run`. Kept as a ratio, so that 7:24 stays exact."""

    rise: Decimal
    run: Decimal

    def __str__(self) -> str:
        return plain(self.rise) if self.run == 1 else f"{plain(self.rise)}:{plain(self.run)}"


def parse_taper(text: str) -> Taper:
    """Read a ratio or a decimal fraction.

    >>> str(parse_taper("1 : 19,002"))
    '1:19.002'
    """
    if (match := _TAPER.fullmatch(tidy(text))) and all(taper := Taper(Decimal(match[1]), Decimal(match[2] or 1))):
        return taper
    raise Refusal(
        Text(
            "cannot read {text} as a taper. Write a ratio or a fraction above zero: 1:20, 7:24 or 0.05.",
            "не удалось прочитать {text} как конусность. Укажите отношение или дробь больше нуля: 1:20, 7:24 или 0,05.",
            text=quoted(text),
        )
    )
