"""`gauge_list` as the server lists it. What reads and writes lists is loaded by the first call."""

from typing import TYPE_CHECKING, Annotated, Literal

from pydantic import BeforeValidator, Field

from gauge_mcp.core.fields import WORD, DrawingUnit, Feature, Line, to_text
from gauge_mcp.core.request import Request
from gauge_mcp.jobs.lists.options import DEFAULT_TOOL
from gauge_mcp.jobs.subject import ToolName

if TYPE_CHECKING:
    from gauge_mcp.jobs.lists.pasted import GaugeList

MAX_PASTED_TEXT = 100_000


class ListRequest(Request):
    """A list, as text or as a file."""

    table: Annotated[str, BeforeValidator(lambda value: to_text(value, MAX_PASTED_TEXT))] | None = Field(
        default=None,
        title="Таблица",
        description="As pasted: a table with any header, or bare callouts, e.g. Ø16H7; M8-6g.",
    )
    file: Annotated[str, BeforeValidator(lambda value: to_text(value, 1000))] | None = Field(
        default=None, title="Файл", description="Or, on a local server, a workbook, CSV or DXF, e.g. plate.dxf."
    )
    column: Line | None = Field(default=None, title="Столбец", description="Of the callouts, if not found, e.g. Spec.")
    general: Line | None = Field(default=None, title="Общие допуски", description="For all rows, e.g. H14, h14.")
    format: Annotated[Literal["xlsx", "docx"], WORD] | None = Field(
        default=None, title="Формат", description="Gives a summary and the schedule as a file."
    )
    worksheet: Line | None = Field(default=None, title="Лист", description="Of a workbook, e.g. Sheet2.")
    unit: DrawingUnit | None = Field(default=None, title="Единица", description="For rows that name none.")
    feature: Feature | None = Field(default=None, title="Элемент", description="For rows that leave the side open.")
    tool: ToolName = Field(default=DEFAULT_TOOL, title="Расчёт", description="For rows that name none.")


def gauge_list(request: ListRequest) -> "GaugeList":
    """Calculate every row. A bad row gets its error in place, and the rest go on."""
    from gauge_mcp.jobs.lists.pasted import answer_list

    return answer_list(request)
