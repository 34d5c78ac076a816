"""The entries under `topologies`."""

import fnmatch
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from fastmcs.bench.config.converters import (
    Config,
    Convert,
    choice,
    expected,
    flag,
    list_of,
    number,
    optional,
    path,
    positive,
    section,
    text,
    whole,
)
from fastmcs.errors import InputError, one_of
from fastmcs.sets.encoding import FAIL_MODES
from fastmcs.topology.catalogue import topohub_keys
from fastmcs.topology.formats import FORMATS
from fastmcs.topology.loading import default_name, local_files
from fastmcs.topology.options import FLAGS, TABLES

# The timed methods know no groups.
fail_mode = choice(tuple(mode for mode in FAIL_MODES if mode != "groups"), "value")


def topology(value: Any) -> Config:
    entry = section(value, TOPOLOGY_KEYS) if isinstance(value, Mapping) else {"source": path(value)}
    if "source" not in entry:
        raise expected("an entry with a source, such as {name: mine, source: Germany_17}", value)
    return {"pairs": "all", "shards": 1} | entry


def expanded(entry: Config) -> list[Config]:
    """One entry for each source that a pattern matches."""
    source = entry["source"]
    sources = [source]
    if "*" in source and "://" not in source and not os.path.exists(source):
        sources = _matching(source)
        if not sources or "name" in entry:
            raise InputError(f"The pattern {source!r} must match something, and takes no name.")
    for source in sources:
        local_files(source)  # which says so if one is missing
    for key in TABLES:
        if key in entry and not os.path.isfile(entry[key]):
            raise InputError(f"There is no file {entry[key]!r}, which is its {key}.")
    return [{"name": default_name(source)} | entry | {"source": source} for source in sources]


def _matching(pattern: str) -> list[str]:
    if pattern.startswith("topohub:"):
        known = [f"topohub:{key}" for key in topohub_keys()]
    else:
        known = [str(file) for file in sorted(Path(pattern).parent.glob("[!.]*")) if file.is_file()]
    return fnmatch.filter(known, str(Path(pattern)))


def check_sndlib_names(sources: list[str]) -> None:
    """TopoHub lists all of SNDlib. It lacks some of the Zoo, where only a download can tell."""
    known = [key.replace("/", ":") for key in topohub_keys() if key.startswith("sndlib/")]
    for source in sources:
        if source.startswith("sndlib:"):
            one_of(source, known, "topology")


def _pairs(value: Any) -> Any:
    if isinstance(value, Mapping):
        sample = {"seed": 0} | section(value, {"sample": whole(1), "seed": whole(0)})
        if "sample" in sample:
            return sample
    elif value == "all":
        return value
    elif isinstance(value, list) and value and not isinstance(value[0], str):
        return list_of(list_of(text, sizes=(2,)))(value)
    raise expected("all, a list such as [[Ulm, Hamburg]], or {sample: 50, seed: 1}", value)


def _names(value: Any) -> list[str]:
    return list_of(text)(value if isinstance(value, list | tuple) else [value])


# For each kind of value that an option of `load` takes.
CONVERTERS: dict[str, Convert] = {
    **dict.fromkeys(["name", "checksum"], text),
    **dict.fromkeys(["switch", "yes or no"], flag),
    "character": str,
    "number": number,
    "file": path,
    "format": choice(tuple(FORMATS), "value"),
    "names": list_of(text),
    "two names": list_of(text, sizes=(2,)),
    "links": list_of(list_of(text, sizes=(2, 3))),
}
TOPOLOGY_KEYS: dict[str, Convert] = {
    "source": path,
    "name": text,
    "pairs": _pairs,
    "shards": whole(1),
    "availability": lambda value: section(value, AVAILABILITY_KEYS),
    "fail": fail_mode,
    **{
        key: choice(takes, "value") if isinstance(takes, tuple) else CONVERTERS[takes]
        for key, (takes, _) in FLAGS.items()
        if key not in ("originals", "mirrors")  # which are for the whole config
    },
}
AVAILABILITY_KEYS: dict[str, Convert] = {
    "nodes": text,
    "links": text,
    **dict.fromkeys(["node_mtbf", "node_mttr", "link_mtbf", "link_mttr", "link_per"], text),
    **dict.fromkeys(["group_mtbf", "group_mttr", "node_rate", "link_rate", "group_rate"], text),
    "groups": path,
    "group_availability": text,
    "from": _names,
    "to": _names,
    "all_targets": flag,
    "tolerance": optional(positive),
    "cut_set_measures": flag,
    "terminals_fail": flag,
    "max_order": optional(whole(0)),
}
