"""Block reduction (Schnorr and Euchner), in floating point. It only proposes a basis, checked exactly."""

from collections.abc import Callable

import numpy as np
from numba import njit
from numpy.typing import NDArray

from sigcodes.proofs.codes.lattice.kernel import Basis, same_lattice
from sigcodes.proofs.compiling import cached_njit

Floats = NDArray[np.float64]

_LARGEST_ENTRY = 2**20
_TOURS_PER_SIZE = 3
_NODES_PER_LLL_STEP = 40
_WORK_SHARE = 0.3
_IDLE_TOURS = 7
_MOST_NODES_PER_BLOCK = 10**8  # A norm that rounding has made negative would never end the search.

_OPTIONS = {"fastmath": {"reassoc", "contract", "nsz"}, "error_model": "numpy", "_nrt": False}
# Without wrappers for Python callers, the inner functions compile in half the time.
_inner = njit(no_cpython_wrapper=True, no_cfunc_wrapper=True, **_OPTIONS)


def strengthen(basis: Basis, nodes: Callable[[list[float]], float], most_work: float) -> Basis:
    """Reduce with growing blocks, while that costs a small share of the search it shortens.

    `nodes` estimates that search from the Gram-Schmidt norms. Work is counted in nodes too.
    """
    m = len(basis)
    if m < 3 or max(abs(entry) for vector in basis for entry in vector) > _LARGEST_ENTRY:
        return basis
    vectors, mu, norm = np.array(basis, dtype=np.float64), np.zeros((m, m)), np.zeros(m)
    scratch = np.zeros((m + 5, m + 1))
    work, idle, best, fewest = 0, 0, vectors.copy(), float("inf")
    for block in (size for size in range(10, 64, 3) for _ in range(_TOURS_PER_SIZE)):
        work += _tour(vectors, mu, norm, block, scratch)
        if not (np.abs(vectors).max() <= _LARGEST_ENTRY and norm.min() > 0):
            break
        estimate = nodes(norm.tolist())
        idle = 0 if estimate < 0.97 * fewest else idle + 1
        if estimate < fewest:
            best, fewest = vectors.copy(), estimate
        if work > min(_WORK_SHARE * fewest, most_work) or (idle >= _IDLE_TOURS and work > fewest / 1000):
            break
    proposal: Basis = best.astype(np.int64).tolist()
    return proposal if same_lattice(basis, proposal) else basis


@cached_njit(nogil=True, **_OPTIONS)
def _tour(vectors: Floats, mu: Floats, norm: Floats, block: int, scratch: Floats) -> int:
    m = len(vectors)
    x = scratch[4]
    work = steps = valid = m - m  # A literal 0 would have Numba compile `_lll` twice.
    for first in range(m - 1):
        end = min(first + block, m)
        steps += _lll(vectors, mu, norm, min(valid, end), end)
        valid = end
        work += _shortest(mu, norm, first, end, x, scratch)
        if _insert(vectors, x, first, end):
            valid = first
    steps += _lll(vectors, mu, norm, valid, m)
    return int(work + _NODES_PER_LLL_STEP * steps)


@_inner
def _lll(vectors: Floats, mu: Floats, norm: Floats, row: int, end: int) -> int:
    """Reduce the vectors before `end`, of which those before `row` are reduced already."""
    steps = 0
    while row < end and steps < 100 * end * end:
        steps += 1
        _orthogonalise(vectors, mu, norm, row)
        changed = False
        for j in range(row - 1, -1, -1):
            if abs(mu[row, j]) > 0.501:
                multiple = np.rint(mu[row, j])
                _subtract(vectors, row, multiple, j)
                for i in range(j):
                    mu[row, i] -= multiple * mu[j, i]
                mu[row, j] -= multiple
                changed = True
        if row and norm[row] < (0.99 - mu[row, row - 1] * mu[row, row - 1]) * norm[row - 1]:
            _swap(vectors, row)
            row -= 1
        elif not changed:  # Later rows build on fresh data only, or rounding errors would compound.
            row += 1
    return steps


@_inner
def _orthogonalise(vectors: Floats, mu: Floats, norm: Floats, row: int) -> None:
    for j in range(row + 1):
        product = 0.0
        for i in range(vectors.shape[1]):
            product += vectors[row, i] * vectors[j, i]
        for i in range(j):
            product -= mu[row, i] * mu[j, i] * norm[i]
        if j < row:
            mu[row, j] = product / norm[j]
        else:
            norm[row] = product


@_inner
def _shortest(mu: Floats, norm: Floats, first: int, end: int, best: Floats, scratch: Floats) -> int:
    """Put in `best` the coefficients of a vector of the block that beats its first, or zeros."""
    size = end - first
    x, centre, stride, length = scratch[0], scratch[1], scratch[2], scratch[3]
    for j in range(size):
        best[first + j] = x[j] = centre[j] = length[j + 1] = 0.0
        for i in range(size):
            scratch[5 + j, i] = mu[first + i, first + j] if i > j else 0.0
    bound, level, nodes = 0.99 * norm[first], 0, 0
    x[0] = 1.0
    while level < size and nodes < _MOST_NODES_PER_BLOCK:
        nodes += 1
        c = x[level] - centre[level]
        squared = length[level + 1] + c * c * norm[first + level]
        if squared >= bound * min(1.0, 1.15 - level / size):
            level += 1
        elif level:
            length[level] = squared
            level -= 1
            column, middle = scratch[5 + level], 0.0
            for i in range(size):
                middle -= column[i] * x[i]
            centre[level], x[level] = middle, np.rint(middle)
            stride[level] = 1.0 if middle >= x[level] else -1.0
            continue
        else:
            bound = squared
            for i in range(size):
                best[first + i] = x[i]
        if level < size and length[level + 1] == 0.0:
            x[level] += 1.0
        elif level < size:
            x[level] += stride[level]
            stride[level] = -stride[level] - (1.0 if stride[level] > 0 else -1.0)
    return nodes // 2


@_inner
def _insert(vectors: Floats, x: Floats, first: int, end: int) -> bool:
    """Make sum x_i vectors[i] the block's first vector, by Euclid's algorithm on neighbours."""
    for row in range(end - 1, first, -1):
        while x[row] != 0.0:
            multiple = np.rint(x[row - 1] / x[row])
            _subtract(vectors, row, -multiple, row - 1)
            _swap(vectors, row)
            x[row - 1], x[row] = x[row], x[row - 1] - multiple * x[row]
    return bool(x[first] != 0.0)


@_inner
def _subtract(vectors: Floats, row: int, multiple: float, other: int) -> None:
    target, source = vectors[row], vectors[other]
    for i in range(len(target)):
        target[i] -= multiple * source[i]


@_inner
def _swap(vectors: Floats, row: int) -> None:
    """Exchange a vector with the one before it."""
    upper, lower = vectors[row - 1], vectors[row]
    for i in range(len(upper)):
        upper[i], lower[i] = lower[i], upper[i]
