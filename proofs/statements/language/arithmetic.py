"""The lower half of the grammar that text and LaTeX share: numbers. Nothing is run or simplified.

From the loosest binding to the tightest, each level is one method of `Arithmetic`: + and -, products and
quotients, a sign, ^, and !. Where a formula has two readings, it is either refused, or a note says which was
taken.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import ClassVar, NamedTuple, TypeVar

from sigcodes.exact.errors import InputError
from sigcodes.proofs.statements.language import dots
from sigcodes.proofs.statements.language.latex.definitions import Definition
from sigcodes.proofs.statements.language.names import CONSTANTS, PRIME, RESERVED, STAR, subscript_of
from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.scope import Kind
from sigcodes.proofs.statements.language.tokens import Gap, Lexeme, Token, Tokens, Unreadable
from sigcodes.proofs.statements.language.tree import (
    INFINITY,
    Numeral,
    Tree,
    is_statement,
    operation,
    product_of,
    substituted,
    subtrees,
    sum_of,
    unused,
    variables,
)

_Read = TypeVar("_Read")

MAX_DEPTH = 30  # Each level takes many of the frames that Python allows a recursion.
_MAX_DIVISIONS = 30  # In one product. Each makes the tree deeper.
_FENCES = {"⌊": ("⌋", "floor"), "⌈": ("⌉", "ceil"), r"\lvert": (r"\rvert", "abs"), "|": ("|", "abs")}
_PLAIN = (Lexeme.NUMBER, Lexeme.NAME)
OPENINGS = ("(", "√", *_FENCES)


class Notation(NamedTuple):
    """Something that stands where a number may, such as an integral.

    `starts` says whether it comes next, and takes no token. `read` may also give a statement.
    """

    starts: Callable[[], bool]
    read: Callable[[], Tree]


class Arithmetic(ABC):
    """`variables` is None if any name is one. With `is_open`, so is a name that is not among them."""

    advice: ClassVar[dict[str, str]]

    def __init__(
        self,
        tokens: Tokens,
        variables: Collection[str] | None,
        definitions: Sequence[Definition],
        *,
        is_open: bool,
    ) -> None:
        self.tokens, self.definitions = tokens, definitions
        self.notations: list[Notation] = []
        # The variables that came with a range, without those that the formula gives one.
        self.scope = (
            variables if isinstance(variables, Mapping) else dict.fromkeys(variables or (), Kind.NUMBER)
        )
        self.variables = None if variables is None else list(variables)
        self.is_open = is_open or variables is None
        self.bound: list[str] = []  # The variables of the binders that are being read.
        self.noted: list[str] = []  # The notes in order, with repeats.
        self.is_informal = False  # Whether it used a form that `as_text` would spell out.
        self.last_power = (0, 0)  # The positions of its first token, and of the one after it.
        self.operand_start = -1
        self._depth = 0
        self._open_bars = 0
        self._bar_was_in_doubt = False
        for name in self.variables or ():
            if name in RESERVED:
                raise InputError(RESERVED[name])

    @abstractmethod
    def formula(self) -> Tree:
        """A statement or a number: brackets may hold either."""

    @abstractmethod
    def variable_name(self) -> str:
        """Take the name of a variable."""

    @abstractmethod
    def _accept_remainder(self) -> Token | None: ...

    @abstractmethod
    def _at_defined(self) -> bool: ...

    @abstractmethod
    def _written_out(self) -> Tree:
        """What the defined symbol that comes next stands for."""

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

    def name_at(self, ahead: int = 0) -> tuple[str, int] | None:
        """The name that stands so far ahead, with its subscript and primes, and the position after it."""
        tokens, end = self.tokens, self.tokens.position + ahead + 1
        if tokens.peek(ahead).sort is not Lexeme.NAME:
            return None
        name = tokens.peek(ahead).text
        if tokens.at(end).text == "_":
            first, end = end + 2, tokens.end_of_group(end + 1)
            name += subscript_of(token.text for token in tokens.all[first : end - 1])
        while tokens.at(end).text == "'":
            name, end = name + PRIME, end + 1
        if [tokens.at(end + place).text for place in range(4)] == ["^", "{", "*", "}"]:
            name, end = name + STAR, end + 4
        return name, end

    def name_before(self, *texts: str, ahead: int = 0) -> str:
        """The name that stands so far ahead, if one of these follows it. Otherwise it is empty."""
        name, end = self.name_at(ahead) or ("", 0)
        return name if self.tokens.at(end).text in texts else ""

    def known(self, name: str) -> str | None:
        """The variable, bound or with a range, that the name stands for."""
        return name if name in self.bound or name in (self.variables or ()) else None

    def kind_of(self, name: str) -> Kind | None:
        if (known := self.known(name)) is None:
            return None
        return Kind.NUMBER if known in self.bound else self.scope.get(known, Kind.NUMBER)

    def new_name(self) -> str:
        """Take the name of a binder's variable."""
        name, end = self.name_at() or ("", 0)
        if not name.isidentifier() or name in RESERVED:
            raise Unreadable(self.tokens.peek(), "expected the name of the index")
        self.tokens.position = end
        return self.known(name) or name

    @contextmanager
    def binding(self, *names: str) -> Iterator[None]:
        self.bound += names
        try:
            yield
        finally:
            del self.bound[len(self.bound) - len(names) :]

    def binder(self, word: str, name: str, over: Tree, body: Tree) -> Tree:
        """A variable that hides another is renamed, so that the printed reading shows both."""
        if name in CONSTANTS:
            self.note(f"Where it is bound, {name} is a variable, and not {CONSTANTS[name]}")
        taken = {*(self.variables or ()), *self.bound, *(variables(body) - {name})}
        fresh = unused(name, {*taken, *CONSTANTS})
        return (word, fresh, over, substituted(body, {name: fresh}))

    def number(self) -> Tree:
        return self._numeric(self.tokens.peek(), self._nested(self._sum))

    def braced(self) -> Tree:
        self.expect("{")
        inner = self.enclosed_number()
        self.expect("}")
        return inner

    def enclosed_number(self) -> Tree:
        return self._enclosed(self.number)

    def numbers(self, closing: str) -> list[Tree]:
        """With commas between them, up to the closing bracket."""
        parts = [self.enclosed_number()]
        while self.tokens.accept(","):
            parts.append(self.enclosed_number())
        self.expect(closing)
        return parts

    def statement(self, start: Token, tree: Tree) -> Tree:
        if not is_statement(tree):
            raise Unreadable(start, "this is a number, and needs a relation such as <= or ==")
        return tree

    def expect(self, text: str, advice: str = "") -> None:
        if not self.tokens.accept(text):
            raise self.unexpected(f"expected '{text}'", advice)

    def unexpected(self, wanted: str, advice: str = "") -> Unreadable:
        token = self.tokens.peek()
        if token.text in self.advice and not (advice and token.text == ")"):
            advice = self.advice[token.text]
        elif not advice and token.sort is Lexeme.NUMBER:
            advice = "write * to multiply"
        return Unreadable(token, f"{wanted}, not {token}" + (f"; {advice}" if advice else ""))

    def note(self, words: str) -> None:
        self.noted.append(words)

    @property
    def notes(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(self.noted))

    def term(self) -> Tree:
        """A product, with any sign: what a sum or a limit takes."""
        is_negative = self.tokens.accept("-")
        factors = self._operand(lambda: self._nested(self._factors))
        return ("neg", factors) if is_negative else factors

    def operand(self) -> Tree:
        """What a maximum or a derivative takes. Square or curly brackets around it can only group."""
        self.operand_start = self.tokens.position
        return self.term()

    def _nested(self, level: Callable[[], _Read]) -> _Read:
        self._depth += 1
        if self._depth > MAX_DEPTH:
            raise Unreadable(self.tokens.peek(), f"this is nested more than {MAX_DEPTH} deep")
        try:
            return level()
        finally:
            self._depth -= 1

    def inner_statement(self) -> Tree:
        return self.statement(self.tokens.peek(), self.within_brackets(self.formula))

    def within_brackets(self, level: Callable[[], _Read]) -> _Read:
        return self._nested(lambda: self._enclosed(level))

    def _enclosed(self, level: Callable[[], _Read]) -> _Read:
        """Within brackets, a bar closes none that was opened outside them."""
        outside, self._open_bars = self._open_bars, 0
        try:
            return level()
        finally:
            self._open_bars = outside

    def _numeric(self, start: Token, tree: Tree) -> Tree:
        if is_statement(tree):
            raise Unreadable(start, "this is a statement, where a number is needed")
        return tree

    def _operand(self, level: Callable[[], Tree]) -> Tree:
        return self._numeric(self.tokens.peek(), level())

    def _sum(self) -> Tree:
        start, terms = self.tokens.peek(), [self._product()]
        gap: tuple[Token, int] | None = None
        while sign := self.tokens.accept("+", "-"):
            self._numeric(start, terms[0])
            if not gap and self._at_dots():
                gap = (self.tokens.take(), len(terms))
                continue
            term = self._operand(self._product)
            terms.append(term if sign.text == "+" else ("neg", term))
        return sum_of(self._filled_in("sum", terms, *gap) if gap else terms)

    def _at_dots(self) -> bool:
        return self.tokens.peek().text == "..."

    def _filled_in(self, word: str, parts: list[Tree], at: Token, place: int) -> list[Tree]:
        """With a series for the parts that the dots at `place` stand among."""
        if any(operation(x) == "joint" for x in subtrees(("+", *parts))):
            raise Unreadable(at, "dots do not stand for terms in random variables; write each one")
        try:
            before, series, after = dots.filled_in(word, parts[:place], parts[place:], self.variables or ())
        except dots.NoSingleFit as doubt:
            raise Unreadable(at, f"{doubt}; {self.advice['...']}") from doubt
        self.is_informal = True
        self.note(f"The dots are read as {as_text(series)}.")
        return [*before, series, *after]

    def _product(self) -> Tree:
        start = self.tokens.peek()
        is_negative = self.tokens.accept("-") is not None
        product = ("neg", self._operand(self._factors)) if is_negative else self._factors()
        if not self._accept_remainder():
            return product
        remainder = ("mod", self._numeric(start, product), self._operand(self._signed))
        if self.tokens.peek().text in ("*", "/", "%") or self._factor_follows():
            raise Unreadable(self.tokens.peek(), "use brackets to show where the modulus ends")
        return remainder

    def _factors(self) -> Tree:
        start, factors = self.tokens.peek(), [self._signed()]
        divisions = 0
        runs = [start.sort in _PLAIN]  # Whether each factor is a letter or a number, as those of 2qn are.
        joins: set[int] = set()  # The places of those that follow such a factor without a sign.
        gap: tuple[Token, int] | None = None
        while True:
            if not (gap or divisions) and (at := self._accept_dots(factors)):
                gap = (at, len(factors))
                is_number = self.tokens.peek().sort is Lexeme.NUMBER
                sign = at.spelled("*") if self.tokens.accept("*") or is_number else None
            else:
                sign = self.tokens.accept("*", "/")
            if not (sign or self._factor_follows()):
                break
            self._numeric(start, factors[0])
            runs.append(self.tokens.peek().sort in _PLAIN)
            if sign is None:
                joins |= {len(factors)} if all(runs[-2:]) else set()
                factors.append(self._next_factor())
            elif sign.text == "*":
                factors.append(self._operand(self._signed))
            elif (divisions := divisions + 1) <= _MAX_DIVISIONS:
                factors, gap = [("/", self._multiplied(factors, joins, gap), self._divisor())], None
            else:
                reason = f"a product may have {_MAX_DIVISIONS} divisions; use brackets"
                raise Unreadable(sign, reason)
        return self._multiplied(factors, joins, gap)

    def _accept_dots(self, factors: list[Tree]) -> Token | None:
        """Those of 0.188... belong to the numeral."""
        has_sign = self.tokens.peek().text == "*"
        is_decimal = isinstance(factors[-1], Numeral) and not has_sign
        if self.tokens.peek(has_sign).text != "..." or is_decimal:
            return None
        self.tokens.position += has_sign
        return self.tokens.take()

    def _multiplied(self, factors: list[Tree], joins: set[int], gap: tuple[Token, int] | None) -> Tree:
        """Among dots, 2n is one factor."""
        if gap is None:
            return product_of(factors)
        runs: list[list[Tree]] = []
        for place, factor in enumerate(factors):
            if place in joins and place != gap[1]:
                runs[-1].append(factor)
            else:
                runs.append([factor])
        before = gap[1] - sum(place < gap[1] for place in joins)
        return product_of(self._filled_in("product", [product_of(run) for run in runs], gap[0], before))

    def _factor_follows(self) -> bool:
        """Whether a product goes on without a sign."""
        token = self.tokens.peek()
        if self._notation():
            return True
        if token.text == "|":
            return not self._open_bars and self.tokens.peek(1).text != "_"
        if token.text in OPENINGS:
            return not self.tokens.are_next("(", "mod")
        if token.sort is Lexeme.NUMBER:  # Not 2 3, and not a number that begins something else.
            return self.tokens.peek(1).text == "^" or self.tokens.peek(-1).text in (")", "}", "⌋", "⌉")
        return self._at_factor() or self._at_defined()

    def _notation(self) -> Notation | None:
        """A define comes first."""
        found = next((notation for notation in self.notations if notation.starts()), None)
        return None if found is None or self._at_defined() else found

    def _next_factor(self) -> Tree:
        self.is_informal = True
        token = self.tokens.peek()
        if token.sort is self.tokens.peek(-1).sort is Lexeme.NUMBER:
            raise self.unexpected("expected an operator")
        if token.text == "|" and self._bar_was_in_doubt:
            raise Unreadable(token, "the bars pair up in two ways; write * before those that open")
        return self._operand(self._power)

    def _at_letter(self) -> bool:
        return self.tokens.peek().sort is Lexeme.NAME and not (self._at_function() or self._notation())

    def _run(self, doubt: str, goes_on: Callable[[], bool]) -> list[Tree]:
        """Factors that are printed side by side, as 2qn is. Any others are refused, for this `doubt`."""
        is_plain = self.tokens.peek().sort is Lexeme.NUMBER or self._at_letter()
        factors = [self._operand(self._signed)]
        while goes_on():
            if not (is_plain and self._at_letter()) or self.tokens.peek().gap >= Gap.SEEN:
                raise Unreadable(self.tokens.peek(), doubt)
            factors.append(self._next_factor())
        return factors

    def _divisor(self) -> Tree:
        doubt = "this factor may stand above or below the slash; use brackets to show which"
        first, second = self.tokens.peek(), self.tokens.peek(1)
        if first.sort is Lexeme.NUMBER and second.gap and second.sort is Lexeme.NAME:  # 1/2 x
            self.tokens.take()
            if self._factor_follows():
                raise Unreadable(second, doubt)
            self.tokens.position -= 1
        factors = self._run(doubt, self._factor_follows)
        if len(factors) > 1:
            self.note(f"All of {as_text(product_of(factors))} is taken to stand below the slash.")
        return product_of(factors)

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
        self.last_power = (first, self.tokens.position)
        return base

    def _atom(self) -> Tree:
        token = self.tokens.peek()
        if self._at_defined():
            return self._written_out()
        if notation := self._notation():
            return self._nested(notation.read)
        if token.text == "(":
            return self._bracketed()
        if token.sort is Lexeme.NUMBER:
            self.tokens.take()
            return int(token.text) if token.text.isdigit() else Numeral.of(token.text)
        if self.tokens.accept("∞"):
            return INFINITY
        if self.tokens.accept("√"):
            return self._radical()
        return self._fenced() if token.text in _FENCES else self._primary()

    def _bracketed(self) -> Tree:
        self.tokens.take()
        inner = self.within_brackets(self.formula)
        if is_statement(inner) and self.tokens.accept("eventually"):
            inner = ("eventually", inner)
        self.expect(")")
        return inner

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
            raise Unreadable(self.tokens.peek(), "use brackets to show where the root ends")
        return ("sqrt", inner)
