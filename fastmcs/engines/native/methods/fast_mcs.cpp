// Fast-MCS, the paper's Algorithm 2: the minimal sets that meet every path.
//
// A set meets all paths if it meets those without the pivot, and either holds the pivot or meets
// those with it. So a node's cut sets are the minimal unions of one set from each branch. Every
// family that `combine` takes or gives is minimal: no member contains another. That is what lets it
// tell most absorbed unions beforehand, and never form them.
#include "methods/pivoting.hpp"
#include "methods/registry.hpp"

namespace fastmcs {
namespace {

template <class Set>
class FastMcs {
  public:
    explicit FastMcs(Task task) : task_(task) {}

    // The two branches partition the paths; nothing moves between them.
    void prepare(const Family<Set>&, Family<Set>&) {}

    // The minimal sets among l | r, for l in `left` and r in `right` + {pivot}.
    Family<Set> combine(const Family<Set>& left, Family<Set> right, Index pivot) {
        Limits& limits = task_.limits;
        // A set that contains one from the other side is settled: it is a minimal union as it
        // stands, and absorbs every other union that it is part of.
        Family<Set> cuts;
        open_left_.clear();
        open_right_.clear();
        for (const Set& l : left) (absorbed(l, right, limits) ? cuts : open_left_).push_back(l);
        if (open_left_.empty()) return cuts;
        const Family<Set> settled_left = cuts;
        for (const Set& r : right) {
            if (absorbed(r, settled_left, limits)) continue;  // equal to a settled set
            (absorbed(r, open_left_, limits) ? cuts : open_right_).push_back(r);
        }

        if (open_left_.size() < open_right_.size())
            unite(open_left_, open_right_, cuts);
        else
            unite(open_right_, open_left_, cuts);
        for (const Set& cut : unions_) cuts.push_back(cut);

        // An open left set misses a path of the right branch, which makes the pivot necessary.
        for (const Set& l : open_left_)
            if (l.size() < task_.max_order) cuts.push_back(with(l, pivot));
        return cuts;
    }

  private:
    // Sets `unions_` to the minimal unions of two open sets that no settled set absorbs.
    void unite(const Family<Set>& few, Family<Set>& many, const Family<Set>& settled) {
        Limits& limits = task_.limits;
        sort_by_size<Set>(many, limits);  // so that a union tends to come before its supersets
        unions_.clear();
        for (const Set& base : few) {
            // One element that completes a settled set rules out every partner that holds it. One
            // that completes a partner does too, and makes a union. That leaves few to compare.
            const Set settling = completions(base, settled, limits);
            select(many, apart_from(settling), partners_, limits, base);
            const Set singles = completions(Set{}, partners_, limits);
            if (base.size() < task_.max_order)
                singles.each([&](Index e) { unions_.push_back(with(base, e)); });
            select(partners_, apart_from(singles), extras_, limits);
            if (extras_.empty()) continue;
            // Only the settled sets without such elements can absorb what is left.
            select(settled, apart_from(settling | singles), absorbers_, limits, base);
            while (!extras_.empty()) {
                // Whatever absorbs one extra absorbs many, so it is tried on all of them at once.
                const Set* found = absorber(extras_[0], absorbers_, limits);
                if (!found && base.size() + extras_[0].size() <= task_.max_order)
                    unions_.push_back(base | extras_[0]);
                select(extras_, not_absorbed_by(found ? *found : extras_[0]), extras_, limits);
            }
        }
        minimise<Set>(unions_, limits);
    }

    Task task_;
    // Kept between calls, for their memory.
    Family<Set> open_left_, open_right_, partners_, extras_, absorbers_, unions_;
};

const bool registered = register_method("fast_mcs", [](const auto& paths, Task task) {
    using Set = Member<decltype(paths)>;
    return evaluate<Set>(paths, FastMcs<Set>{task}, task);
});

}  // namespace
}  // namespace fastmcs
