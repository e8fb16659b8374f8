import json
import tomllib
from pathlib import Path

import pytest
from mcp import Client, StdioServerParameters

from gauge_mcp.cli import main
from tests.support import expect

# From each client's documentation: its section, and its entry for a server over HTTP.
URL = "https://gauges.test/mcp"
CLIENTS = {
    "claude-desktop": ("mcpServers", None),
    "claude-code": ("mcpServers", {"type": "http", "url": URL}),
    "cursor": ("mcpServers", {"url": URL}),
    "vscode": ("servers", {"type": "http", "url": URL}),
    "gemini": ("mcpServers", {"httpUrl": URL}),
    "codex": ("mcp_servers", {"url": URL}),
    "inspector": ("mcpServers", {"type": "streamable-http", "url": URL}),
}


def entry(capsys, client, *options):
    assert main(["config", client, *options]) == 0
    parse = tomllib.loads if client == "codex" else json.loads
    return parse(capsys.readouterr().out)[CLIENTS[client][0]]["gauge-mcp"]


@pytest.mark.anyio
@pytest.mark.parametrize("client", CLIENTS)
async def test_the_server_starts_from_each_printed_configuration(client, capsys, tmp_path):
    server = entry(capsys, client, "--language", "ru", "--output-dir", str(tmp_path / 'папка "1"'))
    assert Path(server["command"]).is_absolute()
    assert server["args"][-1].endswith('папка "1"')
    assert client != "vscode" or server["type"] == "stdio"
    process = StdioServerParameters(command=server["command"], args=server["args"], env={"PATH": ""}, cwd=tmp_path)
    with capsys.disabled():
        async with Client(process) as connected:
            data = (await connected.call_tool("plain_gauge", {"size": "25 H7"})).structured_content
    expect(data, go="25.001 25.005 24.997")
    assert data["title"].startswith("Калибры")


@pytest.mark.parametrize("client", [name for name, (_, shared) in CLIENTS.items() if shared])
def test_configuration_for_a_shared_server(client, capsys):
    assert entry(capsys, client, "--url", URL) == CLIENTS[client][1]
