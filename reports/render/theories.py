"""The Coq theories as one page, to which the audit's page links."""

import re
from collections.abc import Container, Iterator
from html import escape

from markupsafe import Markup

from sigcodes.proofs.coq.record import OURS, OWN, THEORIES
from sigcodes.proofs.statements.claims.evidence import Evidence, Method
from sigcodes.proofs.statements.claims.results import Audit, ClaimResult
from sigcodes.reports.pages import render_page

PAGE = "coq.html"
DEFINITIONS = f"{PAGE}#{OURS}.Definitions"
_TO_READ = ("Constructions", "Definitions", "Quantities", "Recipes")  # They come first, and hold no proofs.
_NAMED = re.compile(r"\s*(?:Theorem|Lemma|Corollary|Fact|Definition|Fixpoint)\s+([\w']+)", re.ASCII)
_IMPORTS = re.compile(rf"(From ({OURS}|{OWN}) Require (?:Import |Export )?)([^.]*)")


def coq_evidence(result: ClaimResult) -> list[Evidence]:
    return [each for each in result.evidence if each.method is Method.COQ and "statement" in each.details]


def link_to(proof: Evidence) -> str:
    return f"{PAGE}#{proof.details['module']}.{proof.details['theorem'].rpartition('.')[2]}"


def link_to_words(theory: str) -> str:
    return f"{PAGE}#{OURS}.{theory}"


def theories_report(audit: Audit) -> dict[str, str]:
    """The page by its name, or nothing if no claim points to a proof in Coq."""
    proofs = [each for result in audit.claims for each in coq_evidence(result)]
    if not proofs:
        return {}
    own = {path: text for each in proofs for path, text in each.files.items()}
    texts = {
        f"{OWN}.{path.rpartition('/')[2].removesuffix('.v')}": text for path, text in sorted(own.items())
    }
    for path in sorted(THEORIES.glob("*.v"), key=lambda path: (path.stem not in _TO_READ, path.stem)):
        texts[f"{OURS}.{path.stem}"] = path.read_text(encoding="utf-8")
    listings = {module: Markup("\n".join(_lines(module, text, texts))) for module, text in texts.items()}
    return {PAGE: render_page("theories", {}, title=audit.title, listings=listings)}


def _lines(module: str, text: str, modules: Container[str]) -> Iterator[str]:
    """A theorem's first line is a target, and an import is a link."""

    def linked(found: re.Match[str]) -> str:
        def link(name: re.Match[str]) -> str:
            target = f"{found[2]}.{name[0]}"
            return f'<a href="#{target}">{name[0]}</a>' if target in modules else name[0]

        return found[1] + re.sub(r"\w+", link, found[3])

    for line in _IMPORTS.sub(linked, escape(text, quote=False)).splitlines():
        named = _NAMED.match(line)
        yield f'<b id="{module}.{named[1]}">{named[0]}</b>{line[named.end() :]}' if named else line
