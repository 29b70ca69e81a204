"""Exact molecular symmetry and canonical keys, from a SMILES, a molblock or an RDKit Mol."""

from ._batch import keys
from ._core import Error, LimitError, Limits, ParseError
from ._core import version as __version__
from ._draw import Drawing, draw
from ._group import Automorphisms, automorphisms
from ._identity import Comparison, canonical_order, canonical_smiles, key, same
from ._input import StructureWarning
from ._symmetry import annotate, atom_classes, bond_classes, pair_classes

__all__ = [
    "Automorphisms",
    "Comparison",
    "Drawing",
    "Error",
    "LimitError",
    "Limits",
    "ParseError",
    "StructureWarning",
    "__version__",
    "annotate",
    "atom_classes",
    "automorphisms",
    "bond_classes",
    "canonical_order",
    "canonical_smiles",
    "draw",
    "key",
    "keys",
    "pair_classes",
    "same",
]
