"""Round trip, start-up and memory over stdio, against the SDK alone."""

import json
import subprocess
import sys
import time
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from statistics import median
from typing import Any

import anyio
import psutil
from mcp import Client, StdioServerParameters

from benchmarks.common import GAUGE_MCP, MIB, Result, in_turns

EMPTY = [sys.executable, str(Path(__file__).with_name("empty_server.py"))]
READY = [sys.executable, str(Path(__file__).with_name("ready_server.py"))]
SIZES = [f"{10 + index / 10:.1f} H7" for index in range(2000)]
HELLO = {"protocolVersion": "2025-11-25", "capabilities": {}, "clientInfo": {"name": "benchmark", "version": "1"}}


class BareClient:
    """JSON-RPC and nothing else, so that the time is the server's."""

    def __init__(self, command: list[str]) -> None:
        started = time.perf_counter()
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.request("initialize", HELLO)
        self.send({"method": "notifications/initialized"})
        self.request("tools/list", {})
        self.start_up = time.perf_counter() - started

    def send(self, message: dict[str, Any]) -> None:
        assert self.process.stdin
        self.process.stdin.write(json.dumps({"jsonrpc": "2.0", **message}).encode() + b"\n")
        self.process.stdin.flush()

    def request(self, method: str, params: dict[str, Any]) -> None:
        assert self.process.stdout
        self.send({"id": time.perf_counter_ns(), "method": method, "params": params})
        assert not json.loads(self.process.stdout.readline())["result"].get("isError")

    def call(self, tool: str, sizes: Iterator[str]) -> float:
        started = time.perf_counter()
        self.request("tools/call", {"name": tool, "arguments": {"size": next(sizes)}})
        return (time.perf_counter() - started) * 1000

    def close(self) -> None:
        self.process.communicate()


def start_up(command: list[str]) -> float:
    client = BareClient(command)
    client.close()
    return client.start_up


async def sdk_round_trips() -> list[float]:
    """As an SDK user sees it: this client also checks each answer against the output schema."""
    ours, ready = (Client(StdioServerParameters(command=each[0], args=each[1:])) for each in (GAUGE_MCP, READY))
    times: tuple[list[float], list[float]] = [], []
    async with ours, ready:
        for size in SIZES:
            for client, own in zip((ours, ready), times, strict=True):
                started = time.perf_counter()
                assert not (await client.call_tool("plain_gauge", {"size": size})).is_error
                own.append((time.perf_counter() - started) * 1000)
    return [median(each) for each in times]


def measure() -> Iterator[Result]:
    ours, ready, empty = clients = BareClient(GAUGE_MCP), BareClient(READY), BareClient(EMPTY)
    trips = in_turns(len(SIZES), *(partial(client.call, "plain_gauge", iter(SIZES)) for client in (ours, ready)))
    empty.call("no_op", iter(SIZES))
    memory = [psutil.Process(client.process.pid).memory_info().rss / MIB for client in (ours, empty)]
    for client in clients:
        client.close()
    yield Result("`plain_gauge` round trip, bare client, against our answer sent ready-made", trips, "ms", 1.3)
    yield Result("The same through the SDK's client", anyio.run(sdk_round_trips), "ms", 1.3)
    starts = in_turns(15, partial(start_up, GAUGE_MCP), partial(start_up, EMPTY))
    yield Result("Start to `tools/list`, against an empty server", starts, "s", 1.15)
    yield Result("Resident memory, against an empty server", memory, "MiB", 1.25)
