import gc
import json
import resource
import shlex
import subprocess
import sys

import pytest
from harness import ROOT, Server, Study

import fastmcs
from fastmcs.bench.config import load_config
from fastmcs.bench.plan import Plan
from fastmcs.bench.prepare import prepare
from fastmcs.cli.main import main
from fastmcs.sets import problem


def pytest_collection_finish():
    gc.freeze()  # or each collection would look through all modules and tests again


@pytest.fixture(params=["native", "python"])
def engine(request):
    return request.param


@pytest.fixture
def count_by(monkeypatch):
    """Gives the whole budget to the "search" or to the "diagram"."""

    def choose(algorithm):
        budget = problem.Round(1e18, 0) if algorithm == "search" else problem.Round(-1, 10**7)
        monkeypatch.setattr(problem, "ROUNDS", [budget])
        monkeypatch.setattr(problem, "LARGE_ROUND", budget)

    return choose


@pytest.fixture
def read(tmp_path):
    """Loads a file with this content."""

    def reader(content, name="net.csv", **options):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return fastmcs.load(tmp_path / name, **options)

    return reader


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    """Runs a command in an empty folder, and gives what it printed."""
    monkeypatch.chdir(tmp_path)

    def runner(line, status=0):
        found = main(shlex.split(line))
        assert status is None or found == status, capsys.readouterr().err
        return capsys.readouterr()

    return runner


@pytest.fixture
def shared():
    """Third-party files and reference figures, which the project may not carry."""
    folder = ROOT.parent / "shared"
    if not (folder / "topology-files").is_dir():
        pytest.skip("needs the original data files in ../shared")
    return folder


@pytest.fixture
def study(tmp_path):
    return Study(tmp_path / "my study")


@pytest.fixture
def server(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with Server() as running:
        yield running


@pytest.fixture
def run_job(study, monkeypatch):
    """The first job of a config, without Snakemake. Gives its process, with its `file`."""
    monkeypatch.chdir(study.folder)

    def runner(limits=(), **config):
        def set_limits():
            for kind, limit in dict(limits).items():
                resource.setrlimit(kind, (limit, limit))

        study.configure(**config)
        specs = dict(Plan(load_config([study.folder / "config.yaml"])).specs())
        topology, job = (
            next(name for name in specs if part in name) for part in ("topologies/", "jobs/")
        )
        prepare(json.loads(specs[topology]), study.folder / topology)
        process = subprocess.run(
            [sys.executable, "-m", "fastmcs.cli.steps", "measure", "log", topology, job],
            input=specs[job],
            text=True,
            capture_output=True,
            preexec_fn=set_limits,
        )
        process.file = study.folder / job
        return process

    return runner
