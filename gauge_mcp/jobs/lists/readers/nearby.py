"""Which of many things on a sheet stand near a point, without measuring to each."""

import math
from collections.abc import Iterator, Sequence
from itertools import chain, islice, product
from statistics import median

Spot = tuple[float, float, float]
"""x, y and a reach."""

_MOST_CELLS = 8


class Nearby:
    """Two spots are near if either reaches the other."""

    def __init__(self, spots: Sequence[Spot]) -> None:
        self._spots, self._step = spots, median([reach for *_, reach in spots] or [1]) or 1
        self._cells: dict[tuple[int, ...], list[int]] = {}
        self._wide: list[int] = []
        for index, spot in enumerate(spots):
            if spot[2] > _MOST_CELLS * self._step:
                self._wide.append(index)
            for cell in self._reached(spot):
                self._cells.setdefault(cell, []).append(index)

    def _reached(self, spot: Spot) -> Iterator[tuple[int, ...]]:
        x, y, reach = (each / self._step for each in spot)
        reach = min(reach, _MOST_CELLS)
        return product(*(range(math.floor(each - reach), math.floor(each + reach) + 1) for each in (x, y)))

    def only(self, spot: Spot) -> int | None:
        """The index of the one spot near this; None if there are none or several."""
        seen = set[int]()
        candidates = chain(self._wide, (index for cell in self._reached(spot) for index in self._cells.get(cell, ())))
        near = (each for each in candidates if each not in seen and self._is_near(spot, each, seen))
        found = list(islice(near, 2))
        return found[0] if len(found) == 1 else None

    def _is_near(self, spot: Spot, index: int, seen: set[int]) -> bool:
        seen.add(index)
        other = self._spots[index]
        return math.dist(spot[:2], other[:2]) <= max(spot[2], other[2])
