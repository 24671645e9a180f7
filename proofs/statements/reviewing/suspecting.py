"""Decides whether a link that fails is a suspect. Most are not: they rest on something that was not read."""

from collections.abc import Container, Iterator
from itertools import islice
from pathlib import PurePath
from typing import NamedTuple

from sigcodes.proofs.statements.language.evaluation import Point
from sigcodes.proofs.statements.language.tokens import Token
from sigcodes.proofs.statements.language.tree import (
    BINDERS,
    Tree,
    arguments,
    operation,
    replaced,
    subtrees,
    uses,
    variables,
)
from sigcodes.proofs.statements.operators.binders import is_dear
from sigcodes.proofs.statements.reviewing.mending import Mend, mend_of
from sigcodes.proofs.statements.reviewing.points import Seen
from sigcodes.proofs.statements.reviewing.relations import Premise, Relation, Says
from sigcodes.proofs.statements.reviewing.setting import Guess
from sigcodes.proofs.statements.reviewing.trials import FEWEST_POINTS, Trial

_MOST_READINGS = 10
_A_PAGE = 25  # Sentences. A number that a name had longer ago belonged to an example.
_A_CHAPTER = 250
_MOST_OTHERS = 3  # Variables that are not in the link, but bound those that are.
_ALONE = "it stands alone and no word asserts it, so it may be a condition"
_ABOUT_OBJECTS = "its sides have different variables, so it may be a fact about the paper's own objects"


class Excused(Exception):
    """The message says why the failure is no evidence of a slip."""


class Suspicion(NamedTuple):
    trial: Trial  # With a nearby equation among its premises, if that shows the slip better.
    point: Point
    mend: Mend | None


def suspicion(relation: Relation, trial: Trial, judged: Container[Token]) -> Suspicion:
    """Raises `Excused` if there is none. Links that were `judged` already are no facts to lean on."""
    if relation.doubt:
        raise Excused(f"it fails as it was read, but {relation.doubt}")
    hints = [x for x in relation.hints if not (x.at in judged or x.at == relation.sign or is_dear(x.tree))]
    is_alike = _is_alike(trial.link) or _is_alike(trial.tree)
    is_a_result = relation.is_rough and relation.digits is not None  # Nobody supposes that x^2 is about 0.38.
    is_unasserted = variables(trial.link) and not (relation.is_chained or relation.is_asserted or is_a_result)
    is_identity = is_alike and operation(trial.tree) == "==" and all(map(_is_long, arguments(trial.link)))
    if is_unasserted and not is_identity:
        raise Excused(_ALONE)
    points = _within_hints(trial, hints)
    shown, others = _with_outer_bounds(trial), []
    for premise, other in islice(_other_readings(relation, trial, hints), _MOST_READINGS):
        if other.holds():
            raise Excused(_rests_on(premise))
        others.append((premise, other))
    mend = _mend(trial, points)
    if not mend and operation(trial.tree) == "==":
        earlier = [y for x, y in others if x.sentence <= relation.sentences[-1] and y.link == trial.link]
        for other in earlier[:_MOST_OTHERS] if is_alike and relation.is_chained else ():
            if len(other.where(Seen.FAILS)) >= FEWEST_POINTS and (mend := _mend(other, other.points)):
                trial, points, shown = other, other.points, _with_outer_bounds(other)
                break
        for premise, other in () if mend or trial.holds_in_part else others:
            if other.holds_in_part:
                raise Excused(_rests_on(premise))
    if is_unasserted and not mend:
        raise Excused(_ALONE)
    if not trial.setting.names:
        _require_arithmetic(trial)
    elif len(trial.valued(points)) < trial.fewest:
        raise Excused("too few points satisfy what was read around it")
    elif operation(trial.tree) == "==":
        _require_identity(relation, trial, is_alike, mend)
    else:
        _require_inequality(relation, trial, is_alike)
    points = points if shown is trial else _within_hints(shown, hints)
    return Suspicion(shown, min(shown.where(Seen.FAILS, among=points), key=_oddness), mend)


def _mend(trial: Trial, points: list[Point]) -> Mend | None:
    if not trial.setting.names:
        return None
    return mend_of(trial.link, trial.setting.written_out, trial.valued(points), trial.measuring)


def _oddness(point: Point) -> tuple[bool, int]:
    """An author may have meant to leave out 0, or fractions."""
    return 0 in point.values(), sum(x.denominator > 1 for x in point.values())


def _is_alike(link: Tree) -> bool:
    left, right = map(variables, arguments(link))
    return left == right


def _rests_on(premise: Premise) -> str:
    return f"it may rest on {premise.text}, at {_place(premise)}"


def _place(premise: Premise) -> str:
    return f"{PurePath(premise.at.file).name}:{premise.at.line}"


def _within_hints(trial: Trial, hints: list[Premise]) -> list[Point]:
    """The points that satisfy the bounds nearby too, as far as those agree with each other."""
    points = trial.points
    for hint in (x for x in hints if x.says is Says.BOUND):
        tree = trial.setting.written_out(hint.tree)
        if variables(tree) and variables(tree) <= trial.setting.names:
            kept = trial.measuring.satisfying(tree, points)
            if trial.holds(among=kept):
                raise Excused(_rests_on(hint))
            points = kept if len(trial.where(Seen.FAILS, among=kept)) >= trial.fewest else points
    return points


def _with_outer_bounds(trial: Trial) -> Trial:
    """With the variables that are not in the link but bound those that are, as q does in p <= 1 - 1/q.

    One such as the i of 1 <= i <= n may excuse the link, but would only clutter its witness.
    """
    setting, names = trial.setting, trial.names
    outer = [x for x in setting.unused_bounds if names & {*x.names}]
    direct = [x for x in outer if [y in names for y in arguments(x.tree) if isinstance(y, str)] == [True]]
    shown = trial
    for bounds in (outer, direct):
        others = {name for x in bounds for name in variables(setting.written_out(x.tree))} - names
        for wider in trial.varied(setting.premises, others=others) if 0 < len(others) <= _MOST_OTHERS else ():
            if wider.holds():
                raise Excused(_rests_on(bounds[0]))
            shown = wider if bounds is direct and wider.where(Seen.FAILS) else trial
    return shown


def _other_readings(
    relation: Relation, trial: Trial, hints: list[Premise]
) -> Iterator[tuple[Premise, Trial]]:
    """With a definition that had lapsed, or with a nearby equation or bound."""
    premises, near = trial.setting.premises, [x for x in hints if trial.names & {*x.names}]
    bounds = [x for x in near if x.says is Says.BOUND and operation(x.tree) != "=="]
    for hint in [x for x in bounds if {*x.names} <= trial.names][:2]:  # It may have no simple point.
        if not trial.measuring.satisfying(trial.setting.written_out(hint.tree), trial.points):
            yield from ((hint, each) for each in trial.varied([hint, *premises]))
    for hint in bounds:
        # The paper has bounded a symbol that it defined, so the step may use that bound alone.
        if {*hint.names} <= variables(trial.link) & trial.setting.values.keys():
            rest = [x for x in premises if not (x.says is Says.VALUE and x.names[0] in hint.names)]
            yield from ((hint, each) for each in trial.varied([hint, *rest]))
    # An identity that is wrong for most n may be right for n = 1, so no mere number excuses it.
    is_general = operation(trial.tree) == "==" and _is_alike(trial.link) and bool(trial.setting.names)
    equations = [
        x
        for x in near
        if x.says in (Says.VALUE, Says.BOUND)
        and x not in bounds
        and (not is_general or len(variables(x.tree) | {*x.names}) > 1)
        and relation.sentences[0] - x.sentence < (_A_CHAPTER if variables(x.tree) else _A_PAGE)
    ]
    rewritten = trial.link
    for hint in (x for x in equations if x.says is Says.BOUND and _is_opaque(arguments(x.tree)[0])):
        if (following := replaced(rewritten, *arguments(hint.tree))) != rewritten:
            rewritten = following
            yield from ((hint, each) for each in trial.varied(premises, rewritten))
    if len(equations) > 1:
        together = trial.varied([*equations[:_MOST_OTHERS], *premises], rewritten)
        yield from ((equations[0], each) for each in together)
    for hint in equations:
        yield from ((hint, each) for each in trial.varied([hint, *premises]))


def _is_opaque(tree: Tree) -> bool:
    return operation(tree) not in (None, "+", "neg")


def _require_arithmetic(trial: Trial) -> None:
    if not any(isinstance(side, tuple) for side in arguments(trial.tree)):
        raise Excused("it only compares two numbers, as a contradiction or a change of units may")
    digits = [str(x) for x in subtrees(trial.link) if isinstance(x, int)]
    is_length = any(isinstance(x, int) for _, x in uses(trial.link, "abs"))
    if is_length or (digits and not "".join(digits).strip("01") and not variables(trial.link)):
        raise Excused("its numbers may be bits")


def _require_read(relation: Relation, trial: Trial) -> None:
    first, last = relation.sentences[0], relation.sentences[-1] + 1
    for x in (*relation.premises, *(x for x in relation.hints if first <= x.sentence <= last)):
        if x.says is Says.UNREAD and trial.names & {*x.names}:
            raise Excused(f"it may rest on what {_place(x)} says, which was not understood: {x.text}")


def _guessed_otherwise(trial: Trial) -> Iterator[Trial]:
    for guess in (Guess.SMALL, Guess.LARGE) if trial.setting.guessed else ():
        yield from trial.varied(trial.setting.premises, guess=guess)


def _require_identity(relation: Relation, trial: Trial, is_alike: bool, mend: Mend | None) -> None:
    is_computed = uses(trial.tree, *BINDERS, "binomial")
    gaps = [trial.measuring.gap(trial.tree, point) or 0 for point in trial.points]
    has_root = min(gaps) < 0 < max(gaps) or 0 in gaps
    is_long = all(map(_is_long, arguments(trial.link)))
    is_mended = mend and (relation.is_chained or is_long)
    if has_root and not (is_computed or relation.place or is_mended):
        raise Excused("it holds for some values, so it may be an equation to solve")
    is_step = relation.place and any(_is_long(side) for side in arguments(trial.link))
    is_small_change = mend and (is_computed or ((is_step or is_long) and mend.kind != "a name"))
    if not is_alike and not is_small_change:
        raise Excused(_ABOUT_OBJECTS)
    is_partly_right = trial.holds_in_part and not (mend and is_step)
    if is_partly_right or any(each.holds() for each in _guessed_otherwise(trial)):
        _require_stated(relation, trial)
    if not mend:
        _require_read(relation, trial)
        if not (relation.is_chained or is_computed):
            raise Excused("it stands alone and no small change mends it, so it may be a condition")
        if not is_computed and trial.setting.names <= trial.setting.guessed.keys():
            raise Excused("no small change mends it, and nothing was read about its variables")


def _is_long(side: Tree) -> bool:
    """One change makes an identity of x^2 = x or of pn = n too, but seldom of a longer equation."""
    return sum(1 for _ in subtrees(side)) > 4


def _require_stated(relation: Relation, trial: Trial) -> None:
    if guessed := ", ".join(trial.setting.guessed):
        raise Excused(f"it fails only in part of the range that was guessed for {guessed}")
    _require_read(relation, trial)


def _require_inequality(relation: Relation, trial: Trial, is_alike: bool) -> None:
    bounded = {name for x in trial.setting.used if x.sentence in relation.sentences for name in x.names}
    is_quantified = trial.setting.names <= bounded
    left, right = map(variables, arguments(trial.tree))
    if not is_alike and not ((left <= right or right <= left) and (relation.place or is_quantified)):
        raise Excused(_ABOUT_OBJECTS)
    if not is_alike or trial.holds_in_part or any(each.holds_in_part for each in _guessed_otherwise(trial)):
        _require_stated(relation, trial)
        if not (relation.is_chained or is_quantified):
            raise Excused("it stands alone and holds in part, so it may be a condition")
