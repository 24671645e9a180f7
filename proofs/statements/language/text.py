"""Reads a statement that is written as plain text: its tokens, names and functions."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from difflib import get_close_matches
from typing import ClassVar

from sigcodes.exact.errors import InputError
from sigcodes.proofs.statements.language import text_binders
from sigcodes.proofs.statements.language.clauses import Clauses
from sigcodes.proofs.statements.language.grammar import CONDITION_WORDS, PARITIES, SHAPE_WORDS
from sigcodes.proofs.statements.language.latex.definitions import Definition
from sigcodes.proofs.statements.language.names import (
    CONNECTIVES,
    ENTROPY_NAMES,
    GREEK,
    ITALICS,
    LETTER_COMMANDS,
    PRIME,
    RESERVED,
    STAR,
)
from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.tokens import (
    FRACTIONS,
    LOWERED,
    MAX_LENGTH,
    PASTED,
    RAISED,
    Gap,
    Lexeme,
    NoRange,
    Token,
    Tokens,
    Unreadable,
    pointing_into,
)
from sigcodes.proofs.statements.language.tree import INFINITY, ORDERS, Tree
from sigcodes.proofs.statements.operators import FUNCTIONS, SPELLINGS

_LETTERS = "A-Za-zΑ-ΡΣ-Ωα-ωϵϕϑµℓ"
# A range may name its variable as LaTeX does: \alpha_{1} or n'.
_TOKEN = re.compile(
    rf"""(?P<NUMBER>(?:[0-9]+(?:\.[0-9]+)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)
      | (?P<NAME>(?:\\(?=(?:{"|".join((*LETTER_COMMANDS, "pi"))})(?![A-Za-z])))?[{_LETTERS}][{_LETTERS}0-9_]*
                 (?:(?<=_)\{{(?:[-+,_ \\{_LETTERS}0-9]|\{{\w+\}})+\}}|[₀-₉]+)?(?:\^\{{\*\}}|\^\*(?!\*))?['′]*)
      | (?P<RAISED>[{"".join(RAISED)}]+)
      | (?P<SIGN>\.\.\.?|\*\*|//|!!|==|!=(?!=)|<=|>=|=<|=>|->|~=|\S)""",
    re.VERBOSE,
)
_SPELLINGS = {**PASTED, "**": "^", "π": "pi", "->": "→"}
_IN_NAMES = str.maketrans(
    {**LOWERED, **dict.fromkeys("\\{}^ "), "*": STAR, **dict.fromkeys("'′", PRIME)}
    | {"ϵ": "ε", "ϕ": "φ", "ϑ": "θ", "µ": "μ", "ℓ": "ell", ",": "_", "+": "_plus_", "-": "_minus_"}
)
_CALLS = (*FUNCTIONS, *ORDERS, "eventually", *text_binders.NAMES)
_WORDS = (
    *CONDITION_WORDS,
    *PARITIES,
    "exactly",
    "iff",
    "mod",
    "in",
    "is",
    "as",
    "then",
    "large",
    "sufficiently",
    "strictly",
    "small",
    *SHAPE_WORDS,
)
_LONGEST_CALL = 400  # Of a defined function, in characters.
_OTHER_NAMES = {"c": "binomial", "choose": "binomial", "comb": "binomial", "h": "entropy", "h2": "entropy"}


def is_plain_text(text: str) -> bool:
    """Whether it has what LaTeX lacks, such as sum(f, k=1..n) or 2^(n+1), and braces only for subscripts."""
    is_marked = re.search(r"(?<![\\\w])(?:sum|product|integral|derivative|limit)\(|\^\(|\*\*|\w\.\.\w", text)
    return bool(is_marked) and not re.search(r"[\\$]|(?<!_)\{", text)


def parse_term(
    text: str, role: str, parameters: Collection[str] | None = None, definitions: Sequence[Definition] = ()
) -> tuple[Tree, tuple[str, ...]]:
    """With its notes. Any name is a variable. With `parameters`, it is the right side of a definition."""
    with pointing_into(text, role):
        parser = Parser(text, role, parameters, None, definitions, is_open=True)
        tree = parser.number()
        parser.finish()
    return tree, parser.notes


def _tokens(
    text: str, definitions: Sequence[Definition] = (), variables: Collection[str] = ()
) -> Iterator[Token]:
    for found in _TOKEN.finditer(text.translate(ITALICS)):
        start, written = found.start(), found[0]
        gap = Gap.SEEN if start and text[start - 1].isspace() else Gap.NONE
        token = Token(Lexeme.SIGN, _SPELLINGS.get(written, written), start, gap)
        if found.lastgroup == "RAISED" or written in FRACTIONS:
            if written in FRACTIONS and text[:start].rstrip()[-1:].isdigit():
                yield token  # 2½ is no product.
                continue
            plain = "/".join(FRACTIONS.get(written, ""))
            plain = f"({plain})" if plain else f"^({written.translate(str.maketrans(RAISED))})"
            yield from (replace(each, start=start) for each in _tokens(plain))
        elif found.lastgroup == "NAME":
            name = re.sub("(?=[₀-₉])", "_", token.text, count=1).translate(_IN_NAMES)
            token = token.spelled(name, Lexeme.NAME)
            yield from _as_defined(token, written, text[found.end() :], definitions, variables) or [token]
        else:
            yield token.spelled(token.text, Lexeme[str(found.lastgroup)])


def _as_defined(
    name: Token, written: str, rest: str, definitions: Sequence[Definition], variables: Collection[str]
) -> list[Token]:
    """The parts of a name such as u_{n+1} or f', as LaTeX has them, if a define begins with its letter."""
    parts = re.fullmatch(r"\\?([^\W_]+)(?:_\{?(.+?)\}?)?(\^\{?\*\}?)?(['′]*)", written)
    if not parts or name.text in variables:
        return []
    stem, script, star, primes = GREEK.get(parts[1], parts[1]), parts[2], parts[3], parts[4]
    inner = [replace(token, start=name.start) for token in _tokens(script or "")]
    signs = [name.spelled(x).after(Gap.NONE) for x in ("_{}" if script else "") + primes.replace("′", "'")]
    signs += [name.spelled(x).after(Gap.NONE) for x in ("^{*}" if star else "")]
    tokens = [name.spelled(stem, Lexeme.NAME), *signs[:2], *inner, *signs[2:]]
    fitting = [x.pattern for x in definitions if stem.startswith(x.pattern.texts[0])]
    is_called = fitting and rest.lstrip()[:1] in ("(", "^")
    ahead = [*tokens, *_tokens(rest[:_LONGEST_CALL] if is_called else ""), Token(Lexeme.END, "", 0)]
    return tokens if any(pattern.match(ahead, 0) for pattern in fitting) else []


class Parser(Clauses):
    advice: ClassVar[dict[str, str]] = {
        "=<": "write <=",
        "=>": "write >=, or the word implies",
        "//": "write floor(a/b)",
        "!!": "there is no double factorial; (n!)! needs its brackets",
        "...": "a range has two dots, and a sum is sum(term, i=1..n)",
        "|": "write abs(x), or the word or",
        "&": "write the word and",
        ")": "it closes no bracket",
        "\\": "only a statement or a condition may be LaTeX",
        **dict.fromkeys("∑Σ", "write sum(term, i=1..n)"),
        "∫": "write integral(f, x, a, b)",
        **dict.fromkeys("{}[]", "use round brackets"),
    }

    def __init__(
        self,
        text: str,
        role: str,
        variables: Collection[str] | None,
        growing: str | None = None,
        definitions: Sequence[Definition] = (),
        *,
        is_statement: bool = False,
        is_open: bool = False,
    ) -> None:
        if len(text) > MAX_LENGTH:
            raise InputError(f"{role} is longer than {MAX_LENGTH:,} characters")
        written = [*_tokens(text, definitions, variables or ()), Token(Lexeme.END, "", len(text.rstrip()))]
        super().__init__(Tokens(written), variables, definitions, growing=growing, is_open=is_open)
        self.notations.append(text_binders.notation(self))
        self.is_informal = not set(text).isdisjoint([*RAISED, *FRACTIONS]) or text != text.translate(ITALICS)
        self._is_statement = is_statement  # Otherwise "k=" begins the next range.
        for found in re.finditer(r"([\w)])!=", text if is_statement else ""):
            if found[1] == ")" or re.search(r"!(?!=)", text):
                self.note("!= is read as 'not equal'; for a factorial and an equals sign, write '! =='.")

    def new_variable(self) -> Token:
        name = self.tokens.take()
        if name.sort is not Lexeme.NAME:
            raise Unreadable(name, f"expected the name of a variable, not {name}")
        if name.text in RESERVED:
            raise Unreadable(name, RESERVED[name.text])
        if name.text in (self.variables or ()):
            raise Unreadable(name, f"{name.text} already has a range")
        return name

    def known(self, name: str) -> str | None:
        """A Greek letter may be spelled out in one place and not in another."""
        spelled = (
            x
            for x in (*self.bound[::-1], *(self.variables or ()))
            if GREEK.get(x, x) == GREEK.get(name, name)
        )
        return super().known(name) or next(spelled, None)

    def variable_name(self) -> str:
        if self.tokens.peek().sort is not Lexeme.NAME:
            raise self.unexpected("expected the name of a variable")
        return self._with_a_range(self.tokens.take())

    def _with_a_range(self, token: Token) -> str:
        name, known = token.text, [*(self.variables or ()), *self.bound]
        if self.is_open or self.known(name):
            return self.known(name) or name
        advice = _suggestion(name, [*known, "e", "pi"]) or f"give it one, such as {name}=1..100"
        if len(name) > 1 and all(letter in known for letter in name):
            advice = f"did you mean {'*'.join(name)}?"
        raise NoRange(token, f"{name} has no range here; {advice}")

    def _at_factor(self) -> bool:
        token, following = self.tokens.peek(), self.tokens.peek(1).text
        if token.sort is not Lexeme.NAME or token.text in CONNECTIVES:
            return False
        begins_a_range = following in ("=", "in") or (token.text == "exists" and not self.known("exists"))
        if not self._is_statement and begins_a_range:
            return False
        if token.text == "eventually" and following != "(":
            return bool(self.known(token.text))
        is_word = token.text in _WORDS and not self.known(token.text)
        return not (is_word or self.tokens.are_next("exactly", "when"))

    def _at_function(self) -> bool:
        name, is_called = self.tokens.peek().text, self.tokens.peek(1).text == "("
        if defined := self._defined():
            return defined[0].pattern.texts[-1] == ")"
        if name in RESERVED or self.known(name):
            return name in _CALLS and not self.known(name)
        if self._at_lettered_function() or (is_called and name.replace(PRIME, "") in (*_CALLS, *SPELLINGS)):
            return True
        is_bare = (name in FUNCTIONS and name not in LETTER_COMMANDS) or name.startswith("log_")
        return is_bare and self.variables is not None

    def _exponent(self) -> Tree:
        exponent = self._operand(lambda: self._nested(self._signed))
        if self.tokens.peek(-1).text != ")" and not self.tokens.peek().gap and self._factor_follows():
            self.note(f"An exponent without brackets is one number or name: here {as_text(exponent)}.")
        return exponent

    def _atom(self) -> Tree:
        token = self.tokens.peek()
        if token.sort is Lexeme.NUMBER and re.fullmatch(r"[2-9]e[-+][0-9]", token.text):
            self.note(f"{token.text} is one number; a product with e needs its *.")
        return super()._atom()

    def _primary(self) -> Tree:
        token = self.tokens.peek()
        if token.sort is not Lexeme.NAME or token.text in CONNECTIVES:
            raise self.unexpected("expected a number", "something is missing here")
        if self._at_function():
            return self._call(self.tokens.take())
        self._split_into_letters()
        token = self.tokens.take()
        if token.text == "oo" and not self.known("oo"):
            return INFINITY
        return self._constant(token.text) or self._variable(token)

    def _split_into_letters(self) -> None:
        """np is a product, if it has no range and both its letters have."""
        token = self.tokens.peek()
        name, place = token.text, self.tokens.position
        letters = name[:-1] if name[-1] in "hH" and self.tokens.peek(1).text == "(" else name
        if len(name) < 2 or len(set(name)) < len(name) or self.known(name) or name in ("pi", *_WORDS):
            return
        if self.variables is not None and all(self.known(x) or x in "eπ" for x in letters):
            parts = [_SPELLINGS.get(letter, letter) for letter in name]
            self.respell(
                place,
                [
                    Token(Lexeme.NAME, part, token.start + offset, Gap.NONE if offset else token.gap)
                    for offset, part in enumerate(parts)
                ],
            )
            self.note(f"{name} is read as {'*'.join(parts)}.")

    def _variable(self, name: Token) -> Tree:
        is_called = self.tokens.peek().text == "(" and self._factor_follows()
        if is_called and not self.known(name.text):
            advice = _suggestion(name.text, _CALLS) or _nearest_function(name.text)
            raise Unreadable(name, f"there is no function {name.text}; {advice}")
        if is_called:
            self._note_a_product(name.text)
        known = self._with_a_range(name)
        if not self.tokens.accept("["):
            return known
        index = self.number()
        self.expect("]")
        return ("entry", known, index)

    def _call(self, name: Token) -> Tree:
        if name.text == "eventually":
            self.expect("(")
            statement = self.inner_statement()
            self.expect(")")
            return ("eventually", statement)
        word, primes = name.text.replace(PRIME, ""), name.text.count(PRIME)
        stem, _, script = word.partition("_")
        base = None
        if stem in ("log", "h", "H") and script and word not in ENTROPY_NAMES:
            self.is_informal = True
            word, base = stem, self._base(name.spelled(script), stem)
        self.is_informal |= bool(primes)
        return self._called(name.spelled(SPELLINGS.get(word, word)), base, primes)

    def _parts_of_call(self, name: Token) -> list[Tree]:
        function = FUNCTIONS.get(name.text)
        if self.tokens.peek().text != "(" and function and name.text != "log" and 1 not in function.counts:
            raise self.unexpected("expected '('", f"write {function.usage}")
        return super()._parts_of_call(name)

    def _base(self, token: Token, function: str) -> Tree:
        if re.fullmatch("[0-9]{1,9}", token.text):
            return int(token.text)
        if found := self.known(token.text) or self._constant(token.text):
            return found
        raise Unreadable(token, "write log(x, base)" if function == "log" else "write entropy(x, q)")


def _suggestion(name: str, known: Collection[str]) -> str:
    by_lower_case = {other.lower(): other for other in known}
    close = get_close_matches(_OTHER_NAMES.get(name.lower(), name.lower()), by_lower_case, n=1, cutoff=0.7)
    return f"did you mean {by_lower_case[close[0]]}?" if close else ""


def _nearest_function(name: str) -> str:
    nearest = get_close_matches(name.lower(), FUNCTIONS, n=1, cutoff=0)[0]
    return f"the nearest known name is {nearest}, or write {name}*(...) to multiply"
