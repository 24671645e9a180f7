"""The claims of Erdoğan, Maringer and Polyanskii (arXiv 2206.10735). Each module lists its own in CLAIMS."""

from importlib import import_module

from sigcodes.proofs.paper.corrections import CORRECTIONS
from sigcodes.proofs.paper.errata import ERRATA
from sigcodes.proofs.paper.unchecked import UNCHECKED
from sigcodes.proofs.statements.claims.catalogue import Catalogue

_MODULES = (
    "abstract",
    "channel",
    "triangles",
    "lemma_1",
    "corollary_1",
    "corollary_2",
    "lemma_2",
    "lemma_3",
    "lemma_4",
    "lemma_4_terms",
    "lemma_4_series",
    "bounds",
    "determinant",
    "theorem_1",
    "theorem_1_steps",
    "theorem_2",
    "theorem_3",
    "theorem_4",
    "theorem_4_steps",
    "theorem_5",
    "theorem_5_steps",
    "shorter_codes",
    "extensions",
)


def catalogue() -> Catalogue:
    return Catalogue(
        "Signature Codes for a Noisy Adder Multiple Access Channel (arXiv 2206.10735)",
        [claim for name in _MODULES for claim in import_module(f"{__name__}.{name}").CLAIMS],
        origin=(__name__, "catalogue"),
        unchecked=UNCHECKED,
        errata=ERRATA,
        corrections=CORRECTIONS,
    )
