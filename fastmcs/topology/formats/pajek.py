"""Pajek. networkx's reader merges nodes that share a label, and passes over lists of neighbours."""

from fastmcs.topology.document import Document
from fastmcs.topology.draft import Draft, plain_value
from fastmcs.topology.syntax.words import integers, records

LINK_SECTIONS = ("*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix")


def read(document: Document) -> Draft:
    draft = Draft(document)
    section, row = "", 0
    for line, words in records(document, "%"):
        if words[0].startswith("*"):
            if words[0].lower() in ("*partition", "*vector", "*permutation", "*cluster"):
                break  # data about the network, in a project file
            section, row = words[0].lower(), 0
            if section == "*vertices" and not draft.nodes:
                draft.add_numbered_nodes(1, integers(document, words[1:], 1, line)[0], line)
            elif section not in LINK_SECTIONS and (draft.nodes or section != "*network"):
                raise document.error(
                    f"{words[0][:20]} is not read here. Save one plain network.", line
                )
        elif section == "*vertices":
            id = str(integers(document, words, 1, line)[0])
            if id not in draft.nodes:
                raise document.error(
                    f"the node {id} is beyond the {len(draft.nodes)} announced.", line
                )
            place = dict(zip("xy", map(plain_value, words[2:4]), strict=False))
            draft.nodes[id] = (words[1:] or [id])[0] or id, place
        elif section == "*matrix":
            row += 1
            for column, weight in enumerate(map(plain_value, words), 1):
                if weight != 0:
                    draft.add_link(str(row), str(column), {"weight": weight}, line, directed=True)
        elif section in LINK_SECTIONS:
            is_list = section.endswith("list")
            u, *others = map(str, integers(document, words, len(words) if is_list else 2, line))
            weights = (
                []
                if is_list
                else [w for w in map(plain_value, words[2:3]) if not isinstance(w, str)]
            )
            for v in others:
                attributes = dict(zip(["weight"], weights, strict=False))
                draft.add_link(u, v, attributes, line, directed=section.startswith("*arcs"))
        else:
            raise document.error("expected *Vertices and the number of nodes.", line)
    # Only arcs come in pairs. Two edges between the same nodes are parallel links.
    draft.lists_arcs = not draft.two_way
    return draft
