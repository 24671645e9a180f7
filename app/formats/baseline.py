"""Reads an earlier audit.json, as much of it as a comparison needs."""

import json
from pathlib import Path
from typing import Any

from sigcodes.exact.errors import InputError
from sigcodes.formats.source import read_bytes
from sigcodes.proofs.statements.claims.changes import Snapshot
from sigcodes.proofs.statements.claims.evidence import Verdict
from sigcodes.reports.audit_json import FORMAT

_MAX_BYTES = 64 * 2**20
_HOW_TO_MAKE_ONE = "`sigcodes audit --out DIR` writes one as DIR/audit.json"


def read_baseline(path: Path) -> dict[str, Snapshot]:
    try:
        document = json.loads(read_bytes(path, _MAX_BYTES))
    except InputError as error:
        raise InputError(f"cannot read the baseline {path}: {error}; {_HOW_TO_MAKE_ONE}") from error
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path} is not JSON; {_HOW_TO_MAKE_ONE}") from error
    if not isinstance(document, dict) or not isinstance(document.get("claims"), list):
        raise InputError(f"{path} is not an audit; {_HOW_TO_MAKE_ONE}")
    if document.get("format") != FORMAT:
        raise InputError(f"{path} has format {document.get('format')!r:.20}; this release reads {FORMAT}")
    if document.get("stopped"):
        raise InputError(f"{path} is from an audit that stopped early, so it cannot be a baseline")
    snapshots = {}
    for number, entry in enumerate(document["claims"], 1):
        try:
            snapshots[_text(entry["id"])] = _snapshot(entry)
        except (KeyError, TypeError, ValueError, AttributeError) as error:
            raise InputError(f"{path} is damaged at claim {number}; {_HOW_TO_MAKE_ONE}") from error
    return snapshots


def _snapshot(entry: Any) -> Snapshot:
    grid = next((each["details"]["grid"] for each in entry["evidence"] if "grid" in each["details"]), "")
    return Snapshot(Verdict(entry["verdict"]), _text(entry["statement"]), _text(entry["domain"]), _text(grid))


def _text(value: Any) -> str:
    if not isinstance(value, str):
        raise TypeError
    return value
