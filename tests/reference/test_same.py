"""The verdicts and atom mappings of `same`, against the sets of isomers that two records allow."""

import json
import subprocess
from dataclasses import replace
from typing import NamedTuple

from tests.reference.constitution import Constitution
from tests.reference.generate import random_constitution, random_marks, redrawn
from tests.reference.identity import Identity, statement
from tests.reference.product import assert_none, seeded_cases
from tests.reference.reader import read_smiles
from tests.reference.writer import write_smiles

STEREO_VERDICTS = {"identical", "enantiomers", "diastereomers", "differently specified stereo"}


class Pair(NamedTuple):
    first: str
    second: str
    verdicts: set


def stereo_verdicts(identity, first, second):
    """One verdict, unless it hangs on which of several redundant marks is dropped, or on partial marks."""
    ours, theirs = identity.legal_outcomes(first), identity.legal_outcomes(second)
    mirrored = [mark.mirrored() for mark in first]
    isomers, other_isomers = identity.meaning(first), identity.meaning(second)
    if identity.name(identity.admitted(first)) == identity.name(identity.admitted(second)):
        return {"identical"}
    single = len(isomers) == len(other_isomers) == 1 and not any(mark.group for mark in (*first, *second))
    places = {place.site for place in identity.places}
    if single and all(places <= {mark.site for mark in marks} for marks in (first, second)):
        enantiomers = identity.meaning(mirrored) == other_isomers
        return {"identical" if isomers == other_isomers else "enantiomers" if enantiomers else "diastereomers"}
    verdicts = {"differently specified stereo"} | (set() if isomers & other_isomers else {"diastereomers"})
    if identity.legal_outcomes(mirrored).keys() & theirs.keys():
        verdicts = {"enantiomers"} | (verdicts if len(theirs) > 1 else set())
    if ours.keys() & theirs.keys():
        verdicts = {"identical"} | (verdicts if len(ours | theirs) > 1 else set())
    return verdicts


def stereo_pair(random):
    molecule = random_constitution(random, largest=14)
    first, second = (
        random_marks(molecule, random, random.choice((1, 1, 0.6)), groups=random.random() < 0.15) for _ in range(2)
    )
    if random.random() < 0.3:
        second = first.with_marks(mark.mirrored() for mark in first.marks)
    verdicts = stereo_verdicts(Identity(Constitution(molecule, largest_group=100)), first.marks, second.marks)
    return Pair(*(write_smiles(redrawn(form, random), random)[0] for form in (first, second)), verdicts)


def altered_pair(random):
    """The same change made to each of two atoms, which may or may not be equivalent."""
    molecule = random_constitution(random, largest=14)
    molecule.atoms = [atom._replace(isotope=0) for atom in molecule.atoms]
    change = random.choice([{"isotope": 40}, {"charge": 3}, {"symbol": "Xe"}])
    heavy = [index for index, atom in enumerate(molecule.atoms) if atom.symbol != "H"]
    first, second = (
        replace(
            molecule, atoms=[atom._replace(**change) if i == chosen else atom for i, atom in enumerate(molecule.atoms)]
        )
        for chosen in random.choices(heavy, k=2)
    )
    unlike = "isotopic variants" if "isotope" in change else "different"
    verdict = "identical" if any(Constitution(first).mappings(Constitution(second))) else unlike
    return Pair(write_smiles(first, random)[0], write_smiles(second, random)[0], {verdict})


def mapping_holds(pair, row):
    """It is an isomorphism, and between identical structures without redundant marks it keeps the marks."""
    first, second = (Constitution(read_smiles(text)) for text in pair[:2])
    image = {atom: row["mapping"][atom] for atom in first.colours}
    if image not in first.mappings(second):
        return False
    if row["verdict"] != "identical" or not first.molecule.marks:
        return True
    identity = Identity(second)
    moved = frozenset(mark.mapped(image) for mark in Identity(first).admitted(first.molecule.marks))
    both = [identity.with_cages_completed(marks) for marks in (moved, identity.admitted(second.molecule.marks))]
    return any(list(identity.steps(marks)) for marks in both) or statement(both[0]) == statement(both[1])


def test_verdicts_and_mappings(program, tmp_path):
    pairs = seeded_cases(stereo_pair, 300) + seeded_cases(altered_pair, 100)
    for side in (0, 1):
        (tmp_path / f"{side}.smi").write_text("".join(f"{pair[side]}\n" for pair in pairs))
    command = [program, "same", tmp_path / "0.smi", tmp_path / "1.smi", "--format", "jsonl"]
    rows = [json.loads(line) for line in subprocess.run(command, capture_output=True, check=True).stdout.splitlines()]
    faults = []
    for pair, row in zip(pairs, rows, strict=True):
        if row["verdict"] not in pair.verdicts:
            faults.append(f"{pair.first}   {pair.second}   {row['verdict']}, not {pair.verdicts}")
        elif row["verdict"] in STEREO_VERDICTS and not mapping_holds(pair, row):
            faults.append(f"{pair.first}   {pair.second}   mapping")
    assert_none(faults)
    assert {row["verdict"] for row in rows} == STEREO_VERDICTS | {"isotopic variants", "different"}
