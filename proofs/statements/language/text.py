"""Reads a statement that is written as plain text: its tokens, names, functions and series."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from difflib import get_close_matches
from typing import ClassVar, NamedTuple

from sigcodes.exact.errors import InputError
from sigcodes.proofs.statements.language.grammar import (
    CONDITION_WORDS,
    CONNECTIVES,
    ENTROPY_NAMES,
    PARITIES,
    RESERVED,
    Grammar,
)
from sigcodes.proofs.statements.language.latex.definitions import Definition
from sigcodes.proofs.statements.language.names import LETTER_COMMANDS, PRIME
from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.tokens import (
    FRACTIONS,
    LOWERED,
    MAX_LENGTH,
    PASTED,
    RAISED,
    Gap,
    Lexeme,
    Token,
    Tokens,
)
from sigcodes.proofs.statements.language.tree import INFINITY, ORDERS, SERIES, Tree, substituted
from sigcodes.proofs.statements.operators import FUNCTIONS

_LETTERS = "A-Za-zΑ-ΡΣ-Ωα-ωϵϕϑµℓ"
# A range may name its variable as LaTeX does: \alpha_{1} or n'.
_TOKEN = re.compile(
    rf"""(?P<NUMBER>(?:[0-9]+(?:\.[0-9]+)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)
      | (?P<NAME>(?:\\(?=(?:{"|".join(LETTER_COMMANDS)})(?![A-Za-z])))?[{_LETTERS}][{_LETTERS}0-9_]*
                 (?:(?<=_)\{{[A-Za-z0-9]+\}}|[₀-₉]+)?['′]*)
      | (?P<RAISED>[{"".join(RAISED)}]+)
      | (?P<SIGN>\.\.\.?|\*\*|//|!!|==|!=(?!=)|<=|>=|=<|=>|->|\S)""",
    re.VERBOSE,
)
_SPELLINGS = {**PASTED, "**": "^", "π": "pi", "->": "→"}
_IN_NAMES = str.maketrans(
    {**LOWERED, **dict.fromkeys("\\{}"), **dict.fromkeys("'′", PRIME)}
    | {"ϵ": "ε", "ϕ": "φ", "ϑ": "θ", "µ": "μ", "ℓ": "ell"}
)
_CALLS = (*FUNCTIONS, *SERIES, *ORDERS, "limit", "eventually")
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
)
_OTHER_NAMES = {"c": "binomial", "choose": "binomial", "comb": "binomial", "h": "entropy", "h2": "entropy"}


class Parsed(NamedTuple):
    tree: Tree
    notes: tuple[str, ...]
    is_informal: bool


def parse_statement(
    text: str,
    variables: Collection[str],
    role: str = "the statement",
    growing: str | None = None,
    definitions: Sequence[Definition] = (),
) -> Parsed:
    """
    >>> parse_statement("-2**2 <= log(n)!", ["n"]).tree
    ('<=', ('neg', ('^', 2, 2)), ('factorial', ('log2', 'n')))
    """
    parser = Parser(text, role, variables, growing, is_statement=True, definitions=definitions)
    tree = parser.clause().tree
    parser.finish()
    return Parsed(parser.resolved(tree), tuple(parser.notes), parser.is_informal)


def parse_number(text: str, role: str) -> Tree:
    """Any name is taken for a variable."""
    parser = Parser(text, role, None)
    tree = parser.number()
    parser.finish()
    return tree


def parse_body(text: str, parameters: Collection[str], role: str) -> Parsed:
    """The right side of a definition, which may use other names than its parameters."""
    parser = Parser(text, role, parameters)
    tree = parser.number()
    if parser.tokens.peek().sort is not Lexeme.END:
        raise parser.unexpected("expected an operator")
    return Parsed(tree, tuple(parser.notes), parser.is_informal)


def _tokens(text: str) -> Iterator[Token]:
    for found in _TOKEN.finditer(text):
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
            yield token.spelled(name, Lexeme.NAME)
        else:
            yield token.spelled(token.text, Lexeme[str(found.lastgroup)])


class Parser(Grammar):
    advice: ClassVar[dict[str, str]] = {
        "=<": "write <=",
        "=>": "write >=, or the word implies",
        "//": "write floor(a/b)",
        "!!": "there is no double factorial; (n!)! needs its brackets",
        "...": "a range has two dots",
        "|": "write abs(x), or the word or",
        "&": "write the word and",
        ")": "it closes no bracket",
        "\\": "only a statement or a condition may be LaTeX",
        **dict.fromkeys("∑Σ", "write sum(term, i=1..n)"),
        "≈": "an approximation cannot be decided",
        **dict.fromkeys("{}[]", "use round brackets"),
    }

    def __init__(
        self,
        text: str,
        role: str,
        variables: Collection[str] | None,
        growing: str | None = None,
        *,
        is_statement: bool = False,
        definitions: Sequence[Definition] = (),
    ) -> None:
        if len(text) > MAX_LENGTH:
            raise InputError(f"{role} is longer than {MAX_LENGTH:,} characters")
        tokens = [*_tokens(text), Token(Lexeme.END, "", len(text.rstrip()))]
        super().__init__(Tokens(tokens, text, role), variables, growing, definitions)
        self.is_informal = not set(text).isdisjoint([*RAISED, *FRACTIONS])
        self._is_statement = is_statement  # Otherwise "k=" begins the next range.
        self._unknown: list[Token] = []  # A sum's index is declared only after its terms.
        self._indices = {
            name.text
            for comma, name, sign in zip(tokens, tokens[1:], tokens[2:], strict=False)
            if (comma.text, sign.text) == (",", "=")
        }

    def resolved(self, tree: Tree) -> Tree:
        """oo is infinity unless it names a variable or an index, which is known only at the end."""
        return tree if "oo" in (self.variables or ()) else substituted(tree, {"oo": INFINITY})

    def new_variable(self) -> Token:
        name = self.tokens.take()
        if name.sort is not Lexeme.NAME:
            raise self.tokens.mistake(name, f"expected the name of a variable, not {name}")
        if name.text in RESERVED:
            taken = f"{name.text} is {RESERVED[name.text]}, so the variable needs another name"
            raise self.tokens.mistake(name, taken)
        if name.text in (self.variables or ()):
            raise self.tokens.mistake(name, f"{name.text} already has a range")
        return name

    def finish(self) -> None:
        if self.tokens.peek().sort is not Lexeme.END:
            raise self.unexpected("expected an operator")
        self.require_known_names()

    def require_known_names(self) -> None:
        if self._unknown and self.variables is not None:
            name = self._unknown[0].text
            advice = _suggestion(name, [*self.variables, "e", "pi"]) or f"give it one, such as {name}=1..100"
            if len(name) > 1 and all(letter in self.variables for letter in name):
                advice = f"did you mean {'*'.join(name)}?"
            raise self.tokens.mistake(self._unknown[0], f"{name} has no range here; {advice}")

    def _is_declared(self, name: str) -> bool:
        return name in (self.variables or ()) or name in self._indices

    def _at_factor(self) -> bool:
        token, following = self.tokens.peek(), self.tokens.peek(1).text
        if token.sort is not Lexeme.NAME or token.text in CONNECTIVES:
            return False
        if not self._is_statement and following in ("=", "in"):
            return False
        if token.text == "eventually" and following != "(":
            return self._is_declared(token.text)
        is_word = token.text in _WORDS and not self._is_declared(token.text)
        return not (is_word or self.tokens.are_next("exactly", "when"))

    def _at_function(self) -> bool:
        name, following = self.tokens.peek().text, self.tokens.peek(1).text
        if name in RESERVED:
            return name in _CALLS
        if self._is_declared(name):
            return name in _CALLS and following == "(" and name not in (self.variables or ())
        if name in (*_CALLS, *ENTROPY_NAMES, "lg") and following == "(":
            return True
        return self.variables is not None and (name in FUNCTIONS or name.startswith("log_"))

    def _exponent(self) -> Tree:
        exponent = self._operand(lambda: self._nested(self._signed))
        if self.tokens.peek(-1).text != ")" and not self.tokens.peek().gap and self._factor_follows():
            self.note(f"An exponent without brackets is one number or name: here {as_text(exponent)}.")
        return exponent

    def _variable_name(self) -> str:
        if self.tokens.peek().sort is not Lexeme.NAME:
            raise self.unexpected("expected the variable that grows")
        return str(self._variable(self.tokens.take()))

    def _atom(self) -> Tree:
        token = self.tokens.peek()
        if token.sort is Lexeme.NUMBER and re.fullmatch(r"[2-9]e[-+][0-9]", token.text):
            self.note(f"{token.text} is one number; a product with e needs its *.")
        return super()._atom()

    def _primary(self) -> Tree:
        token = self.tokens.peek()
        if token.sort is not Lexeme.NAME or token.text in CONNECTIVES:
            raise self.unexpected("expected a number", "something is missing here")
        if not self._at_function():
            self._split_into_letters()
            token = self.tokens.take()
            return (token.text,) if token.text in ("e", "pi") else self._variable(token)
        self.tokens.take()
        if token.text in SERIES:
            return self._series(token.text)
        is_asymptotic = token.text in (*ORDERS, "limit", "eventually")
        return self._asymptotic(token.text) if is_asymptotic else self._call(token)

    def _split_into_letters(self) -> None:
        """np is a product, if it has no range and both its letters have."""
        token = self.tokens.peek()
        name, place = token.text, self.tokens.position
        letters = name[:-1] if name[-1] in "hH" and self.tokens.peek(1).text == "(" else name
        if len(name) < 2 or len(set(name)) < len(name) or self._is_declared(name) or name in ("pi", *_WORDS):
            return
        if self.variables is not None and all(self._is_declared(x) or x in "eπ" for x in letters):
            parts = [_SPELLINGS.get(letter, letter) for letter in name]
            self.tokens.all[place : place + 1] = [
                Token(Lexeme.NAME, part, token.start + offset, Gap.NONE if offset else token.gap)
                for offset, part in enumerate(parts)
            ]
            self.note(f"{name} is read as {'*'.join(parts)}.")

    def _variable(self, name: Token) -> Tree:
        is_known = name.text in (self.variables or ())
        if self.tokens.peek().text == "(" and self.tokens.peek(1).text != "mod":
            if not self._is_declared(name.text):
                advice = _suggestion(name.text, _CALLS) or _nearest_function(name.text)
                raise self.tokens.mistake(name, f"there is no function {name.text}; {advice}")
            self._note_a_product(name.text)
        if not is_known and name.text != "oo":
            self._unknown.append(name)
        if not self.tokens.accept("["):
            return name.text
        index = self.number()
        self.expect("]")
        return ("entry", name.text, index)

    def _call(self, name: Token) -> Tree:
        base: Tree | None = None
        if name.text.startswith("log_"):
            self.is_informal = True
            base, name = self._base(name.spelled(name.text.removeprefix("log_"))), name.spelled("log")
        exponent = self._power_of_function(name)
        if self.tokens.accept("("):
            parts = self._arguments(")")
        elif name.text in FUNCTIONS and name.text != "log" and 1 not in FUNCTIONS[name.text].counts:
            raise self.unexpected("expected '('", f"write {FUNCTIONS[name.text].usage}")
        else:
            parts = [self._bare_argument(name)]
        value = self._applied(name, parts, base)
        return value if exponent is None else ("^", value, exponent)

    def _base(self, token: Token) -> Tree:
        written = token.text
        if not self._is_declared(written) and not re.fullmatch("[0-9]{1,9}|e", written):
            raise self.tokens.mistake(token, "write log(x, base)")
        if written.isdigit() or written == "e":
            return ("e",) if written == "e" else int(written)
        if written not in (self.variables or ()):
            self._unknown.append(token)
        return written

    def _asymptotic(self, name: str) -> Tree:
        self.expect("(")
        start = self.tokens.peek()
        parts = [self.statement(start, self._nested(self.formula)) if name == "eventually" else self.number()]
        if name == "limit":
            self.expect(",", "write limit(f, n)")
            growing = self.tokens.take()
            if growing.sort is not Lexeme.NAME:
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
        return (name, index, ("..", low, high), term)


def _suggestion(name: str, known: Collection[str]) -> str:
    by_lower_case = {other.lower(): other for other in known}
    close = get_close_matches(_OTHER_NAMES.get(name.lower(), name.lower()), by_lower_case, n=1, cutoff=0.7)
    return f"did you mean {by_lower_case[close[0]]}?" if close else ""


def _nearest_function(name: str) -> str:
    nearest = get_close_matches(name.lower(), FUNCTIONS, n=1, cutoff=0)[0]
    return f"the nearest known name is {nearest}, or write {name}*(...) to multiply"
