"""Helpers that several test files share."""

import json
import os
import socket
import subprocess
import sys
import time
from contextlib import closing, contextmanager
from decimal import Decimal
from http.client import HTTPConnection
from pathlib import Path

import pytest

from gauge_mcp import Refusal
from gauge_mcp.core import library
from gauge_mcp.notation.reader import read
from gauge_mcp.standards.iso286.tools import one_size

ROOT = Path(__file__).resolve().parent.parent
GAUGE_MCP = [sys.executable, "-m", "gauge_mcp"]
BOUNDS = ("min", "max", "wear_min", "wear_max")


def fields(answer):
    """An answer, or its structured content, as {"go.min": "25.001", "tolerance": "0.021"}."""
    data = answer if isinstance(answer, dict) else answer.to_dict()
    flat = {f"{size['id']}.{key}": value for size in data["dimensions"] for key, value in size.items()}
    return flat | {value["id"]: value["value"] for value in data["values"]}


def expect(answer, **wanted):
    """A size is written "min max wear_min wear_max", with - for a limit it lacks; a value as itself; None is absent."""
    flat = fields(answer)
    for name, text in wanted.items():
        if text is None:
            assert name not in flat and f"{name}.id" not in flat
        elif f"{name}.id" in flat:
            assert [flat.get(f"{name}.{bound}", "-") for bound in BOUNDS] == [*text.split(), "-", "-"][:4], name
        else:
            assert flat[name] == text, name


def refusal(function, *arguments, **named):
    """The text of the refusal that a call must raise, without its closing example."""
    with pytest.raises(Refusal) as caught:
        function(*arguments, **named)
    return caught.value.reason


def statuses(answer):
    return {citation.status for citation in answer.citations}


def printed(table_id):
    """Each row of a table with its figures in their printed unit; dashes are left out."""
    for row in library.load(table_id).rows:
        yield row, {symbol: Decimal(cell.text) for symbol, cell in row.cells.items() if cell.text != "-"}


def mm(micrometres):
    return Decimal(micrometres) / 1000


def run(*arguments, **options):
    """Run the command line in a process of its own."""
    return subprocess.run(
        [*GAUGE_MCP, *map(str, arguments)], capture_output=True, encoding="utf-8", timeout=120, **options
    )


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def wait_for(port, process):
    for _ in range(600):
        assert process.poll() is None, "the server stopped"
        try:
            if fetch(port, "GET", "/health")[0] == 200:
                return
        except OSError:
            pass
        time.sleep(0.1)
    pytest.fail("the server did not start")


@contextmanager
def http_server(*options, log=subprocess.DEVNULL, **variables):
    """Our server on a free loopback port."""
    port = free_port()
    command = [*GAUGE_MCP, "serve", "--http", *options, "--host", "127.0.0.1", "--port", str(port)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=log, env=os.environ | variables) as process:
        try:
            wait_for(port, process)
            yield port, process
        finally:
            process.terminate()


def fetch(port, method, path, body=None, headers=None):
    with closing(HTTPConnection("127.0.0.1", port, timeout=60)) as connection:
        connection.request(method, path, body, headers or {})
        response = connection.getresponse()
        return response.status, response.read()


def post_call(port, tool, arguments, **headers):
    """A bare tools/call over HTTP: the status, and the result if there is one."""
    body = {"jsonrpc": "2.0", "id": 1, "method": "tools/call", "params": {"name": tool, "arguments": arguments}}
    headers = {"Content-Type": "application/json", "Accept": "application/json, text/event-stream"} | headers
    status, reply = fetch(port, "POST", "/mcp", json.dumps(body), headers)
    return status, json.loads(reply)["result"] if status == 200 else None


def parse_size(text):
    return one_size(read(text, preferred="mm"), None)
