// Every minimal separator of an undirected graph, by Berry, Bordat and Cogis (1999): start with the
// borders of what is left around each vertex, and push each separator through each of its members.
// The components of what is left are found in batches.
#pragma once

#include "base/dispatch.hpp"
#include "base/unique_table.hpp"
#include "separators/sides.hpp"

namespace fastmcs {

template <class Set>
class AllSeparators {
  public:
    explicit AllSeparators(const BitGraph<Set>& graph)
        : graph_(graph), sides_(graph, one_of_each_component(graph), graph.all) {}

    Family<Set> find(Limits& limits) {
        graph_.all.each([&](Index v) { add_rest(graph_.all - with(graph_.ahead[v], v)); });
        for (Index pushed = 0; !rests_.empty() || pushed < found_.keys.size();) {
            while (rests_.size() < batch && pushed < found_.keys.size()) {
                const Set cut = found_.keys[pushed++];
                cut.each([&](Index v) { add_rest(graph_.all - cut - graph_.ahead[v]); });
            }
            take_a_component_from_each(limits);
        }
        return std::move(found_.keys);
    }

  private:
    static constexpr Index batch = Sides<Set>::batch;

    static Set one_of_each_component(const BitGraph<Set>& graph) {
        Set firsts;
        for (Set rest = graph.all; !rest.empty();) {
            firsts.add(rest.first());
            rest -= graph.side(with(Set{}, rest.first()), rest).inside;
        }
        return firsts;
    }

    void add_rest(Set rest) {
        if (!rest.empty()) rests_.push_back(rest);
    }

    void take_a_component_from_each(Limits& limits) {
        const Index count = std::min<std::size_t>(rests_.size(), batch);
        std::copy_n(rests_.end() - count, count, allowed_);
        rests_.resize(rests_.size() - count);
        for (Index i = 0; i < count; ++i) entries_[i] = with(Set{}, allowed_[i].first());
        with_vector_instructions([&] { sides_.find(allowed_, count, components_, entries_); });
        for (Index i = 0; i < count; ++i) {
            if (!components_[i].border.empty()) found_.number(components_[i].border, limits);
            add_rest(allowed_[i] - components_[i].inside);
        }
        limits.tick(16 * batch);
    }

    const BitGraph<Set>& graph_;
    Sides<Set> sides_;
    UniqueTable<Set> found_;
    Buffer<Set> rests_;  // sets of vertices, whose components are yet to be found
    Set allowed_[batch], entries_[batch];
    Side<Set> components_[batch];
};

}  // namespace fastmcs
