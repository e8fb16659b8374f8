"""Sharing the chunks of a long list among the processors."""

import gc
import os
import signal
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from typing import TypeVar

_MOST_WORKERS = 8
_WORTH_WORKERS = 3000

_Chunk = TypeVar("_Chunk")
_Result = TypeVar("_Result")


def in_order(function: Callable[[_Chunk], _Result], chunks: Iterable[_Chunk], rows: int) -> Iterator[_Result]:
    """`map`, with only a few chunks in hand at a time. The number of rows decides whether it is worth processes."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    workers = min(cores, _MOST_WORKERS)
    if rows < _WORTH_WORKERS or workers == 1:
        yield from map(function, chunks)
        return
    with ProcessPoolExecutor(workers, initializer=_start_worker) as pool:
        waiting: deque[Future[_Result]] = deque()
        for chunk in chunks:
            waiting.append(pool.submit(function, chunk))
            if len(waiting) > 2 * workers:
                yield waiting.popleft().result()
        while waiting:
            yield waiting.popleft().result()


def _start_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent answers Ctrl-C, and then stops its workers
    gc.freeze()
    gc.set_threshold(100_000)  # answers hold no cycles, so frequent collection would only cost time
