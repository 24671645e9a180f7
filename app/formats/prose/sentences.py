"""A paper as sentences of words and chains, with the boundaries that end the reach of a hypothesis."""

import re
from collections.abc import Iterable, Iterator
from enum import Enum, auto
from typing import NamedTuple

from sigcodes.formats.draft.formulas import Written, with_formulas
from sigcodes.formats.prose.chains import Chain, parts_of
from sigcodes.proofs.statements.language.latex.tex import PARAGRAPH, environment_of
from sigcodes.proofs.statements.language.tokens import Lexeme, Token

HEADINGS = (r"\part", r"\chapter", r"\section", r"\subsection", r"\subsubsection")
_LONGEST = 300  # Items of one sentence. A table has no full stops, and its work must stay in proportion.
_ABBREVIATIONS = "cf eq eqn eqs fig thm lem prop sec resp st vs viz al def cor ref no wlog".split()  # noqa: SIM905
_NAMES_A_PLACE = re.compile(r"\\(\w*(ref|label|cite[a-z]*)|includegraphics|[hv]space|url|color)")


class Word(NamedTuple):
    """In lower case, or one mark of punctuation."""

    text: str
    start: Token


class Edge(Enum):
    PARAGRAPH = auto()
    HEADING = auto()
    BEGIN = auto()
    END = auto()
    LABEL = auto()
    REFERENCE = auto()


class Boundary(NamedTuple):
    edge: Edge
    name: str = ""


Sentence = list[Word | Chain]


def sentences(expanded: Iterable[Token]) -> Iterator[Sentence | Boundary | Written | Token]:
    """Each formula and mark is given too, as soon as it is met, while the macros are those of its place."""
    sentence: Sentence = []
    for item in _items(expanded):
        is_break = isinstance(item, Boundary) and item.edge not in (Edge.LABEL, Edge.REFERENCE)
        is_end = is_break or (isinstance(item, Word) and item.text == ".")
        if sentence and (is_end or (isinstance(item, Word | Chain) and len(sentence) >= _LONGEST)):
            yield sentence
            sentence = []
        if not isinstance(item, Word | Chain):
            yield item
        elif not is_end:
            sentence.append(item)
    if sentence:
        yield sentence


def _items(expanded: Iterable[Token]) -> Iterator[Word | Chain | Boundary | Written | Token]:
    passed: list[Token] = []
    for found in with_formulas(expanded):
        if isinstance(found, Token):
            passed.append(found)
            yield from [found] if found.text[0] == "%" else []
            continue
        yield found
        yield from _prose(passed)
        passed = []
        yield from [Boundary(Edge.LABEL, found.label)] if found.label else []
        for part in parts_of(found) if found.closing else ():
            if isinstance(part, Chain):
                yield part
            else:
                yield from (Word(x, found.opening) for x in re.findall(r"[^\W\d_]+|[.,;:()]", part.lower()))
    yield from _prose(passed)


def _prose(tokens: list[Token]) -> Iterator[Word | Boundary]:
    place, word = 0, ""
    while place < len(tokens):
        token, text = tokens[place], tokens[place].text
        place += 1
        if token.sort in (Lexeme.NAME, Lexeme.NUMBER):
            first = place - 1
            while place < len(tokens) and tokens[place].sort is token.sort and not tokens[place].gap:
                place += 1
            word = "".join(x.text for x in tokens[first:place]).lower()
            yield Word(word, token)
            continue
        if text in (".", "?", "!"):
            following = tokens[min(place, len(tokens) - 1)]
            abuts = following.line == token.line and following.start == token.start + 1
            is_within = abuts and following.text.isalnum()
            if not (is_within or word in _ABBREVIATIONS or (len(word) == 1 and word.isalpha())):
                yield Word(".", token)
        elif text in (",", ";", ":", "(", ")"):
            yield Word(text, token)
        elif text in (r"\item", r"\caption", "\\\\"):
            yield Word("." if text != "\\\\" else ",", token)
        elif text in (PARAGRAPH, r"\paragraph"):
            yield Boundary(Edge.PARAGRAPH)
        elif text in HEADINGS:
            yield Boundary(Edge.HEADING, text)
        elif name := environment_of(token):
            yield Boundary(Edge.BEGIN if text.startswith(r"\begin") else Edge.END, name.lower())
        elif _NAMES_A_PLACE.fullmatch(text) and (label := _argument(tokens, place)):
            place += len(label) + 2
            if text.endswith(("ref", "label")):
                yield Boundary(Edge.LABEL if text.endswith("label") else Edge.REFERENCE, "".join(label))
        word = ""


def _argument(tokens: list[Token], place: int) -> list[str]:
    texts = [token.text for token in tokens[place : place + 100]]
    return texts[1 : texts.index("}")] if texts[:1] == ["{"] and "}" in texts else []
