"""What each output was made from. This alone decides whether it is up to date.

Snakemake goes by the times of files and by a record in `.snakemake/`. A copy or a `git clone` of a
study has neither right. So each job leaves a stamp among the results, with a fingerprint of its
spec and of the contents of its inputs.
"""

import hashlib
import json
import os
import time
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from fastmcs.bench.store.folders import Folders
from fastmcs.files import write_text


class Stamp(NamedTuple):
    fingerprint: str
    inputs: list[str]
    outputs: list[str]


def checksum(file: Path) -> str:
    with file.open("rb") as opened:
        return hashlib.file_digest(opened, "sha256").hexdigest()


def short_hash(data: Any) -> str:
    return hashlib.sha256(json.dumps(data, sort_keys=True).encode()).hexdigest()[:16]


def fingerprint(spec: dict[str, Any], inputs: Iterable[Path]) -> str:
    return f"{short_hash(spec)}-{short_hash(list(map(checksum, inputs)))}"


def write_stamp(
    folders: Folders, spec: dict[str, Any], inputs: list[Path], outputs: list[Path]
) -> None:
    stamp = Stamp(fingerprint(spec, inputs), list(map(str, inputs)), list(map(str, outputs)))
    write_text(_stamp_file(folders, outputs[0]), json.dumps(stamp._asdict(), indent=1))


def read_stamp(folders: Folders, first_output: Path) -> Stamp | None:
    try:
        return Stamp(**json.loads(_stamp_file(folders, first_output).read_bytes()))
    except (OSError, ValueError, TypeError):
        return None


def current_stamp(folders: Folders, first_output: Path, spec: dict[str, Any]) -> Stamp | None:
    """The stamp of a job, if it was made from this spec and from its inputs as they are now."""
    stamp = read_stamp(folders, first_output)
    with suppress(OSError):  # an input is gone
        if stamp and stamp.fingerprint == fingerprint(spec, map(Path, stamp.inputs)):
            return stamp
    return None


def make_newer_than_inputs(stamp: Stamp) -> None:
    """So that Snakemake, too, takes a job's outputs for up to date."""
    outputs = [output for output in stamp.outputs if os.path.exists(output)]
    newest_input = max(map(os.path.getmtime, stamp.inputs), default=0)
    if any(os.path.getmtime(output) < newest_input for output in outputs):
        now = max(time.time(), newest_input + 0.001)
        for output in outputs:
            with suppress(OSError):  # the study may be someone else's
                os.utime(output, (now, now))


def _stamp_file(folders: Folders, output: Path) -> Path:
    parts = output.relative_to(folders.root).parts[-3:]
    return folders.stamps.joinpath(*parts).with_name(f"{output.name}.json")
