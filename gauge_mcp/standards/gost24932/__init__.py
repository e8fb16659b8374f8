"""GOST 24932-81: gauges for tapered joints."""
