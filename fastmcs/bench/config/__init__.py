"""config.yaml, checked and resolved into plain data. docs/workflow.md describes each key."""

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
    optional,
    path,
    positive,
    read_yaml,
    section,
    whole,
)
from fastmcs.bench.config.figures import DEFAULT_FIGURES, figures
from fastmcs.bench.config.methods import method_entry, resolved, timeouts
from fastmcs.bench.config.topologies import (
    AVAILABILITY_KEYS,
    check_sndlib_names,
    expanded,
    fail_mode,
    topology,
)
from fastmcs.engines.choice import ENGINES
from fastmcs.errors import InputError, within
from fastmcs.topology.remote import HOMES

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
    "output": ".",
    "figures": DEFAULT_FIGURES,
}


def _output(value: Any) -> str:
    folder = Path(path(value)).expanduser()
    if folder.is_file() or set("{}<>") & set(str(folder)):  # Snakemake takes those for wildcards
        raise expected("a folder, without braces or < > in its name", value)
    return str(folder)


KEYS: dict[str, Convert] = {
    "topologies": list_of(topology),
    "methods": list_of(method_entry),
    "engine": choice(ENGINES, "engine"),
    "fail": fail_mode,
    "max_order": optional(whole(0)),
    "timeouts": timeouts,
    "memory_mb": positive,
    "repeats": whole(1),
    "store_sets": flag,
    "originals": flag,
    "mirrors": lambda value: section(value, dict.fromkeys(HOMES, path)),
    "availability": lambda value: section(value, AVAILABILITY_KEYS),
    "output": _output,
    "figures": figures,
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
            [t for entry in config["topologies"] for t in expanded(entry)]
        )
        if "sndlib" not in config["mirrors"]:
            check_sndlib_names([entry["source"] for entry in config["topologies"]])
    with within(f"{origin.get('methods')}: methods"):
        config["methods"] = _unique([resolved(method, config) for method in config["methods"]])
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
