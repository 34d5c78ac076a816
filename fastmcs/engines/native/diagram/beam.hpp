// A beam search for an order of the vertices that keeps the frontier narrow (compare Inoue and
// Minato 2016). The frontier is the vertices already taken that still have a neighbour to come.
//
// All orders in the beam have taken equally many vertices. Each is extended by the neighbours of
// its frontier; of those that have taken the same set, and then of all, only the cheapest stay.
#pragma once

#include <cmath>

#include "base/graph.hpp"
#include "base/unique_table.hpp"

namespace fastmcs {

class Beam {
  public:
    // `near` is symmetric, without loops or repeats.
    explicit Beam(const Adjacency& near)
        : near_(near), gain_(near.size()), offered_in_(near.size()) {}

    // The same `seed` gives the same order.
    Indices search(Index width, Word seed, Limits& limits) {
        const Index size = near_.size();
        std::vector<Order> beam(1), next;
        beam[0].taken.resize(size / 64 + 1);
        history_.clear();
        for (Index step = 0; step < size; ++step, beam.swap(next)) {
            moves_.clear();
            for (Index i = 0; i < beam.size(); ++i) propose(beam[i], i, width, seed, limits);
            const std::size_t ranked = std::min<std::size_t>(moves_.size(), 4 * width);
            std::nth_element(moves_.begin(), moves_.begin() + ranked - 1, moves_.end());
            std::sort(moves_.begin(), moves_.begin() + ranked);
            Index kept = 0;
            seen_.drain(spare_);
            for (Index i = 0; i < ranked && kept < width; ++i) {
                const Move& move = moves_[i];
                const Word hash = beam[move.order].hash ^ mix(mix(1, move.vertex), 1);
                if (seen_.number({{hash}}, limits) < kept) continue;
                if (next.size() == kept) next.emplace_back();
                extend(beam[move.order], move, hash, next[kept++]);
            }
            next.resize(kept);
        }
        Indices order(size);
        for (Index i = size, at = beam[0].last; i--; at = history_[at].before)
            order[i] = history_[at].vertex;
        return order;
    }

    double work = 0;  // so far, in steps along an edge

  private:
    struct Order {
        std::vector<Word> taken;
        Buffer<Index> frontier;
        Word hash = 0;
        double cost = 0;    // the sum of the squares of its frontiers' sizes
        Index edges = 0;    // between what is taken and the rest
        Index last = none;  // in `history_`

        bool has(Index v) const { return taken[v / 64] >> v % 64 & 1; }
    };
    struct Move {
        double score;
        Index order, vertex, edges;
        bool operator<(const Move& other) const { return score < other.score; }
    };
    struct Taken {
        Index vertex, before;
    };

    void propose(const Order& order, Index position, Index width, Word seed, Limits& limits) {
        // A vertex gains a slot for each neighbour that waits for it alone.
        candidates_.clear();
        ++round_;
        const auto offer = [&](Index v) {
            if (std::exchange(offered_in_[v], round_) == round_) return;
            gain_[v] = 0;
            candidates_.push_back(v);
        };
        for (Index u : order.frontier) {
            Index waiting = 0, last = none;
            for (Index v : near_[u]) {
                if (order.has(v)) continue;
                offer(last = v);
                ++waiting;
            }
            gain_[last] += waiting == 1;
            work += near_[u].size();
        }
        const bool starts = candidates_.empty();
        if (starts) offer_starts(order, width, seed, offer);
        for (Index v : candidates_) {
            Index ahead = 0;
            for (Index u : near_[v]) ahead += !order.has(u);
            const double size = order.frontier.size() + (ahead > 0) - gain_[v];
            const Index edges = order.edges + 2 * ahead - near_[v].size();
            const double chance = mix(mix(seed, v), order.hash) % 1024 / 1024.0;
            const double outlook = size * (4 * size + edges + (seed ? chance : 0));
            moves_.push_back({starts ? order.cost : order.cost + outlook, position, v, edges});
            work += near_[v].size() + 8;
        }
        limits.tick(16 * candidates_.size());
    }

    // Some far vertices of a component that is not begun yet.
    template <class Offer>
    void offer_starts(const Order& order, Index width, Word seed, Offer offer) {
        Index start = mix(seed, 7) % near_.size();
        while (order.has(start)) start = (start + 1) % near_.size();
        std::vector<char> reached(near_.size());
        Buffer<Index> queue;
        queue.push_back(start);
        reached[start] = true;
        for (Index i = 0; i < queue.size(); ++i)
            for (Index v : near_[queue[i]])
                if (!std::exchange(reached[v], true)) queue.push_back(v);
        for (Index i = 0; i < std::min<Index>(width, 4); ++i)
            offer(queue[queue.size() - 1 - mix(seed, i) % (1 + i * queue.size() / 4)]);
        work += queue.size() + near_.size() / 16;
    }

    void extend(const Order& order, const Move& move, Word hash, Order& longer) {
        longer.taken = order.taken;
        longer.taken[move.vertex / 64] |= Word{1} << move.vertex % 64;
        longer.frontier.clear();
        const auto keep_if_waiting = [&](Index u) {
            const auto near = near_[u];
            if (!std::all_of(near.begin(), near.end(), [&](Index v) { return longer.has(v); }))
                longer.frontier.push_back(u);
        };
        for (Index u : order.frontier) keep_if_waiting(u);
        keep_if_waiting(move.vertex);
        longer.hash = hash;
        longer.edges = move.edges;
        longer.cost = order.cost + double(longer.frontier.size()) * longer.frontier.size();
        longer.last = history_.size();
        history_.push_back({move.vertex, order.last});
    }

    const Adjacency& near_;
    Buffer<Move> moves_;
    Buffer<Taken> history_;
    UniqueTable<Bits<1>> seen_;
    Family<Bits<1>> spare_;
    Buffer<Index> candidates_;
    Indices gain_;
    std::vector<Word> offered_in_;
    Word round_ = 0;
};

}  // namespace fastmcs
