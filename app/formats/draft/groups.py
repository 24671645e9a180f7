"""Groups other than braces: environments, formulas and the cells of alignments."""

import re

from sigcodes.formats.draft.machine import Machine
from sigcodes.formats.draft.stream import Item
from sigcodes.proofs.statements.language.latex.commands import DISPLAYS, INNER_DISPLAYS
from sigcodes.proofs.statements.language.latex.tex import PARAGRAPH, environment_of
from sigcodes.proofs.statements.language.tokens import Token

_OPENERS = {r"\bgroup": "{", r"\begingroup": r"\begingroup", r"\left": r"\left", r"\[": "$$", r"\(": "$"}
_CLOSERS = {r"\egroup": "{", r"\endgroup": r"\begingroup", r"\right": r"\left", r"\]": "$$", r"\)": "$"}
_ALIGNMENT = re.compile(r"\\begin\{.*(align|array|tab|matrix|cases|gather|multline|split)")
_FORMULA = re.compile(rf"\$|\\begin\{{({'|'.join(DISPLAYS)})\*?\}}")


def obey(machine: Machine, item: Item) -> bool:
    token, text, meanings = item.token, item.token.text, machine.meanings
    if text in (r"\begin", r"\end") and machine.stream.peek() == "{":
        name = "".join(each.text for each in machine.expanded(machine.stream.argument(token)))
        machine.stream.put_back([Item(token.spelled(f"{text}{{{name}}}"), item.depth)])
        return True
    if text.startswith((r"\begin{", r"\end{")):
        return _environment(machine, item)
    if text == "$":
        return _dollar(machine, token)
    if text in _OPENERS:
        meanings.open(_OPENERS[text], token)
    elif text in _CLOSERS:
        meanings.close(_CLOSERS[text], token)
    elif text in ("&", r"\cr", r"\middle") or (text == "\\\\" and _ALIGNMENT.match(_innermost(machine))):
        meanings.end_cell(token)
    elif text == PARAGRAPH and _innermost(machine) == "$":  # A stray dollar.
        meanings.close("$", token)
    return False


def _innermost(machine: Machine) -> str:
    return next(machine.meanings.openers(), "")


def _dollar(machine: Machine, token: Token) -> bool:
    innermost = _innermost(machine)
    machine.give(token)
    if innermost != "$" and (second := machine.stream.next()):
        if second.token.text == "$" and not second.token.gap:
            machine.give(second.token)
            token = token.spelled("$$")
        else:
            machine.stream.put_back([second])
    if innermost == token.text:
        machine.meanings.close(token.text, token)
    else:
        machine.meanings.open(token.text, token)
    return True


def _environment(machine: Machine, item: Item) -> bool:
    r"""\begin{x} opens a group and runs \x. \end{x} runs \endx, and comes again, as final, to close it."""
    token, meanings = item.token, machine.meanings
    is_beginning, name = token.text.startswith(r"\begin"), token.text.partition("{")[2][:-1]
    code = Item(token.spelled(f"\\{name}" if is_beginning else f"\\end{name}"), item.depth)
    is_formula = environment_of(token) in (*DISPLAYS, *INNER_DISPLAYS, "cases")
    is_own = meanings.is_own(f"\\{name}") and not (is_formula and not machine.plain(f"\\{name}"))
    if is_beginning:
        is_shown = not is_own or not (is_formula or _is_in_formula(machine))
        meanings.open(token.text, token)
    elif is_own and not item.is_final and meanings.is_own(code.token.text):
        machine.stream.put_back([code, item._replace(is_final=True)])
        return True
    else:
        meanings.close(rf"\begin{{{name}}}", token)
        is_shown = not is_own or not (is_formula or _is_in_formula(machine))
    if is_shown:
        machine.give(token)
    if is_beginning and is_own and r"\relax" not in meanings.of(code.token.text):
        machine.stream.put_back([code])
    return True


def _is_in_formula(machine: Machine) -> bool:
    return any(map(_FORMULA.match, machine.meanings.openers()))
