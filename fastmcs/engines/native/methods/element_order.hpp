// An order of a family's elements in which its diagram is small, whatever they are called.
//
// Once some elements are decided, the sets fall into a few distinct subfamilies, which are the
// nodes of the family's ZDD at that level. The next element is always the one that leaves the
// fewest.
//
// Subfamilies are told apart by a hash: the sum over their sets of the product of their members'
// keys. So the hashes of both halves follow from one sum for each element, without any split. A
// collision can only make the order worse, and never an answer wrong.
#pragma once

#include <optional>

#include "base/unique_table.hpp"

namespace fastmcs {

// The most frequent first. Those that are in no set are left out.
template <class Set>
Indices by_frequency(const Family<Set>& sets, Index universe) {
    Indices count(universe), order;
    for (const Set& set : sets) set.each([&](Index e) { ++count[e]; });
    for (Index e = 0; e < universe; ++e)
        if (count[e]) order.push_back(e);
    std::stable_sort(order.begin(), order.end(),
                     [&](Index a, Index b) { return count[a] > count[b]; });
    return order;
}

template <class Set>
class NarrowOrder {
  public:
    NarrowOrder(const Family<Set>& sets, Index universe, Limits& limits)
        : sets_(sets), limits_(limits), changes_(universe), sums_(universe) {
        for (Index e = 0; e < universe; ++e) keys_.push_back(Key(e));
        Subfamily all{0, 1, Indices(sets.size()), {}};
        std::iota(all.rows.begin(), all.rows.end(), 0);
        Indices count(universe);
        for (const Set& set : sets) {
            Word product = 1;
            set.each([&](Index e) {
                product *= keys_[e].factor;
                ++count[e];
            });
            products_.push_back(product);
            all.hash += product;
            members_ += set.size();
            limits.tick(set.size());
        }
        add_up(all.rows);
        for (Index e = 0; e < universe; ++e) {
            if (!count[e]) continue;
            left_.push_back(e);
            all.holding.push_back({e, std::exchange(sums_[e], 0)});
        }
        std::stable_sort(left_.begin(), left_.end(),
                         [&](Index a, Index b) { return count[a] > count[b]; });
        add(std::move(all));
    }

    // Nothing unless the sets are so alike that their ZDD is much smaller than their list.
    std::optional<Indices> find() {
        const double most_nodes = sets_.size() / 2 + 2.0 * left_.size();
        const double most_work = 1e6 + 50 * members_;
        Indices order;
        for (double nodes = 0; !left_.empty();) {
            std::vector<long> widenings;
            for (Index e : left_) widenings.push_back(widening(e));
            const auto best = std::min_element(widenings.begin(), widenings.end());
            const auto next = left_.begin() + (best - widenings.begin());
            order.push_back(*next);
            left_.erase(next);
            nodes += changes_[order.back()].size();
            if (nodes > most_nodes || work_ > most_work) return {};
            for (const Change& change : std::exchange(changes_[order.back()], {}))
                split(change, order.back());
        }
        return order;
    }

  private:
    struct Key {
        explicit Key(Index e) : factor(mix(mix(1, e), e) | 1), inverse(factor) {
            for (int step = 0; step < 5; ++step) inverse *= 2 - factor * inverse;  // Newton's
        }
        Word factor, inverse;
    };
    struct Holding {
        Index element;
        Word sum;  // of the `products_` of the rows that hold it
    };
    struct Subfamily {
        Word hash;
        Word scale;  // takes the decided elements out of a product
        Indices rows;
        std::vector<Holding> holding;  // for the elements that are left
    };
    // The hashes of what one element would make of a subfamily.
    struct Change {
        Index subfamily;
        Word without, with;
    };

    void tick(std::size_t work) {
        work_ += work;
        limits_.tick(work);
    }

    void add_up(const Indices& rows) {
        for (Index row : rows) {
            sets_[row].each([&, product = products_[row]](Index e) { sums_[e] += product; });
            tick(sets_[row].size());
        }
    }

    bool is_new(Word hash) const {
        const Index known = hashes_.find({{hash}});
        const bool is_an_end = hash <= 1;  // no set, or only the empty one
        return !is_an_end && (known == none || subfamilies_[known].rows.empty());
    }

    void add(Subfamily family) {
        if (!is_new(family.hash)) return;
        const Index number = hashes_.number({{family.hash}}, limits_);
        for (const auto& [e, sum] : family.holding) {
            const Word part = sum * family.scale;
            changes_[e].push_back({number, family.hash - part, part * keys_[e].inverse});
        }
        subfamilies_.resize(hashes_.keys.size());
        subfamilies_[number] = std::move(family);
    }

    // How many more subfamilies there would be.
    long widening(Index e) {
        std::vector<Change>& changes = changes_[e];
        const auto is_split = [&](const Change& c) {
            return subfamilies_[c.subfamily].rows.empty();
        };
        changes.erase(std::remove_if(changes.begin(), changes.end(), is_split), changes.end());
        for (const Change& change : changes)
            for (Word hash : {change.without, change.with})
                if (is_new(hash)) fresh_.number({{hash}}, limits_);
        fresh_.drain(spare_);
        tick(8 + 4 * changes.size());
        return long(spare_.size()) - long(changes.size());
    }

    // Only the smaller half is added up. The other has the rest.
    void split(const Change& change, Index e) {
        const Subfamily whole = std::exchange(subfamilies_[change.subfamily], {});
        if (!is_new(change.without) && !is_new(change.with)) return;
        Subfamily without{change.without, whole.scale, {}, {}};
        Subfamily with{change.with, whole.scale * keys_[e].inverse, {}, {}};
        for (Index row : whole.rows) (sets_[row].has(e) ? with : without).rows.push_back(row);
        tick(whole.rows.size());
        const bool few_have_it = with.rows.size() < without.rows.size();
        Subfamily &smaller = few_have_it ? with : without, &larger = few_have_it ? without : with;
        for (const Holding& holding : whole.holding) sums_[holding.element] = 0;
        add_up(smaller.rows);
        for (const auto& [other, sum] : whole.holding) {
            if (other == e) continue;
            if (sums_[other]) smaller.holding.push_back({other, sums_[other]});
            if (sum != sums_[other]) larger.holding.push_back({other, sum - sums_[other]});
        }
        add(std::move(without));
        add(std::move(with));
    }

    const Family<Set>& sets_;
    Limits& limits_;
    double members_ = 0, work_ = 0;
    Indices left_;                              // the most frequent first
    std::vector<Word> products_;                // by row
    std::vector<Key> keys_;                     // by element
    std::vector<std::vector<Change>> changes_;  // by element
    std::vector<Word> sums_;                    // by element
    UniqueTable<Bits<1>> hashes_, fresh_;
    Family<Bits<1>> spare_;
    std::vector<Subfamily> subfamilies_;  // by their number in `hashes_`; no rows once split
};

}  // namespace fastmcs
