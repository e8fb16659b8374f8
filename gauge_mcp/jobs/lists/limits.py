"""How large a list file may be."""

from gauge_mcp.core.errors import Refusal
from gauge_mcp.core.text import Text

MAX_ROWS = 200_000
MAX_COLUMNS = 1000
MAX_DOCUMENT_ROWS = 2000
"""Of a schedule in docx, html or md, which people read."""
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


def too_long_for_document(rows: int) -> Refusal:
    """The refusal for a schedule that nobody could read as a document."""
    cause = Text(
        "the list has {rows} rows, and a schedule as a document takes up to {most}. Ask for xlsx.",
        "в списке строк: {rows}, а ведомость в виде документа вмещает до {most}. Выберите xlsx.",
    )
    return Refusal(cause.of(rows=rows, most=MAX_DOCUMENT_ROWS))
