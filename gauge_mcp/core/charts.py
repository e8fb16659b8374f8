"""What a diagram shows of an answer besides tolerance zones. Lengths are in mm."""

from datetime import date
from decimal import Decimal
from typing import NamedTuple

from gauge_mcp.core.shapes import Point


class Target(NamedTuple):
    """A measured axis, from its true position, and the circle that it must lie in."""

    name: str
    allowed: Decimal
    """The circle's diameter."""
    measured: Point
    moved: Point
    margin: Decimal
    """After the move."""


class Trend(NamedTuple):
    """The wear of one size over time."""

    dimension: str
    """Its id."""
    readings: tuple[tuple[date, Decimal], ...]
    """The worst of each date."""
    start: Decimal
    """The fitted line at the first date."""
    per_day: Decimal
    limit: Decimal
    due: date
