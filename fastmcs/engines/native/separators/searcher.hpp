// A graph with its bitsets, and the choice of search for each question about a pair.
#pragma once

#include <map>
#include <memory>
#include <mutex>

#include "base/shared_search.hpp"
#include "separators/chain_search.hpp"
#include "separators/paths.hpp"
#include "separators/search.hpp"

namespace fastmcs {

// The number of cut sets may pass 2^64, so it is kept as a sum of products: for each list of chain
// lengths, how many cuts have it.
struct Count {
    std::map<Indices, Word> terms;
    double steps = 0;  // in sets of the search on bitsets. One on lists counts for many.

    friend void move_into(Count& count, Count& more) {
        for (auto& [lengths, cuts] : more.terms) count.terms[lengths] += std::exchange(cuts, 0);
        count.steps += std::exchange(more.steps, 0);
    }
};

class Searcher {
  public:
    explicit Searcher(Graph from) : graph(std::move(from)) {}

    // `Set` is the type that `with_set_type` gives for this network. They are made when first
    // needed.
    template <class Set>
    const BitGraph<Set>& bits() const {
        std::call_once(has_bits_, [&] { bits_ = std::make_shared<BitGraph<Set>>(graph); });
        return *static_cast<const BitGraph<Set>*>(bits_.get());
    }

    Packed paths(Index source, Index target, Limits& limits) const {
        return with_set_type(graph.elements(), [&](auto set) {
            using Set = decltype(set);
            return Packed{graph.elements(), collect<Set>([&](Family<Set>& paths) {
                              if constexpr (is_sparse<Set>)
                                  path_sets(graph, source, target, paths, limits);
                              else
                                  path_sets(bits<Set>(), Ends<Set>(graph, source, target), paths,
                                            limits);
                          })};
        });
    }

    // All at once, which threads can share.
    Packed cuts(Index source, Index target, Index max_order, Limits& limits) const {
        return with_set_type(graph.elements(), [&](auto set) {
            using Set = decltype(set);
            const auto fill = [&](Family<Set>& cuts) {
                if constexpr (!is_sparse<Set>)
                    if (max_order == none)
                        return list_on_bitsets<Set>(source, target, cuts, limits);
                ChainExpansion search(graph, source, target, max_order);
                run_search(search, cuts, limits, [](auto& part, auto& found, Limits& own) {
                    for (Index steps = 0; steps < 16 && part.has_more(); ++steps)
                        part.template step<Set>(found, SIZE_MAX, own);
                    return part.has_more();
                });
            };
            return Packed{graph.elements(), collect<Set>(fill)};
        });
    }

    std::unique_ptr<CutStream> stream(Index source, Index target, Index max_order) const {
        return with_set_type(graph.elements(), [&](auto set) -> std::unique_ptr<CutStream> {
            using Set = decltype(set);
            if constexpr (!is_sparse<Set>)
                if (max_order == none)
                    return std::make_unique<BitStream<Set>>(*this, source, target);
            return std::make_unique<ChainStream<Set>>(graph, source, target, max_order);
        });
    }

    // It gives up once it has taken `most_steps`.
    Count count_cuts(Index source, Index target, Index max_order, double most_steps,
                     Limits& limits) const {
        return with_set_type(graph.elements(), [&](auto set) {
            using Set = decltype(set);
            if constexpr (!is_sparse<Set>)
                if (max_order == none)
                    return count_on_bitsets<Set>(source, target, most_steps, limits);
            return count_on_chains(source, target, max_order, most_steps, limits);
        });
    }

    const Graph graph;

  private:
    static constexpr Index sets_at_a_time = 1024;

    template <class Set>
    struct CountByOrder {
        Word cuts[Set::capacity + 1] = {}, total = 0;

        friend void move_into(CountByOrder& count, CountByOrder& more) {
            for (Index order = 0; order <= Set::capacity; ++order)
                count.cuts[order] += std::exchange(more.cuts[order], 0);
            count.total += std::exchange(more.total, 0);
        }
    };

    template <class Set>
    void list_on_bitsets(Index source, Index target, Family<Set>& cuts, Limits& limits) const {
        Separators<Set> search(bits<Set>(), Ends<Set>(graph, source, target));
        run_search(search, cuts, limits, [](auto& part, Family<Set>& found, Limits& own) {
            const std::size_t end = found.size() + sets_at_a_time;
            const auto keep = [&](Set cut) {
                found.push_back(cut);
                return found.size() < end;
            };
            part.resume(keep, own);
            return part.has_more();
        });
    }

    template <class Set>
    Count count_on_bitsets(Index source, Index target, double most_steps, Limits& limits) const {
        constexpr double steps_per_set = sizeof(Set) / 8;
        const auto advance = [](auto& part, CountByOrder<Set>& found, Limits& own) {
            const auto tally = [&](Set cut) {
                ++found.cuts[cut.size()];
                return ++found.total % sets_at_a_time != 0;
            };
            part.resume(tally, own);
            return part.has_more();
        };
        Separators<Set> search(bits<Set>(), Ends<Set>(graph, source, target));
        CountByOrder<Set> by_order;
        run_search(search, by_order, limits, advance,
                   [&](const auto& found) { return steps_per_set * found.total >= most_steps; });
        Count count{{}, steps_per_set * by_order.total};
        for (Index order = 0; order <= Set::capacity; ++order)
            if (by_order.cuts[order]) count.terms[Indices(order, 1)] = by_order.cuts[order];
        return count;
    }

    Count count_on_chains(Index source, Index target, Index max_order, double most_steps,
                          Limits& limits) const {
        const auto advance = [](ChainSeparators& part, Count& found, Limits& own) {
            if (!part.step(own)) return part.has_more();
            Indices lengths;
            for (Index chain : part.cut()) lengths.push_back(part.chains.members[chain].size());
            std::sort(lengths.begin(), lengths.end());
            ++found.terms[lengths];
            found.steps += 4 + part.chains.size() / 2;
            return true;
        };
        ChainSeparators search(graph, source, target, max_order);
        Count count;
        run_search(search, count, limits, advance,
                   [&](const Count& found) { return found.steps >= most_steps; });
        return count;
    }

    template <class Set>
    struct BitStream : CutStream {
        BitStream(const Searcher& searcher, Index source, Index target)
            : universe(searcher.graph.elements()),
              search(searcher.bits<Set>(), Ends<Set>(searcher.graph, source, target)) {}

        Packed take(std::size_t limit, Limits& limits) override {
            return {universe, collect<Set>([&](Family<Set>& cuts) {
                        const auto keep = [&](Set cut) {
                            cuts.push_back(cut);
                            return cuts.size() < limit;
                        };
                        search.resume(keep, limits);
                    })};
        }

        Index universe;
        Separators<Set> search;
    };

    template <class Set>
    struct ChainStream : CutStream {
        ChainStream(const Graph& graph, Index source, Index target, Index max_order)
            : universe(graph.elements()), search(graph, source, target, max_order) {}

        Packed take(std::size_t limit, Limits& limits) override {
            return {universe, collect<Set>([&](Family<Set>& cuts) {
                        while (cuts.size() < limit && search.has_more())
                            search.step<Set>(cuts, limit, limits);
                    })};
        }

        Index universe;
        ChainExpansion search;
    };

    mutable std::once_flag has_bits_;
    mutable std::shared_ptr<const void> bits_;
};

}  // namespace fastmcs
