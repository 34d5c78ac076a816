// The form of MMCS for at most 64 paths. A set of paths is then one word, so that adding a member
// takes one instruction for the missed paths, and one for the critical paths of each member.
#pragma once

#include "base/family.hpp"

namespace fastmcs {

template <class Set>
class FewPaths {
  public:
    using Paths = Bits<1>;

    FewPaths(const Family<Set>& paths, Index universe) : paths_(paths.data()), paths_of_(universe) {
        for (Index p = 0; p < paths.size(); ++p) {
            paths[p].each([&](Index e) { paths_of_[e].add(p); });
            elements_ = elements_ | paths[p];
            missed_[0].add(p);
        }
        // Each member needs a critical path of its own.
        const Index most_members = std::min<Index>(paths.size(), universe);
        critical_.resize((most_members + 1) * (most_members + 2) / 2);
    }

    const Set& elements() const { return elements_; }
    Index name(Index e) const { return e; }
    const Set& named(const Set& set) const { return set; }

    void add(Index e, Index size, Set& candidates, Limits& limits) {
        const Paths met = paths_of_[e], missed = missed_[size - 1], *before = critical(size - 1);
        Paths* now = critical(size);
        now[size - 1] = missed & met;
        Set left = candidates - on_all(now[size - 1], candidates);
        for (Index i = 0; i + 1 < size; ++i) {
            now[i] = before[i] - met;
            if (before[i].meets(met)) left -= on_all(now[i], left);
        }
        candidates = left;
        missed_[size] = missed - met;
        limits.tick(8 * (size + sizeof(Set) / 8));
    }

    Set on_all_missed(Index size, Set among) const { return on_all(missed_[size], among); }

    const Set& narrowest_missed(Index size, Set candidates) const {
        Word fewest = ~Word{0};  // the number of candidates in the high half, and the path
        missed_[size].each([&](Index p) {
            fewest = std::min(fewest, Word{paths_[p].size_within(candidates)} << 32 | p);
        });
        return paths_[Index(fewest)];
    }

  private:
    // By member, for the node that has `size` of them.
    Paths* critical(Index size) { return &critical_[size * (size - 1) / 2]; }

    Set on_all(Paths paths, Set among) const {
        paths.each([&](Index p) { among &= paths_[p]; });
        return among;
    }

    const Set* paths_;
    Set elements_;
    std::vector<Paths> paths_of_;
    Paths missed_[Paths::capacity + 1];  // by number of members
    Buffer<Paths> critical_;
};

}  // namespace fastmcs
