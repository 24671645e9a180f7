"""Two environments whose text is mostly passed over, but which a draft can have TeX run."""

import re

from sigcodes.formats.draft.meanings import Meanings
from sigcodes.formats.draft.stream import MARK, Item, braced
from sigcodes.proofs.statements.language.latex.tex import VERBATIM, tex_tokens
from sigcodes.proofs.statements.language.tokens import Token

_COMMENT = re.compile(r"\\begin\s*\{comment\}")
_CODE_FILE = re.compile(r"\\begin\s*\{filecontents\*?\}\s*(\[[^\]]*\])?\s*\{[^{}.]*(\.(tex|sty|cls|def))?\}")


def what_may_run(meanings: Meanings, token: Token) -> list[Item]:
    text = token.text.removeprefix(VERBATIM)
    if (opening := _COMMENT.match(text)) and meanings.is_own(r"\comment"):
        return [Item(token.spelled(r"\begin{comment}")), *_rest(token, opening)]
    if opening := _CODE_FILE.match(text):  # The file that it writes may be read at any later point.
        code = [each for each in _rest(token, opening)[:-1] if each.token.text[0] != "%"]
        return [Item(token.spelled(r"\AtAnyTime"), is_final=True), *braced(code, token)]
    return []


def _rest(token: Token, opening: re.Match[str]) -> list[Item]:
    line, column = token.line + opening[0].count("\n"), token.start + opening.end()
    tokens = tex_tokens(opening.string[opening.end() :], token.file, line, column)
    return [Item(each) for each in tokens if each.text[0] != "%" or MARK.match(each.text)]
