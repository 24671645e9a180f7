"""Measures a tree by following a random population of its nodes down, as Knuth's estimator follows one.

Volumes predict random lattices well, but overrate structured ones by many orders of magnitude.
"""

import numpy as np

from sigcodes.proofs.codes.lattice.geometry import Geometry

_POPULATION = 200
_WIDEST_STEP = 6


def sampled_sizes(shape: Geometry, breadth: float) -> list[float]:
    """Estimate the nodes tried at each level, from the top down."""
    m, radii, random = len(shape.basis), shape.radii(breadth), np.random.default_rng(0)
    mu, star = np.array(shape.mu), np.array(shape.star)
    x, w = np.eye(1, m + 1, m), star[m:]
    length, stands_for = np.array([shape.norm[m]]), np.ones(1)
    sizes = []
    for level in reversed(range(m)):
        reach = min(_WIDEST_STEP, int((radii[level] / shape.norm[level]) ** 0.5 + 0.5))
        centre = -x @ mu[level]
        values = np.rint(centre)[:, None] + np.arange(-reach, reach + 1)
        c = values - centre[:, None]
        squared = length[:, None] + c * c * shape.norm[level]
        parent, child = np.nonzero((squared <= radii[level]) & ((length[:, None] > 0) | (values >= 0)))
        sizes.append(1 + float(stands_for[parent].sum()))
        x, w = x[parent], w[parent] + c[parent, child][:, None] * star[level]
        x[:, level], length, stands_for = values[parent, child], squared[parent, child], stands_for[parent]
        [kept] = np.nonzero(length <= np.abs(w).sum(axis=1) + shape.margin)
        if len(kept) > _POPULATION:
            # The shortest node always stays: it is one of a kind, and may have the largest subtree.
            kept = kept[np.argsort(length[kept])]
            chosen = random.choice(kept[1:], _POPULATION, replace=False)
            stands_for[chosen] *= (len(kept) - 1) / _POPULATION
            kept = np.append(chosen, kept[0])
        x, w, length, stands_for = x[kept], w[kept], length[kept], stands_for[kept]
    return sizes
