"""Decodes with any matrix: by branching on rows when few users are active, and otherwise on a lattice."""
