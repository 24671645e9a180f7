"""The words of a claim that no single formula states, together with what they were written from."""

from typing import Protocol, Self


class Meaning(Protocol):
    @property
    def text(self) -> str: ...


class Worded(str):
    """Text for a claim's `says`. Arguments read its meaning, so other words get no evidence from them."""

    __slots__ = ("meaning",)
    meaning: Meaning

    @classmethod
    def of(cls, meaning: Meaning) -> Self:
        words = cls(meaning.text)
        words.meaning = meaning
        return words


def meaning_of(says: str) -> Meaning | None:
    return says.meaning if isinstance(says, Worded) else None
