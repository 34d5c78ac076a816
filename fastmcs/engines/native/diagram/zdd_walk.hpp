// Goes through the sets of a ZDD, depth first.
#pragma once

#include "diagram/zdd.hpp"

namespace fastmcs {

class ZddWalk : public CutStream {
  public:
    // Only those of `least_order` to `max_order` elements. If `weights` are given, only those whose
    // product is at least `cutoff`.
    ZddWalk(const Zdd& zdd, Index least_order, Index max_order, std::vector<double> weights,
            double cutoff, Limits& limits)
        : zdd_(zdd),
          least_order_(least_order),
          max_order_(max_order),
          weights_(std::move(weights)),
          cutoff_(cutoff),
          marks_(zdd.universe / 64 + 1) {
        orders_ = {{none / 2, 0}, {0, 0}};
        for (Index i = 2; i < zdd.size(); ++i) {
            const Orders without = orders_[zdd.nodes[i].without], with = orders_[zdd.nodes[i].with];
            orders_.push_back({std::min(without.smallest, with.smallest + 1),
                               std::max(without.largest, with.largest + 1)});
        }
        if (!weights_.empty()) heaviest_ = zdd.heaviest_below(weights_.data(), limits);
        if (is_wanted(zdd.root, 1)) pending_.push_back({zdd.root, 0, 1});
    }

    Packed take(std::size_t limit, Limits& limits) override {
        if (zdd_.universe <= Bits<1>::capacity) return as_bits<1>(limit, limits);
        if (zdd_.universe <= Bits<2>::capacity) return as_bits<2>(limit, limits);
        Listed cuts(zdd_.universe);
        Indices rising;
        walk(limit, limits, [&] {
            rising.clear();
            for (Index word = 0; word < marks_.size(); ++word)
                Bits<1>{{marks_[word]}}.each([&](Index e) { rising.push_back(64 * word + e); });
            cuts.add(rising);
            limits.tick(marks_.size());
        });
        return {zdd_.universe, std::move(cuts)};
    }

  private:
    struct Orders {
        Index smallest, largest;
    };
    struct Branch {
        Index node, order;  // with so many members on the way to it
        double weight;
    };

    template <int W>
    Packed as_bits(std::size_t limit, Limits& limits) {
        return {zdd_.universe, collect<Bits<W>>([&](Family<Bits<W>>& cuts) {
                    walk(limit, limits, [&] {
                        Bits<W> set;
                        std::copy_n(marks_.begin(), W, set.words);
                        cuts.push_back(set);
                    });
                })};
    }

    // Calls `found` for each set, which is then in `marks_`.
    template <class Found>
    void walk(std::size_t limit, Limits& limits, Found found) {
        while (limit && !pending_.empty()) {
            auto [at, order, weight] = pending_.back();
            pending_.pop_back();
            for (; members_.size() > order; members_.pop_back()) flip(members_.back());
            for (; at != Zdd::empty_set && at != none; limits.tick()) {
                const auto [element, without, with] = zdd_.nodes[at];
                if (is_wanted(without, weight))
                    pending_.push_back({without, Index(members_.size()), weight});
                members_.push_back(element);
                flip(element);
                if (!weights_.empty()) weight *= weights_[element];
                at = is_wanted(with, weight) ? with : none;
            }
            if (at == none) continue;
            found();
            --limit;
        }
    }

    bool is_wanted(Index at, double weight) const {
        return at != Zdd::nothing && members_.size() + orders_[at].smallest <= max_order_ &&
               members_.size() + orders_[at].largest >= least_order_ &&
               (weights_.empty() || weight * heaviest_[at] >= cutoff_);
    }
    void flip(Index element) { marks_[element / 64] ^= Word{1} << element % 64; }

    const Zdd& zdd_;
    const Index least_order_, max_order_;
    const std::vector<double> weights_;
    const double cutoff_;
    std::vector<Orders> orders_;    // by node
    std::vector<double> heaviest_;  // by node
    std::vector<Branch> pending_;
    Indices members_;
    std::vector<Word> marks_;  // a bit for each of the members
};

}  // namespace fastmcs
