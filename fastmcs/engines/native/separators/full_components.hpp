// Whose cut set a set is, in an undirected graph.
#pragma once

#include "separators/searcher.hpp"

namespace fastmcs {

// Of the components that a cut leaves, the full ones are those next to all its members. The cut is
// minimal for exactly the pairs that lie in two different full components.
template <class Set>
class FullComponents {
  public:
    explicit FullComponents(const Searcher& searcher)
        : searcher_(searcher),
          graph_(searcher.graph),
          component_(graph_.size()),
          touched_(graph_.size()) {}

    // Passes the nodes of each full component to `visit`.
    template <class Visit>
    void each(const Set& cut, Visit visit) {
        const auto visit_nodes = [&] {
            const auto is_link = [&](Index v) { return v >= graph_.nodes; };
            found_.erase(std::remove_if(found_.begin(), found_.end(), is_link), found_.end());
            if (!found_.empty()) visit(found_);
        };
        if constexpr (!is_sparse<Set>)
            if (!graph_.first_element) return by_bitsets(cut, visit_nodes);
        by_lists(cut, visit_nodes);
    }

  private:
    template <class Found>
    void by_bitsets(Set cut, Found found) {
        const BitGraph<Set>& bits = searcher_.bits<Set>();
        for (Set rest = bits.all - cut; !rest.empty();) {
            const Side<Set> component = bits.side(with(Set{}, rest.first()), rest);
            rest = rest - component.inside;
            if (!(component.border == cut)) continue;
            found_.clear();
            component.inside.each([&](Index v) { found_.push_back(v); });
            found();
        }
    }

    template <class Found>
    void by_lists(const Set& cut, Found found) {
        const Word removed = ++round_;
        cut.each([&](Index e) { component_[e + graph_.first_element] = removed; });
        const auto explore = [&](Index start) {
            if (component_[start] >= removed) return;
            Index border = 0;
            component_[start] = ++round_;
            found_.assign(1, start);
            for (Index i = 0; i < found_.size(); ++i) {
                for (Index v : graph_.ahead[found_[i]]) {
                    if (component_[v] == removed)
                        border += std::exchange(touched_[v], round_) != round_;
                    if (component_[v] >= removed) continue;
                    component_[v] = round_;
                    found_.push_back(v);
                }
            }
            if (border == cut.size()) found();
        };
        if (cut.empty())
            for (Index v = 0; v < graph_.nodes; ++v) explore(v);
        else
            for (Index v : graph_.ahead[cut.first() + graph_.first_element]) explore(v);
    }

    const Searcher& searcher_;
    const Graph& graph_;
    std::vector<Word> component_, touched_;  // marks, valid for one round
    Indices found_;
    Word round_ = 0;
};

}  // namespace fastmcs
