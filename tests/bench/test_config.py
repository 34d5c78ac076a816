from pathlib import Path

import pytest
from harness import ROOT

import fastmcs
from fastmcs.bench.config import load_config
from fastmcs.bench.config.methods import methods_on
from fastmcs.bench.prepare import prepare
from fastmcs.bench.store.prepared import read_prepared
from fastmcs.files import file_name


@pytest.fixture
def resolve(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("mine.py").write_text("def cuts(paths): ...")
    Path("topologies").mkdir()
    Path("topologies/net.csv").touch()

    def resolver(text, encoding="utf-8", **overrides):
        Path("config.yaml").write_text(text, encoding=encoding)
        return load_config([Path("config.yaml")], overrides)

    return resolver


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_names_stay_text(resolve, encoding):
    text = "topologies:\r\n- {source: Abilene, name: 1.10, pairs: [[NO, 01], [null, Köln]]}\r\n"
    (entry,) = resolve(text, encoding)["topologies"]
    assert (entry["name"], entry["pairs"]) == ("1.10", [["NO", "01"], ["null", "Köln"]])


def test_layers(resolve):
    text = "topologies: [Abilene]\ntimeouts: {pair: 2}\nmethods: [{method: shannon, timeouts: {job: 5}}]"
    config = resolve(text, topologies=["Polska"], repeats=3)
    assert [entry["name"] for entry in config["topologies"]] == ["Polska"]
    assert (config["repeats"], config["methods"][0]["timeouts"]) == (3, {"pair": 2, "job": 5})


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("timeout: {pair: 1}", "Did you mean 'timeouts'"),
        ("timeouts: {pairs: 1}", "timeouts: Unknown key 'pairs'. Did you mean 'pair'"),
        ("timeouts: {pair: 10s}", "without a unit"),
        ("methods: [shanon]", "Did you mean 'shannon'"),
        ("methods: shannon", "Expected a list"),
        ("methods: [shannon, shannon]", "Two entries"),
        ("methods: [{from_paths: 'mine.py:cut'}]", "Did you mean 'cuts'"),
        ("methods: [{from_paths: 'gone.py:cuts'}]", "Cannot read gone.py"),
        ("methods: [{method: mmcs, only: [Abilen]}]", "mmcs: only: .* Did you mean 'Abilene'"),
        ("methods: [{method: mmcs, timeouts_on: {job: 5}}]", "Expected keys with values"),
        ("methods: [{method: paper_shannon, engine: native}]", "plain Python by design"),
        ("repeats: 0", "at least 1"),
        (
            "fail: nodes\nfail: links",
            "line 3: the key 'fail' stands twice. Keep one, or join them into one.$",
        ),
        ("methods: [{method: mmcs, except: [abilene]}]", r"Did you mean 'Abilene'\?"),
        ("topologies: [net.csv]", r"Did you mean 'topologies/net.csv'\?"),
        ("topologies: [net]", r"Did you mean 'topologies/net.csv'\?"),
        ("methods: [{command: './gone {paths}'}]", "no program './gone'. Build it"),
        ("methods: [{command: 'mine.py {paths}'}]", r"chmod \+x mine.py"),
        ("methods: [{command: 'sh {path}'}]", "Did you mean '{paths}'"),
        ("methods: [{command: 'sh {graph}'}]", "with {source} and {target}"),
        ("methods: [{command: 'sh {paths} > {output}'}]", "without a shell"),
        ("methods: [{method: mmcs, files: [gone]}]", "no file or folder 'gone'"),
        ("figures: {width: 88}", "inches from"),
        ("figures: {formats: [jpg]}", "Unknown format 'jpg'"),
        ("figures: {style: ggplt}", "Did you mean 'ggplot'"),
        ("output: 'a{b}'", "without braces"),
        ("mirrors:\n\tzoo: here", "line 3: .* Indent with spaces"),
        ("topologies: [Germany17]", "Did you mean 'Germany_17'"),
        ("topologies: ['sndlib:polsak']", "Did you mean 'sndlib:polska'"),
        ("topologies: [{source: Abilene, drop_node: [a]}]", "Did you mean 'drop_nodes'"),
        ("topologies: [{source: Abilene, pairs: [a, b]}]", r"such as \[\[Ulm"),
        ("topologies: ['topohub:nothing/*']", "must match"),
    ],
)
def test_mistakes(resolve, text, message):
    with pytest.raises(fastmcs.InputError, match=f"config.yaml.*{message}"):
        resolve(text if text.startswith("topologies") else f"topologies: [Abilene]\n{text}")


def test_the_shipped_configs(monkeypatch):
    monkeypatch.chdir(ROOT)
    for example, count in [
        ("sweep", 229),
        ("python_engine", 13),
        ("own_methods", 1),
        ("peers", 8),
        ("scaling", 11),
        ("full", 13),
        ("check_estimates", 18),
    ]:
        config = load_config([ROOT / "config.yaml", ROOT / f"examples/{example}.yaml"])
        assert len(config["topologies"]) == count


def test_json_indented_with_tabs(resolve):
    assert resolve('{\n\t"topologies":\t[\n\t\t"Abilene"],\n\t"repeats": 2\n}')["repeats"] == 2


def test_a_method_on_some_topologies(resolve):
    config = resolve(
        """topologies: [Abilene, Polska, {source: Spain, fail: links}]
methods:
- {method: mmcs, only: ["*a*"], timeouts: {pair: 2}, timeouts_on: {Polska: {job: 5}}}
- {method: shannon, except: [Spain, pioro40]}
- igraph"""
    )
    found = [
        {m["name"]: tuple(m["timeouts"].values()) for m in methods_on(t, config)}
        for t in config["topologies"]
    ]
    assert found == [
        {"shannon": (10, 60)},
        {"mmcs": (2, 5), "shannon": (10, 60)},
        {"mmcs": (2, 60), "igraph": (10, 60)},
    ]


def test_file_names_are_safe_and_distinct():
    names = ["a b", "a/b", "a_b", "../..", "$(x)", "東京", "大阪", "-rf", "x" * 300, "{a}"]
    files = list(map(file_name, names))
    assert len(set(files)) == len(names)
    assert all(
        file.replace("-", "_").isidentifier() and file[0] != "-" and len(file) < 80
        for file in files
    )


@pytest.mark.parametrize("directed", [False, True])
def test_a_sample_of_pairs(tmp_path, directed):
    def sample(**pairs):
        prepare(
            {"name": "a", "source": "Abilene", "directed": directed, "pairs": pairs}, tmp_path / "a"
        )
        return list(map(tuple, read_prepared(tmp_path / "a").pairs))

    every = sample(sample=999, seed=0)
    assert len(every) == (110 if directed else 55)
    assert len(set(sample(sample=len(every) - 1, seed=1)) & set(every)) == len(every) - 1
    assert sample(sample=5, seed=1) == sample(sample=5, seed=1) != sample(sample=5, seed=2)
