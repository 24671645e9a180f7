"""Plain text as LaTeX that pdflatex sets as that text, whatever it holds."""

import re
import unicodedata

from sigcodes.reports.prose import typeset

_GREEK = "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi - pi rho - sigma tau"
_MATHEMATICS = {chr(ord("α") + place): name for place, name in enumerate(_GREEK.split()) if name != "-"}
_MATHEMATICS |= {"≤": "le", "≥": "ge", "≠": "ne", "×": "times", "√": "surd", "Ω": "Omega", "Θ": "Theta"}
_SPECIAL = {
    **{sign: f"\\{sign}" for sign in "{}&#%_"},
    **{sign: f"{{{sign}}}" for sign in "[]*"},  # After \item or \\ they would be taken for options.
    **{sign: rf"\ensuremath{{\{name}}}" for sign, name in _MATHEMATICS.items()},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "`": r"\`{}",
    '"': r"\texttt{\char34}",
    "|": r"\ensuremath{|}",
    "$": r"\texttt{\char36}",
    "·": r"\ensuremath{\cdot}",
    "−": r"\ensuremath{-}",
    "<": r"\ensuremath{<}",
    ">": r"\ensuremath{>}",
    "–": "--",
    "—": "---",
    "’": "'",
    "“": "``",
    "”": "''",
}
# A letter that stands alone, unless it is a word or belongs to "paper's", "i.e." or "II-D".
_VARIABLE = re.compile(r"(?<![^\W\d]|['’])(?<![a-z]\.)(?<![A-Z]-)([b-zB-HJ-Z]|a(?=[=\[]))(?![^\W\d]|\.[a-z])")
_ACCENTS = dict(
    zip("\u0300\u0301\u0302\u0303\u0306\u0307\u0308\u030b\u030c\u0327", "`'^~u.\"Hvc", strict=True)
)


def escaped(text: str) -> str:
    return "".join(map(_character, " ".join(f"|{text}|".split())[1:-1]))


def prose(text: str) -> str:
    return typeset(text, _with_variables, r"\textsuperscript{%s}", r"\textsubscript{%s}")


def _with_variables(text: str) -> str:
    pieces = enumerate(_VARIABLE.split(text))
    return "".join(rf"\ensuremath{{{piece}}}" if number % 2 else escaped(piece) for number, piece in pieces)


def _character(character: str) -> str:
    if character in _SPECIAL:
        return _SPECIAL[character]
    if (character.isascii() and character.isprintable()) or character in "ßøØłŁæÆ":
        return character
    letter, *marks = list(unicodedata.normalize("NFD", character))
    if letter.isascii() and letter.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
        return f"\\{_ACCENTS[marks[0]]}{{{letter}}}"
    return f"{{[}}U+{ord(character):04X}{{]}}"
