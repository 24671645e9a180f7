"""The fixed parts of the letter to the authors, and those that need no knowledge of the audit."""

import re

from sigcodes.proofs.statements.claims.results import Erratum
from sigcodes.proofs.statements.language.outcomes import Evaluation, Outcome
from sigcodes.reports import tex
from sigcodes.reports.formula import safe_latex

PREAMBLE = r"""\documentclass[a4paper,10pt]{article}
\usepackage{amsmath,amssymb,array,booktabs,graphicx,longtable,parskip}
\usepackage[margin=22mm]{geometry}
\sloppy
\setlength{\parskip}{4pt plus 1pt}
\AtBeginDocument{\abovedisplayskip=4pt \belowdisplayskip=4pt \abovedisplayshortskip=2pt}
\newcolumntype{P}[1]{>{\raggedright\arraybackslash}p{#1\linewidth}}
\newcommand{\keep}[1]{\par\vskip 0pt plus #1\penalty-100\vskip 0pt plus -#1}
\newcommand{\heading}[1]{\keep{90pt}\section*{#1}}
\newcommand{\point}[1]{\keep{70pt}\medskip{\raggedright\large\bfseries\boldmath #1\par}\nopagebreak}
\newcommand{\lead}[1]{\textit{#1.}\ }
\newenvironment{compact}{\list{$\bullet$}{\leftmargin=12pt \topsep=0pt \itemsep=2pt \parsep=0pt}}{\endlist}
\long\def\replacement#1#2{\par\noindent\fbox{\parbox{\dimexpr\linewidth-2\fboxsep-2\fboxrule}{%
  {\small\textit{Suggested text. #1.}}\par\smallskip #2}}\par}
% A formula that is too wide is shrunk a little, or else broken into lines.
\newsavebox{\measured}
\newcommand{\formula}[1]{\par\nopagebreak\sbox{\measured}{$\displaystyle #1$}{\centering
  \ifdim\wd\measured>1.35\linewidth
    \resizebox{\linewidth}{!}{\parbox{1.4\linewidth}{\centering\lineskip=6pt $\displaystyle #1$}}%
  \else\ifdim\wd\measured>\linewidth \resizebox{\linewidth}{!}{\usebox{\measured}}%
  \else\usebox{\measured}\fi\fi\par}}
\begin{document}"""


def pasteable(text: str) -> str:
    r"""Words with $formulas$ and $$displays$$. Whatever is not plain mathematics stays text.

    >>> print(pasteable(r"Then $$x \le 1.$$ 5% of $\input{y}$"))
    Then \[ x \le 1. \] 5\% of \textbackslash{}input\{y\}
    """
    pieces = re.split(r"(\$\$?)([^$]+)\1", text)
    written = [tex.escaped(pieces[0])]
    for fence, formula, words in zip(pieces[1::3], pieces[2::3], pieces[3::3], strict=True):
        latex = safe_latex(formula)
        shown = tex.escaped(formula) if not latex else f"${latex}$" if fence == "$" else rf"\[ {latex} \]"
        written += [shown, tex.escaped(words)]
    return "".join(written)


def finding_at(found: Evaluation) -> str:
    """As plain text."""
    text = "This fails" if found.outcome is Outcome.FAILS else "This has no value"
    text += f" at {found.place}" if found.point else ""
    if found.relation:
        sides = "the part that fails has" if found.reason else "it has"
        text += f": {sides} {found.left} on the left and {found.right} on the right"
    elif found.reason:
        text += f": {found.reason}"
    return sentence(text)


def sides_at(found: Evaluation) -> str:
    """As plain text, to follow "fails"."""
    return f"at {found.place}, with {found.left} on the left and {found.right} on the right"


def misprints(errata: tuple[Erratum, ...]) -> list[str]:
    rows = (" & ".join(map(tex.prose, (each.place, each.printed, each.should_read))) for each in errata)
    lines = [
        r"{\small\renewcommand{\arraystretch}{1.15}",
        r"\begin{longtable}{@{}P{0.32}P{0.30}P{0.32}@{}}",
        r"\toprule Place & Printed & Should read \\ \midrule \endhead \bottomrule \endfoot",
        *(row + r" \\" for row in rows),
        r"\end{longtable}}",
    ]
    return ["\n".join(lines)] if errata else []


def sentence(text: str) -> str:
    return text if text.endswith(".") else f"{text}."
