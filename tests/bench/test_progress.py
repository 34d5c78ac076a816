"""What a run says of its progress."""

from pathlib import Path

import networkx as nx
import pytest

from fastmcs.bench.store import progress
from fastmcs.bench.store.prepared import Prepared, write_prepared
from fastmcs.bench.time_left import TimeLeft


def test_the_time_left(tmp_path, monkeypatch):
    now = [0.0]
    monkeypatch.setattr("time.monotonic", lambda: now[0])
    jobs = {}
    for name, pairs in [("large", 100), ("small", 10)]:
        prepared = Prepared(nx.Graph(), [("a", "b")] * pairs, {"name": name})
        write_prepared(prepared, tmp_path / f"results/topologies/{name}.json")
        jobs[name] = Path(tmp_path, "results/jobs", name, "method.0.parquet")
        jobs[name].parent.mkdir(parents=True)
    left = TimeLeft(dict.fromkeys(jobs.values(), 1))
    left.started(1, jobs["large"])
    assert left.seconds() is None

    file = progress.ProgressFile(jobs["large"])
    file.tell(0)
    now[0] = 25
    file.tell(0.25)
    assert left.seconds() == pytest.approx(75 + 10)
    file.close()
    assert not list(tmp_path.rglob(".*"))

    now[0] = 200
    left.finished(1)
    left.started(2, jobs["small"])
    assert left.seconds() == pytest.approx(20)
