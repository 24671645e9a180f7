"""A claim with a proof in Coq."""

from sigcodes import Claim, CoqProof

Claim(
    "bernoulli",
    "(1 + x)^n >= 1 + n*x",
    over="x in [-1, oo), n=0..",
    arguments=[CoqProof("Bernoulli.v", "bernoulli")],
)
