"""What one attempt at a statement shares: the parameters' ranges, the algebra, and how hard to try."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from sigcodes.proofs.statements.algebra.effort import Effort
from sigcodes.proofs.statements.domains.ranges import Range
from sigcodes.proofs.statements.language.tree import Tree
from sigcodes.proofs.statements.proving.limits.algebra.forms import Form, Unresolved
from sigcodes.proofs.statements.proving.limits.algebra.germs import Germs

# Tries to prove a statement for all values of the parameters, and of some further variables.
Proves = Callable[[Tree, Mapping[str, Range]], bool]


def allowing(steps: int, tick: Callable[[], None]) -> Effort:
    return Effort(tick, steps, lambda: Unresolved("the expansion takes too many steps"))


@dataclass
class Setting:
    germs: Germs
    proves: Proves
    length: int  # How many terms the expansion of a sum gets.
    is_retried: bool  # An attempt with shorter expansions has failed.
    parameters: dict[str, Form] = field(default_factory=dict)
    is_truncated: bool = False  # Some sum would have had more terms with a greater length.


@dataclass
class Residue:
    """The integer n is `remainder` modulo `modulus`. Modulo `wanted`, more would be known exactly."""

    remainder: int = 0
    modulus: int = 1
    wanted: int = 1

    def fixes(self, modulus: int) -> bool:
        self.wanted = math.lcm(self.wanted, modulus)
        return self.modulus % modulus == 0
