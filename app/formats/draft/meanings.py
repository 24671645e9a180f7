r"""What each name may mean at this point of a draft, group by group.

Where it is not known which way TeX goes, both ways are taken from one `State`, and their ends are joined.
A name then has a set of meanings, and is expanded only if that set has one member.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace

from sigcodes.formats.draft.latex_names import is_defined
from sigcodes.formats.draft.macros import Macro
from sigcodes.proofs.statements.language.tokens import Token, Unreadable

Meaning = Macro | str | None  # A macro, what that name means in LaTeX itself, or anything at all.
Table = dict[str, frozenset[Meaning]]  # Never changed in place, so a state is saved at no cost.
UNKNOWN: frozenset[Meaning] = frozenset([None])

_MOST_GROUPS = 1000  # TeX itself allows 255.
_MOST_NAMES = 20_000  # A definition copies the table. A large class has a tenth as many.
_MOST_MEANINGS = 20  # Of one name. Each is run, aside, wherever the name is used.


@dataclass(frozen=True, eq=False)
class _Group:
    table: Table
    openers: frozenset[str]
    # If it stands for any number of groups, or none: what closing one of them may restore.
    saved: Table | None = None

    @property
    def is_sure(self) -> bool:
        return self.saved is None


State = tuple[_Group, ...]


class Meanings:
    def __init__(self) -> None:
        self.state: State = (_Group({}, frozenset()),)
        self.lasting: Table = {}  # What a name may come to mean at any later time.
        self.causes: dict[str, Token] = {}  # What last put a name in doubt.
        self.loaded: set[str] = set()  # Classes and packages.

    @property
    def table(self) -> Table:
        return self.state[-1].table

    def is_own(self, name: str) -> bool:
        return name in self.state[-1].table or name in self.lasting

    def all_of(self, name: str) -> frozenset[Meaning]:
        return _of(self.table, name) | self.lasting.get(name, frozenset())

    def of(self, name: str) -> frozenset[Meaning]:
        """Where the name is used, it has a meaning. So the case that it was never defined is left out."""
        found = self.all_of(name)
        return found - {name} if len(found) > 1 and is_defined(name, self.loaded) is False else found

    def is_defined(self, name: str) -> bool | None:
        answers = {
            is_defined(x, self.loaded) if isinstance(x, str) else True if x else None
            for x in self.all_of(name)
        }
        return answers.pop() if len(answers) == 1 else None

    def define(self, new: Table, at: Token, is_global: bool = False) -> None:
        if len(self.table) > _MOST_NAMES:
            raise Unreadable(at, f"a draft may define {_MOST_NAMES:,} macros")
        kept = 0 if is_global else len(self.state) - 1
        tables = {id(x.table): x.table for x in self.state[kept:]}
        changed = {key: table | new for key, table in tables.items()}
        groups = (replace(x, table=changed[id(x.table)]) for x in self.state[kept:])
        self.state = (*self.state[:kept], *groups)

    def doubt(self, names: Iterable[str], cause: Token, *, is_global: bool = True) -> None:
        """They may have been given any meaning."""
        if new := dict.fromkeys(names, UNKNOWN):
            before = self.state
            self.define(new, cause, is_global)
            self.join(before, cause)

    def keep_only(self, is_kept: Callable[[str], bool], before: State) -> None:
        """Undo the other changes, and close the groups that were opened since."""
        table = before[-1].table | {name: x for name, x in self.table.items() if is_kept(name)}
        self.state = (*before[:-1], replace(before[-1], table=table))
        self.lasting = {name: x for name, x in self.lasting.items() if is_kept(name)}

    def openers(self) -> Iterator[str]:
        """Of the groups that are surely open, from the innermost."""
        return (opener for group in reversed(self.state) if group.is_sure for opener in group.openers)

    def open(self, opener: str, at: Token) -> None:
        if len(self.state) > _MOST_GROUPS:
            raise Unreadable(at, "this is nested too deeply")
        self.state = (*self.state, _Group(self.table, frozenset([opener])))

    def close(self, opener: str, at: Token) -> None:
        """Close the innermost such group, if there is one, and any that was left open within it."""
        places = (x for x in range(len(self.state) - 1, 0, -1) if opener in self.state[x].openers)
        if (place := next(places, None)) is None:
            return
        if self.state[place].is_sure:
            self.state = self.state[:place]
        else:  # If that group is not there, the next one closes.
            others = [place, *places]
            outer = next((x for x in others if self.state[x].is_sure), others[-1])
            doubtful = self.state[outer : place + 1]
            group = self._as_one([self.state[outer - 1], *doubtful], doubtful, at)
            self.state = (*self.state[:outer], replace(group, table=group.saved or {}))

    def end_cell(self, at: Token) -> None:
        """A cell of an alignment is a group. What the environment defined before its first cell stays."""
        if len(self.state) > 1:
            table = self._joined([group.table for group in self.state[-2:]], at)
            self.state = (*self.state[:-1], replace(self.state[-1], table=table))

    def join(self, other: State, cause: Token) -> None:
        """TeX may be in the `other` state instead."""
        if other is self.state:
            return
        groups: list[_Group] = []
        for one, two in zip(self.state, other, strict=False):
            if one.openers != two.openers or one.saved is not two.saved:
                break
            same = one.table is two.table
            groups.append(one if same else replace(one, table=self._joined([one.table, two.table], cause)))
        if rest := [*self.state[len(groups) :], *other[len(groups) :]]:
            groups.append(self._as_one([self.state[-1], other[-1], *rest], rest, cause))
        self.state = tuple(groups)

    def blur(self, before: State, cause: Token, *, for_good: bool = False) -> None:
        """What was done since `before` may have been done any number of times; `for_good`, at any time."""
        old = before[-1].table
        # To give a name the meaning that it has is no change now, but may be one later.
        may_differ = for_good and old is not self.table
        given = [x for x in self.table if self.table[x] is not old.get(x)] if may_differ else []
        self.join(before, cause)
        changed = _differing(old, self.table)
        if for_good:
            self.lasting |= {name: self.all_of(name) | UNKNOWN for name in (*changed, *given)}
            self.causes |= dict.fromkeys(given, cause)
        self.doubt(changed, cause, is_global=False)
        self.doubt(_differing(before[0].table, self.state[0].table), cause)

    def _as_one(self, tables_of: list[_Group], openers_of: Iterable[_Group], cause: Token) -> _Group:
        openers = frozenset(opener for group in openers_of for opener in group.openers)
        table = self._joined([group.table for group in tables_of], cause)
        saved = [group.saved for group in tables_of if group.saved is not None]
        return _Group(table, openers, self._joined([table, *saved], cause))

    def _joined(self, tables: list[Table], cause: Token) -> Table:
        joined = tables[0]
        for table in tables[1:]:
            if names := _differing(joined, table):
                joined = joined | {name: _few(_of(joined, name) | _of(table, name)) for name in names}
                self.causes |= dict.fromkeys(names, cause)
        return joined


def _of(table: Table, name: str) -> frozenset[Meaning]:
    return table.get(name) or frozenset([name])


def _differing(one: Table, other: Table) -> set[str]:
    return set() if one is other else {name for name, _ in one.items() ^ other.items()}


def _few(meanings: frozenset[Meaning]) -> frozenset[Meaning]:
    return meanings if len(meanings) <= _MOST_MEANINGS else UNKNOWN
