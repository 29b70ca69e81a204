"""Atom classes, pair classes and group orders in each model, against every automorphism."""

from math import factorial, prod

import pytest

from tests.reference.constitution import Constitution
from tests.reference.generate import random_constitution, random_marks, redrawn
from tests.reference.product import assert_none, by_atom, partition, results, seeded_cases
from tests.reference.topicity import Substitution
from tests.reference.writer import write_smiles

MODELS = ("resonance", "lewis", "drawn")


def drawing(random):
    molecule = redrawn(random_marks(random_constitution(random), random, 0.3), random)
    constitutions = {model: Constitution(molecule, model, largest_group=150) for model in MODELS}
    assert all(constitution.group for constitution in constitutions.values())
    return constitutions, [write_smiles(molecule, random) for _ in range(2)]


@pytest.fixture(scope="module")
def drawings():
    return seeded_cases(drawing, 200)


def rows_of(program, command, drawings, *flags):
    return results(program, command, [text for _, spellings in drawings for text, _ in spellings], *flags)


@pytest.mark.parametrize("model", MODELS)
def test_atom_classes_and_group_order(program, drawings, model):
    rows, faults = rows_of(program, "classes", drawings, "--model", model), []
    for constitutions, spellings in drawings:
        expected = partition(Substitution(constitutions[model], []).classes("constitution"))
        first, second = (by_atom(rows[text]["classes"], order) for text, order in spellings)
        row = rows[spellings[0][0]]
        found = partition(first), row["class_count"], row["group_order"]
        if found != (expected, len(set(expected)), str(len(constitutions[model].group))) or first != second:
            faults.append(spellings[0][0])
    assert_none(faults)


def with_appended_hydrogens(molecule, order):
    """The molecule with all hydrogens drawn, and its atoms in the order in which --hydrogens lists them."""
    whole = molecule.with_hydrogens_drawn(order)
    return whole, [*order, *range(len(order), len(whole.atoms))]


def test_appended_hydrogens(program, drawings):
    rows, faults = rows_of(program, "classes", drawings, "--hydrogens"), []
    for constitutions, ((text, order), _) in drawings:
        molecule, order = with_appended_hydrogens(constitutions["resonance"].molecule, order)
        whole = Constitution(molecule)
        size = len(whole.group) * prod(factorial(whole.hydrogens(atom)) for atom in whole.colours)
        expected = partition(Substitution(whole, []).classes("constitution")), str(size)
        if (partition(by_atom(rows[text]["classes"], order)), rows[text]["group_order"]) != expected:
            faults.append(text)
    assert_none(faults)


@pytest.mark.parametrize("model", MODELS)
def test_pair_classes(program, drawings, model):
    small = [case for case in drawings if len(case[0][model].molecule.atoms) <= 16][MODELS.index(model) :: 2]
    rows, faults = rows_of(program, "pairs", small, "--model", model), []
    for constitutions, spellings in small:
        first, second = (
            [label for row in by_atom(rows[text]["pairs"], order) for label in by_atom(row, order)]
            for text, order in spellings
        )
        atoms = range(len(constitutions[model].molecule.atoms))
        expected = partition(Substitution(constitutions[model], []).pair_classes(atoms, "constitution"))
        if (partition(first), rows[spellings[0][0]]["pair_count"]) != (expected, len(set(expected))):
            faults.append(spellings[0][0])
        # Renumbering may change the order of the atoms, but not the number of any pair.
        if first != second:
            faults.append(f"{spellings[0][0]}   {spellings[1][0]}")
    assert_none(faults)
