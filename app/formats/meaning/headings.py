"""Headings and labels that name neither a user nor a row, and so must not be read as one."""

from collections import Counter
from collections.abc import Sequence
from enum import Enum, auto

from sigcodes.exact.code import Vector
from sigcodes.exact.errors import InputError
from sigcodes.formats.integers import quoted
from sigcodes.formats.meaning.names import kind_of
from sigcodes.formats.meaning.words import words_in
from sigcodes.formats.rows import Cell, text_of

NAME_THE_COLUMNS = "pass --users-in and --rows-in with the headings of its columns"


class ColumnsInDoubt(InputError):
    """Its message already says how to name the columns."""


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
_BITS = {0, 1}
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
    """Refuse a column or line of a matrix that is no part of it, and doubt one that may not be."""
    odd = _odd_labels(labels)
    values = {entry for i, line in enumerate(lines) if i not in odd for entry in line} if odd else set()
    for i in odd:
        if _is_about_others(labels[i]) or (values <= _BITS and not set(lines[i]) <= _BITS):
            raise InputError(
                f"the {noun} {quoted(labels[i])} may be no part of the matrix; "
                "delete it, or pass --layout matrix to keep it"
            )
    if odd:
        return [f"the {noun} {quoted(labels[odd[0]])} is unlike the others, but was read as entries"]
    if 2 * len(set(labels)) > len(labels) > len(set(labels)):
        return [f"the label {quoted(Counter(labels).most_common(1)[0][0])} is used twice; each {noun} counts"]
    if len(lines) > 3 and max(lines[-1]) > 1 and all(set(line) <= _BITS for line in lines[:-1]):
        is_named = bool(labels) and kind_of(labels[-1]) == "word"
        if is_named or (not labels and lines[-1] == tuple(map(sum, zip(*lines[:-1], strict=True)))):
            return [f"the last {noun} may hold totals or the like, but was read as part of the matrix"]
    return []


def _odd_labels(labels: Sequence[str]) -> list[int]:
    """The places of those that name no single thing, or that stand outside a series such as S1, S2, ..."""
    if len(labels) < 2:
        return []
    kinds = list(map(kind_of, labels))
    counts = Counter(kinds)
    usual, count = counts.most_common(1)[0]
    is_series = usual != "word" and count > 1 and 2 * count > len(labels)
    return [
        i
        for i, (label, kind) in enumerate(zip(labels, kinds, strict=True))
        if _is_about_others(label)
        or (is_series and (counts[kind] == 1 or kind == "word"))
        or (label == "y" and counts[kind] == 1)
    ]


def _is_about_others(label: str) -> bool:
    """As "result" is, and "Plate A", "positive control" and "sample from Bonn" are not."""
    topic = topic_of(label) if len(label.replace("_", " ").rpartition(" ")[2]) > 1 else None
    return topic is not None and "control" not in words_in(label) and " from " not in label
