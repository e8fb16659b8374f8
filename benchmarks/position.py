"""`check_position` on the largest pattern that it takes."""

import random
import time
from collections.abc import Iterator
from functools import partial

from benchmarks.common import Result, in_turns
from gauge_mcp import check_position
from gauge_mcp.api import MeasuredFeature


def seconds(count: int) -> float:
    chance = random.Random(1)
    features = [
        MeasuredFeature(
            size="12 H12",
            tolerance_mm=0.2,
            measured_mm=12 + chance.randrange(180) / 1000,
            dx_mm=chance.randint(-99, 99) / 1000,
            dy_mm=chance.randint(-99, 99) / 1000,
            x_mm=20 * (index % 20),
            y_mm=20 * (index // 20),
        )
        for index in range(count)
    ]
    started = time.perf_counter()
    check_position(features, datum="40 H11", datum_measured_mm=40.05, mobility="rotate").to_dict()
    return time.perf_counter() - started


def measure() -> Iterator[Result]:
    yield Result(
        "`check_position` on 200 features, against 20",
        in_turns(5, partial(seconds, 200), partial(seconds, 20)),
        "s",
        10,
    )
