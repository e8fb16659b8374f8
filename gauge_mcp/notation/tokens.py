"""A callout as numbers, words and signs."""

import re
from decimal import Decimal
from typing import NamedTuple

from gauge_mcp.notation.characters import LATIN
from gauge_mcp.notation.vocabulary import fold, vocabulary

_FRACTION = (
    r"(?:(?<![^\W\d_xXхХGRKКcpCPФф])(?<![0-9.,/#№-])[0-9]{1,2}(?: {1,2}|-)|(?<![^\W\d_xXхХGRKКcpCPФф])(?<![0-9.,/]))"
    r"(?:1/2|[13]/4|[1357]/8|(?:[13579]|1[135])/16|(?:[12]?[13579]|31)/32|(?:[1-5]?[13579]|6[13])/64)(?![.,]?[0-9])"
)
_TOKEN = re.compile(
    rf"(?P<fraction>(?<=-)[2-5] 1/2(?=[ -]?UN)|{_FRACTION})"  # 2-4 1/2 UNC
    # A point after a word is its full stop, and starts no number.
    r"|(?P<number>[0-9]+(?:[.,][0-9]+)?|(?:(?<![\w.])|(?<=[0-9 ][xX]))\.[0-9]+)"
    r"|(?P<word>[xXхХ](?=(?:[ФфMМмDP]|Ph) ?[0-9])"  # 4хМ8
    r"|(?<=[0-9])(?:mm|мм)(?=[A-Za-zН]{1,2}[0-9])"  # 25ммH7
    r"|(?<=[0-9])(?!AX\b)(?:[a-hA-HНЕе]|LH)(?=[xXхХ] ?[0-9]|LH|ПР|НЕ)"  # 6gх70, 6HLH
    r"|(?:[A-ZА-Я]?[a-zа-я]{3,20})(?=[A-ZА-Я](?:[A-Zr]| ?[0-9]))"  # кольцоTr, StubACME
    r"|[^\W\d_]+)"
    r"|(?P<sign>\.{2,}|''|\S)"
)
_SAME_SIGNS = {"''": '"'}
_MOST_DIGITS, _MOST_PLACES = 6, 18


class Token(NamedTuple):
    """One number, word or sign."""

    kind: str
    """`whole`, `decimal`, `fraction`, `digits` (too long for a number), `word` or `sign`; empty for no token."""
    key: str
    """A number with a point; a short word with Latin letters for Cyrillic twins; a sign."""
    role: str
    """From the vocabulary; empty for a word that it lacks."""
    text: str
    start: int
    spaced: bool
    """White space, or the start of the text, stands before it."""

    def __bool__(self) -> bool:
        return bool(self.kind)

    @property
    def value(self) -> Decimal:
        """Of a number."""
        return Decimal(self.key)

    @property
    def places(self) -> int:
        """How many decimals were written."""
        return len(self.key.partition(".")[2]) if self.kind == "decimal" else 0


NO_TOKEN = Token("", "", "", "", 0, True)
NUMBERS = ("whole", "decimal", "fraction")


def tokenize(text: str) -> list[Token]:
    """Every character but white space, in exactly one token. A known word takes its full stop with it.

    >>> [token.key for token in tokenize("3 отв.⌀12,5Н9")]
    ['3', 'отв', '⌀', '12.5', 'H', '9']
    """
    matches, words, tokens, index = list(_TOKEN.finditer(text)), vocabulary(), [], 0
    folded = [fold(match[0]) for match in matches]
    while index < len(matches):
        match, length = matches[index], 1
        kind, key = _kind_and_key(str(match.lastgroup), match[0])
        role = words.role_of(fold(key) if kind == "sign" else folded[index]) if kind in ("word", "sign") else ""
        for rest, phrase_role in words.phrases.get(folded[index], {}).items():
            if len(rest) >= length and tuple(folded[index + 1 : index + 1 + len(rest)]) == rest:
                kind, role, length = "word", phrase_role, len(rest) + 1
        start, end = match.start(), matches[index + length - 1].end()
        key = text[start:end] if length > 1 else key
        if role and kind == "word" and len(key) > 1 and folded[index + length : index + length + 1] == ["."]:
            length, end = length + 1, matches[index + length].end()
        tokens.append(Token(kind, key, role, text[start:end], start, not text[start - 1 : start].strip()))
        index += length
    return tokens


def _kind_and_key(group: str, text: str) -> tuple[str, str]:
    if group == "fraction":
        *whole, top, bottom = map(Decimal, re.split("[ /-]+", text))
        return "fraction", f"{sum(whole) + top / bottom:f}"
    if group == "number":
        digits, point, places = text.replace(",", ".").partition(".")
        is_long = len(digits) > _MOST_DIGITS or len(places) > _MOST_PLACES
        return "digits" if is_long else "decimal" if point else "whole", digits + point + places
    if group == "word" and text.isalpha():
        return "word", text.translate(LATIN) if len(text) <= 2 else text
    return "sign", "…" if text.startswith("..") else _SAME_SIGNS.get(text, text)
