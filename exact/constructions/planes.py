"""Decodes integer combinations of a binary code's words, one binary digit at a time."""

from collections.abc import Callable

import numpy as np

from sigcodes.exact.constructions.base import Array


def decode_planes(
    received: Array,
    lost: Array,
    planes: int,
    *,
    distance: int,
    nearest: Callable[[Array], Array | None],
    lift: Callable[[Array], Array],
) -> Array | None:
    """The lowest `planes` bits of w, where `received` is the integer product `lift(w)` but for e errors
    and the s entries that are `lost`, and 2e + s < distance.

    Mod 2 the product is a binary codeword, from which `nearest` finds the lowest bits of w. Subtract
    their product, halve, and repeat: a position that was right stays right. The lost bits are filled
    with zeros and then with ones, and one of the two guesses gets at most half of them wrong.
    """
    erasures, found = np.count_nonzero(lost), []
    for place in range(max(1, planes)):
        for guess in (0, 1) if erasures else (0,):
            if (plane := nearest(np.where(lost, guess, received & 1))) is not None:
                rest = received - lift(plane)
                if 2 * np.count_nonzero(rest[~lost] & 1) + erasures < distance:
                    break
        else:
            return None
        found.append(plane << place)
        received = rest >> 1
    w: Array = np.sum(found, axis=0)
    return w
