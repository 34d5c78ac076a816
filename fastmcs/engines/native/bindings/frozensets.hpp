// Python's iterator over some rows of a family, as frozensets of their labels.
#pragma once

#include "base/family.hpp"
#include "bindings/python.hpp"

namespace fastmcs {

class Frozensets {
  public:
    Frozensets(const Packed& packed, std::size_t start, std::size_t stop, nb::list labels)
        : packed_(packed), row_(start), stop_(std::min(stop, packed.size())), labels_(labels) {
        if (labels.size() < packed.universe) throw nb::index_error();
    }

    // Python's own protocol, which needs no exception to end.
    static PyObject* next_of(PyObject* self) try {
        return nb::inst_ptr<Frozensets>(self)->next().release().ptr();
    } catch (nb::python_error& error) {
        error.restore();
        return nullptr;
    } catch (const std::bad_alloc&) {
        return PyErr_NoMemory();
    }

  private:
    nb::object next() {
        if (row_ >= stop_) return {};
        nb::object frozen = nb::steal(PyFrozenSet_New(nullptr));
        if (!frozen) throw nb::python_error();
        const auto add = [&](Index e) {
            if (PySet_Add(frozen.ptr(), PyList_GET_ITEM(labels_.ptr(), e)))
                throw nb::python_error();
        };
        std::visit([&](const auto& sets) { sets[row_++].each(add); }, packed_.sets);
        return frozen;
    }

    const Packed& packed_;
    std::size_t row_, stop_;
    nb::list labels_;
};

}  // namespace fastmcs
