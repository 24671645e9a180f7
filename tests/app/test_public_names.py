"""Each line of the sample is a public name of release 0.2.0, and then its parameters."""

import inspect
from pkgutil import resolve_name

import numpy as np

import sigcodes
from sigcodes.exact.code import Code
from sigcodes.exact.constructions.steps.joins import Resized, Signs
from sigcodes.exact.constructions.steps.leaves import Stored
from sigcodes.exact.constructions.steps.linear import ExtendedBch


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


def test_a_construction_without_structure_encodes():
    for result in (sigcodes.construct("random", 4, 0), sigcodes.construct("best", 6, 1)):
        u = [1] * result.n
        assert result.construction.encode(u) == sigcodes.encode(result, u)


def test_the_steps_of_a_recipe_keep_their_members():
    stored = Stored(Code.of([[1], [1], [1]]), 3)
    assert (stored.claimed, stored.stored_kind) == (3, stored.kind)
    assert (Resized(stored, 2).length, Signs(stored, 1, 5).largest) == (2, 5)
    hamming = ExtendedBch(0b1011, 8, 4)
    assert (hamming.length, hamming.designed) == (8, 4)


def test_the_outer_code_of_a_product_decodes_when_nothing_is_said_to_be_lost():
    outer = sigcodes.construct("kronecker", 20, 1).construction.outer
    assert outer.decode_integers(np.zeros(outer.length, np.int64), 1).tolist() == [0] * outer.dimension
