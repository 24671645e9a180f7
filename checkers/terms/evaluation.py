"""The value of a well-formed tree at a point. Raises `NoValue` where it has none."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from ..fields import Unreadable
from ..numbers.intervals import Interval
from ..numbers.polynomials import OutOfReach
from ..numbers.reals import NoValue, Number, Reals, Unsettled, exact
from ..numbers.series import Rough, Series, Truncated
from .laws import table
from .trees import RELATIONS, Bind, Tree, head, parts, plain, variables

# A number's value is a `Number`. A tuple's or a matrix's is a dict of its `entries` and its properties.
Point = Mapping[str, Any]


class Evaluator(Reals):
    """One that `may_estimate` knows long sums and huge factorials only by their bounds.

    What it settles is certain, but it may leave unsettled a tie that exact arithmetic would find.
    """

    def __init__(self, may_estimate: bool = False, has_real_binomials: bool = True) -> None:
        super().__init__()
        self.has_real_binomials = has_real_binomials
        self.may_estimate, self.has_estimated = may_estimate, False

    def holds(self, tree: Tree, point: Point) -> bool:
        self.spend()
        if head(tree) == "iff":  # It has no value unless all its parts have one.
            return len({self.holds(part, point) for part in parts(tree)}) == 1
        if isinstance(tree := plain(tree), bool):
            return tree
        if (word := head(tree)) in ("and", "or"):
            return self._connective(parts(tree), point, decisive=word == "or")
        if word not in RELATIONS:
            raise OutOfReach(f"no law gives the truth of {word} at a point")
        return self.compare(*(self.value(side, point) for side in parts(tree))) in RELATIONS[word]

    def _connective(self, statements: tuple[Tree, ...], point: Point, decisive: bool) -> bool:
        """One decisive part settles an and/or, even if another has no value."""
        trouble: Exception | None = None
        for part in statements:
            try:
                if self.holds(part, point) == decisive:
                    return decisive
            except NoValue as error:
                trouble = trouble or error
            except (Unsettled, Unreadable) as error:
                trouble = error  # This part might be decisive, so the whole is not known to have no value.
        if trouble:
            raise trouble
        return not decisive

    def value(self, tree: Tree, point: Point) -> Number:
        self.spend()
        if isinstance(tree, int | Fraction):
            return exact(tree)
        if isinstance(tree, str):
            return dict(point[tree])
        operator = table()[str(head(tree))]
        if operator.evaluated or isinstance(tree, Bind):
            given = [tree] if isinstance(tree, Bind) else parts(tree)
            return operator.law(operator.evaluated, "the value")(self, point, *given)
        x = [self.value(part, point) for part in parts(tree)]
        if operator.value:
            return operator.value(self, *x)
        named = {str(place): each for place, each in enumerate(x)}
        return self.value(operator.law(operator.definition, "the value")(*named), named)

    def series(
        self, term: Bind, point: Point, place: Interval, length: int, known: dict[Tree, Series]
    ) -> Series:
        """Of the body, in the bound variable. `known` keeps bounds on its constants. Raises `Rough`."""
        truncated = Truncated(length, self.spend)

        def expand(tree: Tree) -> Series:
            self.spend()
            if tree == term.variable:
                return truncated.variable(place)
            if tree not in known:
                known[tree] = (
                    [] if term.variable in variables(tree) else [self.bounds(self.value(tree, point))]
                )
            if known[tree]:
                return known[tree]
            operator = table()[str(head(tree))]
            if operator.series:
                return operator.series(truncated, *map(expand, parts(tree)))
            if operator.definition and not operator.evaluated:
                return expand(operator.definition(*parts(tree)))
            raise Rough

        return expand(term.body)
