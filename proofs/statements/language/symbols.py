"""The part of the shared grammar that applies a symbol: a function of the language, or one with a define."""

import re
from collections.abc import Mapping
from itertools import islice

from sigcodes.proofs.statements.language.arithmetic import OPENINGS, Arithmetic
from sigcodes.proofs.statements.language.latex.definitions import Definition, Match
from sigcodes.proofs.statements.language.names import CONSTANTS, ENTROPY_NAMES, LETTER_COMMANDS, PRIME
from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.scope import Kind
from sigcodes.proofs.statements.language.sequences import NoRecurrence, general_term
from sigcodes.proofs.statements.language.tokens import MAX_LENGTH, Lexeme, NoRange, Token, Unreadable
from sigcodes.proofs.statements.language.tree import (
    ORDERS,
    Tree,
    arguments,
    operation,
    product_of,
    replaced,
    substituted,
    subtrees,
    unused,
    uses,
    variables,
)
from sigcodes.proofs.statements.operators import FUNCTIONS

_MAX_HEIGHT = 100  # Of a tree, once its defined symbols are written out.
_AS_WRITTEN = "argument."  # No variable has this name, or the next.
_PLACE = "place."
_DIVERGENCES = ("D", "d", "D_KL", "d_KL", "D_2", "d_2", "KL", "kl")
_BASED_ENTROPY = re.compile(r"[hH]_(?:[3-9]|[1-9][0-9]+|[qQ](?![A-Za-z]).*|.+\^.+)")
# Letters that stand for a function where they have no range or define, with what a note says of them.
_LETTERED = {
    **dict.fromkeys(ENTROPY_NAMES, ("entropy", "is the binary entropy, in bits")),
    **dict.fromkeys(_DIVERGENCES, ("divergence", "is the binary divergence, in bits")),
    **dict.fromkeys(("Gamma", "Γ"), ("gamma", "is Euler's Gamma function")),
    **dict.fromkeys(("zeta", "ζ"), ("zeta", "")),
    "Q": ("gaussian_tail", "is the tail of the standard normal distribution"),
    **dict.fromkeys(("Phi", "Φ"), ("gaussian_tail", "is the standard normal distribution function")),
    "lg": ("log2", "is to base 2"),
}


class Symbols(Arithmetic):
    MAX_ORDER = 10  # Of a derivative.

    def _at_lettered_function(self) -> bool:
        """Such as H(p), H_q^{-1}(y), h''(p), D(a||b) or O(n), where the letter has no range."""
        name, end = self.name_at() or ("", 0)
        letter = name.replace(PRIME, "")
        is_based = _BASED_ENTROPY.fullmatch(letter) is not None
        if not (letter in _LETTERED or name in ORDERS or is_based) or self.known(name) or self.known(letter):
            return False
        is_inverse = "-" in (self.tokens.at(end + 1).text, self.tokens.at(end + 2).text)
        is_derived = (
            name != letter or letter in _DIVERGENCES or (self.tokens.at(end).text == "^" and is_inverse)
        )
        if is_derived and self._is_own_function(has_subscript="_" in letter):
            return False
        if self.tokens.at(end).text == "^" and name not in ORDERS:
            end = self.tokens.end_of_group(end + 1 + (self.tokens.at(end + 1).text == "-"))
        end += self.tokens.at(end).text == "{"
        if letter in _DIVERGENCES:
            return self.tokens.at(end).text == "(" and self._double_bar(end + 1) is not None
        return self.tokens.at(end).text in (
            ("(", "[", r"\{") if letter[0] in "hH" or name in ORDERS else ("(",)
        )

    def _is_own_function(self, *, has_subscript: bool) -> bool:
        """Whether a define makes a function of the letter that comes next."""
        patterns = (x.pattern for x in self.definitions if x.pattern.texts[0] == self.tokens.peek().text)
        return any(x.parameters and "(" in x.texts and ("_" in x.texts) == has_subscript for x in patterns)

    def _double_bar(self, first: int) -> tuple[int, int] | None:
        """Where it begins and ends, within these brackets."""
        for place in self.tokens.outermost(first):
            text, following = self.tokens.at(place).text, self.tokens.at(place + 1).text
            if text == r"\|" or text == following == "|":
                return place, place + 1 + (text == "|")
        return None

    def _called(self, name: Token, base: Tree | None = None, primes: int = 0) -> Tree:
        """All that follows the name of a function, and its subscript `base`."""
        while self.tokens.accept("'"):
            primes += 1
        is_entropy = name.text in (*ENTROPY_NAMES, "entropy")
        is_inverse = is_entropy and self.tokens.accept_one_of("^{-1}", "^(-1)", "^-1")
        exponent = None if is_inverse else self._power_of_function(name)
        parts = self._compared() if name.text in _DIVERGENCES else self._parts_of_call(name)
        if (primes or is_inverse) and len(parts) != 1:
            raise Unreadable(name, "only a function of one argument has primes or an inverse")
        value = self._applied(name, [_AS_WRITTEN] if primes else parts, base)
        if is_inverse:
            self.note("The inverse of an entropy is that of its increasing branch.")
            value = ("inverse_entropy", arguments(value)[0], 2 if base is None else base)
        if primes:
            value = self.differentiated(name, _AS_WRITTEN, value, parts[0], primes)
        return value if exponent is None else ("^", value, exponent)

    def _parts_of_call(self, name: Token) -> list[Tree]:
        return self.numbers(")") if self.tokens.accept("(") else [self._bare_argument(name)]

    def _compared(self) -> list[Tree]:
        """(a||b)"""
        self.expect("(")
        bar = self._double_bar(self.tokens.position)
        assert bar
        with self.tokens.until(bar[0]):
            first = self.enclosed_number()
        self.tokens.position += bar[1] - bar[0]
        return [first, *self.numbers(")")]

    def _bare_argument(self, name: Token) -> Tree:
        """What follows a function that has no brackets, as in log 2n. Another function ends it."""
        self.is_informal = True
        doubt = f"use brackets to show where the argument of {name.text} ends"
        if self.tokens.peek().sort is not Lexeme.NUMBER and not self.at_operand():
            raise self.unexpected(f"expected the argument of {name.text}", "put it in brackets")
        factors = self._nested(lambda: self._run(doubt, self._argument_goes_on))
        if len(factors) > 1:
            self.note(f"All of {as_text(product_of(factors))} is taken for the argument of {name.text}.")
        if slash := self.tokens.accept("/"):
            if not self._at_function():  # log n/2 and log 1/p, but not log n/log 2.
                raise Unreadable(slash, doubt)
            self.tokens.position -= 1
        return product_of(factors)

    def _argument_goes_on(self) -> bool:
        return self._factor_follows() and not (self._at_function() or self._notation())

    def at_operand(self) -> bool:
        return self.tokens.peek().text in OPENINGS or self._factor_follows()

    def _power_of_function(self, name: Token) -> Tree | None:
        """The 2 of log^2 n."""
        if not (sign := self.tokens.accept("^")):
            return None
        self.is_informal = True
        is_bracketed = self.tokens.are_next("{", "(")
        exponent = self._exponent()
        if operation(exponent) == "neg" or is_bracketed:
            reason = f"this may be a power, an inverse or a repetition of {name.text}; write it out"
            raise Unreadable(sign, reason)
        self.note(f"An exponent on {name.text} is read as a power of its value.")
        return exponent

    def _applied(self, name: Token, parts: list[Tree], base: Tree | None = None) -> Tree:
        word, said = _LETTERED.get(name.text, (name.text, ""))
        self.is_informal |= word != name.text
        if word == "entropy" and base is not None:
            said = f"with the subscript {as_text(base)} is the entropy for so many letters, to that base"
        if said:
            self.note(f"{name.text} {said}.")
        if word in ORDERS:
            if len(parts) != 1:
                raise Unreadable(name, f"{word}(.) takes one argument")
            return (word, *parts)
        if word == "log" and len(parts) == 1:
            if base is None and (
                own := next((x for x in self.definitions[::-1] if x.pattern.is_bare_log), None)
            ):
                return self.value_of(name, own, dict.fromkeys(own.pattern.parameters.values(), parts[0]))
            if base is None:
                self.note("log is to base 2; ln is the natural logarithm.")
            if base in (None, 2, ("e",)):
                return ("ln" if base == ("e",) else "log2", *parts)
        if name.text == "entropy" and len(parts) == 2:
            parts, base = parts[:1], parts[1]
        parts = [("neg", x) for x in parts] if name.text in ("Phi", "Φ") else parts
        word = "q_entropy" if word == "entropy" and base is not None else word
        base = 2 if word == "inverse_entropy" and len(parts) == 1 else base
        parts = parts if base is None else [*parts, base]
        if word not in FUNCTIONS:
            raise Unreadable(name, f"there is no function {word}")
        if len(parts) not in FUNCTIONS[word].counts:
            raise Unreadable(name, f"wrong number of arguments; write {FUNCTIONS[word].usage}")
        return (word, *parts)

    def _note_a_product(self, name: str) -> None:
        """A variable stands before a bracket. Say so where it looks like a function."""
        after = (self.name_at(1) or ("", self.tokens.position + 2))[1]
        holds_one_symbol = self.tokens.at(after).text == ")"
        is_lettered = name in _LETTERED and name not in _DIVERGENCES
        if holds_one_symbol or is_lettered or name in (*ORDERS, *FUNCTIONS, "f", "g"):
            self.note(f"{name} has a range, so {name}(...) is a product.")

    def _constant(self, name: str) -> Tree | None:
        """e or pi, unless it has a range."""
        if name in CONSTANTS and name in (self.variables or ()):
            self.note(f"{name} is a variable here, and not {CONSTANTS[name]}")
        return (name,) if name in CONSTANTS and not self.known(name) else None

    def differentiated(self, at: Token, name: str, body: Tree, point: Tree, order: int = 1) -> Tree:
        """The derivative of that order of `body`, as a function of `name`, at a point."""
        if not 1 <= order <= self.MAX_ORDER:
            raise Unreadable(at, f"a derivative may be of order 1 to {self.MAX_ORDER}")
        others = variables(body) - {name}
        if isinstance(point, str) and point not in others:
            x = point
        else:
            x = unused("t" if name == _AS_WRITTEN else name, {*others, *(self.variables or ()), *self.bound})
        body = substituted(body, {name: x})
        for place in range(1, order + 1):
            body = ("derivative", x, ("at", point if place == order else x), body)
        return body

    def function_alone(self, end: int, variable: str) -> Tree | None:
        """As the f of df/dx: a function whose name ends at that position, with no brackets after it."""
        token, (name, after) = self.tokens.peek(), self.name_at() or ("", 0)
        if after != end or self.known(name):
            return None
        head = (*(x.text for x in self.tokens.all[self.tokens.position : end]), "(")
        for definition in reversed(self.definitions):
            pattern = definition.pattern
            if pattern.texts[: len(head)] == head:
                inside = [x for place, x in pattern.parameters.items() if place >= len(head)]
                values = {
                    x: self._meant_by(token, x, {}) for x in pattern.parameters.values() if [x] != inside
                }
                values |= {inside[0]: variable} if len(inside) == 1 else {}
                return self.value_of(token, definition, values) if variable in values.values() else None
        is_entropy = name in ENTROPY_NAMES and not self.is_open
        return self._applied(token.spelled(name), [variable]) if is_entropy else None

    def is_defined(self, name: str) -> bool:
        """Whether it has a define as it stands, with no brackets."""
        return any(
            "".join(x.pattern.texts).replace("{", "").replace("}", "") == name for x in self.definitions
        )

    def _at_defined(self) -> bool:
        return self._defined() is not None

    def _defined(self) -> tuple[Definition, Match] | None:
        """The longest definition that fits here, then the one with fewest parameters, then the latest."""
        text = self.tokens.peek().text
        fitting = [
            (definition, found)
            for definition in reversed(self.definitions)
            if text.startswith(definition.pattern.texts[0]) and not definition.pattern.is_bare_log
            if (found := definition.pattern.match(self.tokens.all, self.tokens.position))
        ]
        best = max(
            fitting, key=lambda x: (x[1].end, -x[1].primes - x[1].power, -len(x[1].spans)), default=None
        )
        written = best and self.name_at()
        if best is None or not written:
            return best
        if self.known(written[0]):
            self.note(f"{written[0]} has a range here, so its define is not used.")
            return None
        is_usual = written[0] in (*ENTROPY_NAMES, *ORDERS) and best[1].end <= written[1]  # H_2(p) beside H_n.
        return None if is_usual and self._at_lettered_function() else best

    def _written_out(self) -> Tree:
        token, values, defined = self.tokens.peek(), {}, self._defined()
        assert defined
        start = self.tokens.position
        definition, (end, spans, primes, power) = defined
        for name, (first, last) in spans.items():
            self.tokens.position = first
            given, after = self.name_at() or ("", 0)
            is_random = after == last and self.kind_of(given) is Kind.RANDOM
            values[name] = self.new_name() if is_random else self.enclosed_number()
            if self.tokens.position != last:
                raise self.unexpected("expected an operator")
        self.tokens.position = end
        if self.tokens.are_next("^", "{", "("):
            raise Unreadable(token, "this symbol has no define with such a superscript")
        if self.tokens.peek().text == "(":
            self.note(f"The define of {token.text} takes no brackets, so those after it make a product.")
        if not definition.recurs_in and (unused_ones := sorted(spans.keys() - variables(definition.body))):
            self.note(f"The define of {token.text} gives the same value for every {unused_ones[0]}.")
        if primes and self.tokens.at(start + 1).text == "^":
            self.note(f"The superscript of {token.text} is read as the order of a derivative.")
        if power:
            self.note(f"An exponent on {token.text} is read as a power of its value.")
            return ("^", self.value_of(token, definition, values), power)
        if not primes:
            return self.value_of(token, definition, values)
        *_, argument = spans
        function = self.value_of(token, definition, values | {argument: _AS_WRITTEN})
        return self.differentiated(token, _AS_WRITTEN, function, values[argument], primes)

    def value_of(self, token: Token, definition: Definition, values: dict[str, Tree]) -> Tree:
        """What a defined symbol stands for, where its parameters have these values."""
        self.is_informal = True
        body = definition.body
        try:
            if index := definition.recurs_in:  # A first term may use a variable of the same name.
                body = general_term(definition, self.definitions, _PLACE)
                values = {_PLACE if name == index else name: value for name, value in values.items()}
        except NoRecurrence as missing:
            raise Unreadable(token, f"the sequence {token.text} {missing}") from missing
        for name in CONSTANTS:
            if name in (self.variables or ()) and (name,) in subtrees(body):
                body = replaced(body, (name,), self._constant(name) or name)
        free = sorted(variables(body) - values.keys())
        meant = {x: self._as_product(x, body, values) or self._meant_by(token, x, values) for x in free}
        tree = substituted(body, values | meant)
        for words in definition.notes:
            self.note(words)
        if any(islice((True for _ in subtrees(tree)), MAX_LENGTH, None)) or _height(tree) > _MAX_HEIGHT:
            raise Unreadable(token, "this is too long once its defined symbols are written out")
        return tree

    def _as_product(self, name: str, body: Tree, values: Mapping[str, Tree]) -> Tree | None:
        """The np of a define in plain text, unless it has a range, or a power may belong to one letter."""
        factors = [values.get(letter) or self.known(letter) for letter in name]
        if len({*name}) < max(len(name), 2) or None in factors or self.known(name) or name in LETTER_COMMANDS:
            return None
        if any(name in arguments(part) for part in uses(body, "^", "factorial")):
            return None
        self.note(f"{name} is read as {'*'.join(name)}.")
        return ("*", *factors)

    def _meant_by(self, token: Token, name: str, values: Mapping[str, Tree]) -> Tree:
        """A name in a define that is no parameter of it."""
        known, (stem, _, place) = self.known(name), name.partition("_")
        vector = values.get(stem) or self.known(stem)
        if known is None and place and isinstance(vector, str) and self.kind_of(vector) is Kind.TUPLE:
            index = int(place) if place.isdigit() else values.get(place) or self._meant_by(token, place, {})
            return ("entry", vector, index)
        if known is None and not self.is_open:
            raise NoRange(token, f"the define of {token.text} uses {name}, which has no range here")
        if known in self.bound:
            self.note(f"In the define of {token.text}, {name} is taken for the variable that is bound here.")
        return known or name


def _height(tree: Tree) -> int:
    return 1 + max(map(_height, arguments(tree)), default=0)
