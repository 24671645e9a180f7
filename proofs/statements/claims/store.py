"""Keeps the evidence about a draft's claims between runs, a file to a claim. Any failure only costs time."""

import os
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import asdict, replace
from functools import cache
from hashlib import sha256
from pathlib import Path

from sigcodes.checkers import fields
from sigcodes.exact import errors
from sigcodes.exact.errors import InputError
from sigcodes.proofs.atomic import write_atomically
from sigcodes.proofs.long_json import COMPACT, dumps, loads
from sigcodes.proofs.statements.claims.claim import Claim
from sigcodes.proofs.statements.claims.evidence import Evidence
from sigcodes.proofs.statements.proving.goal import Lemma

FORMAT = 1
_KEPT_SECONDS = 30 * 24 * 3600  # After its last use.
_NAMES = f"{'[0-9a-f]' * 64}.json"


class Store:
    def __init__(self) -> None:
        caches = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
        self._folder = Path(os.environ.get("SIGCODES_STORE") or Path(caches, "sigcodes", "results"))
        self._is_tidy = False

    def recall(
        self, claim: Claim, lemmas: tuple[Lemma, ...], tick: Callable[[], None]
    ) -> tuple[Evidence, ...] | None:
        """None unless all that decides the claim has just been confirmed."""
        from sigcodes.proofs.statements.claims.replaying import replayed

        try:
            path = self._path(claim, lemmas)
            evidence = read_entry(path.read_bytes(), claim.id) if path.is_file() else None
            confirmed = replayed(claim, lemmas, evidence, tick) if evidence else None
        except Exception:  # A damaged file may hold anything.
            return None
        if confirmed:
            with suppress(OSError):
                path.touch()
        return confirmed

    def keep(self, claim: Claim, lemmas: tuple[Lemma, ...], evidence: tuple[Evidence, ...]) -> None:
        with suppress(OSError, InputError, ValueError, RecursionError):
            self._folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            write_atomically(self._path(claim, lemmas), entry(evidence, claim.id))
            self._forget_the_old()

    def _path(self, claim: Claim, lemmas: tuple[Lemma, ...]) -> Path:
        asked = [(claim.tree, claim.domain), *((lemma.tree, lemma.domain) for lemma in lemmas)]
        parts = [(tree, tuple(domain.describe()), domain.conditions()) for tree, domain in asked]
        doubts = claim.formal and (claim.formal.unread, [tree for tree, _ in claim.formal.provisos])
        key = repr((_version(), parts, doubts, [lemma.name for lemma in lemmas]))
        return self._folder / f"{sha256(key.encode()).hexdigest()}.json"

    def _forget_the_old(self) -> None:
        paths, self._is_tidy = [] if self._is_tidy else list(self._folder.glob(_NAMES)), True
        for path in paths:
            if path.stat().st_mtime < time.time() - _KEPT_SECONDS:
                path.unlink()


def entry(evidence: tuple[Evidence, ...], claim_id: str) -> str:
    plain = [asdict(each) for each in evidence]
    content = {
        "format": FORMAT,
        "kind": "result",
        "id": claim_id,
        "digest": _digest(plain),
        "evidence": plain,
    }
    return dumps(content, separators=COMPACT)


def read_entry(text: bytes, claim_id: str) -> tuple[Evidence, ...] | None:
    """The claim may have had another id, after which its files were named."""
    content = loads(text)
    if content["format"] != FORMAT or content["digest"] != _digest(content["evidence"]):
        return None

    def renamed(path: str) -> str:
        old, new = (
            x if path.startswith("certificates/") else x.replace("/", ".") for x in (content["id"], claim_id)
        )
        return path.replace(f"/{old}.", f"/{new}.", 1)

    found = map(Evidence.from_plain, content["evidence"])
    return tuple(replace(each, files={renamed(x): file for x, file in each.files.items()}) for each in found)


def _digest(plain: object) -> str:
    return sha256(dumps(plain).encode()).hexdigest()


@cache
def _version() -> str:
    """Of the code that decides claims. A number would miss what changes between releases."""
    digest = sha256()
    for folder in (Path(fields.__file__).parent, Path(errors.__file__).parent, Path(__file__).parents[1]):
        for path in sorted(folder.rglob("*.py")):
            digest.update(path.read_bytes())
    return digest.hexdigest()
