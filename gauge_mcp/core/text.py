"""Messages in English and Russian."""

import os
from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from typing import Literal, TypeAlias

from gauge_mcp.core.numbers import shown

Language: TypeAlias = Literal["en", "ru"]
Phrase: TypeAlias = "Text | str | Decimal | int | tuple[Phrase, ...]"
"""Anything `say` can put into words. A tuple is its members run together."""

LANGUAGE_VARIABLE = "GAUGE_MCP_LANGUAGE"
_LONGEST_QUOTE = 60


class Text:
    """One message in both languages, with `{named}` places that are filled when it is said."""

    __slots__ = ("en", "ru", "values")

    def __init__(self, en: str, ru: str, /, **values: Phrase) -> None:
        self.en, self.ru, self.values = en, ru, values

    def of(self, **values: Phrase) -> "Text":
        """The same message with its places filled."""
        return Text(self.en, self.ru, **values)


def say(phrase: Phrase, language: Language) -> str:
    """Put a phrase into one language. Russian numbers get a decimal comma.

    >>> say(Text("{size} mm", "{size} мм", size=Decimal("25.50")), "ru")
    '25,5 мм'
    """
    if isinstance(phrase, str):
        return phrase
    if isinstance(phrase, Text):
        words = phrase.en if language == "en" else phrase.ru
        if phrase.values:
            return words.format_map({name: say(value, language) for name, value in phrase.values.items()})
        return words
    if isinstance(phrase, tuple):
        return "".join([part if type(part) is str else say(part, language) for part in phrase])
    if isinstance(phrase, Decimal):
        return shown(phrase) if language == "en" else shown(phrase).replace(".", ",")
    return str(phrase)


def figures(text: str) -> Text:
    """Ready-written numbers, such as a designation: Russian differs by its decimal commas alone."""
    return Text(text, text.replace(".", ","))


def in_figures(text: str, language: Language) -> str:
    """The same, said at once."""
    return text if language == "en" else text.replace(".", ",")


def date_words(day: date) -> Text:
    """A date as each language writes it."""
    return Text(day.isoformat(), day.strftime("%d.%m.%Y"))


def listed(phrases: Iterable[Phrase], separator: str = ", ") -> Phrase:
    """Phrases one after another."""
    return tuple(part for phrase in phrases for part in (separator, phrase))[1:]


def printable(text: str) -> str:
    """Users' text with a mark in place of each character that a page or a JSON encoder would choke on."""
    if text.isprintable():
        return text
    return "".join(char if char.isprintable() else " " if char.isspace() else "\ufffd" for char in text)


def quoted(value: object, most: int = _LONGEST_QUOTE) -> Text:
    """Users' input, cut short and made safe to repeat in a message."""
    text = str(value)
    return Text('"{text}"', "«{text}»", text=printable(text[:most]) + ("…" if len(text) > most else ""))


def default_language() -> Language:
    """The language of a call that names none."""
    return "ru" if os.environ.get(LANGUAGE_VARIABLE, "").strip().lower().startswith("ru") else "en"


UNITS = {
    "mm": Text("mm", "мм"),
    "in": Text("in", "дюйм"),
    "mm/year": Text("mm/year", "мм/год"),
    "µm": Text("µm", "мкм"),
    "µrad": Text("µrad", "мкрад"),
    "arcsec": Text("arcsec", "угл. с"),
}


def unit_name(unit: str) -> Phrase:
    """A unit as prose writes it."""
    return UNITS.get(unit, unit)
