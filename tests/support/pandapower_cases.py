"""Writes seeded networks with pandapower, and what pandapower itself says of each.

It runs in an environment of its own, as: python pandapower_cases.py FOLDER COUNT
"""

import copy
import json
import random
import sys
from pathlib import Path

import pandapower as pp
from pandapower import topology

BRANCHES = ("line", "trafo", "trafo3w", "impedance")
LOADS = ("load", "motor", "ward", "xward", "asymmetric_load")


def network(empty, chance):
    net = copy.deepcopy(empty)
    buses = [pp.create_bus(net, 20, index=3 * i) for i in range(chance.randint(5, 8))]
    pp.create_ext_grid(net, buses[0])
    for i in range(1, len(buses) + 2):
        ends = [buses[i], chance.choice(buses[:i])] if i < len(buses) else chance.sample(buses, 2)
        add_branch(net, chance, ends, chance.choice([bus for bus in buses if bus not in ends]))
    for bus in buses[1:]:
        add_load(net, chance, bus)
    if chance.random() < 0.3:
        pp.create_gen(
            net, chance.choice(buses[1:]), 50, slack=True, in_service=chance.random() < 0.7
        )
    if chance.random() < 0.2:
        net.bus.loc[chance.choice(buses[1:]), "in_service"] = False
    return net


def add_branch(net, chance, ends, third):
    kind = chance.choice([*BRANCHES, "line", "switch"])
    state = {"in_service": chance.random() < 0.9}
    circuits = {"parallel": chance.choice([1, 1, 2, 3])}
    if kind == "line":
        index = pp.create_line(net, *ends, 1, "NAYY 4x50 SE", **state, **circuits)
    elif kind == "trafo":
        index = pp.create_transformer(net, *ends, "0.4 MVA 20/0.4 kV", **state, **circuits)
    elif kind == "trafo3w":
        index = pp.create_transformer3w(net, *ends, third, "63/25/38 MVA 110/20/10 kV", **state)
    elif kind == "impedance":
        pp.create_impedance(net, *ends, 0.1, 0.1, 1, **state)
    else:
        pp.create_switch(net, *ends, "b", closed=state["in_service"])
    if code := {"line": "l", "trafo": "t", "trafo3w": "t3"}.get(kind):
        pp.create_switch(net, chance.choice(ends), index, code, closed=chance.random() < 0.8)


def add_load(net, chance, bus):
    kind, power = chance.choice([*LOADS, "sgen"]), chance.randint(1, 9) / 100
    state = {"in_service": chance.random() < 0.9}
    if kind == "load":
        pp.create_load(net, bus, power, scaling=0.5, **state)
    elif kind == "motor":
        about = {"efficiency_percent": 80, "loading_percent": 60, "scaling": 2}
        pp.create_motor(net, bus, power, 0.9, **about, **state)
    elif kind == "ward":
        pp.create_ward(net, bus, power, 0, 0.02, 0, **state)
    elif kind == "xward":
        pp.create_xward(net, bus, power, 0, 0.02, 0, 1, 1, 1, **state)
    elif kind == "asymmetric_load":
        pp.create_asymmetric_load(net, bus, power, 0.01, 0.02, scaling=3, **state)
    else:
        pp.create_sgen(net, bus, power, **state)


def unsupplied(net):
    return sorted(map(str, topology.unsupplied_buses(net)))


def after_each_failure(net):
    """One of several circuits leaves the others."""
    found = {}
    for kind in BRANCHES:
        for index in net[kind].index[net[kind].in_service]:
            if "parallel" not in net[kind] or net[kind].at[index, "parallel"] == 1:
                net[kind].at[index, "in_service"] = False
                found[f"{kind} {index}"] = unsupplied(net)
                net[kind].at[index, "in_service"] = True
    return found


def loads(net):
    """By a power flow at 1 p.u., in which every bus has a grid of its own."""
    for kind in (*BRANCHES, "gen", "sgen", "ext_grid"):
        net[kind]["in_service"] = False
    net.switch["closed"] = False
    buses = net.bus.index[net.bus.in_service]
    grids = {str(bus): pp.create_ext_grid(net, bus) for bus in buses}
    pp.runpp(net, numba=False, init="flat")
    return {bus: net.res_ext_grid.p_mw[grid] for bus, grid in grids.items()}


if __name__ == "__main__":
    folder, empty = Path(sys.argv[1]), pp.create_empty_network()
    for seed in range(int(sys.argv[2])):
        net = network(empty, random.Random(seed))
        pp.to_json(net, str(folder / f"{seed}.json"))
        said = {
            "unsupplied": unsupplied(net),
            "after": after_each_failure(net),
            "loads": loads(net),
        }
        (folder / f"{seed}.said").write_text(json.dumps(said))
