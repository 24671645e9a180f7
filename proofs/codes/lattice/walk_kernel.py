"""The compiled walk; `walk` has the method and the layout of a `Tree`.

Whether a child passes cannot be predicted, so the inner loop does not branch on it. It writes the child into
the queue in any case, and moves on to the next slot only if it passed.
"""

from typing import Any

import numpy as np

from sigcodes.proofs.codes.lattice.walk import MOST_LEAVES, Tree
from sigcodes.proofs.runtime.vectors import kernel_part, load, magnitudes, repeated, store, total

_DOUBLES_IN_A_VECTOR = 8
_NODES_A_LEAF_WAITS = 10_000
_MULTIPLIER, _MODULUS = 48271, 2**31 - 1  # Checkpoints depend on the shares that these give.


@kernel_part
def walk(tree: Tree) -> int:
    return int(_sample(tree) if tree.is_sample else _advance(tree))


@kernel_part
def _advance(tree: Tree) -> int:
    """Walk until the allowance is spent, leaves are worth reporting, or the level passes m: the end."""
    level, allowance, nodes, leaves = tree.position[0], tree.allowance, 0, 0
    if level == tree.m:
        _plant_root(tree)
        level, nodes = level - 1, 2
    while level < tree.m and nodes <= allowance and leaves < MOST_LEAVES:
        if tree.head[level] == tree.tail[level]:
            level += 1
            continue
        count = _take_batch(tree, level)
        nodes += 2 * count
        if level == tree.share_level:
            count = _keep_share(tree, level, count)
        if level:
            _open_batch(tree, level, count)
            _queue_children(tree, level, count)
            level -= 1
        else:
            for node in range(count):
                _write_path(tree, node, (leaves + node) * tree.m)
            leaves, allowance = leaves + count, min(allowance, nodes + _NODES_A_LEAF_WAITS)
    tree.position[0], tree.position[1] = level + (level == tree.m), leaves
    return nodes


@kernel_part
def _sample(tree: Tree) -> int:
    """Go down once, thinning each level to about `allowance` nodes, and estimate what a walk has `tried`."""
    _plant_root(tree)
    random, tree.tried[tree.m - 1] = 1, 2.0
    for level in range(tree.m - 1, 0, -1):
        first = kept = level * tree.batch
        count = _take_batch(tree, level)
        overflow = tree.tail[level] / max(count, 1)
        chance, shortest = min(1.0, tree.allowance / max(count, 1)), np.inf
        for node in range(first, first + count):
            shortest = min(shortest, tree.length[node])
        for node in range(first, first + count):
            weight = tree.stands_for[tree.parent[node]] * overflow
            tree.tried[level - 1] += 2 * weight
            random = random * _MULTIPLIER % _MODULUS
            # The shortest node always stays: it is one of a kind, and may have the largest subtree.
            is_shortest = tree.length[node] == shortest
            if is_shortest or random < chance * _MODULUS:
                tree.stands_for[kept] = weight if is_shortest else weight / chance
                shortest = -1.0 if is_shortest else shortest
                _move(tree, node, kept)
                kept += 1
        _open_batch(tree, level, kept - first)
        _queue_children(tree, level, kept - first)
    return 0


@kernel_part
def _plant_root(tree: Tree) -> None:
    root = tree.m * tree.batch
    tree.length[root], tree.stands_for[root] = tree.norm[tree.m], 1.0
    for i in range(tree.w_vectors):
        store(tree.w, root * tree.w_vectors + i, load(tree.star, tree.m * tree.w_vectors + i))
    for i in range(tree.centre_vectors):
        centres = repeated(0.0, tree.mu) - load(tree.mu, tree.m * tree.centre_vectors + i)
        store(tree.centres, root * tree.centre_vectors + i, centres)
    _queue_children(tree, tree.m, 1)


@kernel_part
def _queue_children(tree: Tree, above: int, count: int) -> None:
    """For each node of a batch, try the nearest coefficient on either side of its centre."""
    level, tail = above - 1, 0
    norm, radius = tree.norm[level], tree.radii[level]
    for parent in range(above * tree.batch, above * tree.batch + count):
        centre, length = _centre(tree, parent, level), tree.length[parent]
        x = np.ceil(centre)
        up, down = x - centre, x - 1.0 - centre
        up_size, down_size = _taxicabs(tree, level, parent, up, down)
        _offer(tree, level, tail, parent, x)
        tail += _passes(length + up * up * norm, radius, up_size + tree.margin)
        _offer(tree, level, tail, parent, x - 1.0)
        tail += _passes(length + down * down * norm, radius, down_size + tree.margin) & (length != 0.0)
    tree.head[level], tree.tail[level] = 0, tail


@kernel_part
def _take_batch(tree: Tree, level: int) -> int:
    """Move nodes from the queue into the batch. Each queues its outer neighbour, if that passes too."""
    head, tail, first = tree.head[level], tree.tail[level], level * tree.batch
    norm, radius, node = tree.norm[level], tree.radii[level], first
    while head < tail and node < first + tree.batch:
        parent, x = tree.queued_parent[_slot(tree, level, head)], tree.queued_x[_slot(tree, level, head)]
        centre, length = _centre(tree, parent, level), tree.length[parent]
        tree.parent[node], tree.x[node], tree.length[node] = parent, x, length + (x - centre) ** 2 * norm
        head, node = head + 1, node + 1
        further = x + 1.0 if x >= centre else x - 1.0
        c = further - centre
        if length + c * c * norm <= radius:
            _offer(tree, level, tail, parent, further)
            size = _taxicabs(tree, level, parent, c, c)[0]
            tail += _passes(length + c * c * norm, radius, size + tree.margin)
    tree.head[level], tree.tail[level] = head, tail
    return node - first


@kernel_part
def _open_batch(tree: Tree, level: int, count: int) -> None:
    """Work out each node's w, and its centres for the lower levels."""
    w_row, centre_row = tree.w_vectors, tree.centre_vectors
    for node in range(level * tree.batch, level * tree.batch + count):
        parent, x = tree.parent[node], tree.x[node]
        step, multiple = repeated(x - _centre(tree, parent, level), tree.w), repeated(x, tree.mu)
        for i in range(w_row):
            w = load(tree.w, parent * w_row + i) + step * load(tree.star, level * w_row + i)
            store(tree.w, node * w_row + i, w)
        for i in range((level + _DOUBLES_IN_A_VECTOR - 1) // _DOUBLES_IN_A_VECTOR):
            shift = multiple * load(tree.mu, level * centre_row + i)
            store(tree.centres, node * centre_row + i, load(tree.centres, parent * centre_row + i) - shift)


@kernel_part
def _taxicabs(tree: Tree, level: int, parent: int, c: float, other_c: float) -> tuple[Any, Any]:
    """|w + c star|_1 for two values of c."""
    step, other_step = repeated(c, tree.w), repeated(other_c, tree.w)
    sizes = other_sizes = repeated(0.0, tree.w)
    for i in range(tree.w_vectors):
        w, star = load(tree.w, parent * tree.w_vectors + i), load(tree.star, level * tree.w_vectors + i)
        sizes = sizes + magnitudes(w + step * star)
        other_sizes = other_sizes + magnitudes(w + other_step * star)
    return total(sizes), total(other_sizes)


@kernel_part
def _passes(squared: float, radius: float, taxicab: float) -> bool:
    return (squared <= radius) & (not squared > taxicab)  # Should single precision overflow, nothing is lost.


@kernel_part
def _centre(tree: Tree, parent: int, level: int) -> Any:
    return tree.centres[parent * tree.centre_vectors * _DOUBLES_IN_A_VECTOR + level]


@kernel_part
def _slot(tree: Tree, level: int, place: int) -> int:
    return 2 * level * tree.batch + (place & 2 * tree.batch - 1)


@kernel_part
def _offer(tree: Tree, level: int, tail: int, parent: int, x: float) -> None:
    tree.queued_parent[_slot(tree, level, tail)], tree.queued_x[_slot(tree, level, tail)] = parent, x


@kernel_part
def _move(tree: Tree, node: int, to: int) -> None:
    tree.parent[to], tree.x[to], tree.length[to] = tree.parent[node], tree.x[node], tree.length[node]


@kernel_part
def _keep_share(tree: Tree, level: int, count: int) -> int:
    first = kept = level * tree.batch
    for node in range(first, first + count):
        digest, ancestor = 0, node
        for _ in range(level, tree.m):
            digest = (digest + int(tree.x[ancestor])) * _MULTIPLIER % _MODULUS
            ancestor = tree.parent[ancestor]
        _move(tree, node, kept)
        kept += digest % tree.share_count == tree.share_index
    return kept - first


@kernel_part
def _write_path(tree: Tree, node: int, start: int) -> None:
    for level in range(tree.m):
        tree.leaves[start + level], node = tree.x[node], tree.parent[node]
