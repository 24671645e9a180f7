"""Matrices for the distance tests: awkward small ones, and large ones with a known light vector."""

import random

from hypothesis import strategies as st

_ENTRIES = [
    st.integers(0, 1),
    st.integers(-2, 2),
    st.integers(-9, 9),
    st.sampled_from([0, 1, -1, 251, 251 * (2**40 - 87), 2**64, 2**64 + 1, -(2**64), 2**65 + 1, 10**30]),
]


@st.composite
def small_matrices(draw, most_rows=7, most_users=6):
    entries = draw(st.sampled_from(_ENTRIES))
    k, n = draw(st.integers(1, most_rows)), draw(st.integers(1, most_users))
    rows = draw(st.lists(st.lists(entries, min_size=n, max_size=n), min_size=k, max_size=k))
    match draw(st.sampled_from(["plain"] * 6 + ["zero row", "same row", "zero column", "same column"])):
        case "zero row":
            rows.insert(0, [0] * n)
        case "same row":
            rows.append(list(rows[0]))
        case "zero column":
            rows = [[*row[:-1], 0] for row in rows]
        case "same column":
            rows = [[*row[:-1], row[0]] for row in rows]
    return rows


@st.composite
def message_sets(draw, most_values=4):
    """The keywords `messages` and `active`, of every kind: signed, spaced, shifted, limited or not."""
    count, step = draw(st.integers(2, most_values)), draw(st.sampled_from([1, 1, 1, 2, 10**15]))
    least = -step * draw(st.integers(0, count - 1))
    active = draw(st.none() | st.integers(1, 3))
    if active is None:
        least += draw(st.sampled_from([0, 0, 1, 7]))
    return {"messages": [least + step * i for i in range(count)], "active": active}


def random_matrix(k, n, q=2, seed=0):
    draw = random.Random(f"{k} {n} {q} {seed}")
    return [[draw.randrange(q) for _ in range(n)] for _ in range(k)]


def pooling_design(k, n, pools, seed=0):
    """Each user is in so many rows, chosen at random."""
    draw = random.Random(f"pools {k} {n} {pools} {seed}")
    chosen = [draw.sample(range(k), pools) for _ in range(n)]
    return [[int(row in rows) for rows in chosen] for row in range(k)]


def planted(k, n, weight, q=2, seed=0):
    """A random matrix, and a z without zeros for which Mz has the given weight."""
    draw = random.Random(f"planted {k} {n} {weight} {q} {seed}")
    z = [(-1) ** j for j in range(n)]
    draw.shuffle(z)
    spoiled = set(draw.sample(range(k), weight))
    rows = []
    while len(rows) < k:
        row = [draw.randrange(q) for _ in range(n)]
        if (sum(a * b for a, b in zip(row, z, strict=True)) != 0) == (len(rows) in spoiled):
            rows.append(row)
    return rows, z


def save(path, matrix):
    path.write_text("".join(" ".join(map(str, row)) + "\n" for row in matrix))
    return path
