import subprocess
import sys

IMPORT = "from sigcodes import Claim, Predicate\n"


def run_pytest(folder, files, *arguments):
    for name, text in files.items():
        (folder / name).write_text(text)
    command = [sys.executable, "-m", "pytest", "-v", "--continue-on-collection-errors", *arguments]
    out = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False).stdout
    ran = [line.split()[:2] for line in out.splitlines() if line.endswith("%]")]
    return out, sorted(map(" ".join, ran))


def test_claims_are_collected_once_and_judged(tmp_path):
    files = {
        "claims.py": IMPORT
        + """
Claim("holds", "n^2 >= n", over="n=0..9")
Claim("fails", "n^2 <= 2^n", over="n=1..9")
Claim("known", "1 > 2", expect="refuted")
Claim("mended", "2 > 1", expect="refuted")
Claim("unproved", "qnomial(2, n, 1) == n", over="n=1..", samples=0, expect="proved")
Claim("conjecture", says="P != NP", open_because="Nobody knows.")
Claim("crashes", Predicate("", lambda n: 1 / n > 0), over="n=0..1")
Claim("plausible", Predicate("", lambda n: n >= 0), over="n=0..", samples=0)
""",
        "test_claims.py": IMPORT + "Claim('bare', '2 > 1')",
        "test_listed.py": IMPORT + "CLAIMS = [Claim('listed', '2 > 1')]\ndef test_own(): pass",
        "test_helper.py": IMPORT + "FALSE = Claim('helper', '1 > 2')\ndef test_own(): pass",
        "twice_claims.py": IMPORT + "Claim('a', '2 > 1')\nClaim('a', '2 > 1')",
        "claims_named.py": IMPORT + "Claim('named', '2 > 1')",
    }
    out, ran = run_pytest(tmp_path, files)
    assert ran == [
        "claims.py::conjecture FAILED",
        "claims.py::crashes FAILED",
        "claims.py::fails FAILED",
        "claims.py::holds PASSED",
        "claims.py::known PASSED",
        "claims.py::mended FAILED",
        "claims.py::plausible PASSED",
        "claims.py::unproved FAILED",
        "claims_named.py::named PASSED",
        "test_claims.py::bare PASSED",
        "test_helper.py::test_own PASSED",
        "test_listed.py::listed PASSED",
        "test_listed.py::test_own PASSED",
    ]
    assert "Fails at n=3: 9 > 8." in out
    assert "claims.py:9: crashes: at n=0, ZeroDivisionError" in out
    assert "twice_claims.py:3: two claims have the id a" in out
    assert "claims.py::holds PASSED (proved, trusting exact evaluation)" in out
    strict = run_pytest(tmp_path, {}, "claims.py::holds", "claims.py::plausible", "--strict-claims")[1]
    assert strict == ["claims.py::holds PASSED", "claims.py::plausible FAILED"]


def test_an_unrelated_run_imports_nothing_and_leaves_other_claims_alone(tmp_path):
    test = """
import sys
CLAIMS = [{"sub": "someone"}]
def test_light():
    loaded = {name for name in sys.modules if name.startswith(("sigcodes", "sympy", "flint", "z3"))}
    light = {"sigcodes", "sigcodes.exact", "sigcodes.exact.displayed"}
    assert loaded == {*light, "sigcodes.pytest_plugin", "sigcodes.pytest_names"}
"""
    out, ran = run_pytest(tmp_path, {"test_other.py": test, "claims.py": "raise Exception('Claim(')"})
    assert ran == ["test_other.py::test_light PASSED"]
    assert "error" not in out.lower()
