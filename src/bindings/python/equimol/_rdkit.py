"""Reads an RDKit Mol: from its binary where that settles it, else through RDKit's Python API."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from . import _core

if TYPE_CHECKING:
    from rdkit.Chem import Mol

_NO_PROPERTIES_OR_CONFORMERS = 0x20000
_STEREO_ASSIGNED = "_StereochemDone"


def read_mol(mol: Mol) -> _core.Molecule:
    return read_binary(mol) or read_atom_by_atom(mol)


def read_binary(mol: Mol) -> _core.Molecule | None:
    return _core.read_binary(mol.ToBinary(_NO_PROPERTIES_OR_CONFORMERS), bool(mol.HasProp(_STEREO_ASSIGNED)))


def read_atom_by_atom(mol: Mol) -> _core.Molecule:
    from rdkit import Chem

    # The hydrogen counts of an unsanitised or edited Mol are missing or stale; the caller's must not change.
    fresh = Chem.Mol(mol)
    fresh.UpdatePropertyCache(strict=False)
    parts = _core.RdkitMol()
    for index in range(fresh.GetNumAtoms()):
        _add_atom(parts, index, fresh.GetAtomWithIdx(index))
    for index, bond in enumerate(bonds_of(fresh)):
        _add_bond(parts, index, bond)
    for group in mol.GetStereoGroups():
        parts.add_group(int(group.GetGroupType()), [atom.GetIdx() for atom in group.GetAtoms()])
    parts.substance_groups = [group.GetProp("TYPE") for group in Chem.GetMolSubstanceGroups(mol)]
    parts.stereo_assigned = bool(mol.HasProp(_STEREO_ASSIGNED))
    parts.from_cxsmiles = bool(mol.HasProp("_CXSMILES_Data"))
    return parts.to_molecule()


def bonds_of(mol: Mol) -> list[Any]:
    """RDKit finds a bond by its index in linear time, so a large molecule's are collected from its atoms."""
    count = mol.GetNumBonds()
    if count < 1000:
        return [mol.GetBondWithIdx(index) for index in range(count)]
    atoms = map(mol.GetAtomWithIdx, range(mol.GetNumAtoms()))
    bonds = {bond.GetIdx(): bond for atom in atoms for bond in atom.GetBonds()}
    return [bonds[index] for index in range(count)]


def _add_atom(parts: _core.RdkitMol, index: int, atom: Any) -> None:
    element, tag = atom.GetAtomicNum(), int(atom.GetChiralTag())
    number = atom.GetUnsignedProp("_chiralPermutation") if tag and atom.HasProp("_chiralPermutation") else 0
    parts.add_atom(element, atom.GetTotalNumHs(), atom.GetFormalCharge(), atom.GetIsotope(), tag, number)
    if atom.HasQuery():
        parts.add_query(index, atom.DescribeQuery())
    if element == 0 and atom.HasProp("atomLabel"):
        parts.add_label(index, atom.GetProp("atomLabel"))


def _add_bond(parts: _core.RdkitMol, index: int, bond: Any) -> None:
    kind, direction, stereo = int(bond.GetBondType()), int(bond.GetBondDir()), int(bond.GetStereo())
    stereo_atoms = list(bond.GetStereoAtoms()) if stereo else []
    parts.add_bond(bond.GetBeginAtomIdx(), bond.GetEndAtomIdx(), kind, direction, stereo, stereo_atoms, bond.HasQuery())
    if bond.HasProp("_MolFileBondEndPts"):
        parts.add_end_points(index, bond.GetProp("_MolFileBondEndPts"))


def parse(text: str) -> Mol:
    """RDKit's Mol of text that we have read, with the same atoms; sanitised if RDKit accepts its valences."""
    from rdkit import Chem, rdBase

    is_molblock = "\n" in text.strip()
    quiet = rdBase.BlockLogs()
    try:
        for sanitize in (True, False):
            settings = Chem.SmilesParserParams()
            settings.removeHs, settings.sanitize = False, sanitize
            mol = Chem.MolFromMolBlock(text, sanitize, False) if is_molblock else Chem.MolFromSmiles(text, settings)
            if mol is not None:
                mol.UpdatePropertyCache(strict=False)
                return mol
    finally:
        del quiet
    raise _core.Error("RDKit cannot read this structure")
