"""Runs in an environment that has PSITIP, for information.py. Its input and its output are JSON."""

import json
import sys
from time import process_time

from psitip import Comp, Expr, H, I, Region


def _group(names):
    return sum(map(Comp.rv, names), Comp.empty())


def _quantity(first, second, given):
    inner = _group(first) & _group(second) if second else _group(first)
    return (I if second else H)(inner | _group(given) if given else inner)


def answer(terms, zero):
    started, premise = process_time(), Region.universe()
    for each in zero:
        premise &= _quantity(*each) == 0
    total = sum((times * _quantity(*each) for times, each in terms), Expr.zero())
    return bool(premise.implies(total >= 0)), process_time() - started


if __name__ == "__main__":
    answer([(1, "ABC"), (-1, ("A", "B", ""))], [])  # Loads the solver.
    print(json.dumps([answer(terms, zero) for _, terms, zero in json.load(sys.stdin)]))
