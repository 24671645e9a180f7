"""Small recipes drawn at random, with steps and sizes that the planner would never choose."""

from contextlib import suppress
from functools import cache
from itertools import product
from random import Random

import numpy as np

from sigcodes.exact.code import Code
from sigcodes.exact.constructions import FiveRow, Lindstrom, SmallPrime
from sigcodes.exact.constructions.steps.doubling import Doubling
from sigcodes.exact.constructions.steps.joins import Beside, Layered, Resized, Signs
from sigcodes.exact.constructions.steps.leaves import Built, Stored
from sigcodes.exact.constructions.steps.linear import ExtendedBch
from sigcodes.exact.constructions.steps.step import CodeKind
from sigcodes.exact.errors import InputError

PLAIN, SIGNED, LINEAR = CodeKind
MOST_USERS = 8
STEPS = ("matrix", "code", "extended-bch", "doubling", "resized", "beside", "layered", "signs")


@cache
def differences(n):
    return np.array([z for z in product((-1, 0, 1), repeat=n) if any(z)])


def weights(matrix, kind=PLAIN):
    """Of Mz for each z in `differences`, mod 2 for a linear code."""
    outputs = differences(matrix.shape[1]) @ matrix.T.astype(np.int64)
    return np.count_nonzero(outputs % 2 if kind is LINEAR else outputs, axis=1)


def _stored(random, k, kind):
    n, top = random.randint(1, min(3, k)), 1 if kind is LINEAR else random.choice((1, 1, 2, 3))
    entries = range(-top, top + 1, 2) if kind is SIGNED else range(top + 1)
    matrix = np.array([random.choices(entries, k=n) for _ in range(k)])
    if kind is SIGNED:
        matrix[0] = -top
    if kind is LINEAR:
        matrix[:, 0] = 1
    return Stored(Code.of(matrix.tolist()), int(weights(matrix, kind).min()), kind)


def _candidate(random, name, pool):
    def part(kinds, k=None):
        if k is not None and random.random() < 0.6:
            return _stored(random, k, random.choice(kinds))
        chosen = random.choice([step for step in pool if step.kind in kinds])
        return chosen if k in (None, chosen.k) else Resized(chosen, k)

    if name == "matrix":
        return _stored(random, random.randint(1, 9), random.choice(list(CodeKind)))
    if name == "code":
        n = random.randint(1, MOST_USERS)
        small_prime = SmallPrime.shortest(n, random.randint(1, 6), random.randint(2, 4))
        return Built(random.choice([Lindstrom(n), FiveRow(n), small_prime]))
    if name == "extended-bch":
        modulus, d = random.choice((7, 11, 19)), random.choice((1, 2, 4, 6, 8))
        size = 2 ** (modulus.bit_length() - 1)
        omitted = tuple(random.sample(range(size), random.choice((0, 0, 1, 2, 4))))
        return ExtendedBch(modulus, random.randint(min(d, size), size), d, omitted)
    if name == "doubling":
        x = part(CodeKind)
        h = max(1, x.k - random.choice((-1, 0, 0, 1, 2, 3)))
        return Doubling(
            h, x, *(part([kind], h) if random.random() < 0.7 else None for kind in (SIGNED, LINEAR))
        )
    if name == "resized":
        whole = part(CodeKind)
        return Resized(whole, max(1, whole.k + random.choice((-3, -2, -1, 1, 2))))
    if name == "beside":
        return Beside(part([PLAIN, LINEAR]), part([PLAIN, LINEAR]))
    if name == "layered":
        return Layered(low := part([LINEAR]), part([PLAIN, LINEAR], low.k))
    inner = part([PLAIN, LINEAR])
    return Signs(inner, random.randint(1, 5), inner.top + random.randint(0, 1))


@cache
def drawn_steps(seed=0, each=40):
    """So many of each step, by its name. Later ones are made of earlier ones."""
    random, drawn = Random(seed), {name: [] for name in STEPS}
    pool = [Stored(Code(((entry,),) * 3), 3, kind) for entry, kind in ((1, PLAIN), (-1, SIGNED), (1, LINEAR))]
    for count, name in product(range(each), STEPS):
        while len(drawn[name]) == count:
            with suppress(InputError):
                step = _candidate(random, name, pool)
                if step.n <= MOST_USERS and step.k <= 40 and step.top < 64 and _is_useful(step):
                    drawn[name].append(step)
        pool += drawn[name][-1:] * (step.n <= MOST_USERS // 2)
    return drawn


def _is_useful(step):
    return 0 < step.distance <= step.k and all(map(_is_useful, step.parts.values()))


def words_towards(random, sent, other, distance):
    """For each number of errors, a word as far from `sent` towards `other` as a decoder must cope with."""
    for errors in range((distance + 1) // 2):
        rows = sorted(range(len(sent)), key=lambda row: (sent[row] == other[row], random.random()))
        y = list(sent)
        for place, row in enumerate(rows[: distance - 1 - errors]):
            y[row] = None if place >= errors else other[row] + (sent[row] == other[row])
        yield y
