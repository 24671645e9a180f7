"""A claim is data: what is said, over which points, and what it rests on. It never holds a verdict."""

import re
import sys
from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from typing import Any

import sympy

from sigcodes.exact.displayed import Displayed
from sigcodes.exact.errors import InputError, whole_number
from sigcodes.proofs.claims.domain import Domain, plain
from sigcodes.proofs.claims.evaluator import Point, Test, compile_test, evaluate, with_sides
from sigcodes.proofs.claims.language import Expression, as_latex, as_text
from sigcodes.proofs.claims.parser import parse_statement
from sigcodes.proofs.claims.results import Cited, Evaluation, Evidence, Importance, Outcome, Verdict, place_of
from sigcodes.proofs.claims.source import ClaimError, Source, in_one_line, register

# The one way to add evidence. It sees the claim and the evidence so far, and may have nothing to add.
Argument = Callable[["Claim", tuple[Evidence, ...]], Evidence | None]

_ID = re.compile(r"\w[\w.-]*(/\w[\w.-]*)*", re.ASCII)
_OUTSIDE = Evaluation(Outcome.OUTSIDE_DOMAIN)


@dataclass(frozen=True)
class Predicate:
    """A statement that SymPy cannot express. `holds` takes the variables by name.

    It returns a bool, or an `Evaluation` when there is more to tell.

    >>> claim = Claim("odd-squares", Predicate("n^2 is odd", lambda n: n * n % 2 == 1), over={"n": [1, 2]})
    >>> claim.at(n=2)
    <Evaluation: fails at n=2>
    """

    text: str
    holds: Callable[..., bool | Evaluation]

    def __post_init__(self) -> None:
        if not isinstance(self.text, str) or not callable(self.holds):
            raise InputError("a Predicate takes the statement in words, and then a function")


@dataclass(frozen=True, repr=False, eq=False)
class Claim(Displayed):
    """For every point of `over` at which `where` holds, `statement` holds.

    Each of the three may be text, as for `check`. A statement may also be a `Predicate` or a SymPy relation.
    SymPy cancels n/n as you type it; build a relation under `with sympy.evaluate(False)` to keep it whole.

    >>> Claim("squares", "n^2 <= 2^n", over="n=1..").at(n=3)
    <Evaluation: fails at n=3: 9 > 8>
    """

    id: str
    statement: Expression | Predicate | str | None = None
    _: KW_ONLY
    over: Mapping[Any, Any] | Sequence[str] | str = field(default_factory=dict)
    where: Expression | str | None = None
    title: str = ""
    place: str = ""
    says: str = ""  # In words, for a claim with no finite statement, such as an asymptotic one.
    latex: str | None = None  # Likewise; a SymPy statement typesets itself.
    note: str = ""  # How it was read, and what follows if it falls.
    importance: Importance = Importance.SUPPORTING
    rests_on: Sequence["Claim | Cited | str"] = ()  # The steps of the printed proof.
    repairs: "Claim | str | None" = None
    repaired_by: Sequence[str] = ()  # Ids of claims that mend this one too, besides what they `repair`.
    arguments: Sequence[Argument] = ()
    open_because: str = ""  # Shown only if no evidence decides the claim.
    samples: int = 100  # Random points beyond the grid: so many seeded, and as many by Hypothesis.
    expect: Verdict | str = Verdict.CHECKED  # What pytest asks for. It has no part in the verdict.
    domain: Domain = field(init=False)
    source: Source | None = field(init=False)
    written: str | None = field(init=False, default=None)  # The statement, if it was given as text.
    has_bare_log: bool = field(init=False, default=False)
    _test: Test | None = field(init=False)

    def __post_init__(self) -> None:
        if not isinstance(self.id, str) or not _ID.fullmatch(self.id):
            raise InputError(f"a claim's id looks like lemma-4 or lemma-4/repaired, not {self.id!r}")
        try:
            self._validate()
            self._compile()
        except InputError as error:
            named = InputError(f"{self.id}: {error}")
            for note in getattr(error, "__notes__", ()):
                named.add_note(note)
            raise named from error
        self._set(source=register(self, sys._getframe(2)))  # The caller of __init__.

    def mistake(self, message: str) -> ClaimError:
        return ClaimError(f"{self.id}: {message}", self.source)

    def _compile(self) -> None:
        domain = Domain(self.over, self.where)
        self._set(domain=domain, where=domain.where, has_bare_log=domain.has_bare_log)
        if isinstance(self.statement, str):
            tree, has_bare_log = parse_statement(self.statement, domain.scope)
            self._set(written=as_text(self.statement), has_bare_log=has_bare_log or domain.has_bare_log)
            self._set(statement=tree)
        self._set(importance=Importance(self.importance), expect=Verdict(self.expect))
        self._set(_test=compile_test(self.statement, domain.scope) if self.is_symbolic else None)

    def _set(self, **fields: Any) -> None:
        for name, value in fields.items():
            object.__setattr__(self, name, value)

    def _validate(self) -> None:
        if self.statement is None and not (self.says and (self.open_because or self.arguments)):
            raise InputError("a claim without a statement needs says=, and open_because= or arguments=")
        for formula in (None if isinstance(self.statement, Predicate) else self.statement, self.where):
            if isinstance(formula, bool | sympy.logic.boolalg.BooleanAtom):
                raise InputError(
                    f"a formula has already collapsed to {formula}: write Eq(a, b) for a == b, "
                    "and build it under `with sympy.evaluate(False)`"
                )
            if formula is not None and not isinstance(formula, str | sympy.Basic):
                hint = "; as a statement, a function goes in Predicate('words', f)" * callable(formula)
                raise InputError(f"expected text or a SymPy relation, not {type(formula).__name__}{hint}")
        if not isinstance(self.rests_on, list | tuple) or not all(
            isinstance(step, Claim | Cited | str) for step in self.rests_on
        ):
            raise InputError("rests_on is a list of claims, ids and Cited facts")
        if self.importance not in list(Importance):
            raise InputError(f"importance is one of {', '.join(Importance)}, not {self.importance!r}")
        if self.expect not in list(Verdict):
            raise InputError(f"expect is one of {', '.join(Verdict)}, not {self.expect!r}")
        if not all(isinstance(words, str) for words in (self.title, self.place, self.says, self.note)):
            raise InputError("title, place, says and note are text")
        if not isinstance(self.repairs, Claim | str | None):
            raise InputError("repairs is one claim, or its id")
        if not isinstance(self.repaired_by, list | tuple) or not all(
            isinstance(name, str) for name in self.repaired_by
        ):
            raise InputError("repaired_by is a list of ids")
        if not isinstance(self.arguments, list | tuple) or not all(map(callable, self.arguments)):
            raise InputError("arguments is a list of functions")
        whole_number("samples", self.samples)

    @property
    def is_symbolic(self) -> bool:
        return isinstance(self.statement, sympy.Basic)

    @property
    def text(self) -> str:
        if isinstance(self.statement, Predicate):
            return self.statement.text
        return as_text(self.written or self.statement) if self.is_symbolic else self.says

    @property
    def typeset(self) -> str | None:
        return as_latex(self.statement) if self.is_symbolic else self.latex

    @property
    def step_ids(self) -> tuple[str, ...]:
        return tuple(_id_of(step) for step in self.rests_on if not isinstance(step, Cited))

    @property
    def repaired_id(self) -> str | None:
        return None if self.repairs is None else _id_of(self.repairs)

    def at(self, /, **values: Any) -> Evaluation:
        """Evaluate the statement at one point, with both its sides."""
        if self.statement is None:
            raise InputError(f"{self.id} has no finite statement, so it cannot be evaluated at a point")
        point = self.domain.read(values)
        if name := self.domain.first_outside(point):
            reason = f"the claim is about {self.domain.ranges[name].describe(name)[0]}"
            return Evaluation(Outcome.OUTSIDE_DOMAIN, plain(point), reason=reason)
        return self.explain(point)

    def probe(self, point: Point) -> Evaluation:
        """The bare outcome at a point of the ranges: this is the inner loop of every search."""
        if self.where is not None:
            admitted = evaluate(self.domain.admits, point)
            if admitted.outcome is Outcome.FAILS:
                return _OUTSIDE
            if admitted.outcome is not Outcome.HOLDS:
                return replace(admitted, reason=f"in the condition, {admitted.reason}")
        return evaluate(self._test, point) if self._test else self._ask_predicate(point)

    def explain(self, point: Point) -> Evaluation:
        """`probe`, with the point and both sides written out."""
        found = replace(self.probe(point), point=plain(point))
        if found.outcome is Outcome.OUTSIDE_DOMAIN:
            return replace(found, reason=f"the claim requires {self.domain.condition}")
        return with_sides(found, self.statement, self.domain.scope, point) if self.is_symbolic else found

    def _ask_predicate(self, point: Point) -> Evaluation:
        assert isinstance(self.statement, Predicate)
        holds, answers = self.statement.holds, []

        def test(point: Point) -> bool:
            answers.append(holds(**point))
            return answers[0] in (True,)  # NumPy's and SymPy's booleans equal Python's.

        try:
            found = evaluate(test, point)
        except Exception as error:
            if self.source is None:  # One of the package's own claims, so the fault is no user's.
                raise
            place = f"at {place_of(plain(point))}, " if point else ""
            raise self.mistake(f"{place}{in_one_line(error)}") from error
        if answers and not isinstance(answers[0], Evaluation) and answers[0] not in (True, False):
            raise self.mistake(f"the predicate must return True or False, not {answers[0]!r:.60}")
        return answers[0] if answers and isinstance(answers[0], Evaluation) else found

    def __repr__(self) -> str:
        return f"<Claim {self.id}: {self.text}>"


def _id_of(claim: "Claim | str") -> str:
    return claim.id if isinstance(claim, Claim) else claim
