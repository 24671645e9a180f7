"""An audit as JSON."""

import json
from dataclasses import asdict
from typing import Any

from sigcodes.proofs.statements.claims.results import Audit, ClaimResult

FORMAT = 1


def audit_as_json(audit: Audit) -> dict[str, Any]:
    claims = [claim_as_json(result) for result in audit.claims]
    return {
        "format": FORMAT,
        "title": audit.title,
        "stopped": audit.stopped,
        "claims": claims,
        "unchecked": [asdict(entry) for entry in audit.unchecked],
        "errata": [asdict(entry) for entry in audit.errata],
    }


def claim_as_json(result: ClaimResult) -> dict[str, Any]:
    plain: dict[str, Any] = {"id": result.id, "verdict": result.verdict, "witness": result.witness} | asdict(
        result
    )
    plain["evidence"] = [evidence | {"files": list(evidence["files"])} for evidence in plain["evidence"]]
    del plain["where_latex"], plain["chain"]
    return plain


def json_report(audit: Audit) -> str:
    return json.dumps(audit_as_json(audit), indent=1, ensure_ascii=False) + "\n"
