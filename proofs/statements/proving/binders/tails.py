"""Plans for the upper tail of a Poisson distribution: each term is at most itself times a weight."""

from collections.abc import Iterator
from contextlib import suppress

from sigcodes.checkers.numbers.polynomials import Polynomial
from sigcodes.checkers.terms.goals import Pending, goals
from sigcodes.checkers.terms.normal import term
from sigcodes.checkers.terms.trees import Tree, head, replaced, substituted, variables
from sigcodes.proofs.statements.proving.analysis.plans import OBSTACLES, Plan, cancelled
from sigcodes.proofs.statements.proving.binders.closed_forms import Totals
from sigcodes.proofs.statements.proving.binders.waiting import target
from sigcodes.proofs.statements.proving.sums.families import family_of
from sigcodes.proofs.statements.proving.sums.tilting import places, splits, usable
from sigcodes.proofs.statements.proving.sums.weights import UPPER, Tilt


def poisson_tails(goal: Pending, totals: Totals, body: Polynomial) -> Iterator[Plan]:
    region, atoms, probes, j = goal.region, totals.atoms, totals.probes, totals.name
    low, aim = totals.bind.range.low or 0, target(goal, totals.bind)
    if head(goal.tree) == "==" or not variables(low):
        return
    instead = (each for value in (0, 1) for each in goals(region, replaced(goal.tree, totals.bind, value)))
    if all(map(probes.is_plausible, instead)) and (above := totals.exact(body)):
        yield Plan((totals.step(below={"partial": 0}, above=above, uses=">="),))
    growth: Tree = ("/", ("*", totals.at(body, ("+", j, 1)), ("+", j, 1)), atoms.tree(body))
    if aim is None or j in variables(mean := cancelled(totals.inside, growth)):
        return
    family = family_of(region, Polynomial(), None, mean)
    ends = places(region, term(region, ("ceil", low)), UPPER)
    scale, limit = family.scale(region, totals.bind), term(region, aim)
    # Another tail may share the weights, so it is left out of the estimate.
    sums = [name for name in limit.atoms if atoms.known[name].kind == "sum"]
    limit = Polynomial(x for x in limit.terms.items() if not any(name in sums for name, _ in x[0]))
    for place in ends:
        values = {**family.parameters, "t": atoms.tree(place), "i": j}
        for found in usable(region, family, UPPER, place, probes):
            if isinstance(found, Tilt):
                weight: Tree = ("exp", ("*", "s", ("-", "i", "t")))
                total: Tree = ("exp", ("-", ("*", "m", ("-", ("exp", "s"), 1)), ("*", "s", "t")))
                values["s"] = found.s
            else:
                weight, total, _ = found
            with suppress(*OBSTACLES):
                room = term(region, ("-", atoms.tree(limit), ("*", scale, substituted(total, values))))
                weighted = term(totals.inside, ("*", atoms.tree(body), substituted(weight, values)))
                if -1 not in probes.signs(region, room) and (above := totals.exact(weighted)):
                    yield Plan((totals.step(below={"partial": 0}, above=above, uses="<="),))
    yield from splits(region, family, UPPER, ends[0], probes)
