"""Asks nauty's programs, for constitutions whose groups are too large to list."""

import re
import shutil
import subprocess

import pytest


def run_nauty(name, *arguments, text=""):
    program = shutil.which(name) or shutil.which(f"nauty-{name}") or pytest.skip("nauty is not installed")
    return subprocess.run([program, *arguments], input=text, capture_output=True, text=True, check=True).stdout


def orbit_count_and_order(constitution):
    """The group's order is the product of the indices that dreadnaut prints, one for each level."""
    number = {atom: i for i, atom in enumerate(constitution.colours)}
    rows = ";".join(" ".join(str(number[other]) for other in constitution.bonds[atom]) for atom in number)
    cells = {}
    for atom, colour in constitution.colours.items():
        cells.setdefault(colour, []).append(str(number[atom]))
    output = run_nauty(
        "dreadnaut", text=f"n={len(number)} g {rows}. f=[{'|'.join(map(','.join, cells.values()))}] -a x"
    )
    order = 1
    for index in re.findall(r"index (\d+)", output):
        order *= int(index)
    return int(re.search(r"(\d+) orbits?; grpsize", output)[1]), order


def cubic_graphs(vertex_count):
    """The edges of each connected cubic graph."""
    for line in run_nauty("geng", "-cq", "-d3", "-D3", str(vertex_count)).split():
        bits = "".join(f"{ord(character) - 63:06b}" for character in line[1:])
        pairs = ((a, b) for b in range(vertex_count) for a in range(b))
        yield [pair for pair, bit in zip(pairs, bits, strict=False) if bit == "1"]
