"""The compiled reduction; `reduction` has the layout of a `Lattice`, and says why the result is exact.

A step updates the coordinates along with the vectors, by a rotation where two are exchanged. Rounding errors
gather in the coordinates, so they are worked out afresh every so many steps.
"""

from math import sqrt
from typing import Any

import numpy as np
from numba import njit

from sigcodes.proofs.codes.lattice.reduction import GAVE_UP, LARGEST_MULTIPLE, LARGEST_VECTOR, Lattice
from sigcodes.proofs.runtime.vectors import kernel_part, load, magnitudes, repeated, store, total

_STEPS_BETWEEN_REFRESHES = 5000
_NODES_PER_STEP = 10
_MOST_NODES_PER_BLOCK = 10**8
_DOUBLES_IN_A_VECTOR = 8
# The rows of the scratch space. Those from _MU on hold a block's Gram-Schmidt coefficients.
_X, _CENTRE, _STRIDE, _LENGTH, _BEST, _NORM, _MU = range(7)

_shared_part = njit(error_model="numpy", _nrt=False, no_cpython_wrapper=True, no_cfunc_wrapper=True)


@kernel_part
def reduce(lattice: Lattice) -> int:
    """LLL, and then one tour of the blocks. Returns the work, counted in nodes of a walk."""
    for row in range(lattice.m):
        size = 0.0
        for i in range(row * lattice.vector_size, (row + 1) * lattice.vector_size):
            size += abs(lattice.vectors[i])
        if size > LARGEST_VECTOR:
            return GAVE_UP
    steps, nodes, since_refresh = _settle(lattice), 0, 0
    for first in range(lattice.m - 1 if lattice.block and steps != GAVE_UP else 0):
        end = min(first + lattice.block, lattice.m)
        nodes += _shortest(lattice, first, end)
        if not _insert(lattice, first, end):
            return GAVE_UP
        more = _lll(lattice, first, min(end + 1, lattice.m))
        if more != GAVE_UP and (since_refresh + more >= _STEPS_BETWEEN_REFRESHES or first == lattice.m - 2):
            steps, since_refresh, more = steps + more, 0, _settle(lattice)
        if more == GAVE_UP:
            return GAVE_UP
        steps, since_refresh = steps + more, since_refresh + more
    return GAVE_UP if steps == GAVE_UP else nodes + _NODES_PER_STEP * steps


@_shared_part
def _settle(lattice: Lattice) -> int:
    """LLL, until fresh coordinates call for next to nothing. Returns the steps."""
    steps = start = lattice.m - lattice.m  # A literal 0 would have Numba compile `_lll` twice.
    while steps < 200 * lattice.m**2 + _STEPS_BETWEEN_REFRESHES and _orthogonalise(lattice):
        more = _lll(lattice, start, lattice.m)
        if more == GAVE_UP:
            break
        steps += more + lattice.m**2 // 8
        if more <= 2 * lattice.m:
            return int(steps)
    return GAVE_UP


@kernel_part
def _orthogonalise(lattice: Lattice) -> bool:
    """Modified Gram-Schmidt."""
    size, frame = lattice.vector_size // _DOUBLES_IN_A_VECTOR, lattice.frame
    for i in range(lattice.m * size):
        store(frame, i, load(lattice.vectors, i))
    for j in range(lattice.m):
        length = sqrt(_dot(frame, j * size, j * size, size))
        if not length > 0:
            return False
        for i in range(j * size, (j + 1) * size):
            store(frame, i, load(frame, i) * repeated(1 / length, frame))
        lattice.coordinates[j * lattice.coordinate_size + j] = length
        for row in range(j + 1, lattice.m):
            along = _dot(frame, row * size, j * size, size)
            lattice.coordinates[row * lattice.coordinate_size + j] = along
            _subtract_vectors(frame, row * size, along, j * size, size)
    return True


@_shared_part
def _lll(lattice: Lattice, row: int, end: int) -> int:
    """Reduce the vectors before `end`, of which those before `row` are reduced already."""
    at, stride, steps = lattice.coordinates, lattice.coordinate_size, 0
    row = max(row, 1)
    while row < end and steps < _STEPS_BETWEEN_REFRESHES:
        steps += 1
        for j in range(row - 1, -1, -1):
            along, length = at[row * stride + j], at[j * stride + j]
            if abs(along) > 0.501 * abs(length) and not _subtract(lattice, row, np.rint(along / length), j):
                return GAVE_UP
            if j == row - 1 and at[row * stride + j] ** 2 + at[row * stride + row] ** 2 < 0.99 * length**2:
                _exchange(lattice, row)
                row = max(row - 1, 1)
                break
        else:
            row += 1
    return steps


@kernel_part
def _shortest(lattice: Lattice, first: int, end: int) -> int:
    """Put in _BEST the coefficients of a vector of the block that beats its first, or zeros."""
    size, row, at, work = end - first, lattice.coordinate_size, lattice.coordinates, lattice.scratch
    x, centre, stride, length = _X * row, _CENTRE * row, _STRIDE * row, _LENGTH * row
    for i in range((_MU + size - 1) * row):
        work[i] = 0.0
    for j in range(size):
        diagonal = at[(first + j) * (row + 1)]
        work[_NORM * row + j] = diagonal * diagonal
        for i in range(j + 1, size):
            work[(_MU + j) * row + i] = at[(first + i) * row + first + j] / diagonal
    bound, level, nodes = 0.99 * work[_NORM * row], 0, 0
    vectors, slope = (size + _DOUBLES_IN_A_VECTOR - 1) // _DOUBLES_IN_A_VECTOR, 1 / size
    work[x] = 1.0
    while level < size and nodes < _MOST_NODES_PER_BLOCK:
        nodes += 1
        c = work[x + level] - work[centre + level]
        squared = work[length + level + 1] + c * c * work[_NORM * row + level]
        if squared >= bound * min(1.0, 1.15 - level * slope):
            level += 1
        elif level:
            work[length + level] = squared
            level -= 1
            middle = -_dot(
                work, x // _DOUBLES_IN_A_VECTOR, (_MU + level) * row // _DOUBLES_IN_A_VECTOR, vectors
            )
            work[centre + level], work[x + level] = middle, np.rint(middle)
            work[stride + level] = 1.0 if middle >= work[x + level] else -1.0
            continue
        else:
            bound = squared
            for i in range(size):
                work[_BEST * row + first + i] = work[x + i]
        if level < size and work[length + level + 1] == 0.0:
            work[x + level] += 1.0
        elif level < size:
            step = work[stride + level]
            work[x + level] += step
            work[stride + level] = -step - (1.0 if step > 0 else -1.0)
    return nodes


@kernel_part
def _insert(lattice: Lattice, first: int, end: int) -> bool:
    """Make the vector of _BEST the block's first, by Euclid's algorithm on neighbours."""
    work = lattice.scratch
    for row in range(end - 1, first, -1):
        here = _BEST * lattice.coordinate_size + row
        while work[here] != 0.0:
            multiple = np.rint(work[here - 1] / work[here])
            if not _subtract(lattice, row, -multiple, row - 1):
                return False
            _exchange(lattice, row)
            work[here - 1], work[here] = work[here], work[here - 1] - multiple * work[here]
    return True


@kernel_part
def _subtract(lattice: Lattice, row: int, multiple: float, earlier: int) -> bool:
    """False if the result may be inexact, or too large to be sure of the next."""
    size, stride = (
        lattice.vector_size // _DOUBLES_IN_A_VECTOR,
        lattice.coordinate_size // _DOUBLES_IN_A_VECTOR,
    )
    count = earlier // _DOUBLES_IN_A_VECTOR + 1
    _subtract_vectors(lattice.coordinates, row * stride, multiple, earlier * stride, count)
    sizes = _subtract_vectors(lattice.vectors, row * size, multiple, earlier * size, size)
    return bool(abs(multiple) <= LARGEST_MULTIPLE and total(sizes) <= LARGEST_VECTOR)


@kernel_part
def _exchange(lattice: Lattice, row: int) -> None:
    """Exchange a vector with the one before it, and rotate the frame to keep the coordinates triangular."""
    at, stride = lattice.coordinates, lattice.coordinate_size
    _swap_rows(lattice.vectors, row, lattice.vector_size // _DOUBLES_IN_A_VECTOR)
    _swap_rows(at, row, stride // _DOUBLES_IN_A_VECTOR)
    corner = (row - 1) * (stride + 1)
    length = sqrt(at[corner] ** 2 + at[corner + 1] ** 2)
    cosine, sine = at[corner] / length, at[corner + 1] / length
    at[corner], at[corner + 1] = length, 0.0
    for below in range(1, lattice.m - row + 1):
        i = corner + below * stride
        at[i], at[i + 1] = cosine * at[i] + sine * at[i + 1], cosine * at[i + 1] - sine * at[i]


@kernel_part
def _swap_rows(memory: Any, row: int, size: int) -> None:
    for i in range(row * size, (row + 1) * size):
        upper, lower = load(memory, i - size), load(memory, i)
        store(memory, i - size, lower)
        store(memory, i, upper)


@kernel_part
def _subtract_vectors(memory: Any, target: int, multiple: float, source: int, count: int) -> Any:
    """Returns a vector whose total is the sum of the sizes of the new entries."""
    factor, sizes = repeated(multiple, memory), repeated(0.0, memory)
    for i in range(count):
        entries = load(memory, target + i) - factor * load(memory, source + i)
        store(memory, target + i, entries)
        sizes = sizes + magnitudes(entries)
    return sizes


@kernel_part
def _dot(memory: Any, left: int, right: int, count: int) -> Any:
    products = repeated(0.0, memory)
    for i in range(count):
        products = products + load(memory, left + i) * load(memory, right + i)
    return total(products)
