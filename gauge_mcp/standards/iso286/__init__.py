"""ISO 286-1 (GOST 25346): limits and fits."""
