"""What every family's subject can do."""

from typing import ClassVar, Protocol

from gauge_mcp.core.text import Text
from gauge_mcp.notation.phrases import Scan
from gauge_mcp.notation.words import Words


class Subject(Protocol):
    """The one thing that a callout is about. It is frozen, and `str` gives its designation."""

    USE: ClassVar[Text]
    """What a tool for some other family says of it."""


class Designation(Subject, Protocol):
    """What a family's grammar gives."""

    def completed(self, scan: Scan) -> "Designation | None":
        """This with the class or tolerance that stands here, if it lacks one: `М30х2 НЕ 7Н`."""

    def settled(self, words: Words) -> Subject:
        """This with whatever it left open taken from the words around it."""
