"""What a sheet shows that its stored values do not: number formats, raised runs, errors, hidden rows, merged cells."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cache

Place = tuple[int, int]
"""Row and column, from 0."""

_PIECE = re.compile(
    r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].|((?i:general)|@|[#0?][#0?,]*(?:\.[#0?]*)?|\.[#0?]+)|(.)'
)


@dataclass
class Display:
    """Of one sheet."""

    texts: dict[Place, str] = field(default_factory=dict)
    """Cells that show something other than their value."""
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    merged: list[tuple[Place, Place]] = field(default_factory=list)
    has_errors: bool = False
    strays: list[Place] = field(default_factory=list)
    """Cells so far from the rest that the sheet could not be laid out with them."""


@cache
def _sections(code: str) -> list[tuple[str, str, str]] | None:
    """What stands before the number, its digits and what follows, for each sign. None for a date or a fraction."""
    sections = [["", "", ""]]
    for quoted, escaped, currency, digits, other in _PIECE.findall(code):
        section = sections[-1]
        if other == ";":
            sections.append(["", "", ""])
        elif (other and other in "ymdhsYMDHSEe/") or (digits and section[1]):
            return None
        elif digits:
            section[1] = digits
        else:
            section[2 if section[1] else 0] += quoted + escaped + currency + other
    return [(before, digits, after) for before, digits, after in sections]


def shown(value: float, code: str) -> str | None:
    """A number as its format shows it, or None if that adds nothing. No digit of the value is rounded away.

    >>> shown(28, '"Ø"0.00" H7"'), shown(0.05, "+0.000;-0.000"), shown(7, "0000"), shown(2.5, "0.0")
    ('Ø28.00 H7', '+0.050', '0007', None)
    """
    if not (sections := _sections(code)):
        return None
    own = 1 if value < 0 and len(sections) > 1 else 2 if value == 0 and len(sections) > 2 else 0
    before, digits, after = sections[own]
    number = Decimal(f"{value:.15g}") * (100 if "%" in after else 1)
    plain = f"{number.normalize():f}"
    whole, _, decimals = plain.lstrip("-").partition(".")
    whole_digits, _, places = digits.partition(".")
    figure = whole.zfill(whole_digits.count("0")) + f".{decimals:0<{places.count('0')}}".rstrip(".")
    sign = "-" if value < 0 and not own else ""
    text = f"{sign}{before}{figure if digits else ''}{after}".strip()
    return None if text == plain else text


def of_runs(runs: Iterable[tuple[str, str]]) -> str:
    """Text from runs that are each `shifted`, `struck` or plain. A raised deviation stands apart from its size."""
    return "".join(
        f" {text} " if look == "shifted" else "" if look == "struck" else text for text, look in runs
    ).strip()
