"""The words of callouts and the subjects that we do not cover, from `tables/vocabulary.toml`."""

import re
from functools import cache
from typing import NamedTuple

from gauge_mcp.core.errors import NoGauge, NotCovered, Refusal
from gauge_mcp.core.library import read_file
from gauge_mcp.core.text import Text

UNCOVERED = "uncovered."
"""Starts the role of a word that names such a subject."""

_TWINS = str.maketrans("авсенкмортхуё", "abcehkmoptxye")
_NOT_COVERED = Text("this is {name}, which we do not cover. {way}", "это {name}; такого расчёта у нас нет. {way}")
_IS_OTHER = Text("this is {name}. {way}", "это {name}. {way}")
_HAS_OTHER_TOOLS = ("distance", "circle")
_NEEDS_NO_GAUGE = ("angle", "radius", "thread_length", *_HAS_OTHER_TOOLS)


class Vocabulary(NamedTuple):
    """Roles, by folded text."""

    words: dict[str, str]
    stems: dict[str, str]
    phrases: dict[str, dict[tuple[str, ...], str]]
    """Entries of several tokens, by the first of them."""
    standards: dict[str, str]
    """The subject that a standard's number gives away."""
    foreign_gauges: list[str]
    """The numbers of gauge standards that we do not follow."""
    of_wood: list[str]
    roles: set[str]
    hints: dict[str, set[str]]
    """Folded words that have a second meaning beside their role."""
    numerals: dict[str, int]

    def role_of(self, word: str) -> str:
        """The role of one folded word, by itself or by its longest stem; empty if it has none."""
        stems = (self.stems.get(word[:length], "") for length in range(min(len(word), 20), 3, -1))
        return self.words.get(word) or next(filter(None, stems), "")


def fold(text: str) -> str:
    """A word without its case and, unless it is a single letter, without its choice of alphabet."""
    return text.lower().translate(_TWINS) if len(text) > 1 else text.lower()


@cache
def vocabulary() -> Vocabulary:
    """The whole of it, read once."""
    data = read_file("vocabulary")
    hints = {name: set(map(fold, _entries(entries))) for name, entries in data["hints"].items()}
    numerals = {fold(word): int(number) for number, words in data["numerals"].items() for word in _entries(words)}
    numbers = _entries(data["foreign_gauges"]), _entries(data["of_wood"])
    found = Vocabulary({}, {}, {}, {}, *numbers, set(data["roles"]), hints, numerals)
    roles = data["roles"] | {UNCOVERED + name: each.get("words", "") for name, each in data["uncovered"].items()}
    for role, entries in roles.items():
        for entry in (each for written in _entries(entries) for each in {written, written.replace(" ", "-")}):
            first, *rest = map(fold, re.findall(r"[0-9]+|[^\W\d_]+|\S", entry.rstrip("*")))
            if rest:
                found.phrases.setdefault(first, {})[tuple(rest)] = role
            else:
                (found.stems if entry.endswith("*") else found.words)[first] = role
    for name, each in data["uncovered"].items():
        found.standards.update(dict.fromkeys(_entries(each.get("standards", "")), name))
    return found


@cache
def _cause(subject: str) -> Text:
    entry = read_file("vocabulary")["uncovered"][subject]
    return (_IS_OTHER if subject in _HAS_OTHER_TOOLS else _NOT_COVERED).of(
        name=Text(*entry["name"]), way=Text(*entry["way"])
    )


def not_covered(subject: str) -> Refusal:
    """The refusal that names a subject, its standard and what to do instead."""
    return (NoGauge if subject in _NEEDS_NO_GAUGE else NotCovered)(_cause(subject))


def _entries(text: str) -> list[str]:
    return [entry.strip() for entry in re.split(r"[,\n]", text) if entry.strip()]
