"""What a report on supply says of breakers, fuses, switches and valves."""

from collections import Counter
from typing import TYPE_CHECKING

import networkx as nx

from fastmcs.analysis.outages.protected import Protected
from fastmcs.report.content import Table, chosen_columns
from fastmcs.topology.devices import count_own_devices

if TYPE_CHECKING:
    import pandas as pd

WITHOUT_DEVICES = (
    "A fault takes out its own link alone, as if there were a breaker or valve at both ends of "
    "every link. Real networks do worse."
)
PLURALS = {"switch": "switches", "switch or valve": "switches or valves"}
HEADINGS = {
    "elements": "fault",
    "customers_interrupted": "interrupted",
    "customers_switched": "switched",
    "customers_waiting": "waiting",
    "saidi": "SAIDI",
    "switched": "nodes switched",
    "waiting": "nodes waiting",
}


def in_words(graph: nx.Graph, protected: Protected | None, has_switching_time: bool) -> str:
    if protected is None:
        if count := count_own_devices(graph):
            own = f"The file has {count:,} switches or ties of its own."
            return f"{WITHOUT_DEVICES} {own} To count them, add --devices, or devices=True."
        return f"{WITHOUT_DEVICES} Give your devices to count them."
    closed = [device for device in protected.devices if not device.row.is_open]
    kinds = Counter(device.row.kind or "switch or valve" for device in closed)
    kinds += Counter(tie=len({device.edge for device in protected.devices if device.row.is_open}))
    listed = ", ".join(f"{count:,} {_plural(kind, count)}" for kind, count in kinds.most_common())
    words = f"Devices: {listed}."
    if not protected.has_zones:
        return f"{words} None opens by itself, so a fault takes out its section until the repair."
    if not protected.joints.needs_usual_hours:
        return words
    assumed = "" if has_switching_time else ", which is assumed"
    return f"{words} Switching takes {protected.usual_hours:g} h{assumed}."


def _plural(kind: str, count: int) -> str:
    return kind if count == 1 else PLURALS.get(kind, f"{kind}s")


def worst_faults(faults: "pd.DataFrame", counted: str) -> Table:
    columns = chosen_columns(faults, HEADINGS)
    title = f"Worst faults, in {counted}"
    return Table("failures", title, columns, "fail only", "No fault interrupts a node.", digits=4)
