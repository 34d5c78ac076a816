// Families of sets.
#pragma once

#include <thread>
#include <variant>

#include "base/buffer.hpp"
#include "base/limits.hpp"
#include "base/listed.hpp"
#include "base/sets.hpp"

namespace fastmcs {

template <class T>
using Family = std::conditional_t<std::is_trivially_copyable_v<T>, Buffer<T>, std::vector<T>>;

// A family as Python holds it.
struct Packed {
    Index universe;
    std::variant<Family<Bits<1>>, Family<Bits<2>>, Family<Bits<4>>, Family<Sparse>, Listed> sets;

    std::size_t size() const {
        return std::visit([](const auto& family) { return family.size(); }, sets);
    }
};

// A set as another type.
template <class To, class From>
To converted(const From& set) {
    if constexpr (std::is_same_v<To, From>) {
        return set;
    } else {
        To copy;
        set.each([&](Index e) { copy.add(e); });
        return copy;
    }
}

template <class To, class Sets>
Family<To> converted_family(const Sets& sets) {
    Family<To> copy;
    for (std::size_t row = 0, end = sets.size(); row < end; ++row)
        copy.push_back(converted<To>(sets[row]));
    return copy;
}

// Calls `visit` with the sets as a Family of the type that `with_set_type` gives.
template <class Visit>
auto visit_sets(Visit visit, const Packed& packed) {
    return with_set_type(packed.universe, [&](auto set) {
        using Set = decltype(set);
        if (const Listed* listed = std::get_if<Listed>(&packed.sets))
            return visit(converted_family<Set>(*listed));
        return visit(std::get<Family<Set>>(packed.sets));
    });
}

// A search for cut sets that can be paused.
struct CutStream {
    virtual ~CutStream() = default;
    virtual Packed take(std::size_t limit, Limits& limits) = 0;
};

// The family that `fill` makes. If `fill` is stopped, a large unfinished family is freed in the
// background, because returning gigabytes takes longer than a timeout may overrun.
template <class Set, class Fill>
Family<Set> collect(Fill fill) {
    Family<Set> family;
    try {
        fill(family);
    } catch (const std::bad_alloc&) {
        throw;
    } catch (...) {
        if (family.size() > 1 << 19) std::thread([doomed = std::move(family)] {}).detach();
        throw;
    }
    return family;
}

// Leaves `more` empty.
template <class Set>
void move_into(std::vector<Set>& sets, std::vector<Set>& more) {
    std::move(more.begin(), more.end(), std::back_inserter(sets));
    more.clear();
}

}  // namespace fastmcs
