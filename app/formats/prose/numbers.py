"""Refuses a formula that reads as arithmetic, but is likely about sets, matrices, maps or complex numbers."""

import re
from collections.abc import Collection, Sequence
from itertools import accumulate

from sigcodes.formats.prose.scopes import Scopes
from sigcodes.proofs.statements.language.names import LETTER_COMMANDS
from sigcodes.proofs.statements.language.tokens import Token
from sigcodes.proofs.statements.language.tree import Tree, arguments, operation, subtrees, variables
from sigcodes.proofs.statements.reviewing.relations import Says

# The reader knows these functions by one letter. A paper means them only if it has used such a word.
_NEEDS_A_WORD = {
    **dict.fromkeys(("entropy", "q_entropy", "inverse_entropy"), ("entropy", "entropies")),
    "gaussian_tail": ("gaussian", "normal", "awgn"),
    "divergence": ("divergence", "entropy", "kl"),
    "gamma": ("gamma", "euler", "stirling"),
    "zeta": ("zeta", "riemann"),
}
_OF_NUMBERS = (Says.BOUND, Says.VALUE, Says.WHOLE, Says.REAL, Says.PROBABILITY)
_APPLIED = re.compile(r"(?<![\\a-zA-Z_^])\\?([a-zA-Z]+)(\((\\?[a-zA-Z]+|\d)[,)]|:|\\colon)")
_UPRIGHT = re.compile(r"\\(?:operatorname|mathrm|mathsf|text)\{([a-zA-Z])[}_]")
_COEFFICIENT = re.compile(r"\[[a-z]\^(\{[^{}\[\]]*\}|\\?[a-zA-Z]+|\d)\]")
MOST_VARIABLES = 26
_IMAGINARY = {"i", "j", "iota"}
_CIRCULAR = ("sin", "cos", "tan", "cot")


class NumberTest:
    def __init__(self, scopes: Scopes) -> None:
        self._scopes = scopes
        self.words: set[str] = set()  # Of the paper so far.
        self.maps: set[str] = set()  # Letters brought in as h: [0, 1] -> R is, with no word of entropy.
        self._functions: set[str] = set()  # Letters that have been applied, as the f of f(x) or f(x, y).

    def notice(self, tex: Sequence[Token]) -> None:
        """Learn which letters are functions."""
        for found in _APPLIED.finditer(dense(tex)):
            self._functions.add(found[1] if found[0][0] == "\\" else found[1][-1])

    def is_known(self, name: str) -> bool:
        """Whether the text has said something of it that only a number could be."""
        return any(premise.says in _OF_NUMBERS for premise in self._scopes.about(name))

    def _is_the_papers(self, name: str) -> bool:
        said = [premise.says for premise in self._scopes.about(name)]
        return name in self.maps and Says.NOTATION not in said

    def doubt(self, tree: Tree, tex: Sequence[Token], printed: Sequence[Token], own: Collection[str]) -> str:
        """Why it may not be about numbers, or nothing. Its `own` names are the parameters of a definition."""
        names = variables(tree).difference(own)
        if len(names) > MOST_VARIABLES:
            return f"it has more than {MOST_VARIABLES} variables"
        unknown = {name for name in names if not self.is_known(name)}
        constants = {"e": has_bare_e(tree), "pi": ("pi",) in subtrees(tree)}
        for name in sorted(names | {x for x, is_used in constants.items() if is_used}):
            if premise := self._scopes.latest(name, Says.OBJECT):
                return f"{name} seems to be no number here: {premise.text}"
            if len(letter := name.partition("_")[0]) > 1 and letter not in (*LETTER_COMMANDS, "pi"):
                return f"{name} is a word, and may be no number"
        if upright := unknown.intersection(_UPRIGHT.findall(dense(tex))):
            return f"the upright {min(upright)} may be an operator"
        if _COEFFICIENT.search(dense(tex)):
            return "its square brackets may take a coefficient"
        texts = [token.text for token in printed if token.text != "{"]
        is_entropy = "entropy" in map(operation, subtrees(tree))
        for place, name in enumerate(texts[:-1]):
            following = texts[place + 1 : place + 4]
            is_bracketed = following[0] == "(" and name in (*names, "e")
            has_one_name = following[2:] == [")"] and following[1].isalpha()  # Nobody brackets a lone factor.
            if is_bracketed and (has_one_name or (name in unknown and name in self._functions)):
                return f"{name} may be a function, and has no definition here"
            if is_entropy and name in ("h", "H") and following[0] == "(" and self._is_the_papers(name):
                return f"{name} may be the paper's own function, and not the entropy"
            if name in _CIRCULAR and following[0] == "(" and _after_bracket(texts, place + 1) in names:
                return "the angle may go on after its bracket"
            if name == "Delta" and name in unknown and following[0] in names:
                return f"Delta {following[0]} may be one symbol"
        return next(filter(None, (self._doubt_of(part, unknown, own) for part in subtrees(tree))), "")

    def _doubt_of(self, part: Tree, unknown: set[str], own: Collection[str]) -> str:
        word, inner = str(operation(part)), arguments(part)
        if word in _NEEDS_A_WORD and self.words.isdisjoint(_NEEDS_A_WORD[word]):
            return f"the paper has not said that its function is the {word.replace('_', ' ')}"
        if word in ("abs", "entropy") and any(x[0].isupper() for x in variables(inner[0]).difference(own)):
            return "a capital letter here may be a set or a random variable"
        if word in ("entry", "length"):
            return "it is about a vector, whose length and entries are not inferred"
        is_capital = word == "^" and inner[0] in unknown and str(inner[0])[0].isupper()
        if is_capital and inner[1] in (("neg", 1), "c"):
            return f"{inner[0]} may be a matrix, a map or a set"
        if word == "^" and inner[1] == "T" and not self._scopes.about("T"):
            return "the exponent T may be a transpose"
        is_exponential = word == "exp" or (word == "^" and inner[0] == ("e",))
        is_complex = not self.words.isdisjoint(("complex", "imaginary")) and "i" in inner
        is_polar = word == "*" and (is_complex or "sin" in map(operation, inner))
        suspected = variables(inner[-1]) if is_exponential else {*inner} if is_polar else set()
        if units := _IMAGINARY & unknown & suspected:
            return f"{min(units)} may be the imaginary unit"
        return ""


def _after_bracket(texts: Sequence[str], opening: int) -> str:
    depths = accumulate((text == "(") - (text == ")") for text in texts[opening:-1])
    return next((texts[place + 1] for place, depth in enumerate(depths, opening) if not depth), "")


def has_bare_e(tree: Tree) -> bool:
    """Elsewhere than as the base of a power."""
    parts = arguments(tree)[operation(tree) == "^" and arguments(tree)[0] == ("e",) :]
    return tree == ("e",) or any(map(has_bare_e, parts))


def dense(tex: Sequence[Token]) -> str:
    return "".join(token.text for token in tex if token.text not in (r"\left", r"\right"))
