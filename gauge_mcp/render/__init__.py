"""Text, diagrams and sheets. Each reads a `Calculation` and knows no standard."""
