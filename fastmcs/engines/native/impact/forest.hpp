// A depth-first forest of an undirected network, with Hopcroft and Tarjan's low points (1973).
//
// Vertices are known here by their places in preorder, so a subtree is a range of places, and an
// ancestor has a lower place. Every arc off the forest leads from a vertex to one of its ancestors.
// Place 0 is a root that stands for no vertex. It is a neighbour of all sources; without sources,
// the tree of each component hangs from it.
#pragma once

#include "separators/damage.hpp"

namespace fastmcs {

struct Forest {
    // Of the vertices that work, and that a source reaches, if there is any.
    Forest(const Adjacency& near, const Damage& damage, Limits& limits)
        : place(near.size(), none), near_(near), damage_(damage) {
        add(none, 0);
        if (has_sources())
            for (Index source : damage.sources) grow_from(source);
        else
            for (Index node = 0; node < damage.system.graph.nodes; ++node) grow_from(node);
        for (Index p = size(); --p;) {
            each_arc(p, [&](Index q) { low[p] = std::min(low[p], q); });
            low[parent[p]] = std::min(low[parent[p]], low[p]);
            end[parent[p]] = std::max(end[parent[p]], end[p]);
        }
        limits.tick(near.size());
    }

    Index size() const { return vertex.size(); }
    bool has_sources() const { return !damage_.sources.empty(); }
    bool holds(Index top, Index p) const { return top <= p && p < end[top]; }
    // Whether the subtree of `child` has no other way out than through its parent.
    bool hangs(Index child) const { return low[child] >= parent[child]; }

    // Of those vertices that have one.
    Indices places_of(IndexRange vertices) const {
        Indices places;
        for (Index v : vertices)
            if (place[v] != none) places.push_back(place[v]);
        return places;
    }

    template <class Visit>
    void each_child(Index p, Visit visit) const {
        for (Index child = p + 1; child < end[p]; child = end[child]) visit(child);
    }

    // The places of its neighbours, its parent's among them.
    template <class Visit>
    void each_arc(Index p, Visit visit) const {
        for (Index u : near_[vertex[p]])
            if (place[u] != none) visit(place[u]);
        if (damage_.system.role[vertex[p]] == System::source) visit(0);
    }

    // Where `q` is once `p` has failed: in a subtree that hangs from it, or with the rest (0).
    Index side(Index p, Index q) const {
        Index found = 0;
        each_child(p, [&](Index child) {
            if (holds(child, q) && hangs(child)) found = child;
        });
        return found;
    }

    Indices place;  // by vertex; `none` for one that is left out
    // By place:
    Indices vertex, parent;
    Indices end;  // the first place after its subtree
    Indices low;  // the lowest place that an arc from its subtree leads to

  private:
    Index add(Index v, Index above) {
        const Index p = size();
        if (v != none) place[v] = p;
        vertex.push_back(v);
        parent.push_back(above);
        end.push_back(p + 1);
        low.push_back(p);
        tried_.push_back(0);
        return p;
    }

    void grow_from(Index start) {
        const auto is_new = [&](Index v) { return place[v] == none && !damage_.is_down(v); };
        if (!is_new(start)) return;
        for (Index p = add(start, 0); p != 0;) {
            const auto neighbours = near_[vertex[p]];
            if (tried_[p] == neighbours.size())
                p = parent[p];
            else if (const Index next = neighbours[tried_[p]++]; is_new(next))
                p = add(next, p);
        }
    }

    const Adjacency& near_;
    const Damage& damage_;
    Indices tried_;  // how many of its neighbours
};

}  // namespace fastmcs
