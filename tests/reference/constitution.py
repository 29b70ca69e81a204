"""When two constitutions are the same: colours for each model, and every mapping that keeps them."""

from functools import cached_property
from itertools import islice

from tests.reference.molecule import HYDROGEN

NON_METALS = {*"*HBCNOFPSI", "He", "Ne", "Si", "Cl", "Ar", "Ge", "As", "Se", "Br", "Kr", "Te", "Xe", "At", "Rn"}


class TooLargeError(Exception):
    """Beyond what trying everything can do quickly."""


def connected(start, neighbours):
    """The atoms that can be reached from one, nearest first."""
    found = [start]
    for atom in found:
        found += [other for other in neighbours(atom) if other not in found]
    return found


def region_charges(molecule):
    around = molecule.neighbours()

    def saturated(index):
        ligands = [molecule.atoms[other].symbol for other in around[index]] + ["H"] * molecule.atoms[index].hydrogens
        return molecule.atoms[index].symbol == "C" and sum(symbol in NON_METALS for symbol in ligands) == 4

    alone = set(filter(saturated, range(len(around))))
    charges = {}
    for start in (atom for atom in range(len(around)) if atom not in charges):
        region = connected(start, lambda atom: [] if atom in alone else around[atom].keys() - alone)
        charges |= dict.fromkeys(region, sum(molecule.atoms[atom].charge for atom in region))
    return charges


class Constitution:
    """A molecule's coloured graph without its plain hydrogens. Atoms keep their numbers."""

    def __init__(self, molecule, model="resonance", largest_group=2000):
        self.molecule, self.largest_group = molecule, largest_group
        self.folded = molecule.plain_hydrogens()
        charges = region_charges(molecule)
        self.colours, self.bonds = {}, {}
        for index, around in enumerate(molecule.neighbours()):
            if index in self.folded:
                continue
            atom, heavy = molecule.atoms[index], [other for other in around if other not in self.folded]
            hydrogens = atom.hydrogens + len(around) - len(heavy)
            charge = charges[index] if model == "resonance" else atom.charge
            # Kekule forms are the drawings that give each atom the same valence.
            valence = sum(around[other] for other in heavy) if model == "lewis" else None
            self.colours[index] = atom.symbol, atom.isotope, hydrogens, charge, valence, len(heavy)
            self.bonds[index] = {other: self.drawn(index, other) if model == "drawn" else 1 for other in heavy}

    def drawn(self, a, b):
        bond = (a, b) if (a, b) in self.molecule.bonds else (b, a)
        return "aromatic" if bond in self.molecule.aromatic else self.molecule.bonds[bond]

    def hydrogens(self, atom):
        return self.colours[atom][2]

    def fold(self, mark):
        """The mark with its plain hydrogens made alike."""
        return mark._replace(ligands=tuple((a, HYDROGEN if b in self.folded else b) for a, b in mark.ligands))

    def mappings(self, other):
        """Every isomorphism onto another constitution, as {atom: image}."""
        order, image = [], {}
        for start in (atom for atom in self.colours if atom not in order):
            order += connected(start, self.bonds.get)

        def extend():
            if len(image) == len(order):
                yield dict(image)
                return
            atom = order[len(image)]
            placed = {image[b]: colour for b, colour in self.bonds[atom].items() if b in image}
            for target in other.bonds[next(iter(placed))] if placed else other.colours:
                fits = other.colours[target] == self.colours[atom] and placed.items() <= other.bonds[target].items()
                if fits and target not in image.values():
                    image[atom] = target
                    yield from extend()
                    del image[atom]

        if sorted(self.colours.values()) == sorted(other.colours.values()):
            yield from extend()

    @cached_property
    def group(self):
        group = list(islice(self.mappings(self), self.largest_group + 1))
        if len(group) > self.largest_group:
            raise TooLargeError
        return group
