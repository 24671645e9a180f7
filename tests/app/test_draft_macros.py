"""The reader of drafts against TeX: it reads what pdflatex prints, or refuses."""

import json
from pathlib import Path
from random import Random

import pytest
from random_drafts import MODELLED, OTHERS, RandomDraft, printed_and_read

import sigcodes
from sigcodes import InputError
from sigcodes.formats.draft.claims import read_draft

OPENING = r"\documentclass{article}\usepackage{amsmath}"
# Each `prints` is from the log of pdflatex, with the packages of TeX Live 2022.
PRINTS = json.loads((Path(__file__).parents[1] / "fixtures/tex_prints.json").read_text())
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


@pytest.mark.parametrize("rest", ["$-2n$", r" $\cdot \frac12$", r"\allowbreak\({}- 2n\)"])
def test_a_formula_that_goes_on_in_the_next_is_refused(tmp_path, rest):
    marked = "% sigcodes claim a: n=1..9\n$2n \\le 3n$"
    with pytest.raises(InputError, match="may go on in this one"):
        read_draft(draft(tmp_path, "", marked + rest))
    assert read_draft(draft(tmp_path, "", f"{marked}, and {rest}")).catalogue["a"].text == "2*n <= 3*n"


def test_a_group_still_restores_after_one_that_may_be_open(tmp_path):
    body = r"\ifx\a\b\begingroup\fi \def\C{1}{\ifx\a\b\def\D{}\fi \def\C{3}}" + CLAIM
    assert read_draft(draft(tmp_path, "", body)).catalogue["a"].text == "2*n <= 1*n"


def test_a_hook_that_changes_nothing_now_may_do_so_later(tmp_path):
    with pytest.raises(InputError, match="may have changed it"):
        read_draft(draft(tmp_path, r"\def\C{1}\AddToHook{begindocument}{\def\C{1}}\def\C{3}", CLAIM))


@pytest.mark.parametrize("case", PRINTS)
def test_a_formula_is_read_as_it_prints_or_is_refused(tmp_path, case):
    for name, text in case.get("files", {}).items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text)
    path = draft(tmp_path, rf"\def\C{{3}}{case['preamble']}", case["body"] + "\n")
    if case["is_read"]:
        assert read_draft(path).catalogue["a"].text == case["prints"]
    else:
        with pytest.raises(InputError, match=r"d\.tex:\d+:\d+: "):
            read_draft(path)


@pytest.mark.parametrize("seed", [0, *(pytest.param(x, marks=pytest.mark.slow) for x in range(1, 10))])
def test_the_common_constructs_are_read_exactly_as_pdflatex_prints_them(tmp_path, seed):
    printed, read = printed_and_read(RandomDraft(Random(seed), MODELLED, scenes=30).text, tmp_path)
    assert len(printed) > 50
    assert printed == {name: {text} for name, text in read.items()}


@pytest.mark.parametrize("seed", [0, *(pytest.param(x, marks=pytest.mark.slow) for x in range(1, 10))])
def test_whatever_pdflatex_prints_is_read_so_or_is_refused(tmp_path, seed):
    printed, read = printed_and_read(RandomDraft(Random(seed), MODELLED + OTHERS, scenes=30).text, tmp_path)
    decided = {name: {read[name]} for name in printed if read[name]}
    assert len(printed) > len(decided) > len(printed) / 3
    assert decided.items() <= printed.items()
