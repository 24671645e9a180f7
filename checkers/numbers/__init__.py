"""Arithmetic that knows nothing of statements: intervals, Taylor series, polynomials and exact reals."""
