"""Checks that a recipe meets the hypotheses of the theorem that gives its code a distance.

The `_..._rows` functions define the matrix that a recipe means. They run only when the certificate
lists a matrix too, or when the code has no structure; docs/constructions.md proves the theorems.
"""

from collections.abc import Callable
from hashlib import shake_256
from itertools import count, product
from math import comb, isqrt, prod
from typing import Any

from ..fields import Matrix, Progress, Unreadable, field, matrix, only_fields, require, vector
from .bch import bch_length, bch_rows, carryless_product, remainder
from .distance import check_lower_bound
from .messages import MAX_VALUES, Messages, read_claim
from .sizes import number
from .steps import PLAIN, Part, binary_distance, check_steps

MAX_REBUILT_ENTRIES = 250_000
MAX_INNER_USERS = 16
MAX_SYMBOL_BITS = 12
MAX_INNER_ROWS = 256
MAX_MASKS = 4096

# The length of a code whose claim was found true, and how to write out its matrix.
Checked = tuple[int, Callable[[], Matrix]]


def check(certificate: Any, progress: Progress) -> str:
    claim, messages = read_claim(certificate, "kind", "k", "n", "q", "errors")
    recipe = field(certificate, "recipe")
    require(field(claim, "errors") is not None, "the code is not certified: its file guarantees nothing")
    k, n, t = number(claim, "k", 1), number(claim, "n", 1), number(claim, "errors", 0)
    q = number(claim, "q", 2, 2**256)
    require(number(recipe, "users", 1) == n, "the recipe and the claim differ in their users")
    method = field(recipe, "method")
    if "matrix" in certificate:
        _require_small(k, n)
    if method == "lindstrom":
        length, rows = _check_lindstrom(recipe, n, t, _values(recipe, messages))
    elif method == "reed-solomon":
        length, rows = _check_reed_solomon(recipe, n, t, q, _values(recipe, messages))
    elif method == "kronecker":
        length, rows = _check_kronecker(recipe, k, n, t, q, _values(recipe, messages), progress)
    elif method == "bch":
        length, rows = _check_bch(recipe, n, t, messages)
    elif method in ("small-prime", "five-row", "recipe"):
        require(certificate["format"] >= 3, f"the method {method} needs format 3")
        r = _values(recipe, messages)
        part = _check_steps(recipe, n) if method == "recipe" else _check_code(recipe, r)
        require(2 * t < part.distance, f"a code of distance {part.distance} does not correct {t} errors")
        require(part.top < q, f"the recipe may have an entry outside 0..{q - 1}")
        length, rows = part.k, part.rows
    else:
        searched = _unstructured_rows(recipe, n, q)
        _require_length(len(searched), k)
        check_lower_bound(searched, 2 * t + 1, certificate.get("proof"), progress, messages)
        length, rows = len(searched), lambda: searched
    _require_length(length, k)
    if "matrix" in certificate:
        require(matrix(certificate["matrix"], "the matrix") == rows(), "the matrix is not the recipe's")
    return f"{messages.condition}the {k} x {n} {method} code with entries in 0..{q - 1} corrects t = {t}"


def _values(recipe: Any, messages: Messages) -> int:
    """The recipe's r. A code for the messages 0..r-1 serves any r evenly spaced ones, or fewer."""
    r = number(recipe, "values", 3, MAX_VALUES) if "values" in recipe else 2
    require(messages.reach < r, f"the recipe is for {r} message values, and the claim has more")
    return r


def _check_steps(recipe: Any, n: int) -> Part:
    only_fields(recipe, "method", "users", "steps")
    last = check_steps(field(recipe, "steps"), lambda code: _check_code(code, 2))
    require(n <= last.n, f"the last step has only {last.n} users")
    return last._replace(n=n, rows=lambda: [row[:n] for row in last.rows()])


def _check_code(recipe: Any, r: int) -> Part:
    """One of the codes that a step may hold, for r message values."""
    n, method = number(recipe, "users", 1), field(recipe, "method")
    require(recipe.get("values", 2) == r, "the code of a step must be for two message values")
    if method == "lindstrom":
        length, rows = _check_lindstrom(recipe, n, 0, r)
        return Part(length, n, 1, PLAIN, 1, rows)
    if method == "five-row":
        only_fields(recipe, "method", "users")
        m = next(m for m in count(4) if m * 2 ** (m - 1) - 4 * m + 4 >= n)
        return Part(2**m, n, 3, PLAIN, 1, lambda: [row[:n] for row in _five_row_rows(m)])
    require(method == "small-prime", "the code of a step must be lindstrom, small-prime or five-row")
    only_fields(recipe, "method", "users", "distance", "alphabet", "prime", "values")
    distance, radix = number(recipe, "distance", 1), number(recipe, "alphabet", 2, 2**256)
    largest_set = (_lindstrom_length(n, r) + 1).bit_length() - 1
    length, rows = _check_parity(recipe, n, r, distance - 1, radix)
    require(
        recipe["prime"] >= r * _shares(largest_set, r)[-1], "the prime must exceed every signed sum of a set"
    )
    return Part(length, n, distance, PLAIN, radix - 1, rows)


def _check_lindstrom(recipe: Any, n: int, t: int, r: int) -> Checked:
    only_fields(recipe, "method", "users", "values")
    require(t == 0, "Lindström's matrix corrects no errors")
    return _lindstrom_length(n, r), lambda: _lindstrom_rows(n, r)


def _check_bch(recipe: Any, n: int, t: int, messages: Messages) -> Checked:
    only_fields(recipe, "method", "users", "active", "errors", "user_modulus", "row_modulus")
    users = number(recipe, "user_modulus", 2), number(recipe, "active", 1)
    rows = number(recipe, "row_modulus", 2), number(recipe, "errors", 0)
    require(min(n, messages.active or n) <= users[1], "the claim has more active users than the recipe")
    require(t <= rows[1], f"a BCH code of radius {rows[1]} does not correct {t} errors")
    length = bch_length(n, users, rows)
    return length, lambda: bch_rows(n, length, users, rows)


def _check_reed_solomon(recipe: Any, n: int, t: int, q: int, r: int) -> Checked:
    only_fields(recipe, "method", "users", "errors", "alphabet", "prime", "values")
    parities, p = 2 * number(recipe, "errors", 0), number(recipe, "prime", 2)
    require(2 * t <= parities, f"{parities} parity symbols do not correct {t} errors")
    require(p > n * (r - 1), "the prime must exceed the largest sum of the users, or sums are lost mod p")
    return _check_parity(recipe, n, r, parities, number(recipe, "alphabet", 2, q))


def _check_parity(recipe: Any, n: int, r: int, parities: int, radix: int) -> Checked:
    p, known = number(recipe, "prime", 2), _lindstrom_length(n, r)
    require(all(p % divisor for divisor in range(2, isqrt(p) + 1)), f"{p} is not prime")
    require(p >= known + parities, "the prime must reach the Reed-Solomon length, or points repeat")
    digits = next(digits for digits in range(1, p + 1) if radix**digits >= p)
    return known + parities * digits, lambda: _reed_solomon_rows(
        _lindstrom_rows(n, r), parities, p, radix, digits
    )


def _check_kronecker(recipe: Any, k: int, n: int, t: int, q: int, r: int, progress: Progress) -> Checked:
    only_fields(recipe, "method", "users", "inner", "modulus", "symbols", "masks", "values")
    inner = _q_ary_matrix(recipe, "inner", q)
    modulus = number(recipe, "modulus", 2)
    bits = modulus.bit_length() - 1
    if len(inner[0]) > MAX_INNER_USERS or bits > MAX_SYMBOL_BITS:
        raise Unreadable(f"the limits are {MAX_INNER_USERS} inner users and {MAX_SYMBOL_BITS} bits a symbol")
    if (2 * r - 1) ** len(inner[0]) > 3**MAX_INNER_USERS:
        raise Unreadable(f"the limit is 3^{MAX_INNER_USERS} differences of the inner code's messages")
    coefficients = -(-n // (len(inner[0]) * bits))
    symbols = number(recipe, "symbols", coefficients, 2**bits)
    masks = vector(field(recipe, "masks"), "the masks")
    length = len(inner) * symbols * len(masks)
    if len(inner) > MAX_INNER_ROWS or len(masks) > MAX_MASKS:  # Within these, all the rest is quick.
        _require_length(length, k)
        raise Unreadable(f"the limits are {MAX_INNER_ROWS} inner rows and {MAX_MASKS:,} masks")
    require(all(remainder(modulus, divisor) for divisor in range(2, 2**bits)), "the modulus is reducible")
    require(all(0 <= mask < 2**bits for mask in masks), "a mask is wider than a symbol")
    symbol_distance = binary_distance([[mask >> bit & 1 for bit in range(bits)] for mask in masks])
    require(symbol_distance > 0, "the masks write two symbols alike")
    outer_distance = (symbols - coefficients + 1) * symbol_distance
    inner_distance = -(-(2 * t + 1) // outer_distance)
    check_lower_bound(inner, inner_distance, {"method": "enumeration"}, progress, Messages(0, r - 1))
    return length, lambda: _kronecker_rows(n, inner, modulus, symbols, masks)


def _require_length(length: int, k: int) -> None:
    require(length == k, f"the recipe gives length {length}, not {k}")


def _lindstrom_length(n: int, r: int) -> int:
    """The least k such that the sets 1..k own n users: the largest k such that 0..k-1 own fewer."""
    k = users = 0
    for place in reversed(range(n.bit_length())):
        # The users of the sets k..k + 2^place - 1.
        more = sum(comb(place, ones) * len(_shares(k.bit_count() + ones, r)) for ones in range(place + 1))
        if users + more < n:
            k, users = k + 2**place, users + more
    return k


def _shares(size: int, r: int) -> list[int]:
    """A set owns a user for each power of r up to the number of its odd subsets."""
    return [r**j for j in range(size) if r**j <= 2 ** (size - 1)]


def _lindstrom_rows(n: int, r: int) -> Matrix:
    sets, columns = range(1, _lindstrom_length(n, r) + 1), []
    for a in sets:
        odd_subsets = [x for x in range(a + 1) if x & a == x and _parity(x)]
        for share in _shares(a.bit_count(), r):
            chosen = set(odd_subsets[:share])
            columns.append([int(x & a in chosen) for x in sets])
    return [list(row) for row in zip(*columns[:n], strict=True)]


def _five_row_rows(m: int) -> Matrix:
    """Ones; Lindström's columns for the sets that miss two bits; and those made of edges of the cube."""
    cube = range(2**m)
    owners = [a for a in cube for _ in range(a.bit_count())]
    rows = [
        [1, *(entry for entry, a in zip(row, owners, strict=True) if a.bit_count() <= m - 2)]
        for row in [[0] * len(owners), *_lindstrom_rows(len(owners), 2)]
    ]
    for i, j in product(range(m - 1), range(m - 3)):
        ends = set()
        for side, edges in enumerate((2 ** (j + 1), 2**j)):
            step = 2 ** (i + side)
            upper = [x for x in cube if x & step and x >> (i + 2) % m & 1 == _parity(x) == side][:edges]
            ends |= {*upper, *(x - step for x in upper)}
        for x in cube:
            rows[x].append(int(x in ends))
    return rows


def _reed_solomon_rows(rows: Matrix, parities: int, p: int, radix: int, digits: int) -> Matrix:
    columns, points = list(zip(*rows, strict=True)), range(len(rows))
    weights = [pow(prod(i - j for j in points if j != i), -1, p) for i in points]
    for x in range(len(points), len(points) + parities):
        vanishing = prod(x - j for j in points)
        lagrange = [vanishing // (x - i) * weights[i] % p for i in points]
        values = [sum(a * b for a, b in zip(lagrange, column, strict=True)) % p for column in columns]
        rows += [[value // radix**digit % radix for value in values] for digit in range(digits)]
    return rows


def _kronecker_rows(n: int, inner: Matrix, modulus: int, symbols: int, masks: list[int]) -> Matrix:
    s, bits = len(inner[0]), modulus.bit_length() - 1
    rows = []
    for x in range(symbols):
        values, power = [], 1
        for _ in range(0, n, s * bits):
            values += [remainder(power << bit, modulus) for bit in range(bits)]
            power = remainder(carryless_product(power, x), modulus)
        for mask in masks:
            rows += [[_parity(values[j // s] & mask) * row[j % s] for j in range(n)] for row in inner]
    return rows


def _unstructured_rows(recipe: Any, n: int, q: int) -> Matrix:
    if recipe["method"] == "record":
        only_fields(recipe, "method", "users", "rows")
        rows = _q_ary_matrix(recipe, "rows", q)
        require(len(rows[0]) == n, f"the rows do not have {n} entries")
        return rows
    require(recipe["method"] == "random", "the recipe's method is unknown")
    only_fields(recipe, "method", "users", "length", "alphabet", "seed", "draw")
    k, alphabet = number(recipe, "length", 1), number(recipe, "alphabet", 2, q)
    seed, draw = number(recipe, "seed", 0, 2**256), number(recipe, "draw", 0, 2**256)
    _require_small(k, n)
    return [_random_row(f"{seed}/{draw}/{i}", n, alphabet) for i in range(k)]


def _random_row(label: str, n: int, q: int) -> list[int]:
    bits = (q - 1).bit_length()
    width, words = (bits + 7) // 8, n
    row: list[int] = []
    while len(row) < n:
        words *= 2
        stream = shake_256(label.encode()).digest(words * width)
        numbers = (int.from_bytes(stream[i * width : (i + 1) * width], "little") for i in range(words))
        row = [number % 2**bits for number in numbers if number % 2**bits < q]
    return row[:n]


def _q_ary_matrix(recipe: Any, name: str, q: int) -> Matrix:
    rows = matrix(field(recipe, name), f"'{name}'")
    require(all(0 <= entry < q for row in rows for entry in row), f"'{name}' has an entry outside 0..{q - 1}")
    return rows


def _require_small(k: int, n: int) -> None:
    if k * n > MAX_REBUILT_ENTRIES:
        raise Unreadable(f"a matrix of over {MAX_REBUILT_ENTRIES:,} entries is too large to rebuild")


def _parity(x: int) -> int:
    return x.bit_count() % 2
