"""Who made a document, and for what."""

from pydantic import Field

from gauge_mcp.core.fields import Line
from gauge_mcp.core.request import Arguments


class TitleBlock(Arguments):
    """What the user adds to a drawing's title block, or to a sheet's heading and signature lines."""

    designation: Line = Field(default="", title="Обозначение", description="e.g. 8133-0930")
    part: Line = Field(default="", title="Изделие", description="e.g. Flange 12.004")
    author: Line = Field(default="", title="Разработал", description="Drew it.")
    checker: Line = Field(default="", title="Проверил", description="Checks it.")
    approver: Line = Field(default="", title="Утвердил", description="Approves it.")
    organisation: Line = Field(default="", title="Организация", description="Owns it.")

    def over(self, defaults: "TitleBlock") -> "TitleBlock":
        """This block, with each empty field taken from another."""
        return self.model_copy(update={name: text for name, text in defaults if not getattr(self, name)})
