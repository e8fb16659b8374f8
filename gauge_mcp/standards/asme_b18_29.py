"""ASME B18.29.1: the limits of inch holes for screw thread inserts (STI)."""

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.formula import constant, given
from gauge_mcp.core.library import Standard
from gauge_mcp.core.text import Text
from gauge_mcp.core.zones import OneSided, Zone
from gauge_mcp.notation.unified import UnifiedClass
from gauge_mcp.standards.asme_b1_1 import UnifiedLimits, UnifiedThread

ASME_B18_29 = Standard("asme-b18.29")

_NO_SUCH_CLASS = Text(
    "a hole for an insert (STI) has class 2B or 3B, and not {name}.",
    "у отверстия под вставку (STI) класс 2B или 3B, а не {name}.",
)


def insert_limits(thread: UnifiedThread, of_class: UnifiedClass) -> UnifiedLimits:
    """They come from the table, and from no formula."""
    if str(of_class) not in ("2B", "3B"):
        raise Refusal(_NO_SUCH_CLASS.of(name=str(of_class)))
    row, inferred = ASME_B18_29.table("holes").row(thread=thread.size), ASME_B18_29.rule("gauges")
    D, D1 = row["Dmin"].given_that(*thread.remarks), row["D1min"]
    pitch = Zone(row["D2min"].given_that(inferred), row[f"D2max({of_class})"].called("D2max").given_that(inferred))
    P, basic = (constant(1) / given(None, thread.tpi)).named("P"), {"major": D, "pitch": pitch.min, "minor": D1}
    return UnifiedLimits(thread, "hole", P, basic, OneSided(D, is_max=False), pitch, Zone(D1, row["D1max"]))
