// Boole-Shannon expansion, fully recursive: S = x S(x=1) + x' S(x=0), complemented.
//
// A minimal cut set either lacks the pivot, and is one of the system with the pivot working; or is
// the pivot with one of the system without it that the first kind does not absorb. Unlike in
// Fast-MCS, the paths without the pivot go into both branches.
#include "methods/pivoting.hpp"
#include "methods/registry.hpp"

namespace fastmcs {
namespace {

template <class Set>
struct Shannon {
    Task task;

    // With the pivot working, the paths that never needed it remain, unless a shorter one absorbs
    // them.
    void prepare(const Family<Set>& without, Family<Set>& with) {
        spare.clear();
        for (const Set& path : without)
            if (!absorbed(path, with, task.limits)) spare.push_back(path);
        for (const Set& path : spare) with.push_back(path);
    }

    // `up` cuts the system while the pivot works, `down` once it has failed.
    Family<Set> combine(const Family<Set>& down, Family<Set> up, Index pivot) {
        spare.clear();
        for (const Set& cut : down)
            if (cut.size() < task.max_order && !absorbed(cut, up, task.limits))
                spare.push_back(cut);
        for (const Set& cut : spare) up.push_back(with(cut, pivot));
        return up;
    }

    Family<Set> spare = {};
};

const bool registered = register_method("shannon", [](const auto& paths, Task task) {
    using Set = Member<decltype(paths)>;
    return evaluate<Set>(paths, Shannon<Set>{task}, task);
});

}  // namespace
}  // namespace fastmcs
