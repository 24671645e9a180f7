"""The grammar that text and LaTeX share, so that both give the same tree. Nothing is run or simplified.

From the loosest binding to the tightest, each level is one method of `Grammar`:
conditions in words, implies, or, and, not, relations, + and -, products and quotients, a sign, ^, and !.
Where a formula has two readings, the grammar either refuses it, or leaves a note that says which it took.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Sequence
from typing import ClassVar, NamedTuple, TypeVar

from sigcodes.exact.errors import InputError
from sigcodes.proofs.statements.language.chance.notation import Notation
from sigcodes.proofs.statements.language.latex.definitions import Definition
from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.tokens import Gap, Lexeme, Token, Tokens
from sigcodes.proofs.statements.language.tree import (
    INFINITY,
    ORDERS,
    RELATIONS,
    SERIES,
    Numeral,
    Tree,
    arguments,
    conjunction,
    is_statement,
    minus,
    operation,
)
from sigcodes.proofs.statements.operators import FUNCTIONS
from sigcodes.proofs.statements.operators.operator import is_integer

_Read = TypeVar("_Read")

MAX_DEPTH = 30
_MAX_DIVISIONS = 30  # In one product. Each makes the tree deeper.
CONNECTIVES = ("and", "or", "not", "implies")
CONDITION_WORDS = ("for", "if", "when", "whenever", "provided", "where")
ENTROPY_NAMES = ("h", "H", "h_2", "H_2", "h_b", "H_b")
PARITIES = {"even": 0, "odd": 1}
_LARGE = (("sufficiently", "large"), ("large", "enough"), ("large",))
_CONGRUENCES = {"≡": "==", "≢": "!="}
_DIVISIBILITY = {"∣": "==", "∤": "!="}
RELATION_SIGNS = (*RELATIONS, "=", "~", *_CONGRUENCES, *_DIVISIBILITY)
_FENCES = {"⌊": ("⌋", "floor"), "⌈": ("⌉", "ceil"), r"\lvert": (r"\rvert", "abs"), "|": ("|", "abs")}
OPENINGS = ("(", "√", *_FENCES)
_SETS = {"ℝ": None, "ℤ": None, "ℕ": 1}  # With the least member.
# The list is closed: the name of any other function may be given a range, and is then a variable.
RESERVED = {
    "e": "the constant 2.718...",
    "pi": "the constant 3.141...",
    **dict.fromkeys(CONNECTIVES, "a connective"),
    **dict.fromkeys(
        ("abs", "binomial", "ceil", "code_distance", "entropy", "exp", "factorial"), "a function"
    ),
    **dict.fromkeys(("floor", "ln", "log", "log2", "max", "min", "multinomial", "qnomial"), "a function"),
    **dict.fromkeys(("sqrt", *SERIES), "a function"),
}


class Link(NamedTuple):
    """One relation of a chain, and its sign."""

    tree: Tree
    sign: Token
    notes: tuple[str, ...] = ()  # Those of its two sides.


class Clause(NamedTuple):
    """A statement, and the words that say where it holds. `links` is empty unless it is one chain."""

    bare: Tree
    links: tuple[Link, ...]
    conditions: tuple[Tree, ...]
    is_eventual: bool
    notes: tuple[str, ...]  # Those that belong to no side.

    def qualified(self, statement: Tree) -> Tree:
        if self.conditions:
            statement = ("implies", conjunction(list(self.conditions)), statement)
        return ("eventually", statement) if self.is_eventual else statement

    @property
    def tree(self) -> Tree:
        return self.qualified(self.bare)


class Grammar(ABC):
    """`variables` is None if any name is one. `growing` is the variable that O(.) and its like refer to."""

    advice: ClassVar[dict[str, str]]

    def __init__(
        self,
        tokens: Tokens,
        variables: Collection[str] | None,
        growing: str | None = None,
        definitions: Sequence[Definition] = (),
    ) -> None:
        self.tokens, self.growing = tokens, growing
        self.variables = None if variables is None else list(variables)
        self.notes: dict[str, None] = {}  # An ordered set.
        self.is_informal = False  # Whether it used a form that `as_text` would spell out.
        self._noted: list[str] = []  # In order, with repeats.
        self._depth = 0
        self._links: list[Link] = []  # Of the chain that was read last.
        self._modulus_may_follow = ("", -1)  # The sign of the last relation, and its depth.
        self._open_bars = 0
        self._bar_was_in_doubt = False
        self._may_be_a_statement = False  # Whether the last condition came after "and", "or" or a comma.
        self._last_power = (0, 0)  # The positions of its first token, and of the one after it.
        self._chance = Notation(self, variables or (), definitions)
        for name in self.variables or ():
            if name in RESERVED:
                raise InputError(f"{name} is {RESERVED[name]}, so the variable needs another name")

    @abstractmethod
    def _primary(self) -> Tree:
        """What only one of the readers knows: names, functions and series."""

    @abstractmethod
    def _at_factor(self) -> bool:
        """Whether a name, or something else that `_primary` reads, comes next."""

    @abstractmethod
    def _at_function(self) -> bool: ...

    @abstractmethod
    def _exponent(self) -> Tree: ...

    @abstractmethod
    def _variable_name(self) -> str: ...

    def clause(self) -> Clause:
        """A statement, with any conditions before or after it."""
        conditions: list[Tree] = []
        is_eventual, first_note = False, len(self._noted)
        if self.tokens.peek().text in CONDITION_WORDS and not self._at_factor():
            is_eventual = self._qualifier(conditions)
            if not (self.tokens.accept_all(",", "then") or self.tokens.accept(",", ":", "then")):
                raise self.unexpected("expected a comma after the condition")
        start, bare = self.tokens.peek(), self.formula()
        if not is_statement(bare) and self.tokens.peek().sort is not Lexeme.END:
            raise self.unexpected("expected an operator")
        is_chain = self.statement(start, bare) == conjunction([link.tree for link in self._links])
        links = tuple(self._links) if is_chain else ()
        first_own = len(conditions)
        while self._at_qualifier():
            self._require_one_statement(conditions[first_own:])
            is_eventual |= self._qualifier(conditions)
        notes = (x for x in self._noted[first_note:] if not any(x in link.notes for link in links))
        return Clause(bare, links, tuple(conditions), is_eventual, tuple(notes))

    def formula(self) -> Tree:
        """A statement or a number: brackets may hold either."""
        start, premise = self.tokens.peek(), self._joined("or", self._conjunction)
        if self._at_arrow():
            return self._arrows(self.statement(start, premise))
        if self.tokens.accept_all("exactly", "when") or self.tokens.accept("iff"):
            word = "iff"
        elif self.tokens.accept("implies"):
            word = "implies"
        else:
            return premise
        after, conclusion = self.tokens.peek(), self._nested(self.formula)
        return (word, self.statement(start, premise), self.statement(after, conclusion))

    def _at_arrow(self) -> bool:
        return self.tokens.peek().sort is Lexeme.SIGN and self.tokens.peek().text in ("implies", "iff")

    def _arrows(self, premise: Tree) -> Tree:
        """Unlike the word implies, arrows chain as relations do."""
        links = []
        while self._at_arrow():
            sign, start, first_note = self.tokens.take(), self.tokens.peek(), len(self._noted)
            conclusion = self.statement(start, self._joined("or", self._conjunction))
            links.append(Link((sign.text, premise, conclusion), sign, tuple(self._noted[first_note:])))
            premise = conclusion
        if len(links) > 1:
            self.is_informal = True
            self.note("In a row of arrows, each one is claimed by itself.")
        self._links = links
        return conjunction([link.tree for link in links])

    def number(self) -> Tree:
        return self._numeric(self.tokens.peek(), self._nested(self._sum))

    def statement(self, start: Token, tree: Tree) -> Tree:
        if not is_statement(tree):
            raise self.tokens.mistake(start, "this is a number, and needs a relation such as <= or ==")
        return tree

    def expect(self, text: str, advice: str = "") -> None:
        if not self.tokens.accept(text):
            raise self.unexpected(f"expected '{text}'", advice)

    def unexpected(self, wanted: str, advice: str = "") -> InputError:
        token = self.tokens.peek()
        if token.text in self.advice and not (advice and token.text == ")"):
            advice = self.advice[token.text]
        elif not advice and token.sort is Lexeme.NUMBER:
            advice = "write * to multiply"
        return self.tokens.mistake(token, f"{wanted}, not {token}" + (f"; {advice}" if advice else ""))

    def note(self, words: str) -> None:
        self.notes[words] = None
        self._noted.append(words)

    def _require_one_statement(self, conditions: list[Tree]) -> None:
        """In "A for x and B for y", B is no condition. Taken for one, it would make A hold vacuously."""
        word = self.tokens.peek(self.tokens.peek().text == ",")
        if conditions and word.text in CONDITION_WORDS and self._may_be_a_statement:
            reason = "this may belong to a second statement; write each with its condition by itself"
            raise self.tokens.mistake(word, reason)

    def _at_qualifier(self) -> bool:
        word = self.tokens.peek(self.tokens.peek().text == ",").text
        return word in (*CONDITION_WORDS, "eventually", "as") or self.tokens.peek().text == ","

    def _qualifier(self, conditions: list[Tree]) -> bool:
        """Add the condition that comes next. True if it is "for all sufficiently large n"."""
        self.is_informal = True
        comma = self.tokens.accept(",")
        if self.tokens.accept("eventually"):
            return True
        is_bracketed = self.tokens.peek().text == "(" and self.tokens.peek(2).text == "→"
        if is_bracketed or self.tokens.peek().text == "as" or self.tokens.peek(1).text == "→":
            self.tokens.accept("as", "(")
            self._require_growing()
            for text in "→∞)" if is_bracketed else "→∞":
                self.expect(text)
            return False
        if not self.tokens.accept(*CONDITION_WORDS):
            assert comma
            conditions += self._bare_condition(comma)
            self._may_be_a_statement = True
            return False
        self.tokens.accept("all", "every", "any", "each")
        if self._accept_large():
            self._require_growing()
            return True
        if self._large_follows():
            self._require_growing()
            return self._accept_large()
        first = self.tokens.position
        conditions += self._condition()
        self._may_be_a_statement = any(
            token.text in ("and", "or") for token in self.tokens.all[first : self.tokens.position]
        )
        return False

    def _accept_large(self) -> bool:
        return any(self.tokens.accept_all(*words) for words in _LARGE)

    def _large_follows(self) -> bool:
        return self.tokens.peek(1).text in ("sufficiently", "large")

    def _require_growing(self) -> None:
        token, name = self.tokens.peek(), self._variable_name()
        if self.growing is not None and name != self.growing:
            reason = f"{name} is to grow, so its range must be the last one without an end, as in {name}=1.."
            raise self.tokens.mistake(token, reason)

    def _condition(self) -> list[Tree]:
        if (parity := self._parity()) is not None:
            return [("==", ("mod", self.number(), 2), parity)]
        start, found = self.tokens.peek(), self._nested(self.formula)
        if self.tokens.accept("in"):
            return self._membership(self._numeric(start, found))
        if (parity := self._parity()) is not None:
            self._links = []
            return [("==", ("mod", self._numeric(start, found), 2), parity)]
        if listed := self._listed_values(found):
            return listed
        if isinstance(found, str) and self.tokens.peek().text in ("", ":", ";"):
            return []  # "for all n" says no more than the range does.
        return [self.statement(start, found)]

    def _parity(self) -> int | None:
        """The remainder that "even" or "is odd" asks for, if that comes next."""
        has_verb = self.tokens.peek().text == "is"
        word = self.tokens.peek(has_verb)
        if word.text not in PARITIES or word.text in (self.variables or ()):
            return None
        self.tokens.position += 1 + has_verb
        return PARITIES[word.text]

    def _listed_values(self, first: Tree) -> list[Tree]:
        """The rest of k = 1, ..., n or of n = 0, 1, 2, ..., where `first` is its beginning."""
        match first:
            case ("==", str(name), int(low)):
                start, value = self.tokens.position, low + 1
                while self.tokens.accept_all(",", str(value)):
                    value += 1
            case _:
                return []
        if not self.tokens.accept_all(",", "..."):
            self.tokens.position = start
            return []
        self._links = []
        return [is_integer(name, low), *([("<=", name, self.number())] if self.tokens.accept(",") else ())]

    def _bare_condition(self, comma: Token) -> list[Tree]:
        """Only a bound on a variable is taken for a condition, without a word that says so."""
        before, self._links = self._links, []
        is_apart = self.tokens.peek().gap is Gap.WIDE
        found = self._condition()
        if before and self._links and not is_apart:
            around = (arguments(before[-1].tree)[-1], arguments(self._links[0].tree)[0])
            if all(isinstance(side, str) for side in around):
                reason = "the bounds around this comma may apply to both variables; write each by itself"
                raise self.tokens.mistake(comma, reason)
        for sign, *sides in (link.tree for link in self._links if isinstance(link.tree, tuple)):
            if sign in ("==", "~") or not any(isinstance(side, str) for side in sides):
                reason = "what follows may be a condition or a second statement; put 'for' or 'and' before it"
                raise self.tokens.mistake(comma, reason)
        if found:
            self.note(f"{as_text(conjunction(found))} is read as a condition, and is not itself claimed.")
        return found

    def _membership(self, x: Tree) -> list[Tree]:
        self._links = []
        if named := self.tokens.accept(*_SETS):
            if named.text == "ℕ":
                self.note("The natural numbers are taken to begin at 1.")
            if self.tokens.accept_all("^", "{", "+", "}") or self.tokens.accept_all("_", "{", "+", "}"):
                return [(">", x, 0) if named.text == "ℝ" else is_integer(x, 1)]
            return [] if named.text == "ℝ" else [is_integer(x, _SETS[named.text])]
        if not (opening := self.tokens.accept("(", "[")):
            raise self.unexpected("expected an interval such as [0, 1]")
        low = self.number()
        self.expect(",")
        high = self.number()
        if not (closing := self.tokens.accept(")", "]")):
            raise self.unexpected("expected the end of the interval")
        above: list[Tree] = [("<" if opening.text == "(" else "<=", low, x)]
        below: list[Tree] = [("<" if closing.text == ")" else "<=", x, high)]
        return [*(above if low != ("neg", INFINITY) else ()), *(below if high != INFINITY else ())]

    def _nested(self, level: Callable[[], _Read]) -> _Read:
        self._depth += 1
        if self._depth > MAX_DEPTH:
            raise self.tokens.mistake(self.tokens.peek(), f"this is nested more than {MAX_DEPTH} deep")
        tree = level()
        self._depth -= 1
        return tree

    def _enclosed(self, level: Callable[[], _Read]) -> _Read:
        """Within brackets, a bar closes none that was opened outside them."""
        outside, self._open_bars = self._open_bars, 0
        tree = level()
        self._open_bars = outside
        return tree

    def within_brackets(self, level: Callable[[], _Read]) -> _Read:
        return self._nested(lambda: self._enclosed(level))

    def _at_chance(self) -> bool:
        return self._chance.is_next()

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
        noted_before = [len(self._noted)]  # Each side.
        start, sides = self.tokens.peek(), [self._sum()]
        signs: list[Token] = []
        outer = self._modulus_may_follow
        while sign := self._relation_sign():
            self._numeric(start, sides[0])
            signs.append(sign)
            noted_before.append(len(self._noted))
            self._modulus_may_follow = (sign.text, self._depth)
            sides.append(self._operand(self._sum))
        self._modulus_may_follow = outer
        if not signs:
            return sides[0]
        noted_before.append(len(self._noted))
        modulus = self._modulus(signs)
        self._links = [
            Link(
                self._relation(sign, sides[place], sides[place + 1], modulus),
                sign,
                tuple(self._noted[noted_before[place] : noted_before[place + 2]]),
            )
            for place, sign in enumerate(self._as_meant(signs, modulus))
        ]
        return conjunction([link.tree for link in self._links])

    def _relation_sign(self) -> Token | None:
        return self.tokens.accept(*RELATION_SIGNS)

    def _as_meant(self, signs: list[Token], modulus: Tree | None) -> list[Token]:
        """a = b (mod m) is a congruence, unless the chain has a sign for those too."""
        texts = {sign.text for sign in signs}
        if texts & {*_DIVISIBILITY} and texts - {*_DIVISIBILITY, "=", "=="}:
            raise self.tokens.mistake(signs[0], "a chain may not mix 'divides' with other relations")
        if modulus is None or texts & {*_CONGRUENCES}:
            return signs
        if texts - {"=", "==", "!="}:
            raise self.tokens.mistake(signs[0], "a modulus belongs to a congruence; for a remainder, use %")
        self.note("An equation that ends in a modulus is read as a congruence.")
        return [sign.spelled("≢" if sign.text == "!=" else "≡") for sign in signs]

    def _modulus(self, signs: list[Token]) -> Tree | None:
        if self.tokens.accept_all("(", "mod"):
            modulus = self.number()
            self.expect(")")
            return modulus
        if self.tokens.accept("mod", "%"):
            return self.number()
        for sign in signs:
            if sign.text in _CONGRUENCES:
                raise self.tokens.mistake(sign, "a congruence needs its modulus, as in (mod m)")
        return None

    def _relation(self, sign: Token, left: Tree, right: Tree, modulus: Tree | None) -> Tree:
        self.is_informal |= sign.text in (*_CONGRUENCES, *_DIVISIBILITY)
        if sign.text in _CONGRUENCES:
            return (_CONGRUENCES[sign.text], ("mod", left if right == 0 else _less(left, right), modulus), 0)
        if sign.text in _DIVISIBILITY:
            return (_DIVISIBILITY[sign.text], ("mod", right, left), 0)
        return ("==" if sign.text == "=" else sign.text, left, right)

    def _sum(self) -> Tree:
        start, terms = self.tokens.peek(), [self._product()]
        while sign := self.tokens.accept("+", "-"):
            self._numeric(start, terms[0])
            term = self._operand(self._product)
            terms.append(term if sign.text == "+" else ("neg", term))
        return ("+", *terms) if len(terms) > 1 else terms[0]

    def _product(self) -> Tree:
        start = self.tokens.peek()
        is_negative = self.tokens.accept("-") is not None
        product = ("neg", self._operand(self._factors)) if is_negative else self._factors()
        if not self._accept_remainder():
            return product
        remainder = ("mod", self._numeric(start, product), self._operand(self._signed))
        if self.tokens.peek().text in ("*", "/", "%") or self._factor_follows():
            raise self.tokens.mistake(self.tokens.peek(), "use brackets to show where the modulus ends")
        return remainder

    def _accept_remainder(self) -> Token | None:
        """After a relation, mod may instead end a congruence."""
        sign, depth = self._modulus_may_follow
        if depth != self._depth:
            return self.tokens.accept("%", "mod")
        return None if sign in _CONGRUENCES else self.tokens.accept("%")

    def _factors(self) -> Tree:
        start, factors = self.tokens.peek(), [self._signed()]
        divisions = 0
        while (sign := self.tokens.accept("*", "/")) or self._factor_follows():
            self._numeric(start, factors[0])
            if sign is None:
                factors.append(self._next_factor())
            elif sign.text == "*":
                factors.append(self._operand(self._signed))
            elif (divisions := divisions + 1) <= _MAX_DIVISIONS:
                factors = [("/", product_of(factors), self._divisor())]
            else:
                reason = f"a product may have {_MAX_DIVISIONS} divisions; use brackets"
                raise self.tokens.mistake(sign, reason)
        return product_of(factors)

    def _factor_follows(self) -> bool:
        """Whether a product goes on without a sign."""
        if self._at_chance():
            return True
        token = self.tokens.peek()
        if token.text == "|":
            return not self._open_bars
        if token.text in OPENINGS:
            return not self.tokens.are_next("(", "mod")
        if token.sort is Lexeme.NUMBER:  # Not 2 3, and not a number that begins something else.
            return self.tokens.peek(1).text == "^" or self.tokens.peek(-1).text in (")", "}", "⌋", "⌉")
        return self._at_factor()

    def _next_factor(self) -> Tree:
        self.is_informal = True
        token = self.tokens.peek()
        if token.sort is self.tokens.peek(-1).sort is Lexeme.NUMBER:
            raise self.unexpected("expected an operator")
        if token.text == "|" and self._bar_was_in_doubt:
            raise self.tokens.mistake(token, "the bars pair up in two ways; write * before those that open")
        return self._operand(self._power)

    def _at_letter(self) -> bool:
        return self.tokens.peek().sort is Lexeme.NAME and not (self._at_function() or self._at_chance())

    def _run(self, doubt: str, goes_on: Callable[[], bool]) -> list[Tree]:
        """Factors that are printed side by side, as 2qn is. Any others are refused, for this `doubt`."""
        is_plain = self.tokens.peek().sort is Lexeme.NUMBER or self._at_letter()
        factors = [self._operand(self._signed)]
        while goes_on():
            if not (is_plain and self._at_letter()) or self.tokens.peek().gap >= Gap.SEEN:
                raise self.tokens.mistake(self.tokens.peek(), doubt)
            factors.append(self._next_factor())
        return factors

    def _divisor(self) -> Tree:
        doubt = "this factor may stand above or below the slash; use brackets to show which"
        first, second = self.tokens.peek(), self.tokens.peek(1)
        if first.sort is Lexeme.NUMBER and second.gap and second.sort is Lexeme.NAME:  # 1/2 x
            self.tokens.take()
            if self._factor_follows():
                raise self.tokens.mistake(second, doubt)
            self.tokens.position -= 1
        factors = self._run(doubt, self._factor_follows)
        if len(factors) > 1:
            self.note(f"All of {as_text(product_of(factors))} is taken to stand below the slash.")
        return product_of(factors)

    def _note_a_product(self, name: str) -> None:
        """A variable stands before a bracket. Say so where it looks like a function."""
        holds_one_symbol = self.tokens.peek(2).text == ")"
        if holds_one_symbol or name in (*ENTROPY_NAMES, *ORDERS, *FUNCTIONS, "f", "g"):
            self.note(f"{name} has a range, so {name}(...) is a product.")

    def _signed(self) -> Tree:
        sign = self.tokens.accept("-", "+")
        if sign is None:
            return self._power()
        operand = self._operand(lambda: self._nested(self._signed))
        return operand if sign.text == "+" else ("neg", operand)

    def _power(self) -> Tree:
        first, start = self.tokens.position, self.tokens.peek()
        base = self._atom()
        if self.tokens.accept("!"):
            base = ("factorial", self._numeric(start, base))
        if self.tokens.accept("^"):
            base = ("^", self._numeric(start, base), self._exponent())
        self._last_power = (first, self.tokens.position)
        return base

    def _atom(self) -> Tree:
        if self._at_chance():
            return self._chance.read()
        token = self.tokens.peek()
        if self.tokens.accept("("):
            inner = self._enclosed(lambda: self._nested(self.formula))
            if is_statement(inner) and self.tokens.accept("eventually"):
                inner = ("eventually", inner)
            self.expect(")")
            return inner
        if token.sort is Lexeme.NUMBER:
            self.tokens.take()
            return int(token.text) if token.text.isdigit() else Numeral.of(token.text)
        if self.tokens.accept("∞"):
            return INFINITY
        if self.tokens.accept("√"):
            return self._radical()
        return self._fenced() if token.text in _FENCES else self._primary()

    def _fenced(self) -> Tree:
        self.is_informal = True
        closing, name = _FENCES[self.tokens.take().text]
        outside, self._open_bars = self._open_bars, int(closing == "|")
        inner = self.number()
        self.expect(closing, r"for 'divides', write \mid or ∣" if closing == "|" else "")
        self._open_bars = outside
        if closing == "|" and self.tokens.peek().text != "|" and self._factor_follows():
            self._bar_was_in_doubt = True  # As the second of |2|x| - 1| is.
        return (name, inner)

    def _radical(self) -> Tree:
        self.is_informal = True
        is_bracketed = self.tokens.peek().text == "("
        inner = self._operand(lambda: self._nested(self._atom if is_bracketed else self._power))
        if not is_bracketed and self._factor_follows() and not self.tokens.peek().gap:
            raise self.tokens.mistake(self.tokens.peek(), "use brackets to show where the root ends")
        return ("sqrt", inner)

    def _bare_argument(self, name: Token) -> Tree:
        """What follows a function that has no brackets, as in log 2n. Another function ends it."""
        self.is_informal = True
        doubt = f"use brackets to show where the argument of {name.text} ends"
        if self.tokens.peek().sort is not Lexeme.NUMBER and not self._at_opening_or_factor():
            raise self.unexpected(f"expected the argument of {name.text}", "put it in brackets")
        factors = self._nested(lambda: self._run(doubt, self._argument_goes_on))
        if len(factors) > 1:
            self.note(f"All of {as_text(product_of(factors))} is taken for the argument of {name.text}.")
        if slash := self.tokens.accept("/"):
            if not self._at_function():  # log n/2 and log 1/p, but not log n/log 2.
                raise self.tokens.mistake(slash, doubt)
            self.tokens.position -= 1
        return product_of(factors)

    def _argument_goes_on(self) -> bool:
        return self._factor_follows() and not self._at_function()

    def _at_opening_or_factor(self) -> bool:
        return self.tokens.peek().text in OPENINGS or self._at_factor() or self._at_chance()

    def _power_of_function(self, name: Token) -> Tree | None:
        """The 2 of log^2 n."""
        if not (sign := self.tokens.accept("^")):
            return None
        self.is_informal = True
        is_bracketed = self.tokens.are_next("{", "(")
        exponent = self._exponent()
        if operation(exponent) == "neg" or is_bracketed:
            reason = f"this may be a power, an inverse or a repetition of {name.text}; write it out"
            raise self.tokens.mistake(sign, reason)
        self.note(f"An exponent on {name.text} is read as a power of its value.")
        return exponent

    def _applied(self, name: Token, parts: list[Tree], base: Tree | None = None) -> Tree:
        if name.text in ENTROPY_NAMES:
            self.is_informal = True
            self.note(f"{name.text} is the binary entropy, in bits.")
            name = name.spelled("entropy")
        if name.text == "lg":
            self.note("lg is to base 2.")
            name = name.spelled("log2")
        if name.text == "log" and len(parts) == 1:
            if base is None:
                self.note("log is to base 2; ln is the natural logarithm.")
            if base in (None, 2, ("e",)):
                return ("ln" if base == ("e",) else "log2", *parts)
        parts = parts if base is None else [*parts, base]
        if len(parts) not in FUNCTIONS[name.text].counts:
            usage = FUNCTIONS[name.text].usage
            raise self.tokens.mistake(name, f"wrong number of arguments; write {usage}")
        return (name.text, *parts)

    def _arguments(self, closing: str) -> list[Tree]:
        parts = [self._enclosed(self.number)]
        while self.tokens.accept(","):
            parts.append(self._enclosed(self.number))
        self.expect(closing)
        return parts


def product_of(factors: list[Tree]) -> Tree:
    return factors[0] if len(factors) == 1 else ("*", *factors)


def _less(left: Tree, right: Tree) -> Tree:
    return (*left, ("neg", right)) if isinstance(left, tuple) and left[0] == "+" else minus(left, right)
