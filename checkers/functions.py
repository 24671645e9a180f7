"""The values of the functions that take more than a line. formulas.py has the table of them all."""

from fractions import Fraction
from math import comb, factorial

from .reals import PI, Number, Reals, exact, negative, of_atom, rational


class Functions(Reals):
    def log2(self, x: Number) -> Number:
        return self.divide(self.ln(x), self.ln(exact(2)))

    def entropy(self, p: Number) -> Number:
        """Outside [0, 1] one of the logarithms has no value."""
        parts = [x for x in (p, self.add(exact(1), negative(p))) if self.sign(x)]
        return negative(self.add(*(self.multiply(x, self.log2(x)) for x in parts)))

    def sine(self, x: Number, quarter_turns: int = 0) -> Number:
        """sin(x + quarter_turns pi/2), from the sine of x's distance to the nearest multiple of pi/2."""
        turns = self.floor(self.add(self.multiply(exact(2), self.divide(x, PI)), exact(Fraction(1, 2))))
        rest = self.add(x, self.multiply(exact(Fraction(-turns, 2)), PI))
        side = self.sign(rest)
        small = self._small_sine(self.multiply(exact(side), rest)) if side else {}
        turns += quarter_turns
        if turns % 2:
            value = self._root(self.add(exact(1), negative(self.multiply(small, small))))
        else:
            value = self.multiply(exact(side), small)
        return negative(value) if turns % 4 >= 2 else value

    def _small_sine(self, x: Number) -> Number:
        """For 0 < x <= pi/4."""
        for divisor, square in ((4, Fraction(1, 2)), (6, Fraction(1, 4))):
            if self.multiply(exact(divisor), x) == PI:
                return self._root(exact(square))
        return of_atom(("sin", frozenset(x.items())))

    def _root(self, x: Number) -> Number:
        return self.power(x, exact(Fraction(1, 2)))

    def integers(self, numbers: tuple[Number, ...], role: str, at_least: int | None = None) -> list[int]:
        """Charged as if each were multiplied by each."""
        values = [self.whole(x, role, at_least) for x in numbers]
        self.spend(len(values), sum(value.bit_length() for value in values))
        return values

    def factorial(self, n: int) -> int:
        self.spend(1, n * n.bit_length())
        return factorial(n)

    def _choose(self, n: int, k: int) -> int:
        """For n, k >= 0. It is at most (3n/j)^j, for j the lesser of k and n - k."""
        j = min(k, n - k)
        self.spend(4, j * (3 * n // j).bit_length() if j > 0 else 0)
        return comb(n, k)

    def binomial(self, top: Number, k: int) -> Number:
        """top (top - 1) ... (top - k + 1) / k!, and 0 for k < 0."""
        n = rational(top)
        if k < 0:
            return {}
        if n is not None and n.denominator == 1:
            return exact(
                self._choose(int(n), k) if n >= 0 else (-1) ** (k % 2) * self._choose(k - int(n) - 1, k)
            )
        bottom = exact(self.factorial(k))
        return self.divide(self.multiply(*(self.add(top, exact(-step)) for step in range(k))), bottom)

    def multinomial(self, parts: list[int]) -> Number:
        total, factors = 0, []
        for part in parts:
            total += part
            factors.append(exact(self._choose(total, part)))
        return self.multiply(*factors)

    def qnomial(self, *x: Number) -> Number:
        """The coefficient of x^k in (1 - x^q)^n (1 - x)^-n. A row reads the same from either end."""
        q, n = self.whole(x[0], "qnomial's q", 1), self.whole(x[1], "qnomial's row", 0)
        k = self.whole(x[2], "qnomial's index")
        k = min(k, n * (q - 1) - k)
        if k <= 0:
            return exact(int(k == 0))
        self.spend(k // q)
        terms = (self._choose(n, i) * self._choose(n - 1 + k - i * q, n - 1) for i in range(k // q + 1))
        return exact(sum(-term if i % 2 else term for i, term in enumerate(terms)))
