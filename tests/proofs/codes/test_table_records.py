from dataclasses import replace
from itertools import product

import pytest
from brute_force import brute_force_distance

import sigcodes
from sigcodes.exact.bounds.lower import lower_bounds
from sigcodes.exact.code import Code
from sigcodes.proofs.codes.search.attempt import Searcher
from sigcodes.proofs.codes.search.goal import SearchMethod
from sigcodes.proofs.codes.search.survey import Survey
from sigcodes.proofs.codes.search.verification import Check, verify_records
from sigcodes.proofs.codes.table.records import (
    ALPHABETS,
    ERRORS,
    PACKAGED,
    USERS,
    Basis,
    CodeRecord,
    Records,
    packaged_records,
    read_records,
    records_text,
    shortest_record,
)
from sigcodes.proofs.runtime import Settings, Workers

# Brendan McKay, MathOverflow answer 157651: the most users for k = 1, 2, ..., exhaustive to k = 7.
MCKAY = (1, 2, 4, 5, 7, 9, 12, 14, 16, 19)


@pytest.fixture(scope="module")
def cells():
    return {(c.n, c.t, c.q): c for q in ALPHABETS for c in sigcodes.table(alphabet=q)}


@pytest.fixture
def frozen(root):
    return read_records(root / "tests/fixtures/format-1/records.json")


def check(records, regenerate=False):
    return verify_records(records, regenerate=regenerate, sample=None, seed=0, settings=Settings(jobs=1))


def test_the_table_agrees_with_mckay(cells):
    for n in range(1, 20):
        k = next(k for k, most in enumerate(MCKAY, 1) if n <= most)
        assert min(k, 8) <= cells[n, 0, 2].lower <= k
        assert cells[n, 0, 2].upper == k


@pytest.mark.parametrize(
    ("n", "q", "lengths"), [(3, 2, [3, 6, 9, 13]), (5, 2, [4, 7, 9, 14]), (4, 3, [2, 4, 7, 9])]
)
def test_the_table_agrees_with_an_independent_integer_programme(cells, n, q, lengths):
    assert [(cells[n, t, q].lower, cells[n, t, q].upper) for t in ERRORS] == [(k, k) for k in lengths]


@pytest.mark.parametrize(("q", "most_users"), [(2, 9), (3, 8), (4, 6)])
def test_small_cells_are_closed(cells, q, most_users):
    assert all(cells[n, t, q].closed for n in range(1, most_users + 1) for t in ERRORS)


@pytest.mark.parametrize(("q", "most_users"), [(2, 7), (3, 6), (4, 6)])
def test_the_smallest_cells_need_no_trust_in_a_search(cells, q, most_users):
    bases = {cells[n, t, q].lower_evidence.basis for n in range(1, most_users + 1) for t in ERRORS}
    assert bases == {Basis.FORMULA, Basis.CERTIFICATE}


def test_no_formula_excludes_a_stored_code():
    for record in packaged_records().codes:
        assert all(bound.length <= record.k for bound in lower_bounds(record.n, record.t, record.q))


def test_every_cell_has_a_code_of_its_size(cells):
    assert set(cells) == set(product(USERS, ERRORS, ALPHABETS))
    for (n, t, q), cell in cells.items():
        assert (cell.code.k, cell.code.n) == (cell.upper, n)
        assert {entry for row in cell.code.rows for entry in row} <= set(range(q))
        assert n > 5 or brute_force_distance(cell.code.rows) > 2 * t


def test_the_ends_are_monotone(cells):
    for (n, t, q), cell in cells.items():
        for harder, more_rows in (((n + 1, t, q), 0), ((n, t + 1, q), 2), ((n, t, q - 1), 0)):
            if harder in cells:
                assert cells[harder].lower >= cell.lower + more_rows
                assert cells[harder].upper >= cell.upper + more_rows


def test_evidence_names_its_source(cells):
    assert cells[13, 0, 2].lower_evidence.basis is Basis.CITED
    assert cells[13, 0, 2].lower_evidence.propagated_from is None
    assert cells[14, 0, 2].lower_evidence.propagated_from == (13, 0, 2)
    for cell in cells.values():
        assert (cell.certificate is not None) == (cell.lower_evidence.basis is Basis.CERTIFICATE)


@pytest.mark.parametrize("sizes", [(3, 3, 2), (12, 0, 2), (24, 0, 2), (17, 2, 2), (24, 1, 3), (9, 2, 4)])
def test_bounds_gives_the_same_range(cells, sizes):
    result = sigcodes.bounds(*sizes[:2], alphabet=sizes[2])
    assert (result.lower, result.upper) == (cells[sizes].lower, cells[sizes].upper)


def test_records_reach_outside_the_table_only_in_the_sound_directions():
    assert shortest_record(25, 0, 2) is None
    assert shortest_record(3, 4, 2) is None
    assert shortest_record(5, 1, 9).k == shortest_record(5, 1, 4).k
    assert packaged_records().best_exclusion(5, 1, 5) is None
    assert packaged_records().best_exclusion(5, 3, 2)[0] == 14
    assert packaged_records().best_exclusion(5, 4, 2)[0] == 16


def test_a_code_less_two_rows_corrects_one_error_fewer():
    record = shortest_record(5, 2)
    assert brute_force_distance(record.cut_to(4, 1).rows) >= 3
    assert record.cut_to(4, 1).k == record.length_for(4, 1, 2) == record.k - 2


def test_the_small_records_verify():
    records = packaged_records()
    small = Records(
        tuple(record for record in records.codes if record.n <= 16 or record.t == 0),
        tuple(fact for fact in records.exclusions if "columns" not in fact.source or fact.t == 0),
    )
    result = check(small)
    assert result.valid
    assert sum(result.passed.values()) == result.total > len(small.codes)


def test_a_seeded_sample_of_all_records_verifies():
    result = sigcodes.verify_table(sample=5, jobs=1)
    assert result.valid
    assert sum(result.passed.values()) == 5


def test_commands_regenerate_their_records():
    records = packaged_records()
    sizes = [(12, 0, 2), (14, 0, 2), (16, 0, 2), (19, 0, 2), (11, 1, 2), (19, 0, 3), (6, 2, 3)]
    codes = tuple(records.best_code(*size)[1] for size in sizes)
    facts = tuple(records.best_exclusion(*size)[1] for size in [(3, 3, 2), (7, 2, 2), (6, 0, 4)])
    result = check(Records(codes, facts), regenerate=True)
    assert result.failures == ()
    assert result.passed[Check.COMMAND] == 10


def test_verification_says_no(frozen):
    assert check(frozen).valid
    code = frozen.codes[-1]
    fact = next(fact for fact in frozen.exclusions if fact.certificate)
    faulty = Records(
        (replace(code, t=code.t + 1), CodeRecord(0, 2, Code.of([[1, 2]]), "")),
        (replace(fact, k=fact.k + 1), replace(fact, certificate=fact.certificate | {"proof": []})),
    )
    result = check(faulty)
    assert (result.valid, len(result.failures), sum(result.passed.values())) == (False, 4, 0)


def test_regeneration_says_no(frozen):
    code = frozen.codes[-1]
    reordered = replace(code, code=Code(code.code.rows[::-1]))
    false_fact = replace(frozen.exclusions[0], n=code.n, t=code.t, k=code.k, source=code.command)
    false_fact = replace(false_fact, basis=Basis.EXHAUSTIVE, certificate=None)
    assert len(check(Records((reordered,), (false_fact,)), regenerate=True).failures) == 2


def test_a_verification_that_stops_is_not_valid():
    result = sigcodes.verify_table(timeout=0)
    assert result.valid is None
    assert not result


def test_the_packaged_file_is_small_and_in_its_written_form():
    assert PACKAGED.read_text() == records_text(packaged_records())
    assert PACKAGED.stat().st_size < 250_000


@pytest.mark.parametrize(
    "text", ['{"format": 3}', "[]", "{", '{"format": 1, "codes": [{}], "exclusions": []}']
)
def test_unreadable_records_are_refused(tmp_path, text):
    (tmp_path / "records.json").write_text(text)
    with pytest.raises(sigcodes.InputError, match="cannot read the records"):
        read_records(tmp_path / "records.json")


def test_a_record_of_format_2_needs_no_command(root):
    records = read_records(root / "tests/fixtures/format-2/records.json")
    assert [(record.command, record.k, record.n) for record in records.codes] == [(None, 11, 13)]
    assert check(records, regenerate=True).passed == {Check.CODE: 1, Check.CERTIFICATE: 1, Check.COMMAND: 1}


def test_a_survey_from_nothing_finds_the_stored_lengths(tmp_path, cells, capsys):
    path = tmp_path / "records.json"
    path.write_text(records_text(Records()))
    with Workers(Settings(), "test") as workers:
        for method in (SearchMethod.EXHAUSTIVE, SearchMethod.COVERING):
            survey = Survey(path, Searcher(workers, in_process=True), method, seed=0, effort=1)
            survey.improve(1, 2, range(1, 5))
            assert "excluded: sigcodes search" in capsys.readouterr().out
    records = read_records(path)
    assert [records.best_code(n, 1, 2)[0] for n in range(1, 5)] == [cells[n, 1, 2].upper for n in range(1, 5)]
    assert {fact.basis for fact in records.exclusions} == {Basis.CERTIFICATE}
