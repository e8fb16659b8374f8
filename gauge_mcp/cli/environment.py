"""Keeping the user's machine from breaking our own process. A program that imports us keeps its settings."""

import atexit
import os
import shutil
from pathlib import Path
from tempfile import mkdtemp


def prepare() -> Path | None:
    """Return the user's home folder, if there is one. Call this before matplotlib or ezdxf is imported.

    matplotlib reads two variables as it is imported. Both look for fonts under the home, and keep their lists there.
    """
    os.environ.pop("MPLBACKEND", None)
    os.environ["MATPLOTLIBRC"] = str(Path(__file__).with_name("matplotlibrc"))
    try:
        home = Path.home()
    except RuntimeError:
        home = None
    if home is None or not os.access(home, os.W_OK):
        stand_in = mkdtemp(prefix="gauge-mcp-")
        atexit.register(shutil.rmtree, stand_in, ignore_errors=True)
        for name in ("MPLCONFIGDIR", "XDG_CACHE_HOME", "XDG_CONFIG_HOME", *(() if home else ("HOME", "USERPROFILE"))):
            os.environ[name] = os.environ.get(name) or stand_in
    return home
