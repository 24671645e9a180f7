"""Codes that are put together from smaller ones, a step at a time.

Each step gives its matrix, its distance, and a decoder for errors and erasures. `leaves` and `linear` hold
the steps that need no other, and `doubling` and `joins` those that do. Their twins are in
`checkers/codes/steps.py`.
"""

from sigcodes.exact.constructions.steps.composite import Composite
from sigcodes.exact.constructions.steps.doubling import Doubling
from sigcodes.exact.constructions.steps.joins import Beside, Layered, Resized, Signs
from sigcodes.exact.constructions.steps.leaves import Built, Stored
from sigcodes.exact.constructions.steps.linear import ExtendedBch
from sigcodes.exact.constructions.steps.step import CodeKind, Step

__all__ = [
    "Beside",
    "Built",
    "CodeKind",
    "Composite",
    "Doubling",
    "ExtendedBch",
    "Layered",
    "Resized",
    "Signs",
    "Step",
    "Stored",
]
