"""How codes, and results about them, look in a notebook."""

from typing import Any

from sigcodes.reports.notebook_html import card, listing, matrix, vector

_LISTED_ENTRIES = 50_000


def code(shown: Any) -> str:
    return card(f"{shown.k} rows × {shown.n} users", {}, below=matrix(shown.rows))


def bounds(result: Any) -> str:
    rows = [
        (bound.name, "left out" if bound.length is None else f"k {sign} {bound.length}", bound.reason)
        for sign, side in (("≥", result.lower_bounds), ("≤", result.upper_bounds))
        for bound in side
    ]
    title = f"{result.subject}: {result.lower} ≤ k ≤ {result.upper}"
    return card(title, {}, below=listing(["Bound", "Gives", "Reason"], rows))


def decoding(result: Any) -> str:
    fields = {
        "u": vector(result.u),
        "e": vector(result.e),
        "Another u": vector(result.other_u),
        "Erasures": result.erasures or None,
        "Unique": result.u and {True: "yes", False: "no", None: "not established"}[result.unique],
        "Stopped": result.stopped,
    }
    verdict = "decoded" if result.u else "undecided" if result.stopped else "no solution"
    return card(f"with t = {result.errors}{result.message_set.aside}", fields, verdict=verdict)


def verification(result: Any) -> str:
    fields = {"Statement": result.statement, "Reason": result.reason}
    return card("certificate", fields, verdict="valid" if result.valid else "rejected")


def construction(result: Any) -> str:
    fields = {
        "Entries": f"0..{result.q - 1}",
        "Corrects": "not certified" if result.errors is None else f"t = {result.errors}",
        "Stopped": result.stopped,
        "Matrix": matrix(result.code.rows) if result.k * result.n <= _LISTED_ENTRIES else None,
    }
    return card(f"{result.method} code: {result.k} rows × {result.n} users{result.message_set.aside}", fields)


def _subject(result: Any) -> str:
    return str(result.subject).replace(" x ", " × ")


def distance(result: Any) -> str:
    fields = {"Lightest z": vector(result.witness), "Evidence": result.evidence, "Stopped": result.stopped}
    return card(f"{_subject(result)}: {result.bracket}", fields)


def profile(result: Any) -> str:
    rows = [(row.active or "any number", row.bracket) for row in result.profile]
    fields = {"Messages": vector(result.messages), "Stopped": result.stopped}
    return card(
        f"{result.k} rows × {result.n} users", fields, below=listing(["Active users", "Distance"], rows)
    )


def certification(result: Any) -> str:
    fields: dict[str, object] = {"Distance": result.bracket, "Witness z": vector(result.witness)}
    if result.collision:
        first, second = list(result.collision.first_users), list(result.collision.second_users)
        fields |= {
            "Confused users": f"{first} and {second}",
            "Shared output": vector(result.collision.output),
        }
    fields |= {"Evidence": result.evidence if result else None, "Stopped": result.stopped}
    return card(f"{_subject(result)}, {result.noise}", fields, verdict=result.verdict)


def cell(shown: Any) -> str:
    fields = {
        f"k ≥ {shown.lower}": shown.lower_evidence.reason,
        f"k ≤ {shown.upper}": shown.upper_evidence.reason,
        "Code": shown.code and matrix(shown.code.rows),
    }
    return card(f"n = {shown.n}, t = {shown.t}, q = {shown.q}: {shown.span}", fields)


def table(cells: Any) -> str:
    users, errors = sorted({each.n for each in cells}), sorted({each.t for each in cells})
    spans = {(each.n, each.t): each.upper if each.closed else f"{each.lower}–{each.upper}" for each in cells}
    rows = [[n, *(spans.get((n, t), "") for t in errors)] for n in users]
    lengths = listing(["n", *(f"t = {t}" for t in errors)], rows)
    return card(f"The least length k for q = {cells.q}", {}, below=lengths)


def table_verification(result: Any) -> str:
    fields = {
        "Failures": "; ".join(result.failures),
        "Not checked": ", ".join(f"{count} {basis}" for basis, count in result.not_checked.items()),
        "Stopped": result.stopped,
    }
    verdict = {True: "valid", False: "rejected", None: "undecided"}[result.valid]
    return card(f"{sum(result.passed.values())} of {result.total} checks passed", fields, verdict=verdict)
