"""A draft as TeX prints it: its macros expanded, and its inputs and switches followed."""

from collections.abc import Iterable, Iterator
from functools import partial
from pathlib import Path

from sigcodes.formats.draft import assignments, conditionals, groups
from sigcodes.formats.draft.inputs import Inputs
from sigcodes.formats.draft.latex_names import HIDING, may_keep_arguments
from sigcodes.formats.draft.machine import Doubt, Machine, Shared, TooMuch
from sigcodes.formats.draft.stream import MARK, Item, Stream
from sigcodes.formats.draft.verbatim import what_may_run
from sigcodes.proofs.statements.language.latex.printed import UNEXPANDED
from sigcodes.proofs.statements.language.tokens import Token, Unreadable

_NOT_MET = "it is verbatim, past the end, or in an argument or a macro that is not used"


class Expansion:
    """Gives the tokens once. If `lenient`, it goes on past a missing file or an endless macro.

    Those are then listed in `problems`.
    """

    def __init__(self, path: Path, *, lenient: bool = False) -> None:
        stream = Stream()
        self._inputs, self._is_lenient = Inputs(path, stream), lenient
        self._machine = Machine(Shared(self._obey, stream), stream)
        stream.on_verbatim = partial(what_may_run, self._machine.meanings)
        self._marks_given: set[tuple[str, int]] = set()
        self.problems: list[Unreadable] = []

    def __iter__(self) -> Iterator[Token]:
        machine = self._machine
        while True:
            try:
                if not machine.step():
                    return
            except Unreadable as problem:
                if not self._is_lenient:
                    raise
                self.problems.append(problem)
                if isinstance(problem, TooMuch):
                    return
                machine.stream.drop_expansions()
                yield problem.token.spelled(UNEXPANDED + problem.token.text)
                continue
            for token in machine.given:
                if token.text[0] == "%":
                    self._marks_given.add((token.file, token.line))
                yield token
            machine.given.clear()

    @property
    def files(self) -> list[Path]:
        """Those that have been read so far, in order."""
        return list(self._inputs.files.paths)

    def of(self, tokens: Iterable[Token]) -> list[Token]:
        """Other tokens, such as a comment's, with the macros that are known at this point."""
        return self._machine.expanded([Item(token) for token in tokens])

    def marks_not_given(self) -> Iterator[tuple[Token, str, bool]]:
        """After the last token: each other mark of the files, why, and whether TeX may print its place."""
        passed = self._machine.shared.marks_passed
        for place, mark in self._inputs.files.marks.items():
            if place not in self._marks_given:
                why = _NOT_MET if MARK.match(mark.text) else "another % switches it off"
                yield mark, *passed.get(place, (why, False))

    def _obey(self, machine: Machine, item: Item) -> bool:
        command = item.token
        if any(obey(machine, item) for obey in (self._inputs.obey, conditionals.obey, groups.obey)):
            return True
        is_test = machine.taker is not None and machine.taker.command is command
        if not is_test and assignments.obey(machine, item):
            return True
        machine.brace_arguments(command)
        if command.text == r"\ensuremath":  # Within a formula its braces are no group.
            machine.expect_arguments(command, Doubt.ONCE_OR_NEVER)
        elif command.text in HIDING and not groups.is_in_formula(machine):
            machine.expect_arguments(command, Doubt.ONCE_OR_NEVER, chooses=True)
        elif not is_test and command.text[0] == "\\" and may_keep_arguments(command.text):
            is_loop = command.text in (r"\foreach", r"\do", r"\whiledo")
            machine.expect_arguments(command, Doubt.ANY_NUMBER_OF_TIMES if is_loop else Doubt.AT_ANY_TIME)
        return False
