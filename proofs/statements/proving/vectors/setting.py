"""The named sums of a proof, as the search sees them: with their terms in SymPy, and their sample values."""

from collections.abc import Callable
from typing import Any, NamedTuple

import sympy

from sigcodes.checkers.vectors.argument import AGGREGATES, Aggregate, names_in
from sigcodes.exact.errors import InputError
from sigcodes.proofs.statements.domains.domain import Domain
from sigcodes.proofs.statements.language.symbolic import Expression
from sigcodes.proofs.statements.proving.goal import Stuck
from sigcodes.proofs.statements.proving.vectors import algebra
from sigcodes.proofs.statements.proving.vectors.algebra import Form, stored
from sigcodes.proofs.statements.proving.vectors.samples import Samples
from sigcodes.proofs.statements.proving.vectors.writing import Writer

_STEMS = {"sum": "S", "product": "P", "maximum": "M", "minimum": "M"}
_SIGNS = (">", ">=", "<", "<=")


class Total(NamedTuple):
    """A sum whose value is known, or is taken to be."""

    name: Expression
    term: Expression
    value: Expression

    @property
    def share(self) -> Expression:
        """These add up to 1."""
        return self.term / self.value


class Setting(Writer):
    def __init__(self, claim: dict[str, Any], domain: Domain, tick: Callable[[], None]) -> None:
        super().__init__(claim, tick)
        self.samples = Samples(domain)
        self.symbols = {name: self._symbol(name) for name in self.argument.sorts}
        self.entries = [self.symbols[name] for name in self.argument.entries]
        while self.argument.conditions:
            self._assume(self.argument.conditions[0])
        self._conditioned = list(self.argument.aggregates)
        self.named(sympy.S.One)
        self.statement = self.argument.abstracted(self.argument.statement, self._named)
        for name in self.argument.aggregates:
            self.samples.keep_modest(name)

    def _symbol(self, name: str) -> Expression:
        """SymPy takes logarithms apart only for what it believes positive."""
        return sympy.Symbol(name, **{"positive" if (self.samples.values[name] > 0).all() else "real": True})

    def _assume(self, condition: Any) -> None:
        sides = condition[1:2] if isinstance(condition, list) else []
        is_range = any(isinstance(x, list) and x[0] in ("length", "least", "greatest") for x in sides)
        fact = None if is_range else self.argument.abstracted(condition, self._named)
        if self.step("assume", is_background=True) is None:
            raise Stuck("A condition of the domain is not shown to have a value.")
        match fact:
            case ["==", str(name), value] if self.term(name) in self.entries and self._is_sum(name):
                scale = self.samples.value(self.expression(value))[:, :1] / self.samples.values[name]
                for scaled in (name, str(self.term(name))):
                    self.samples.values[scaled] = self.samples.values[scaled] * scale
                self.samples.keep(scale[:, 0] > 0)
            case [relation, left, right] if relation in (*_SIGNS, "=="):
                self.samples.keep(self.samples.rows_where(self.expression(["-", left, right]), relation))

    def _is_sum(self, name: str) -> bool:
        return name in self.argument.aggregates and self.argument.aggregates[name].word == "sum"

    def expression(self, tree: Any) -> Expression:
        """With the value of each name that an equation gives one."""
        equations = {fact[1]: fact[2] for fact in self._equations()}
        values = {
            x: self.expression(equations[x]) if x in equations else self.symbols[x] for x in names_in(tree)
        }
        return algebra.expression(tree, values)

    def _equations(self) -> list[Any]:
        facts = (self.argument.facts[place] for place in self.draft.background)
        equations = (x for x in facts if x[0] == "==" and x[1] in list(self.argument.aggregates))
        return [x for x in equations if x[1] not in names_in(x[2])]

    def reduced(self, x: Expression) -> Expression:
        return x.subs({each: self.expression(each.name) for each in x.free_symbols})

    def term(self, name: Any) -> Expression:
        """The body of the aggregate with this name, or None if there is no such aggregate."""
        aggregate = self.argument.aggregates.get(str(name))
        return aggregate and self.expression(aggregate.body)

    def form(self, term: Expression) -> Form:
        return algebra.form_of(term, self.entries)

    def aggregates(self, x: Expression, *words: str) -> list[Expression]:
        names = (name for name, each in self.argument.aggregates.items() if each.word in words)
        return [self.symbols[name] for name in names if x.has(self.symbols[name])]

    def totals(self) -> list[Total]:
        """The sums that the domain fixes, and after them the sum of 1."""
        names = (x[1] for x in self._equations() if self._is_sum(x[1]))
        totals = [Total(self.symbols[x], self.term(x), self.expression(x)) for x in names]
        return [
            x for x in totals if x.term == 1 or x.term in self.entries if not self.aggregates(x.value, "sum")
        ]

    def named(self, term: Expression) -> Expression:
        """The sum of this term."""
        for name in filter(self._is_sum, self.argument.aggregates):
            if algebra.expanded(self.term(name) - term) == 0:
                return self.symbols[name]
        return self.symbols[self._named(Aggregate("sum", stored(term)))]

    def without_factors(self, sums: list[Expression]) -> list[Expression]:
        """The sums that are left when another sum, which stands in a term as a factor, is taken out."""
        pairs = (self.term(name).as_independent(*self.entries, as_Add=False) for name in sums)
        return [self.named(term) for factor, term in list(pairs) if self.aggregates(factor, *AGGREGATES)]

    def bounded(self) -> list[Expression]:
        """The sums that the domain's condition speaks of."""
        return self.aggregates(sympy.Add(*(self.symbols[x] for x in self._conditioned)), "sum")

    def _named(self, aggregate: Aggregate) -> str:
        if aggregate in self.argument.aggregates.values():
            return self.argument.name_of(aggregate)
        word, body = aggregate
        name, term = self.fresh(_STEMS[word], is_numbered=True), self.expression(body)
        if self.at_each_place("name", is_background=body == 1, name=name, word=word, of=body) is None:
            raise InputError(f"the term of a {word} is not shown to have a value")
        self.samples.name(name, word, term)
        self.symbols[name] = self._symbol(name)
        signs = (x for x in _SIGNS if self.samples.seems(term, x) or (x == ">" and term.is_positive))
        for relation in signs if body != 1 else ():
            if self._has_sign(name, word, relation) is not None:
                break
        return name

    def _has_sign(self, name: str, word: str, relation: str) -> list[int] | None:
        if word == "sum":
            return self.step("add", is_background=True, of=name, relation=relation, terms=[])
        if word == "product":
            so_far = {name: f"{name}_"}
            return self.step("induction", is_background=True, that=[relation, name, 0], so_far=so_far)
        return self.step("attained", is_background=True, of=name, that=[relation, name, 0])

    def at_each_place(self, rule: str, using: Any = (), **hints: Any) -> list[int] | None:
        """A step that may need to know that an entry, or a term, is at most its sum."""
        if (found := self.step(rule, using, **hints)) is not None:
            return found
        before = self.draft
        within = names_in(["and", *(times for times, *_ in hints.get("terms", []))])
        sums = ((x, body) for x, (word, body) in self.argument.aggregates.items() if word == "sum")
        names = (x for x, body in sums if body in self.argument.entries or x in within)
        self.draft = self.copied()
        parts = [place for name in list(names) for place in self.step("part", of=name) or ()]
        if not parts or (found := self.step(rule, [*using, *parts], **hints)) is None:
            self.draft = before
        return found

    def facts_of(self, extreme: Expression) -> list[int]:
        """That each term is on one side of it."""
        body = self.argument.aggregates[str(extreme)].body
        return [
            j
            for j, fact in enumerate(self.argument.facts)
            if fact in ([x, body, str(extreme)] for x in _SIGNS)
        ]

    def is_news(self, place: int) -> bool:
        """Whether a bound on a sum is neither about a known total, nor only its known sign."""
        relation, name, value = self.argument.facts[place]
        is_signed = any(self.argument.facts[x][:2] == [relation, name] for x in self.draft.background)
        return self.expression(name).is_Symbol and not (is_signed and self.expression(value) == 0)

    def relate(self, kept: list[Expression], others: list[Expression]) -> bool:
        """Give an equation to each sum that is a combination of the totals and those before it."""
        basis = [total.name for total in self.totals()]
        for name in (x for x in dict.fromkeys([*kept, *others]) if x not in basis and self.reduced(x) == x):
            multiples = algebra.combination(
                self.form(self.term(name)), [self.form(self.term(x)) for x in basis]
            )
            if multiples is None or any(self.reduced(sympy.S(x)).has(name) for x in multiples):
                basis.append(name)
                continue
            terms = [[stored(times), str(x)] for times, x in zip(multiples, basis, strict=True) if times != 0]
            if self.step("add", is_background=True, of=str(name), relation="==", terms=terms) is None:
                return False
        return True
