"""What the words beside a symbol say of it, as in "a positive integer $n$" or "let $A$ be a matrix"."""

import re
from collections.abc import Callable, Iterator
from itertools import takewhile

from sigcodes.formats.prose.chains import Chain, spelled
from sigcodes.formats.prose.scopes import Scopes
from sigcodes.formats.prose.sentences import Sentence, Word
from sigcodes.proofs.statements.language.tree import Tree
from sigcodes.proofs.statements.reviewing.relations import E_BASE, Premise, Says

ARITHMETIC, LOG = "+", "log"  # No variables have these names. The premises about fields and bases do.

_WHOLE = r"integers?|naturals?|(natural|whole) numbers?|primes?|even|odd|powers? of|number of|multiple of"
_OBJECT = (
    r"matri(x|ces)|vectors?|(sub|multi)?sets?|(sub)?groups?|(sub)?spaces?|(sub)?graphs?"
    r"|(bit)?strings?|(code)?words?"
    r"|operators?|permutations?|ideals?|trees?|edges?|vert(ex|ices)|codes?|events?|fields?|rings?|famil(y|ies)"
    r"|complex( numbers?)?|roots? of unity|primitive \w+|generators?|maps?|mappings?|paths?|automorphisms?"
)
_NARROW = (
    r"primes?|powers? of|multiple of|large|small|smallest|largest|least|greatest"
    r"|minimal|maximal|minimum|maximum"
    r"|divis\w+|coprime|unique|optimal|solution|root|suitabl\w+|appropriate\w*|random|distinct"
)
_NOUN = re.compile(
    rf"\b({_WHOLE}|{_OBJECT}|{_NARROW}|reals?|numbers?|constants?|probabilit(y|ies)|positive|enough)$"
)
# These may follow a symbol with no verb, as in "for $n$ even". Nouns may not, as in "$n$ vectors".
_ADJECTIVE = re.compile(r"(even|odd|prime|large|small|positive|real|integer)( |$)")
_ENDS_A_PHRASE = re.compile(
    r"for|with|in|on|of|such|that|which|where|and|or|to|from|if|then|whose|by|at|[,;:()]"
)
_VERB = re.compile(r"(to )?(be|is|are|denotes?|stands for) ")
_SIZE = re.compile(r"\b(large|small|big) enough|\b(sufficiently|for( all)?|very|is) (large|small|close)\b")
_FIELD = re.compile(
    r"\b(modul(o|ar)|mod|characteristic|fields?|xor|gf|(semi|sub)?groups?(?! test)|rings?|monoids?)\b"
    r"|\\mathbb\{?[FZ]\}?_|\\[pb]mod|\\oplus|GF"
)
_NAMES_LOG = r"(log(arithm)?s?|lg|\$log)"
_BASES: list[tuple[re.Pattern[str], Tree]] = [
    (re.compile(rf"{_NAMES_LOG} (\S+ ){{0,9}}?base (is )?(2|two|\$2)\b|\b(binary|base (2|two|\$2)) log"), 2),
    (re.compile(rf"base of (\S+ ){{0,3}}{_NAMES_LOG} (\S+ ){{0,5}}(2|two|\$2)\b|\$log=log_2"), 2),
    (
        re.compile(
            rf"{_NAMES_LOG} (\S+ ){{0,9}}?(base (is )?\$e\b|natural\b(?! number))|natural log|\$log=ln"
        ),
        E_BASE,
    ),
    (re.compile(rf"{_NAMES_LOG} (\S+ ){{0,9}}?base (is )?(10|ten|\$10)\b"), 10),
]
_EVERY_LOG = re.compile(r"\$log(?!_)|\blogs\b|logarithms|\b(all|every|the) log(arithm)? (is|has)")
_COMPARED = {
    ">=": "at least|(greater|larger) than or equal to|(no|not) (less|smaller) than",
    "<=": "at most|(less|smaller) than or equal to|(no|not) (more|greater|larger) than|not exceeding",
    ">": "(greater|larger|bigger) than|exceeding",
    "<": "(less|smaller) than",
}
_COMPARISON = re.compile(
    r"((be|being|is|are|an?|any|some|fixed|real|positive|integers?|numbers?|constants?|strictly) )*"
    rf"(?P<words>{'|'.join(_COMPARED.values())}|between) (?P<end>\S+( \d+)?)"
)
_ABBREVIATES = re.compile(
    r"\b(writ(e|ing) \$ for|let \$ (be|denote|stand for)|(?P<backwards>denote|abbreviate) \$ (by|as)) \$"
    r"(?=$| [,;]| and\b)"
)
_NO_PART_OF_A_TAG = re.compile(r"[\\{}\s]|\(?(?<![a-z])[a-z]\)?$(?<!^e)|\(\\cdot\)")
_NUMERALS = ("zero", "one", "two", "three", "four", "five")
_WORDS_AROUND = 6

Names = Callable[[Chain], list[str]]  # The variables that a chain names or bounds.


def described(sentence: Sentence, names_in: Names, scopes: Scopes) -> Iterator[Premise]:
    speaks_of_size = _SIZE.search(" ".join(x.text for x in sentence if isinstance(x, Word)))
    for first, last in _runs(sentence, names_in):
        chains = [item for item in sentence[first : last + 1] if isinstance(item, Chain)]
        before, after = _words(sentence[:first][::-1])[::-1], " ".join(_words(sentence[last + 1 :]))
        verb = _VERB.match(f"{after} ")
        leading = " ".join(_phrase(before[::-1])[::-1])
        leading = leading if _NOUN.search(leading) else ""
        trailing = after[verb.end() :] if verb else after if _ADJECTIVE.match(after) else ""
        trailing = "" if re.search(r"\bnot\b", trailing) else trailing
        is_new = bool(verb and (verb[2].startswith("denote") or (verb[2] == "be" and "let" in before)))
        for chain in chains:
            names = names_in(chain)
            for name in names:
                is_led = leading.endswith("s") or (chain is chains[0] and name == names[0])
                words = " ".join(filter(None, [leading * is_led, _head(trailing)]))
                said = [*([(Says.FRESH, 0)] if is_new else []), *_said(name, words)]
                said += [(Says.UNREAD, 0)] if speaks_of_size else []
                said += _compared(name, sentence[last + 1 : last + 2 * _WORDS_AROUND])
                said = [(Says.OBJECT, 0)] if name == "e" and is_new else said
                for says, tree in said:
                    yield scopes.premise(says, name, _text(says, name, words, tree), chain.start, tree)


def _compared(name: str, following: Sentence) -> list[tuple[Says, Tree]]:
    """As in "$c$ be a real number greater than 1" and "$n$ is at least $2$"."""
    texts = (x.text if isinstance(x, Word) else "," if x.signs else spelled(x.sides[0]) for x in following)
    found = _COMPARISON.match(" ".join(texts))
    if not found:
        return []
    sign = next((sign for sign, words in _COMPARED.items() if re.fullmatch(words, found["words"])), None)
    end = found["end"] if found["end"] not in _NUMERALS else str(_NUMERALS.index(found["end"]))
    is_read = sign and re.fullmatch(r"\d{1,9}", end)
    return [(Says.BOUND, (sign, name, int(end))) if is_read else (Says.UNREAD, 0)]


def _runs(sentence: Sentence, names_in: Names) -> Iterator[tuple[int, int]]:
    """The first and last places of each list such as $n$, $k$ and $q \\ge 2$."""
    places = [place for place, item in enumerate(sentence) if isinstance(item, Chain) and names_in(item)]
    first = 0
    for number, place in enumerate(places):
        following = places[number + 1] if number + 1 < len(places) else None
        between = [x.text for x in sentence[place + 1 : following]]
        if following is None or between not in ([","], ["and"], [",", "and"]):
            yield places[first], place
            first = number + 1


def _words(items: Sentence) -> list[str]:
    return [x.text for x in takewhile(lambda x: isinstance(x, Word), items[:_WORDS_AROUND])]


def _phrase(words: list[str]) -> list[str]:
    return list(takewhile(lambda x: not _ENDS_A_PHRASE.fullmatch(x), words))


def _head(words: str) -> str:
    """Up to the end of the phrase: "the size" of "the size of the set", but all of "the number of"."""
    kept = " ".join(_phrase(words.split()))
    return f"{kept} of" if words.startswith(f"{kept} of") else kept


def _said(name: str, words: str) -> Iterator[tuple[Says, Tree]]:
    def has(pattern: str) -> bool:
        return re.search(rf"\b({pattern})\b", words) is not None

    if re.search(rf"\b({_OBJECT})( of)?$", words):
        yield Says.OBJECT, 0
        return
    if has(_WHOLE) and not has("expected|average|real"):
        yield Says.WHOLE, 0
    elif has("reals?"):
        yield Says.REAL, 0
    if re.search(r"\bprobabilit(y|ies)( of)?$", words):
        yield Says.PROBABILITY, 0
    if has("non ?negative"):
        yield Says.BOUND, (">=", name, 0)
    elif has("primes?"):
        yield Says.BOUND, (">=", name, 2)
    elif has("positive"):
        yield Says.BOUND, (">", name, 0)
    if has("even|odd"):
        yield Says.BOUND, ("==", ("mod", name, 2), int(has("odd")))
    if has(_NARROW):
        yield Says.UNREAD, 0


def _text(says: Says, name: str, words: str, tree: Tree) -> str:
    match tree:
        case ("==", _, remainder):
            return f"{name} is {'odd' if remainder else 'even'}"
        case (sign, _, end):
            return f"{name} {sign} {end}"
    known = {Says.WHOLE: "an integer", Says.REAL: "real", Says.PROBABILITY: "a probability"}
    return f"{name} is {known[says]}" if says in known else f"{name} is called '{words or 'large or small'}'"


def abbreviations(sentence: Sentence) -> Iterator[tuple[Chain, Chain]]:
    """Each symbol with its value, as in "write $q$ for $1-p$" and "denote $1-p$ by $q$"."""
    texts = [x.text if isinstance(x, Word) else "=" if x.signs else "$" for x in sentence]
    chains = [x for x in sentence if isinstance(x, Chain) and not x.signs]
    for found in _ABBREVIATES.finditer(words := " ".join(texts)):
        first, second = chains[words.count("$", 0, found.start()) :][:2]
        yield (second, first) if found["backwards"] else (first, second)


def conventions(sentence: Sentence, scopes: Scopes) -> Iterator[Premise]:
    """The base of log, and whether the arithmetic may be that of a field."""
    texts = [x.text if isinstance(x, Word) else _tag(x) for x in sentence]
    start = sentence[0].start
    formulas = (spelled(side) for x in sentence if isinstance(x, Chain) for side in x.sides)
    if any(map(_FIELD.search, [" ".join(texts), *formulas])):
        yield scopes.premise(
            Says.OBJECT, ARITHMETIC, "the text speaks of a field, a group or remainders", start
        )
    # In "log is to base 2, and ln is the natural logarithm", the part about ln says nothing of log.
    for clause in re.split(r", |; |\b(?:and|while|whereas|but) ", " ".join(texts)):
        bases = [base for pattern, base in _BASES if pattern.search(clause)]
        if bases and _EVERY_LOG.search(clause) and not re.search(r"\$(ln|lg)\b", clause):
            named = (x.start for x, text in zip(sentence, texts, strict=True) if re.match(r"\$?log", text))
            base = "e" if bases[0] == E_BASE else bases[0]
            yield scopes.premise(Says.BASE, LOG, f"log is to base {base}", next(named, start), bases[0])


def _tag(chain: Chain) -> str:
    r"""$log for $\log x$, $2 for $2$, $log=ln for $\log = \ln$, and $ for most formulas."""
    text = "=".join(_NO_PART_OF_A_TAG.sub("", spelled(side)) for side in chain.sides)
    return f"${text}" if re.fullmatch(r"log|ln|lg|2|e|10|log=(ln|log_2)", text) else "$"
