// The form of MMCS for many paths. A set of paths is a list of blocks, each a word with a bit for
// each of 64 paths, and without the blocks that are empty. So one instruction deals with 64 paths
// near the root, and the lists are short further down.
//
// Paths are sorted by their most frequent elements, which keeps those that share a fate in few
// blocks. Elements are numbered from the rarest, so the search hardly depends on their names.
#pragma once

#include "base/family.hpp"
#include "base/long_bits.hpp"

namespace fastmcs {

// The family by path and by element. All threads read the same one.
template <class Set>
struct PathTable {
    template <class Paths>
    PathTable(const Paths& paths, Index universe, Limits& limits)
        : names(universe),
          no_element(empty_set<Set>(universe)),
          elements(no_element),
          rows(paths.size(), no_element),
          blocks((paths.size() + 63) / 64),
          columns(std::size_t{blocks} * universe) {
        Indices count(universe), number(universe);
        for (const auto& path : paths) path.each([&](Index e) { ++count[e]; });
        std::iota(names.begin(), names.end(), 0);
        std::sort(names.begin(), names.end(), [&](Index a, Index b) {
            return std::pair(count[a], a) < std::pair(count[b], b);
        });
        for (Index e = 0; e < universe; ++e) {
            number[names[e]] = e;
            if (count[names[e]]) elements.add(e);
        }
        for (Index p = 0; p < paths.size(); ++p, limits.tick(universe))
            paths[p].each([&](Index e) { rows[p].add(number[e]); });
        std::sort(rows.begin(), rows.end(), [&](const Set& a, const Set& b) {
            limits.tick();
            return std::lexicographical_compare(std::rbegin(b.words), std::rend(b.words),
                                                std::rbegin(a.words), std::rend(a.words));
        });
        for (Index p = 0; p < rows.size(); ++p, limits.tick(universe))
            rows[p].each([&](Index e) { column(e)[p / 64] |= Word{1} << p % 64; });
    }

    Word* column(Index e) { return &columns[std::size_t{e} * blocks]; }
    const Word* column(Index e) const { return &columns[std::size_t{e} * blocks]; }

    Indices names;
    Set no_element, elements;
    std::vector<Set> rows;
    Index blocks;
    std::vector<Word> columns;  // for each element, a bit for each path
};

template <class Set>
class BlocksOfPaths {
  public:
    explicit BlocksOfPaths(const PathTable<Set>& table)
        : table_(table), first_list_(table.names.size() + 2) {
        for (Index p = 0; p < table.rows.size(); ++p) {
            if (p % 64 == 0) room_.push_back({0, p / 64});
            room_[p / 64].paths |= Word{1} << p % 64;
        }
        lists_.push_back({0, room_.size()});
        first_list_[1] = 1;
    }

    const Set& elements() const { return table_.elements; }
    Index name(Index e) const { return table_.names[e]; }
    Set named(const Set& set) const {
        Set names = table_.no_element;
        set.each([&](Index e) { names.add(name(e)); });
        return names;
    }

    void add(Index e, Index size, Set& candidates, Limits& limits) {
        const std::size_t first = first_list_[size - 1], end = first_list_[size];
        lists_.resize(end);
        const List missed = lists_[first];
        const std::size_t parent_blocks = free_room() - missed.first;
        room_.resize(free_room() + parent_blocks + missed.size + 1);
        limits.tick(8 + 2 * parent_blocks);

        const Word* const met = table_.column(e);
        const auto is_met = [met](Block block) { return block.paths & met[block.place]; };
        const auto is_not_met = [met](Block block) { return block.paths & ~met[block.place]; };
        lists_.push_back(filtered(missed, is_not_met).list);
        protect({filtered(missed, is_met).list, true}, candidates);
        for (std::size_t i = first + 1; i < end; ++i)
            protect(filtered(lists_[i], is_not_met), candidates);
        first_list_[size + 1] = lists_.size();
    }

    Set on_all_missed(Index size, const Set& among) const { return on_all(missed(size), among); }

    const Set& narrowest_missed(Index size, const Set& candidates) const {
        const Set* narrowest = nullptr;
        Index fewest = none;
        each_while(missed(size), [&](const Set& path) {
            if (const Index count = path.size_within(candidates); count < fewest) {
                fewest = count;
                narrowest = &path;
            }
            return fewest > 1;
        });
        return *narrowest;
    }

  private:
    struct Block {
        Word paths;
        Index place;
    };
    struct List {
        std::size_t first, size;  // in `room_`
    };
    struct Filtered {
        List list;
        bool has_changed;
    };

    List missed(Index size) const { return lists_[first_list_[size]]; }

    std::size_t free_room() const {
        const List last = lists_[lists_.size() - 1];
        return last.first + last.size;
    }

    // The paths of `list` that pass, placed after the last list that is kept.
    template <class Passing>
    Filtered filtered(List list, Passing passing) {
        const std::size_t first = free_room();
        Block* out = &room_[first];
        Word dropped = 0;
        for (const Block *block = &room_[list.first], *end = block + list.size; block != end;
             ++block) {
            const Word paths = passing(*block);
            dropped |= paths ^ block->paths;
            *out = {paths, block->place};
            out += paths != 0;  // no branch to mispredict
        }
        return {{first, std::size_t(out - &room_[first])}, dropped != 0};
    }

    // A candidate that is on all critical paths of a member would make it needless. A member with
    // a critical path that holds no candidate is safe for good.
    void protect(Filtered critical, Set& candidates) {
        if (critical.has_changed) candidates -= on_all(critical.list, candidates);
        const Block first = room_[critical.list.first];
        if (path_at(first.place, first.paths).meets(candidates)) lists_.push_back(critical.list);
    }

    // A few paths mostly rule out all. What is left then is looked up by element.
    Set on_all(List list, Set among) const {
        Index rows_left = 16;
        each_while(list, [&](const Set& path) {
            among &= path;
            return !among.empty() && --rows_left;
        });
        if (rows_left) return among;
        Set found = table_.no_element;
        const Block *const first = &room_[list.first], *const end = first + list.size;
        among.each([&](Index e) {
            const Word* const met = table_.column(e);
            const auto is_met = [met](Block block) { return !(block.paths & ~met[block.place]); };
            if (std::all_of(first, end, is_met)) found.add(e);
        });
        return found;
    }

    const Set& path_at(Index place, Word paths) const {
        return table_.rows[64 * place + lowest_bit(paths)];
    }

    template <class Visit>
    void each_while(List list, Visit visit) const {
        for (const Block *block = &room_[list.first], *end = block + list.size; block != end;
             ++block)
            for (Word rest = block->paths; rest; rest &= rest - 1)
                if (!visit(path_at(block->place, rest))) return;
    }

    const PathTable<Set>& table_;
    Buffer<Block> room_;  // the lists of all nodes of the stack, one after the other
    // A node's first list holds the paths that it misses, and each other a member's critical paths.
    Buffer<List> lists_;
    std::vector<std::size_t> first_list_;  // by number of members
};

}  // namespace fastmcs
