"""The day's work, built on the catalog alone: checking a gauge, diagrams, sheets and lists."""
