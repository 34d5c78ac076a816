// The combinatorial method: try every combination of elements, by rising order.
//
// The paper's table has a row per path and a column per combination, and a column of all ones marks
// a cut set. Here a combination is a tail, from the first ten elements, and a head, from the
// others. Heads are taken one by one, and all tails of the right size at once, with a bit for each.
// Only one head is held at a time, so memory does not grow with the number of combinations.
#include "methods/absorption.hpp"
#include "methods/registry.hpp"

namespace fastmcs {
namespace {

struct Tails {
    static constexpr Index elements = 10, count = 1 << elements;
    using Columns = Bits<4>;  // a bit for each tail of one size, of which there are at most 252

    Tails() {
        for (Index tail = 0; tail < count; ++tail) {
            const Index column = members[__builtin_popcount(tail)].size();
            members[__builtin_popcount(tail)].push_back(tail);
            containing[__builtin_popcount(tail)][0].add(column);
            Bits<1>{{tail}}.each(
                [&](Index e) { meeting[__builtin_popcount(tail)][1 << e].add(column); });
        }
        for (Index size = 0; size <= elements; ++size) {
            for (Index set = 1; set < count; ++set) {
                const Index rest = set & (set - 1);
                meeting[size][set] = meeting[size][rest] | meeting[size][set - rest];
                containing[size][set] = containing[size][rest] & meeting[size][set - rest];
            }
        }
    }

    template <class Set>
    static Index of(const Set& set) {
        if constexpr (is_sparse<Set>) {
            Index tail = 0;
            for (Index i = 0; i < set.size() && set.members[i] < elements; ++i)
                tail |= 1 << set.members[i];
            return tail;
        } else {
            return set.words[0] % count;
        }
    }

    // By size: the tails, and for each set of the ten elements, those that meet it and contain it.
    Indices members[elements + 1];
    Columns meeting[elements + 1][count], containing[elements + 1][count];
};

inline const Tails& tails() {
    static const Tails table;
    return table;
}

// Works on paths whose elements are numbered from 0 without gaps.
template <class Set>
class Combinatorial {
  public:
    Combinatorial(Family<Set> paths, Task task) : task_(task), missed_{std::move(paths)} {
        for (Index e = Tails::elements; e < task.universe; ++e) head_elements_.add(e);
    }

    Family<Set> run() {
        const Index last = std::min(task_.max_order, task_.universe);
        for (Index order = 0, extensible = true; extensible && order <= last; ++order) {
            extensible = try_order(order);
            for (const Set& cut : fresh_) cuts_.push_back(cut);
            fresh_.clear();
        }
        return std::move(cuts_);
    }

  private:
    // Returns whether some combination of this order is no cut set, and so can still be extended.
    bool try_order(Index order) {
        missed_.resize(order + 1);
        bool extensible = try_tails(order);
        for (Index next = Tails::elements;;) {
            const Index size = head_.size();
            // A head that misses no path makes a superset of a known cut set, whatever is added.
            if (size < order && next < task_.universe && !missed_[size].empty() &&
                size + task_.universe - next + Tails::elements >= order) {
                select(missed_[size], apart_from(with(Set{}, next)), missed_[size + 1],
                       task_.limits);
                head_.push_back(next++);
                extensible |= try_tails(order - size - 1);
            } else if (head_.empty()) {
                return extensible;
            } else {
                next = head_.back() + 1;
                head_.pop_back();
            }
        }
    }

    bool try_tails(Index size) {
        if (size > Tails::elements) return false;
        const Tails::Columns all = tails_.containing[size][0];
        const Tails::Columns ones = cutting(head_.size(), size, all);
        // Most supersets show at once: they cut without the head's last element too.
        Tails::Columns minimal =
            head_.empty() ? ones : ones - cutting(head_.size() - 1, size, ones);
        if (minimal.empty()) return !(ones == all);
        const Set head = Set::of(head_);
        if (!cuts_.empty())
            select(cuts_, apart_from(head_elements_ - head), under_head_, task_.limits);
        for (const Set& cut : under_head_) {
            minimal = minimal - tails_.containing[size][Tails::of(cut)];
            if (minimal.empty()) break;
        }
        minimal.each([&](Index column) {
            Set cut = head;
            Bits<1>{{tails_.members[size][column]}}.each([&](Index e) { cut.add(e); });
            fresh_.push_back(cut);
        });
        return !(ones == all);
    }

    // Those of `columns` that meet every path which the first `prefix` elements of the head miss.
    Tails::Columns cutting(Index prefix, Index size, Tails::Columns columns) const {
        for (const Set& path : missed_[prefix]) {
            if (columns.empty()) break;
            columns = columns & tails_.meeting[size][Tails::of(path)];
        }
        return columns;
    }

    Task task_;
    const Tails& tails_ = tails();
    Set head_elements_;
    Indices head_;
    std::vector<Family<Set>> missed_;  // the paths that each prefix of the head misses
    Family<Set> cuts_, fresh_;         // of smaller orders, and of this one
    Family<Set> under_head_;
};

template <class Set>
Family<Set> renumbered(const Family<Set>& family, const Indices& numbers, Limits& limits) {
    Family<Set> out;
    for (const Set& set : family) {
        Set copy;
        set.each([&](Index e) { copy.add(numbers[e]); });
        out.push_back(copy);
        limits.tick();
    }
    return out;
}

// An element that is on no path gets no column.
template <class Set>
Family<Set> combinatorial(const Family<Set>& paths, Task task) {
    if (absorbed(Set{}, paths, task.limits)) return {};  // an empty path cannot be cut
    Indices number(task.universe, none), element;
    for (const Set& path : paths) {
        path.each([&](Index e) { number[e] = 0; });
        task.limits.tick();
    }
    for (Index e = 0; e < task.universe; ++e) {
        if (number[e] == none) continue;
        number[e] = element.size();
        element.push_back(e);
    }
    task.universe = element.size();
    Combinatorial<Set> table(renumbered<Set>(paths, number, task.limits), task);
    return renumbered<Set>(table.run(), element, task.limits);
}

const bool registered = register_method("combinatorial", [](const auto& paths, Task task) {
    return combinatorial<Member<decltype(paths)>>(paths, task);
});

}  // namespace
}  // namespace fastmcs
