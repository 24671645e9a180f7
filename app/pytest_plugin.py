"""Collects claims as tests. pytest loads this on every run, so it imports nothing until it meets a claim."""

import re
from fnmatch import fnmatch
from pathlib import Path
from typing import Any

import pytest

from sigcodes.pytest_names import VERDICT_PROPERTY

_CLAIMS_FILES = ("claims.py", "claims_*.py", "*_claims.py")
_DRAFTS = (".tex", ".ltx")  # As in app/formats/draft/claims.py.
_MADE_HERE = "__claims__"  # As in proofs/statements/claims/source.py.


def pytest_addoption(parser: pytest.Parser) -> None:
    """pytest has a --strict of its own."""
    group = parser.getgroup("sigcodes")
    group.addoption(
        "--strict-claims", action="store_true", help="Fail a claim that is checked but not proved."
    )
    group.addoption(
        "--no-claims-store", action="store_true", help="Neither keep nor replay the results of a draft."
    )


@pytest.hookimpl(tryfirst=True)
def pytest_report_teststatus(report: Any) -> tuple[str, str, str] | None:
    """With -v, a claim that passes shows its verdict and what that trusts."""
    verdict = dict(getattr(report, "user_properties", ())).get(VERDICT_PROPERTY)
    return (
        ("passed", ".", f"PASSED ({verdict})")
        if verdict and report.when == "call" and report.passed
        else None
    )


def pytest_collect_file(file_path: Path, parent: pytest.Collector) -> pytest.File | None:
    """Adds the files that pytest would pass over. Another project's claims.py is never imported."""
    if file_path.suffix.lower() in _DRAFTS:
        return _draft(file_path, parent)
    if not any(fnmatch(file_path.name, pattern) for pattern in _CLAIMS_FILES):
        return None
    is_collected = any(file_path.match(pattern) for pattern in parent.config.getini("python_files"))
    if is_collected or parent.session.isinitpath(file_path):
        return None
    source = file_path.read_bytes()
    is_ours = b"sigcodes" in source and (b"Claim(" in source or b"CLAIMS" in source)
    return pytest.Module.from_parent(parent, path=file_path) if is_ours else None


def _draft(path: Path, parent: pytest.Collector) -> pytest.File | None:
    """Unless it is named, it must be a whole document with claims in its folder. Parts are read with it."""
    if not parent.session.isinitpath(path):
        is_whole = re.search(rb"(?m)^[^%\n]*\\documentclass(?!.*subfiles)", _narrow(path))
        parts = (x for suffix in _DRAFTS for x in path.parent.rglob(f"*{suffix}") if x.is_file())
        if not is_whole or not any(re.search(rb"(?i)%\W*sigcodes?\W+c", _narrow(each)) for each in parts):
            return None
    from sigcodes.pytest_items import DraftFile

    return DraftFile.from_parent(parent, path=path)


def _narrow(path: Path) -> bytes:
    """So that a search for ASCII works in UTF-16 too."""
    return path.read_bytes().replace(b"\0", b"")


def pytest_pycollect_makeitem(collector: Any, name: str, obj: object) -> list[pytest.Item] | None:
    """A module that has tests of its own may make claims to test with, so there only `CLAIMS` counts."""
    if name not in ("CLAIMS", _MADE_HERE) or not isinstance(collector, pytest.Module):
        return None
    namespace = vars(collector.obj)
    if name == _MADE_HERE:
        has_tests = any(
            collector.istestfunction(value, key)
            or (isinstance(value, type) and collector.istestclass(value, key))
            for key, value in namespace.items()
        )
        if has_tests or "CLAIMS" in namespace:
            return None
    if not isinstance(obj, list | tuple) or not any(
        type(each).__module__.startswith("sigcodes.") for each in obj
    ):
        return None
    from sigcodes.pytest_items import items_of

    return items_of(collector)
