"""Hypothesis strategies for testing what is built on codes, such as a decoder of your own.

A size is a whole number, or a strategy for one. `messages` and `active` are as for `sigcodes.distance`.
"""

from collections.abc import Sequence
from typing import Any

from hypothesis import strategies as st

from sigcodes.exact.code import Code, Vector, integer_vector
from sigcodes.exact.errors import whole_number
from sigcodes.exact.messages import MessageSet

__all__ = ["active_sets", "adversarial_errors", "codes", "correcting_codes"]

Size = int | st.SearchStrategy[int]

_SMALL = st.integers(1, 6)
_NEIGHBOURS_TRIED = 4  # The errors lure towards the nearest of so many.
_SIZES_OF_ERROR = st.one_of(
    st.integers(-2, 2), st.integers(), st.sampled_from([2**31, -(2**63), 2**64, 10**30])
)


def codes(*, k: Size = _SMALL, n: Size = _SMALL, q: Size = 2) -> st.SearchStrategy[Code]:
    """Any k x n matrix over 0..q-1.

    >>> from hypothesis import find
    >>> find(codes(k=2, n=2), lambda code: code.rows[0] != code.rows[1])
    Code.of([[0, 0], [0, 1]])
    """
    sizes = st.tuples(_size("k", k, 1), _size("n", n, 1), _size("q", q, 2))
    return sizes.flatmap(lambda size: st.tuples(*[_vectors(size[1], size[2])] * size[0])).map(Code)


def correcting_codes(
    errors: int = 0,
    *,
    erasures: int = 0,
    messages: Any = None,
    active: int | None = None,
    n: Size = _SMALL,
    q: Size = 2,
) -> st.SearchStrategy[Code]:
    """Codes over 0..q-1, to which rows are added until d >= 2*errors + erasures + 1 is certified.

    >>> import hypothesis, sigcodes
    >>> code = hypothesis.find(correcting_codes(1, n=2), lambda code: True)
    >>> sigcodes.distance(code).distance >= 3
    True
    """
    from sigcodes.api.distance import certify

    t, sizes = whole_number("errors", errors), st.tuples(_size("n", n, 1), _size("q", q, 2))
    s, sent = whole_number("erasures", erasures), MessageSet.of(messages, active)

    @st.composite
    def grown(draw: st.DrawFn) -> Code:
        users, alphabet = draw(sizes)
        rows = [draw(_vectors(users, alphabet))]
        while z := certify(rows, t, erasures=s, messages=sent.values, active=sent.active, jobs=1).witness:
            row = list(draw(_vectors(users, alphabet)))
            if Code((tuple(row),)).times(z) == (0,):  # The new row must add to the weight of Mz.
                user = draw(st.sampled_from([user for user, entry in enumerate(z) if entry]))
                row[user] = (row[user] + 1) % alphabet
            rows.append(tuple(row))
        return Code(tuple(rows))

    return grown()


def active_sets(n: Size, *, messages: Any = None, active: int | None = None) -> st.SearchStrategy[Vector]:
    """Message vectors u. By default they lie in {0,1}^n.

    >>> from hypothesis import find
    >>> find(active_sets(3, messages="-1..1", active=1), lambda u: u[2] < 0)
    (0, 0, -1)
    """
    sent = MessageSet.of(messages, active)

    def vectors(users: int) -> st.SearchStrategy[Vector]:
        if not sent.binds(users):
            return st.tuples(*[_values(sent)] * users)
        senders = st.dictionaries(st.integers(0, users - 1), _values(sent, but=0), max_size=sent.active)
        return senders.map(lambda values: tuple(values.get(user, 0) for user in range(users)))

    return _size("n", n, 1).flatmap(vectors)


def adversarial_errors(
    code: Any, u: Sequence[int], errors: int, *, messages: Any = None, active: int | None = None
) -> st.SearchStrategy[Vector]:
    """Vectors e with at most `errors` nonzero entries, to be added to Mu.

    Some move the output towards that of a nearby message vector. The rest have any size, beyond 64 bits too.

    >>> from hypothesis import find
    >>> e = find(adversarial_errors([[1, 0], [0, 1], [1, 1]], [1, 0], 1), any)
    >>> sum(entry != 0 for entry in e)
    1
    """
    matrix, t, first = Code.of(code), whole_number("errors", errors), integer_vector(u, "u")
    allowed = MessageSet.of(messages, active)
    allowed.require(first)
    sent = matrix.times(first)

    @st.composite
    def neighbours(draw: st.DrawFn) -> list[int]:
        other = list(first)
        for user in sorted(draw(st.sets(st.integers(0, matrix.n - 1), min_size=1))):
            other[user] = draw(_values(allowed, but=first[user]))
        while not allowed.contains(other):
            other[draw(st.sampled_from([user for user, value in enumerate(other) if value]))] = 0
        return other

    def gaps_to(neighbour: list[int]) -> dict[int, int]:
        other = matrix.times(neighbour)
        return {row: other[row] - sent[row] for row in range(matrix.k) if other[row] != sent[row]}

    @st.composite
    def luring(draw: st.DrawFn) -> dict[int, int]:
        gaps = (gaps_to(draw(neighbours())) for _ in range(_NEIGHBOURS_TRIED))
        nearest = min(filter(None, gaps), key=len, default={})
        return dict(draw(st.permutations(list(nearest.items())))[:t])

    wild = st.dictionaries(st.integers(0, matrix.k - 1), _SIZES_OF_ERROR, max_size=t)
    return st.one_of(wild, luring()).map(lambda at: tuple(at.get(row, 0) for row in range(matrix.k)))


def _size(name: str, size: Size, at_least: int) -> st.SearchStrategy[int]:
    if isinstance(size, st.SearchStrategy):
        return size.map(lambda drawn: whole_number(name, drawn, at_least=at_least))
    return st.just(whole_number(name, size, at_least=at_least))


def _values(messages: MessageSet, but: int | None = None) -> st.SearchStrategy[int]:
    """They shrink towards 0."""
    return st.sampled_from(sorted((value for value in messages.values if value != but), key=abs))


def _vectors(length: int, q: int) -> st.SearchStrategy[Vector]:
    return st.tuples(*[st.integers(0, q - 1)] * length)
