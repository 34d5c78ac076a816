#include "bindings/python.hpp"

NB_MODULE(_core, module) {
    module.doc() = "The native engine of fastmcs.";
    nanobind::set_leak_warnings(false);
    fastmcs::bind_graph(module);
    fastmcs::bind_methods(module);
    fastmcs::bind_separators(module);
    fastmcs::bind_system(module);
    fastmcs::bind_diagram(module);
    fastmcs::bind_bdd(module);
    fastmcs::bind_supply(module);
    fastmcs::bind_keeps_hash(module);
}
