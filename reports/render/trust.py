"""What a verdict relies on, in words. Whatever shows a verdict shows these too."""

from sigcodes.proofs.statements.claims.results import CheckResult, ClaimResult
from sigcodes.proofs.statements.proving.goal import Trust
from sigcodes.reports.wording import counted, listed

Judged = ClaimResult | CheckResult

NAMES = {
    Trust.COQ: "Coq",
    Trust.CHECKER: "the independent checker",
    Trust.EVALUATION: "exact evaluation",
    Trust.SOLVER: "Z3",
    Trust.COMPUTER_ALGEBRA: "computer algebra",
    Trust.ASSUMPTION: "assumptions",
}
MEANINGS = {
    Trust.COQ: "Coq's kernel accepts a proof of the statement that is generated from the claim.",
    Trust.CHECKER: "A separate program, which needs only Python, accepts a certificate.",
    Trust.EVALUATION: "The statement was evaluated in fractions, and in intervals with rigorous ends.",
    Trust.SOLVER: "The solver Z3 finds no counterexample possible. Its script is saved for other solvers.",
    Trust.COMPUTER_ALGEBRA: "A limit or a derivative was computed symbolically.",
    Trust.ASSUMPTION: "Something that no machine has checked. It is listed, and the verdict has a star.",
}


def starred(result: Judged) -> str:
    return f"{result.verdict}*" if result.assumes else result.verdict


def trusted(result: Judged, *, with_assumptions: bool = True) -> str:
    """Such as "Z3 and 2 assumptions". Empty if the claim is open."""
    names = NAMES | {Trust.ASSUMPTION: counted(len(result.assumes), "assumption")}
    return listed([names[x] for x in result.trust if with_assumptions or x is not Trust.ASSUMPTION])


def trusted_in_brief(result: Judged) -> str:
    """For a narrow column, beside a verdict whose star already stands for the assumptions."""
    return ", ".join(NAMES[entry].split()[-1] for entry in result.trust if entry is not Trust.ASSUMPTION)


def verdict_in_full(result: Judged) -> str:
    return f"{starred(result)}, trusting {trusted(result)}" if result.trust else starred(result)
