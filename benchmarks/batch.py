"""`gauge-mcp batch` on 1 to 100,000 distinct rows, half holes and half shafts."""

import csv
import subprocess
import time
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import psutil
from xlsxwriter import Workbook

from benchmarks.common import GAUGE_MCP, MIB, Result, in_turns

CLASSES = ("H7", "f7", "H9", "h6", "K7", "d11")


class Run(NamedTuple):
    seconds: float
    """Start-up included."""
    peak: float
    """Resident MiB of all the command's processes."""


def write_list(path: Path, count: int) -> Path:
    rows = [("item", "size")]
    rows += [(f"part {index}", f"{5 + index * 0.004:.3f} {CLASSES[index % len(CLASSES)]}") for index in range(count)]
    if path.suffix == ".csv":
        with path.open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows(rows)
    else:
        with Workbook(path) as workbook:
            sheet = workbook.add_worksheet()
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
    return path


def run(source: Path) -> Run:
    started, peak = time.perf_counter(), 0
    command = [*GAUGE_MCP, "batch", str(source), "--output", str(source.with_stem("results"))]
    process = psutil.Popen(command, stderr=subprocess.DEVNULL)
    while process.poll() is None:
        with suppress(psutil.Error):
            peak = max(peak, sum(each.memory_info().rss for each in (process, *process.children())))
        time.sleep(0.02)
    assert process.returncode == 0
    return Run(time.perf_counter() - started, peak / MIB)


def seconds(source: Path) -> float:
    return run(source).seconds


def measure() -> Iterator[Result]:
    with TemporaryDirectory() as folder:
        for kind in ("csv", "xlsx"):
            lists = {count: write_list(Path(folder, f"{count}.{kind}"), count) for count in (1, 1000, 10_000, 100_000)}
            times = in_turns(5, partial(seconds, lists[1000]), partial(seconds, lists[1]))
            yield Result(f"{kind.upper()} list of 1,000 rows, against one row", times, "s", 3)
            long, short = run(lists[100_000]), run(lists[10_000])
            name = f"{kind.upper()} list of 100,000 rows, against 10,000"
            yield Result(f"{name}: time", (long.seconds, short.seconds), "s", 10)
            yield Result(f"{name}: peak memory", (long.peak, short.peak), "MiB", 10)
