"""What a statement may ask of a tuple or a matrix. These have values at a point, and no normal forms."""

from ..fields import require
from ..numbers.reals import NoValue, Number, exact
from ..terms.evaluation import Evaluator, Point
from ..terms.laws import Operator
from ..terms.trees import Tree


def _entry(f: Evaluator, point: Point, name: str, index: Tree) -> Number:
    place, entries = f.whole(f.value(index, point), "an index", 1), point[name]["entries"]
    if place > len(entries):
        raise NoValue(f"an index lies beyond the end of {name}")
    return exact(entries[place - 1])


def _property(word: str, takes: str) -> Operator:
    def evaluated(_: Evaluator, point: Point, name: str) -> Number:
        require(word in point[name], f"the {word} of {name} has no proof")
        return exact(point[name][word])

    return Operator(word, takes, evaluated=evaluated)


OPERATORS = [
    Operator("entry", "tn", evaluated=_entry),
    *(_property(word, "t") for word in ("length", "total")),
    *(_property(word, "m") for word in ("rows", "columns", "distance")),
    *(_property(word, "t|m") for word in ("least", "greatest")),
]
