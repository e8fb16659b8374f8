"""50 clients at once on loopback, 20,000 calls. Any error or wrong answer stops the benchmark."""

import json
import socket
import subprocess
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from decimal import Decimal
from http.client import HTTPConnection

import psutil

from benchmarks.common import GAUGE_MCP, MIB, Result

CLIENTS, CALLS, EARLY = 50, 20_000, 2_000
HEADERS = {"Content-Type": "application/json", "Accept": "application/json, text/event-stream"}
GO_MAX_OVER_NOMINAL = Decimal("0.0065")  # GOST 24853, IT7, over 50 to 80 mm: Z + H/2 = 4 + 2.5 µm


def ask(port: int, numbers: range) -> int:
    with closing(HTTPConnection("127.0.0.1", port, timeout=60)) as connection:
        for number in numbers:
            size = 51 + Decimal(number) / 1000
            params = {"name": "plain_gauge", "arguments": {"size": f"{size} H7"}}
            body = json.dumps({"jsonrpc": "2.0", "id": number, "method": "tools/call", "params": params})
            connection.request("POST", "/mcp", body, HEADERS)
            reply = json.load(connection.getresponse())
            go = reply["result"]["structuredContent"]["dimensions"][1]
            assert (reply["id"], Decimal(go["max"])) == (number, size + GO_MAX_OVER_NOMINAL), reply
    return len(numbers)


def load(port: int, first: int, last: int) -> int:
    with ThreadPoolExecutor(CLIENTS) as pool:
        return sum(pool.map(lambda client: ask(port, range(first + client, last, CLIENTS)), range(CLIENTS)))


def measure() -> Iterator[Result]:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    server = psutil.Popen([*GAUGE_MCP, "serve", "--http", "--port", str(port)], stderr=subprocess.DEVNULL)
    try:
        for _ in range(300):
            with suppress(OSError), socket.create_connection(("127.0.0.1", port)):
                break
            time.sleep(0.1)
        started = time.perf_counter()
        right = load(port, 0, EARLY)
        early = server.memory_info().rss / MIB
        right += load(port, EARLY, CALLS)
        rate, late = CALLS / (time.perf_counter() - started), server.memory_info().rss / MIB
    finally:
        server.terminate()
        server.wait()
    measure = (
        f"HTTP, {CLIENTS} clients, {right:,} of {CALLS:,} calls right at {rate:.0f}/s: memory, against call {EARLY:,}"
    )
    yield Result(measure, (late, early), "MiB", 1.1)
