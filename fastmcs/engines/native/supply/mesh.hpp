// A part of a network as an undirected network of its own, with the odds of its elements.
#pragma once

#include <unordered_map>

#include "base/system.hpp"
#include "supply/odds.hpp"

namespace fastmcs {

struct Mesh {
    System system;
    std::vector<Odds> odds;  // by element

    Index size() const { return system.size(); }
    IndexRange near(Index v) const { return system.graph.ahead[v]; }
    bool is_junction(Index v) const { return near(v).size() > 2; }
    bool is_perfect_source(Index v) const {
        return system.role[v] == System::source && !system.can_fail(v);
    }
};

// The elements are numbered anew, so that work on a mesh takes no time for the rest of the network.
class MeshBuilder {
  public:
    // `odds` are by element of the network that it is a part of.
    explicit MeshBuilder(const std::vector<Odds>& odds) : given_(odds) {}

    Index add(System::Role role, Odds own = {}, const Indices& groups = {}) {
        System& system = mesh_.system;
        system.role.push_back(role);
        system.element.push_back(own.is_perfect() ? none : add_element(own));
        for (Index group : groups) {
            const auto [at, is_new] = number_.emplace(group, mesh_.odds.size());
            if (is_new) add_element(given_[group]);
            system.groups.add(at->second);
        }
        system.groups.close();
        return system.role.size() - 1;
    }

    void join(Index u, Index v) {
        arcs_.emplace_back(u, v);
        arcs_.emplace_back(v, u);
    }

    Mesh finish() {
        System& system = mesh_.system;
        std::sort(arcs_.begin(), arcs_.end());
        arcs_.erase(std::unique(arcs_.begin(), arcs_.end()), arcs_.end());
        const Adjacency near = Adjacency::of_arcs(system.role.size(), arcs_);
        system.graph = {near, near, 0, 0, false};
        system.elements = mesh_.odds.size();
        return std::move(mesh_);
    }

  private:
    Index add_element(Odds odds) {
        mesh_.odds.push_back(odds);
        return mesh_.odds.size() - 1;
    }

    const std::vector<Odds>& given_;
    Mesh mesh_{};
    std::vector<std::pair<Index, Index>> arcs_;
    std::unordered_map<Index, Index> number_;  // by group
};

inline Odds own_odds(const System& system, const std::vector<Odds>& odds, Index v) {
    return system.element[v] == none ? Odds{} : odds[system.element[v]];
}

inline Indices groups_of(const System& system, Index v) {
    return {system.groups[v].begin(), system.groups[v].end()};
}

}  // namespace fastmcs
