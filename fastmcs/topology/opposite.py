"""Whether A-B and B-A are two links, or one link seen from both its ends."""

import re
from collections import Counter, defaultdict, deque
from collections.abc import Container
from typing import Any

from fastmcs.advice import spelled
from fastmcs.topology.document import Document

Listed = tuple[str, str, dict[str, Any]]  # a link as the file has it: its ends and attributes
Twins = list[tuple[int, int]]  # the positions of a link, and of a later one in the other direction

PORT = re.compile(r"(?<![a-z])(port|if)|(?<=[a-z]{3})(?<!ans)port|interface|intf|iface|termination")
ABOUT_A_PORT = re.compile(r"speed|type|desc|stat|mode|channel|count|mtu|vlan")
PHYSICAL = re.compile(r"length|distance|^km$|cable|circuit|(?<![a-z])duct|srlg|label|name")


def merged(
    document: Document, links: list[Listed], undirected: Container[int], lists_arcs: bool
) -> list[Listed]:
    """`undirected` has the positions of the links of which the file says that they are."""
    asked = document.options.opposite_links
    twins = _twins(links, [()] * len(links))
    if asked == "keep" or not twins:
        return links
    if asked == "auto":
        twins = _evident(document, links, twins, undirected, lists_arcs)
    if twins:
        subject = "Every link is" if _cover(twins, links) else f"{len(twins)} links are"
        document.note(
            f"{subject} listed once in each direction, and read as one link. "
            f"To have two, set {spelled(opposite_links='keep')}."
        )
    repeats = {later for _, later in twins}
    return [link for i, link in enumerate(links) if i not in repeats]


def all_have_a_twin(links: list[Listed]) -> bool:
    listed = Counter([(u, v) for u, v, _ in links if u != v])
    return bool(listed) and all(listed[v, u] == count for (u, v), count in listed.items())


def _evident(
    document: Document,
    links: list[Listed],
    twins: Twins,
    undirected: Container[int],
    lists_arcs: bool,
) -> Twins:
    """Those twins that the file shows to be one link."""
    if any(streets := _two_way_streets(links)):
        return [pair for pair in _twins(links, streets) if streets[pair[0]]]
    if (ports := _ports(links)) is not None:
        known = [pair for pair in _twins(links, ports) if ports[pair[0]]]
        open_twins = [pair for pair in twins if not ports[pair[0]] or not ports[pair[1]]]
        if not open_twins or known:
            return known
        twins = open_twins
    arcs = [pair for pair in twins if pair[0] not in undirected and pair[1] not in undirected]
    if lists_arcs:
        return arcs
    if not _cover(twins, links):
        if 4 * len(arcs) > sum(u != v for u, v, _ in links):
            _ask(document, "most links, but not all, are listed in both directions")
        return []
    if len(arcs) < len(twins):
        _ask(document, "every link is listed in both directions, in a file of undirected links")
        return []
    if attribute := _telling_apart(links, twins):
        _ask(document, f"every link is listed in both directions, but with another {attribute!r}")
        return []
    return twins


def _ask(document: Document, finding: str) -> None:
    document.notice(
        f"{finding}, so these are read as parallel links. Set {spelled(opposite_links='merge')} "
        f"to make them one, or {spelled(opposite_links='keep')} to confirm."
    )


def _twins(links: list[Listed], ports: list[Any]) -> Twins:
    """Each link is paired with the first free one that has its ends and ports the other way."""
    ends = {(u, v) for u, v, _ in links}
    waiting: dict[Any, deque[int]] = defaultdict(deque)
    twins = []
    for i, (u, v, _) in enumerate(links):
        if u == v or (v, u) not in ends:
            continue
        if opposite := waiting[v, u, ports[i][::-1]]:
            twins.append((opposite.popleft(), i))
        else:
            waiting[u, v, ports[i]].append(i)
    return twins


def _cover(twins: Twins, links: list[Listed]) -> bool:
    return 2 * len(twins) == sum(u != v for u, v, _ in links)


def _two_way_streets(links: list[Listed]) -> list[tuple[str, ...]]:
    """OSMnx lists such a street from both ends, with its ids in any order. () for other links."""
    return [
        (" ".join(sorted(re.findall(r"\d+", str(about["osmid"])))),)
        if "osmid" in about and str(about.get("oneway")).casefold() in ("false", "0", "no")
        else ()
        for *_, about in links
    ]


def _ports(links: list[Listed]) -> list[tuple[str, ...]] | None:
    """The two of each link, or () where one is missing. None if the file names no ports."""
    keys = dict.fromkeys(key for *_, attributes in links for key in attributes)
    words = {key: str(key).casefold() for key in keys}
    named = [key for key in keys if PORT.search(words[key]) and not ABOUT_A_PORT.search(words[key])]
    if "ports" in keys:  # of ends such as leaf1:eth1
        pairs = [attributes.get("ports") for *_, attributes in links]
    elif len(named) >= 2:
        pairs = [[attributes.get(key) for key in named[:2]] for *_, attributes in links]
    else:
        return None
    return [_short_names(pair) for pair in pairs]


def _short_names(ports: Any) -> tuple[str, ...]:
    """One device reports GigabitEthernet0/1, and its neighbour Gi0/1."""
    if not isinstance(ports, list) or len(ports) != 2 or None in ports or "" in ports:
        return ()
    names = (str(port).casefold() for port in ports)
    return tuple(re.sub(r"^([a-z]{2})[a-z-]* ?(?=\d)", r"\1", name) for name in names)


def _telling_apart(links: list[Listed], twins: Twins) -> str | None:
    """An attribute in which most twins differ, though a cable has it the same from both ends."""

    def differ(key: str, first: int, second: int) -> bool:
        a, b = (links[i][2].get(key) for i in (first, second))
        if isinstance(a, str) and isinstance(b, str):
            return sorted(a) != sorted(b)  # "A to B" is "B to A"
        return a is not None and b is not None and a != b

    for key in dict.fromkeys(key for *_, attributes in links for key in attributes):
        is_physical = PHYSICAL.search(str(key).casefold())
        if is_physical and 2 * sum(differ(key, *pair) for pair in twins) > len(twins):
            return key
    return None
