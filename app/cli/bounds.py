"""sigcodes bounds"""

from sigcodes.api import bounds as api
from sigcodes.api.pictures import require_picture_file
from sigcodes.cli.options import Active, Alphabet, AsJson, Erasures, Errors, Messages, Users
from sigcodes.cli.output import print_json
from sigcodes.cli.pictures import Plot, write_picture


def bounds(
    users: Users,
    errors: Errors = 0,
    erasures: Erasures = 0,
    messages: Messages = None,
    active: Active = None,
    alphabet: Alphabet = 2,
    plot: Plot = None,
    as_json: AsJson = False,
) -> None:
    """Bound the least length of a code, from both sides, with each reason.

    Example: sigcodes bounds --users 100 --errors 3
    """
    require_picture_file(plot)
    result = api.bounds(users, errors, erasures=erasures, messages=messages, active=active, alphabet=alphabet)
    if as_json:
        print_json(result.to_json())
    else:
        print("\n".join(_lines(result)), flush=True)
    write_picture(plot, result)


def _lines(result: api.BoundsResult) -> list[str]:
    span = f"k = {result.lower}" if result.lower == result.upper else f"{result.lower} <= k <= {result.upper}"
    lines = [f"Least length for {result.subject}: {span}"]
    lengths = [bound.length or 0 for bound in result.lower_bounds + result.upper_bounds]
    width = len(f"{max(*lengths, *(term.value for term in result.asymptotic)):.0f}")
    for title, side, best in (
        ("Lower bounds", result.lower_bounds, result.lower),
        ("Upper bounds", result.upper_bounds, result.upper),
    ):
        lines += ["", title]
        for bound in side:
            mark = "*" if bound.length == best else " "
            reason = f"left out: {bound.reason}" if bound.length is None else bound.reason
            lines.append(f"{mark} {bound.name:<15} {bound.length or '-':>{width}}  {reason}")
    if result.steps:
        lines += ["", "The recipe", *result.steps]
    if result.asymptotic:
        lines += ["", "The paper's leading terms (asymptotic: not bounds at this size)"]
    return lines + [
        f"  {term.name:<15} {term.value:>{width}.0f}  {term.formula}" for term in result.asymptotic
    ]
