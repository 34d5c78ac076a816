// Python's view of families and the path-based methods. engines/protocol.py states the interface.
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>

#include <numeric>

#include "bindings/frozensets.hpp"
#include "bindings/labels.hpp"
#include "bindings/python.hpp"
#include "methods/fast_mcs.hpp"
#include "methods/registry.hpp"

namespace fastmcs {
namespace {

// `members` holds the sets one after the other.
Packed pack(const Indices& sizes, const Indices& members, Index universe) {
    if (std::accumulate(sizes.begin(), sizes.end(), std::size_t{0}) != members.size() ||
        std::any_of(members.begin(), members.end(), [&](Index e) { return e >= universe; }))
        throw nb::index_error();
    return with_set_type(universe, [&](auto empty) {
        Family<decltype(empty)> sets;
        auto next = members.begin();
        for (Index size : sizes) {
            auto set = empty;
            if constexpr (is_sparse<decltype(set)>) set.members.reserve(size);
            while (size--) set.add(*next++);
            sets.push_back(std::move(set));
        }
        return Packed{universe, std::move(sets)};
    });
}

Packed take(const Packed& packed, nb::bytes rows) {
    return with_set_type(packed.universe, [&](auto set) {
        using Set = decltype(set);
        Family<Set> picked;
        picked.reserve(as_indices(rows).size());
        const auto pick = [&](const auto& sets) {
            const std::size_t size = sets.size();
            for (Index row : as_indices(rows)) {
                if (row >= size) throw nb::index_error();
                picked.push_back(converted<Set>(sets[row]));
            }
        };
        std::visit(pick, packed.sets);
        return Packed{packed.universe, std::move(picked)};
    });
}

template <class Visit>
void each_row(const Packed& packed, std::size_t start, std::size_t stop, Visit visit) {
    const auto walk = [&](const auto& sets) {
        for (std::size_t row = start, end = std::min(stop, sets.size()); row < end; ++row)
            visit(sets[row]);
    };
    std::visit(walk, packed.sets);
}

Frozensets frozensets(const Packed& packed, std::size_t start, std::size_t stop, nb::list labels) {
    return {packed, start, stop, labels};
}

std::pair<nb::bytes, nb::bytes> flat(const Packed& packed, std::size_t start, std::size_t stop) {
    Indices sizes, members;
    each_row(packed, start, stop, [&](const auto& set) {
        sizes.push_back(set.size());
        set.each([&](Index e) { members.push_back(e); });
    });
    return {as_bytes(sizes), as_bytes(members)};
}

void sort(Packed& packed, nb::handle given) {
    within(given, [&](Limits& limits) {
        std::visit(
            [&](auto& sets) {
                if constexpr (std::is_same_v<decltype(sets), Listed&>)
                    sets.sort(limits);
                else
                    sort_canonically<Member<decltype(sets)>>(sets, packed.universe, limits);
            },
            packed.sets);
    });
}

Packed from_paths(const std::string& method, const Packed& paths, std::optional<Index> max_order,
                  nb::handle given, Index calls) {
    const PathMethod& run = path_methods().at(method);
    return repeated(calls, given,
                    [&](Limits& limits) { return run(paths, max_order.value_or(none), limits); });
}

Packed unions(const Packed& left, const Packed& right, nb::handle given) {
    if (left.universe != right.universe) throw nb::value_error("the universes differ");
    return within(given, [&](Limits& limits) { return minimal_unions(left, right, limits); });
}

std::vector<std::string> vector_path_names() {
    std::vector<std::string> names;
    for (const auto& path : vector_paths) names.push_back(path.name);
    return names;
}

void use_vector_path(const std::string& name) {
    for (const auto& path : vector_paths)
        if (name == path.name) return vector_path.store(&path);
    throw nb::value_error("this processor has no such vector path");
}

}  // namespace

void bind_methods(nb::module_& module) {
    static const PyType_Slot iterating[] = {
        {Py_tp_iter, reinterpret_cast<void*>(PyObject_SelfIter)},
        {Py_tp_iternext, reinterpret_cast<void*>(Frozensets::next_of)},
        {0, nullptr}};
    nb::class_<Frozensets>(module, "Frozensets", nb::type_slots(iterating));
    nb::class_<Packed>(module, "Packed")
        .def("__len__", &Packed::size)
        .def("sort", sort)
        .def("take", take)
        .def("frozensets", frozensets, nb::keep_alive<0, 1>())
        .def("flat", flat);
    module.def("pack", pack);
    module.def("pack_labelled", pack_labelled);

    module.def("from_paths", from_paths, nb::arg(), nb::arg(), nb::arg().none(), nb::arg(),
               nb::arg("calls") = 1);
    module.def("minimal_unions", unions);
    module.def("cuts_and_comparisons", [](const Packed& paths, nb::handle given) {
        return within(given, [&](Limits& limits) { return cuts_and_comparisons(paths, limits); });
    });

    module.def("vector_paths", vector_path_names);
    module.def("vector_path", [] { return vector_path.load()->name; });
    module.def("use_vector_path", use_vector_path);
}

}  // namespace fastmcs
