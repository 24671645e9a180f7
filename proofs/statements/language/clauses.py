"""The words around a statement: its conditions, its own quantifiers, and what its variable tends to."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from sigcodes.exact.errors import InputError
from sigcodes.proofs.statements.language import spans
from sigcodes.proofs.statements.language.arithmetic import Notation
from sigcodes.proofs.statements.language.chance.entropies import Entropies
from sigcodes.proofs.statements.language.chance.expectations import Expectations
from sigcodes.proofs.statements.language.chance.vectors import Vectors
from sigcodes.proofs.statements.language.grammar import CONDITION_WORDS, PARITIES, Grammar, Link, chain_of
from sigcodes.proofs.statements.language.printing import as_text, range_as_text
from sigcodes.proofs.statements.language.scope import Kind
from sigcodes.proofs.statements.language.spans import Span
from sigcodes.proofs.statements.language.tokens import Gap, Lexeme, NoRange, Token, Unreadable
from sigcodes.proofs.statements.language.tree import (
    ALL_INTEGERS,
    INFINITY,
    MINUS_INFINITY,
    RELATIONS,
    SHAPES,
    Tree,
    arguments,
    conjunction,
    conjuncts,
    is_asymptotic,
    is_statement,
    operation,
    subtrees,
    uses,
    variables,
)
from sigcodes.proofs.statements.operators.operator import is_integer

GROWING: Tree = ("at", INFINITY)
_ALL_REALS: Tree = ("()", MINUS_INFINITY, INFINITY)
_EVERY = ("all", "every", "any", "each")
_ARROWS = {"→": "at", "↓": "above", "↑": "below"}
_LARGE = (("sufficiently", "large"), ("large", "enough"), ("large",))
_SMALL = (("sufficiently", "small"), ("small", "enough"))
_SORTS = {"integer": True, "integers": True, "real": False, "reals": False}  # Whether each is whole.


class Provided(tuple[Any, ...]):
    """("implies", condition, statement), where the condition was in words. Some point must meet it."""

    __slots__ = ()


def provided(conditions: list[Tree], statement: Tree) -> Tree:
    return Provided(("implies", conjunction(conditions), statement)) if conditions else statement


class Clause(NamedTuple):
    """A statement, and the words that say where it holds. `links` is empty unless it is one chain."""

    bare: Tree
    links: tuple[Link, ...]
    conditions: tuple[Tree, ...]
    is_eventual: bool
    notes: tuple[str, ...]  # Those that belong to no side.
    tending: Span | None = None  # Unless it is the last variable without an end, which grows.
    own: tuple[Span, ...] = ()  # The variables that only the formula itself gives a range.

    def qualified(self, statement: Tree) -> Tree:
        """`statement` is all of the clause, or one link. Beside an asymptotic link, others hold late on."""
        links = [link.tree for link in self.links if not link.unread]
        if statement == conjunction(links) and is_asymptotic(statement) and not self.is_eventual:
            statement = conjunction([x if _is_timeless(x) else ("eventually", x) for x in links])
        statement = provided([*self.conditions], statement)
        statement = ("eventually", statement) if self.is_eventual else statement
        if self.tending and is_asymptotic(statement):
            statement = ("approaching", *self.tending, statement)
        for span in reversed(self.own):
            statement = ("forall", *span, statement)
        return statement

    @property
    def tree(self) -> Tree:
        return self.qualified(self.bare)


def _is_timeless(link: Tree) -> bool:
    return is_asymptotic(link) or not variables(link)


class Clauses(Grammar):
    """`growing` is the variable that O(.) and its like refer to: "" if there is none, and None for any."""

    def __init__(self, *given: Any, growing: str | None = None, **options: Any) -> None:
        super().__init__(*given, **options)
        self.notations += [
            Notation(x.is_next, x.read) for x in (Entropies(self), Expectations(self), Vectors(self))
        ]
        self.growing = growing
        self.tending: Span | None = None  # Of the clause that is being read, as are the next three.
        self.plain_limits: list[tuple[Token, str]] = []  # Those that name their variable, but no point.
        self._first, self._lacks_an_aside = 0, False
        self._own: list[Span] = []
        self._own_words: dict[int, int] = {}  # Where each of its own quantifiers begins and ends.
        self._passed: set[int] = set()  # The beginnings of those that have been reached.
        self._may_be_a_statement = False  # Whether the last condition came after "and", "or" or a comma.

    def clause(self) -> Clause:
        """A statement, with any conditions before or after it."""
        conditions: list[Tree] = []
        asides: list[Token] = []  # The variable of each "as n → ∞".
        self._first, self.tending, self._own, self._own_words = self.tokens.position, None, [], {}
        self._lacks_an_aside, first_note = False, len(self.noted)
        self._find_own_ranges()
        is_eventual = self._leading_qualifiers(conditions, asides)
        start, bare = self.tokens.peek(), self.formula()
        if not is_statement(bare):
            self.finish()
        is_chain = self.statement(start, bare) == chain_of(self._links)
        links = tuple(self._links) if is_chain else ()
        first_own = len(conditions)
        if isinstance(bare, tuple) and bare[0] in SHAPES and self.tokens.accept("on", "over"):
            conditions += self._membership(bare[1])
        while self._at_qualifier():
            self._require_one_statement(conditions[first_own:])
            is_eventual |= self._qualifier(conditions, asides)
        if asides and not is_eventual and not is_asymptotic(bare):
            self.note("What is said to hold as a variable moves is read as holding from some point on.")
            is_eventual = True
        tending = self._tending_of(bare, is_eventual, asides)
        for token, name in self.plain_limits:
            if tending and tending.over != GROWING and (not asides or name != tending.name):
                raise Unreadable(token, "one statement may take its limits at only one point")
        is_whole = not any(link.unread for link in links)
        self._require_own_ranges_used(("and", bare, *conditions), start, is_whole=is_whole)
        if links and is_asymptotic(bare) and not is_eventual and not all(_is_timeless(x.tree) for x in links):
            self.note("Beside an asymptotic link, the others are read as holding from some point on.")
        for span in self._own:
            assert self.variables is not None
            self.variables.remove(span.name)
        notes = (x for x in self.noted[first_note:] if not any(x in link.notes for link in links))
        return Clause(bare, links, tuple(conditions), is_eventual, tuple(notes), tending, tuple(self._own))

    def _leading_qualifiers(self, conditions: list[Tree], asides: list[Token]) -> bool:
        """Like `_qualifier`, for all that come before the statement."""
        is_eventual = False
        while self.tokens.peek().text in (*CONDITION_WORDS, "as") and not self._at_factor():
            is_eventual |= self._qualifier(conditions, asides)
            has_comma = self.tokens.accept_all(",", "then") or self.tokens.accept(",", ":", "then")
            if self.tokens.position - 1 in self._own_words:
                self.tokens.position -= 1
                self._qualifier(conditions, asides)
                has_comma = self.tokens.accept(",", ":")
            if not has_comma and self.tokens.peek().text != "for":
                raise self.unexpected("expected a comma after the condition")
        return is_eventual

    def finish(self) -> None:
        if self.tokens.peek().sort is not Lexeme.END:
            raise self.unexpected("expected an operator")

    def respell(self, place: int, tokens: list[Token]) -> None:
        """Put several tokens for the one at that position."""
        self.tokens.all[place : place + 1] = tokens
        moved = {x: x + (len(tokens) - 1) * (x > place) for pair in self._own_words.items() for x in pair}
        self._own_words = {moved[first]: moved[end] for first, end in self._own_words.items()}

    def _require_own_ranges_used(self, said: Tree, start: Token, *, is_whole: bool) -> None:
        """What was taken for a range beforehand may have been the statement, or a second one."""
        used = variables(("and", said, *(span.over for span in self._own)))
        used |= {x[1] for x in uses(said, *SHAPES)}
        used |= {self.tending.name} if self.tending else set()
        for span in self._own:
            if (is_whole and span.name not in used) or self._own_words.keys() - self._passed:
                raise NoRange(start, f"{span.name} has no range here; give it one")

    def _tending_of(self, bare: Tree, is_eventual: bool, asides: list[Token]) -> Span | None:
        """None where the tree says it already."""
        if self.tending is None or self.tending.over != GROWING:
            return self.tending
        name, growing = self.tending.name, self._own[-1].name if self._own else self.growing
        if growing is None or name == growing:
            return None
        if is_eventual and not is_asymptotic(bare):
            return self.tending
        if asides and not uses(bare, "limit"):
            reason = f"{name} is to grow, so its range must be the last one without an end, as in {name}=1.."
            raise Unreadable(asides[0], reason)
        return None

    def tend(self) -> str:
        """Read x → 0+, or the like. One statement has one such movement."""
        token, written = self.tokens.peek(), self.name_at()
        is_new = written and not self.known(written[0]) and not self.is_open and not self._at_defined()
        name = self.new_name() if is_new else self.variable_name()
        if not (arrow := self.tokens.accept(*_ARROWS)):
            raise self.unexpected("expected an arrow", r"write n \to \infty")
        side, point = self._point(_ARROWS[arrow.text])
        if point not in (INFINITY, MINUS_INFINITY) and INFINITY in subtrees(point):
            raise Unreadable(arrow, "a variable may tend to a number, to oo or to -oo")
        if name in variables(point) or name in self.bound or not variables(point).isdisjoint(self.bound):
            raise Unreadable(token, f"{name} and what it tends to must be free of each other")
        found = Span(name, GROWING if point == INFINITY else (side, point))
        if is_new:
            self._add_own(self._natural_range(found))
        self._require_one_movement(token, found)
        return name

    def _require_one_movement(self, token: Token, found: Span) -> None:
        if self.tending and self.tending != found and {found.over, self.tending.over} != {GROWING}:
            raise Unreadable(token, "one statement may take its limits at only one point")
        self.tending = found

    def _natural_range(self, tending: Span) -> Span:
        side, (point,) = operation(tending.over), arguments(tending.over)
        if point == INFINITY:
            over: Tree = ("..", 1, point) if spans.is_whole_letter(tending.name) else ("()", 0, point)
        else:
            over = (
                "()",
                point if side == "above" else MINUS_INFINITY,
                point if side == "below" else INFINITY,
            )
        self.note(f"{tending.name} has no range, and is taken for {spans.sort_of(over)}.")
        return Span(tending.name, over)

    def _point(self, side: str) -> tuple[str, Tree]:
        """A sign after the point, raised or not, says from which side."""
        tokens = self.tokens
        ends = (*CONDITION_WORDS, "and", "", ",", ";", ":", "then", ")", "}")
        end = next(
            (x for x in tokens.outermost(tokens.position) if tokens.at(x).text in ends), len(tokens.all) - 1
        )
        last = [token.text for token in tokens.all[max(end - 4, tokens.position) : end]]
        is_script = (
            len(last) == 4 and last[0] in ("^", "_") and last[2] in ("+", "-") and last[1] in ("{", "(")
        )
        length = 4 if is_script else 0 if last[-1:] not in (["+"], ["-"]) else 1 + (last[-2:-1] == ["^"])
        if last[-2:] in (["+", "0"], ["-", "0"]):  # As in x → 1-0, and x → +0.
            length = 2
        if length:
            side = "above" if "+" in last[-length:] else "below"
        with tokens.until(end - length):
            point = 0 if last in (["+", "0"], ["-", "0"]) else self.number()
        tokens.position += length
        return side, point

    def _moving_variable(self, arrow: Token) -> str:
        if self.tokens.accept_all("_", "{"):
            name = self.tend()
            self.expect("}")
            return name
        for place in () if self._lacks_an_aside else self._places():
            with self.tokens.looking_at(place):
                if self._accept_opening_of_aside():
                    return self.tend()
        self._lacks_an_aside = True
        raise Unreadable(arrow, r"a limit must say what moves, as in \text{ as } n \to \infty")

    def _places(self) -> Iterator[int]:
        """The positions in this clause that lie in no bracket."""
        for place in self.tokens.outermost(self._first):
            if self.tokens.at(place).text == ";":
                return
            yield place

    def _accept_opening_of_aside(self) -> bool:
        """What comes before the n of "(as n → ∞)"."""
        for words in (("(", "as"), ("(", "for"), ("as",), ("(",), (",",), ("for",), ("when",)):
            name = self.tokens.are_next(*words) and self.name_before(*_ARROWS, ahead=len(words))
            if name and self.kind_of(name) in (None, Kind.NUMBER):
                return self.tokens.accept_all(*words)
        return False

    def _add_own(self, span: Span) -> None:
        assert self.variables is not None
        self.variables.append(span.name)
        self._own.append(span)

    def _find_own_ranges(self) -> None:
        """The statement may use a variable before the words that give its range."""
        for place in () if self.is_open else self._places():
            word = self.tokens.at(place).text
            if word in ("on", "over") and self.tokens.at(place - 2).text == "in":
                self._add_range_of_shape(place)
            if word in ("for", ",") or (word == "and" and place in self._own_words.values()):
                with self.tokens.looking_at(place + 1):
                    is_within = any(first < place < end for first, end in self._own_words.items())
                    if not is_within and (found := self._new_ranges()):
                        self._own_words[place] = self.tokens.position
                        for span in found:
                            self._add_own(span)

    def _add_range_of_shape(self, place: int) -> None:
        """The x of "increasing in x on [0, 1]" is real. The interval is a condition on it."""
        written = self.name_at(place - 1 - self.tokens.position)
        if written and not self.known(written[0]) and not self.is_defined(written[0]):
            self._add_own(Span(written[0], _ALL_REALS))

    def _new_ranges(self) -> list[Span]:
        """The words must settle whether the variable is whole."""
        self.tokens.accept(*_EVERY)
        sort = self.tokens.accept(*_SORTS)
        self.tokens.accept("number", "numbers")
        first_note = len(self.noted)
        try:
            if sort and self.name_before("", ",", ":", ";"):
                everything = ALL_INTEGERS if _SORTS[sort.text] else _ALL_REALS
                found = [Span(self.new_name(), everything)]
            else:
                found = spans.read(self, _SORTS[sort.text] if sort else None, may_guess=False)
        except InputError:
            found = []
        if not found or any(self.known(span.name) or self.is_defined(span.name) for span in found):
            del self.noted[first_note:]
            return []
        return found

    def _require_one_statement(self, conditions: list[Tree]) -> None:
        """In "A for x and B for y", B is no condition. Taken for one, it would make A hold vacuously."""
        word = self.tokens.peek(self.tokens.peek().text == ",")
        if conditions and word.text in CONDITION_WORDS and self._may_be_a_statement:
            reason = "this may belong to a second statement; write each with its condition by itself"
            raise Unreadable(word, reason)

    def _at_qualifier(self) -> bool:
        with self.tokens.looking_at(self.tokens.position):
            if self.tokens.position in self._own_words or self._accept_opening_of_aside():
                return True
        return self.tokens.peek().text in (*CONDITION_WORDS, "eventually", "as", ",")

    def _factor_follows(self) -> bool:
        """The brackets of (n → ∞) hold no factor."""
        with self.tokens.looking_at(self.tokens.position):
            if self.tokens.peek().text == "(" and self._accept_opening_of_aside():
                return False
        return super()._factor_follows()

    def _qualifier(self, conditions: list[Tree], asides: list[Token]) -> bool:
        """Add the condition that comes next. True if it is "for all sufficiently large n"."""
        self.is_informal = True
        tokens = self.tokens
        if tokens.position in self._own_words:
            while tokens.position in self._own_words:
                self._passed.add(tokens.position)
                tokens.position = self._own_words[tokens.position]
            if tokens.accept("and"):
                conditions += self._worded_condition(follows_and=True)
            return False
        first = tokens.position
        if self._accept_opening_of_aside():
            asides.append(tokens.peek())
            self.tend()
            if tokens.at(first).text == "(":
                self.expect(")")
            return False
        comma = tokens.accept(",")
        if tokens.accept("eventually"):
            return True
        if comma and self._at_qualifier() and tokens.peek().text != ",":
            return self._qualifier(conditions, asides)
        if not tokens.accept(*CONDITION_WORDS):
            if not comma:
                raise Unreadable(tokens.peek(1), r"expected a variable and its limit, as in n \to \infty")
            conditions += self._bare_condition(comma)
            self._may_be_a_statement = True
            return False
        tokens.accept(*_EVERY)
        if self._accept_far_enough():
            return True
        conditions += self._worded_condition(follows_and=False)
        return False

    def _accept_far_enough(self) -> bool:
        """Such as "sufficiently large n", or "x small enough"."""
        tokens, written = self.tokens, self.name_at()
        for forms, over in ((_LARGE, GROWING), (_SMALL, ("above", 0))):
            with tokens.looking_at(written[1] if written else tokens.position):
                follows = bool(written) and any(tokens.are_next(*words) for words in forms)
            follows &= not any(tokens.are_next(*words) for words in forms)
            if follows or tokens.accept_one_of(*forms):
                token, name = tokens.peek(), self.variable_name()
                if follows:
                    tokens.accept_one_of(*forms)
                if over != GROWING:
                    tokens.accept_all(">", "0")
                    self.note(f"A small {name} is taken to be positive.")
                self._require_one_movement(token, Span(name, over))
                return True
        return False

    def _worded_condition(self, *, follows_and: bool) -> list[Tree]:
        first, start = self.tokens.position, self.tokens.peek()
        found = self.condition()
        words = {token.text for token in self.tokens.all[first : self.tokens.position]}
        self._may_be_a_statement = follows_and or not words.isdisjoint(("and", "or"))
        if first > self._first + 2 and (follows_and or "and" in words):  # It follows the statement.
            later = [x for part in found for x in (arguments(part) if "and" in words else [part])]
            for part in later[0 if follows_and else 1 :]:
                if any(map(_is_no_bound, conjuncts(part))):
                    reason = f"{as_text(part)} may be a condition or a second statement; put conditions first"
                    raise Unreadable(start, reason)
                self.note(f"{as_text(part)} is read as a condition, and is not itself claimed.")
        return found

    def condition(self) -> list[Tree]:
        if (parity := self._parity()) is not None:
            return [("==", ("mod", self.number(), 2), parity)]
        if sort := self.tokens.peek().text in _SORTS and not self._at_factor() and self.tokens.take():
            self.tokens.accept("number", "numbers")
            name = self._next_variable()
            self._note_the_range(name, f"{sort.text} {name}")
            return [*([is_integer(name)] if _SORTS[sort.text] else ()), *self.condition()]
        start, found = self.tokens.peek(), self._nested(self.formula)
        if self.tokens.accept("in"):
            return self._membership(self._numeric(start, found))
        if (parity := self._parity()) is not None:
            self._links = []
            return [("==", ("mod", self._numeric(start, found), 2), parity)]
        if listed := self._listed_values(found):
            return listed
        if isinstance(found, str) and self.tokens.peek().text in ("", ":", ";"):
            return []  # "for all n" says no more than the range does.
        return [self.statement(start, found)]

    def _parity(self) -> int | None:
        """The remainder that "even" or "is odd" asks for, if that comes next."""
        has_verb = self.tokens.peek().text == "is"
        word = self.tokens.peek(has_verb)
        if word.text not in PARITIES or word.text in (self.variables or ()):
            return None
        self.tokens.position += 1 + has_verb
        return PARITIES[word.text]

    def _listed_values(self, first: Tree) -> list[Tree]:
        """The rest of k = 1, ..., n or of n = 0, 1, 2, ..., where `first` is its beginning."""
        start = self.tokens.position
        match first:
            case ("==", str(name), int(low)) if ends := spans.dotted(self, low):
                self._links = []
                return _within(name, *ends)
        self.tokens.position = start
        return []

    def _next_variable(self) -> str:
        """The first that comes, as the k of 0 <= k <= n."""
        ahead = 2 if self.tokens.peek().sort is Lexeme.NUMBER else 0
        with self.tokens.looking_at(self.tokens.position + ahead):
            return self.variable_name()

    def _note_the_range(self, x: Tree, said: str) -> None:
        if isinstance(x, str):
            self.note(f"The formula says {said}. That can narrow the range given to {x}, but not widen it.")

    def _bare_condition(self, comma: Token) -> list[Tree]:
        """Only a bound on a variable is taken for a condition, without a word that says so."""
        before, self._links = [link for link in self._links if not link.unread], []
        is_apart = self.tokens.peek().gap is Gap.WIDE
        if self.name_before("", ":", ";"):
            raise Unreadable(comma, r"what follows is no condition; a product needs \cdot here")
        found = self.condition()
        if before and self._links and not is_apart:
            around = (arguments(before[-1].tree)[-1], arguments(self._links[0].tree)[0])
            if all(isinstance(side, str) for side in around):
                reason = "the bounds around this comma may apply to both variables; write each by itself"
                raise Unreadable(comma, reason)
        for sign, *sides in (link.tree for link in self._links if isinstance(link.tree, tuple)):
            is_bound = any(isinstance(side, str) for side in sides) and not _is_no_bound((sign, *sides))
            if sign in ("==", "~", "~=") or not is_bound:
                reason = "what follows may be a condition or a second statement; put 'for' or 'and' before it"
                raise Unreadable(comma, reason)
        if found:
            self.note(f"{as_text(conjunction(found))} is read as a condition, and is not itself claimed.")
        return found

    def _membership(self, x: Tree) -> list[Tree]:
        self._links = []
        ends = spans.read_set(self)
        self._note_the_range(x, range_as_text(as_text(x), ends))
        return _within(x, *ends)


def _within(x: Tree, kind: str, low: Tree, high: Tree) -> list[Tree]:
    """That x lies in this range."""
    has_low, has_high = low != MINUS_INFINITY, high != INFINITY
    below: list[Tree] = [("<" if kind[1] == ")" else "<=", x, high)] if has_high else []
    if kind == "..":
        whole = is_integer(x, low) if isinstance(low, int) else is_integer(x)
        return [whole, *([(">=", x, low)] if has_low and not isinstance(low, int) else ()), *below]
    return [*([("<" if kind[0] == "(" else "<=", low, x)] if has_low else ()), *below]


def _is_no_bound(relation: Tree) -> bool:
    """A variable stands on both its sides, and not just in a sum: 2^n <= n^2 reads like a claim."""
    if operation(relation) not in RELATIONS:
        return False
    left, right = arguments(relation)
    is_linear = all(operation(x) in (None, "+", "neg", "*", "/") for x in subtrees(("+", left, right)))
    return bool(variables(left) & variables(right)) and not is_linear
