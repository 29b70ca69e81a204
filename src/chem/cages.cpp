// Finding cage systems, and carrying a configuration across each cage.
#include "chem/cages.hpp"

#include <algorithm>

#include "chem/shapes.hpp"
#include "graph/scratch.hpp"

namespace equimol::detail {

bool can_be_tetrahedral(const Structure& structure, Vertex v) {
    const unsigned z = structure.element(v);
    return structure.coordination(v) == 4 || (structure.coordination(v) == 3 && (z == element::N || z > 10));
}

StereoMark some_tetrahedral_mark(const Structure& structure, Vertex v) {
    StereoMark mark = {.atom = v, .other = v, .ligands = {lone_pair, lone_pair, lone_pair, lone_pair}};
    const auto after = std::ranges::copy(structure.graph().neighbours(v), mark.ligands.begin()).out;
    std::fill_n(after, structure.hydrogens(v), implicit_hydrogen);
    return mark;
}

bool is_ring_junction(Structure& structure, Vertex v) {
    if (structure.graph().degree(v) < 3 || !can_be_tetrahedral(structure, v)) return false;
    return std::ranges::count_if(structure.graph().neighbours(v), [&](Vertex w) { return structure.in_ring(v, w); }) >=
           3;
}

/// Lists the paths that go on from the last atom of `path`. Recurses three deep at most.
void CageFinder::extend(Structure& structure, Vertex start, const Bridge& path) {
    const Vertex last = path.atoms[path.length - 1];
    for (const Vertex next : structure.graph().neighbours(last)) {
        const bool revisits = next == start || std::ranges::find(path.atoms, next) != path.atoms.end();
        if (revisits || !structure.in_ring(last, next)) continue;
        if (structure.graph().degree(next) >= 3 && can_be_tetrahedral(structure, next)) {
            bridges_.push_back({next, path.length, path.atoms});
        }
        if (path.length == 3) continue;
        Bridge longer = path;
        longer.atoms[longer.length++] = next;
        extend(structure, start, longer);
    }
}

void CageFinder::list_bridges(Structure& structure, Vertex start) {
    bridges_.clear();
    for (const Vertex first : structure.graph().neighbours(start)) {
        if (structure.in_ring(start, first)) extend(structure, start, {no_vertex, 1, {first, no_vertex, no_vertex}});
    }
    std::ranges::sort(bridges_, {}, &Bridge::end);
}

/// The far bridgehead is the near one's mirror image, bridge for bridge.
void CageFinder::link(const Structure& structure, const StereoMark& near, const std::array<const Bridge*, 3>& bridges) {
    const Vertex end = bridges[0]->end;
    StereoMark far = some_tetrahedral_mark(structure, end);
    const auto last_of = [](const Bridge* bridge) { return bridge->atoms[bridge->length - 1]; };
    const AtomIndex outer = *std::ranges::find_if(ligands_of(far), [&](AtomIndex ligand) {
        return std::ranges::find(bridges, ligand, last_of) == bridges.end();
    });
    for (unsigned slot = 0; slot < 4; ++slot) {
        const auto bridge = std::ranges::find(bridges, near.ligands[slot], [](const Bridge* b) { return b->atoms[0]; });
        far.ligands[slot] = bridge == bridges.end() ? outer : last_of(*bridge);
    }
    invert(far);
    if (places_[end] == 0) {
        cage_.bridgeheads.push_back(far);
        places_[end] = static_cast<std::uint32_t>(cage_.bridgeheads.size());
    } else if (!same_configuration(cage_.bridgeheads[places_[end] - 1], far)) {
        cage_.contradictory = true;
    }
}

const Cage* CageFinder::find(Structure& structure, Vertex atom, Budget& budget) {
    if (!is_ring_junction(structure, atom)) return nullptr;
    room_for(places_, structure.size());
    for (const StereoMark& old : cage_.bridgeheads) places_[old.atom] = 0;
    cage_.bridgeheads.assign(1, some_tetrahedral_mark(structure, atom));
    cage_.contradictory = false;
    places_[atom] = 1;

    const auto disjoint = [](const Bridge& a, const Bridge& b) {
        const auto own = std::span(a.atoms).first(a.length);
        return std::ranges::find_first_of(own, b.atoms) == own.end();
    };
    for (std::size_t head = 0; head < cage_.bridgeheads.size(); ++head) {
        const StereoMark near = cage_.bridgeheads[head];
        list_bridges(structure, near.atom);
        budget.spend(1 + bridges_.size() / 64);
        const auto stop = bridges_.end();
        for (auto a = bridges_.begin(); a != stop; ++a) {
            for (auto b = a + 1; b != stop && b->end == a->end; ++b) {
                if (!disjoint(*a, *b)) continue;
                for (auto c = b + 1; c != stop && c->end == a->end; ++c) {
                    if (disjoint(*a, *c) && disjoint(*b, *c)) link(structure, near, {&*a, &*b, &*c});
                }
            }
        }
    }
    return cage_.bridgeheads.size() > 1 ? &cage_ : nullptr;
}

}  // namespace equimol::detail
