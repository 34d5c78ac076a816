"""The code that each step of the workflow runs. When that changes, the step's outputs are stale."""

import functools
import hashlib
from pathlib import Path

from fastmcs.engines.choice import native

PACKAGE = Path(__file__).parents[2]
EVERY_STEP = ("advice.py", "files.py", "wording.py", "bench/store")
# Files and whole folders of the package. A test holds these lists to what each step imports.
CODE_OF = {
    "topology": ("topology", "bench/prepare.py", "sets/encoding.py"),
    "measure": (
        "engines",
        "sets",
        "bench/contenders",
        "bench/intervals.py",
        "bench/measure",
        "bench/sampling",
    ),
    "collect": ("bench/contenders/__init__.py", "bench/intervals.py", "bench/summarize", "sets"),
    "report": (
        "bench/config/figures.py",
        "bench/contenders/__init__.py",
        "bench/study.py",
        "engines/methods.py",
        "bench/publish",
        "style.py",
    ),
    "critical": (
        "analysis",
        "cli",
        "engines",
        "report",
        "style.py",
        "progress.py",
        "sets",
        "topology",
    ),
}


def files_of(step: str) -> list[Path]:
    files = []
    for part in (*EVERY_STEP, *CODE_OF[step]):
        files += [PACKAGE / part, *sorted((PACKAGE / part).rglob("*"))]
    # The C++ counts as it is built, and a wheel lacks it.
    return [file for file in files if file.suffix in (".py", ".js", ".css", ".html")]


@functools.cache
def code_hash(step: str) -> str:
    digest = hashlib.sha256()
    for file in files_of(step):
        digest.update(file.read_bytes())
    if "engines" in CODE_OF[step] and native():
        digest.update(Path(native().__file__).read_bytes())
    return digest.hexdigest()[:16]
