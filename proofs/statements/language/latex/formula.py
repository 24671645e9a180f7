"""The way in: TeX's tokens of a formula, or of a definition, become trees."""

import re
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from functools import cache
from itertools import pairwise, takewhile
from typing import NamedTuple

from sigcodes.proofs.statements.language.clauses import Clause
from sigcodes.proofs.statements.language.grammar import RELATION_SIGNS, Link
from sigcodes.proofs.statements.language.latex.commands import SIGNS
from sigcodes.proofs.statements.language.latex.definitions import Definition, Pattern
from sigcodes.proofs.statements.language.latex.parser import LatexParser
from sigcodes.proofs.statements.language.latex.partial import PartialParser
from sigcodes.proofs.statements.language.latex.printed import printed
from sigcodes.proofs.statements.language.latex.rows import in_one_line
from sigcodes.proofs.statements.language.latex.tex import environment_of, tex_tokens
from sigcodes.proofs.statements.language.names import CONSTANTS, RESERVED
from sigcodes.proofs.statements.language.scope import Kind
from sigcodes.proofs.statements.language.tokens import (
    PASTED,
    Lexeme,
    NoRange,
    Token,
    Tokens,
    Unreadable,
    pointing_into,
    with_depths,
)
from sigcodes.proofs.statements.language.tree import (
    RELATIONS,
    TRUE,
    Tree,
    arguments,
    conjunction,
    operation,
    subtrees,
)

_LIKELY_FUNCTIONS = (*"fghoFGHOPT", "phi", "varphi", "psi", "Gamma", "Omega", "Theta", "omega", "zeta")
# The relation that a chain gives its two ends, by the relations of its links other than equality.
_FROM_END_TO_END = {"": "==", "<": "<", "<=": "<=", "< <=": "<", ">": ">", ">=": ">=", "> >=": ">", "~": "~"}


class Formula(NamedTuple):
    clauses: list[Clause]
    notes: tuple[str, ...]
    start: Token  # The first that it prints.

    @property
    def tree(self) -> Tree:
        """All that it says."""
        return conjunction([clause.tree for clause in self.clauses if clause.bare != TRUE])

    @property
    def steps(self) -> list[Link]:
        """Each link of each chain, with the chain's conditions. Empty if there is only one."""
        if not all(clause.links for clause in self.clauses):
            return []
        steps = [
            link._replace(
                tree=clause.qualified(link.tree), notes=tuple(dict.fromkeys((*link.notes, *clause.notes)))
            )
            for clause in self.clauses
            for link in clause.links
        ]
        return steps if len(steps) > 1 else []

    @property
    def unread(self) -> list[tuple[int, Unreadable]]:
        """The number of each step that could not be read, and why. The trees then say only the rest."""
        return [(number, link.unread) for number, link in enumerate(self.steps, 1) if link.unread]

    @property
    def conclusion(self) -> Tree:
        """Each chain from its first side to its last, where its links point one way."""
        return conjunction([clause.qualified(_from_end_to_end(clause)) for clause in self.clauses])


def looks_like_latex(text: str) -> bool:
    """Plain text has none of these signs."""
    return re.search(r"[\\{$\a\b]", text) is not None


def read_formula(
    tex: Sequence[Token],
    end: Token,
    scope: Mapping[str, Kind],
    definitions: Sequence[Definition] = (),
    growing: str | None = None,
    *,
    is_open: bool = False,
    partly: bool = False,
) -> Formula:
    """`end` is the place to blame if something is missing at the end.

    With `partly`, a chain may have links that cannot be read, if it has one that can.
    """
    tokens, notes = _line_of(tex, end, () if is_open else scope)

    def read(kind: type[LatexParser]) -> Formula:
        parser = kind(Tokens([*tokens]), scope, [_qnomial(), *definitions], growing=growing, is_open=is_open)
        parser.noted += notes
        return Formula(parser.clauses(), parser.notes, tokens[0])

    try:
        return read(LatexParser)
    except Unreadable:
        if partly:
            with suppress(Unreadable):
                return read(PartialParser)
        raise


def read_body(
    tex: Sequence[Token],
    end: Token,
    pattern: Pattern,
    definitions: Sequence[Definition],
    random: Sequence[str] = (),
) -> Definition:
    """The right side of a definition. Its other names need a range wherever the symbol is used."""
    bare, factors = _plain_letters(tex, definitions)
    scope = dict.fromkeys([*bare, *factors, *pattern.parameters.values()], Kind.NUMBER)
    scope |= dict.fromkeys(random, Kind.RANDOM)
    tokens, notes = _line_of(tex, end, ())
    parser = LatexParser(Tokens(tokens), scope, [_qnomial(), *definitions], is_open=True)
    parser.is_a_define = True
    body = parser.number()
    parser.finish()
    return Definition(pattern, body, (*dict.fromkeys(notes), *parser.notes))


def read_without_ranges(tex: Sequence[Token], end: Token, definitions: Sequence[Definition]) -> Formula:
    """Every name is a variable, unless it stands as a function does."""
    bare, factors = _plain_letters(tex, definitions)
    found = read_formula(tex, end, dict.fromkeys([*bare, *factors], Kind.NUMBER), definitions, is_open=True)
    return found._replace(
        notes=tuple(f"{x}(...) is taken for a product; a function needs a define." for x in factors)
    )


def has_relation(tex: Sequence[Token]) -> bool:
    return any((SIGNS.get(x.text) or PASTED.get(x.text, x.text)) in (*RELATION_SIGNS, "→") for x in tex)


def only_bounds_variables(tree: Tree) -> bool:
    """As q >= 2 and k <= n do, which mostly set the scene."""
    sides = [side for part in subtrees(tree) if isinstance(part, tuple) for side in arguments(part)]
    return not any(isinstance(side, tuple) and side[0] not in RELATIONS for side in sides)


def parse_latex(
    text: str,
    scope: Mapping[str, Kind],
    role: str,
    growing: str | None = None,
    definitions: Sequence[Definition] = (),
    *,
    partly: bool = False,
) -> Formula:
    r"""A formula that is in no file, with or without its dollars. Here a missing range is always a mistake.

    >>> parse_latex(r"$2n \le \binom{n}{2}.$", {"n": Kind.NUMBER}, "the statement").tree
    ('<=', ('*', 2, 'n'), ('binomial', 'n', 2))
    """
    tex = list(tex_tokens(text))
    while len(tex) > 2 and tex[-1].text in (".", ",", ";"):
        tex.pop()
    while len(tex) > 1 and (tex[0].text, tex[-1].text) in (("$", "$"), (r"\[", r"\]"), (r"\(", r"\)")):
        tex = tex[1:-1]
    with pointing_into(text, role):
        end = Token(Lexeme.END, "", len(text.rstrip()))
        found = read_formula(tex, end, scope, definitions, growing, partly=partly)
        for _, error in found.unread:
            if isinstance(error, NoRange):
                raise error
    return found


def _line_of(tex: Sequence[Token], end: Token, variables: Collection[str]) -> tuple[list[Token], list[str]]:
    """The tokens of the grammar, and notes on what was left out."""
    notes: list[str] = []
    is_gathered = any(environment_of(token).startswith("gather") for token in tex)
    line = in_one_line(printed(tex, variables), notes, rows_stand_alone=is_gathered)
    bars = [place for place, token in enumerate(line) if token.text == "|"]
    if len(bars) == 1 and not any(token.text in RELATION_SIGNS for token in line):
        line[bars[0]] = line[bars[0]].spelled("∣")
    return [*line, end.spelled("", Lexeme.END)], notes


@cache
def _qnomial() -> Definition:
    """As the reports print it."""
    pattern = Pattern.of(printed(list(tex_tokens("C^{(q)}_{k,n}"))))
    return Definition(pattern, ("qnomial", "q", "n", "k"), ("C^{(q)}_{k,n} is read as qnomial(q, n, k).",))


def _plain_letters(tex: Sequence[Token], definitions: Sequence[Definition]) -> tuple[list[str], list[str]]:
    """The letters that stand somewhere with no bracket or script, and the others that only multiply sums.

    Neither list has a letter that is defined, or an index.
    """
    tokens = printed(tex)
    texts = [token.text for token in tokens]
    taken = {*RESERVED, *CONSTANTS, *(each.pattern.texts[0] for each in definitions)}
    bare: list[str] = []
    before_sums: dict[str, bool] = {}
    for place, token in enumerate(tokens):
        following = " ".join(texts[place + 1 : place + 4])
        if (
            texts[max(place - 3, 0) : place] in ([r"\sum", "_", "{"], [r"\prod", "_", "{"])
            and following[:1] == "="
        ):
            taken.add(token.text)
        elif token.sort is Lexeme.NAME and following[:1] == "(":
            before_sums[token.text] = before_sums.get(token.text, True) and _holds_a_sum(tokens[place + 2 :])
        elif token.sort is Lexeme.NAME and not following.startswith(("_", "'", "[", "{ (", "^ { (", "^ { -")):
            bare.append(token.text)
    factors = [
        x for x, is_factor in before_sums.items() if is_factor and x not in (*bare, *_LIKELY_FUNCTIONS)
    ]
    return [x for x in bare if x not in taken], [x for x in factors if x not in taken]


def _holds_a_sum(tokens: list[Token]) -> bool:
    within = takewhile(lambda each: each[1] >= 0, with_depths(tokens, ("(", "{"), (")", "}")))
    return any(token.text in ("+", "-") and not depth for token, depth in list(within)[1:])


def _from_end_to_end(clause: Clause) -> Tree:
    if any(link.unread for link in clause.links):
        return clause.bare
    links = [link.tree for link in clause.links]
    sign = _FROM_END_TO_END.get(" ".join(sorted({str(operation(link)) for link in links} - {"=="})))
    is_joined = all(arguments(x)[1] == arguments(y)[0] for x, y in pairwise(links))
    if len(links) < 2 or sign is None or not is_joined:
        return clause.bare
    return (sign, arguments(links[0])[0], arguments(links[-1])[1])
