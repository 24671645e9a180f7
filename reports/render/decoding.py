"""What `decode` says in a terminal."""

from sigcodes.exact.code import Vector, weight
from sigcodes.exact.labels import NO_LABELS, Labels
from sigcodes.proofs.codes.decoding.result import DecodeResult
from sigcodes.reports.distance import counted
from sigcodes.reports.wording import listed

_UNIQUENESS = {True: "it is the only u", False: "it is NOT the only u", None: "there may be another u"}
_LONGEST_U_READ_BY_EYE = 24


def describe_decoding(result: DecodeResult, labels: Labels = NO_LABELS) -> str:
    question = _question(result)
    if result.u is None or result.e is None:
        if result.stopped is None:
            return f"No u gives this y with {question}."
        return f"Undecided ({result.stopped}): no u with {question} was found, and none was ruled out."
    u, lines = result.u, ["u = " + " ".join(map(str, result.u))]
    if any(u) and (labels.users or len(u) > max(_LONGEST_U_READ_BY_EYE, 4 * weight(u))):
        lines.append(f"Active: {_senders(u, result, labels)}")
    lines += [f"Error in row {labels.row(row)}: {size:+}" for row, size in enumerate(result.e, 1) if size]
    lines.append(f"{weight(u)} of {len(u)} users active; {_UNIQUENESS[result.unique]} with {question}.")
    if result.other_u is not None:
        lines.append(f"Another has these users active: {_senders(result.other_u, result, labels) or 'none'}")
    return "\n".join(lines)


def _question(result: DecodeResult) -> str:
    parts = [f"at most {counted(result.errors, 'error')}" if result.errors else "no errors"]
    if result.erasures:
        parts.append(counted(result.erasures, "erasure"))
    if result.messages != (0, 1):
        parts.append(f"messages {result.message_set.values_in_words}")
    if result.active is not None:
        parts.append(f"at most {counted(result.active, 'active user')}")
    return listed(parts)


def _senders(u: Vector, result: DecodeResult, labels: Labels) -> str:
    form = "{}" if result.messages == (0, 1) else "{} sends {}"
    return ", ".join(form.format(labels.user(user), sent) for user, sent in enumerate(u, 1) if sent)
