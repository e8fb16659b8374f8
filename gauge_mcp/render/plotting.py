"""The one way into matplotlib: one picture at a time, and under our own settings."""

from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from threading import RLock

from matplotlib.figure import Figure

_LOCK = RLock()  # the font caches of matplotlib and ezdxf are not safe across threads


@contextmanager
def plotting() -> Iterator[None]:
    """Make and save figures inside this block."""
    with _LOCK:
        yield


def saved(figure: Figure, file_format: str, title: str, dpi: int = 130) -> bytes:
    """A figure as a file."""
    buffer = BytesIO()
    figure.savefig(buffer, format=file_format, dpi=dpi, metadata={"Title": title})
    return buffer.getvalue()
