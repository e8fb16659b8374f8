"""What engineers type, read into typed values. Nothing here calculates."""
