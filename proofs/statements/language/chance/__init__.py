"""The notation of chance: finite random variables, named distributions, and vectors."""
