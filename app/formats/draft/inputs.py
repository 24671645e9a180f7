"""The commands that read a file, and those that begin and end the document."""

import re
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath

from sigcodes.exact.errors import InputError
from sigcodes.formats.draft.files import Files
from sigcodes.formats.draft.latex_names import LAYOUT, is_standard
from sigcodes.formats.draft.machine import ANY_ARGUMENT, Doubt, Machine
from sigcodes.formats.draft.macros import Macro
from sigcodes.formats.draft.meanings import State
from sigcodes.formats.draft.stream import END_OF_FILE, Item, Stream, braced, spelled
from sigcodes.proofs.statements.language.latex.commands import FRACTION_COMMANDS, SIGNS
from sigcodes.proofs.statements.language.names import LETTER_COMMANDS
from sigcodes.proofs.statements.language.tokens import Token, Unreadable

_INPUTS = (r"\input", r"\include", r"\@input", r"\@@input", r"\includestandalone")
_MAY_INPUT = re.compile(r"(?i)(?!.*(listing|verb|minted|graphic|comment|version)).*(input|include|import)")
_SUBFILES = (r"\subfile", r"\subfileinclude")
_IMPORT = re.compile(r"\\(sub)?(import|inputfrom|includefrom)")
_PARTS_OF_TEX = ("glyphtounicode", "xy", "xypic", "epsf", "pictex", "amssym", "insbox", "pdfcolor")
_BEGIN, _END = r"\begin{document}", r"\end{document}"
_MATHEMATICS = {*SIGNS, *FRACTION_COMMANDS, *(f"\\{x}" for x in (*LETTER_COMMANDS, "log", "lg", "ln", "exp"))}


@dataclass
class _Reading:
    path: Path
    command: Token | None
    folders: tuple[str, ...] = ()  # Those of the imports that led to it, from the innermost.
    doubts: int = 0  # Around the command that opened it.
    exits: list[State] = field(default_factory=list)  # Where TeX may have left it, or passed it by.
    is_subfile: bool = False
    is_document: bool = False  # Its \end{document} ends only itself.
    only_preamble: bool = False


class Inputs:
    def __init__(self, path: Path, stream: Stream) -> None:
        self.files = Files(path.parent)
        self._open = [_Reading(path, None)]
        self._at_beginning: list[Item] | None = None  # None unless this is the preamble.
        self._only: list[str] | None = None
        stream.open(self.files.read(path), str(path))

    def obey(self, machine: Machine, item: Item) -> bool:
        command, text, stream = item.token, item.token.text, machine.stream
        folders = self._open[-1].folders if self._open else ()
        if machine.meanings.is_own(r"\input@path"):
            paths = (spelled(x.body) for x in machine.meanings.of(r"\input@path") if isinstance(x, Macro))
            self.files.others = re.findall(r"\{([^{}]*)\}", "".join(sorted(paths)))
        if text == END_OF_FILE:
            self._leave(machine)
        elif text in _INPUTS:
            self._input(machine, command, folders)
        elif text in _SUBFILES:
            name = PurePosixPath(_name(machine, command))
            self._import(machine, command, str(PurePosixPath(*folders[:1], name.parent)), name.name)
        elif found := _IMPORT.fullmatch(text):
            stream.accept("*")
            folder = PurePosixPath(*folders[: 1 if found[1] else 0], _name(machine, command))
            self._import(machine, command, str(folder), _name(machine, command))
        elif text in (r"\IfFileExists", r"\InputIfFileExists"):
            self._if_exists(machine, command, folders)
        elif text in (r"\usepackage", r"\RequirePackage", r"\RequirePackageWithOptions"):
            self._use_packages(machine, command)
        elif text in (r"\documentclass", r"\LoadClass", r"\LoadClassWithOptions"):
            self._document_class(machine, command)
        elif text == r"\includeonly":
            self._only = [name.strip() for name in _name(machine, command).split(",")]
        elif text == r"\AtBeginDocument" and not machine.doubts:
            code = stream.argument(command)
            if self._at_beginning is None:
                stream.put_back(code)
            else:
                self._at_beginning += code
        elif text == _BEGIN:
            self._begin(machine, command)
        elif text in (r"\endinput", _END):
            self._end(machine, command)
        else:
            return bool(_MAY_INPUT.match(text)) and self._may_input(machine, command, folders)
        return True

    def _may_input(self, machine: Machine, command: Token, folders: tuple[str, ...]) -> bool:
        """An unknown command is given a file of the draft, which it may read or not."""
        found = re.match(r"\*?(?:\[.*?\])?\{([^{}\\]+)\}", spelled(machine.stream.nearby()))
        path = self.files.find(found[1], folders) if found else None
        if not found or not path or path.suffix != ".tex" or not self.files.is_inside(path):
            return False
        machine.give(command)
        if reading := self._enter(machine, command, found[1], folders):
            reading.exits.append(machine.meanings.state)
        return True

    def _input(self, machine: Machine, command: Token, folders: tuple[str, ...]) -> None:
        is_primitive = machine.stream.peek() != "{"  # It knows nothing of imports.
        name = _name(machine, command)
        if ANY_ARGUMENT in name:
            for spelling in machine.spellings(name):
                if self.files.find(spelling, folders):
                    self._enter(machine, command, spelling, folders)
            return
        reading = self._enter(machine, command, name, () if is_primitive else folders)
        if reading:
            reading.folders = folders
            if command.text == r"\include" and self._only is not None and name not in self._only:
                reading.exits.append(machine.meanings.state)  # Its claims are decided all the same.

    def _import(self, machine: Machine, command: Token, folder: str, name: str) -> None:
        reading = self._enter(machine, command, str(PurePosixPath(folder, name)), ())
        if reading:
            reading.folders = (folder, *self._open[-2].folders)
            if command.text in _SUBFILES:
                reading.is_subfile = True
                machine.meanings.open(command.text, command)

    def _enter(
        self, machine: Machine, command: Token, name: str, folders: tuple[str, ...]
    ) -> _Reading | None:
        path = self.files.find(name, folders)
        may_be_missing = machine.doubts or name.removesuffix(".tex") in _PARTS_OF_TEX
        if path is None and may_be_missing and ("\\" not in name or machine.outer):
            return None  # If TeX comes here and finds nothing, it stops.
        if not self.files.is_inside(path or name):
            raise Unreadable(command, f"{name:.80} lies outside the draft's folder, so it is not read")
        if path is None:
            raise Unreadable(command, f"there is no file {name:.80} in the draft's folder")
        if any(path.resolve() == each.path.resolve() for each in self._open):
            raise Unreadable(command, f"{name} is being read already, so it would be read for ever")
        try:
            machine.stream.open(self.files.read(path), str(path))
        except InputError as error:
            raise Unreadable(command, str(error)) from error
        self._open.append(_Reading(path, command, folders, machine.doubts))
        return self._open[-1]

    def _leave(self, machine: Machine) -> None:
        reading = self._open.pop()
        machine.stream.close_file()
        if reading.command:
            for state in reading.exits:
                machine.meanings.join(state, reading.command)
            if reading.is_subfile:
                machine.meanings.close(reading.command.text, reading.command)

    def _if_exists(self, machine: Machine, command: Token, folders: tuple[str, ...]) -> None:
        stream = machine.stream
        written = stream.argument(command)
        stream.put_back(braced(written, command))
        name = _name(machine, command)
        path = self.files.find(name, folders)
        if_so, if_not = (stream.argument(command) if stream.peek() else [] for _ in range(2))
        if command.text == r"\InputIfFileExists":
            if_so += [Item(command.spelled(r"\input"), is_final=True), *braced(written, command)]
        is_a_draft_file = PurePosixPath(name).suffix in ("", ".tex") and name not in _PARTS_OF_TEX
        if path or (is_a_draft_file and "\\" not in name):
            stream.put_back(if_so if path else if_not)
        else:  # TeX's own folders may have it.
            stream.put_back([*braced(if_so, command), *braced(if_not, command)])
            machine.expect_arguments(command, Doubt.ONCE_OR_NEVER, chooses=True)

    def _use_packages(self, machine: Machine, command: Token) -> None:
        """One in the draft's own folder may hold its macros. It is read once."""
        meanings = machine.meanings
        machine.stream.option(command)
        name, *others = (each.strip() for each in _name(machine, command).split(","))
        if others:
            rest = [Item(command.spelled(character)) for character in ",".join(others)]
            machine.stream.put_back([Item(command, is_final=True), *braced(rest, command)])
        meanings.loaded.add(name)
        path, record = self.files.find(f"{name}.sty"), rf"\ver@{name}.sty"
        if path is None or (was_read := meanings.is_defined(record)):
            return
        if not self.files.is_inside(path):
            meanings.doubt([x for x in meanings.table if "@" not in x], command)
            return
        before = meanings.state
        meanings.define({record: frozenset([r"\empty"])}, command, is_global=True)
        if (reading := self._enter(machine, command, f"{name}.sty", ())) and was_read is None:
            reading.exits.append(before)

    def _document_class(self, machine: Machine, command: Token) -> None:
        stream, meanings, reading = machine.stream, machine.meanings, self._open[-1]
        option, name = spelled(stream.option(command) or ()), _name(machine, command)
        is_another = command.text == r"\documentclass" and meanings.loaded and reading.command
        if reading.is_subfile or (is_another and not reading.only_preamble):
            reading.is_document, preamble = True, []
            while stream.peek() not in ("", _BEGIN) and (item := stream.next()):
                preamble.append(item)
            if reading.is_subfile:
                stream.put_back([each for each in preamble if each.token.text[0] == "%"])
            else:  # A document of its own, as for the standalone package, which may skip its preamble or not.
                reading.exits.append(meanings.state)
                stream.put_back(braced(preamble, command))
                machine.expect_arguments(command, Doubt.ONCE_OR_NEVER)
            return
        meanings.loaded.add(name)
        self._at_beginning = self._at_beginning or []
        wanted = option if name == "subfiles" else f"{name}.cls"
        if not (path := self.files.find(wanted)) or not self.files.is_inside(path):
            return
        if name != "subfiles":
            self._read_class(machine, command, wanted)
        elif main := self._enter(machine, command, wanted, ()):
            main.only_preamble = True

    def _read_class(self, machine: Machine, command: Token, name: str) -> None:
        """A class remakes much of LaTeX's layout. Only its new names, and its mathematics, count here."""
        before, other = machine.meanings.state, Machine(machine.shared, Stream(), machine)
        self._enter(other, command, name, ())
        other.run_aside(command)
        del machine.conditionals[len(machine.conditionals) - len(other.conditionals) :]
        machine.meanings.keep_only(
            lambda x: x in _MATHEMATICS or not (is_standard(x.strip()) or x.strip() in LAYOUT), before
        )

    def _begin(self, machine: Machine, command: Token) -> None:
        if self._open and self._open[-1].only_preamble:
            self._leave(machine)
        elif self._open and not self._open[-1].is_document and not machine.outer:
            machine.give(command)
            machine.stream.put_back(self._at_beginning or [])
            self._at_beginning = None

    def _end(self, machine: Machine, command: Token) -> None:
        if not self._open:
            return
        reading = self._open[-1]
        if command.text == _END and not reading.is_document:
            while self._open and not machine.doubts:
                self._leave(machine)
        elif machine.doubts > reading.doubts:
            reading.exits.append(machine.meanings.state)
        else:
            machine.stream.end_file_after(command.line)


def _name(machine: Machine, command: Token) -> str:
    stream = machine.stream
    is_braced, items = stream.peek() == "{", stream.argument(command)
    while not is_braced and len(stream.peek()) == 1 and stream.peek() != "}" and (item := stream.take()):
        if item.token.gap:  # As in plain TeX, the name ends at a space.
            stream.put_back([item])
            break
        items.append(item)
    return spelled([Item(token) for token in machine.expanded(items) if token.text != '"'])
