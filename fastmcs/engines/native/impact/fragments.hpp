// What is still joined once any few vertices have failed, without a search of the network.
//
// The failed vertices cut a depth-first forest into fragments, each a few ranges of places. Only
// arcs off the forest can join two fragments. Whether one leads from a range to another is a
// question about points in a rectangle, which a merge-sort tree answers.
#pragma once

#include "impact/forest.hpp"

namespace fastmcs {

class Fragments {
  public:
    struct Range {
        Index first, end;
        Index component;  // 0 for that of the sources; without any, for the trees that are whole
    };

    explicit Fragments(const Forest& forest) : forest_(forest) {
        Indices heads;
        arcs_before_.assign(2, 0);
        for (Index p = 1; p < forest.size(); ++p) {
            forest.each_arc(p, [&](Index q) {
                if (q < forest.parent[p]) heads.push_back(q);
            });
            arcs_before_.push_back(heads.size());
            if (forest.parent[p] == 0) tree_tops_.push_back(p);
        }
        sorted_heads_.push_back(heads);
        for (std::size_t half = 1; 2 * half <= heads.size(); half *= 2) {
            for (auto run = heads.begin(); heads.end() - run >= std::ptrdiff_t(2 * half);
                 run += 2 * half)
                std::inplace_merge(run, run + half, run + 2 * half);
            sorted_heads_.push_back(heads);
        }
    }

    // All places but the `failed` ones, in rising order.
    const std::vector<Range>& without(Indices failed, Limits& limits) {
        std::sort(failed.begin(), failed.end());
        const Indices tops = tops_of_fragments(failed);
        cut_into_ranges(tops, failed);
        leader_.resize(tops.size());
        std::iota(leader_.begin(), leader_.end(), 0);
        for (const Range& range : ranges_) join_to_earlier(range, limits);
        for (Range& range : ranges_) range.component = leader(range.component);
        return ranges_;
    }

    Index tree_of(Index p) const {
        return *--std::upper_bound(tree_tops_.begin(), tree_tops_.end(), p);
    }

  private:
    // A failed place counts as the top of a fragment that holds only itself.
    Indices tops_of_fragments(const Indices& failed) const {
        Indices tops{0};
        for (Index p : failed) {
            tops.push_back(p);
            forest_.each_child(p, [&](Index child) { tops.push_back(child); });
            if (!forest_.has_sources()) tops.push_back(tree_of(p));
        }
        std::sort(tops.begin(), tops.end());
        tops.erase(std::unique(tops.begin(), tops.end()), tops.end());
        return tops;
    }

    void cut_into_ranges(const Indices& tops, const Indices& failed) {
        ranges_.clear();
        Indices entered;  // fragments, from the outermost in
        Index at = 0;
        const auto advance_to = [&](Index end) {
            if (at < end && !std::binary_search(failed.begin(), failed.end(), at))
                ranges_.push_back({at, end, entered.back()});
            at = end;
        };
        const auto leave_all_before = [&](Index p) {
            for (; !entered.empty() && forest_.end[tops[entered.back()]] <= p; entered.pop_back())
                advance_to(forest_.end[tops[entered.back()]]);
        };
        for (Index fragment = 0; fragment < tops.size(); ++fragment) {
            leave_all_before(tops[fragment]);
            advance_to(tops[fragment]);
            entered.push_back(fragment);
        }
        leave_all_before(forest_.size());
    }

    void join_to_earlier(const Range& range, Limits& limits) {
        const auto ends_after = [](Index p, const Range& other) { return p < other.end; };
        for (Index head = lowest_head(range, 0); head < range.first; limits.tick(16)) {
            const Range& other =
                *std::upper_bound(ranges_.begin(), ranges_.end(), head, ends_after);
            const bool works = other.first <= head;
            if (works) {
                const Index a = leader(range.component), b = leader(other.component);
                leader_[std::max(a, b)] = std::min(a, b);
            }
            head = lowest_head(range, works ? other.end : other.first);
        }
    }

    // Of the arcs from `range`, the lowest head that is at least `least`.
    Index lowest_head(const Range& range, Index least) const {
        Index lowest = none;
        Index first = arcs_before_[range.first], end = arcs_before_[range.end];
        for (Index level = 0; first < end; ++level, first /= 2, end /= 2) {
            const auto look_in = [&](std::size_t run) {
                const auto start = sorted_heads_[level].begin() + (run << level);
                const auto stop = start + (std::size_t{1} << level);
                if (const auto at = std::lower_bound(start, stop, least); at != stop)
                    lowest = std::min(lowest, *at);
            };
            if (first % 2) look_in(first++);
            if (end % 2) look_in(--end);
        }
        return lowest;
    }

    Index leader(Index fragment) {
        while (leader_[fragment] != fragment)
            fragment = leader_[fragment] = leader_[leader_[fragment]];
        return fragment;
    }

    const Forest& forest_;
    Indices tree_tops_;
    Indices arcs_before_;                // by place, of those off the forest from lower places
    std::vector<Indices> sorted_heads_;  // by level: sorted within runs of 2^level arcs
    std::vector<Range> ranges_;
    Indices leader_;  // by fragment, towards the first of its component
};

}  // namespace fastmcs
