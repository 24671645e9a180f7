"""The proof of Lemma 4, second half: from the multinomials to geometric series. Here n = s^2."""

from sympy import E, Eq, Implies, IndexedBase, Mod, Product, sign, sqrt

from sigcodes.proofs.paper.arguments import also_at
from sigcodes.proofs.paper.lemma_3 import HAS_CENTRE
from sigcodes.proofs.paper.lemma_4 import C_Q, LEMMA_4
from sigcodes.proofs.paper.lemma_4_terms import FREE, J_FIRST, J_LAST, bypassed_step, j, step
from sigcodes.proofs.paper.notation import HALF, i, m, n, q, s
from sigcodes.proofs.statements.claims.vocabulary import Integers, Tuples, qnomial

_u = IndexedBase("u")

# The paper's c_0 and c_(q-1), for the signs u[i] of the j_i.
_C_FIRST, _C_LAST = (-end.xreplace({j[i]: _u[i]}) / s for end in (J_FIRST, J_LAST))

# On the proof's grid, j_i = s u[i].
_J_FIRST, _J_LAST = (s * end.xreplace({j[i]: _u[i]}) for end in (J_FIRST, J_LAST))
_FROZEN_FIRST, _FROZEN_LAST = (1 + end.xreplace({_u[i]: sign(_u[i])}) for end in (_C_FIRST, _C_LAST))
_EXPONENT = s**2 - s * _u[i] + HALF
_FIRST_EXPONENT, _LAST_EXPONENT = s**2 - _J_FIRST + HALF, s**2 - _J_LAST + HALF

_ALPHA = m / (q - 1)
_ROW_QN = qnomial(q, q * n, q * n * (q - 1) / 2)
_BOUND_ON_ROW_QN = q ** (q * n) * sqrt(q / n) * C_Q

CLAIMS = [
    bypassed_step(
        "lemma-4/frozen-bases",
        (1 - _J_FIRST / s**2) ** _FIRST_EXPONENT
        * (1 - _J_LAST / s**2) ** _LAST_EXPONENT
        * Product((1 - _u[i] / s) ** _EXPONENT, FREE)
        >= _FROZEN_FIRST**_FIRST_EXPONENT
        * _FROZEN_LAST**_LAST_EXPONENT
        * Product((1 - sign(_u[i]) / s) ** _EXPONENT, FREE),
        over={
            q: Integers(3, sweep=5, sample=6),
            s: Integers(2, sweep=4, sample=6),
            _u: Tuples(q - 2, of=Integers(-s, s - 1)),
        },
        where=Eq(Mod(_J_LAST, 1), 0) & (_J_FIRST < s**2) & (_J_LAST < s**2),
        title="Replacing each j_i/n in the bases by its sign over sqrt(n)",
        note="The conclusion drawn from f and g, read on the proof's grid: n = s^2 and j_i = s u[i]. The "
        "printed inequality is strict, which fails where no base changes. When q is large beside n, the "
        "replaced base of the first or last factor can be negative, and its power has no value.",
        arguments=[also_at(q=13, s=3, u=[0, -1, -1, -1, -1, -1, 2, -1, 2, -1, 2])],
    ),
    bypassed_step(
        "lemma-4/ratio",
        (1 - 1 / s) ** s / ((1 + _C_FIRST) ** ((1 - _ALPHA) * s) * (1 + _C_LAST) ** (_ALPHA * s)) <= 1 / E,
        over={
            q: Integers(3, sweep=5),
            s: Integers(2, sweep=3),
            _u: Tuples(q - 2, of=Integers(-1, 1)),
            m: Integers(1, q - 2),
        },
        where=Eq(_u[m], 1) & Eq(Product(_u[i] ** 2, FREE), 1) & (_C_FIRST > -1) & (_C_LAST > -1),
        title="Each common ratio is at most 1/e",
        note="For n = s^2, along the axis j_m, in the orthant with signs u. The printed step drops a "
        "denominator that is below 1 when the signs are mixed.",
    ),
    step(
        "lemma-4/ratio-limit",
        (1 - 1 / sqrt(n)) ** sqrt(n) <= 1 / E,
        over={n: Integers(1, sweep=40, sample=10**6)},
        title="(1 - 1/sqrt(n))^sqrt(n) stays below 1/e",
    ),
    bypassed_step(
        "lemma-4/geometric-sum",
        _ROW_QN < _BOUND_ON_ROW_QN,
        over={q: Integers(2, sweep=32), n: Integers(1, sweep=3)},
        title="The sum of the geometric series",
        note="The source of the constant. Each orthant is a series in q-2 indices, which sums to "
        "(1-r)^-(q-2) and not to 1/(1-r). With that factor, c_q would grow with q instead of shrinking.",
    ),
    bypassed_step(
        "lemma-4/every-row",
        Implies(_ROW_QN <= _BOUND_ON_ROW_QN, LEMMA_4.statement),
        over={q: Integers(2, sweep=28), n: Integers(1, sweep=3)},
        where=HAS_CENTRE,
        title="The bound for row qn gives the bound for row n",
        note="The argument treats only rows whose number is a multiple of q.",
    ),
]
