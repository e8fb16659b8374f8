"""Commands for those who work on gauge-mcp. Run them from the repository's root, with `python -m`."""

from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
