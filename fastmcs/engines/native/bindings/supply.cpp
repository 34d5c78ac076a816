// Python's view of every node's supply. engines/protocol.py states the interface.

#include "supply/supply.hpp"
#include "bindings/python.hpp"

namespace fastmcs {
namespace {

Supply* supply_of(const System& system, ByElement up, ByElement down, ByElement frequencies,
                  nb::handle given) {
    for (const ByElement* numbers : {&up, &down, &frequencies})
        if (numbers->size() != system.elements) throw nb::index_error();
    std::vector<Odds> odds;
    for (Index e = 0; e < system.elements; ++e)
        odds.push_back({{up(e), -frequencies(e)}, {down(e), frequencies(e)}});
    return within(given,
                  [&](Limits& limits) { return new Supply(system, std::move(odds), limits); });
}

nb::bytes rows(const Supply& supply) {
    std::vector<double> numbers;
    for (const Bounds& bounds : supply.by_node())
        numbers.insert(numbers.end(), {bounds.least.value, bounds.most, bounds.least.slope});
    return as_bytes(numbers);
}

void sweep_blocks(Supply& supply, const Indices& open, double tolerance, double gap, double effort,
                  nb::handle given) {
    within(given,
           [&](Limits& limits) { supply.sweep_blocks(open, {tolerance, gap}, effort, limits); });
}

void sweep_balls(Supply& supply, const Indices& open, double tolerance, double gap, Index size,
                 Index threads, nb::handle given) {
    within(given, [&](Limits& limits) {
        supply.sweep_balls(open, {tolerance, gap}, BallSize(size), threads, limits);
    });
}

void sweep_from_stand_ins(Supply& supply, const Indices& open, double tolerance, double gap,
                          Index size, nb::handle given) {
    within(given, [&](Limits& limits) {
        supply.sweep_from_stand_ins(open, {tolerance, gap}, BallSize(size), limits);
    });
}

void sweep_unfactored(Supply& supply, double effort, nb::handle given) {
    within(given, [&](Limits& limits) { supply.sweep_unfactored(effort, limits); });
}

}  // namespace

void bind_supply(nb::module_& module) {
    nb::class_<Supply>(module, "Supply")
        .def("rows", rows)
        .def("sweep_blocks", sweep_blocks)
        .def("sweep_balls", sweep_balls)
        .def("sweep_from_stand_ins", sweep_from_stand_ins)
        .def("sweep_unfactored", sweep_unfactored);
    module.def("supply", supply_of, nb::keep_alive<0, 1>());
}

}  // namespace fastmcs
