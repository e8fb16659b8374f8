"""The output schemas, as models. They describe what `to_dict` writes; a test holds the two together."""

from functools import cache
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict

from gauge_mcp.core.schema import flat_schema
from gauge_mcp.core.sources import Status


class _Output(BaseModel):
    model_config = ConfigDict(defer_build=True)


@cache
def output_schema(model: type[BaseModel]) -> dict[str, Any]:
    """A model's schema, made once."""
    return flat_schema(model)


class _Limits(_Output):
    min: str | None = None
    max: str | None = None
    wear_min: str | None = None
    wear_max: str | None = None
    drawing: str | None = None


class _Dimension(_Limits):
    id: str
    name: str
    inch: _Limits | None = None


class _Inches(_Output):
    value: str


class _Value(_Output):
    id: str
    name: str
    value: str
    unit: str
    text: str | None = None
    inch: _Inches | None = None


class _Citation(_Output):
    ref: int
    standard: str
    place: str
    row: str
    cells: dict[str, str]
    unit: str
    status: Status
    uri: str


class Answer(_Output):
    """Any calculation."""

    title: str
    dimensions: list[_Dimension]
    values: list[_Value]
    steps: list[str]
    citations: list[_Citation]
    warnings: list[str]
    notes: list[str]


class _ListRow(_Output):
    row: int
    name: str
    cells: list[str]
    tool: str
    error: str | None = None
    skipped: str | None = None
    title: str | None = None
    dimensions: list[_Dimension] | None = None
    values: list[_Value] | None = None
    refs: list[int] | None = None
    warnings: list[str] | None = None
    notes: list[str] | None = None


class _Passed(_Output):
    place: str
    why: str


class _Attention(_Output):
    kind: Literal["withdraw", "error", "warning", "in_use"]
    rows: str
    callout: str
    text: str


class ListAnswer(_Output):
    """`gauge_list`."""

    title: str
    file: str | None = None
    attention: list[_Attention] | None = None
    attention_more: int | None = None
    passed_over: list[_Passed]
    columns: list[str]
    rows: list[_ListRow]
    citations: list[_Citation]
    warnings: list[str]
