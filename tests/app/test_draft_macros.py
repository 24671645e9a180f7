"""The reader of drafts against TeX: it reads what pdflatex prints, or refuses."""

import pytest

import sigcodes
from sigcodes import InputError

OPENING = r"\documentclass{article}\usepackage{amsmath}"
CLAIM = "\n% sigcodes claim a: n=1..9\n\\[ 2n \\le \\C n \\]\n"


def draft(folder, preamble, body, **files):
    for name, text in files.items():
        path = folder / f"{name.replace('_', '/')}.tex"
        path.parent.mkdir(exist_ok=True)
        path.write_text(text)
    (folder / "d.tex").write_text(f"{OPENING}\n{preamble}\n\\begin{{document}}\n{body}\\end{{document}}\n")
    return folder / "d.tex"


@pytest.mark.parametrize(
    ("preamble", "body", "files"),
    [
        (r"\newif\ifbig\bigtrue\unless\ifbig\def\C{3}\else\def\C{1}\fi", CLAIM, {}),
        (r"\providecommand{\log}{\ln}", CLAIM.replace(r"2n \le \C n", r"\log n \le \ln n"), {}),
        (r"\newcommand{\N}{n+1}", CLAIM.replace(r"2n \le \C n", r"\sqrt\N \le \sqrt{n+1}"), {}),
        (r"\def\C{3}\expandafter\def\csname C\endcsname{1}", CLAIM, {}),
        (r"\newif\ifbig", r"{\bigtrue x} \ifbig\def\C{3}\else\def\C{1}\fi" + CLAIM, {}),
        (
            r"\newcommand{\C}{1}\newenvironment{remark}{\par\itshape}{\par}",
            r"\begin{remark}\renewcommand{\C}{3} Here it is three.\end{remark}" + CLAIM,
            {},
        ),
        (r"\def\C{1}\IfFileExists{nothing.tex}{\input{nothing}}{}", CLAIM, {}),
        (r"\global\long\def\C{3}", r"\begin{quote}\global\long\def\C{1} x\end{quote}" + CLAIM, {}),
        (
            r"\usepackage{subfiles}\newcommand\C{1}",
            r"\subfile{one}" + CLAIM,
            {"one": r"\documentclass[d.tex]{subfiles}\renewcommand\C{3}\begin{document}x\end{document}"},
        ),
        (
            r"\usepackage{import}",
            r"\import{sec/}{one}" + CLAIM,
            {"sec_one": r"\input{defs}", "sec_defs": r"\def\C{1}", "defs": r"\def\C{3}"},
        ),
        (r"\def\C{1}", r"\ifdefined\shortversion \end{document} \fi" + CLAIM, {}),
        (r"\usepackage{import}\def\C{1}", r"\includefrom{sec/}{one}", {"sec_one": CLAIM}),
    ],
)
def test_a_false_formula_is_refuted_as_tex_prints_it(tmp_path, preamble, body, files):
    assert sigcodes.audit(claims=draft(tmp_path, preamble, body, **files))["a"].verdict == "refuted"


def test_only_the_formulas_that_use_a_macro_in_doubt_are_refused(tmp_path):
    preamble = r"\def\C{3}\def\D{3}\newcommand\setC[1]{\ifx#1\relax\else\def\C{#1}\fi}\setC{1}"
    other = CLAIM.replace("a:", "b:").replace(r"\C", r"\D")
    with pytest.raises(
        InputError, match=r"d.tex:6:11: a: .*\\setC at .*d.tex:2 may have changed it"
    ) as error:
        sigcodes.audit(claims=draft(tmp_path, preamble, CLAIM + other))
    assert [each.verdict for each in error.value.audit.claims] == ["open", "proved"]
