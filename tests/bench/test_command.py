"""A program as a method."""

import shlex
import subprocess
import sys
from pathlib import Path

import pytest
from harness import TABLES

import fastmcs
from fastmcs.bench.config import load_config
from fastmcs.bench.plan import Plan

PYTHON = f"{shlex.quote(sys.executable)} -S"
# By brute force, and by nothing but the manual's account of the files.
FROM_GRAPH = """
import itertools, sys
file, source, target, fail = sys.argv[1], int(sys.argv[2]), int(sys.argv[3]), sys.argv[4]
(_, kind, nodes, _), *lines = (line.split() for line in open(file))
links = {int(nodes) + i: (int(u), int(v)) for i, (_, u, v, *_) in enumerate(lines, 1)}
elements = [n for n in range(1, int(nodes) + 1) if n not in (source, target) and fail != "links"]
elements += list(links) if fail != "nodes" else []

def is_cut(down):
    reached = [source]
    for node in reached:
        for number, link in links.items():
            for u, v in [link] if kind == "sp" else [link, link[::-1]]:
                if u == node and v not in reached and not {number, v} & down:
                    reached.append(v)
    return target not in reached

for order in range(len(elements) + 1):
    for cut in map(set, itertools.combinations(elements, order)):
        if is_cut(cut) and not any(is_cut(cut - {element}) for element in cut):
            print(*cut)
"""
NETWORK = "from,to\na,b\nb,c\nb,c\nc,d\nd,a\nd,d\nx,y\n"
FAULTS = {
    "echo no luck >&2; exit 3": ("error", "exit code 3. no luck"),
    "kill -SEGV $$": ("error", "Segmentation fault"),
    "true": ("error", "wrote no file"),
    'echo "found 3 sets" >$2': ("error", "Line 1 of the program's answer is 'found 3 sets'"),
    "echo 0 1 >$2": ("error", "the number 0, but the elements that can fail are 1 to 11"),
    "while true; do :; done": ("timeout", "limit of 0.4 s"),
    "sleep 600": ("timeout", "limit of 0.4 s"),
}


@pytest.mark.parametrize(("fail", "directed"), [("nodes", False), ("links", True), ("both", False)])
def test_a_program_that_reads_the_graph(run_job, study, fail, directed):
    study.write("net.csv", NETWORK)
    study.write("search.py", FROM_GRAPH)
    pairs = [["a", "c"], ["a", "b"], ["a", "x"], ["d", "c"]]
    job = run_job(
        topologies=[{"source": "net.csv", "directed": directed, "pairs": pairs}],
        methods=[{"command": f"{PYTHON} search.py {{graph}} {{source}} {{target}} {fail}"}],
        fail=fail,
    )
    rows, graph = fastmcs.read_results(job.file), fastmcs.load("net.csv", directed=directed)
    ours = run_job(
        topologies=[{"source": "net.csv", "directed": directed, "pairs": pairs}], fail=fail
    )
    assert list(rows.digest) == list(fastmcs.read_results(ours.file).digest)
    is_trivial = [t == "x" or (fail == "nodes" and graph.has_edge(s, t)) for s, t in pairs]
    assert list(rows.calls == 0) == is_trivial
    assert (rows.startup_seconds[rows.calls > 0] > 0).all()


@pytest.mark.parametrize("script", FAULTS)
def test_a_program_that_goes_wrong(run_job, study, script):
    study.write("bad.sh", script)
    job = run_job(
        topologies=[{"source": "Abilene", "pairs": [["Chicago", "Seattle"]]}],
        methods=[{"command": "sh bad.sh {paths} {output}"}],
        timeouts={"pair": 0.4},
    )
    row, (status, message) = fastmcs.read_results(job.file).iloc[-1], FAULTS[script]
    assert (row.stage, row.status) == ("mcs", status)
    assert message in row.message


def test_the_example(study):
    subprocess.run(
        ["c++", "-O1", "-o", "berge", "examples/berge.cpp"], cwd=study.folder, check=True
    )
    study.run(
        TABLES, "--configfile", "examples/own_program.yaml", "--config", "topologies=[Abilene]"
    )
    row = study.read("summary").set_index("method").loc["berge"]
    assert (row.cut_sets, row.engine, row.total_kind) == (210, "program", "finished")
    assert row.startup_seconds > 0
    assert row.total_seconds_low <= row.total_seconds < row.total_seconds_high
    assert row.cpu_seconds == pytest.approx(row.mps_seconds + row.mcs_seconds)


@pytest.mark.parametrize("changed", ["solver", "script.sh", "helper.py", "lib/deep/part.so"])
def test_what_reruns_a_program(study, monkeypatch, changed):
    def specs():
        found = dict(Plan(load_config([Path("config.yaml")])).specs())
        return [found[f"results/jobs/Abilene/{name}.0.parquet"] for name in ("solver", "mmcs")]

    monkeypatch.chdir(study.folder)
    for name in ("solver", "script.sh", "helper.py", "lib/deep/part.so"):
        study.write(name, "")
    study.write("main.py", "import helper")
    Path("solver").chmod(0o755)
    method = {"command": "./solver script.sh main.py {paths}", "files": ["lib"]}
    study.configure(topologies=["Abilene"], methods=[method, "mmcs"])
    before = specs()
    study.write(changed, "rebuilt")
    assert [old == new for old, new in zip(before, specs(), strict=True)] == [False, True]
