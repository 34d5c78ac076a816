// Every vertex's unavailability and outage rate, from one shared diagram with sources.
//
// A vertex is cut off if its block of the partition closes before it meets a source. A pass back
// through the layers gives that probability for each block of each state. A vertex's unavailability
// is then the mean, over the states in which the sweep takes it, of that of the block that it
// joins.
#pragma once

#include "diagram/shared_diagram.hpp"
#include "supply/mesh.hpp"

namespace fastmcs {

// Of a vertex or a block: the probability of being cut off, and of a state that the diagram
// dropped.
struct Outlook {
    Dual cut_off;
    double dropped = 0;

    void add(Dual chance, const Outlook& then) {
        cut_off += chance * then.cut_off;
        dropped += chance.value * then.dropped;
    }
};

class VertexValues {
  public:
    VertexValues(const SharedDiagram& diagram, const Mesh& mesh, Limits& limits)
        : by_vertex(mesh.size()), diagram_(diagram), odds_(mesh.odds) {
        pass_forward(limits);
        for (Index level = diagram.layers.size() - 1; level--;) {
            if (diagram.layers[level].vertex != none) value_vertex(level);
            value_blocks(level);
            limits.tick(4 * below_.size() + 16);
        }
    }

    std::vector<std::array<Outlook, 2>> by_vertex;  // and view; zero for a source that cannot fail

  private:
    using Layer = SharedDiagram::Layer;
    static constexpr Outlook surely_cut_off{{1, 0}, 0}, unknown{{0, 0}, 1};

    // Calls `visit(works, chance)` for each way in which the layer's vertex can be decided.
    template <class Visit>
    void each_decision(const Layer& layer, const SharedDiagram::Node& node, Visit visit) const {
        if (node.doomed || layer.element == none) return visit(!node.doomed, Dual{1, 0});
        visit(true, odds_[layer.element].up);
        visit(false, odds_[layer.element].down);
    }

    void pass_forward(Limits& limits) {
        slopes_.push_back({0});
        double dropped = 0;
        for (Index level = 0; level + 1 < diagram_.layers.size(); ++level) {
            const Layer& layer = diagram_.layers[level];
            if (layer.vertex != none) by_vertex[layer.vertex].fill({{}, dropped});
            std::vector<double> next(diagram_.layers[level + 1].reach.size());
            for (Index i = 0; i < layer.nodes.size(); ++i) {
                each_decision(layer, layer.nodes[i], [&](bool works, Dual chance) {
                    const Dual onward = reach(level, i) * chance;
                    const Index child = layer.nodes[i].child[works];
                    if (child == none)
                        dropped += onward.value;
                    else
                        next[child] += onward.slope;
                });
            }
            slopes_.push_back(std::move(next));
            limits.tick(4 * layer.nodes.size());
        }
    }

    Dual reach(Index level, Index state) const {
        return {diagram_.layers[level].reach[state], slopes_[level][state]};
    }

    Outlook outlook(Index level, Index child, Index fate) const {
        if (fate == SharedDiagram::supplied) return {};
        if (fate >= SharedDiagram::closed_together) return surely_cut_off;
        if (child == none) return unknown;
        return below_[diagram_.layers[level + 1].first_block[child] + fate];
    }

    void value_vertex(Index level) {
        const Layer& layer = diagram_.layers[level];
        auto& total = by_vertex[layer.vertex];
        for (Index i = 0; i < layer.nodes.size(); ++i) {
            const SharedDiagram::Node& node = layer.nodes[i];
            const Outlook if_it_works = outlook(level, node.child[1], node.own);
            total[spared].add(reach(level, i), if_it_works);
            each_decision(layer, node, [&](bool works, Dual chance) {
                total[exposed].add(reach(level, i) * chance, works ? if_it_works : surely_cut_off);
            });
        }
    }

    void value_blocks(Index level) {
        const Layer& layer = diagram_.layers[level];
        std::vector<Outlook> here(layer.fates.size());
        for (Index i = 0; i < layer.nodes.size(); ++i) {
            each_decision(layer, layer.nodes[i], [&](bool works, Dual chance) {
                const Index child = layer.nodes[i].child[works];
                for (Index b = layer.first_block[i]; b < layer.first_block[i + 1]; ++b)
                    here[b].add(chance, outlook(level, child, layer.fates[b][works]));
            });
        }
        below_.swap(here);
    }

    const SharedDiagram& diagram_;
    const std::vector<Odds>& odds_;
    std::vector<std::vector<double>> slopes_;  // of the states' probabilities, by layer
    std::vector<Outlook> below_;               // by block of the next layer
};

// By vertex, from a diagram with `most_kept` states in a layer. Empty if the mesh is too wide.
inline std::vector<BoundsByView> bounds_in(const Mesh& mesh, double most_kept, Limits& limits) try {
    constexpr double most_blocks = 1.2e8;  // and states: about 1 GB
    constexpr double order_work_per_state = 4;
    std::vector<Chance> chances;
    for (const Odds& odds : mesh.odds) chances.push_back({odds.up.value, odds.down.value});
    const Plan plan(mesh.system, order_work_per_state * most_kept * mesh.size(), limits);
    const SharedDiagram diagram(mesh.system, plan, chances, most_kept, most_blocks, limits);
    std::vector<BoundsByView> found;
    for (const auto& outlooks : VertexValues(diagram, mesh, limits).by_vertex) {
        BoundsByView& bounds = found.emplace_back();
        for (View view : views) {
            const auto [cut_off, dropped] = outlooks[view];
            bounds[view] = {cut_off, cut_off.value + dropped};
        }
    }
    return found;
} catch (const TooWide&) {
    return {};
}

}  // namespace fastmcs
