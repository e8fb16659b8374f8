"""GOST 16085-80: gauges for the position of surfaces."""
