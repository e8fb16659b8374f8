"""Limit gauges to GOST."""
