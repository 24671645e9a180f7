"""Entropies."""

from sigcodes.exact import reals
from sigcodes.proofs.statements.algebra import balls
from sigcodes.proofs.statements.language.tree import TRUE, Tree, minus
from sigcodes.proofs.statements.operators.operator import Operator


def _entropy(p: Tree) -> Tree:
    nats = ("+", *(("neg", ("*", x, ("ln", x))) for x in (p, minus(1, p))))
    return ("cases", ("or", ("==", p, 0), ("==", p, 1)), 0, TRUE, ("/", nats, ("ln", 2)))


def _enclosed_entropy(p: balls.Value) -> balls.Value:
    return -sum(x * balls.ln(x) for x in (p, 1 - p) if balls.sign(x)) / balls.ln(2)


OPERATORS = [
    Operator(
        "entropy(p)",
        r"H_2\left({}\right)",
        sympy="entropy",
        definition=_entropy,
        compute=reals.entropy,
        enclose=_enclosed_entropy,
        slopes=lambda p: (("log2", ("/", minus(1, p), p)),),
        cost=10,
        needs=lambda p: ("and", (">=", p, 0), ("<=", p, 1)),
        coq="entropy",
    ),
]
