// The part of a mesh around one vertex, as a mesh of its own.
//
// With everything outside it perfect, its vertices can only be better off than they really are.
// With everything outside it deleted, they can only be worse off.
#pragma once

#include <unordered_set>

#include "supply/mesh.hpp"

namespace fastmcs {

struct BallSize {
    explicit BallSize(Index junctions) : junctions(junctions), kept(2 * junctions) {}

    // Of the part near its centre, whose bounds are good.
    Index inner() const { return 1 + junctions / 8; }

    Index junctions;
    Index kept;  // states in a layer of its diagram
};

class Ball {
  public:
    // About `size` junctions, with the chains at them.
    Ball(const Mesh& mesh, Index centre, Index size) : mesh_(mesh) { add_around(centre, size); }

    // The search does not pass a source that cannot fail, unless it starts there.
    void add_around(Index centre, Index size) {
        Indices queue{centre};
        std::unordered_set<Index> seen{centre};
        for (Index i = 0; i < queue.size(); ++i) {
            const Index v = queue[i];
            if (number_.emplace(v, vertices.size()).second) vertices.push_back(v);
            if (i > 0 && mesh_.is_perfect_source(v)) continue;
            for (Index u : mesh_.near(v)) {
                const bool counts = mesh_.is_junction(u) && !mesh_.is_perfect_source(u);
                if ((counts && size <= 1) || !seen.insert(u).second) continue;
                size -= counts;
                queue.push_back(u);
            }
        }
    }

    bool holds(Index v) const { return number_.count(v); }

    // In both, the vertices are numbered as in `vertices`.
    Mesh alone(const std::vector<char>& more_sources) const {
        return inside(more_sources).finish();
    }

    Mesh with_perfect_outside(System::Role role_of_outside) const {
        MeshBuilder part = inside(std::vector<char>(vertices.size()));
        const Index outside = part.add(role_of_outside);
        for (Index i = 0; i < vertices.size(); ++i) {
            const IndexRange near = mesh_.near(vertices[i]);
            if (!std::all_of(near.begin(), near.end(), [&](Index u) { return holds(u); }))
                part.join(i, outside);
        }
        return part.finish();
    }

    Indices vertices;  // nearest first

  private:
    MeshBuilder inside(const std::vector<char>& more_sources) const {
        MeshBuilder part(mesh_.odds);
        for (Index v : vertices) {
            const System& system = mesh_.system;
            const System::Role role = more_sources[number_.at(v)] ? System::source : system.role[v];
            const Index own = part.add(role, own_odds(system, mesh_.odds, v), groups_of(system, v));
            if (mesh_.is_perfect_source(v)) continue;  // its neighbours are many, and see to it
            for (Index u : mesh_.near(v))
                if (const auto found = number_.find(u); found != number_.end())
                    part.join(own, found->second);
        }
        return part;
    }

    const Mesh& mesh_;
    std::unordered_map<Index, Index> number_;  // by vertex of the whole mesh
};

}  // namespace fastmcs
