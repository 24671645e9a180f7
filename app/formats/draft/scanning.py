"""Lists the formulas of a draft that could be marked as claims, and says why the others could not."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from sigcodes.exact.errors import InputError
from sigcodes.formats.draft.expansion import Expansion
from sigcodes.formats.draft.formulas import Written, formulas_and_marks
from sigcodes.formats.draft.marks import Marks
from sigcodes.proofs.statements.domains.domain import Domain
from sigcodes.proofs.statements.language.latex.definitions import Definition
from sigcodes.proofs.statements.language.latex.formula import (
    Formula,
    has_relation,
    only_bounds_variables,
    read_formula,
    read_without_ranges,
)
from sigcodes.proofs.statements.language.names import LETTER_COMMANDS
from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.scope import require_statement
from sigcodes.proofs.statements.language.tokens import Unreadable
from sigcodes.proofs.statements.language.tree import (
    Tree,
    is_asymptotic,
    subtrees,
    variables,
)
from sigcodes.proofs.statements.language.typesetting import as_latex

NO_RELATION = "it has no relation such as = or <"
ONLY_A_BOUND = "it only sets or bounds a variable"
_MOST_VARIABLES = 26
_USUALLY_REAL = (*LETTER_COMMANDS[:-1], "p", "x", "y")


@dataclass(frozen=True)
class Readable:
    """`comment` is ready to paste. Its ranges are placeholders, since only the prose has the true ones."""

    file: str
    line: int
    column: int
    statement: str  # As it was read.
    variables: tuple[str, ...]
    comment: str
    define: str | None  # Another comment to paste, if the formula looks like a definition.
    notes: tuple[str, ...]
    marked: tuple[str, ...]  # The ids that it has already.


@dataclass(frozen=True)
class Skipped:
    file: str
    line: int
    column: int
    reason: str


@dataclass(frozen=True, repr=False)
class Scan:
    """The formulas of a draft, in order. Nothing is decided."""

    formulas: tuple[Readable, ...]
    skipped: tuple[Skipped, ...]

    def __repr__(self) -> str:
        return f"<Scan: {len(self.formulas)} read, {len(self.skipped)} skipped>"


def scan_draft(path: Path) -> Scan:
    found = list(_entries(path))
    return Scan(
        tuple(each for each in found if isinstance(each, Readable)),
        tuple(each for each in found if isinstance(each, Skipped)),
    )


def _entries(path: Path) -> Iterator[Readable | Skipped]:
    expansion = Expansion(path)
    marks, waiting, ids = Marks(expansion), list[str](), set[str]()
    for found in formulas_and_marks(expansion):
        if not isinstance(found, Written):
            waiting += [mark.id for mark in [marks.read(found)] if mark]
            continue
        try:
            yield _readable(found, marks.definitions, ids, tuple(waiting))
        except Unreadable as error:
            yield Skipped(error.token.file, error.token.line, error.token.start + 1, error.reason)
        waiting = []


def _new_id(written: Written, taken: set[str]) -> str:
    label = re.sub(r"[^A-Za-z0-9]+", "-", written.label).strip("-")
    name = stem = label or f"line-{written.opening.line}"
    count = 1
    while name in taken:
        name = f"{stem}-{(count := count + 1)}"
    taken.add(name)
    return name


def _readable(
    written: Written, definitions: Sequence[Definition], ids: set[str], marked: tuple[str, ...]
) -> Readable:
    end = written.end
    if not has_relation(written.tex) and not marked:
        raise Unreadable(written.opening, NO_RELATION)
    guessed = read_without_ranges(written.tex, end, definitions)
    loose = guessed.tree
    if not marked and only_bounds_variables(loose):
        raise Unreadable(written.opening, ONLY_A_BOUND)
    ranges, formula = _with_ranges(written, definitions, loose)
    comment = f"% sigcodes claim {_new_id(written, ids)}: {'; '.join(ranges.values())}".rstrip(": ")
    start, tree = formula.start, formula.tree
    notes = tuple(dict.fromkeys((*guessed.notes, *formula.notes)))
    return Readable(
        start.file,
        start.line,
        start.start + 1,
        as_text(tree),
        tuple(ranges),
        comment,
        _as_define(tree),
        notes,
        marked,
    )


def _with_ranges(
    written: Written, definitions: Sequence[Definition], loose: Tree
) -> tuple[dict[str, str], Formula]:
    """Read it again as the pasted comment would. Each variable is tried as the one that grows, n first."""
    names = sorted(variables(loose), key=lambda name: (name == "n", name))
    if len(names) > _MOST_VARIABLES:
        raise Unreadable(written.opening, f"it has more than {_MOST_VARIABLES} variables")
    failure = Unreadable(written.opening, "it speaks of growth, but has no variable")
    for last in reversed(names) if is_asymptotic(loose) else [""]:
        ranges = {name: _placeholder(name) for name in names if name != last} | (
            {last: f"{last}=1.."} if last else {}
        )
        try:
            domain = Domain(list(ranges.values()))
            formula = read_formula(written.tex, written.end, domain.scope, definitions, domain.growing)
            require_statement(formula.tree, domain.scope)
            if all(
                part[2] == last for part in subtrees(loose) if isinstance(part, tuple) and part[0] == "limit"
            ):
                return ranges, formula
        except InputError as error:
            failure = error if isinstance(error, Unreadable) else Unreadable(written.opening, str(error))
    raise failure


def _placeholder(name: str) -> str:
    return f"{name} in (0, 1)" if name.partition("_")[0] in _USUALLY_REAL else f"{name}=1.."


def _as_define(tree: Tree) -> str | None:
    """For c_q = ..., where q stands on the right."""
    match tree:
        case ("==", str(symbol), value) if symbol.partition("_")[2] in variables(value) and not is_asymptotic(
            tree
        ):
            return None if symbol in variables(value) else f"% sigcodes define: {as_latex(tree)}"
    return None
