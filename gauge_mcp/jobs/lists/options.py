"""How a list is to be read."""

from typing import NamedTuple

from gauge_mcp.core.text import Language

DEFAULT_TOOL = "gauge_for"


class Options(NamedTuple):
    """What the caller says of the whole list."""

    tool: str = DEFAULT_TOOL
    language: Language = "en"
    column: str | None = None
    general: str | None = None
    encoding: str | None = None
    worksheet: str | None = None
    unit: str | None = None
    feature: str | None = None
    """For the rows that leave their side open."""
    in_chat: bool = False

    def name_of(self, option: str) -> str:
        """An option as this caller passes it."""
        return option if self.in_chat else f"--{option}"
