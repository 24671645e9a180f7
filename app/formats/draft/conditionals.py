r"""Conditionals, and the commands that steer expansion. Only \iftrue, \iffalse and switches are decided."""

from itertools import pairwise

from sigcodes.formats.draft.latex_names import is_conditional, is_test
from sigcodes.formats.draft.machine import (
    ANY_ARGUMENT,
    BRANCH,
    MERGE,
    SWITCHES,
    Conditional,
    Doubt,
    Machine,
)
from sigcodes.formats.draft.stream import END_OF_FILE, Item, braced
from sigcodes.proofs.statements.language.latex.printed import UNEXPANDED
from sigcodes.proofs.statements.language.tokens import Token, Unreadable

ANY_TEXT = UNEXPANDED + "*"  # In a name that \csname made.
_TOKENS_IT_TESTS = {r"\ifx": 2, r"\ifdefined": 1}
_BOUNDARIES = (r"\else", r"\or", r"\fi", r"\repeat")
_WITH_TWO_BRANCHES = (r"\@ifundefined", r"\@ifpackageloaded", r"\@ifclassloaded", r"\iftoggle", r"\ifbool")
# How many arguments each takes, and which of them it leaves, if any.
_CHOOSING = {r"\@gobble": (1, -1), r"\@gobbletwo": (2, -1), r"\@firstofone": (1, 0)}
_CHOOSING |= {r"\@firstoftwo": (2, 0), r"\@secondoftwo": (2, 1)}
_LONGEST_CHAIN = 200  # Of \expandafter, each of which is a call here.


def obey(machine: Machine, item: Item) -> bool:
    command, text, stream = item.token, item.token.text, machine.stream
    if text == r"\unless":
        following = stream.take()
        if following and (test := machine.resolved(following)):
            _open(machine, test.token, is_negated=True)
    elif text in _BOUNDARIES:
        _boundary(machine, command)
    elif text == r"\csname":
        stream.put_back([_made_name(machine, item)])
    elif text in (r"\@nameuse", r"\UseName", r"\csuse"):
        name = stream.argument(command)
        stream.put_back([Item(command.spelled(r"\csname")), *name, Item(command.spelled(r"\endcsname"))])
    elif text in _CHOOSING:
        count, kept = _CHOOSING[text]
        stream.put_back([*(stream.argument(command) for _ in range(count)), []][kept])
    elif text == r"\expandafter":
        _expand_after(machine, _LONGEST_CHAIN)
    elif text.startswith(r"\if") and is_conditional(text, stream.peek()):
        _open(machine, command)
    elif is_test(text) or (text.startswith(r"\if") and text != r"\iff"):
        machine.last_test = (command, machine.meanings.state)
        if text in _WITH_TWO_BRANCHES:
            arguments = [stream.argument(command) for _ in range(3)]
            stream.put_back([each for argument in arguments for each in braced(argument, command)])
        while len(stream.peek()) > 1 and stream.peek() not in _BOUNDARIES:  # The names that it tests.
            stream.take()
        machine.expect_arguments(command, Doubt.ONCE_OR_NEVER, chooses=True)
        return False
    else:
        return False
    return True


def _open(machine: Machine, command: Token, *, is_negated: bool = False) -> None:
    if command.text in SWITCHES and not machine.outer:
        if SWITCHES[command.text] != is_negated or _skip(machine, command, r"\else") == r"\else":
            machine.conditionals.append(Conditional(command))
        return
    for _ in range(_TOKENS_IT_TESTS.get(command.text, 0)):
        machine.stream.take()
    machine.conditionals.append(Conditional(command, machine.meanings.state))
    machine.shared.branchings += 1
    machine.given += [command.spelled(BRANCH), command.spelled(UNEXPANDED + command.text)]


def _boundary(machine: Machine, command: Token) -> None:
    meanings, is_end = machine.meanings, command.text in (r"\fi", r"\repeat")
    if not machine.conditionals and machine.last_test:  # So that was a conditional after all.
        machine.conditionals.append(Conditional(*machine.last_test))
    if not machine.conditionals:
        return
    conditional = machine.conditionals[-1]
    if is_end or conditional.before is None:
        machine.conditionals.pop()
    if conditional.before is None:
        if not is_end:
            _skip(machine, conditional.command, r"\fi")
        return
    machine.given += [command.spelled(UNEXPANDED + command.text), command.spelled(MERGE)]
    machine.is_global = None if machine.is_global is not False else False
    if not is_end:
        conditional.ends.append(meanings.state)
        conditional.has_else |= command.text == r"\else"
        meanings.state = conditional.before
        machine.given.append(command.spelled(BRANCH))
        return
    for end in conditional.ends if conditional.has_else else (*conditional.ends, conditional.before):
        meanings.join(end, conditional.command)
    if command.text == r"\repeat":
        meanings.blur(conditional.before, command)


def _skip(machine: Machine, command: Token, end: str) -> str:
    r"""To `end` or \fi. TeX counts the conditionals that have their meaning by now, so not a \newif here."""
    depth, previous, new = 0, "", set()
    while (item := machine.stream.next()) and (text := item.token.text) != END_OF_FILE:
        if text[0] == "%":
            why = f"the conditional in line {command.line} skips it"
            machine.shared.marks_passed.setdefault((item.token.file, item.token.line), (why, False))
        elif text[0] == "\\":
            meanings = {text} if item.is_final else machine.meanings.of(text)
            if previous == r"\newif" and not machine.meanings.is_own(text):
                new.add(text)
            if not depth and meanings & {end, r"\fi"}:
                return r"\fi" if r"\fi" in meanings else end
            opens = any(isinstance(x, str) and is_conditional(x, machine.stream.peek()) for x in meanings)
            depth += (opens and text not in new) - (r"\fi" in meanings)
            previous = text
    raise Unreadable(command, r"this conditional has no \fi in its file")


def _made_name(machine: Machine, item: Item) -> Item:
    """A part that is not known leaves a pattern, which is an UNEXPANDED token."""
    name, inner = "\\", []
    while (part := machine.stream.next()) and part.token.text not in (r"\endcsname", END_OF_FILE):
        inner += [part] * (part.token.text[0] != "%")
    for token in machine.expanded(inner):
        if len(token.text) > 1 and token.text != ANY_ARGUMENT:  # It may take what follows as its arguments.
            name += ANY_TEXT
            break
        name += token.text
    is_spaced = any(each.token.gap and len(before.token.text) == 1 for before, each in pairwise(inner))
    name = UNEXPANDED + name if UNEXPANDED in name else name + " " * 2 * is_spaced  # So it is another name.
    return Item(item.token.spelled(name), item.depth)


def _expand_after(machine: Machine, room: int) -> None:
    stream = machine.stream
    first, second = stream.take(), stream.take()
    if not first or not second:
        stream.put_back([first] if first else [])
        return
    name = second.token.text
    is_own = not second.is_final and machine.meanings.is_own(name)
    if is_own and (macro := machine.plain(name)):
        machine.expand(second, macro)
    elif is_own and any(not isinstance(x, str) for x in machine.meanings.of(name)):
        stream.put_back([Item(second.token.spelled(f"{UNEXPANDED}\\{ANY_TEXT}")), second])
    elif name == r"\expandafter" and room:
        _expand_after(machine, room - 1)
    elif name == r"\csname":
        stream.put_back([_made_name(machine, second)])
    elif name in _BOUNDARIES and not all(each.before is None for each in machine.conditionals[-1:]):
        stream.put_back([second])  # What `first` takes stands beyond the \fi.
        if any(not isinstance(x, str) for x in machine.meanings.of(first.token.text)):
            machine.use_aside(first, may_peek=False)
            return
    elif name in _BOUNDARIES:
        _boundary(machine, second.token)
    elif (test := machine.resolved(second)) and test.token.text in SWITCHES:
        _open(machine, test.token)
    else:
        stream.put_back([second])
    stream.put_back([first])
