"""Exact decimal numbers and how they are written."""

from decimal import ROUND_HALF_UP, Context, Decimal

CONTEXT = Context(prec=40, rounding=ROUND_HALF_UP)
"""Calculations run in this context, whatever the calling program has made of its own."""

ZERO = Decimal(0)
MICROMETRE = Decimal("0.001")

# Inputs have at most 18 decimal places, so only a quotient or a root that filled the context has more than this.
_MOST_EXACT_PLACES = 24
MOST_PLACES_SHOWN = 8


def plain(number: Decimal) -> str:
    """Write a number with no exponent and no trailing zeros.

    >>> plain(Decimal("1E+2")), plain(Decimal("25.0100")), plain(Decimal("-0.00"))
    ('100', '25.01', '0')
    """
    text = str(number)
    if "E" in text:
        text = f"{number:f}"
    if "." in text:
        text = text.rstrip("0").rstrip(".")
    return "0" if text == "-0" else text


def signed(number: Decimal) -> str:
    """Write a deviation: with its sign, unless it is zero."""
    return f"+{plain(number)}" if number > 0 else plain(number)


def is_endless(number: Decimal) -> bool:
    """Tell whether a number is the cut-off start of a non-terminating one."""
    return len(plain(number).partition(".")[2]) > _MOST_EXACT_PLACES


def shown(number: Decimal) -> str:
    """Write a number for a reader: in full, or cut short with an ellipsis if it has over eight decimals."""
    text = plain(number)
    if len(text) > MOST_PLACES_SHOWN and 0 <= (point := text.find(".")) < len(text) - 1 - MOST_PLACES_SHOWN:
        return text[: point + MOST_PLACES_SHOWN] + "…"
    return text
