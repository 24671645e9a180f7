"""Proves a statement about random variables from the basic inequalities, by linear programming.

Every basic inequality is a sum of elemental ones: H(X|all the others) >= 0, and I(X;Y|any others) >= 0
(Yeung, A framework for linear information inequalities, 1997). So a programme over those says whether
there is a proof. Inequalities about whole groups are tried first, since they give shorter ones. Floating
point only chooses which inequalities take part: their multipliers are solved for exactly.
"""

from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from itertools import combinations
from typing import Any

from flint import fmpq_mat

from sigcodes.checkers import information as checker
from sigcodes.checkers.fields import Unreadable
from sigcodes.checkers.information.linear import Case, Cases, Fact, Form, NotLinear, combined
from sigcodes.checkers.information.quantities import Claim, Group, Quantity
from sigcodes.exact.reals.factoring import as_fmpq, as_fraction
from sigcodes.proofs.statements.proving.goal import FORMAT, Proof, Step, Stuck, Trust

MAX_VARIABLES = 10  # Each more makes the programme about ten times slower.
_FEW = 5  # With so few variables, the programme can afford every basic inequality.
_MOST_GROUPS = 256  # In the search for a short proof, which has a column for each pair of them.
_NEGLIGIBLE = 1e-9

Multiples = list[tuple[Fraction, Fact]]


def by_basic_inequalities(record: dict[str, Any], tick: Callable[[], None]) -> Proof:
    """`record` is a claim as a certificate states it. Raises `Stuck`."""
    cases = _cases(record)
    proofs, steps = [], []
    for case in cases:
        tick()
        facts = checker.with_sizes(case)
        if (found := _absurdity(facts, record["random"])) is None:
            raise Stuck("It does not follow from the basic inequalities, so it is not of Shannon's type.")
        basic = [(times, fact) for times, fact in found[len(facts) :] if times]
        proofs.append(
            {
                "facts": [_stored(times) for times, _ in found[: len(facts)]],
                "basic": [[_stored(times), _stored_quantity(*fact.form)] for times, fact in basic],
            }
        )
        steps.append(_told(found[: len(case)], [*found[len(case) : len(facts)], *basic]))
    certificate = {"format": FORMAT, "claim": {"kind": "information", **record}, "proof": proofs}
    checker.check(certificate, lambda *_: tick())
    summary = "It follows from the basic inequalities, and the independent checker adds them up."
    return Proof(summary, (Trust.CHECKER,), tuple(dict.fromkeys(steps)), certificate=certificate)


def _cases(record: dict[str, Any]) -> list[Case]:
    try:
        return Cases(Claim(record)).all
    except NotLinear as obstacle:
        raise Stuck(f"The basic inequalities prove only linear statements, and {obstacle}.") from None
    except Unreadable as obstacle:
        raise Stuck(f"No proof was tried: {obstacle}.") from None


def _absurdity(facts: Case, random: list[str]) -> Multiples | None:
    """Multiples of the facts, and after them of basic inequalities, that the checker takes for absurd."""
    parts = (part for fact in facts for part in checker.in_joint_entropies(fact.form))
    groups = list(dict.fromkeys(part for part in parts if isinstance(part, frozenset)))
    names = [name for name in random if any(name in group for group in groups)]
    if len(names) <= _FEW:
        return _solved(facts, list(_between(list(_subsets(names)), names)))
    # A proof by hand takes the variables in their order, and joins or intersects the groups that it is given.
    seeds = [*groups, *(frozenset(names[:count]) for count in range(len(names) + 1))]
    near = list(dict.fromkeys(x for a in seeds for b in seeds for x in (a, a & b, a | b)))[:_MOST_GROUPS]
    return _solved(facts, list(_between(near, names))) or _solved(facts, _elemental(names))


def _subsets(names: list[str]) -> Iterator[Group]:
    return (frozenset(x) for size in range(len(names) + 1) for x in combinations(names, size))


def _basic(names: list[str], first: Iterable[str], second: Iterable[str], given: Iterable[str]) -> Fact:
    a, b, c = (sorted(group, key=names.index) for group in (first, second, given))
    a, b = sorted((a, b), key=lambda group: names.index(group[0])) if b else (a, b)
    return Fact({Quantity("I" if b else "H", tuple(a), tuple(b), tuple(c)): Fraction(1)}, ">=")


def _elemental(names: list[str]) -> list[Fact]:
    entropies = [_basic(names, [x], [], set(names) - {x}) for x in names]
    return entropies + [
        _basic(names, [x], [y], given)
        for x, y in combinations(names, 2)
        for given in _subsets([name for name in names if name not in (x, y)])
    ]


def _between(groups: list[Group], names: list[str]) -> Iterator[Fact]:
    """The basic inequalities that need the entropies of no other groups."""
    known = set(groups)
    for a, b in combinations(groups, 2):
        if a < b or b < a:
            yield _basic(names, a ^ b, [], a & b)
        elif a | b in known and a & b in known:
            yield _basic(names, a - b, b - a, a & b)


def _solved(facts: Case, basic: list[Fact]) -> Multiples | None:
    """The multiples and a constant c >= 0 add up to 0, while c and the strict facts' multipliers make 1."""
    from scipy.optimize import linprog
    from scipy.sparse import coo_array

    terms = [*facts, *basic, Fact({None: Fraction(1)}, ">")]
    columns = [
        checker.in_joint_entropies(x.form) | ({">": Fraction(1)} if x.relation == ">" else {}) for x in terms
    ]
    signed = [(j, sign) for j, x in enumerate(terms) for sign in ((1, -1) if x.relation == "==" else (1,))]
    rows: dict[Any, int] = {">": 0}
    entries = [
        (_as_float(sign * x), rows.setdefault(part, len(rows)), place)
        for place, (j, sign) in enumerate(signed)
        for part, x in columns[j].items()
    ]
    values, *places = zip(*entries, strict=True)
    matrix = coo_array((values, places), shape=(len(rows), len(signed)))
    # Few terms make the best proof, and then short ones.
    costs = [1 + len(_text(terms[j].form)) / 100 for j, _ in signed]
    result = linprog(costs, A_eq=matrix, b_eq=[1] + [0] * (len(rows) - 1), method="highs-ds")
    if result.status == 2:
        return None
    chosen = (
        [each for each, x in zip(signed, result.x, strict=True) if x > _NEGLIGIBLE] if result.success else []
    )
    exact = _exactly([columns[j] for j, _ in chosen], list(rows))
    if exact is None or any(
        x < 0 and terms[j].relation != "==" for (j, _), x in zip(chosen, exact, strict=True)
    ):
        raise Stuck("The linear programme is too ill-conditioned for its answer to be made exact.")
    multipliers = {j: x for (j, _), x in zip(chosen, exact, strict=True)}
    return [(multipliers.get(j, Fraction(0)), fact) for j, fact in enumerate(terms[:-1])]


def _as_float(x: Fraction) -> float:
    return float(max(min(x, Fraction(10**12)), Fraction(-(10**12))))  # HiGHS refuses much more.


def _exactly(columns: list[dict[Any, Fraction]], rows: list[Any]) -> list[Fraction] | None:
    """The multiples of independent columns that add up to 1 in the first row, and to 0 in the others."""
    count = len(columns)
    system, row_of = fmpq_mat(len(rows), count + 1), {part: i for i, part in enumerate(rows)}
    system[0, count] = 1
    for j, column in enumerate(columns):
        for part, x in column.items():
            system[row_of[part], j] = as_fmpq(x)
    reduced, rank = system.rref()
    if rank != count or not count or not reduced[count - 1, count - 1]:
        return None
    return [as_fraction(reduced[j, count]) for j in range(count)]


def _stored(number: Fraction) -> int | str:
    return number.numerator if number.denominator == 1 else str(number)


def _stored_quantity(quantity: Any) -> list[Any]:
    groups = (quantity.first, quantity.second, quantity.given)
    return [quantity.word, *(["joint", *group] for group in groups if group)]


def _told(own: Multiples, known: Multiples) -> Step:
    """What the statement says is not negative, as a sum of what is known to be so."""
    denied = [(times, fact) for times, fact in own if times and fact.is_denial]
    given = [(times, fact) for times, fact in own if times and not fact.is_denial]
    known = [(times, fact) for times, fact in known if times]
    scale = 1 / abs(denied[0][0]) if denied else Fraction(1)
    left = combined((-scale * times, fact.form) for times, fact in denied)
    right = [(scale * times, fact.form) for times, fact in (*known, *given)]
    rest = checker.in_joint_entropies(combined([(1, left), *((-times, form) for times, form in right)]))
    terms = [
        (times, _text(form) if list(form.values()) == [1] else f"({_text(form)})") for times, form in right
    ]
    parts = [Step("basic", f"{_text(fact.form)} >= 0") for _, fact in known]
    parts += [Step("given", f"{_text(fact.form)} {fact.relation} 0") for _, fact in given]
    identity = f"{_text(left)} = {_sum([*terms, *((x, '') for x in rest.values())])}"
    return Step("chain rule", identity, tuple(parts))


def _text(form: Form) -> str:
    return _sum([(x, "" if unknown is None else str(unknown)) for unknown, x in form.items()])


def _sum(terms: list[tuple[Fraction, str]]) -> str:
    """Positive terms come first. An empty name stands for 1."""
    text = ""
    for times, name in sorted(terms, key=lambda term: term[0] < 0):
        size = name if abs(times) == 1 and name else "*".join(filter(None, (str(abs(times)), name)))
        text += f" {'-' if times < 0 else '+'} {size}"
    return ("-" * text.startswith(" -") + text[3:]) or "0"
