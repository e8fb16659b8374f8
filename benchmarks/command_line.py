"""A command-line answer, against importing the SDK."""

import subprocess
import sys
import time
from collections.abc import Iterator
from functools import partial

from benchmarks.common import GAUGE_MCP, Result, in_turns


def seconds(command: list[str]) -> float:
    started = time.perf_counter()
    subprocess.run(command, check=True, capture_output=True)
    return time.perf_counter() - started


def measure() -> Iterator[Result]:
    commands = [*GAUGE_MCP, "plain-gauge", "25 H7"], [sys.executable, "-c", "import mcp"]
    times = in_turns(15, *(partial(seconds, command) for command in commands))
    yield Result("Command-line answer, against `import mcp`", times, "s", 0.4)
