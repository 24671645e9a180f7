"""The range of n, t and q over which bounds and constructions answer."""

from typing import Any

from sigcodes.exact.errors import InputError, whole_number


def checked_sizes(users: Any, errors: Any, alphabet: Any) -> tuple[int, int, int]:
    n, t = whole_number("users", users, at_least=1), whole_number("errors", errors)
    q = whole_number("alphabet", alphabet, at_least=2)
    if max(n, t) > 10**18:
        raise InputError("users and errors must be at most 10^18")
    if q > 2**256:
        raise InputError("alphabet must be at most 2^256")
    return n, t, q


def checked_erasures(erasures: Any) -> int:
    s = whole_number("erasures", erasures)
    if s > 10**18:
        raise InputError("erasures must be at most 10^18")
    return s
