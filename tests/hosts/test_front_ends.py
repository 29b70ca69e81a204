"""Every front end gives the same key and classes for the same molecules, stereo included."""

import re

from rdkit import Chem

from tests.hosts.commands import ROOT, build_outside_project, json_rows, run
from tests.hosts.databases import quoted
from tests.hosts.structures import ORDINARY


def numbers(text):
    return [int(number) for number in re.findall(r"\d+", text)]


def from_program(program, path, *flags):
    keys, classes = (json_rows(program, command, path, *flags) for command in ("key", "classes"))
    return [(a["key"], b["classes"]) for a, b in zip(keys, classes, strict=True)]


def from_library(prefix, path):
    build_outside_project(ROOT / "tests/packaging/consumer", path.parent / "consumer", prefix)
    lines = run(path.parent / "consumer/consumer", input=path.read_text()).splitlines()
    return [(key, numbers(classes)) for key, classes in (line.split(" ", 1) for line in lines)]


def from_plugin(plugin, path):
    sdf = run("obabel", path, "-osdf", "--equimol", env={"BABEL_LIBDIR": str(plugin.parent)})
    keys, classes = (re.findall(rf"<EQUIMOL_{tag}>.*\n((?:.+\n)+)", sdf) for tag in ("KEY", "ATOM_CLASSES"))
    return [(a.strip(), numbers(b)) for a, b in zip(keys, classes, strict=True)]


def from_database(database):
    sql = "".join(f"SELECT equimol_key({quoted(smiles)}), equimol_classes({quoted(smiles)});" for smiles in ORDINARY)
    return [(key, numbers(classes)) for key, classes in database.rows(sql)]


def test_all_front_ends_agree(program, prefix, equimol, built, sqlite, postgres, tmp_path):
    path = tmp_path / "molecules.smi"
    path.write_text("".join(smiles + "\n" for smiles in ORDINARY))
    expected = from_program(program, path)
    assert len({key for key, _ in expected}) == len(ORDINARY)

    answers = {
        "C++": from_library(prefix, path),
        "RDKit adapter": from_program(program, path, "--reader", "rdkit"),
        "Open Babel adapter": from_program(program, path, "--reader", "openbabel"),
        "Python, text": [(equimol.key(x), equimol.atom_classes(x)) for x in ORDINARY],
        "Python, Mol": [(equimol.key(x), equimol.atom_classes(x)) for x in map(Chem.MolFromSmiles, ORDINARY)],
        "Open Babel plugin": from_plugin(built("lib/openbabel/equimol.so"), path),
        "SQLite": from_database(sqlite),
        "PostgreSQL": from_database(postgres),
    }
    for front_end, found in answers.items():
        assert dict(zip(ORDINARY, found, strict=True)) == dict(zip(ORDINARY, expected, strict=True)), front_end
