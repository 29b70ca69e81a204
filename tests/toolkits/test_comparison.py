"""bench/grouping.py tells the kinds of difference apart, so its proof of our merges means something."""

import importlib
from pathlib import Path

import pytest

BENCH = Path(__file__).parents[2] / "bench"


@pytest.mark.parametrize(
    ("first", "second", "kind"),
    [
        ("CNC(N)=[NH2+]", "C[NH+]=C(N)N", "resonance forms"),
        ("O=C1C=C([O-])C[C@@H]1C/C=C/C", "C/C=C/C[C@H]1CC(=O)C=C1[O-]", "resonance forms"),
        ("C/C(N)=N/C(C)=[NH2+]", "CC(N)=NC(C)=[NH2+]", "on different bonds"),
        ("C/C=C/CO", "OC/C=C\\C", "opposite geometry"),
        ("C[C@H](N)CO", "C[C@@H](N)CO", "tetrahedral"),
        ("C[C@H](N)CO", "CC(N)CO", "tetrahedral"),
        ("CC1C[C@H]2CCC1O2", "CC1C[C@H]2CC[C@@H]1O2", "bridgehead"),
        ("Oc1ccccn1", "O=c1cccc[nH]1", "different hydrogens"),
        ("[O-]CC[S]", "[O]CC[S-]", "place of charge"),
    ],
)
def test_kind_of_difference(monkeypatch, keys, first, second, kind):
    monkeypatch.syspath_prepend(BENCH)
    assert kind in importlib.import_module("grouping").kind_of(first, second)
    assert (len(set(keys(first, second))) == 1) == (kind in ("resonance forms", "bridgehead"))
