"""The request, and what the parts of the calculation share."""

from decimal import Decimal
from typing import Annotated, Literal, NamedTuple

from pydantic import Field

from gauge_mcp.core.fields import WORD, Feature, Grade, Line, Positive
from gauge_mcp.core.library import Standard
from gauge_mcp.core.request import Request

GOST_24932 = Standard("gost-24932")


class Fitted(NamedTuple):
    """What the angle tolerances and the fitting of a cone's gauges depend on."""

    length_mm: Decimal
    angle_grade: int
    angle_zone: str | None


class TaperRequest(Request):
    """One cone of a part."""

    size: Line = Field(
        title="Размер", description="Diameter in the given section, mm, e.g. 40 H9 (inner cone), 40 h8 (outer)."
    )
    feature: Feature | None = Field(
        default=None, title="Элемент", description="If size has no class: hole is an inner cone, shaft an outer."
    )
    taper: Line = Field(title="Конусность", description="From 1:50 to 1:3, e.g. 1:20, 7:24, 0.05.")
    length_mm: Positive = Field(title="Длина", description="Greatest length of the cone, mm, e.g. 60.")
    angle_grade: Grade = Field(title="Степень точности", description="Grade of the cone's angle (AT), 4 to 9, e.g. 7.")
    angle_zone: Annotated[Literal["one_sided", "symmetric"], WORD] | None = Field(
        default=None,
        title="Поле допуска угла",
        description="How the angle tolerances lie; picks the paint thickness. Omit to get both.",
    )
