// The method "auto" for a family of paths: twins are merged, and a trial chooses among the methods.
//
// MMCS starts. It spends about the same on each set that it finds, so its first moments show how it
// will fare, and while sets come cheaply nothing is much faster. They are dear where the paths are
// many and alike, as in a network or a fault tree. A narrow order shows that, and then the diagram
// wins, or for few paths Fast-MCS. As any guess can be wrong by a factor of a hundred, the others
// get a turn now and then, with a budget that grows.
#include "methods/diagram.hpp"
#include "methods/product.hpp"
#include "methods/registry.hpp"
#include "methods/twins.hpp"

namespace fastmcs {
namespace {

// What a set costs MMCS, in seconds. The diagram lists one in about 5e-8.
constexpr double dear = 7e-7, very_dear = 3e-6;

constexpr double outsider_share = 0.1;  // of the favourite's time so far, for one turn
constexpr double growth = 3;            // of that time, from one turn to the next
constexpr std::size_t few_paths = 1000;
constexpr double least_for_diagram = 4e-4;  // seconds. Fast-MCS needs no such start.

struct OverBudget {};
struct DiagramIsFavourite {};
struct Finished {
    Packed cuts;
};

class Choice {
  public:
    Choice(const Packed& paths, Index max_order, Limits& limits)
        : paths_(paths), max_order_(max_order), limits_(limits) {}

    Packed cuts() {
        try {
            try {
                return with_mmcs_first();
            } catch (const DiagramIsFavourite&) {
                return with_diagram_first();
            }
        } catch (Finished& outsider) {
            return std::move(outsider.cuts);
        }
    }

  private:
    // Runs `work(limits)`, and often calls `review(seconds, progress)`, which may throw. The time
    // that reviews take is not counted.
    template <class Work, class Review>
    auto watched(Work work, Review review) {
        double seconds = 0;
        Stopwatch since_review;
        Limits own(limits_, 1 << 11, [&](const Progress& progress) {
            review(seconds += since_review.seconds(), progress);
            since_review = {};
        });
        return work(own);
    }

    auto method(const char* name) const {
        return [=](Limits& limits) { return path_methods().at(name)(paths_, max_order_, limits); };
    }

    Packed with_mmcs_first() {
        if (max_order_ != none) give_turn(usual_for_product(), method("multiplication"));
        double start = 0, next_review = 0;
        std::size_t sets_at_start = 0;
        return watched(method("mmcs"), [&](double seconds, const Progress& progress) {
            if (!progress.has_begun || seconds < next_review) return;
            if (start == 0) {
                start = seconds;
                sets_at_start = progress.sets;
                next_review = 1.3 * start + 1e-5;
                return;
            }
            next_review = growth * seconds;
            review_mmcs(seconds, (seconds - start) / (progress.sets - sets_at_start));
        });
    }

    void review_mmcs(double seconds, double cost_of_a_set) {
        if (cost_of_a_set > dear && !std::exchange(has_been_dear_, true)) {
            if (paths_.size() <= few_paths) give_turn(least_for_diagram, method("fast_mcs"));
            find_order(limits_);
        }
        if (max_order_ != none) {
            // MMCS then prunes and the diagram does not, so the cost of a set says little.
            if (order_)
                give_diagram_a_turn(std::max(seconds, usual_for_diagram()));
            else
                give_diagram_a_turn(is_order_known_ ? outsider_share * seconds : seconds);
            give_turn(outsider_share * seconds, method("multiplication"));
        } else if (order_ && cost_of_a_set > very_dear) {
            throw DiagramIsFavourite();
        } else if (order_ || !is_order_known_) {
            const double budget = seconds * cost_of_a_set / very_dear;
            give_diagram_a_turn(order_ ? std::max(budget, usual_for_diagram()) : budget);
        } else if (cost_of_a_set > dear) {
            give_turn(outsider_share * seconds, method("fast_mcs"));
            give_diagram_a_turn(outsider_share * seconds);
        }
    }

    Packed with_diagram_first() {
        double next_turn = usual_for_diagram();
        const auto build = [&](Limits& limits) { return diagram_of_cuts(paths_, order_, limits); };
        const Zdd cuts = watched(build, [&](double seconds, const Progress&) {
            if (seconds < next_turn) return;
            next_turn = growth * seconds;
            give_turn(outsider_share * seconds, method("mmcs"));
            give_turn(outsider_share * seconds, method("fast_mcs"));
        });
        return listed(cuts, max_order_, limits_);
    }

    // In a narrow order, most take no longer.
    double usual_for_diagram() const { return least_for_diagram + 2e-6 * paths_.size(); }

    // A low `max_order` keeps the product small. MMCS takes about as long to set up.
    double usual_for_product() const { return 3e-7 * paths_.size(); }

    void find_order(Limits& limits) {
        if (!is_order_known_) order_ = narrow_order(paths_, limits);
        is_order_known_ = true;
    }

    // Listing the sets is not part of the turn, as by then the diagram is sure to win.
    void give_diagram_a_turn(double budget) {
        if (budget < least_for_diagram || budget < growth / 2 * last_diagram_turn_) return;
        last_diagram_turn_ = budget;
        std::optional<Zdd> cuts;
        run_for(budget, [&](Limits& limits) {
            find_order(limits);
            if (order_ || has_been_dear_) cuts = diagram_of_cuts(paths_, order_, limits);
        });
        if (cuts) throw Finished{listed(*cuts, max_order_, limits_)};
    }

    template <class Method>
    void give_turn(double budget, Method method) {
        run_for(budget, [&](Limits& limits) { throw Finished{method(limits)}; });
    }

    template <class Work>
    void run_for(double budget, Work work) {
        try {
            watched(work, [&](double seconds, const Progress&) {
                if (seconds > budget) throw OverBudget();
            });
        } catch (const OverBudget&) {
        }
    }

    const Packed& paths_;
    Index max_order_;
    Limits& limits_;
    std::optional<Indices> order_;  // if a narrow one is known
    bool is_order_known_ = false, has_been_dear_ = false;
    double last_diagram_turn_ = 0;
};

// Many paths with few cut sets are best multiplied out. It soon shows if they have more.
std::optional<Packed> small_product(const Packed& paths, Limits& limits) {
    constexpr std::size_t few_cuts = 100;
    if (paths.size() < 2 * few_cuts || paths.universe > Bits<2>::capacity) return {};
    const auto multiply_all = [&](auto sets) -> std::optional<Packed> {
        using Set = Member<decltype(sets)>;
        sort_canonically<Set>(sets, paths.universe, limits);
        Family<Set> cuts, scratch[2];
        cuts.push_back(Set{});
        for (const Set& path : sets) {
            multiply(cuts, path, scratch, {paths.universe, none, limits});
            if (cuts.size() > few_cuts) return {};
        }
        return Packed{paths.universe, std::move(cuts)};
    };
    return visit_sets(multiply_all, paths);
}

Packed by_trial(const Packed& paths, Index max_order, Limits& limits) {
    if (max_order == none)
        if (std::optional<Packed> cuts = small_product(paths, limits)) return std::move(*cuts);
    return Choice(paths, max_order, limits).cuts();
}

Packed choose(const Packed& paths, Index max_order, Limits& limits) {
    const Twins twins(paths, limits);
    // Putting twins back in costs about as much as a cheap search, and more among many elements.
    const Index least_gain = paths.universe <= Bits<4>::capacity ? 2 : 4;
    if (least_gain * twins.classes() <= paths.universe)
        if (const std::optional<Packed> merged = twins.merged(paths, limits))
            return twins.expanded(by_trial(*merged, max_order, limits), limits);
    return by_trial(paths, max_order, limits);
}

const bool registered = path_methods().emplace("auto", choose).second;

}  // namespace
}  // namespace fastmcs
