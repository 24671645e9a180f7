"""Reads a define, such as c_q = \\frac{e}{q-1}, whether it stands in a draft or is an argument."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from sigcodes.exact.errors import InputError
from sigcodes.proofs.statements.language.chance.entropies import random_in
from sigcodes.proofs.statements.language.chance.laws import DRAWN
from sigcodes.proofs.statements.language.latex.definitions import Definition, Pattern
from sigcodes.proofs.statements.language.latex.formula import looks_like_latex, read_body
from sigcodes.proofs.statements.language.latex.printed import printed
from sigcodes.proofs.statements.language.latex.tex import tex_tokens
from sigcodes.proofs.statements.language.sequences import TERM, NoRecurrence, as_step, offset_of
from sigcodes.proofs.statements.language.text import is_plain_text, parse_term
from sigcodes.proofs.statements.language.tokens import Lexeme, Token, Unreadable, pointing_into
from sigcodes.proofs.statements.language.tree import Tree, arguments, operation, uses, variables

Expand = Callable[[Iterable[Token]], list[Token]]  # Writes out a draft's macros.

_PERCENT = "‰"  # Stands in for a remainder's %, which would begin a comment.
_LAW = re.compile(r"\\sim(?![A-Za-z])|∼|~(?!.*\\sim)")
_SIGN = re.compile(r"(?P<sign>:?=|\\triangleq|\\coloneqq)|(?P<opening>[(\[{])|(?P<closing>[)\]}])")


def read_defines(defines: Any) -> list[Definition]:
    r"""Each is a text, or has been read already.

    >>> read_defines([r"f(x) = \frac{x}{2}"])[0].body
    ('/', 'x', 2)
    """
    given = [defines] if isinstance(defines, str) else defines
    if not isinstance(given, list | tuple) or not all(isinstance(x, str | Definition) for x in given):
        raise InputError("defines is a list of texts such as 'f(x) = x^2'")
    definitions: list[Definition] = []
    for each in given:
        if isinstance(each, Definition):
            definitions.append(each)
        else:
            with pointing_into(each, f"the define {each!r:.40}"):
                definitions += read_define(Token(Lexeme.SIGN, each, 0), definitions)
    return definitions


def read_define(part: Token, definitions: Sequence[Definition], expand: Expand = list) -> list[Definition]:
    """What one define adds to `definitions`. `part` holds all its text, and says where that stands."""
    if not _sign_of(part.text) and (law := _LAW.search(part.text)):
        return [_with_law(part, law, definitions, expand)]
    sign = _sign_of(part.text)
    left = printed(tex_of(replace(part, text=part.text[: sign.start()]), expand)) if sign else None
    if not sign or not left:
        raise Unreadable(part, "a define needs a symbol, an equals sign and a value, as in f(n) = n^2")
    pattern, right = Pattern.of(left), rest_of(part, sign.end())
    if recurrence := _recurrence(pattern, right, definitions, expand):
        return [recurrence]
    return _with_labels(_value(pattern, right, definitions, expand))


def _with_labels(found: Definition) -> list[Definition]:
    """A letter that the value does not use may be part of the symbol, as in d_v = 3 or |C| = 2^k."""
    pattern, used = found.pattern, variables(found.body) | _vectors(found.body)
    labels = {place for place, name in pattern.parameters.items() if name not in used}
    if not labels or pattern.is_bare_log:
        return [found]
    literal = Pattern(pattern.texts, {x: name for x, name in pattern.parameters.items() if x not in labels})
    is_function = pattern.texts[0].isalpha() and all(pattern.texts[place].islower() for place in labels)
    return [*([found] if is_function else ()), replace(found, pattern=literal)]


def _vectors(body: Tree) -> set[str]:
    """p_1 may be an entry of the parameter p."""
    return {part for name in variables(body) for part in name.split("_")}


def _value(pattern: Pattern, right: Token, definitions: Sequence[Definition], expand: Expand) -> Definition:
    if (random := random_in(right.text)) or is_latex(right.text, definitions):
        return read_body(tex_of(right, expand), rest_of(right, len(right.text)), pattern, definitions, random)
    with blaming(right):
        body, notes = parse_term(right.text, "the value", pattern.parameters.values(), definitions)
    return Definition(pattern, body, notes)


def _recurrence(
    pattern: Pattern, right: Token, definitions: Sequence[Definition], expand: Expand
) -> Definition | None:
    """The step of a sequence, if the value uses the very symbol that it defines."""
    general, index, shift = pattern.unshifted() or (pattern, "", 0)
    parameters = [*general.parameters.values()]
    if not parameters or general.is_bare_log or not (index or _may_recur(pattern, definitions)):
        return None
    try:
        found = _value(general, right, [*definitions, Definition(general, (TERM, *parameters))], expand)
    except Unreadable:
        if not index:
            return None
        raise
    terms = [arguments(x) for x in uses(found.body, TERM)]
    moved = (
        name for term in terms for name, given in zip(parameters, term, strict=True) if offset_of(given, name)
    )
    has_starts = index and any(general.instance(x.pattern, index) for x in definitions)
    if not (terms or has_starts) or not (index := index or next(moved, "")):
        return None
    try:
        return replace(found, body=as_step(found.body, parameters, index, shift), recurs_in=index)
    except NoRecurrence as error:
        raise Unreadable(right, f"the sequence {general.texts[0]} {error}") from error


def _may_recur(pattern: Pattern, definitions: Sequence[Definition]) -> bool:
    """Not if the symbol has a value already, which the new one may use, and no first term came since."""
    for earlier in reversed(definitions):
        if earlier.pattern.texts[0] != pattern.texts[0]:
            continue
        if earlier.recurs_in or any(
            pattern.instance(earlier.pattern, x) for x in pattern.parameters.values()
        ):
            return True
        if len(earlier.pattern.texts) == len(pattern.texts):
            return False
    return True


def _with_law(
    part: Token, sign: re.Match[str], definitions: Sequence[Definition], expand: Expand
) -> Definition:
    """X ~ Bin(n, p). The reader knows a distribution by the sign before it."""
    left = printed(tex_of(replace(part, text=part.text[: sign.start()]), expand))
    if not left or left[0].sort is not Lexeme.NAME:
        raise Unreadable(part, "a distribution belongs to one letter, as in X ~ Bin(n, p)")
    pattern, right = Pattern.of(left), rest_of(part, sign.start())
    right = replace(right, text="∼".ljust(len(sign[0])) + right.text[len(sign[0]) :])
    if sign[0] == r"\sim" or is_latex(right.text, definitions):
        found = read_body(tex_of(right, expand), rest_of(right, len(right.text)), pattern, definitions)
    else:
        with blaming(right):
            found = Definition(pattern, *parse_term(right.text, "the law", pattern.parameters.values()))
    if operation(found.body) != DRAWN:
        raise Unreadable(right, "nothing may follow a distribution")
    name = "".join(text for text in pattern.texts if text not in "{}")
    return replace(found, body=(DRAWN, (name, *pattern.parameters.values()), *arguments(found.body)[1:]))


def _sign_of(text: str) -> re.Match[str] | None:
    """The first equals sign outside brackets."""
    depth = 0
    for found in _SIGN.finditer(text):
        depth += bool(found["opening"]) - bool(found["closing"])
        if found["sign"] and depth <= 0:
            return found
    return None


def is_latex(text: str, definitions: Sequence[Definition]) -> bool:
    """In a draft or a define, a text with a defined symbol is LaTeX, unless only plain text fits."""
    if is_plain_text(text):
        return False
    symbols = {definition.pattern.texts[0] for definition in definitions}
    words = re.findall(r"[^\W\d_]+", re.sub(r"\blog(2|10)\(", "(", text))  # These are not a defined log.
    pairs = re.findall(r"\b[^\W\d_]{2}(?=[_(])", text)  # As in qu_i.
    words += [pair[1] for pair in pairs if pair not in ("ln", "lg")]
    return looks_like_latex(text) or not symbols.isdisjoint(words)


def tex_of(part: Token, expand: Expand = list) -> list[Token]:
    """TeX's tokens of a comment's part, in which % is a remainder."""
    tokens = tex_tokens(part.text.replace("%", _PERCENT), part.file, part.line, part.start)
    return expand(x.spelled(r"\bmod") if x.text == _PERCENT else x for x in tokens if x.text != "$")


def rest_of(part: Token, length: int) -> Token:
    """What follows so many characters, without the spaces around it, at its own column."""
    rest = part.text[length:].lstrip()
    return replace(part, text=rest.rstrip(), start=part.start + len(part.text) - len(rest))


@contextmanager
def blaming(part: Token) -> Iterator[None]:
    """An error in plain text counts its column from the start of that text."""
    try:
        yield
    except InputError as error:
        inner = error.__cause__
        if isinstance(inner, Unreadable):
            raise Unreadable(rest_of(part, inner.token.start), inner.reason) from error
        raise Unreadable(part, str(error)) from error
