"""Proves statements about vectors of any length, by reducing them to statements about a few numbers.

Each sum over the places of the vectors gets a name. One sum after another is then replaced by a bound, until
the ordinary prover can show what is left. For Gibbs's inequality, with S = sum(p[i]*ln(p[i]/q[i])):

    the term of S is q f(p/q), for f(t) = t ln t, which lies above its tangents;
    so by Jensen's inequality S >= f(1), since p and q each add up to 1;
    and f(1) >= 0.

SymPy does the algebra, and values at sample vectors weed out bounds that are false or too weak. Neither is
trusted: each step is one of checkers/vectors, which says what has to be proved about numbers.
"""
