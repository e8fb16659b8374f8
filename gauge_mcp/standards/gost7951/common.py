"""What the two systems of GOST 7951 share."""

from typing import NamedTuple

from gauge_mcp.core.formula import Term
from gauge_mcp.core.library import Standard
from gauge_mcp.core.sources import warning
from gauge_mcp.core.text import Text
from gauge_mcp.core.zones import Zone
from gauge_mcp.notation.tolerances import ToleranceClass
from gauge_mcp.standards.iso286.parts import Part

GOST_7951 = Standard("gost-7951")

GO_NAMES = {"d": "dk", "D": "Dk", "b": "bk"}

_NOT_PRESUMED = Text(
    "{table} presumes {presumed}, but the size is {size}. The gauge is calculated by it all the same: check that "
    "it suits the joint.",
    "{table}: значения даны для {presumed}, а задан размер {size}. Калибр всё же рассчитан по этой таблице: "
    "проверьте, подходит ли он для соединения.",
)


class GaugeSize(NamedTuple):
    """One size of one gauge."""

    zone: Zone
    size: Term
    """The "size" of table 1, which the limits are measured from."""
    tolerance: Term


def class_of(part: Part) -> ToleranceClass:
    """Every size of a spline is toleranced by a class."""
    assert part.size.tolerance_class
    return part.size.tolerance_class


def presuming(part: Part, table: str, presumed: ToleranceClass, *, by_grade: bool = False) -> Part:
    """The part, with a warning if its class (or only its grade) is not the one that a table was drawn up for."""
    actual = class_of(part)
    if actual.grade == presumed.grade and (by_grade or actual == presumed):
        return part
    return part.given_that(
        warning(
            _NOT_PRESUMED.of(
                table=GOST_7951.table(table).words,
                presumed=f"IT{presumed.grade}" if by_grade else str(presumed),
                size=part.size.words,
            )
        )
    )
