"""What the benchmarks share."""

import sys
from collections.abc import Callable, Sequence
from statistics import median
from typing import NamedTuple

GAUGE_MCP = [sys.executable, "-m", "gauge_mcp"]
MIB = 1 << 20


class Result(NamedTuple):
    """One line of the table. Less is better, and the aim is the largest ratio allowed."""

    measure: str
    figures: Sequence[float]
    """Ours, then the yardstick's."""
    unit: str
    aim: float

    def __str__(self) -> str:
        ours, yardstick = self.figures
        ratio = ours / yardstick
        figures = f"{ours:.3g} {self.unit} | {yardstick:.3g} {self.unit} | {ratio:.2f}"
        return f"| {self.measure} | {figures} | ≤ {self.aim} | {'yes' if ratio <= self.aim else 'NO'} |"


def in_turns(rounds: int, *measures: Callable[[], float]) -> Sequence[float]:
    """The median of each measure. They take turns, so that a slow moment of the machine falls on all alike."""
    samples = [[measure() for measure in measures] for _ in range(rounds)]
    return [median(column) for column in zip(*samples, strict=True)]
