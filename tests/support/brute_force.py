"""The definitions, computed the slowest way, as the reference for everything else."""

from itertools import combinations, product


def image_weight(matrix, z):
    return sum(sum(a * b for a, b in zip(row, z, strict=True)) != 0 for row in matrix)


def brute_force_distance(matrix):
    return min(image_weight(matrix, z) for z in product((-1, 0, 1), repeat=len(matrix[0])) if any(z))


def message_vectors(n, messages=(0, 1), active=None):
    return [u for u in product(messages, repeat=n) if active is None or sum(map(bool, u)) <= active]


def image(matrix, u):
    return tuple(sum(a * b for a, b in zip(row, u, strict=True)) for row in matrix)


def least_pair_distance(matrix, messages=(0, 1), active=None):
    """The distance, by comparing the outputs of every two message vectors."""
    outputs = [image(matrix, u) for u in message_vectors(len(matrix[0]), messages, active)]
    return min(sum(a != b for a, b in zip(*pair, strict=True)) for pair in combinations(outputs, 2))
