"""The operators that a certificate may name. Each file holds all the laws of its family."""

from importlib import import_module

from ..terms.laws import Operator

_FAMILIES = (
    "arithmetic",
    "exponential",
    "circular",
    "choices",
    "rounding",
    "factorial",
    "gamma",
    "gaussian",
    "zeta",
    "entropy",
    "collections",
    "sums",
    "totals",
    "calculus",
    "extrema",
    "quantifiers",
    "sequences",
    "limits",
)
OPERATORS: list[Operator] = [
    each for name in _FAMILIES for each in import_module(f".{name}", __name__).OPERATORS
]
