"""Each tool's identifier for a list of SMILES; None where the tool gives none. Needs RDKit from PyPI, for its InChI."""

import json
import subprocess
from collections.abc import Callable, Sequence
from typing import Any

from harness import PROGRAM
from rdkit import Chem, rdBase

Identifiers = list[str | None]
rdBase.DisableLog("rdApp.*")


def output_of(command: Sequence[object], text: str) -> str:
    """Status 1 means only that some records failed."""
    done = subprocess.run(list(map(str, command)), input=text, capture_output=True, text=True, check=False)
    if done.returncode not in (0, 1):
        raise RuntimeError(f"{command[0]} ended with status {done.returncode}: {done.stderr[:200]}")
    return done.stdout


def as_input(records: Sequence[str]) -> str:
    """SMILES or molfiles as one file, each named by its index."""
    return "".join(
        f"{i}{record}$$$$\n" if record.startswith("\n") else f"{record} {i}\n" for i, record in enumerate(records)
    )


def equimol_rows(command: str, records: Sequence[str]) -> list[dict[str, Any]]:
    output = output_of([PROGRAM, command, "-", "--format", "jsonl"], as_input(records))
    return [json.loads(line) for line in output.splitlines()]


def equimol_keys(records: Sequence[str]) -> Identifiers:
    return [row.get("key") for row in equimol_rows("key", records)]


def through_rdkit(write: Callable[[Any], str]) -> Callable[[Sequence[str]], Identifiers]:
    def identify(records: Sequence[str]) -> Identifiers:
        mols = (Chem.MolFromMolBlock(r) if r.startswith("\n") else Chem.MolFromSmiles(r) for r in records)
        return [(write(mol) or None) if mol else None for mol in mols]

    return identify


def through_openbabel(*output: str) -> Callable[[Sequence[str]], Identifiers]:
    def identify(records: Sequence[str]) -> Identifiers:
        source = "-isdf" if records[0].startswith("\n") else "-ismi"
        lines = output_of(["obabel", source, "-e", *output], as_input(records)).splitlines()
        found = {words[-1]: words[0] for words in map(str.split, lines) if len(words) > 1}
        return [found.get(str(i)) for i in range(len(records))]

    return identify


def smiles_with_groups(mol: Any) -> str:
    return str(Chem.MolToCXSmiles(mol, Chem.SmilesWriteParams(), Chem.CXSmilesFields.CX_ENHANCEDSTEREO))


TOOLS = {
    "equimol": equimol_keys,
    "RDKit SMILES": through_rdkit(smiles_with_groups),
    "Open Babel SMILES": through_openbabel("-ocan"),
    "InChI by RDKit": through_rdkit(lambda mol: Chem.MolToInchi(mol, "/FixedH")),
    "InChI by Open Babel": through_openbabel("-oinchi", "-xF", "-xt", "-xw"),
}
