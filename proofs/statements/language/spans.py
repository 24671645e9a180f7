"""Reads a variable with its range as a formula gives them: 0 <= x < 1, x in [0, 1] or k = 1, ..., n."""

from typing import NamedTuple

from sigcodes.proofs.statements.language.arithmetic import Arithmetic
from sigcodes.proofs.statements.language.names import GREEK, LETTER_COMMANDS
from sigcodes.proofs.statements.language.tokens import Unreadable
from sigcodes.proofs.statements.language.tree import (
    INFINITY,
    MINUS_INFINITY,
    MIRRORED,
    Tree,
    minus,
    operation,
)

Ends = tuple[str, Tree, Tree]  # A range of the tree: its kind and both ends.

_WHOLE_LETTERS = ("i", "j", "k", "l", "ell", "m", "n")
_REAL_LETTERS = ("x", "y", "z", *GREEK, *LETTER_COMMANDS)
NUMBER_SETS = {"R": "ℝ", "Z": "ℤ", "N": "ℕ"}
_RISING, _FALLING = ("<", "<="), (">", ">=")
_USAGE = r"write 0 \le x \le 1, x > 0, x \in [0, 1] or k = 1, \dots, n"


class Span(NamedTuple):
    name: str
    over: Tree


def is_whole_letter(name: str) -> bool:
    return name.partition("_")[0] in _WHOLE_LETTERS


def sort_of(over: Tree) -> str:
    return "an integer" if operation(over) == ".." else "a real number"


def read(parser: Arithmetic, is_whole: bool | None, *, may_guess: bool = True, name: str = "") -> list[Span]:
    """One range, which x, y in [0, 1] gives to several. If nothing says which is whole, the letter does.

    Without `may_guess`, only a letter that leaves little doubt does. `name` is the variable, if known.
    """
    start, wanted = parser.tokens.peek(), name
    if names := names_before(parser, "in"):
        kind, low, high = read_set(parser)
        ends = _whole(kind, low, high) if is_whole else (kind, low, high)
    elif names := names_before(parser, "="):
        ends = _listed(parser)
    else:
        name, ends = _between(parser)
        names = [name]
        is_telling = name.partition("_")[0] in (*_WHOLE_LETTERS, *_REAL_LETTERS)
        if is_whole is None and not (may_guess or is_telling):
            raise Unreadable(start, f"say whether {name} is an integer")
        if is_whole or (is_whole is None and is_whole_letter(name)):
            if ends[1] == MINUS_INFINITY:
                raise Unreadable(start, f"{name} may begin at 0 or at 1; give its lower end")
            ends = _whole(*ends)
        if is_whole is None:
            parser.note(f"By its letter, {name} is taken for {sort_of(ends)}.")
    if wanted and names != [wanted]:
        raise Unreadable(start, f"these limits are not read; {_USAGE}")
    return [Span(name, ends) for name in names]


def names_before(parser: Arithmetic, sign: str) -> list[str]:
    """Take them and the sign, if they come next."""
    tokens, start, names = parser.tokens, parser.tokens.position, []
    while parser.name_at():
        names.append(parser.new_name())
        if tokens.accept(sign):
            return names
        if not tokens.accept(","):
            break
    tokens.position = start
    return []


def _between(parser: Arithmetic) -> tuple[str, Ends]:
    """a < x <= b, or x > a. Of two names alone, the one without a range is bound, and else the first."""
    tokens, written = parser.tokens, parser.name_at()
    signs = []
    for place in tokens.outermost(tokens.position):
        if tokens.at(place).text in (",", ":", ";", "and", "for"):
            break
        signs += [place] if tokens.at(place).text in (*_RISING, *_FALLING) else []
    if len(signs) not in (1, 2):
        raise Unreadable(tokens.peek(), f"these limits are not read; {_USAGE}")
    is_first = len(signs) == 1 and written is not None and written[1] == signs[0]
    if is_first and written and parser.known(written[0]):
        other = parser.name_at(signs[0] + 1 - tokens.position)
        is_alone = (
            other is not None and tokens.at(other[1]).text in ("}", r"\}") and other[0] not in ("e", "pi")
        )
        is_first = not (other and is_alone and not parser.known(other[0]) and not parser.is_open)
    bounds = []  # Each as the sign that the variable has on its left, and the number.
    if not is_first:
        end, sign = parser.number(), _inequality(parser)
        bounds.append((MIRRORED[sign], end))
    name = parser.new_name()
    if is_first or len(signs) == 2:
        bounds.append((_inequality(parser), parser.number()))
    lower, upper = ([x for x in bounds if x[0] in side] for side in (_FALLING, _RISING))
    if len(lower) > 1 or len(upper) > 1:
        raise Unreadable(tokens.at(signs[-1]), "these two signs must point the same way")
    (above, low), (below, high) = (*lower, (">", MINUS_INFINITY))[0], (*upper, ("<", INFINITY))[0]
    return name, _interval(above == ">", low, high, below == "<")


def _inequality(parser: Arithmetic) -> str:
    if not (sign := parser.tokens.accept(*_RISING, *_FALLING)):
        raise parser.unexpected(r"expected < or \le", _USAGE)
    return sign.text


def _interval(open_low: bool, low: Tree, high: Tree, open_high: bool) -> Ends:
    opening = "(" if open_low or low == MINUS_INFINITY else "["
    return opening + (")" if open_high or high == INFINITY else "]"), low, high


def _whole(kind: str, low: Tree, high: Tree) -> Ends:
    """The integers of an interval."""
    if kind[0] == "(" and low != MINUS_INFINITY:
        low = low + 1 if isinstance(low, int) else ("+", ("floor", low), 1)
    return "..", low, minus(("ceil", high), 1) if kind[1] == ")" and high != INFINITY else high


def _listed(parser: Arithmetic) -> Ends:
    """1, 2, ..., n or 0, 1, ... or, in text, 1..n"""
    tokens, low = parser.tokens, parser.number()
    if tokens.accept(".."):
        return "..", low, INFINITY if tokens.peek().text in ("", ")", ",") else parser.number()
    if (ends := dotted(parser, low)) is None:
        raise parser.unexpected("expected dots", _USAGE)
    return ends


def dotted(parser: Arithmetic, low: Tree) -> Ends | None:
    """What follows the first of 1, 2, ..., n. None if the next integers lead to no dots."""
    tokens, shown = parser.tokens, 1
    while isinstance(low, int) and tokens.accept_all(",", str(low + shown)):
        shown += 1
    if not tokens.accept_all(",", "..."):
        return None
    return "..", low, parser.number() if tokens.accept(",") else INFINITY


def read_set(parser: Arithmetic) -> Ends:
    """An interval, R, Z, N, [n] or {0, ..., n}."""
    tokens = parser.tokens
    if named := tokens.accept(*NUMBER_SETS.values()):
        return _named_set(parser, named.text)
    if tokens.peek().text in NUMBER_SETS and not parser.known(tokens.peek().text):
        return _named_set(parser, NUMBER_SETS[tokens.take().text])
    if tokens.accept(r"\{"):
        ends = _listed(parser)
        parser.expect(r"\}")
        return ends
    if not (opening := tokens.accept("(", "[")):
        raise parser.unexpected("expected an interval such as [0, 1]")
    low = parser.number()
    if opening.text == "[" and tokens.accept("]"):
        parser.note("[n] is read as the integers from 1 to n.")
        return "..", 1, low
    parser.expect(",", "write x in [0, 1]")
    high = parser.number()
    if not (closing := tokens.accept(")", "]")):
        raise parser.unexpected("expected the end of the interval", "write x in [0, 1] or x in (0, oo)")
    return _interval(opening.text == "(", low, high, closing.text == ")")


def _named_set(parser: Arithmetic, name: str) -> Ends:
    tokens, open_low, low = parser.tokens, True, MINUS_INFINITY
    if tokens.accept_one_of("^{+}", "_{+}"):
        parser.note(f"{name} with a plus is taken to leave out 0.")
        low = 0
    elif tokens.accept_all("_", "{", ">", "0", "}"):
        low = 0
    elif tokens.accept_all("_", "{", ">=", "0", "}") or (name == "ℕ" and tokens.accept_one_of("_{0}")):
        open_low, low = False, 0
    elif name == "ℕ":
        parser.note("The natural numbers are taken to begin at 1.")
        low = 0
    ends = _interval(open_low, low, INFINITY, open_high=True)
    return ends if name == "ℝ" else _whole(*ends)
