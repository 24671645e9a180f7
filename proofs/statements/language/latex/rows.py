r"""Joins the rows and columns of a display into one line of tokens, with ";" between separate statements.

A break in the layout may be a mere line break or may begin something new, and dropping it blindly would
turn a = b \\ c = d into a = bc = d.
"""

import re
from collections.abc import Iterator
from itertools import dropwhile

from sigcodes.proofs.statements.language.grammar import CONDITION_WORDS, RELATION_SIGNS
from sigcodes.proofs.statements.language.latex.printed import CONDITIONAL, REMARK, SAYS_WHERE
from sigcodes.proofs.statements.language.names import CONNECTIVES
from sigcodes.proofs.statements.language.tokens import (
    CLOSING,
    OPENING,
    Gap,
    Lexeme,
    Token,
    Unreadable,
    with_depths,
)

_ROW, _COLUMN, _WIDE = "\\\\", "&", r"\quad"
_PUNCTUATION = (".", ",", ";")
_JOINING = (*RELATION_SIGNS, *CONNECTIVES, "+", "-", "*", "/", "%", "mod", "iff", "in", "→", ":")
_QUALIFYING = (*CONDITION_WORDS, "eventually", "as")
# After a wide gap: an equation's number, a reference, or the name of a rule.
_ASIDE = re.compile(r"\( [0-9.]+ (?:[a-z] )?\)|(?:\( )?\\(?:eq)?ref \{ [^{}]* \}(?: \))?")
_PROSE = re.compile(r"[^\W\d_]{3,}(?: (?:[^\W\d_]+|[-'.]))*")


def in_one_line(tokens: list[Token], notes: list[str], *, rows_stand_alone: bool = False) -> list[Token]:
    """`rows_stand_alone` is for gather, where a row that begins with a minus is likely a new statement."""
    line: list[Token] = []
    statement_start, punctuation = 0, None
    for written in _rows(tokens):
        row, closing = _trimmed(_without_remarks(written, notes))
        row, before_aside = _trimmed(_without_aside(row, notes))
        closing = closing or before_aside
        kept = _without_columns(row)
        if not kept:
            punctuation = closing or punctuation
            continue
        so_far = line[statement_start:]
        if line and _begins_a_statement(so_far, row, kept, rows_stand_alone or punctuation is not None):
            line.append(kept[0].spelled(";"))
            statement_start = len(line)
        elif line and line[-1].text == kept[0].text and kept[0].text in (*RELATION_SIGNS, "+", "*"):
            line.pop()  # Some authors repeat the sign after a break.
        elif line and line[-1].text == kept[0].text == "-":
            raise Unreadable(kept[0], "this minus may repeat the one before the break; write only one")
        line += [kept[0].after(Gap.SEEN), *kept[1:]] if line else kept
        punctuation = closing
    return line


def _outermost(tokens: list[Token]) -> list[str]:
    return [token.text for token, depth in with_depths(tokens) if depth <= 0]


def _in_cases(tokens: list[Token]) -> Iterator[tuple[Token, int]]:
    return with_depths(tokens, OPENING[-1:], CLOSING[-1:])


def _rows(tokens: list[Token]) -> list[list[Token]]:
    rows: list[list[Token]] = [[]]
    for token, cases in _in_cases(tokens):
        if token.text == _ROW and not cases:
            rows.append([])
        else:
            rows[-1].append(token)
    return rows


def _without_remarks(row: list[Token], notes: list[str]) -> list[Token]:
    """A remark ends with its brackets, and without any at the end of its row."""
    place = next((place for place, token in enumerate(row) if token.text.startswith(REMARK)), None)
    if place is None:
        return row
    remark, first = row[place], place - (place > 0 and row[place - 1].text == "(")
    words, end = remark.text.removeprefix(REMARK), len(row)
    if words.endswith(")"):
        words, first, end = words[:-1], place, place + 1
    elif first < place:
        closings = (x for x, (_, depth) in enumerate(with_depths(row[place:])) if depth < 0)
        end = place + 1 + next(closings, end)
    rest = [token.text for token in row[place + 1 : end]]
    is_bounded = any(x in RELATION_SIGNS for x in rest) and (words == "from" or "for" in rest)
    if is_bounded or not {*words.split(), *rest}.isdisjoint(CONDITIONAL):
        raise Unreadable(remark, "this remark may hold a condition; put the condition before it")
    apart = dropwhile(lambda text: text not in (_WIDE, _COLUMN), rest[1:])
    following = next((text for text in rest if text not in (_WIDE, _COLUMN, ")")), "")
    if following in (*RELATION_SIGNS, "+", "*", "implies", "iff") or not {*apart}.isdisjoint(RELATION_SIGNS):
        raise Unreadable(remark, "the formula may go on after this remark; put the remark in brackets")
    if _trimmed(row[end:])[0]:
        notes.append(f"'{words:.40}' is taken for a remark, and is not read.")
        return [*row[:first], remark.spelled(_WIDE), *_without_remarks(row[end:], notes)]
    _note_a_remark(words, notes)
    return [*row[:first], *row[end:]]


def _without_aside(row: list[Token], notes: list[str]) -> list[Token]:
    """Without a number such as (3), or words such as "triangle inequality", after its last wide gap."""
    gap = max((place for place, token in enumerate(row) if token.text in (_COLUMN, _WIDE)), default=0)
    before, aside = _trimmed(row[:gap])[0], row[gap + 1 :]
    if not _has_relation(before) or before[-1].text in (*_JOINING, *OPENING, *_QUALIFYING):
        return row
    words = " ".join(token.text for token in aside)
    is_prose = _PROSE.fullmatch(words) and aside[0].sort is Lexeme.SIGN
    if not (_ASIDE.fullmatch(words) or (is_prose and SAYS_WHERE.isdisjoint(words.lower().split()))):
        return row
    _note_a_remark(words if is_prose else words.replace(" ", ""), notes)
    return row[:gap]


def _note_a_remark(words: str, notes: list[str]) -> None:
    notes.append(f"From '{words:.40}' to the end of its row is taken for a remark, and is not read.")


def _trimmed(row: list[Token]) -> tuple[list[Token], Token | None]:
    """Without what closes it, and the punctuation among that."""
    end = len(row)
    while end and row[end - 1].text in (*_PUNCTUATION, _COLUMN, _WIDE):
        end -= 1
    return row[:end], next((token for token in row[end:] if token.text in _PUNCTUATION), None)


def _without_columns(row: list[Token]) -> list[Token]:
    """A wide gap between two operands is read as a comma, and never as a product."""
    kept: list[Token] = []
    gap: Token | None = None
    for place, (token, cases) in enumerate(_in_cases(row)):
        if token.text == _WIDE or (token.text == _COLUMN and not cases):
            gap = token
            continue
        if gap and kept and not cases and _is_apart(kept, row[place:]):
            kept.append(gap.spelled(","))
        if gap and gap.text == _COLUMN and token.text in RELATION_SIGNS and "," in _outermost(kept):
            raise Unreadable(token, "this column may be a condition or a second statement; give it a row")
        if token.text in ("and", "or") and kept and kept[-1].text == ",":
            kept.pop()
        kept.append(token.after(Gap.WIDE) if gap else token)
        gap = None
    return kept


def _is_apart(before: list[Token], after: list[Token]) -> bool:
    last, first = before[-1], after[0]
    if last.text in (*_JOINING, *OPENING, *_PUNCTUATION) or (
        last.sort is Lexeme.SIGN and last.text.isalpha()
    ):
        return False
    if first.text == "-":
        return _has_relation(before) and _has_relation(after)
    is_modulus = [token.text for token in after[:2]] == ["(", "mod"]
    return not (first.text in (*_JOINING, *_QUALIFYING, *CLOSING, *_PUNCTUATION) or is_modulus)


def _has_relation(tokens: list[Token]) -> bool:
    return any(text in RELATION_SIGNS for text in _outermost(tokens))


def _begins_a_statement(before: list[Token], row: list[Token], kept: list[Token], is_set_apart: bool) -> bool:
    first = kept[0]
    if before[-1].text in (*_JOINING, *OPENING) or first.text in (*_QUALIFYING, *CLOSING):
        return False
    if first.text in RELATION_SIGNS and not {*_QUALIFYING, ","}.isdisjoint(_outermost(before)):
        raise Unreadable(first, "the chain goes on after a condition; put the condition at its end")
    both_are_whole = _has_relation(before) and _has_relation(kept)
    if first.text == "-" and both_are_whole:
        if is_set_apart or row[0].text in (_COLUMN, _WIDE):
            return is_set_apart
        raise Unreadable(
            first, "this row may go on from the last or begin anew; end that one with a comma if it is whole"
        )
    if first.text in _JOINING or [token.text for token in kept[:2]] == ["(", "mod"]:
        return False
    if not both_are_whole:
        raise Unreadable(first, r"this row may go on from the last or begin anew; a product needs \cdot here")
    return True
