"""Random statements as trees, with every operation that a reader can give."""

from sigcodes.proofs.statements.language.tree import ORDERS, RELATIONS, SERIES, TRUE, Numeral, operation
from sigcodes.proofs.statements.operators import FUNCTIONS

NAMES = ["a", "b", "c", "k", "m", "p", "q", "x", "n_1", "k_lin", "tau", "ε", "rate", "n_prime", "n"]
_CALLS = sorted(FUNCTIONS.keys() - {"code_distance"})


def random_statement(random, depth=2):
    def term():
        return random_term(random, NAMES, 3)

    word = random.choice(["and", "or", "not", "implies", "iff", "eventually", "~", "limit", *[""] * 8])
    if word == "~":
        return ("~", term(), term())
    if word == "limit":
        return ("==", ("limit", term(), "n"), random.choice([term(), ("oo",)]))
    if not word or not depth:
        right = ("+", term(), (random.choice(ORDERS), term())) if random.random() < 0.1 else term()
        return (random.choice(sorted(RELATIONS)), term(), right)
    count = 1 if word in ("not", "eventually") else random.randint(2, 3) if word in ("and", "or") else 2
    return (word, *(random_statement(random, depth - 1) for _ in range(count)))


def random_term(random, names, depth):
    """Never log(x, 2) or a/b/c, which are printed as log2(x) and a/(b*c) are."""

    def terms(count, names=names):
        return [random_term(random, names, depth - 1) for _ in range(count)]

    if not depth or random.random() < 0.25:
        return random.choice([*names, *names[-2:], 0, 1, 2, 2, 10, 125, ("e",), ("pi",), Numeral.of("0.25")])
    word = random.choice(["+", "*", "*", "neg", "/", "^", "call", "call", "series", "cases"])
    if word == "series":
        index = "j" if "i" in names else "i"
        return (random.choice(SERIES), index, ("..", *terms(2)), *terms(1, [*names, index]))
    if word == "cases":
        return ("cases", (random.choice(sorted(RELATIONS)), *terms(2)), *terms(1), TRUE, *terms(1))
    if word == "call":
        word = random.choice(_CALLS)
        tree = (word, *terms(random.choice(list(FUNCTIONS[word].counts)[:2])))
    else:
        tree = (word, *terms({"neg": 1, "/": 2, "^": 2}.get(word) or random.randint(2, 3)))
    is_ambiguous = (word == "log" and tree[2] in (2, ("e",))) or word == "/" == operation(tree[1])
    return random_term(random, names, depth) if is_ambiguous else tree
