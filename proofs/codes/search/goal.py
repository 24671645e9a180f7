"""The question that every method answers: is there a code of this one length?"""

from dataclasses import dataclass
from enum import StrEnum
from typing import Any, NotRequired, Self, TypedDict

# The unit of effort. A step is about one machine operation, so a piece takes about a third of a second.
STEPS_IN_A_PIECE = 300_000_000
LONGEST = 256


class SearchMethod(StrEnum):
    AUTO = "auto"
    ANNEAL = "anneal"
    EXCHANGE = "exchange"
    DOUBLING = "doubling"
    EXHAUSTIVE = "exhaustive"
    COVERING = "covering"
    COLUMNS = "columns"


class Structure(StrEnum):
    """Each row is the one above, moved one place to the right. If cyclic, its last entry wraps round."""

    CYCLIC = "cyclic"
    TOEPLITZ = "toeplitz"

    def diagonal(self, row: int, user: int, n: int) -> int:
        """The same for two entries exactly when the structure makes them equal."""
        return (user - row) % n if self is Structure.CYCLIC else user - row


class Task(TypedDict):
    """One piece of a search. A local search has a `seed`, orderly generation a `start` and so many `steps`,
    and a covering tree so many `nodes`."""

    goal: list[int]
    method: str
    structure: NotRequired[str]
    seed: NotRequired[int]
    start: NotRequired[list[int]]
    steps: NotRequired[int]
    nodes: NotRequired[int]


class PieceResult(TypedDict, total=False):
    """A code as `rows`; or the `proof` that there is none; or the starts of the `rest`, and the `steps`."""

    rows: list[list[int]]
    proof: list[Any] | str
    rest: list[list[int]]
    steps: int


@dataclass(frozen=True)
class Target:
    """A code for n users that corrects t errors, with entries in 0..q-1 and k rows."""

    n: int
    t: int
    q: int
    k: int
    structure: Structure | None = None

    @classmethod
    def of(cls, task: Task) -> Self:
        n, t, q, k = task["goal"]
        return cls(n, t, q, k, Structure(task["structure"]) if "structure" in task else None)

    def task(self, method: SearchMethod) -> Task:
        task = Task(goal=self.tolist(), method=method.value)
        if self.structure is not None:
            task["structure"] = self.structure.value
        return task

    @property
    def d(self) -> int:
        return 2 * self.t + 1

    @property
    def exclusion_claim(self) -> dict[str, str | int]:
        """What a length certificate claims when it shows that there is no such code."""
        return {"kind": "length", "users": self.n, "errors": self.t, "alphabet": self.q, "lower": self.k + 1}

    def tolist(self) -> list[int]:
        return [self.n, self.t, self.q, self.k]

    def command(self, method: SearchMethod, *, seed: int | None = None, effort: int | None = None) -> str:
        """The command line that puts this question to one method."""
        line = f"sigcodes search --users {self.n} --errors {self.t} --alphabet {self.q} --length {self.k}"
        options = {"structure": self.structure, "method": method, "seed": seed, "effort": effort}
        return line + "".join(f" --{name} {value}" for name, value in options.items() if value is not None)

    def is_within_reach_of(self, method: SearchMethod) -> bool:
        """Whether the method's words and tables can hold the problem. It says nothing of the time."""
        n, t, q, k = self.n, self.t, self.q, self.k
        if n > 64 or k > LONGEST or (self.structure is not None and method is not SearchMethod.ANNEAL):
            return False
        if method is SearchMethod.EXCHANGE:
            return t == 0 and k <= 12 and k < n <= k + 13 and q**k <= 2**16
        if method is SearchMethod.DOUBLING:
            return q >= 3 and t <= 3 and k <= 40
        if method is SearchMethod.EXHAUSTIVE:
            return n <= 14 and n * (q - 1) < 64 and q * k <= 62 and q**k <= 2**20
        if method is SearchMethod.COLUMNS:
            return q**k <= 2**14 and (
                self.is_within_reach_of(SearchMethod.EXHAUSTIVE) or (t == 0 and n <= 24)
            )
        if method is SearchMethod.COVERING:
            return bool((3 * q) ** n <= 2 * 10**6 and q**n <= 2**12)
        return True


REACH = {
    SearchMethod.ANNEAL: "n <= 64 and k <= 256",
    SearchMethod.EXCHANGE: "t = 0, k <= 12, k < n <= k + 13 and q^k <= 2^16",
    SearchMethod.DOUBLING: "q >= 3, t <= 3, n <= 64 and k <= 40",
    SearchMethod.EXHAUSTIVE: "n <= 14, n(q-1) < 64, qk <= 62 and q^k <= 2^20",
    SearchMethod.COVERING: "(3q)^n <= 2,000,000, q^n <= 4096 and k <= 256",
    SearchMethod.COLUMNS: "q^k <= 2^14, and t = 0 with n <= 24 or else the reach of exhaustive",
}


def read_command(line: str) -> tuple[Target, SearchMethod, dict[str, int]]:
    """Undo `Target.command`: the goal, the method, and the seed and effort to give it."""
    words = line.split()[2:]
    options = dict(zip(words[::2], words[1::2], strict=True))
    n, t, q, k = (int(options[name]) for name in ("--users", "--errors", "--alphabet", "--length"))
    goal = Target(n, t, q, k, Structure(options["--structure"]) if "--structure" in options else None)
    amounts = {"seed": int(options.get("--seed", 0)), "effort": int(options.get("--effort", 1))}
    return goal, SearchMethod(options["--method"]), amounts
