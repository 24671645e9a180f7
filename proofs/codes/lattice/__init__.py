"""Finds the points of a lattice in the cube [-1, 1]^n: the search behind certifying and decoding."""
