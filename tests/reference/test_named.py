"""The named molecules of molecules/, and every (CH)n cage of up to 14 carbons."""

import csv
from pathlib import Path
from random import Random

import pytest

from tests.reference.constitution import Constitution
from tests.reference.molecule import Atom, Molecule
from tests.reference.nauty import cubic_graphs, orbit_count_and_order
from tests.reference.product import by_atom, keys, partition, results, run
from tests.reference.reader import read_smiles
from tests.reference.writer import write_smiles

FILES = sorted((Path(__file__).parents[2] / "molecules").glob("*.smi"))


def read_table(path):
    return list(csv.DictReader(path.read_text().splitlines(), delimiter="\t"))


def stated(table):
    return {row["name"]: (int(row["class_count"]), int(row["group_order"])) for row in table}


def test_there_are_enough_names():
    assert len({row["name"] for path in FILES for row in read_table(path)}) >= 60


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_the_product_finds_the_stated_symmetry(program, path):
    table = read_table(path)
    rows = run(program, "classes", [f"{row['smiles']} {row['name']}" for row in table])
    assert stated(rows) == stated(table)


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_nauty_finds_it_too(path):
    table = read_table(path)
    found = {row["name"]: orbit_count_and_order(Constitution(read_smiles(row["smiles"]))) for row in table}
    assert found == stated(table)


def test_cubic_cages(program):
    random = Random(1)
    cages = [
        Molecule([Atom("C", 1)] * n, dict.fromkeys(edges, 1)) for n in range(4, 15, 2) for edges in cubic_graphs(n)
    ]
    spellings = [[write_smiles(cage, random) for _ in range(5)] for cage in cages]
    texts = [text for some in spellings for text, _ in some]
    key, classes, smiles = keys(program, texts), results(program, "classes", texts), results(program, "smiles", texts)
    assert len(cages) == len(set(key.values())) == len({row["smiles"] for row in smiles.values()}) == 621
    for cage, some in zip(cages, spellings, strict=True):
        group = Constitution(cage).group
        answers = {
            (key[text], smiles[text]["smiles"], classes[text]["group_order"], *by_atom(classes[text]["classes"], order))
            for text, order in some
        }
        assert len(answers) == 1, some
        _, _, order, *numbers = answers.pop()
        orbits = [min(p[atom] for p in group) for atom in range(len(cage.atoms))]
        assert (order, partition(numbers)) == (str(len(group)), partition(orbits)), some
