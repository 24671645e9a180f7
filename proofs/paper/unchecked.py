"""What the paper says that no claim examines, and why."""

from sigcodes.proofs.statements.claims.results import Unchecked

UNCHECKED = (
    Unchecked(
        "Section I-A, and the remark after Theorem 1",
        "What earlier authors proved.",
        "The cited works were not consulted. No verdict rests on them.",
    ),
    Unchecked(
        "Proof of Lemma 4",
        "Grouping the terms into cubes of side sqrt(n), each bounded by one corner.",
        "It is described only in words, and sqrt(n) need not be an integer. It relies on "
        "lemma-4/monotone-terms.",
    ),
    Unchecked(
        "Proof of Theorem 1",
        "The sets V_i, and the passage from the windows to the Hamming balls.",
        "They are arguments in words, with an approximation sign. The inequalities that they lead to are "
        "theorem-1/windows and theorem-1/balls, each of which names a gap in the reasoning.",
    ),
    Unchecked(
        "Theorems 2, 4 and 5, and Section IV",
        "Running times.",
        "No model of computation is formalised here. That a named code is built in polynomial time is the "
        "one assumption of the claims that say it. Theorem 4 claims no running time.",
    ),
    Unchecked(
        "Theorem 4, second display",
        "The endpoint tau = (q-1)/(2q), if t = tau k may be rounded down.",
        "The claim theorem-4/endpoint reads t = tau k as printed. After rounding, Plotkin's bound for a "
        "shortened code should still force a length of order n, but that is not machine-checked.",
    ),
    Unchecked(
        "Proof of Theorem 4",
        "The union bound over all z.",
        "It is a rule of probability. What goes into it is examined step by step, and the theorem's proof in "
        "Coq has a union bound of its own.",
    ),
    Unchecked(
        "Proof of Theorem 5",
        "The outer codes for every eps_2, and Lemmas 1 and 2 of Bshouty.",
        "They are quoted from the literature. The theorem's proof in Coq builds outer codes of its own, and "
        "theorem-5/decoding runs such codes and decoders at small sizes.",
    ),
)
