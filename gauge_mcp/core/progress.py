"""Long work tells how far it has come, and stops when it is no longer wanted."""

from contextvars import ContextVar


class Cancelled(BaseException):
    """Nobody waits for the answer. Like Ctrl-C, no handler of errors catches it."""


class Watch:
    """Shared between the work and whoever waits for it."""

    def __init__(self) -> None:
        self.done = self.total = 0
        self.is_cancelled = False


WATCH: ContextVar[Watch | None] = ContextVar("WATCH", default=None)


def checkpoint(done: int = 0, total: int = 0) -> None:
    """Call this often from any long loop, with the count of rows if there is one."""
    if watch := WATCH.get():
        if watch.is_cancelled:
            raise Cancelled
        if total:
            watch.done, watch.total = done, total
