"""Fixtures for the tests of the toolkit modules, the plugin and the report."""

import json
import subprocess

import pytest


@pytest.fixture(scope="session")
def equimol(program):
    def run(*arguments, status=0):
        done = subprocess.run([program, *map(str, arguments)], capture_output=True, check=False, timeout=300)
        assert done.returncode == status, done.stderr
        return done

    return run


@pytest.fixture(scope="session")
def rows(equimol):
    def run(*arguments, status=0):
        output = equimol(*arguments, "--format", "jsonl", status=status).stdout
        return [json.loads(line) for line in output.splitlines()]

    return run


@pytest.fixture(scope="session")
def keys(rows):
    return lambda *smiles: [row["key"] for row in rows("key", *(word for s in smiles for word in ("-s", s)))]


@pytest.fixture(scope="session")
def obabel(build):
    """Runs obabel with the plugin, and returns its standard output."""

    def run(*arguments):
        command = [build / "bin/equimol-obabel", *map(str, arguments)]
        return subprocess.run(command, capture_output=True, check=True, text=True, timeout=300).stdout

    return run
