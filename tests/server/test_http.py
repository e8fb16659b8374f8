"""The shared server. Every test listens on loopback alone."""

import json
import signal
import socket
import sys

import httpx2
import pytest
from mcp import Client

from gauge_mcp.server.http import build_app
from gauge_mcp.server.settings import HttpSettings
from tests.support import expect, fetch, http_server, post_call, refusal

TOKEN = "a-token-for-these-tests"
AUTHORISED = {"Authorization": f"Bearer {TOKEN}"}
H7 = ("plain_gauge", {"size": "25 H7"})
PING = {"jsonrpc": "2.0", "id": 1, "method": "ping"}
ACCEPT = {"Accept": "application/json, text/event-stream", "Content-Type": "application/json"}


@pytest.fixture(scope="module")
def guarded():
    options = ("--allowed-host", "gauges.test", "--allowed-origin", "https://chat.test")
    with http_server(*options, GAUGE_MCP_TOKEN=TOKEN) as (port, _):
        yield port


@pytest.fixture(scope="module")
def two_workers():
    with http_server("--workers", "2") as (port, _):
        yield port


@pytest.mark.anyio
@pytest.mark.parametrize("mode", ["auto", "legacy"])
async def test_a_client_gets_answers_and_embedded_sheets(two_workers, mode):
    async with Client(f"http://127.0.0.1:{two_workers}/mcp", mode=mode) as client:
        expect((await client.call_tool(*H7)).structured_content, go="25.001 25.005 24.997")
        sheet = await client.call_tool("calculation_sheet", {"tool": H7[0], "arguments": H7[1], "format": "html"})
    assert "25.005 <sub>-0.004</sub>" in sheet.content[1].resource.text


def test_any_worker_answers_with_no_session(two_workers):
    for size in range(19, 31):
        _, result = post_call(two_workers, "plain_gauge", {"size": f"{size} H7"})
        expect(result["structuredContent"], no_go=f"{size}.019 {size}.023")


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        (AUTHORISED, 200),
        ({}, 401),
        ({"Authorization": "Bearer another-long-token"}, 401),
        ({"Authorization": f"Basic {TOKEN}"}, 401),
        (AUTHORISED | {"Host": "gauges.test:443"}, 200),
        (AUTHORISED | {"Host": "other.test"}, 421),
        (AUTHORISED | {"Origin": "https://chat.test"}, 200),
        (AUTHORISED | {"Origin": "https://other.test"}, 403),
    ],
)
def test_token_host_and_origin(guarded, headers, status):
    assert post_call(guarded, *H7, **headers)[0] == status


def test_health_needs_no_token(guarded):
    assert json.loads(fetch(guarded, "GET", "/health")[1])["status"] == "ok"


def test_the_body_limit(two_workers):
    assert fetch(two_workers, "POST", "/mcp", None, ACCEPT | {"Content-Length": str((1 << 20) + 1)})[0] == 413


@pytest.mark.anyio
async def test_the_checks_stay_on_at_any_bind_address():
    """The application is called directly: nothing listens."""
    app = build_app(HttpSettings(host="0.0.0.0", allowed_hosts=["gauges.test"], no_auth=True))
    async with app.router.lifespan_context(app), httpx2.AsyncClient(transport=httpx2.ASGITransport(app)) as client:
        statuses = [
            (await client.post("http://localhost/mcp", json=PING, headers=ACCEPT | headers)).status_code
            for headers in ({"Host": "gauges.test"}, {"Host": "b.test"}, {"Host": "gauges.test", "Origin": "null"})
        ]
    assert statuses == [200, 421, 403]


@pytest.mark.parametrize(
    ("settings", "token", "argument"),
    [
        ({"host": "0.0.0.0"}, TOKEN, "--allowed-host"),
        ({"host": ""}, TOKEN, "--allowed-host"),
        ({"host": "::", "allowed_hosts": ["gauges.test"]}, "", "GAUGE_MCP_TOKEN"),
        ({}, "short", "GAUGE_MCP_TOKEN"),
        ({"no_auth": True}, TOKEN, "--no-auth"),
        ({"allowed_hosts": ["*"]}, "", "--allowed-host"),
        ({"allowed_origins": ["chat.test"]}, "", "--allowed-origin"),
        ({"workers": 0}, "", "--workers"),
        ({"port": 70000}, "", "--port"),
    ],
)
def test_an_open_or_impossible_set_up_is_refused(monkeypatch, settings, token, argument):
    monkeypatch.setenv("GAUGE_MCP_TOKEN", token)
    assert refusal(HttpSettings(**settings).check).startswith(f"{argument}: ")


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no SIGTERM")
def test_a_call_in_hand_is_finished_at_shutdown_and_logs_go_to_stderr(tmp_path):
    params = {"name": "zone_diagram", "arguments": {"tool": H7[0], "arguments": H7[1]}}
    body = json.dumps(PING | {"method": "tools/call", "params": params}).encode()
    headers = ACCEPT | {"Host": "localhost", "Content-Length": len(body), "Expect": "100-continue"}
    head = "POST /mcp HTTP/1.1\r\n" + "".join(f"{name}: {value}\r\n" for name, value in headers.items()) + "\r\n"
    with (tmp_path / "log").open("wb") as log, http_server(log=log) as (port, process):
        with socket.create_connection(("127.0.0.1", port), timeout=60) as connection, connection.makefile("rb") as file:
            connection.sendall(head.encode())
            assert b"100 Continue" in file.readline()
            process.send_signal(signal.SIGTERM)
            connection.sendall(body)
            assert b"image/png" in file.read()
        assert process.communicate(timeout=60)[0] == b""
    assert "Application shutdown complete" in (tmp_path / "log").read_text(encoding="utf-8")
