"""One small network in every format: a square with the diagonal Köln-Ulm missing."""

import json
from itertools import pairwise

LINKS = [("Köln", "Bonn"), ("Bonn", "Ulm"), ("Ulm", "Jena"), ("Jena", "Köln"), ("Bonn", "Jena")]
NAMES = ["Köln", "Bonn", "Ulm", "Jena"]
NUMBERED = [(NAMES.index(u), NAMES.index(v)) for u, v in LINKS]


def lines(template, items):
    return "".join(template.format(*item) + "\n" for item in items)


NODES = list(enumerate(NAMES))
CSV = "source,target\n" + lines("{},{}", LINKS)
GML = (
    "graph [\n"
    + lines('  node [ id {0} label "{1}" Longitude {0}.5 Latitude 50 ]', NODES)
    + lines("  edge [ source {} target {} ]", NUMBERED)
    + "]\n"
)
GRAPHML = (
    '<?xml version="1.0" encoding="utf-8"?>\n'
    '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
    '<key id="l" for="node" attr.name="label" attr.type="string"/>\n'
    '<key id="x" for="node" attr.name="x" attr.type="double"/>\n'
    '<key id="y" for="node" attr.name="y" attr.type="int"><default>50</default></key>\n'
    '<graph edgedefault="undirected">\n'
    + lines('<node id="{0}"><data key="l">{1}</data><data key="x">{0}.5</data></node>', NODES)
    + lines('<edge source="{}" target="{}"/>', NUMBERED)
    + "</graph></graphml>\n"
)
SNDLIB = (
    "?SNDlib native format; type: network; version: 1.0\n# A comment (\nNODES (\n"
    + lines("  {1} ( {0}.5 50 )", NODES)
    + ")\n\nLINKS (\n"
    + lines("  {0}_{1} ( {0} {1} ) 0.00 0.00 0.00 1.00 ( 40.00 2.00 )", LINKS)
    + ")\n\nDEMANDS (\n  D1 ( Köln Ulm ) 1 5.00 UNLIMITED\n)\n"
)
SNDLIB_XML = (
    '<network xmlns="http://sndlib.zib.de/network"><networkStructure><nodes>\n'
    + lines('<node id="{1}"><coordinates><x>{0}.5</x><y>50</y></coordinates></node>', NODES)
    + "</nodes><links>\n"
    + lines('<link id="{0}_{1}"><source>{0}</source><target>{1}</target></link>', LINKS)
    + "</links></networkStructure></network>\n"
)
NODE_LINK = json.dumps(
    {
        "nodes": [{"id": i, "name": name, "pos": [i + 0.5, 50]} for i, name in NODES],
        "links": [{"source": u, "target": v} for u, v in NUMBERED],
    },
    ensure_ascii=False,
    indent=1,
)
PHYNWINFO_NODES = json.dumps(
    {i: [name, i + 0.5, 50] for i, name in NODES} | {9: [float("nan")] * 3}
)
PHYNWINFO_LINKS = json.dumps(
    {i: {"startNode": u, "endNode": v} for i, (u, v) in enumerate(LINKS + [e[::-1] for e in LINKS])}
)
MATRIX = ",Köln,Bonn,Ulm,Jena\nKöln,0,1,0,1\nBonn,1,0,1,1\nUlm,0,1,0,1\nJena,1,1,1,0\n"

FILES = {
    "net.csv": CSV,
    "net.txt": lines("{} {}", LINKS),
    "matrix.csv": MATRIX,
    "net.gml": GML,
    "net.graphml": GRAPHML,
    "sndlib.txt": SNDLIB,
    "sndlib.xml": SNDLIB_XML,
    "net.json": NODE_LINK,
}

FROM_1 = [(u + 1, v + 1) for u, v in NUMBERED]
ARCS = NUMBERED + [link[::-1] for link in NUMBERED]
FIBRES = [(NAMES[u], f"fibre {u}{v}", f"amplifier {u}{v}", NAMES[v]) for u, v in ARCS]
GNPY = {
    "elements": [
        {
            "uid": name,
            "type": "Roadm",
            "metadata": {"location": {"latitude": 50, "longitude": i + 0.5}},
        }
        for i, name in NODES
    ]
    + [{"uid": "trx", "type": "Transceiver"}]
    + [
        {"uid": run[1], "type": "Fiber", "params": {"length": 80, "length_units": "km"}}
        for run in FIBRES
    ]
    + [{"uid": run[2], "type": "Edfa"} for run in FIBRES],
    "connections": [
        {"from_node": a, "to_node": b}
        for run in [*FIBRES, ("Ulm", "trx", "Ulm")]
        for a, b in pairwise(run)
    ],
}
GEPHI = {
    "options": {"type": "undirected"},
    "nodes": [
        {"key": str(i), "attributes": {"label": name, "x": i + 0.5, "y": 50}} for i, name in NODES
    ],
    "edges": [
        {"key": "e", "source": str(u), "target": str(v), "attributes": {}} for u, v in NUMBERED
    ],
}
D3 = {
    "nodes": [{"id": name} for name in NAMES],
    "links": [{"source": u, "target": v} for u, v in NUMBERED],
}
OTHER_FILES = {
    "net.net": "% a comment\n*Vertices 4\n"
    + lines('{} "{}" 0.1 0.2', enumerate(NAMES, 1))
    + "*Edges\n"
    + lines("{} {} 2", FROM_1),
    "lists.net": "*Network n\n*Vertices 4\n"
    + lines("{} {}", enumerate(NAMES, 1))
    + "*Edgeslist\n1 2 4\n2 3 4\n3 4\n",
    "net.gexf": '<gexf xmlns="http://gexf.net/1.3"><graph>\n<nodes>\n'
    + lines('<node id="{}" label="{}"/>', NODES)
    + "</nodes><edges>\n"
    + lines('<edge source="{}" target="{}"/>', NUMBERED)
    + "</edges></graph></gexf>\n",
    "net.dot": '// a comment\nstrict graph "G" {\ngraph [rankdir=LR]; edge [km=5]\nsubgraph cluster_0 { "Köln":p1 -- Bonn -- Ulm }\n/* the rest */ Jena -- {Köln Bonn Ulm} [label=<a<b/>>];\nUlm -- Bonn\n}\n',
    "net.graph": "NODES 4\nlabel x y\n"
    + lines("{1} {0}.5 50", NODES)
    + "\nEDGES 10\nlabel src dest weight\n"
    + lines("e {} {} 1", ARCS),
    "gnpy.json": json.dumps(GNPY, ensure_ascii=False, indent=1),
    "gephi.json": json.dumps(GEPHI, ensure_ascii=False, indent=1),
    "d3.json": json.dumps(D3, ensure_ascii=False, indent=1),
    "net.clab.yml": "name: lab\ntopology:\n  nodes:\n"
    + lines("    {1}: {{kind: linux}}", NODES)
    + "  links:\n"
    + lines('    - endpoints: ["{}:eth1", "{}:eth2"]', LINKS[1:])
    + '    - endpoints: [{node: Köln, interface: e1}, {node: Bonn, interface: e1}]\n    - endpoints: ["Ulm:e9", "host:ulm"]\n',
    "net.sif": "Köln link Bonn Jena\nBonn link Ulm Jena\nUlm link Jena\n",
    "yed.gml": 'Creator "yFiles"\ngraph [\nnode [ id 9 label "West" isGroup 1 ]\n'
    + lines('node [ id {} gid 9 LabelGraphics [ text "{}" ] ]', NODES)
    + lines("edge [ source {} target {} ]", NUMBERED)
    + "]\n",
    "gephi.gml": "graph\n[\n"
    + lines('node\n[\nid Am {1} Tor\nlabel "{1}"\n]', NODES)
    + lines("edge\n[\nsource Am {} Tor\ntarget Am {} Tor\n]", LINKS)
    + "]\n",
    "tuples.txt": f"{list(map(tuple, LINKS))}\n",
    "r.txt": '"from" "to"\n' + "".join(f'"{i}" "{u}" "{v}"\n' for i, (u, v) in enumerate(LINKS, 1)),
    "buses.csv": "Line,From Bus,To Bus\n" + lines("L,{},{}", LINKS),
    "cables.csv": "Device A,Port A,Device B,Port B\n" + lines("{},1,{},2", LINKS),
    "neighbours.txt": "Köln: Bonn, Jena\nBonn: Ulm, Jena\nUlm: Jena\n",
    "sections.txt": "4 5\n" + lines("{} {} 7 7", NODES) + lines("{} {}", NUMBERED),
    # These have numbers from 1 for names.
    "numbered.mtx": "%%MatrixMarket matrix coordinate real general\n% a comment\n4 4 10\n"
    + lines("{0} {1} 2.5\n{1} {0} 2.5", FROM_1),
    "numbered array.mtx": "%%MatrixMarket matrix array integer symmetric\n4 4\n"
    + lines("{}", "0101011010"),
    "numbered.gr": "c a comment\np sp 4 10\n" + lines("a {0} {1} 7\na {1} {0} 7", FROM_1),
    "numbered.col": "p edge 4 5\n" + lines("e {} {}", FROM_1),
    "numbered counts.txt": "# a comment\n4\n5\n" + lines("{} {} 300", FROM_1),
    "numbered.metis": "4 5\n2 4\n1 3 4\n2 4\n1 2 3\n",
}


def is_the_sample(graph):
    links = sorted(sorted(link) for link in graph.edges())
    return sorted(graph) == sorted(NAMES) and links == sorted(map(sorted, LINKS))
