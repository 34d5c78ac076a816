// The small cut sets of any system, groups and several ends included.
//
// Take a shortest path that still works. Any cut set holds an element that breaks it, so branch on
// those, and bar each from the branches after it. Every minimal cut set is then met exactly once,
// among others that a last test weeds out. The work is exponential in the order, so this is for a
// small `max_order`; the ZDD has the rest.
//
// The paths that were met make a corridor: a small part of the network with the same cut sets up to
// that order. Its unavailability is a close upper bound.
#pragma once

#include <optional>

#include "base/family.hpp"
#include "separators/damage.hpp"

namespace fastmcs {

template <class Set>
class Branching {
  public:
    Branching(const System& system, Index max_order, Limits& limits)
        : damage_(system), max_order_(max_order), limits_(limits), barred_(system.elements) {}

    // Gives up, and returns false, rather than search the graph for over `most_steps` vertices.
    bool run(Family<Set>& cuts, double most_steps) {
        for (visit(cuts); !stack_.empty();) {
            if (damage_.steps > most_steps) return false;
            Node& top = stack_.back();
            if (top.tried) {
                damage_.restore(chosen_.back());
                barred_[chosen_.back()] = true;
                chosen_.pop_back();
            }
            if (top.tried == top.branches.size()) {
                for (Index e : top.branches) barred_[e] = false;
                stack_.pop_back();
                continue;
            }
            damage_.fail(chosen_.emplace_back(top.branches[top.tried++]));
            visit(cuts);
        }
        return true;
    }

    const std::vector<char>& corridor() const { return damage_.corridor; }

  private:
    struct Node {
        Indices branches;
        Index tried;
    };

    void visit(Family<Set>& cuts) {
        if (!works()) {
            if (is_minimal()) cuts.push_back(Set::of(chosen_));
        } else if (chosen_.size() < max_order_) {
            Indices branches;
            std::remove_copy_if(path_.begin(), path_.end(), std::back_inserter(branches),
                                [&](Index e) { return barred_[e]; });
            if (chosen_.size() + 1 < max_order_)
                stack_.push_back({std::move(branches), 0});
            else
                complete(branches, cuts);
        }
    }

    // The last member must break every path, so each path that is found rules out many.
    void complete(Indices& candidates, Family<Set>& cuts) {
        while (!candidates.empty()) {
            const auto middle = candidates.begin() + candidates.size() / 2;
            damage_.fail(chosen_.emplace_back(*middle));
            candidates.erase(middle);
            if (works()) {
                const auto spares = [&](Index e) {
                    return !std::binary_search(path_.begin(), path_.end(), e);
                };
                candidates.erase(std::remove_if(candidates.begin(), candidates.end(), spares),
                                 candidates.end());
            } else if (is_minimal()) {
                cuts.push_back(Set::of(chosen_));
            }
            damage_.restore(chosen_.back());
            chosen_.pop_back();
        }
    }

    // The last member is needed, or the branch would have ended before it.
    bool is_minimal() {
        bool minimal = true;
        for (Index i = 0; minimal && i + 1 < chosen_.size(); ++i) {
            damage_.restore(chosen_[i]);
            minimal = works();
            damage_.fail(chosen_[i]);
        }
        return minimal;
    }

    bool works() { return damage_.works(path_, limits_); }

    Damage damage_;
    Index max_order_;
    Limits& limits_;
    std::vector<char> barred_;
    std::vector<Node> stack_;
    Indices chosen_, path_;
};

// The cut sets, and the system cut down to their corridor.
inline std::optional<std::pair<Packed, System>> small_cut_sets(const System& system,
                                                               Index max_order, double most_steps,
                                                               Limits& limits) {
    return with_set_type(system.elements,
                         [&](auto set) -> std::optional<std::pair<Packed, System>> {
                             using Set = decltype(set);
                             Family<Set> cuts;
                             Branching<Set> search(system, max_order, limits);
                             if (!search.run(cuts, most_steps)) return {};
                             return std::pair(Packed{system.elements, std::move(cuts)},
                                              system.within(search.corridor()));
                         });
}

}  // namespace fastmcs
