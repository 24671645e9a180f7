"""Runs what the manual shows: `console` and `pycon` blocks, docstrings, and the examples in --help."""

import ast
import doctest
import importlib
import inspect
import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from sigcodes.cli.main import _MODULE_OF

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
PACKAGES = {"app": "sigcodes", "exact": "sigcodes.exact", "proofs": "sigcodes.proofs"}
BLOCK = r"(?:as `([\w.]+)`:\n\n)?^```(\w+)\n(.*?)^```"
COMMAND = r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)"
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE

every_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def modules_with_examples():
    for folder, package in PACKAGES.items():
        for path in sorted((ROOT / folder).rglob("*.py")):
            if ">>> " in path.read_text():
                parts = path.relative_to(ROOT / folder).with_suffix("").parts
                yield ".".join([package, *parts]).removesuffix(".__init__")


@pytest.fixture
def scratch(tmp_path, monkeypatch):
    """Examples write files, so they run in a folder of their own."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.setenv("COLUMNS", "100")


@every_page
def test_a_page_shows_what_really_happens(page, scratch):
    for folder in ("examples", "checkers") if page.parent.name != "tutorials" else ():
        shutil.copytree(ROOT / folder, folder, ignore=shutil.ignore_patterns("__pycache__"))
    names, runner = {}, doctest.DocTestRunner(optionflags=FLAGS)
    for saved_as, kind, block in re.findall(BLOCK, page.read_text(), re.M | re.S):
        if saved_as:
            Path(saved_as).write_text(block)
        if kind == "pycon":
            test = doctest.DocTestParser().get_doctest(block, names, page.name, None, 0)
            assert not runner.run(test, clear_globs=False).failed
            names = test.globs
        for command, shown in re.findall(COMMAND, block, re.M) if kind == "console" else ():
            finished = subprocess.run(command, shell=True, capture_output=True, text=True)
            said = finished.stderr if shown.startswith("error:") else finished.stdout
            assert finished.returncode in (0, 1) or shown, f"{command}\n{finished.stderr}"
            assert doctest.OutputChecker().check_output(shown, said, FLAGS), (
                f"$ {command}\n{said}{finished.stderr}"
            )


@every_page
def test_a_page_links_to_what_exists(page):
    prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(), flags=re.S)
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", linked.read_text(), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-") for text in headings]


def test_the_notebook_runs_and_each_cell_shows_something(scratch):
    cells, names = json.loads((ROOT / "examples/notebooks/certify-a-code.ipynb").read_text())["cells"], {}
    for source in ("".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"):
        *statements, last = ast.parse(source).body
        exec(compile(ast.Module(statements, []), "cell", "exec"), names)
        shown = eval(compile(ast.Expression(last.value), "cell", "eval"), names)
        assert (getattr(shown, "_repr_png_", None) or shown._repr_html_)()
    assert names["result"].verdict == "certified" and names["decoded"].active_users == (1, 3)


def test_every_public_function_has_an_example():
    modules = [importlib.import_module(f"sigcodes{part}") for part in ("", ".strategies", ".lengths")]
    public = [getattr(module, name) for module in modules for name in module.__all__]
    assert [each for each in public if inspect.isfunction(each) and ">>> " not in each.__doc__] == []


@pytest.mark.parametrize("name", list(modules_with_examples()))
def test_docstrings(name, scratch):
    result = doctest.testmod(importlib.import_module(name), optionflags=FLAGS)
    assert result.attempted and not result.failed


@pytest.mark.parametrize("command", _MODULE_OF)
def test_help_has_an_example(cli, command):
    finished = cli(command, "--help")
    assert finished.status == 0 and f"sigcodes {command}" in finished.out.partition("Example")[2]
