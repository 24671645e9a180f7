"""Each line of the sample is a public name of release 0.2.0, and then its parameters."""

import inspect
from pkgutil import resolve_name

import sigcodes


def test_every_released_name_and_parameter_is_still_there(root):
    for line in (root / "tests/fixtures/format-2/public-names.txt").read_text().splitlines():
        name, *parameters = line.split()
        owner, _, member = name.rpartition(".")
        owner = resolve_name(owner)
        fields = [x for each in getattr(owner, "__mro__", ()) for x in inspect.get_annotations(each)]
        assert hasattr(owner, member) or member in fields, name
        if parameters:
            assert set(parameters) <= set(inspect.signature(getattr(owner, member)).parameters), name


def test_a_constructed_code_keeps_the_members_of_its_construction():
    assert sigcodes.construct("lindstrom", 6, 0, messages=[0, 1, 2]).construction.most_values == 3
    drawn = sigcodes.construct("random", 4, 0)
    assert drawn.construction.length == len(drawn.code.rows)
