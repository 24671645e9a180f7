"""Reads what is said of finite random variables: H, I, alphabets, Markov chains and independence."""

import re
from itertools import pairwise

from sigcodes.proofs.statements.language.arithmetic import Arithmetic
from sigcodes.proofs.statements.language.names import variables_printed_as
from sigcodes.proofs.statements.language.scope import Kind
from sigcodes.proofs.statements.language.tokens import Tokens, Unreadable
from sigcodes.proofs.statements.language.tree import Tree, conjunction

Group = list[str]

_BARS = ("|", "∣", r"\rvert", r"\lvert")
_ARROWS = ("→", "↔", r"\leftrightarrow", r"\longleftrightarrow", r"\multimap", "-")
_INDEPENDENT = (r"\perp", r"\bot", r"\Perp", r"\indep", "⊥", "⫫")
_SCRIPTS = (r"\mathcal", r"\mathscr", r"\cal")
_FUNCTIONS = ("f", "g", "phi", "psi")  # Each stands for some function, as in Z = f(X, Y).
_NEEDS_A_NAME = "only random variables stand here; declare each, and name a function as in Z = f(X, Y)"
_FORMS = "a random variable stands in H(X|Y), I(X;Y|Z), a Markov chain X -> Y -> Z, or independent(X, Y)"


class Entropies:
    def __init__(self, reader: Arithmetic) -> None:
        self._reader, self._tokens, self._ranged = reader, reader.tokens, reader.scope
        self._random = [name for name, kind in reader.scope.items() if kind is Kind.RANDOM]

    def is_next(self) -> bool:
        return bool(self._random) and bool(self._at_quantity() or self._at_alphabet() or self._at_statement())

    def read(self) -> Tree:
        if self._at_quantity():
            return self._quantity()
        if not self._at_alphabet():
            self._reader.is_informal = True
            return self._statement()
        self._tokens.position += 3
        name = self._names()
        self._reader.expect("}")
        if not self._tokens.accept(*_BARS):
            raise self._reader.unexpected("expected the closing bar")
        return ("alphabet", _joint(name))

    def _at_quantity(self) -> bool:
        """H(p) is still the binary entropy of a number."""
        word, opening = self._tokens.peek().text, self._tokens.peek(1).text
        is_called = word in ("H", "I", "alphabet") and word not in self._ranged and opening in ("(", "[")
        return is_called and bool(self._ahead(2 + (self._tokens.peek(2).text == "("))[0])

    def _at_alphabet(self) -> bool:
        bar, script, brace = self._tokens.texts(0, 3)
        return bar in ("|", r"\lvert") and script in _SCRIPTS and brace == "{" and bool(self._ahead(3)[0])

    def _at_statement(self) -> bool:
        if self._tokens.are_next("independent", "(") or self._ahead(0)[0]:
            return True
        names, end = self._ahead(1)
        return self._tokens.are_next("(") and bool(names) and self._tokens.peek(end).text in (",", ")")

    def _ahead(self, ahead: int) -> tuple[Group, int]:
        """The variables that one written name spells, as XY spells two, and how far ahead it ends."""
        if not (written := self._reader.name_at(ahead)):
            return [], ahead
        name, end = written[0], written[1] - self._tokens.position
        spelled = [name] if name in self._ranged else re.findall(r"\D_?\d*(?:_prime)*", name)
        for names in ([name], spelled):
            found = [variables_printed_as(each, self._ranged) for each in names]
            if all(len(each) == 1 and each[0] in self._random for each in found):
                return [each[0] for each in found], end
        return [], ahead

    def _names(self) -> Group:
        """Side by side, or in brackets."""
        if self._tokens.accept("("):
            names = self._reader.within_brackets(self._group)
            self._reader.expect(")")
            return names
        names = []
        while (found := self._ahead(0))[0]:
            if any(name.partition("_")[2] in self._reader.bound for name in found[0]):
                raise Unreadable(self._tokens.peek(), "it depends on its subscript; write each term")
            names += found[0]
            self._tokens.position += found[1]
        if not names:
            raise self._reader.unexpected("expected a random variable", _NEEDS_A_NAME)
        return names

    def _listed(self) -> list[Group]:
        groups = [self._names()]
        while self._tokens.accept(","):
            is_dotted = self._tokens.accept_all("...", ",")
            following = self._names()
            groups += [*(self._between(groups[-1][-1], following[0]) if is_dotted else ()), following]
        return groups

    def _group(self) -> Group:
        return [name for group in self._listed() for name in group]

    def _between(self, first: str, last: str) -> list[Group]:
        names = numbered_between(self._tokens, first, last)
        if missing := [name for name in names if name not in self._random]:
            raise Unreadable(self._tokens.peek(-1), f"{missing[0]} is not a random variable")
        return [[name] for name in names]

    def _quantity(self) -> Tree:
        word, closing = self._tokens.take().text, ")" if self._tokens.take().text == "(" else "]"
        groups = [self._group()]
        if word != "alphabet":
            self._reader.note("H and I are in bits.")
        if word == "I":
            if not self._tokens.accept(";", ":", "and"):
                raise self._reader.unexpected("expected a semicolon", "write I(X;Y) or I(X;Y|Z)")
            groups.append(self._group())
        if word != "alphabet" and self._tokens.accept(*_BARS):
            groups.append(self._group())
        self._reader.expect(closing, _NEEDS_A_NAME)
        return (word, *map(_joint, groups))

    def _statement(self) -> Tree:
        tokens, start = self._tokens, self._tokens.peek()
        if tokens.accept_all("independent", "("):
            groups = self._listed()
            self._reader.expect(")")
            return _mutually_independent(groups, self._given())
        groups = self._listed()
        first = [name for group in groups for name in group]
        if tokens.peek().text in _ARROWS:
            return self._chain(first)
        if tokens.accept(*_INDEPENDENT) or tokens.accept_all("is", "independent", "of"):
            tokens.accept(*_INDEPENDENT)  # \perp\!\!\!\perp is one sign.
            return _mutually_independent([first, self._last_group()], self._given())
        if tokens.accept_all("is", "a", "function", "of"):
            return ("==", ("H", _joint(first), _joint(self._last_group())), 0)
        if tokens.are_next("and") and self._ahead(1)[0]:
            tokens.take()
            groups.append(self._names())
        tokens.accept("are")
        tokens.accept("mutually")
        if len(groups) > 1 and tokens.accept("independent"):
            return _mutually_independent(groups, self._given())
        sign, function, opening = tokens.texts(0, 3)
        if sign in ("=", "==") and function in _FUNCTIONS and function not in self._ranged and opening == "(":
            if sum(token.text == function for token in tokens.all) > 1:
                raise Unreadable(tokens.peek(1), "each function needs a letter of its own: f, g, phi or psi")
            tokens.position += 2
            self._reader.note(f"{function} stands for some function.")
            return ("==", ("H", _joint(first), _joint(self._names())), 0)
        raise Unreadable(start, _FORMS)

    def _last_group(self) -> Group:
        """A comma after it could extend it or begin another statement, so a list needs its brackets."""
        names = self._names()
        if self._tokens.are_next(",") and self._ahead(1)[0]:
            reason = "put a list of random variables in brackets, and 'and' between two statements"
            raise Unreadable(self._tokens.peek(), reason)
        return names

    def _given(self) -> Group:
        return self._last_group() if self._tokens.accept(*_BARS, "given") else []

    def _chain(self, first: Group) -> Tree:
        """Each group is independent of the earlier ones, given the one before it."""
        groups, arrow = [first], self._tokens.peek()
        while self._tokens.accept(arrow.text):
            self._tokens.accept("-")
            groups.append(self._last_group())
        if len(groups) < 3:
            raise Unreadable(arrow, "a Markov chain has at least three parts, as in X -> Y -> Z")
        if (verb := self._tokens.peek().text) in ("is", "form", "forms"):
            self._tokens.accept_all(verb, "a", "Markov", "chain")
        links = (
            ([name for group in groups[: place + 1] for name in group], following, middle)
            for place, (middle, following) in enumerate(pairwise(groups[1:]))
        )
        return conjunction([("==", ("I", *map(_joint, link)), 0) for link in links])


def numbered_between(tokens: Tokens, first: str, last: str) -> Group:
    """What the dots of X_1, ..., X_4 stand for."""
    ends = re.fullmatch(r"(\D+)(\d{1,2}) \1(\d{1,2})", f"{first} {last}")
    if not ends or int(ends[2]) >= int(ends[3]):
        raise Unreadable(tokens.peek(-1), "dots need numbered variables, as in X_1, ..., X_4")
    return [f"{ends[1]}{k}" for k in range(int(ends[2]) + 1, int(ends[3]))]


def random_in(body: str) -> Group:
    """The random variables of a define, if it has an H or an I that can be of nothing else.

    >>> random_in("H(X_1|Y) - H(Z)"), random_in("1 - H(P)")
    (['X_1', 'Y', 'Z'], [])
    """
    insides = re.findall(r"(?<![A-Za-z])[HI](?:\\left)?\(([^()]*)\)", body)
    insides = [re.sub(r"\\right|[ {}]", "", x).replace(r"\mid", "|") for x in insides]
    insides = [x for x in insides if re.fullmatch(r"(?:[A-Z](?:_\d+)?[,;|]?)+", x)]
    is_plain = any(sign in x for x in insides for sign in ",;|")
    return re.findall(r"[A-Z](?:_\d+)?", " ".join(insides)) if is_plain else []


def _joint(names: Group) -> Tree:
    return ("joint", *dict.fromkeys(names))


def _mutually_independent(groups: list[Group], given: Group) -> Tree:
    condition = [_joint(given)] if given else []
    earlier = ([name for group in groups[:place] for name in group] for place in range(1, len(groups)))
    pairs = zip(earlier, groups[1:], strict=True)
    return conjunction([("==", ("I", _joint(a), _joint(b), *condition), 0) for a, b in pairs])
