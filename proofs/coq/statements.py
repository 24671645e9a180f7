"""Generates the Coq statement of a claim from the claim's own tree and ranges."""

from sigcodes.proofs.coq.builder import Builder, bind_domain
from sigcodes.proofs.coq.lengths import asymptotic_statement
from sigcodes.proofs.coq.limits import limit_statement
from sigcodes.proofs.coq.terms import Sort, Untranslatable
from sigcodes.proofs.statements.claims.claim import Claim
from sigcodes.proofs.statements.claims.lengths.statements import Length, Named, statement_of
from sigcodes.proofs.statements.domains.domain import Domain
from sigcodes.proofs.statements.domains.intervals import Reals
from sigcodes.proofs.statements.domains.ranges import Integers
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
