"""The axioms that a proof may use. All are declared in Coq's standard library."""

import re

from sigcodes.exact.errors import InputError

STANDARD = (
    # The construction of the real numbers, and classical logic.
    "Reals.ClassicalDedekindReals.sig_forall_dec",
    "Reals.ClassicalDedekindReals.sig_not_dec",
    "Logic.FunctionalExtensionality.functional_extensionality_dep",
    "Logic.Classical_Prop.classic",
    # The kernel's machine integers and floats, with which the tactic `interval` computes.
    "Numbers.Cyclic.Int63.PrimInt63.*",
    "Numbers.Cyclic.Int63.Uint63.*",
    "Numbers.Cyclic.Int63.Uint63Axioms.*",
    "Floats.PrimFloat.*",
    "Floats.FloatAxioms.*",
)
_LIBRARIES = ("Coq", "Stdlib", "Corelib")
_DECLARATION = re.compile(r"([\w.']+)\s+:\s.*", re.DOTALL)


def assumed_names(printed: str) -> list[str]:
    """The names that `Print Assumptions` printed. All else, such as an unchecked fixpoint, is refused."""
    heading, _, rest = printed.strip().partition("\n")
    if (heading, rest) == ("Closed under the global context", ""):
        return []
    if heading != "Axioms:":
        raise InputError(f"the proof assumes: {' '.join(printed.split()):.200}")
    names = []
    for item in re.split(r"\n(?=\S)", rest):
        if not (declaration := _DECLARATION.fullmatch(item)):
            raise InputError(f"the proof assumes: {' '.join(item.split()):.200}")
        names.append(declaration[1])
    return names


def standard_axiom(full_name: str) -> str:
    """Its entry in the list."""
    library, _, name = full_name.partition(".")
    for entry in (name, f"{name.rpartition('.')[0]}.*"):
        if library in _LIBRARIES and entry in STANDARD:
            return entry
    raise InputError(f"the proof rests on {full_name}, which is admitted or is not a standard axiom")
