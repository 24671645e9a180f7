"""Time the questions about a pooling design as whole commands, beside CP-SAT, and print a Markdown table.

`python benchmarks/pooling.py [DESIGN] [--limit SECONDS]`. The default design is seeded and random, with
48 pools and 384 samples, each in 7 pools. CP-SAT is timed inside this process, on every core.
"""

import argparse
import json
import os
import random
import subprocess
import sys
import tempfile
from pathlib import Path
from time import perf_counter
from typing import Any

from families import Matrix
from ortools.sat.python import cp_model

import sigcodes

CERTIFIED = ((3, 0), (2, 1))  # Active users, and errors.
DECODED = (8, 2)
WORDS = 5
ROOT = Path(__file__).resolve().parent.parent


def random_design(k: int = 48, n: int = 384, pools: int = 7) -> Matrix:
    draw = random.Random(0)
    chosen = [draw.sample(range(k), pools) for _ in range(n)]
    return [[int(row in rows) for rows in chosen] for row in range(k)]


def noisy_word(matrix: Matrix, active: int, errors: int, seed: int) -> tuple[list[int], list[int]]:
    """A u, and its output with counts that are off by one, which are the hardest to tell from right ones."""
    draw = random.Random(seed)
    users = draw.sample(range(len(matrix[0])), active)
    y = [sum(row[user] for user in users) for row in matrix]
    for row in draw.sample(range(len(y)), errors):
        y[row] += draw.choice((-1, 1)) if y[row] else 1
    return [int(user in users) for user in range(len(matrix[0]))], y


def command(*words: object) -> tuple[float, dict[str, Any]]:
    started = perf_counter()
    finished = subprocess.run([sys.executable, *map(str, words), "--json"], capture_output=True, cwd=ROOT)
    return perf_counter() - started, json.loads(finished.stdout)


def is_feasible(model: cp_model.CpModel, limit: float) -> bool | None:
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = limit
    solver.parameters.num_workers = os.cpu_count() or 1
    return {cp_model.INFEASIBLE: False, cp_model.OPTIMAL: True}.get(solver.solve(model))


def require_sums(model: cp_model.CpModel, matrix: Matrix, x: list[Any], y: list[int], but: int) -> None:
    wrong = [model.new_bool_var("") for _ in matrix]
    model.add(sum(wrong) <= but)
    for row, total, excused in zip(matrix, y, wrong, strict=True):
        model.add(sum(a * b for a, b in zip(row, x, strict=True) if a) == total).only_enforce_if(~excused)


def certified_by_cp_sat(matrix: Matrix, active: int, errors: int, limit: float) -> bool | None:
    model = cp_model.CpModel()
    plus, minus = ([model.new_bool_var("") for _ in matrix[0]] for _ in range(2))
    model.add_bool_or(plus)
    for pair in zip(plus, minus, strict=True):
        model.add_at_most_one(pair)
    for side in (plus, minus):
        model.add(sum(side) <= active)
    require_sums(
        model, matrix, [a - b for a, b in zip(plus, minus, strict=True)], [0] * len(matrix), 2 * errors
    )
    collides = is_feasible(model, limit)
    return None if collides is None else not collides


def unique_by_cp_sat(matrix: Matrix, y: list[int], active: int, errors: int, limit: float) -> bool | None:
    """The same task as `decode`: find a u, and then decide whether there is another."""
    started, model, solver = perf_counter(), cp_model.CpModel(), cp_model.CpSolver()
    u = [model.new_bool_var("") for _ in matrix[0]]
    model.add(sum(u) <= active)
    require_sums(model, matrix, u, y, errors)
    solver.parameters.max_time_in_seconds = limit
    solver.parameters.num_workers = os.cpu_count() or 1
    if solver.solve(model) != cp_model.OPTIMAL:
        return None
    model.add_bool_or([~sent if solver.value(sent) else sent for sent in u])
    another = is_feasible(model, max(0.0, limit - (perf_counter() - started)))
    return None if another is None else not another


def peer_seconds(expected: bool, limit: float, solve: Any, *question: Any) -> float | None:
    started = perf_counter()
    answer = solve(*question, limit)
    if answer not in (None, expected):
        sys.exit("sigcodes and CP-SAT disagree")
    return None if answer is None else perf_counter() - started


def shown(seconds: float | None, limit: float) -> str:
    return f"> {limit:g}" if seconds is None else f"{seconds:.2g}"


def certifying_row(matrix: Matrix, design: Path, active: int, errors: int, limit: float) -> list[str]:
    proof = design.with_name("proof.json")
    question = ["--active", active, "--errors", errors, "--certificate", proof]
    seconds, result = command("-m", "sigcodes", "certify", design, *question)
    checking, verdict = command("-S", "-m", "checkers", proof)
    if not verdict["valid"]:
        sys.exit("the checker rejects the certificate")
    peer = peer_seconds(result["verdict"] == "certified", limit, certified_by_cp_sat, matrix, active, errors)
    title = f"`certify --active {active} --errors {errors}`"
    return [title, result["verdict"], f"{seconds:.2g}", f"{checking:.2g}", shown(peer, limit)]


def decoding_row(matrix: Matrix, design: Path, active: int, errors: int, limit: float) -> list[str]:
    """Each side's slowest word."""
    ours, theirs, unique, word = [], [], 0, design.with_name("y.txt")
    for seed in range(WORDS):
        u, y = noisy_word(matrix, active, errors, seed)
        word.write_text(" ".join(map(str, y)))
        seconds, result = command(
            "-m", "sigcodes", "decode", design, word, "--active", active, "--errors", errors
        )
        if result["unique"] is None or (result["unique"] and result["u"] != u):
            sys.exit(f"word {seed} was not decoded")
        ours.append(seconds)
        unique += result["unique"]
        if None not in theirs:
            theirs.append(
                peer_seconds(result["unique"], limit / 2, unique_by_cp_sat, matrix, y, active, errors)
            )
    peer = None if None in theirs else max(filter(None, theirs))
    title = f"`decode --active {active} --errors {errors}`, the slowest of {WORDS} words"
    return [title, f"{unique} unique", f"{max(ours):.2g}", "", shown(peer, limit / 2)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("design", nargs="?", help="a matrix to use in place of the random one")
    parser.add_argument(
        "--limit", type=float, default=20, help="CP-SAT's time to certify; half of it to decode"
    )
    arguments = parser.parse_args()
    matrix = sigcodes.read_code(arguments.design).tolist() if arguments.design else random_design()
    print("| Command | Answer | sigcodes | Checker | CP-SAT |\n|---|---|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        sigcodes.write_code(design := Path(folder, "design.txt"), matrix)
        for row, question in [*((certifying_row, each) for each in CERTIFIED), (decoding_row, DECODED)]:
            print(f"| {' | '.join(row(matrix, design, *question, arguments.limit))} |", flush=True)


if __name__ == "__main__":
    main()
