"""Finite bounds on the least length k of a q-ary code for n users that corrects t errors."""

from sigcodes.exact.bounds.lower import (
    Bound,
    best_lower_bound,
    collision_bound,
    counting_bound,
    deletion_bound,
    determinant_bound,
    entropy_bound,
    lower_bounds,
    plotkin_bound,
)
from sigcodes.exact.bounds.union import failure_probability, union_bound

__all__ = [
    "Bound",
    "best_lower_bound",
    "collision_bound",
    "counting_bound",
    "deletion_bound",
    "determinant_bound",
    "entropy_bound",
    "failure_probability",
    "lower_bounds",
    "plotkin_bound",
    "union_bound",
]
