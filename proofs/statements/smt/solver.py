"""Runs Z3 on a script, within an effort that is the same on every machine."""

from collections.abc import Callable, Collection
from fractions import Fraction
from threading import Thread
from typing import Any, NamedTuple

from sigcodes.proofs.statements.language.evaluation import Point
from sigcodes.proofs.statements.language.tree import lowest_terms
from sigcodes.proofs.statements.smt.script import Logic, Script, symbol

Tick = Callable[[], None]  # Called now and then. It may raise, to stop the work.

_EFFORT = 1_000_000  # In Z3's own units.
_MILLISECONDS = 4_000  # For the rare loop in Z3 that counts no effort.
_MAX_DIGITS = 1010  # Of a model's value: a little more than the end of a range may have.
_POLL_SECONDS = 0.05  # So soon is Ctrl-C or a timeout seen.


class Reply(NamedTuple):
    point: Point | None = None  # A model, if it is rational. It proves nothing until it is evaluated.
    is_ruled_out: bool = False  # The script has no solution.


def rule_out(script: Script, tick: Tick = lambda: None) -> str | None:
    """Try each logic until one shows that the script has no solution, and give the text that did."""
    for logic in Logic:
        if ask(text := script.text(logic), logic, tick).is_ruled_out:
            return text
    return None


def ask(text: str, logic: Logic, tick: Tick, variables: Collection[str] = ()) -> Reply:
    import z3

    method = "qfnra-nlsat" if logic is Logic.QF_NRA else "smt"
    solver = z3.Then("simplify", "propagate-values", "solve-eqs", method, ctx=z3.Context()).solver()
    solver.set(rlimit=_EFFORT, timeout=_MILLISECONDS, ctrl_c=False)
    solver.from_string(text)
    answer = _check(solver, tick)
    return Reply(_point(solver.model(), variables) if answer == "sat" else None, answer == "unsat")


def _check(solver: Any, tick: Tick) -> str:
    """Z3 works in a thread of its own, so that this one still sees the clock and Ctrl-C."""
    answers = []
    thread = Thread(target=lambda: answers.append(solver.check()), daemon=True)
    thread.start()
    try:
        while thread.is_alive():
            tick()
            thread.join(_POLL_SECONDS)
    except BaseException:
        solver.interrupt()
        thread.join(20 * _POLL_SECONDS)
        raise
    return str(answers[0]) if answers else "unknown"


def _point(model: Any, variables: Collection[str]) -> Point | None:
    import z3

    values = {f"|{each.name()}|": model[each] for each in model.decls()}
    point: Point = {}
    for name in variables:
        value = values.get(symbol(name))
        if value is not None and z3.is_algebraic_value(value):
            value = value.approx(30)
        text = "0" if value is None else value.as_string()
        if len(text) > _MAX_DIGITS:
            return None
        point[name] = lowest_terms(Fraction(text))
    return point
