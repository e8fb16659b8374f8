"""`gauge-mcp config CLIENT`: ready configuration for an assistant."""

import json
import os
import re
import shutil
import sys
import sysconfig
from argparse import Namespace
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import urlsplit

from gauge_mcp.cli.options import AddCommand, add_common, add_tools
from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.plant import PROFILE_VARIABLE
from gauge_mcp.core.request import language_of
from gauge_mcp.core.text import Phrase, Text, listed, quoted, say
from gauge_mcp.jobs.files import pasted_path

SERVER_NAME = "gauge-mcp"
_NOT_AN_ADDRESS = Text(
    "{url} is no address of a server. Write one such as https://gauges.example.org/mcp.",
    "{url} — не адрес сервера. Пример: https://gauges.example.org/mcp.",
)
_SECRET_IN_ADDRESS = Text(
    "the address holds a name or a password. Leave them out: the token goes in a header.",
    "в адресе есть имя или пароль. Уберите их: токен передают в заголовке.",
)
_NO_ENDPOINT = Text(
    "The server's endpoint is /mcp, and this address does not end so. Check it.",
    "Сервер отвечает по пути /mcp, а этот адрес оканчивается иначе. Проверьте его.",
)
_IN_THE_CLEAR = Text("Over plain http, a token travels in the clear.", "По протоколу http токен передаётся открыто.")
_TOKEN = Text(
    "If the server has a token, add this beside the address, with it in place of TOKEN: {line}",
    "Если у сервера есть токен, добавьте рядом с адресом эту строку, подставив его вместо TOKEN: {line}",
)
_OWN_PROFILE = Text(
    "A shared server works under its own profile and tools: give those options where it is started.",
    "Общий сервер работает со своим профилем и набором инструментов: задайте их там, где он запускается.",
)
_TRUSTED = Text(
    "Codex reads a project's file only if the project is trusted. The one in your home folder is always read.",
    "Codex читает файл проекта, только если проект доверенный. Файл в домашней папке читается всегда.",
)


class Client(NamedTuple):
    """Where one assistant keeps its servers, and how it names their parts."""

    file: str
    section: str = "mcpServers"
    stdio_type: str = ""
    http_type: str = ""
    url_key: str = "url"
    """Empty for a client whose file takes local servers only."""
    token: str = '"headers": {"Authorization": "Bearer TOKEN"}'
    """What sends a shared server's token."""


CLIENTS = {
    "claude-desktop": Client("claude_desktop_config.json", url_key=""),
    "claude-code": Client(".mcp.json", http_type="http"),
    "cursor": Client(".cursor/mcp.json"),
    "vscode": Client(".vscode/mcp.json", "servers", stdio_type="stdio", http_type="http"),
    "gemini": Client(".gemini/settings.json", url_key="httpUrl"),
    "codex": Client(".codex/config.toml", "mcp_servers", token='http_headers = { Authorization = "Bearer TOKEN" }'),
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
    parser.add_argument("--output-dir", type=pasted_path, metavar="FOLDER", help="where the server saves sheets")
    parser.add_argument(
        "--read-dir",
        type=pasted_path,
        action="append",
        default=[],
        metavar="FOLDER",
        help="where it may read lists; repeatable",
    )
    add_common(parser)
    add_tools(parser)
    parser.set_defaults(run=_run)


def configuration(name: str, command: Sequence[str], url: str | None = None) -> str:
    """The text of one client's file, for a command or for a shared server."""
    client = CLIENTS[name]
    if url and not client.url_key:
        cause = Text(
            "Claude Desktop's file takes local servers only, and its connectors call from the vendor's cloud: they "
            "cannot reach a plant network, send our token or take an attached file. Install gauge-mcp on this "
            "machine, and leave out --url.",
            "в файле Claude Desktop задают только локальные серверы, а его коннекторы обращаются из облака "
            "поставщика: они не видят сеть завода, не передают наш токен и не принимают вложенные файлы. Установите "
            "gauge-mcp на этот компьютер и не указывайте --url.",
        )
        raise Refusal(cause, "--url")
    kind = client.http_type if url else client.stdio_type
    entry: dict[str, Any] = {"type": kind} if kind else {}
    entry |= {client.url_key: url} if url else {"command": command[0], "args": list(command[1:])}
    if client.file.endswith(".toml"):
        lines = (f"{key} = {_toml(value)}\n" for key, value in entry.items())
        return f"[{client.section}.{SERVER_NAME}]\n{''.join(lines)}"
    return json.dumps({client.section: {SERVER_NAME: entry}}, indent=2) + "\n"


def _toml(value: object) -> str:
    """JSON's strings and arrays are valid TOML. In ASCII, no console or editor can spoil a Cyrillic path."""
    return re.sub(r"[^ -~]", lambda match: f"\\U{ord(match[0]):08X}", json.dumps(value, ensure_ascii=False))


def _checked(url: str) -> list[Phrase]:
    """Refuse what is no server's address, and return what should be said of one that is."""
    try:
        parts = urlsplit(url)
        is_address = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
    except ValueError:
        is_address = False
    if not is_address or re.search(r"[\s\\]", url):
        raise Refusal(_NOT_AN_ADDRESS.of(url=quoted(url)), "--url")
    if parts.username is not None:
        raise Refusal(_SECRET_IN_ADDRESS, "--url")
    is_exposed = parts.scheme == "http" and parts.hostname not in ("localhost", "127.0.0.1", "::1")
    return [*[_NO_ENDPOINT] * (not parts.path.rstrip("/").endswith("/mcp")), *[_IN_THE_CLEAR] * is_exposed]


def own_command() -> list[str]:
    """How to start this installation from anywhere: assistants do not share the shell's PATH."""
    script = shutil.which("gauge-mcp", path=sysconfig.get_path("scripts"))
    return [str(Path(script).absolute())] if script else [sys.executable, "-m", "gauge_mcp"]


def _run(options: Namespace) -> int:
    command = own_command()
    if "language" in options:
        command += ["--language", options.language]
    if "tools" in options:
        command += ["--tools", options.tools]
    if path := os.environ.get(PROFILE_VARIABLE):
        command += ["--profile", str(Path(path).expanduser().resolve())]
    if options.output_dir:
        command += ["--output-dir", str(options.output_dir.expanduser().resolve())]
    for folder in options.read_dir:
        command += ["--read-dir", str(folder.expanduser().resolve())]
    advice = [] if options.url is None else [*_checked(options.url), _TOKEN.of(line=CLIENTS[options.client].token)]
    advice += [_OWN_PROFILE] * bool((path or "tools" in options) and options.url)
    advice += [_TRUSTED] * (options.client == "codex")
    print(configuration(options.client, command, options.url), end="")
    where = Text("Add this to {file}, then restart the client.", "Добавьте это в {file} и перезапустите клиент.")
    lines = listed([where.of(file=CLIENTS[options.client].file), *advice], "\n")
    print(say(lines, language_of(vars(options))), file=sys.stderr)
    return 0
