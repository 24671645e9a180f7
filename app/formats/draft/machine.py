r"""TeX's main loop, as far as it bears on what a formula says. It substitutes tokens, and runs nothing.

Whatever is not modelled fails closed, in one of three ways:

- Both ways of an undecided conditional are read, and their meanings are joined.
- Braces after an unknown command may be run or not, so what they define is in doubt.
- A macro that does more than substitute prints nothing readable. Its body is run aside, only to learn which
  names it may change.

A name in doubt gives an UNEXPANDED token, which refuses the formulas that it stands in, and no others.
"""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto

from sigcodes.formats.draft import latex_names
from sigcodes.formats.draft.macros import DEFINING, Macro
from sigcodes.formats.draft.meanings import Meanings, State
from sigcodes.formats.draft.stream import Item, Stream, braced, spelled
from sigcodes.proofs.statements.language.latex.commands import DISPLAYS
from sigcodes.proofs.statements.language.latex.printed import UNEXPANDED
from sigcodes.proofs.statements.language.latex.tex import PARAGRAPH, environment_of, sort_of
from sigcodes.proofs.statements.language.tokens import Token, Unreadable

# Given around what TeX may not print. A mark outside cannot tell whether a formula within is the next.
BRANCH, MERGE = "\\begin branch", "\\end branch"
UNSEEN = "\\unseen formula"  # Given for a macro that is not expanded, and may print one.
ANY_ARGUMENT = UNEXPANDED + "#"
SWITCHES = {r"\iftrue": True, r"\iffalse": False}

_MAX_DEPTH = 100
_MAX_DEPTH_ASIDE = 30
_REPEATS_ASIDE = 3  # A loop has shown what it changes by then.
_SPARE_TOKENS = 100_000  # Macros may give so many, and ten more for each that the files hold.
_COST_ASIDE = 0.2  # A package's macro may run a thousand tokens to print one word.


class Doubt(Enum):
    """When braces after a command may be run."""

    ONCE_OR_NEVER = auto()
    ANY_NUMBER_OF_TIMES = auto()
    AT_ANY_TIME = auto()


@dataclass(frozen=True)
class Taker:
    """A command that may take the braces that follow."""

    command: Token
    doubt: Doubt
    chooses: bool  # Among them.


@dataclass
class Conditional:
    command: Token
    before: State | None = None  # None if it was decided.
    ends: list[State] = field(default_factory=list)
    has_else: bool = False


class TooMuch(Unreadable):
    """A limit of the whole draft, which no run aside may pass over."""


@dataclass
class Shared:
    """What a run aside has in common with the run of the draft."""

    commands: Callable[["Machine", Item], bool]  # Obeys one, and says whether it is used up.
    stream: Stream
    meanings: Meanings = field(default_factory=Meanings)
    tokens_given: float = 0
    calls: Counter[tuple[str, ...]] = field(default_factory=Counter)  # Of the present run aside.
    branchings: int = 0
    # By file and line: why a mark was not given, and whether TeX may print its place.
    marks_passed: dict[tuple[str, int], tuple[str, bool]] = field(default_factory=dict)


class Machine:
    def __init__(self, shared: Shared, stream: Stream, outer: "Machine | None" = None) -> None:
        self.shared, self.meanings, self.stream, self.outer = shared, shared.meanings, stream, outer
        self.level: int = outer.level + 1 if outer else 0
        self.given: list[Token] = []
        self.conditionals: list[Conditional] = []
        self.braces: list[tuple[Taker, State] | None] = []  # None for an ordinary group.
        self.hiding: list[State] = []  # From before each open environment that may hide its body.
        self.taker: Taker | None = None
        self.last_test: tuple[Token, State] | None = None
        self.is_global: bool | None = False  # Of the next definition. None if it may be.
        self._brackets = 0

    @property
    def doubts(self) -> int:
        """How many things around this point TeX may pass over."""
        undecided = sum(each.before is not None for each in self.conditionals)
        return self.level + undecided + len(self.hiding) + sum(map(bool, self.braces))

    def step(self) -> bool:
        if (item := self.stream.next()) is None:
            return False
        if item := self.resolved(item):
            text = item.token.text
            if text in "{}":
                self._brace(item.token)
            elif (text[0] != "\\" and text not in "$&>") or not self.shared.commands(self, item):
                self.give(item.token)
        return True

    def give(self, token: Token) -> None:
        self.given.append(token)
        if token.text[0] != "%" and token.text != r"\relax":
            self.is_global = False
        if self.taker and self.taker.command is not token:  # Options and signs may stand before its braces.
            text = token.text
            self._brackets += (text in "[<") - (text in "]>")
            is_prose = text.isalpha() or text == "$" or (text[0] == "\\" and latex_names.is_standard(text))
            if text == PARAGRAPH or (is_prose and self._brackets <= 0):
                self.taker = None

    def expect_arguments(self, command: Token, doubt: Doubt, *, chooses: bool = False) -> None:
        self.taker, self._brackets = Taker(command, doubt, chooses), 0
        self.shared.branchings += chooses

    def _brace(self, token: Token) -> None:
        if token.text == "{":
            self.braces.append((self.taker, self.meanings.state) if self.taker else None)
            if not self.taker:
                self.meanings.open("{", token)
            elif self.taker.chooses:
                self.given.append(token.spelled(BRANCH))
            self.taker = None
        elif opened := self.braces.pop() if self.braces else None:
            self.taker, before = opened
            if self.taker.doubt is Doubt.ONCE_OR_NEVER:
                self.meanings.join(before, self.taker.command)
            else:
                self.meanings.blur(before, self.taker.command, for_good=self.taker.doubt is Doubt.AT_ANY_TIME)
            self.given += [token.spelled(MERGE)] * self.taker.chooses
        else:
            self.meanings.close("{", token)
            self.taker = None
        self.given.append(token)

    def resolved(self, item: Item) -> Item | None:
        """The command of LaTeX's that it stands for. None if it is a macro, which is then used."""
        name = item.token.text
        if item.is_final or not self.meanings.is_own(name):
            return item
        meanings = self.meanings.of(name)
        if (macro := self.plain(name)) and self._may_be_an_argument(item.token, macro):
            self.postpone(item, item.token)
            self.given.append(self.unexpanded(item.token))
        elif macro:
            self.expand(item, macro)
        elif len(meanings) == 1 and isinstance(meaning := next(iter(meanings)), str):
            return respelled(item, meaning)
        elif name in latex_names.LAYOUT and not any(map(self._prints, meanings)):
            return item._replace(is_final=True)
        elif any(isinstance(x, str) and latex_names.is_conditional(x, "") for x in meanings):
            return Item(item.token.spelled(r"\if"), item.depth, is_final=True)
        else:
            self.use_aside(item)
        return None

    def _may_be_an_argument(self, use: Token, macro: Macro) -> bool:
        r"""It defines something, and stands where an unknown command may take it, as in \AtEndDocument\x."""
        if not self.taker or self.taker.doubt is not Doubt.AT_ANY_TIME or self.taker.command.line != use.line:
            return False
        return not macro.count and any(each.token.text in DEFINING for each in macro.body)

    def postpone(self, item: Item, cause: Token) -> None:
        """The macro may be run at any time from now on."""
        before = self.meanings.state
        self.use_aside(item, is_refused=False, may_peek=False)
        self.meanings.blur(before, cause, for_good=True)

    def _prints(self, meaning: object) -> bool:
        if isinstance(meaning, Macro) and self._is_plain(meaning) and not meaning.count:
            return any(x.token.text.isalnum() or x.token.text in "+-" for x in meaning.body[:1])
        return False

    def plain(self, name: str) -> Macro | None:
        """The name's macro, if it has just one, and substitution tells what that prints."""
        meaning, *others = self.meanings.of(name)
        return meaning if not others and isinstance(meaning, Macro) and self._is_plain(meaning) else None

    def _is_plain(self, macro: Macro) -> bool:
        return macro.count is not None and all(
            len(meanings := self.meanings.of(name)) == 1 and meanings <= SWITCHES.keys()
            for name in macro.programming
        )

    def expand(self, item: Item, macro: Macro) -> None:
        use, arguments = item.token, macro.arguments(item.token, self.stream)
        if self.outer and (item.depth >= _MAX_DEPTH or self._is_repeated(use, arguments)):
            return
        if item.depth >= _MAX_DEPTH:
            raise Unreadable(use, f"the macro {use.text.strip()} calls itself without end")
        given = self._substituted(item, macro, arguments)
        if given and given[0].token.text[0] != "%":
            given[0] = given[0]._replace(token=given[0].token.after(use.gap))
        self.stream.put_back(given)

    def _substituted(self, item: Item, macro: Macro, arguments: Sequence[Sequence[Item]]) -> list[Item]:
        shared, given = self.shared, []
        limit, cost = _SPARE_TOKENS + 10 * shared.stream.tokens_read, _COST_ASIDE if self.outer else 1
        shared.tokens_given += cost
        for part in macro.substituted(item, arguments):
            given.append(part)
            shared.tokens_given += cost
            if shared.tokens_given > limit:
                name = item.token.text.strip()
                raise TooMuch(item.token, f"the macro {name} grows beyond the limit as it is expanded")
        return given

    def _is_repeated(self, use: Token, arguments: Sequence[Sequence[Item]]) -> bool:
        call = (use.text, *map(spelled, arguments))
        self.shared.calls[call] += 1
        return self.shared.calls[call] > _REPEATS_ASIDE

    def use_aside(self, item: Item, *, is_refused: bool = True, may_peek: bool = True) -> None:
        """Use a macro whose print is unknown. Its arguments stay in the stream."""
        use, before, branchings = item.token, self.meanings.state, self.shared.branchings
        refusal, may_print = self.unexpanded(use), False
        is_unknown = None in self.meanings.of(use.text)
        if not self.outer:
            self.shared.calls.clear()
        ends = []
        for meaning in self.meanings.of(use.text) if self.level < _MAX_DEPTH_ASIDE else ():
            if meaning is not None:
                self.meanings.state = before
                may_print |= any(map(opens_formula, self.aside(meaning, item, may_peek)))
                ends.append(self.meanings.state)
        for end in ends:
            self.meanings.join(end, use)
        self.meanings.blur(before, use)
        if is_refused:
            self.given += [use.spelled(UNSEEN), refusal] if may_print else [refusal]
            doubt = Doubt.AT_ANY_TIME if is_unknown else Doubt.ANY_NUMBER_OF_TIMES
            self.expect_arguments(use, doubt, chooses=self.shared.branchings > branchings)

    def aside(self, meaning: Macro | str, item: Item, may_peek: bool) -> list[Token]:
        """What the meaning prints that is not from its arguments."""
        use = item.token
        filler = Item(use.spelled(ANY_ARGUMENT))
        other = Machine(self.shared, Stream(filler=filler), self)
        other.is_global = None if self.is_global is not False else False
        count = meaning.count if isinstance(meaning, Macro) else None
        arguments = [[filler]] * (9 if count is None else count)
        if isinstance(meaning, str):
            other.stream.put_back([respelled(item, meaning)])
        else:
            if may_peek and meaning.count and not meaning.takes_a_size and meaning.default is None:
                arguments = self._peeked(meaning, use)
            if not self._is_repeated(use, arguments):
                other.stream.put_back(other._substituted(item._replace(depth=0), meaning, arguments))
        passed_on = {each.token for argument in arguments for each in argument}
        given = other.run_aside(use)
        if isinstance(meaning, Macro) and passed_on and passed_on.isdisjoint(given):
            self.shared.branchings += 1  # It drops its arguments, as a branch may.
        return [token for token in given if token not in passed_on]

    def _peeked(self, macro: Macro, use: Token) -> list[list[Item]]:
        arguments = macro.arguments(use, self.stream)
        self.stream.put_back([each for argument in arguments for each in braced(argument, use)])
        return arguments

    def run_aside(self, cause: Token) -> list[Token]:
        assert self.outer
        while True:
            try:
                if not self.step():
                    break
            except TooMuch:
                raise
            except Unreadable:  # It may lie in a branch that TeX does not take.
                continue
        for conditional in self.conditionals:  # The draft will close them.
            self.outer.conditionals.append(conditional)
            self.outer.given.append(cause.spelled(BRANCH))
        why = f"{cause.text.strip()} leads to it, and needs more of TeX than substitution"
        self.shared.marks_passed |= {(x.file, x.line): (why, True) for x in self.given if x.text[0] == "%"}
        return self.given

    def unexpanded(self, use: Token) -> Token:
        name, cause = use.text.strip(), self.meanings.causes.get(use.text)
        if cause and (len(meanings := self.meanings.of(use.text)) > 1 or None in meanings):
            name += f" {cause.text.strip()} at {cause.file}:{cause.line} may have changed it"
        return use.spelled(UNEXPANDED + name)

    def expanded(self, items: Sequence[Item]) -> list[Token]:
        """With the macros that are known at this point. No command is obeyed."""
        other = Machine(self.shared, Stream(items), self.outer)
        while item := other.stream.next():
            name = item.token.text
            if not item.is_final and self.meanings.is_own(name):
                if macro := self.plain(name):
                    other.expand(item, macro)
                    continue
                meaning, *others = self.meanings.of(name)
                is_known = isinstance(meaning, str) and not others
                item = respelled(item, str(meaning)) if is_known else Item(self.unexpanded(item.token))
            other.given.append(item.token)
            other.brace_arguments(item.token)
        return other.given

    def brace_arguments(self, command: Token) -> None:
        r"""A macro of LaTeX's takes a whole macro for an argument, as in \frac\top\bottom."""
        stream, items = self.stream, []
        count = latex_names.WHOLE_ARGUMENTS.get(command.text, 0)
        if command.text == r"\sqrt" and (degree := stream.option(command)) is not None:
            items, count = braced(degree, command, "[]"), 1
        elif count and stream.peek() == "*" and (star := stream.take()):
            items.append(star)
        for left in reversed(range(count)):
            following = stream.peek()
            is_digit_of_a_fraction = count == 2 and following.isalnum()
            if self.meanings.is_own(following) or is_digit_of_a_fraction or (left and following == "{"):
                items += braced(stream.argument(command), command)
            elif left and following not in ("", "}") and (bare := stream.take()):
                items.append(bare)
        stream.put_back(items)

    def nearby(self) -> list[Item]:
        """What an argument that was not read may hold."""
        return [*self.stream.nearby(), *(self.outer.nearby() if self.outer else ())]

    def spellings(self, name: str) -> list[str]:
        """What a name may be, if an argument that was not read is part of it."""
        nearby = self.nearby()
        texts = "".join(" " * bool(x.token.gap) + x.token.text for x in nearby)
        words = {*re.findall(r"\w+", texts), *re.findall(r"[\w./-]+", texts), *re.findall(r"\w", texts)}
        return [name.replace(ANY_ARGUMENT, word) for word in sorted(words)]


def respelled(item: Item, text: str) -> Item:
    return Item(item.token.spelled(text, sort_of(text)), item.depth, is_final=True)


def opens_formula(token: Token) -> bool:
    text = token.text
    return text in ("$", r"\[", r"\(") or (text.startswith(r"\begin{") and environment_of(token) in DISPLAYS)
