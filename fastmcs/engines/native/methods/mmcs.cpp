// MMCS (Murakami and Uno 2014): grows a set depth-first until it meets every path.
//
// A path is critical for a member if no other member meets it. The set stays minimal as long as
// every member has one, so a branch ends where one has none left. The search takes the missed path
// with the fewest candidates, and branches on those. Each branch bars the candidates of the later
// ones, so a node finds exactly the minimal cut sets between `chosen` and `chosen + candidates`.
//
// Two forms of the bookkeeping suit two kinds of family: mmcs_dense.hpp and mmcs_sparse.hpp.
#include "methods/mmcs_dense.hpp"
#include "methods/mmcs_sparse.hpp"
#include "methods/registry.hpp"

namespace fastmcs {
namespace {

// A step of the dense form scans all paths that still matter, eight at a time where a set is one
// word. One of the sparse form visits the paths of one element, at several times the cost.
template <class Set>
bool is_dense(const Family<Set>& paths, Index universe) {
    if (is_one_word<Set>) return true;
    double members = 0;
    for (const Set& path : paths) members += path.size();
    return 16 * members > double(universe) * paths.size();
}

template <class To, class From>
Family<To> converted(const Family<From>& family, Limits& limits) {
    Family<To> out;
    for (const From& set : family) {
        To copy;
        set.each([&](Index e) { copy.add(e); });
        out.push_back(std::move(copy));
        limits.tick();
    }
    return out;
}

template <class Set>
Family<Set> mmcs(const Family<Set>& paths, Task task) {
    using Dense = std::conditional_t<is_sparse<Set>, Bits<16>, Set>;
    return collect<Set>([&](Family<Set>& cuts) {
        if (paths.empty()) return cuts.push_back(Set{});
        if (task.max_order == 0) return;
        if (task.universe > Dense::capacity || !is_dense<Set>(paths, task.universe))
            return SparseMmcs<Set>(paths, task).run(cuts);
        if constexpr (is_sparse<Set>) {
            Family<Dense> found;
            DenseMmcs<Dense>(task, found).run(converted<Dense, Set>(paths, task.limits));
            cuts = converted<Set, Dense>(found, task.limits);
        } else {
            DenseMmcs<Set>(task, cuts).run(paths);
        }
    });
}

const bool registered = register_method("mmcs", [](const auto& paths, Task task) {
    return mmcs<Member<decltype(paths)>>(paths, task);
});

}  // namespace
}  // namespace fastmcs
