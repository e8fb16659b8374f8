"""A module or package for each standard: a request model and a pure function that returns a `Calculation`."""
