"""The functions of the language. Each family's file holds all that the untrusted side knows of them."""

from sigcodes.exact.reals import TooLarge
from sigcodes.proofs.statements.language.tree import Tree
from sigcodes.proofs.statements.operators import (
    circular,
    counting,
    exponential,
    gamma,
    gaussian,
    information,
    rounding,
    zeta,
)

_FAMILIES = (circular, counting, exponential, gamma, gaussian, information, rounding, zeta)
_MAX_EXPANDED = 5000  # Nodes. A definition may repeat its argument, so a deep nest grows exponentially.

FUNCTIONS = {each.name: each for family in _FAMILIES for each in family.OPERATORS}
JAGGED = [name for name, each in FUNCTIONS.items() if each.is_jagged]
DISCRETE = [name for name, each in FUNCTIONS.items() if each.is_discrete]
FACTORS = {name: each.factors for name, each in FUNCTIONS.items() if each.factors}
EXPONENTS = {name: each.exponent for name, each in FUNCTIONS.items() if each.exponent}
SPELLINGS = {spelling: name for name, each in FUNCTIONS.items() for spelling in each.spellings}


def expanded(tree: Tree) -> Tree:
    """With every function that has a definition written out. Raises `TooLarge` if that makes it huge.

    >>> expanded(("log2", ("sqrt", "x")))
    ('/', ('ln', ('^', 'x', Fraction(1, 2))), ('ln', 2))
    """
    left = _MAX_EXPANDED

    def expand(part: Tree) -> Tree:
        nonlocal left
        if (left := left - 1) < 0:
            raise TooLarge("the statement is too long once its functions are written out")
        if not isinstance(part, tuple):
            return part
        function = FUNCTIONS.get(part[0])
        if function and function.definition:
            return expand(function.definition(*part[1:]))
        return (part[0], *map(expand, part[1:]))

    return expand(tree)
