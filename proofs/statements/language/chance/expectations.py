"""Reads a named distribution, and a probability, expectation or variance of a variable that has one."""

from collections.abc import Iterator
from itertools import chain, count, takewhile

from sigcodes.proofs.statements.language.arithmetic import Arithmetic
from sigcodes.proofs.statements.language.chance.laws import (
    DRAWN,
    LAWS,
    NoClosedEvent,
    Variable,
    drawn_in,
    name_of,
)
from sigcodes.proofs.statements.language.tokens import MAX_LENGTH, Token, Unreadable, with_depths
from sigcodes.proofs.statements.language.tree import (
    BINDERS,
    Tree,
    arguments,
    conjunction,
    operation,
    subtrees,
    variables,
)

_WORDS = {r"\Pr": "Pr", "Pr": "Pr", "P": "Pr", "Prob": "Pr", "E": "E", "Var": "Var", "var": "Var", "V": "Var"}
_LETTERINGS = (r"\mathbb", r"\mathbf", r"\mathcal", r"\mathscr", r"\cal")
_BRACKETS = {"(": ")", "[": "]", r"\{": r"\}"}
_GIVEN = r"\given"
_LONGEST_NAME = 12  # Of a law, in tokens.


class Expectations:
    def __init__(self, reader: Arithmetic) -> None:
        self._reader, self._tokens, self._ranged = reader, reader.tokens, reader.scope
        latest = {each.pattern.texts: each.body for each in reader.definitions}
        self._bodies = {texts: body for texts, body in latest.items() if drawn_in(body)}
        self._symbols = {texts[0] for texts in self._bodies} - {*reader.scope}

    def is_next(self) -> bool:
        if self._tokens.position == 0 and self._tokens.are_next("~"):
            return True
        return bool(self._symbols) and (self._word() is not None or self._at_symbol())

    def read(self) -> Tree:
        self._reader.is_informal = True
        if self._tokens.accept("~"):
            return self._law()
        if (found := self._word()) is None:
            return self._bodies[self._tokens.take().text,]
        start, (word, length) = self._tokens.peek(), found
        self._mark_a_condition(length)
        self._tokens.position += length
        closing = _BRACKETS[self._tokens.take().text]
        parts = [self._event() if word == "Pr" else self._reader.within_brackets(self._reader.number)]
        if self._tokens.accept(_GIVEN):
            parts.append(self._event())
        self._reader.expect(closing)
        if (word, closing) == ("E", ")") and self._tokens.are_next("^"):
            raise Unreadable(self._tokens.peek(), "write E[X^2] or E[X]^2, with square brackets")
        try:
            return self._written_out(start, word, *parts)
        except NoClosedEvent as obstacle:
            raise Unreadable(start, str(obstacle)) from None

    def _at_symbol(self) -> bool:
        return self._tokens.peek().text in self._symbols and (self._tokens.peek().text,) in self._bodies

    def _word(self) -> tuple[str, int] | None:
        """Pr, E or Var and how many tokens spell it, if its brackets hold a variable with a law."""
        texts = self._tokens.texts(0, 5)
        if texts[0] in _LETTERINGS and texts[1] == "{" and texts[3] == "}":
            word, length = texts[2], 4
        else:
            word, length = "" if texts[0] in (*self._ranged, *self._symbols) else texts[0], 1
        if word not in _WORDS or texts[length] not in _BRACKETS:
            return None
        holds_one = any(token.text in self._symbols for token, _ in self._inside(length))
        return (_WORDS[word], length) if holds_one else None

    def _inside(self, ahead: int) -> Iterator[tuple[Token, int]]:
        """Each token within the bracket that opens so far ahead, and its depth there."""
        rest = self._tokens.all[self._tokens.position + ahead + 1 :]
        return takewhile(
            lambda x: x[1] >= 0, with_depths(rest, (*_BRACKETS, "{"), (*_BRACKETS.values(), "}"))
        )

    def _mark_a_condition(self, ahead: int) -> None:
        """\\mid, or a bar that has no partner, means "given"."""
        inside = enumerate(self._inside(ahead), self._tokens.position + ahead + 1)
        outermost = [place for place, (_, depth) in inside if not depth]
        for bar in ("∣", "|"):
            if len(places := [x for x in outermost if self._tokens.all[x].text == bar]) == 1:
                self._tokens.all[places[0]] = self._tokens.all[places[0]].spelled(_GIVEN)
                return

    def _event(self) -> Tree:
        events = [self._reader.inner_statement()]
        while self._tokens.accept(","):
            events.append(self._reader.inner_statement())
        return conjunction(events)

    def _written_out(self, start: Token, word: str, part: Tree, given: Tree | None = None) -> Tree:
        whole = ("and", part, *([] if given is None else [given]))
        drawn, bound = drawn_in(whole), {arguments(x)[0] for x in subtrees(whole) if operation(x) in BINDERS}
        if len(drawn) != 1 or variables(drawn[0]) & bound:
            letters = list(dict.fromkeys(map(name_of, drawn)))
            names = " and ".join(letters) if letters[1:] else f"several {''.join(letters)}"
            why = f"the joint law of {names} is not known" if drawn else "nothing in these brackets is random"
            raise Unreadable(start, why)
        if given is not None and word != "Pr":
            raise Unreadable(start, "only a probability may be conditional")
        taken = {*self._ranged, *(x for x in subtrees(whole) if isinstance(x, str))}
        index = next(x for x in chain("ijkl", (f"i{k}" for k in count(1))) if x not in taken)
        variable = Variable(drawn[0], index)
        ways = {"Pr": variable.probability, "E": variable.expectation, "Var": variable.variance}
        value = ways[word](part) if given is None else ("/", ways[word](whole), ways[word](given))
        if sum(1 for _ in subtrees(value)) > MAX_LENGTH:
            raise Unreadable(start, "this is too long once it is written out as sums")
        return variable.guarded(value)

    def _law(self) -> Tree:
        """What follows the symbol in a define, which gives the variable its name afterwards."""
        start, spelled = self._tokens.peek(), ""
        for _ in range(_LONGEST_NAME):
            if not self._tokens.are_next("(") and not self._tokens.accept(*_LETTERINGS, "{", "}"):
                spelled += self._tokens.take().text.removeprefix("\\").lower()
        name = next((name for name, law in LAWS.items() if spelled in law.spellings), None)
        if name is None or not self._tokens.accept("("):
            raise Unreadable(start, f"the distributions are {', '.join(x.usage for x in LAWS.values())}")
        law, parameters = LAWS[name], self._reader.numbers(")")
        if len(parameters) != law.usage.count(",") + 1:
            raise Unreadable(start, f"wrong number of parameters; write {law.usage}")
        if drawn_in(("and", *parameters)):
            raise Unreadable(start, "a parameter may not be random")
        if law.note:
            self._reader.note(law.note)
        return (DRAWN, ("",), (name,), *parameters)
