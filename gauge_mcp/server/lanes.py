"""Slow work: in threads, behind a queue that cannot grow without end."""

from collections.abc import Awaitable, Callable
from contextlib import suppress
from typing import TypeVar

import anyio
import anyio.lowlevel
import anyio.to_thread
from starlette.requests import Request

from gauge_mcp.core.progress import WATCH, Cancelled, Watch

_Result = TypeVar("_Result")
_SECONDS_BETWEEN_REPORTS = 0.25


class Busy(Exception):
    """The work was not started, or was given up."""


class Lane:
    """So many threads, and so many places to wait for one."""

    def __init__(self, *, threads: int, places: int) -> None:
        self._threads, self._room = anyio.Semaphore(threads), threads + places

    async def run(
        self, work: Callable[[], _Result], request: object, report: Callable[[int, int], Awaitable[None]]
    ) -> _Result:
        """Do the work when its turn comes. A call that is cancelled while it waits is never started,
        and one that is cancelled later stops at its next checkpoint.
        """
        if not self._room:
            raise Busy
        self._room -= 1
        try:
            async with self._threads:
                # The SDK cancels only a 2026 client's call when it hangs up.
                if isinstance(request, Request) and await request.is_disconnected():
                    raise Busy
                return await _watched(work, request, report)
        finally:
            self._room += 1


async def _watched(
    work: Callable[[], _Result], request: object, report: Callable[[int, int], Awaitable[None]]
) -> _Result:
    watch, results = Watch(), list[_Result]()

    def run() -> None:
        WATCH.set(watch)
        with suppress(Cancelled):
            results.append(work())

    async def follow() -> None:
        reported = 0
        try:
            while not (isinstance(request, Request) and await request.is_disconnected()):
                await anyio.sleep(_SECONDS_BETWEEN_REPORTS)
                if watch.done > reported:
                    await report(reported := watch.done, watch.total)
        finally:
            watch.is_cancelled = True

    # The thread is awaited even when the call is cancelled, so that it keeps its place in the lane until it stops.
    async with anyio.create_task_group() as tasks:
        tasks.start_soon(follow)
        await anyio.to_thread.run_sync(run)
        tasks.cancel_scope.cancel()
    if not results:
        await anyio.lowlevel.checkpoint()
        raise Busy
    return results[0]
