"""What the inspection methods share."""

from decimal import Decimal

from gauge_mcp.core.library import Standard
from gauge_mcp.core.sources import note
from gauge_mcp.core.text import Text

PRACTICE = Standard("inspection")
PI = Decimal("3.141592653589793238462643383279502884197")

IMPLAUSIBLE = Decimal("0.05")
"""A measurement that misses by this share of the size is more likely a slip than a size."""
INCLUSIVE = note(
    Text(
        "Limits are inclusive, and the uncertainty of the measurement is not allowed for.",
        "Пределы входят в допуск; погрешность измерения не учтена.",
    )
)
ONE_SIZE = Text("give either size_mm or size_in.", "укажите либо size_mm, либо size_in.")
