"""From evidence to verdicts, and from verdicts to the standing of the printed proofs."""

from collections.abc import Mapping
from dataclasses import replace

from sigcodes.proofs.statements.claims.catalogue import Catalogue
from sigcodes.proofs.statements.claims.claim import Claim
from sigcodes.proofs.statements.claims.evidence import FALLEN, Evidence, Verdict
from sigcodes.proofs.statements.claims.results import Chain, Cited, ClaimResult, Standing
from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.typesetting import as_latex
from sigcodes.proofs.statements.proving.goal import Trust

# The first that some evidence supports is the verdict. An unfinished check is not `checked`.
_PRECEDENCE = (Verdict.REFUTED, Verdict.UNDEFINED, Verdict.PROVED, Verdict.OPEN, Verdict.CHECKED)
_FAULTS = {
    Verdict.REFUTED: Standing.BROKEN,
    Verdict.UNDEFINED: Standing.GAP,
    Verdict.OPEN: Standing.UNSETTLED,
}
_CONFLICT = "The evidence conflicts: a proof and a counterexample cannot both be right."

Results = Mapping[str, ClaimResult]


def needs(claim: Claim, evidence: tuple[Evidence, ...]) -> tuple[str, ...]:
    """The claims that must be judged before this one."""
    return (*claim.step_ids, *(used for each in evidence for used in each.uses))


def judge(catalogue: Catalogue, gathered: Mapping[str, tuple[Evidence, ...]]) -> Results:
    """`gathered` holds the evidence for some claims, and for all that those need."""
    results: dict[str, ClaimResult] = {}
    for name in catalogue.in_dependency_order(
        {name: needs(catalogue[name], gathered[name]) for name in gathered}
    ):
        claim = catalogue[name]
        evidence = tuple(_discounted(_owned_up(each), results) for each in gathered[name])
        verdict, reason, deciding = _verdict(claim, evidence, results)
        standing, blames = _standing(claim, verdict, results)
        witness = deciding.witness if deciding and verdict is not Verdict.OPEN else None
        supporting = [each for each in evidence if each.supports is verdict is not Verdict.OPEN]
        basis = min(supporting, key=lambda each: _asks(each, results), default=None)
        results[name] = ClaimResult(
            id=name,
            title=claim.title,
            place=claim.place,
            importance=claim.importance,
            statement=claim.text,
            latex=claim.typeset,
            domain=claim.domain.describe()[0],
            where_latex=None if claim.domain.where is None else as_latex(claim.domain.where),
            note=claim.note,
            verdict=verdict,
            reason=reason,
            counterexample=witness,
            evidence=evidence,
            assumes=_assumptions(basis, results) if basis else (),
            trust=_trust(basis, results) if basis else (),
            file=claim.source and claim.source.file,
            line=claim.source and claim.source.line,
            notes=claim.formal.notes if claim.formal else (),
            chain=_chain(catalogue, claim, results),
            gap=claim.gap,
            is_stricter=claim.is_stricter,
            printed_proof=standing,
            blames=blames,
            rests_on=claim.step_ids,
            cites=tuple(step for step in claim.rests_on if isinstance(step, Cited)),
            repairs=claim.repaired_id,
            repaired_by=tuple(
                other.id
                for other in catalogue.claims.values()
                if other.repaired_id == name or other.id in claim.repaired_by
            ),
        )
    return results


def _chain(catalogue: Catalogue, claim: Claim, results: Results) -> Chain | None:
    if catalogue.draft is None or claim.id not in catalogue.draft.chains:
        return None
    tree, prefix = catalogue.draft.chains[claim.id], f"{claim.id}/"
    steps = {
        x.removeprefix(prefix): results[x].verdict for x in claim.step_ids if x.startswith(f"{prefix}step-")
    }
    return Chain(as_text(tree), as_latex(tree), steps) if tree else Chain(claim.text, claim.typeset, steps)


def _owned_up(evidence: Evidence) -> Evidence:
    """A verdict that an argument merely declares is an assumption."""
    is_declared = not (evidence.trust or evidence.uses or evidence.assumes)
    if is_declared and evidence.supports not in (None, Verdict.OPEN):
        return replace(evidence, assumes=(f"The word of the claim's own Python code: {evidence.summary}",))
    return evidence


def _discounted(evidence: Evidence, results: Results) -> Evidence:
    unproved = [name for name in evidence.uses if results[name].verdict is not Verdict.PROVED]
    if not unproved:
        return evidence
    summary = f"{evidence.summary} This does not count until these are proved: {', '.join(unproved)}."
    return replace(evidence, supports=None, summary=summary)


def _verdict(
    claim: Claim, evidence: tuple[Evidence, ...], results: Results
) -> tuple[Verdict, str, Evidence | None]:
    supported = {each.supports for each in evidence}
    if Verdict.PROVED in supported and supported.intersection(FALLEN):
        return Verdict.OPEN, _CONFLICT, None
    for verdict in _PRECEDENCE:
        if supporting := [each for each in evidence if each.supports is verdict]:
            # A witness is the one that was put first. Of several proofs, the one that asks least counts.
            witnessed = [each for each in supporting if each.witness]
            best = witnessed[0] if witnessed else min(supporting, key=lambda x: _asks(x, results))
            why = claim.open_because if verdict is Verdict.CHECKED else ""
            return verdict, f"{best.summary} {why}".rstrip(), best
    attempts = " ".join(each.summary for each in evidence)
    return Verdict.OPEN, claim.open_because or attempts or "No argument gave any evidence.", None


def _assumptions(evidence: Evidence, results: Results) -> tuple[str, ...]:
    inherited = (fact for name in evidence.uses for fact in results[name].assumes)
    return tuple(dict.fromkeys((*evidence.assumes, *inherited)))


def _trust(evidence: Evidence, results: Results) -> tuple[Trust, ...]:
    relied_on = {*evidence.trust, *(entry for name in evidence.uses for entry in results[name].trust)}
    if evidence.assumes:
        relied_on.add(Trust.ASSUMPTION)
    return tuple(entry for entry in Trust if entry in relied_on)


def _asks(evidence: Evidence, results: Results) -> list[int]:
    """For ordering proofs: the most that one asks comes first."""
    return [list(Trust).index(entry) for entry in reversed(_trust(evidence, results))]


def _standing(claim: Claim, verdict: Verdict, results: Results) -> tuple[Standing, tuple[str, ...]]:
    """The worst fault among the steps. A step proved here may be used, whatever the steps beneath it.

    A gap in reasoning is blamed even beside a worse fault, since no verdict shows it.
    """
    steps = [results[name] for name in claim.step_ids if not results[name].is_stricter]
    gaps = [step.id for step in steps if step.gap]
    faults = [(Standing.GAP, name) for name in gaps]
    for step in steps:
        if step.verdict in _FAULTS:
            faults.append((_FAULTS[step.verdict], step.id))
        if step.verdict in (Verdict.CHECKED, Verdict.OPEN):
            faults += [(step.printed_proof, name) for name in step.blames]
    has_fallen = verdict in FALLEN and not claim.is_stricter
    own = [_FAULTS[verdict]] if has_fallen else [Standing.GAP] if claim.gap else []
    found = [
        *own,
        *(fault for fault, _ in faults),
        Standing.STANDS if claim.step_ids else Standing.UNEXAMINED,
    ]
    worst = min(found, key=list(Standing).index)
    return worst, tuple(dict.fromkeys([*gaps, *(name for fault, name in faults if fault is worst)]))
