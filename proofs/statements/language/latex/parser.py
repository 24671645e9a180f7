"""What LaTeX adds to the grammar: scripts, fractions, functions, series, limits and defined symbols."""

import re
from collections.abc import Mapping, Sequence
from itertools import islice, takewhile
from typing import ClassVar

from sigcodes.exact.errors import InputError
from sigcodes.proofs.statements.language.grammar import (
    CONDITION_WORDS,
    ENTROPY_NAMES,
    RESERVED,
    Clause,
    Grammar,
    product_of,
)
from sigcodes.proofs.statements.language.latex import commands
from sigcodes.proofs.statements.language.latex.definitions import Definition, Span
from sigcodes.proofs.statements.language.names import PRIME, plain_form, variables_printed_as
from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.scope import Kind
from sigcodes.proofs.statements.language.tokens import MAX_LENGTH, Gap, Lexeme, Token, Tokens
from sigcodes.proofs.statements.language.tree import (
    INFINITY,
    ORDERS,
    TRUE,
    Tree,
    arguments,
    conjunction,
    minus,
    operation,
    substituted,
    subtrees,
    variables,
)

_MAX_HEIGHT = 100  # Of a tree, once its defined symbols are written out.
_BRACKETS = {"(": ")", "[": "]", r"\{": r"\}"}
_LARGE_OPERATORS = {r"\sum": "sum", r"\prod": "product", r"\lim": "limit"}
_OFTEN_BARE = ("log", "ln", "lg", "sin", "cos", "sinh", "cosh", "tanh")  # So \ln(1+x)^2 has two readings.
_CONSTRUCTS = (r"\frac", r"\binom", r"\sqrt", r"\root", r"\begin{cases}", "{", "[", r"\{")


class LatexParser(Grammar):
    """With `is_open`, a name that is not in `scope` is a variable too, unless it looks like a function."""

    advice: ClassVar[dict[str, str]] = commands.ADVICE

    def __init__(
        self,
        tokens: Tokens,
        scope: Mapping[str, Kind],
        definitions: Sequence[Definition],
        growing: str | None = None,
        *,
        is_open: bool = False,
    ) -> None:
        super().__init__(tokens, scope, growing, definitions)
        self.is_a_define = False  # Then a letter with an index for its subscript may be a vector.
        self._scope, self._definitions, self._is_open = scope, definitions, is_open
        self._indices: list[str] = []
        self._spellings: dict[str, str] = {}  # How each variable was first written.
        self._spaced_factor: Token | None = None  # As the n of a \le b \; n \ge 1.

    def clauses(self) -> list[Clause]:
        found = [self.clause()]
        while self.tokens.accept(";"):
            found.append(self.clause())
        if len(found) > 1 and any(clause.conditions or clause.is_eventual for clause in found):
            self.note("A condition applies only to the statement beside it.")
        self.finish()
        return found

    def finish(self) -> None:
        if self.tokens.peek().sort is not Lexeme.END:
            raise self.unexpected("expected an operator")

    def unexpected(self, wanted: str, advice: str = "") -> InputError:
        token = self.tokens.peek()
        if token.text in self.advice and token.text != ")":
            return self.tokens.mistake(token, f"{token} is not read here: {self.advice[token.text]}")
        if (
            token.text[:1] == "\\"
            and token.text[1:].isalpha()
            and token.text not in (r"\rvert", *_CONSTRUCTS)
        ):
            return self.tokens.mistake(
                token, f"the command {token.text} is not known; a define can give it a value"
            )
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
            raise self.tokens.mistake(self._spaced_factor, reason)
        if self._spaced_factor and len(signs) > 1 and self._spaced_factor.sort is Lexeme.NAME:
            place = self.tokens.all.index(self._spaced_factor)
            if self.tokens.all[place + 1] in signs and self.tokens.all[place - 1].sort is not Lexeme.NUMBER:
                self.note(
                    f"After its space, {self._spaced_factor.text} is a factor, and begins no condition."
                )
        self._spaced_factor = None
        return super()._as_meant(signs, modulus)

    def _relations(self) -> Tree:
        start, left = self.tokens.peek(), super()._relations()
        if not self.tokens.accept("→"):
            return left
        if self.tokens.accept_all("_", "{"):
            name = self._tending()
            self.expect("}")
            return ("==", ("limit", self._numeric(start, left), name), self.number())
        limit = self.number()
        has_comma, is_bracketed = self.tokens.accept(","), self.tokens.accept("(")
        if not (self.tokens.accept("as") or (has_comma and self.tokens.peek(1).text == "→")):
            raise self.tokens.mistake(start, r"a limit must say what grows, as in \text{ as } n \to \infty")
        name = self._tending()
        if is_bracketed:
            self.expect(")")
        return ("==", ("limit", self._numeric(start, left), name), limit)

    def _tending(self) -> str:
        name = self._variable_name()
        self.expect("→", r"write n \to \infty")
        self.tokens.accept("+")
        if not self.tokens.accept("∞"):
            raise self.tokens.mistake(
                self.tokens.peek(), "a limit is read only as its variable grows without end"
            )
        return name

    def _large_follows(self) -> bool:
        start, ahead = self.tokens.position, self._written_name()
        self.tokens.position = ahead[1] if ahead else start
        found = self.tokens.peek().text in ("sufficiently", "large")
        self.tokens.position = start
        return found

    def _accept_remainder(self) -> Token | None:
        if sign := super()._accept_remainder():
            self.note("mod applies to the product before it, and not to a whole sum.")
        return sign

    def _at_factor(self) -> bool:
        token = self.tokens.peek()
        return token.sort in (Lexeme.NAME, Lexeme.FUNCTION) or (
            token.text in (*_CONSTRUCTS, *_LARGE_OPERATORS) or self._defined() is not None
        )

    def _at_chance(self) -> bool:
        return super()._at_chance() and self._defined() is None

    def _at_function(self) -> bool:
        token = self.tokens.peek()
        if token.sort is Lexeme.FUNCTION or token.text in _LARGE_OPERATORS:
            return True
        if defined := self._defined():
            return defined[0].pattern.texts[-1] == ")"
        return self._at_lettered_function()

    def _at_lettered_function(self) -> bool:
        """H(p), H_2^2(p) or O(n), where the letter has no range."""
        name, end = self._written_name() or ("", 0)
        if name not in (*ENTROPY_NAMES, *ORDERS) or self._known(name):
            return False
        tokens = self.tokens.all
        if tokens[end].text == "^" and name in ENTROPY_NAMES:
            end = self._end_of_group(end + 1)
        return tokens[end + (tokens[end].text == "{")].text in _BRACKETS

    def _end_of_group(self, position: int) -> int:
        depth = 0
        for end in range(position, len(self.tokens.all) - 1):
            depth += (self.tokens.all[end].text == "{") - (self.tokens.all[end].text == "}")
            if not depth:
                return end + 1
        return len(self.tokens.all) - 1

    def _braced(self) -> Tree:
        self.expect("{")
        inner = self._enclosed(self.number)
        self.expect("}")
        return inner

    def _exponent(self) -> Tree:
        texts = [self.tokens.peek(ahead).text for ahead in range(-2, 5)]
        is_label = texts[2:4] == ["{", "("] and texts[5:] == [")", "}"]
        is_label |= texts[3] in ("*", "+", "-", r"\star") and texts[4] == "}"
        if is_label and self.tokens.peek(-2).sort is not Lexeme.NUMBER:
            raise self.tokens.mistake(self.tokens.peek(-1), "this superscript is no power; it needs a define")
        return self._braced()

    def _factor_follows(self) -> bool:
        """TeX prints a number after a letter as it prints any factor."""
        token, before = self.tokens.peek(), self.tokens.peek(-1)
        if token.sort is Lexeme.NUMBER and (before.sort is Lexeme.NAME or before.text in ("!", r"\rvert")):
            return bool(token.gap) or before.text + token.text not in self._scope
        return super()._factor_follows()

    def _next_factor(self) -> Tree:
        ahead = [self.tokens.peek(place) for place in range(-1, 7)]
        self._spaced_factor = ahead[1] if ahead[1].gap >= Gap.SEEN else self._spaced_factor
        exponent = list(takewhile(lambda token: not token.gap, ahead[1:4]))
        if ahead[0].sort is Lexeme.NUMBER and re.match(r"[eE][-+]?[0-9]", "".join(x.text for x in exponent)):
            raise self.tokens.mistake(ahead[1], r"in LaTeX, e is a factor; write \cdot 10^{...} or \cdot e")
        has_numerals = all(ahead[place].text.isdigit() for place in (0, 3, 6))
        if has_numerals and ahead[1].text == r"\frac" and ahead[4].text == ahead[7].text == "}":
            raise self.tokens.mistake(ahead[1], r"this may be a mixed number or a product; write + or \cdot")
        return super()._next_factor()

    def _primary(self) -> Tree:
        token = self.tokens.peek()
        if defined := self._defined():
            return self._written_out(*defined)
        if token.sort is Lexeme.FUNCTION:
            return self._call(self.tokens.take())
        if token.sort is Lexeme.NAME:
            return self._named()
        if token.text not in (*_CONSTRUCTS, *_LARGE_OPERATORS):
            raise self.unexpected("expected a number", "something is missing here")
        self.tokens.take()
        match token.text:
            case r"\frac":
                return self._fraction(token)
            case r"\binom":
                return self._binomial()
            case r"\sqrt":
                return ("sqrt", self._braced())
            case r"\root":
                degree = self._braced()
                self.note("A root of a negative number has no value here.")
                return ("^", self._braced(), ("/", 1, degree))
            case r"\lim":
                return self._limit(token)
            case r"\sum" | r"\prod":
                return self._series(token)
            case r"\begin{cases}":
                return self._cases()
        return self._unseen_group(token) if token.text == "{" else self._other_brackets(token)

    def _fraction(self, command: Token) -> Tree:
        if self.tokens.are_next("{", "d"):
            below = self.tokens.all[self._end_of_group(self.tokens.position) :][:3]
            if [token.text for token in below[:2]] == ["{", "d"] and below[-1].sort is Lexeme.NAME:
                if self._is_open or not self._known("d"):
                    raise self.tokens.mistake(command, "there are no derivatives")
                self.note("d has a range, so a fraction such as d/dx is no derivative.")
        return ("/", self._braced(), self._braced())

    def _binomial(self) -> Tree:
        top = self._braced()
        self.expect("{")
        parts = self._arguments("}")
        if len(parts) == 1:
            return ("binomial", top, *parts)
        self.note("A binomial with several lower entries is read as n!/(a! b! ...).")
        return ("/", ("factorial", top), product_of([("factorial", part) for part in parts]))

    def _unseen_group(self, opening: Token) -> Tree:
        """Braces are not printed, so they must not change the meaning: {a+b}c prints as a + bc."""
        first, before = self.tokens.position, self.tokens.peek(-2).text
        is_first = first == 1
        inner = self._enclosed(lambda: self._nested(self.formula))
        is_single = self._last_power == (first, self.tokens.position)
        self.expect("}")
        if isinstance(inner, str) and self._scope.get(inner) is Kind.TUPLE and self.tokens.accept("_"):
            return ("entry", inner, self._braced())
        following = self.tokens.peek().text
        if operation(inner) in ("+", "neg", "mod"):
            is_bound = not is_first and before not in (
                "mod",
                "+",
                "(",
                "{",
                "[",
                ",",
                "=",
                "<",
                ">",
                "<=",
                ">=",
            )
            is_bound |= following in ("*", "/", "%", "^", "!") or self._factor_follows()
        else:
            is_bound = following in ("^", "!") or before == "/"
        if is_bound and not is_single:
            raise self.tokens.mistake(opening, "braces are not printed, so this group needs brackets")
        return inner

    def _other_brackets(self, opening: Token) -> Tree:
        first, inner = self.tokens.position, self._enclosed(self.number)
        is_single = self._last_power == (first, self.tokens.position)
        self.expect(_BRACKETS[opening.text])
        if operation(inner) == "/" or (is_single and operation(inner) != "^"):
            raise self.tokens.mistake(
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
            when = [] if self.tokens.accept("otherwise", "else") else self._condition()
            parts += [conjunction(when) if when else TRUE, value]
            self.tokens.accept(",", ".", ";")
            if self.tokens.peek().text != r"\end{cases}":
                self.expect("\\\\")
        return ("cases", *parts)

    def _written_name(self) -> tuple[str, int] | None:
        """The name that comes next, with its subscript and primes, and the position after it."""
        tokens, end = self.tokens.all, self.tokens.position + 1
        if self.tokens.peek().sort is not Lexeme.NAME:
            return None
        name = self.tokens.peek().text
        if tokens[end].text == "_":
            last = self._end_of_group(end + 1)
            script = [token for token in tokens[end + 2 : last - 1] if token.text not in ("{", "}")]
            name += "_" + "".join("_" if token.text in (",", r"\_") else token.text for token in script)
            end = last
        while tokens[end].text == "'":
            name, end = name + PRIME, end + 1
        return name, end

    def _known(self, name: str) -> str | None:
        found = variables_printed_as(name, self._indices) or variables_printed_as(name, self._scope)
        if len(set(found)) > 1:
            raise self.tokens.mistake(self.tokens.peek(), f"this may be {found[0]} or {found[1]}")
        return found[0] if found else None

    def _named(self) -> Tree:
        token = self.tokens.peek()
        stem = self._known(token.text) or ""
        is_indexed = (
            self.is_a_define and self.tokens.peek(3).text in self._indices and self.tokens.peek(4).text == "}"
        )
        if (is_indexed or self._scope.get(stem) is Kind.TUPLE) and self.tokens.peek(1).text == "_":
            self.tokens.position += 2
            return ("entry", stem or token.text, self._braced())
        code = self._known(self.tokens.peek(2).text) if self.tokens.are_next("d", "(") else None
        if code and self._scope.get(code) is Kind.CODE:
            self.tokens.position += 2
            return self._applied(token.spelled("code_distance"), self._arguments(")"))
        name, end = self._written_name() or ("", 0)
        if self._at_lettered_function():
            self.tokens.position = end
            return self._call(token.spelled(name))
        if name in ("e", "pi"):
            self.tokens.position = end
            if name == "pi" and self.tokens.peek().text == "(" and self.tokens.peek(2).text == ")":
                raise self.tokens.mistake(token, r"\pi(n) may count primes; a product needs \cdot here")
            if name == "pi" and self.tokens.peek().text == "(":
                self.note(r"\pi(...) is a product, and no count of primes.")
            return (name,)
        return self._variable_name()

    def _variable_name(self) -> str:
        token, written = self.tokens.peek(), self._written_name()
        if written is None:
            raise self.unexpected("expected the name of a variable")
        name, end = written
        known, script = self._known(name), self.tokens.all[self.tokens.position + 1 : end]
        is_called = self.tokens.all[end].text == "(" and self.tokens.all[end + 1].text != "mod"
        is_called |= [x.text for x in self.tokens.all[end : end + 3]] == ["^", "{", "("] and not known
        is_index = [x.text in self._indices for x in script if x.sort is Lexeme.NAME]
        is_word = len(is_index) > 2 and not all(is_index)  # The i of d_{min} is no index.
        varies = any(is_index) and not is_word and known not in self._indices
        if not name.isidentifier() or varies or (is_called and not known):
            kind = "looks like a function" if is_called else "depends on its subscript"
            raise self.tokens.mistake(
                token, f"{token.text} {kind}; it needs a define{', or a range' * (not script)}"
            )
        if not known and not self._is_open:
            raise self.tokens.mistake(token, f"{name} has no range here; give it one, such as {name}=1..100")
        if not known and name in RESERVED:
            raise self.tokens.mistake(
                token, f"{name} is {RESERVED[name]}, so the variable needs another name"
            )
        known = known or name
        first = self._spellings.setdefault(known, name)
        if first != name and plain_form(first) == plain_form(name):
            raise self.tokens.mistake(token, f"{name} and {first} may be two variables; give each a range")
        self.tokens.position = end
        if is_called:
            self._note_a_product(known)
        return known

    def _call(self, name: Token) -> Tree:
        base = None
        if self.tokens.peek().text == "_":
            if name.text != "log":
                raise self.tokens.mistake(name, f"{name.text} with a subscript is not read")
            self.tokens.take()
            base = self._braced()
        exponent = self._power_of_function(name)
        parts = self._parts_of_call(name)
        bare_log = next((x for x in reversed(self._definitions) if x.pattern.is_bare_log), None)
        if name.text in ORDERS and len(parts) == 1:
            value: Tree = (name.text, *parts)
        elif name.text in ORDERS:
            raise self.tokens.mistake(name, f"{name.text}(.) takes one argument")
        elif name.text == "log" and base is None and bare_log and len(parts) == 1:
            value = self._substituted(
                name, bare_log, dict.fromkeys(bare_log.pattern.parameters.values(), parts[0])
            )
        else:
            value = self._applied(name, parts, base)
        return value if exponent is None else ("^", value, exponent)

    def _parts_of_call(self, name: Token) -> list[Tree]:
        opening = self.tokens.peek()
        if opening.text == "{" and self.tokens.peek(1).text not in _BRACKETS:
            return [self._braced_argument(name)]
        if opening.text == "{":  # \log{(n+1)}
            self.tokens.take()
            parts = self._arguments(_BRACKETS[self.tokens.take().text])
            if not self.tokens.accept("}"):
                raise self.tokens.mistake(
                    opening, f"use brackets to show where the argument of {name.text} ends"
                )
        elif opening.text in _BRACKETS:
            parts = self._arguments(_BRACKETS[self.tokens.take().text])
        else:
            return [self._bare_argument(name)]
        if name.text in _OFTEN_BARE and self.tokens.peek().text in ("^", "!"):
            reason = f"this may apply to {name.text}(...) or to its argument; use brackets to show which"
            raise self.tokens.mistake(self.tokens.peek(), reason)
        return parts

    def _braced_argument(self, name: Token) -> Tree:
        r"""\log{n} prints as \log n, and is read so. The braces of \log{2n} settle where it ends."""
        end = self._end_of_group(self.tokens.position)
        if self.tokens.all[end].text in ("^", "!"):
            return self._bare_argument(name)
        opening, inner = self.tokens.peek(), self._braced()
        if operation(inner) in ("+", "mod") and name.text not in ("max", "min"):
            raise self.tokens.mistake(opening, "braces are not printed, so this argument needs brackets")
        goes_on = self.tokens.peek().text == "/" or self._argument_goes_on()
        if goes_on or operation(inner) == "*":
            self.note(f"The braces show that the argument of {name.text} is {as_text(inner)}.")
        return inner

    def _limit(self, command: Token) -> Tree:
        if not self.tokens.accept_all("_", "{"):
            raise self.tokens.mistake(command, r"write \lim_{n \to \infty}")
        name = self._tending()
        self.expect("}")
        function = self._operand(lambda: self._nested(self._term))
        if self.tokens.peek().text in ("+", "-"):
            raise self.tokens.mistake(self.tokens.peek(), "use brackets to show where the limit ends")
        return ("limit", function, name)

    def _term(self) -> Tree:
        return ("neg", self._operand(self._factors)) if self.tokens.accept("-") else self._factors()

    def _series(self, command: Token) -> Tree:
        word = _LARGE_OPERATORS[command.text]
        index, low, high = self._limits_of_series(command)
        if INFINITY in (*subtrees(low), *subtrees(high)):
            raise self.tokens.mistake(command, rf"an infinite {word} is not read; write \lim of a finite one")
        self._indices.append(index)
        first, term = self.tokens.position, self._operand(lambda: self._nested(self._term))
        self._indices.pop()
        if word == "product" and self._last_power != (first, self.tokens.position):
            if index not in variables(arguments(term)[-1]):
                raise self.tokens.mistake(command, "use brackets to show where the product ends")
            self.note(r"\prod takes all the factors that follow it.")
        if self.tokens.peek().text in ("+", "-"):
            self.note(f"{command.text} ends at the next + or - outside brackets.")
        fresh = index
        while fresh in self._scope or (fresh != index and fresh in variables(term)):
            fresh += "_"
        return (word, fresh, ("..", low, high), substituted(term, {index: fresh}))

    def _limits_of_series(self, command: Token) -> tuple[str, Tree, Tree]:
        usage = f"write {command.text}_{{i=1}}^{{n}}"
        if not self.tokens.accept_all("_", "{"):
            raise self.tokens.mistake(command, f"it has no limits; {usage}")
        written = self._written_name()
        if written and self.tokens.all[written[1]].text == "=":
            index = self._index()
            self.tokens.take()
            low = self.number()
            self.expect("}", usage)
            self.expect("^", usage)
            return index, low, self._braced()
        below = self.tokens.all[self.tokens.position : self._end_of_group(self.tokens.position - 1)]
        if sum(token.text in ("<", "<=") for token in below) != 2:
            raise self.tokens.mistake(command, f"these limits are not read; {usage}")
        low, is_above = self.number(), self._is_strict(usage)
        index = self._index()
        is_below, high = self._is_strict(usage), self.number()
        self.expect("}", usage)
        if is_above:
            low = low + 1 if isinstance(low, int) else ("+", ("floor", low), 1)
        return index, low, minus(("ceil", high), 1) if is_below else high

    def _is_strict(self, usage: str) -> bool:
        if not (sign := self.tokens.accept("<", "<=")):
            raise self.unexpected("expected < or \\le", usage)
        return sign.text == "<"

    def _index(self) -> str:
        name, end = self._written_name() or ("", 0)
        if not name.isidentifier() or name in RESERVED:
            raise self.tokens.mistake(self.tokens.peek(), "expected the name of the index")
        self.tokens.position = end
        return self._known(name) or name

    def _defined(self) -> tuple[Definition, int, dict[str, Span]] | None:
        """The longest definition that fits here, then the one with fewest parameters, then the latest."""
        text = self.tokens.peek().text
        fitting = [
            (definition, *found)
            for definition in reversed(self._definitions)
            if definition.pattern.texts[0] == text and not definition.pattern.is_bare_log
            if (found := definition.pattern.match(self.tokens.all, self.tokens.position))
        ]
        best = max(fitting, key=lambda each: (each[1], -len(each[2])), default=None)
        written = self._written_name()
        if best is None or written is None:
            return best
        if self._known(written[0]):
            self.note(f"{written[0]} has a range here, so its define is not used.")
            return None
        return None if best[1] <= written[1] and self._at_lettered_function() else best  # H_2(p) beside H_n.

    def _written_out(self, definition: Definition, end: int, spans: dict[str, Span]) -> Tree:
        token, values = self.tokens.peek(), {}
        for name, (first, last) in spans.items():
            self.tokens.position = first
            values[name] = self._enclosed(self.number)
            if self.tokens.position != last:
                raise self.unexpected("expected an operator")
        self.tokens.position = end
        if self.tokens.are_next("^", "{", "("):
            raise self.tokens.mistake(token, "this symbol has no define with such a superscript")
        if self.tokens.peek().text == "(":
            self.note(f"The define of {token.text} takes no brackets, so those after it make a product.")
        return self._substituted(token, definition, values)

    def _substituted(self, token: Token, definition: Definition, values: dict[str, Tree]) -> Tree:
        for name in sorted(variables(definition.body) - values.keys()):
            known = self._known(name)
            if known is None and not self._is_open:
                raise self.tokens.mistake(
                    token, f"the define of {token.text} uses {name}, which has no range here"
                )
            if known in self._indices:
                self.note(f"In the define of {token.text}, {name} is taken for the index of the series.")
            values[name] = known or name
        for words in definition.notes:
            self.note(words)
        tree = substituted(definition.body, values)
        if any(islice((True for _ in subtrees(tree)), MAX_LENGTH, None)) or _height(tree) > _MAX_HEIGHT:
            raise self.tokens.mistake(token, "this is too long once its defined symbols are written out")
        return tree


def _height(tree: Tree) -> int:
    return 1 + max(map(_height, arguments(tree)), default=0)
