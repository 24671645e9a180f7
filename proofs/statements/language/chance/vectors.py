r"""Reads H(p), D(p\|q) and the norms of vectors, each of which is a sum or a maximum over their places."""

from sigcodes.proofs.statements.language.arithmetic import Arithmetic
from sigcodes.proofs.statements.language.names import variables_printed_as
from sigcodes.proofs.statements.language.scope import Kind
from sigcodes.proofs.statements.language.tokens import Unreadable
from sigcodes.proofs.statements.language.tree import INFINITY, TRUE, Tree, substituted, unused, variables

_BARS = r"\|"
_DIVERGENCES = ("D", "D_KL", "KL")


def _places(names: list[str]) -> Tree:
    """Those of the longest, so that no entry is left out. A shorter vector has no value at the last."""
    lengths = [("length", name) for name in names]
    return ("..", 1, ("max", *lengths) if len(lengths) > 1 else lengths[0])


class Vectors:
    def __init__(self, reader: Arithmetic) -> None:
        self._reader, self._tokens, self._ranged = reader, reader.tokens, reader.scope
        self._vectors = [name for name, kind in reader.scope.items() if kind is Kind.TUPLE]

    def is_next(self) -> bool:
        return bool(self._vectors) and bool(self._call() or self._end_of_norm())

    def read(self) -> Tree:
        self._reader.is_informal = True
        if (call := self._call()) is None:
            return self._norm()
        self._tokens.position, names = call
        i = unused("i", self._ranged)
        p, *q = (("entry", name, i) for name in names)
        word = "The divergence" if q else "The entropy"
        self._reader.note(f"{word} of vectors is in bits, and an entry 0 of {names[0]} adds nothing to it.")
        term: Tree = ("*", p, ("log2", ("/", p, *q) if q else p))
        total: Tree = ("sum", i, _places(names), ("cases", ("==", p, 0), 0, TRUE, term))
        return total if q else ("neg", total)

    def _vector_at(self, position: int) -> str | None:
        found = variables_printed_as(self._tokens.at(position).text, self._vectors)
        return found[0] if len(found) == 1 else None

    def _call(self) -> tuple[int, list[str]] | None:
        """Where H(p) or D(p||q) ends, and its vectors."""
        word, start = self._reader.name_at() or ("", 0)
        if word not in ("H", *_DIVERGENCES) or word in self._ranged:
            return None
        texts = [self._tokens.at(start + ahead).text for ahead in range(6)]
        for bars in ([],) if word == "H" else ([_BARS], ["|", "|"]):
            places = [1, 2 + len(bars)] if bars else [1]
            names = [name for place in places if (name := self._vector_at(start + place))]
            signs = [text for place, text in enumerate(texts[: places[-1] + 2]) if place not in places]
            if len(names) == len(places) and signs == ["(", *bars, ")"]:
                return start + places[-1] + 2, names
        return None

    def _end_of_norm(self) -> int | None:
        tokens, first = self._tokens, self._tokens.position + 1
        if not tokens.are_next(_BARS):
            return None
        end = next((x for x in tokens.outermost(first) if tokens.at(x).text == _BARS), first)
        return end if any(map(self._vector_at, range(first, end))) else None

    def _norm(self) -> Tree:
        tokens, end, start = self._tokens, self._end_of_norm(), self._tokens.take()
        assert end
        with tokens.until(end):
            inner = self._reader.within_brackets(self._reader.number)
        tokens.take()
        if not self._is_vector(inner):
            raise Unreadable(start, "only a vector, or a sum of multiples of vectors, has a norm")
        if not tokens.accept("_"):
            self._reader.note("A norm without a subscript is the Euclidean one.")
        order = self._reader.braced() if tokens.peek(-1).text == "_" else 2
        if order == 0:
            raise Unreadable(start, "a norm of order 0 is not read; write it as a sum")
        names = sorted(variables(inner) & {*self._vectors})
        i = unused("i", {*self._ranged, *variables(("+", inner, order))})
        entry = substituted(inner, {x: ("entry", x, i) for x in names})
        places = _places(names)
        if order in (1, INFINITY):
            return ("sum" if order == 1 else "maximum", i, places, ("abs", entry))
        if order == 2:
            return ("sqrt", ("sum", i, places, ("^", entry, 2)))
        return ("^", ("sum", i, places, ("^", ("abs", entry), order)), ("/", 1, order))

    def _is_vector(self, tree: Tree) -> bool:
        match tree:
            case ("+" | "neg", *parts):
                return all(map(self._is_vector, parts))
            case ("*" | "/" as word, *parts):
                holding = [x for x in parts if variables(x) & {*self._vectors}]
                return len(holding) == 1 and self._is_vector(holding[0] if word == "*" else parts[0])
        return tree in self._vectors
