// Python's view of decision diagrams. engines/protocol.py states the interface.
#include <nanobind/ndarray.h>
#include <nanobind/stl/array.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/unique_ptr.h>

#include "bindings/python.hpp"
#include "diagram/cut_counts.hpp"
#include "diagram/pair_counts.hpp"
#include "diagram/pair_sums.hpp"
#include "diagram/pair_table.hpp"
#include "supply/supply.hpp"

namespace fastmcs {
namespace {

using ByElement = nb::ndarray<const double, nb::ndim<1>, nb::c_contig>;
using ByElementAndTime = nb::ndarray<const double, nb::ndim<2>, nb::c_contig>;

// An array's numbers, by Python's buffer protocol. nanobind's own way costs as much as a small
// sweep.
class Numbers {
  public:
    Numbers(nb::handle array, std::size_t count) {
        if (PyObject_GetBuffer(array.ptr(), &view_, PyBUF_C_CONTIGUOUS | PyBUF_FORMAT))
            throw nb::python_error();
        if (!std::strcmp(view_.format, "d") && std::size_t(view_.len) == count * sizeof(double))
            return;
        PyBuffer_Release(&view_);
        throw nb::index_error();
    }
    Numbers(const Numbers&) = delete;
    ~Numbers() { PyBuffer_Release(&view_); }

    double operator[](Index i) const { return static_cast<const double*>(view_.buf)[i]; }

  private:
    Py_buffer view_;
};

std::vector<Chance> chances_of(const System& system, nb::handle up, nb::handle down) {
    const Numbers ups(up, system.elements), downs(down, system.elements);
    std::vector<Chance> chances(system.elements);
    for (Index e = 0; e < system.elements; ++e) chances[e] = {ups[e], downs[e]};
    return chances;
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

// The lowest word comes first.
nb::object as_number(const std::vector<Word>& words) {
    nb::object number = nb::int_(0);
    for (auto word = words.rbegin(); word != words.rend(); ++word)
        number = (number << nb::int_(64)) + nb::int_(*word);
    return number;
}

nb::list count_in_diagram(const System& system, std::optional<Index> max_order, bool by_order,
                          std::size_t most_nodes, nb::handle given) {
    const auto counts = within(given, [&](Limits& limits) {
        return CutCounts(system, most_nodes, limits)
            .count(max_order.value_or(none), !by_order && !max_order, limits);
    });
    nb::list numbers;
    for (const std::vector<Word>& words : counts) numbers.append(as_number(words));
    return numbers;
}

nb::list pair_counts(const System& system, double most_states, nb::handle given) {
    const auto counts = within(
        given, [&](Limits& limits) { return PairCounts(system, most_states, limits).counts; });
    const std::size_t nodes = system.graph.nodes;
    nb::list numbers;
    for (std::size_t source = 0; source < nodes; ++source) {
        for (std::size_t target = source + 1; target < nodes; ++target) {
            const PairCounts::Number count = counts[source * nodes + target];
            numbers.append(as_number({Word(count), Word(count >> 64)}));
        }
    }
    return numbers;
}

void bind_sweep(nb::module_& module) {
    module.def("sweep", [](const System& system, nb::handle up, nb::handle down, nb::handle given) {
        std::vector<Chance> chances = chances_of(system, up, down);
        return within(
            given, [&](Limits& limits) { return new Sweep(system, std::move(chances), limits); });
    });
    nb::class_<Sweep>(module, "Sweep")
        .def_prop_ro("steps", [](const Sweep& sweep) { return sweep.plan().steps.size(); })
        .def_prop_ro("width", [](const Sweep& sweep) { return sweep.plan().slots; })
        .def("run",
             [](const Sweep& sweep, std::size_t most_kept, double most_visited, nb::handle given) {
                 const Sweep::Result result = within(given, [&](Limits& limits) {
                     return sweep.run(most_kept, most_visited, limits);
                 });
                 return nb::make_tuple(result.disconnected, result.connected, result.dropped);
             });
}

void bind_shared_diagram(nb::module_& module) {
    module.def("shared_diagram", [](const System& system, nb::handle up, nb::handle down,
                                    std::size_t most_kept, double most_size, nb::handle given) {
        const std::vector<Chance> chances = chances_of(system, up, down);
        return within(given, [&](Limits& limits) {
            return new SharedDiagram(system, Plan(system, 6e8, limits), chances, most_kept,
                                     most_size, limits);
        });
    });
    nb::class_<SharedDiagram>(module, "SharedDiagram")
        .def_ro("size", &SharedDiagram::size)
        .def_ro("is_exact", &SharedDiagram::is_exact)
        .def("table",
             [](const SharedDiagram& diagram, std::array<double, 3> worth, Index threads,
                nb::handle given) {
                 return as_bytes(within(given, [&](Limits& limits) {
                     return PairTable(diagram, {worth[0], worth[1], worth[2]}, limits)
                         .all(threads, limits);
                 }));
             })
        .def("sums", [](const SharedDiagram& diagram, nb::handle given) {
            const PairSums sums =
                within(given, [&](Limits& limits) { return pair_sums(diagram, limits); });
            return nb::make_tuple(sums.unavailability, sums.if_failed, sums.if_perfect,
                                  sums.birnbaum);
        });
}

void bind_supply(nb::module_& module) {
    const auto make = [](const System& system, nb::handle up, nb::handle down,
                         std::vector<double> frequencies) {
        return new Supply(system, {chances_of(system, up, down), std::move(frequencies)});
    };
    module.def("supply", make, nb::keep_alive<0, 1>());
    nb::class_<Supply>(module, "Supply")
        .def("rows",
             [](const Supply& supply) {
                 return nb::make_tuple(supply.least, supply.most, supply.rate);
             })
        .def("sweep_whole",
             [](Supply& supply, double effort, nb::handle given) {
                 within(given, [&](Limits& limits) { supply.sweep_whole(effort, limits); });
             })
        .def("sweep_balls", [](Supply& supply, const Indices& open, Index size,
                               std::size_t most_kept, Index threads, nb::handle given) {
            within(given, [&](Limits& limits) {
                supply.sweep_balls(open, size, most_kept, threads, limits);
            });
        });
}

}  // namespace

void bind_diagram(nb::module_& module) {
    nb::register_exception_translator([](const std::exception_ptr& thrown, void*) {
        try {
            std::rethrow_exception(thrown);
        } catch (const TooWide&) {
            const auto protocol = nb::module_::import_("fastmcs.engines.protocol");
            PyErr_SetNone(protocol.attr("TooWideError").ptr());
        }
    });
    bind_sweep(module);
    bind_shared_diagram(module);
    bind_supply(module);
    module.def("count_in_diagram", count_in_diagram, nb::arg(), nb::arg().none(), nb::arg(),
               nb::arg(), nb::arg());
    module.def("pair_counts", pair_counts);
    module.def("bdd", [](const System& system, std::size_t most_nodes, nb::handle given) {
        return within(given, [&](Limits& limits) { return new Bdd(system, most_nodes, limits); });
    });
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
        .def(
            "stream",
            [](const Zdd& cuts, std::optional<Index> max_order) -> std::unique_ptr<CutStream> {
                return std::make_unique<Zdd::Walk>(cuts, max_order.value_or(none));
            },
            nb::arg().none(), nb::keep_alive<0, 1>())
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
