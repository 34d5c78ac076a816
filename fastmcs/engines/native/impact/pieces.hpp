// What it costs when a tree of a Forest falls into pieces, in a time that their sizes do not
// affect.
#pragma once

#include <map>

#include "impact/failures.hpp"
#include "impact/fragments.hpp"

namespace fastmcs {

// Of some nodes.
struct Load {
    Word nodes = 0;
    Weights::Sum weight = 0;

    Load operator+(Load other) const { return {nodes + other.nodes, weight + other.weight}; }
    Load operator-(Load other) const { return {nodes - other.nodes, weight - other.weight}; }
};

// The pieces that come off are given as ranges of places. All else in the tree is "the rest".
class Pieces {
  public:
    Pieces(const Forest& forest, const System& system, Failures& found, Limits& limits)
        : forest_(forest), system_(system), found_(found), limits_(limits), root_(forest.size()) {
        nodes_before_.assign(2, 0);
        weight_before_.assign(2, 0);
        for (Index p = 1; p < forest.size(); ++p) {
            nodes_before_.push_back(nodes_before_.back() + is_node(p));
            weight_before_.push_back(weight_before_.back() + found.weights.of(forest.vertex[p]));
            root_[p] = forest.parent[p] ? root_[forest.parent[p]] : p;
        }
    }

    void clear() {
        ranges_.clear();
        sizes_.clear();
    }

    // Returns the number of the new piece, which is empty.
    Index begin_piece() {
        sizes_.push_back(0);
        return sizes_.size() - 1;
    }
    void extend(Index piece, Index first, Index end) {
        ranges_.push_back({first, end});
        sizes_[piece] += nodes_in(first, end);
        limits_.tick();
    }
    Index add_subtree(Index top) {
        const Index piece = begin_piece();
        extend(piece, top, forest_.end[top]);
        return piece;
    }
    bool has_nodes(Index piece) const { return sizes_[piece]; }

    // Adds the row for these pieces, unless they cost nothing.
    void report(std::initializer_list<Index> failed_places) {
        const Word lost = forest_.has_sources() ? nodes_off() : pairs_lost(failed_places);
        if (!lost) return;
        Indices cut;
        for (Index p : failed_places) cut.push_back(system_.element[forest_.vertex[p]]);
        report_ranges(std::move(cut), lost);
    }

    // The same for a group, with all that it leaves.
    void report_group(Index group, const std::vector<Fragments::Range>& left) {
        clear();
        std::map<Index, std::map<Index, Word>> sizes;  // by tree, and by component
        for (const auto& [first, end, component] : left) {
            if (component == 0) continue;
            ranges_.push_back({first, end});
            sizes[root_[first]][component] += nodes_in(first, end);
        }
        Word lost = 0;
        for (const auto& [tree, components] : sizes) {
            Word earlier = 0;
            for (const auto& [component, size] : components) {
                lost += forest_.has_sources() ? size : size * earlier;
                earlier += size;
            }
        }
        if (lost) report_ranges({group}, lost);
    }

    Load load_in(Index first, Index end) const {
        return {nodes_in(first, end), weight_before_[end] - weight_before_[first]};
    }
    bool lists_nodes() const { return found_.list_nodes; }
    void list_nodes(Index first, Index end, Indices& nodes) const {
        for (Index p = first; p < end; ++p)
            if (is_node(p)) nodes.push_back(forest_.vertex[p]);
    }
    void add_row(Indices cut, Load lost, Indices nodes) {
        found_.add(std::move(cut), lost.nodes, lost.weight, std::move(nodes), limits_);
    }

  private:
    void report_ranges(Indices cut, Word lost) {
        Indices nodes;
        Weights::Sum weight = 0;
        for (const auto& [first, end] : ranges_) {
            weight += load_in(first, end).weight;
            if (lists_nodes()) list_nodes(first, end, nodes);
        }
        add_row(std::move(cut), {lost, weight}, std::move(nodes));
    }

    bool is_node(Index p) const { return forest_.vertex[p] < system_.graph.nodes; }
    Word nodes_in(Index first, Index end) const {
        return nodes_before_[end] - nodes_before_[first];
    }
    Word nodes_off() const { return std::accumulate(sizes_.begin(), sizes_.end(), Word{0}); }

    Word pairs_lost(std::initializer_list<Index> failed_places) const {
        const auto pairs = [](Word nodes) { return nodes * (nodes - 1) / 2; };
        const Index root = root_[*failed_places.begin()];
        Word working = nodes_in(root, forest_.end[root]);
        for (Index p : failed_places) working -= is_node(p);
        Word kept = pairs(working - nodes_off());
        for (Word size : sizes_) kept += pairs(size);
        return pairs(working) - kept;
    }

    const Forest& forest_;
    const System& system_;
    Failures& found_;
    Limits& limits_;
    Indices root_, nodes_before_;  // by place
    std::vector<Weights::Sum> weight_before_;
    std::vector<std::pair<Index, Index>> ranges_;
    std::vector<Word> sizes_;  // by piece, in nodes
};

}  // namespace fastmcs
