// The native twin of engines/keeps_hash.py, which says what it is for.
#include "bindings/python.hpp"

namespace fastmcs {
namespace {

struct KeepsHash {
    PyObject object;
    bool is_hashed;  // Python fills a new object with zeros
    Py_hash_t hash;
};

Py_hash_t hash_of(PyObject* self) {
    KeepsHash& kept = *reinterpret_cast<KeepsHash*>(self);
    if (!kept.is_hashed) {
        const nb::object identity = nb::steal(PyObject_GetAttrString(self, "_identity"));
        kept.hash = identity ? PyObject_Hash(identity.ptr()) : -1;
        kept.is_hashed = kept.hash != -1;  // which stands for an error
    }
    return kept.hash;
}

}  // namespace

// It is made without nanobind, whose classes cannot be pickled or given slots as Python's own can.
void bind_keeps_hash(nb::module_& module) {
    static PyType_Slot slots[] = {{Py_tp_hash, reinterpret_cast<void*>(hash_of)}, {0, nullptr}};
    static PyType_Spec spec = {"fastmcs._core.KeepsHash", sizeof(KeepsHash), 0,
                               Py_TPFLAGS_DEFAULT | Py_TPFLAGS_BASETYPE, slots};
    const nb::object type = nb::steal(PyType_FromSpec(&spec));
    if (!type) throw nb::python_error();
    module.attr("KeepsHash") = type;
}

}  // namespace fastmcs
