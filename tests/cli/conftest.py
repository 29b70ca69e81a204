"""Runs the program in a scratch folder."""

import json
import subprocess

import pytest


class Cli:
    def __init__(self, program, folder):
        self.program, self.folder = str(program), folder

    def run(self, *args, stdin=b"", status=0, **options):
        options.setdefault("stdout", subprocess.PIPE)
        command = [self.program, *map(str, args)]
        done = subprocess.run(command, input=stdin, stderr=subprocess.PIPE, cwd=self.folder, timeout=120, **options)
        assert done.returncode == status, done.stderr.decode(errors="replace")[-2000:]
        return done

    def text(self, *args, **options):
        return self.run(*args, **options).stdout.decode()

    def rows(self, *args, **options):
        return [json.loads(line) for line in self.text(*args, "--format", "jsonl", **options).splitlines()]

    def keys(self, smiles):
        return [row["key"] for row in self.rows("key", "-", stdin="\n".join(smiles).encode())]

    def write(self, name, data):
        path = self.folder / name
        path.write_bytes(data if isinstance(data, bytes) else data.encode())
        return path


@pytest.fixture
def cli(program, tmp_path):
    return Cli(program, tmp_path)


@pytest.fixture(scope="session")
def samples(pytestconfig):
    return pytestconfig.rootpath / "sdf_samples"
