"""Refusals: the only error that a user should ever see."""

from collections.abc import Iterable
from difflib import get_close_matches
from types import TracebackType

from gauge_mcp.core.text import Language, Phrase, Text, listed, say


class Refusal(ValueError):
    """Input that we will not calculate. Its text names the argument, the cause and a way forward."""

    def __init__(self, cause: Phrase, argument: str = "") -> None:
        super().__init__(cause, argument)
        self.cause = cause
        self.argument = argument
        self.example = ""
        self.language: Language = "en"

    @property
    def reason(self) -> str:
        """The argument and the cause, without the example."""
        cause = say(self.cause, self.language)
        return f"{self.argument}: {cause}" if self.argument else cause

    def __str__(self) -> str:
        if not self.example:
            return self.reason
        works = Text("A call that works: {call}", "Пример верного вызова: {call}", call=self.example)
        return f"{self.reason} {say(works, self.language)}"


class NoGauge(Refusal):
    """Input that is not wrong, but asks for no gauge: a size with no tolerance, a radius, a text with no size in it."""


class NotCovered(Refusal):
    """A subject that we know by name, and have no calculation for."""


class NoSide(Refusal):
    """A callout that lacks only its side: hole or shaft."""


class Failure(Exception):
    """A fault of ours or of the machine, and not of the input."""


class blaming:
    """Lay any refusal raised inside the block at this argument, unless it already names one."""

    def __init__(self, argument: str) -> None:
        self.argument = argument

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: object, error: BaseException | None, traceback: TracebackType | None) -> None:
        if isinstance(error, Refusal) and not error.argument:
            error.argument = self.argument


def nearest(name: str, valid: Iterable[str]) -> Phrase:
    """A sentence that offers the likeliest of the valid names, if any is close."""
    matches = get_close_matches(name[:100].lower(), list(valid), n=1, cutoff=0.55)
    return Text(" Did you mean {name}?", " Возможно, имелось в виду {name}?", name=matches[0]) if matches else ""


def choose_from(name: str, valid: Iterable[str]) -> Phrase:
    """Sentences that offer the nearest valid name and then all of them."""
    valid = list(valid)
    return nearest(name, valid), Text(" Valid: {names}.", " Допустимо: {names}.", names=listed(valid))
