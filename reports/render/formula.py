"""A claim's LaTeX may come from anyone, so it is typeset only if it is plain mathematics."""

import re
from functools import lru_cache
from html import escape, unescape
from xml.etree.ElementTree import Element

_LONGEST = 5000  # Characters, as for the text of a statement.
_FUNCTIONS = "log ln lg exp min max lim liminf limsup inf sup gcd det sin cos tan sinh cosh tanh Pr"
_COMMANDS = f"""{_FUNCTIONS}
    alpha beta gamma delta epsilon varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau
    upsilon phi varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega ell infty partial
    frac tfrac dfrac binom tbinom sqrt sum prod int substack limits left right middle big Big bigl bigr
    Bigl Bigr lfloor rfloor lceil rceil langle rangle lvert rvert lVert rVert mid le leq ge geq ne neq ll
    gg sim simeq approx asymp equiv in notin subset subseteq setminus cup cap to mapsto Rightarrow
    Leftarrow Leftrightarrow Longrightarrow rightarrow longrightarrow implies iff wedge vee land lor neg
    lnot not forall exists nexists cdot times pm mp otimes oplus circ top prime bmod pmod dots ldots cdots
    colon quad qquad text mathrm mathbf mathbb mathcal operatorname bar hat tilde vec overline"""
_TOKEN = re.compile(r"\\(?:begin|end)\{(?:cases|matrix|pmatrix)\}|\\[A-Za-z]+|\\.|\^\^|.")
_HARMLESS = {f"\\{name}" for name in (*_COMMANDS.split(), *",;:! {}|_")}
_CLOSERS = {"{": "}", r"\left": r"\right"} | {
    rf"\begin{{{name}}}": rf"\end{{{name}}}" for name in ("cases", "matrix", "pmatrix")
}
_ATTRIBUTES = {"stretchy", "fence", "form", "linethickness", "width", "minsize", "maxsize", "mathvariant"}
_ATTRIBUTES |= {"displaystyle", "scriptlevel", "lspace", "rspace", "columnalign", "accent", "movablelimits"}
_TALL = ("mfrac", "munderover", "munder", "msubsup", "mtable", "msqrt")
_CONNECTIVES, _OPERATORS, _OPENING, _CLOSING = map(set, ("∧∨⇒⇔⟹", "=<>≤≥≠+−", "([{", ")]}"))
_SHORTEST_RUN = 8  # In MathML elements.


def safe_latex(latex: str | None) -> str | None:
    """The formula on one line, or None: then the claim's plain text stands in for it."""
    line = " ".join((latex or "").split())
    return line if _parsed(line) is not None else None


def mathml(latex: str | None, *, inline: bool = False) -> str | None:
    """Browsers do not break a formula into lines, so it is cut into several <math> that may wrap."""
    root = _parsed(" ".join((latex or "").split()))
    if root is None:
        return None
    runs: list[list[Element]] = [[]]
    depth = 0
    for element in root[0]:
        sign, size = _text(element), sum(len([*each.iter()]) for each in runs[-1])
        base = _text(element[0]) if element.tag in ("msub", "msup", "msubsup") else sign  # As in (a+b)^2.
        depth += (sign in _OPENING) - (base in _CLOSING)
        may_break = sign in _CONNECTIVES or element.get("width") in ("1em", "2em")
        if not depth and (may_break or (not inline and sign in _OPERATORS and size > _SHORTEST_RUN)):
            runs.append([])
            element.set("form", "infix")  # At the start of a run, + would be spaced as a sign.
        runs[-1].append(element)
    return "".join(
        f'<math displaystyle="{str(not inline).lower()}">{_row(run)}</math>' for run in runs if run
    )


@lru_cache(maxsize=512)
def _parsed(line: str) -> Element | None:
    from latex2mathml.converter import convert_to_element

    if not (0 < len(line) <= _LONGEST and line.isascii() and line.isprintable() and _is_plain(line)):
        return None
    try:
        root = convert_to_element(line, display="block")
    except Exception:  # Its errors share no base class.
        return None
    return root if all(len(fraction) == 2 for fraction in root.iter("mfrac")) else None


def _is_plain(line: str) -> bool:
    """Known commands only, and every bracket and environment closed."""
    awaited: list[str] = []
    for token in _TOKEN.findall(line):
        if token in _CLOSERS:
            awaited.append(_CLOSERS[token])
        elif token in _CLOSERS.values():
            if not awaited or awaited.pop() != token:
                return False
        elif token in ("&", "\\\\"):
            if not awaited or (token == "&" and not awaited[-1].startswith(r"\end")):
                return False
        elif token not in _HARMLESS and (len(token) > 1 or token in '\\$%#~`"'):
            return False
    return not awaited


def _text(element: Element) -> str:
    return unescape(element.text or "")


def _row(elements: list[Element]) -> str:
    """With the thin spaces that TeX puts around a function's name."""
    parts = []
    is_tall = any(inner.tag in _TALL for element in elements for inner in element.iter())
    for before, element, after in zip([None, *elements], elements, [*elements[1:], None], strict=False):
        name = element[0] if element.tag in ("msub", "msup", "msubsup") else element
        is_function = name.tag == "mi" and _text(name) in _FUNCTIONS.split()
        gaps = [is_function and _needs_gap(other) for other in (before, after)]
        space = '<mspace width="0.17em"></mspace>'
        parts.append(space * gaps[0] + _written(element, is_tall) + space * gaps[1])
    return "".join(parts)


def _needs_gap(neighbour: Element | None) -> bool:
    return neighbour is not None and neighbour.tag not in ("mo", "mrow", "mspace")


def _written(element: Element, may_stretch: bool = True) -> str:
    """The converter's own serialiser would let the contents of \\text through as markup."""
    kept = {name: value for name, value in element.items() if name in _ATTRIBUTES}
    text = _text(element)
    if element.tag == "mo" and text == "/":
        kept |= {"lspace": "0", "rspace": "0"}
    if "fence" in kept and not may_stretch:
        kept["stretchy"] = "false"  # A bracket that may stretch is set with room to spare.
    attributes = "".join(f' {name}="{escape(value)}"' for name, value in kept.items())
    inner = _row(list(element)) if element.tag == "mrow" else "".join(map(_written, element))
    return f"<{element.tag}{attributes}>{escape(text)}{inner}</{element.tag}>"
