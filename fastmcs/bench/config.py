"""config.yaml, checked and resolved into plain data. docs/workflow.md describes each key."""

import ast
import fnmatch
import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from fastmcs.bench.contenders import CONTENDERS, entry_of
from fastmcs.bench.settings import (
    Convert,
    choice,
    expected,
    flag,
    list_of,
    number,
    optional,
    path,
    positive,
    read_yaml,
    section,
    text,
    whole,
)
from fastmcs.engines.choice import ENGINES, resolve_engine
from fastmcs.errors import InputError, one_of, suggest, within
from fastmcs.topology.catalogue import PAPER, topohub_keys
from fastmcs.topology.formats import FORMATS
from fastmcs.topology.loading import default_name, local_files
from fastmcs.topology.options import CHOICES
from fastmcs.topology.remote import HOMES

Config = dict[str, Any]
FAIL_MODES = ("nodes", "links", "both")  # the timed methods know no groups

DEFAULTS: Config = {
    "methods": [
        {"name": method, "algorithm": method}
        for method in ("fast_mcs", "shannon", "combinatorial", "multiplication", "separators")
    ],
    "engine": "auto",
    "fail": "nodes",
    "max_order": None,
    "timeouts": {"pair": 10.0, "job": 60.0},
    "memory_mb": 1800.0,
    "repeats": 1,
    "store_sets": False,
    "originals": False,
    "mirrors": {},
    "availability": {"terminals_fail": False, "max_order": None},
}


def load_config(files: list[Path], overrides: Mapping[str, Any] | None = None) -> Config:
    """Later files win, and `overrides` over all: a list replaces, a mapping is merged."""
    config = dict(DEFAULTS)
    layers = [(_short(file), read_yaml(file)) for file in files] + [("--config", overrides or {})]
    origin = {}
    for name, layer in layers:
        with within(name):
            for key, value in section(layer, KEYS).items():
                config[key] = config[key] | value if isinstance(value, dict) else value
                origin[key] = name
    if not config.get("topologies") or not config["methods"]:
        raise InputError("The config must list topologies and methods: 'topologies: [Germany_17]'.")
    with within(f"{origin['topologies']}: topologies"):
        config["topologies"] = _unique(
            [t for entry in config["topologies"] for t in _expanded(entry)]
        )
        if "sndlib" not in config["mirrors"]:
            _check_sndlib_names([entry["source"] for entry in config["topologies"]])
    with within(f"{origin.get('methods')}: methods"):
        config["methods"] = _unique([_resolved(method, config) for method in config["methods"]])
    return config


def _short(file: Path) -> str:
    return str(file.relative_to(Path.cwd()) if file.is_relative_to(Path.cwd()) else file)


def _unique(entries: list[Config]) -> list[Config]:
    seen = set()
    for entry in entries:
        if entry["name"].casefold() in seen:
            raise InputError(f"Two entries are called {entry['name']!r}. Give one another name.")
        seen.add(entry["name"].casefold())
    return entries


def _check_sndlib_names(sources: list[str]) -> None:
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


def _topology(value: Any) -> Config:
    entry = section(value, TOPOLOGY_KEYS) if isinstance(value, Mapping) else {"source": path(value)}
    if "source" not in entry:
        raise expected("an entry with a source, such as {name: mine, source: Germany_17}", value)
    return {"pairs": "all", "shards": 1} | entry


def _expanded(entry: Config) -> list[Config]:
    """One entry for each source that a pattern matches."""
    pattern = entry["source"]
    sources = [pattern]
    if "*" in pattern and "://" not in pattern and not os.path.exists(pattern):
        if pattern.startswith("topohub:"):
            known = [f"topohub:{key}" for key in topohub_keys()]
        else:
            known = [
                str(file) for file in sorted(Path(pattern).parent.glob("[!.]*")) if file.is_file()
            ]
        sources = fnmatch.filter(known, str(Path(pattern)))
        if not sources or "name" in entry:
            raise InputError(f"The pattern {pattern!r} must match something, and takes no name.")
    for source in sources:
        local_files(source)
    return [{"name": default_name(source)} | entry | {"source": source} for source in sources]


def _function(value: Any) -> dict[str, str]:
    file, _, name = path(value).rpartition(":")
    if not file:
        raise expected("FILE.py:FUNCTION", value)
    try:
        tree = ast.parse(Path(file).read_bytes(), file)
    except (OSError, SyntaxError, ValueError) as error:
        raise InputError(f"Cannot read {file}: {error}") from None
    fields = ("asname", "name", "id")  # whatever could bind a name, without running the file
    names = {getattr(node, field, None) for node in ast.walk(tree) for field in fields}
    if name not in names:
        functions = [node.name for node in tree.body if isinstance(node, ast.FunctionDef)]
        raise InputError(f"{file} has no function {name!r}. {suggest(name, functions)}")
    return {"file": file, "function": name}


def _method(value: Any) -> Config:
    entry = section(value if isinstance(value, Mapping) else {"method": text(value)}, METHOD_KEYS)
    kinds = [key for key in ("method", "from_paths", "from_graph") if key in entry]
    if len(kinds) > 1 or not (kinds or "name" in entry):
        raise expected("exactly one of method, from_paths and from_graph", value)
    if not kinds or kinds == ["method"]:
        algorithm = one_of(entry.pop("method", entry.get("name")), CONTENDERS, "method")
        return {"name": algorithm, "algorithm": algorithm} | entry
    own = entry.pop(kinds[0])
    return {"name": own["function"], "algorithm": kinds[0], **own} | entry


def _resolved(method: Config, config: Config) -> Config:
    # The paper's names always pass, so that a run of some of them can keep the methods as they are.
    known = [*(entry["name"] for entry in config["topologies"]), *PAPER]
    for key in ("only", "except", "timeouts_on"):
        for name in method.get(key, ()):
            if "*" not in name:
                with within(f"{method['name']}: {key}"):
                    one_of(name, known, "topology")
    footing = entry_of(method).footing
    if footing and method.get("engine") == "native":
        raise InputError(f"{method['name']} is plain Python by design. Leave out its engine.")
    engine = "python" if footing else resolve_engine(method.get("engine") or config["engine"])
    timeouts = config["timeouts"] | method.get("timeouts", {})
    return method | {"engine": engine, "footing": footing or engine, "timeouts": timeouts}


def methods_on(topology: Config, config: Config) -> list[Config]:
    """The methods that run on a topology, each with its limits there."""

    def matches(patterns: Iterable[str]) -> list[str]:
        name = topology["name"]
        return [p for p in patterns if p == name or ("*" in p and fnmatch.fnmatchcase(name, p))]

    found = []
    for method in config["methods"]:
        fits = entry_of(method).peer_for in (None, topology.get("fail", config["fail"]))
        if fits and matches(method.get("only", ["*"])) and not matches(method.get("except", [])):
            own = {k: v for k, v in method.items() if k not in ("only", "except", "timeouts_on")}
            for pattern in matches(method.get("timeouts_on", {})):
                own["timeouts"] = own["timeouts"] | method["timeouts_on"][pattern]
            found.append(own)
    return found


def _timeouts(value: Any) -> Config:
    return section(value, {"pair": positive, "job": positive})


def _timeouts_on(value: Any) -> Config:
    if not isinstance(value, Mapping):
        raise expected("topologies with their limits, such as {pioro40: {job: 5}}", value)
    return {text(name): _timeouts(limits) for name, limits in value.items()}


def _names(value: Any) -> list[str]:
    return list_of(text)(value if isinstance(value, list | tuple) else [value])


TOPOLOGY_KEYS: dict[str, Convert] = {
    "source": path,
    "name": text,
    "pairs": _pairs,
    "shards": whole(1),
    "availability": lambda value: section(value, AVAILABILITY_KEYS),
    "fail": choice(FAIL_MODES, "value"),
    "drop_nodes": list_of(text),
    "drop_links": list_of(list_of(text, sizes=(2, 3))),
    "sha256": text,
    "directed": flag,
    "header": flag,
    "columns": list_of(text, sizes=(2,)),
    "delimiter": str,
    "encoding": text,
    "sheet": text,
    "no_link": number,
    "format": choice(tuple(FORMATS), "value"),
    **{key: choice(valid, "value") for key, valid in CHOICES.items()},
}
METHOD_KEYS: dict[str, Convert] = {
    "method": text,
    "name": text,
    "from_paths": _function,
    "from_graph": _function,
    "engine": choice(ENGINES, "engine"),
    "timeouts": _timeouts,
    "timeouts_on": _timeouts_on,
    "only": list_of(text),
    "except": list_of(text),
}
AVAILABILITY_KEYS: dict[str, Convert] = {
    "nodes": text,
    "links": text,
    **dict.fromkeys(["node_mtbf", "node_mttr", "link_mtbf", "link_mttr", "link_per"], text),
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
KEYS: dict[str, Convert] = {
    "topologies": list_of(_topology),
    "methods": list_of(_method),
    "engine": choice(ENGINES, "engine"),
    "fail": choice(FAIL_MODES, "value"),
    "max_order": optional(whole(0)),
    "timeouts": _timeouts,
    "memory_mb": positive,
    "repeats": whole(1),
    "store_sets": flag,
    "originals": flag,
    "mirrors": lambda value: section(value, dict.fromkeys(HOMES, path)),
    "availability": lambda value: section(value, AVAILABILITY_KEYS),
}
