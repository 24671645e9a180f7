"""The range of the channel's output."""

from sympy import Sum

from sigcodes.proofs.paper.arguments import proved_in
from sigcodes.proofs.paper.notation import a, i, n, q, r
from sigcodes.proofs.statements.claims.vocabulary import Claim, Importance, Integers, Tuples

OUTPUT_RANGE = Claim(
    "channel/output-range",
    Sum(a[i], (i, 1, n)) <= n * (q - 1) * (r - 1),
    over={
        q: Integers(2, sweep=3, sample=20),
        r: Integers(2, sweep=3, sample=20),
        n: Integers(1, sweep=3, sample=20),
        a: Tuples(n, of=Integers(0, (q - 1) * (r - 1))),
    },
    title="The largest output",
    place="Sections I and IV",
    note="User i adds a[i] to one output. The paper's channel has r = 2; its outlook allows any r.",
    importance=Importance.MINOR,
    arguments=[proved_in("ClaimsCounts", "claim_channel_output_range")],
    samples=20,
)

CLAIMS = [OUTPUT_RANGE]
