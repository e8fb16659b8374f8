"""Rows from pasted text, CSV, workbooks and drawings."""
