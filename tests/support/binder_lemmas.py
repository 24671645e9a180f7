"""True statements with binders, each with a change that makes it false or takes its value away.

A line is: statement; its ranges and defines || old -> new. The true ones are textbook facts.
"""

from sigcodes import Claim

_LINES = r"""
sum(x^k, k=0..) == 1/(1-x); x in (-1, 1) || (-1, 1) -> [-1, 1)
sum(k*x^k, k=0..) == x/(1-x)^2; x in (0, 1) || (0, 1) -> (0, 2)
sum(k^2*p*(1-p)^(k-1), k=1..) == (2-p)/p^2; p in (0, 1) || 2-p -> 1-p
sum(x^k, k=n..) == x^n/(1-x); n=0..; x in [0, 1) || k=n.. -> k=n+1..
sum(x^k/k!, k=0..) == exp(x); x in (-oo, oo) || k=0.. -> k=1..
sum(k*exp(-x)*x^k/k!, k=0..) == x; x in (0, oo) || == x -> == x^2
sum((k-x)^2*exp(-x)*x^k/k!, k=0..) == x; x in (0, oo) || (k-x) -> (k+x)
sum(exp(t*k)*exp(-x)*x^k/k!, k=0..) == exp(x*(exp(t)-1)); x in (0, oo); t in (-oo, oo) || -1)) -> +1))
sum(x^k/k, k=1..) == -ln(1-x); x in [-1, 1) || [-1, 1) -> [-1, 1]
sum(x^k/(k*(k+1)), k=1..) == 1 + (1-x)*ln(1-x)/x; x in (0, 1) || 1 + -> 2 +
sum(x^(2*k)/(2*k*(2*k-1)), k=1..) == ln(2)*(1 - entropy((1-x)/2)); x in (0, 1) || ln(2)* -> 1*
sum(x^(2*k)/(2*k)!, k=0..) <= exp(x^2/2); x in (0, oo) || x^2/2 -> x^2/3
sum(binomial(k+r-1, k)*x^k, k=0..) == (1-x)^(-r); r=1..; x in (0, 1) || (-r) -> (1-r)
-sum(p*(1-p)^(k-1)*log2(p*(1-p)^(k-1)), k=1..) == entropy(p)/p; p in (0, 1) || /p; -> ;
sum(1/(k*(k+1)), k=n..) == 1/n; n=1.. || n=1.. -> n=0..
sum(1/(k*(k+2)), k=1..) == 3/4 || 3/4 -> 1/2
sum(1/k^2, k=1..) == pi^2/6 || k^2 -> k
sum(1/k^2, k=n+1..) < 1/n; n=1.. || n+1.. -> n..
sum(1/k^2, k=n..) > 1/n; n=1.. || k^2 -> k^3
sum(1/k^s, k=1..) <= s/(s-1); s in (1, oo) || (1, oo) -> (0, oo)
sum(1/k^3, k=n+1..) <= 1/(2*n^2); n=1.. || 2*n^2 -> 3*n^2
sum(x^k/k, k=n..) <= x^n/(n*(1-x)); n=1..; x in (0, 1) || <= -> >=
sum(1/k!, k=n+1..) < 1/(n*n!); n=1.. || n*n! -> (n+1)*n!
sum((-1)^k/(2*k+1), k=0..) == pi/4 || (-1)^k -> 1
product(1 - 1/k^2, k=2..) == 1/2 || k=2.. -> k=3..
product(1 + x^i, i=1..) <= exp(x/(1-x)); x in (0, 1) || /(1-x) -> /(1+x)
integral(x^n, x, 0, 1) == 1/(n+1); n=0.. || n=0.. -> n=-2..
integral(1/x, x, a, b) == ln(b/a); a in (0, oo); b in (0, oo) || b/a -> a/b
integral(1/x^2, x, a, b) == 1/a - 1/b; a in (0, 1); b in (1, 2) || a in (0, 1) -> a in (-1, 0)
integral(x^(-s), x, 1, oo) == 1/(s-1); s in (1, oo) || (1, oo) -> (0, 1)
integral(x^2*a*exp(-a*x), x, 0, oo) == 2/a^2; a in (0, oo) || (0, oo) -> (-oo, 0)
integral(x^n*exp(-a*x), x, 0, oo) == n!/a^(n+1); n=0..; a in (0, oo) || (n+1) -> n
integral(x^k*(1-x)^(n-k), x, 0, 1) == 1/((n+1)*binomial(n, k)); n=2..; k=1..n-1 || (n+1) -> n
integral(exp(-a*x^2), x, -oo, oo) == sqrt(pi/a); a in (0, oo) || pi/a -> pi*a
integral(x^2*exp(-x^2/(2*s^2)), x, -oo, oo) == sqrt(2*pi)*s^3; s in (0, oo) || x^2* -> x*
integral(exp(t*x - x^2/2), x, -oo, oo) == sqrt(2*pi)*exp(t^2/2); t in (-oo, oo) || t^2/2 -> t^2
integral(exp(-t^2/2), t, x, oo) <= exp(-x^2/2)/x; x in (0, oo) || /x; -> /(x+1);
integral(abs(x), x, -a, a) == a^2; a in (0, oo) || abs(x) -> x
integral(entropy(p), p, 0, 1) == 1/(2*ln(2)) || 2*ln -> ln
integral(ln(x), x, 1, n) <= ln(n!); n=2.. || <= -> >=
integral((p-x)/(x*(1-x)), x, q, p) >= 2*(p-q)^2; p in (0, 1); q in (0, 1) || 2*( -> 3*(
integral(exp(-x)*ln(1+r*x), x, 0, oo) <= ln(1+r); r in (0, oo) || <= -> >=
integral(exp(-t)/t, t, x, oo) <= exp(-x)/x; x in (0, oo) || /x; -> /(x+1);
integral(x*sin(x), x, 0, t) == sin(t) - t*cos(t); t in (0, oo) || - t* -> + t*
integral(x, x, 0, x) == x^2/2; x in (-oo, oo) || x^2/2 -> x^2
derivative(entropy(x), x) == log2((1-x)/x); x in (0, 1) || (0, 1) -> [0, 1)
derivative(abs(x), x) == 1; x in (0, oo) || (0, oo) -> [0, oo)
derivative(max(x, 0), x) >= 0; x in (-oo, 0) || -oo, 0) -> -oo, 0]
derivative(sign(x), x) == 0; x in (0, oo) || (0, oo) -> [0, oo)
derivative(sqrt(x), x) >= 0; x in (0, 1] || (0, 1] -> [0, 1]
derivative(derivative(ln(1-p+p*exp(t)), t), t) <= 1/4; p in (0, 1); t in (-oo, oo) || 1/4 -> p*(1-p)
increasing((1-1/x)^x, x); x in (1, oo) || ^x -> ^(x-1)
increasing(entropy(x), x); x in [0, 1/2] || 1/2] -> 2/3]
strictly_increasing(x^3, x); x in (-oo, oo) || x^3 -> 0*x
increasing(-1/x, x); x in (0, oo) || (0, oo) -> (-oo, oo)
decreasing((1+1/n)^(n+1), n); n=1.. || (n+1) -> n
concave(entropy(x), x); x in [0, 1] || concave -> convex
convex(entropy(p*(1-x)+(1-p)*x) - entropy(x), x); p in (0, 1); x in (0, 1) || convex -> concave
max(p*(1-p)^d, p in [0, 1]) >= 1/(e*(d+1)); d=1.. || (d+1) -> d
max(a*x - x^2, x in (-oo, oo)) == a^2/4; a in (-oo, oo) || - x^2 -> + x^2
max(a*x*(1-x), x in [0, 1]) <= a/4; a in (0, oo) || a/4 -> a/5
min(a/(2*x) + x/4, x in (0, oo)) == sqrt(a/2); a in (0, oo) || sqrt(a/2) -> sqrt(a)/2
inf(a*(exp(t)-1) - t*(a+x), t in (0, oo)) == x - (a+x)*ln(1+x/a); a in (0, oo); x in (0, oo) || x/a -> x
inf(exp(-t*a)*cosh(t), t in (0, oo)) <= exp(-a^2/2); a in (0, oo) || a^2/2 -> a^2
sup(a*x/(1+x), x in (0, oo)) == a; a in (0, oo) || sup -> max
sup(a*x, x in (0, 1)) <= a; a in (0, oo) || <= -> <
max(a*x, x in (0, 1]) == a; a in (0, oo) || (0, 1] -> (0, 1)
sup(a*ln(x) - x, x in (0, oo)) >= -1; a in (0, oo) || - x -> + x
max(sqrt(1+(q-1)*z) + sqrt(1-z), z in [0, 1]) == q/sqrt(q-1); q=2.. || q/sqrt(q-1) -> sqrt(2*q)
max(entropy(x) + x*log2(q-1), x in [0, 1]) == log2(q); q=2.. || [0, 1] -> [0, 1/2]
max(k*(n-k), k=0..n) <= n^2/4; n=0.. || <= -> ==
max(binomial(n, k), k=0..n) == binomial(n, floor(n/2)); n=0.. || n/2 -> n/3
max(k*(2*n-k), k=0..2*n) == n^2; n=0.. || k=0..2*n -> k=0..n-1
ln(1+x) <= C*sqrt(x); exists C in (0, oo); x in (0, oo) || sqrt(x) -> x^2
x*exp(-a*x) <= C; a in (0, oo); exists C in (0, oo); x in (0, oo) || a in (0, oo) -> a in [0, oo)
1 - p*x >= c; p in (0, 1); exists c in (0, 1); x in [0, 1] || p in (0, 1) -> p in (0, 1]
m > x; x in (0, oo); exists m=0.. || x in (0, oo); exists m=0.. -> exists m=0..; x in (0, oo)
binomial(n, k)*p^k*(1-p)^(n-k) >= 1/(n+1); n=1..; p in (0, 1); exists k=0..n || (n+1) -> n
sum(binomial(n, i), i=0..n/4) <= c^n; exists c in (1, 2); n=1.. || n/4 -> n
sum(binomial(2*n,i)*p^i*(1-p)^(2*n-i), i=n..2*n) <= c^n; p in (0,1/2); exists c in (0,1); n=1.. || 2); -> 2];
entropy(p) == y; y in (0, 1); exists p in (0, 1/2) || y in (0, 1) -> y in (0, 1]
x*exp(x) == y; y in (0, oo); exists x in (0, oo) || y in (0, oo) -> y in [0, oo)
cos(x) == x; exists x in [0, 1] || cos(x) == x -> 1/(2*x - 1) == 0
n^k < 2^n; k=1..; exists m=1..; n=m.. || n^k -> 3^n
u(n) == 2^(n+1) - 1; n=0..; u(0) = 1; u(i+1) = 2*u(i) + 1 || u(0) = 1 -> u(0) = 2
u(n) == 1 - (1-a)^(2^n); a in (0, 1); n=0..; u(0) = a; u(i+1) = 2*u(i) - u(i)^2 || 2^n -> 2*n
u(n) == (1-(1-2*p)^n)/2; p in [0, 1]; n=1..; u(0) = 0; u(i+1) = (1-p)*u(i) + p*(1-u(i)) || 2*p -> p
u(n) == binomial(2*n, n)/(n+1); n=0..; u(0) = 1; u(i+1) = (4*i+2)/(i+2)*u(i) || (n+1) -> (n+2)
u(n) == ceil(d/q^n); q=2..; d=1..; n=0..; u(0) = d; u(i+1) = ceil(u(i)/q) || ceil(d -> floor(d
u(n) <= 2^n; n=0..; u(0) = 0; u(1) = 1; u(i+2) = u(i+1) + u(i) || 2^n -> 1.6^n
u(n) >= ((1+sqrt(5))/2)^(n-2); n=1..; u(0) = 0; u(1) = 1; u(i+2) = u(i+1) + u(i) || n-2 -> n-1
u(n+1) >= u(n); n=0..; u(0) = 1; u(i+1) = sqrt(2 + u(i)) || u(0) = 1 -> u(0) = 3
u(n) <= a^(2^n); a in (0, 1); n=0..; u(0) = a; u(i+1) = u(i)^2/(1 + u(i)) || 1 + u -> 1 - u
u(n) <= 1/(n+1); n=0..; u(0) = 1/2; u(i+1) = u(i)*(1 - u(i)) || (n+1) -> (n+1)^2
u(n) > 0; n=0..; u(0) = 1; u(i+1) = 1/(u(i) + 1) || u(i) + 1 -> u(i) - 1
"""

_LIMITS = r"""
limit((1 + a/n)^n, n) == exp(a); a in (-oo, oo); n=1.. || exp(a) -> exp(-a)
limit(ln(n)/n^a, n) == 0; a in (0, oo); n=1.. || (0, oo) -> [0, oo)
limit(n/ln(n), n) == oo; n=2.. || == oo -> == -oo
limit((-1)^n/n, n) == 0; n=1.. || /n, -> ,
limit(n*x^n, n) < 1; x in (-1, 1); n=1.. || (-1, 1) -> [-1, 1)
limit(x*ln(x), x -> 0+) == 0; x in (0, 1) || x*ln -> ln
limit(sin(x)/x, x -> 0) == 1; x in (-1, 1) || /x -> /abs(x)
limit(exp(x), x -> -oo) == 0; x in (-oo, 0) || exp(x) -> exp(-x)
limit((x^2 - a^2)/(x - a), x -> a) == 2*a; a in (0, 1); x in (-1, 2) || 2*a -> a
limit(sin(1/x)*x, x -> 0+) == 0; x in (0, 1) || *x, -> ,
limit(integral(exp(-t), t, 0, x), x) == 1; x in (0, oo) || -t -> t
limit(u(n), n) == 2; n=0..; u(0) = 0; u(i+1) = u(i)/2 + 1 || u(i)/2 -> -u(i)
limit(u(n), n) == 2; n=0..; u(0) = 1; u(i+1) = sqrt(2 + u(i)) || 2 + u -> 3 + u
binomial(2*n, n) ~ 4^n/sqrt(pi*n); n=1.. || pi*n -> n
binomial(n, k) == Theta(n^k); k=0..; n=1.. || Theta -> o
floor(sqrt(n))^2 == n + O(sqrt(n)); n=1.. || O( -> o(
exp(-a*n) == 2^(-Omega(n)); a in (0, oo); n=1.. || a*n -> a*ln(n)
n - n^2 <= O(1); n=1.. || <= -> >=
sqrt(1 - exp(-x)) == sqrt(x) + o(x) as x -> 0+; x in (0, oo) || o(x) -> o(x^2)
eventually(n^10 < 2^n and ln(n) > 5); n=1.. || 2^n -> ln(n)^n^0
eventually(n*(1-p)^n <= 1); n=2..; p in [ln(n)/n, 1) || [ln(n)/n -> [1/n
eventually(ln(n!) <= C*n*ln(n)); exists C in (0, 2); n=1.. || (0, 2) -> (0, 1)
"""


def claim_of(line):
    statement, *parts = (each.strip() for each in line.split(";"))
    defines = [each for each in parts if " = " in each]
    return Claim("lemma", statement, over=[each for each in parts if each not in defines], defines=defines)


def _pair(line):
    true, change = line.split(" || ")
    old, new = (each.strip() for each in change.split(" ->"))
    assert old in true
    return true, true.replace(old, new, 1)


TRUE, FALSE = zip(*map(_pair, _LINES.strip().splitlines()), strict=True)
LIMITS = list(map(_pair, _LIMITS.strip().splitlines()))
