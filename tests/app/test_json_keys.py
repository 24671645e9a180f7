"""docs/api.md promises that a command's JSON keys are attributes of its function's result."""

import pytest
from matrices import save

import sigcodes

MATRIX = [[1, 1, 0], [0, 1, 2]]
# These say how a file was read, which claim was named, and how the JSON is laid out.
NOT_OF_THE_RESULT = {"read_as", "warnings", "row_labels", "user_labels", "id", "format"}


def small():
    return sigcodes.Claim("small", "n < 2", over="n=1..3")


CALLS = {
    "distance M": lambda: sigcodes.distance(MATRIX),
    "distance M --profile": lambda: sigcodes.distance_profile(MATRIX),
    "certify M --errors 0": lambda: sigcodes.certify(MATRIX, 0),
    "verify C": lambda: sigcodes.verify(sigcodes.distance(MATRIX).certificate),
    "construct lindstrom --users 3 --out C": lambda: sigcodes.construct("lindstrom", 3),
    "decode M Y": lambda: sigcodes.decode(MATRIX, [1, 3]),
    "bounds --users 3": lambda: sigcodes.bounds(3),
    "search --users 3": lambda: sigcodes.search(3),
    "table": sigcodes.table,
    "table --verify --sample 1 --alphabet 4": lambda: sigcodes.verify_table(alphabet=4, sample=1),
    "check n<2 n=1..3": lambda: sigcodes.check("n<2", "n=1..3"),
    "claim small n=2 --claims F": lambda: sigcodes.claim(small(), n=2),
    "claim small --claims F": lambda: sigcodes.claim(small()),
    "audit --claims F": lambda: sigcodes.audit(claims=[small()]),
}


@pytest.mark.parametrize("command", CALLS)
def test_every_json_key_is_an_attribute(cli, tmp_path, command):
    files = {"M": save(tmp_path / "m.txt", MATRIX), "Y": save(tmp_path / "y.txt", [[1, 3]])}
    files |= {"C": tmp_path / "c.json", "F": tmp_path / "claims.py"}
    files["F"].write_text('from sigcodes import Claim\nClaim("small", "n < 2", over="n=1..3")\n')
    cli("distance", files["M"], "--certificate", files["C"])
    printed = cli(*(files.get(word, word) for word in command.split()), "--json").json
    result = CALLS[command]()
    assert "error" not in printed and printed
    assert {key for key in printed if not hasattr(result, key)} <= NOT_OF_THE_RESULT
