"""What the words of a sentence say of each chain in it: whether it is supposed, wished for or asserted."""

import re
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from sigcodes.formats.prose.chains import Chain
from sigcodes.formats.prose.sentences import Sentence


class Mood(Enum):
    PLAIN = auto()  # No word says.
    ASSERTED = auto()  # we have, hence, since
    NAMED = auto()  # let, define, where: it brings a symbol in
    SUPPOSED = auto()  # suppose, such that
    QUANTIFIED = auto()  # for all
    CONDITIONAL = auto()  # if, when: it lasts for its sentence
    SOUGHT = auto()  # we need, the root of, if and only if: it may well be false


HYPOTHESES = (Mood.NAMED, Mood.SUPPOSED, Mood.QUANTIFIED, Mood.CONDITIONAL)

_CUES = {
    Mood.SOUGHT: r"""if and only if|iff|only (if|when|for)|(exactly|precisely) (if|when)
        |equivalent to|(amounts|translates|reduces|boils down) to|unless
        |needs?|wants?|wish
        |requires?|requiring|requirements?|suffices|enough (to|that|if)|sufficient|must
        |solv(e|es|ed|ing)|(roots?|solutions?|zeros?) (of|to)|(the|an|quadratic|cubic) (equation|constraint)s?
        |conditions?|whether|ensur(e|es|ing)|guarantees?|vanish(es)?|equating|to (zero|0)|until|criterion
        |(mini|maxi|opti)mi[sz]ed|stationary|(attained|achieved|occurs) (at|when|for|where)
        |equality (holds )?(at|if|when)|threshold|fixed points?|conjectured?|exists?|events?
        |probability that""",
    Mood.NAMED: r"""let|letting|define[sd]?|defining|set|setting|put|putting|write|writing|denotes?|denoting
        |where|with|fix|fixed|choose|choosing|chosen|pick|picking|take|taking|substitut(e|ing)|plugging
        |consider|given by|(from here|from now) on""",
    Mood.SUPPOSED: r"""suppos(e|ing)|assum(e|es|ed|ing|ption)|such that|s t|st|so that|satisfying|subject to
        |given|for which|hypothesis""",
    Mood.QUANTIFIED: r"for|over|on|at",
    Mood.CONDITIONAL: r"if|when|whenever|provided|as (soon|long) as|so long as|once|case|regime|range",
    Mood.ASSERTED: r"""then|ha(ve|s)|gives?|giving|gets?|obtains?|thus|hence|so|therefore|since|because|as
        |follows|yields?|not(e|ice|ing)|observ(e|ing)|impl(y|ies)|indeed|namely|recall(ing)?|us(e|ed|ing)
        |at (most|least)|satisf(y|ies)|(in)?equalit(y|ies)|identity|estimates?
        |facts?|bound(s|ed)?|shows?|know|see|find
        |clearly|moreover|furthermore|finally|conclude|deduce|becomes|equals?|holds""",
}
_MOOD_OF = [(re.compile("".join(map(str.strip, x.splitlines()))), mood) for mood, x in _CUES.items()]
_LONGEST_CUE = 4
_REACH = 5  # Words between a cue for a hypothesis and its formula, as in "for every sufficiently large even".
_ENDS_A_WISH = re.compile(r"\b(because|since|indeed|namely|then we|we have|note that|using|follows)\b|;")
_CONNECTORS = {",", "and", "or", "that", "is", "i", "e", "equivalently", "also", "(", ")", "both", "all"}
_BEGINS_A_CLAUSE = re.compile(r"\b(and|but|while|whereas|so(?! long)|hence|thus|therefore)\b|;")
_UNASSERTED = (Mood.SOUGHT, Mood.CONDITIONAL, Mood.SUPPOSED)
_RESTATES = re.compile(
    r"([,;(] )?(or (, )?)?(in other words|equivalently|(that|which) is|i e|rearranging"
    r"|(which|this|that) (means|says|reads))( that)?( ,)?"
)
_BEFORE_A_CONDITION = re.compile(
    r"(, )?((is |are )?(holds |true |satisfied )?"
    r"(if and only if|iff|only (if|when)|(exactly|precisely) (if|when))"
    r"|(which )?is equivalent|(has|have) (a|an|no|one|two|exactly|the) (\w+ )?(root|solution))"
)
_AFTER_A_CLAIM = re.compile(
    r"(, )?(which )?(holds|(is )?(valid|true|satisfied) (for|by|on)|for (all|every|any))\b"
)
_DENIAL = re.compile(
    r"\b(not (true|hold|the case|always|necessarily|have|in general)|false|no longer|fails? (to|for|when|in)"
    r"|wrong"
    r"|contradict\w*|absurd|impossible|incorrect\w*|cannot|would|tempting|naive\w*|mistake\w*|disprove)\b"
)
_ROUGH = re.compile(r"\b(roughly|approximately|heuristic\w*|informally|ignoring|up to (a )?constants?)\b")
_LASTING = re.compile(
    r"\b(throughout(?! (this|the) (\w*section|proof|chapter))|henceforth|from (here|now) on|in what follows"
    r"|(in|of) (this|the) (whole |entire )?(paper|article|note|notes|work|sequel))\b"
)


class Cue(NamedTuple):
    mood: Mood
    trails: bool  # It may qualify the claim before it, as in "A for x > 0", but not in "A, and for x > 0".
    is_loose: bool = False  # As in "with probability A", where A is a hypothesis only if it bounds a name.


def doubt_in(words: str) -> str:
    """Why a false relation in this sentence may be meant."""
    if found := _DENIAL.search(words) or _ROUGH.search(words):
        return f"its sentence says '{found[0]}'"
    return ""


def is_lasting(words: str) -> bool:
    """Whether the sentence says that it holds for the rest of the paper."""
    return _LASTING.search(words) is not None


def cues(sentence: Sentence, earlier: Cue | None) -> dict[Chain, Cue]:
    """For each chain that has a sign. `earlier` is the last cue of the sentence before."""
    chains = [item for item in sentence if isinstance(item, Chain) and item.signs]
    gaps: list[list[str]] = [[]]
    for item in sentence:
        if isinstance(item, Chain) and item.signs:
            gaps.append([])
        else:
            gaps[-1].append(item.text)
    found: dict[Chain, Cue] = {}
    is_restated = earlier and earlier.mood in _UNASSERTED and _RESTATES.match(" ".join(gaps[0][:4]))
    last, is_sought, is_loose = Cue(Mood.PLAIN, trails=False), bool(is_restated), False
    for chain, before, after in zip(chains, gaps, gaps[1:], strict=False):
        mood, is_sought = _mood(before, is_sought)
        if last.mood in (Mood.SOUGHT, Mood.CONDITIONAL) and _RESTATES.fullmatch(" ".join(before)):
            last = Cue(Mood.SOUGHT, last.trails)
        elif found and _CONNECTORS.issuperset(before) and _carries_on(last.mood, before, after):
            is_a_choice = "or" in before and "equivalently" not in before
            last = Cue(Mood.SOUGHT if is_a_choice else last.mood, last.trails)
        else:
            last = Cue(mood, not _BEGINS_A_CLAUSE.search(" ".join(before)))
        if _BEFORE_A_CONDITION.match(" ".join(after[:8])):
            last, is_sought = last._replace(mood=Mood.SOUGHT), True
        elif last.mood is Mood.PLAIN and _AFTER_A_CLAIM.match(" ".join(after[:6])):
            last = last._replace(mood=Mood.ASSERTED)
        elif after[:1] == ["implies"] and last.mood is not Mood.SOUGHT:
            last = Cue(Mood.CONDITIONAL, trails=False)
        is_loose = before[-2:-1] == ["with"] or (is_loose and _CONNECTORS.issuperset(before))
        found[chain] = last._replace(is_loose=is_loose and last.mood is not Mood.SOUGHT)
    return found


def _carries_on(mood: Mood, before: list[str], after: list[str]) -> bool:
    """After "if A," or "for A," the claim begins, unless the list of hypotheses goes on."""
    if mood in (Mood.QUANTIFIED, Mood.CONDITIONAL, Mood.NAMED) and before == [","]:
        return "then" in after[:2] or (mood is Mood.NAMED and after[:2] in ([","], [",", "and"], ["and"]))
    return True


def _mood(words: list[str], is_sought: bool) -> tuple[Mood, bool]:
    """That of the last cue. Once something is sought, so is all that follows, until a reason begins."""
    mood, place, end = Mood.PLAIN, 0, 0
    while place < len(words):
        length, found = _cue_at(words, place)
        is_sought &= not _ENDS_A_WISH.match(" ".join(words[place : place + 2]))
        if found:
            mood, end, is_sought = found, place + length, is_sought or found is Mood.SOUGHT
        place += length
    rest = words[end:]
    if mood in HYPOTHESES and (len(rest) > _REACH or ("," in rest and mood is not Mood.SUPPOSED)):
        mood = Mood.ASSERTED if mood is not Mood.NAMED and rest[-1] == "," else Mood.PLAIN
    if mood is Mood.PLAIN and (words[-1:] in (["is"], ["are"]) or words[:1] == ["by"]):
        mood = Mood.ASSERTED
    is_hypothesis = mood in HYPOTHESES and not (is_sought and _is_wish(words))
    return (Mood.SOUGHT if is_sought and not is_hypothesis else mood), is_sought


def _is_wish(words: list[str]) -> bool:
    """As in "vanishes where" and "is minimised at", where a cue for a hypothesis leads to what is sought."""
    return any(_cue_at(words, place)[1] is Mood.SOUGHT for place in range(max(len(words) - 3, 0), len(words)))


def _cue_at(words: list[str], place: int) -> tuple[int, Mood | None]:
    """The longest that begins there, with its length."""
    for length in range(min(_LONGEST_CUE, len(words) - place), 0, -1):
        if mood := _mood_of(" ".join(words[place : place + length])):
            return length, mood
    return 1, None


@lru_cache(maxsize=4096)
def _mood_of(phrase: str) -> Mood | None:
    return next((mood for pattern, mood in _MOOD_OF if pattern.fullmatch(phrase)), None)
