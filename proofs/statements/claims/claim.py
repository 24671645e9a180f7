"""A claim is data: what is said, over which points, and what it rests on. It never holds a verdict."""

import re
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

from sigcodes.exact.displayed import Displayed
from sigcodes.exact.errors import InputError, whole_number
from sigcodes.proofs.statements.claims.evidence import Evidence, Verdict
from sigcodes.proofs.statements.claims.results import Cited, Importance
from sigcodes.proofs.statements.claims.source import ClaimError, Source, in_one_line, register
from sigcodes.proofs.statements.domains.domain import Domain, plain
from sigcodes.proofs.statements.domains.statement import PredicateFailed, Statement
from sigcodes.proofs.statements.language.outcomes import Evaluation, Outcome
from sigcodes.proofs.statements.language.printing import with_fractions
from sigcodes.proofs.statements.language.reading import is_sympy
from sigcodes.proofs.statements.language.tree import Tree
from sigcodes.proofs.statements.language.typesetting import as_latex
from sigcodes.proofs.statements.proving.goal import Lemma
from sigcodes.proofs.statements.refuting.evaluating import Evaluating

# The one way to add evidence. It sees the claim and the evidence so far, and may have nothing to add.
Argument = Callable[["Claim", tuple[Evidence, ...]], Evidence | None]

_ID = re.compile(r"\w[\w.-]*(/\w[\w.-]*)*", re.ASCII)


@dataclass(frozen=True, repr=False, eq=False)
class Claim(Displayed):
    """For every point of `over` at which `where` holds, `statement` holds.

    Each of the three may be text, as for `check`. A statement may also be a `Predicate` or a SymPy relation.
    SymPy cancels n/n as you type it; build a relation under `with sympy.evaluate(False)` to keep it whole.

    >>> Claim("squares", "n^2 <= 2^n", over="n=1..").at(n=3)
    <Evaluation: fails at n=3: 9 > 8>
    """

    id: str
    statement: Any = None
    _: KW_ONLY
    over: Mapping[Any, Any] | Sequence[str] | str = field(default_factory=dict)
    where: Any = None
    defines: Sequence[Any] = ()  # Texts such as "f(x) = x^2", as in a draft.
    title: str = ""
    place: str = ""
    says: str = ""  # In words, for a claim with no finite statement, such as an asymptotic one.
    latex: str | None = None  # Likewise; a SymPy statement typesets itself.
    note: str = ""  # How it was read, and what follows if it falls.
    gap: str = ""  # What its printed argument fails to show. It counts against the proofs that rest on it.
    is_stricter: bool = False  # It asks more than the source means, so its fall is no fault of the authors.
    importance: Importance = Importance.SUPPORTING
    rests_on: Sequence["Claim | Cited | str"] = ()  # The steps of the printed proof.
    repairs: "Claim | str | None" = None
    repaired_by: Sequence[str] = ()  # Ids of claims that mend this one too, besides what they `repair`.
    arguments: Sequence[Argument] = ()
    open_because: str = ""  # Shown only if no evidence decides the claim.
    samples: int = 100  # Random points beyond the grid: so many, and as many again near the ends.
    expect: Verdict | str = Verdict.CHECKED  # What pytest asks for. It has no part in the verdict.
    source: Source | None = None  # Where it was written: by default, where it is made.
    domain: Domain = field(init=False)
    formal: Statement | None = field(init=False)  # None if the claim is only in words.
    cited_lemmas: tuple[Lemma, ...] = field(init=False)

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
        made_at = register(self, sys._getframe(2))  # The caller of __init__.
        self._set(source=self.source or made_at)

    @contextmanager
    def taking_the_blame(self) -> Iterator[None]:
        """Bad input, and a failure in the author's predicate, become an error that names the claim."""
        try:
            yield
        except PredicateFailed as failure:
            error = failure.__cause__ or failure
            if self.source is None:  # One of the package's own claims, so the fault is no user's.
                raise error from None
            place = f"at {failure}, " if str(failure) else ""
            raise ClaimError(f"{self.id}: {place}{in_one_line(error)}", self.source) from error
        except ClaimError:
            raise
        except InputError as error:
            raise ClaimError(f"{self.id}: {error}", self.source) from error

    def _compile(self) -> None:
        domain = Domain(self.over, self.where, self.defines)
        formal = None if self.statement is None else Statement(self.statement, domain)
        self._set(domain=formal.domain if formal else domain, formal=formal)
        self._set(importance=Importance(self.importance), expect=Verdict(self.expect))
        self._set(
            cited_lemmas=tuple(_lemma(x) for x in self.rests_on if isinstance(x, Cited) and x.statement)
        )
        given = [self.statement, self.where, *(self.over if isinstance(self.over, Mapping) else ())]
        given += [end for values in domain.ranges.values() for end in values.given]
        if any(map(is_sympy, given)):
            from sigcodes.proofs.statements.claims.assumptions import require_true_assumptions

            require_true_assumptions(given, domain.ranges)

    def _set(self, **fields: Any) -> None:
        for name, value in fields.items():
            object.__setattr__(self, name, value)

    def _validate(self) -> None:
        if self.statement is None and not (self.says and (self.open_because or self.arguments)):
            raise InputError("a claim without a statement needs says=, and open_because= or arguments=")
        if not _is_list_of(self.rests_on, Claim | Cited | str):
            raise InputError("rests_on is a list of claims, ids and Cited facts")
        if self.importance not in list(Importance):
            raise InputError(f"importance is one of {', '.join(Importance)}, not {self.importance!r}")
        if self.expect not in list(Verdict):
            raise InputError(f"expect is one of {', '.join(Verdict)}, not {self.expect!r}")
        if not all(isinstance(x, str) for x in (self.title, self.place, self.says, self.note, self.gap)):
            raise InputError("title, place, says, note and gap are text")
        if not isinstance(self.repairs, Claim | str | None):
            raise InputError("repairs is one claim, or its id")
        if not _is_list_of(self.repaired_by, str):
            raise InputError("repaired_by is a list of ids")
        if not _is_list_of(self.arguments, Callable):
            raise InputError("arguments is a list of functions")
        whole_number("samples", self.samples)

    @property
    def tree(self) -> Tree | None:
        """None for a predicate, and for a claim in words."""
        return self.formal.tree if self.formal else None

    @property
    def text(self) -> str:
        return self.formal.text if self.formal else self.says

    @property
    def typeset(self) -> str | None:
        if self.tree is None:
            return self.latex
        return as_latex(with_fractions(self.tree) if is_sympy(self.statement) else self.tree)

    @property
    def step_ids(self) -> tuple[str, ...]:
        return tuple(_id_of(step) for step in self.rests_on if not isinstance(step, Cited))

    @property
    def repaired_id(self) -> str | None:
        return None if self.repairs is None else _id_of(self.repairs)

    def at(self, /, **values: Any) -> Evaluation:
        """Evaluate the statement at one point, with both its sides."""
        if self.formal is None or self.formal.is_asymptotic:
            raise InputError(f"{self.id} has no finite statement, so it cannot be evaluated at a point")
        point = self.domain.read(values)
        if name := self.domain.first_outside(point):
            reason = f"the claim is about {self.domain.ranges[name].describe(name)[0]}"
            return Evaluation(Outcome.OUTSIDE_DOMAIN, plain(point), reason=reason)
        with self.taking_the_blame():
            return Evaluating(self.formal).explain(point)

    def __repr__(self) -> str:
        return f"<Claim {self.id}: {self.text}>"


def _is_list_of(given: Any, kind: Any) -> bool:
    return isinstance(given, list | tuple) and all(isinstance(each, kind) for each in given)


def _id_of(claim: "Claim | str") -> str:
    return claim.id if isinstance(claim, Claim) else claim


def _lemma(cited: Cited) -> Lemma:
    if not all(isinstance(part, str | None) for part in (cited.statement, cited.over, cited.where)):
        raise InputError("the statement, ranges and condition of a Cited fact are text")
    statement = Statement(cited.statement, Domain(cited.over, cited.where))
    assert statement.tree is not None
    return Lemma(str(cited), statement.tree, statement.domain, is_cited=True)
