"""Claims of ours, which the paper does not make: its bounds and codes, for other sets of messages.

Each user sends one of 0..r-1, and at most m users send something other than 0. U is the set of such
vectors, and m = n sets no limit. docs/pooling.md gives the arguments.
"""

from collections.abc import Callable
from fractions import Fraction
from itertools import product
from math import comb
from random import Random
from typing import TYPE_CHECKING, Any

from sigcodes.exact.code import Code
from sigcodes.exact.messages import MessageSet
from sigcodes.proofs.paper.arguments import stated_in
from sigcodes.proofs.paper.notation import program_test
from sigcodes.proofs.paper.theorem_2 import lindstrom_with_parity
from sigcodes.proofs.statements.claims.vocabulary import (
    Claim,
    Importance,
    Integers,
    Predicate,
    corrects,
)
from sigcodes.proofs.statements.language.evaluation import compile_test
from sigcodes.proofs.statements.language.reading import read_statement
from sigcodes.proofs.statements.language.scope import Kind
from sigcodes.proofs.statements.language.tree import Tree

if TYPE_CHECKING:
    from sigcodes.exact.constructions import StructuredCode

_PLACE = "Not in the paper"
_CORRECTS = (
    "if a q-ary k x n matrix, such as the one that the seed draws, corrects t errors, "
    "with messages 0..r-1 and at most m of the users active, then"
)
_SIZE = "sum(binomial(n, i)*(r-1)^i, i=0..m)"
_OUTPUTS = "(m*(r-1)*(q-1) + 1)"
COUNTING = (
    f"{_OUTPUTS}^k >= {_SIZE}*sum(binomial(k, i)*(m*(r-1)*(q-1))^i, i=0..t) and {_OUTPUTS}^(k-2*t) >= {_SIZE}"
)
ENTROPY_OF_FEW = (
    "k >= 2*t + 2*log2(binomial(n, m)*(r-1)^m)"
    "/log2(2*pi*e*((q-1)^2*m*(r*(r-2)/12 + r^2*(n-m)/(16*(n-1))) + 1/12))"
)
ENTROPY_OF_VALUES = "k >= 2*t + 2*n*log2(r)/log2(2*pi*e*(n*(q-1)^2*(r^2-1) + 1)/12)"
_SMALL_CODES = {
    "r": Integers(2, sweep=3, sample=4),
    "q": Integers(2, sweep=3, sample=30),
    "n": Integers(2, sweep=3, sample=4),
    "m": Integers(1, "n"),
    "k": Integers(1, sweep=7, sample=12),
    "seed": Integers(0, sweep=1, sample=10**6),
}


def _sent(r: int, m: int | None) -> MessageSet:
    return MessageSet(range(r), m)


def _ours(
    name: str, statement: Predicate, title: str, note: str, over: dict[str, Any], *in_coq: Any
) -> Claim:
    theorem = f"claim_extensions_{name.replace('-', '_')}"
    return Claim(
        f"extensions/{name}",
        statement,
        over=over,
        title=title,
        place=_PLACE,
        note=note,
        importance=Importance.MINOR,
        arguments=[stated_in("ClaimsMessages", theorem, *in_coq, but=["seed"])],
        samples=15,
    )


def _test(name: str, statement: Predicate, title: str, note: str, over: dict[str, Any]) -> Claim:
    return program_test(f"extensions/{name}", statement, over=over, title=title, note=note, samples=15)


def _bound(name: str, formula: str, title: str, note: str, over: dict[str, Any]) -> Claim:
    every_code = "forall M : code k n, qary q M -> forall t : nat, corrects_messages r m M t ->"
    return _ours(name, _of_every_code(formula), title, note, over, every_code, _tree(formula))


def _tree(formula: str) -> Tree:
    return read_statement(formula, dict.fromkeys("rqnmkt", Kind.NUMBER), "the bound").tree


def _of_every_code(formula: str) -> Predicate:
    """The formula must hold for the largest t that the matrix corrects, if there is one.

    The matrices are drawn, since the first few in any order hardly ever correct anything.
    """
    test = compile_test(_tree(formula))

    def holds(seed: int, **sizes: int) -> bool:
        from sigcodes.exact.constructions import RandomDraw
        from sigcodes.proofs.codes.distance.questions import distance
        from sigcodes.proofs.runtime import Settings

        matrix = RandomDraw(sizes["n"], sizes["k"], sizes["q"], seed, 0).code
        found = distance(matrix, _sent(sizes["r"], sizes["m"]), settings=Settings(jobs=1))
        if found.interrupted:
            raise KeyboardInterrupt
        return found.upper == 0 or test(sizes | {"t": (found.upper - 1) // 2})

    return Predicate(f"{_CORRECTS} {formula}", holds)


def _bch(n: int, t: int, m: int, r: int) -> "StructuredCode":
    from sigcodes.exact.constructions import Bch

    return Bch.shortest(n, m, t)


def _decodes(build: Callable[..., "StructuredCode"], name: str) -> Predicate:
    def holds(**sizes: int) -> bool:
        n, t, r, m = sizes["n"], sizes["t"], sizes["r"], sizes.get("m")
        code, random = build(**sizes), Random(n * r + t)
        users = set(random.sample(range(n), min(n, m or n)))
        u = tuple(random.randrange(r) if user in users else 0 for user in range(n))
        y: list[Any] = list(code.encode(u))
        errors = random.randint(0, t)
        for count, row in enumerate(random.sample(range(code.k), 2 * t - errors)):
            y[row] = y[row] + random.choice((-1, 1, 10**9)) if count < errors else None
        return code.decode(y, _sent(r, m)) == u

    return Predicate(f"{name} recovers a seeded u after e errors and 2(t-e) erasures", holds)


def _bch_is_short(n: int, m: int, t: int) -> bool:
    from sigcodes.exact.constructions.bch import bch_rows

    k = sum(bch_rows(n, m, t))
    return k <= m * n.bit_length() + t * (k.bit_length() + 1)


def _a_row_rarely_vanishes(q: int, r: int, w: int) -> bool:
    from sigcodes.exact.qnomials import qnomial

    rows, entries = Code(tuple(product(range(q), repeat=w))), [x for x in range(1 - r, r) if x]
    most = qnomial(q, w, w * (q - 1) // 2)
    return all(rows.times(z).count(0) <= most for z in product(entries, repeat=w))


def _union_bound_covers_the_exact_sum(r: int, q: int, n: int, m: int, t: int) -> bool:
    from sigcodes.exact.bounds.union import union_bound

    sent, rows = _sent(r, m), Code(tuple(product(range(q), repeat=n)))
    k, total = union_bound(n, t, q, sent), Fraction(0)
    for z in filter(sent.is_difference, product(range(1 - r, r), repeat=n)):
        zero = Fraction(rows.times(z).count(0), rows.k)
        total += sum(comb(k, i) * (1 - zero) ** i * zero ** (k - i) for i in range(2 * t + 1))
    return total < 2  # z and -z fail together.


def _bounds_are_in_order(n: int, m: int, r: int, t: int) -> bool:
    from sigcodes.exact.bounds.lower import best_lower_bound
    from sigcodes.exact.bounds.union import union_bound
    from sigcodes.exact.constructions.bch import bch_rows

    lengths = sum(bch_rows(n, m, t)), lindstrom_with_parity(n, t, r=r).k, union_bound(n, t, 2, _sent(r, m))
    return (best_lower_bound(n, t, 2, _sent(r, m)).length or 0) <= min(lengths)


CLAIMS = [
    _bound(
        "counting",
        COUNTING,
        "The counting bounds, for other messages",
        "The balls of radius t around the outputs are disjoint, and any k-2t rows tell the outputs apart.",
        _SMALL_CODES,
    ),
    _bound(
        "entropy",
        ENTROPY_OF_FEW,
        "The entropy bound, for few active users",
        "Draw exactly m active users, and their values. A row's variance is that of the values, "
        "plus that of a sample of m of its entries.",
        _SMALL_CODES,
    ),
    _bound(
        "entropy-of-values",
        f"m < n or {ENTROPY_OF_VALUES}",
        "The entropy bound, for larger messages",
        "Uniform messages carry n log r bits, and each has variance (r^2-1)/12.",
        _SMALL_CODES | {"m": Integers("n", "n")},
    ),
    _ours(
        "vanishing-row",
        Predicate(
            "a z with w nonzero entries, each less than r in size, is orthogonal to at most "
            "qnomial(q, w, floor(w*(q-1)/2)) of the rows over 0..q-1",
            _a_row_rarely_vanishes,
        ),
        "Larger messages make a row no likelier to vanish",
        "Reverse the order of the symbols where z is negative. Those rows are then an antichain in a "
        "product of w chains, and no antichain is larger than the middle level.",
        {
            "q": Integers(2, sweep=4, sample=4),
            "r": Integers(2, sweep=3, sample=4),
            "w": Integers(1, sweep=3, sample=3),
        },
        "forall z : 'I_w -> int, nowhere_zero z ->",
        "vanishing_rows q z <= real_of_int (qnomial q w (Posz (w * (q - 1) %/ 2)))",
    ),
    _ours(
        "union",
        Predicate(
            "at any length k where the union bound is below 1, a uniform matrix expects less than one "
            "pair z, -z of differences with wt(Mz) <= 2t, so some matrix corrects t errors",
            _union_bound_covers_the_exact_sum,
        ),
        "The union bound, for other messages",
        "The test takes the length that `bounds` prints, and each z with its exact probability.",
        {
            "r": Integers(2, sweep=3, sample=4),
            "q": Integers(2, sweep=3, sample=4),
            "n": Integers(1, sweep=3, sample=3),
            "m": Integers(1, "n"),
            "t": Integers(0, sweep=1, sample=4),
        },
        "forall k : nat, union_sum q r m k n t < 1 ->",
        "(light_pairs q r m k n t < 2 * expn (expn q n) k)%N",
        r"/\ exists M : code k n, qary q M /\ corrects_messages r m M t",
    ),
    _ours(
        "bch-distance",
        corrects(
            lambda **sizes: _bch(**sizes).code,
            "t",
            messages="0..r-1",
            active="m",
            text="the BCH construction",
        ),
        "A code for few active users",
        "Column j is (x^j mod g) h, where g and h generate binary BCH codes of radius m and t. The proof "
        "is for any primitive polynomials.",
        {
            "r": Integers(2, sweep=3, sample=3),
            "m": Integers(1, sweep=2, sample=2),
            "t": Integers(0, sweep=2, sample=2),
            "n": Integers(1, sweep=9, sample=24),
        },
        "(exists A : table nat, is_bch_code n m t A)",
        r"/\ forall A : table nat, is_bch_code n m t A -> corrects_messages r m (first_columns n A) t",
    ),
    _ours(
        "bch-length",
        Predicate("the BCH construction has k <= m*ceil(log2(n+1)) + t*(ceil(log2(k+1)) + 1)", _bch_is_short),
        "The code for few active users has about m log n rows",
        "Each of the m + t odd powers of a root brings at most one field element's worth of rows.",
        {
            "n": Integers(1, sweep=20, sample=10**12),
            "m": Integers(1, sweep=4, sample=50),
            "t": Integers(0, sweep=4, sample=50),
        },
        "forall A : table nat, is_bch_code n m t A ->",
        "(height A <= m * up_log 2 (n + 1) + t * (up_log 2 (height A + 1) + 1))%N",
    ),
    _test(
        "bch-decoding",
        _decodes(_bch, "the BCH decoder"),
        "Decoding the code for few active users",
        "The decoder finds one binary digit of all the messages at a time.",
        {
            "r": Integers(2, sweep=3, sample=100),
            "m": Integers(1, sweep=2, sample=8),
            "t": Integers(0, sweep=2, sample=6),
            "n": Integers(1, sweep=8, sample=500),
        },
    ),
    _ours(
        "lindstrom-distance",
        corrects(
            lambda **sizes: lindstrom_with_parity(**sizes).code,
            "t",
            messages="0..r-1",
            text="Lindström's code with parity",
        ),
        "Lindström's code for larger messages",
        "The users of a set are read off in base r. Theorem 2's parity rows then need a prime above n(r-1).",
        {
            "r": Integers(2, sweep=4, sample=4),
            "t": Integers(0, sweep=1, sample=2),
            "n": Integers(1, sweep=8, sample=9),
        },
        "corrects_messages r n (first_columns n (valued_code r n t)) t",
    ),
    _test(
        "lindstrom-decoding",
        _decodes(lindstrom_with_parity, "the decoder of Lindström's code with parity"),
        "Decoding larger messages",
        "A symbol with a lost digit is left out of the Reed-Solomon word.",
        {
            "r": Integers(2, sweep=4, sample=20),
            "t": Integers(0, sweep=2, sample=10),
            "n": Integers(1, sweep=10, sample=150),
        },
    ),
    _test(
        "bounds-in-order",
        Predicate(
            "no lower bound exceeds the union bound, or the length of either code", _bounds_are_in_order
        ),
        "The lower bounds, against the codes",
        "A second test of the lower bounds, at sizes far past those of a search.",
        {
            "r": Integers(2, sweep=3, sample=100),
            "t": Integers(0, sweep=1, sample=30),
            "m": Integers(1, sweep=2, sample=30),
            "n": Integers(1, sweep=8, sample=10**6),
        },
    ),
]
