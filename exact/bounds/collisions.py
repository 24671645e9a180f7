"""A lower bound on the length, from counting the z with Mz = 0 by Fourier's method.

Delete 2t rows, and let r remain, with columns c_j. The product F of 2 cos^2(pi theta.c_j) is the sum of
2^(-wt z) exp(2 pi i theta.Mz) over all z in {-1,0,1}^n. Only z = 0 has Mz = 0, so F has integral 1 over the
torus. By Jensen's inequality, h(theta mod 1) + E ln F(theta) <= 0 for any random theta, where h is
differential entropy. Take theta Gaussian, with covariance s^2 (I - J/(r+1)), and put eps = exp(-1/(8 s^2)).

- As in the determinant bound, pi theta.c_j has variance at most v = pi^2 s^2 (q-1)^2 floor((r+1)^2/4) /
  (r+1). By the cosine series of ln(2 cos^2), its mean at variance v is f(v) = -ln 2 + 2 sum (-1)^(j+1) exp(-2
  j^2 v) / j. This falls as v grows, since heat flows away from the peak of a symmetric function with one peak
  in a period.
- h(theta) = (r/2) ln(2 pi e s^2) - ln(r+1)/2. Reducing mod 1 loses at most the entropies of the r nearest
  integers N_i. Now Pr[|N_i| >= j] <= eps^j, so E|N_i| <= eps/(1-eps). Comparison with the law proportional to
  eps^|N| bounds each entropy by ln((1+eps)/(1-eps)) + eps / (8 s^2 (1-eps)).

So a length is excluded if, for one s, n f(v) + h(theta) exceeds r times that loss.
"""

from math import exp, log, sqrt

from flint import arb

_LARGEST_VARIANCE = 0.7  # From here on f(v) is negative, and excludes nothing.
_TUNING_STEPS = 4


def is_excluded(n: int, q: int, r: int) -> bool:
    """Whether enclosures, at the working precision, show that r rows cannot tell all sets of users apart."""
    spread = arb((q - 1) ** 2 * ((r + 1) ** 2 // 4)) / (r + 1) * arb.pi() ** 2
    best = _best_variance(r / (2 * n))
    # The loss is felt only with a few binary rows, and there a smaller variance may do better.
    return any(_excess(n, r, arb(v), arb(v) / spread, _terms(v)) > 0 for v in (best, 0.9 * best, 0.75 * best))


def _excess(n: int, r: int, v: arb, s_squared: arb, terms: int) -> arb:
    """The terms of f alternate and shrink, so an even number of them bounds it from below."""
    f = -arb(2).log() + 2 * sum((-1) ** (j + 1) * (-2 * j * j * v).exp() / j for j in range(1, terms + 1))
    entropy = (r * (2 * arb.pi() * arb.const_e() * s_squared).log() - arb(r + 1).log()) / 2
    eps = (-1 / (8 * s_squared)).exp()
    loss = ((1 + eps) / (1 - eps)).log() + eps / (8 * s_squared * (1 - eps))
    return n * f + entropy - r * loss


def _best_variance(share: float) -> float:
    """Near the v at which f(v) + share ln(v) is largest, where -v f'(v) = share. Any v would be sound."""
    v = min(share, _LARGEST_VARIANCE)
    for _ in range(_TUNING_STEPS):
        slope = 4 * sum((-1) ** (j + 1) * j * exp(-2 * j * j * v) for j in range(1, _terms(v) + 1))
        v = min(share / slope, _LARGEST_VARIANCE)
    return v


def _terms(v: float) -> int:
    """An even number, past which the terms are below 2^-80."""
    return 2 * (1 + int(sqrt(10 * log(2) / v)))
