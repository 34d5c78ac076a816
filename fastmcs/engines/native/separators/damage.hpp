// A system in which elements are failed and restored, and what then still reaches what.
#pragma once

#include "base/limits.hpp"
#include "base/system.hpp"

namespace fastmcs {

class Damage {
  public:
    explicit Damage(const System& from)
        : system(from), corridor(from.size()), hits_(from.size()), parent_(from.size(), none) {
        for (Index v = 0; v < system.size(); ++v) {
            if (system.element[v] != none) breakers.add(system.element[v]);
            for (Index group : system.groups[v]) breakers.add(group);
            breakers.close();
            if (system.role[v] == System::source) sources.push_back(v);
            targets_ += system.role[v] == System::target;
        }
        victims = breakers.reversed(system.elements);
    }

    void fail(Index e) {
        for (Index v : victims[e]) ++hits_[v];
    }
    void restore(Index e) {
        for (Index v : victims[e]) --hits_[v];
    }
    bool is_down(Index v) const { return hits_[v]; }

    Indices groups_with_members() const {
        Indices groups;
        for (Index e = 0; e < system.elements; ++e)
            if (victims[e].size() && system.element[victims[e][0]] != e) groups.push_back(e);
        return groups;
    }

    // Whether it works. If so, `path` gets the elements whose failure would break a short way: one
    // within the corridor if there is any, and else one that then widens the corridor.
    bool works(Indices& path, Limits& limits) {
        if (!search(true, limits) && !search(false, limits)) return false;
        path.clear();
        for (Index v : found_) {
            for (; parent_[v] != none; v = std::exchange(parent_[v], none)) {
                path.insert(path.end(), breakers[v].begin(), breakers[v].end());
                corridor[v] = true;
            }
        }
        std::sort(path.begin(), path.end());
        path.erase(std::unique(path.begin(), path.end()), path.end());
        return true;
    }

    const System& system;
    Adjacency breakers;  // by vertex: the elements that take it down
    Adjacency victims;   // by element: the vertices that it takes down
    Indices sources;
    std::vector<char> corridor;  // the vertices of all paths so far
    double steps = 0;            // vertices visited

  private:
    bool search(bool within_corridor, Limits& limits) {
        for (Index v : queue_) parent_[v] = none;
        queue_.clear();
        found_.clear();
        for (Index v : sources)
            if (!hits_[v]) queue_.push_back(parent_[v] = v);
        const Index needed = system.need == Need::every_target ? targets_ : 1;
        const Index wanted = system.quorum ? system.quorum : needed;
        for (Index i = 0; i < queue_.size() && found_.size() < wanted; ++i) {
            if (system.role[queue_[i]] == System::target) found_.push_back(queue_[i]);
            for (Index v : system.graph.ahead[queue_[i]]) {
                if (hits_[v] || parent_[v] != none || (within_corridor && !corridor[v])) continue;
                parent_[v] = queue_[i];
                queue_.push_back(v);
            }
        }
        limits.tick(queue_.size() + 16);
        steps += queue_.size() + 16;
        return found_.size() == wanted;
    }

    Indices hits_, parent_, queue_, found_;
    Index targets_ = 0;
};

}  // namespace fastmcs
