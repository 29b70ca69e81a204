"""What `cmake --install` and the .deb bring. The test of all front ends builds a project against the former."""

import shlex
import subprocess

import pytest

from tests.hosts.commands import run


def test_the_installed_program_finds_its_modules(program, prefix):
    arguments = ("key", "-s", "C[C@H](N)C(=O)O")
    assert run(prefix / "bin/equimol", *arguments, "--reader", "rdkit") == run(program, *arguments)


@pytest.mark.parametrize(("request_", "found"), [("1.0 COMPONENTS rdkit", True), ("2", False), ("COMPONENTS x", False)])
def test_find_package_checks_version_and_components(prefix, tmp_path, request_, found):
    project = f"cmake_minimum_required(VERSION 3.22)\nproject(p CXX)\nfind_package(equimol {request_} REQUIRED)\n"
    (tmp_path / "CMakeLists.txt").write_text(project)
    done = subprocess.run(["cmake", "-B", "b", f"-DCMAKE_PREFIX_PATH={prefix}"], cwd=tmp_path, capture_output=True)
    assert (done.returncode == 0) == found, done.stderr


def test_the_man_page_covers_commands_and_their_options(prefix):
    command = ["man", "--warnings", "--local-file", prefix / "share/man/man1/equimol.1"]
    done = subprocess.run(command, capture_output=True, text=True, env={"MANWIDTH": "200", "PATH": "/usr/bin:/bin"})
    assert done.stderr == ""
    for words in ("EQUIMOL CLASSES", "EQUIMOL GRAPH CANON", "--hydrogens", "EXIT STATUS"):
        assert words in done.stdout


@pytest.mark.parametrize(
    ("typed", "offered"),
    [
        ("cl", ["classes"]),
        ("graph ca", ["canon"]),
        ("classes --hy", ["--hydrogens"]),
        ("key --outp", ["--output"]),
        ("classes --level ''", ["constitution", "nmr", "homotopic"]),
        ("classes --model = l", ["lewis"]),
        ("classes --hydrogens ''", []),
        ("key -o ''", []),
    ],
)
def test_completion(prefix, typed, offered):
    script = f"""
        source {shlex.quote(str(prefix))}/share/bash-completion/completions/equimol
        COMP_WORDS=({shlex.quote(str(prefix))}/bin/equimol {typed}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))
        _equimol; echo "${{COMPREPLY[@]}}"
    """
    assert run("bash", "-c", script).split() == offered


def test_the_deb_holds_a_working_program(build, program, tmp_path):
    run("cpack", "--config", build / "CPackConfig.cmake", "-B", tmp_path)
    [deb] = tmp_path.glob("equimol_*.deb")
    assert "libnettle" in run("dpkg-deb", "--field", deb, "Depends")
    run("dpkg-deb", "--extract", deb, tmp_path / "root")
    usr = tmp_path / "root/usr"
    assert run(usr / "bin/equimol", "key", "-s", "CCO", "--reader", "openbabel") == run(program, "key", "-s", "CCO")
    for pattern in ("share/man/man1/equimol.1*", "share/bash-completion/*/equimol", "lib/**/equimolConfig.cmake"):
        assert list(usr.glob(pattern)), pattern
