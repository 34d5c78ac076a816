"""One small network in every format: a square with the diagonal Köln-Ulm missing."""

import json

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


def is_the_sample(graph):
    links = sorted(sorted(link) for link in graph.edges())
    return sorted(graph) == sorted(NAMES) and links == sorted(map(sorted, LINKS))
