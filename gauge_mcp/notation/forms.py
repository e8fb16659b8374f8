"""Productions over tokens, and the cursor that takes them.

A `Form` is written as the production that it stands for:

    'a b'        a token that is one of these         /[A-H]/      a token that fits this pattern
    number       whole, decimal or fraction           depth        any role of the vocabulary
    word, any    a word; any token                    start, end   of the text
    ~x, _x       x with no space, or a space, before  name=x       x, kept under this name
    [x], {x}     x or nothing; x any number of times  (x | y)      x or else y
    &x, !x       x comes next, or does not; it is not taken

A repeat never gives back and is bounded, so a form's work does not grow with the text.

>>> cursor = Cursor("M10 x 1,5")
>>> found = cursor.take(Form("'M' ~d=number [times pitch=number]"))
>>> found["d"].value, found["pitch"].value
(Decimal('10'), Decimal('1.5'))
"""

import re
from collections.abc import Iterator
from functools import cached_property
from itertools import accumulate

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.text import Text, quoted
from gauge_mcp.notation.tokens import NO_TOKEN, Token, tokenize
from gauge_mcp.notation.vocabulary import vocabulary

# Forms run as regular expressions over a line in which each token is: gap, kind, role, \1, key, \2.
_GAPS = {"": "[\3\4]", "~": "\3", "_": "\4"}
_KINDS = {"whole": "i", "decimal": "d", "fraction": "f", "digits": "x", "word": "w", "sign": "s"}
_ANY_ROLE, _ANY_KEY = "[^\1]*+\1", "[^\2]*+\2"
_TERMS = {kind: code + _ANY_ROLE + _ANY_KEY for kind, code in _KINDS.items()} | {
    "number": f"[idf]\1{_ANY_KEY}",
    "any": _ANY_ROLE + _ANY_KEY,
    "times": f"{_ANY_ROLE}[xX×*]\2",
    "unit": f"[ws](?:mm|inch)\1{_ANY_KEY}",
}
_MARKS = {"[": "(?:", "]": ")?", "{": "(?:", "}": "){0,40}+", ")": ")", "|": "|", "start": r"\A", "end": r"\Z"}
_PIECE = re.compile(r"""([&!]?)([~_]?)(?:(\w+)=)?('[^']+'|"[^"]+"|/\S+/(?![^\s\])}])|\w+|\S)""")

_UNREADABLE = Text(
    "cannot read {text}: it is no part of the designation, nor a count, a depth or anything else that we know. No "
    "figure is dropped, so check the callout.",
    "не удалось прочитать {text}: это не часть обозначения, не количество, не глубина и не другое известное нам "
    "указание. Числа не отбрасываются, поэтому проверьте запись.",
)


def unreadable(text: str) -> Refusal:
    """The refusal for a piece of a callout that no production takes."""
    return Refusal(_UNREADABLE.of(text=quoted(text)))


class Form:
    """One production. It is compiled when it is first used."""

    def __init__(self, production: str) -> None:
        self.production = production

    def __str__(self) -> str:
        return f"({self.production})"

    @cached_property
    def pattern(self) -> re.Pattern[str]:
        """The production as a regular expression over a cursor's line."""
        return re.compile("".join(_translated(*piece) for piece in _PIECE.findall(self.production)))


def _translated(look: str, gap: str, name: str, term: str) -> str:
    opening = f"(?P<{name}>" if name else {"&": "(?=", "!": "(?!", "": "(?:"}[look]
    if term == "(":
        return opening + (f"(?={_GAPS[gap]})" if gap else "")
    if term in _MARKS:
        return f"{opening}{_MARKS[term]})" if look else _MARKS[term]
    if term[0] in "'\"":
        body = f"{_ANY_ROLE}(?:{'|'.join(map(re.escape, term[1:-1].split()))})\2"
    elif term[0] == "/":
        body = f"{_ANY_ROLE}(?:{term[1:-1]})\2"
    elif term in _TERMS:
        body = _TERMS[term]
    else:
        assert term in vocabulary().roles, term
        body = f"[ws]{term}\1{_ANY_KEY}"
    return f"{opening}{_GAPS[gap]}{body})"


class Found:
    """The tokens that a form met."""

    __slots__ = ("_cursor", "_match")

    def __init__(self, cursor: "Cursor", match: re.Match[str]) -> None:
        self._cursor, self._match = cursor, match

    def __getitem__(self, name: str) -> Token:
        """The first token under a name; one that is false if the form met none."""
        return self._cursor.tokens[self.place(name)] if self._match[name] else NO_TOKEN

    def place(self, name: str) -> int:
        """Where that token stands."""
        return self._cursor.places[self._match.start(name)]

    @property
    def end(self) -> int:
        """The place after the last token."""
        return self._cursor.places[self._match.end()]


class Cursor:
    """A place among the tokens of one text."""

    def __init__(self, text: str) -> None:
        self.text, self.at = text, 0
        self._lay_out(tokenize(text))

    def _lay_out(self, tokens: list[Token]) -> None:
        cells = [
            f"{chr(3 + each.spaced)}{_KINDS[each.kind]}{each.role}\1{each.key if each.key.isprintable() else '?'}\2"
            for each in tokens
        ]
        self.tokens, self._line = tokens, "".join(cells)
        self._offsets = list(accumulate(map(len, cells), initial=0))
        self.places = {offset: place for place, offset in enumerate(self._offsets)}
        self.roles = {each.role for each in tokens}

    @property
    def next(self) -> Token:
        """The token that comes next."""
        return self.tokens[self.at] if self.at < len(self.tokens) else NO_TOKEN

    def sees(self, form: Form) -> Found | None:
        """The form, if it stands here. The cursor stays."""
        match = form.pattern.match(self._line, self._offsets[self.at])
        return Found(self, match) if match else None

    def take(self, form: Form) -> Found | None:
        """The form, if it stands here, with the cursor moved past it."""
        if found := self.sees(form):
            self.at = found.end
        return found

    def anywhere(self, form: Form) -> Iterator[Found]:
        """Each place in the whole text where a form stands."""
        return (Found(self, match) for match in form.pattern.finditer(self._line))

    def recast(self, form: Form, role: str) -> None:
        """Give another role to each token that a form names `it`."""
        if places := {found.place("it") for found in self.anywhere(form)}:
            self._lay_out([each._replace(role=role) if at in places else each for at, each in enumerate(self.tokens)])

    def since(self, start: int) -> str:
        """The text from an earlier place to this one."""
        last = self.tokens[self.at - 1]
        return self.text[self.tokens[start].start : last.start + len(last.text)]

    def rest(self) -> str:
        """The text from this place on."""
        return self.text[self.next.start :] if self.next else ""
