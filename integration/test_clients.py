"""The MCP Inspector, the official conformance suite and the 1.x SDK."""

import json
import re
import subprocess
import sys

import pytest

from gauge_mcp.cli.config import own_command
from gauge_mcp.server.tools import TOOLS
from tests.support import expect, http_server, run

SCENARIOS = [
    "server-initialize",
    "ping",
    "tools-list",
    "resources-list",
    "prompts-list",
    "completion-complete",
    "dns-rebinding-protection",
]
OLD_CLIENT = """
import json, sys, anyio
from mcp import ClientSession, StdioServerParameters
from mcp.client.stdio import stdio_client
from mcp.client.streamable_http import streamable_http_client

async def main(command, url, calls, folder):
    process = StdioServerParameters(command=command, args=["--output-dir", folder])
    for transport in (stdio_client(process), streamable_http_client(url)):
        async with transport as streams, ClientSession(*streams[:2]) as session:
            await session.initialize()
            tools = (await session.list_tools()).tools
            results = {tool.name: await session.call_tool(tool.name, json.loads(calls)[tool.name]) for tool in tools}
            print(json.dumps({name: result.model_dump(mode="json") for name, result in results.items()}))

anyio.run(main, *sys.argv[1:])
"""


@pytest.fixture(scope="module")
def url():
    with http_server() as (port, _):
        yield f"http://127.0.0.1:{port}/mcp"


def inspect(node, tool, arguments):
    options = ["--method", "tools/call", "--tool-name", tool, "--tool-args-json", json.dumps(arguments)]
    return node("mcp-inspector", "--cli", *own_command(), *options, "--format", "json")


def test_the_inspector_lists_every_tool_from_our_configuration(node, tmp_path):
    (tmp_path / "mcp.json").write_text(run("config", "inspector").stdout, encoding="utf-8")
    server = ["--config", tmp_path / "mcp.json", "--server", "gauge-mcp"]
    done = node("mcp-inspector", "--cli", *server, "--method", "tools/list", "--strict", "--format", "json")
    assert done.returncode == 0, done.stderr
    assert [tool["name"] for tool in json.loads(done.stdout)["result"]["tools"]] == list(TOOLS)


@pytest.mark.parametrize("tool", TOOLS)
def test_the_inspector_calls_each_tool(node, tool):
    done = inspect(node, tool, TOOLS[tool].example)
    assert done.returncode == 0, done.stdout + done.stderr
    result = json.loads(done.stdout)["result"]
    assert re.search("GOST|ISO 286|ASME|Inspection practice", json.dumps(result["content"]))
    if tool == "plain_gauge":
        expect(result["structuredContent"], go="25.001 25.005 24.997")


def test_the_inspector_sees_a_refusal(node):
    assert inspect(node, "plain_gauge", {"size": "25 Q7"}).returncode == 5


@pytest.mark.parametrize("scenario", SCENARIOS)
def test_conformance(node, url, scenario):
    done = node("conformance", "server", "--url", url, "--scenario", scenario)
    assert done.returncode == 0, done.stdout + done.stderr
    assert re.search(r"Passed: ([1-9]\d*)/\1, 0 failed", done.stdout), done.stdout


def test_a_1x_client_calls_every_tool_over_stdio_and_http(url, tmp_path):
    subprocess.run(["uv", "venv", "--python", sys.executable, tmp_path / "old"], check=True)
    python = tmp_path / "old/bin/python"
    subprocess.run(["uv", "pip", "install", "--python", python, "mcp>=1.25,<2"], check=True)
    calls = json.dumps({name: tool.example for name, tool in TOOLS.items()})
    stdio, http = subprocess.check_output([python, "-c", OLD_CLIENT, *own_command(), url, calls, tmp_path]).splitlines()
    for results in (json.loads(stdio), json.loads(http)):
        assert [name for name, result in results.items() if not result["isError"]] == list(TOOLS)
        expect(results["plain_gauge"]["structuredContent"], go="25.001 25.005 24.997")
