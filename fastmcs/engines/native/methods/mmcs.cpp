// MMCS (Murakami and Uno 2014): grows a set depth-first until it meets every path.
//
// A path is critical for a member if no other member meets it. The set stays minimal as long as
// every member has one, so a branch ends where one has none left. The search takes the missed path
// with the fewest candidates, and branches on those. Each branch bars the candidates of the later
// ones, so a node finds exactly the minimal cut sets between `chosen` and `chosen + candidates`.
//
// Three forms of the bookkeeping suit three kinds of family: mmcs_few.hpp, mmcs_blocks.hpp and
// mmcs_sparse.hpp.
#include "base/shared_search.hpp"
#include "methods/mmcs_blocks.hpp"
#include "methods/mmcs_few.hpp"
#include "methods/mmcs_search.hpp"
#include "methods/mmcs_sparse.hpp"
#include "methods/registry.hpp"

namespace fastmcs {
namespace {

template <class Search, class Cuts>
void run(Search search, Cuts& cuts, Limits& limits) {
    run_search(search, cuts, limits, [&limits](Search& part, Cuts& found, Limits& own) {
        const std::size_t before = found.size();
        bool is_open;
        with_vector_instructions([&] { is_open = part.advance(found, own); });
        limits.progress.sets += found.size() - before;
        limits.progress.has_begun.store(true, std::memory_order_relaxed);
        return is_open;
    });
}

template <class Set, class Cuts>
void on_few_paths(const Family<Set>& paths, Task task, Cuts& cuts) {
    using Search = MmcsSearch<Set, FewPaths<Set>>;
    run(Search({paths, task.universe}, task.universe, task.max_order), cuts, task.limits);
}

template <class Set, class Paths, class Cuts>
void on_blocks(const Paths& paths, Task task, Cuts& cuts) {
    using Search = MmcsSearch<Set, BlocksOfPaths<Set>>;
    const PathTable<Set> table(paths, task.universe, task.limits);
    run(Search(BlocksOfPaths(table), task.universe, task.max_order), cuts, task.limits);
}

void on_lists(const Family<Sparse>& paths, Task task, Listed& cuts) {
    Adjacency elements;
    for (const Sparse& path : paths) {
        path.each([&](Index e) { elements.add(e); });
        elements.close();
    }
    const Adjacency paths_of = elements.reversed(task.universe);
    elements.sort_lists([&](Index a, Index b) { return paths_of[a].size() > paths_of[b].size(); });
    run(SparseMmcs(elements, paths_of, task), cuts, task.limits);
}

// A step on blocks goes through all paths that still matter. One on lists visits the paths of one
// element, at several times the cost.
bool is_dense(const Family<Sparse>& paths, Index universe) {
    double members = 0;
    for (const Sparse& path : paths) members += path.size();
    return 16 * members > double(universe) * paths.size();
}

template <class Set, class Cuts>
void mmcs(const Family<Set>& paths, Task task, Cuts& cuts) {
    if (paths.empty()) return add_empty_set(cuts);
    if (task.max_order == 0) return;
    const bool are_few = paths.size() <= FewPaths<Bits<1>>::Paths::capacity;
    if constexpr (!is_sparse<Set>) {
        if (are_few) return on_few_paths<Set>(paths, task, cuts);
        on_blocks<Set>(paths, task, cuts);
    } else {
        if (are_few && task.universe <= Bits<8>::capacity)
            return on_few_paths<Bits<8>>(converted_family<Bits<8>>(paths), task, cuts);
        if (are_few && task.universe <= Bits<16>::capacity)
            return on_few_paths<Bits<16>>(converted_family<Bits<16>>(paths), task, cuts);
        if (!is_dense(paths, task.universe)) return on_lists(paths, task, cuts);
        if (task.universe <= Bits<8>::capacity) return on_blocks<Bits<8>>(paths, task, cuts);
        on_blocks<LongBits>(paths, task, cuts);
    }
}

const bool registered = register_method("mmcs", [](const auto& paths, Task task) {
    using Set = Member<decltype(paths)>;
    return collect_cuts<Set>(task.universe, [&](auto& cuts) { mmcs<Set>(paths, task, cuts); });
});

}  // namespace
}  // namespace fastmcs
