"""Splits LaTeX into the tokens that TeX sees: commands, single characters, comments and paragraph breaks."""

import re
from collections.abc import Iterator

from sigcodes.proofs.statements.language.tokens import Gap, Lexeme, Token

PARAGRAPH = r"\par"
VERBATIM = "\\verbatim "  # No command has such a name. A whole environment follows it, as it was written.

# What is verbatim holds no commands or comments, so it is one token, which is dropped unless asked for.
_TOKEN = re.compile(
    r"""(?P<verbatim>\\begin\s*\{(?P<kind>[vV]erbatim\*?|lstlisting|minted|comment|filecontents\*?)\}
                     (?s:.*?)(?:\\end\s*\{(?P=kind)\}|\Z)
                   | \\(?:[vV]erb\*?|url|lstinline|mintinline\{\w+\})(?:\[[^\]\n]{0,200}\])?
                     (?P<fence>[^A-Za-z\s*\[{]).{0,500}?(?P=fence)
                   | \\(?:url|href|path)\{[^{}\n]{0,500}\})
      | (?P<space>\s+)
      | %.* | \\(?:begin|end)[ ]*\{[A-Za-z0-9*-]+\} | \\[A-Za-z@]+ | (?s:\\.) | \S""",
    re.VERBOSE,
)


def tex_tokens(
    text: str, file: str = "", line: int = 1, column: int = 0, *, verbatim: bool = False
) -> Iterator[Token]:
    r"""`line` and `column` say where in the file the text begins.

    >>> [token.text for token in tex_tokens(r"\frac12 \, x% half")]
    ['\\frac', '1', '2', '\\,', 'x', '% half']
    """
    gap, line_start, follows_comment = Gap.NONE, -column, False
    for found in _TOKEN.finditer(text):
        written, start = found[0], found.start() - line_start
        if found["space"] or found["verbatim"]:
            if verbatim and found["kind"]:
                yield Token(Lexeme.SIGN, VERBATIM + written, start, gap, file, line)
            gap = gap if follows_comment else Gap.UNSEEN  # A comment takes the end of its line along.
            if found["space"] and written.count("\n") > 1:
                yield Token(Lexeme.SIGN, PARAGRAPH, start, gap, file, line)
        else:
            yield Token(sort_of(written), _spelling(written), start, gap, file, line)
            gap = gap if written[0] == "%" else Gap.NONE
        follows_comment = written[0] == "%"
        if file and "\n" in written:
            line += written.count("\n")
            line_start = found.start() + written.rindex("\n") + 1


def sort_of(text: str) -> Lexeme:
    return Lexeme.NUMBER if text in "0123456789" else Lexeme.NAME if text.isalpha() else Lexeme.SIGN


def _spelling(written: str) -> str:
    if written[0] != "\\":
        return written
    return "\\ " if written[1:].isspace() else written.replace(" ", "")


def environment_of(token: Token) -> str:
    r"""The name in \begin{align*} or \end{align}, without its star. Empty for any other token."""
    return token.text.partition("{")[2].rstrip("*}") if token.text.startswith((r"\begin{", r"\end{")) else ""
