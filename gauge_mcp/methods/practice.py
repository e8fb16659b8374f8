"""What the inspection methods share."""

from decimal import Decimal

from gauge_mcp.core.library import Standard

PRACTICE = Standard("inspection")
PI = Decimal("3.141592653589793238462643383279502884197")
