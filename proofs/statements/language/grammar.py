"""The upper half of the grammar that text and LaTeX share: relations, chains and connectives.

From the loosest binding to the tightest, each level is one method of `Grammar`: implies, or, and, not, and
relations. The numbers beneath them are in arithmetic.py, and the words around them in clauses.py.
"""

from abc import abstractmethod
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from sigcodes.proofs.statements.language.symbols import Symbols
from sigcodes.proofs.statements.language.tokens import Lexeme, Token, Unreadable
from sigcodes.proofs.statements.language.tree import (
    RELATIONS,
    Numeral,
    Tree,
    conjunction,
    minus,
    operation,
    subtrees,
    variables,
)

CONDITION_WORDS = ("for", "if", "when", "whenever", "provided", "where")
PARITIES = {"even": 0, "odd": 1}
_CONGRUENCES = {"≡": "==", "≢": "!="}
_DIVISIBILITY = {"∣": "==", "∤": "!="}
RELATION_SIGNS = (*RELATIONS, "=", "~", "~=", *_CONGRUENCES, *_DIVISIBILITY)
SHAPE_WORDS = {
    **dict.fromkeys(("increasing", "nondecreasing", "increases"), "increasing"),
    **dict.fromkeys(("decreasing", "nonincreasing", "decreases"), "decreasing"),
    "convex": "convex",
    "concave": "concave",
}
_SHAPE_FILLERS = ("is", "a", "an", "weakly", "monotone", "monotonic", "monotonically", "strictly", "non", "-")


class Link(NamedTuple):
    """One relation of a chain, and its sign."""

    tree: Tree
    sign: Token
    notes: tuple[str, ...] = ()  # Those of its two sides.
    unread: Unreadable | None = None  # Why it could not be read. The tree then means nothing.


class Divisibility(tuple[Any, ...]):
    """b % a == 0 or b % a != 0, written with "divides". Then a may be 0, which divides only 0."""

    __slots__ = ()


class Grammar(Symbols):
    def __init__(self, *given: Any, **options: Any) -> None:
        super().__init__(*given, **options)
        self._links: list[Link] = []  # Of the chain that was read last.
        self._modulus_may_follow = ("", -1)  # The sign of the last relation, and its depth.

    @abstractmethod
    def _moving_variable(self, arrow: Token) -> str:
        """The n of "f → 0 as n → ∞", once the arrow has been taken."""

    def formula(self) -> Tree:
        start, premise = self.tokens.peek(), self._joined("or", self._conjunction)
        if self._at_arrow():
            return self._arrows(self.statement(start, premise))
        if self.tokens.accept_all("exactly", "when") or self.tokens.accept("iff"):
            word = "iff"
        elif self.tokens.accept("implies"):
            word = "implies"
        else:
            return premise
        after, conclusion = self.tokens.peek(), self._nested(self.formula)
        return (word, self.statement(start, premise), self.statement(after, conclusion))

    def _at_arrow(self) -> bool:
        return self.tokens.peek().sort is Lexeme.SIGN and self.tokens.peek().text in ("implies", "iff")

    def _arrows(self, premise: Tree) -> Tree:
        """Unlike the word implies, arrows chain as relations do."""
        links = []
        while self._at_arrow():
            sign, start, first_note = self.tokens.take(), self.tokens.peek(), len(self.noted)
            conclusion = self.statement(start, self._joined("or", self._conjunction))
            links.append(Link((sign.text, premise, conclusion), sign, tuple(self.noted[first_note:])))
            premise = conclusion
        if len(links) > 1:
            self.is_informal = True
            self.note("In a row of arrows, each one is claimed by itself.")
        self._links = links
        return conjunction([link.tree for link in links])

    def _joined(self, word: str, level: Callable[[], Tree]) -> Tree:
        parts = [(self.tokens.peek(), level())]
        while self.tokens.accept(word):
            parts.append((self.tokens.peek(), level()))
        return parts[0][1] if len(parts) == 1 else (word, *(self.statement(*part) for part in parts))

    def _conjunction(self) -> Tree:
        return self._joined("and", self._negation)

    def _negation(self) -> Tree:
        if self.tokens.accept("not"):
            return ("not", self.statement(self.tokens.peek(), self._nested(self._negation)))
        return self._relations()

    def _relations(self) -> Tree:
        noted_before = [len(self.noted)]  # Each side.
        if shape := self._shape_of_function():
            return shape
        start, sides = self.tokens.peek(), [self._side()]
        signs: list[Token] = []
        moving: dict[int, str] = {}  # By the place of each arrow.
        outer = self._modulus_may_follow
        while sign := self._relation_sign():
            if sign.text == "→":
                moving[len(signs)] = self._moving_variable(sign)
            signs.append(sign)
            noted_before.append(len(self.noted))
            self._modulus_may_follow = (sign.text, self._depth)
            after, side = self.tokens.peek(), self._side()
            sides.append(side if isinstance(side, Unreadable) else self._numeric(after, side))
            if _is_decimal(side) and (dots := self.tokens.accept("...")):
                if sign.text not in ("=", "==", "→", "~="):
                    raise Unreadable(dots, "these dots leave digits to be guessed")
                signs[-1] = sign.spelled("~=")  # x = 0.188...
        self._modulus_may_follow = outer
        if not signs:
            if isinstance(sides[0], Unreadable):
                raise sides[0]
            return self._shape(start, sides[0]) or sides[0]
        if not isinstance(sides[0], Unreadable):
            self._numeric(start, sides[0])
        noted_before.append(len(self.noted))
        modulus, links = self._modulus(signs), list[Link]()
        for place, sign in enumerate(self._as_meant(signs, modulus)):
            left, right = sides[place : place + 2]
            if place in moving and not isinstance(left, Unreadable):
                left = ("limit", left, moving[place])
            if place and signs[place - 1].text == "~=" != sign.text and place not in moving:
                left = _meant(links[-1], sides[place - 1], left)
            first_note, link = len(self.noted), self._link(sign, left, right, modulus)
            notes = (*self.noted[noted_before[place] : noted_before[place + 2]], *self.noted[first_note:])
            links.append(link._replace(notes=notes))
        self._links = links
        return chain_of(links)

    def _side(self) -> Tree | Unreadable:
        return self._sum()

    def _link(
        self, sign: Token, left: Tree | Unreadable, right: Tree | Unreadable, modulus: Tree | None
    ) -> Link:
        assert not isinstance(left, Unreadable) and not isinstance(right, Unreadable)
        return Link(self._relation(sign, left, right, modulus), sign)

    def _relation_sign(self) -> Token | None:
        return self.tokens.accept(*RELATION_SIGNS, "→")

    def _as_meant(self, signs: list[Token], modulus: Tree | None) -> list[Token]:
        """a = b (mod m) is a congruence, unless the chain has a sign for those too."""
        texts = {sign.text for sign in signs}
        if texts & {*_DIVISIBILITY} and texts - {*_DIVISIBILITY, "=", "=="}:
            raise Unreadable(signs[0], "a chain may not mix 'divides' with other relations")
        if modulus is None or texts & {*_CONGRUENCES}:
            return signs
        if texts - {"=", "==", "!="}:
            raise Unreadable(signs[0], "a modulus belongs to a congruence; for a remainder, use %")
        self.note("An equation that ends in a modulus is read as a congruence.")
        return [sign.spelled("≢" if sign.text == "!=" else "≡") for sign in signs]

    def _modulus(self, signs: list[Token]) -> Tree | None:
        if self.tokens.accept_all("(", "mod"):
            modulus = self.number()
            self.expect(")")
            return modulus
        if self.tokens.accept("mod", "%"):
            return self.number()
        for sign in signs:
            if sign.text in _CONGRUENCES:
                raise Unreadable(sign, "a congruence needs its modulus, as in (mod m)")
        return None

    def _relation(self, sign: Token, left: Tree, right: Tree, modulus: Tree | None) -> Tree:
        self.is_informal |= sign.text in (*_CONGRUENCES, *_DIVISIBILITY, "→")
        if sign.text in _CONGRUENCES:
            self._require_no_inverse(sign, ("+", left, right))
            return (_CONGRUENCES[sign.text], ("mod", left if right == 0 else _less(left, right), modulus), 0)
        if sign.text in _DIVISIBILITY:
            return Divisibility((_DIVISIBILITY[sign.text], ("mod", right, left), 0))
        if sign.text == "~=":
            if found := _approximation(left, right) or _approximation(right, left):
                return found
            reason = "an approximation is decided only with a decimal numeral, such as 0.188, on one side"
            raise Unreadable(sign, reason)
        return ("==" if sign.text in ("=", "→") else sign.text, left, right)

    def _require_no_inverse(self, sign: Token, sides: Tree) -> None:
        reason = "a modular inverse is not read; multiply both sides instead"
        for part in subtrees(sides):
            match part:
                case ("^", base, ("neg", _)) if base != ("neg", 1):
                    raise Unreadable(sign, reason)
                case ("/", int(top), bottom) if not isinstance(bottom, int) or top % (bottom or 1):
                    raise Unreadable(sign, reason)
                case ("/", _, _):
                    self.note(
                        "A quotient in a congruence is one of ordinary numbers, and no modular inverse."
                    )

    def _accept_remainder(self) -> Token | None:
        """After a relation, mod may instead end a congruence."""
        sign, depth = self._modulus_may_follow
        if depth != self._depth:
            return self.tokens.accept("%", "mod")
        return None if sign in _CONGRUENCES else self.tokens.accept("%")

    def _bracketed(self) -> Tree:
        opening, first = self.tokens.peek(), self.tokens.position
        inner = super()._bracketed()
        if isinstance(inner, Divisibility):
            if first == 0 and self.tokens.peek().sort is Lexeme.END:
                reason = "this may be a matrix in blocks; for 'divides', leave the brackets out"
                raise Unreadable(opening, reason)
            self.note("The bar in brackets is read as 'divides'.")
        return self._primed(opening, inner) if self.tokens.peek().text == "'" else inner

    def _primed(self, opening: Token, function: Tree) -> Tree:
        """(x ln x)', which has only one variable."""
        if len(free := variables(self._numeric(opening, function))) != 1:
            raise Unreadable(self.tokens.peek(), r"say in which variable, as in \frac{d}{dx}")
        order, name = 0, free.pop()
        while self.tokens.accept("'"):
            order += 1
        self.is_informal = True
        return self.differentiated(opening, name, function, name, order)

    def _shape_of_function(self) -> Tree | None:
        """Where the function has no argument, as in "f is convex", or an arrow, as in "x ↦ x^2 is convex"."""
        start, (_, end) = self.tokens.peek(), self.name_at() or ("", -1)
        if self.tokens.at(end).text == "↦":
            name = self.variable_name()
            self.tokens.take()
            if (shape := self._shape(start, self.number(), name)) is None:
                raise self.unexpected("expected words such as 'is increasing'")
            return shape
        if self.tokens.at(end).text != "is":
            return None
        after = [
            self.name_at(x + 1 - self.tokens.position)
            for x in self.tokens.outermost(end)
            if self.tokens.at(x).text in ("in", "of")
        ]
        names = [self.known(x[0]) for x in after[:1] if x] or self.variables or ()
        if len(names) != 1 or not names[0] or (function := self.function_alone(end, names[0])) is None:
            return None
        self.tokens.position = end
        return self._shape(start, function, names[0])

    def _shape(self, start: Token, function: Tree, name: str = "") -> Tree | None:
        """The rest of "F is increasing in x", if that comes next."""
        ahead = 0
        while self.tokens.peek(ahead).text in _SHAPE_FILLERS:
            ahead += 1
        before = self.tokens.texts(0, ahead)
        word = self.tokens.peek(ahead).text
        word = f"non{word}" if "non" in before else word
        if word not in SHAPE_WORDS or before.count("-") > before.count("non"):
            return None
        self._numeric(start, function)
        self.tokens.position += ahead + 1
        self.is_informal = True
        leads = (("in",), ("with", "respect", "to"), ("with",), ("function", "of"), ("function", "in"))
        if self.tokens.accept_one_of(*leads, ("as", "a", "function", "of")):
            name = self.variable_name()
        elif len(free := {name} if name else variables(function)) == 1:
            self.tokens.accept("function")
            (name,) = free
        else:
            raise Unreadable(self.tokens.peek(), f"say in which variable, as in '{word} in x'")
        if "strictly" not in before and word in ("increasing", "decreasing", "increases", "decreases"):
            self.note(f"'{word}' is read weakly: equal values are allowed.")
        return self.shape(start, "strictly_" * ("strictly" in before) + SHAPE_WORDS[word], name, function)

    def shape(self, start: Token, word: str, name: str, function: Tree) -> Tree:
        """The range ("at", x) stands for the one that x is given."""
        if name not in variables(function):
            raise Unreadable(start, f"this does not depend on {name}; a function needs a define")
        if name in self.bound:
            raise Unreadable(start, f"{name} is bound here, so its range must be given again")
        return (word, name, ("at", name), function)


def _is_decimal(side: Any) -> bool:
    return isinstance(side[1] if operation(side) == "neg" else side, Numeral)


def _meant(approximation: Link, number: Any, digits: Any) -> Any:
    """In x ≈ 0.50 < 1/2, it is x that is less."""
    is_digits = not isinstance(digits, Unreadable) and _approximation(0, digits) is not None
    return (approximation.unread or number) if is_digits else digits


def chain_of(links: Sequence[Link]) -> Tree:
    """All the links that were read."""
    return conjunction([link.tree for link in links if not link.unread])


def _approximation(x: Tree, numeral: Tree) -> Tree | None:
    """x ≈ -1.5 * 10^3 as -x/10^3 ≈ 1.5."""
    match numeral:
        case ("neg", positive):
            return _approximation(("neg", x), positive)
        case ("*", Numeral() as digits, ("^", 10, int() | ("neg", int())) as scale):
            return _approximation(("/", x, scale), digits)
        case Numeral():
            shown, _, exponent = numeral.text.lower().partition("e")
            if exponent:
                return _approximation(("/", x, Fraction(10) ** int(exponent)), Numeral.of(shown))
            return ("~=", x, numeral, len(shown.partition(".")[2]))
    return None


def _less(left: Tree, right: Tree) -> Tree:
    return (*left, ("neg", right)) if isinstance(left, tuple) and left[0] == "+" else minus(left, right)
