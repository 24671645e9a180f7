"""A proof in Coq of one of our claims that no single formula states."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from sigcodes.proofs.coq.builder import Builder, bind_domain
from sigcodes.proofs.coq.proof import CoqProof, Obligation
from sigcodes.proofs.coq.terms import Sort
from sigcodes.proofs.statements.claims.claim import Claim

_NATURALS = re.compile(r"forall ([\w ]+) : nat,")


@dataclass(frozen=True, kw_only=True)
class SentenceProof(CoqProof):
    """The claim's ranges and condition are generated, and `lines` follow them. The last is the conclusion.

    A line is Coq's own text, or a formula's tree, which is generated too. It may use the natural numbers
    that a text before it binds. Only a reader can see that the text says what the claim's words do.
    """

    lines: tuple[Any, ...]
    words: tuple[str, ...]  # The theories, free of proofs, that define what the lines name.
    but: tuple[str, ...] = ()  # Variables that only steer the claim's test.

    def obligation(self, claim: Claim) -> Obligation:
        builder = Builder(is_negated=False)
        bind_domain(builder, claim.domain, self.but)
        *hypotheses, last = self.lines
        for line in hypotheses:
            if isinstance(line, str):
                builder.add(line)
                for name in " ".join(_NATURALS.findall(line)).split():
                    builder.declare(name, Sort.NATURAL)
            else:
                builder.suppose(line)
        statement = builder.concluding(last) if isinstance(last, str) else builder.claiming(last)
        return Obligation(claim.id, Path(self.theory), self.theorem, statement, self.words, claim.text)
