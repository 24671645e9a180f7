"""Drafts of macros, groups and conditionals, whose marked formulas each print a number and two macros."""

import re
from string import ascii_lowercase

from pdflatex import compiled

from sigcodes.formats.draft.claims import read_draft

PREAMBLE = r"""\documentclass{article}\usepackage{amsmath,ifthen}
\newtheorem{lemma}{Lemma}\pagestyle{empty}\showoutput
\begin{document}
"""
# <A> and <B> are macros for digits, <S> is a switch, <N> a new name, <D> a digit, and each <X> is more text.
MODELLED = [
    *[r"\def\<A>{<D>}", r"\gdef\<A>{<D>}", r"\global\long\def\<A>{<D>}", r"\renewcommand{\<A>}{<D>}"],
    *[r"\let\<A>\<B> ", r"\global\let\<A>=\<B> ", r"\providecommand\<A>{<D>}", r"\renewcommand*\<A>{<D>}"],
    *[r"\<S>true ", r"\<S>false ", r"\global\<S>true ", r"\expandafter\def\csname <A>\endcsname{<D>}"],
    *[r"{<X>}", r"\begingroup <X>\endgroup ", r"\bgroup <X>\egroup ", r"\begin{quote}x <X>\end{quote}"],
    *[r"\begin{lemma}<X>\end{lemma}", r"$x\def\<A>{<D>}$", r"\[x\gdef\<A>{<D>}\]", r"\mbox{\def\<A>{<D>}}"],
    *[r"\if<S> <X>\fi ", r"\if<S> <X>\else <X>\fi ", r"\unless\if<S> <X>\else <X>\fi ", r"\iffalse <X>\fi "],
    *[
        r"\def\<N>{<X>}<X>\<N> ",
        r"\newcommand\<N>[1]{\def\<A>{#1}}\<N>{<D>}",
        r"\def\<N>#1#2{#2}\<N>{<X>}{<X>}",
    ],
    r"\newcommand\<N>[2][<D>]{\def\<A>{#1}#2}\<N>{<X>}",
    r"\newenvironment{<N>}{\def\<A>{<D>}}{\gdef\<B>{<D>}}\begin{<N>}<X>\end{<N>}",
    r"\providecommand\<N>{<D>}\let\<A>\<N> ",
    r"\IfFileExists{absent.tex}{<X>}{<X>}",
]
OTHERS = [
    *[
        r"\ifx\<A>\<B> <X>\else <X>\fi ",
        r"\ifnum\<A>><D> <X>\fi ",
        r"\ifcase\<A>\relax <X>\or <X>\else <X>\fi ",
    ],
    *[r"\ifdefined\<N> <X>\else <X>\fi ", r"\ifthenelse{\equal{\<A>}{<D>}}{<X>}{<X>}", r"\ifmmode <X>\fi "],
    *[r"\edef\<A>{\<B>}", r"\xdef\<A>{\<B>}", r"\expandafter\def\expandafter\<A>\expandafter{\<B>}"],
    *[r"\def\<N>#1.{\def\<A>{#1}}\<N> <D>.", r"\def\<N>#1{\ifx#1\relax\else\def#1{<D>}\fi}\<N>\<A> "],
    *[
        r"\ifodd\<A>\relax\global\fi\def\<B>{<D>}",
        r"\ifodd\<A>\relax\<S>true\fi ",
        r"\setbox0\hbox{\gdef\<A>{<D>}}",
    ],
    r"\def\<N>{\def\<A>{<D>}}{\aftergroup\<N> <X>}",
    r"\def\<N>#1{\expandafter\def\csname#1\endcsname{<D>}}\<N>{<A>}",
    r"\ifodd\<A>\relax\begingroup\let\<N>\endgroup\else\let\<N>\relax\fi <X>\<N> ",
    r"\NewDocumentCommand\<N>{s +m}{\IfBooleanTF{#1}{\def\<A>{<D>}}{#2}}\<N>{<X>}",
    r"\begin{tabular}{ll}\def\<A>{<D>}&\global\let\<B>\<A>\end{tabular}",
    r"\def\<N>#1{\ifodd\<A>\relax#1\fi}\<N>{<X>}",
    r"\DeclareRobustCommand\<N>{\def\<A>{<D>}}\<N> ",
    r"{\globaldefs1 \def\<A>{<D>}}",
]
_KEEPING = (r"\def\<N>{<X>}", r"\IfFile")  # They keep their text in a macro, where a # would need doubling.


class RandomDraft:
    def __init__(self, random, forms, scenes):
        self._random, self._forms, self._count = random, forms, 0
        self.text = PREAMBLE + "\n\n".join(self._scene() for _ in range(scenes)) + "\n\\end{document}\n"

    def _name(self):
        self._count += 1
        return "zq" + "".join(ascii_lowercase[int(digit)] for digit in str(self._count))

    def _scene(self):
        self._macros, self._switch = [self._name() for _ in range(3)], self._name()
        opening = "".join(rf"\def\{name}{{{digit}}}" for digit, name in enumerate(self._macros, 1))
        return rf"{opening}\newif\if{self._switch} {self._text(3)}{self._text(3)}{self._formula()}"

    def _text(self, depth):
        parts = range(self._random.randint(1, 2))
        return "".join(self._formula() if self._random.random() < 0.3 else self._form(depth) for _ in parts)

    def _formula(self):
        self._count += 1
        first, second = self._random.sample(self._macros, 2)
        return f"\n% sigcodes claim p{self._count}\nx${self._count}=\\{first}\\{second}+0$; "

    def _form(self, depth):
        form = self._random.choice([each for each in self._forms if depth or "<X>" not in each])
        names = dict(zip("AB", self._random.sample(self._macros, 2), strict=True))
        names |= {"S": self._switch, "N": self._name()}

        def filled(place):
            return names.get(place[1]) or (self._text(depth - 1) if place[1] == "X" else digit())

        def digit():
            return str(self._random.randint(1, 9))

        inner = self._forms
        if form.startswith(_KEEPING):
            self._forms = [each for each in inner if "#" not in each and "IfFile" not in each]
        text = re.sub("<([ABDNSX])>", filled, form)
        self._forms = inner
        return text


def printed_and_read(text, folder):
    """By id: the statements that pdflatex prints, and the one that is read, or None if it is refused."""
    (folder / "d.tex").write_text(text)
    compiled("d.tex", folder)
    log = (folder / "d.log").read_text(errors="replace")
    printed = {}
    for number, value in re.findall(r"(\d+)=(\d+)\+0", "".join(re.findall(r"(?m)^\.+\\O\w+/\S+ (.)$", log))):
        printed.setdefault(f"p{number}", set()).add(f"{number} == {value} + 0")
    claims = read_draft(folder / "d.tex").catalogue.claims
    return printed, {name: claim.text if claim.formal else None for name, claim in claims.items()}
