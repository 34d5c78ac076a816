"""Random graphs in every layout: none may be read as another without a word."""

import ast
import random
import re
import shlex
import subprocess
import sys
import warnings
from collections import Counter

import layouts
import pytest
from samples import FILES, OTHER_FILES

import fastmcs
from fastmcs.bench.config import load_config
from fastmcs.bench.plan import Plan
from fastmcs.cli.main import main


def attempt(path, **options):
    """The graph, unless the file is refused; and all that was said."""
    with warnings.catch_warnings(record=True, action="always") as notices:
        try:
            return fastmcs.load(path, **options), "\n".join(str(n.message) for n in notices)
        except fastmcs.InputError as error:
            return None, str(error)


def advice_in(message):
    option = r"\b[a-z_]+=(?:'[^']*'|\[[^\]]*\]|[\w.-]*\w)"
    for found in re.findall(rf"{option}(?:, {option})*", message):
        yield {
            k.arg: ast.literal_eval(k.value)
            for k in ast.parse(f"f({found})").body[0].value.keywords
        }


def outcome(path, is_right, depth=2, **options):
    graph, said = attempt(path, **options)
    if graph is not None and is_right(graph):
        return "right, with a notice" if said else "right"
    if not said:
        return "silently wrong"
    tries = (
        outcome(path, is_right, depth - 1, **options | more) for more in advice_in(said) if depth
    )
    return (
        "right by its advice" if any(found.startswith("right") for found in tries) else "no advice"
    )


@pytest.mark.parametrize("layout", layouts.LAYOUTS)
def test_random_graphs(layout, tmp_path):
    tally = Counter()
    for graph, text, name in layouts.cases(layout, range(20)):
        (tmp_path / name).write_text(text)
        found = outcome(
            tmp_path / name, lambda found, graph=graph: layouts.is_same(found, graph, layout)
        )
        assert found.startswith("right"), f"{found}:\n{text}"
        tally[found] += 1
    print(layout, dict(tally))  # pytest -s shows the shares
    assert layout not in layouts.PLAIN or tally["right by its advice"] <= 1


@pytest.mark.parametrize("name", FILES | OTHER_FILES)
def test_a_damaged_file_is_a_graph_or_one_message(name, tmp_path):
    original, path = (FILES | OTHER_FILES)[name], tmp_path / name
    pieces = re.findall(r"\w+|\s+|.", original)
    odd = [
        *"\"'{}[]<>,;:#%*-\\\n\t\0",
        "",
        "-1",
        "1e999",
        "nan",
        "null",
        "9" * 30,
        "9" * 5000,
        "²",
        "{}",
        "[]",
    ]
    for seed in range(250):
        rng, changed = random.Random(seed), pieces.copy()
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(len(changed) + 1)
            changed[at : at + rng.choice([0, 1, 1, 1, 5, 999])] = [
                rng.choice(rng.choice([odd, pieces]))
            ]
        path.write_text("".join(changed), encoding="utf-8")
        graph, said = attempt(path, directed=seed % 5 == 0)
        assert graph or name in said, seed


@pytest.fixture
def run_step(tmp_path, monkeypatch):
    """The workflow's first step, for one entry of a config."""
    monkeypatch.chdir(tmp_path)

    def runner(entry):
        (tmp_path / "config.yaml").write_text(f"topologies: [{entry}]")
        _, spec = next(Plan(load_config([tmp_path / "config.yaml"])).specs())
        command = [sys.executable, "-m", "fastmcs.cli.steps", "topology", "log", "out.json"]
        return subprocess.run(command, input=spec, text=True, capture_output=True)

    return runner


@pytest.mark.parametrize(
    "text",
    ["here,there\na,b\nb,c\nc,a\n", "0 1 99\n1 0 1\n99 1 0\n", "hier\tdort\na\tb\nb\tc\n"],
)
def test_advice_can_be_typed_where_it_appears(text, run_step, capsys):
    sizes = re.compile(r"\((\d+) nodes, (\d+) links\): (.*)")
    with open("net.txt", "w") as file:
        file.write(text)
    assert main(["info", "net.txt"]) == 1
    choices = sizes.findall(capsys.readouterr().err)
    assert len(choices) > 1
    for nodes, links, flags in choices:
        assert main(["info", "net.txt", *shlex.split(flags)]) == 0
        screen, said = capsys.readouterr()
        assert (
            re.search(rf"reading +a .*\nnodes +{nodes}\nlinks +{links}\n", screen, re.S)
            and not said
        )
    keys = sizes.findall(run_step("{source: net.txt}").stderr)
    assert [choice[:2] for choice in keys] == [choice[:2] for choice in choices]
    for *_, setting in keys:
        assert not run_step(f"{{source: net.txt, {setting}}}").stderr


def test_files_that_were_misread(shared):
    rows = [
        line.split("\t") for line in (shared / "misread/expected.tsv").read_text().splitlines()[1:]
    ]
    for name, nodes, links, must, _ in rows:
        size = int(nodes), int(links)
        found = outcome(
            shared / "misread" / name,
            lambda graph, size=size: layouts.size(graph) == size,
            depth=must == "ask",
        )
        assert found.startswith("right"), name
