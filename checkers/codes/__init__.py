"""The checkers of distances, constructions and lengths."""
