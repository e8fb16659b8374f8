"""One server for a department: stateless streamable HTTP under uvicorn."""

import copy
import hmac
import os

import uvicorn
from mcp.server.transport_security import TransportSecuritySettings
from starlette.requests import Request
from starlette.responses import JSONResponse
from starlette.routing import Route
from starlette.types import ASGIApp, Receive, Scope, Send

from gauge_mcp.server.app import build_server
from gauge_mcp.server.settings import MAX_BODY, HttpSettings
from gauge_mcp.version import __version__

_SETTINGS_VARIABLE = "_GAUGE_MCP_HTTP_SETTINGS"
_HEALTH = "/health"
_SECONDS_TO_FINISH = 20
# Longer than a load balancer keeps an idle connection, so that the balancer is the one to close it.
_SECONDS_KEPT_ALIVE = 75


def build_app(settings: HttpSettings) -> ASGIApp:
    """`/mcp`, behind the Host, Origin, size and token checks; and `/health`, which tells nothing and needs none."""
    app = build_server().streamable_http_app(
        stateless_http=True,
        json_response=True,
        json_cancel_on_disconnect=True,
        max_request_body_size=MAX_BODY,
        transport_security=TransportSecuritySettings(
            enable_dns_rebinding_protection=True,
            allowed_hosts=settings.host_patterns(),
            allowed_origins=settings.origin_patterns(),
        ),
        custom_starlette_routes=[Route(_HEALTH, _health)],
    )
    return _BearerToken(app, token) if (token := settings.token()) else app


def app_for_worker() -> ASGIApp:
    """Each uvicorn worker is a process of its own, and finds its settings in the environment."""
    return build_app(HttpSettings.model_validate_json(os.environ[_SETTINGS_VARIABLE]))


def serve_http(settings: HttpSettings) -> None:
    """Serve until SIGINT or SIGTERM, then finish the calls in hand."""
    os.environ[_SETTINGS_VARIABLE] = settings.model_dump_json()
    logs = copy.deepcopy(uvicorn.config.LOGGING_CONFIG)
    logs["handlers"]["access"]["stream"] = "ext://sys.stderr"
    logs["root"] = {"handlers": ["default"], "level": "WARNING"}
    uvicorn.run(
        f"{__name__}:{app_for_worker.__name__}",
        factory=True,
        host=settings.host,
        port=settings.port,
        workers=settings.workers,
        log_config=logs,
        server_header=False,
        ws="none",
        timeout_keep_alive=_SECONDS_KEPT_ALIVE,
        timeout_graceful_shutdown=_SECONDS_TO_FINISH,
    )


async def _health(_: Request) -> JSONResponse:
    return JSONResponse({"status": "ok", "version": __version__})


class _BearerToken:
    """Lets through only requests that carry the token."""

    def __init__(self, app: ASGIApp, token: str) -> None:
        self.app, self.token = app, token.encode("ascii")

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        app = self.app
        if scope["type"] == "http" and scope["path"] != _HEALTH:
            scheme, _, offered = dict(scope["headers"]).get(b"authorization", b"").partition(b" ")
            if scheme.lower() != b"bearer" or not hmac.compare_digest(offered.strip(), self.token):
                refusal = {"error": "Send the header Authorization: Bearer <this server's token>."}
                app = JSONResponse(refusal, 401, {"WWW-Authenticate": "Bearer"})
        await app(scope, receive, send)
