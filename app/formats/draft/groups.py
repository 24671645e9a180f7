"""Groups other than braces: environments, formulas and the cells of alignments."""

import re

from sigcodes.formats.draft.machine import BRANCH, MERGE, Doubt, Machine
from sigcodes.formats.draft.macros import Macro
from sigcodes.formats.draft.stream import Item, braced
from sigcodes.proofs.statements.language.latex.commands import DISPLAYS, INNER_DISPLAYS
from sigcodes.proofs.statements.language.latex.tex import PARAGRAPH, environment_of
from sigcodes.proofs.statements.language.tokens import Token

_OPENERS = {r"\bgroup": "{", r"\begingroup": r"\begingroup", r"\left": r"\left", r"\[": "$$", r"\(": "$"}
_CLOSERS = {r"\egroup": "{", r"\endgroup": r"\begingroup", r"\right": r"\left", r"\]": "$$", r"\)": "$"}
_OPENERS |= {r"\equation": "$$", r"\minipage": r"\minipage"}
_CLOSERS |= {r"\endequation": "$$", r"\endminipage": r"\minipage"}
_HIDERS = {r"\comment", r"\verbatim", r"\setbox", r"\BODY"}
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
    if text == ">" and machine.stream.peek() == "{" and not is_in_formula(machine):  # For a table's cells.
        machine.expect_arguments(token, Doubt.AT_ANY_TIME)
    elif text in (r"\item", r"\caption") and (option := machine.stream.option(token)):
        machine.stream.put_back(braced(braced(option, token), token, "[]"))
    elif text in _OPENERS:
        meanings.open(_OPENERS[text], token)
    elif text in _CLOSERS:
        meanings.close(_CLOSERS[text], token)
    elif text in ("&", r"\cr", r"\tabularnewline", r"\middle") or (
        text == "\\\\" and _ALIGNMENT.match(_innermost(machine))
    ):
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
    if not is_formula and not is_in_formula(machine) and _may_hide(machine, f"\\{name}"):
        _in_doubt(machine, token, is_beginning)
        return True
    is_own = meanings.is_own(f"\\{name}") and not (is_formula and not machine.plain(f"\\{name}"))
    if is_beginning:
        is_shown = not is_own or not (is_formula or is_in_formula(machine))
        meanings.open(token.text, token)
    elif is_own and not item.is_final and meanings.is_own(code.token.text):
        machine.stream.put_back([code, item._replace(is_final=True)])
        return True
    else:
        meanings.close(rf"\begin{{{name}}}", token)
        is_shown = not is_own or not (is_formula or is_in_formula(machine))
    if is_shown:
        machine.give(token)
    if is_beginning and is_own and r"\relax" not in meanings.of(code.token.text):
        machine.stream.put_back([code])
    elif token.text == r"\begin{list}":  # Its second argument sets up the list.
        machine.expect_arguments(token, Doubt.ONCE_OR_NEVER)
    return True


def _may_hide(machine: Machine, name: str) -> bool:
    """As the environments of the packages comment, version and environ do, whose bodies are no groups."""
    for meaning in machine.meanings.of(name) if machine.meanings.is_own(name) else ():
        texts = [x.token.text for x in meaning.body] if isinstance(meaning, Macro) else [meaning]
        if not _HIDERS.isdisjoint(texts):
            return True
    return False


def _in_doubt(machine: Machine, token: Token, is_beginning: bool) -> None:
    if is_beginning:
        machine.hiding.append(machine.meanings.state)
        machine.given += [token, token.spelled(BRANCH)]
    elif machine.hiding:
        machine.meanings.blur(machine.hiding.pop(), token.spelled(token.text.replace("end", "begin", 1)))
        machine.given += [token.spelled(MERGE), token]


def is_in_formula(machine: Machine) -> bool:
    return any(map(_FORMULA.match, machine.meanings.openers()))
