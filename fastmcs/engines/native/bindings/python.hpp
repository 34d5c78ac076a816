// What the bindings share.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/vector.h>

#include "base/limits.hpp"
#include "base/sets.hpp"

namespace fastmcs {

namespace nb = nanobind;

using ByElement = nb::ndarray<const double, nb::ndim<1>, nb::c_contig>;

// Runs `work` without the GIL, within the limits that Python has `given`. The GIL is taken back
// briefly to check them and to act on Ctrl-C; what either raises unwinds the work.
template <class Work>
auto within(nb::handle given, Work work) {
    const auto check = [given](double bytes) {
        nb::gil_scoped_acquire gil;
        if (PyErr_CheckSignals()) throw nb::python_error();
        given.attr("check")(bytes);
    };
    const auto threads = [given] {
        nb::gil_scoped_acquire gil;
        return nb::cast<std::size_t>(given.attr("threads")());
    };
    Limits limits(check, threads);
    nb::gil_scoped_release released;
    return work(limits);
}

// As `within`, but `calls` times over: a benchmark times searches that are shorter than Python's
// call.
template <class Work>
auto repeated(Index calls, nb::handle given, Work work) {
    return within(given, [&](Limits& limits) {
        while (calls-- > 1) work(limits);
        return work(limits);
    });
}

template <class Array>
nb::bytes as_bytes(const Array& array) {
    return nb::bytes(array.data(), array.size() * sizeof(array[0]));
}

// Reads in place what `as_bytes` made of Indices.
inline IndexRange as_indices(const nb::bytes& bytes) {
    const Index* first = static_cast<const Index*>(bytes.data());
    return {first, first + bytes.size() / sizeof(Index)};
}

// The lowest word comes first.
inline nb::object as_number(const std::vector<Word>& words) {
    nb::object number = nb::int_(0);
    for (auto word = words.rbegin(); word != words.rend(); ++word)
        number = (number << nb::int_(64)) + nb::int_(*word);
    return number;
}

void bind_graph(nb::module_& module);
void bind_methods(nb::module_& module);
void bind_separators(nb::module_& module);
void bind_system(nb::module_& module);
void bind_diagram(nb::module_& module);
void bind_bdd(nb::module_& module);
void bind_supply(nb::module_& module);
void bind_keeps_hash(nb::module_& module);

}  // namespace fastmcs
