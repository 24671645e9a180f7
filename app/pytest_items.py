"""One claim as one test."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import pytest

from sigcodes.exact.errors import InputError
from sigcodes.formats.claims_file import blaming, catalogue_of
from sigcodes.formats.draft.claims import NoMarks, is_draft, read_draft
from sigcodes.proofs.runtime import Settings
from sigcodes.proofs.statements.claims.attempts import mistakes_in
from sigcodes.proofs.statements.claims.auditing import Gathered, run_audit
from sigcodes.proofs.statements.claims.catalogue import Catalogue
from sigcodes.proofs.statements.claims.evidence import Method, Verdict
from sigcodes.proofs.statements.claims.results import ClaimResult
from sigcodes.pytest_names import VERDICT_PROPERTY
from sigcodes.reports.located import located
from sigcodes.reports.trust import verdict_in_full


def items_of(module: pytest.Module) -> list[pytest.Item]:
    try:
        with blaming(module.path):
            catalogue = catalogue_of(vars(module.obj), module.path)
    except InputError as error:
        raise module.CollectError(str(error)) from error
    return _items(module, catalogue, catalogue.claims)


class DraftFile(pytest.File):
    def collect(self) -> list[pytest.Item]:
        try:
            draft = read_draft(Path(os.path.relpath(self.path)))
        except NoMarks as error:
            if self.session.isinitpath(self.path):
                raise self.CollectError(str(error)) from error
            return []
        except InputError as error:
            raise self.CollectError("\n".join(getattr(error, "mistakes", [str(error)]))) from error
        assert draft.catalogue.draft
        for each in draft.catalogue.unchecked:
            self.warn(
                pytest.PytestCollectionWarning(f"{each.place}: this comment is passed over: {each.why}.")
            )
        mistakes = enumerate(draft.catalogue.draft.mistakes, 1)
        failing = [MistakeItem.from_parent(self, name=f"mistake-{n}", mistake=text) for n, text in mistakes]
        return [*failing, *_items(self, draft.catalogue, draft.asserted)]


class MistakeItem(pytest.Item):
    """A mark that cannot be read. It fails, and the others are still decided."""

    def __init__(self, *, mistake: str, **node: Any) -> None:
        super().__init__(**node)
        self._mistake = mistake

    def runtest(self) -> None:
        pytest.fail(self._mistake, pytrace=False)

    def reportinfo(self) -> tuple[Any, int, str]:
        return self.path, 0, self.name


def _items(parent: pytest.File, catalogue: Catalogue, names: Iterable[str]) -> list[pytest.Item]:
    gathered: Gathered = {}  # Shared, so that a lemma is decided once however much rests on it.
    return [
        ClaimItem.from_parent(parent, name=name, catalogue=catalogue, gathered=gathered) for name in names
    ]


class ClaimItem(pytest.Item):
    def __init__(self, *, catalogue: Catalogue, gathered: Gathered, **node: Any) -> None:
        super().__init__(**node)
        self._catalogue, self._gathered, self._claim = catalogue, gathered, catalogue[self.name]

    def runtest(self) -> None:
        with blaming(self.path):
            store = not self.config.getoption("no_claims_store")
            audit = run_audit(self._catalogue, [self.name], Settings(jobs=1), self._gathered, store=store)
        if audit.interrupted:
            raise KeyboardInterrupt
        result, expected = audit[self.name], self._claim.expect
        for mistake in mistakes_in(result.evidence):
            raise InputError(mistake)
        self.user_properties.append((VERDICT_PROPERTY, str(verdict_in_full(result))))
        if expected is Verdict.CHECKED and self.config.getoption("strict_claims"):
            expected = Verdict.PROVED
        # A proof is more than a check.
        if result.verdict is not expected and (result.verdict, expected) != (Verdict.PROVED, Verdict.CHECKED):
            raise _Unexpected(_explanation(result, expected))

    def repr_failure(self, excinfo: Any, style: Any = None) -> Any:
        is_explained = isinstance(excinfo.value, _Unexpected | InputError)
        return str(excinfo.value) if is_explained else super().repr_failure(excinfo, style)

    def reportinfo(self) -> tuple[Any, int, str]:
        source = self._claim.source
        path = Path(source.file).absolute() if source and is_draft(self.path) else self.path
        return path, source.line - 1 if source else 0, f"claim {self.name}"


class _Unexpected(AssertionError):
    pass


def _explanation(result: ClaimResult, expected: Verdict | str) -> str:
    wanted = "to hold" if expected is Verdict.CHECKED else f"to be {expected}"
    lines = [
        ("Statement", result.statement),
        ("For all", result.domain),
        ("Verdict", f"{verdict_in_full(result)}, but it was expected {wanted}"),
        *(("Assumes", fact) for fact in result.assumes),
        *(("No proof", x.summary) for x in result.evidence if x.method is Method.PROOF and not x.supports),
    ]
    lines += [("Note", note) for note in result.notes]
    heading = located(result) if result.file else result.reason
    return "\n".join([heading, *(f"  {label:<10} {text}" for label, text in lines if text)])
