"""`python -m gauge_mcp` is the `gauge-mcp` command."""

import sys

from gauge_mcp.cli import main

if __name__ == "__main__":
    sys.exit(main())
