"""Headings and labels that name neither a user nor a row, and so must not be read as one."""

from collections import Counter
from collections.abc import Sequence
from enum import Enum, auto

from sigcodes.exact.code import Vector
from sigcodes.exact.errors import InputError
from sigcodes.formats.integers import quoted
from sigcodes.formats.meaning.names import kind_of
from sigcodes.formats.meaning.words import is_heading, role_of, words_in
from sigcodes.formats.rows import Cell, text_of

NAME_THE_COLUMNS = "pass --users-in and --rows-in with the headings of its columns"


class Topic(Enum):
    ENTRY = auto()
    AMOUNT = auto()  # It may be an entry, or describe a user or a row.
    SIZE = auto()
    OUTCOME = auto()
    REMARK = auto()
    GROUP = auto()  # Names may start afresh in each.
    TRANSFER = auto()


_TOPICS = {
    word: topic
    for topic, words in {
        Topic.ENTRY: "value val entry coefficient data",
        Topic.AMOUNT: "weight amount count volume",
        Topic.SIZE: "total sum size mean average degree vol ul ml concentration conc dilution age",
        Topic.OUTCOME: "result outcome ct cq positive readout observed",
        Topic.REMARK: "note comment remark description date time operator",
        Topic.GROUP: "plate rack batch run round layer group design replicate day",
        Topic.TRANSFER: "source src destination dest from to",
    }.items()
    for word in words.split()
}
_PROSE = {"and", "of", "in", "per", "by", "each", "the", "for", "with"}


def topic_of(heading: Cell) -> Topic | None:
    """What "Volume (uL)" or "pool size" is about. "Plate 2" names one thing, and has no topic."""
    text = text_of(heading).lower()
    if text == "x" or any(map(str.isdigit, text)):
        return Topic.ENTRY if text == "x" else None
    topics = [_TOPICS[word] for word in [*words_in(heading), *words_in(text)] if word in _TOPICS]
    if len(words_in(heading)) > 1 and topics[:1] in ([Topic.ENTRY], [Topic.AMOUNT]):
        return Topic.OUTCOME if Topic.OUTCOME in topics else Topic.SIZE  # Only the bare word means entries.
    return topics[0] if topics else None


def is_prose(cells: Sequence[Cell]) -> bool:
    """Whether this is a title that spaces have cut up, as "Samples and pools" is."""
    return any(cell in _PROSE for cell in cells[1:-1])


def strays(labels: Sequence[str], lines: Sequence[Vector], noun: str) -> list[str]:
    """Refuse a labelled column or line of a matrix that is no part of it, and doubt one that may not be."""
    if len(labels) < 2:
        return []
    kinds = Counter(map(kind_of, labels))
    usual, count = kinds.most_common(1)[0]
    is_series = usual != "word" and count > 1 and 2 * count > len(labels)
    unusual = [i for i, label in enumerate(labels) if kinds[kind_of(label)] < 2 or kind_of(label) == "word"]
    odd = set(unusual if is_series else ())
    odd |= {i for i, label in enumerate(labels) if len(label) > 1 and topic_of(label) and not _is_one(label)}
    if len(odd) == len(labels) and len(set(map(topic_of, labels))) == 1 and len(set(labels)) > 2:
        return []
    values = {entry for i, line in enumerate(lines) if i not in odd for entry in line} if odd else set()
    for i in sorted(odd):
        if (len(labels[i]) > 1 and topic_of(labels[i])) or (values <= {0, 1} and not set(lines[i]) <= {0, 1}):
            raise InputError(
                f"the {noun} {quoted(labels[i])} may be no part of the matrix; "
                "delete it, or pass --layout matrix to keep it"
            )
    if not odd and len(labels) > 3:
        large = [i for i, line in enumerate(lines) if max(line) > 1]
        odd = set(large) if large in ([0], [len(lines) - 1]) and usual == "word" else set()
    names = ", ".join(quoted(labels[i]) for i in sorted(odd)[:3])
    return [f"the {noun} {names} is unlike the others, but was read as part of the matrix"] if odd else []


def _is_one(label: str) -> bool:
    """As "positive control" and "sample from Bonn" are."""
    return "control" in words_in(label) or (
        bool(role_of(label)) and not is_heading(label) and " from " in label
    )
