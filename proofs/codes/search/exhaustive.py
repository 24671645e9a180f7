"""Orderly generation: adds one user at a time, and meets every code up to the order of rows and users.

Call a matrix sorted when each column rises within every set of rows that the earlier columns leave equal.
Each order of the users gives one sorted matrix; the first of these, comparing column by column with the
greater winning, stands for the code. Its leading columns stand for their own code in the same way, and no
later column, once sorted, beats the column at any earlier place. So the search keeps only such prefixes.
A new column c must also differ in d rows from every Mz with z in {-1,0,1}^m, zero included: that is the
definition of distance, for the z that end in -1. No other symmetry is used: replacing a row r by q-1-r
changes r.z by (q-1) sum(z), and is none.
"""

from functools import lru_cache
from typing import Any

import numpy as np

from sigcodes.proofs.codes.search.goal import PieceResult, Target, Task
from sigcodes.proofs.codes.search.orderly_kernel import FOUND, explore


def exhaustive_piece(task: Task) -> PieceResult:
    """Search from a "start": some columns, and then a bound on the next. Pause after so many "steps".

    Returns a code as "rows", or else the starts of what is still to search as "rest".
    """
    goal, start = Target.of(task), task["start"]
    columns, budget = _columns(goal.k, goal.d, goal.q), task["steps"]
    outcome, chosen, steps = explore(
        columns, goal.n, goal.k, goal.d, goal.q, np.array(start, np.int64), budget
    )
    path = chosen.tolist()
    if outcome == FOUND:
        return {"rows": [[_entry(column, row, goal.q) for column in path] for row in range(goal.k)]}
    later_siblings = [[*path[:depth], path[depth] - 1] for depth in range(len(start) - 1, len(path) - 1)]
    return {"rest": [path, *reversed(later_siblings)] if path else [], "steps": steps + len(columns) * goal.k}


def _entry(column: int, row: int, q: int) -> int:
    return ((column >> (row * q)) & ((1 << q) - 1)).bit_length() - 1


@lru_cache(maxsize=1)
def _columns(k: int, d: int, q: int) -> Any:
    """The columns of weight at least d, in falling order."""
    words, weights = np.zeros(1, np.int64), np.zeros(1, np.int64)
    for row in range(k):
        words = np.concatenate([words | 1 << (row * q + entry) for entry in reversed(range(q))])
        weights = np.concatenate([weights + (entry > 0) for entry in reversed(range(q))])
    return words[weights >= d]
