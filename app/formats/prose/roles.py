"""Whether each link of a chain is a claim, a condition or a definition."""

import re

from sigcodes.formats.prose.chains import DEFINES, IS_DEFINED, MEMBER, Chain, sign_of
from sigcodes.formats.prose.cues import HYPOTHESES, Cue, Mood
from sigcodes.formats.prose.premises import applied_pattern
from sigcodes.formats.prose.scopes import Scopes
from sigcodes.formats.prose.sides import Sides
from sigcodes.proofs.statements.language.tree import MIRRORED, Tree, variables
from sigcodes.proofs.statements.reviewing.relations import Role, Says


class Roles:
    """`words` are those of the chain's sentence."""

    def __init__(self, chain: Chain, cue: Cue, words: str, sides: Sides, scopes: Scopes) -> None:
        self._chain, self._mood, self._words, self._scopes = chain, cue.mood, words, scopes
        self._is_loose, self._sides = cue.is_loose, sides
        self._terms = [sides.term(side) for side in chain.sides]
        self._names = [sides.names(side) for side in chain.sides]
        self._bounds = [self._bounds_a_name(place) for place in range(len(chain.signs))]
        self.all = [Role.CONDITION if scopes.is_in_code else self._role(n) for n in range(len(chain.signs))]

    def in_its_turn(self, place: int) -> Role:
        r"""Once t = \log(1/d) has been read, "then 2^{-t} \le d" is no bound on d, but a claim about it."""
        left, right = (self._scopes.free_in(term) for term in self._terms[place : place + 2])
        is_said = self._mood in (Mood.ASSERTED, Mood.PLAIN) or self._is_loose
        is_said &= not self._scopes.is_in_code
        is_ordered = sign_of(self._chain.signs[place]) in MIRRORED
        return Role.CLAIM if is_said and is_ordered and left and left == right else self.all[place]

    def _role(self, place: int) -> Role:
        sign, bounds = sign_of(self._chain.signs[place]), self._bounds
        if sign in (DEFINES, IS_DEFINED) or (not place and sign == "=" and self._defines()):
            return Role.DEFINITION
        if sign in (MEMBER, r"\notin") or (sign == "~" and bounds[place]):
            return Role.CONDITION
        left, right = (self._scopes.free_in(term) for term in self._terms[place : place + 2])
        is_alike = left is not None and left == right
        if self._is_condition():
            is_step = place > 0 or (not left and self._is_numerical(place))
            return Role.CLAIM if is_alike and is_step and (left or not bounds[place]) else Role.CONDITION
        is_bound = bounds[place] and (not place or all(bounds)) and not self._has_values(place)
        return Role.CONDITION if is_bound else Role.CLAIM

    def _is_condition(self) -> bool:
        """In "for $a = b \\le c$", the "for" means "because"."""
        is_because = self._mood is Mood.QUANTIFIED and len(self._bounds) > 1
        is_reason = (is_because or self._is_loose) and not any(self._bounds)
        return self._mood is Mood.SOUGHT or (self._mood in HYPOTHESES and not is_reason)

    def _is_numerical(self, place: int) -> bool:
        return not any(term is None or variables(term) for term in self._terms[place : place + 2])

    def _has_values(self, place: int) -> bool:
        names = [name for own in self._names[place : place + 2] for name in own]
        return all(self._scopes.latest(name, Says.VALUE) for name in names)

    def _bounds_a_name(self, place: int) -> bool:
        """Whether one side is a name, which the other does not hold."""
        pairs = ((self._names[place], self._terms[place + 1]), (self._names[place + 1], self._terms[place]))
        return any(names not in ([], ["e"], ["pi"]) and not _holds(term, names) for names, term in pairs)

    def _repeats(self, names: list[str]) -> bool:
        """As W = W^{-1} does, though its right side is not read."""
        return any(token.text in names for token in self._chain.sides[1])

    def _defines(self) -> bool:
        """Whether its first link gives a symbol its meaning. If it has one, that link may be a claim."""
        names, (symbol, value), mood = self._names[0], self._terms[:2], self._mood
        pattern = applied_pattern(self._chain.sides[0])
        is_listed = any(token.text == "," for token in self._chain.sides[1][1:2])
        is_a_value = pattern and not names and isinstance(value, int) and mood is not Mood.NAMED
        if is_listed or is_a_value or (len(names) != 1 and pattern is None) or _holds(value, names):
            return False
        if self._sides.random_in(self._chain.sides[0]) or (value is None and self._repeats(names)):
            return False
        is_known = symbol is not None and (names != [symbol] or self._has_values(0))
        is_in_a_theorem = self._scopes.statement_start is not None
        is_claimed = mood is Mood.ASSERTED or (mood is Mood.PLAIN and is_in_a_theorem)
        is_claimed |= bool(pattern) and mood is not Mood.NAMED and not re.search(r"\bdenotes?\b", self._words)
        return not (is_known and is_claimed)


def _holds(term: Tree | None, names: list[str]) -> bool:
    return term is not None and not variables(term).isdisjoint(names)
