r"""The binders of LaTeX: \sum, \prod, \int, \max and its like, \lim, and derivatives."""

from sigcodes.proofs.statements.language import spans
from sigcodes.proofs.statements.language.arithmetic import Notation
from sigcodes.proofs.statements.language.clauses import Clauses
from sigcodes.proofs.statements.language.grammar import RELATION_SIGNS
from sigcodes.proofs.statements.language.scope import Kind
from sigcodes.proofs.statements.language.spans import Span
from sigcodes.proofs.statements.language.tokens import Lexeme, NoRange, Token, Unreadable
from sigcodes.proofs.statements.language.tree import (
    EXTREMA,
    INFINITY,
    Tree,
    arguments,
    operation,
    sum_of,
    uses,
    variables,
)

_SERIES = {r"\sum": "sum", r"\prod": "product"}
_EXTREMA = {spelling: word for word in EXTREMA for spelling in (word[:3], f"\\{word[:3]}")}
_DIFFERENTIALS = ("d", r"\partial")


def _series(parser: Clauses) -> Tree:
    tokens, command = parser.tokens, parser.tokens.take()
    word, found = _SERIES[command.text], _limits(parser, command, is_whole=True)
    unended = [x.name for x in found if INFINITY in arguments(x.over) and not _says_infinity(parser, command)]
    if unended:
        parser.note(f"With no upper limit, {command.text} runs to infinity.")
    first = tokens.position
    with parser.binding(*(span.name for span in found)):
        term = parser.term()
    if not variables(term) >= {*unended}:  # As in a sum over i < j.
        raise Unreadable(command, f"these limits are not read; {_usage(command)}")
    if word == "product" and parser.last_power != (first, tokens.position):
        if variables(arguments(term)[-1]).isdisjoint(x.name for x in found):
            raise Unreadable(command, "use brackets to show where the product ends")
        parser.note(r"\prod takes all the factors that follow it.")
    _note_the_end(parser, command.text)
    return _bound(parser, command, word, found, term)


def _says_infinity(parser: Clauses, command: Token) -> bool:
    written = parser.tokens.all[parser.tokens.all.index(command) : parser.tokens.position]
    return any(token.text in ("∞", "ℕ", "ℤ") for token in written)


def _note_the_end(parser: Clauses, name: str) -> None:
    if parser.tokens.peek().text in ("+", "-"):
        parser.note(f"{name} ends at the next + or - outside brackets.")


def _limits(parser: Clauses, command: Token, *, is_whole: bool | None) -> list[Span]:
    """For a name alone, the range is ("at", name) until the term is known."""
    tokens = parser.tokens
    if not tokens.accept_all("_", "{"):
        raise Unreadable(command, f"it has no limits; {_usage(command)}")
    end = tokens.end_of_group(tokens.position - 1)
    if tokens.at(end).text == "^":
        if not (names := spans.names_before(parser, "=")):
            raise Unreadable(command, f"these limits are not read; {_usage(command)}")
        low = parser.enclosed_number()
        for text in "}^":
            parser.expect(text, _usage(command))
        high = parser.braced()
        return [Span(name, ("..", low, high)) for name in names]
    if (parser.name_at() or ("", 0))[1] == end - 1:
        name = parser.new_name()
        tokens.take()
        return [Span(name, ("at", name))]
    if tokens.peek(1).text == ":" and tokens.peek().sort is Lexeme.NAME:  # x: 0 < x < 1
        name = parser.new_name()
        tokens.take()
        found = spans.read(parser, is_whole, name=name)
        parser.expect("}", _usage(command))
        return found
    is_name_first = parser.name_at() is not None
    found = spans.read(parser, is_whole)
    while (is_name_first or INFINITY not in arguments(found[-1].over)) and tokens.accept(","):
        with parser.binding(*(span.name for span in found)):
            found += spans.read(parser, is_whole)
    if len({span.name for span in found}) < len(found):
        raise Unreadable(command, "each variable may have one range, and no further condition")
    parser.expect("}", _usage(command))
    return found


def _usage(command: Token) -> str:
    name = command.text.removeprefix("\\")
    return rf"write \{name}_{{i=1}}^{{n}}" if command.text in _SERIES else rf"write \{name}_{{0 \le x \le 1}}"


def _bound(parser: Clauses, command: Token, word: str, found: list[Span], body: Tree) -> Tree:
    for name, over in reversed(found):
        if operation(over) != "at":
            body = parser.binder(word, name, over, body)
        elif vectors := sorted({x[1] for x in uses(body, "entry") if x[2] == name}):
            body = parser.binder(word, name, ("..", 1, ("length", vectors[0])), body)
            if vectors[1:]:
                parser.note(f"{name} runs over the entries of {vectors[0]}.")
        elif word in EXTREMA and parser.kind_of(name) is Kind.NUMBER and not parser.is_open:
            if name in parser.bound:
                raise Unreadable(command, f"{name} is bound already; {_usage(command)}")
            body = (word, name, over, body)  # Over the range that the variable is given.
        else:
            raise Unreadable(command, f"these limits are not read; {_usage(command)}")
    return body


def _at_extremum(parser: Clauses) -> bool:
    token = parser.tokens.peek()
    if token.text not in _EXTREMA or not (parser.tokens.peek(1).text == "_" or _colon_of_set(parser)):
        return False
    return token.sort is not Lexeme.NAME or not parser.known(token.text)


def _colon_of_set(parser: Clauses) -> int:
    r"""Its position in \sup\{f : x > 0\}, or 0."""
    tokens = parser.tokens
    inside = tokens.outermost(tokens.position + 2) if tokens.peek(1).text == r"\{" else ()
    return next((place for place in inside if tokens.at(place).text in (":", "∣")), 0)


def _extremum_of_set(parser: Clauses, colon: int) -> Tree:
    tokens, command = parser.tokens, parser.tokens.take()
    with tokens.looking_at(colon + 1):
        found = spans.read(parser, None)
        parser.expect(r"\}", _usage(command))
        end = tokens.position
    tokens.take()
    with parser.binding(*(span.name for span in found)), tokens.until(colon):
        body = parser.enclosed_number()
    if not variables(body) >= {span.name for span in found}:
        raise Unreadable(command, f"this set is not read; {_usage(command)}")
    tokens.position = end
    return _bound(parser, command, _EXTREMA[command.text], found, body)


def _extremum(parser: Clauses) -> Tree:
    """It takes the terms after it up to the last one that uses its variable."""
    if colon := _colon_of_set(parser):
        return _extremum_of_set(parser, colon)
    tokens, command = parser.tokens, parser.tokens.take()
    found = _limits(parser, command, is_whole=None)
    names = {span.name for span in found}
    is_bracketed = tokens.peek().text in ("(", "[", r"\{")
    with parser.binding(*(span.name for span in found)):
        terms = [parser.operand()]
        ends = [tokens.position]
        while not _extremum_follows(parser) and (sign := tokens.accept("+", "-")):
            term = parser.term()
            terms.append(term if sign.text == "+" else ("neg", term))
            ends.append(tokens.position)
    last = max((place for place, term in enumerate(terms) if names & variables(term)), default=0)
    if last and not parser.is_open and any(parser.known(x.name) and x.over != ("at", x.name) for x in found):
        if not is_bracketed:
            raise Unreadable(command, f"use brackets to show where {command.text} ends")
        last = 0
    tokens.position = ends[last]
    if last:
        parser.note(f"{command.text} takes the terms after it, up to the last with its variable.")
    else:
        _note_the_end(parser, command.text)
    return _bound(parser, command, _EXTREMA[command.text], found, sum_of(terms[: last + 1]))


def _extremum_follows(parser: Clauses) -> bool:
    """Within the next term. Then the one before it has ended."""
    for place in parser.tokens.outermost(parser.tokens.position + 1):
        with parser.tokens.looking_at(place):
            if parser.tokens.peek().text in ("+", "-", *RELATION_SIGNS):
                return False
            if _at_extremum(parser):
                return True
    return False


def _limit(parser: Clauses) -> Tree:
    tokens, command = parser.tokens, parser.tokens.take()
    if not tokens.accept_all("_", "{"):
        raise Unreadable(command, r"write \lim_{n \to \infty}")
    name = parser.tend()
    parser.expect("}")
    function = parser.operand()
    if tokens.peek().text in ("+", "-"):
        raise Unreadable(tokens.peek(), "use brackets to show where the limit ends")
    return ("limit", function, name)


def _integral(parser: Clauses) -> Tree:
    tokens, command = parser.tokens, parser.tokens.take()
    usage = r"write \int_a^b f(x) \, dx"
    if not tokens.accept("_"):
        raise Unreadable(command, f"it has no limits; {usage}")
    if tokens.at(tokens.end_of_group(tokens.position)).text == "^":
        low, _, high = parser.braced(), tokens.take(), parser.braced()
    else:
        parser.expect("{")
        kind, low, high = spans.read_set(parser)
        parser.expect("}", usage)
        if kind == "..":
            raise Unreadable(command, f"these limits are not read; {usage}")
    place, is_last = _differential(parser, command)
    with tokens.looking_at(place + 1):
        name, after = parser.new_name(), tokens.position
    with parser.binding(name):
        if not is_last:  # In the numerator of a fraction, where it counts as 1.
            d, is_alone = tokens.at(place), tokens.at(place - 1).text == "{"
            ones = {place: d.spelled("+" if is_alone else "*"), place + 1: d.spelled("1", Lexeme.NUMBER)}
            with tokens.respelled(ones):
                integrand = parser.term()
            if tokens.position < after:
                raise Unreadable(command, usage)
        else:
            is_first = tokens.position == place
            with tokens.until(place):
                integrand = 1 if is_first else parser.enclosed_number()
            tokens.position = after
            if is_first and parser.at_operand():  # As in \int dx \, f(x).
                integrand = parser.term()
    is_function = tokens.at(after).text == "(" or any(x.pattern.texts[0] == name for x in parser.definitions)
    if is_function and name not in variables(integrand):
        raise Unreadable(tokens.at(place), "an integral is read only with respect to a variable")
    if tokens.peek().text in ("^", "!"):
        raise Unreadable(tokens.peek(), "use brackets around an integral that has a power")
    return parser.binder("integral", name, ("[]", low, high), integrand)


def _differential(parser: Clauses, command: Token) -> tuple[int, bool]:
    """Where the d of this integral's dx stands, and whether that ends it."""
    tokens, found = parser.tokens, list[tuple[int, bool]]()
    inner = 0  # Integrals that have begun since, and take their own first.
    for place in tokens.outermost(tokens.position):
        text = tokens.at(place).text
        if text in (*RELATION_SIGNS, ",", ";") or (text == r"\int" and found):
            break
        inner += text == r"\int"
        end = tokens.end_of_group(place + 1) if text == r"\frac" else 0
        is_last = _is_differential(parser, place)
        if is_last or (end and _is_differential(parser, end - 3) and not _is_differential(parser, end + 1)):
            found += [] if inner else [(place, True) if is_last else (end - 3, False)]
            inner = max(inner - 1, 0)
    if not found:
        raise Unreadable(command, r"this integral has no differential; write \int_a^b f(x) \, dx")
    if found[1:] and parser.known("d"):
        raise Unreadable(tokens.at(found[0][0]), r"this d may be a factor or a differential; write d \cdot x")
    return found[0]


def _is_differential(parser: Clauses, place: int) -> bool:
    return parser.tokens.at(place).text == "d" and parser.tokens.at(place + 1).sort is Lexeme.NAME


def _at_derivative(parser: Clauses) -> bool:
    tokens = parser.tokens
    if tokens.are_next(r"\partial", "_"):
        return True
    sign = tokens.peek(2).text
    if not tokens.are_next(r"\frac", "{") or sign not in _DIFFERENTIALS:
        return False
    below = tokens.end_of_group(tokens.position + 1)
    if tokens.at(below + 1).text != sign or tokens.at(below + 2).sort is not Lexeme.NAME:
        return False
    if sign == "d" and not parser.is_open and (parser.known("d") or parser.is_defined("d")):
        parser.note(r"d has a range, so a fraction such as d/dx is no derivative; \partial gives one.")
        return False
    return True


def _derivative(parser: Clauses) -> Tree:
    tokens, command = parser.tokens, parser.tokens.take()
    above = tokens.position + 1
    if tokens.accept_all("_", "{"):
        names = [(tokens.peek(), parser.new_name())]
        parser.expect("}")
        names *= _order(parser)
        above = 0
    else:
        tokens.position = tokens.end_of_group(tokens.position)
        names = _denominator(parser)
        with tokens.looking_at(above + 1):
            if _order(parser) != len(names):
                raise Unreadable(command, "the orders above and below differ")
            above = 0 if tokens.peek().text == "}" else tokens.position
    with parser.binding(*(name for _, name in names)):
        body = _in_numerator(parser, above) if above else _differentiated_factors(parser, command)
    if above and tokens.peek().text == "(":
        raise Unreadable(tokens.peek(), r"this may be a point or a factor; write f'(a), or \cdot")
    if tokens.peek().text in ("|", r"\rvert") and tokens.peek(1).text == "_":
        tokens.position += 3
        if spans.names_before(parser, "=") != [names[0][1]] or len({name for _, name in names}) > 1:
            raise Unreadable(command, r"a derivative in x is taken at a point by |_{x = a}")
        point = parser.enclosed_number()
        parser.expect("}")
        return parser.differentiated(command, names[0][1], body, point, len(names))
    for token, name in reversed(names):
        if not (parser.is_open or parser.known(name)):
            raise NoRange(token, f"{name} has no range here; give it one, such as {name} in (0, 1)")
        body = parser.differentiated(command, name, body, name)
    return body


def _order(parser: Clauses) -> int:
    token = parser.tokens.peek()
    order = parser.braced() if parser.tokens.accept("^") else 1
    if not isinstance(order, int) or not 0 < order <= parser.MAX_ORDER:
        raise Unreadable(token, f"a derivative may be of order 1 to {parser.MAX_ORDER}")
    return order


def _denominator(parser: Clauses) -> list[tuple[Token, str]]:
    """Each variable, as often as it is differentiated by."""
    names: list[tuple[Token, str]] = []
    parser.expect("{")
    while len(names) <= parser.MAX_ORDER and parser.tokens.accept(*_DIFFERENTIALS):
        names += [(parser.tokens.peek(), parser.new_name())] * _order(parser)
    parser.expect("}")
    return names


def _in_numerator(parser: Clauses, first: int) -> Tree:
    """The f of df/dx may be a defined function without its argument."""
    tokens = parser.tokens
    with tokens.looking_at(first):
        token, end = tokens.peek(), list(tokens.outermost(first))[-1]
        if function := parser.function_alone(end, parser.bound[-1]):
            return function
        with tokens.until(end):
            body = parser.enclosed_number()
    _require_dependence(parser, token, body)
    return body


def _require_dependence(parser: Clauses, token: Token, body: Tree) -> None:
    if isinstance(body, str) and body != parser.bound[-1]:
        raise Unreadable(token, f"{body} does not depend on {parser.bound[-1]}; a function needs a define")


def _differentiated_factors(parser: Clauses, command: Token) -> Tree:
    tokens, first = parser.tokens, parser.tokens.position
    opening, after = tokens.peek(), tokens.end_of_group(first)
    body = parser.operand()
    _require_dependence(parser, opening, body)
    if (
        operation(body) in ("*", "/")
        and parser.last_power != (first, tokens.position)
        and after < tokens.position
    ):
        is_closed = opening.text in ("[", r"\{") or (opening.text, tokens.at(after).text) == ("(", "*")
        if is_closed or any(operation(factor) == "derivative" for factor in arguments(body)[1:]):
            raise Unreadable(command, "use brackets to show where the derivative ends")
        parser.note("A derivative takes all the factors that follow it.")
    _note_the_end(parser, "A derivative")
    return body


def notations(parser: Clauses) -> list[Notation]:
    return [
        Notation(lambda: parser.tokens.peek().text in _SERIES, lambda: _series(parser)),
        Notation(lambda: parser.tokens.peek().text == r"\int", lambda: _integral(parser)),
        Notation(lambda: parser.tokens.peek().text == r"\lim", lambda: _limit(parser)),
        Notation(lambda: _at_extremum(parser), lambda: _extremum(parser)),
        Notation(lambda: _at_derivative(parser), lambda: _derivative(parser)),
    ]
