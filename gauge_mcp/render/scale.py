"""The vertical scale of a zone diagram, broken where an empty stretch would dwarf the gauges' zones."""

from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate, pairwise

_LONG = 2.5
"""A stretch this many times the largest gauge zone is broken."""
_BROKEN = 1.3
"""What is left of it, in the same measure."""


class Scale:
    """Maps deviations to heights from 0 to 1. Within and between gauge zones that lie close, it is true to scale."""

    def __init__(self, levels: Sequence[float], gauge_zones: Sequence[tuple[float, float]]) -> None:
        self._levels = sorted(set(levels))
        unit = max((high - low for low, high in gauge_zones), default=0)
        lengths, broken = [], []
        for index, (low, high) in enumerate(pairwise(self._levels)):
            is_long = 0 < unit * _LONG < high - low
            lengths.append(unit * _BROKEN if is_long else high - low)
            broken += [index] * is_long
        total = sum(lengths)
        self._heights = [height / total for height in accumulate(lengths, initial=0)] if total else [0.5]
        self.breaks = [(self._heights[index] + self._heights[index + 1]) / 2 for index in broken]
        """The heights at which the scale is broken."""

    def height(self, level: float) -> float:
        """The height of one of the levels that the scale was made for."""
        return self._heights[bisect_right(self._levels, level) - 1]


def spread(heights: Sequence[float], gap: float) -> list[float]:
    """Move rising label heights apart, as little as will leave `gap` between neighbours.

    >>> spread([0.0, 0.0, 5.0], gap=1)
    [-0.5, 0.5, 5.0]
    """
    clusters: list[list[float]] = []
    for index, height in enumerate(heights):
        clusters.append([height - index * gap])
        while len(clusters) > 1 and sum(clusters[-2]) / len(clusters[-2]) > sum(clusters[-1]) / len(clusters[-1]):
            clusters[-2:] = [clusters[-2] + clusters[-1]]
    bases = [sum(cluster) / len(cluster) for cluster in clusters for _ in cluster]
    return [base + index * gap for index, base in enumerate(bases)]
