"""What marks a callout as inch, and its fractions."""

import re
from decimal import Decimal
from itertools import pairwise

from gauge_mcp.notation.sizes import LETTERS
from gauge_mcp.notation.tokens import Cursor, Token

LEADING_POINT = re.compile(r"(?<![0-9.])\.[0-9]").search
_DENOMINATORS = ("2", "4", "8", "16", "32", "64")


def has_inch_unit(cursor: Cursor) -> bool:
    """Tell whether a number has `in` or `"` after it, or the text has the word inch."""
    marks = [(before, token) for before, token in pairwise(cursor.tokens) if token.role == "inch"]
    is_quotation = bool(marks) and (
        cursor.tokens[0].key == '"' or any(token.key == '"' and not before.is_number for before, token in marks)
    )
    # The 7 of "20 H7 in the flange" is no length.
    grades = {
        grade
        for letter, grade in pairwise(cursor.tokens)
        if letter.key.lower() in LETTERS and letter.key not in "xXdD" and grade.is_whole
    }
    if any(
        before.is_number and before not in grades and not (token.key == '"' and is_quotation) for before, token in marks
    ):
        return True
    return any(token.role == "inch" and token.text.lower() not in ("in", '"') for token in cursor.tokens)


def join_fractions(cursor: Cursor, *, is_inch: bool) -> None:
    """Make one number of `3/8`, `1 1/4` or `1-1/4`.

    Where nothing speaks of inches, `15/16` stays two limits unless a deviation or a pitch follows it.
    """
    if "/" not in cursor.text or any(token.role == "cone" for token in cursor.tokens):
        return
    is_inch = is_inch or has_inch_unit(cursor) or bool(LEADING_POINT(cursor.text))
    joined: list[Token] = []
    while cursor[0].kind != "end":
        if not _is_fraction(cursor, is_inch or any(token.is_fraction for token in joined)):
            joined.append(cursor.next())
            continue
        first, value = cursor[0], cursor[0].value / cursor[2].value
        back = 2 if cursor[-1].key == "-" and not first.is_spaced and not cursor[-1].is_spaced else 1
        if (
            cursor[-back].is_whole
            and len(joined) >= back
            and joined[-back] is cursor[-back]
            and not _is_glued(cursor, -back)
        ):
            first, value = cursor[-back], value + cursor[-back].value
            del joined[-back:]
        last = cursor.next(3)
        joined.append(first._replace(key=f"{value:f}", text=cursor.text[first.start : last.start + len(last.text)]))
    cursor.tokens, cursor.at = joined, 0


def _is_glued(cursor: Cursor, at: int) -> bool:
    """Tell whether a number is the end of something else, as in H7 and #10."""
    before = cursor[at - 1]
    is_code = (
        before.kind == "word"
        and not before.is_times
        and before.role != "diameter"
        and before.key not in ("G", "R", "K")
    )
    return before.role in ("item", "label", "standard") or (not cursor[at].is_spaced and (is_code or before.key == "/"))


def _is_fraction(cursor: Cursor, is_inch: bool) -> bool:
    top, stroke, bottom = cursor[0], cursor[1], cursor[2]
    if not (top.is_whole and stroke.key == "/" and bottom.key in _DENOMINATORS and 0 < top.value < bottom.value):
        return False
    if _is_glued(cursor, 0) or (not is_inch and cursor[-1].key in ("+", "±")):
        return False
    could_be_limits = top.value >= bottom.value * Decimal("0.8")
    return is_inch or not could_be_limits or cursor[3].key in ("±", "+", "-") or cursor[3].role == "series"
