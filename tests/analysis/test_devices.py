"""Outages with breakers, fuses, switches and valves, against the definition and published figures."""

import pandas as pd
import pytest
from outages import Case

import fastmcs
from fastmcs import Repairable

LINE = Repairable.from_rate("failure_rate", "mttr")


def element_named(case, element):
    return element.name if isinstance(element, fastmcs.Link) else element


@pytest.mark.parametrize("seed", range(60))
def test_the_definition(seed):
    case = Case(seed)
    wanted = case.nodes()
    if not wanted and case.terminals_fail:
        return
    for engine in ("native", "python"):
        report = fastmcs.supply(case.graph, **case.options(), tolerance=0, engine=engine)
        for node, row in report.nodes.iterrows():
            down, rate = wanted.get(node, (1, 0))
            assert (row.least_unavailability, row.most_unavailability, row.outage_rate) == (
                pytest.approx((down, down, rate), rel=1e-9, abs=1e-15)
            ), node


@pytest.mark.parametrize("seed", range(60))
def test_the_table_of_faults(seed):
    case = Case(seed, nodes=25, more_links=8)
    customers = dict(case.graph.nodes(data="customers"))
    normal = case.served((), case.ties)
    total = sum(
        customers[node] for node in [*normal, *case.sources[: 2 * (not case.terminals_fail)]]
    )
    if not total:
        return
    table = fastmcs.supply(case.graph, **case.options(), list_nodes=True).failures
    rows = {element_named(case, row.elements[0]): row for row in table.itertuples()}
    for element in case.failing:
        hours, waiting = case.fault(element)
        waiting -= set() if case.terminals_fail else {element}
        if not (hours or waiting):
            assert element not in rows
            continue
        row, (mtbf, mttr) = rows.pop(element), case.times[element]
        assert (row.nodes_switched, row.nodes_waiting) == (len(hours), len(waiting))
        assert (row.switched, row.waiting) == (tuple(sorted(hours)), tuple(sorted(waiting)))
        assert row.customers_interrupted == sum(map(customers.get, {*hours, *waiting}))
        hours |= dict.fromkeys(waiting, mttr)
        lost = sum(customers[node] * hours[node] for node in hours)
        assert row.saidi == pytest.approx(8760 / (mtbf + mttr) * lost / total)
    assert not rows
    assert table.saidi.astype("float32").is_monotonic_decreasing


@pytest.mark.parametrize("seed", range(24))
def test_breakers_everywhere_change_nothing(seed):
    case = Case(seed, nodes=25, more_links=8)
    given = case.options() | {"tolerance": 0, "devices": None}
    if seed % 2:
        given |= {
            "groups": {"site": [3, 4, case.links["L9"]]},
            "group_availability": Repairable(99, 1),
        }
    rows = [(name, node, "breaker") for name, edge in case.links.items() for node in edge[:2]]
    breakers = pd.DataFrame(rows, columns=["link", "node", "kind"])
    plain = fastmcs.supply(case.graph, **given)
    protected = fastmcs.supply(case.graph, **given | {"devices": breakers})
    pd.testing.assert_frame_equal(plain.nodes, protected.nodes, rtol=1e-9, atol=1e-18)


def system(shared, name):
    folder = shared / "outages"
    graph = fastmcs.load(folder / f"{name}.links.csv", node_table=folder / f"{name}.nodes.csv")
    return graph, pd.read_csv(folder / f"{name}.devices.csv")


def indices(report):
    saifi, saidi, _, _, lost = report.indices.value
    return saifi, saidi, 8760 * lost


@pytest.mark.parametrize(
    ("name", "wanted"), [("rbts2", (0.248, 0.766, 8.844)), ("rbts4", (0.300, 3.47, 54.293))]
)
def test_the_roy_billinton_test_system(shared, name, wanted):
    graph, devices = system(shared, name)
    report = fastmcs.supply(graph, links=LINE, devices=devices, switching_time="1h")
    assert indices(report) == pytest.approx(wanted, rel=0.005)
    assert (report.failures.saifi.sum(), report.failures.saidi.sum()) == (
        pytest.approx(wanted[:2], rel=0.005)
    )


@pytest.mark.parametrize(
    ("kinds", "has_tie", "wanted"),
    [
        ("breaker fuse switch", True, (1.1533, 1.795, 25.05)),
        ("breaker fuse switch", False, (1.1533, 2.5767, 35.2)),
        ("breaker fuse", False, (1.1533, 3.9067, 54.8)),
        ("breaker", False, (2.2, 6.0, 84.0)),
    ],
)
def test_the_textbook_feeder(shared, kinds, has_tie, wanted):
    graph, devices = system(shared, "feeder")
    devices = devices[devices.kind.isin(kinds.split()) & (has_tie | (devices.link != "tie"))]
    if not has_tie:
        graph.remove_edge("4", "Neighbour")
    time = "30min" if "switch" in kinds else None
    report = fastmcs.supply(graph, links=LINE, devices=devices, switching_time=time)
    assert indices(report) == pytest.approx(wanted, rel=0.005)


def test_net3_with_its_valves(shared):
    graph = fastmcs.load(shared / "supply/Net3.inp")
    with pytest.warns(fastmcs.Notice, match="is 0 for 2 of the 119 links"):
        report = fastmcs.supply(
            graph,
            links=Repairable.from_rate(0.02, 8, per="length_km"),
            devices=shared / "outages/Net3.valves.csv",
        )
    assert indices(report)[:2] == pytest.approx((0.079361, 0.63489), rel=0.005)
