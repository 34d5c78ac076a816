// A family of small sets among many elements, each held as its few members.
//
// Members are packed into words, the lowest member in the highest bits. So among sets of one size,
// the order of the words is dictionary order, and most sets are a single word.
#pragma once

#include <numeric>

#include "base/buffer.hpp"
#include "base/parallel.hpp"
#include "base/sets.hpp"

namespace fastmcs {

// Its rows always go by size.
class Listed {
  public:
    struct Set {
        const Word* words;
        Index count, bits;

        Index size() const { return count; }
        template <class Visit>
        void each(Visit visit) const {
            const Word* word = words;
            for (Index left = count; left; ++word)
                for (Index slot = std::min(left, 64 / bits); slot--; --left)
                    visit(Index(*word >> slot * bits & ((Word{1} << bits) - 1)));
        }
    };

    explicit Listed(Index universe)
        : bits_(64 - __builtin_clzll(universe)), per_word_(64 / bits_) {}

    std::size_t size() const {
        std::size_t total = 0;
        for (Index size = 0; size < by_size_.size(); ++size) total += count_of(size);
        return total;
    }

    Set operator[](std::size_t row) const {
        Index size = 0;
        while (row >= count_of(size)) row -= count_of(size++);
        return {&by_size_[size][row * words_for(size)], size, bits_};
    }

    // The members must be in rising order.
    void add(const Indices& members) {
        Buffer<Word>& words = of_size(members.size());
        Word word = 0;
        for (Index i = 0; i < members.size(); ++i) {
            if (i && i % per_word_ == 0) words.push_back(std::exchange(word, 0));
            word = word << bits_ | members[i];
        }
        words.push_back(word);
    }

    // Adds `base` + e for each e of `extras`.
    template <class Bitset>
    void add_each(const Bitset& base, const Bitset& extras) {
        const Index size = base.size() + 1;
        if (size > per_word_) return add_each_long(base, extras);
        Index members[64], count = 0;
        Word others = 0;  // with an empty slot for e, which moves down as e rises
        base.each([&](Index e) { others = others << bits_ | (members[count++] = e); });
        members[count] = none;
        Buffer<Word>& words = of_size(size);
        const std::size_t before = words.size();
        words.resize(before + extras.size());
        Word* next = &words[before];
        Index passed = 0, shift = count * bits_;
        extras.each([&](Index e) {
            for (; members[passed] < e; shift -= bits_) {
                const Word member = members[passed++];
                others ^= member << shift ^ member << (shift - bits_);
            }
            *next++ = others | Word{e} << shift;
        });
    }

    void sort(Limits& limits) {
        const std::size_t threads = size() >= 1 << 16 ? limits.threads() : 1;
        Buffer<Word> spare;  // one for all sizes, as fresh memory is slow
        Indices to_compare;
        for (Index size = by_size_.size(); size-- > 1;) {
            if (size <= per_word_ && count_of(size) > 1000)
                radix_sort(size, spare, threads, limits);
            else
                to_compare.push_back(size);
        }
        in_parallel(to_compare.size(), threads, limits,
                    [&](std::size_t i, Limits& own) { sort_by_comparing(to_compare[i], own); });
    }

    // Leaves `more` empty.
    friend void move_into(Listed& sets, Listed& more) {
        for (Index size = 0; size < more.by_size_.size(); ++size)
            move_into(sets.of_size(size), more.by_size_[size]);
    }

  private:
    Index words_for(Index size) const { return size <= per_word_ ? 1 : (size - 1) / per_word_ + 1; }
    std::size_t count_of(Index size) const {
        return size <= per_word_ ? by_size_[size].size() : by_size_[size].size() / words_for(size);
    }

    Buffer<Word>& of_size(Index size) {
        if (size >= by_size_.size()) by_size_.resize(size + 1);
        return by_size_[size];
    }

    template <class Bitset>
    void add_each_long(const Bitset& base, const Bitset& extras) {
        members_.assign(1, none);  // the place for e, which moves up as e rises
        base.each([&](Index e) { members_.push_back(e); });
        Index place = 0;
        extras.each([&](Index e) {
            for (; place + 1 < members_.size() && members_[place + 1] < e; ++place)
                members_[place] = members_[place + 1];
            members_[place] = e;
            add(members_);
        });
    }

    // First by the lowest member. Each part then fits the cache, and goes by its digits, last
    // first.
    void radix_sort(Index size, Buffer<Word>& parts, std::size_t threads, Limits& limits) {
        Buffer<Word>& words = by_size_[size];
        limits.announce(8.0 * words.size());
        parts.resize(words.size());
        const auto ends = distribute(words.data(), words.size(), (size - 1) * bits_, parts.data());
        in_parallel(ends.size(), threads, limits, [&](std::size_t i, Limits& own) {
            const std::size_t start = i ? ends[i - 1] : 0, count = ends[i] - start;
            Word* const part = parts.data() + start;
            own.tick(count * size);
            if (count * 4 < ends.size()) return std::sort(part, part + count);
            Word *from = part, *to = words.data() + (threads == 1 ? 0 : start);  // stays in cache
            for (Index slot = 0; slot + 1 < size; ++slot, std::swap(from, to))
                distribute(from, count, slot * bits_, to);
            if (from != part) std::copy_n(from, count, part);
        });
        words.swap(parts);
    }

    // A stable counting sort by the member at `shift`. It gives where each member's words end.
    // Neighbours mostly share a member, and would each wait for the same counter. So the words are
    // taken from four stretches in turn, each with counters of its own.
    std::vector<std::size_t> distribute(const Word* words, std::size_t count, Index shift,
                                        Word* out) const {
        constexpr std::size_t ways = 4;
        const Word mask = (Word{1} << bits_) - 1;
        std::vector<std::size_t> next(ways << bits_), ends;
        const auto each_word = [&, places = next.data()](auto visit) {
            const std::size_t stretch = count / ways;
            const auto take = [&](Word word, std::size_t way) {
                visit(word, places[(word >> shift & mask) * ways + way]);
            };
            for (std::size_t i = 0; i < stretch; ++i)
                for (std::size_t way = 0; way < ways; ++way) take(words[way * stretch + i], way);
            for (std::size_t i = ways * stretch; i < count; ++i) take(words[i], ways - 1);
        };
        each_word([](Word, std::size_t& counter) { ++counter; });
        std::exclusive_scan(next.begin(), next.end(), next.begin(), std::size_t{0});
        each_word([out](Word word, std::size_t& place) { out[place++] = word; });
        for (std::size_t i = ways - 1; i < next.size(); i += ways) ends.push_back(next[i]);
        return ends;
    }

    void sort_by_comparing(Index size, Limits& limits) {
        const Index width = words_for(size);
        std::vector<const Word*> rows;
        for (std::size_t row = 0; row < count_of(size); ++row)
            rows.push_back(&by_size_[size][row * width]);
        std::sort(rows.begin(), rows.end(), [&](const Word* a, const Word* b) {
            limits.tick();
            return std::lexicographical_compare(a, a + width, b, b + width);
        });
        Buffer<Word> sorted;
        for (const Word* row : rows)
            for (Index i = 0; i < width; ++i) sorted.push_back(row[i]);
        by_size_[size].swap(sorted);
    }

    Index bits_, per_word_;  // of a member; members in a word
    std::vector<Buffer<Word>> by_size_;
    Indices members_;
};

}  // namespace fastmcs
