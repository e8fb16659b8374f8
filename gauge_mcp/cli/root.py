"""The whole command line, and what becomes of a command's failure."""

import os
import signal
import sys
import traceback
from argparse import ArgumentError, ArgumentParser, Namespace
from collections.abc import Sequence
from contextlib import suppress
from io import TextIOWrapper

from gauge_mcp.cli import environment, serve
from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.plant import PROFILE_VARIABLE, use_profile
from gauge_mcp.core.request import language_of
from gauge_mcp.core.text import printable
from gauge_mcp.version import __version__

REFUSED, FAILED = 2, 3
_INTERRUPTED = 128 + signal.SIGINT


def parser() -> ArgumentParser:
    """The whole command line. Each subcommand sets `run`."""
    from gauge_mcp.cli import batch, calculate, config, doubts

    root = ArgumentParser(
        prog="gauge-mcp",
        description="Limit gauges to GOST and ASME, with cited table rows. With no command, serves MCP over stdio.",
        epilog='Example: gauge-mcp gauge-for "25 H7". Exit status: 0 done, 1 some rows of a list failed, 2 refused, '
        "3 a fault of the program.",
    )
    root.add_argument("--version", action="version", version=f"gauge-mcp {__version__}")
    serve.add_stdio_options(root)
    root.set_defaults(run=serve.stdio)
    commands = root.add_subparsers(title="commands", metavar="COMMAND")
    for module in (calculate, batch, serve, config, doubts):
        module.add_commands(commands.add_parser)
    return root


def _options(arguments: Sequence[str] | None) -> Namespace:
    """A client waits for the server's start, so that neither loads the commands nor builds their parsers."""
    serving = ArgumentParser(add_help=False, allow_abbrev=False, exit_on_error=False)
    serve.add_stdio_options(serving)
    serving.set_defaults(run=serve.stdio)
    with suppress(ArgumentError):
        options, rest = serving.parse_known_args(arguments)
        if not rest:
            return options
    return parser().parse_args(arguments)


def run(arguments: Sequence[str] | None) -> int:
    """What `main` does."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    options = _options(arguments)
    try:
        options.home = environment.prepare()
        if "profile" in options:
            os.environ[PROFILE_VARIABLE] = str(options.profile.expanduser().resolve())  # for workers too
        use_profile(os.environ.get(PROFILE_VARIABLE) or None)
        status: int = options.run(options)
    except Refusal as refusal:
        refusal.language = language_of(vars(options))
        return _fail(refusal.reason)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # the reader has had enough
        return 0
    except OSError as error:
        return _fail(f"{error.filename}: {error.strerror}" if error.filename else str(error))
    except KeyboardInterrupt:
        return _INTERRUPTED
    except Exception:
        traceback.print_exc()
        print("gauge-mcp: this is a fault of the program, and not of the input. Please report it.", file=sys.stderr)
        return FAILED
    return status


def _fail(message: str) -> int:
    print(f"gauge-mcp: {printable(message)}", file=sys.stderr)
    return REFUSED
