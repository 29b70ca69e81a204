"""What the public functions accept, and how they pass on warnings."""

from __future__ import annotations

import sys
import warnings
from typing import TYPE_CHECKING, Literal, TypeAlias

from . import _core, _rdkit

if TYPE_CHECKING:
    from rdkit.Chem import Mol

Structure: TypeAlias = "str | Mol"
Model: TypeAlias = Literal["resonance", "lewis", "drawn"]
Level: TypeAlias = Literal["constitution", "nmr", "homotopic"]

DEFAULT_LIMITS = _core.Limits()


class StructureWarning(UserWarning):
    """The structure says something that the result leaves out, such as polymer brackets or an ambiguous wedge."""


def is_mol(x: object) -> bool:
    """Whoever has a Mol has imported RDKit, so we need not."""
    rdchem = sys.modules.get("rdkit.Chem.rdchem")
    return rdchem is not None and isinstance(x, rdchem.Mol)


def read_quietly(x: Structure, limits: _core.Limits) -> _core.Molecule:
    if isinstance(x, str):
        # A lone surrogate, as from errors="surrogateescape", has no UTF-8 form.
        return _core.read_text(x if x.isascii() else x.encode(errors="replace").decode(), limits)
    if is_mol(x):
        return _rdkit.read_mol(x)
    found = "None, which RDKit returns for what it cannot read" if x is None else type(x).__name__
    raise TypeError(f"expected a SMILES, a molblock or an rdkit.Chem.Mol, not {found}")


def read(x: Structure, limits: _core.Limits) -> _core.Molecule:
    """For a public function to call directly, so that warnings point at its caller."""
    molecule = read_quietly(x, limits)
    warn(molecule.warnings, depth=1)
    return molecule


def warn(messages: list[str], depth: int = 0) -> None:
    for message in messages:
        warnings.warn(message, StructureWarning, stacklevel=3 + depth)
