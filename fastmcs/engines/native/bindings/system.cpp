// Python's view of systems and the searches on them. engines/protocol.py states the interface.
#include <nanobind/stl/pair.h>

#include "bindings/python.hpp"
#include "impact/single_failures.hpp"
#include "impact/small_failures.hpp"
#include "separators/branching.hpp"
#include "separators/searcher.hpp"

namespace fastmcs {
namespace {

System system_of(const Searcher& searcher, Index first, Index stop,
                 const std::vector<Indices>& members, const Indices& sources,
                 const Indices& targets, int need, bool terminals_fail, Index quorum,
                 const Indices& spared) {
    const Graph& graph = searcher.graph;
    std::vector<System::Role> role(graph.size(), System::inner);
    for (Index v : sources) role.at(v) = System::source;
    for (Index v : targets) role.at(v) = System::target;
    std::vector<char> is_spared(graph.size());
    for (const Indices* ends : {&sources, &targets, &spared})
        for (Index v : *ends) is_spared.at(v) = !terminals_fail;
    const auto can_fail = [&](Index v) { return !is_spared.at(v); };
    Indices element(graph.size(), none);
    for (Index v = first; v < stop; ++v)
        if (can_fail(v)) element.at(v) = v - first;
    Adjacency victims(Indices(stop - first), {});  // by element; only the groups have any
    for (const Indices& group : members) {
        for (Index v : group)
            if (can_fail(v)) victims.add(v);
        victims.close();
    }
    return System{graph,
                  std::move(element),
                  victims.reversed(graph.size()),
                  victims.size(),
                  std::move(role),
                  static_cast<Need>(need),
                  terminals_fail,
                  quorum};
}

std::optional<std::pair<Packed, System>> branch(const System& system,
                                                std::optional<Index> max_order, double most_steps,
                                                nb::handle given) {
    return within(given, [&](Limits& limits) {
        return small_cut_sets(system, max_order.value_or(none), most_steps, limits);
    });
}

// Millions of lists take Python seconds, so the limits hold here too.
nb::list as_lists(const std::vector<Indices>& rows, nb::handle given) {
    Limits limits([given](double) {
        if (PyErr_CheckSignals()) throw nb::python_error();
        given.attr("check")();
    });
    nb::list lists;
    for (const Indices& row : rows) {
        lists.append(nb::cast(row));
        limits.tick(16 + row.size());
    }
    return lists;
}

nb::tuple as_tuple(const Failures& found, nb::handle given) {
    return nb::make_tuple(as_lists(found.cuts, given), found.lost, found.weight_lost,
                          as_lists(found.cut_off, given));
}

nb::tuple losses(const System& system, const std::vector<Indices>& cuts,
                 const std::vector<double>& weights, bool list_nodes, nb::handle given) {
    Failures found(weights, list_nodes);
    within(given, [&](Limits& limits) {
        Losses losses(system, found, limits);
        for (const Indices& cut : cuts) losses.report(cut);
    });
    return as_tuple(found, given);
}

std::optional<nb::tuple> small_failures(const System& system, Index max_order,
                                        const std::vector<double>& weights, bool list_nodes,
                                        nb::handle given) {
    if (!SmallFailures::can_find(system, max_order)) return std::nullopt;
    Failures found(weights, list_nodes);
    within(given, [&](Limits& limits) { SmallFailures(system, found, limits).find(max_order); });
    return as_tuple(found, given);
}

nb::tuple single_failures(const System& system, nb::handle given) {
    const SingleFailures found =
        within(given, [&](Limits& limits) { return SingleFailures(system, limits); });
    return nb::make_tuple(as_bytes(found.nodes), as_bytes(found.elements), as_bytes(found.firsts),
                          as_bytes(found.ends));
}

}  // namespace

void bind_system(nb::module_& module) {
    nb::class_<System>(module, "System");
    module.def("system", system_of);
    module.def("small_cut_sets", branch, nb::arg(), nb::arg().none(), nb::arg(), nb::arg());
    module.def("losses", losses);
    module.def("single_failures", single_failures);
    module.def("small_failures", small_failures);
}

}  // namespace fastmcs
