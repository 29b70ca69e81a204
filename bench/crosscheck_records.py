"""Records of a corpus as text, and the program's answers for them."""

import json
import subprocess
from pathlib import Path
from typing import Any, NamedTuple

from corpus import read_bytes
from harness import PROGRAM


class Record(NamedTuple):
    name: str
    text: str  # a SMILES or a molfile

    def is_molfile(self) -> bool:
        return "\n" in self.text

    def line(self) -> str:
        return "(molfile)" if self.is_molfile() else self.text


Outcome = tuple[Record, str | None]  # with the cause of a disagreement


def read_records(path: Path) -> list[Record]:
    text = read_bytes(path).decode("latin-1").replace("\r\n", "\n")
    if ".sdf" in path.suffixes:
        blocks = [block.partition("M  END")[0] + "M  END\n" for block in text.split("$$$$\n") if block.strip()]
        return [Record(block.partition("\n")[0].strip(), block) for block in blocks]
    lines = [line.split() for line in text.splitlines() if line.strip()]
    return [Record(words[1] if words[1:] else "", words[0]) for words in lines if "smiles" not in words[0].lower()]


class Program:
    def __init__(self, scratch: Path) -> None:
        self.scratch = scratch

    def rows(self, command: str, *inputs: list[Record]) -> list[dict[str, Any]]:
        paths = []
        for number, records in enumerate(inputs):
            suffix, ending = ("sdf", "$$$$\n") if records[0].is_molfile() else ("smi", "\n")
            paths.append(self.scratch / f"{number}.{suffix}")
            paths[-1].write_text("".join(record.text + ending for record in records), encoding="latin-1")
        done = subprocess.run([PROGRAM, command, *paths, "--format", "jsonl"], capture_output=True, check=False)
        return [json.loads(line) for line in done.stdout.splitlines()]

    def keys(self, records: list[Record]) -> list[str | None]:
        return [row.get("key") for row in self.rows("key", records)]

    def canonical(self, records: list[Record]) -> list[Record]:
        rows = self.rows("smiles", records)
        return [Record(record.name, row["smiles"]) for record, row in zip(records, rows, strict=True)]

    def verdicts(self, first: list[Record], second: list[Record]) -> list[str]:
        """`identical` where the keys are equal, and otherwise what `same` says."""
        keys = zip(self.keys(first), self.keys(second), self.rows("same", first, second), strict=True)
        return [
            "identical" if a and a == b else row.get("verdict", "refused").replace("identical", "other key")
            for a, b, row in keys
        ]
