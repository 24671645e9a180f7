"""The commands that give a name a meaning. Those that are not modelled put the name in doubt."""

import re
from itertools import pairwise

from sigcodes.formats.draft.conditionals import ANY_TEXT
from sigcodes.formats.draft.latex_names import is_standard, may_define
from sigcodes.formats.draft.machine import ANY_ARGUMENT, Machine
from sigcodes.formats.draft.macros import DEFINING, Macro, items_of, read_definition
from sigcodes.formats.draft.meanings import UNKNOWN, Meaning
from sigcodes.formats.draft.stream import Item, spelled
from sigcodes.proofs.statements.language.latex.commands import DISPLAYS
from sigcodes.proofs.statements.language.latex.printed import UNEXPANDED
from sigcodes.proofs.statements.language.names import LETTER_COMMANDS
from sigcodes.proofs.statements.language.tokens import Token

THEOREM = "\\relax"  # What the command of a theorem's environment means here.
_PREFIXES = (r"\long", r"\protected", r"\outer")
_ONLY_IF_NEW = (r"\providecommand", r"\ProvideDocumentCommand", r"\ProvideDocumentEnvironment")
_ONLY_FOR_NEW = (r"\newcommand", r"\NewDocumentCommand", r"\DeclareMathOperator", r"\DeclarePairedDelimiter")
_QUOTING = (r"\string", r"\noexpand", r"\meaning", r"\show")
_SPELLS_ITS_NAME = re.compile(r"(?i)\\(cs|@name|(set)?bool)|.*environ")
_BEFORE_A_TARGET = re.compile(r"(\[.*\])?\{?")
_MAKES_A_HIDER = re.compile(  # An environment that takes its body whole, and may not run it.
    r"\\((include|exclude|special|general|mark)(comment|version)|(New|Renew)Environ"
    r"|lstnewenvironment|DefineVerbatimEnvironment)"
)
_SET_BY_A_KEY, _SET_BY_TIKZ = r"store(?: in)? ?= ?(\\[A-Za-z]+)", r"(\\[A-Za-z]+) ?="
_MEASURED = re.compile(r"\\begin\{(align|flalign|gather|multline|tabularx)")  # TeX runs these twice.


def obey(machine: Machine, item: Item) -> bool:
    command, text, stream = item.token, item.token.text, machine.stream
    if text == r"\global":
        machine.is_global = True
        return True
    if text in DEFINING:
        _define(machine, command)
    elif text == r"\let":
        _let(machine, command)
    elif text == r"\newif":
        switch = spelled(stream.argument(command)) or r"\if"
        _assign(machine, switch, frozenset([r"\iffalse"]), command)
        for value in ("true", "false") if UNEXPANDED not in switch else ():
            body = (*items_of(r"\let"), Item(command.spelled(switch)), *items_of(rf"\if{value}"))
            _assign(machine, f"\\{switch[3:]}{value}", frozenset([_Setter(body)]), command)
    elif text == r"\newtheorem":
        stream.accept("*")
        _assign(machine, f"\\{spelled(stream.argument(command))}", frozenset([THEOREM]), command)
    elif _MAKES_A_HIDER.fullmatch(text):
        hider = Macro(tuple(items_of(r"\BODY")), None)
        _assign(machine, f"\\{spelled(stream.argument(command))}", frozenset([hider]), command)
        return False
    elif text == r"\DeclareUnicodeCharacter":
        code, meaning = spelled(stream.argument(command)), stream.argument(command)
        if re.fullmatch(r"[0-9A-Fa-f]{4}", code):
            _assign(machine, chr(int(code, 16)), frozenset([Macro(tuple(meaning))]), command)
    elif text in (r"\catcode", r"\mathcode"):
        _recode(machine, command)
    elif text in (r"\aftergroup", r"\afterassignment"):
        if (later := stream.take()) and len(later.token.text) > 1:
            machine.postpone(later, command)
    elif text == r"\ExplSyntaxOn":
        _pass_over_expl3(machine, command)
    elif text in _QUOTING and not (machine.outer and text == r"\noexpand"):
        machine.give(command)
        stream.take()
    elif text == r"\globaldefs":
        machine.meanings.define({text: frozenset([r"\relax"])}, command)
    elif text not in _PREFIXES:
        if text.startswith((r"\tikz", r"\pgf", r"\DeclareKeys")):
            pattern = _SET_BY_TIKZ if text == r"\tikzmath" else _SET_BY_A_KEY
            machine.meanings.doubt(re.findall(pattern, spelled(stream.nearby())), command)
        if may_define(text) and UNEXPANDED not in text:
            _doubt_target(machine, command)
        return False
    machine.is_global = machine.is_global if text in _PREFIXES else False
    return True


class _Setter(Macro):
    r"""\footrue names a conditional, but runs none."""

    programming = frozenset[str]()


def _define(machine: Machine, command: Token) -> None:
    meanings, text = machine.meanings, command.text
    machine.is_global = text in (r"\gdef", r"\xdef") or machine.is_global
    definitions = read_definition(command, machine.stream)
    is_defined = meanings.is_defined(definitions[0][0])
    if text in _ONLY_IF_NEW and is_defined:
        return
    if definitions[0][0] == r"\^" and text.endswith("def"):  # \^^43 is \C.
        _doubt(machine, f"{UNEXPANDED}\\{ANY_TEXT}", command)
    before = meanings.state
    for name, macro in definitions:
        if name.isalpha() and name.isascii():  # As after \ExpandArgs.
            meanings.doubt([f"\\{name}"], command)
        _assign(machine, name, frozenset([macro]), command)
        if "@" in name or name == r"\do":
            _note_hook(machine, macro, command)
    # To define a name anew is an error, after which TeX goes on with the old meaning.
    if (text in _ONLY_IF_NEW and is_defined is None) or (text in _ONLY_FOR_NEW and is_defined):
        meanings.join(before, command)


def _note_hook(machine: Machine, macro: Macro, command: Token) -> None:
    """LaTeX's own code may call such a macro at any time, and so change the draft's."""
    meanings = machine.meanings
    texts = (each.token.text for each in macro.body if each.token.text not in "{*")
    for before, name in pairwise(texts):
        if (before in DEFINING or before == r"\let") and name[1:].isalpha() and not is_standard(name):
            meanings.lasting[name], meanings.causes[name] = UNKNOWN, command


def _let(machine: Machine, command: Token) -> None:
    stream, meanings = machine.stream, machine.meanings
    target = stream.take()
    stream.accept("=")
    if target and (source := stream.take()):
        name = source.token.text
        found = frozenset[Meaning]([name]) if source.is_final else meanings.of(name)
        meanings.causes[target.token.text] = meanings.causes.get(name, command)
        _assign(machine, target.token.text, UNKNOWN if UNEXPANDED in name else found, command)


def _assign(machine: Machine, name: str, meaning: frozenset[Meaning], command: Token) -> None:
    meanings = machine.meanings
    if UNEXPANDED in name:
        return _doubt(machine, name, command)
    if len(name) == 1 and name.isascii() and name != "~":
        return None  # It can be defined only with a new code, which has put it in doubt.
    is_global = None if meanings.is_own(r"\globaldefs") else machine.is_global
    openers = list(meanings.openers()) if is_global is not False else []
    before = meanings.state
    meanings.define({name: meaning}, command, is_global is not False)
    if is_global is None:
        everywhere, meanings.state = meanings.state, before
        meanings.define({name: meaning}, command)
        meanings.join(everywhere, command)
    if any(_is_unknown_environment(machine, opener) for opener in openers):  # It may hide its body.
        meanings.join(before, command)
    if any(map(_MEASURED.match, openers)):
        machine.given.append(command.spelled(UNEXPANDED + name))
    return None


def _is_unknown_environment(machine: Machine, opener: str) -> bool:
    name = opener.removeprefix(r"\begin{").rstrip("*}")
    if not opener.startswith(r"\begin{") or name in (*DISPLAYS, "proof"):
        return False
    code = f"\\{name}"
    return not (is_standard(code) or machine.plain(code) or THEOREM in machine.meanings.of(code))


def _doubt(machine: Machine, name: str, command: Token) -> None:
    """`name` may be a pattern, or an argument that was not read."""
    names, pattern = [name], name.removeprefix(UNEXPANDED)
    if ANY_TEXT in name:
        start = pattern.partition(UNEXPANDED)[0]
        own = (x for x in machine.meanings.table if x.startswith(start) and ("@" in start or "@" not in x))
        names = [x for x in own if not x.startswith(r"\end") or start != "\\"]
    elif name.strip() == ANY_ARGUMENT:
        texts = (each.token.text for each in machine.nearby())
        names = [x for x in texts if x[0] == "\\" and x[1:].isalpha() and not _steers(x)]
    elif UNEXPANDED in name:
        names = machine.spellings(pattern)
    machine.meanings.doubt([x for x in names if UNEXPANDED not in x], command)


def _steers(name: str) -> bool:
    return name in DEFINING or name in (r"\let", r"\else", r"\fi", r"\expandafter", r"\csname", r"\endcsname")


def _doubt_target(machine: Machine, command: Token) -> None:
    r"""The first name after it: as in \chardef\x, \pgfmathsetmacro{\x}, \read1 to\x or \csdef{x}."""
    stream, text = machine.stream, command.text
    stream.accept("*")
    if _SPELLS_ITS_NAME.match(text) and stream.peek() == "{":
        tokens = machine.expanded(stream.argument(command))
        name = "".join(x.text if len(x.text) == 1 or x.text == ANY_ARGUMENT else ANY_TEXT for x in tokens)
        name = f"\\if{name}" if "bool" in text else f"\\{name}"
        _doubt(machine, UNEXPANDED * (UNEXPANDED in name) + name, command)
        return
    nearby = [each.token.text for each in stream.nearby()]
    if text == r"\DeclareMathSymbol" and nearby[:1] == ["{"]:
        # A letter is declared anew for the sake of its font.
        is_letter = "".join(nearby[1:2]).isalnum() or "".join(nearby[1:2])[1:] in LETTER_COMMANDS
        machine.meanings.doubt([] if is_letter else nearby[1:2], command)
        return
    names = [x for x in nearby if x[0] == "\\" and not _steers(x)]
    if text.startswith(r"\Str"):  # xstring puts its result last, in brackets.
        names = [x for before, x in pairwise(nearby) if before == "[" and x in names]
    elif text == r"\foreach" and "i" in nearby:  # Its variables stand before the word "in".
        names = [x for x in nearby[: nearby.index("i")] if x in names]
        for _ in range(nearby.index("i") + 2):
            stream.next()
    else:
        before = "".join(nearby[: nearby.index(names[0])]) if names else ""
        names = names[: text == r"\read" or bool(_BEFORE_A_TARGET.fullmatch(before))]
        if names and nearby[0] == names[0]:
            stream.next()
    if text == r"\foreach":
        machine.meanings.doubt(names, command, is_global=False)
    else:
        for name in names:
            _doubt(machine, name, command)


def _recode(machine: Machine, command: Token) -> None:
    """A character with a new code may print anything, until its group ends."""
    stream = machine.stream
    if stream.accept("`"):
        character = stream.take()
        name = character.token.text[-1] if character and stream.peek() != "^" else ""
    else:
        base, digits = 16 if stream.accept('"') else 8 if stream.accept("'") else 10, ""
        while len(digits) < 3 and stream.peek() in [*"0123456789ABCDEF"[:base]] and (digit := stream.take()):
            digits += digit.token.text
        name = chr(int(digits, base)) if digits else ""
    if name.strip() and name not in "@%#{}\\$&":
        machine.meanings.doubt([name], command, is_global=machine.is_global is not False)


def _pass_over_expl3(machine: Machine, command: Token) -> None:
    """Its names are split here at every underscore, so only those that it may define are noted."""
    texts: list[str] = []
    while machine.stream.peek() not in ("", r"\ExplSyntaxOff") and (item := machine.stream.next()):
        texts.append(item.token.text)
    code = " ".join(texts)
    defined = re.findall(
        r"(?:: N[ A-Za-z]*|Command|command|def|let) (?:\{ )?(\\[A-Za-z]+)(?![A-Za-z]| [_:])", code
    )
    spelled_out = (x.replace(" ", "") for x in re.findall(r": c[ A-Za-z]*\{ ([A-Za-z ]+)\}", code))
    for name in (*defined, *(f"\\{x}" for x in spelled_out)):
        machine.meanings.lasting[name], machine.meanings.causes[name] = UNKNOWN, command
