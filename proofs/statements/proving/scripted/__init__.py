"""Proofs that an author writes step by step, in SymPy's notation, and that Z3 checks."""
