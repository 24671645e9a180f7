"""Random statements that are full of poles, and whether Z3 can see what they do at a point."""

from fractions import Fraction

from sigcodes.proofs.statements.domains.domain import Domain
from sigcodes.proofs.statements.language.evaluation import compile_test, evaluate
from sigcodes.proofs.statements.language.outcomes import Outcome
from sigcodes.proofs.statements.language.tree import RELATIONS, TRUE, minus, substituted
from sigcodes.proofs.statements.operators import FUNCTIONS
from sigcodes.proofs.statements.smt.formulas import compared, denied, every
from sigcodes.proofs.statements.smt.questions import Questions
from sigcodes.proofs.statements.smt.solver import rule_out

POINTS = (-1, 0, 0, 0, Fraction(1, 2), 1, 2)
_DOMAIN = Domain("n=-5.. x in (-oo, oo)")
_CALLS = [*sorted(FUNCTIONS.keys() - {"code_distance"}), *["ln", "entropy", "factorial", "binomial"] * 3]


def _term(random, names, depth):
    def part(names=names):
        return _term(random, names, depth - 1)

    if not depth:
        name, shift = random.choice(names), random.randint(0, 2)
        x = random.choice([name, name, minus(name, shift), ("abs", name)])
        cancelling = [("+", x, ("/", 1, x)), ("+", Fraction(1, 2), ("/", x, ("*", 4, x)))]
        return random.choice([x, x, ("/", 1, x), shift, Fraction(1, 2), *cancelling * 2])
    match random.choice(["+", "*", "/", "^", "call", "call", "call", "kin", "kin", "series", "cases"]):
        case "call":
            word = random.choice(_CALLS)
            return (word, *(part() for _ in range(min(FUNCTIONS[word].counts))))
        case "kin":  # Two terms that facts tie together.
            x, y = part(), part()
            shape = random.choice([("^", y, "k"), ("factorial", "k"), ("binomial", "k", y), ("ln", "k")])
            return ("+", *(substituted(shape, {"k": ("+", x, step)}) for step in range(3)))
        case "series":
            return (random.choice(["sum", "product"]), "i", ("..", 0, part()), part([*names, "i"]))
        case "cases":
            return ("cases", ("<", part(), 0), part(), TRUE, part())
        case word:
            return (word, part(), part())


def random_statement(random):
    left, right = (_term(random, ["n", "x"], depth) for depth in (random.randint(1, 2), 0))
    return (random.choice(sorted(RELATIONS)), left, right)


def hidden_from_z3(tree, point):
    """Whether Z3 rules out the point with the outcome that evaluation finds there."""
    questions = Questions(tree, _DOMAIN)
    holds, fails = questions.lowering.truth(tree, {})
    questions.lowering.truth(tree, {"n": questions.at["n"] - 1})  # As an induction does.
    outcome = evaluate(compile_test(tree), point).outcome
    unless = {Outcome.HOLDS: [fails], Outcome.FAILS: [holds], Outcome.UNDEFINED: [holds, fails]}
    here = every(*(compared(questions.at[name], "==", value) for name, value in point.items()))
    facts = every(*(fact for told in questions.lowering.atoms.facts.values() for fact in told))
    found = every(*map(denied, unless.get(outcome, [])))
    script = questions.script("", ("The point.", here), ("All facts.", facts), ("Its outcome.", found))
    return rule_out(script) is not None
