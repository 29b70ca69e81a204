"""The levels nmr and homotopic, chirality and symmetry numbers, against the substitution test."""

from collections import Counter
from typing import NamedTuple

import pytest

from tests.reference.constitution import Constitution, TooLargeError
from tests.reference.generate import random_constitution, random_marks
from tests.reference.identity import Identity, group_forms
from tests.reference.product import assert_none, by_atom, partition, results, seeded_cases
from tests.reference.sites import buildable, can_shift, dropped_at_once, possible_marks
from tests.reference.topicity import Substitution
from tests.reference.writer import write_smiles

LEVELS = ("nmr", "homotopic")


def fully_drawn(molecule, random):
    """The constitution with its hydrogens drawn, and a mark for each place that has a configuration."""
    whole = Constitution(molecule.with_hydrogens_drawn(), largest_group=100)
    marks = [mark for mark in random_marks(whole.molecule, random).marks if not dropped_at_once(whole, mark)]
    if any(can_shift(whole.molecule, mark) for mark in marks) or not buildable(
        Identity(whole).links, map(whole.fold, marks)
    ):
        raise TooLargeError
    return whole, marks


def conformer(random):
    """As from 3D coordinates: even the hydrogens of a CH2 can be told apart."""
    whole, marks = fully_drawn(random_constitution(random, largest=16), random)
    return Substitution(whole, marks), [write_smiles(whole.molecule.with_marks(marks), random) for _ in range(2)]


@pytest.fixture(scope="module")
def conformers():
    return seeded_cases(conformer, 200)


@pytest.mark.parametrize("level", LEVELS)
def test_fully_marked(program, conformers, level):
    rows = results(program, "classes", [text for _, both in conformers for text, _ in both], "--level", level)
    faults = []
    for test, spellings in conformers:
        first, second = (by_atom(rows[text]["classes"], order) for text, order in spellings)
        row = rows[text := spellings[0][0]]
        checks = {
            "classes": partition(first) == partition(test.classes(level)),
            "numbers": first == second,
            "chirality": row["chirality"] in (["chiral"] if test.is_chiral() else ["achiral", "meso"]),
            "symmetry number": row["symmetry_number"] == str(test.symmetry_number()),
            "warning": "warnings" not in row,
        }
        faults += [f"{text}   {what}" for what, holds in checks.items() if not holds]
    assert_none(faults)


@pytest.mark.parametrize("level", LEVELS)
def test_pairs(program, conformers, level):
    small = [(test, *spellings[0]) for test, spellings in conformers if len(spellings[0][1]) <= 15]
    rows = results(program, "pairs", [text for _, text, _ in small], "--level", level)
    assert_none(
        text
        for test, text, order in small
        if partition(label for row in rows[text]["pairs"] for label in row)
        != partition(test.pair_classes(order, level))
    )


class Record(NamedTuple):
    """As most records are: implicit hydrogens, and some marks missing."""

    text: str
    other_text: str
    order: list
    isomers: list  # for each isomer that it may be, a Substitution for each way to lay it on the atoms


def record(random):
    molecule = random_constitution(random, largest=16)
    marked = random_marks(molecule, random, random.choice((0, 0.6, 1)), groups=random.random() < 0.2)
    text, order = write_smiles(marked, random)
    drawn = marked.with_hydrogens_drawn(order)
    whole, background = fully_drawn(drawn.with_marks([]), random)
    identity, isomers = Identity(whole), {}
    unfolded = {
        (mark.site, whole.fold(mark).arrangement()): mark
        for place in possible_marks(whole.molecule)
        for mark in place.alternatives()
    }
    for form in group_forms(drawn.marks):
        for complete in identity.completions(form):
            chosen = {mark.site: unfolded[mark.site, mark.arrangement()] for mark in complete}
            marks = [chosen.get(mark.site, mark) for mark in background]
            isomers.setdefault(identity.name(complete), []).append(Substitution(whole, marks))
    if not 0 < sum(map(len, isomers.values())) <= 16:
        raise TooLargeError
    order = [*order, *range(len(order), len(drawn.atoms))]
    return Record(text, write_smiles(marked, random)[0], order, list(isomers.values()))


@pytest.fixture(scope="module")
def records():
    return seeded_cases(record, 200)


def sizes(classes, constitution):
    """What is left of a partition when it is arbitrary which of two like ligands is which."""
    return sorted((kind, size) for (kind, _), size in Counter(zip(constitution, classes, strict=True)).items())


def faults_of(case, row, level):
    found = by_atom(row["classes"], case.order)
    tests = [layouts[0] for layouts in case.isomers]
    coarse = partition(tests[0].classes("constitution"))
    layouts = [[test.classes(level) for test in layouts] for layouts in case.isomers]
    expected = [sizes(classes[0], coarse) for classes in layouts]
    finest = list(zip(*(classes for isomer in layouts for classes in isomer), strict=True))

    def counts(classes):
        return Counter(kind for kind, _ in set(zip(coarse, classes, strict=True)))

    if not all(counts(classes[0]) <= counts(found) for classes in layouts):
        yield "joins atoms that differ in some isomer"
    if not counts(found) <= counts(finest) or (len(tests) == 1 and sizes(found, coarse) != expected[0]):
        yield "splits atoms that are alike in every isomer"
    if "warnings" not in row and any(sizes(found, coarse) != one for one in expected):
        yield "no warning"
    if "warnings" in row and len(tests) == 1:
        yield "needless warning"
    hands = {test.is_chiral() for test in tests}
    if row["chirality"] not in {(True,): ["chiral"], (False,): ["achiral", "meso"]}.get(tuple(hands), ["undetermined"]):
        yield f"not {row['chirality']}"
    if "warnings" not in row and {str(test.symmetry_number()) for test in tests} != {row["symmetry_number"]}:
        yield "symmetry number"


@pytest.mark.parametrize("level", LEVELS)
def test_partly_marked(program, records, level):
    texts = [text for case in records for text in (case.text, case.other_text)]
    rows = results(program, "classes", texts, "--level", level, "--hydrogens")
    faults = [f"{case.text}   {fault}" for case in records for fault in faults_of(case, rows[case.text], level)]
    for case in records:
        if sorted(rows[case.text]["classes"]) != sorted(rows[case.other_text]["classes"]):
            faults.append(f"{case.text}   {case.other_text}   numbers")
    assert_none(faults)
