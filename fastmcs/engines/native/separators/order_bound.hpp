// Tells a search of bounded order where its next small cut sets are, or that none is left.
#pragma once

#include "separators/flow.hpp"

namespace fastmcs {

// A flow bound alone prunes little: any few fixed members pass it, together with a small cut next
// to the target that makes them needless. So this lists the important cuts (Marx 2006): those with
// the largest target side for their size, at most 4^k of them. Every small minimal cut set ahead
// lies at or behind one that still borders all the fixed members.
class OrderBound {
  public:
    explicit OrderBound(const Chains& graph)
        : roles(graph.size()), graph_(graph), flow_(graph), seen_(graph.size()) {}

    // The members of all important cuts of at most `budget` members that need each of `fixed`.
    // Returns false if there is no such cut.
    bool nearest_members(const Indices& sources, const Indices& fixed, Index budget,
                         Indices& members, Limits& limits) {
        bool found = false;
        members.clear();
        std::vector<Choice> pending(1);
        for (Indices cut; !pending.empty();) {
            Choice choice = std::move(pending.back());
            pending.pop_back();
            const Index left = budget - choice.removed.size();
            assign(choice.removed, Flow::closed);
            assign(choice.sinks, Flow::sink);
            const bool small = flow_.smallest_cut(sources, roles, left, cut, limits);
            assign(choice.sinks, Flow::open);
            if (small) {
                assign(cut, Flow::closed);
                if (std::all_of(fixed.begin(), fixed.end(),
                                [&](Index v) { return reaches_target(v, limits); })) {
                    found = true;
                    members.insert(members.end(), choice.removed.begin(), choice.removed.end());
                    members.insert(members.end(), cut.begin(), cut.end());
                }
                assign(cut, Flow::open);
            }
            assign(choice.removed, Flow::open);
            if (!small || cut.size() == left) continue;
            // A larger important cut has some member of this one on its target side.
            for (Index v : cut) {
                if (std::find(sources.begin(), sources.end(), v) == sources.end())
                    pending.emplace_back(choice).sinks.push_back(v);
                choice.removed.push_back(v);
            }
        }
        return found;
    }

    // The caller opens the sources and the target side, and makes the target a sink.
    std::vector<char> roles;

  private:
    struct Choice {
        Indices removed, sinks;
    };

    void assign(const Indices& vertices, Flow::Role role) {
        for (Index v : vertices) roles[v] = role;
    }

    bool reaches_target(Index start, Limits& limits) {
        ++round_;
        for (stack_.assign(1, start); !stack_.empty(); limits.tick()) {
            const auto ahead = graph_.ahead[stack_.back()];
            stack_.pop_back();
            for (Index i = ahead.size(); i--;) {
                const Index v = ahead[i];
                if (v == Chains::target) return true;
                if (roles[v] != Flow::closed && std::exchange(seen_[v], round_) != round_)
                    stack_.push_back(v);
            }
        }
        return false;
    }

    const Chains& graph_;
    Flow flow_;
    Indices stack_;
    std::vector<Word> seen_;
    Word round_ = 0;
};

}  // namespace fastmcs
