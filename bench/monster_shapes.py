"""Very large or very symmetric molecules as SMILES, each with the group order that its construction implies."""

import heapq
import itertools
import math
import random
from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass

# The side chains of the amino acids but glycine and proline.
SYMMETRIC_SIDE_CHAINS = "C(C)C CC(C)C Cc1ccccc1 Cc1ccc(O)cc1"
OTHER_SIDE_CHAINS = """
    C CO CS CCSC CCCCN CC(N)=O CCC(N)=O CC(O)=O CCC(O)=O CCCNC(N)=N Cc1c[nH]cn1 [C@@H](C)O [C@@H](C)CC
    Cc1c[nH]c2ccccc12
"""


@dataclass(frozen=True)
class Monster:
    name: str
    smiles: str
    group_order: int


def carbon_sheet(edges: Iterable[tuple[Hashable, Hashable]]) -> str:
    """Aromatic carbons with every bond as a ring closure, in breadth-first order so that few are open at once."""
    neighbours: dict[Hashable, list[Hashable]] = {}
    for a, b in edges:
        neighbours.setdefault(a, []).append(b)
        neighbours.setdefault(b, []).append(a)
    queue = [next(iter(neighbours))]
    seen = set(queue)
    free = list(range(10, 100))
    opened: dict[tuple[Hashable, Hashable], int] = {}
    atoms = []
    for atom in queue:
        closed = [opened.pop((other, atom), 0) for other in neighbours[atom]]
        for other, number in zip(neighbours[atom], closed, strict=True):
            if not number:
                opened[atom, other] = heapq.heappop(free)
            if other not in seen:
                seen.add(other)
                queue.append(other)
        numbers = [number or opened[atom, other] for other, number in zip(neighbours[atom], closed, strict=True)]
        atoms.append("c" + "".join(f"%{number}" for number in numbers))
        for number in filter(None, closed):
            heapq.heappush(free, number)
    return ".".join(atoms)


def geodesic_triangles(steps: int) -> Iterator[list[tuple[int, ...]]]:
    """An icosahedron with each edge cut into `steps`. A point is the multiset of corners that it is the mean of."""
    for i in range(5):
        up, next_up, down, next_down = 2 + i, 2 + (i + 1) % 5, 7 + i, 7 + (i + 1) % 5
        for face in ((0, up, next_up), (up, next_up, down), (down, next_down, next_up), (1, down, next_down)):
            for added in range(1, min(steps, 2) + 1):
                for base in itertools.combinations_with_replacement(face, steps - added):
                    yield [tuple(sorted(base + more)) for more in itertools.combinations(face, added)]


def fullerene(steps: int) -> Monster:
    """The truncated geodesic sphere: an icosahedral cage of 60 * steps**2 atoms."""
    edges = set()
    for triangle in geodesic_triangles(steps):
        for a, b, c in itertools.permutations(triangle):
            edges |= {(min((a, b), end), max((a, b), end)) for end in ((b, a), (a, c))}
    return Monster("fullerene", carbon_sheet(sorted(edges)), 120)


def nanotube(belts: int) -> Monster:
    """A (10,0) zigzag tube of 20 atoms a belt."""
    edges = [((i, j), (i, (j + 1) % 20)) for i in range(belts) for j in range(20)]
    edges += [((i, j), (i + 1, j)) for i in range(belts - 1) for j in range(i % 2, 20, 2)]
    return Monster("nanotube", carbon_sheet(edges), 40)


def protein(atoms: int) -> Monster:
    choose = random.Random(1)
    symmetric = SYMMETRIC_SIDE_CHAINS.split()
    smiles, order = "", 1
    while atoms > 0:
        side_chain = choose.choice(symmetric + OTHER_SIDE_CHAINS.split())
        smiles += f"N[C@@H]({side_chain})C(=O)"
        order *= 2 if side_chain in symmetric else 1
        atoms -= 4 + sum(letter in "CNOScn" for letter in side_chain)
    return Monster("protein", smiles + "O", order)


def dendrimer(name: str, generations: int, branch: Callable[[], str], leaf: Callable[[], str]) -> Monster:
    """A full binary tree on a bromine; `branch` and `leaf` have no symmetry of their own."""
    level = [leaf() for _ in range(2 ** (generations - 1))]
    forks = len(level) - 1
    while len(level) > 1:
        level = [f"{branch()}({left}){right}" for left, right in zip(level[::2], level[1::2], strict=True)]
    return Monster(name, "Br" + level[0], 2**forks)


def monsters(*, full: bool) -> list[Monster]:
    """Each at its size, or at about a tenth of it."""
    tenths = 10 if full else 1
    choose = random.Random(1)

    def centre() -> str:
        return choose.choice(("[C@H]", "[C@@H]"))

    def plain() -> str:
        return "CCOCN" if full else "CCCN"

    def alike() -> str:
        return "C[C@H](C)CN"

    def mixed() -> str:
        return f"C{centre()}(C)CN"

    marked_generations = 9 if full else 6
    return [
        Monster("chain", "C" * 10_000 * tenths, 2),
        Monster("nested brackets", "C(" * (5_000 * tenths - 1) + "C" + ")C" * (5_000 * tenths - 1) + "O", 2),
        protein(1_000 * tenths),
        Monster("waters", ".".join("O" * 500 * tenths), math.factorial(500 * tenths)),
        dendrimer("dendrimer", 11 if full else 8, plain, plain),
        dendrimer("dendrimer, centres alike", marked_generations, alike, alike),
        dendrimer("dendrimer, centres mixed", marked_generations, mixed, mixed),
        dendrimer("dendrimer, forks marked", marked_generations, lambda: "C" + centre(), mixed),
        fullerene(3 if full else 1),
        nanotube(10 * tenths),
    ]
