"""Reads the definitions of macros. One that needs more of TeX than substitution is never expanded."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from sigcodes.formats.draft.stream import Item, Stream, spelled
from sigcodes.proofs.statements.language.latex.tex import tex_tokens
from sigcodes.proofs.statements.language.tokens import Token

_COMMANDS = (r"\newcommand", r"\renewcommand", r"\providecommand", r"\DeclareRobustCommand")
_DEFS = (r"\def", r"\gdef", r"\edef", r"\xdef")
_DOCUMENT_COMMANDS = tuple(rf"\{verb}DocumentCommand" for verb in ("New", "Renew", "Provide", "Declare"))
_ENVIRONMENTS = (r"\newenvironment", r"\renewenvironment")
DEFINING = {*_COMMANDS, *_DEFS, *_DOCUMENT_COMMANDS, *_ENVIRONMENTS}
DEFINING |= {r"\DeclareMathOperator", r"\DeclarePairedDelimiter"}
_PROGRAMMING = (r"\if", r"\expandafter", r"\csname", r"\futurelet", r"\loop", r"\foreach", r"\If")


@dataclass(frozen=True)
class Macro:
    """`body` is None if it cannot be expanded. With a `default`, the first argument is optional."""

    body: tuple[Item, ...] | None
    count: int = 0
    default: tuple[Item, ...] | None = None
    takes_a_size: bool = False  # A star, or [\big].

    @property
    def text(self) -> str | None:
        return None if self.body is None else spelled(self.body)


OPAQUE = Macro(None)


def read_definition(command: Token, stream: Stream) -> Iterator[tuple[str, Macro]]:
    """The names that the command defines, with their macros."""
    stream.accept("*")
    name = spelled(stream.argument(command))
    if command.text in _DEFS:
        yield name, _def(command, stream)
    elif command.text in _DOCUMENT_COMMANDS:
        kinds, body = spelled(stream.argument(command)).replace(" ", ""), stream.argument(command)
        yield name, _plain(body, len(kinds)) if set(kinds) <= {"m"} else OPAQUE
    elif command.text == r"\DeclareMathOperator":
        yield name, _plain([*_items(r"\operatorname{"), *stream.argument(command), *_items("}")])
    elif command.text == r"\DeclarePairedDelimiter":
        left, right = stream.argument(command), stream.argument(command)
        body = [*_items(r"\left"), *left, *_items(r"#1\right"), *right]
        yield name, Macro(tuple(body), 1, takes_a_size=True)
    else:
        count, default = spelled(stream.option(command) or ()), stream.option(command)
        macro = _plain(stream.argument(command), int(count) if count in [*"123456789"] else 0, default)
        if command.text not in _ENVIRONMENTS:
            yield name, macro
            return
        ending = _plain(stream.argument(command))
        if macro.body is not None and ending.body is not None:
            yield from ((rf"\begin{{{name}}}", macro), (rf"\end{{{name}}}", ending))


def _def(command: Token, stream: Stream) -> Macro:
    parameters = spelled(stream.until("{", command)).replace(" ", "")
    body, count = stream.until("}", command), len(parameters) // 2
    is_plain = parameters == "#1#2#3#4#5#6#7#8#9"[: 2 * count]
    # \edef fixes the meanings that its macros have now, and those may change.
    is_fixed = command.text in (r"\edef", r"\xdef") and any(x.token.text[0] == "\\" for x in body)
    return _plain(body, count) if is_plain and not is_fixed else OPAQUE


def _plain(body: Sequence[Item], count: int = 0, default: Sequence[Item] | None = None) -> Macro:
    texts = (item.token.text for item in body)
    if any(text != r"\iff" and (text.startswith(_PROGRAMMING) or "@" in text[1:]) for text in texts):
        return OPAQUE
    return Macro(tuple(body), count, None if default is None else tuple(default))


def _items(latex: str) -> list[Item]:
    return [Item(token) for token in tex_tokens(latex)]
