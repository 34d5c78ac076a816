"""The entries under `methods`."""

import fnmatch
from collections.abc import Iterable, Mapping
from typing import Any

from fastmcs.bench.config import own
from fastmcs.bench.config.converters import (
    Config,
    Convert,
    choice,
    expected,
    list_of,
    positive,
    section,
    text,
)
from fastmcs.bench.contenders import CONTENDERS, OWN, entry_of
from fastmcs.engines.choice import ENGINES, resolve_engine
from fastmcs.errors import InputError, one_of, within
from fastmcs.topology.catalogue import PAPER

KEYS_BY_TOPOLOGY = ("only", "except", "timeouts_on")


def method_entry(value: Any) -> Config:
    entry = section(value if isinstance(value, Mapping) else {"method": text(value)}, METHOD_KEYS)
    kinds = [key for key in ("method", *OWN) if key in entry]
    if len(kinds) > 1 or not (kinds or "name" in entry):
        raise expected("exactly one of method, from_paths, from_graph and command", value)
    if not kinds or kinds == ["method"]:
        algorithm = one_of(entry.pop("method", entry.get("name")), CONTENDERS, "method")
        return {"name": algorithm, "algorithm": algorithm} | entry
    return {"algorithm": kinds[0]} | entry.pop(kinds[0]) | entry


def resolved(method: Config, config: Config) -> Config:
    # The paper's names always pass, so that a run of some of them can keep the methods as they are.
    known = [*(entry["name"] for entry in config["topologies"]), *PAPER]
    for key in KEYS_BY_TOPOLOGY:
        for name in method.get(key, ()):
            if "*" not in name:
                with within(f"{method['name']}: {key}"):
                    one_of(name, known, "topology")
    footing = entry_of(method).footing
    if footing and method.get("engine") == "native":
        raise InputError(f"{method['name']} is plain Python by design. Leave out its engine.")
    engine = "python" if footing else resolve_engine(method.get("engine") or config["engine"])
    limits = config["timeouts"] | method.get("timeouts", {})
    return method | {"engine": engine, "footing": footing or engine, "timeouts": limits}


def methods_on(topology: Config, config: Config) -> list[Config]:
    """The methods that run on a topology, each with its limits there."""
    name, fail = topology["name"], topology.get("fail", config["fail"])
    found = []
    for method in config["methods"]:
        if entry_of(method).peer_for not in (None, fail):
            continue
        if not _matching(method.get("only", ["*"]), name) or _matching(
            method.get("except", []), name
        ):
            continue
        here = {key: value for key, value in method.items() if key not in KEYS_BY_TOPOLOGY}
        for pattern in _matching(method.get("timeouts_on", {}), name):
            here["timeouts"] = here["timeouts"] | method["timeouts_on"][pattern]
        found.append(here)
    return found


def _matching(patterns: Iterable[str], name: str) -> list[str]:
    return [p for p in patterns if p == name or ("*" in p and fnmatch.fnmatchcase(name, p))]


def timeouts(value: Any) -> Config:
    return section(value, {"pair": positive, "job": positive})


def _timeouts_on(value: Any) -> Config:
    if not isinstance(value, Mapping):
        raise expected("topologies with their limits, such as {pioro40: {job: 5}}", value)
    return {text(name): timeouts(limits) for name, limits in value.items()}


METHOD_KEYS: dict[str, Convert] = {
    "method": text,
    "name": text,
    "from_paths": own.function,
    "from_graph": own.function,
    "command": own.command,
    "files": own.files,
    "engine": choice(ENGINES, "engine"),
    "timeouts": timeouts,
    "timeouts_on": _timeouts_on,
    "only": list_of(text),
    "except": list_of(text),
}
