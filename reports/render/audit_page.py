"""An audit as one page, which needs no network. Its one script only searches and filters."""

import re
from base64 import b64encode
from collections.abc import Container
from functools import partial
from hashlib import sha256
from html import escape
from importlib.resources import files

from markupsafe import Markup

from sigcodes.proofs.statements.claims.evidence import Verdict, files_in
from sigcodes.proofs.statements.claims.results import Audit
from sigcodes.proofs.statements.language.outcomes import place_of
from sigcodes.reports import audit_fields, audit_summary, chains, theories, trust
from sigcodes.reports.audit_graph import graph_of
from sigcodes.reports.formula import mathml
from sigcodes.reports.pages import render_page
from sigcodes.reports.prose import typeset
from sigcodes.reports.wording import counted

_PART = re.compile(r"((?<![\w-])[\w-]+(?:/[\w-]+)+)", re.ASCII)


def page_report(audit: Audit) -> str:
    overview = audit_summary.Overview(audit)
    script = files(__package__).joinpath("audit.js").read_text("utf-8")
    prose = partial(_prose, ids=overview.known)
    return render_page(
        "audit",
        {"prose": prose, "formula": _formula, "as_image": _as_image, "place_of": place_of},
        audit=audit,
        overview=overview,
        files_in=files_in,
        script=script,
        script_hash=b64encode(sha256(script.encode()).digest()).decode(),
        graph=graph_of(overview),
        verdicts=[verdict for verdict in Verdict if any(each.verdict is verdict for each in audit.claims)],
        words=audit_fields,
        sorting=audit_summary,
        theories=theories,
        trust=trust,
        chains=chains,
        counted=counted,
    )


def _prose(text: str, ids: Container[str]) -> Markup:
    """Words that name a part of a claim, such as lemma-4/repaired, link to it."""

    def linked(words: str) -> str:
        pieces = _PART.split(words)
        return "".join(
            f'<a class="id" href="#{piece}">{piece}</a>' if "/" in piece and piece in ids else escape(piece)
            for piece in pieces
        )

    return Markup(typeset(audit_fields.abridged(text), linked, "<sup>%s</sup>", "<sub>%s</sub>"))


def _formula(latex: str | None, *, inline: bool = False) -> Markup:
    return Markup(mathml(latex, inline=inline) or "")


def _as_image(svg: str) -> str:
    """As an image, a figure can neither run a script nor fetch anything."""
    return f"data:image/svg+xml;base64,{b64encode(svg.encode()).decode()}"
