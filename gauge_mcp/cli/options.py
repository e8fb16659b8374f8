"""What the commands' parsers share."""

from argparse import SUPPRESS, ArgumentParser
from collections.abc import Callable

from gauge_mcp.jobs.files import pasted_path

AddCommand = Callable[..., ArgumentParser]


def add_common(parser: ArgumentParser) -> None:
    """`--language` and `--profile`.

    Each is left unset unless given, so that it may stand before or after the command.
    """
    parser.add_argument(
        "--profile",
        type=pasted_path,
        metavar="FILE",
        default=SUPPRESS,
        help="the plant's; or the variable GAUGE_MCP_PROFILE",
    )
    parser.add_argument(
        "--language", choices=("en", "ru"), default=SUPPRESS, help="default: en, or the variable GAUGE_MCP_LANGUAGE"
    )


def add_tools(parser: ArgumentParser) -> None:
    """`--tools`, for a server or its configuration."""
    parser.add_argument(
        "--tools",
        choices=("all", "core"),
        default=SUPPRESS,
        help="core: seven tools, for clients that cap tools or context",
    )
