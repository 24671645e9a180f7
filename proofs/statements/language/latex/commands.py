"""What LaTeX's commands mean to the reader. One that is in no table is refused where it stands."""

from typing import Any


def _each(names: str, meaning: Any = "") -> dict[str, Any]:
    return {f"\\{name}": meaning for name in names.split()}


# As the grammar spells them.
SIGNS = {
    **_each("le leq leqslant leqq", "<="),
    **_each("ge geq geqslant geqq", ">="),
    **_each("ne neq", "!="),
    **_each("lt lneq lneqq", "<"),
    **_each("gt gneq gneqq", ">"),
    **_each("sim", "~"),
    **_each("equiv", "≡"),
    **_each("mid divides", "∣"),
    **_each("nmid", "∤"),
    **_each("cdot times ast cdotp", "*"),
    **_each("div slash", "/"),
    **_each("bmod", "%"),
    **_each("mod", "mod"),
    **_each("land wedge", "and"),
    **_each("lor vee", "or"),
    **_each("neg lnot", "not"),
    **_each("implies Rightarrow Longrightarrow", "implies"),
    **_each("iff Leftrightarrow Longleftrightarrow", "iff"),
    **_each("forall", "for"),
    **_each("in", "in"),
    **_each("colon", ":"),
    **_each("to rightarrow longrightarrow", "→"),
    **_each("downarrow searrow", "↓"),
    **_each("uparrow nearrow", "↑"),
    **_each("approx simeq approxeq", "~="),
    **_each("Vert parallel lVert rVert", r"\|"),
    **_each("mapsto longmapsto", "↦"),
    **_each("infty", "∞"),
    **_each("prime", "'"),
    **_each("lfloor", "⌊"),
    **_each("rfloor", "⌋"),
    **_each("lceil", "⌈"),
    **_each("rceil", "⌉"),
    **_each("vert", "|"),
    **_each("lbrack", "["),
    **_each("rbrack", "]"),
    **_each("lbrace", r"\{"),
    **_each("rbrace", r"\}"),
    **_each("surd", "√"),
    **_each("dots ldots cdots dotsb dotsc dotsm", "..."),
    **_each("triangleq coloneqq coloneq eqqcolon", ":="),
    **_each("quad qquad hfill", r"\quad"),
    "∑": r"\sum",
    "∏": r"\prod",
    "∫": r"\int",
    "∂": r"\partial",
}
UNREAD_RELATIONS = _each("ll gg lesssim gtrsim asymp propto doteq")
NEGATED = {"=": "!=", "≡": "≢", "∣": "∤", "|": "∤"}  # By \not.
FRACTION_COMMANDS = _each("frac dfrac tfrac cfrac nicefrac sfrac", r"\frac") | _each(
    "binom dbinom tbinom", r"\binom"
)
SPACES = {*_each(", : ; > thinspace medspace thickspace enspace enskip space"), "\\ ", "~"}
LEFT = _each("left mleft bigl Bigl biggl Biggl")
RIGHT = _each("right mright bigr Bigr biggr Biggr")
SIZES = _each("big Big bigg Bigg bigm Bigm biggm Biggm middle")
WORD_COMMANDS = _each("text textrm textnormal textit textup textsf mbox hbox emph")
NAME_COMMANDS = _each("mathrm mathit mathsf operatorname")
ACCENTS = {r"\hat": "hat", r"\widehat": "hat", r"\bar": "bar", r"\overline": "bar"}
ACCENTS |= {r"\tilde": "tilde", r"\widetilde": "tilde"}
# Commands that put brackets around their argument, as mathtools and physics define them.
FENCES = {r"\floor": "⌊⌋", r"\ceil": "⌈⌉", r"\abs": (r"\lvert", r"\rvert"), r"\pqty": "()", r"\bqty": "[]"}
FENCES |= dict.fromkeys((r"\qty", r"\quantity", r"\Bqty"), (r"\{", r"\}"))

# Commands that print nothing of the formula, with how many arguments each takes along.
SILENT = {
    **_each("! nonumber notag displaystyle textstyle scriptstyle limits nolimits qedhere qed", 0),
    **_each("allowbreak nobreak displaybreak relax rm it mathstrut strut protect xspace par", 0),
    **_each("negthinspace small footnotesize IEEEnonumber IEEEyesnumber IEEEQEDhere", 0),
    **_each("label tag phantom hphantom vphantom vspace color footnote", 1),
    **_each("intertext shortintertext noalign", 1),
}
STACKING = _each("overset underset stackrel", 1)
# Commands that print their last argument as it is, with how many come before it.
WRAPPERS = {
    **_each("boxed ensuremath lefteqn mathop mathrel mathbin mathord mathopen mathclose", 0),
    **_each("smash shoveleft shoveright underbrace overbrace mathclap mathllap mathrlap", 0),
    **_each("textcolor", 1),
    **STACKING,
}
# Environments that hold a formula, with how many arguments each takes. Some stand only within another.
DISPLAYS = dict.fromkeys(("equation", "align", "eqnarray", "multline", "gather", "flalign"), 0)
DISPLAYS |= {"displaymath": 0, "math": 0, "dmath": 0, "alignat": 1, "IEEEeqnarray": 1}
INNER_DISPLAYS = {"split": 0, "aligned": 0, "gathered": 0, "multlined": 0, "alignedat": 1}

ADVICE = {
    "...": r"write \sum or \prod",
    ":=": "this is a definition, and claims nothing",
    **_each("ll gg lesssim gtrsim asymp propto", "it has several meanings; write O(.) or o(.)"),
    **_each("doteq", "it may define a symbol, or compare exponents; write a define, or a limit"),
    **_each("pm mp", "write one formula for each sign"),
    **_each("iint iiint oint", r"write one \int_a^b for each variable"),
    **_each("partial nabla", r"write \frac{\partial}{\partial x}"),
    **_each("Pr", r"a probability needs a variable with a define such as X \sim Bin(n, p)"),
    **_each("mathbb", "there are no sets, and a probability or expectation needs a variable with a law"),
    **_each("subset subseteq cup cap setminus notin bigcup bigcap emptyset", "there are no sets"),
    **_each(
        "vec mathbf boldsymbol bm mathcal otimes |", "only numbers are read, unless a define gives it a value"
    ),
    **_each("limsup liminf", r"only \lim is read"),
    **_each("sup inf", r"it needs a range, as in \sup_{x > 0}"),
    **_each("exists", "give it among the ranges, as in 'exists C in (0, oo)'"),
    **_each("stack", r"write \binom{n}{k}, or \binom{n}{k}_q"),
    "in": "only a condition may say where a variable lies",
    "→": r"write \lim",
    "!": "there is no double factorial; (n!)! needs its brackets",
    ")": "it closes no bracket",
    "_": "a subscript belongs to a name, or to a symbol that has a define",
    **dict.fromkeys("\a\b\f\v", "in Python, write LaTeX as a raw string: r'...'"),
}
