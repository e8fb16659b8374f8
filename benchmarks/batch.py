"""Lists of 1 to 100,000 distinct rows, half holes and half shafts; their schedules; drawings."""

import csv
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import psutil
from ezdxf.filemanagement import new as new_drawing
from xlsxwriter import Workbook

from benchmarks.common import GAUGE_MCP, MIB, Result, in_turns

PASTE = """
import pathlib, sys
from gauge_mcp.jobs.tools import GAUGE_LIST
GAUGE_LIST.run({"table": pathlib.Path(sys.argv[1]).read_text(), "format": "xlsx"})
"""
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


def write_drawing(path: Path, count: int) -> Path:
    """Callouts on a grid, each with a position frame under it."""
    document = new_drawing(units=4)
    for index in range(count):
        x, y = 100 * (index % 50), 100 * (index // 50)
        document.modelspace().add_text(f"%%c{5 + index * 0.01:.2f} H12", height=2.5).set_placement((x, y))
        frame = {"content": r"{\Fgdt;j}%%v{\Fgdt;n}0.2{\Fgdt;m}", "insert": (x, y - 5)}
        document.modelspace().new_entity("TOLERANCE", frame)
    document.saveas(path)
    return path


def run(source: Path, sheet: str = "") -> Run:
    results = source.with_name("results" + source.suffix.replace(".dxf", ".csv"))
    output: list[str | Path] = ["--sheet", source.with_name(f"sheet.{sheet}")] if sheet else ["--output", results]
    return watched([*GAUGE_MCP, "batch", source, *output])


def paste(source: Path) -> Run:
    return watched([sys.executable, "-c", PASTE, source])


def watched(command: list[str | Path]) -> Run:
    started, peak = time.perf_counter(), 0
    process = psutil.Popen(command, stderr=subprocess.DEVNULL, stdout=subprocess.DEVNULL)
    while process.poll() is None:
        with suppress(psutil.Error):
            peak = max(peak, sum(each.memory_info().rss for each in (process, *process.children())))
        time.sleep(0.02)
    assert process.returncode == 0
    return Run(time.perf_counter() - started, peak / MIB)


def seconds(source: Path) -> float:
    return run(source).seconds


def tenfold(name: str, long: Run, short: Run) -> Iterator[Result]:
    yield Result(f"{name}, against a tenth: time", (long.seconds, short.seconds), "s", 10)
    yield Result(f"{name}, against a tenth: peak memory", (long.peak, short.peak), "MiB", 10)


def measure() -> Iterator[Result]:
    with TemporaryDirectory() as folder:
        for kind in ("csv", "xlsx"):
            lists = {count: write_list(Path(folder, f"{count}.{kind}"), count) for count in (1, 1000, 10_000, 100_000)}
            times = in_turns(5, partial(seconds, lists[1000]), partial(seconds, lists[1]))
            yield Result(f"{kind.upper()} list of 1,000 rows, against one row", times, "s", 3)
            yield from tenfold(f"{kind.upper()} list of 100,000 rows", run(lists[100_000]), run(lists[10_000]))
        long, short = (write_list(Path(folder, f"{count}.csv"), count) for count in (2000, 200))
        yield from tenfold("Paste of 2,000 rows", paste(long), paste(short))
        for sheet in ("xlsx", "docx", "html", "md"):
            yield from tenfold(f"Schedule of 2,000 rows in {sheet}", run(long, sheet), run(short, sheet))
        long, short = (write_drawing(Path(folder, f"{count}.dxf"), count) for count in (2000, 200))
        yield from tenfold("Drawing with 2,000 frames", run(long), run(short))
