"""Runs equimol beside RDKit, Open Babel, nauty, Traces and bliss on the same input, and prints the ratios."""

import argparse
import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import corpus
from harness import BUILD, PROGRAM, ROOT, Usage, measure, print_table

PEERS = BUILD / "bin" / "molecule_bench"
PARTS = ("key", "classes", "engine", "annotate", "library", "threads", "memory", "python", "graphs")
SDF_RECORDS = 10_000
HEADER = ("work", "equimol, us", "peer", "peer, us", "ratio", "floor (goal)")
Row = tuple[str, ...]


@dataclass
class Bench:
    """One-thread rows compare CPU time, user plus system, and take each side's best of `repeats` passes."""

    smiles: list[str]
    scratch: Path
    repeats: int

    @property
    def smi(self) -> Path:
        return self.scratch / "corpus.smi"

    @property
    def sdf(self) -> Path:
        return self.scratch / "corpus.sdf"

    def program(self, *arguments: str | Path) -> Usage:
        usage = measure([PROGRAM, *arguments], self.scratch / "out")
        if usage.status > 1:
            sys.exit(f"equimol {arguments[0]} ended with status {usage.status}")
        return usage

    def whole_process(self, *arguments: str | Path) -> float:
        return min(self.program(*arguments, "--threads", "1").cpu for _ in range(self.repeats))

    def in_process(self, name: str, records: int) -> float:
        command: list[str | Path] = [PEERS, self.smi, self.sdf, f"--benchmark_filter=^{name}$"]
        command += ["--benchmark_format=json", f"--benchmark_repetitions={self.repeats}"]
        report = json.loads(subprocess.run(command, check=True, capture_output=True).stdout)
        passes = [run for run in report["benchmarks"] if run["run_type"] == "iteration"]
        if (failed := records - int(passes[0]["done"])) > 0:
            print(f"{name} failed on {failed} of {records} records", file=sys.stderr)
        return min(float(run["cpu_time"]) for run in passes) / 1000

    def against(self, work: str, ours: float, peers: dict[str, str], records: int) -> Iterator[Row]:
        for name, floor in peers.items():
            theirs = self.in_process(name, records)
            each = 1e6 / records
            yield work, f"{ours * each:.2f}", name, f"{theirs * each:.2f}", f"{theirs / ours:.1f}", floor

    def speed_rows(self, parts: list[str]) -> Iterator[Row]:
        count = len(self.smiles)
        if "key" in parts:
            peers = {"rdkit/smiles": "40 (75)", "openbabel/smiles": "", "openbabel/inchikey": ""}
            yield from self.against("SMILES to key, whole process", self.whole_process("key", self.smi), peers, count)
        if "classes" in parts:
            ours = self.whole_process("classes", self.smi)
            yield from self.against("SMILES to classes, whole process", ours, {"rdkit/ranks": "35 (60)"}, count)
        if "engine" in parts:
            peers = {"engine/nauty": "2 (4)", "engine/traces": "", "engine/bliss": ""}
            yield from self.against("ready graphs", self.in_process("engine/equimol", count), peers, count)
        if "annotate" in parts:
            records = self.prepare_sdf()
            ours = self.whole_process("annotate", self.sdf, "-o", self.scratch / "annotated.sdf")
            yield from self.against("annotate SDF, whole process", ours, {"rdkit/annotate": "15 (30)"}, records)
        if "library" in parts:
            for work in ("read", "key", "classes", "smiles"):
                ours = self.in_process(f"equimol/{work}", count)
                yield f"C++ API from SMILES: {work}", f"{ours * 1e6 / count:.2f}", "", "", "", ""

    def prepare_sdf(self) -> int:
        if not self.sdf.exists():
            head = self.scratch / "head.smi"
            corpus.write_smiles(head, self.smiles, min(SDF_RECORDS, len(self.smiles)))
            subprocess.run([PEERS, head, self.sdf, "--make-sdf"], check=True)
        return self.sdf.read_bytes().count(b"M  END")

    def scaling_rows(self, parts: list[str]) -> Iterator[Row]:
        large = self.scratch / "large.smi"
        if "threads" in parts:
            corpus.write_smiles(large, self.smiles, 500_000)
            one, two = (min(self.program("key", large, "--threads", n).wall for _ in range(self.repeats)) for n in "12")
            yield "key, 500,000 records, two threads over one", f"{one / two:.2f} ({one:.2f} s, {two:.2f} s)", "1.7"
        if "memory" in parts:
            for records in (500_000, 5_000_000):
                corpus.write_smiles(large, self.smiles, records)
                peak = self.program("key", large).peak_mb
                yield f"key, {records:,} records, peak memory", f"{peak:.1f} MB", "under 100 MB, and the same"


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="bench/run", description=__doc__)
    parser.add_argument("corpus", nargs="?", type=Path, help="SMILES, plain or gzip (default: 50,000 generated)")
    parser.add_argument("--sdf", type=Path, help=f"SDF for annotate (default: the first {SDF_RECORDS} of the corpus)")
    parser.add_argument("--graphs", nargs="+", default=[], metavar="FILE", help="further graphs for the graph part")
    parser.add_argument("--only", nargs="+", choices=PARTS, default=list(PARTS), metavar="PART", help=", ".join(PARTS))
    parser.add_argument("--limit", type=int, help="use the first LIMIT molecules")
    parser.add_argument("--repeats", type=int, default=3, help="passes to take the best of (default: 3)")
    parser.add_argument("--no-build", action="store_true", help="use the build as it is")
    return parser.parse_args()


def build() -> None:
    for step in (["-S", ROOT, "-B", BUILD, "-DEQUIMOL_BENCHMARKS=ON"], ["--build", BUILD, "-j", os.cpu_count() or 1]):
        subprocess.run(["cmake", *map(str, step)], check=True, stdout=sys.stderr)


def main() -> int:
    arguments = parse_arguments()
    parts = arguments.only
    smiles = (corpus.read_smiles(arguments.corpus) if arguments.corpus else corpus.generate(50_000))[: arguments.limit]
    if not smiles:
        sys.exit("the corpus has no molecules")
    if not arguments.no_build:
        build()
    if not PEERS.exists():
        sys.exit(f"{PEERS} is not built; CMake's output names the packages that it needs")
    print(f"{len(smiles):,} molecules from {arguments.corpus or 'the generator'}\n")
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(smiles, Path(scratch), arguments.repeats)
        corpus.write_smiles(bench.smi, smiles, len(smiles))
        if arguments.sdf:
            bench.sdf.write_bytes(corpus.read_bytes(arguments.sdf))
        if {"key", "classes", "engine", "annotate", "library"} & set(parts):
            print_table(HEADER, bench.speed_rows(parts))
        if {"threads", "memory"} & set(parts):
            print_table(("work", "measured", "floor"), bench.scaling_rows(parts))
        others = {
            "python": [sys.executable, ROOT / "bench" / "python_speed.py", bench.smi],
            "graphs": [ROOT / "bench" / "graphs" / "run", *arguments.graphs],
        }
        environment = {**os.environ, "EQUIMOL_BUILD": str(BUILD)}
        statuses = [subprocess.call(others[part], env=environment) for part in others if part in parts]
    return 1 if any(statuses) else 0


if __name__ == "__main__":
    sys.exit(main())
