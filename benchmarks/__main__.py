"""Run the benchmarks and print a Markdown table. Name some to run only those."""

import compileall
import os
import platform
import sys
from importlib.metadata import version

import gauge_mcp
from benchmarks import batch, command_line, documents, http_load, look_up, position, stdio

BENCHMARKS = {
    "stdio": stdio.measure,
    "cli": command_line.measure,
    "look-up": look_up.measure,
    "batch": batch.measure,
    "documents": documents.measure,
    "position": position.measure,
    "http": http_load.measure,
}

if __name__ == "__main__":
    names = sys.argv[1:] or list(BENCHMARKS)
    if unknown := set(names) - set(BENCHMARKS):
        sys.exit(f"No benchmark {', '.join(unknown)}. Choose from: {', '.join(BENCHMARKS)}")
    compileall.compile_dir(gauge_mcp.__path__[0], quiet=1)  # as an installer leaves it, and has left the yardsticks
    print(f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, ", end="")
    print(f"Python {platform.python_version()}, mcp {version('mcp')}\n")
    print("| Measure | gauge-mcp | Yardstick | Ratio | Aim | Met |\n|---|---|---|---|---|---|")
    for name in names:
        for result in BENCHMARKS[name]():
            print(result, flush=True)
