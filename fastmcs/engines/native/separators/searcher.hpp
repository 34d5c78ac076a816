// A graph with its bitsets, and the choice of search for each question about a pair.
#pragma once

#include <map>
#include <memory>

#include "methods/paths.hpp"
#include "separators/chain_search.hpp"
#include "separators/search.hpp"

namespace fastmcs {

// A search for cut sets that can be paused.
struct CutStream {
    virtual ~CutStream() = default;
    virtual Packed take(std::size_t limit, Limits& limits) = 0;
};

// The number of cut sets may pass 2^64, so it is kept as a sum of products: for each list of chain
// lengths, how many cuts have it.
using Count = std::map<Indices, Word>;

class Searcher {
  public:
    explicit Searcher(Graph from) : graph(std::move(from)) {
        with_set_type(graph.elements(), [&](auto set) {
            if constexpr (!is_sparse<decltype(set)>)
                bits_ = std::make_shared<BitGraph<decltype(set)>>(graph);
        });
    }

    // `Set` is the type that `with_set_type` gives for this network.
    template <class Set>
    const BitGraph<Set>& bits() const {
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

    std::unique_ptr<CutStream> cuts(Index source, Index target, Index max_order) const {
        return with_set_type(graph.elements(), [&](auto set) -> std::unique_ptr<CutStream> {
            using Set = decltype(set);
            if constexpr (!is_sparse<Set>)
                if (max_order == none)
                    return std::make_unique<BitStream<Set>>(*this, source, target);
            return std::make_unique<ChainStream<Set>>(graph, source, target, max_order);
        });
    }

    Count count_cuts(Index source, Index target, Index max_order, Limits& limits) const {
        return with_set_type(graph.elements(), [&](auto set) {
            using Set = decltype(set);
            Count count;
            Word& plain = count[{}];
            if constexpr (!is_sparse<Set>) {
                if (max_order == none) {
                    Separators<Set> search(bits<Set>(), Ends<Set>(graph, source, target));
                    search.resume([&](Set) { return ++plain; }, limits);
                    return count;
                }
            }
            for (ChainSeparators search(graph, source, target, max_order); search.next(limits);) {
                Indices lengths;
                for (Index chain : search.cut())
                    if (const Index length = search.chains.members[chain].size(); length > 1)
                        lengths.push_back(length);
                std::sort(lengths.begin(), lengths.end());
                ++count[lengths];
            }
            return count;
        });
    }

    const Graph graph;

  private:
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
                        search.fill<Set>(cuts, limit, limits);
                    })};
        }

        Index universe;
        ChainExpansion search;
    };

    std::shared_ptr<const void> bits_;
};

}  // namespace fastmcs
