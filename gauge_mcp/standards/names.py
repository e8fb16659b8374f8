"""Names and notions that several standards share."""

from typing import NamedTuple

from gauge_mcp.core.library import Standard
from gauge_mcp.core.text import Text
from gauge_mcp.core.zones import Surface
from gauge_mcp.notation.sizes import Side

MAKERS = Standard("practice")

GO = Text("GO", "ПР")
NO_GO = Text("NO-GO", "НЕ")

GO_PLUG = Text("GO plug", "Пробка ПР")
NO_GO_PLUG = Text("NO-GO plug", "Пробка НЕ")
GO_RING = Text("GO ring", "Кольцо ПР")
NO_GO_RING = Text("NO-GO ring", "Кольцо НЕ")


class GaugeNames(NamedTuple):
    """What a part's two working gauges are called."""

    go: Text
    no_go: Text


SMOOTH_GAUGES: dict[Side, GaugeNames] = {
    "hole": GaugeNames(GO_PLUG, NO_GO_PLUG),
    "shaft": GaugeNames(Text("GO snap", "Скоба ПР"), Text("NO-GO snap", "Скоба НЕ")),
}


def gauge_surface(side: Side | None) -> Surface:
    """A hole is gauged by an outer surface, and a shaft by an inner one."""
    return "outer" if side == "hole" else "inner"
