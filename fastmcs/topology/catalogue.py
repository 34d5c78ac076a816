"""The paper's 13 topologies, and the networks packaged in TopoHub."""

import importlib.util
import json
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from fastmcs.errors import InputError, suggest
from fastmcs.topology.document import Document
from fastmcs.topology.draft import Draft
from fastmcs.topology.formats import node_link
from fastmcs.topology.options import ReadOptions


@dataclass(frozen=True)
class Recipe:
    """Arguments of `load`."""

    source: str
    changes: dict[str, Any] = field(default_factory=dict)


CANARIES = ["Canarias (las palmas)", "Canarias (tenerife)"]

# In the paper's order: the packaged copy, then the original. Both give the graph that was timed.
PAPER = {
    "Abilene": (Recipe("topohub:topozoo/Abilene"), Recipe("zoo:Abilene")),
    "Polska": (Recipe("topohub:sndlib/polska"), Recipe("sndlib:polska")),
    "HiberniaUK": (
        Recipe("topohub:topozoo/HiberniaUk"),
        Recipe("zoo:HiberniaUk", {"drop_nodes": ["None (2)", "None (3)"]}),
    ),
    "Germany_17": (Recipe("topohub:sndlib/nobel-germany"), Recipe("sndlib:nobel-germany")),
    "Spain": (
        Recipe("topohub:topozoo/Rediris", {"drop_nodes": CANARIES}),
        Recipe("phynwinfo:Spain"),
    ),
    "Austria_24": (
        Recipe("topohub:sndlib/ta1", {"drop_links": [("N3", "N20")]}),
        Recipe("phynwinfo:Austria_35", {"parallel_links": "merge"}),
    ),
    "Sweden": (Recipe("topohub:topozoo/Sunet"), Recipe("phynwinfo:Sweden")),
    "USA_26": (Recipe("topohub:sndlib/janos-us"), Recipe("phynwinfo:USA_26")),
    "Norway": (Recipe("topohub:sndlib/norway"), Recipe("phynwinfo:Norway")),
    "Nobel_EU": (Recipe("topohub:sndlib/nobel-eu"), Recipe("sndlib:nobel-eu")),
    "India35": (Recipe("topohub:sndlib/india35"), Recipe("sndlib:india35")),
    "janos-us-ca": (Recipe("topohub:sndlib/janos-us-ca"), Recipe("sndlib:janos-us-ca")),
    "pioro40": (Recipe("topohub:sndlib/pioro40"), Recipe("sndlib:pioro40")),
}


def _topohub_folder() -> Path:
    spec = importlib.util.find_spec("topohub")
    if spec is None or spec.origin is None:
        raise InputError("The topohub package is missing. Install fastmcs again.")
    return Path(spec.origin).parent / "data"


def topohub_keys() -> list[str]:
    folder = _topohub_folder()
    return sorted(path.relative_to(folder).as_posix()[:-5] for path in folder.rglob("*.json"))


def topohub_file(key: str) -> Path:
    path = _topohub_folder() / f"{key}.json"
    if ".." in key or key.startswith("/") or not path.is_file():
        names = [f"topohub:{known}" for known in topohub_keys()]
        raise InputError(f"Unknown topology 'topohub:{key}'. {suggest(f'topohub:{key}', names)}")
    return path


def read_topohub(key: str, options: ReadOptions) -> Draft:
    # Not through topohub.get, which decodes by the locale and would leave no bytes to checksum.
    document = Document.open(topohub_file(key), options, name=f"topohub:{key}")
    data = json.loads(document.data)
    data["graph"] = {}  # traffic demands and statistics
    draft = node_link.from_data(document, data)
    draft.reading = "TopoHub's JSON"
    return draft
