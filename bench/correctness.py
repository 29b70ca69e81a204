#!/usr/bin/env python3
"""Prints how many hard cases equimol, RDKit, Open Babel and InChI each get right. Exits with 1 if we miss one."""

import argparse
import csv
import itertools
import random
import re
import sys
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence

from harness import BUILD, ROOT, print_table
from identifiers import TOOLS, Identifiers, as_input, equimol_rows, output_of
from rdkit import Chem, rdBase
from rdkit.Chem import rdDistGeom

CASES = ROOT / "tests" / "cases"
SPELLINGS = 20
# Each has one stereoisomer, or is fully marked; a conformer must not add to that.
RIGID = {
    "amantadine": "NC12CC3CC(C1)CC(C3)C2",
    "adamantanone": "O=C1C2CC3CC1CC(C2)C3",
    "norbornane": "C1CC2CCC1C2",
    "quinuclidine": "C1CN2CCC1CC2",
    "3-quinuclidinol": "O[C@H]1CN2CCC1CC2",
    "bicyclo[2.2.2]octane": "C1CC2CCC1CC2",
    "tropinone": "CN1C2CCC1CC(=O)C2",
    "cubane": "C12C3C4C1C1C2C3C41",
    "cis-decalin": "C1CC[C@H]2CCCC[C@H]2C1",
    "N-ethyl-N-methylaniline": "CCN(C)c1ccccc1",
}
Edges = list[tuple[int, int]]
Tool = Callable[[Sequence[str]], Identifiers]


def cubic_graphs() -> Iterator[tuple[int, Edges]]:
    for n in range(4, 15, 2):
        listing = output_of(["nauty-listg", "-eq", "-l0"], output_of(["nauty-geng", "-cq", "-d3", "-D3", n], ""))
        for line in listing.splitlines()[1::2]:
            ends = list(map(int, line.split()))
            yield n, list(zip(ends[::2], ends[1::2], strict=True))


def cage_smiles(n: int, edges: Edges) -> str:
    """Atom i is vertex i; every bond is a ring closure."""
    return ".".join("C" + "".join(f"%{10 + k}" for k, edge in enumerate(edges) if v in edge) for v in range(n))


def partition(labels: Iterable[Hashable]) -> list[int]:
    seen: dict[Hashable, int] = {}
    return [seen.setdefault(label, len(seen)) for label in labels]


def partition_from(n: int, cells: Iterable[Iterable[int]]) -> list[int]:
    cell_of = {v: -number for number, cell in enumerate(cells, 1) for v in cell}
    return partition(cell_of.get(v, v) for v in range(n))


def nauty_orbits(n: int, edges: Edges) -> list[int]:
    graph = " ".join(f"{a}:{b}" for a, b in edges)
    text = output_of(["dreadnaut"], f"-a -m l=0 n={n} g {graph}. x o").splitlines()[-1]
    cells = (re.findall(r"(\d+)(?::(\d+))?", cell.split("(")[0]) for cell in text.split(";"))
    return partition_from(n, ([v for a, b in cell for v in range(int(a), int(b or a) + 1)] for cell in cells))


def inchi_classes(n: int, auxiliary: str) -> list[int]:
    """The /E layer groups canonical numbers; the /N layer gives the atom of each."""
    layers = dict(re.findall(r"/([NE]):([^/]*)", auxiliary))
    atoms = [int(number) - 1 for number in layers["N"].split(",")]
    cells = re.findall(r"\((.*?)\)", layers.get("E", ""))
    return partition_from(n, ([atoms[int(number) - 1] for number in cell.split(",")] for cell in cells))


def classes_by_tool(smiles: list[str]) -> list[list[list[int]]]:
    """In the order of TOOLS."""
    mols = [Chem.MolFromSmiles(text) for text in smiles]
    by_rdkit = [Chem.MolToInchiAndAuxInfo(mol)[1] for mol in mols]
    by_openbabel = re.findall("AuxInfo=.*", output_of(["obabel", "-ismi", "-oinchi", "-xa", "-xw"], as_input(smiles)))
    return [
        [partition(row["classes"]) for row in equimol_rows("classes", smiles)],
        [partition(Chem.CanonicalRankAtoms(mol, breakTies=False)) for mol in mols],
        [
            partition(line.split())
            for line in output_of([BUILD / "bin/openbabel_classes"], as_input(smiles)).splitlines()
        ],
        *(
            [inchi_classes(mol.GetNumAtoms(), text) for mol, text in zip(mols, texts, strict=True)]
            for texts in (by_rdkit, by_openbabel)
        ),
    ]


def relabelled(n: int, edges: Edges, choose: random.Random) -> Edges:
    label = choose.sample(range(n), n)
    return [(label[a], label[b]) for a, b in choose.sample(edges, len(edges))]


def markings(smiles: str) -> list[str]:
    *parts, last = smiles.split("@")
    return ["".join(pieces) + last for pieces in itertools.product(*((part + "@", part + "@@") for part in parts))]


def conformer(smiles: str) -> str:
    mol = Chem.AddHs(Chem.MolFromSmiles(smiles))
    rdDistGeom.EmbedMolecule(mol, randomSeed=1)
    return str(Chem.MolToMolBlock(mol))


def distinct(tool: Tool, groups: list[list[str]]) -> list[int]:
    """How many identifiers each group of records gets; 0 if a record gets none."""
    found = iter(tool([record for group in groups for record in group]))
    sets = [set(itertools.islice(found, len(group))) for group in groups]
    return [0 if None in ids else len(ids) for ids in sets]


def score(what: str, expected: Sequence[object], answers: Iterable[Sequence[object]]) -> list[object]:
    return [what, len(expected), *(sum(a == b for a, b in zip(got, expected, strict=True)) for got in answers)]


def counting(what: str, groups: list[list[str]], expected: list[int]) -> list[object]:
    return score(what, expected, (distinct(tool, groups) for tool in TOOLS.values()))


def read_cases(name: str) -> list[dict[str, str]]:
    with (CASES / name).open() as file:
        return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


def rows() -> Iterator[list[object]]:
    choose, cages = random.Random(1), list(cubic_graphs())
    classes = classes_by_tool([cage_smiles(*cage) for cage in cages])
    yield score("cages: atom classes are nauty's orbits", [nauty_orbits(*cage) for cage in cages], classes)
    spelt = [[cage_smiles(n, relabelled(n, edges, choose)) for _ in range(SPELLINGS)] for n, edges in cages]
    yield counting(f"cages: one identifier in {SPELLINGS} atom orders", spelt, [1] * len(cages))
    isomers = read_cases("stereoisomers.tsv")
    marked = [markings(case["smiles"]) for case in isomers]
    yield counting("as many identifiers as stereoisomers", marked, [int(case["isomers"]) for case in isomers])
    for relation, count, what in (("same", 1, "one identifier"), ("different", 2, "two identifiers")):
        pairs = [[case["a"], case["b"]] for case in read_cases("identity.tsv") if case["relation"] == relation]
        yield counting(f"{relation} compounds: {what}", pairs, [count] * len(pairs))
    flat, solid = list(RIGID.values()), [conformer(smiles) for smiles in RIGID.values()]
    agreements = ([a and a == b for a, b in zip(tool(flat), tool(solid), strict=True)] for tool in TOOLS.values())
    yield score("a 3D conformer has the identifier of its SMILES", [True] * len(flat), agreements)


def main() -> int:
    argparse.ArgumentParser(description=__doc__).parse_args()
    print(f"RDKit {rdBase.rdkitVersion}, {output_of(['obabel', '-V'], '').split(' --')[0]}\n")
    table = list(rows())
    print_table(("test", "cases", *TOOLS), table)
    return 0 if all(row[1] == row[2] for row in table) else 1


if __name__ == "__main__":
    sys.exit(main())
