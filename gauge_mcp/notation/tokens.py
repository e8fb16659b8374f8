"""A callout as numbers, words and signs, and a cursor over them."""

import re
from decimal import Decimal
from typing import NamedTuple

from gauge_mcp.notation.characters import LATIN
from gauge_mcp.notation.vocabulary import fold, vocabulary

_TOKEN = re.compile(
    # A point after a word is its full stop, and starts no number.
    r"(?P<number>[0-9]+(?:[.,][0-9]+)?|(?:(?<![\w.])|(?<=[0-9 ][xX]))\.[0-9]+)"
    r"|(?P<word>[xXхХ](?=[ФфMМмD] ?[0-9])"  # 4хМ8
    r"|(?<=[0-9])(?:mm|мм)(?=[A-Za-zН]{1,2}[0-9])"  # 25ммH7
    r"|(?<=[0-9])(?:[a-hA-HНЕе]|LH)(?=[xXхХ] ?[0-9]|LH|ПР|НЕ)"  # 6gх70, 6HLH
    r"|[^\W\d_]+)"
    r"|(?P<sign>\.{2,}|''|\S)"
)
_SAME_SIGNS = {"''": '"'}


class Token(NamedTuple):
    """One number, word or sign."""

    kind: str
    key: str
    """A number with a point; a word with Latin letters for Cyrillic twins; a sign."""
    role: str
    """From the vocabulary; empty for a word that it lacks."""
    text: str
    start: int
    is_spaced: bool
    """White space, or the start of the text, stands before it."""

    @property
    def is_number(self) -> bool:
        """Tell whether it is a number of a sensible length."""
        return self.kind == "number"

    @property
    def is_whole(self) -> bool:
        """Tell whether it is a number with no decimal point."""
        return self.kind == "number" and "." not in self.key

    @property
    def is_fraction(self) -> bool:
        """Tell whether it is a number that was written as a fraction of an inch."""
        return self.kind == "number" and "/" in self.text

    @property
    def is_times(self) -> bool:
        """Tell whether it can be a multiplication sign."""
        return self.key in ("x", "X", "×", "*")

    @property
    def value(self) -> Decimal:
        """Of a number."""
        return Decimal(self.key)


_END = Token("end", "", "", "", 0, True)


def tokenize(text: str) -> list[Token]:
    """Every character but white space, in exactly one token.

    >>> [token.key for token in tokenize("3 отв.⌀12,5Н9")]
    ['3', 'отв', '.', '⌀', '12.5', 'H', '9']
    """
    matches, words, tokens, index = list(_TOKEN.finditer(text)), vocabulary(), [], 0
    folded = [fold(match[0]) for match in matches]
    while index < len(matches):
        match = matches[index]
        kind, start, length = str(match.lastgroup), match.start(), 1
        key, role = _key(kind, match[0]), ""
        if kind == "number":
            whole, _, fraction = key.partition(".")
            kind = kind if len(whole) <= 6 and len(fraction) <= 18 else "digits"
        else:
            kind = "sign" if kind == "word" and not key.isalpha() else kind
            role = words.role_of(fold(key) if kind == "sign" else folded[index])
        for rest, phrase_role in words.phrases.get(folded[index], {}).items():
            if len(rest) >= length and tuple(folded[index + 1 : index + 1 + len(rest)]) == rest:
                kind, role, length = "word", phrase_role, len(rest) + 1
        typed = text[start : matches[index + length - 1].end()]
        tokens.append(
            Token(kind, typed if length > 1 else key, role, typed, start, text[start - 1 : start].strip() == "")
        )
        index += length
    return tokens


def _key(kind: str, text: str) -> str:
    if kind == "number":
        return text.replace(",", ".")
    if kind == "word":
        return text.translate(LATIN) if len(text) <= 2 else text
    return "…" if text.startswith("..") else _SAME_SIGNS.get(text, text)


class Cursor:
    """A place among the tokens. `cursor[0]` is the next one, and past either end there is an empty token."""

    def __init__(self, text: str, *, takes_any_letters: bool = False) -> None:
        self.takes_any_letters = takes_any_letters
        """Classes for wood have letters that ISO 286 lacks, such as ay."""
        self.text, self.tokens, self.at = text, tokenize(text), 0

    def __getitem__(self, ahead: int) -> Token:
        return self.tokens[self.at + ahead] if 0 <= self.at + ahead < len(self.tokens) else _END

    def next(self, count: int = 1) -> Token:
        """Step over some tokens, and return the last."""
        self.at += count
        return self[-1]

    def take(self, *keys: str) -> bool:
        """Step over the next token if it is one of these."""
        is_there = self[0].key in keys
        self.at += is_there
        return is_there

    def take_role(self, *roles: str) -> bool:
        """Step over the next token, with its full stop, if it has one of these roles."""
        if self[0].role not in roles:
            return False
        if self.next().kind == "word" and not self[0].is_spaced:
            self.take(".")
        return True

    def take_chain(self) -> None:
        """Step over all that follows with no space: the rest of a code such as 7798-70."""
        while not self[0].is_spaced and self[0].key not in (")", ";", ",", "⌀", "|"):
            self.next()

    def since(self, start: int) -> str:
        """The text from an earlier place to this one."""
        return self.text[self.tokens[start].start : self[-1].start + len(self[-1].text)]

    def rest(self) -> str:
        """The text from this place on."""
        return self.text[self[0].start :] if self[0].kind != "end" else ""
