"""Slow calls wait in a bounded queue, and one whose caller has gone is never started."""

import json
import socket
import threading
import time
from dataclasses import replace

import anyio
import pytest
import uvicorn
from mcp import Client

from gauge_mcp.server import app, http
from gauge_mcp.server.lanes import Lane
from gauge_mcp.server.settings import HttpSettings
from gauge_mcp.server.tools import TOOLS
from tests.support import free_port

SUBJECT = {"tool": "plain_gauge", "arguments": '{"size": "25 H7"}'}
MODERN = {
    "io.modelcontextprotocol/protocolVersion": "2026-07-28",
    "io.modelcontextprotocol/clientCapabilities": {},
    "io.modelcontextprotocol/clientInfo": {"name": "test", "version": "1"},
}


@pytest.fixture
def held(monkeypatch):
    """Each diagram waits for `release`. `entered` counts the calls that reached the queue, and `left` those done."""
    state = type("Held", (), {"release": threading.Event(), "started": 0, "entered": 0, "left": 0})
    run = Lane.run

    def zone_diagram(request):
        state.started += 1
        assert state.release.wait(60)
        return request.calculate()

    async def counted(*arguments):
        state.entered += 1
        try:
            return await run(*arguments)
        finally:
            state.left += 1

    tool = replace(TOOLS["zone_diagram"], function=zone_diagram)
    monkeypatch.setitem(TOOLS, "zone_diagram", tool)
    monkeypatch.setattr(app, "PICTURES", (tool,))
    monkeypatch.setattr(Lane, "run", counted)
    yield state
    state.release.set()


def until(condition):
    for _ in range(3000):
        if condition():
            return
        time.sleep(0.01)
    pytest.fail("it did not happen")


@pytest.mark.anyio
async def test_a_full_queue_says_busy_and_quick_calls_go_on(held):
    results = []

    async def draw():
        results.append(await client.call_tool("zone_diagram", SUBJECT))

    async with Client(app.build_server()) as client:
        async with anyio.create_task_group() as group:
            for _ in range(1 + app.MAX_WAITING_PICTURES + 2):
                group.start_soon(draw)
            await anyio.to_thread.run_sync(until, lambda: len(results) == 2)
            assert all(each.is_error and "busy" in each.content[0].text for each in results)
            assert not (await client.call_tool("plain_gauge", {"size": "25 H7"})).is_error
            held.release.set()
        await draw()
    assert [each.is_error for each in results[2:]] == [False] * (app.MAX_WAITING_PICTURES + 2)


@pytest.mark.parametrize("version", ["2025-11-25", "2026-07-28"])
def test_abandoned_calls_are_not_run(held, version):
    port, is_modern = free_port(), version == "2026-07-28"
    server = uvicorn.Server(uvicorn.Config(http.build_app(HttpSettings()), port=port, log_config=None, ws="none"))
    thread = threading.Thread(target=server.run)
    thread.start()
    params = {"name": "zone_diagram", "arguments": SUBJECT} | ({"_meta": MODERN} if is_modern else {})
    body = json.dumps({"jsonrpc": "2.0", "id": 1, "method": "tools/call", "params": params})
    head = [
        "POST /mcp HTTP/1.1",
        "Host: 127.0.0.1",
        "Content-Type: application/json",
        "Accept: application/json, text/event-stream",
        f"MCP-Protocol-Version: {version}",
        "Mcp-Method: tools/call",
        "Mcp-Name: zone_diagram",
        f"Content-Length: {len(body)}",
    ]
    try:
        until(lambda: server.started)
        for count in range(1, 6):
            with socket.create_connection(("127.0.0.1", port)) as connection:
                connection.sendall("\r\n".join([*head, "", body]).encode())
                until(lambda count=count: held.entered == count and held.started)
        until(lambda: not server.server_state.connections and held.left == 4 * is_modern)
        held.release.set()
        until(lambda: held.left == 5)
        assert held.started == 1
    finally:
        held.release.set()
        server.should_exit = True
        thread.join()
