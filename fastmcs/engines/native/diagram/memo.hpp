// The answers to recent questions about two nodes.
#pragma once

#include <utility>

#include "base/sets.hpp"

namespace fastmcs {

// A new answer overwrites whatever had its place, so a look-up reads memory just once.
class Memo {
  public:
    struct Question {
        Index a, b, kind;
    };

    Memo() {
        entries_.resize(16);
        clear();
    }

    // `none` if it is not known.
    Index find(Question question) const {
        const Entry& entry = entries_[place(question)];
        const bool is_it = entry.question.a == question.a && entry.question.b == question.b &&
                           entry.question.kind == question.kind;
        return is_it ? entry.answer : none;
    }
    void keep(Question question, Index answer) {
        entries_[place(question)] = {question, answer};
        if (++kept_ > 4 * entries_.size() && entries_.size() < most_entries) grow();
    }
    void prefetch(Question question) const { __builtin_prefetch(&entries_[place(question)]); }

    void clear() { std::fill(entries_.begin(), entries_.end(), Entry{{none, none, none}, none}); }

  private:
    static constexpr std::size_t most_entries = 1 << 23;

    struct Entry {
        Question question;
        Index answer;
    };

    std::size_t place(Question question) const {
        const Word key = (Word{question.a} << 32 | question.b) + Word{question.kind} * 0x1234567891;
        return (key * 0x9e3779b97f4a7c15 >> 32 ^ key * 0xd6e8feb86659fd93 >> 40) &
               (entries_.size() - 1);
    }

    [[gnu::noinline]] void grow() {
        const auto old = std::exchange(entries_, {});
        entries_.resize(2 * old.size());
        clear();
        for (const Entry& entry : old)
            if (entry.answer != none) entries_[place(entry.question)] = entry;
    }

    std::vector<Entry> entries_;
    std::size_t kept_ = 0;
};

}  // namespace fastmcs
