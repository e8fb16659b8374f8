"""Slow work: in threads, behind a queue that cannot grow without end."""

from collections.abc import Callable
from typing import TypeVar

import anyio
import anyio.to_thread
from starlette.requests import Request

_Result = TypeVar("_Result")


class Busy(Exception):
    """The work was not started."""


class Lane:
    """So many threads, and so many places to wait for one."""

    def __init__(self, *, threads: int, places: int) -> None:
        self._threads, self._room = anyio.Semaphore(threads), threads + places

    async def run(self, work: Callable[[], _Result], request: object) -> _Result:
        """Do the work when its turn comes. A call that is cancelled while it waits is never started."""
        if not self._room:
            raise Busy
        self._room -= 1
        try:
            async with self._threads:
                # The SDK cancels only a 2026 client's call when it hangs up.
                if isinstance(request, Request) and await request.is_disconnected():
                    raise Busy
                return await anyio.to_thread.run_sync(work)
        finally:
            self._room += 1
