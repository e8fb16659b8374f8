"""`gauge-mcp config CLIENT`: ready configuration for an assistant."""

import json
import shutil
import sys
import sysconfig
from argparse import Namespace
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from gauge_mcp.cli.options import AddCommand, add_language
from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.request import language_of
from gauge_mcp.core.text import Text, say

SERVER_NAME = "gauge-mcp"


class Client(NamedTuple):
    """Where one assistant keeps its servers, and how it names their parts."""

    file: str
    section: str = "mcpServers"
    stdio_type: str = ""
    http_type: str = ""
    url_key: str = "url"
    """Empty for a client whose file takes local servers only."""


CLIENTS = {
    "claude-desktop": Client("claude_desktop_config.json", url_key=""),
    "claude-code": Client(".mcp.json", http_type="http"),
    "cursor": Client(".cursor/mcp.json"),
    "vscode": Client(".vscode/mcp.json", "servers", stdio_type="stdio", http_type="http"),
    "gemini": Client(".gemini/settings.json", url_key="httpUrl"),
    "codex": Client(".codex/config.toml", "mcp_servers"),
    "inspector": Client("mcp.json", stdio_type="stdio", http_type="streamable-http"),
}
_OTHER_NAMES = {"gemini-cli": "gemini", "vs-code": "vscode"}


def add_commands(add_command: AddCommand) -> None:
    """Add the command."""
    parser = add_command(
        "config",
        help="print the configuration for an assistant",
        description="Prints an assistant's configuration, with this installation's absolute command.",
        epilog="Example: gauge-mcp config claude-desktop",
    )
    parser.add_argument("client", type=lambda name: _OTHER_NAMES.get(name, name), choices=CLIENTS)
    parser.add_argument("--url", help="use a shared server, e.g. https://gauges.example.org/mcp")
    parser.add_argument("--output-dir", type=Path, metavar="FOLDER", help="where the server saves sheets")
    parser.add_argument(
        "--read-dir",
        type=Path,
        action="append",
        default=[],
        metavar="FOLDER",
        help="where it may read lists; repeatable",
    )
    add_language(parser)
    parser.set_defaults(run=_run)


def configuration(name: str, command: Sequence[str], url: str | None = None) -> str:
    """The text of one client's file, for a command or for a shared server."""
    client = CLIENTS[name]
    if url and not client.url_key:
        cause = Text(
            "this client's file takes local servers only. Add a shared one in its settings, as a connector.",
            "в файле этого клиента задают только локальные серверы. Общий сервер добавляют в настройках как коннектор.",
        )
        raise Refusal(cause, "--url")
    kind = client.http_type if url else client.stdio_type
    entry: dict[str, Any] = {"type": kind} if kind else {}
    entry |= {client.url_key: url} if url else {"command": command[0], "args": list(command[1:])}
    if client.file.endswith(".toml"):
        # JSON's strings and arrays are valid TOML.
        lines = (f"{key} = {json.dumps(value, ensure_ascii=False)}\n" for key, value in entry.items())
        return f"[{client.section}.{SERVER_NAME}]\n{''.join(lines)}"
    return json.dumps({client.section: {SERVER_NAME: entry}}, indent=2) + "\n"


def own_command() -> list[str]:
    """How to start this installation from anywhere: assistants do not share the shell's PATH."""
    script = shutil.which("gauge-mcp", path=sysconfig.get_path("scripts"))
    return [str(Path(script).absolute())] if script else [sys.executable, "-m", "gauge_mcp"]


def _run(options: Namespace) -> int:
    command = own_command()
    if "language" in options:
        command += ["--language", options.language]
    if options.output_dir:
        command += ["--output-dir", str(options.output_dir.expanduser().resolve())]
    for folder in options.read_dir:
        command += ["--read-dir", str(folder.expanduser().resolve())]
    print(configuration(options.client, command, options.url), end="")
    where = Text("Add this to {file}, then restart the client.", "Добавьте это в {file} и перезапустите клиент.")
    print(say(where.of(file=CLIENTS[options.client].file), language_of(vars(options))), file=sys.stderr)
    return 0
