"""The same build of the package works with the distribution's RDKit too."""

from pathlib import Path

from tests.hosts.commands import ROOT, run

SYSTEM_PYTHON = "/usr/bin/python3"


def test_mols_of_the_system_rdkit(built, build):
    suffix = run(SYSTEM_PYTHON, "-c", "import sysconfig; print(sysconfig.get_config_var('EXT_SUFFIX'))").strip()
    built(f"python/equimol/_core{suffix}")
    suite = Path(__file__).with_name("test_mol.py")
    command = (SYSTEM_PYTHON, "-s", "-m", "pytest", "-p", "no:cacheprovider", "--require-hosts", suite)
    assert " passed" in run(*command, cwd=ROOT, env={"EQUIMOL_BUILD": str(build)})
