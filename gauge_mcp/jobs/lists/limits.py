"""How large a list file may be."""

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.text import Text

MAX_ROWS = 200_000
MAX_COLUMNS = 1000
MAX_UNPACKED = 1 << 30
MAX_DRAWING = 50 << 20
MAX_ENTITIES = 1_000_000
"""Of a drawing, each insertion of a block counted anew."""


def too_large() -> Refusal:
    """The refusal for a list past the limits."""
    cause = Text(
        "the list is too large: the limit is {rows} rows and {columns} columns. Split it.",
        "список слишком велик: допускается не более {rows} строк и {columns} столбцов. Разбейте его.",
    )
    return Refusal(cause.of(rows=MAX_ROWS, columns=MAX_COLUMNS))
