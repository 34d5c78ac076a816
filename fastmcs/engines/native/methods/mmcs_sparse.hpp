// MMCS for families in which an element lies on few of the paths. Nothing is copied: a step updates
// counts along the paths of one element, and going back undoes that.
#pragma once

#include <memory>

#include "base/graph.hpp"
#include "methods/absorption.hpp"

namespace fastmcs {

class SparseMmcs {
  public:
    // Both are read by all threads. `elements` has each path's, the most frequent first. That one
    // is then tried last, and stays barred throughout the other branches.
    SparseMmcs(const Adjacency& elements, const Adjacency& paths_of, Task task)
        : max_order_(task.max_order),
          elements_(elements),
          paths_of_(paths_of),
          paths_(elements.size()),
          missed_(elements.size()),
          missed_count_(elements.size()),
          critical_(task.universe),
          is_candidate_(task.universe, true) {
        for (Index p = 0; p < elements.size(); ++p) {
            paths_[p] = {0, 0, elements[p].size(), p};
            missed_[p] = p;
        }
        branch(task.limits);
    }

    // Visits some nodes, and says whether any are left.
    bool advance(Listed& cuts, Limits& limits) {
        for (Index steps = 0; !stack_.empty() && steps < 64; ++steps) {
            if (chosen_.size() == stack_.size()) take_back();
            if (untried_.size() == stack_.back()) {
                stack_.pop_back();
                continue;
            }
            const Index e = untried_.back();
            untried_.pop_back();
            if (!add(e, limits)) continue;
            if (!missed_count_)
                cuts.add(Sparse::of(chosen_).members);
            else if (chosen_.size() < max_order_)
                branch(limits);
        }
        return !stack_.empty();
    }

    // Gives away the later half of the untried branches that are nearest the root.
    std::unique_ptr<SparseMmcs> split() {
        const auto deeper = std::upper_bound(stack_.begin(), stack_.end(), std::size_t{0});
        if (deeper == stack_.end()) return nullptr;
        const std::size_t given = (*deeper + 1) / 2;
        auto other = std::make_unique<SparseMmcs>(*this);
        other->skip_all_but(given);
        untried_.erase(untried_.begin(), untried_.begin() + given);
        std::for_each(deeper, stack_.end(), [&](std::size_t& start) { start -= given; });
        return other;
    }

  private:
    struct Path {
        Index members, owner;  // how many of the chosen it holds; their XOR, which names a lone one
        Index candidates;
        Index place;  // in `missed_`
    };

    // Goes on as if it had searched all but the last `left` branches.
    void skip_all_but(std::size_t left) {
        while (untried_.size() > left || stack_.back() >= left) {
            if (chosen_.size() == stack_.size()) take_back();
            if (untried_.size() == stack_.back()) {
                stack_.pop_back();
                continue;
            }
            if (const Index e = untried_.back(); !std::exchange(is_candidate_[e], true))
                for (Index p : paths_of_[e]) ++paths_[p].candidates;
            untried_.pop_back();
        }
    }

    void branch(Limits& limits) {
        stack_.push_back(untried_.size());
        for (Index e : elements_[with_fewest_candidates(limits)]) {
            if (!is_candidate_[e]) continue;
            // The last one listed is tried first, so no branch needs it barred.
            if (untried_.size() > stack_.back()) bar(untried_.back());
            untried_.push_back(e);
        }
    }

    void bar(Index e) {
        is_candidate_[e] = false;
        for (Index p : paths_of_[e])
            if (--paths_[p].candidates == 1 && !paths_[p].members) hints_.push_back(p);
    }

    Index with_fewest_candidates(Limits& limits) {
        if (hints_.size() > paths_.size()) hints_.clear();
        for (; !hints_.empty(); hints_.pop_back())
            if (const Path& path = paths_[hints_.back()]; !path.members && path.candidates <= 1)
                return hints_.back();
        Index best = missed_[0];
        for (Index i = 1; i < missed_count_ && paths_[best].candidates > 1; ++i)
            if (paths_[missed_[i]].candidates < paths_[best].candidates) best = missed_[i];
        limits.tick(missed_count_);
        return best;
    }

    // Returns whether every member still has a critical path.
    bool add(Index e, Limits& limits) {
        Path* const paths = paths_.data();
        Index *const missed = missed_.data(), *const critical = critical_.data();
        Index left = missed_count_;
        bool minimal = true;
        for (Index p : paths_of_[e]) {
            const Path was = paths[p];
            paths[p].members = was.members + 1;
            paths[p].owner = was.owner ^ e;
            if (was.members == 0) {
                const Index last = missed[--left];
                missed[paths[last].place = was.place] = last;
                missed[paths[p].place = left] = p;
            } else if (was.members == 1) {
                minimal &= --critical[was.owner] > 0;
            }
        }
        critical[e] = std::exchange(missed_count_, left) - left;
        chosen_.push_back(e);
        limits.tick(paths_of_[e].size() + 8);
        return minimal;
    }

    // Undoes the last `add`, and makes its element a candidate for the later branches.
    void take_back() {
        const Index e = chosen_.back(), barred = !std::exchange(is_candidate_[e], true);
        chosen_.pop_back();
        missed_count_ += critical_[e];  // those are the next ones in `missed_`
        Path* const paths = paths_.data();
        for (Index p : paths_of_[e]) {
            const Index owner = paths[p].owner ^= e;
            paths[p].candidates += barred;
            if (--paths[p].members == 1) ++critical_[owner];
        }
    }

    Index max_order_;
    const Adjacency &elements_, &paths_of_;
    std::vector<Path> paths_;
    Indices missed_;  // the first `missed_count_` are the paths that no member meets
    Index missed_count_;
    Indices critical_;  // by element: how many paths it alone meets
    std::vector<char> is_candidate_;
    Indices chosen_, untried_;
    Indices hints_;  // paths that were down to one candidate, and may still be: they spare a scan
    std::vector<std::size_t> stack_;  // where each node's branches start in `untried_`
};

}  // namespace fastmcs
