"""pandapower's JSON, as data. It joins the buses that pandapower's own `create_nxgraph` does.

pandapower passes over the columns that a user adds to its tables, and so does this.
"""

import json
import math
import re
from collections import Counter, defaultdict
from itertools import combinations
from typing import Any

from fastmcs.topology.document import Document
from fastmcs.topology.draft import Attributes, Draft, clean
from fastmcs.topology.status import IN_SERVICE
from fastmcs.topology.syntax.json_tree import parse, within
from fastmcs.topology.tables.device_table import kind_named
from fastmcs.topology.wiring import ONE_ELEMENT

Table = dict[Any, dict[str, Any]]  # the rows by their index
# For each kind of branch: the columns of its buses, and what a switch calls that kind.
BRANCHES = {
    "line": (("from_bus", "to_bus"), "l"),
    "trafo": (("hv_bus", "lv_bus"), "t"),
    "trafo3w": (("hv_bus", "mv_bus", "lv_bus"), "t3"),
    "impedance": (("from_bus", "to_bus"), None),
    "tcsc": (("from_bus", "to_bus"), None),
    "dcline": (("from_bus", "to_bus"), None),
}
POWER_OF_LOADS = {
    "load": ["p_mw"],
    "asymmetric_load": ["p_a_mw", "p_b_mw", "p_c_mw"],
    "motor": ["pn_mech_mw"],
    "ward": ["ps_mw", "pz_mw"],
    "xward": ["ps_mw", "pz_mw"],
}
SOURCES = ("ext_grid", "gen")
OTHER_TABLES = {
    "what needs the grid itself, or empties": r"(asymmetric_)?sgen|storage",
    "reactive power": r"shunt|svc|ssc",
    "DC grids, which get a notice of their own": r"\w+_dc|(b2b_)?vsc\w*",
    "control and costs": r"controller|\w*characteristic\w*|q_capability\w+|\w+_cost|protection",
    "results and records": r"_?(empty_)?res_\w+|measurement|output_writer|\w*geodata",
    "ways to sort the rest": r"group|substation|loadcases",
}
NEWEST_VERSION = 3  # of the format, whose tables and columns are sorted here


def read(document: Document) -> Draft:
    net = _Net(document)
    draft = Draft(document, says_service=True, link_names="name", attributes={"load_unit": "MW"})
    draft.says_directed = document.options.directed
    try:
        _add_buses(draft, net)
        _add_sources_and_loads(draft, net)
        _add_branches(draft, net)
    except (KeyError, TypeError) as error:
        problem = f"a table lacks a column or a value ({error}). Write it anew with to_json."
        raise document.error(problem) from None
    net.point_out_the_unknown()
    if net.table("bus_dc"):
        document.notice("its DC buses, and the converters and lines at them, are left out.")
    return draft


class _Net:
    def __init__(self, document: Document) -> None:
        self._document = document
        self._tables = within(_unpacked(within(parse(document)).get("_object")))
        if "bus" not in self._tables:
            raise document.error("it has no table of buses. Write it with pandapower.to_json.")

    def point_out_the_unknown(self) -> None:
        read = ["bus", "switch", *BRANCHES, *POWER_OF_LOADS, *SOURCES]
        known = re.compile("|".join([*read, *OTHER_TABLES.values()]))
        for name, value in self._tables.items():
            is_table = within(value).get("_class") == "DataFrame"
            if is_table and not known.fullmatch(name) and self._frame(name).get("data"):
                self._document.notice(f"the table {name!r} is not known, and is left out.")
        version = str(self._tables.get("format_version")).partition(".")[0]
        if version.isdecimal() and int(version) > NEWEST_VERSION:
            self._document.notice(f"its format {version} is new, and is read as {NEWEST_VERSION}.")

    def _frame(self, name: str) -> dict[str, Any]:
        return within(_unpacked(within(self._tables, name).get("_object")))

    def table(self, name: str) -> Table:
        if name not in self._tables:
            return {}
        frame = self._frame(name)
        try:
            rows = [dict(zip(frame["columns"], row, strict=True)) for row in frame["data"]]
            table = dict(zip(frame["index"], rows, strict=True))
        except (KeyError, TypeError, ValueError):
            raise self._document.error("it is broken. Write it anew.", f"table {name}") from None
        if len(table) < len(rows):
            raise self._document.error("two rows have one index. Change one.", f"table {name}")
        return table


def _unpacked(value: Any) -> Any:
    """Tables and places are JSON within the JSON."""
    try:
        return json.loads(value) if isinstance(value, str) else value
    except (ValueError, RecursionError):
        return None


def _add_buses(draft: Draft, net: _Net) -> None:
    places = net.table("bus_geodata")  # before version 3
    for index, bus in net.table("bus").items():
        attributes = {"is_source": False, "load": 0.0, "vn_kv": bus.get("vn_kv")}
        attributes[IN_SERVICE] = _works(bus)
        if index in places:
            attributes |= {"x": places[index].get("x"), "y": places[index].get("y")}
        if point := within(_unpacked(bus.get("geo"))).get("coordinates"):
            attributes["pos"] = point[:2]
        draft.add_node(index, bus.get("name"), attributes, f"bus {index}")


def _add_sources_and_loads(draft: Draft, net: _Net) -> None:
    """A static generator, such as a solar park, needs the grid itself. It is no source."""
    capacities: dict[Any, float] = {}
    for kind in (*SOURCES, *POWER_OF_LOADS):
        for index, row in net.table(kind).items():
            bus = row["bus"]
            if bus not in draft.nodes:
                raise draft.document.error(f"there is no bus {bus}.", f"{kind} {index}")
            if _works(row) and kind in POWER_OF_LOADS:
                draft.nodes[bus][1]["load"] += _power_drawn(kind, row)
            elif _works(row) and (capacity := _capacity(kind, row)) > 0:
                capacities[bus] = capacities.get(bus, 0) + capacity
    for bus, capacity in capacities.items():
        draft.nodes[bus][1]["is_source"] = True
        if capacity < math.inf:
            draft.nodes[bus][1]["capacity_mw"] = capacity


def _power_drawn(kind: str, row: dict[str, Any]) -> float:
    power = sum(row[column] or 0 for column in POWER_OF_LOADS[kind]) * row.get("scaling", 1)
    if kind == "motor":
        return power * row["loading_percent"] / (row["efficiency_percent"] or 100)
    return power


def _capacity(kind: str, row: dict[str, Any]) -> float:
    """A slack gives whatever is needed."""
    if kind == "ext_grid" or row.get("slack"):
        return math.inf
    most_power = max(row.get(column) or 0 for column in ("p_mw", "max_p_mw"))
    return max(most_power, row.get("sn_mva") or 0) if most_power > 0 else 0


def _add_branches(draft: Draft, net: _Net) -> None:
    switches = net.table("switch")
    opened = {(s["et"], s["element"], s["bus"]) for s in switches.values() if not s["closed"]}
    on_branch = defaultdict(list)
    for switch in switches.values():
        on_branch[switch["et"], switch["element"]].append(switch)
    tables = {kind: net.table(kind) for kind in BRANCHES}
    tables["switch"] = {index: row for index, row in switches.items() if row["et"] == "b"}
    labels = Counter(_label(row) for table in tables.values() for row in table.values())
    for kind, table in tables.items():
        columns, switched_as = BRANCHES.get(kind, (("bus", "element"), None))
        for index, row in table.items():
            name = _name(kind, index, _label(row) if labels[_label(row)] == 1 else "")
            is_on = bool(row["closed"]) if kind == "switch" else _works(row)
            for u, v in combinations([row[column] for column in columns], 2):
                is_open = any((switched_as, index, bus) in opened for bus in (u, v))
                for circuit in _circuits(draft.document, name, row):
                    attributes = _attributes(kind, index, row, circuit, is_on and not is_open)
                    draft.add_link(u, v, attributes, f"{kind} {index}", directed=False)
            own = [row] if kind == "switch" else on_branch.get((switched_as, index), [])
            if own and _works(row):
                _add_devices(draft, _circuits(draft.document, name, row), own)
    if tables["trafo3w"]:
        draft.attributes[ONE_ELEMENT] = "transformer"
        draft.document.note("A transformer with three windings is three links, which fail as one.")


def _add_devices(draft: Draft, circuits: list[str], switches: list[dict[str, Any]]) -> None:
    """One of the type CB is a breaker. Any that has no known type is worked by a crew."""
    for switch in switches:
        if switch["bus"] in draft.nodes:
            kind = kind_named(str(switch.get("type"))) or "switch"
            draft.devices += [
                (link, switch["bus"], kind, not switch["closed"]) for link in circuits
            ]


def _label(row: dict[str, Any]) -> str:
    return "" if row.get("name") is None else clean(row["name"])


def _name(kind: str, index: Any, label: str) -> str:
    return label if kind in label.casefold() else f"{kind} {label or index}"


def _circuits(document: Document, name: str, row: dict[str, Any]) -> list[str]:
    count = row.get("parallel") or 1
    if count not in range(1, 1000):
        raise document.error(f"parallel is {count!r}. Give the number of its circuits.", name)
    return [name] if count == 1 else [f"{name}, circuit {i + 1}" for i in range(int(count))]


def _attributes(kind: str, index: Any, row: dict[str, Any], name: str, works: bool) -> Attributes:
    attributes = {"name": name, "kind": kind, IN_SERVICE: works}
    attributes["length_km"] = row.get("length_km") or 0.0
    if label := _label(row):
        attributes["label"] = label
    if kind == "trafo3w":
        attributes["transformer"] = f"{kind} {index}"
    return attributes


def _works(row: dict[str, Any]) -> bool:
    return bool(row.get("in_service", True))
