"""Where a run's files go."""

from pathlib import Path
from typing import NamedTuple


class Folders(NamedTuple):
    root: Path = Path()  # the config's `output`

    @property
    def results(self) -> Path:
        return self.root / "results"

    @property
    def figures(self) -> Path:
        return self.root / "figures"

    @property
    def jobs(self) -> Path:
        return self.results / "jobs"

    @property
    def stamps(self) -> Path:
        return self.results / "stamps"

    @property
    def archive(self) -> Path:
        return self.results / "archive"


def folders_of_job(job_file: Path) -> Folders:
    """A job's file is ROOT/results/jobs/TOPOLOGY/LINEUP.SHARD.parquet."""
    return Folders(job_file.parents[3])


def topology_of_job(job_file: Path) -> Path:
    return folders_of_job(job_file).results / "topologies" / f"{job_file.parent.name}.json"
