r"""What is known of the commands that a draft does not define itself.

latex_names.json lists the names that have a meaning in LaTeX, and those that a few packages add. No other
package is known, so the names of its commands must tell what they may do.
"""

import json
import re
from functools import cache
from pathlib import Path

from sigcodes.proofs.statements.language.latex import commands

HEADINGS = (r"\chapter", r"\section", r"\subsection")
# What they take is not printed in its place.
HIDING = {r"\index", r"\glossary", r"\nomenclature", r"\phantom", r"\hphantom", r"\vphantom", r"\deleted"}
HIDING |= {r"\replaced", r"\markboth", r"\markright", r"\addcontentsline", r"\addtocontents", r"\typeout"}
HIDING |= {r"\todo", r"\sbox", r"\savebox", r"\marginpar"}
# They arrange the page, so they may be redefined in ways that are not followed.
LAYOUT = {*commands.SILENT, *commands.SPACES, *commands.SIZES, *HEADINGS, "\\\\", r"\[", r"\]", r"\(", r"\)"}
# Commands that take a whole macro for an argument before it is expanded, with how many arguments they have.
# \sqrt, \overline and the scripts are not among them: they take the first token that the macro gives.
WHOLE_ARGUMENTS = {
    **dict.fromkeys((*commands.WORD_COMMANDS, *commands.NAME_COMMANDS, *commands.ACCENTS, r"\pmod"), 1),
    **dict.fromkeys((r"\mathcal", r"\mathbb", r"\hspace", r"\textbf", r"\textit", r"\emph", *HEADINGS), 1),
    **commands.SILENT,
    **{name: before + 1 for name, before in commands.WRAPPERS.items()},
    **dict.fromkeys(commands.FRACTION_COMMANDS, 2),
}
for _primitive in ("overline", "mathop", "mathrel", "mathbin", "mathord", "mathopen", "mathclose"):
    WHOLE_ARGUMENTS.pop(f"\\{_primitive}", None)

_BRINGS = {"amsmath": "mathtools physics amsart amsbook beamer", "amssymb": "amsfonts"}
_BARE_CLASSES = {"article", "report", "book"}
# Tests that take their branches in braces, and have no \fi.
_TEST = re.compile(
    r"\\(If|@if|if(thenelse|def(?!ined)|undef|cs(?!name)|str|bool|toggle|blank|num.|dim.|inlist)|not(bool|toggle))"
)
_SURELY_A_SWITCH = re.compile(
    r"\\if(|x|case|cat|csname|defined|dim|eof|num|odd|true|false|inner|void|[hvm]mode|[hv]box"
    r"|pdf|(pdf|xe|lua)tex|@.*|CLASS.*)"
)
_LATEX_DEFINES = re.compile(
    r"\\((char|mathchar|count|dimen|skip|toks)def|futurelet|read|new(count|dimen|length|skip|toks)"
    r"|(New|Renew|Provide|Declare).*(Command|Copy|Environment|Symbol|Delimiter|Accent|Alphabet)|DeclarePaired.*)"
)
_PACKAGE_DEFINES = re.compile(
    r"(?i)def$|deft|let$|^.(@|x|g|e)*(new|renew|declare|provide|patch|let|foreach|FP|(?-i:Str[A-Z]))|^.@t?for$"
    r"|(app|pre|add)to|macro|command|cmd$|environ|^.(cs|@name)|^.(setbool|bool(true|false))"
)
_LATEX_DEFERS = re.compile(
    r"\\(At[A-Z]|Before|After|AddToHook|DeclareOption|every|toks|(upp|low)ercase|do$|write|detok|unexp"
    r"|(title|author|date|scantokens)$)"
)


@cache
def _names() -> dict[str, frozenset[str]]:
    listed = json.loads(Path(__file__).with_suffix(".json").read_text())
    return {key: frozenset(f"\\{x}" for x in " ".join(lines).split()) for key, lines in listed.items()}


@cache
def is_standard(name: str) -> bool:
    return (not name[1:2].isalpha() and len(name) <= 2) or any(name in each for each in _names().values())


def is_defined(name: str, loaded: set[str]) -> bool | None:
    """Whether LaTeX or the `loaded` classes and packages define it. None if one of them may bring it."""
    if name == r"\relax" or not is_standard(name):
        return False
    package = next((key for key, names in _names().items() if name in names), "latex")
    if package == "latex" or not loaded.isdisjoint((package, *_BRINGS.get(package, "").split())):
        return True
    return None if package != "physics" and loaded - _BARE_CLASSES - _names().keys() else False


def is_test(name: str) -> bool:
    return _TEST.match(name) is not None


def is_conditional(name: str, following: str) -> bool:
    r"""Whether a \fi closes it. Before a brace, an unknown \if... is taken for a test."""
    if not name.startswith(r"\if") or name == r"\iff" or is_test(name):
        return False
    return following != "{" or _SURELY_A_SWITCH.fullmatch(name) is not None


@cache
def may_define(name: str) -> bool:
    """Whether it may give a meaning to the name that follows it."""
    if is_standard(name):
        return _LATEX_DEFINES.fullmatch(name) is not None
    return _PACKAGE_DEFINES.search(name) is not None and not is_test(name)


@cache
def may_keep_arguments(name: str) -> bool:
    """Whether what follows it in braces may be run later, or often, or never."""
    return not is_standard(name) or _LATEX_DEFERS.match(name) is not None
