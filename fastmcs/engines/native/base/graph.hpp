// A network as numbers. sets/encoding.py describes the numbering.
#pragma once

#include <numeric>
#include <utility>

#include "base/sets.hpp"

namespace fastmcs {

// A list of vertices for each vertex, all in one array.
class Adjacency {
  public:
    Adjacency() = default;
    Adjacency(const Indices& degrees, Indices heads)
        : starts_(degrees.size() + 1), heads_(std::move(heads)) {
        std::partial_sum(degrees.begin(), degrees.end(), starts_.begin() + 1);
    }

    static Adjacency of_arcs(Index size, const std::vector<std::pair<Index, Index>>& arcs) {
        Indices degrees(size);
        for (const auto& [tail, head] : arcs) ++degrees[tail];
        Adjacency made(degrees, Indices(arcs.size()));
        for (const auto& [tail, head] : arcs)
            made.heads_[made.starts_[tail + 1] - degrees[tail]--] = head;
        return made;
    }

    Index size() const { return starts_.size() - 1; }
    std::size_t entries() const { return heads_.size(); }
    IndexRange operator[](Index v) const {
        return {heads_.data() + starts_[v], heads_.data() + starts_[v + 1]};
    }

    // Build a list with `add`, then `close` it.
    void add(Index head) {
        if (heads_.empty()) {  // growing step by step costs a small network more than its search
            heads_.reserve(240);
            starts_.reserve(120);
        }
        heads_.push_back(head);
    }
    void close() { starts_.push_back(heads_.size()); }

    Adjacency reversed() const { return reversed(size()); }
    // For lists whose entries are numbers below `heads`.
    Adjacency reversed(Index heads) const {
        Indices degrees(heads);
        for (Index head : heads_) ++degrees[head];
        Adjacency back(degrees, Indices(heads_.size()));
        for (Index v = size(); v--;)
            for (Index head : (*this)[v]) back.heads_[back.starts_[head] + --degrees[head]] = v;
        return back;
    }

    Adjacency raised_by(Index offset) && {
        for (Index& head : heads_) head += offset;
        return std::move(*this);
    }

    // Removes the entries for which `is_unwanted(vertex, entry)`.
    template <class Test>
    void remove_if(Test is_unwanted) {
        Index kept = 0;
        for (Index v = 0, i = 0; v < size(); starts_[++v] = kept)
            for (; i < starts_[v + 1]; ++i)
                if (!is_unwanted(v, heads_[i])) heads_[kept++] = heads_[i];
        heads_.resize(kept);
    }

    template <class Less>
    void sort_lists(Less less) {
        for (Index v = 0; v < size(); ++v)
            std::sort(heads_.begin() + starts_[v], heads_.begin() + starts_[v + 1], less);
    }

  private:
    Indices starts_{0}, heads_;
};

// Only vertices fail: where links do, each is a vertex between its two nodes.
struct Graph {
    Adjacency ahead, behind;
    Index nodes;          // vertices below this are nodes, the rest are links
    Index first_element;  // vertices below this never fail
    bool directed;

    Index size() const { return ahead.size(); }
    Index elements() const { return size() - first_element; }
    bool has_links() const { return size() > nodes; }
    bool can_fail(Index v) const { return v >= first_element; }
};

template <class Visit>
void each_neighbour(const Graph& graph, Index v, Visit visit) {
    for (Index u : graph.ahead[v]) visit(u);
    if (graph.directed)
        for (Index u : graph.behind[v]) visit(u);
}

// Marks the vertices that can be on a simple path from source to target: those that share a block
// with an imagined link between the two, ignoring direction.
inline std::vector<char> between(const Graph& graph, Index source, Index target) {
    // A depth-first search that enters by the imagined link, with Hopcroft and Tarjan's low points.
    Indices number(graph.size(), none), low(graph.size()), parent(graph.size()),
        tried(graph.size());
    Indices found{source, target};
    found.reserve(graph.size());
    number[source] = 0;
    number[target] = low[target] = 1;
    parent[target] = source;
    for (Index v = target; v != source;) {
        const auto out = graph.ahead[v], in = graph.directed ? graph.behind[v] : out;
        if (tried[v] == out.size() + (graph.directed ? in.size() : 0)) {
            low[parent[v]] = std::min(low[parent[v]], low[v]);
            v = parent[v];
            continue;
        }
        const Index i = tried[v]++, next = i < out.size() ? out[i] : in[i - out.size()];
        if (number[next] == none) {
            number[next] = low[next] = found.size();
            found.push_back(next);
            parent[next] = std::exchange(v, next);
        } else {
            low[v] = std::min(low[v], number[next]);
        }
    }
    std::vector<char> marked(graph.size());
    marked[source] = marked[target] = true;
    for (Index i = 2; i < found.size(); ++i) {
        const Index v = found[i];
        marked[v] = marked[parent[v]] && low[v] < number[parent[v]];
    }
    return marked;
}

}  // namespace fastmcs
