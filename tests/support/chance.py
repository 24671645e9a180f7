"""Puts a statement to sigcodes, and takes out its certificate."""

import json

import sigcodes
from sigcodes.proofs.statements.claims.evidence import files_in


def certificate_of(found):
    stored = next(iter(files_in("certificates", found.evidence).values()), None)
    return stored and json.loads(stored)


def decided(statement, *over, **options):
    found = sigcodes.check(statement, *over, **options)
    return found, certificate_of(found)
