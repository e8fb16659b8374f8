"""Many calculations at once: pasted rows, and CSV or XLSX files."""
