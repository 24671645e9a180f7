"""Larger alphabets from smaller ones: the matrix (G | 2B), for a binary linear code G of distance d.

If z involves a column of G, then Mz is a nonzero codeword of G modulo 2, and has d nonzero entries.
Otherwise Mz = 2Bz. So only B is searched for, with fewer users and half of the alphabet.
"""

from sigcodes.proofs.codes.search.goal import PieceResult, SearchMethod, Target, Task
from sigcodes.proofs.codes.search.local import anneal_piece, exchange_piece


def doubling_piece(task: Task) -> PieceResult:
    goal = Target.of(task)
    words = greedy_linear_code(goal.k, goal.d)[: goal.n - 1]
    half = Target(goal.n - len(words), goal.t, (goal.q + 1) // 2, goal.k)
    piece = exchange_piece if half.is_within_reach_of(SearchMethod.EXCHANGE) else anneal_piece
    if not (found := piece({**task, "goal": half.tolist()})):
        return {}
    return {
        "rows": [
            [word >> row & 1 for word in words] + [2 * entry for entry in entries]
            for row, entries in enumerate(found["rows"])
        ]
    }


def greedy_linear_code(k: int, d: int) -> list[int]:
    """A basis of the binary lexicode of length k and distance d, as words.

    Each position takes the least syndrome that is no sum of d - 2 earlier ones. A power of two opens a
    check position; any other syndrome names the check positions that complete a codeword.
    """
    fewest_terms, checks, words = [0], [], []
    for position in range(k):
        syndrome = next((s for s, terms in enumerate(fewest_terms) if terms >= d - 1), len(fewest_terms))
        if syndrome == len(fewest_terms):
            checks.append(position)
            fewest_terms += [terms + 1 for terms in fewest_terms]
        else:
            words.append(
                sum((syndrome >> bit & 1) << check for bit, check in enumerate(checks)) | 1 << position
            )
            fewest_terms = [
                min(terms, fewest_terms[s ^ syndrome] + 1) for s, terms in enumerate(fewest_terms)
            ]
    return words
