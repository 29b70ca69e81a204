"""Runs the console, python, pycon and cpp blocks of every page, in order, in a scratch folder."""

import doctest
import os
import shutil
import subprocess
import sys

import pytest

from tests.docs.examples import blocks_of, commands_of, matches
from tests.hosts.commands import ROOT, build_outside_project, run

PAGES = [path for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))] if path.exists()]


class Page:
    def __init__(self, path, folder, request):
        self.path, self.folder, self.fixture = path, folder, request.getfixturevalue
        self.names = {"__name__": "example"}

    def console(self, block):
        env = self.fixture("postgres").env | {"PGDATABASE": "examples"} if "psql" in block.code else {}
        for command, shown in commands_of(block.code):
            output = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
            done = subprocess.run(["bash", "-c", command], stdin=subprocess.DEVNULL, env=os.environ | env, **output)
            passed = matches(shown, done.stdout) if shown.strip() else done.returncode == 0
            assert passed, f"{self.path.name}:{block.line}: $ {command}exited with {done.returncode}:\n{done.stdout}"

    def python(self, block):
        self.fixture("equimol")
        exec(compile("\n" * block.line + block.code, str(self.path), "exec"), self.names)

    def pycon(self, block):
        self.fixture("equimol")
        test = doctest.DocTestParser().get_doctest(block.code, self.names, self.path.name, str(self.path), block.line)
        runner = doctest.DocTestRunner(verbose=False, optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
        assert runner.run(test, clear_globs=False).failed == 0
        self.names = test.globs

    def cpp(self, block):
        project = self.folder / f"example-{block.line}"
        project.mkdir()
        (project / "main.cpp").write_text(block.code)
        cmake = (ROOT / "tests/packaging/consumer/CMakeLists.txt").read_text()
        for adapter in ("rdkit", "openbabel"):
            if f"equimol/{adapter}.hpp" in block.code:
                cmake += f"target_link_libraries(consumer PRIVATE equimol::{adapter})\n"
        if "SmilesParse" in block.code:
            cmake += "target_link_libraries(consumer PRIVATE RDKitSmilesParse)\n"
        (project / "CMakeLists.txt").write_text(cmake)
        build_outside_project(project, project / "build", self.fixture("prefix"))
        printed = run(project / "build/consumer")
        assert block.output is None or matches(block.output, printed), f"{self.path.name}:{block.line}:\n{printed}"


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path.stem)
def test_examples(path, build, program, tmp_path, monkeypatch, request):
    blocks = [block for block in blocks_of(path.read_text()) if block.language in ("console", "python", "pycon", "cpp")]
    if not blocks:
        pytest.skip("no example to run")
    for name in ("sdf_samples", "molecules"):
        if (ROOT / name).exists():
            shutil.copytree(ROOT / name, tmp_path / name)
    (tmp_path / "build").symlink_to(build)
    (tmp_path / "scripts").symlink_to(ROOT / "scripts")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{program.parent}:{os.path.dirname(sys.executable)}", prepend=":")
    monkeypatch.setenv("PYTHONPATH", str(build / "python"))
    monkeypatch.setenv("EQUIMOL_BUILD", str(build))
    page = Page(path, tmp_path, request)
    for block in blocks:
        getattr(page, block.language)(block)


def test_the_runner_finds_examples_and_tells_outputs_apart():
    page = "```cpp\nA\n```\n\n```text\nB\n```\n<!-- not run -->\n```console\n$ C\n```\nD\n```text\nE\n```\n"
    assert [(b.language, b.output) for b in blocks_of(page)] == [("cpp", "B\n"), ("", None), ("text", None)]
    session = "$ a \\\n b\n1\n$ c <<'END'\n$ d\nEND\n"
    assert list(commands_of(session)) == [("a \\\n b\n", "1\n"), ("c <<'END'\n$ d\nEND\n", "")]
    assert matches("a  b\n...\nEQ1-...\n", "a\tb\nc\nd\nEQ1-X\n")
    assert not matches("a b\n", "a b\nc\n")
    assert not matches("a ... c\n", "a b d\n")
