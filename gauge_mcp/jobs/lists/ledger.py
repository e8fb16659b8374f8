"""The ledger: whatever a file holds that is no result row, with its place and why."""

from typing import NamedTuple

from gauge_mcp.core.text import Language, Phrase, Text, printable, say

ROW = Text("row {number}", "строка {number}")


class Passed(NamedTuple):
    """One row, sheet, text or dimension that was passed over."""

    place: Phrase
    why: Text

    def said(self, language: Language) -> tuple[str, str]:
        """Its place and its reason."""
        return printable(say(self.place, language)), say(self.why, language)


def passed_row(number: int, why: Text) -> Passed:
    """A row of a list, by the number that a spreadsheet gives it."""
    return Passed(ROW.of(number=number), why)
