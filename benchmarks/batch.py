"""`gauge-mcp batch` on 10,000 and 100,000 distinct rows, half holes and half shafts."""

import csv
import subprocess
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

import openpyxl
import psutil

from benchmarks.common import GAUGE_MCP, MIB, Result

CLASSES = ("H7", "f7", "H9", "h6", "K7", "d11")
AIM_ROWS_A_SECOND = 5000


def write_list(path: Path, count: int) -> None:
    rows = [("item", "size")]
    rows += [(f"part {index}", f"{5 + index * 0.004:.3f} {CLASSES[index % len(CLASSES)]}") for index in range(count)]
    if path.suffix == ".csv":
        with path.open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows(rows)
        return
    workbook = openpyxl.Workbook(write_only=True)
    sheet = workbook.create_sheet()
    for row in rows:
        sheet.append(row)
    workbook.save(path)


def run(source: Path, count: int) -> tuple[float, float]:
    """Microseconds a row, start-up included, and the peak resident MiB of all the command's processes."""
    write_list(source, count)
    started, peak = time.perf_counter(), 0
    command = [*GAUGE_MCP, "batch", str(source), "--output", str(source.with_stem("results"))]
    process = psutil.Popen(command, stderr=subprocess.DEVNULL)
    while process.poll() is None:
        with suppress(psutil.Error):
            peak = max(peak, sum(each.memory_info().rss for each in (process, *process.children())))
        time.sleep(0.1)
    assert process.returncode == 0
    return (time.perf_counter() - started) / count * 1e6, peak / MIB


def measure() -> Iterator[Result]:
    with TemporaryDirectory() as folder:
        for kind in ("csv", "xlsx"):
            (short_time, short_memory), (time_a_row, memory) = (
                run(Path(folder, f"list.{kind}"), count) for count in (10_000, 100_000)
            )
            name = f"{kind.upper()} list of 100,000"
            yield Result(f"{name}: time a row, against 5,000 rows/s", (time_a_row, 1e6 / AIM_ROWS_A_SECOND), "µs", 1)
            yield Result(f"{name}: time a row, against 10,000", (time_a_row, short_time), "µs", 1.1)
            yield Result(f"{name}: peak memory, against 10,000", (memory, short_memory), "MiB", 1.15)
