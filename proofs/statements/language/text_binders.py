"""The binders of plain text, such as sum(f, k=0..). Their variable comes after the part that uses it."""

from collections.abc import Callable

from sigcodes.proofs.statements.language import spans
from sigcodes.proofs.statements.language.arithmetic import Notation
from sigcodes.proofs.statements.language.clauses import Clauses
from sigcodes.proofs.statements.language.sequences import TERM, NoRecurrence, as_step, sequence_of
from sigcodes.proofs.statements.language.spans import Span
from sigcodes.proofs.statements.language.tokens import Unreadable
from sigcodes.proofs.statements.language.tree import (
    EXTREMA,
    QUANTIFIERS,
    SERIES,
    SHAPES,
    Tree,
    arguments,
    mapped,
    operation,
    variables,
)

_RANGED = {word: word for word in (*SERIES, *QUANTIFIERS, *SHAPES)} | {word[:3]: word for word in EXTREMA}
_USAGES = {
    **{word: f"write {word}(f, x in [0, 1]) or {word}(f, k=0..n)" for word in _RANGED},
    **{word: f"write {word}(term, i=1..n)" for word in SERIES},
    **{word: f"write {word}(f, x)" for word in SHAPES},
    "integral": "write integral(f, x, a, b)",
    "derivative": "write derivative(f, x), or derivative(f, x=a) at a point",
    "limit": "write limit(f, n) or limit(f, x -> 0+)",
    "approaching": "write approaching(statement, x -> 0+)",
    "recurrence": "write recurrence(u[0] = 1, u[i] = 2*u[i - 1], u[n])",
}
NAMES = tuple(_USAGES)


def notation(parser: Clauses) -> Notation:
    return Notation(lambda: _starts(parser), lambda: _read(parser))


def _starts(parser: Clauses) -> bool:
    tokens, word = parser.tokens, parser.tokens.peek().text
    if word not in _USAGES or parser.known(word) or (tokens.peek(1).text != "(" and word not in SERIES):
        return False
    if word not in ("max", "min"):
        return True
    commas = (x for x in tokens.outermost(tokens.position + 2) if tokens.at(x).text == ",")
    return any(tokens.at(comma + 2).text in ("=", "in", "<", "<=", ">", ">=") for comma in commas)


def _read(parser: Clauses) -> Tree:
    tokens, word = parser.tokens, parser.tokens.take().text
    parser.expect("(", _USAGES[word])
    if word == "recurrence":
        return _recurrence(parser)
    places = list(tokens.outermost(tokens.position))
    comma = next((x for x in places if tokens.at(x).text == ","), places[-1])
    with tokens.looking_at(comma):
        parser.expect(",", _USAGES[word])
        build = _READERS.get(word, _ranged)(parser, word)
        parser.expect(")", _USAGES[word])
        length = tokens.position - comma
    tree = build()
    if tokens.peek().text != ",":
        raise parser.unexpected("expected ','", _USAGES[word])
    tokens.position += length
    return tree


def _body(parser: Clauses, name: str, *, is_claimed: bool = False) -> Tree:
    with parser.binding(name):
        return parser.inner_statement() if is_claimed else parser.enclosed_number()


def _ranged(parser: Clauses, word: str) -> Callable[[], Tree]:
    start = parser.tokens.peek()
    if word in SHAPES and parser.tokens.peek(1).text == ")":
        name = parser.variable_name()
        return lambda: parser.shape(start, word, name, parser.enclosed_number())
    if parser.tokens.peek(1).text in (",", ")"):
        with parser.tokens.looking_at(parser.tokens.position + 1):
            raise parser.unexpected("expected '='", _USAGES[word])
    found = spans.read(parser, True if word in SERIES else None)
    if len(found) > 1:
        raise Unreadable(start, f"{word} takes one variable; {_USAGES[word]}")
    name, over = found[0]
    return lambda: parser.binder(
        _RANGED[word], name, over, _body(parser, name, is_claimed=word in QUANTIFIERS)
    )


def _integral(parser: Clauses, word: str) -> Callable[[], Tree]:
    name = parser.new_name()
    parser.expect(",", _USAGES[word])
    low = parser.enclosed_number()
    parser.expect(",", _USAGES[word])
    over = ("[]", low, parser.enclosed_number())
    return lambda: parser.binder(word, name, over, _body(parser, name))


def _derivative(parser: Clauses, word: str) -> Callable[[], Tree]:
    start, is_at_a_point = parser.tokens.peek(), parser.tokens.peek(1).text == "="
    name = parser.new_name() if is_at_a_point else parser.variable_name()
    point = parser.enclosed_number() if parser.tokens.accept("=") else name
    order = 1
    if parser.tokens.peek().text == "," and parser.tokens.peek(1).text.isdigit():
        parser.tokens.take()
        order = int(parser.tokens.take().text)
    return lambda: parser.differentiated(start, name, _body(parser, name), point, order)


def _limit(parser: Clauses, word: str) -> Callable[[], Tree]:
    start, is_plain = parser.tokens.peek(), parser.tokens.peek(1).text == ")"
    name = parser.variable_name() if is_plain else parser.tend()
    parser.plain_limits += [(start, name)] if is_plain else []
    return lambda: (word, parser.enclosed_number(), name)


def _approaching(parser: Clauses, word: str) -> Callable[[], Tree]:
    """It has a movement of its own."""
    outer, parser.tending = parser.tending, None
    parser.tend()
    own: Span | None = parser.tending

    def build() -> Tree:
        statement, parser.tending = parser.inner_statement(), outer
        assert own
        return (word, *own, statement)

    return build


def _recurrence(parser: Clauses) -> Tree:
    """As a sequence is printed."""

    def expect(*texts: str) -> None:
        for text in texts:
            parser.expect(text, _USAGES["recurrence"])

    start, starts = parser.tokens.peek(), {}
    name = parser.new_name()
    expect("[")
    while (first := _whole_number(parser)) is not None:
        expect("]", "=")
        starts[first] = parser.enclosed_number()
        expect(",", name, "[")
    index = parser.new_name()
    shift = _whole_number(parser) or 0
    expect("]", "=")
    with parser.binding(name):
        step = _with_terms(_body(parser, index), name)
    expect(",", name, "[")
    at = parser.enclosed_number()
    expect("]", ")")
    try:
        if name in variables(step):
            raise NoRecurrence(f"{name} needs an index")
        return sequence_of(starts, index, as_step(step, [index], index, shift), at)
    except NoRecurrence as error:
        raise Unreadable(start, f"the sequence {name} {error}") from error


def _whole_number(parser: Clauses) -> int | None:
    has_sign = parser.tokens.peek().text in ("+", "-")
    if not parser.tokens.peek(has_sign).text.isdecimal():
        return None
    return int("".join(parser.tokens.take().text for _ in range(1 + has_sign)))


def _with_terms(tree: Tree, name: str) -> Tree:
    if operation(tree) == "entry" and arguments(tree)[0] == name:
        return (TERM, _with_terms(arguments(tree)[1], name))
    return mapped(tree, lambda part: _with_terms(part, name))


_READERS = {"integral": _integral, "derivative": _derivative, "limit": _limit, "approaching": _approaching}
