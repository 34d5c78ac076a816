// A connection in full generality: several ends, and groups that take their members down.
#pragma once

#include "base/graph.hpp"

namespace fastmcs {

// Which targets must be reached from some source for a connection to work.
enum class Need { any_target, every_target };

struct System {
    enum Role : char { inner, source, target };

    Graph graph;
    Indices element;   // by vertex; `none` for one that cannot fail alone
    Adjacency groups;  // by vertex: the elements of the groups that it fails with
    Index elements;
    std::vector<Role> role;
    Need need;
    bool terminals_fail;  // for all pairs; those of one connection are marked perfect already
    Index quorum = 0;     // if not 0, how many targets are needed; only searches by Damage heed it

    Index size() const { return graph.size(); }
    bool can_fail(Index v) const { return element[v] != none || groups[v].size(); }

    // The same without any arc to or from another vertex.
    System within(const std::vector<char>& vertices) const {
        System part = *this;
        part.graph.ahead = {};
        for (Index v = 0; v < size(); ++v) {
            for (Index u : graph.ahead[v])
                if (vertices[v] && vertices[u]) part.graph.ahead.add(u);
            part.graph.ahead.close();
        }
        part.graph.behind = part.graph.ahead.reversed();
        return part;
    }

    // Marks the vertices that can be on a simple path from a source to a target.
    std::vector<char> useful() const {
        const Index start = size(), end = start + 1;
        Adjacency ahead;
        for (Index v = 0; v < size(); ++v) {
            for (Index u : graph.ahead[v]) ahead.add(u);
            if (role[v] == target) ahead.add(end);
            if (role[v] == source && !graph.directed) ahead.add(start);
            ahead.close();
        }
        for (Role side : {source, target}) {
            for (Index v = 0; v < size(); ++v)
                if (role[v] == side && (side == source || !graph.directed)) ahead.add(v);
            ahead.close();
        }
        Adjacency behind = graph.directed ? ahead.reversed() : Adjacency{};
        const Graph joined{std::move(ahead), std::move(behind), 0, 0, graph.directed};
        std::vector<char> marked = between(joined, start, end);
        marked.resize(size());
        return marked;
    }
};

}  // namespace fastmcs
