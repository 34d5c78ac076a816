// Python's view of BDDs and ZDDs. engines/protocol.py states the interface.
#include <nanobind/stl/array.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/unique_ptr.h>

#include "bindings/python.hpp"
#include "diagram/cut_counts.hpp"
#include "diagram/zdd_walk.hpp"
#include "formula/solve.hpp"

namespace fastmcs {
namespace {

using ByElementAndTime = nb::ndarray<const double, nb::ndim<2>, nb::c_contig>;

Modules of_connection(const System& system, std::size_t most_nodes, const Indices& order,
                      nb::handle given) {
    return within(given, [&](Limits& limits) {
        Modules found{system.elements, {}, most_nodes};
        found.parts.push_back(bdd_of(system, most_nodes, limits, order));
        return found;
    });
}

Indices sweep_order(const System& system, nb::handle given) {
    return within(given, [&](Limits& limits) {
        return VertexOrder(system.graph, std::vector<char>(system.size(), true))
            .best(3e7, 2, limits);
    });
}

Indices copied(nb::handle array) {
    const nb::bytes bytes(array.attr("tobytes")());
    return {as_indices(bytes).begin(), as_indices(bytes).end()};
}

Modules of_formula(nb::handle formula, std::optional<Index> failures, int beyond,
                   std::size_t most_nodes, nb::handle given) {
    const Formula gates{nb::cast<Index>(formula.attr("events")), copied(formula.attr("needed")),
                        Adjacency(copied(formula.attr("sizes")), copied(formula.attr("inputs"))),
                        nb::cast<Index>(formula.attr("top"))};
    const bool is_coherent = nb::cast<bool>(formula.attr("is_coherent"));
    const Indices places = copied(formula.attr("places"));
    return within(given, [&](Limits& limits) {
        const Functions::Truncation truncation{failures.value_or(none), Literal(beyond)};
        return std::move(Solver(gates, is_coherent, places, truncation, most_nodes, limits).result);
    });
}

std::vector<double> probability(const Modules& diagram, bool connection, ByElementAndTime up,
                                ByElementAndTime down, nb::handle given) {
    return within(given, [&](Limits& limits) {
        const std::size_t times = up.shape(1);
        std::vector<double> results;
        const auto evaluate = [&](auto lanes) {
            const auto column = [&](const ByElementAndTime& table) {
                return [&, first = table.data() + results.size()](Index e, std::size_t lane) {
                    return first[e * times + lane];
                };
            };
            while (results.size() + lanes <= times)
                for (double result : diagram.probability<lanes()>(
                         connection ? connected : disconnected, column(up), column(down), limits))
                    results.push_back(result);
        };
        evaluate(std::integral_constant<std::size_t, 8>{});
        evaluate(std::integral_constant<std::size_t, 1>{});
        return results;
    });
}

nb::tuple decisions(const Modules& connection) {
    const Bdd& diagram = connection.parts.back();
    Indices numbers;
    for (Index i = undecided; i < diagram.nodes.size(); ++i) {
        const auto [level, up, down] = diagram.nodes[i];
        numbers.insert(numbers.end(), {diagram.elements[level], up, down});
    }
    return nb::make_tuple(as_bytes(numbers), diagram.root);
}

template <class Count>
nb::list counted(nb::handle given, Count count) {
    nb::list numbers;
    for (const std::vector<Word>& words : within(given, count)) numbers.append(as_number(words));
    return numbers;
}

nb::list count_in_diagram(const System& system, std::optional<Index> max_order, bool by_order,
                          std::size_t most_nodes, nb::handle given) {
    return counted(given, [&](Limits& limits) {
        return count_cut_sets(system, max_order.value_or(none), !by_order && !max_order, most_nodes,
                              limits);
    });
}

nb::list count(const Zdd& cuts, std::optional<Index> max_order, bool by_order, nb::handle given) {
    return counted(given, [&](Limits& limits) {
        return CutCounts(cuts, std::vector<Ways>(cuts.universe, {1}))
            .count(max_order.value_or(none), !by_order && !max_order, limits);
    });
}

std::unique_ptr<CutStream> stream(const Zdd& cuts, Index least_order,
                                  std::optional<Index> max_order, std::vector<double> weights,
                                  double cutoff, nb::handle given) {
    return within(given, [&](Limits& limits) {
        return std::make_unique<ZddWalk>(cuts, least_order, max_order.value_or(none),
                                         std::move(weights), cutoff, limits);
    });
}

}  // namespace

void bind_bdd(nb::module_& module) {
    nb::class_<Zdd>(module, "Zdd")
        .def("stream", stream, nb::arg(), nb::arg().none(), nb::arg(), nb::arg(), nb::arg(),
             nb::keep_alive<0, 1>())
        .def("count", count, nb::arg().none(), nb::arg(), nb::arg())
        .def("weigh",
             [](const Zdd& cuts, ByElement weights, nb::handle given) {
                 return within(given,
                               [&](Limits& limits) { return cuts.weigh(weights.data(), limits); });
             })
        .def("smallest_orders",
             [](const Zdd& cuts, nb::handle given) {
                 return within(given, [&](Limits& limits) { return cuts.smallest_orders(limits); });
             })
        .def("heaviest",
             [](const Zdd& cuts, ByElement weights, std::size_t count, nb::handle given) {
                 return within(given, [&](Limits& limits) {
                     return cuts.heaviest(weights.data(), count, limits);
                 });
             });
    nb::class_<Modules>(module, "Bdd")
        .def("probability", probability)
        .def("decisions", decisions)
        .def("conditionals",
             [](const Modules& diagram, ByElement up, ByElement down, nb::handle given) {
                 return within(given, [&](Limits& limits) {
                     return diagram.conditionals(up.data(), down.data(), limits);
                 });
             })
        .def("cuts", [](const Modules& diagram, nb::handle given) {
            return within(given, [&](Limits& limits) { return cut_sets_of(diagram, limits); });
        });
    module.def("bdd", of_connection);
    module.def("sweep_order", sweep_order);
    module.def("count_in_diagram", count_in_diagram, nb::arg(), nb::arg().none(), nb::arg(),
               nb::arg(), nb::arg());
    module.def("bdd_of_formula", of_formula, nb::arg(), nb::arg().none(), nb::arg(), nb::arg(),
               nb::arg());
}

}  // namespace fastmcs
