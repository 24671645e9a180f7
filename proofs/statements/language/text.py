"""Parses the statement language into a tree. The text is never executed, and nothing is simplified.

From the loosest binding to the tightest, each level is one method of `Parser`:
implies, or, and, not, relations, + and -, * and / and %, a sign, ^, and the factorial.
"""

from collections.abc import Callable, Collection
from difflib import get_close_matches
from typing import NamedTuple

from sigcodes.exact.errors import InputError
from sigcodes.proofs.statements.language.functions import FUNCTIONS
from sigcodes.proofs.statements.language.tokens import Sort, Token, Tokens
from sigcodes.proofs.statements.language.tree import (
    INFINITY,
    ORDERS,
    RELATIONS,
    SERIES,
    Numeral,
    Tree,
    conjunction,
    is_statement,
    substituted,
)

_MAX_DEPTH = 30
_MAX_DIVISIONS = 30  # In one product. Each makes the tree deeper.
_BARE_LOG = "log is to base 2; ln is the natural logarithm."
_CONNECTIVES = ("and", "or", "not", "implies")
_CALLS = (*FUNCTIONS, *SERIES, *ORDERS, "limit", "eventually")
# The list is closed: the name of any other function may be given a range, and is then a variable.
_RESERVED = {
    "e": "the constant 2.718...",
    "pi": "the constant 3.141...",
    **dict.fromkeys(_CONNECTIVES, "a connective"),
    **dict.fromkeys(
        ("abs", "binomial", "ceil", "code_distance", "entropy", "exp", "factorial"), "a function"
    ),
    **dict.fromkeys(("floor", "ln", "log", "log2", "max", "min", "multinomial", "qnomial"), "a function"),
    **dict.fromkeys(("sqrt", *SERIES), "a function"),
}
_OTHER_NAMES = {"c": "binomial", "choose": "binomial", "comb": "binomial", "h": "entropy", "h2": "entropy"}
_ADVICE = {
    "=": "write == for equality",
    "=<": "write <=",
    "=>": "write >=, or the word implies",
    "//": "write floor(a/b)",
    "!!": "there is no double factorial; (n!)! needs its brackets",
    "...": "a range has two dots",
    "|": "write abs(x), or the word or",
    "&": "write the word and",
    "mod": "write % for the remainder",
    ")": "it closes no bracket",
    "²": "write ^2",
    "\\": "this is not LaTeX: write a/b, sqrt(x) and <=",
    **dict.fromkeys("{}[]", "use round brackets"),
}


class Parsed(NamedTuple):
    tree: Tree
    notes: tuple[str, ...]


def parse_statement(text: str, variables: Collection[str], role: str = "the statement") -> Parsed:
    """
    >>> parse_statement("-2**2 <= log(n)!", ["n"]).tree
    ('<=', ('neg', ('^', 2, 2)), ('factorial', ('log2', 'n')))
    """
    parser = Parser(text, role, variables)
    start, tree = parser.tokens.peek(), parser.formula()
    parser.finish()
    return Parsed(parser.resolved(parser.statement(start, tree)), tuple(parser.notes))


def parse_number(text: str, role: str) -> Tree:
    """Any name is taken for a variable."""
    parser = Parser(text, role, None)
    tree = parser.number()
    parser.finish()
    return tree


class Parser:
    def __init__(self, text: str, role: str, variables: Collection[str] | None) -> None:
        self.tokens = Tokens(text, role)
        self.variables = None if variables is None else list(variables)
        self.notes: dict[str, None] = {}  # An ordered set.
        self._unknown: list[Token] = []  # A sum's index is declared only after its terms.
        self._depth = 0
        for name in self.variables or ():
            if name in _RESERVED:
                raise InputError(f"{name} is {_RESERVED[name]}, so the variable needs another name")

    def formula(self) -> Tree:
        """A statement or a number: brackets may hold either."""
        start, premise = self.tokens.peek(), self._joined("or", self._conjunction)
        word = "iff" if self._accept_words("exactly", "when") else self._accept_words("implies") and "implies"
        if not word:
            return premise
        after, conclusion = self.tokens.peek(), self._nested(self.formula)
        return (word, self.statement(start, premise), self.statement(after, conclusion))

    def number(self) -> Tree:
        return self._numeric(self.tokens.peek(), self._nested(self._sum))

    def statement(self, start: Token, tree: Tree) -> Tree:
        if not is_statement(tree):
            raise self.tokens.mistake(start, "this is a number, and needs a relation such as <= or ==")
        return tree

    def resolved(self, tree: Tree) -> Tree:
        """oo is infinity unless it names a variable or an index, which is known only at the end."""
        return tree if "oo" in (self.variables or ()) else substituted(tree, {"oo": INFINITY})

    def new_variable(self) -> Token:
        name = self.tokens.take()
        if name.sort is not Sort.NAME:
            raise self.tokens.mistake(name, f"expected the name of a variable, not {name}")
        if name.text in _RESERVED:
            taken = f"{name.text} is {_RESERVED[name.text]}, so the variable needs another name"
            raise self.tokens.mistake(name, taken)
        if name.text in (self.variables or ()):
            raise self.tokens.mistake(name, f"{name.text} already has a range")
        return name

    def expect(self, text: str, advice: str = "") -> None:
        if not self.tokens.accept(text):
            raise self.unexpected(f"expected {text!r}", advice)

    def finish(self) -> None:
        if self.tokens.peek().sort is not Sort.END:
            raise self.unexpected("expected an operator")
        self.require_known_names()

    def require_known_names(self) -> None:
        if self._unknown and self.variables is not None:
            name = self._unknown[0].text
            advice = _suggestion(name, [*self.variables, "e", "pi"]) or f"give it one, such as {name}=1..100"
            if len(name) > 1 and all(letter in self.variables for letter in name):
                advice = f"did you mean {'*'.join(name)}?"
            raise self.tokens.mistake(self._unknown[0], f"{name} has no range here; {advice}")

    def unexpected(self, wanted: str, advice: str = "") -> InputError:
        token = self.tokens.peek()
        if token.text in _ADVICE and not (advice and token.text == ")"):
            advice = _ADVICE[token.text]
        elif not advice and (token.sort in (Sort.NAME, Sort.NUMBER) or token.text == "("):
            advice = "write * to multiply"
        return self.tokens.mistake(token, f"{wanted}, not {token}" + (f"; {advice}" if advice else ""))

    def _accept_words(self, *words: str) -> bool:
        if any(self.tokens.peek(ahead).text != word for ahead, word in enumerate(words)):
            return False
        self.tokens.position += len(words)
        return True

    def _nested(self, level: Callable[[], Tree]) -> Tree:
        self._depth += 1
        if self._depth > _MAX_DEPTH:
            raise self.tokens.mistake(self.tokens.peek(), f"this is nested more than {_MAX_DEPTH} deep")
        tree = level()
        self._depth -= 1
        return tree

    def _numeric(self, start: Token, tree: Tree) -> Tree:
        if is_statement(tree):
            raise self.tokens.mistake(start, "this is a statement, where a number is needed")
        return tree

    def _operand(self, level: Callable[[], Tree]) -> Tree:
        return self._numeric(self.tokens.peek(), level())

    def _joined(self, word: str, level: Callable[[], Tree]) -> Tree:
        parts = [(self.tokens.peek(), level())]
        while self.tokens.accept(word):
            parts.append((self.tokens.peek(), level()))
        return parts[0][1] if len(parts) == 1 else (word, *(self.statement(*part) for part in parts))

    def _conjunction(self) -> Tree:
        return self._joined("and", self._negation)

    def _negation(self) -> Tree:
        if self.tokens.accept("not"):
            return ("not", self.statement(self.tokens.peek(), self._nested(self._negation)))
        return self._relations()

    def _relations(self) -> Tree:
        start, left = self.tokens.peek(), self._sum()
        links: list[Tree] = []
        while sign := self.tokens.accept(*RELATIONS, "~"):
            right = self._operand(self._sum)
            links.append((sign.text, self._numeric(start, left), right))
            left = right
        return conjunction(links) if links else left

    def _sum(self) -> Tree:
        start, terms = self.tokens.peek(), [self._product()]
        while sign := self.tokens.accept("+", "-"):
            self._numeric(start, terms[0])
            term = self._operand(self._product)
            terms.append(term if sign.text == "+" else ("neg", term))
        return ("+", *terms) if len(terms) > 1 else terms[0]

    def _product(self) -> Tree:
        start, factors = self.tokens.peek(), [self._signed()]
        divisions = 0
        while sign := self.tokens.accept("*", "/"):
            self._numeric(start, factors[0])
            factor = self._operand(self._signed)
            factors = [*factors, factor] if sign.text == "*" else [("/", _product(factors), factor)]
            if (divisions := divisions + (sign.text == "/")) > _MAX_DIVISIONS:
                raise self.tokens.mistake(
                    sign, f"a product may have {_MAX_DIVISIONS} divisions; use brackets"
                )
        product = _product(factors)
        if not self.tokens.accept("%"):
            return product
        remainder = ("mod", self._numeric(start, product), self._operand(self._signed))
        if self.tokens.peek().text in ("*", "/", "%"):
            raise self.tokens.mistake(self.tokens.peek(), "use brackets to show where the modulus ends")
        return remainder

    def _signed(self) -> Tree:
        sign = self.tokens.accept("-", "+")
        if sign is None:
            return self._power()
        operand = self._operand(lambda: self._nested(self._signed))
        return operand if sign.text == "+" else ("neg", operand)

    def _power(self) -> Tree:
        start, base = self.tokens.peek(), self._atom()
        if self.tokens.accept("!"):
            base = ("factorial", self._numeric(start, base))
        if not self.tokens.accept("^"):
            return base
        return ("^", self._numeric(start, base), self._operand(lambda: self._nested(self._signed)))

    def _atom(self) -> Tree:
        if self.tokens.accept("("):
            inner = self._nested(self.formula)
            self.expect(")")
            return inner
        token = self.tokens.peek()
        if token.sort not in (Sort.NUMBER, Sort.NAME) or token.text in _CONNECTIVES:
            raise self.unexpected("expected a number", "something is missing here")
        self.tokens.take()
        if token.sort is Sort.NUMBER:
            return int(token.text) if token.text.isdigit() else Numeral.of(token.text)
        if token.text in ("e", "pi"):
            return (token.text,)
        is_called = self.tokens.peek().text == "(" and token.text not in (self.variables or ())
        if token.text not in _CALLS or not (is_called or token.text in _RESERVED):
            return self._variable(token)
        if token.text in SERIES:
            return self._series(token.text)
        return self._call(token) if token.text in FUNCTIONS else self._asymptotic(token.text)

    def _variable(self, name: Token) -> Tree:
        is_known = name.text in (self.variables or ())
        if not is_known and self.tokens.peek().text == "(":
            advice = _suggestion(name.text, _CALLS) or _nearest_function(name.text)
            raise self.tokens.mistake(name, f"there is no function {name.text}; {advice}")
        if not is_known and name.text != "oo":
            self._unknown.append(name)
        if not self.tokens.accept("["):
            return name.text
        index = self.number()
        self.expect("]")
        return ("entry", name.text, index)

    def _call(self, name: Token) -> Tree:
        function = FUNCTIONS[name.text]
        self.expect("(", f"write {function.usage}")
        parts = [self.number()]
        while self.tokens.accept(","):
            parts.append(self.number())
        self.expect(")")
        if name.text == "log" and len(parts) == 1:
            self.notes[_BARE_LOG] = None
            return ("log2", *parts)
        if len(parts) not in function.counts:
            raise self.tokens.mistake(name, f"wrong number of arguments; write {function.usage}")
        return (name.text, *parts)

    def _asymptotic(self, name: str) -> Tree:
        self.expect("(")
        start = self.tokens.peek()
        parts = [self.statement(start, self._nested(self.formula)) if name == "eventually" else self.number()]
        if name == "limit":
            self.expect(",", "write limit(f, n)")
            growing = self.tokens.take()
            if growing.sort is not Sort.NAME:
                raise self.tokens.mistake(growing, "expected the variable that grows; write limit(f, n)")
            parts.append(self._variable(growing))
        self.expect(")")
        return (name, *parts)

    def _series(self, name: str) -> Tree:
        usage = f"write {name}(term, i=1..n)"
        self.expect("(", usage)
        earlier, self._unknown = self._unknown, []
        term = self.number()
        self.expect(",", usage)
        index = self.new_variable().text
        self._unknown = earlier + [token for token in self._unknown if token.text != index]
        self.expect("=", usage)
        low = self.number()
        self.expect("..", usage)
        high = self.number()
        self.expect(")")
        return (name, index, low, high, term)


def _product(factors: list[Tree]) -> Tree:
    return factors[0] if len(factors) == 1 else ("*", *factors)


def _suggestion(name: str, known: Collection[str]) -> str:
    by_lower_case = {other.lower(): other for other in known}
    close = get_close_matches(_OTHER_NAMES.get(name.lower(), name.lower()), by_lower_case, n=1, cutoff=0.7)
    return f"did you mean {by_lower_case[close[0]]}?" if close else ""


def _nearest_function(name: str) -> str:
    nearest = get_close_matches(name.lower(), FUNCTIONS, n=1, cutoff=0)[0]
    return f"the nearest known name is {nearest}, or write {name}*(...) to multiply"
