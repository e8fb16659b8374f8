"""The `gauge-mcp` command. Only serving imports mcp."""

import gc
from collections.abc import Iterator, Sequence
from contextlib import contextmanager


@contextmanager
def for_good() -> Iterator[None]:
    """Around imports, whose many objects all stay: collecting meanwhile, or among them later, finds nothing."""
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command and return its exit status."""
    with for_good():
        from gauge_mcp.cli.root import run
    try:
        return run(arguments)
    finally:
        gc.unfreeze()  # a program that calls this goes on, and its own objects were frozen with ours
