"""Gives each relation of a sentence its role, and the premises that are in force at its place."""

import re
from collections import defaultdict, deque
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import takewhile

from sigcodes.exact.errors import InputError
from sigcodes.formats.prose import cues, descriptions
from sigcodes.formats.prose.chains import DEFINES, IS_DEFINED, MEMBER, ROUGH, Chain, sign_of, spelled
from sigcodes.formats.prose.cues import HYPOTHESES, Cue, Mood
from sigcodes.formats.prose.descriptions import ARITHMETIC, LOG
from sigcodes.formats.prose.numbers import dense, has_bare_e
from sigcodes.formats.prose.premises import Premises, applied_pattern
from sigcodes.formats.prose.roles import Roles
from sigcodes.formats.prose.scopes import Reach, Scopes
from sigcodes.formats.prose.sentences import Sentence, Word
from sigcodes.formats.prose.sides import Sides
from sigcodes.proofs.statements.language.tokens import Unreadable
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
_OVER_NATURALS = re.compile(r"\\in[\\{a-zA-Z]*N\}(?!\}*[_^])")
_POLYNOMIAL = {None, "==", "!=", "+", "neg", "*", "^", "e"}


class ProseReader:
    def __init__(self) -> None:
        self.scopes = Scopes()
        self.sides = Sides(self.scopes)
        self._premises = Premises(self.sides, self.scopes)
        self.relations = defaultdict[int, list[Relation]](list)  # By the identity of their formula.
        self._recent: deque[Relation] = deque(maxlen=_RECENT)
        self._cues: dict[Chain, Cue] = {}

    def read(self, sentence: Sentence) -> None:
        self._words = " ".join(item.text for item in sentence)
        self._introduces = re.search(r"\b(let|fix)\b", self._words) is not None
        self.scopes.begin_sentence(self._words)
        self.sides.numbers.words.update(item.text for item in sentence if isinstance(item, Word))
        self._cues = cues.cues(sentence, next(reversed(self._cues.values()), None))
        for chain in (item for item in sentence if isinstance(item, Chain)):
            self.sides.numbers.notice([token for side in chain.sides for token in side])
        judges = {x: Roles(x, cue, self._words, self.sides, self.scopes) for x, cue in self._cues.items()}
        roles = {chain: judge.all for chain, judge in judges.items()}
        self._has_claim = any(Role.CLAIM in each for each in roles.values())
        if not self.scopes.is_in_code:
            self._describe(sentence, roles)
        made = {chain: list(self._in_turn(chain, judges[chain])) for chain in self._in_order(roles)}
        for chain in roles:
            self.relations[id(chain.written)].extend(made[chain])
        for relation in (x for chain in roles for x in made[chain] if not (x.is_rough or x.random)):
            if relation.tree is not None and variables(relation.tree) and not is_asymptotic(relation.tree):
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

        is_lasting = cues.is_lasting(self._words)
        for premise in descriptions.conventions(sentence, self.scopes):
            is_for_all = premise.says is Says.BASE and not re.search(r"this (section|proof)", self._words)
            reach = Reach.BLOCK if premise.says is Says.BASE else Reach.PARAGRAPH
            self.scopes.add(premise, Reach.PAPER if is_for_all else reach)
        for premise in descriptions.described(sentence, names_in, self.scopes):
            is_passing = premise.says in (Says.UNREAD, Says.BOUND) and not self._introduces
            is_a_case = is_passing and re.search(r"\b(if|when|case|whether)\b", self._words)
            reach = Reach.SENTENCE if is_a_case else Reach.PARAGRAPH if is_passing else Reach.BLOCK
            self._add(premise, Reach.PAPER if is_lasting else reach)
        for symbol, value in descriptions.abbreviations(sentence):
            if isinstance(self.sides.term(value.sides[0]), tuple):
                for premise in self._premises.defined(symbol.sides[0], value.sides, symbol.start):
                    self._add(premise, self._reach(premise, Mood.NAMED, False))
        for chain in (x for x in sentence if isinstance(x, Chain) and not x.signs):
            side = chain.sides[0]
            arrow = next((n for n, x in enumerate(side) if x.text in (r"\to", r"\rightarrow", "→")), 0)
            if arrow > 1 and side[1].text in (":", r"\colon") and "entropy" not in self._words:
                self.sides.numbers.maps.add(side[0].text)
            for name in self.sides.names(side[:arrow]):
                self._add(self.scopes.premise(Says.UNREAD, name, spelled(side), side[0]), Reach.PARAGRAPH)

    def _in_turn(self, chain: Chain, roles: Roles) -> Iterator[Relation]:
        for place in range(len(chain.signs)):
            role = roles.in_its_turn(place)
            relation = Relation(chain.signs[place], spelled(chain.link(place)), role, place=place)
            if role is Role.CONDITION:  # A scan offers it all the same, and must not mistake its symbols.
                relation.premises = self.sides.needed_by(chain.link(place))
            if role is Role.CLAIM:
                self._claim(relation, chain)
            elif not self.scopes.is_in_code:
                self._suppose(chain, place, role)
            if sign_of(relation.sign) not in (MEMBER, r"\notin"):
                yield relation

    def _suppose(self, chain: Chain, place: int, role: Role) -> None:
        mood, at = self._cues[chain].mood, chain.signs[place]
        side, *following = chain.sides[place:]
        is_explicit = sign_of(at) in (DEFINES, IS_DEFINED)
        if role is Role.CONDITION:
            self._notice_constants(chain, place)
            premises = self._premises.supposed(chain, place)
        elif sign_of(at) == IS_DEFINED or (is_explicit and place and self.sides.names(following[0])):
            premises = self._premises.defined(following[0], [side], at)
        else:
            equal = takewhile(lambda sign: sign_of(sign) == "=", chain.signs[place + 1 :])
            premises = self._premises.defined(side, following[: 1 + len(list(equal))], at)
        is_stated = mood in HYPOTHESES or all(map(self.sides.names, chain.sides[1:-1]))
        is_doubtful = mood is Mood.SOUGHT or bool(cues.doubt_in(self._words))
        is_doubtful |= not (is_stated or role is Role.DEFINITION)
        for premise in premises:
            if is_doubtful and not is_explicit and premise.says in (Says.BOUND, Says.VALUE, Says.FRESH):
                self._hint(premise)
                continue
            is_local = premise.says is Says.BOUND and self._has_claim and mood is not Mood.SUPPOSED
            self._rebind(premise, chain, mood)
            reach = self._reach(premise, mood, is_explicit)
            self._add(replace(premise, is_local=True) if is_local else premise, reach)

    def _notice_constants(self, chain: Chain, place: int) -> None:
        r"""Nobody supposes \pi > 0 or \pi \in (0, 1) of the constant."""
        left, right = sides = chain.sides[place : place + 2]
        is_member = sign_of(at := chain.signs[place]) == MEMBER
        is_bound = is_member or any(isinstance(self.sides.term(side), int) for side in sides)
        named = [*self.sides.names(left), *([] if is_member else self.sides.names(right))]
        if is_bound and "pi" in named and self._cues[chain].mood in HYPOTHESES:
            premise = self.scopes.premise(Says.OBJECT, "pi", "the paper uses pi as a name", at)
            self.scopes.add(premise, Reach.BLOCK if is_member else Reach.PAPER)

    def _rebind(self, premise: Premise, chain: Chain, mood: Mood) -> None:
        """After "let 0 < q < 1", q no longer stands for what it did."""
        if premise.says is not Says.BOUND or mood not in HYPOTHESES:
            return
        is_new = len(premise.names) == 1 and (mood is Mood.QUANTIFIED or self._introduces)
        named = {name for side in chain.sides for name in self.sides.names(side)}
        for name in sorted(named.intersection(premise.names)):
            value = self.scopes.latest(name, Says.VALUE)
            if value and value.sentence != premise.sentence and (is_new or not variables(value.tree)):
                fresh = replace(premise, says=Says.FRESH, names=(name,))
                self.scopes.add(fresh, self._reach(premise, mood, False))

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
        is_example = environment.startswith("ex")
        return Reach.PARAGRAPH if (is_number or is_passing) and not is_example else Reach.BLOCK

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
        premises = [x for x in premises if x.says is not Says.NOTATION]  # The p(n) of a link about p.
        relation.premises = [*premises, *self.sides.needed_by(tex), *([base] if base else [])]
        relation.is_chained = len(chain.signs) > 1
        relation.is_asserted = self._cues[chain].mood is Mood.ASSERTED or start is not None
        relation.sentences = range(number if start is None else start, number + 1)
        relation.doubt = cues.doubt_in(self._words) or self._doubt(relation, relation.tree, chain)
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

    def _doubt(self, relation: Relation, tree: Tree, chain: Chain) -> str:
        if re.match("conj|question|open", self.scopes.environment):
            return "it is only conjectured"
        if any(re.search(r"\\p?mod\b", spelled(side)) for side in chain.sides):
            return "its chain has a modulus"
        if _OVER_NATURALS.search(dense(chain.link(relation.place))):
            return "the natural numbers may begin at 0"
        pattern = applied_pattern(chain.sides[0])
        is_defined = pattern and any(x.names == pattern.texts[:1] for x in relation.premises)
        is_symbol = is_defined or self.sides.names(chain.sides[0]) not in ([], ["e"], ["pi"])
        if is_symbol and not relation.place and operation(tree) == "==" and not relation.digits:
            return "it may give its symbol a new meaning"
        if not _POLYNOMIAL.issuperset(map(operation, subtrees(tree))):
            return ""
        field = self.scopes.latest(ARITHMETIC, Says.OBJECT)
        return "e may be a name" if has_bare_e(tree) else field.text if field else ""
