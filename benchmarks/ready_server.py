"""The yardstick for a call: the SDK sending our own answer, made beforehand."""

from typing import Any

import anyio
from mcp import types
from mcp.server import Server, ServerRequestContext
from mcp.server.stdio import stdio_server

from gauge_mcp.server.replies import reply
from gauge_mcp.server.tools import TOOLS, describe

TOOL = TOOLS["plain_gauge"]
READY = reply(TOOL.run({"size": "25.5 H7"}), None)


async def call_tool(_: ServerRequestContext[Any], __: object) -> types.CallToolResult:
    return READY


async def list_tools(_: ServerRequestContext[Any], __: object) -> types.ListToolsResult:
    return types.ListToolsResult(tools=[describe(TOOL, saves_files=False)])


async def serve() -> None:
    server = Server("ready", on_call_tool=call_tool, on_list_tools=list_tools)
    async with stdio_server() as (incoming, outgoing):
        await server.run(incoming, outgoing, server.create_initialization_options())


if __name__ == "__main__":
    anyio.run(serve)
