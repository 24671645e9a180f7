"""What LaTeX adds to the grammar: scripts, fractions, brackets, and the spelling of names and functions."""

import re
from itertools import dropwhile, takewhile
from typing import Any, ClassVar

from sigcodes.proofs.statements.language.clauses import Clause, Clauses
from sigcodes.proofs.statements.language.grammar import CONDITION_WORDS
from sigcodes.proofs.statements.language.latex import binders, commands
from sigcodes.proofs.statements.language.names import (
    ENTROPY_NAMES,
    LETTER_COMMANDS,
    PRIME,
    RESERVED,
    plain_form,
    variables_printed_as,
)
from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.scope import Kind
from sigcodes.proofs.statements.language.tokens import Gap, Lexeme, NoRange, Token, Unreadable
from sigcodes.proofs.statements.language.tree import ORDERS, TRUE, Tree, conjunction, operation, product_of
from sigcodes.proofs.statements.operators import FUNCTIONS

_BRACKETS = {"(": ")", "[": "]", r"\{": r"\}"}
_CONSTRUCTS = (r"\frac", r"\binom", r"\brack", r"\sqrt", r"\root", r"\begin{cases}", "{", "[", r"\{")
_BEFORE_A_SUM = ("mod", "+", "(", "{", "[", ",", "=", "<", ">", "<=", ">=")
_OPEN_ENDED = (r"\sum", r"\prod", r"\int", r"\lim", r"\sup", r"\inf")  # Nothing printed closes them.

_NEEDS_ITS_Q = "this may be a Stirling number; a Gaussian binomial needs its q"


class LatexParser(Clauses):
    """With `is_open`, a name that is not in `scope` is a variable too, unless it looks like a function."""

    advice: ClassVar[dict[str, str]] = commands.ADVICE

    def __init__(self, *given: Any, **options: Any) -> None:
        super().__init__(*given, **options)
        self.notations += binders.notations(self)
        self.is_a_define = False  # Then a letter with an index for its subscript may be a vector.
        self._spellings: dict[str, str] = {}  # How each variable was first written.
        self._spaced_factor: Token | None = None  # As the n of a \le b \; n \ge 1.
        self._digits_end = -1  # The position after the last unseen group that ended in a digit.

    def clauses(self) -> list[Clause]:
        found = [self.clause()]
        while self.tokens.accept(";"):
            found.append(self.clause())
        if len(found) > 1 and any(clause.conditions or clause.is_eventual for clause in found):
            self.note("A condition applies only to the statement beside it.")
        self.finish()
        return found

    def unexpected(self, wanted: str, advice: str = "") -> Unreadable:
        token = self.tokens.peek()
        if token.text in self.advice and token.text != ")":
            return Unreadable(token, f"{token} is not read here: {self.advice[token.text]}")
        if (
            token.text[:1] == "\\"
            and token.text[1:].isalpha()
            and token.text not in (r"\rvert", *_CONSTRUCTS)
        ):
            return Unreadable(token, f"the command {token.text} is not known; a define can give it a value")
        return super().unexpected(
            wanted, advice or (r"write \cdot to multiply" if token.sort is Lexeme.NUMBER else "")
        )

    def _relation_sign(self) -> Token | None:
        if self.tokens.peek().text == "in" and self.tokens.peek(1).text in ORDERS:
            return self.tokens.take().spelled("==")
        return super()._relation_sign()

    def _as_meant(self, signs: list[Token], modulus: Tree | None) -> list[Token]:
        if self._spaced_factor and {sign.text[0] for sign in signs} >= {"<", ">"}:
            reason = r"this may be a factor, or begin a condition; write \cdot, or \text{ for }"
            raise Unreadable(self._spaced_factor, reason)
        if self._spaced_factor and len(signs) > 1 and self._spaced_factor.sort is Lexeme.NAME:
            place = self.tokens.all.index(self._spaced_factor)
            if self.tokens.all[place + 1] in signs and self.tokens.all[place - 1].sort is not Lexeme.NUMBER:
                self.note(
                    f"After its space, {self._spaced_factor.text} is a factor, and begins no condition."
                )
        self._spaced_factor = None
        return super()._as_meant(signs, modulus)

    def _accept_remainder(self) -> Token | None:
        if sign := super()._accept_remainder():
            self.note("mod applies to the product before it, and not to a whole sum.")
        return sign

    def _at_factor(self) -> bool:
        token = self.tokens.peek()
        return token.sort in (Lexeme.NAME, Lexeme.FUNCTION) or token.text in _CONSTRUCTS or self._at_defined()

    def _at_function(self) -> bool:
        if self.tokens.peek().sort is Lexeme.FUNCTION:
            return True
        if defined := self._defined():
            return defined[0].pattern.texts[-1] == ")"
        return self._at_lettered_function()

    def _exponent(self) -> Tree:
        texts = self.tokens.texts(-2, 5)
        is_label = texts[2:4] == ["{", "("] and texts[5:] == [")", "}"]
        is_label |= texts[3] in ("*", "+", "-", r"\star") and texts[4] == "}"
        if is_label and self.tokens.peek(-2).sort is not Lexeme.NUMBER:
            raise Unreadable(self.tokens.peek(-1), "this superscript is no power; it needs a define")
        return self.braced()

    def _factor_follows(self) -> bool:
        """TeX prints a number after a letter as it prints any factor."""
        token, before = self.tokens.peek(), self.tokens.peek(-1)
        if token.sort is Lexeme.NUMBER and (before.sort is Lexeme.NAME or before.text in ("!", r"\rvert")):
            return bool(token.gap) or before.text + token.text not in self.scope
        return super()._factor_follows()

    def _next_factor(self) -> Tree:
        ahead = [self.tokens.peek(place) for place in range(-1, 7)]
        self._spaced_factor = ahead[1] if ahead[1].gap >= Gap.SEEN else self._spaced_factor
        exponent = list(takewhile(lambda token: not token.gap, ahead[1:4]))
        if ahead[0].sort is Lexeme.NUMBER and re.match(r"[eE][-+]?[0-9]", "".join(x.text for x in exponent)):
            raise Unreadable(ahead[1], r"in LaTeX, e is a factor; write \cdot 10^{...} or \cdot e")
        has_numerals = all(ahead[place].text.isdigit() for place in (0, 3, 6))
        if has_numerals and ahead[1].text == r"\frac" and ahead[4].text == ahead[7].text == "}":
            raise Unreadable(ahead[1], r"this may be a mixed number or a product; write + or \cdot")
        return super()._next_factor()

    def _primary(self) -> Tree:
        token = self.tokens.peek()
        if token.sort is Lexeme.FUNCTION:
            return self._call(self.tokens.take())
        if token.sort is Lexeme.NAME:
            return self._named()
        if token.text not in _CONSTRUCTS:
            raise self.unexpected("expected a number", "something is missing here")
        self.tokens.take()
        match token.text:
            case r"\frac":
                return ("/", self.braced(), self.braced())
            case r"\binom" | r"\brack":
                return self._binomial(token)
            case r"\sqrt":
                return ("sqrt", self.braced())
            case r"\root":
                degree = self.braced()
                self.note("A root of a negative number has no value here.")
                return ("^", self.braced(), ("/", 1, degree))
            case r"\begin{cases}":
                return self._cases()
        return self._unseen_group(token) if token.text == "{" else self._other_brackets(token)

    def _binomial(self, command: Token) -> Tree:
        top = self.braced()
        self.expect("{")
        parts = self.numbers("}")
        if len(parts) == 1 and self.tokens.accept("_"):
            return ("qbinomial", top, *parts, self.braced())
        if command.text == r"\brack":
            raise Unreadable(command, _NEEDS_ITS_Q)
        if len(parts) == 1:
            return ("binomial", top, *parts)
        self.note("A binomial with several lower entries is read as n!/(a! b! ...).")
        return ("/", ("factorial", top), product_of([("factorial", part) for part in parts]))

    def _unseen_group(self, opening: Token) -> Tree:
        """Braces are not printed, so they must not change the meaning: {a+b}c prints as a + bc."""
        first, before = self.tokens.position, self.tokens.peek(-2).text
        inner = self.within_brackets(self.formula)
        is_single = self.last_power == (first, self.tokens.position)
        self.expect("}")
        if isinstance(inner, str) and self.scope.get(inner) is Kind.TUPLE and self.tokens.accept("_"):
            return ("entry", inner, self.braced())
        self._require_digits_apart(first - 1)
        start, following = self.tokens.at(first), self.tokens.peek().text
        if operation(inner) in ("+", "neg", "mod") or start.text == "+":
            is_bound = first > 1 and before not in _BEFORE_A_SUM
            is_bound |= following in ("*", "/", "%", "^", "!") or self._factor_follows()
        else:
            is_bound = following in ("^", "!") or before == "/"
            is_bound |= operation(inner) == "/" and self._factor_follows()
        if following in ("^", "!") and (start.sort is Lexeme.FUNCTION or start.text in _OPEN_ENDED):
            is_single &= start.text not in _OPEN_ENDED and self.tokens.peek(-2).text == ")"
        if is_bound and not is_single:
            raise Unreadable(opening, "braces are not printed, so this group needs brackets")
        return inner

    def _require_digits_apart(self, opening: int) -> None:
        r"""2{3} prints as 23, and 2{\tfrac12} as a mixed number. The group has just been read."""
        tokens, end = self.tokens, self.tokens.position
        ahead = [x.text for x in dropwhile(lambda x: x.text == "{", tokens.all[opening:end])]
        begins_with_digits = bool(re.match(r"[\d.]|\\frac\{\d+\}\{\d+\}", "".join(ahead[:7])))
        follows_digits = self._digits_end == opening or tokens.at(opening - 1).sort is Lexeme.NUMBER
        if tokens.peek(-2).sort is Lexeme.NUMBER or self._digits_end == end - 1:
            self._digits_end = end
        if (follows_digits and begins_with_digits) or (
            self._digits_end == end and tokens.peek().sort is Lexeme.NUMBER
        ):
            raise Unreadable(tokens.at(opening), r"braces are not printed, so these digits need \cdot")

    def _other_brackets(self, opening: Token) -> Tree:
        if opening.text == "[" and (stack := self.tokens.accept(r"\stack")):
            parts = [self.braced(), self.braced()]
            if not self.tokens.accept_all("]", "_"):
                raise Unreadable(stack, _NEEDS_ITS_Q)
            return ("qbinomial", *parts, self.braced())
        first, inner = self.tokens.position, self.enclosed_number()
        is_single = self.last_power == (first, self.tokens.position)
        self.expect(_BRACKETS[opening.text])
        if first - 1 == self.operand_start:
            return inner
        if operation(inner) == "/" or (is_single and operation(inner) != "^"):
            raise Unreadable(
                opening, r"these brackets may mean a whole or fractional part; write \lfloor or ("
            )
        self.note("Square and curly brackets are read as round ones.")
        return inner

    def _cases(self) -> Tree:
        parts: list[Tree] = []
        while not self.tokens.accept(r"\end{cases}") or not parts:
            value = self.number()
            self.tokens.accept(",")
            self.expect("&")
            self.tokens.accept(*CONDITION_WORDS)
            when = [] if self.tokens.accept("otherwise", "else") else self.condition()
            parts += [conjunction(when) if when else TRUE, value]
            self.tokens.accept(",", ".", ";")
            if self.tokens.peek().text != r"\end{cases}":
                self.expect("\\\\")
        return ("cases", *parts)

    def known(self, name: str) -> str | None:
        found = variables_printed_as(name, self.bound) or variables_printed_as(name, self.variables or ())
        if len(set(found)) > 1:
            raise Unreadable(self.tokens.peek(), f"this may be {found[0]} or {found[1]}")
        return found[0] if found else None

    def _named(self) -> Tree:
        token = self.tokens.peek()
        is_indexed = (
            self.is_a_define and self.tokens.peek(3).text in self.bound and self.tokens.peek(4).text == "}"
        )
        if (is_indexed or self.kind_of(token.text) is Kind.TUPLE) and self.tokens.peek(1).text == "_":
            self.tokens.position += 2
            return ("entry", self.known(token.text) or token.text, self.braced())
        if self.tokens.are_next("d", "(") and self.kind_of(self.tokens.peek(2).text) is Kind.CODE:
            self.tokens.position += 2
            return self._applied(token.spelled("code_distance"), self.numbers(")"))
        name, end = self.name_at() or ("", 0)
        if self._at_lettered_function():
            letter = name.replace(PRIME, "")
            if letter[:2] in ("h_", "H_") and letter not in ENTROPY_NAMES:
                return self._call(self.tokens.take())
            self.tokens.position = end
            return self._called(token.spelled(letter), primes=name.count(PRIME))
        if constant := self._constant(name):
            self.tokens.position = end
            if name == "pi" and self.tokens.peek().text == "(" and self.tokens.peek(2).text == ")":
                raise Unreadable(token, r"\pi(n) may count primes; a product needs \cdot here")
            if name == "pi" and self.tokens.peek().text == "(":
                self.note(r"\pi(...) is a product, and no count of primes.")
            return constant
        known = self.variable_name()
        is_word = len(token.text) > 1 and token.text not in (*LETTER_COMMANDS, "pi") and "_" not in token.text
        if is_word and self.tokens.peek().sort is Lexeme.NAME and self.tokens.peek().gap < Gap.SEEN:
            if self.is_open and known not in self.scope:
                raise Unreadable(token, f"{name} looks like a function; it needs a define")
            self.note(f"{name} has a range, so it multiplies what follows it.")
        return known

    def variable_name(self) -> str:
        token, written = self.tokens.peek(), self.name_at()
        if written is None:
            raise self.unexpected("expected the name of a variable")
        name, end = written
        known, script = self.known(name), self.tokens.all[self.tokens.position + 1 : end]
        with self.tokens.looking_at(end):
            is_called = self.tokens.peek().text == "(" and self._factor_follows()
        is_called |= [x.text for x in self.tokens.all[end : end + 3]] == ["^", "{", "("] and not known
        is_index = [x.text in self.bound for x in script if x.sort is Lexeme.NAME]
        is_word = len(is_index) > 2 and not all(is_index)  # The i of d_{min} is no index.
        varies = any(is_index) and not is_word and known not in self.bound
        is_compound = not {"+", "-"}.isdisjoint(x.text for x in script)
        varies |= is_compound and not known and self.is_open  # In a define, v_{i+1} is meant to follow i.
        if not name.isidentifier() or varies or (is_called and not known):
            kind = "looks like a function" if is_called else "depends on its subscript"
            raise Unreadable(token, f"{token.text} {kind}; it needs a define{', or a range' * (not script)}")
        if not known and not self.is_open:
            raise NoRange(token, f"{name} has no range here; give it one, such as {name}=1..100")
        if not known and name in RESERVED:
            raise Unreadable(token, RESERVED[name])
        known = known or name
        first = self._spellings.setdefault(known, name)
        if first != name and plain_form(first) == plain_form(name):
            raise Unreadable(token, f"{name} and {first} may be two variables; give each a range")
        self.tokens.position = end
        if is_called:
            self._note_a_product(known)
        return known

    def _call(self, name: Token) -> Tree:
        base = None
        if self.tokens.peek().text == "_":
            if name.text not in ("log", "h", "H"):
                raise Unreadable(name, f"{name.text} with a subscript is not read")
            self.tokens.take()
            base = self.braced()
        return self._called(name, base)

    def _parts_of_call(self, name: Token) -> list[Tree]:
        opening = self.tokens.peek()
        if opening.text == "{" and self.tokens.peek(1).text not in _BRACKETS:
            return [self._braced_argument(name)]
        if opening.text == "{":  # \log{(n+1)}
            self.tokens.take()
            parts = self.numbers(_BRACKETS[self.tokens.take().text])
            if not self.tokens.accept("}"):
                raise Unreadable(opening, f"use brackets to show where the argument of {name.text} ends")
        elif opening.text in _BRACKETS:
            parts = self.numbers(_BRACKETS[self.tokens.take().text])
        else:
            return [self._bare_argument(name)]
        function = FUNCTIONS.get("log" if name.text == "lg" else name.text)
        if function and function.is_often_bare and self.tokens.peek().text in ("^", "!"):
            reason = f"this may apply to {name.text}(...) or to its argument; use brackets to show which"
            raise Unreadable(self.tokens.peek(), reason)
        return parts

    def _braced_argument(self, name: Token) -> Tree:
        r"""\log{n} prints as \log n, and is read so. The braces of \log{2n} settle where it ends."""
        end = self.tokens.end_of_group(self.tokens.position)
        if self.tokens.all[end].text in ("^", "!"):
            return self._bare_argument(name)
        opening, inner = self.tokens.peek(), self.braced()
        if operation(inner) in ("+", "mod") and name.text not in ("max", "min"):
            raise Unreadable(opening, "braces are not printed, so this argument needs brackets")
        goes_on = self.tokens.peek().text == "/" or self._argument_goes_on()
        if goes_on or operation(inner) == "*":
            self.note(f"The braces show that the argument of {name.text} is {as_text(inner)}.")
        return inner
