"""Branch and bound on the covering programme, leaving a tree that `checkers.codes.length` can check.

HiGHS only suggests the weights of a leaf. They are rounded to integers, and count if they work as such.
"""

from itertools import product
from typing import Any

import numpy as np
from scipy.optimize import linprog

from sigcodes.proofs.codes.search.goal import PieceResult, Target, Task

_SCALES = (1, 2, 3, 4, 6, 8, 12, 24, 60, 120, 1000, 10**4, 10**6, 10**8)


def covering_piece(task: Task) -> PieceResult:
    """Returns a code as "rows", a tree as "proof", or nothing when the tree needs more "nodes"."""
    programme = _Programme(Target.of(task))
    cases: list[tuple[list[int], Any]] = [([], np.ones(len(programme.rows), bool))]
    proof: list[Any] = []
    while cases:
        if len(proof) + len(cases) > task["nodes"]:
            return {}
        chosen, allowed = cases.pop()
        if programme.shortfalls(chosen).max() <= 0:
            padding = [0] * (programme.goal.k - len(chosen))
            return {"rows": programme.rows[chosen + padding].tolist()}
        step = programme.close_or_branch(chosen, allowed)
        if isinstance(step, dict):
            proof.append(step)
        else:
            proof.append(programme.rows[step].tolist())
            orbits = programme.orbits(programme.rows, chosen)
            cases += [(chosen, allowed & (orbits != orbits[step])), ([*chosen, step], allowed)]
    return {"proof": proof}


class _Programme:
    def __init__(self, goal: Target) -> None:
        self.goal = goal
        self.rows = np.array(list(product(range(goal.q), repeat=goal.n)))
        self.vectors = np.array([z for z in product((1, 0, -1), repeat=goal.n) if any(z)])
        self.separates = self.rows @ self.vectors.T != 0

    def shortfalls(self, chosen: list[int]) -> Any:
        return self.goal.d - self.separates[chosen].sum(axis=0)

    def orbits(self, vectors: Any, chosen: list[int]) -> Any:
        """Number the orbits under the permutations of users on whom the chosen rows agree."""
        columns = [tuple(column) for column in self.rows[chosen].T.tolist()]
        kinds = np.array([columns.index(column) for column in columns])
        base = max(self.goal.q, 3)
        digits = np.sort(kinds * base + vectors - vectors.min(), axis=1) % base
        return digits @ base ** np.arange(self.goal.n)

    def close_or_branch(self, chosen: list[int], allowed: Any) -> dict[str, int] | int:
        """The weights of a leaf, or the row to branch on."""
        rows_left = self.goal.k - len(chosen)
        names, shortfalls, sizes, members = self._open_orbits(chosen)
        _, firsts = np.unique(self.orbits(self.rows, chosen)[allowed], return_index=True)
        rows = np.flatnonzero(allowed)[firsts]
        supplies = (self.separates[rows].astype(float) @ members).astype(np.int64)
        demands = shortfalls * sizes
        hopeless = np.flatnonzero(rows_left * supplies.max(axis=0, initial=0) < demands)
        if len(hopeless):
            return {names[hopeless[0]]: 1}
        solution = linprog(
            np.ones(len(rows)), A_ub=-(supplies / sizes).T, b_ub=-shortfalls, method="highs-ds"
        )
        if not solution.success:
            return int(rows[supplies.sum(axis=1).argmax()])
        duals = np.maximum(-solution.ineqlin.marginals, 0) / sizes
        for scale in _SCALES:
            weights = np.rint(duals / duals.max() * scale).astype(np.int64)
            if rows_left * int((supplies @ weights).max()) < int(demands @ weights):
                return {name: int(weight) for name, weight in zip(names, weights, strict=True) if weight}
        return int(rows[np.round(solution.x, 6).argmax()])

    def _open_orbits(self, chosen: list[int]) -> tuple[list[str], Any, Any, Any]:
        """The orbits of z that need more rows, without their negatives: name, shortfall, size, members."""
        orbits, shortfalls = self.orbits(self.vectors, chosen), self.shortfalls(chosen)
        is_wanted = (shortfalls > 0) & (orbits >= self.orbits(-self.vectors, chosen))
        numbers, firsts, sizes = np.unique(orbits[is_wanted], return_index=True, return_counts=True)
        places = np.flatnonzero(is_wanted)[firsts]
        names = ["".join("0+-"[sign] for sign in z) for z in self.vectors[places].tolist()]
        return names, shortfalls[places], sizes, (orbits[:, None] == numbers).astype(float)
