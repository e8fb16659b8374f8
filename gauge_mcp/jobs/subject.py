"""Naming a calculation inside another call, so that the server need keep no state."""

from collections.abc import Mapping
from typing import Annotated, Any

from pydantic import Field, PlainValidator, WithJsonSchema

from gauge_mcp import catalog
from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.fields import Line, from_json, is_absent, kind_of
from gauge_mcp.core.request import Request
from gauge_mcp.core.result import Calculation
from gauge_mcp.core.text import Text

TOOL_NAMES = [name for name in catalog.CALCULATIONS if name != "lookup_table"]
ToolName = Annotated[Line, WithJsonSchema({"type": "string", "enum": TOOL_NAMES})]


def _object(value: object) -> dict[str, Any]:
    arguments = from_json(value)
    if not isinstance(arguments, Mapping):
        cause = Text(
            "must be a JSON object, not {value}.", "нужен объект JSON, а не {value}.", value=kind_of(arguments)
        )
        raise Refusal(cause)
    return dict(arguments)


class Subject(Request):
    """A calculation to do something with."""

    tool: ToolName = Field(title="Расчёт", description="The calculation.")
    arguments: Annotated[dict[str, Any], PlainValidator(_object), WithJsonSchema({"type": "string"})] = Field(
        title="Аргументы", description='That tool\'s arguments as JSON text, e.g. {"size": "25 H7"}.'
    )

    @property
    def named(self) -> catalog.Tool[Calculation]:
        """The tool that `tool` names."""
        return catalog.calculation(self.tool)

    def calculate(self) -> Calculation:
        """The calculation. This call's language wins over one among the arguments."""
        tool, arguments = self.named, dict(self.arguments)
        if "language" in self.model_fields_set or is_absent(arguments.get("language")):
            arguments["language"] = self.language
        try:
            return tool.run(arguments)
        except Refusal as refusal:
            refusal.argument = f"arguments.{refusal.argument}".rstrip(".")
            refusal.example = f"tool {tool.name}, arguments {tool.example_for(arguments)}"
            raise
