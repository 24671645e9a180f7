"""Expands a draft's macros and follows its inputs and switches. It substitutes tokens, and runs nothing."""

import re
from collections.abc import Iterable, Iterator
from itertools import pairwise
from pathlib import Path

from sigcodes.formats.draft.macros import DEFINING, OPAQUE, Macro, read_definition
from sigcodes.formats.draft.stream import Item, Stream, spelled
from sigcodes.proofs.statements.language.latex.commands import FRACTION_COMMANDS
from sigcodes.proofs.statements.language.latex.printed import UNEXPANDED
from sigcodes.proofs.statements.language.tokens import Token, Unreadable

_MAX_DEPTH = 100
_SPARE_TOKENS = 100_000  # Macros may give so many, and ten more for each that the files hold.
_INPUTS = (r"\input", r"\include", r"\subfile")
_IMPORTS = (r"\import", r"\subimport", r"\inputfrom", r"\subinputfrom")  # Each takes a folder first.
_NAMES_IT_TESTS = {r"\ifx": 2, r"\ifdefined": 1}
_TRANSPARENT = (r"\AtBeginDocument",)  # What its braces define lasts beyond them.


class Expansion:
    def __init__(self, path: Path) -> None:
        self._stream = Stream(path.parent)
        self._stream.open(path)
        self._macros: dict[str, Macro] = {}
        self._groups: list[dict[str, Macro | None]] = []  # The meanings to restore as each group ends.
        self._switches = {r"\iftrue": True, r"\iffalse": False}
        # Whether each that is open was decided. If not, both ways are read.
        self._conditionals: list[bool] = []
        self._packages: set[str] = set()
        self._tokens_given = 0

    def __iter__(self) -> Iterator[Token]:
        is_global = False
        while item := self._stream.next():
            token, text = item.token, item.token.text
            if text in self._macros and not item.is_final:
                yield from self._expand(item)
            elif text[0] != "\\" or not self._obey(item, is_global):
                self._track_groups(text)
                yield token
            is_global = text == r"\global"

    def of(self, tokens: Iterable[Token]) -> list[Token]:
        """Other tokens, such as a comment's, with the macros that are known at this point."""
        outer = self._stream
        self._stream = Stream(Path())
        self._stream.put_back([Item(token) for token in tokens])
        self._stream.tokens_read = outer.tokens_read
        expanded = []
        try:
            while item := self._stream.next():
                is_macro = item.token.text in self._macros and not item.is_final
                expanded += self._expand(item) if is_macro else [item.token]
                self._brace_macros_after(item)
        finally:
            self._stream = outer
        return expanded

    def _obey(self, item: Item, is_global: bool) -> bool:
        """True if the command is used up."""
        command, text, stream = item.token, item.token.text, self._stream
        if text in DEFINING:
            for name, macro in read_definition(command, stream):
                if text != r"\providecommand" or name not in self._macros:
                    self._define(name, macro, is_global or text in (r"\gdef", r"\xdef"))
        elif text == r"\let":
            self._let(command, is_global)
        elif text in _INPUTS:
            stream.include(self._file_name(command), command)
        elif text in _IMPORTS:
            stream.accept("*")
            start = stream.folder_of(command) if text.startswith(r"\sub") else ""
            folder, name = self._file_name(command), self._file_name(command)
            stream.include(str(Path(start, folder, name)), command)
        elif text == r"\InputIfFileExists":
            if stream.has(name := self._file_name(command)) or stream.has(f"{name}.tex"):
                stream.include(name, command)
        elif (
            text.lower().startswith(r"\if")
            and text not in (*self._switches, r"\iff")
            and stream.peek() == "{"
        ):
            self._forget_what_a_test_defines(command)
            return False
        elif text in (r"\usepackage", r"\RequirePackage"):
            self._use_packages(command)
        elif text in (r"\endinput", r"\end{document}"):  # A subfile has an end of its own.
            stream.close_file()
        elif text in _TRANSPARENT:
            stream.put_back(stream.argument(command))
        else:
            self._brace_macros_after(item)
            return self._obey_switch(command)
        return True

    def _forget_what_a_test_defines(self, command: Token) -> None:
        r"""Either branch of \ifthenelse{..}{..}{..} may be taken, so a macro that one defines is unknown."""
        items: list[Item] = []
        for _ in range(3):
            if self._stream.peek() == "{":
                inner = self._stream.argument(command)
                items += [Item(command.spelled("{")), *inner, Item(command.spelled("}"))]
        self._stream.put_back(items)
        for first, second in pairwise(x.token.text for x in items if x.token.text not in ("{", "*")):
            if first in (*DEFINING, r"\let") and second in self._macros:
                self._define(second, OPAQUE, is_global=False)

    def _brace_macros_after(self, item: Item) -> None:
        r"""TeX takes a whole macro for an argument, as in \frac\top\bottom, before it expands it."""
        count = 2 if item.token.text in FRACTION_COMMANDS else int(item.token.text in (r"\sqrt", r"\pmod"))
        items: list[Item] = []
        for _ in range(count):
            if (following := self._stream.peek()) == "{" or following in self._macros or following.isalnum():
                argument = self._stream.argument(item.token)
                items += [Item(item.token.spelled("{")), *argument, Item(item.token.spelled("}"))]
            elif following[1:].isalpha() and (bare := self._stream.next()):
                items.append(bare)
        self._stream.put_back(items)

    def _define(self, name: str, macro: Macro, is_global: bool) -> None:
        former = self._macros.get(name)
        if not all(self._conditionals) and former and former.text != macro.text:
            macro = OPAQUE  # Either definition may be the one in force.
        for saved in self._groups if is_global else ():
            saved.pop(name, None)
        if self._groups and not is_global:
            self._groups[-1].setdefault(name, former)
        self._macros[name] = macro

    def _let(self, command: Token, is_global: bool) -> None:
        name = spelled(self._stream.argument(command))
        self._stream.accept("=")
        if not (meaning := self._stream.next()):
            return
        if meaning.token.text in self._switches:
            self._switches[name] = self._switches[meaning.token.text]
        else:
            itself = Macro((Item(meaning.token, is_final=True),))
            self._define(name, self._macros.get(meaning.token.text, itself), is_global)

    def _track_groups(self, text: str) -> None:
        if text in ("{", r"\begingroup") or text.startswith(r"\begin{"):
            self._groups.append({})
        elif self._groups and (text in ("}", r"\endgroup") or text.startswith(r"\end{")):
            for name, former in self._groups.pop().items():
                self._macros.pop(name, None)
                self._macros |= {name: former} if former else {}

    def _file_name(self, command: Token) -> str:
        if self._stream.accept("{"):
            items = self._stream.until("}", command)
        else:  # As in plain TeX, the name ends at a space.
            items = self._stream.argument(command)
            while (item := self._stream.next()) and not item.token.gap and item.token.text[0] not in "\\}":
                items.append(item)
            self._stream.put_back([item] if item else [])
        tokens = self.of(item.token for item in items)
        return spelled([Item(token) for token in tokens if token.text != '"'])

    def _use_packages(self, command: Token) -> None:
        """A package in the draft's own folder may hold its macros."""
        self._stream.option(command)
        for name in reversed(spelled(self._stream.argument(command)).split(",")):
            if (file := f"{name.strip()}.sty") not in self._packages and self._stream.has(file):
                self._packages.add(file)
                self._stream.include(file, command)

    def _obey_switch(self, command: Token) -> bool:
        text = command.text
        if text == r"\newif":
            self._switches[spelled(self._stream.argument(command))] = False
        elif (setting := re.fullmatch(r"\\(.+)(true|false)", text)) and rf"\if{setting[1]}" in self._switches:
            self._set_switch(rf"\if{setting[1]}", setting[2] == "true")
        elif text in self._switches:
            if self._switches[text] or self._skip_to(r"\else", r"\fi") == r"\else":
                self._conditionals.append(True)
        elif self._is_conditional(text):
            self._conditionals.append(False)
            for _ in range(_NAMES_IT_TESTS.get(text, 0)):
                self._stream.next()
            return False
        elif text == r"\else" and self._conditionals[-1:] == [True]:
            self._skip_to(r"\fi")
            self._conditionals.pop()
        else:
            return text == r"\fi" and bool(self._conditionals) and self._conditionals.pop()
        return True

    def _set_switch(self, name: str, value: bool) -> None:
        if all(self._conditionals):
            self._switches[name] = value
        else:  # It may or may not be set, so from here on both its ways are read.
            del self._switches[name]

    def _is_conditional(self, text: str) -> bool:
        r"""\iff is a sign, and \ifthenelse and its like take braces and have no \fi."""
        return text in self._switches or (
            text.startswith(r"\if") and text != r"\iff" and self._stream.peek() != "{"
        )

    def _skip_to(self, *ends: str) -> str:
        depth = 0
        while (item := self._stream.next()) and (depth or item.token.text not in ends):
            depth += self._is_conditional(item.token.text) - (item.token.text == r"\fi")
        return item.token.text if item else ""

    def _expand(self, item: Item) -> list[Token]:
        """Put the macro's body back into the stream, or give a token that says why it is not read."""
        use, macro = item.token, self._macros[item.token.text]
        if macro.body is None:
            return [use.spelled(UNEXPANDED + use.text)]
        if item.depth >= _MAX_DEPTH:
            raise Unreadable(use, f"the macro {use.text} calls itself without end")
        given = self._substituted(item, macro.body, self._arguments(use, macro))
        self._stream.put_back(given)
        return []

    def _arguments(self, use: Token, macro: Macro) -> list[list[Item]]:
        if macro.takes_a_size and not self._stream.accept("*"):
            self._stream.option(use)
        arguments = []
        if macro.default is not None:
            option = self._stream.option(use)
            arguments.append([_moved(x, use, 0) for x in macro.default] if option is None else option)
        while len(arguments) < macro.count:
            arguments.append(self._stream.argument(use))
        return arguments

    def _substituted(self, use: Item, body: tuple[Item, ...], arguments: list[list[Item]]) -> list[Item]:
        """The body's tokens take the place of the use, so that an error points into the formula."""
        given: list[Item] = []
        depth, parts = use.depth + 1, iter(body)
        for part in parts:
            number = next(parts, part) if part.token.text == "#" else None
            if number and number.token.text in "123456789"[: len(arguments)]:
                argument = arguments[int(number.token.text) - 1]
                given += [x if x.depth >= depth else x._replace(depth=depth) for x in argument]
            else:
                given.append(_moved(number or part, use.token, depth))
            if self._tokens_given + len(given) > _SPARE_TOKENS + 10 * self._stream.tokens_read:
                raise Unreadable(
                    use.token, f"the macro {use.token.text} grows beyond the limit as it is expanded"
                )
        self._tokens_given += len(given) + 1
        if given:
            given[0] = given[0]._replace(token=given[0].token.after(use.token.gap))
        return given


def _moved(part: Item, use: Token, depth: int) -> Item:
    token = Token(part.token.sort, part.token.text, use.start, part.token.gap, use.file, use.line)
    return Item(token, depth, part.is_final)
