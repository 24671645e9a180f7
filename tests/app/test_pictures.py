"""`--plot` and `.plot()`. The tests read what is drawn from the figure's own lines and words."""

from xml.etree import ElementTree

import pytest
from matrices import save

import sigcodes
from sigcodes import InputError

COLLIDING = [[1, 1, 0], [0, 1, 1], [1, 0, 1], [1, 0, 0]]
SIGNATURES = {"svg": b"<?xml", "png": b"\x89PNG", "pdf": b"%PDF"}


def labelled(axes):
    return {line.get_label(): line for line in axes.lines}


def words(figure):
    return [text.get_text() for axes in figure.axes for text in axes.texts]


def test_a_refuted_statement_shows_both_sides_their_margin_and_the_counterexample():
    sides, margin = sigcodes.check("n^2 <= 2^n", "n=1..").plot().axes
    left, right = sides.lines[:2]
    ns = [round(n) for n in left.get_xdata()]
    assert list(left.get_ydata()) == pytest.approx([n**2 for n in ns])
    assert list(right.get_ydata()) == pytest.approx([2**n for n in ns])
    assert list(margin.lines[0].get_ydata()) == pytest.approx([2**n - n**2 for n in ns])
    assert labelled(margin)["counterexample: $n$ = 3"].get_xdata()[0] == pytest.approx(3)


def test_a_proved_statement_shows_where_it_is_tight():
    margin = sigcodes.check("ln(1+x) <= x", "x in (-1, oo)").plot().axes[1]
    assert "equality: $x$ = 0" in labelled(margin) and min(margin.lines[0].get_ydata()) == 0


def test_sides_beyond_floats_are_drawn():
    sides, margin = sigcodes.check("n! >= 2.5067*sqrt(n)*(n/e)^n", "n=1..").plot().axes
    assert max(sides.lines[0].get_ydata()) > 10_000  # The exponent of ten.
    assert "counterexample: $n$ = 2913" in labelled(margin)


def test_several_variables_are_sliced_through_the_witness():
    figure = sigcodes.check("a + 2*b < 9", "a=0..9", "b=0..9").plot()
    assert "$a$ = 0, through the witness" in figure.axes[0].get_title()


def test_an_asymptotic_statement_shows_its_ratio():
    (axes,) = sigcodes.check("n + sqrt(n) ~ n", "n=1..").plot().axes
    ratio = axes.lines[0].get_ydata()
    assert ratio[0] == pytest.approx(2) and ratio[-1] == pytest.approx(1, abs=0.01)


def test_the_curves_of_the_bounds_are_the_bounds():
    (axes,) = sigcodes.bounds(10, 1).plot().axes
    curves = {label.partition(":")[0]: dict(line.get_xydata()) for label, line in labelled(axes).items()}
    for n in (3, 10, 24):
        lengths = {bound.name: bound.length for bound in sigcodes.bounds(n, 1).upper_bounds}
        assert curves["converse"][n] <= sigcodes.bounds(n, 1).lower <= curves["explicit"][n]
        assert curves["existence"][n] == lengths["union"]


def test_a_matrix_is_drawn_with_its_collision():
    said = words(sigcodes.certify(COLLIDING, 1).plot())
    assert "Refuted: does not correct 1 error" in said and any("differ in only 2 rows" in x for x in said)


def test_a_large_matrix_is_cut_to_the_users_that_matter():
    wide = [[int(user % 150 == row) for user in range(300)] for row in range(150)]
    assert any("2 of 300 users" in x for x in words(sigcodes.distance(wide).plot()))


@pytest.mark.parametrize(
    ("command", "kind", "status"),
    [
        ("check n<3 n=1..", "svg", 1),
        ("bounds --users 5", "pdf", 0),
        ("distance M", "png", 0),
        ("certify M --errors 1", "svg", 1),
    ],
)
def test_a_command_writes_the_same_picture_each_time(cli, tmp_path, command, kind, status):
    arguments = [save(tmp_path / "m.txt", COLLIDING) if word == "M" else word for word in command.split()]
    first, second = tmp_path / f"a.{kind}", tmp_path / f"b.{kind}"
    assert cli(*arguments, "--plot", first).status == status
    assert "error" not in cli(*arguments, "--plot", second, "--json").json
    assert first.read_bytes().startswith(SIGNATURES[kind]) and first.read_bytes() == second.read_bytes()


def test_labels_stay_text(cli, tmp_path):
    (tmp_path / "m.csv").write_text("pool,$\\frac{$,<b>&\nP$1$,1,1\nP2,0,0\n")
    assert cli("distance", tmp_path / "m.csv", "--plot", tmp_path / "m.svg").status == 0
    assert ElementTree.parse(tmp_path / "m.svg").getroot().tag.endswith("svg")


@pytest.mark.parametrize(("name", "cause"), [("a.jpg", ".svg, .png or .pdf"), ("absent/a.svg", "absent")])
def test_a_bad_file_name_is_refused_before_any_work(cli, tmp_path, name, cause):
    done = cli("check", "n > 0", "n=1..", "--plot", tmp_path / name)
    assert (done.status, done.out) == (2, "") and cause in done.err


@pytest.mark.parametrize("arguments", [["1 < 2"], ["n < 2 or n > 1", "n=1..9"]])
def test_the_verdict_stands_when_there_is_nothing_to_draw(cli, tmp_path, arguments):
    done = cli("check", *arguments, "--plot", tmp_path / "a.svg")
    assert done.status == 0 and "was not written" in done.err and not list(tmp_path.iterdir())
    with pytest.raises(InputError):
        sigcodes.check(*arguments).plot()


def test_a_figure_shows_itself_in_a_notebook():
    picture, _ = sigcodes.distance(COLLIDING).plot()._repr_png_()
    assert picture.startswith(SIGNATURES["png"])
