"""Minimises a function of a few floats, with no derivatives. It only guides a search."""

from collections.abc import Callable

Place = tuple[float, ...]

_FINEST = 1e-11  # A simplex of this size has converged.


def descend(height: Callable[[Place], float], start: Place, step: float, rounds: int) -> Place:
    """The simplex method of Nelder and Mead (The Computer Journal 7, 1965)."""
    corners = [start, *(tuple(x + step * (i == j) for j, x in enumerate(start)) for i in range(len(start)))]
    simplex = sorted((height(corner), corner) for corner in corners)
    for _ in range(rounds):
        (lowest, best), (highest, worst) = simplex[0], simplex[-1]
        if max(abs(x - y) for _, corner in simplex for x, y in zip(corner, best, strict=True)) < _FINEST:
            break
        centre = tuple(sum(xs) / len(start) for xs in zip(*(x for _, x in simplex[:-1]), strict=True))

        def towards(share: float, origin: Place = centre, target: Place = worst) -> tuple[float, Place]:
            place = tuple(x + share * (y - x) for x, y in zip(origin, target, strict=True))
            return height(place), place

        mirrored = towards(-1)
        if mirrored[0] < lowest:
            simplex[-1] = min(mirrored, towards(-2))
        elif mirrored[0] < simplex[-2][0]:
            simplex[-1] = mirrored
        elif (drawn_in := towards(-0.5 if mirrored[0] < highest else 0.5))[0] < min(highest, mirrored[0]):
            simplex[-1] = drawn_in
        else:
            simplex[1:] = [towards(0.5, best, corner) for _, corner in simplex[1:]]
        simplex.sort()
    return simplex[0][1]
