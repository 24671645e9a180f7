"""Searches for a proof by the checker's rules. Numbers guide it, and none of it is trusted."""
