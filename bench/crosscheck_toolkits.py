"""What RDKit and Open Babel make of the records of a corpus."""

import random
import subprocess
from cmath import phase
from itertools import combinations
from math import degrees
from typing import Any

from crosscheck_records import Record
from rdkit import Chem, RDLogger
from rdkit.Chem import AllChem

RDLogger.DisableLog("rdApp.*")


def parse(record: Record, sanitize: bool = True) -> Any:
    """With its drawn hydrogens, so that atoms keep their numbers."""
    if record.is_molfile():
        return Chem.MolFromMolBlock(record.text, sanitize=sanitize, removeHs=False)
    options = Chem.SmilesParserParams()
    options.sanitize, options.removeHs = sanitize, False
    return Chem.MolFromSmiles(record.text, options)


def hydrogens_and_charges(record: Record, sanitize: bool = True) -> list[tuple[int, int] | None] | None:
    """For each atom but hydrogens, or None if RDKit refuses the record.

    The figures are those before sanitising, which moves charges: it rewrites five-valent nitro groups, for one.
    """
    if sanitize and parse(record) is None:
        return None
    molecule = parse(record, sanitize=False)
    molecule.UpdatePropertyCache(strict=False)
    atoms = map(molecule.GetAtomWithIdx, range(molecule.GetNumAtoms()))
    return [None if a.GetAtomicNum() == 1 else (a.GetTotalNumHs(True), a.GetFormalCharge()) for a in atoms]


def shuffled(record: Record) -> Any:
    if (molecule := parse(record)) is None:
        return None
    count = molecule.GetNumAtoms()
    return Chem.RenumberAtoms(molecule, random.Random(record.text).sample(range(count), count))


def rdkit_smiles(records: list[Record]) -> list[Record | None]:
    """In a random atom order; every other one in a Kekule form."""
    molecules = enumerate(map(shuffled, records))
    return [m and Record("", Chem.MolToSmiles(m, canonical=False, kekuleSmiles=i % 2 == 1)) for i, m in molecules]


def babel_smiles(records: list[Record]) -> list[Record | None]:
    text = "".join(f"{record.text} {number}\n" for number, record in enumerate(records))
    command = ["obabel", "-ismi", "-osmi", "-xC", "-e"]
    output = subprocess.run(command, input=text, capture_output=True, text=True, check=True).stdout
    written = {int(number): Record("", smiles) for smiles, number in map(str.split, output.splitlines())}
    return [written.get(number) for number in range(len(records))]


def rdkit_drawings(records: list[Record]) -> list[Record | None]:
    """2D molfiles; every other one V3000."""
    molecules = enumerate(map(shuffled, records))
    return [m and Record("", Chem.MolToMolBlock(m, forceV3000=i % 2 == 1)) for i, m in molecules]


def rdkit_conformers(records: list[Record]) -> list[Record | None]:
    """Only for records that leave no stereo open, as coordinates settle all of it."""

    def embed(molecule: Any) -> Record | None:
        if molecule is None or any(str(each.specified) != "Specified" for each in Chem.FindPotentialStereo(molecule)):
            return None
        molecule = Chem.AddHs(molecule)
        failed = AllChem.EmbedMolecule(molecule, randomSeed=1, maxAttempts=5) < 0
        return None if failed else Record("", Chem.MolToMolBlock(molecule))

    return [embed(parse(record)) for record in records]


def inchi_opinion(first: Record, second: Record) -> str:
    """Whether InChI, reading both texts through Open Babel and through RDKit, also finds that they differ."""

    def by_babel(record: Record) -> str:
        command = ["obabel", "-imol" if record.is_molfile() else "-ismi", "-oinchi"]
        return subprocess.run(command, input=record.text, capture_output=True, text=True, check=False).stdout

    def by_rdkit(record: Record) -> str:
        return str(Chem.MolToInchi(molecule)) if (molecule := parse(record)) else record.text

    readers = {"Open Babel": by_babel, "RDKit": by_rdkit}
    differing = [name for name, inchi in readers.items() if inchi(first) != inchi(second)]
    return f"InChI differs through {' and '.join(differing)}" if differing else "same InChI"


def has_flat_wedged_centre(record: Record) -> bool:
    """Whether a wedge is the stem of a T, to within three degrees, or starts where atoms or bonds overlap."""
    molecule = Chem.MolFromMolBlock(record.text, sanitize=False)
    Chem.ReapplyMolBlockWedging(molecule)
    points = [complex(x, y) for x, y, _ in molecule.GetConformer().GetPositions()]

    def is_wedge(bond: Any, centre: int) -> bool:
        return bool(bond.GetBeginAtomIdx() == centre and bond.GetBondDir().name in ("BEGINWEDGE", "BEGINDASH"))

    for centre, atom in enumerate(molecule.GetAtoms()):
        arms = {bond: points[bond.GetOtherAtomIdx(centre)] - points[centre] for bond in atom.GetBonds()}
        plain = [arm for bond, arm in arms.items() if not is_wedge(bond, centre)]
        angles = [degrees(abs(phase(a * b.conjugate()))) for a, b in combinations(plain, 2)]
        overlap = min(map(abs, arms.values()), default=1) < 0.01 or any(angle < 3 for angle in angles)
        if len(plain) < len(arms) and (overlap or (len(arms) == 3 and any(angle > 177 for angle in angles))):
            return True
    return False


def diagnose(first: Record, second: Record) -> str:
    if second.is_molfile() and has_flat_wedged_centre(second):
        return f"a degenerate wedged centre; {inchi_opinion(first, second)}"
    return inchi_opinion(first, second)
