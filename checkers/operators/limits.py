"""What a term does as its variable tends somewhere: its finite limit, being bounded, and holding in the end.

The range says where. "above" a means that a real variable falls to a, and "below" b that it rises to b.
Either may be infinite. Integers rise without end. The other variables stay fixed, and need not share a start.
"""

from fractions import Fraction

from ..fields import Rejected, field, items, require
from ..numbers.polynomials import OutOfReach, Polynomial
from ..terms.binding import awaited, equal_to, stated, with_variable
from ..terms.expansions import Expander, Expansion, TooFewTerms
from ..terms.goals import Goal, goals, relation, unless_evident
from ..terms.hints import Hints, read_tree
from ..terms.laws import Operator
from ..terms.normal import term
from ..terms.regions import HIGH, LOW, Bound, Fact, Region, Variable
from ..terms.signs import Unknown, is_evident, sign
from ..terms.trees import (
    INTEGERS,
    RELATIONS,
    TENDING,
    Bind,
    Range,
    Tree,
    head,
    parts,
    plain,
    substituted,
    variables,
)

_MAX_SIGNS, _FARTHEST = 40, 10**12


class Approach:
    """`near` holds each point of the region, with all the values of the variable from some place on."""

    def __init__(self, region: Region, bind: Bind, hints: Hints) -> None:
        kind, low, high = bind.range
        require(kind != INTEGERS or high is None, "integers have no limit at a finite end")
        side, start = LOW if kind == "above" else HIGH, hints.count("from", 1, _FARTHEST)
        tree = low if side == LOW else high
        end = None if tree is None else term(region, tree)
        far = Polynomial.of(-side * start) if end is None else end + Fraction(side, start)
        bounds = [None if end is None else Bound(end, True), Bound(far, False)][::side]
        self.name, wider = with_variable(region, bind.variable, kind == INTEGERS)
        self.near = wider.having(self.name, Variable(kind == INTEGERS, *bounds))
        self.expander = Expander(region, self.name, side, end, hints.length(), None)
        self.body, self._bind = bind.at(self.name), bind
        for each in items(hints.step.get("signed", []), "the terms with a sign"):
            self._suppose(self.normal(self.hinted(each)))

    def hinted(self, stored: object) -> Tree:
        """A term in the binder's own variable."""
        known = [*self.expander.region.variables, self._bind.variable]
        return substituted(read_tree(stored, known), {self._bind.variable: self.name})

    def normal(self, tree: Tree) -> Polynomial:
        """Each sign that this needs is, in the end, that of a leading term."""
        for _ in range(_MAX_SIGNS):
            try:
                return term(self.near, tree)
            except Unknown as unknown:
                if self.name not in self.near.atoms.variables(needed := unknown.value):
                    raise
            self._suppose(needed)
        raise OutOfReach("a limit needs too many signs")

    def _suppose(self, x: Polynomial) -> None:
        side = sign(self.expander.region, self.lead(x))
        require(side != 0, "a leading term is 0 in disguise")
        self.near = self.near.supposing(Fact(side * x, ">"))

    def lead(self, x: Polynomial) -> Polynomial:
        if not (found := self.expander.expand(x).terms):
            raise TooFewTerms
        return found[0][1]

    def expansion(self) -> Expansion:
        return self.expander.expand(self.normal(self.body))


def limit(goal: Goal, hints: Hints) -> list[Goal]:
    """All of its expansion but a constant tends to 0."""
    bind = awaited(goal, "limit")
    approach = Approach(goal.region, bind, hints)
    if (found := approach.expander.about_limit(approach.expansion())) is None:
        raise Rejected("the expansion shows no finite limit")
    return equal_to(goal, bind, goal.region.atoms.tree(found[0]))


def squeeze(goal: Goal, hints: Hints) -> list[Goal]:
    """From some place on it lies between two terms that have the same limit."""
    bind = awaited(goal, "limit")
    approach = Approach(goal.region, bind, hints)
    below, above = (approach.hinted(field(hints.step, key)) for key in ("below", "above"))
    low, high = (Bind("limit", approach.name, bind.range, each) for each in (below, above))
    between: Tree = ("and", ("<=", below, approach.body), ("<=", approach.body, above))
    if below == above:
        return [*goals(approach.near, ("==", approach.body, below)), *equal_to(goal, bind, low)]
    agree = goals(goal.region, ("==", low, high))
    return [*goals(approach.near, between), *agree, *equal_to(goal, bind, low)]


def bounded(goal: Goal, hints: Hints) -> list[Goal]:
    """No part of its expansion grows."""
    approach = Approach(goal.region, stated(goal, "bounded"), hints)
    terms, remainder = approach.expansion()
    scales = [scale for scale, _ in terms] + ([remainder[0]] if remainder else [])
    require(all(approach.expander.scales.growth(each) <= 0 for each in scales), "its expansion grows")
    return []


def eventually(goal: Goal, hints: Hints) -> list[Goal]:
    """In the end the difference of two sides, or of their logarithms, has the sign of its leading term."""
    approach, left = Approach(goal.region, stated(goal, "eventually"), hints), list[Goal]()
    waiting = [approach.body]
    while waiting:
        if head(statement := plain(waiting.pop())) == "and":
            waiting += reversed(parts(statement))
            continue
        require((symbol := str(head(statement))) in RELATIONS, "only relations are compared in the end")
        sides = [("ln", x) if hints.step.get("logarithms") else x for x in parts(statement)]
        gap = approach.normal(("-", *sides[:: -1 if "<" in symbol else 1]))
        if not is_evident(approach.near, gap, symbol := symbol.replace("<", ">")):
            require(symbol != "==", "an expansion does not show an equation")
            left.append(relation(goal.region, approach.lead(gap), symbol.replace(">=", ">")))
    return left


def beyond(goal: Goal, hints: Hints) -> list[Goal]:
    """It holds throughout a neighbourhood."""
    approach = Approach(goal.region, stated(goal, "eventually"), hints)
    return goals(approach.near, approach.body)


def late(goal: Goal, hints: Hints) -> list[Goal]:
    """There is a start from which it always holds, if it holds in the end."""
    start = stated(goal, "exists")
    always = start.body
    if not isinstance(always, Bind) or always.binder != "forall" or always.variable == start.variable:
        raise Rejected("it does not say that something holds from a start on")
    fits = always.range[1:] == (start.variable, None) and start.range.high is None
    require(fits and start.variable not in variables(always.body), "it is not about a start alone")
    rising = Range(INTEGERS if always.range.kind == INTEGERS else "below", None, None)
    has_values = (("==", end, end) for end in parts(start))
    in_the_end = Bind("eventually", always.variable, rising, always.body)
    return [*unless_evident(goals(goal.region, ("and", True, *has_values))), *goals(goal.region, in_the_end)]


_RANGES = (INTEGERS, *TENDING)
_IN_THE_END = {"eventually": eventually, "beyond": beyond, "late": late}
OPERATORS = [
    Operator("limit", ranges=_RANGES, rules={"limit": limit, "squeeze": squeeze}),
    Operator("bounded", gives="s", ranges=_RANGES, rules={"bounded": bounded}),
    Operator("eventually", "s", gives="s", ranges=_RANGES, rules=_IN_THE_END),
]
