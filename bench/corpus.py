"""The benchmark's input: a corpus read from a file, or a generated one of drug-like molecules."""

import gzip
import random
from pathlib import Path

# Each piece bonds to the one before at its first atom and to the next at its last; {} is a side group.
PIECES = """
    C CC O N C(=O)N NC(=O) C(=O)O S(=O)(=O)N N({}) C({}) [C@H]({}) [C@@H]({}) [C@](C)({}) /C=C/C /C=C\\C C#C
    c1ccc(cc1) c1cc({})cc(c1) c1ccc({})c(c1) c1cnc(nc1) c1ccc(o1) c1nc(cs1) c1nnc([nH]1) c1ccc2ccc(cc2c1)
    c1cc2ccc(cc2[nH]1) c1cc(=O)c2c({})cc(cc2o1) N1CCN(CC1) C1CCN(CC1) N1CCC[C@H]1 [C@H]1CC[C@@H](CC1)
    [C@@H]1O[C@H](CO)[C@@H](O)[C@H](O)[C@H]1 [C@H]1CC[C@@H]2[C@H]({})CC[C@@]2(C)[C@@H]1 [C@H]1C[C@@H]2CC[C@H](C1)N2
    [C@H]1CC[C@]2(C)[C@H]3CC[C@@]4(C)[C@@H](CC[C@H]4[C@@H]3CC=C2C1)
"""
GROUPS = """
    C C C O O OC N F Cl CC C(C)C C(C)(C)C C(F)(F)F C#N CO OC(C)=O C(=O)[O-] C[NH3+] [N+](=O)[O-] c9ccccc9 C9CC9
"""
STARTS = "C CC CO N O CC(C) CC(=O)N c1ccccc1 C1CCCCC1"


def generate(count: int) -> list[str]:
    """The same molecules on every run: chains of common rings and linkers, with stereo, of about 28 atoms."""
    choose = random.Random(1)
    pieces, groups, starts = PIECES.split(), GROUPS.split(), STARTS.split()

    def molecule() -> str:
        chain = choose.choices(pieces, k=choose.randint(2, 6))
        body = "".join(piece.format(choose.choice(groups)) for piece in chain)
        return choose.choice(starts) + body + choose.choice(groups)

    return [molecule() for _ in range(count)]


def read_bytes(path: Path) -> bytes:
    data = path.read_bytes()
    return gzip.decompress(data) if data.startswith(b"\x1f\x8b") else data


def read_smiles(path: Path) -> list[str]:
    """The first word of each line, a header aside."""
    words = [line.split()[0] for line in read_bytes(path).decode("latin-1").splitlines() if line.strip()]
    return [word for word in words if "smiles" not in word.lower() and not word.startswith("#")]


def write_smiles(path: Path, smiles: list[str], records: int) -> None:
    """Writes that many named records, going round the corpus as often as it takes."""
    with path.open("w") as out:
        out.writelines(f"{smiles[i % len(smiles)]}\tmol{i}\n" for i in range(records))
