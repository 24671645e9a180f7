"""The notation of chance: finite random variables, and named distributions."""
