"""Finds evidence about codes: distances, decodings, constructions and the shortest codes."""
