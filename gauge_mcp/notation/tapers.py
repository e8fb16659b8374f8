"""Tapers: `1:20`, `7:24`, `0.05`."""

from decimal import Decimal
from typing import NamedTuple

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.numbers import plain
from gauge_mcp.core.text import Text
from gauge_mcp.notation.tokens import Cursor

NOT_A_TAPER = Text(
    "cannot read this as a taper. It is a ratio or a fraction above zero: 1:20, 7:24 or 0.05.",
    "не удалось прочитать это как конусность. Она задаётся отношением или дробью больше нуля: 1:20, 7:24 или 0,05.",
)


class Taper(NamedTuple):
    """The diameter changes by `rise` over a length of `run`. Kept as a ratio, so that 7:24 stays exact."""

    rise: Decimal
    run: Decimal

    def __str__(self) -> str:
        return plain(self.rise) if self.run == 1 else f"{plain(self.rise)}:{plain(self.run)}"


def taper(cursor: Cursor, *, is_expected: bool) -> Taper | None:
    """A ratio, if one starts here. Where a taper is expected, `7/24` and a lone fraction are tapers too."""
    ahead = 2 if cursor[0].key in ("C", "K") and cursor[1].key == "=" else int(cursor[0].key in ("C", "K"))
    rise, stroke, run = cursor[ahead], cursor[ahead + 1], cursor[ahead + 2]
    if rise.is_number and run.is_number and (stroke.key == ":" or (stroke.key == "/" and is_expected)):
        cursor.next(ahead + 3)
        found = Taper(rise.value, run.value)
    elif rise.is_number and is_expected and stroke.kind == "end":
        cursor.next(ahead + 1)
        found = Taper(rise.value, Decimal(1))
    else:
        return None
    if not all(found):
        raise Refusal(NOT_A_TAPER)
    return found
