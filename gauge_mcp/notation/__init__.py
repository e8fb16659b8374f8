"""What engineers type, read into typed values. Nothing here looks at a table."""
