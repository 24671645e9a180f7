r"""Cuts a formula into chains such as a \le b = c, and the words between them, without reading any side.

So a side that cannot be read costs only its own links, and a condition within a display is met as one
in the prose is.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import zip_longest

from sigcodes.formats.draft.formulas import Written
from sigcodes.proofs.statements.language.latex import commands
from sigcodes.proofs.statements.language.latex.tex import environment_of
from sigcodes.proofs.statements.language.names import LETTER_COMMANDS
from sigcodes.proofs.statements.language.tokens import PASTED, Lexeme, Token

DEFINES, IS_DEFINED, MEMBER = ":=", "=:", "in"
ROUGH = (r"\approx", r"\simeq", "≈")
_READ_SIGNS = ("=", "<", ">", "<=", ">=", "!=", "~", "≡", "∣", "∤", MEMBER, DEFINES)
_OTHER_SIGNS = (*commands.UNREAD_RELATIONS, r"\cong", r"\notin")
_DEFINING_SIGNS = {r"\defeq": DEFINES, r"\eqdef": DEFINES, r"\eqqcolon": IS_DEFINED, IS_DEFINED: IS_DEFINED}
_COLONS = (":", r"\colon", r"\vcentcolon")
_AROUND_A_SIGN = (*commands.STACKING, r"\mathrel", r"\mathbin")
_SAYS_DEFINITION = re.compile(r"def|\\triangle|\\Delta|\\vartriangle", re.IGNORECASE)
_LOGIC = {"implies": "implies", "iff": "iff", "for": "for", "and": "and", "or": "or", r"\exists": "exists"}
_OPENING_WORD = re.compile(
    r"[(\[,.$]|(for|if|iff|when|whenever|where|with|and|or|as|since|by|using|because|from|so|then|such|s\.t"
    r"|i\.e|otherwise|provided|subject|implies|hence|thus|which|but)\b",
    re.IGNORECASE,
)
_OPERATORS = ("+", "-", "/", r"\cdot", r"\times", r"\pm")
_GAPS = ("&", r"\quad", r"\qquad", r"\hfill")
_PUNCTUATION = (".", ",", ";")
_OPENING, _CLOSING = ("(", "[", r"\{", r"\langle"), (")", "]", r"\}", r"\rangle")
_ROW = "\\\\"
_WORDS_BETWEEN_ROWS = (r"\intertext", r"\shortintertext")
_LAYOUT = commands.DISPLAYS | commands.INNER_DISPLAYS

# One token, a group in braces, or a command with its arguments. Those within brackets are joined into one.
_Atom = list[Token]


@dataclass(frozen=True, eq=False)
class Chain:
    """There is one side more than there are signs. A formula that only names something has no sign."""

    sides: list[list[Token]]
    signs: list[Token]
    written: Written
    text = "$"  # What it counts as among the words of its sentence.

    @property
    def start(self) -> Token:
        return (self.sides[0] or self.signs)[0]

    def link(self, place: int) -> list[Token]:
        return [*self.sides[place], self.signs[place], *self.sides[place + 1]]


def sign_of(token: Token) -> str:
    """As the grammar spells it, or "" if the token is no relation."""
    sign = _DEFINING_SIGNS.get(token.text) or commands.SIGNS.get(token.text) or PASTED.get(token.text)
    if (sign or token.text) in (*_READ_SIGNS, IS_DEFINED) and token.text != "~":
        return sign or token.text
    return token.text if token.text in (*ROUGH, *_OTHER_SIGNS) else ""


def spelled(tex: Sequence[Token]) -> str:
    """With a space wherever the source had one, or a command needs one."""
    texts = [""]
    for token in tex:
        ends_a_command = texts[-1][1:].isalpha() and token.text[0].isalpha()
        is_spaced = ends_a_command or (token.gap and token.text not in "{}")
        texts += [" ", token.text] if is_spaced else [token.text]
    return "".join(texts).strip()


def listed(side: Sequence[Token]) -> list[list[Token]]:
    """The parts between its outermost commas."""
    parts: list[list[Token]] = [[]]
    for atom in _bracketed(list(_atoms(side))):
        if _text(atom) == ",":
            parts.append([])
        else:
            parts[-1] += atom
    return parts


def parts_of(written: Written) -> list[Chain | str]:
    """In order. A string holds words, or punctuation."""
    return _parts(written.tex, written)


def _parts(tex: Sequence[Token], written: Written) -> list[Chain | str]:
    found: list[list[_Atom] | Chain | str] = []
    main: list[_Atom] = []
    ending = ""
    for whole_row in _rows(tex):
        row, is_first = _trimmed(whole_row), True
        ending = next((x[0].text for x in reversed(whole_row) if x[0].text not in _GAPS), ending)
        for piece in _pieces(row, written):
            if not isinstance(piece, list):
                found.append(piece)
            elif is_first and main and _goes_on(main, piece):
                is_joined = _sign(piece[0]) or _sign(main[-1]) or piece[0][0].text in _OPERATORS
                main += piece if is_joined else [[piece[0][0].spelled(_ROW)], *piece]
            else:
                found += [",", piece] if is_first and main else [piece]
                main = piece if is_first else main
            is_first &= not isinstance(piece, list)
    parts = [_chain(each, written) if isinstance(each, list) else each for each in found]
    return [*parts, ending] if ending in _PUNCTUATION else parts


def _goes_on(main: list[_Atom], row: list[_Atom]) -> bool:
    if _sign(row[0]) or _sign(main[-1]) or main[-1][0].text in _OPERATORS or not any(map(_sign, row)):
        return True
    return row[0][0].text in _OPERATORS and (row[0][0].text != "-" or not any(map(_sign, main)))


def _chain(atoms: list[_Atom], written: Written) -> Chain:
    sides: list[list[Token]] = [[]]
    signs: list[Token] = []
    for atom, following in zip_longest(atoms, atoms[1:]):
        if not _sign(atom):
            is_a_stray_stop = _text(atom) == "." and following and _sign(following)
            sides[-1] += [] if is_a_stray_stop else atom
        elif sides[-1] or not signs or signs[-1].text != atom[0].text:  # Some repeat a sign after a break.
            signs.append(atom[0])
            sides.append([])
    return Chain(sides, signs, written)


def _text(atom: _Atom) -> str:
    return atom[0].text if len(atom) == 1 else ""


def _sign(atom: _Atom) -> str:
    return sign_of(atom[0]) if len(atom) == 1 else ""


def _trimmed(atoms: list[_Atom]) -> list[_Atom]:
    kept = [place for place, x in enumerate(atoms) if _text(x) not in (*_GAPS, *_PUNCTUATION)]
    return atoms[kept[0] : kept[-1] + 1] if kept else []


def _rows(tex: Sequence[Token]) -> Iterator[list[_Atom]]:
    """Brackets are counted anew in each row, so that one left open spoils no other."""
    row: list[_Atom] = []
    for atom in _with_whole_signs(list(_atoms(tex))):
        if atom[0].text in (_ROW, *_WORDS_BETWEEN_ROWS):
            yield _bracketed(row)
            row = []
        if atom[0].text in _WORDS_BETWEEN_ROWS:
            yield [[atom[0].spelled(r"\text"), *atom[1:2], atom[0].spelled(","), *atom[2:]]]
        elif atom[0].text != _ROW:
            row.append(atom)
    yield _bracketed(row)


def _atoms(tex: Sequence[Token]) -> Iterator[_Atom]:
    """Without what only lays the formula out."""
    place = 0
    while place < len(tex):
        token, first = tex[place], place
        text, environment = token.text, environment_of(token)
        is_layout = environment in _LAYOUT
        place = place + 1 if is_layout else _end_of_group(tex, place)
        if text in (*commands.WORD_COMMANDS, *_WORDS_BETWEEN_ROWS, *_AROUND_A_SIGN):
            for _ in range(1 + (text in commands.STACKING)):
                place = _end_of_group(tex, place)
        elif is_layout or text in commands.SILENT or text in (_ROW, r"\hspace"):
            ahead = "".join(x.text for x in tex[place : place + 12])
            if option := re.match(r"\*|\[(-?[\d.]+[a-z]{2}|[tbc])]", ahead):
                place += len(option[0])
            count = _LAYOUT.get(environment, 0) * ("begin" in text)
            for _ in range(commands.SILENT.get(text, count + (text == r"\hspace"))):
                place = _end_of_group(tex, place)
            if text in (_ROW, r"\hspace"):
                yield [token if text == _ROW else token.spelled(r"\quad")]
            continue
        is_blank = text in commands.SPACES or [x.text for x in tex[first:place]] == ["{", "}"]
        if not is_blank or _parts_digits(tex, first):
            yield list(tex[first:place])


def _parts_digits(tex: Sequence[Token], place: int) -> bool:
    return 0 < place < len(tex) - 1 and tex[place - 1].sort is tex[place + 1].sort is Lexeme.NUMBER


def _end_of_group(tex: Sequence[Token], place: int) -> int:
    depth = 0
    for end in range(place, len(tex)):
        text = tex[end].text
        depth += (text == "{" or text.startswith(r"\begin{")) - (text == "}" or text.startswith(r"\end{"))
        if depth <= 0:
            return end + 1
    return len(tex)


def _with_whole_signs(atoms: list[_Atom]) -> list[_Atom]:
    r"""One token for each of :=, \not= and \overset{(a)}{\le}."""
    joined: list[_Atom] = []
    for atom in map(_unwrapped, atoms):
        before, text = _text(joined[-1]) if joined else "", _text(atom)
        if text == "=" and before in (*_COLONS, r"\not", "<", ">"):
            whole = {r"\not": r"\ne", "<": r"\le", ">": r"\ge"}.get(before, DEFINES)
            joined[-1] = [joined[-1][0].spelled(whole)]
        elif before == "=" and text in _COLONS:
            joined[-1] = [joined[-1][0].spelled(IS_DEFINED)]
        else:
            joined.append(atom)
    return joined


def _unwrapped(atom: _Atom) -> _Atom:
    first = atom[0].text
    if first not in (*_AROUND_A_SIGN, "{"):
        return atom
    start = _end_of_group(atom, 1) if first in commands.STACKING else 0
    inner = [x for x in atom[start:] if x.text not in ("{", "}", r"\mathrel", r"\mathbin", r"\mathop")]
    if first != "{" and inner and inner[-1].text == "=" and _SAYS_DEFINITION.search(spelled(atom)):
        return [inner[-1].spelled(DEFINES)]
    if len(inner) != 1 or not (sign_of(inner[0]) or inner[0].text in _COLONS):
        return atom
    changes_it = re.search(r"\\to|\?|^\\[a-z]+\{?(\.|d|\\cdot|\\text\{d\})\}", spelled(atom[:start]))
    return [inner[0].spelled(r"\doteq") if changes_it else inner[0]]


def _bracketed(atoms: list[_Atom]) -> list[_Atom]:
    joined: list[_Atom] = []
    depth = 0
    for atom in atoms:
        if depth:
            joined[-1] += atom
        else:
            joined.append(list(atom))
        depth = max(depth + (_text(atom) in _OPENING) - (_text(atom) in _CLOSING), 0)
    return joined


def _pieces(row: list[_Atom], written: Written) -> Iterator[list[_Atom] | Chain | str]:
    """The statements of one row, and the words between them."""
    piece: list[_Atom] = []
    last_sign = max((place for place, atom in enumerate(row) if _sign(atom)), default=-1)
    for place, atom in enumerate(row):
        text, before = _text(atom), _text(row[place - 1]) if place else ""
        words = _words(atom, written, is_set_apart=before in _GAPS and _is_whole(piece))
        if not words and text in (*_GAPS, ",", ";") and place < last_sign and _is_whole(piece):
            following = next(x for x in row[place:] if _text(x) not in (*_GAPS, *_PUNCTUATION))
            goes_on = _sign(following) or following[0].text in _OPERATORS
            if not (goes_on and text in _GAPS) and not _lists_names(piece, text, row[place + 1 :]):
                words = [","]
        if words:
            yield from filter(None, [_trimmed(piece), *words])
            piece = []
        elif (text != "&" or (_is_whole(piece) and place > last_sign)) and (piece or text not in _GAPS):
            piece.append(atom)
    yield from filter(None, [_trimmed(piece)])


def _is_whole(piece: list[_Atom]) -> bool:
    return any(map(_sign, piece)) and not _sign(piece[-1]) and piece[-1][0].text not in _OPERATORS


def _lists_names(piece: list[_Atom], comma: str, rest: list[_Atom]) -> bool:
    """As the comma of 0 < a, b < 1 does, but not that of k < n, m < 1."""
    last = max(place for place, atom in enumerate(piece) if _sign(atom))
    following = next((place for place, atom in enumerate(rest) if _sign(atom)), len(rest))
    is_bound = {_sign(piece[last])[0], *(_sign(x)[0] for x in rest[following:][:1])} in ({"<"}, {">"})
    around = (_are_names(piece[last + 1 :]), _are_names(rest[:following]), _are_names(piece[:last]))
    return comma == "," and is_bound and around == (True, True, False)


def _are_names(atoms: list[_Atom]) -> bool:
    texts = ("n" if _is_letter(x[0]) and len(x) == 1 else _text(x) or "g" for x in atoms)
    return re.fullmatch(r"(n(_.)?'*,?)+", "".join(text[:1] for text in texts)) is not None


def _is_letter(token: Token) -> bool:
    return token.sort is Lexeme.NAME or token.text[1:] in LETTER_COMMANDS


def _is_remark(token: Token) -> bool:
    r"""As (m \ge 3) and (\text{by Jensen}) are, at the end of a row."""
    return bool(sign_of(token)) or token.text in (*commands.WORD_COMMANDS, r"\because")


def _words(atom: _Atom, written: Written, is_set_apart: bool) -> list[Chain | str]:
    r"""Empty if the atom is part of a side, as \text{rate} may be."""
    first = atom[0].text
    if is_set_apart and (first, atom[-1].text) == ("(", ")") and any(map(_is_remark, atom)):
        return ["since", *_parts(atom[1:-1], written)]
    if word := _LOGIC.get(commands.SIGNS.get(first) or PASTED.get(first, first)):
        return [word] if first not in (r"\wedge", r"\vee") else []
    inner = atom[2:-1]
    if first not in commands.WORD_COMMANDS or not (is_set_apart or _OPENING_WORD.match(spelled(inner))):
        return []
    found: list[Chain | str] = []
    dollars = [-1, *(place for place, token in enumerate(inner) if token.text == "$"), len(inner)]
    for number, start in enumerate(dollars[:-1]):
        run = inner[start + 1 : dollars[number + 1]]
        found += _parts(run, written) if number % 2 else [spelled(run).replace(".", " ")]
    return found
