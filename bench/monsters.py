#!/usr/bin/env python3
"""Prints equimol's time and peak memory on very large molecules, and checks the answers."""

import argparse
import json
import sys
import tempfile
from decimal import Decimal
from pathlib import Path
from typing import Any

from harness import PROGRAM, measure, print_table
from monster_shapes import Monster, monsters

JOBS = ("key", "classes", "classes --hydrogens", "classes --level nmr", "smiles")


def run(job: str, smiles: str, scratch: Path, timeout: int) -> tuple[str, dict[str, Any]]:
    """A table cell, and the record's JSON line."""
    source, output = scratch / "monster.smi", scratch / "out.jsonl"
    source.write_text(smiles + "\n")
    usage = measure([PROGRAM, *job.split(), source, "--threads", "1", "--format", "jsonl"], output, timeout)
    if usage.status != 0:
        return {1: "refused", 124: f"over {timeout} s"}.get(usage.status, f"status {usage.status}"), {}
    return f"{usage.cpu * 1000:,.0f} ms, {usage.peak_mb:.0f} MB", json.loads(output.read_text())


def row(monster: Monster, scratch: Path, timeout: int) -> list[str]:
    cells, results = zip(*(run(job, monster.smiles, scratch, timeout) for job in JOBS), strict=True)
    keyed, classified, *_, written = results
    faults = [] if all(results) else ["no result"]
    # Decimal, because int() refuses strings of thousands of digits.
    if classified and Decimal(classified["group_order"]) != monster.group_order:
        faults.append("wrong group order")
    if keyed and written and run("key", written["smiles"], scratch, timeout)[1].get("key") != keyed["key"]:
        faults.append("its SMILES has another key")
    return [monster.name, f"{len(classified.get('classes', [])):,}", *cells, ", ".join(faults) or "ok"]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help="only the monsters whose names start so")
    parser.add_argument("--write", type=Path, metavar="FILE", help="write them as a SMILES file, and run nothing")
    parser.add_argument("--timeout", type=int, default=60, help="seconds for each run (default: 60)")
    arguments = parser.parse_args()
    pairs = zip(monsters(full=False), monsters(full=True), strict=True)
    chosen = [monster for pair in pairs for monster in pair if monster.name.startswith(tuple(arguments.names) or "")]
    if arguments.write:
        arguments.write.write_text("".join(f"{monster.smiles}\t{monster.name}\n" for monster in chosen))
        return 0
    with tempfile.TemporaryDirectory() as scratch:
        rows = [row(monster, Path(scratch), arguments.timeout) for monster in chosen]
    print_table(("monster", "atoms", *(f"`{job}`" for job in JOBS), "check"), rows)
    return 0 if all(cells[-1] == "ok" for cells in rows) else 1


if __name__ == "__main__":
    sys.exit(main())
