"""A small MCP client: starts gauge-mcp, calls one tool and prints the answer.

python clients/ask.py plain_gauge size="25 H7" language=ru
"""

import argparse
import json
import sys
from io import TextIOWrapper

import anyio
from mcp import Client, MCPError, StdioServerParameters, types


async def ask(server: StdioServerParameters | str, tool: str | None, arguments: dict[str, str], as_json: bool) -> int:
    """Print a tool's answer, or the list of tools, and return an exit status."""
    async with Client(server) as client:
        if tool is None:
            for each in (await client.list_tools()).tools:
                print(f"{each.name}: {each.description}")
            return 0
        try:
            result = await client.call_tool(tool, arguments)
        except MCPError as error:
            print(error, file=sys.stderr)
            return 2
    if as_json and result.structured_content:
        print(json.dumps(result.structured_content, ensure_ascii=False, indent=2))
        return 0
    for block in result.content:
        text = block.text if isinstance(block, types.TextContent) else f"[{block.type}]"
        print(text, file=sys.stderr if result.is_error else sys.stdout)
    return 2 if result.is_error else 0


def main() -> int:
    """Read the command line. Every value goes as text, which the server accepts for numbers and lists too."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tool", nargs="?", help="omit to list the tools")
    parser.add_argument("arguments", nargs="*", metavar="NAME=VALUE")
    parser.add_argument("--json", action="store_true", help="print the structured content")
    parser.add_argument("--url", help="call a running HTTP server, e.g. http://127.0.0.1:8000/mcp")
    options = parser.parse_args()
    if bare := [text for text in options.arguments if "=" not in text]:
        parser.error(f'write each argument as NAME=VALUE, e.g. size="25 H7", not {bare[0]!r}')
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, TextIOWrapper):
            stream.reconfigure(encoding="utf-8")
    server = options.url or StdioServerParameters(command=sys.executable, args=["-m", "gauge_mcp"])
    return anyio.run(ask, server, options.tool, dict(text.split("=", 1) for text in options.arguments), options.json)


if __name__ == "__main__":
    sys.exit(main())
