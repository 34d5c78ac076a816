// A small network as bitsets: which element can follow which on a path.
#pragma once

#include <array>

#include "base/graph.hpp"

namespace fastmcs {

// The elements one step from a vertex. A node that cannot fail is stepped through.
template <class Set>
Set step(const Graph& graph, const Adjacency& arcs, Index vertex) {
    Set next;
    for (Index v : arcs[vertex]) {
        if (graph.can_fail(v))
            next.add(v - graph.first_element);
        else
            for (Index link : arcs[v]) next.add(link - graph.first_element);
    }
    return next;
}

// The elements that reach something, and those just outside them.
template <class Set>
struct Side {
    Set inside, border;
};

template <class Set>
class BitGraph {
  public:
    explicit BitGraph(const Graph& graph) : ahead(graph.elements()), behind_(Set::capacity) {
        for (Index e = 0; e < graph.elements(); ++e) {
            all.add(e);
            ahead[e] = step<Set>(graph, graph.ahead, e + graph.first_element);
            behind_[e] =
                graph.directed ? step<Set>(graph, graph.behind, e + graph.first_element) : ahead[e];
        }
        tabulate();
    }

    // The elements one step before any of `set`.
    Set behind(Set set) const {
        Set found;
        if constexpr (is_one_word<Set>) {
            for (int byte = 0; byte < 8; ++byte)
                found.words[0] |= table_[256 * byte + (set.words[0] >> 8 * byte & 255)];
        } else {
            set.each([&](Index e) { found = found | behind_[e]; });
        }
        return found;
    }

    // The elements of `allowed` that reach `entry` within `allowed`.
    Side<Set> side(Set entry, Set allowed) const {
        Set inside, touched = entry;
        for (Set front = entry & allowed; !front.empty(); front = (touched & allowed) - inside) {
            inside = inside | front;
            touched = touched | behind(front);
        }
        return {inside, touched - inside};
    }

    Set all;
    std::vector<Set> ahead;

  private:
    // With one word, a step of any set becomes eight look-ups.
    void tabulate() {
        if constexpr (is_one_word<Set>) {
            for (Index byte = 0; byte < 8; ++byte) {
                Word* row = &table_[256 * byte];
                row[0] = 0;
                for (Index bit = 0; bit < 8 && 8 * byte + bit < ahead.size(); ++bit)
                    for (Index i = 0; i < 1u << bit; ++i)
                        row[i + (1 << bit)] = row[i] | behind_[8 * byte + bit].words[0];
            }
        }
    }

    std::vector<Set> behind_;
    std::array<Word, is_one_word<Set> ? 8 * 256 : 1> table_;
};

// Where a pair attaches to the elements.
template <class Set>
struct Ends {
    Ends(const Graph& graph, Index source, Index target)
        : first(step<Set>(graph, graph.ahead, source)),
          last(step<Set>(graph, graph.behind, target)) {
        if (!graph.can_fail(source)) return;
        pair = with(with(Set{}, source), target);
        adjacent = first.has(target);
    }

    Set first, last;  // the elements with which a path can start and end
    Set pair;         // source and target, where nodes are elements
    bool adjacent = false;
};

}  // namespace fastmcs
