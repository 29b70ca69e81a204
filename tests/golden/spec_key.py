"""Sections 1 and 4 of docs/key.md: the constitution graph, the bytes, the key and the default class numbers."""

from base64 import b32encode
from functools import cached_property
from hashlib import sha256

from tests.golden.spec_marks import SHAPES, Mark
from tests.golden.spec_order import Graph, canonical_order, components, orbit_numbers
from tests.golden.spec_stereo import Stereo, groups_of
from tests.reference.molecule import DATIVE, ELEMENTS, HYDROGEN, LONE_PAIR, Atom

NON_METALS = {0, 1, 2, *range(5, 11), *range(14, 19), *range(32, 37), *range(52, 55), 85, 86}


class Structure:
    def __init__(self, molecule, isotopes=True):
        self.atoms = {v: atom if isotopes else atom._replace(isotope=0) for v, atom in enumerate(molecule.atoms)}
        self.orders = dict(enumerate(molecule.neighbours()))
        self.parents = {}  # of the removed hydrogens
        self.expand_multi_centres(molecule)
        self.settle_hydrogens(len(molecule.atoms))
        edges = {v: dict.fromkeys(self.orders[v], 0) for v in self.atoms}
        self.codes = self.charge_codes()
        self.graph = Graph({v: self.colour(v) for v in self.atoms}, edges)
        self.marks = [self.translate(mark) for mark in molecule.marks if mark.site <= self.atoms.keys()]

    def remove(self, v, hydrogens):
        (neighbour,) = self.orders.pop(v)
        del self.orders[neighbour][v]
        atom, charge = self.atoms[neighbour], self.atoms.pop(v).charge
        self.atoms[neighbour] = atom._replace(hydrogens=atom.hydrogens + hydrogens, charge=atom.charge + charge)
        return neighbour

    def expand_multi_centres(self, molecule):
        for placeholder, members in molecule.multi_centres:
            centre = self.remove(placeholder, 0)
            for member in members:
                self.orders[member][centre] = self.orders[centre][member] = DATIVE

    def settle_hydrogens(self, unused):
        for v in [v for v, atom in self.atoms.items() if atom.symbol == "H"]:
            for _ in range(self.atoms[v].hydrogens):
                self.atoms[unused], self.orders[unused], self.orders[v][unused] = Atom("H"), {v: 1}, 1
                unused += 1
            self.atoms[v] = self.atoms[v]._replace(hydrogens=0)
        for v in [v for v, atom in self.atoms.items() if atom.symbol == "H" and not atom.isotope]:
            if [self.atoms[w].symbol != "H" for w in self.orders[v]] == [True]:
                self.parents[v] = self.remove(v, 1)

    def element(self, v):
        return ELEMENTS.index(self.atoms[v].symbol)

    def charge_codes(self):
        def is_saturated(v):
            non_metals = sum(self.element(w) in NON_METALS for w in self.orders[v])
            return self.atoms[v].symbol == "C" and self.atoms[v].hydrogens + non_metals == 4

        saturated, codes = set(filter(is_saturated, self.atoms)), {}
        for region in [{v} for v in saturated] + components(self.atoms.keys() - saturated, self.orders.get):
            q = sum(self.atoms[v].charge for v in region)
            codes |= dict.fromkeys(region, 2 * q if q >= 0 else -2 * q - 1)
        return codes

    def colour(self, v):
        atom = self.atoms[v]
        return self.element(v) + 2**8 * atom.hydrogens + 2**16 * atom.isotope + 2**32 * self.codes[v]

    def translate(self, mark):
        ligands = tuple(
            HYDROGEN if v in self.parents else v if v < 0 or v in self.atoms else LONE_PAIR for _, v in mark.ligands
        )
        shape = SHAPES.index(mark.shape)
        return Mark(shape, mark.ligands[0][0], mark.ligands[-1][0], ligands, "" if shape in (1, 3) else mark.group)

    @cached_property
    def orbits(self):
        return orbit_numbers(self.graph, self.atoms)

    def digest(self, order):
        position = {v: i for i, v in enumerate(order)}
        edges = sorted((position[v], position[w]) for v in order for w in self.orders[v] if position[v] < position[w])
        numbers = [len(order), *flat((self.element(v), self.atoms[v].hydrogens) for v in order)]
        numbers += [len(edges), *flat(edges), *flat((position[v], self.codes[v]) for v in order if self.codes[v])]
        return sha256(leb128(numbers)).digest()

    def key_end(self):
        stereo = Stereo(self)
        order = stereo.final_order()
        position = {v: i for i, v in enumerate(order)}

        def descriptors(marks):
            return sorted(mark.descriptor(position) for mark in marks)

        isotopes = [(position[v], self.atoms[v].isotope) for v in order if self.atoms[v].isotope]
        ungrouped = descriptors(mark for mark in stereo.marks if not mark.group)
        numbers = [len(isotopes), *flat(isotopes), len(ungrouped), *flat(ungrouped)]
        for kind, listed in sorted(
            (1 if name[0] == "&" else 2, min(descriptors(members), descriptors(map(Mark.inverted, members))))
            for name, members in groups_of(stereo.marks).items()
        ):
            numbers += [kind, len(listed), *flat(listed)]
        return b32encode(sha256(self.digest(order) + leb128(numbers)).digest()).decode()[:10]


def flat(tuples):
    return [number for numbers in tuples for number in numbers]


def leb128(numbers):
    written = bytearray()
    for number in numbers:
        while number >= 128:
            written.append(128 + number % 128)
            number //= 128
        written.append(number)
    return bytes(written)


def key_and_classes(molecule):
    structure, skeleton = Structure(molecule), Structure(molecule, isotopes=False)
    start = b32encode(skeleton.digest(canonical_order(skeleton.graph))).decode()[:16]
    return f"EQ1-{start}-{structure.key_end()}", default_classes(structure, len(molecule.atoms))


def default_classes(structure, atom_count):
    """None for a multi-centre placeholder."""
    ranks = {v: (0, orbit) for v, orbit in structure.orbits.items() if v < atom_count}
    ranks |= {h: (1, structure.orbits[parent]) for h, parent in structure.parents.items()}
    listed = sorted(set(ranks.values()))
    return [listed.index(ranks[atom]) if atom in ranks else None for atom in range(atom_count)]
