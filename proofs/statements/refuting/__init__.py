"""Looks for a point at which a statement fails. Only exact evaluation at that point refutes it."""
