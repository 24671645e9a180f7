"""How a piece's task names its set of messages."""

from typing import TypedDict

from sigcodes.exact.messages import BINARY, MessageSet


class MessageFields(TypedDict, total=False):
    """Absent for the messages 0 and 1, since a checkpoint knows a piece by the digest of its task."""

    values: list[int]  # The start, stop and step of a range.
    active: int | None


def message_fields(messages: MessageSet) -> MessageFields:
    if messages == BINARY:
        return {}
    values = messages.values
    return {"values": [values.start, values.stop, values.step], "active": messages.active}


def messages_of(task: MessageFields) -> MessageSet:
    return MessageSet(range(*task["values"]), task["active"]) if "values" in task else BINARY
