"""The server: tools from the catalog, tables as resources, and prompts."""

import logging
import os
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Any

import anyio
from mcp import MCPError, types
from mcp.server import Server, ServerRequestContext
from mcp.server.stdio import stdio_server

from gauge_mcp.catalog import Tool
from gauge_mcp.core.errors import Refusal, choose_from
from gauge_mcp.core.request import language_of
from gauge_mcp.core.text import Text, quoted, say
from gauge_mcp.jobs.files import READ_DIRS
from gauge_mcp.server import prompts, resources, view
from gauge_mcp.server.lanes import Busy, Lane
from gauge_mcp.server.replies import error_reply, reply
from gauge_mcp.server.settings import TOOLS_VARIABLE
from gauge_mcp.server.tools import CORE, PICTURES, TOOLS, describe, input_schema
from gauge_mcp.version import __version__

logger = logging.getLogger("gauge_mcp")

MAX_WAITING_PICTURES, MAX_WAITING_OTHERS = 12, 64


_START = """\
Exact sizes of limit gauges (калибры) to GOST and ASME, with their table rows. Steel is ground to these numbers.

Start with gauge_for: it takes any one callout as it stands on the drawing and chooses among plain_gauge, \
thread_gauge, trapezoidal_thread_gauge, pipe_thread_gauge, unified_thread_gauge, inch_gauge, spline_gauge, \
keyway_gauge, wood_gauge and position_gauge. Otherwise:
- limits or clearances alone: size_limits, fit; a fit for a clearance: select_fit
- cones: taper_gauge; depths in wood: wood_depth_gauge; a distance by two snaps: distance_gauge
- several located features: position_gauge; from ± coordinates: position_tolerance; to them: position_coordinates
- is a measured gauge or size good: check_gauge; a measured position: check_position; also thread_wires, gauge_blocks, \
gauge_serves
- many callouts: gauge_list; table rows: lookup_table
- the tool room's drawing: gauge_drawing; tolerance zones: zone_diagram; a document to sign: calculation_sheet

"""
_START_OF_CORE = """\
Exact sizes of limit gauges (калибры) to GOST and ASME, with their table rows. Steel is ground to these numbers.

gauge_for takes any one callout as it stands on the drawing, and gauge_list many. check_gauge judges a measured gauge, \
and check_position a measured part. gauge_drawing and zone_diagram draw; lookup_table shows table rows. A tool that a \
refusal names and you lack needs the server started without --tools core.

"""
_RULES = """\
Not covered: buttress, ACME, K, NPTF and multi-start threads, involute splines, tool tapers, depths in metal, \
angles, inch position gauges.

Rules:
- Pass the drawing's text on unchanged, letter case included: H7 is a hole and h7 a shaft. Fields are in mm.
- Do no arithmetic or rounding, and never supply a figure from memory. If a class or tolerance is missing, ask.
- Set language to the user's (en or ru).
- Relay every warning, before the numbers, and the citations. Unconfirmed figures need the official standard.
- A refusal names its cause. Tell the user; never change their data to get an answer.
"""
INSTRUCTIONS = _START + _RULES

_INTERNAL_ERROR = Text(
    "gauge-mcp failed on this call, and has no result for it. This is a fault of the program: please report the call.",
    "При этом вызове в gauge-mcp произошёл сбой, результата нет. Это ошибка программы: сообщите о ней, указав вызов.",
)
_BUSY = Text(
    "The server is busy: too many slow calls are waiting. Nothing was calculated; try again in a few seconds.",
    "Сервер занят: в очереди слишком много долгих вызовов. Расчёт не выполнен; повторите через несколько секунд.",
)


def build_server(output_dir: Path | None = None, read_dirs: Sequence[Path] = ()) -> Server[Any]:
    """A server that saves sheets in `output_dir`, and reads lists there and in `read_dirs`.

    With no `output_dir` it returns documents embedded, and reads no file.
    """
    is_core = os.environ.get(TOOLS_VARIABLE) == "core"
    tools = {name: TOOLS[name] for name in CORE} if is_core else TOOLS
    # Drawing is serial anyway. Its own lane keeps a queue of pictures from taking the threads that others need.
    picture_lane, other_lane = Lane(threads=1, places=MAX_WAITING_PICTURES), Lane(threads=4, places=MAX_WAITING_OTHERS)

    def answer(tool: Tool[Any], arguments: dict[str, Any]) -> types.CallToolResult:
        READ_DIRS.set((output_dir, *read_dirs) if output_dir else ())
        try:
            return reply(tool.run(arguments), output_dir)
        except Refusal as refusal:
            return error_reply(str(refusal))
        except Exception:
            logger.exception("%s failed", tool.name)
            return error_reply(say(_INTERNAL_ERROR, language_of(arguments)))

    async def call_tool(
        context: ServerRequestContext[Any], params: types.CallToolRequestParams
    ) -> types.CallToolResult:
        tool, arguments = tools.get(params.name), params.arguments or {}
        if tool is None:
            unknown = Text("Unknown tool {name}.", "Нет инструмента {name}.", name=quoted(params.name))
            raise MCPError(
                types.INVALID_PARAMS, say((unknown, choose_from(params.name, tools)), language_of(arguments))
            )
        if not tool.can_be_slow:
            return answer(tool, arguments)
        lane = picture_lane if tool in PICTURES else other_lane
        try:
            return await lane.run(partial(answer, tool, arguments), context.request, context.session.report_progress)
        except Busy:
            return error_reply(say(_BUSY, language_of(arguments)))

    async def list_tools(_: ServerRequestContext[Any], __: object) -> types.ListToolsResult:
        return types.ListToolsResult(tools=[describe(tool, saves_files=bool(output_dir)) for tool in tools.values()])

    server = Server(
        "gauge-mcp",
        version=__version__,
        title="Limit gauges to GOST and ASME",
        instructions=_START_OF_CORE + _RULES if is_core else INSTRUCTIONS,
        get_tool_input_schema=lambda name: input_schema(name) if name in tools else None,
        on_list_tools=list_tools,
        on_call_tool=call_tool,
        on_list_resources=resources.list_resources,
        on_list_resource_templates=resources.list_templates,
        on_read_resource=resources.read_resource,
        on_completion=resources.complete,
        on_list_prompts=prompts.list_prompts,
        on_get_prompt=prompts.get_prompt,
    )
    server.extensions[view.EXTENSION] = {}
    return server


def serve_stdio(output_dir: Path, read_dirs: Sequence[Path]) -> None:
    """Serve one client on standard input and output, until it closes them."""

    async def serve() -> None:
        server = build_server(output_dir, read_dirs)
        async with stdio_server() as (incoming, outgoing):
            await server.run(incoming, outgoing, server.create_initialization_options())

    anyio.run(serve)
