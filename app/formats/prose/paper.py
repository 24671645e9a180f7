"""Gives each relation of a paper its role, and the premises that are in force at its place."""

import re
from collections import defaultdict, deque
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from sigcodes.exact.errors import InputError
from sigcodes.formats.draft.expansion import Expansion
from sigcodes.formats.draft.formulas import Written
from sigcodes.formats.draft.marks import ClaimMark, Marks
from sigcodes.formats.prose import cues, descriptions
from sigcodes.formats.prose.chains import DEFINES, IS_DEFINED, MEMBER, ROUGH, Chain, sign_of, spelled
from sigcodes.formats.prose.cues import HYPOTHESES, Mood
from sigcodes.formats.prose.descriptions import ARITHMETIC, LOG
from sigcodes.formats.prose.premises import Premises, applied_pattern
from sigcodes.formats.prose.scopes import Reach, Scopes
from sigcodes.formats.prose.sentences import Boundary, Sentence, Word, sentences
from sigcodes.formats.prose.sides import Sides
from sigcodes.proofs.statements.language.latex.definitions import Definition
from sigcodes.proofs.statements.language.tokens import Token, Unreadable
from sigcodes.proofs.statements.language.tree import (
    Numeral,
    Tree,
    arguments,
    is_asymptotic,
    operation,
    subtrees,
    variables,
)
from sigcodes.proofs.statements.reviewing.relations import Premise, Relation, Role, Says

_SENTENCES_AFTER = 2  # A reason may follow its step, as in "The last step uses r < u."
_RECENT = 40
_PASSING_FUNCTIONS = ("f", "g", "F", "G", "phi", "varphi", "psi")  # Other names keep their meaning.
_POLYNOMIAL = {None, "==", "!=", "+", "neg", "*", "^"}


class Placed(NamedTuple):
    """A formula, with what the text and the paper's own marks say at its place."""

    written: Written
    relations: list[Relation]
    marked: tuple[str, ...]  # The ids that it has already.
    definitions: tuple[Definition, ...]  # Of the comments before it.


class Paper(NamedTuple):
    formulas: list[Placed]
    files: list[Path]  # The main one first.
    warnings: list[str]  # What was passed over.

    @property
    def relations(self) -> list[Relation]:
        return [relation for formula in self.formulas for relation in formula.relations]


def read_paper(path: Path, *, lenient: bool = True) -> Paper:
    """If `lenient`, a missing file is only a warning, and a faulty mark is passed over."""
    expansion = Expansion(path, lenient=lenient)
    reader, marks, placed = _Reader(), Marks(expansion), list[Placed]()
    waiting: list[ClaimMark] = []

    def on_found(found: Written | Token) -> None:
        if isinstance(found, Written):
            due = tuple(mark.id for mark in waiting if mark.formula == 1)
            waiting[:] = [replace(mark, formula=mark.formula - 1) for mark in waiting if mark.formula > 1]
            placed.append(Placed(found, reader.relations[id(found)], due, tuple(marks.definitions)))
            return
        with suppress(*[Unreadable] * lenient):
            waiting.extend(filter(None, [marks.read(found)]))

    for part in sentences(expansion, on_found):
        if isinstance(part, Boundary):
            reader.scopes.cross(part)
        else:
            reader.read(part)
    return Paper(placed, expansion.files, [str(problem) for problem in expansion.problems])


class _Reader:
    def __init__(self) -> None:
        self.scopes = Scopes()
        self.sides = Sides(self.scopes)
        self.relations = defaultdict[int, list[Relation]](list)  # By the identity of their formula.
        self._recent: deque[Relation] = deque(maxlen=_RECENT)

    def read(self, sentence: Sentence) -> None:
        self._words = cues.words_of(sentence)
        self.scopes.begin_sentence(self._words)
        self.sides.words.update(item.text for item in sentence if isinstance(item, Word))
        self._premises = Premises(self.sides, self.scopes.sentence)
        self._cues = cues.cues(sentence)
        for chain in (item for item in sentence if isinstance(item, Chain)):
            self.sides.notice([token for side in chain.sides for token in side])
        roles = {chain: self._roles(chain, cue.mood) for chain, cue in self._cues.items()}
        self._has_claim = any(Role.CLAIM in each for each in roles.values())
        if not self.scopes.is_in_code:
            self._describe(sentence, roles)
        made = {chain: list(self._in_turn(chain, roles[chain])) for chain in self._in_order(roles)}
        for chain in roles:
            self.relations[id(chain.written)].extend(made[chain])
        for relation in (x for chain in roles for x in made[chain]):
            is_plain = not (relation.is_rough or relation.random)
            if (
                relation.tree is not None
                and is_plain
                and variables(relation.tree)
                and not is_asymptotic(relation.tree)
            ):
                self._hint(self._premises.relation(relation.tree, relation.sign), is_claimed=True)

    def _in_order(self, roles: dict[Chain, list[Role]]) -> list[Chain]:
        """A hypothesis that trails a claim is read before it."""
        order: list[Chain] = []
        claim = None  # The place of the last claim, while hypotheses may still trail it.
        for chain, own in roles.items():
            if Role.CLAIM in own or not self._cues[chain].trails or claim is None:
                claim = len(order) if Role.CLAIM in own else None
                order.append(chain)
            else:
                order.insert(claim, chain)
                claim += 1
        return order

    def _describe(self, sentence: Sentence, roles: dict[Chain, list[Role]]) -> None:
        def names_in(chain: Chain) -> list[str]:
            if Role.CLAIM in roles.get(chain, ()):
                return []
            sides = chain.sides[:1] if chain.signs and sign_of(chain.signs[0]) == MEMBER else chain.sides
            names = [name for side in sides for name in self.sides.names(side)]
            return names[:1] if Role.DEFINITION in roles.get(chain, ()) else names

        is_lasting, number = cues.is_lasting(self._words), self.scopes.sentence
        for premise in descriptions.conventions(sentence, number):
            is_for_all = premise.says is Says.BASE and not re.search(r"this (section|proof)", self._words)
            self.scopes.add(
                premise, Reach.PAPER if is_for_all else Reach.BLOCK if premise.tree else Reach.PARAGRAPH
            )
        for premise in descriptions.described(sentence, names_in, number):
            is_passing = premise.says in (Says.UNREAD, Says.BOUND) and not re.search(
                r"\b(let|fix)\b", self._words
            )
            is_a_case = is_passing and re.search(r"\b(if|when|case|whether)\b", self._words)
            reach = Reach.SENTENCE if is_a_case else Reach.PARAGRAPH if is_passing else Reach.BLOCK
            self._add(premise, Reach.PAPER if is_lasting else reach)
        for chain in (x for x in sentence if isinstance(x, Chain) and not x.signs):
            side = chain.sides[0]
            arrow = next((n for n, x in enumerate(side) if x.text in (r"\to", r"\rightarrow")), 0)
            for name in self.sides.names(side[:arrow]):
                self._add(Premise(Says.UNREAD, (name,), spelled(side), side[0], 0, number), Reach.PARAGRAPH)

    def _roles(self, chain: Chain, mood: Mood) -> list[Role]:
        if self.scopes.is_in_code:
            return [Role.CONDITION] * len(chain.signs)
        terms = [self.sides.term(side) for side in chain.sides]
        bounds = [self._bounds_a_name(chain, terms, place) for place in range(len(chain.signs))]
        is_supposed = mood in HYPOTHESES and not (
            mood is Mood.QUANTIFIED and len(chain.signs) > 1 and not any(bounds)
        )
        is_condition = is_supposed or mood is Mood.SOUGHT
        is_value = [x is not None and all(map(self._is_a_number, variables(x))) for x in terms]
        roles = []
        for place, sign in enumerate(map(sign_of, chain.signs)):
            left, right = terms[place : place + 2]
            is_alike = left is not None and right is not None and variables(left) == variables(right)
            is_arithmetic = is_value[place] and is_value[place + 1] and not (is_condition and bounds[place])
            if sign in (DEFINES, IS_DEFINED) or (not place and self._defines(chain, terms, mood)):
                roles.append(Role.DEFINITION)
            elif sign in (MEMBER, r"\notin") or (sign == "~" and bounds[place]):
                roles.append(Role.CONDITION)
            elif is_arithmetic and (place or not is_condition or is_alike):
                roles.append(Role.CLAIM)
            elif is_condition:
                roles.append(Role.CLAIM if place and is_alike else Role.CONDITION)
            else:
                is_bound = bounds[place] and (not place or all(bounds))
                roles.append(
                    Role.CONDITION if is_bound and not self._has_values(chain, place) else Role.CLAIM
                )
        return roles

    def _is_a_number(self, name: str, depth: int = 0) -> bool:
        """Whether the definitions in force give it one value."""
        value = self.scopes.latest(name, Says.VALUE)
        return (
            value is not None
            and depth < 4
            and all(self._is_a_number(x, depth + 1) for x in variables(value.tree))
        )

    def _has_values(self, chain: Chain, place: int) -> bool:
        names = [name for side in chain.sides[place : place + 2] for name in self.sides.names(side)]
        return all(self.scopes.latest(name, Says.VALUE) for name in names)

    def _bounds_a_name(self, chain: Chain, terms: list[Tree | None], place: int) -> bool:
        """Whether one side is a name, which the other does not hold."""
        for own, other in ((place, place + 1), (place + 1, place)):
            names, term = self.sides.names(chain.sides[own]), terms[other]
            if names and names != ["e"] and (term is None or variables(term).isdisjoint(names)):
                return True
        return False

    def _defines(self, chain: Chain, terms: list[Tree | None], mood: Mood) -> bool:
        """Whether its first link gives a symbol its meaning. If it has one, that link may be a claim."""
        if sign_of(chain.signs[0]) != "=" or any(x.text == "," for x in chain.sides[1][1:2]):
            return False
        names, pattern = self.sides.names(chain.sides[0]), applied_pattern(chain.sides[0])
        if len(names) == 1 and terms[1] is not None and names[0] in variables(terms[1]):
            return False
        if pattern and not names and isinstance(terms[1], int) and mood is not Mood.NAMED:
            return False
        is_known = terms[0] is not None and (
            len(names) != 1 or terms[0] != names[0] or self._has_values(chain, 0)
        )
        is_claimed = mood is Mood.ASSERTED or (mood is Mood.PLAIN and self.scopes.statement_start is not None)
        is_claimed |= bool(pattern) and mood is not Mood.NAMED and not re.search(r"\bdenotes?\b", self._words)
        return (len(names) == 1 or pattern is not None) and not (is_known and is_claimed)

    def _in_turn(self, chain: Chain, roles: list[Role]) -> Iterator[Relation]:
        for place, role in enumerate(roles):
            relation = Relation(chain.signs[place], spelled(chain.link(place)), role, place=place)
            if role is Role.CLAIM:
                self._claim(relation, chain)
            elif not self.scopes.is_in_code:
                self._suppose(chain, place, role)
            if sign_of(relation.sign) not in (MEMBER, r"\notin"):
                yield relation

    def _suppose(self, chain: Chain, place: int, role: Role) -> None:
        mood, at = self._cues[chain].mood, chain.signs[place]
        is_explicit = sign_of(at) in (DEFINES, IS_DEFINED)
        if role is Role.CONDITION:
            premises = self._premises.supposed(chain, place)
        elif sign_of(at) == IS_DEFINED or (
            is_explicit and place and self.sides.names(chain.sides[place + 1])
        ):
            premises = self._premises.defined(chain.sides[place + 1], [chain.sides[place]], at)
        else:
            equal = next(
                (n for n, x in enumerate(chain.signs) if n > place and sign_of(x) != "="), len(chain.signs)
            )
            premises = self._premises.defined(chain.sides[place], chain.sides[place + 1 : equal + 1], at)
        is_stated = (
            mood in HYPOTHESES or len(chain.signs) == 1 or all(map(self.sides.names, chain.sides[1:-1]))
        )
        is_doubtful = (
            mood is Mood.SOUGHT or cues.doubt_in(self._words) or not (is_stated or role is Role.DEFINITION)
        )
        for premise in premises:
            if is_doubtful and not is_explicit and premise.says in (Says.BOUND, Says.VALUE, Says.FRESH):
                self._hint(premise)
                continue
            is_local = premise.says is Says.BOUND and self._has_claim and mood is not Mood.SUPPOSED
            self._rebind(premise, chain, mood)
            self._add(
                replace(premise, is_local=True) if is_local else premise,
                self._reach(premise, mood, is_explicit),
            )

    def _rebind(self, premise: Premise, chain: Chain, mood: Mood) -> None:
        """After "let 0 < q < 1", q no longer stands for what it did."""
        named = {name for side in chain.sides for name in self.sides.names(side)}
        for name in (
            named.intersection(premise.names) if premise.says is Says.BOUND and mood in HYPOTHESES else ()
        ):
            value = self.scopes.latest(name, Says.VALUE)
            is_new = len(premise.names) == 1 and (
                mood is Mood.QUANTIFIED or re.search(r"\b(let|fix)\b", self._words)
            )
            if value and value.sentence != premise.sentence and (is_new or not variables(value.tree)):
                self.scopes.add(
                    replace(premise, says=Says.FRESH, names=(name,)), self._reach(premise, mood, False)
                )

    def _reach(self, premise: Premise, mood: Mood, is_explicit: bool) -> Reach:
        is_definition = premise.says in (Says.VALUE, Says.NOTATION)
        is_number = premise.says is Says.VALUE and not variables(premise.tree)
        environment = self.scopes.environment
        if cues.is_lasting(self._words) and mood is not Mood.CONDITIONAL:
            return Reach.PAPER
        if premise.says is Says.NOTATION:
            definition = self.sides.notations[premise].definition
            is_closed = variables(definition.body) <= {*definition.pattern.parameters.values()}
            is_function = "(" in definition.pattern.texts and premise.names[0] not in _PASSING_FUNCTIONS
            if is_closed and is_function and environment[:3] in ("", "def"):
                return Reach.PAPER
        if is_definition and environment.startswith("def"):
            return Reach.SECTION
        if is_explicit or premise.says in (Says.NOTATION, Says.OBJECT, Says.WHOLE, Says.REAL):
            return Reach.BLOCK
        if mood is Mood.CONDITIONAL or (is_definition and mood is Mood.QUANTIFIED):
            is_one_case = is_definition or self.scopes.statement_start is None or self._words.count("if ") > 1
            return Reach.SENTENCE if is_one_case else Reach.BLOCK
        is_passing = mood is Mood.ASSERTED or (mood is Mood.QUANTIFIED and self._has_claim)
        is_passing |= is_definition and mood is Mood.PLAIN
        return (
            Reach.PARAGRAPH if (is_number or is_passing) and not environment.startswith("ex") else Reach.BLOCK
        )

    def _add(self, premise: Premise, reach: Reach) -> None:
        self.scopes.add(premise, reach)
        self._offer(premise)

    def _hint(self, premise: Premise, is_claimed: bool = False) -> None:
        self.scopes.hint(premise)
        if not is_claimed or operation(premise.tree) != "==":
            self._offer(premise)

    def _offer(self, premise: Premise) -> None:
        """To the claims just before it."""
        for relation in self._recent:
            is_near = premise.sentence - relation.sentences[-1] <= _SENTENCES_AFTER
            if is_near and len(relation.hints) < 10 * _RECENT and premise.at is not relation.sign:
                relation.hints.insert(0, premise)

    def _claim(self, relation: Relation, chain: Chain) -> None:
        tex, number, start = chain.link(relation.place), self.scopes.sentence, self.scopes.statement_start
        try:
            relation.tree = self._link(relation, chain)
        except (InputError, RecursionError) as error:
            relation.reason = error.reason if isinstance(error, Unreadable) else str(error)
            return
        premises, relation.hints = self.scopes.around(variables(relation.tree))
        base = self.scopes.latest(LOG, Says.BASE)
        relation.premises = [*premises, *self.sides.needed_by(tex), *([base] if base else [])]
        relation.is_chained = len(chain.signs) > 1
        relation.is_asserted = self._cues[chain].mood is Mood.ASSERTED or start is not None
        relation.sentences = range(number if start is None else start, number + 1)
        relation.doubt = cues.doubt_in(self._words) or self._doubt(relation.tree, chain)
        self._recent.append(relation)

    def _link(self, relation: Relation, chain: Chain) -> Tree:
        left, right = chain.sides[relation.place : relation.place + 2]
        if random := self.sides.random_in(tex := chain.link(relation.place)):
            tree, relation.random = self.sides.about_random(tex, random), random
            return tree
        relation.is_rough = sign_of(relation.sign) in ROUGH
        tree = self.sides.link([*left, relation.sign.spelled("="), *right] if relation.is_rough else tex)
        if operation(tree) == "~=":  # As x = 0.188... is.
            relation.is_rough, relation.digits = True, tree
            return ("==", *arguments(tree)[:2])
        if operation(tree) == "==" and any(isinstance(part, Numeral) for part in subtrees(tree)):
            with suppress(InputError):
                relation.digits = self.sides.link([*left, relation.sign.spelled(ROUGH[0]), *right])
        return tree

    def _doubt(self, tree: Tree, chain: Chain) -> str:
        if re.match("conj|question|open", self.scopes.environment):
            return "it is only conjectured"
        if any(re.search(r"\\p?mod\b", spelled(side)) for side in chain.sides):
            return "its chain has a modulus"
        field = self.scopes.latest(ARITHMETIC, Says.OBJECT)
        return field.text if field and _POLYNOMIAL.issuperset(map(operation, subtrees(tree))) else ""
