"""Calculations that belong to no one standard."""
