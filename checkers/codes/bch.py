"""The BCH construction. A number stands for the binary polynomial with its digits.

Let a = x mod the modulus have order N = 2^bits - 1. By the BCH bound, a nonzero binary polynomial of degree
below N with the roots a, a^2, ..., a^(2 radius) has more than 2 radius terms.
"""

from math import isqrt

from ..fields import Matrix, Unreadable, require

MAX_BITS = 32
MAX_RADIUS = 4096

# A modulus and a radius.
Bch = tuple[int, int]


def bch_length(n: int, users: Bch, rows: Bch) -> int:
    """Check the hypotheses of the BCH bound for both codes, and return the number of rows."""
    for modulus, radius in (users, rows):
        if modulus.bit_length() - 1 > MAX_BITS or radius > MAX_RADIUS:
            raise Unreadable(f"the limits are {MAX_BITS} bits a field element and radius {MAX_RADIUS:,}")
        require(_is_primitive(modulus), f"the modulus {modulus} is not primitive")
    length = min(n, sum(map(len, _root_classes(*users)))) + sum(map(len, _root_classes(*rows)))
    require(n <= _order(users[0]), "the users' field has too few elements")
    require(length <= _order(rows[0]), "the rows' field has too few elements")
    return length


def bch_rows(n: int, length: int, users: Bch, rows: Bch) -> Matrix:
    """Column j is (x^j mod g) h, where g and h generate the two codes."""
    g, h = _generator(*users), _generator(*rows)
    columns, power = [], 1
    for _ in range(n):
        columns.append(carryless_product(power, h))
        power = remainder(power << 1, g)
    return [[column >> row & 1 for column in columns] for row in range(length)]


def checks_and_powers(modulus: int, radius: int) -> tuple[int, list[int]]:
    """How many binary checks the roots a, ..., a^(2 radius) amount to; and 1, a, a^2, ..., each once."""
    require(_is_primitive(modulus), f"the modulus {modulus} is not primitive")
    powers = [1]
    for _ in range(_order(modulus) - 1):
        powers.append(remainder(powers[-1] << 1, modulus))
    return sum(map(len, _root_classes(modulus, radius))), powers


def carryless_product(a: int, b: int) -> int:
    product = 0
    for place in range(b.bit_length()):
        product ^= (b >> place & 1) * a << place
    return product


def remainder(a: int, b: int) -> int:
    while a.bit_length() >= b.bit_length():
        a ^= b << (a.bit_length() - b.bit_length())
    return a


def _order(modulus: int) -> int:
    return (1 << modulus.bit_length() - 1) - 1


def _is_primitive(modulus: int) -> bool:
    """Whether x has order N. Every nonzero residue is then a power of x, so the residues form a field."""
    order = _order(modulus)
    divisors = {e for d in range(1, isqrt(order) + 1) if order % d == 0 for e in (d, order // d)}
    return all((_power_of_x(e, modulus) == 1) == (e == order) for e in divisors)


def _power_of_x(exponent: int, modulus: int) -> int:
    power = 1
    for digit in f"{exponent:b}":
        power = remainder(carryless_product(power, power) << int(digit), modulus)
    return power


def _root_classes(modulus: int, radius: int) -> set[frozenset[int]]:
    """The exponents 1..2 radius, each with its doubles: a binary polynomial has the square of each root."""
    places = range(modulus.bit_length() - 1)
    return {frozenset((i << place) % _order(modulus) for place in places) for i in range(1, 2 * radius + 1)}


def _generator(modulus: int, radius: int) -> int:
    generator = 1
    for conjugates in _root_classes(modulus, radius):
        minimal = [1]
        for root in (_power_of_x(exponent, modulus) for exponent in conjugates):
            scaled = [remainder(carryless_product(c, root), modulus) for c in minimal]
            minimal = [a ^ b for a, b in zip([0, *minimal], [*scaled, 0], strict=True)]
        generator = carryless_product(generator, sum(c << place for place, c in enumerate(minimal)))
    return generator
