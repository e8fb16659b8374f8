"""What the commands' parsers share."""

from argparse import SUPPRESS, ArgumentParser
from collections.abc import Callable

AddCommand = Callable[..., ArgumentParser]


def add_language(parser: ArgumentParser) -> None:
    """`--language`, which is left unset unless given, so that it may stand before or after the command."""
    parser.add_argument(
        "--language", choices=("en", "ru"), default=SUPPRESS, help="default: en, or the variable GAUGE_MCP_LANGUAGE"
    )
