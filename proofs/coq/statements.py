"""Generates the Coq statement of a claim from the claim's own tree and ranges."""

from collections.abc import Container

from sigcodes.proofs.coq.builder import Builder
from sigcodes.proofs.coq.lengths import asymptotic_statement
from sigcodes.proofs.coq.limits import limit_statement
from sigcodes.proofs.coq.terms import Letter, Sort, Untranslatable, exceeds, has_sort, identifier, proposition
from sigcodes.proofs.statements.claims.claim import Claim
from sigcodes.proofs.statements.claims.lengths.statements import Length, Named, statement_of
from sigcodes.proofs.statements.domains.domain import Domain
from sigcodes.proofs.statements.domains.intervals import Rationals, Reals
from sigcodes.proofs.statements.domains.matrices import Codes
from sigcodes.proofs.statements.domains.ranges import Integers, Listed, Range
from sigcodes.proofs.statements.domains.tuples import Tuples
from sigcodes.proofs.statements.language.tree import Tree, is_asymptotic

PREAMBLE = """\
From Coq Require Import Reals.
From mathcomp Require Import all_ssreflect.
From Sigcodes Require Import Definitions.
Import Formulas.
Local Open Scope R_scope."""
CONSTRUCTIONS = "Constructions"


def coq_statement(claim: Claim, *, negated: bool = False) -> str:
    """What a theory must prove, after `PREAMBLE`. Raises `Untranslatable`."""
    builder = Builder(negated)
    if asymptotic := statement_of(claim):
        return asymptotic_statement(asymptotic, builder)
    if claim.tree is None:
        raise Untranslatable("only a formula can be written in Coq, and this claim is a Predicate or words")
    if is_asymptotic(claim.tree):
        return _for_large_values(claim.tree, claim.domain, builder)
    bind_domain(builder, claim.domain)
    return builder.claiming(claim.tree)


def left_out(claim: Claim) -> tuple[str, ...]:
    """What the claim says beyond its Coq statement. A proof of that statement has to assume it."""
    if not (code := _named_code(claim)):
        return ()
    return (f"The {code.words} ({code.name} in {CONSTRUCTIONS}.v) can be built in polynomial time.",)


def words_of(claim: Claim) -> tuple[str, ...]:
    """The theories whose definitions its statement needs, beyond Definitions.v."""
    return (CONSTRUCTIONS,) if _named_code(claim) else ()


def _named_code(claim: Claim) -> Named | None:
    statement = statement_of(claim)
    return statement.code if isinstance(statement, Length) else None


def _for_large_values(tree: Tree, domain: Domain, builder: Builder) -> str:
    from sigcodes.proofs.statements.proving.limits.question import question_of

    question = question_of(tree, domain)
    growing = domain.ranges[question.variable]
    if question.along or type(growing) not in (Integers, Reals):
        raise Untranslatable(f"in Coq, {question.variable} must grow through all integers or all reals")
    bind_domain(builder, question.parameters)
    sort = Sort.NATURAL if question.is_integer else Sort.REAL
    return limit_statement(tree, question.variable, sort, builder)


def bind_domain(builder: Builder, domain: Domain, but: Container[str] = ()) -> None:
    for name, values in domain.ranges.items():
        if name not in but:
            _bind_range(builder, name, values)
    builder.suppose(domain.where)


def _bind_range(builder: Builder, name: str, values: Range) -> None:
    """A subclass may hold other values than its parent, so only the exact types are known."""
    if type(values) is Integers:
        sort = Sort.NATURAL if _is_natural(builder, values) else Sort.INTEGER
        builder.bind(name, sort, values.conditions(name))
    elif type(values) is Listed:
        builder.bind(name, Sort.REAL, [("or", *(("==", name, value) for value in values.values))])
    elif type(values) is Reals or (type(values) is Rationals and not builder.is_negated):
        builder.bind(name, Sort.REAL, values.conditions(name))  # What holds for reals holds for fractions.
    elif type(values) is Tuples and type(values.of) is Integers and _is_natural(builder, values.of):
        _bind_tuple(builder, name, values)
    elif type(values) is Tuples and values.total is None and not builder.is_negated:
        _bind_function(builder, name, values)
    elif type(values) is Codes:
        _bind_code(builder, name, values)
    else:
        task = "refuted" if builder.is_negated else "proved"
        raise Untranslatable(f"a claim about {values.describe(name)[0]} cannot be {task} in Coq")


def _is_natural(builder: Builder, values: Integers) -> bool:
    return not exceeds(builder.number(values.low), ">=", 0)


def _bind_tuple(builder: Builder, name: str, values: Tuples) -> None:
    assert isinstance(values.of, Integers)
    length = _size(builder, values.length)
    entries, index = builder.declare(name, Sort.TUPLE), "i"
    while index in builder.letters:
        index += "1"
    builder.add(f"forall {entries} : seq nat,")
    builder.imply(f"(size {entries} = {length})%N")
    if conditions := [each for each in values.of.conditions(index) if each != (">=", index, 0)]:
        inner = {**builder.letters, index: Letter(Sort.NATURAL)}
        each = proposition(("and", *conditions), inner)
        builder.require(each.needs)
        builder.imply(
            f"(forall {identifier(index)} : nat, {identifier(index)} \\in {entries} -> {each.text})"
        )
    if values.total is not None:
        builder.imply(f"sumn {entries} = {builder.valued(values.total).text} :> R")


def _bind_function(builder: Builder, name: str, values: Tuples) -> None:
    """What holds for all real entries holds for the tuple's."""
    length = builder.valued(values.length)
    builder.add(f"forall {builder.declare(name, Sort.FUNCTION)} : {Sort.FUNCTION.value},")
    builder.letters[name] = Letter(Sort.FUNCTION, length=length.text)


def _bind_code(builder: Builder, name: str, values: Codes) -> None:
    k, n, q = (_size(builder, size) for size in (values.k, values.n, values.q))
    matrix = builder.declare(name, Sort.CODE)
    builder.add(f"forall {matrix} : code {k} {n},")
    builder.imply(f"qary {q} {matrix}")


def _size(builder: Builder, tree: Tree) -> str:
    """As a natural number of Coq's, which must be positive."""
    is_small = isinstance(tree, int) and 0 < tree <= 5000
    if not (is_small or has_sort(tree, Sort.NATURAL, builder.letters)):
        raise Untranslatable("in Coq, each size of a tuple or a matrix must be a variable or a small number")
    size = builder.number(tree)
    builder.require(exceeds(size, ">=", 1))
    return size.text
