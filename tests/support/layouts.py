"""Seeded graphs, and the many ways in which people and programs write them."""

import io
import json
import random

import networkx as nx
import numpy as np
import pandas as pd

WORDS = "Ash Beech Birch Cedar Elm Fir Hazel Holly Larch Lime Maple Oak Pine Rowan Teak Yew"
NAMINGS = ["from 0", "from 1", "numbers", "words", "labels"]


def random_graph(seed, naming):
    """With weights, mostly connected, and with no node alone."""
    rng = random.Random(f"{seed} {naming}")
    size = rng.randint(3, 16)
    shape = rng.choice(["sparse", "sparse", "dense", "tree", "ring", "two tiers"])
    graph = {
        "sparse": lambda: nx.gnm_random_graph(size, size + rng.randint(0, size), rng),
        "dense": lambda: nx.gnp_random_graph(size, 0.7, rng),
        "tree": lambda: nx.random_labeled_tree(size, seed=rng),
        "ring": lambda: nx.cycle_graph(size),
        "two tiers": lambda: nx.complete_bipartite_graph(rng.randint(1, 2), size - 2 + (size < 4)),
    }[shape]()
    for node in list(nx.isolates(graph)):
        graph.add_edge(node, (node + 1) % size)
    names = {
        "from 0": range(99),
        "from 1": range(1, 99),
        "numbers": rng.sample(range(200), 17),
        "words": rng.sample([*WORDS.split(), "Willow"], 17),
        "labels": [f"R{i}" for i in range(1, 99)],
    }[naming]
    graph = nx.Graph(graph.edges) if shape == "two tiers" else graph  # less its attributes
    weight = rng.choice(
        [
            lambda: rng.randint(1, 9),
            lambda: rng.randint(50, 900),
            lambda: round(rng.uniform(1, 99), 2),
        ]
    )
    for _, _, data in graph.edges(data=True):
        data["weight"] = weight()
    return nx.relabel_nodes(graph, dict(enumerate(names))), rng


def table(rows, delimiter):
    return "".join(delimiter.join(map(str, row)) + "\n" for row in rows)


def links(graph, rng, weights=False):
    rows = [(u, v, w)[: 2 + weights] for u, v, w in graph.edges(data="weight")]
    if rng.random() < 0.5:
        rows = [(*rng.sample(row[:2], 2), *row[2:]) for row in rng.sample(rows, len(rows))]
    return rows


def by(write, **options):
    def written(graph, *_):
        file = io.BytesIO()
        write(graph, file, **options)
        return file.getvalue().decode()

    return written


def matrix(graph, rng, **options):
    return nx.to_pandas_adjacency(graph, weight=rng.choice([None, "weight"]), **options)


def savetxt(graph, rng, delimiter, **options):
    file = io.StringIO()
    np.savetxt(file, matrix(graph, rng, **options), rng.choice(["%.18e", "%g"]), delimiter)
    return file.getvalue()


def size(graph):
    return len(graph), graph.number_of_edges()


def places(graph, rng):
    return [(node, rng.randint(0, 999), rng.randint(0, 999)) for node in graph]


def cables(graph, rng):
    return [
        (u, f"eth{rng.randint(0, 9)}", v, f"eth{rng.randint(0, 9)}") for u, v in links(graph, rng)
    ]


def by_line(graph, rng, delimiter):
    number = {node: i for i, node in enumerate(graph, rng.randint(0, 1))}
    return table(([number[v] for v in graph[u]] for u in graph), delimiter)


# Each takes a graph, a source of chance and a delimiter.
PLAIN = {
    "links": lambda g, r, d: table(links(g, r), d),
    "weighted links": lambda g, r, d: table(links(g, r, True), d),
    "labelled links": lambda g, r, d: table(
        ((*e, r.choice(["fibre", "radio"])) for e in links(g, r)), d.replace(" ", ",")
    ),
    "headed links": lambda g, r, d: table([("source", "target", "km"), *links(g, r, True)], d),
    "nx.write_edgelist": by(nx.write_edgelist),
    "nx.write_weighted_edgelist": by(nx.write_weighted_edgelist),
    "nx.to_pandas_edgelist": lambda g, r, d: nx.to_pandas_edgelist(g).to_csv(
        index=r.random() < 0.5
    ),
}
OTHERS = {
    "unknown headings": lambda g, r, d: table([("here", "there"), *links(g, r)], d),
    "unknown headings, weighted": lambda g, r, d: table(
        [("here", "there", "km"), *links(g, r, True)], d
    ),
    "ids first": lambda g, r, d: table(((i, *e) for i, e in enumerate(links(g, r), 1)), d),
    "named ids first": lambda g, r, d: table(
        ((f"L{i}", *e) for i, e in enumerate(links(g, r), 1)), d
    ),
    "both ways": lambda g, r, d: table(g.to_directed().edges, d),
    "relation between": lambda g, r, d: table(((u, "link", v) for u, v in links(g, r)), d),
    "decimal commas": lambda g, r, d: table(
        ((u, v, f"{w:.1f}".replace(".", ",")) for u, v, w in links(g, r, True)), " "
    ),
    "percent comments": lambda g, r, d: "% links\n% of a network\n" + table(links(g, r), d),
    "percent comments without a space": lambda g, r, d: (
        "%links\n%made by hand\n" + table(links(g, r), d)
    ),
    "markdown": lambda g, r, d: "".join(
        f"| {u} | {v} |\n" for u, v in [("from", "to"), (":---", "---:"), *links(g, r)]
    ),
    "units below the headings": lambda g, r, d: table(
        [("from", "to", "length"), ("name", "name", "km"), *links(g, r, True)], d
    ),
    "a printed list": lambda g, r, d: str(list(g.edges(data=r.random() < 0.5))),
    "a tuple in each line": lambda g, r, d: "".join(f"{tuple(link)}\n" for link in links(g, r)),
    "pairs in JSON": lambda g, r, d: json.dumps(list(g.edges), indent=r.choice([None, 2])),
    "cables with the ports' names": lambda g, r, d: table(
        [("side_a_device", "side_a_name", "side_b_device", "side_b_name"), *cables(g, r)], d
    ),
    "counts and an end mark": lambda g, r, d: table([size(g), *links(g, r), (-1, -1)], d),
    "cables": lambda g, r, d: table(
        [("Local_Device", "Local_Port", "Remote_Device", "Remote_Port"), *cables(g, r)], d
    ),
    "cables without headings": lambda g, r, d: table(cables(g, r), d),
    "counts on one line": lambda g, r, d: table([size(g), *links(g, r, r.random() < 0.5)], d),
    "counts on two lines": lambda g, r, d: table(
        [*zip(size(g)), *links(g, r, r.random() < 0.5)], d
    ),
    "one count": lambda g, r, d: table([[r.choice(size(g))], *links(g, r, r.random() < 0.5)], d),
    "nodes, then links": lambda g, r, d: table(
        [size(g), *places(g, r), *links(g, r, r.random() < 0.5)], d
    ),
    "each after its count": lambda g, r, d: table(
        [[len(g)], *places(g, r), size(g)[1:], *links(g, r)], d
    ),
    "marked sections": lambda g, r, d: table([["[nodes]"], *zip(g), ["[links]"], *links(g, r)], d),
    "neighbours": lambda g, r, d: table(((u, *g[u]) for u in g), d),
    "neighbours after a colon": lambda g, r, d: "".join(f"{u}: " + table([g[u]], d) for u in g),
    "later neighbours": lambda g, r, d: table(
        (row for row in map(str.split, nx.generate_adjlist(g)) if row[1:]), d
    ),
    "nx.generate_adjlist": lambda g, r, d: "\n".join(nx.generate_adjlist(g, d)),
    "nx.write_adjlist": lambda g, r, d: by(nx.write_adjlist, delimiter=d)(g),
    "nx.write_multiline_adjlist": by(nx.write_multiline_adjlist),
    "nx.write_gml": by(nx.write_gml),
    "nx.write_graphml": by(nx.write_graphml),
    "nx.write_gexf": by(nx.write_gexf),
    "nx.write_pajek": by(nx.write_pajek),
    "nx.node_link_data": lambda g, *_: json.dumps(nx.node_link_data(g, edges="links")),
    "nx.adjacency_data": lambda g, *_: json.dumps(nx.adjacency_data(g)),
    "nx.cytoscape_data": lambda g, *_: json.dumps(nx.cytoscape_data(g)),
    "pandas links": lambda g, r, d: pd.DataFrame(links(g, r, r.random() < 0.5)).to_csv(
        index=r.random() < 0.5
    ),
    "pandas matrix": lambda g, r, d: matrix(g, r).to_csv(sep=d.replace(" ", ",")),
    "pandas matrix, names on top": lambda g, r, d: matrix(g, r).to_csv(sep=d, index=False),
    "pandas matrix, names on the left": lambda g, r, d: matrix(g, r).to_csv(sep=d, header=False),
    "pandas matrix as text": lambda g, r, d: matrix(g, r).to_string(),
    "pandas matrix with blanks": lambda g, r, d: matrix(g, r, nonedge=np.nan).to_csv(),
}
NAMELESS = {
    "np.savetxt": savetxt,
    "np.savetxt with inf": lambda g, r, d: savetxt(g, r, d, nonedge=np.inf),
    "np.savetxt with 9999": lambda g, r, d: savetxt(g, r, d, nonedge=9999),
    "np.savetxt with -1": lambda g, r, d: savetxt(g, r, d, nonedge=-1),
    "matrix after its size": lambda g, r, d: f"{len(g)}\n" + savetxt(g, r, d),
    "a printed matrix": lambda g, r, d: r.choice([str, repr])(
        nx.to_numpy_array(g, dtype=int, weight=None)
    ),
    "a lower triangle": lambda g, r, d: table(
        (row[: i + 1] for i, row in enumerate(matrix(g, r).to_numpy())), d
    ),
    "an upper triangle": lambda g, r, d: table(
        (row[i:] for i, row in enumerate(matrix(g, r).to_numpy())), d
    ),
    "neighbours by line": by_line,
}
LAYOUTS = PLAIN | OTHERS | NAMELESS


def cases(layout, seeds):
    """A graph, its text, and a name for the file."""
    for seed in seeds:
        for naming in NAMINGS:
            graph, rng = random_graph(seed, naming)
            delimiter = rng.choice(",, \t; ")
            text = LAYOUTS[layout](graph, rng, delimiter)
            yield (
                graph,
                text,
                "net.csv" if delimiter == "," and "," in text and rng.random() < 0.5 else "net.txt",
            )


def is_same(found, graph, layout):
    if layout in NAMELESS:
        found = nx.relabel_nodes(
            found, dict(zip(sorted(found, key=lambda n: (len(n), n)), graph, strict=False))
        )
    nodes, edges = (
        [sorted(map(str, g)) for g in (found, graph)],
        [sorted(sorted(map(str, e)) for e in g.edges()) for g in (found, graph)],
    )
    return nodes[0] == nodes[1] and edges[0] == edges[1]
