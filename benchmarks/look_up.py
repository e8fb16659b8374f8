"""The cited limits look-up, against two packages that return uncited floats."""

import random
import time
from collections.abc import Callable, Iterator

import isofits
import pressfit

import gauge_mcp
from benchmarks.common import Result, in_turns

COUNT, ROUNDS = 10_000, 9


def measure() -> Iterator[Result]:
    # No size is asked for twice, in any round. All three cover 3 to 400 mm.
    sizes = [number / 1000 for number in random.Random(1).sample(range(3001, 400_000), COUNT * ROUNDS)]

    def timed(function: Callable[..., object], arguments: Callable[[float], tuple[object, ...]]) -> Callable[[], float]:
        rounds = iter([[arguments(size) for size in sizes[index::ROUNDS]] for index in range(ROUNDS)])

        def microseconds() -> float:
            calls, started = next(rounds), time.perf_counter()
            for call in calls:
                function(*call)
            return (time.perf_counter() - started) / COUNT * 1e6

        return microseconds

    def both_parts(hole: str, shaft: str) -> object:
        return gauge_mcp.limits(hole), gauge_mcp.limits(shaft)

    one, isotol, two, fit = in_turns(
        ROUNDS,
        timed(gauge_mcp.limits, lambda size: (f"{size} H7",)),
        timed(isofits.isotol, lambda size: ("hole", size, "H7", "both")),
        timed(both_parts, lambda size: (f"{size} H7", f"{size} g6")),
        timed(pressfit.fit, lambda size: (f"{size} H7/g6",)),
    )
    yield Result("`limits` of a hole, against `isofits.isotol`", (one, isotol), "µs", 1)
    yield Result("`limits` of a hole and a shaft, against `pressfit.fit`", (two, fit), "µs", 1)
