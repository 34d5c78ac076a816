// Numbers the labels in Python's collections. Done in Python, that takes longer than most searches.
#pragma once

#include "base/family.hpp"
#include "bindings/python.hpp"

namespace fastmcs {

// Labels get their numbers in the order in which they are first seen.
class Labels {
  public:
    Indices numbers_of(nb::handle collection) {
        const nb::object items = nb::steal(PySequence_Fast(collection.ptr(), "not a collection"));
        if (!items || PyErr_CheckSignals()) throw nb::python_error();
        Indices numbers(PySequence_Fast_GET_SIZE(items.ptr()));
        for (std::size_t i = 0; i < numbers.size(); ++i) {
            if (std::size_t(PySequence_Fast_GET_SIZE(items.ptr())) != numbers.size())
                throw std::runtime_error("A path changed its size while it was being read.");
            numbers[i] = number_of(PySequence_Fast_GET_ITEM(items.ptr(), i));
        }
        return numbers;
    }

    Index number_of(PyObject* label) {
        int overflows;
        const long value =
            PyLong_CheckExact(label) ? PyLong_AsLongAndOverflow(label, &overflows) : -1;
        if (value < 0 || value >= largest_small) return from_dictionary(label);
        if (std::size_t(value) >= of_small_.size()) of_small_.resize(value + 1, none);
        if (of_small_[value] == none) of_small_[value] = from_dictionary(label);
        return of_small_[value];
    }

    nb::dict numbers;

  private:
    static constexpr long largest_small = 1 << 16;

    Index from_dictionary(PyObject* label) {
        const nb::object kept = nb::borrow(label);  // its hash may run any code
        if (PyObject* known = PyDict_GetItemWithError(numbers.ptr(), label))
            return PyLong_AsLong(known);
        if (PyErr_Occurred()) throw nb::python_error();
        const Index number = numbers.size();
        numbers[kept] = number;
        return number;
    }

    Indices of_small_;  // by value, for the small whole numbers that most labels are
};

// The family, and its labels as `arrange` orders them.
inline std::pair<Packed, nb::list> pack_labelled(nb::list collections, nb::callable arrange) {
    Labels labels;
    std::vector<Indices> rows;
    for (std::size_t i = 0; i < collections.size(); ++i)
        rows.push_back(labels.numbers_of(nb::object(collections[i])));
    const nb::list arranged(arrange(labels.numbers));
    const Index universe = arranged.size();
    Indices place(labels.numbers.size());
    for (Index i = 0; i < universe; ++i)
        place.at(labels.number_of(nb::object(arranged[i]).ptr())) = i;

    const auto pack = [&](auto empty) {
        using Set = decltype(empty);
        Family<Set> sets;
        for (Indices& row : rows) {
            for (Index& e : row) e = place[e];
            sets.push_back(Set::of(std::move(row)));
        }
        return Packed{universe, std::move(sets)};
    };
    return {with_set_type(universe, pack), arranged};
}

}  // namespace fastmcs
