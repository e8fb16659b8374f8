"""The one way into matplotlib: one picture at a time, and under our own settings."""

from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from threading import RLock
from typing import Any

import matplotlib
from matplotlib.figure import Figure

_SETTINGS: dict[Any, Any] = {
    name: matplotlib.rcParamsDefault[name] for name in matplotlib.rcParamsDefault if name != "backend"
}
"""matplotlib's own defaults, whose font has Cyrillic, in place of whatever the user's matplotlibrc says."""
_LOCK = RLock()  # the font caches of matplotlib and ezdxf are not safe across threads


@contextmanager
def plotting() -> Iterator[None]:
    """Make and save figures inside this block."""
    with _LOCK, matplotlib.rc_context(_SETTINGS):
        yield


def saved(figure: Figure, file_format: str, title: str, dpi: int = 130) -> bytes:
    """A figure as a file."""
    buffer = BytesIO()
    figure.savefig(buffer, format=file_format, dpi=dpi, metadata={"Title": title})
    return buffer.getvalue()
