"""The yardstick for start-up and memory: the SDK's own server with one tool that does nothing."""

from mcp.server import MCPServer

server = MCPServer("empty")


@server.tool()
def no_op(size: str) -> str:
    return ""


if __name__ == "__main__":
    server.run()
