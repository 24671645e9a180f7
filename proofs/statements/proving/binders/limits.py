"""Plans for limits, for being bounded, and for holding in the end: ever longer expansions."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from sigcodes.checkers.operators.limits import Approach
from sigcodes.checkers.operators.sequences import Recurrence
from sigcodes.checkers.terms.goals import Pending
from sigcodes.checkers.terms.hints import Hints
from sigcodes.checkers.terms.normal import Unvalued, term
from sigcodes.checkers.terms.trees import Bind, Tree, head, parts, replaced, substituted, subtrees, variables
from sigcodes.proofs.statements.proving.analysis.plans import OBSTACLES, Plan, step
from sigcodes.proofs.statements.proving.analysis.probes import Probes
from sigcodes.proofs.statements.proving.binders import sequences
from sigcodes.proofs.statements.proving.binders.closed_forms import Totals

LENGTHS = (2, 4, 8)
_FROM = 1000


def hints_for(bind: Bind, length: int) -> dict[str, Any]:
    """A binomial is a quotient of factorials once its indices have signs, and asks for none by itself."""
    pairs = (parts(each) for each in subtrees(bind.body) if head(each) == "binomial")
    signed = [x for n, k in pairs for x in (n, k, ("-", n, k)) if bind.variable in variables(x)]
    signed = [x for x in signed if variables(x) <= variables(bind) | {bind.variable}]
    return {"from": _FROM, "length": length} | ({"signed": signed} if signed else {})


def expanding(goal: Pending, bind: Bind, probes: Probes) -> Iterator[Plan]:
    """Each of these binders has a rule of its own name."""
    if any(isinstance(each, Bind) and each.binder != "derivative" for each in subtrees(bind.body)):
        yield from _squeezing(goal, bind, probes) if bind.binder == "limit" else ()
    for length in LENGTHS:
        yield Plan((step(bind.binder, **hints_for(bind, length)),))
        if bind.binder == "eventually":
            yield Plan((step(bind.binder, **hints_for(bind, length), logarithms=True),))
    if bind.binder == "eventually" and (isinstance(bind.body, Bind) or head(bind.body) == "=="):
        yield Plan((step("beyond", **hints_for(bind, LENGTHS[0])),))


def _squeezing(goal: Pending, bind: Bind, probes: Probes) -> Iterator[Plan]:
    """A binder within the limit gives way to its closed form, or to bounds that close in on its limit."""
    hints = {"from": 1 if bind.range.high is None else _FROM, "length": LENGTHS[1]}
    for start in dict.fromkeys((hints["from"], 10)):
        approach = Approach(goal.region, bind, Hints(hints | {"from": start}, goal.region, []))
        try:
            approach.normal(approach.body)
        except Unvalued as unvalued:
            with suppress(*OBSTACLES):
                for pair in _stand_ins(approach, unvalued.bind, probes):
                    renamed = {approach.name: bind.variable}
                    both = [substituted(replaced(approach.body, unvalued.bind, x), renamed) for x in pair]
                    for below, above in dict.fromkeys([tuple(both), tuple(both[::-1])]):
                        yield Plan((step("squeeze", **hints | {"from": start}, below=below, above=above),))


def _stand_ins(approach: Approach, inner: Bind, probes: Probes) -> Iterator[tuple[Tree, Tree]]:
    if inner.binder == "sequence":
        yield from sequences.enclosures(approach.near, Recurrence.of(inner), probes)
    elif inner.binder in ("sum", "integral"):
        totals = Totals(approach.near, inner, probes)
        if record := totals.exact(term(totals.inside, inner.at(totals.name))):
            yield (totals.known(record).total,) * 2
