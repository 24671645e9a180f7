"""The import rules of docs/architecture.md."""

import ast
import re
import sys
from collections import defaultdict
from functools import cache
from graphlib import TopologicalSorter

import pytest

import sigcodes

MAY_IMPORT = {
    "exact": {"exact"},
    "proofs": {"exact", "proofs", "checkers"},
    "reports/render": {"exact", "proofs", "checkers", "reports"},
}
# Within proofs/, a part may import only the parts before it.
SHARED = ["long_json", "atomic", "runtime"]
CODES = ["tasks", "certificates", "lattice", "distance", "decoding", "table", "construct", "search"]
STATEMENTS = [
    "algebra",
    "operators",
    "language",
    "domains",
    "smt",
    "refuting",
    "tracing",
    "proving",
    "claims",
    "reviewing",
]
IN_ORDER = [*SHARED, *(f"codes.{x}" for x in CODES), *(f"statements.{x}" for x in STATEMENTS), "coq", "paper"]


@cache
def imports(folder):
    return list(_imports(folder))


def _imports(folder):
    for path in sorted(folder.rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.Import):
                yield from ((path, alias.name) for alias in node.names)
            elif isinstance(node, ast.ImportFrom) and not node.level:
                yield from ((path, f"{node.module}.{alias.name}") for alias in node.names)


@pytest.mark.parametrize("folder", MAY_IMPORT)
def test_folders_import_only_what_they_may(root, folder):
    for path, name in imports(root / folder):
        top, _, rest = name.partition(".")
        assert top != "sigcodes" or rest.partition(".")[0] in MAY_IMPORT[folder], f"{path} imports {name}"


def part_of(name):
    words = name.split(".")
    return ".".join(words[:2]) if words[0] in ("codes", "statements") else words[0]


def test_imports_within_proofs_run_one_way(root):
    for path, name in imports(root / "proofs"):
        if name.startswith("sigcodes.proofs.") and ".language.tree." not in name:  # The tree comes first.
            own = part_of(".".join(path.relative_to(root / "proofs").with_suffix("").parts))
            other = part_of(name.removeprefix("sigcodes.proofs."))
            assert IN_ORDER.index(other) <= IN_ORDER.index(own), f"{path} imports {name}"
            if own.startswith("statements") and other.startswith("codes"):
                assert other in ("codes.distance", "codes.certificates"), (
                    f"the wings meet only at a distance, but {path} imports {name}"
                )


def test_no_modules_import_each_other(root):
    """Even inside a function. A package's __init__ only gathers names."""
    folder = root / "proofs"
    modules = {path: ".".join(path.relative_to(root).with_suffix("").parts) for path in folder.rglob("*.py")}
    needs = defaultdict(set)
    for path, name in imports(folder):
        name = name.removeprefix("sigcodes.")
        needs[modules[path]] |= {name, name.rpartition(".")[0]} & set(modules.values())
    assert len(list(TopologicalSorter(needs).static_order())) > 100


def test_the_checkers_use_the_standard_library_alone(root):
    for path, name in imports(root / "checkers"):
        assert name.partition(".")[0] in sys.stdlib_module_names, f"{path} imports {name}"


def test_the_checkers_stay_within_their_folder(root):
    assert not [path for path in (root / "checkers").glob("*.py") if "from .." in path.read_text()]


def test_the_mathematics_and_the_reports_call_no_solver(root):
    for path, name in [*imports(root / "exact"), *imports(root / "reports/render")]:
        assert name.partition(".")[0] not in {"z3", "cvc5", "ortools"}, f"{path} imports {name}"


@pytest.mark.parametrize("name", sigcodes.__all__)
def test_every_public_name_loads(name):
    assert getattr(sigcodes, name).__doc__


def test_the_manual_says_how_large_the_checker_is(root):
    table = re.findall(r"^\| `(\w+)/` \| ([\d,]+) \|", (root / "docs/soundness.md").read_text(), re.MULTILINE)
    folders = {path.parent.name for path in (root / "checkers").glob("*/__init__.py")}
    assert {name for name, _ in table} == folders
    for name, said in table:
        lines = sum(len(path.read_text().splitlines()) for path in (root / "checkers" / name).glob("*.py"))
        assert lines == pytest.approx(int(said.replace(",", "")), rel=0.1), name
