// Graphs made straight from networkx's dictionaries, as Python's own loop costs more than many a
// search. sets/encoding.py describes the numbering.
#include <nanobind/stl/pair.h>

#include <set>

#include "bindings/python.hpp"
#include "separators/searcher.hpp"

namespace fastmcs {
namespace {

Searcher* searcher_of(Adjacency ahead, Index nodes, Index first_element, bool directed) {
    Adjacency behind = directed ? ahead.reversed() : ahead;
    return new Searcher(Graph{std::move(ahead), std::move(behind), nodes, first_element, directed});
}

template <class Visit>
void each_item(nb::handle mapping, Visit visit) {
    if (PyDict_CheckExact(mapping.ptr())) {
        PyObject *key, *value;
        for (Py_ssize_t at = 0; PyDict_Next(mapping.ptr(), &at, &key, &value);)
            visit(nb::handle(key), nb::handle(value));
    } else {  // a view
        for (const nb::handle key : mapping) visit(key, nb::object(mapping[key]));
    }
}

Index number_of(nb::handle node, nb::handle index) {
    PyObject* number = PyDict_GetItemWithError(index.ptr(), node.ptr());
    if (!number) throw nb::key_error("a neighbour is not among the nodes");
    return PyLong_AsLong(number);
}

Searcher* of_nodes(nb::handle neighbours, nb::dict index, bool directed) {
    Adjacency ahead;
    for (const auto [node, number] : index) {
        each_item(nb::object(neighbours[node]), [&](nb::handle other, nb::handle) {
            if (const Index head = number_of(other, index); head != ahead.size()) ahead.add(head);
        });
        ahead.close();
    }
    return searcher_of(std::move(ahead), index.size(), 0, directed);
}

nb::tuple of_links(nb::handle neighbours, nb::dict index, Index first_element, bool directed,
                   bool has_keys) {
    const Index nodes = index.size();
    nb::list links;
    Adjacency tails, heads;  // by link
    each_item(neighbours, [&](nb::handle node, nb::handle near) {
        const Index u = number_of(node, index);
        each_item(near, [&](nb::handle other, nb::handle keys) {
            const Index v = number_of(other, index);
            if (directed ? v == u : v <= u) return;
            const auto add = [&](auto... key) {
                links.append(nb::make_tuple(node, other, key...));
                tails.add(u);
                (directed ? heads : tails).add(v);
                tails.close();
                heads.close();
            };
            if (!has_keys) return add();
            for (const nb::handle key : keys) add(key);
        });
    });
    Adjacency ahead = tails.reversed(nodes).raised_by(nodes);
    for (Index link = 0; link < tails.size(); ++link, ahead.close())
        for (Index v : (directed ? heads : tails)[link]) ahead.add(v);
    return nb::make_tuple(nb::cast(searcher_of(std::move(ahead), nodes, first_element, directed),
                                   nb::rv_policy::take_ownership),
                          links);
}

Searcher* merged(const Searcher& searcher, const Indices& sources, const Indices& targets) {
    const Graph& graph = searcher.graph;
    Indices stand_in(graph.size()), listed_by(graph.size(), none);
    std::iota(stand_in.begin(), stand_in.end(), 0);
    for (const Indices* end : {&sources, &targets})
        for (Index v : *end) stand_in.at(v) = end->front();
    const Adjacency members = Adjacency(Indices(graph.size(), 1), stand_in).reversed();
    Adjacency ahead;
    for (Index v = 0; v < graph.size(); ++v, ahead.close()) {
        listed_by[v] = v;
        for (Index member : members[v])
            for (Index u : graph.ahead[member])
                if (std::exchange(listed_by[stand_in[u]], v) != v) ahead.add(stand_in[u]);
    }
    return searcher_of(std::move(ahead), graph.nodes, graph.first_element, graph.directed);
}

using Arcs = std::vector<std::pair<Index, Index>>;

Searcher* rewired(const Searcher& searcher, const Arcs& removed, const Arcs& added, bool directed) {
    const Graph& graph = searcher.graph;
    std::vector<std::set<Index>> heads(graph.size());
    for (Index v = 0; v < graph.size(); ++v)
        heads[v].insert(graph.ahead[v].begin(), graph.ahead[v].end());
    for (const auto& [tail, head] : removed) heads.at(tail).erase(head);
    for (const auto& [tail, head] : added) heads.at(tail).insert(head);
    Adjacency ahead;
    for (const auto& list : heads) {
        for (Index head : list) ahead.add(head);
        ahead.close();
    }
    return searcher_of(std::move(ahead), graph.nodes, graph.first_element, directed);
}

}  // namespace

void bind_graph(nb::module_& module) {
    nb::class_<Searcher>(module, "Graph");
    module.def("graph_of_nodes", of_nodes);
    module.def("graph_of_links", of_links);
    module.def("merged", merged);
    module.def("rewired", rewired);
}

}  // namespace fastmcs
