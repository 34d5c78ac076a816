"""Which spec each output was made from, kept among the results.

Snakemake's own record is lost when a study is copied without `.snakemake/`, and is ignored under
`--rerun-triggers mtime`.
"""

import hashlib
from collections.abc import Iterable
from pathlib import Path

from fastmcs.files import write_text


def stamp(output: Path, spec: str) -> None:
    write_text(_stamp_of(output), _fingerprint(spec))


def stale(specs: Iterable[tuple[str, str]]) -> list[str]:
    """The outputs that exist, but were not made from these specs."""

    def is_current(output: Path, spec: str) -> bool:
        return _stamp_of(output).is_file() and _stamp_of(output).read_text() == _fingerprint(spec)

    return [
        name for name, spec in specs if Path(name).exists() and not is_current(Path(name), spec)
    ]


def _stamp_of(output: Path) -> Path:
    return Path("results/stamps", *output.parts[-3:]).with_name(f"{output.name}.txt")


def _fingerprint(spec: str) -> str:
    return hashlib.sha256(spec.strip().encode()).hexdigest()
