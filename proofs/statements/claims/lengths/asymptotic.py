"""Claims with an O-term. A limit or a proof in Coq decides one, and never a finite number."""

from collections.abc import Sequence
from typing import Any

from sigcodes.proofs.statements.claims.claim import Argument, Claim
from sigcodes.proofs.statements.claims.evidence import Evidence
from sigcodes.proofs.statements.claims.lengths.comparing import decide
from sigcodes.proofs.statements.claims.lengths.plots import plot
from sigcodes.proofs.statements.claims.lengths.statements import (
    Comparison,
    Curve,
    Length,
    Worded,
    statement_of,
)


def asymptotic(
    claim_id: str,
    statement: Length | Comparison,
    *,
    by: Sequence[Claim] = (),
    beside: Curve | None = None,
    arguments: Sequence[Argument] = (),
    **fields: Any,
) -> Claim:
    """A claim whose words, formula, limit and plot all come from `statement`, which is compared with `by`."""

    def limit(claim: Claim, _: tuple[Evidence, ...]) -> Evidence | None:
        return decide(said, by) if (said := statement_of(claim)) else None

    def figure(claim: Claim, _: tuple[Evidence, ...]) -> Evidence | None:
        return plot(said, by, beside) if (said := statement_of(claim)) else None

    words = Worded(statement.text)
    words.meaning = statement
    return Claim(claim_id, says=words, latex=statement.latex, arguments=[*arguments, limit, figure], **fields)
