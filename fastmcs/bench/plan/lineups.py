"""Which methods run together in one job."""

from collections import defaultdict
from typing import NamedTuple

from fastmcs.bench.config.converters import Config
from fastmcs.bench.contenders import FAST_MCS, entry_of, is_foreign
from fastmcs.files import file_name


class Lineup(NamedTuple):
    methods: list[Config]
    reference: str | None = None  # a method that runs only to give the others their ratios


def lineups_of(methods: list[Config]) -> dict[str, Lineup]:
    """By file name. Our methods on one footing share a job. A user's or a peer's has its own, with
    Fast-MCS as the reference, so that work on it reruns nothing else. Peers come last.
    """
    ours = defaultdict(list)  # by footing
    for method in methods:
        if not is_foreign(method):
            ours[method["footing"]].append(method)
    lineups = {}
    for footing, together in ours.items():
        name = file_name(together[0]["name"]) if len(together) == 1 else f"_{footing}"
        lineups[name] = Lineup(together)
    for method in sorted(filter(is_foreign, methods), key=_is_peer):
        lineups[file_name(method["name"])] = _beside_fast_mcs(method, ours[method["footing"]])
    return lineups


def _is_peer(method: Config) -> bool:
    return entry_of(method).peer_for is not None


def _beside_fast_mcs(method: Config, ours: list[Config]) -> Lineup:
    for other in ours:
        if other["algorithm"] in FAST_MCS:
            return Lineup([other, method], reference=other["name"])
    return Lineup([method])
