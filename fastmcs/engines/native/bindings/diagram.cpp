// Python's view of decision diagrams. engines/protocol.py states the interface.
#include <nanobind/ndarray.h>
#include <nanobind/stl/array.h>
#include <nanobind/stl/pair.h>

#include "bindings/python.hpp"
#include "diagram/zdd.hpp"
#include "separators/searcher.hpp"

namespace fastmcs {
namespace {

using ByElement = nb::ndarray<const double, nb::ndim<1>, nb::c_contig>;
using ByElementAndTime = nb::ndarray<const double, nb::ndim<2>, nb::c_contig>;

Bdd* build(const Searcher& searcher, Index source, Index target, bool terminals_fail,
           nb::handle given) {
    return within(given, [&](Limits& limits) {
        return new Bdd(searcher.graph, source, target, terminals_fail, limits);
    });
}

std::vector<double> probability(const Bdd& diagram, bool connection, ByElementAndTime up,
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

}  // namespace

void bind_diagram(nb::module_& module) {
    module.def("bdd", build);
    nb::class_<Bdd>(module, "Bdd")
        .def("probability", probability)
        .def("conditionals",
             [](const Bdd& diagram, ByElement up, ByElement down, nb::handle given) {
                 return within(given, [&](Limits& limits) {
                     return diagram.conditionals(up.data(), down.data(), limits);
                 });
             })
        .def("cuts", [](const Bdd& diagram, nb::handle given) {
            return within(given, [&](Limits& limits) { return new Zdd(diagram, limits); });
        });
    nb::class_<Zdd>(module, "Zdd")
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
}

}  // namespace fastmcs
