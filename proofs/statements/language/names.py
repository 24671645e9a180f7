"""The names of variables, which text and LaTeX spell in different ways."""

import re
import unicodedata
from collections.abc import Collection, Iterable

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
STAR = "_star"
CONSTANTS = {"e": "2.718...", "pi": "3.141..."}
ENTROPY_NAMES = ("h", "H", "h_2", "H_2", "h_b", "H_b")
CONNECTIVES = ("and", "or", "not", "implies")
# The list is closed: the name of any other function may be given a range, and is then a variable.
_FUNCTIONS = ["abs", "binomial", "ceil", "code_distance", "entropy", "exp", "factorial", "floor", "ln", "log"]
_FUNCTIONS += ["log2", "max", "min", "multinomial", "qnomial", "sqrt", "sum", "product"]
RESERVED = {
    name: f"{name} is a {kind}, so the variable needs another name"
    for kind, names in (("connective", CONNECTIVES), ("function", _FUNCTIONS))
    for name in names
}
# As they are pasted from a PDF. Bold, script and the like are other symbols, and stay as they are.
ITALICS = {
    code: unicodedata.normalize("NFKC", chr(code))
    for code in (*range(0x1D434, 0x1D468), *range(0x1D6E2, 0x1D716), ord("ℎ"))
} | dict(zip(range(0x1D716, 0x1D71C), "ϵϑκϕρπ", strict=True))
_IN_SUBSCRIPTS = {",": "_", r"\_": "_", "+": "_plus_", "-": "_minus_", "{": "", "}": "", "'": PRIME}


def subscript_of(texts: Iterable[str]) -> str:
    """What a subscript adds to a name.

    >>> "v" + subscript_of("i+1"), "N" + subscript_of("k_{0},d")
    ('v_i_plus_1', 'N_k_0_d')
    """
    return "_" + "".join(_IN_SUBSCRIPTS.get(text, text) for text in texts)


def name_as_latex(name: str) -> str:
    r"""
    >>> print(*map(name_as_latex, ["τ", "alpha_1", "n2", "rate", "k_prime"]))
    \tau \alpha_{1} n_{2} \mathrm{rate} k'
    """
    for ending in (PRIME, "_"):  # The second marks an index that was renamed.
        if name.endswith(ending) and name != ending:
            return name_as_latex(name.removesuffix(ending)) + "'"
    if name.endswith(STAR) and name != STAR:
        return name_as_latex(name.removesuffix(STAR)) + "^{*}"
    parts = re.fullmatch(r"([^\d_]+)_?(.*)", name)
    stem, subscript = parts.groups() if parts else (name, "")
    stem = GREEK.get(stem, stem)
    if stem in (*LETTER_COMMANDS, "pi"):
        stem = f"\\{stem}"
    elif len(stem) > 1:
        stem = r"\mathrm{{{}}}".format(stem.replace("_", r"\_"))
    subscript = subscript.replace("_plus_", "+").replace("_minus_", "-")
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
