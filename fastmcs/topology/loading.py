"""`load`: finds out what kind of source it was given, and reads it."""

import hashlib
import os
from dataclasses import replace
from pathlib import Path
from typing import Any

import networkx as nx

from fastmcs.advice import spelled
from fastmcs.errors import InputError, one_of, suggest
from fastmcs.topology import catalogue, formats
from fastmcs.topology.document import Document
from fastmcs.topology.draft import Draft
from fastmcs.topology.fetch import fetch, verified
from fastmcs.topology.formats import phynwinfo, refusals
from fastmcs.topology.garbage import without_garbage_collection
from fastmcs.topology.lookup import (
    LINK_NAMES,
    attribute_named,
    find_links,
    find_node,
    naming_attributes,
)
from fastmcs.topology.options import ReadOptions, with_options_of
from fastmcs.topology.remote import HOMES, Remote, is_address, locate, paths_in
from fastmcs.topology.tables import node_table, type_table


@with_options_of(ReadOptions)
def load(source: str | os.PathLike[str], **given: Any) -> nx.Graph:
    """A topology as a networkx graph, whose nodes are names.

    Parameters
    ----------
    source : str or path
        One of the paper's topologies ("Germany_17"), "topohub:sndlib/germany50", "sndlib:polska",
        "zoo:Kdl", "phynwinfo:Spain", an https address, or a file.
    OPTIONS

    Returns
    -------
    networkx graph
        Each node has the file's own `id`, and its `pos` where the file gives one. `G.graph` has the
        `source`, its `sha256` checksum, the `reading` that was taken, and `notes` on it.

    Raises
    ------
    InputError
        If the file is broken, or can be read in two ways. The message names the fix.
    FetchError
        If a download fails.

    Examples
    --------
    >>> G = load("Germany_17")
    >>> len(G), sorted(G["Ulm"])
    (17, ['Muenchen', 'Stuttgart'])
    """
    if not isinstance(source, str | os.PathLike):
        raise InputError(f"load takes the name of a topology or a path, not {source!r}.")
    options = ReadOptions(**given)
    if options.format is not None:
        one_of(options.format, formats.FORMATS, "value of format:")
    recipe = recipe_for(source, options.originals)
    if "parallel_links" in recipe.changes:
        options = replace(options, parallel_links=recipe.changes["parallel_links"])
    with without_garbage_collection():
        draft, data = _read(recipe.source, options)
        verified(Document(os.fspath(source), data), options.sha256)
        if options.node_table is not None:
            node_table.add_file(draft, Path(options.node_table).expanduser())
        if options.link_types is not None:
            type_table.add_file(draft, Path(options.link_types).expanduser())
        graph = draft.graph()
    _name_links(graph, options.link_names or draft.link_names, options.node_table is not None)
    _drop(graph, recipe.changes.get("drop_nodes", ()), recipe.changes.get("drop_links", ()))
    _drop(graph, options.drop_nodes, options.drop_links)
    graph.graph.update(
        name=default_name(os.fspath(source)),
        source=recipe.source,
        sha256=hashlib.sha256(data).hexdigest(),
        reading=draft.reading,
        notes=draft.document.notes,
    )
    idle = _idle_options(draft, options)
    if options.originals and source not in catalogue.PAPER:
        idle["originals"] = True
    if idle:
        draft.document.notice(f"{spelled(**idle)} has no effect, as it is read as {draft.reading}.")
    draft.document.warn()
    return graph


def _idle_options(draft: Draft, options: ReadOptions) -> dict[str, Any]:
    """Those that mean nothing for this file."""
    is_workbook, is_table = draft.document.is_workbook, draft.is_table
    applies = {
        "header": is_table,
        "columns": is_table and options.format in (None, "edges", "counts"),
        "no_link": is_table and options.format in (None, "matrix"),
        "delimiter": is_table and not is_workbook,
        "encoding": not is_workbook,
        "sheet": is_workbook,
        "join_within": draft.is_map,
        "layers": draft.reading == formats.FORMATS["geopackage"].title,
        "one_way": draft.says_one_way,
    }
    given = {name: getattr(options, name) for name in applies if not applies[name]}
    idle = {name: value for name, value in given.items() if value not in (None, (), [])}
    if options.directed and options.opposite_links != "auto":
        idle["opposite_links"] = options.opposite_links
    return idle


def _drop(graph: nx.Graph, nodes: Any, links: Any) -> None:
    """A link is (u, v), which is all links between the two, or (u, v, key)."""
    for link in links:
        if isinstance(link, str) or len(link) not in (2, 3):
            raise InputError(f"drop_links takes links such as [Ulm, Stuttgart], not {link!r}.")
        graph.remove_edges_from(find_links(graph, link))
    names = [nodes] if isinstance(nodes, str) else nodes
    graph.remove_nodes_from([find_node(graph, name) for name in names])


def _name_links(graph: nx.Graph, attribute: str | None, by_guess: bool) -> None:
    if attribute is None and not by_guess:
        return
    links = [data for *_, data in graph.edges(data=True)]
    if attribute and links:
        graph.graph[LINK_NAMES] = attribute_named(attribute, links, "links")
        return
    for key in naming_attributes(links):
        if len({str(data.get(key)) for data in links if key in data}) == len(links):
            graph.graph[LINK_NAMES] = key
            return


def recipe_for(source: str | os.PathLike[str], originals: bool) -> catalogue.Recipe:
    if isinstance(source, str) and source in catalogue.PAPER:
        return catalogue.PAPER[source][originals]
    return catalogue.Recipe(os.fspath(source))


def default_name(source: str) -> str:
    if source in catalogue.PAPER:
        return source
    if source.startswith("topohub:"):
        return source.removeprefix("topohub:")
    if source.partition(":")[0] in HOMES:
        return source.partition(":")[2]
    return Path(source.partition("?")[0] if is_address(source) else source).stem


def local_files(source: str) -> list[Path]:
    """The user's files behind a source. Raises if it cannot be a source, without any download."""
    scheme, _, name = source.partition(":")
    if scheme == "topohub":
        catalogue.topohub_file(name)
    elif scheme in HOMES:
        paths_in(scheme, name)
    elif source not in catalogue.PAPER and not is_address(source):
        path = Path(source).expanduser()
        if not os.path.exists(path):
            raise InputError(f"There is no topology or file {source!r}. {_hint(source)}")
        if (path / "buses.csv").exists():
            raise InputError(f"{source}: {refusals.PYPSA}")
        if path.suffix.lower() == ".shp":
            parts = (path.with_suffix(suffix) for suffix in (".dbf", ".prj", ".cpg"))
            return [path, *filter(Path.exists, parts)]
        pair = phynwinfo.pair_of_files(path)
        return list(pair) if pair and all(file.exists() for file in pair) else [path]
    return []


def _hint(source: str) -> str:
    typed = Path(source)
    for file in sorted(Path("topologies").rglob("*.*")):
        if typed.name.casefold() in (file.name.casefold(), file.stem.casefold()):
            return f"Did you mean {str(file)!r}?"
    return suggest(source, _near(source))


def _near(source: str) -> list[str]:
    """Sources that a mistyped one may have meant."""
    folder = Path(source).parent
    files = [str(path) for path in folder.glob("*.*")] if os.path.isdir(folder) else []
    if ":" in source:
        return [f"{scheme}:{source.partition(':')[2]}" for scheme in ("topohub", *HOMES)]
    packaged = [key for key in catalogue.topohub_keys() if source in (key, key.partition("/")[2])]
    return [f"topohub:{key}" for key in packaged] or [*catalogue.PAPER, *files]


def _read(source: str, options: ReadOptions) -> tuple[Draft, bytes]:
    """The draft, and the bytes of its files one after the other."""
    scheme, _, name = source.partition(":")
    if scheme == "topohub":
        draft = catalogue.read_topohub(name, options)
        return draft, draft.document.data
    if scheme in HOMES or is_address(source):
        documents = _fetched(source, options)
    else:
        documents = [Document.open(path, options) for path in local_files(source)]
    is_pair = len(documents) == 2 and not source.lower().endswith(".shp")
    draft = phynwinfo.read(*documents) if is_pair else formats.read(documents[0])
    return draft, b"".join(document.data for document in documents)


def _fetched(source: str, options: ReadOptions) -> list[Document]:
    sha256, cache = options.sha256, Path(options.cache) if options.cache else None

    def is_topology(document: Document) -> None:
        graph = formats.read(document).graph()
        # A server's few words of apology would pass for a link between two of them.
        if len(graph) < 3 and not sha256:
            raise document.error(
                f"the reply is too short to be a topology: {document.data[:80]!r}."
            )

    scheme, _, name = source.partition(":")
    if is_address(source):
        advice = "To work offline, save the file by other means and give its path."
        return [fetch(Remote(source, sha256), options, is_topology, cache, advice)]
    advice = _offline_advice(scheme, name)
    remotes = locate(scheme, name, options.mirrors or {})
    if scheme == "phynwinfo":
        checks = (phynwinfo.node_entries, phynwinfo.link_entries)
        return [fetch(r, options, c, cache, advice) for r, c in zip(remotes, checks, strict=True)]
    remote = Remote(remotes[0].address, sha256 or remotes[0].sha256)
    options = replace(options, format="gml" if scheme == "zoo" else "sndlib")
    return [fetch(remote, options, is_topology, cache, advice)]


def _offline_advice(scheme: str, name: str) -> str:
    advice = f"To work offline, set the {scheme} mirror to a folder that holds the files"
    for paper_name, (_, original) in catalogue.PAPER.items():
        if original.source == f"{scheme}:{name}":
            return f"{advice}, or use the packaged copy {paper_name}."
    group = "topozoo" if scheme == "zoo" else scheme
    names = [key.partition("/")[2] for key in catalogue.topohub_keys() if key.startswith(group)]
    if name in names:
        return f"{advice}, or use topohub:{group}/{name}, which may lack some nodes and links."
    hint = suggest(name, names)
    return f"{advice}. {hint}" if hint.startswith("Did") else f"{advice}."
