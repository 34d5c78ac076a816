"""The files of other tools that are not read, each with a way to export it."""

from fastmcs.topology.tables.workbook import KML

BLANK = r"[^\S\n]*"
FAULT_TREE = r"\A(?=<)[\s\S]*<(\w+:)?(opsa-mef|open-psa)\b"
EXPORT = "Export the network as GraphML, or as a list of links."
PYPSA = (
    "PyPSA's networks are not read. Export lines, transformers and links together, with "
    "network.branches()[['bus0', 'bus1']].to_csv('branches.csv')."
)
OPENDSS = (
    "OpenDSS's scripts are not read, as they are programs. Run it in OpenDSS, and list each line "
    "and transformer with its two buses in a table with the columns source and target."
)
PSSE = "PSS/E's files are not read. Convert it with MATPOWER: psse2mpc('grid.raw', 'grid.m')."
UCTE = (
    "UCTE's files are not read. Convert it with pandapower's from_ucte, and save it with to_json."
)
OSM = "OpenStreetMap's files are not read. Make a graph with OSMnx, and save it with save_graphml."

# What announces itself and is not read.
BY_BYTES = {
    rb"\x80[\x02-\x05]": "pickles are not read, because opening one can run any code. If you "
    "trust this one, convert it: "
    "networkx.write_graphml(pickle.load(open(PATH, 'rb')), 'network.graphml').",
    rb"\x1f\x8b|BZh\d1AY|\xfd7zXZ": "this is a compressed file. Unpack it first.",
    rb"\x93NUMPY": "NumPy's binary files are not read. Write the matrix with numpy.savetxt.",
    rb"PAR1": "parquet is not read as a topology. Write the table with DataFrame.to_csv.",
    rb">>(graph|sparse)6<<": f"graph6 and sparse6 are not read. {EXPORT}",
    rb"LEDA\.GRAPH|#header section\s+LEDA": f"LEDA's format is not read. {EXPORT}",
    rb"33D32945 STP": f"SteinLib's format is not read. {EXPORT}",
    rb"(?i:DL\s+N\s*=)": f"UCINET's format is not read. {EXPORT}",
    rb"(?i:nodedef>)": f"GUESS's format is not read. {EXPORT}",
    rb"Topology: \( \d+ Nodes": f"BRITE's format is not read. {EXPORT}",
    rb"\d+ +@\S+ [^\n]*\(\d+\)[^\n]*->": "Rocketfuel's maps are not read. Use its weights.",
    rb"\x89HDF\r\n|CDF[\x01\x02\x05]": f"netCDF and HDF5 are not read. {PYPSA}",
    rb"MATLAB \d\.\d MAT-file": "MAT-files are not read. In MATPOWER, use savecase('case.m').",
    rb"(?s:.{0,8})<EPANET2>": "EPANET's .net files are not read. In EPANET, choose File, Export, "
    "Network, and give the .inp file.",
    rb"(?s:.{6})OSMHeader": OSM,
}
# The same, by a pattern in the start of its text.
BY_TEXT = {
    FAULT_TREE: (
        "this is a fault tree, not a network. fastmcs.load_fault_tree reads it, as do the commands "
        "cuts, paths, critical, info and draw."
    ),
    r"\A(?=<)[\s\S]*(<|&lt;)(mxfile|mxGraphModel)\b": (
        "draw.io's drawings are not read, as a line in one may touch a shape without being "
        "attached to it. List the links in a table with the columns source and target."
    ),
    r"\A(?=<)[\s\S]*<(\w+:)?kml\b": KML,
    rf'(?i)^{BLANK}(new|edit)[ \t]+"?(object=)?[a-z]\w*\.\S+[ \t]+[\w%-]+{BLANK}=': OPENDSS,
    rf"(?i)^{BLANK}(redirect|compile)[ \t]+\S+\.dss\b": OPENDSS,
    rf"(?i)^{BLANK}0{BLANK}/{BLANK}end of [\w -]+ data|\A@!IC\b": PSSE,
    r'\A\{[\s\S]*"caseid"\s*:\s*\{\s*"fields"': PSSE,
    r"\A##C[\s\S]*^##N\b": UCTE,
    r"\A(?=<)[\s\S]*<rdf:RDF\b[^>]*xmlns:cim\b": (
        "CIM and CGMES are not read. Convert the files with pandapower's from_cim, and save the "
        "network with to_json."
    ),
    r'\A\{[\s\S]*"pandapipesNet"': (
        "pandapipes' networks are not read. Write the graph of its create_nxgraph as a list of "
        "links, with networkx.to_pandas_edgelist(graph).to_csv('links.csv', index=False)."
    ),
    r"\A(?=<)[\s\S]*xmlns[:\w]*=.http://gaslib\.": (
        "GasLib's files are not read. List the from and the to of each connection in a table with "
        "the columns source and target."
    ),
    r'\A(?=<)[\s\S]*<osm\b|\A\{[\s\S]*"osm3s"': OSM,
    r'\A\{[\s\S]*"(version"\s*:\s*"wntr|comment"\s*:\s*"WaterNetworkModel)': (
        "WNTR's JSON is not read. Write the network with wntr.network.write_inpfile."
    ),
    rf"\A({BLANK}(#.*)?\n)*{BLANK}router{BLANK}$": (
        "ndnSIM's topologies are not read. Copy the rows below `link` to a file of their own, "
        "under the headings: source target rate metric delay queue"
    ),
}
# The same, by its name, where its text shows no format.
BY_SUFFIX = {".dss": OPENDSS, ".raw": PSSE, ".uct": UCTE, ".ucte": UCTE, ".osm": OSM}
