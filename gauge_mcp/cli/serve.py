"""`gauge-mcp` and `gauge-mcp serve`."""

import os
import sys
from argparse import SUPPRESS, ArgumentParser, Namespace
from pathlib import Path

from gauge_mcp.cli import for_good
from gauge_mcp.cli.options import AddCommand, add_common, add_tools
from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.text import LANGUAGE_VARIABLE, Text
from gauge_mcp.jobs.files import pasted_path
from gauge_mcp.server.settings import TOOLS_VARIABLE

_HTTP_OPTIONS = ("host", "port", "workers", "allowed_hosts", "allowed_origins", "no_auth")


def add_stdio_options(parser: ArgumentParser) -> None:
    """The options that serving takes with or without the word `serve`."""
    add_common(parser)
    add_tools(parser)
    parser.add_argument(
        "--output-dir",
        type=pasted_path,
        default=SUPPRESS,
        metavar="FOLDER",
        help="where a stdio server saves documents (default: gauge-mcp in your Documents or home folder)",
    )
    parser.add_argument(
        "--read-dir",
        dest="read_dirs",
        type=pasted_path,
        action="append",
        default=SUPPRESS,
        metavar="FOLDER",
        help="where a stdio server may read lists and drawings, beside --output-dir; repeatable",
    )


def add_commands(add_command: AddCommand) -> None:
    """Add the command."""
    parser = add_command(
        "serve",
        help="serve MCP over stdio, or over HTTP with --http",
        description="Serves MCP. Over HTTP the endpoint is /mcp and the health route /health. An address other than "
        "loopback needs --allowed-host, and a token in GAUGE_MCP_TOKEN or else --no-auth.",
    )
    add_stdio_options(parser)
    parser.add_argument("--http", action="store_true", help="stateless streamable HTTP in place of stdio")
    http = parser.add_argument_group("with --http", argument_default=SUPPRESS)
    http.add_argument("--host", help="address to listen on (default: 127.0.0.1)")
    http.add_argument("--port", type=int, help="default: 8000")
    http.add_argument("--workers", type=int, help="processes (default: 1)")
    http.add_argument(
        "--allowed-host", dest="allowed_hosts", action="append", metavar="NAME", help="a name clients use; repeatable"
    )
    http.add_argument(
        "--allowed-origin",
        dest="allowed_origins",
        action="append",
        metavar="URL",
        help="an Origin header to answer, as a proxy may pass on; no CORS headers are sent",
    )
    http.add_argument("--no-auth", action="store_true", help="serve other machines without a token")
    parser.set_defaults(run=_serve)


def _output_dir(named: Path | None, home: Path | None) -> Path:
    """By default, a folder that the user will find. It is made when the first document is saved."""
    if named and (home or not str(named).startswith("~")):
        return named.expanduser().resolve()
    if home is None:
        cause = Text(
            "there is no usable home folder, so give a full path for documents.",
            "домашняя папка недоступна: укажите полный путь для документов.",
        )
        raise Refusal(cause, "--output-dir")
    return (home / "Documents" if os.access(home / "Documents", os.W_OK) else home) / "gauge-mcp"


def stdio(options: Namespace) -> int:
    """Serve over standard input and output."""
    _pass_on(options)
    if sys.stdin.isatty():
        print("gauge-mcp is waiting for an MCP client on stdio. For the commands: gauge-mcp --help", file=sys.stderr)
    read_dirs = [folder.expanduser().resolve() for folder in vars(options).get("read_dirs", [])]
    for folder in read_dirs:
        if not folder.is_dir():
            raise Refusal(Text("there is no folder {name}.", "папки {name} нет.", name=str(folder)), "--read-dir")
    output_dir = _output_dir(vars(options).get("output_dir"), options.home)
    with for_good():
        from gauge_mcp.server.app import serve_stdio
    serve_stdio(output_dir, read_dirs)
    return 0


def _serve(options: Namespace) -> int:
    given = {name: value for name, value in vars(options).items() if name in _HTTP_OPTIONS}
    if not options.http:
        if given:
            raise Refusal(Text("these options need --http.", "эти параметры действуют только с --http."), "serve")
        return stdio(options)
    if "output_dir" in options:
        cause = Text("over HTTP, sheets are returned and not saved.", "по HTTP листы возвращаются, а не сохраняются.")
        raise Refusal(cause, "--output-dir")
    if "read_dirs" in options:
        raise Refusal(Text("over HTTP, no file is ever read.", "по HTTP файлы не читаются."), "--read-dir")
    from gauge_mcp.server.settings import HttpSettings

    settings = HttpSettings(**given)
    settings.check()
    _pass_on(options)
    from gauge_mcp.server.http import serve_http

    serve_http(settings)
    return 0


def _pass_on(options: Namespace) -> None:
    """Through the environment, which HTTP workers inherit."""
    if "tools" in options:
        os.environ[TOOLS_VARIABLE] = options.tools
    if "language" in options:
        os.environ[LANGUAGE_VARIABLE] = options.language
