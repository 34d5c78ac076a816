"""Keeps every measurement. Snakemake deletes a job's file before it runs the job again.

    archive/jobs/TOPOLOGY/LINEUP.SHARD/FINGERPRINT.parquet   a finished job
    archive/jobs/TOPOLOGY/LINEUP.SHARD/FINGERPRINT.journal   an unfinished one
    archive/runs/DATE-HASH/                                  a run's timings and summary

A job looks here before it measures. No result is ever overwritten or deleted here.
"""

import filecmp
import shutil
from datetime import datetime
from pathlib import Path
from typing import Any

from fastmcs.bench.store.folders import Folders, folders_of_job
from fastmcs.bench.store.stamps import checksum, read_stamp, short_hash
from fastmcs.files import replacing

TABLES = ("summary.parquet", "summary.csv", "timings.parquet")


def archived_job(job_file: Path, fingerprint: str) -> Path:
    return _folder_of(job_file) / f"{fingerprint}.parquet"


def copy(file: Path, to: Path) -> None:
    with replacing(to) as partial:
        shutil.copyfile(file, partial)


def keep_results(folders: Folders) -> None:
    """Archives what a run could replace. Jobs of this release have done so themselves."""
    for job_file in folders.jobs.glob("*/*.parquet"):
        _keep_job(folders, job_file)
    if (folders.results / TABLES[0]).exists():
        _keep_tables(folders)


def set_aside(job_file: Path, spec: dict[str, Any]) -> None:
    """Has a job measured anew: it no longer finds its result, or its unfinished work."""
    for earlier in list(_folder_of(job_file).glob(f"{short_hash(spec)}-*")):
        earlier.replace(_by_content(job_file, earlier))


def _keep_job(folders: Folders, job_file: Path) -> None:
    stamp = read_stamp(folders, job_file)
    place = archived_job(job_file, stamp.fingerprint) if stamp else None
    if place is None or (place.exists() and not filecmp.cmp(job_file, place, shallow=False)):
        place = _by_content(job_file, job_file)
    if not place.exists():
        copy(job_file, place)


def _keep_tables(folders: Folders) -> None:
    """Tables that were made from the same jobs in the same way are kept once."""
    summary, runs = folders.results / TABLES[0], folders.archive / "runs"
    stamp = read_stamp(folders, folders.results / "timings.parquet")
    identity = short_hash(stamp.fingerprint if stamp else checksum(summary))[:8]
    written = datetime.fromtimestamp(summary.stat().st_mtime)
    folder = next(runs.glob(f"*-{identity}"), runs / f"{written:%Y-%m-%dT%H%M}-{identity}")
    for table in (folders.results / name for name in TABLES):
        if table.exists() and not (folder / table.name).exists():
            copy(table, folder / table.name)


def _by_content(job_file: Path, result: Path) -> Path:
    """A place where no job looks."""
    return _folder_of(job_file) / f"earlier-{checksum(result)[:16]}{result.suffix}"


def _folder_of(job_file: Path) -> Path:
    return folders_of_job(job_file).archive / "jobs" / job_file.parent.name / job_file.stem
