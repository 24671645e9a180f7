"""The value of a well-formed tree at a point. Raises `NoValue` where it has none."""

from collections.abc import Mapping
from typing import Any

from .fields import Unreadable, require
from .formulas import FUNCTIONS, RELATIONS
from .functions import Functions
from .reals import PI, NoValue, Number, Unsettled, exact, negative

# A number's value is a `Number`. A tuple's or a matrix's is a dict of its `entries` and its properties.
Point = Mapping[str, Any]


class Evaluator(Functions):
    def holds(self, tree: Any, point: Point) -> bool:
        self.spend()
        match tree:
            case bool():
                return tree
            case ["not", part]:
                return not self.holds(part, point)
            case ["iff", *parts]:
                return len({self.holds(part, point) for part in parts}) == 1
            case ["implies", premise, conclusion]:
                return self.holds(["or", ["not", premise], conclusion], point)
            case ["in", value, *listed]:
                return self.holds(["or", *(["==", value, each] for each in listed)], point)
            case ["and" | "or" as word, *parts]:
                return self._connective(parts, point, decisive=word == "or")
        relation, left, right = tree
        return self.compare(self.value(left, point), self.value(right, point)) in RELATIONS[relation]

    def _connective(self, parts: list[Any], point: Point, decisive: bool) -> bool:
        """One decisive part settles an and/or, even if another has no value."""
        trouble: Exception | None = None
        for part in parts:
            try:
                if self.holds(part, point) == decisive:
                    return decisive
            except NoValue as error:
                trouble = trouble or error
            except (Unsettled, Unreadable) as error:
                trouble = error  # This part might be decisive, so the whole is not known to have no value.
        if trouble:
            raise trouble
        return not decisive

    def value(self, tree: Any, point: Point) -> Number:
        self.spend()
        match tree:
            case int():
                return exact(tree)
            case str():
                return dict(point[tree])
            case ["entry", name, index]:
                place, entries = self.whole(self.value(index, point), "an index", 1), point[name]["entries"]
                if place > len(entries):
                    raise NoValue(f"an index lies beyond the end of {name}")
                return exact(entries[place - 1])
            case [function, str(name)] if "entries" in point[name]:
                if function == "multinomial":
                    return self._apply(function, [exact(entry) for entry in point[name]["entries"]])
                require(function in point[name], f"the distance of {name} has no proof")
                return exact(point[name][function])
            case ["sum" | "product" as word, index, low, high, body]:
                first = -self.floor(negative(self.value(low, point)))
                last = self.floor(self.value(high, point))
                self.spend(max(last - first + 1, 0))
                terms = [self.value(body, {**point, index: exact(i)}) for i in range(first, last + 1)]
                return self.add(*terms) if word == "sum" else self.multiply(*terms)
            case ["cases", *parts]:
                for when, then in zip(parts[::2], parts[1::2], strict=True):
                    if self.holds(when, point):
                        return self.value(then, point)
                raise NoValue("no case applies")
        return self._apply(tree[0], [self.value(part, point) for part in tree[1:]])

    def _apply(self, function: str, x: list[Number]) -> Number:
        match function:
            case "pi":
                return PI
            case "+":
                return self.add(*x)
            case "-":
                return self.add(x[0], negative(x[1]))
            case "*":
                return self.multiply(*x)
            case "/":
                return self.divide(*x)
            case "^":
                return self.power(*x)
        return FUNCTIONS[function].value(self, *x)
