"""GOST 7951-80: gauges for straight-sided splines."""
