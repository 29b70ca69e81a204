"""What the benchmark commands share: the build, timed processes and Markdown tables."""

import os
import subprocess
import tempfile
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BUILD = Path(os.environ.get("EQUIMOL_BUILD", ROOT / "build")).resolve()
PROGRAM = BUILD / "bin" / "equimol"


@dataclass(frozen=True)
class Usage:
    wall: float
    cpu: float
    peak_mb: float
    status: int


def measure(command: Sequence[str | Path], output: Path = Path(os.devnull), timeout: int = 3600) -> Usage:
    """Runs a whole process. GNU time starts it: a child of Python would inherit Python's peak memory."""
    with tempfile.NamedTemporaryFile("r") as memory, output.open("wb") as out:
        wrapper = ["/usr/bin/time", "--quiet", "--format=%M", f"--output={memory.name}", "timeout", str(timeout)]
        start = time.perf_counter()
        process = subprocess.Popen([*wrapper, *command], stdout=out, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        wall = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        return Usage(wall, usage.ru_utime + usage.ru_stime, int(memory.read()) / 1024, process.returncode)


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Prints each row as soon as it is known."""
    print("| " + " | ".join(header) + " |\n" + "|---" * len(header) + "|", flush=True)
    for row in rows:
        print("| " + " | ".join(str(cell).replace("|", "\\|") for cell in row) + " |", flush=True)
    print()
