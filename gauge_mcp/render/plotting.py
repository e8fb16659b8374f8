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
_COMPRESSION = 3
"""zlib's usual 6 takes a third of a drawing's time, and saves about a tenth of its size."""
_LOCK = RLock()  # the font caches of matplotlib and ezdxf are not safe across threads


@contextmanager
def plotting() -> Iterator[None]:
    """Make and save figures inside this block."""
    with _LOCK, matplotlib.rc_context(_SETTINGS | {"pdf.compression": _COMPRESSION}):
        yield


def saved(figure: Figure, file_format: str, title: str, dpi: int = 130) -> bytes:
    """A figure as a file."""
    buffer = BytesIO()
    options: dict[str, Any] = {"pil_kwargs": {"compress_level": _COMPRESSION}} if file_format == "png" else {}
    figure.savefig(buffer, format=file_format, dpi=dpi, metadata={"Title": title}, **options)
    return buffer.getvalue()
