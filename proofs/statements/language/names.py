"""The names of variables, which text and LaTeX spell in different ways."""

import re
from collections.abc import Collection

PRIME = "_prime"
GREEK = dict(
    zip(
        "αβγδεζηθικλμνξρστυφχψωΓΔΘΛΞΠΣΦΨΩ",
        """alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi rho sigma tau upsilon phi
        chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega""".split(),  # noqa: SIM905
        strict=True,
    )
)
_VARIANTS = ("varepsilon", "vartheta", "varphi", "varrho", "varsigma", "varkappa")
LETTER_COMMANDS = (*GREEK.values(), *_VARIANTS, "ell")


def name_as_latex(name: str) -> str:
    r"""
    >>> print(*map(name_as_latex, ["τ", "alpha_1", "n2", "rate", "k_prime"]))
    \tau \alpha_{1} n_{2} \mathrm{rate} k'
    """
    for ending in (PRIME, "_"):  # The second marks an index that was renamed.
        if name.endswith(ending) and name != ending:
            return name_as_latex(name.removesuffix(ending)) + "'"
    parts = re.fullmatch(r"([^\d_]+)_?(.*)", name)
    stem, subscript = parts.groups() if parts else (name, "")
    stem = GREEK.get(stem, stem)
    if stem in LETTER_COMMANDS:
        stem = f"\\{stem}"
    elif len(stem) > 1:
        stem = r"\mathrm{{{}}}".format(stem.replace("_", r"\_"))
    return "{}_{{{}}}".format(stem, subscript.replace("_", r"\_")) if subscript else stem


def plain_form(name: str) -> str:
    """epsilon for varepsilon, and so on."""
    return name.removeprefix("var") if name.startswith(_VARIANTS) else name


def variables_printed_as(name: str, variables: Collection[str]) -> list[str]:
    """Those that `name`, as read from LaTeX, may stand for.

    >>> variables_printed_as("varepsilon_1", ["ε1", "n"])
    ['ε1']
    """
    if name in variables:
        return [name]
    for printed in (name_as_latex(name), name_as_latex(plain_form(name))):
        if found := [each for each in variables if name_as_latex(each) == printed]:
            return found
    return []
