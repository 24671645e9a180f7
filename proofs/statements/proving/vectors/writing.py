"""Writes a proof about vectors step by step, and has the ordinary prover answer what each step asks."""

import json
from collections.abc import Callable, Iterator, Sequence
from copy import deepcopy
from dataclasses import dataclass, field
from itertools import count
from typing import Any, TypeVar

from sigcodes.checkers.vectors import as_record
from sigcodes.checkers.vectors.argument import Argument, Question, names_in
from sigcodes.checkers.vectors.rules import apply
from sigcodes.proofs.statements.proving.by_rules import prove_record
from sigcodes.proofs.statements.proving.goal import Proof, Stuck

T = TypeVar("T")

_WORK = 250_000  # For one question about numbers, in the checker's units.
_MOST_WASTED = 1000  # Ticks, on questions that were not answered. One question has 125 at most.
_LEAST_TICKS = 15  # That a question counts for.
NO_BOUND = "No bound on its sums was found that would prove it."
_NEEDS_INTEGERS = ("floor", "ceil", "factorial", "binomial", "mod")


@dataclass
class Draft:
    """`background` numbers the facts that go with a variable wherever it stands, such as its range."""

    argument: Argument
    steps: list[dict[str, Any]] = field(default_factory=list)
    proofs: list[list[Proof]] = field(default_factory=list)
    background: list[int] = field(default_factory=list)


class Writer:
    def __init__(self, claim: dict[str, Any], tick: Callable[[], None]) -> None:
        self.draft, self._tick = Draft(Argument(claim)), tick
        self._ticks = self._wasted = 0
        self._is_sketch = False
        self._answers: dict[str, Proof | None] = {}

    @property
    def argument(self) -> Argument:
        return self.draft.argument

    def fresh(self, stem: str, is_numbered: bool = False) -> str:
        names = (f"{stem}{number or ''}" for number in count(is_numbered))
        return next(name for name in names if name not in self.argument.sorts)

    def copied(self) -> Draft:
        old = self.draft
        return Draft(old.argument, [*old.steps], [*old.proofs], [*old.background])

    def if_promising(self, prepare: Callable[[], T | None]) -> T | None:
        """Its steps are first taken without proofs, to see whether they lead anywhere, and taken back."""
        before, self.draft, self._is_sketch = self.draft, self.copied(), True
        try:
            sketched = prepare()
        finally:
            self.draft, self._is_sketch = before, False
        return sketched and prepare()

    def step(
        self, rule: str, using: Sequence[int] = (), *, is_background: bool = False, **hints: Any
    ) -> list[int] | None:
        """The numbers of the facts that it gives, or None if one of its questions is not answered."""
        argument, step = deepcopy(self.argument), {"rule": rule, **hints}
        questions, facts = apply(argument, step)
        answers = []
        for question in () if self._is_sketch else questions:
            if (answer := self._answer(question, using, rule == "pairs")) is None:
                return None
            answers.append(answer)
        numbers = list(range(len(argument.facts), len(argument.facts) + len(facts)))
        argument.facts += facts
        self.draft.argument = argument
        self.draft.steps.append(step | {"proofs": [stored for stored, _ in answers]})
        self.draft.proofs.append([proof for _, proof in answers])
        self.draft.background += numbers if is_background else []
        return numbers

    def _answer(self, question: Question, using: Sequence[int], has_copies: bool) -> tuple[Any, Proof] | None:
        known = len(self.argument.facts)
        background, own = self.draft.background, list(range(known, len(question.facts)))
        if has_copies:
            background, own = [*background, *(known + place for place in background)], []
        for answer in self._choices(question, background, [*using, *own]):
            record = as_record(question, answer)
            if proof := self._proved(record):
                assert proof.certificate is not None
                kept = {key: x for key, x in proof.certificate.items() if key not in ("format", "claim")}
                given = proof.certificate["claim"].get("given")
                return answer | kept | ({"given": given} if given else {}), proof
        return None

    def _choices(
        self, question: Question, background: list[int], chosen: list[int]
    ) -> Iterator[dict[str, Any]]:
        """The prover does best with few facts, and with each bound on the last variable in it."""
        facts = question.facts
        bounded = [facts[x][1] for x in reversed(chosen) if facts[x][1] in list(self.argument.aggregates)]
        numbers = [x for x in self.argument.sorts if x not in (*self.argument.entries, *bounded)]
        order = list(dict.fromkeys([*numbers, *bounded, *question.sorts]))
        sides = [(facts[x][0][0], facts[x][1]) for x in chosen]
        lean = [x for x in background if (facts[x][0][0], facts[x][1]) not in sides]
        for available in dict.fromkeys(map(tuple, (lean, background))):
            names = names_in(["and", question.statement, *(facts[x] for x in chosen)])
            used: dict[str, int] = {}
            for _ in order:
                for place in (x for x in available if _subjects(facts[x], order) & names):
                    used.setdefault(json.dumps(facts[place]), place)
                    names |= names_in(facts[place])
            answer = {"variables": [], "using": [*sorted(used.values()), *reversed(chosen)]}
            record = as_record(question, answer)
            left = names_in(["and", record["statement"], *record["domain"]])
            is_whole = any(f'["{word}",' in json.dumps(record) for word in _NEEDS_INTEGERS)
            has_tuples = any(question.sorts[x] == "integer" for x in left & {*self.argument.entries})
            for keeps_sorts in (True,) if is_whole else (False, True) if has_tuples else (False,):
                sorts = [[x, question.sorts[x] if keeps_sorts else "real"] for x in order if x in left]
                yield answer | {"variables": sorts}

    def _proved(self, record: dict[str, Any]) -> Proof | None:
        if (key := json.dumps(record)) not in self._answers:
            self._tick()
            self._ticks = 0
            try:
                self._answers[key] = prove_record(record, _WORK, self._count)
            except Stuck as stuck:
                self._answers[key] = None
                if str(stuck):  # It gives no reason for what seems false, which it sees at once.
                    self._wasted += max(self._ticks, _LEAST_TICKS)
                if self._wasted >= _MOST_WASTED:
                    raise Stuck(NO_BOUND) from None
        return self._answers[key]

    def _count(self) -> None:
        self._ticks += 1
        self._tick()


def _subjects(fact: Any, order: list[str]) -> set[str]:
    """A bound or an equation is about the name on its left. Any other fact is about all its names."""
    return {fact[1]} if isinstance(fact, list) and fact[1:2] and fact[1] in order else names_in(fact)
