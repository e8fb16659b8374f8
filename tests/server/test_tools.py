"""The tools through a real client: in memory and over stdio, in both protocol modes."""

import json
import subprocess
import sys
import threading
from base64 import b64decode
from pathlib import Path

import anyio
import jsonschema
import pytest
from mcp import Client, MCPError, StdioServerParameters

from gauge_mcp.catalog import Tool
from gauge_mcp.jobs import documents
from gauge_mcp.jobs.lists import rows
from gauge_mcp.server import app
from gauge_mcp.server.app import build_server
from gauge_mcp.server.tools import TOOLS
from tests.support import GAUGE_MCP, expect

pytestmark = pytest.mark.anyio
H7 = {"tool": "plain_gauge", "arguments": '{"size": "25 H7"}'}


async def call(name, arguments, output_dir=None):
    async with Client(build_server(output_dir)) as client:
        return await client.call_tool(name, arguments)


@pytest.mark.parametrize("mode", ["auto", "legacy"])
@pytest.mark.parametrize("transport", ["memory", "stdio"])
async def test_every_tool_answers_as_its_schema_says(transport, mode, tmp_path):
    process = StdioServerParameters(command=sys.executable, args=[*GAUGE_MCP[1:], "--output-dir", str(tmp_path)])
    async with Client(build_server() if transport == "memory" else process, mode=mode) as client:
        assert "plain_gauge" in client.instructions
        assert (await client.call_tool("plain_gauge", {"size": "25 Q7"})).is_error
        for tool in (await client.list_tools()).tools:
            result = await client.call_tool(tool.name, dict(TOOLS[tool.name].example))
            assert not result.is_error
            assert (tool.output_schema is None) == (result.structured_content is None)
            assert {block.type for block in result.content} <= {"text", "image"} or tool.name == "gauge_drawing"
            if tool.output_schema:
                jsonschema.validate(result.structured_content, closed(tool.output_schema))
        result = await client.call_tool("plain_gauge", {"size": "Ø25 H7"})
    expect(result.structured_content, go="25.001 25.005 24.997")


def closed(schema):
    """The schema, with no field allowed that it does not name."""
    if not isinstance(schema, dict):
        return schema
    return {key: closed(value) for key, value in schema.items()} | (
        {"additionalProperties": False} if "properties" in schema else {}
    )


async def test_the_text_stands_alone_and_the_data_is_small():
    result = await call("plain_gauge", {"size": "25 H7"})
    data = result.structured_content
    assert len(json.dumps(data).encode()) <= 3000
    for words in ("25.005 -0.004", "24.997", *data["steps"], *(each["uri"] for each in data["citations"])):
        assert words in result.content[0].text


async def test_arguments_sent_as_strings():
    elements = '[{"size": 8.4, "feature": "hole", "tolerance_mm": "0,4", "datum": "false", "worn_go_mm": "null"}]'
    result = await call("position_gauge", {"elements": elements, "control": "", "language": None})
    expect(result.structured_content, element_1="8.041 8.053 8.025")


async def test_a_refusal_is_a_tool_error_with_its_whole_remedy():
    result = await call("position_tolerance", {"layout": "perpendicularity", "tolerence_mm": 0.2})
    assert result.is_error
    assert result.structured_content is None
    assert "Did you mean tolerance_mm?" in result.content[0].text
    assert "A call that works" in result.content[0].text
    assert "Пример верного вызова" in (await call("fit", {"language": "ru"})).content[0].text


async def test_an_unknown_tool_is_a_protocol_error():
    async with Client(build_server()) as client:
        with pytest.raises(MCPError, match="Did you mean plain_gauge"):
            await client.call_tool("plain_guage", {})


async def test_an_internal_error_is_logged_and_not_shown(monkeypatch, caplog):
    monkeypatch.setattr(Tool, "run", lambda *_: {}["private detail"])
    result = await call("fit", {"size": "60 H7/r6"})
    assert result.is_error
    assert "private detail" not in result.content[0].text
    assert "private detail" in caplog.text


async def test_a_diagram_is_a_png_and_a_caption():
    image, caption = (await call("zone_diagram", H7 | {"language": "ru"})).content
    assert (image.mime_type, b64decode(image.data)[:4]) == ("image/png", b"\x89PNG")
    assert caption.text.startswith("Схема полей допусков")


async def test_sheets_are_saved_under_new_names(tmp_path):
    for name in ("plain-gauge-25-H7.docx", "plain-gauge-25-H7-2.docx"):
        (text,) = (await call("calculation_sheet", H7 | {"format": "docx"}, tmp_path)).content
        path = Path(text.text.splitlines()[0].removeprefix("The sheet is saved as "))
        assert (path, path.read_bytes()[:2]) == (tmp_path / name, b"PK")


async def test_a_sheet_is_embedded_where_it_cannot_be_saved(tmp_path):
    _, embedded = (await call("calculation_sheet", H7 | {"format": "html"})).content
    assert "25.005 <sub>-0.004</sub>" in embedded.resource.text
    (tmp_path / "file").touch()
    text, embedded = (await call("calculation_sheet", H7 | {"format": "docx"}, tmp_path / "file")).content
    assert "--output-dir" in text.text
    assert b64decode(embedded.resource.blob)[:2] == b"PK"


@pytest.mark.parametrize(
    ("tool", "module", "function"), [("zone_diagram", documents, "Picture"), ("gauge_list", rows, "answer_row")]
)
async def test_slow_calls_do_not_hold_up_others(monkeypatch, tool, module, function):
    started, released, original = threading.Event(), threading.Event(), getattr(module, function)
    was_released = []

    def held(*arguments):
        started.set()
        was_released.append(released.wait(20))
        return original(*arguments)

    monkeypatch.setattr(module, function, held)
    async with Client(build_server()) as client, anyio.create_task_group() as tasks:
        tasks.start_soon(client.call_tool, tool, dict(TOOLS[tool].example))
        await anyio.to_thread.run_sync(started.wait, 20)
        await client.call_tool("plain_gauge", {"size": "25 H7"})
        await client.call_tool("check_gauge", dict(TOOLS["check_gauge"].example))
        released.set()
    assert set(was_released) == {True}


def test_only_protocol_reaches_stdout_and_bad_lines_do_not_stop_the_server(monkeypatch):
    monkeypatch.setenv("PYTHONIOENCODING", "cp1251")
    monkeypatch.setenv("GAUGE_MCP_LANGUAGE", "ru")
    hello = {"protocolVersion": "2025-06-18", "capabilities": {}, "clientInfo": {"name": "test", "version": "1"}}
    with subprocess.Popen(GAUGE_MCP, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as server:

        def ask(number, method, params):
            message = {"jsonrpc": "2.0", "id": number, "method": method, "params": params}
            server.stdin.write(json.dumps(message, ensure_ascii=False).encode() + b"\n")
            server.stdin.flush()
            while (reply := json.loads(server.stdout.readline())).get("id") != number:
                assert "error" in reply
            return reply["result"]

        ask(1, "initialize", hello)
        server.stdin.write(b'{"jsonrpc": "2.0", "method": "notifications/initialized"}\nnot json\n\xff\xfe\n')
        assert not ask(2, "tools/call", {"name": "zone_diagram", "arguments": H7}).get("isError")
        result = ask(3, "tools/call", {"name": "plain_gauge", "arguments": {"size": "⌀25 Н7"}})
        assert result["structuredContent"]["title"].startswith("Калибры-пробки")
        assert server.communicate(timeout=60) == (b"", None)
    assert server.returncode == 0


def test_the_instructions_name_every_tool():
    assert not [name for name in TOOLS if name not in app.INSTRUCTIONS]
    assert len(app.INSTRUCTIONS.encode()) < 2000
