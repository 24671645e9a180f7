"""Lists the formulas of a draft that could be marked as claims, and says why the others could not."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from sigcodes.exact.errors import InputError
from sigcodes.formats.prose.marking import Ids, comment_for
from sigcodes.formats.prose.numbers import MOST_VARIABLES
from sigcodes.formats.prose.paper import Placed, read_paper
from sigcodes.formats.prose.sides import BARE_LOG, random_variables
from sigcodes.proofs.statements.domains.domain import Domain
from sigcodes.proofs.statements.language.defines import read_defines
from sigcodes.proofs.statements.language.latex.formula import (
    has_relation,
    only_bounds_variables,
    read_without_ranges,
)
from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.scope import require_statement
from sigcodes.proofs.statements.language.tokens import Unreadable
from sigcodes.proofs.statements.language.tree import Tree, conjunction, is_asymptotic, variables
from sigcodes.proofs.statements.language.typesetting import as_latex
from sigcodes.proofs.statements.reviewing.relations import Says
from sigcodes.proofs.statements.reviewing.results import Assumption, Hypotheses
from sigcodes.proofs.statements.reviewing.setting import Setting, growing_in

NO_RELATION = "it has no relation such as = or <"
ONLY_A_BOUND = "it only sets or bounds a variable"


@dataclass(frozen=True)
class Readable:
    """`comment` is ready to paste. Its ranges are inferred as for a review, and `assumed` says from what."""

    file: str
    line: int
    column: int
    statement: str  # As it was read.
    variables: tuple[str, ...]
    comment: str
    define: str | None  # Another comment to paste, if the formula looks like a definition.
    notes: tuple[str, ...]
    marked: tuple[str, ...]  # The ids that it has already.
    assumed: tuple[Assumption, ...] = ()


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
    formulas = read_paper(path, lenient=False).formulas
    ids, readable, skipped = Ids([name for each in formulas for name in each.marked]), [], []
    for placed in formulas:
        try:
            readable.append(_readable(placed, ids))
        except InputError as error:
            why = error if isinstance(error, Unreadable) else Unreadable(placed.written.opening, str(error))
            skipped.append(Skipped(why.token.file, why.token.line, why.token.start + 1, why.reason))
    return Scan(tuple(readable), tuple(skipped))


def _readable(placed: Placed, ids: Ids) -> Readable:
    """With the first offer under which its pasted comment would read it."""
    written = placed.written
    if written.end and not has_relation(written.tex) and not placed.marked:
        raise Unreadable(written.opening, NO_RELATION)
    failure: InputError = Unreadable(written.opening, "it speaks of growth, but has no variable")
    for offer in _offers(placed):
        try:
            domain = Domain(offer.hypotheses.ranges)
            formula = written.read(domain, read_defines([*placed.definitions, *offer.hypotheses.defines]))
            require_statement(formula.tree, domain.scope)
            break
        except InputError as error:
            failure = error
    else:
        raise failure
    unread = dict(formula.unread)
    steps = [str(number) for number in range(1, len(formula.steps) + 1) if number not in unread]
    more = [f"formula {written.ordinal}"] if written.ordinal > 1 else []
    more += [f"steps {', '.join(steps)}"] if unread else []
    lacking = (f"Step {number} is not read: {x.reason}." for number, x in unread.items())
    return Readable(
        formula.start.file,
        formula.start.line,
        formula.start.start + 1,
        as_text(formula.tree),
        tuple(domain.ranges),
        comment_for(ids.new(written.label, written.opening.line), offer.hypotheses, *more),
        _as_define(formula.tree),
        tuple(dict.fromkeys((*offer.notes, *formula.notes, *lacking))),
        placed.marked,
        tuple(offer.assumed),
    )


class _Offer(NamedTuple):
    hypotheses: Hypotheses
    assumed: list[Assumption]
    notes: tuple[str, ...]


def _offers(placed: Placed) -> Iterator[_Offer]:
    """Where it speaks of growth, each variable is tried as the one that grows, n first."""
    written, links = placed.written, [x for x in placed.relations if x.tree is not None]
    if random := next((x.random for x in links if x.random), ()) and random_variables(written.tex):
        yield _Offer(Hypotheses(0, (f"random {', '.join(random)}",)), [], ())
    defined = {definition.pattern.texts[0] for definition in placed.definitions}
    said = (x for link in placed.relations for x in link.premises)
    premises = list(dict.fromkeys(x for x in said if defined.isdisjoint(x.names)))
    notations = [x.text for x in premises if x.says is Says.NOTATION]
    try:
        definitions = read_defines([BARE_LOG, *placed.definitions, *notations])
        loose = read_without_ranges(written.tex, written.end, definitions)
        tree, notes = loose.tree, loose.notes
    except Unreadable:
        if not links:
            raise
        tree, notes = conjunction([x.tree for x in links if x.tree is not None]), ()
    if not placed.marked and only_bounds_variables(tree):
        raise Unreadable(written.opening, ONLY_A_BOUND)
    if len(variables(tree)) > MOST_VARIABLES:
        raise Unreadable(written.opening, f"it has more than {MOST_VARIABLES} variables")
    base = next((x.tree for x in premises if x.says is Says.BASE), 2)
    names = sorted(variables(tree), key=lambda name: (name != "n", name))
    for growing in ([growing_in(tree)] if growing_in(tree) else names) if is_asymptotic(tree) else ["n"]:
        setting = Setting([tree], premises, base, growing=growing)
        yield _Offer(setting.hypotheses(tree), setting.assumed, notes)


def _as_define(tree: Tree) -> str | None:
    """For c_q = ..., where q stands on the right."""
    match tree:
        case ("==", str(symbol), value) if symbol not in variables(value) and not is_asymptotic(tree):
            if symbol.partition("_")[2] in variables(value):
                return f"% sigcodes define: {as_latex(tree)}"
    return None
