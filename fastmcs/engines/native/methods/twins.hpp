// Twins are elements that lie on the same paths, as those do that are on all. A minimal cut set
// holds at most one of them, and any other would do as well. So a search needs only one of each
// class.
#pragma once

#include <optional>

#include "base/graph.hpp"
#include "base/unique_table.hpp"
#include "methods/found_cuts.hpp"

namespace fastmcs {

// Multiplies out sets of classes.
template <class Set>
class Products {
  public:
    Products(Adjacency members, Limits& limits) : members_(std::move(members)), limits_(limits) {
        for (Index c = 0; c < members_.size(); ++c)
            sets_.push_back(Set::of(Indices(members_[c].begin(), members_[c].end())));
    }

    // The largest class goes in at once. The picks from the others count up like digits.
    template <class Cut, class Cuts>
    void add(const Cut& cut, Cuts& cuts) {
        if (cut.size() == 0) return add_empty_set(cuts);
        classes_.clear();
        double count = 1;
        cut.each([&](Index c) {
            classes_.push_back(c);
            count *= size_of(c);
            if (size_of(c) > size_of(classes_[0])) std::swap(classes_[0], classes_.back());
        });
        limits_.announce(8 * count);
        add_picks(cuts);
    }

  private:
    Index size_of(Index c) const { return members_[c].size(); }

    // `bases_[i]` holds the picks from class i on.
    template <class Cuts>
    void add_picks(Cuts& cuts) {
        const Index digits = classes_.size();
        picks_.assign(digits, 0);
        if (bases_.size() <= digits) bases_.resize(digits + 1);
        bases_[digits] = {};
        for (Index changed = digits - 1; changed < digits;) {
            for (Index i = changed; i > 0; --i) {
                bases_[i] = bases_[i + 1];
                bases_[i].add(members_[classes_[i]][picks_[i]]);
            }
            add_each(cuts, bases_[1], sets_[classes_[0]]);
            limits_.tick(changed + size_of(classes_[0]));
            for (changed = 1; changed < digits; picks_[changed++] = 0)
                if (++picks_[changed] < size_of(classes_[changed])) break;
        }
    }

    Adjacency members_;
    Limits& limits_;
    std::vector<Set> sets_;  // by class
    Indices classes_, picks_;
    std::vector<Set> bases_;
};

class Twins {
  public:
    // Goes by a hash of each element's paths, which `merged` then checks.
    Twins(const Packed& paths, Limits& limits) : class_of_(paths.universe) {
        std::vector<Word> hashes(paths.universe);
        Word key = 0;
        each_set(paths, limits, [&](const auto& path) {
            key = mix(key, 1);
            path.each([&, key = key](Index e) { hashes[e] += key; });
        });
        UniqueTable<Bits<1>> classes;
        for (Index e = 0; e < paths.universe; ++e)
            class_of_[e] = classes.number({{hashes[e]}}, limits);
        classes_ = classes.keys.size();
    }

    Index classes() const { return classes_; }

    // The paths as sets of classes. Nothing if one holds only a part of a class.
    std::optional<Packed> merged(const Packed& paths, Limits& limits) const {
        const Adjacency members = members_by_class();
        Indices last_path(classes_, none);
        return with_set_type(classes_, [&](auto empty) -> std::optional<Packed> {
            using Set = decltype(empty);
            Family<Set> sets;
            bool are_whole = true;
            Indices met;
            each_set(paths, limits, [&](const auto& path) {
                const Index p = sets.size();
                met.clear();
                path.each([&](Index e) {
                    if (last_path[class_of_[e]] == p) return;
                    last_path[class_of_[e]] = p;
                    met.push_back(class_of_[e]);
                });
                Index size = 0;
                for (Index c : met) size += members[c].size();
                are_whole &= size == path.size();
                sets.push_back(Set::of(met));
            });
            if (!are_whole) return {};
            return Packed{classes_, std::move(sets)};
        });
    }

    // Each choice of one element from every class of a cut.
    Packed expanded(const Packed& cuts, Limits& limits) const {
        const Index universe = class_of_.size();
        return with_set_type(universe, [&](auto empty) {
            using Set = decltype(empty);
            Products<Set> products(members_by_class(), limits);
            const auto fill = [&](auto& sets) {
                each_set(cuts, limits, [&](const auto& cut) { products.add(cut, sets); });
            };
            return Packed{universe, collect_cuts<Set>(universe, fill)};
        });
    }

  private:
    template <class Visit>
    static void each_set(const Packed& packed, Limits& limits, Visit visit) {
        const auto walk = [&](const auto& sets) {
            for (std::size_t row = 0, end = sets.size(); row < end; ++row) {
                const auto& set = sets[row];
                visit(set);
                limits.tick(1 + set.size());
            }
        };
        std::visit(walk, packed.sets);
    }

    Adjacency members_by_class() const {
        return Adjacency(Indices(class_of_.size(), 1), class_of_).reversed(classes_);
    }

    Indices class_of_;  // by element
    Index classes_;
};

}  // namespace fastmcs
