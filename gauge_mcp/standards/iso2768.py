"""General tolerances: what a drawing's note gives a size that has no tolerance of its own."""

from dataclasses import replace
from typing import Annotated

from pydantic import Field

from gauge_mcp.core.errors import NoSide, Refusal, blaming
from gauge_mcp.core.fields import Line
from gauge_mcp.core.formula import Trail
from gauge_mcp.core.library import Standard
from gauge_mcp.core.sources import note, warning
from gauge_mcp.core.text import Text
from gauge_mcp.notation.general import NOT_HELD, read_general
from gauge_mcp.notation.sizes import Side, Size
from gauge_mcp.notation.tolerances import Deviations
from gauge_mcp.standards.iso286.deviations import standard_tolerance

ISO_2768 = Standard("iso-2768")

GeneralNote = Annotated[
    Line | None, Field(title="Общие допуски", description="Note on untoleranced sizes, e.g. H14, h14.")
]

_APPLIED = Text(
    "{size} has no tolerance of its own, so it takes the general one: {toleranced}.",
    "У размера {size} нет своего допуска, принят общий: {toleranced}.",
)
_NOT_APPLIED = note(
    Text(
        "The size has its own tolerance, so the general one is not used.",
        "У размера есть свой допуск, общий не применён.",
    )
)
_NEITHER = warning(
    Text(
        "The size is taken as neither a hole nor a shaft. If it is one, set feature: the general note treats those "
        "differently.",
        "Размер принят как не относящийся к отверстиям и валам. Если это не так, задайте feature: для них общий "
        "допуск другой.",
    )
)
_WHICH = Text(
    "the general tolerance differs for holes and shafts, and {size} does not say which it is. Set feature to hole or "
    "shaft.",
    "общие допуски отверстий и валов разные, а по записи {size} не видно, что это. Задайте feature: hole (отверстие) "
    "или shaft (вал).",
)
_NOTHING_FOR_IT = Text(
    "the note gives no tolerance that we hold for {size}. Take the size's deviations from the drawing or its standard.",
    "в этой записи нет известного нам допуска для размера {size}. Возьмите его отклонения с чертежа или из стандарта.",
)


def size_of(size: Size, feature: Side | None, general: str | None, *, is_depth: bool = False) -> Size:
    """A size with the general tolerance, if it has none of its own."""
    if general is None:
        return size
    found, side = read_general(general), feature or size.feature
    if not size.is_bare:
        return size.saying(_NOT_APPLIED)
    if side in found.unheld:
        raise Refusal(NOT_HELD, "general")
    doubts: Trail = (_NEITHER,) if (found.classes or found.unheld) and side is None and not is_depth else ()
    if doubts and (size.round or not (found.linear or found.symmetric_grade)):
        raise NoSide(_WHICH.of(size=size.words), "feature")
    if side in found.classes:
        toleranced, sources = replace(size, tolerance_class=found.classes[side]), doubts
    else:
        with blaming("general"):
            if found.linear:
                half = ISO_2768.table("linear").row(size=size.nominal)[found.linear]
            elif found.symmetric_grade:
                half = standard_tolerance(found.symmetric_grade, size.nominal) / 2
            else:
                raise Refusal(_NOTHING_FOR_IT.of(size=size.words))
        toleranced, sources = replace(size, deviations=Deviations(half.value, -half.value)), half.trail + doubts
    applied = note(_APPLIED.of(size=size.words, toleranced=toleranced.words))
    return toleranced.saying(applied, *sources)
