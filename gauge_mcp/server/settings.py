"""Who may reach the HTTP server. This module does not import mcp, so a wrong set-up is refused at once."""

import ipaddress
import os
import re

from pydantic import BaseModel, ConfigDict

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.text import Text, quoted

TOKEN_VARIABLE = "GAUGE_MCP_TOKEN"
TOOLS_VARIABLE = "GAUGE_MCP_TOOLS"
SHORTEST_TOKEN = 16
MAX_BODY = 1 << 20
MAX_WORKERS = 64

_LOOPBACK_NAMES = ("127.0.0.1", "localhost", "[::1]")
_HOST = r"(?:[A-Za-z0-9._-]+|\[[0-9A-Fa-f:.]+\])(?P<port>:[0-9]{1,5})?"


class HttpSettings(BaseModel):
    """The options of `gauge-mcp serve --http`. The token is not among them: it stays in the environment."""

    model_config = ConfigDict(defer_build=True)

    host: str = "127.0.0.1"
    port: int = 8000
    workers: int = 1
    allowed_hosts: list[str] = []
    allowed_origins: list[str] = []
    no_auth: bool = False

    @property
    def is_loopback(self) -> bool:
        """Tell whether only this machine can connect."""
        try:
            return ipaddress.ip_address(self.host).is_loopback
        except ValueError:
            return self.host == "localhost"

    def token(self) -> str:
        """The token that clients must send; empty if none is needed."""
        return os.environ.get(TOKEN_VARIABLE, "").strip()

    def host_patterns(self) -> list[str]:
        """The Host headers that are answered. A name given without a port is allowed on any."""
        own = [f"[{self.host}]" if ":" in self.host else self.host] if self.is_loopback else []
        names = [*_LOOPBACK_NAMES, *own, *(name.lower() for name in self.allowed_hosts)]
        return [each for name in names for each in ([name] if re.search(r":[0-9]+$", name) else [name, f"{name}:*"])]

    def origin_patterns(self) -> list[str]:
        """The Origin headers that are answered: those of the allowed hosts, and any that are named."""
        own = [f"{scheme}://{host}" for host in self.host_patterns() for scheme in ("http", "https")]
        return own + [origin.lower().rstrip("/") for origin in self.allowed_origins]

    def check(self) -> None:
        """Refuse a set-up that would be open by accident, or could not work."""
        for option, value, least, most in (
            ("--port", self.port, 0, 65535),
            ("--workers", self.workers, 1, MAX_WORKERS),
        ):
            if not least <= value <= most:
                cause = Text(
                    "must be from {least} to {most}.", "допустимо от {least} до {most}.", least=least, most=most
                )
                raise Refusal(cause, option)
        for option, values, pattern, example in (
            ("--allowed-host", self.allowed_hosts, _HOST, "gauges.example.org"),
            ("--allowed-origin", self.allowed_origins, rf"https?://{_HOST}/?", "https://chat.example.org"),
        ):
            for text in values:
                if not re.fullmatch(pattern, text):
                    cause = Text("{text} is not of the form {example}.", "{text} — нужна запись вида {example}.")
                    raise Refusal(cause.of(text=quoted(text), example=example), option)
        self._check_access()

    def _check_access(self) -> None:
        token = self.token()
        if token and not re.fullmatch(rf"[!-~]{{{SHORTEST_TOKEN},}}", token):
            cause = Text(
                "the token must be at least {least} Latin letters, digits or signs, with no spaces.",
                "токен должен состоять не менее чем из {least} латинских букв, цифр или знаков без пробелов.",
            )
            raise Refusal(cause.of(least=SHORTEST_TOKEN), TOKEN_VARIABLE)
        if token and self.no_auth:
            cause = Text(
                "{name} is set. Unset it, or drop --no-auth.", "задана переменная {name}. Уберите её или --no-auth."
            )
            raise Refusal(cause.of(name=TOKEN_VARIABLE), "--no-auth")
        if self.is_loopback:
            return
        if not self.allowed_hosts:
            cause = Text(
                "other machines can reach {host}, so name each host that clients will use, such as gauges.example.org.",
                "адрес {host} доступен с других машин: укажите каждое имя, по которому обращаются клиенты, например "
                "gauges.example.org.",
            )
            raise Refusal(cause.of(host=quoted(self.host)), "--allowed-host")
        if not (token or self.no_auth):
            cause = Text(
                "other machines can reach {host}, so set this variable to a secret token, or pass --no-auth to let "
                "anyone call.",
                "адрес {host} доступен с других машин: задайте в этой переменной секретный токен или укажите "
                "--no-auth, чтобы вызывать мог любой.",
            )
            raise Refusal(cause.of(host=quoted(self.host)), TOKEN_VARIABLE)
