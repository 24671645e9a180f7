"""What the modules for floors, factorials and sums may ask of `Terms`, which calls them."""

from fractions import Fraction
from typing import Protocol

from sigcodes.proofs.statements.language.tree import Tree
from sigcodes.proofs.statements.proving.limits.algebra.forms import Form
from sigcodes.proofs.statements.proving.limits.algebra.germs import Germs
from sigcodes.proofs.statements.proving.limits.setting import Residue, Setting


class Translator(Protocol):
    setting: Setting
    germs: Germs
    residue: Residue | None

    def along(self, residue: Residue | None, values: dict[str, Form] | None = None) -> "Translator": ...
    def of(self, tree: Tree) -> Form: ...
    def varying(self, tree: Tree, low: int | Fraction, high: int | Fraction) -> Form: ...
    def step(self, tree: Tree) -> Tree: ...
    def holds(self, statement: Tree) -> bool: ...
    def rational(self, tree: Tree) -> int | Fraction | None: ...
