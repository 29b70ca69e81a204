"""Which molecule a structure is: keys, canonical forms and comparison."""

from __future__ import annotations

from dataclasses import dataclass

from . import _core
from ._core import Limits
from ._input import DEFAULT_LIMITS, Structure, read


def key(x: Structure, *, limits: Limits = DEFAULT_LIMITS) -> str:
    """The canonical key. Its first 20 characters are shared by stereoisomers and isotopic variants."""
    return _core.key(read(x, limits), limits)


def canonical_smiles(x: Structure, *, limits: Limits = DEFAULT_LIMITS) -> str:
    """One isomeric SMILES for each structure of the `lewis` model; CXSMILES if it has AND or OR groups."""
    return _core.canonical_smiles(read(x, limits), limits)


def canonical_order(x: Structure, *, limits: Limits = DEFAULT_LIMITS) -> list[int]:
    """The atom indices in the key's canonical order, as `Chem.RenumberAtoms` takes them."""
    return _core.canonical_order(read(x, limits), limits)


@dataclass(frozen=True)
class Comparison:
    """How two molecules are related. It is true only if they are identical."""

    relation: str
    """identical, enantiomers, diastereomers, differently specified stereo, isotopic variants, or different."""
    mapping: list[int | None] | None
    """For each atom of the first, its atom in the second, or None for a hydrogen that is implicit there."""

    def __bool__(self) -> bool:
        return self.relation == "identical"


def same(a: Structure, b: Structure, *, limits: Limits = DEFAULT_LIMITS) -> Comparison:
    """Whether two structures are one molecule; if not, how they are related."""
    relation, mapping = _core.compare(read(a, limits), read(b, limits), limits)
    return Comparison(relation, None if relation == "different" else mapping)
