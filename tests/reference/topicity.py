"""The substitution test: label atoms in turn, and see whether the products are identical or mirror images."""

from math import factorial, prod

from tests.reference.identity import arrangements
from tests.reference.molecule import HYDROGEN, ROTATIONS

LABELS = (-3, -4)  # the ligands that take the places of the first and second labelled hydrogen


class Substitution:
    """For a molecule with every hydrogen drawn and a mark wherever there is a configuration."""

    def __init__(self, constitution, marks):
        self.constitution, self.marks = constitution, marks
        self.folded = [constitution.fold(mark) for mark in marks]

    def product(self, atoms, level):
        """A name for the compound with these atoms labelled, which at the level nmr its enantiomer shares."""
        parents = self.constitution.folded
        labels = {atom: label for atom, label in zip(atoms, LABELS, strict=False) if atom in parents}
        marks = [
            self.constitution.fold(mark._replace(ligands=tuple((a, labels.get(b, b)) for a, b in mark.ligands)))
            for mark in self.marks
        ]
        forms = {"constitution": [[]], "homotopic": [marks], "nmr": [marks, [mark.mirrored() for mark in marks]]}

        def where(p):
            return tuple((p[parents.get(atom, atom)], labels.get(atom, 0)) for atom in atoms)

        least = min(map(where, self.constitution.group))
        mappings = [p for p in self.constitution.group if where(p) == least]
        return least, min(arrangements(mark.mapped(p) for mark in form) for p in mappings for form in forms[level])

    def classes(self, level):
        return [self.product([atom], level) for atom in range(len(self.constitution.molecule.atoms))]

    def pair_classes(self, atoms, level):
        return [self.product([a, b], level) for a in atoms for b in atoms]

    def mappings_onto(self, marks):
        wanted = arrangements(marks)
        return [p for p in self.constitution.group if arrangements(mark.mapped(p) for mark in self.folded) == wanted]

    def is_chiral(self):
        return not self.mappings_onto(mark.mirrored() for mark in self.folded)

    def symmetry_number(self):
        """The mappings that keep all stereo, each with the ways in which the hydrogens can follow."""
        bound = {atom for mark in self.marks for atom in mark.site}
        free = prod(factorial(self.constitution.hydrogens(atom)) for atom in self.constitution.colours.keys() - bound)
        return len(self.mappings_onto(self.folded)) * free * prod(map(hydrogen_rotations, self.folded))


def hydrogen_rotations(mark):
    def moves_hydrogens_only(rotation):
        pairs = ((mark.ligands[i], mark.ligands[j]) for i, j in enumerate(rotation) if i != j)
        return all(ligand == image and ligand[1] == HYDROGEN for ligand, image in pairs)

    return sum(map(moves_hydrogens_only, ROTATIONS[mark.shape]))
