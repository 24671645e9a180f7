r"""From TeX's tokens to those of the grammar: keeps what a formula says, and drops how it is laid out.

Afterwards digits are numbers, every argument and script has braces, and a subscript precedes a superscript.
"""

import re
from collections.abc import Collection, Sequence
from itertools import pairwise

from sigcodes.proofs.statements.language.grammar import CONDITION_WORDS, PARITIES, RELATION_SIGNS, SHAPE_WORDS
from sigcodes.proofs.statements.language.latex import commands
from sigcodes.proofs.statements.language.latex.tex import environment_of, sort_of
from sigcodes.proofs.statements.language.names import CONNECTIVES, GREEK, ITALICS, LETTER_COMMANDS
from sigcodes.proofs.statements.language.spans import NUMBER_SETS
from sigcodes.proofs.statements.language.tokens import (
    FRACTIONS,
    LOWERED,
    MAX_LENGTH,
    PASTED,
    RAISED,
    Gap,
    Lexeme,
    Token,
    Tokens,
    Unreadable,
    with_depths,
)
from sigcodes.proofs.statements.operators import FUNCTIONS, SPELLINGS

REMARK = "\\remark "  # No command has such a name. The words follow it, and then ) if they close it.
UNEXPANDED = "\\unexpanded "  # Likewise, before the name of a macro that is not expanded.
_BRACK = "\\brack "  # As it stands between its two parts.
_MAX_NESTING = 100  # Each level takes several of the frames that Python allows a recursion.
_WIDE = 6  # Two spaces, or three thin ones, part formulas as \quad does.
_REMARK_WORDS = ("by", "since", "using", "because", "from", "via", "see")
_KEYWORDS = {*CONNECTIVES, *CONDITION_WORDS, *PARITIES}
_KEYWORDS |= {"iff", "mod", "eventually", "otherwise", "else", "as", "then", "is"}
_KEYWORDS |= {"in", "on", "strictly", *SHAPE_WORDS}
# Words that narrow or weaken a statement, so that no remark may hide them.
SAYS_WHERE = _KEYWORDS - {"is", "in", "on", "strictly", *SHAPE_WORDS}
SAYS_WHERE |= {"modulo", "with", "large", "small", "prime", "integer", "assuming"}
SAYS_WHERE |= {"asymptotically", "approximately", "roughly", "almost", "unless", "except", "only", "often"}
SAYS_WHERE |= {"nats", "base", "field", "gf", "modulus", "probability", "surely", "average", "given", "real"}
SAYS_WHERE |= {"positive", "negative", "nonnegative", "nonzero", "integers", "natural"}
SAYS_WHERE |= {"case", "some", "suppose", "assume", "up", "whp", "approx", "false"}
CONDITIONAL = ("if", "when", "whenever", "provided", "assuming", "large", "unless", "except")
_WITH_PROSE = (r"\tag", r"\intertext", r"\shortintertext", r"\footnote", r"\noalign")
# Above or below a relation, these make it a definition, a limit, a congruence or a conditional one.
_CHANGES_A_SIGN = re.compile(
    r"def|mod|[<>]|\\(?:triangle|Delta|to|infty|sim|approx|[lg]e|[nc]eq)|^(?:\.+|\\cdot|\\bullet|d|\\circ)$"
    r"|^[-=/]$|\bnot\b"
)
_REFERENCE = re.compile(r"\\(?:eq|c|C)?ref\{[^{}]*\}")
_LETTERS = {**GREEK, "π": "pi", "ϵ": "epsilon", "ϕ": "phi", "ϑ": "theta", "µ": "mu", "ℓ": "ell"}
_INFIXES = {r"\over": r"\frac", r"\choose": r"\binom", _BRACK: r"\brack", r"\atop": r"\stack"}
_END = Token(Lexeme.END, "", 0)


def printed(tex: Sequence[Token], variables: Collection[str] = ()) -> list[Token]:
    r"""Letters that spell a function are one, unless all of them are `variables`.

    >>> from sigcodes.proofs.statements.language.latex.tex import tex_tokens
    >>> print(*(token.text for token in printed(list(tex_tokens(r"\left( \tfrac12 x^2_i \right) \le 10")))))
    ( \frac { 1 } { 2 } x _ { i } ^ { 2 } ) <= 10
    """
    if len(tex) > MAX_LENGTH:
        raise Unreadable(tex[0], f"a formula may have {MAX_LENGTH:,} tokens")
    plain = [x.spelled(x.text.translate(ITALICS), x.sort) if len(x.text) == 1 else x for x in tex]
    return _Printer(plain, variables, 0).printed()


class _Printer(Tokens):
    def __init__(self, tex: Sequence[Token], variables: Collection[str], nesting: int) -> None:
        super().__init__([*tex, _END])
        self._variables, self._nesting = variables, nesting

    def printed(self) -> list[Token]:
        tokens: list[Token] = []
        gap, width = Gap.NONE, 0
        while self.peek() is not _END:
            if self.peek().text in commands.SPACES:
                space = self.take()
                gap, width = Gap.SEEN, width + (2 if space.text == r"\," else 3)
                if width >= _WIDE and tokens and tokens[-1].text != r"\quad":
                    tokens.append(space.spelled(r"\quad"))
            elif found := self._number() or self._spelled_function() or self._item():
                tokens += [found[0].after(gap) if gap else found[0], *found[1:]]
                gap, width = Gap.NONE, 0
        return tokens

    def _inner(self, tex: Sequence[Token], at: Token) -> list[Token]:
        if self._nesting > _MAX_NESTING:
            raise Unreadable(at, "this is nested too deeply")
        return _Printer(tex, self._variables, self._nesting + 1).printed()

    def _until(self, closing: str, opening: Token) -> Sequence[Token]:
        first, depth = self.position, 0
        while (token := self.take()).text != closing or depth:
            depth += (token.text == "{") - (token.text == "}")
            if token is _END or depth < 0:
                raise Unreadable(opening, f"{opening} is never closed")
        return self.all[first : self.position - 1]

    def _raw_argument(self, command: Token) -> Sequence[Token]:
        token = self.take()
        if token is _END or token.text == "}":
            raise Unreadable(command, f"{command} lacks an argument")
        return self._until("}", token) if token.text == "{" else [token]

    def _argument(self, command: Token) -> list[Token]:
        inner = self._inner(self._raw_argument(command), command)
        return _braced(_infix(inner, command, self.peek(-1)) or inner, command, self.peek(-1))

    def _last_argument(self, command: Token) -> list[Token]:
        if (first := self.peek()).sort is Lexeme.NUMBER and self._abuts_digit(1):
            raise Unreadable(first, f"without braces, {command.text} takes only {first}; write them")
        return self._argument(command)

    def _arrow_with_limit(self, command: Token) -> list[Token]:
        r"""\xrightarrow{n \to \infty} as an arrow with a subscript."""
        opening = self.peek()
        below = self._until("]", opening) if self.accept("[") else []
        growth = self._inner([*below, *self._raw_argument(command)], command)
        return [command.spelled("→"), command.spelled("_"), *_braced(growth, command)]

    def _skip_option(self) -> None:
        """The [2pt] of a line break, but not a bracket that begins the next row."""
        ahead = "".join(self.texts(0, 16))
        if not self.peek().gap and re.match(
            r"\[(-?[\d.]+(pt|e[mx]|[cm]m|in)|-?[\d.]*\\[a-z]+skip|[tbc])]", ahead
        ):
            self._until("]", self.take())

    def _number(self) -> list[Token]:
        first = self.peek()
        if first.sort is not Lexeme.NUMBER and not (first.text == "." and self._abuts_digit(1)):
            return []
        digits = self.take().text
        while True:
            if self._abuts_digit(0) or (self.peek().text == "." not in digits and self._abuts_digit(1)):
                digits += self.take().text
            elif length := self._thousands_mark():
                self.position += length
                digits += self.take().text
            elif re.match("0[0-9]", digits):
                raise Unreadable(first, r"a number may not begin with 0; write thousands as 1\,000")
            else:
                return [first.spelled(digits, Lexeme.NUMBER)]

    def _abuts_digit(self, ahead: int) -> bool:
        return self.peek(ahead).sort is Lexeme.NUMBER and not self.peek(ahead).gap

    def _thousands_mark(self) -> int:
        length = 1 if self.are_next(r"\,") else 3 if self.are_next("{", ",", "}") else 0
        has_three = self.peek(length).sort is Lexeme.NUMBER and all(
            map(self._abuts_digit, (length + 1, length + 2))
        )
        is_whole = not self._abuts_digit(length + 3) and self.peek(length + 3).text != "^"
        follows_zero = self.peek(-1).text == "0" and self.peek(-2).sort is not Lexeme.NUMBER  # 0{,}125
        return length if has_three and is_whole and not follows_zero else 0

    def _spelled_function(self) -> list[Token]:
        """ln or qnomial, typed without a backslash, or a bare "and" between spaces."""
        first, length = self.peek(), 1
        if first.sort is not Lexeme.NAME or (self.peek(-1).sort is Lexeme.NAME and not first.gap):
            return []
        while self.peek(length).sort is Lexeme.NAME and not self.peek(length).gap:
            length += 1
        word = "".join(self.texts(0, length))
        is_connective = word in ("and", "or") and first.gap and self.peek(length).gap and self._variables
        is_known = word in FUNCTIONS or is_connective
        if not is_known or word in self._variables or all(x in self._variables for x in word):
            return []
        self.position += length
        return [first.spelled(word, Lexeme.SIGN if word == "mod" or is_connective else Lexeme.FUNCTION)]

    def _item(self) -> list[Token]:
        token = self.take()
        text = token.text
        if text in RAISED or text in LOWERED:
            return self._pasted_script(token, RAISED if text in RAISED else LOWERED)
        if text in FRACTIONS:
            top, bottom = ([token.spelled(digit, Lexeme.NUMBER)] for digit in FRACTIONS[text])
            return [token.spelled(r"\frac"), *_braced(top, token), *_braced(bottom, token)]
        if text in NUMBER_SETS.values():
            return [token.spelled(text)]
        if token.sort is Lexeme.NAME:
            if not text.isascii() and text not in _LETTERS:
                raise Unreadable(token, f"{token} is neither a Latin nor a Greek letter")
            return [token.spelled(_LETTERS.get(text, text), Lexeme.NAME)]
        if text.startswith("\\") and text not in commands.SIGNS:
            return self._command(token)
        return self._sign(token)

    def _sign(self, token: Token) -> list[Token]:
        text = token.text
        if text == "{":
            return _group(self._inner(self._until("}", token), token), token, self.peek(-1))
        if text in ("^", "_", "'"):
            self.position -= 1
            return self._scripts()
        if text[0] == "%":
            raise Unreadable(token, r"% begins a comment in LaTeX; for a remainder, write \bmod")
        if text == "!" and token.gap and self.peek().text == "=" and not self.peek().gap:
            raise Unreadable(token, r"in LaTeX, != is a factorial and an equals sign; write \neq")
        if text in ("<", ">", "=", ":") and not self.peek().gap and self.accept("="):
            return [token.spelled(f"{text}=")]
        if text == "." and self.peek().text == ".":
            self.position += 2 * (self.peek(1).text == ".")
            return [token.spelled("...")]
        if text == r"\bmod" and self.peek(-2).text == "(":
            return [token.spelled("mod")]
        return [token.spelled(commands.SIGNS.get(text) or PASTED.get(text, text))]

    def _pasted_script(self, first: Token, table: dict[str, str]) -> list[Token]:
        written = [first]
        while self.peek().text in table:
            written.append(self.take())
        tex = [token.spelled(table[token.text], sort_of(table[token.text])) for token in written]
        return [first.spelled("^" if table is RAISED else "_"), *_braced(self._inner(tex, first), first)]

    def _scripts(self) -> list[Token]:
        found: dict[str, list[Token]] = {"_": [], "'": [], "^": []}
        while self.peek().text in found:
            sign = self.take()
            script = [] if sign.text == "'" else self._script(sign)
            script = [x.spelled("*") if x.text == r"\star" else x for x in script]
            if {token.text for token in script[1:-1]} == {"'"}:
                found["'"] += script[1:-1]
            elif script and found[sign.text]:
                raise Unreadable(sign, "a second script needs brackets around the first")
            else:
                found[sign.text] += [sign, *script]
        return [token for script in found.values() for token in script]

    def _script(self, sign: Token) -> list[Token]:
        first = self.peek()
        goes_on = self._abuts_digit(1) or (self.peek(1).text == "." and self._abuts_digit(2))
        is_signed = first.text in ("-", "+") and self.peek(1).text.isalnum() and not self.peek(1).gap
        if first.text == "(" or is_signed or (first.sort is Lexeme.NUMBER and goes_on):
            reason = f"without braces, LaTeX takes only {first} as the script; write {sign.text}{{...}}"
            raise Unreadable(first, reason)
        if first.text in (*commands.FRACTION_COMMANDS, *commands.WORD_COMMANDS, *commands.NAME_COMMANDS):
            return _braced(self._item(), sign, self.peek(-1))
        return self._argument(sign)

    def _command(self, token: Token) -> list[Token]:
        text, name = token.text, token.text[1:]
        if text.startswith(UNEXPANDED):
            macro, _, cause = text.removeprefix(UNEXPANDED).partition(" ")
            reason = f"the meaning of {macro} depends on more of TeX than plain substitution"
            raise Unreadable(token, f"{reason}: {cause}" if cause else reason)
        if name in (*LETTER_COMMANDS, "pi"):
            return [token.spelled(name, Lexeme.NAME)]
        if text in commands.FRACTION_COMMANDS:
            return self._fraction(token, commands.FRACTION_COMMANDS[text])
        if name == "genfrac":
            fence, _, rule, _ = ("".join(x.text for x in self._raw_argument(token)) for _ in range(4))
            if fence not in ("(", "[") or not re.fullmatch(r"0[a-z]*|\\z@", rule):
                raise Unreadable(token, r"\genfrac is read only as a binomial")
            return self._fraction(token, r"\binom" if fence == "(" else r"\brack")
        if text in commands.FENCES and (fenced := self._fenced(token)) is not None:
            return fenced
        if name in ("dd", "dif", "diff"):
            return [token.spelled("d", Lexeme.NAME)]
        if name == "sqrt":
            opening = self.peek()
            degree = self._inner(self._until("]", opening), token) if self.accept("[") else None
            if degree is None:
                return [token, *self._last_argument(token)]
            return [token.spelled(r"\root"), *_braced(degree, opening), *self._last_argument(token)]
        if name == "substack":
            return [x.spelled(",") if x.text == "\\\\" else x for x in self._argument(token)[1:-1]]
        if name == "brack":
            return [token.spelled(_BRACK)]
        if name == "xrightarrow":
            return self._arrow_with_limit(token)
        if name in (*FUNCTIONS, "lg") and name != "binomial":
            return [token.spelled(name, Lexeme.FUNCTION)]
        if name == "pmod":
            *modulus, closing = self._last_argument(token)[1:]
            return [token.spelled("("), token.spelled("mod"), *modulus, closing.spelled(")")]
        if name == "not":
            negated = self._inner(self._raw_argument(token), token)
            if len(negated) != 1 or negated[0].text not in commands.NEGATED:
                raise Unreadable(token, r"\not may stand before =, \equiv or \mid")
            return [token.spelled(commands.NEGATED[negated[0].text])]
        return self._layout(token)

    def _fraction(self, command: Token, spelling: str) -> list[Token]:
        """An upright d above and below is that of a derivative, even where d is a variable."""
        is_upright = not {*commands.NAME_COMMANDS, r"\rm", r"\text", r"\dd"}.isdisjoint(self.texts(1, 3))
        top, bottom = self._argument(command), self._last_argument(command)
        if is_upright and top[1].text == bottom[1].text == "d":
            top[1], bottom[1] = top[1].spelled(r"\partial"), bottom[1].spelled(r"\partial")
        return [command.spelled(spelling), *top, *bottom]

    def _fenced(self, command: Token) -> list[Token] | None:
        r"""\floor*{x} or \qty(x). None if it has no such argument."""
        is_starred = self.accept("*")
        if self.peek().text == "[" and self.peek(1).text in commands.SIZES:
            self._until("]", self.take())
        if command.text in (r"\qty", r"\quantity") and self.peek().text in ("(", "[", "|"):
            return []
        if self.peek().text != "{" and not is_starred:
            return None
        opening, closing = commands.FENCES[command.text]
        *inner, last = self._argument(command)[1:]
        return [command.spelled(opening), *inner, last.spelled(closing)]

    def _layout(self, token: Token) -> list[Token]:
        text = token.text
        if text in commands.LEFT or text in commands.RIGHT or (text, self.peek().text) == (r"\middle", "/"):
            return self._delimiter(token)
        if text in (r"\eqno", r"\leqno"):  # All that follows is the equation's number.
            self.position = len(self.all)
            return []
        if text in commands.SIZES:
            return []
        if text in commands.SILENT or text == r"\hspace":
            self.accept("*")
            for _ in range(commands.SILENT.get(text, 1)):
                dropped = self._raw_argument(token)
                if text in _WITH_PROSE and _may_hold_a_condition(dropped):
                    raise Unreadable(token, "this remark may hold a condition; put the condition before it")
            return [token.spelled(r"\quad")] if text == r"\hspace" else []
        if text in commands.WRAPPERS:
            return self._wrapped(token)
        if text == "\\\\":
            self.accept("*")
            self._skip_option()
            return [token]
        return self._environment(token) if environment_of(token) else self._lettering(token)

    def _delimiter(self, size: Token) -> list[Token]:
        if self.accept("."):
            return []
        if self.accept("|", r"\vert"):
            return [size.spelled(r"\lvert" if size.text in commands.LEFT else r"\rvert")]
        if self.peek().text in ("<", ">"):
            raise Unreadable(size, "angle brackets are not read")
        if self.peek().text == "/":
            raise Unreadable(size, r"a tall slash may divide all that stands beside it; write \frac")
        return []

    def _with_limits(self, command: Token) -> list[Token]:
        r"""\underset{x > 0}{\max} as \max_{x > 0}, and likewise an arrow. Empty for anything else."""
        first, limits, under = self.position, self._raw_argument(command), self._raw_argument(command)
        inner = self._inner(under, command)
        if len(inner) == 1 and inner[0].text.removeprefix("\\") in ("max", "min", "sup", "inf", "lim", "→"):
            return [*inner, command.spelled("_"), *_braced(self._inner(limits, command), command)]
        self.position = first
        return []

    def _wrapped(self, command: Token) -> list[Token]:
        is_stacked = command.text in commands.STACKING
        if is_stacked and (scripted := self._with_limits(command)):
            return scripted
        for _ in range(commands.WRAPPERS[command.text]):
            above = "".join(token.text for token in self._raw_argument(command))
            if is_stacked and _CHANGES_A_SIGN.search(_REFERENCE.sub("", above)):
                raise Unreadable(command, "what stands above or below this sign changes its meaning")
        inner = self._inner(self._raw_argument(command), command)
        if command.text in (r"\underbrace", r"\overbrace") and self.peek().text in ("_", "^"):
            self.take()
            label = self.take()
            if label.text == "{":
                self._until("}", label)
            elif label.text in commands.WORD_COMMANDS:
                self._raw_argument(label)
        elif is_stacked and (len(inner) != 1 or inner[0].text not in RELATION_SIGNS):
            raise Unreadable(command, f"{command} is read only around a relation")
        is_whole_row = command.text in (r"\lefteqn", r"\shoveleft", r"\shoveright")
        is_whole_row |= command.text == r"\boxed" and any(x.text in (*RELATION_SIGNS, "→") for x in inner)
        return inner if is_whole_row else _group(inner, command, self.peek(-1))

    def _environment(self, command: Token) -> list[Token]:
        name, is_beginning = environment_of(command), command.text.startswith(r"\begin")
        if name in ("cases", "dcases"):
            return [command.spelled(r"\begin{cases}" if is_beginning else r"\end{cases}")]
        if name in ("bmatrix", "pmatrix") and is_beginning:
            rows = self._inner(self._until(command.text.replace("begin", "end"), command), command)
            rows = [x.spelled(_BRACK) if x.text == "\\\\" else x for x in rows]
            texts = [x.text for x in rows]
            if texts.count(_BRACK) == 1 and "&" not in texts and self.peek().text == "_":
                return _infix(rows, command, self.peek(-1)) or rows
        counts = commands.DISPLAYS | commands.INNER_DISPLAYS
        if name not in counts:
            raise Unreadable(command, f"the environment {name:.30} is not read")
        if is_beginning:
            self._skip_option()
            for _ in range(counts[name]):
                self._raw_argument(command)
        return []

    def _lettering(self, command: Token) -> list[Token]:
        text = command.text
        if text in commands.WORD_COMMANDS or text in commands.NAME_COMMANDS:
            self.accept("*")
            return self._words(command, self._raw_argument(command))
        if text in (r"\mathcal", r"\mathscr", r"\cal", r"\mathbb", *commands.ACCENTS):
            inner = self._argument(command)
            letter = inner[1].text if len(inner) == 3 and inner[1].sort is Lexeme.NAME else ""
            if text == r"\mathbb" and letter in NUMBER_SETS:
                return [command.spelled(NUMBER_SETS[letter])]
            if text in commands.ACCENTS and letter and letter not in "Oo":
                return [command.spelled(f"{letter}_{commands.ACCENTS[text]}", Lexeme.NAME)]
            is_order = letter in ("O", "o") and text not in (r"\mathbb", *commands.ACCENTS)
            return [command.spelled(letter, Lexeme.FUNCTION)] if is_order else [command, *inner]
        return [command]

    def _words(self, command: Token, tex: Sequence[Token]) -> list[Token]:
        """A name such as \\mathrm{rate}, words such as "for all", or a remark."""
        words = _Printer(tex, self._variables, self._nesting + 1)._split_into_words(command)
        texts = [word.text.lower() for word in words]
        said = [text for text in texts if text != "("]
        is_bracketed = texts[:1] == ["("] and texts[-1] == ")" and SAYS_WHERE.isdisjoint(texts)
        has_relation = any(text in RELATION_SIGNS for text in texts)
        is_prose = len(said) > 2 or any(len(text) > 2 and text.isalpha() for text in said)
        if has_relation and said[0] == "from":
            raise Unreadable(command, "this remark may hold a condition; put the condition before it")
        if said[:1] == ["modulo"] and texts[0] == "(":
            return [words[0], words[1].spelled("mod"), *words[2:]]
        if (is_prose and is_bracketed and not has_relation) or (said and said[0] in _REMARK_WORDS):
            is_closed = texts[0] == "(" and texts[-1] == ")"
            return [command.spelled(REMARK + " ".join(x for x in said if x.isalnum()) + ")" * is_closed)]
        if texts in (["lim"], ["sup"], ["inf"]) and self.peek().text in ("_", r"\limits"):
            return [command.spelled(f"\\{texts[0]}")]
        if len(words) == 1 and words[0].text.isidentifier() and texts[0] not in _KEYWORDS:
            name = SPELLINGS.get(words[0].text, words[0].text)
            is_function = name in (*FUNCTIONS, "lg") and name not in self._variables
            return [command.spelled(name, Lexeme.FUNCTION if is_function else Lexeme.NAME)]
        if ("-", "-") in pairwise(texts):
            raise Unreadable(command, "in text, -- prints one dash; write a minus outside it")
        if texts == ["if", "and", "only", "if"]:
            return [command.spelled("iff")]
        return words

    def _split_into_words(self, command: Token) -> list[Token]:
        words: list[Token] = []
        while (token := self.take()) is not _END:
            if token.text in ("$", r"\("):
                words += self._inner(self._until("$" if token.text == "$" else r"\)", token), command)
            elif token.sort is Lexeme.NAME:
                word = token.text
                while not self.peek().gap and (self.peek().text.isalnum() or self.peek().text == r"\_"):
                    word += self.take().text[-1]
                word = word.lower() if word.lower() in _KEYWORDS else word
                words.append(token.spelled(word, Lexeme.NAME if len(word) == 1 else Lexeme.SIGN))
            elif token.text[1:] in (*LETTER_COMMANDS, "pi"):
                words.append(token.spelled(token.text[1:], Lexeme.NAME))
            elif token.text not in (*commands.SPACES, r"\quad", r"\qquad", r"\rm", "{", "}"):
                self.position -= 1
                words += self._number() or [self.take()]
        return words


def _may_hold_a_condition(prose: Sequence[Token]) -> bool:
    spaced = "".join(" " * bool(x.gap) + (x.text if len(x.text) == 1 else " ") for x in prose)
    words = set(re.findall(r"[a-z]+", spaced.lower()))
    has_relation = any(commands.SIGNS.get(x.text, x.text) in (*RELATION_SIGNS, "in") for x in prose)
    narrows = not words.isdisjoint(("for", "suppose", "assume", "case")) and (
        has_relation or not words.isdisjoint(PARITIES)
    )
    return narrows or not words.isdisjoint((*CONDITIONAL, "otherwise"))


def _braced(tokens: list[Token], opening: Token, closing: Token | None = None) -> list[Token]:
    return [opening.spelled("{"), *tokens, (closing or opening).spelled("}")]


def _group(inner: list[Token], opening: Token, closing: Token) -> list[Token]:
    """Braces that are no argument print nothing. Around a single sign or function, they are dropped."""
    if not inner or (
        len(inner) == 1 and (inner[0].sort in (Lexeme.SIGN, Lexeme.FUNCTION) or inner[0].text == "d")
    ):
        return inner
    return _infix(inner, opening, closing) or _braced(inner, opening, closing)


def _infix(inner: list[Token], opening: Token, closing: Token) -> list[Token]:
    r"""{a \over b} as \frac{a}{b}, and likewise \choose. Empty if the group has neither."""
    for place, (token, depth) in enumerate(with_depths(inner, ["{"], ["}"])):
        if not depth and token.text in _INFIXES:
            top, bottom = _braced(inner[:place], opening, token), _braced(inner[place + 1 :], token, closing)
            return [opening.spelled(_INFIXES[token.text]), *top, *bottom]
    return []
