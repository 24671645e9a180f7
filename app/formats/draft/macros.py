"""Reads the definitions of macros, and substitutes their arguments."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from sigcodes.formats.draft.stream import Item, Stream, braced, spelled
from sigcodes.proofs.statements.language.latex.tex import tex_tokens
from sigcodes.proofs.statements.language.tokens import Token

_COMMANDS = (r"\newcommand", r"\renewcommand", r"\providecommand", r"\DeclareRobustCommand")
_DEFS = (r"\def", r"\gdef", r"\edef", r"\xdef")
_DOCUMENT_COMMANDS = tuple(rf"\{verb}DocumentCommand" for verb in ("New", "Renew", "Provide", "Declare"))
_ENVIRONMENTS = (r"\newenvironment", r"\renewenvironment")
_DOCUMENT_ENVIRONMENTS = tuple(name.replace("Command", "Environment") for name in _DOCUMENT_COMMANDS)
DEFINING = {*_COMMANDS, *_DEFS, *_DOCUMENT_COMMANDS, *_ENVIRONMENTS, *_DOCUMENT_ENVIRONMENTS}
DEFINING |= {r"\DeclareMathOperator", r"\DeclarePairedDelimiter", r"\newunicodechar"}
_PROGRAMMING = (r"\if", r"\expandafter", r"\csname", r"\futurelet", r"\loop", r"\foreach", r"\If")


@dataclass(frozen=True)
class Macro:
    """With a `default`, the first argument is optional. Macros that read alike are equal."""

    body: tuple[Item, ...] = field(compare=False)
    count: int | None = 0  # None if its arguments, or the meanings in its body, are beyond this reader.
    default: tuple[Item, ...] | None = field(default=None, compare=False)
    takes_a_size: bool = False  # A star, or [\big].
    _spelling: tuple[str, str | None] = field(init=False)

    def __post_init__(self) -> None:
        default = None if self.default is None else spelled(self.default)
        object.__setattr__(self, "_spelling", (spelled(self.body), default))

    @cached_property
    def programming(self) -> frozenset[str]:
        """The commands in it that do more than print."""
        texts = {item.token.text for item in self.body if item.token.text[0] == "\\"} - {r"\iff"}
        return frozenset(x for x in texts if x.startswith(_PROGRAMMING) or ("@" in x[1:] and len(x) > 2))

    def arguments(self, use: Token, stream: Stream) -> list[list[Item]]:
        if self.takes_a_size and not stream.accept("*"):
            stream.option(use)
        arguments = []
        if self.default is not None:
            option = stream.option(use)
            arguments.append([_moved(x, use, 0) for x in self.default] if option is None else option)
        while len(arguments) < (self.count or 0):
            arguments.append(stream.argument(use))
        return arguments

    def substituted(self, use: Item, arguments: Sequence[Sequence[Item]]) -> Iterator[Item]:
        """The body's tokens take the place of the use, so that an error points into the formula."""
        depth, parts = use.depth + 1, iter(self.body)
        for part in parts:
            number = next(parts, part) if part.token.text == "#" else None
            if number and number.token.text in [*"123456789"][: len(arguments)]:
                argument = arguments[int(number.token.text) - 1]
                yield from (x if x.depth >= depth else x._replace(depth=depth) for x in argument)
            else:
                yield _moved(number or part, use.token, depth)


def read_definition(command: Token, stream: Stream) -> list[tuple[str, Macro]]:
    """The names that the command defines, with their macros. The first is the one that was written."""
    text = command.text
    if text in _DEFS:
        target = stream.take()
        return [(target.token.text if target else "", _def(command, stream))]
    stream.accept("*")
    name = spelled(stream.argument(command)).strip("{}")  # LaTeX drops a second pair of braces too.
    if text in (*_DOCUMENT_COMMANDS, *_DOCUMENT_ENVIRONMENTS):
        kinds, body = spelled(stream.argument(command)).replace(" ", ""), stream.argument(command)
        macro = Macro(tuple(body), len(kinds) if set(kinds) <= {"m"} else None)
        if text in _DOCUMENT_COMMANDS:
            return _in_two(name, macro, command)
        end = Macro(tuple(stream.argument(command)), None if kinds else 0)  # It has the arguments too.
        whole = Macro((*body, *items_of(r"\BODY")), None) if kinds.endswith("b") else macro
        return [(f"\\{name}", whole), (f"\\end{name}", end)]
    if text == r"\DeclareMathOperator":
        return [(name, Macro((*items_of(r"\operatorname"), *braced(stream.argument(command), command))))]
    if text == r"\DeclarePairedDelimiter":
        left, right = stream.argument(command), stream.argument(command)
        return [(name, Macro((*items_of(r"\left"), *left, *items_of(r"#1\right"), *right), 1, None, True))]
    count, default = spelled(stream.option(command) or items_of("0")), stream.option(command)
    macro = Macro(
        tuple(stream.argument(command)),
        int(count) if count in [*"0123456789"] else None,
        None if default is None else tuple(default),
    )
    if text in _ENVIRONMENTS:
        return [(f"\\{name}", macro), (f"\\end{name}", Macro(tuple(stream.argument(command))))]
    is_indirect = default is not None or text == r"\DeclareRobustCommand"
    return _in_two(name, macro, command) if is_indirect else [(name, macro)]


def _in_two(name: str, macro: Macro, command: Token) -> list[tuple[str, Macro]]:
    r"""LaTeX keeps the body under a second name, so a copy by \let follows a later redefinition."""
    inner = f"{name} "
    call = [Item(command.spelled(inner)), *(items_of("{#1}") if macro.default is not None else ())]
    outer = Macro(tuple(call), int(macro.default is not None), macro.default)
    return [(name, outer), (inner, Macro(macro.body, macro.count))]


def _def(command: Token, stream: Stream) -> Macro:
    parameters = []
    while stream.peek() not in ("{", "") and (item := stream.take()):
        parameters.append(item)
    opening = stream.take()
    body, count = stream.until("}", command), len(parameters) // 2
    # A space after a parameter is a delimiter too.
    is_plain = spelled([*parameters, opening] if opening else []) == "#1#2#3#4#5#6#7#8#9"[: 2 * count] + "{"
    # \edef fixes the meanings that its macros have now, and those may change.
    is_fixed = command.text in (r"\edef", r"\xdef") and any(x.token.text[0] == "\\" for x in body)
    return Macro(tuple(body), count if is_plain and not is_fixed else None)


def items_of(latex: str) -> list[Item]:
    return [Item(token) for token in tex_tokens(latex)]


def _moved(part: Item, use: Token, depth: int) -> Item:
    """A mark stays at its own line, by which it is accounted for."""
    if part.token.text[0] == "%":
        return part
    token = Token(part.token.sort, part.token.text, use.start, part.token.gap, use.file, use.line)
    return Item(token, depth, part.is_final)
