"""Misprints. The claims are read with these corrected."""

from sigcodes.proofs.statements.claims.results import Erratum

_LEMMA_4 = "Proof of Lemma 4"
_THEOREM_4 = "Proof of Theorem 4"
_THEOREM_5 = "Proof of Theorem 5"

ERRATA = (
    Erratum("Abstract", "eps is non-negative", "eps is positive, as in Theorem 5"),
    Erratum("Section I-A", "the second players", "the second player"),
    Erratum("Section II-B", "M u_1 and M u_2, for row vectors u", "M u_1^T and M u_2^T"),
    Erratum(
        "Sections II-C and II-D",
        "the initial terms of the recurrences",
        "C(0,0) = 1, and every coefficient outside its row is 0",
    ),
    Erratum("Section II-D, the central coefficient", "for such pairs of n and q", "for all other pairs"),
    Erratum(f"{_LEMMA_4}, first paragraph", "sets of n' elements", "sequences of n' elements"),
    Erratum(f"{_LEMMA_4}, the sums over j_i", "all j_1, ..., j_(q-2)", "those that make j_0 an integer"),
    Erratum(f"{_LEMMA_4}, twice", "x_0 + x_(q-1) - x_i = X_i", "x_0 + x_(q-1) + x_i = -X_i"),
    Erratum(f"{_LEMMA_4}, the constant c of g", "1 + x_l", "1 - x_l"),
    Erratum(
        f"{_LEMMA_4}, third factor of g_y",
        "exponent (1 - alpha_i) y_i + 1/(2n)",
        "exponent 1 + (1 - alpha_i) y_i + 1/(2n)",
    ),
    Erratum(f"{_LEMMA_4}, after the bound on the product", "replacing j_i", "replacing j_i/n"),
    Erratum(f"{_LEMMA_4}, the bound on the product", "<", "<="),
    Erratum("Theorem 1, second display", "0 <= tau <= 1", "0 <= tau < 1/2"),
    Erratum("Proof of Theorem 1, the Hamming balls", "(2 delta n)^k = ...", "(2 delta n)^k >= ..."),
    Erratum("Second remark after Theorem 2, and Section IV", "log n per error", "2 log n per error"),
    Erratum("Proof of Theorem 2, first line", "k_l in", "k_lin"),
    Erratum(
        "Proof of Theorem 2", "k_RS = k, and a code over F_q", "k_RS = k_lin, and the field has q_RS elements"
    ),
    Erratum("Proof of Theorem 2, last paragraph", "log n rows a symbol", "log q_RS, rounded up"),
    Erratum(
        "Proof of Theorem 3, the display",
        "the count for one row",
        "that count summed over the k rows, so a factor k in the last line",
    ),
    Erratum("Proof of Theorem 3, last line", "O(1)", "O(1/n)"),
    Erratum(f"{_THEOREM_4}, first paragraph", "z in {-1,0,1}^n", "nonzero z, with M drawn uniformly"),
    Erratum(f"{_THEOREM_4}, the bound on r", "Lemma 1 for the sum of squares", "Corollary 1"),
    Erratum(f"{_THEOREM_4}, the largest term", "= (q-1)^(2t)/q^k", "<= (q-1)^(2t)/q^k"),
    Erratum(f"{_THEOREM_4}, after the union bound", "upepr", "upper"),
    Erratum(f"{_THEOREM_4}, small weights", "both equalities", "<="),
    Erratum(f"{_THEOREM_4}, twice", "the factor eps in c_q", "e/(e-1)"),
    Erratum(f"{_THEOREM_5}, the constant c_1", "2/(1 + eps_2)", "2/(1 + 2 eps_2)"),
    Erratum(f"{_THEOREM_5}, the set J", "> for i in J, and <= otherwise", ">= for i in J, and < otherwise"),
    Erratum(f"{_THEOREM_5}, last paragraph", "(q-1)/2q", "(q-1)/(2q)"),
    Erratum("Section IV, third paragraph", "exceeds (q-1)/(2q)", "exceeds (q-1)k/(2q)"),
)
