// Python's view of the searches on a graph. engines/protocol.py states the interface.
#include <nanobind/stl/unique_ptr.h>

#include <cstring>

#include "bindings/python.hpp"
#include "separators/all_pairs.hpp"

namespace fastmcs {
namespace {

using Order = std::optional<Index>;

Packed paths(const Searcher& searcher, Index source, Index target, nb::handle given, Index calls) {
    return repeated(calls, given,
                    [&](Limits& limits) { return searcher.paths(source, target, limits); });
}

Packed cut_sets(const Searcher& searcher, Index source, Index target, Order max_order,
                nb::handle given, Index calls) {
    return repeated(calls, given, [&](Limits& limits) {
        return searcher.cuts(source, target, max_order.value_or(none), limits);
    });
}

std::unique_ptr<CutStream> stream(const Searcher& searcher, Index source, Index target,
                                  Order max_order) {
    return searcher.stream(source, target, max_order.value_or(none));
}

Packed take(CutStream& stream, std::size_t limit, nb::handle given) {
    return within(given, [&](Limits& limits) { return stream.take(limit, limits); });
}

nb::tuple count(const Searcher& searcher, Index source, Index target, Order max_order,
                double most_steps, nb::handle given) {
    const Count found = within(given, [&](Limits& limits) {
        return searcher.count_cuts(source, target, max_order.value_or(none), most_steps, limits);
    });
    nb::list by_order;
    for (const auto& [lengths, cuts] : found.terms) {
        nb::object term = nb::int_(cuts);
        for (Index length : lengths)
            if (length > 1) term = term * nb::int_(length);
        while (by_order.size() <= lengths.size()) by_order.append(0);
        by_order[lengths.size()] = nb::object(by_order[lengths.size()]) + term;
    }
    return nb::make_tuple(by_order, found.steps < most_steps);
}

nb::tuple pairs(const Searcher& searcher, Order max_order, Index threads, nb::handle given) {
    Separations separations(searcher.graph.nodes);
    Packed distinct = within(given, [&](Limits& limits) {
        return all_pairs(searcher, max_order.value_or(none), threads, separations, limits);
    });
    const auto as_list = [](std::vector<Separations::Row>& rows) {
        nb::list list;
        for (Separations::Row& row : rows) list.append(as_bytes(std::exchange(row, {})));
        return list;
    };
    return nb::make_tuple(std::move(distinct), as_bytes(separations.sets),
                          as_list(separations.sources), as_list(separations.targets));
}

nb::bytes rows_of(nb::bytes separations, nb::bytes set_of_separation) {
    const auto sets = as_indices(set_of_separation);
    Buffer<Index> rows;
    for (std::size_t byte = 0; byte < separations.size(); byte += sizeof(Word)) {
        Bits<1> marked;
        std::memcpy(&marked.words, separations.c_str() + byte,
                    std::min(sizeof(Word), separations.size() - byte));
        marked.each([&](Index bit) {
            if (8 * byte + bit >= sets.size()) throw nb::index_error();
            rows.push_back(sets[8 * byte + bit]);
        });
    }
    // Those of an undirected network rise already.
    if (!std::is_sorted(rows.begin(), rows.end())) std::sort(rows.begin(), rows.end());
    return as_bytes(rows);
}

}  // namespace

void bind_separators(nb::module_& module) {
    const auto any = nb::arg();
    const auto optional = nb::arg().none();
    nb::class_<CutStream>(module, "CutStream").def("take", take);
    module.def("path_sets", paths, any, any, any, any, nb::arg("calls") = 1);
    module.def("cut_sets", cut_sets, any, any, any, optional, any, nb::arg("calls") = 1);
    module.def("stream_cut_sets", stream, any, any, any, optional, nb::keep_alive<0, 1>());
    module.def("count_cut_sets", count, any, any, any, optional, any, any);
    module.def("all_pairs", pairs, any, optional, any, any);
    module.def("rows_of", rows_of);
}

}  // namespace fastmcs
