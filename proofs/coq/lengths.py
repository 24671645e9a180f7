"""The Coq statement of a claim with an O-term: there are C and n0 such that, for all n >= n0, ..."""

from sigcodes.proofs.coq.builder import Builder, bind_range
from sigcodes.proofs.coq.terms import Level, Sort, Untranslatable, Written, exceeds, has_sort
from sigcodes.proofs.statements.claims.lengths.regimes import Parameter, Regime
from sigcodes.proofs.statements.claims.lengths.statements import Comparison, Length, Side
from sigcodes.proofs.statements.language.symbolic import from_sympy
from sigcodes.proofs.statements.language.tree import variables


def asymptotic_statement(statement: Length | Comparison, builder: Builder) -> str:
    """Fixed letters come before C and n0, which may depend on them. The others come after n."""
    varying = _varying(statement.regime)
    for each in statement.regime:
        if each not in varying:
            _bind(builder, each)
    if isinstance(statement, Length) and statement.code:
        for name in statement.code.constants:
            builder.add(f"exists {builder.declare(name, Sort.NATURAL)} : nat,")
    builder.add(
        f"exists (C : R) (n0 : nat), forall {builder.declare('n', Sort.NATURAL)} : nat, (n0 <= n)%N ->"
    )
    for each in varying:
        _bind(builder, each)
    if {"A", "C", "n0", "k", "M"} & {*builder.letters}:
        raise Untranslatable("A, C, n0, k and M have their own meanings in a statement with an O-term")
    sides = (statement.left, statement.right) if isinstance(statement, Comparison) else (statement.formula,)
    *written, unit = (builder.valued(from_sympy(part)) for part in (*sides, statement.unit))
    if builder.is_negated:  # Only then is C times the unit all that the O-term allows.
        builder.require(exceeds(unit, ">=", 0))
    error = f"C * {unit.within(Level.POWER)}"
    if isinstance(statement, Comparison):
        return builder.concluding(f"{written[0].text} <= {written[1].text} + {error}")
    return _about_codes(statement, builder, written[0].text, error)


def _varying(regime: Regime) -> list[Parameter]:
    moving, found = {"n"}, []
    for each in regime:
        used = each.values.variables() if each.values else variables(from_sympy(each.value))
        if each.is_uniform or moving & used:
            if each.values and not each.is_uniform:
                raise Untranslatable(f"{each.symbol} is fixed, but its range moves with n")
            moving.add(str(each.symbol))
            found.append(each)
    return found


def _bind(builder: Builder, each: Parameter) -> None:
    name = str(each.symbol)
    if each.values:
        bind_range(builder, name, each.values)
        return
    tree = from_sympy(each.value)
    value = builder.number(tree)
    is_natural = value.is_whole and not exceeds(value, ">=", 0)
    # An alphabet such as q = log n exists only for some n. Of none at all, anything could be proved.
    if name == "q" and not (is_natural or builder.is_negated):
        raise Untranslatable(f"q = {value.text} is not plainly a natural number")
    builder.bind(name, Sort.NATURAL if is_natural or name == "q" else Sort.REAL, [("==", name, tree)])


def _about_codes(statement: Length, builder: Builder, formula: str, error: str) -> str:
    if not has_sort("q", Sort.NATURAL, builder.letters):
        raise Untranslatable("the regime must give the alphabet q")
    errors = builder.valued("t" if statement.fraction is None else from_sympy(statement.fraction))
    builder.require(exceeds(errors, ">=", 0))
    corrects = _corrects(statement, builder, errors)
    if statement.side is Side.EVERY_CODE_NEEDS:
        builder.add(f"forall (k : nat) (M : code k n), qary q M -> {corrects} ->")
        return builder.concluding(f"k >= {formula} - {error}")
    if statement.code:
        term = f"{statement.code.name} {statement.code.arguments.format(t=_whole_errors(builder))}"
        builder.add(f"let A := {term} in let k := height A in let M := first_columns n A in")
        builder.add(f"qary q M /\\ {corrects} /\\")
    else:
        builder.add(f"exists (k : nat) (M : code k n), qary q M /\\ {corrects} /\\")
    return builder.concluding(f"k <= {error}" if statement.formula == 0 else f"k <= {formula} + {error}")


def _whole_errors(builder: Builder) -> str:
    return "t" if has_sort("t", Sort.NATURAL, builder.letters) else "(nat_floor t)"


def _corrects(statement: Length, builder: Builder, errors: Written) -> str:
    if statement.fraction is None:
        return f"corrects M {_whole_errors(builder)}"
    count = f"{errors.within(Level.PRODUCT)} * k"
    rounded = f"corrects M (nat_floor ({count}))"
    return rounded if statement.is_rounded else f"(whole ({count}) /\\ {rounded})"
