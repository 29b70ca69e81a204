"""Runs clang-tidy on each C++ source, with the flags of the first build folder that compiles it."""

import argparse
import json
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path


def sources_of(build: Path) -> set[Path]:
    commands = json.loads((build / "compile_commands.json").read_text())
    return {Path(command["file"]).resolve() for command in commands}


def tidy(source: Path, build: Path) -> bool:
    command = ["clang-tidy", "--quiet", "-p", str(build), "--extra-arg=-Wno-unknown-warning-option", str(source)]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        print(done.stdout + done.stderr, flush=True)
    return done.returncode == 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--builds", type=Path, nargs="+", required=True)
    parser.add_argument("files", type=Path, nargs="+", help="headers are checked with the sources that include them")
    arguments = parser.parse_args()

    build_of = {source: build for build in reversed(arguments.builds) for source in sources_of(build)}
    sources = [path.resolve() for path in arguments.files if path.suffix == ".cpp"]
    # For a source that no build compiles, clang-tidy borrows the flags of its nearest neighbour.
    builds = [build_of.get(source, arguments.builds[0]) for source in sources]
    with ThreadPoolExecutor(arguments.jobs) as pool:
        return 0 if all(list(pool.map(tidy, sources, builds))) else 1


if __name__ == "__main__":
    sys.exit(main())
