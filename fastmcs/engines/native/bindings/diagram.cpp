// Python's view of sweeps and of the diagrams for all pairs. engines/protocol.py states the
// interface.
#include <nanobind/stl/array.h>
#include <nanobind/stl/pair.h>

#include "bindings/python.hpp"
#include "diagram/pair_counts.hpp"
#include "diagram/pair_sums.hpp"
#include "diagram/pair_table.hpp"

namespace fastmcs {
namespace {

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
             [](const SharedDiagram& diagram, std::array<double, 3> pair_values, Index threads,
                nb::handle given) {
                 return as_bytes(within(given, [&](Limits& limits) {
                     return PairTable(diagram, {pair_values[0], pair_values[1], pair_values[2]},
                                      limits)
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
    module.def("pair_counts", pair_counts);
}

}  // namespace fastmcs
