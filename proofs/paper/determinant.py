"""A lower bound on the length that the paper lacks. `determinant_bound` in exact/bounds has the argument."""

from sympy import Product, ceiling, floor, pi

from sigcodes.proofs.paper.bounds import held_to_records
from sigcodes.proofs.paper.notation import SMALL_CODES, i, k, n, q, t
from sigcodes.proofs.statements.claims.lengths.statements import CORRECTS
from sigcodes.proofs.statements.claims.vocabulary import Claim, Importance

_KEPT = k - 2 * t
_UNIT_BALL = pi ** floor(_KEPT / 2) * Product(2 / (_KEPT - 2 * i), (i, 0, ceiling(_KEPT / 2) - 1))
_MEAN = (3 * n * (q - 1) ** 2 * floor((_KEPT + 1) ** 2 / 4) + _KEPT**2) / (12 * _KEPT * (_KEPT + 1))

COLUMN = Claim(
    "bounds/determinant/column",
    "(r+1)*s - s^2 <= floor((r+1)^2/4)",
    over=["r=1..", "s=0.."],
    title="A column is spread most when half its entries are 0 and half are q-1",
    note="The spread (r+1) c.c - (sum c)^2 of a column c is convex, so it is largest where every entry is 0 "
    "or q-1. With s entries q-1, it is (q-1)^2 times the left side.",
    importance=Importance.MINOR,
)

DETERMINANT = Claim(
    "bounds/determinant",
    4**n <= _UNIT_BALL**2 * (_KEPT + 1) * ((_KEPT + 2) * _MEAN) ** _KEPT,
    over=SMALL_CODES,
    where=CORRECTS,
    title="The determinant bound",
    note="Ours, and not in the paper. Unit cubes around the 2^n outputs of any r = k-2t rows are disjoint. "
    "No set is larger than the ellipsoid with its covariance matrix, and the spread of the columns bounds "
    "that matrix's determinant.",
    open_because="The step about ellipsoids is argued in the manual. A machine proof needs a theory of "
    "volume, which the Coq libraries used here lack.",
    rests_on=[COLUMN],
    samples=20,
)

RECORDS = held_to_records(
    "bounds/determinant/table",
    [DETERMINANT],
    title="The determinant bound, against the best known codes",
    note="Many of them meet it.",
)

CLAIMS = [DETERMINANT, COLUMN, RECORDS]
